// SPDX-License-Identifier: GPL-2.0-only
/* Epson SED1520: 4 pages of 80 columns, of which 61 reach the glass. */

#include "controller.h"

#define COLUMNS		80
#define SEGMENTS	61

static const struct lcd_times times_68 = {
	.cycle = 1000, .write_pulse = 80, .read_pulse = 100, .address_setup = 20,
	.address_hold = 10, .data_setup = 80, .data_hold = 10, .read_delay = 90, .release = 60,
};

static const struct lcd_times times_80 = {
	.cycle = 1000, .write_pulse = 200, .read_pulse = 200, .address_setup = 20,
	.address_hold = 10, .data_setup = 80, .data_hold = 10, .read_delay = 90, .release = 90,
};

static void scramble(struct lcd_chip *chip)
{
	__u32 dice = chip_random(chip);

	chip->reg = (struct lcd_registers){
		.on = dice & 1, .reversed = dice & 2, .static_drive = dice & 4, .duty_32 = dice & 8,
		.modifying = dice & 16, .page = dice >> 5 & 3, .start = dice >> 7 & 31,
		.address = chip_random(chip) % COLUMNS, .saved_column = chip_random(chip) % COLUMNS,
	};
}

/* Power-on is no reset: without an edge on RES, only "display off" can be relied on. */
static void reset(struct lcd_chip *chip, bool cold)
{
	if (cold)
		chip->reg.on = false;
	else
		chip->reg = (struct lcd_registers){ .page = 3, .duty_32 = true };
}

static void take_over(struct lcd_chip *chip, bool four_lines)
{
	chip->reg = (struct lcd_registers){
		.on = true,
		.duty_32 = true,
		.reversed = chip->lcd->module->mirrored >> chip->index & 1,
	};
}

static unsigned int ram_address(const struct lcd_chip *chip)
{
	return chip->reg.page * COLUMNS + chip->reg.address;
}

/* The counter never turns the page. It stops at 80, but on the SBN1661 clone it wraps. */
static void advance(struct lcd_chip *chip)
{
	if (++chip->reg.address == COLUMNS && chip->lcd->module->column_wraps)
		chip->reg.address = 0;
}

static void command(struct lcd_chip *chip, __u8 byte)
{
	struct lcd_registers *reg = &chip->reg;

	if (byte < COLUMNS && !reg->modifying) {
		reg->address = byte;
	} else if ((byte & 0xfe) == 0xae) {
		chip_set_flag(chip, &reg->on, byte & 1);
		if (reg->on && chip->lcd->module->needs_clock && !chip->lcd->clock_period)
			chip_report(chip, V_CLOCK_STOPPED, 0, 2000);
	} else if ((byte & 0xe0) == 0xc0) {
		chip_set_start(chip, byte & 31);
	} else if ((byte & 0xfc) == 0xb8) {
		reg->page = byte & 3;
	} else if ((byte & 0xfe) == 0xa0) {
		chip_set_flag(chip, &reg->reversed, byte & 1);
	} else if ((byte & 0xfe) == 0xa4) {
		chip_set_flag(chip, &reg->static_drive, byte & 1);
	} else if ((byte & 0xfe) == 0xa8) {
		chip_set_flag(chip, &reg->duty_32, byte & 1);
	} else if (byte == 0xe0) {
		reg->modifying = true;
		reg->saved_column = reg->address;
	} else if (byte == 0xee) {
		if (reg->modifying)
			reg->address = reg->saved_column;
		reg->modifying = false;
	} else if (byte == 0xe2) {
		chip_set_start(chip, 0);
		reg->page = 3;
	} else {
		chip_report(chip, V_COMMAND, byte, 0);
	}
}

static void write_byte(struct lcd_chip *chip, bool a0, __u8 byte)
{
	if (!a0) {
		command(chip, byte);
	} else if (chip->reg.address < COLUMNS) {
		chip_store(chip, ram_address(chip), byte, true);
		advance(chip);
	}
}

static __u8 peek(const struct lcd_chip *chip, bool a0)
{
	bool resetting = chip_resetting(chip);

	if (a0)
		return chip->reg.latch;

	return (resetting || chip_busy(chip)) << 7 | !chip->reg.reversed << 6 | !chip->reg.on << 5 |
	       resetting << 4;
}

static void read_byte(struct lcd_chip *chip, bool a0)
{
	if (!a0 || chip->reg.address >= COLUMNS)
		return;

	chip->reg.latch = chip->ram[ram_address(chip)];
	if (!chip->reg.modifying)
		advance(chip);
}

static bool look(const struct lcd_chip *chip, struct lcd_glass *glass)
{
	const struct lcd_module *module = chip->lcd->module;
	const struct lcd_registers *reg = &chip->reg;
	int left = (chip->index ^ module->swapped) * SEGMENTS;
	bool unwritten = false;

	if (module->needs_clock && !chip->lcd->clock_period)
		return false;

	for (int segment = 0; segment < SEGMENTS; segment++) {
		int column = reg->reversed ? COLUMNS - 1 - segment : segment;
		int x = left +
			(module->mirrored >> chip->index & 1 ? SEGMENTS - 1 - segment : segment);

		for (int y = 0; y < 32; y++) {
			int line = (reg->start + (reg->duty_32 ? y : y % 16)) % 32;
			int address = line / 8 * COLUMNS + column;

			unwritten |= !chip->written[address];
			if (glass)
				glass->dots[y * module->width + x] =
					reg->static_drive || (chip->ram[address] >> line % 8 & 1);
		}
	}

	return unwritten;
}

static __u32 misfits(const struct lcd_chip *chip)
{
	const struct lcd_module *module = chip->lcd->module;
	const struct lcd_registers *reg = &chip->reg;

	return misfit_if(module->needs_clock && !chip->lcd->clock_period, M_NO_CLOCK) |
	       misfit_if(!reg->duty_32, M_DUTY) | misfit_if(reg->static_drive, M_STATIC_DRIVE) |
	       misfit_if(reg->reversed != (module->mirrored >> chip->index & 1), M_MIRRORED);
}

const struct lcd_controller sed1520_model = {
	.times = &times_68, .times_80 = &times_80, .osc_khz = 18,
	.reset_pulse = 1000, .reset_time = 1000000, .ram_size = 4 * COLUMNS,
	.scramble = scramble, .reset = reset, .take_over = take_over, .write = write_byte,
	.peek = peek, .read = read_byte, .look = look,
	.misfits = misfits,
};
