/* SPDX-License-Identifier: GPL-2.0-only */
/* What a controller's model provides, and what it may use. */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include "lcd.h"

/* A datasheet's bus timing. @read_delay and @release are maxima that the chip promises. */
struct lcd_times {
	__u32 cycle, write_pulse, read_pulse, rest;
	__u32 address_setup, address_hold, data_setup, data_hold;
	__u32 read_delay, release;
	bool setup_runs_to_end;
	bool select_is_a_strobe;
};

/**
 * struct lcd_controller - a kind of chip
 * @times: its bus
 * @only_80: which is of the 80 family, and not the 68
 * @times_80: its 80-family bus, if a low RES picks one; either edge then resets it
 * @osc_khz: its slowest usual oscillator
 * @power_on: how long after power-on it takes commands
 * @needs_reset: it does not reset itself at power-on
 * @reset_pulse: the shortest reset
 * @reset_time: how long after a reset it takes commands
 * @ram_size: bytes of RAM, unless the module says
 * @scramble: gives the registers any values that they can hold
 * @reset: acts on RES; @cold at power-on
 * @take_over: gives the registers the values that a running driver keeps in them
 * @is_dots: whether a byte that came now would be display data; NULL if RS high means that
 * @write: takes a byte
 * @peek: what a read puts on the bus
 * @read: what a read changes
 * @look: draws the chip's part of the glass; returns whether any of it was never written
 * @misfits: what in the registers of a chip that is on does not suit its glass; may be NULL
 */
struct lcd_controller {
	const struct lcd_times *times;
	bool only_80;
	const struct lcd_times *times_80;
	__u32 osc_khz;
	__u32 power_on;
	bool needs_reset;
	__u32 reset_pulse;
	__u32 reset_time;
	__u32 ram_size;
	void (*scramble)(struct lcd_chip *chip);
	void (*reset)(struct lcd_chip *chip, bool cold);
	void (*take_over)(struct lcd_chip *chip, bool four_lines);
	bool (*is_dots)(const struct lcd_chip *chip, bool rs);
	void (*write)(struct lcd_chip *chip, bool rs, __u8 byte);
	__u8 (*peek)(const struct lcd_chip *chip, bool rs);
	void (*read)(struct lcd_chip *chip, bool rs);
	bool (*look)(const struct lcd_chip *chip, struct lcd_glass *glass);
	__u32 (*misfits)(const struct lcd_chip *chip);
};

extern const struct lcd_controller hd44780_model;

__u32 chip_random(struct lcd_chip *chip);
void chip_report(struct lcd_chip *chip, enum violation kind, __u64 measured, __u64 required);
void chip_require(struct lcd_chip *chip, enum violation kind, __u64 since, __u32 required);
void chip_take(struct lcd_chip *chip, bool rs, __u8 byte);
__u32 chip_clocks(const struct lcd_chip *chip, __u32 tenths);
void chip_work(struct lcd_chip *chip, __u32 ns);
bool chip_busy(const struct lcd_chip *chip);
bool chip_resetting(const struct lcd_chip *chip);
void chip_store(struct lcd_chip *chip, unsigned int address, __u8 byte, bool visible);
void chip_shows_anew(struct lcd_chip *chip);
bool chip_byte_complete(struct lcd_chip *chip);
bool chip_gather_nibbles(struct lcd_chip *chip, __u8 *byte);
void serial_edges(struct lcd *lcd, __u32 changed);
__u16 rom_character(enum lcd_rom rom, __u8 code);

static inline __u32 misfit_if(bool condition, enum misfit kind)
{
	return condition ? MISFIT(kind) : 0;
}

/* Sets a register that the picture depends on. */
static inline void chip_set_flag(struct lcd_chip *chip, bool *flag, bool value)
{
	bool differs = *flag != value;

	*flag = value;
	if (differs)
		chip_shows_anew(chip);
}

static inline void chip_set_byte(struct lcd_chip *chip, __u8 *reg, __u8 value)
{
	bool differs = *reg != value;

	*reg = value;
	if (differs)
		chip_shows_anew(chip);
}

static inline void chip_set_start(struct lcd_chip *chip, __u16 start)
{
	bool differs = chip->reg.start != start;

	chip->reg.start = start;
	if (differs)
		chip_shows_anew(chip);
}

#endif
