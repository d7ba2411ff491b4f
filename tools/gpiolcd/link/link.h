/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ways in which a board is joined to the Pi. Each has one row, in a file of its own, and
 * the commands ask that row and not which link it is.
 */
#ifndef LINK_H
#define LINK_H

#include "pi/pi.h"

struct config;
struct entry;
struct node;

#define MAX_ADDRESSES	16

/* A device's folder in sysfs, by its bus and its address */
#define I2C_DEVICE	"/sys/bus/i2c/devices/%d-%04x"

/* The AiP31068 controller has this address, and a read can hang it until its power is cycled. */
#define FRAGILE_ADDRESS	0x3e

/**
 * struct link_facts - one link
 * @looks: how its owner knows such a board; NULL if only the labels on its pins tell
 * @bus: the bus of the Pi's that it uses, or FUNCTION_NONE if its pins are any GPIOs
 * @bus_name: what the kernel calls that bus when it holds a pin
 * @port: the compatible of our device on that bus, or NULL
 * @addresses: the I2C addresses that its chip can have, in order and ended by 0
 * @usual_addresses: those at which it is sold, likewise
 * @how_to_readdress: what to do if its address is taken
 * @has_expander: an overlay's pins are the lines of a chip on the board, and not the Pi's
 * @is_serial: the module has no data lines, and its PSB is low
 * @pin_aliases: other names of its pins, with spaces between them
 * @cannot_be_read: why the data lines cannot be tested by reading, or NULL
 * @contrast: how to set the contrast, if such a board has a trimmer of its own; or NULL
 * @backlight: what to check if such a board's backlight is dark, or NULL
 * @no_commands: how to tell that such a board has power but gets no commands, or NULL
 * @variants: parameters for boards that look the same but differ inside, ended by NULL. The
 *	first is the default.
 *
 * The rest are NULL on a link that has nothing to do there.
 *
 * @refusal: what is wrong with an overlay line on any Pi, or NULL
 * @bus_gpios: the GPIOs that its bus takes
 * @bus_line: the line of config.txt that switches its bus on, or NULL
 * @add_advice: adds what a circuit must say about it
 * @check_config: reports what this Pi or its config.txt has against a line. With
 *	@is_written that is @entry. Without, it is to take the place of @entry, or go at the end.
 * @check_bus_is_free: reports whatever else has its place on the running bus
 * @has_live_port: whether its device on the running bus is as an overlay makes it
 * @check_port: reports what is wrong with that device
 * @describe_claim: tells the owner what other programs lose to a display
 * @release: gives that up without a reboot. It returns what is now free, in words, or NULL.
 * @reclaim: takes it back
 */
struct link_facts {
	const char *looks;
	enum gpio_function bus;
	const char *bus_name;
	const char *port;
	u8 addresses[MAX_ADDRESSES + 1];
	u8 usual_addresses[MAX_ADDRESSES + 1];
	const char *how_to_readdress;
	bool has_expander;
	bool is_serial;
	const char *pin_aliases[PIN_COUNT];
	const char *cannot_be_read;
	const char *contrast;
	const char *backlight;
	const char *no_commands;
	const char *const *variants;

	const char *(*refusal)(const struct overlay *overlay);
	u32 (*bus_gpios)(const struct overlay *overlay);
	const char *(*bus_line)(const struct overlay *overlay);
	void (*add_advice)(const struct overlay *overlay, struct strings *advice);
	void (*check_config)(const struct config *config, const struct overlay *overlay,
			     const struct entry *entry, bool is_written);
	void (*check_bus_is_free)(const struct overlay *overlay);
	bool (*has_live_port)(const struct overlay *overlay);
	void (*check_port)(const struct config *config, const struct node *node);
	char *(*describe_claim)(const struct config *config, const char *display,
				unsigned int address);
	char *(*release)(const struct node *node);
	void (*reclaim)(const struct node *node);
};

extern const struct link_facts parallel_link, backpack_link, serial_link;

static inline const struct link_facts *link_of(const struct lcd_listing *module)
{
	static const struct link_facts *const links[] = {
		[LINK_PARALLEL] = &parallel_link,
		[LINK_I2C] = &backpack_link,
		[LINK_SPI] = &serial_link,
	};

	return links[module->board->link];
}

static inline const char *bus_line_of(const struct overlay *overlay)
{
	const struct link_facts *link = link_of(overlay->module);

	return link->bus_line ? link->bus_line(overlay) : NULL;
}

#define CHECK_FOR_A_SHORT \
	"switch off, and check that neither SDA nor SCL touches ground, and that every board on " \
	"the bus has its power, the level shifter too"

/* Some I2C addresses, in order. After a search, @fault may say why there are none. */
struct addresses {
	unsigned int each[MAX_ADDRESSES];
	int count;
	const char *fault;
};

/* addresses.c */
bool is_among(const u8 *addresses, unsigned int address);
void add_address(struct addresses *addresses, unsigned int address);
char *list_addresses(const struct addresses *addresses);
bool answers_at(int bus_device, unsigned int address);
struct addresses search_bus(const struct link_facts *link, const char *bus_device);

/* i2c.c */
u32 i2c_gpios(const struct overlay *overlay);
const char *i2c_bus_line(const struct overlay *overlay);
void add_i2c_advice(const struct overlay *overlay, struct strings *advice);
void check_i2c_config(const struct config *config, const struct overlay *overlay,
		      const struct entry *entry, bool is_written);
int i2c_bus_number(const struct overlay *overlay);
const char *header_bus_path(const struct overlay *overlay);
bool find_i2c_port(const struct node *node, int *bus, unsigned int *address);

/* claim.c */
char *describe_i2c_claim(const struct config *config, const char *display, unsigned int address);
char *release_i2c_port(const struct node *node);
void reclaim_i2c_port(const struct node *node);
bool is_released(const struct node *node);

#endif
