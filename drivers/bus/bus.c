// SPDX-License-Identifier: GPL-2.0-only
/* A bus's life: claiming it, resetting the module, parking the lines, and recovering. */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>

#include "internal.h"

#define GPIOLCD_MARGIN_MAX_NS	100000

/* An 80-family bus rests with /RD and /WR high, and an SED1520 then with RES low. */
#define LINES_80_IDLE		(BIT(LINE_E) | BIT(LINE_RW) | BIT(LINE_RESET))

static void gpiolcd_pause(struct gpiolcd_bus *bus, u32 ns)
{
	gpiolcd_set_busy(bus, gpiolcd_all_chips(bus), ktime_get_ns(), ns);
	gpiolcd_bus_drain(bus);
}

static void gpiolcd_pulse_reset(struct gpiolcd_bus *bus)
{
	const struct gpiolcd_timing *t = bus->config.timing;

	gpiolcd_lines_set(&bus->lines, BIT(LINE_RESET), ~bus->lines.idle);
	gpiolcd_pause(bus, t->reset_pulse);
	gpiolcd_lines_set(&bus->lines, BIT(LINE_RESET), bus->lines.idle);
	gpiolcd_pause(bus, t->reset_recovery);
}

/*
 * While RES is low, a chip with no select takes its idle, low E for /RD, and
 * may put 5 V on the data lines. So E stays high across the pulse, and the
 * data lines are let go as well. E's fall afterwards latches a command.
 */
static void gpiolcd_pulse_reset_strobed(struct gpiolcd_bus *bus)
{
	u64 start = gpiolcd_strobe_begin(bus, gpiolcd_all_chips(bus));

	gpiolcd_release_data(bus);
	gpiolcd_pulse_reset(bus);
	gpiolcd_present(bus, LINES_DATA, bus->config.harmless);
	gpiolcd_strobe_end(bus, gpiolcd_all_chips(bus), start);
}

/* Waits for an idle module whose supply has just become good, and resets it if it can. */
void gpiolcd_bus_start(struct gpiolcd_bus *bus)
{
	/* Undo gpiolcd_bus_follow_reset_pull(). */
	if (bus->strobe != bus->config.strobe) {
		bus->strobe = bus->config.strobe;
		bus->lines.idle |= LINES_80_IDLE;
		gpiolcd_bus_idle(bus);
	}

	gpiolcd_pause(bus, bus->config.timing->power_on);

	if (!(bus->lines.wired & BIT(LINE_RESET)))
		return;

	if (bus->config.reset_picks_family && bus->strobe == GPIOLCD_STROBE_PER_CHIP)
		gpiolcd_pulse_reset_strobed(bus);
	else
		gpiolcd_pulse_reset(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_start);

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
	struct gpiolcd_lines *lines = &bus->lines;
	bool has_risen;

	if (bus->strobe != GPIOLCD_STROBE_WR || !(lines->wired & BIT(LINE_RESET)))
		return false;

	gpiolcd_bus_idle(bus);
	gpiolcd_lines_release(lines, BIT(LINE_RESET));
	gpiolcd_pause(bus, bus->config.timing->reset_pulse);

	has_risen = !gpiolcd_lines_read(lines, LINE_RESET) && !lines->error;
	if (has_risen) {
		bus->strobe = GPIOLCD_STROBE_SHARED;
		lines->idle &= ~LINES_80_IDLE;
	}
	if (!lines->error)
		gpiolcd_bus_idle(bus);
	gpiolcd_pause(bus, bus->config.timing->reset_recovery);

	return has_risen;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_follow_reset_pull);

/* After a failure any line may hold anything, and a strobe may still be active. */
static void gpiolcd_recover(struct gpiolcd_bus *bus)
{
	struct gpiolcd_lines *lines = &bus->lines;

	lines->error = 0;
	gpiolcd_lines_forget(lines);
	gpiolcd_lines_set(lines, BIT(LINE_RESET), lines->idle);
	gpiolcd_strobe_end(bus, gpiolcd_all_chips(bus), ktime_get_ns());

	/* The module may have lost its supply too. */
	gpiolcd_set_busy(bus, gpiolcd_all_chips(bus), bus->strobe_at, bus->config.timing->power_on);
}

/* Parks the lines: no strobe, no chip selected, reset released. It also clears an error. */
void gpiolcd_bus_idle(struct gpiolcd_bus *bus)
{
	struct gpiolcd_lines *lines = &bus->lines;

	gpiolcd_bus_drain(bus);
	if (lines->error)
		gpiolcd_recover(bus);

	/* The chips are deselected first, and R/W falls before the data is driven. */
	gpiolcd_present(bus, LINES_CS, lines->idle);
	gpiolcd_present(bus, LINES_ALL & ~LINES_DATA, lines->idle);
	gpiolcd_present(bus, LINES_DATA, lines->idle);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_idle);

/* Takes every line low, so that none feeds a module whose supply is off. */
void gpiolcd_bus_ground(struct gpiolcd_bus *bus)
{
	gpiolcd_lines_ground(&bus->lines);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_ground);

/* Whether the lines are on an expander, which can be unplugged and plugged in again */
bool gpiolcd_bus_can_vanish(const struct gpiolcd_bus *bus)
{
	return bus->lines.sleeps;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_can_vanish);

/* Between transfers, makes it an error if an expander is gone, or has lost its power. */
void gpiolcd_bus_check(struct gpiolcd_bus *bus)
{
	struct gpiolcd_lines *lines = &bus->lines;

	if (!gpiolcd_bus_can_vanish(bus) || lines->error || !(lines->wired & BIT(LINE_E)))
		return;

	if (gpiolcd_lines_read(lines, LINE_E) != !!(lines->idle & BIT(LINE_E)) && !lines->error)
		lines->error = -ESTALE;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_check);

int gpiolcd_bus_error(const struct gpiolcd_bus *bus)
{
	return bus->lines.error;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_error);

u64 gpiolcd_bus_cycles(const struct gpiolcd_bus *bus)
{
	return bus->cycles;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_cycles);

unsigned int gpiolcd_bus_width(const struct gpiolcd_bus *bus)
{
	return gpiolcd_lines_are_four(&bus->lines) ? 4 : 8;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_width);

/* Reads are allowed only where the device tree says that they are safe. */
static int gpiolcd_bus_allow_reads(struct gpiolcd_bus *bus)
{
	const char *line = bus->strobe == GPIOLCD_STROBE_WR ? "enable-gpios" : "rw-gpios";

	bus->poller.allowed = bus->config.has_busy_flag &&
			      device_property_read_bool(bus->dev, "gpiolcd,data-level-shifted");
	if (bus->poller.allowed && !device_property_present(bus->dev, line))
		return dev_err_probe(bus->dev, -EINVAL, "gpiolcd,data-level-shifted: needs %s\n",
				     line);

	return 0;
}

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
	struct gpiolcd_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->config = *config;
	bus->strobe = config->strobe;

	ret = gpiolcd_property_range(dev, "gpiolcd,margin-ns", 0, GPIOLCD_MARGIN_MAX_NS,
				     &bus->margin);
	if (ret)
		return ERR_PTR(ret);
	bus->margin += gpiolcd_clock_tick();

	ret = gpiolcd_bus_allow_reads(bus);
	if (ret)
		return ERR_PTR(ret);

	if (config->strobe == GPIOLCD_STROBE_WR)
		bus->lines.idle = LINES_80_IDLE & ~(config->only_80 ? BIT(LINE_RESET) : 0);

	ret = gpiolcd_lines_get(&bus->lines, dev, config);
	if (ret)
		return ERR_PTR(ret);

	return bus;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_bus_get);

MODULE_DESCRIPTION("Timed microprocessor bus on GPIO lines, for display modules");
MODULE_LICENSE("GPL");
