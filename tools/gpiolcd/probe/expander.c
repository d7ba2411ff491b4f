// SPDX-License-Identifier: GPL-2.0-only
/* A backpack's PCF8574, through /dev/i2c-N. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include "probe.h"

/* A PCF8574 answers at one of eight addresses from the first, and a PCF8574A from the second. */
static const unsigned int first_addresses[] = { 0x20, 0x38 };

static int device = -1;
static u8 latch = 0xff;

static bool answers(int fd, unsigned int address)
{
	u8 byte;

	return !ioctl(fd, I2C_SLAVE, address) && read(fd, &byte, 1) == 1;
}

/* Returns those at which something without a driver answers, each after a space; or "". */
char *expander_addresses(const char *bus)
{
	char *list = allocate(16, sizeof(" 0x00")), *end = list;
	int fd = open(bus, O_RDWR);

	for (int i = 0; i < 16 && fd >= 0; i++)
		if (answers(fd, first_addresses[i / 8] + i % 8))
			end += sprintf(end, " 0x%02x", first_addresses[i / 8] + i % 8);
	close(fd);

	return list;
}

void expander_open(const char *bus, unsigned int address)
{
	const char *others;

	device = open(bus, O_RDWR);
	if (device < 0)
		err(EXIT_PROBLEM, "this needs dtparam=i2c_arm=on and 'sudo modprobe i2c-dev': %s",
		    bus);
	if (answers(device, address))
		return;
	if (errno == EBUSY)
		errx(EXIT_PROBLEM, "address 0x%02x has a driver: remove the overlay first",
		     address);

	others = expander_addresses(bus);
	errx(EXIT_PROBLEM, "nothing answers at 0x%02x; %s%s", address,
	     *others ? "try addr= with one of" : "check the backpack's four wires", others);
}

void expander_set(unsigned int mask, unsigned int values)
{
	latch = (latch & ~mask) | values;
	if (write(device, &latch, 1) != 1)
		err(EXIT_PROBLEM, "writing to the backpack");
}
