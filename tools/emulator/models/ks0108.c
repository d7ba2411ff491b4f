// SPDX-License-Identifier: GPL-2.0-only
/* Samsung KS0108B: 8 pages of 64 columns. It is always busy for its longest time. */

#include "controller.h"

/* An address that the glass does not show */
#define NOWHERE	(8 * 64)

static const struct lcd_times times = {
	.cycle = 1000, .write_pulse = 450, .read_pulse = 450, .rest = 450, .address_setup = 140,
	.address_hold = 10, .data_setup = 200, .data_hold = 10, .read_delay = 320, .release = 20,
};

static void scramble(struct lcd_chip *chip)
{
	__u32 dice = chip_random(chip);

	chip->reg = (struct lcd_registers){
		.on = dice & 1, .page = dice >> 1 & 7, .address = dice >> 4 & 63,
		.start = dice >> 10 & 63,
	};
}

/* The page and the column are left as they were. */
static void reset(struct lcd_chip *chip, bool cold)
{
	chip->reg.on = false;
	if (!cold)
		chip->reg.start = 0;
}

static void take_over(struct lcd_chip *chip, bool four_lines)
{
	chip->reg = (struct lcd_registers){ .on = true };
}

/*
 * Returns the RAM address, and moves on. The page stays. No sheet says what follows the last
 * column: on some modules it is the first, and on the others a place that is in no RAM.
 */
static unsigned int advance(struct lcd_chip *chip)
{
	unsigned int address = chip->reg.page * 64 + chip->reg.address;

	if (chip->reg.address == 64)
		return NOWHERE;
	if (++chip->reg.address == 64 && chip->lcd->module->column_wraps)
		chip->reg.address = 0;

	return address;
}

static void store(struct lcd_chip *chip, __u8 byte)
{
	unsigned int address = advance(chip);

	if (address != NOWHERE)
		chip_store(chip, address, byte, true);
}

static void write_byte(struct lcd_chip *chip, bool data, __u8 byte)
{
	if (data)
		store(chip, byte);
	else if ((byte & 0xfe) == 0x3e)
		chip_set_flag(chip, &chip->reg.on, byte & 1);
	else if ((byte & 0xc0) == 0x40)
		chip->reg.address = byte & 63;
	else if ((byte & 0xf8) == 0xb8)
		chip->reg.page = byte & 7;
	else if ((byte & 0xc0) == 0xc0)
		chip_set_start(chip, byte & 63);
	else
		chip_report(chip, V_COMMAND, byte, 0);

	chip_work(chip, chip_clocks(chip, 30));
}

static __u8 peek(const struct lcd_chip *chip, bool data)
{
	if (data)
		return chip->reg.latch;

	return chip_busy(chip) << 7 | !chip->reg.on << 5 | chip_resetting(chip) << 4;
}

static void read_byte(struct lcd_chip *chip, bool data)
{
	if (!data)
		return;

	chip->reg.latch = chip->ram[advance(chip)];
	chip_work(chip, chip_clocks(chip, 30));
}

static bool look(const struct lcd_chip *chip, struct lcd_glass *glass)
{
	if (!glass)
		return memchr(chip->written, false, 8 * 64);

	for (int y = 0; y < 64; y++) {
		int line = (chip->reg.start + y) % 64;

		for (int x = 0; x < 64; x++)
			glass->dots[y * glass->width + chip->index * 64 + x] =
				chip->ram[line / 8 * 64 + x] >> line % 8 & 1;
	}

	return false;
}

const struct lcd_controller ks0108_model = {
	.times = &times, .osc_khz = 200, .reset_pulse = 1000, .ram_size = 8 * 64,
	.scramble = scramble, .reset = reset, .take_over = take_over, .write = write_byte,
	.peek = peek, .read = read_byte, .look = look,
};
