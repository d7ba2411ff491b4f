/* SPDX-License-Identifier: GPL-2.0-only */
/* A controller's bus, on GPIO lines, behind a PCF8574, or on SPI: bytes and time. */
#ifndef GPIOLCD_BUS_H
#define GPIOLCD_BUS_H

#include <linux/types.h>

#define GPIOLCD_MAX_CHIPS	3

struct device;
struct gpiolcd_bus;

/**
 * struct gpiolcd_timing - a controller's minimum times, in nanoseconds
 * @cycle: from an edge of a strobe to the same edge of the next on that line
 * @pulse: strobe active
 * @rest: strobe inactive
 * @address_setup: RS, R/W and the selects stable before the strobe
 * @address_hold: RS, R/W and the selects stable after the strobe
 * @data_setup: data stable before the strobe ends
 * @data_hold: data stable after the strobe has ended
 * @read_delay: from the start of a read strobe to valid data
 * @power_on: from a good supply to the first access
 * @reset_pulse: reset asserted
 * @reset_recovery: from the end of the reset to the first access
 */
struct gpiolcd_timing {
	u32 cycle;
	u32 pulse;
	u32 rest;
	u32 address_setup;
	u32 address_hold;
	u32 data_setup;
	u32 data_hold;
	u32 read_delay;
	u32 power_on;
	u32 reset_pulse;
	u32 reset_recovery;
};

enum gpiolcd_strobe {
	GPIOLCD_STROBE_SHARED,		/* 68 family: one E, and a select for each chip */
	GPIOLCD_STROBE_PER_CHIP,	/* 68 family: an E for each chip, and no selects */
	GPIOLCD_STROBE_WR,		/* 80 family: the E pin is /RD and R/W is /WR */
};

/**
 * struct gpiolcd_bus_config - what a controller driver knows about its bus
 * @timing: the minimum times
 * @strobe: how a chip is strobed
 * @chips: number of chips; a lone one needs no select
 * @encoded_selects: two select lines carry the chip's number, high bit first
 * @nibbles: four data lines are enough
 * @has_busy_flag: DB7 of a status read is worth polling
 * @status_rs: the level of RS for that read
 * @after_busy: nanoseconds still to wait once the flag has cleared
 * @reset_picks_family: the chip takes a low RES to mean an 80-family bus
 * @harmless: with @reset_picks_family, a command that may be latched after a reset
 * @only_80: the chip has no other bus, so RES rests high, and /RD may be strapped high
 * @busy_until_latch: a busy time need only be over when the next strobe ends
 */
struct gpiolcd_bus_config {
	const struct gpiolcd_timing *timing;
	enum gpiolcd_strobe strobe;
	unsigned int chips;
	bool encoded_selects;
	bool nibbles;
	bool has_busy_flag;
	bool status_rs;
	u32 after_busy;
	bool reset_picks_family;
	u8 harmless;
	bool only_80;
	bool busy_until_latch;
};

struct gpiolcd_bus *devm_gpiolcd_bus_get(struct device *dev,
					 const struct gpiolcd_bus_config *config);

/*
 * These may sleep, and the caller serialises them. Once a write has failed they
 * do nothing until gpiolcd_bus_idle(), so a transfer needs only one check, of
 * gpiolcd_bus_error(), at its end.
 */
void gpiolcd_bus_start(struct gpiolcd_bus *bus);
void gpiolcd_bus_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte, u32 busy_ns);
void gpiolcd_bus_write_once(struct gpiolcd_bus *bus, u8 command, u32 busy_ns);
bool gpiolcd_bus_poll(struct gpiolcd_bus *bus);
bool gpiolcd_bus_can_read(const struct gpiolcd_bus *bus);
u8 gpiolcd_bus_read(struct gpiolcd_bus *bus, unsigned int chip, bool rs, u32 busy_ns);
void gpiolcd_bus_set_ready_bits(struct gpiolcd_bus *bus, u8 bits);
void gpiolcd_bus_drain(struct gpiolcd_bus *bus);
void gpiolcd_bus_idle(struct gpiolcd_bus *bus);
void gpiolcd_bus_ground(struct gpiolcd_bus *bus);
bool gpiolcd_bus_follow_reset_pull(struct gpiolcd_bus *bus);
bool gpiolcd_bus_can_vanish(const struct gpiolcd_bus *bus);
void gpiolcd_bus_check(struct gpiolcd_bus *bus);
int gpiolcd_bus_error(const struct gpiolcd_bus *bus);
void gpiolcd_bus_log_error(struct gpiolcd_bus *bus);
bool gpiolcd_bus_has_light(const struct gpiolcd_bus *bus);
void gpiolcd_bus_set_light(struct gpiolcd_bus *bus, bool on);
u64 gpiolcd_bus_cycles(const struct gpiolcd_bus *bus);
unsigned int gpiolcd_bus_width(const struct gpiolcd_bus *bus);

int gpiolcd_property_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int gpiolcd_property_multiple(struct device *dev, const char *name, u32 step, u32 max, u32 *value);
int gpiolcd_property_choice(struct device *dev, const char *name, const u32 *choices,
			    unsigned int count, u32 *value);
int gpiolcd_property_word(struct device *dev, const char *name, const char *const *words,
			  u32 *index);

#endif
