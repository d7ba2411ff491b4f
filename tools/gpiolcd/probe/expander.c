// SPDX-License-Identifier: GPL-2.0-only
/* A backpack's PCF8574, through /dev/i2c-N. This stands in for drivers/bus/pcf8574/i2c.c. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "bus/pcf8574/i2c.h"
#include "probe.h"

/* A PCF8574 answers at one of eight addresses from the first, and a PCF8574A from the second. */
static const unsigned int first_addresses[] = { 0x20, 0x38 };

/* The AiP31068 controller has this address, and a read can hang it until its power is cycled. */
#define FRAGILE_ADDRESS	0x3e

static int device = -1;

/* An address with no byte after it changes nothing in any chip. Not every bus can send one. */
static bool answers(int fd, unsigned int address)
{
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	unsigned long functions = 0;
	u8 byte;

	if (ioctl(fd, I2C_SLAVE, address))
		return false;

	ioctl(fd, I2C_FUNCS, &functions);
	if (functions & I2C_FUNC_SMBUS_QUICK)
		return !ioctl(fd, I2C_SMBUS, &quick);

	return address != FRAGILE_ADDRESS && read(fd, &byte, 1) == 1;
}

void add_address(struct addresses *addresses, unsigned int address)
{
	if (addresses->count == ARRAY_SIZE(addresses->each))
		return;

	addresses->text = addresses->count ? format_text("%s, 0x%02x", addresses->text, address) :
					     format_text("0x%02x", address);
	addresses->each[addresses->count++] = address;
}

/* Tries every address that a backpack can have. Those that have a driver are left out. */
struct addresses expander_addresses(const char *bus)
{
	struct addresses found = { .text = "" };
	int fd = open(bus, O_RDWR | O_CLOEXEC);

	for (size_t i = 0; i < ARRAY_SIZE(first_addresses) && fd >= 0; i++) {
		for (unsigned int at = first_addresses[i]; at < first_addresses[i] + 8; at++) {
			if (answers(fd, at))
				add_address(&found, at);
		}
	}
	close(fd);

	return found;
}

/* Backpacks are sold at 0x27 or 0x3f. Sensors, OLEDs and other expanders use the rest too. */
bool is_usual_backpack_address(unsigned int address)
{
	return address == 0x27 || address == 0x3f;
}

void expander_open(const char *bus, unsigned int address)
{
	struct addresses others;

	device = open(bus, O_RDWR);
	if (device < 0)
		err(EXIT_PROBLEM, "this needs dtparam=i2c_arm=on and 'sudo modprobe i2c-dev': %s",
		    bus);
	errno = 0;
	if (answers(device, address) || (address == FRAGILE_ADDRESS && !errno))
		return;
	if (errno == EBUSY)
		errx(EXIT_PROBLEM, "address 0x%02x has a driver: remove the overlay first",
		     address);

	others = expander_addresses(bus);
	errx(EXIT_PROBLEM, "nothing answers at 0x%02x; %s%s", address,
	     others.count ? "try addr= with " : "check the backpack's four wires", others.text);
}

bool gpiolcd_i2c_is_used(struct device *dev)
{
	return to_probe(dev)->overlay->link == LINK_I2C;
}

int gpiolcd_i2c_find_line(struct device *dev, const char *property, int index, bool *active_low)
{
	const struct dt_node *node = to_probe(dev)->overlay->display;

	*active_low = dt_cell(node, property, 3 * index + 2, 0);

	return dt_cell(node, property, 3 * index + 1, -ENOENT);
}

int devm_gpiolcd_i2c_get(struct gpiolcd_i2c *i2c, struct device *dev)
{
	i2c->address = to_probe(dev)->overlay->i2c_address;

	return 0;
}

/* A program cannot keep others off the bus. */
void gpiolcd_i2c_lock(struct gpiolcd_i2c *i2c)
{
}

void gpiolcd_i2c_unlock(struct gpiolcd_i2c *i2c)
{
}

int gpiolcd_i2c_read(struct gpiolcd_i2c *i2c)
{
	u8 levels;

	return read(device, &levels, 1) == 1 ? levels : -errno;
}

int gpiolcd_i2c_write(struct gpiolcd_i2c *i2c, u8 *bytes, unsigned int count)
{
	return write(device, bytes, count) < 0 ? -errno : 0;
}
