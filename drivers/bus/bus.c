// SPDX-License-Identifier: GPL-2.0-only
/* The bus's interface, which hands over to the transport that the device tree describes. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include "internal.h"
#include "pcf8574/i2c.h"

#define GPIOLCD_MARGIN_MAX_NS	100000

/* Waits for a newly powered module to be ready, and resets it if it has a reset line. */
void gpiolcd_bus_start(struct gpiolcd_bus *bus)
{
	bus->transport->start(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_start);

/**
 * gpiolcd_bus_write() - send one byte, as soon as its chips can take it
 * @bus: the bus
 * @chips: a bit for each chip that is to receive it
 * @rs: the level of RS
 * @byte: the byte
 * @busy_ns: the longest that it can keep a chip busy
 *
 * The byte may stay in a queue until gpiolcd_bus_drain().
 */
void gpiolcd_bus_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte, u32 busy_ns)
{
	bus->transport->write(bus, chips, rs, byte, busy_ns);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write);

/**
 * gpiolcd_bus_write_once() - strobe a command once, without polling
 * @bus: the bus
 * @command: the byte; four data lines carry only its high half
 * @busy_ns: how long to leave the chips alone afterwards
 *
 * This is for a chip that may be at either bus width, or half-way through a byte.
 */
void gpiolcd_bus_write_once(struct gpiolcd_bus *bus, u8 command, u32 busy_ns)
{
	bus->transport->write_once(bus, command, busy_ns);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write_once);

/**
 * gpiolcd_bus_poll() - read the chips' status until they are ready, even if waiting is quicker
 * @bus: the bus
 *
 * Return: false if reads are not allowed, or the status has been stuck at busy.
 */
bool gpiolcd_bus_poll(struct gpiolcd_bus *bus)
{
	return bus->transport->poll && bus->transport->poll(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_poll);

/**
 * gpiolcd_bus_can_read() - tell whether the module may be read
 * @bus: the bus
 *
 * Context: Any context.
 * Return: true if the device tree says that the data lines are safe to read.
 */
bool gpiolcd_bus_can_read(const struct gpiolcd_bus *bus)
{
	return bus->can_read;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_can_read);

/**
 * gpiolcd_bus_read() - read one byte, as soon as its chip is ready
 * @bus: the bus
 * @chip: the bit of one chip
 * @rs: the level of RS
 * @busy_ns: the longest that the read can keep the chip busy
 *
 * Context: May sleep. The caller serialises calls on @bus.
 * Return: the byte, or 0 if the bus has failed or gpiolcd_bus_can_read() is false.
 */
u8 gpiolcd_bus_read(struct gpiolcd_bus *bus, unsigned int chip, bool rs, u32 busy_ns)
{
	return bus->can_read ? bus->transport->read(bus, chip, rs, busy_ns) : 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_read);

/* From now on a chip is ready when its status has all of @bits. With 0, DB7 means busy. */
void gpiolcd_bus_set_ready_bits(struct gpiolcd_bus *bus, u8 bits)
{
	bus->ready_bits = bits;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_set_ready_bits);

/* Waits until every chip has acted on what it was sent. */
void gpiolcd_bus_drain(struct gpiolcd_bus *bus)
{
	bus->transport->drain(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_drain);

/* Parks the lines: no strobe, no chip selected, reset released. It also clears an error. */
void gpiolcd_bus_idle(struct gpiolcd_bus *bus)
{
	bus->transport->idle(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_idle);

/* Takes every GPIO low, so that none feeds a module whose supply is off. */
void gpiolcd_bus_ground(struct gpiolcd_bus *bus)
{
	if (bus->transport->ground)
		bus->transport->ground(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_ground);

/**
 * gpiolcd_bus_follow_reset_pull() - let an 80-family SED1520's RES go where its pull takes it
 * @bus: the bus
 *
 * RES rests low, and its GPIO is let go at the latest when the system restarts. A
 * pull-up then resets the chip. This brings that about now, while the driver can
 * still act on it, and goes on as the 68-family bus that a high RES stands for.
 *
 * Return: whether the chips have been reset.
 */
bool gpiolcd_bus_follow_reset_pull(struct gpiolcd_bus *bus)
{
	return bus->transport->follow_reset_pull && bus->transport->follow_reset_pull(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_follow_reset_pull);

/* Whether the lines are on an expander, which can be unplugged and plugged in again */
bool gpiolcd_bus_can_vanish(const struct gpiolcd_bus *bus)
{
	return bus->can_vanish;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_can_vanish);

/* Sets the bus's error if an expander is gone or has lost its power. Call it between transfers. */
void gpiolcd_bus_check(struct gpiolcd_bus *bus)
{
	if (bus->can_vanish)
		bus->transport->check(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_check);

int gpiolcd_bus_error(const struct gpiolcd_bus *bus)
{
	return bus->transport->error(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_error);

/* Puts a line in the log that says what gpiolcd_bus_error() means on this bus. */
void gpiolcd_bus_log_error(struct gpiolcd_bus *bus)
{
	bus->transport->log_error(bus, gpiolcd_bus_error(bus));
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_log_error);

/* Whether the backlight is one of the bus's own lines, as it is on a backpack */
bool gpiolcd_bus_has_light(const struct gpiolcd_bus *bus)
{
	return bus->has_light;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_has_light);

/* Switches the bus's backlight, by the next drain at the latest. The caller needs no lock. */
void gpiolcd_bus_set_light(struct gpiolcd_bus *bus, bool on)
{
	bus->transport->set_light(bus, on);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_set_light);

u64 gpiolcd_bus_cycles(const struct gpiolcd_bus *bus)
{
	return bus->cycles;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_cycles);

unsigned int gpiolcd_bus_width(const struct gpiolcd_bus *bus)
{
	return bus->width;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_width);

/**
 * devm_gpiolcd_bus_get() - claim a display's bus lines, and leave them idle
 * @dev: the display
 * @config: the controller's description, which is copied
 *
 * Return: the bus, or an error pointer once the cause has been logged.
 */
struct gpiolcd_bus *devm_gpiolcd_bus_get(struct device *dev,
					 const struct gpiolcd_bus_config *config)
{
	struct gpiolcd_bus common = { .dev = dev, .config = *config };
	int ret;

	ret = gpiolcd_property_range(dev, "gpiolcd,margin-ns", 0, GPIOLCD_MARGIN_MAX_NS,
				     &common.margin);
	if (ret)
		return ERR_PTR(ret);
	common.margin += gpiolcd_clock_tick();

	if (IS_ENABLED(CONFIG_I2C) && gpiolcd_i2c_is_used(dev))
		return devm_gpiolcd_pcf8574_get(&common);
	if (!device_property_present(dev, "gpiolcd,spi"))
		return devm_gpiolcd_parallel_get(&common);
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		return devm_gpiolcd_serial_get(&common);

	return ERR_PTR(dev_err_probe(dev, -ENODEV, "gpiolcd,spi: this kernel has no SPI\n"));
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_bus_get);
