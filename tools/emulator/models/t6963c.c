// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba T6963C, single scan. Its text layer is not modelled: while that is on, every
 * dot is inverted, so that it cannot go unseen.
 */

#include "controller.h"

enum { NO_STREAM, WRITE_STREAM, READ_STREAM };

/* Toshiba gives /CE the pulse width of /RD and /WR, and a set-up and a hold time only to C/D. */
static const struct lcd_times times = {
	.select_is_a_strobe = true,
	.write_pulse = 80, .read_pulse = 80, .address_setup = 100, .setup_runs_to_end = true,
	.address_hold = 10, .data_setup = 80, .data_hold = 40, .read_delay = 150, .release = 50,
};

static void scramble(struct lcd_chip *chip)
{
	__u32 dice = chip_random(chip);

	chip->reg = (struct lcd_registers){
		.graphics = dice & 1, .text = dice & 2, .on = dice & 3, .attributes = dice & 4,
		.stream = (dice >> 3) % 3, .row_bytes = chip_random(chip),
		.operands = chip_random(chip), .start = chip_random(chip),
		.address = chip_random(chip),
	};
}

/* The home address and the row length are left as they were. */
static void reset(struct lcd_chip *chip, bool cold)
{
	struct lcd_registers *reg = &chip->reg;

	reg->on = false;
	reg->graphics = false;
	reg->text = false;
	reg->stream = NO_STREAM;
	reg->waiting = false;
}

static int dots_per_byte(const struct lcd_chip *chip)
{
	return chip->lcd->module->font_width;
}

static void take_over(struct lcd_chip *chip, bool four_lines)
{
	chip->reg = (struct lcd_registers){
		.on = true,
		.graphics = true,
		.row_bytes =
			(chip->lcd->module->width + dots_per_byte(chip) - 1) / dots_per_byte(chip),
	};
}

/* Addresses above the fitted RAM alias. */
static unsigned int in_ram(const struct lcd_chip *chip, unsigned int address)
{
	return address % chip->lcd->module->ram_size;
}

static void store(struct lcd_chip *chip, __u8 byte)
{
	struct lcd_registers *reg = &chip->reg;
	__u16 offset = reg->address - reg->start;

	if (reg->address >= chip->lcd->module->ram_size && !chip->lcd->quiet)
		chip->lcd->tally.beyond_ram++;
	chip_store(chip, in_ram(chip, reg->address), byte,
		   offset < reg->row_bytes * chip->lcd->module->height);
}

/* Returns false if the sheet has no such command. */
static bool set_register(struct lcd_chip *chip, __u8 command)
{
	struct lcd_registers *reg = &chip->reg;

	switch (command) {
	case 0x24:
		reg->address = reg->operands;
		return true;
	case 0x42:
		chip_set_start(chip, reg->operands);
		return true;
	case 0x43:
		chip_set_byte(chip, &reg->row_bytes, reg->operands);
		return true;
	default:
		return command == 0x21 || command == 0x22 || command == 0x40 || command == 0x41;
	}
}

static bool access_byte(struct lcd_chip *chip, __u8 command)
{
	static const int steps[] = { 1, -1, 0 };
	struct lcd_registers *reg = &chip->reg;

	if (command > 0xc5)
		return false;

	if (command & 1)
		reg->latch = chip->ram[in_ram(chip, reg->address)];
	else
		store(chip, reg->operands >> 8);
	reg->address += steps[command >> 1 & 3];

	return true;
}

static bool obey(struct lcd_chip *chip, __u8 command)
{
	struct lcd_registers *reg = &chip->reg;
	__u8 old = chip->ram[in_ram(chip, reg->address)], bit = 1 << (command & 7);

	switch (command >> 4) {
	case 0x8:
		chip_set_flag(chip, &reg->attributes, (command & 7) == 4);
		return (command & 7) < 5 && (command & 7) != 2;
	case 0x9:
		reg->on = command & 0x0c;
		chip_set_flag(chip, &reg->graphics, command & 8);
		chip_set_flag(chip, &reg->text, command & 4);
		return true;
	case 0xa:
		return command < 0xa8;
	case 0xb:
		if (command < 0xb2)
			reg->stream = command == 0xb0 ? WRITE_STREAM : READ_STREAM;
		return command < 0xb4;
	case 0xc:
		return access_byte(chip, command);
	case 0xe:
		return command == 0xe0 || command == 0xe8;
	case 0xf:
		store(chip, command & 8 ? old | bit : old & ~bit);
		return true;
	default:
		return set_register(chip, command);
	}
}

static bool is_dots(const struct lcd_chip *chip, bool command)
{
	return !command && chip->reg.stream == WRITE_STREAM;
}

static void write_byte(struct lcd_chip *chip, bool command, __u8 byte)
{
	struct lcd_registers *reg = &chip->reg;

	chip_work(chip, chip_clocks(chip, command ? 320 : 160));

	/* Note 4 on the status: after a command with bit 7 clear, only a status read is safe. */
	if (reg->waiting) {
		reg->waiting = false;
		chip->lcd->tally.lost_bytes++;
		return;
	}

	if (!command && reg->stream == WRITE_STREAM) {
		store(chip, byte);
		reg->address++;
	} else if (!command) {
		reg->operands = reg->operands >> 8 | byte << 8;
	} else if (reg->stream && (byte & 0xfe) == 0xb2) {
		reg->stream = NO_STREAM;
	} else if (reg->stream || !obey(chip, byte)) {
		chip_report(chip, V_COMMAND, byte, 0);
	} else if (byte < 0x80 && chip->lcd->module->loses_bytes) {
		reg->waiting = chip_random(chip) & 1;
	}
}

/* A set bit means "ready", and each has a meaning only in its own mode. */
static __u8 peek(const struct lcd_chip *chip, bool status)
{
	static const __u8 ready[] = { [NO_STREAM] = 3, [READ_STREAM] = 4, [WRITE_STREAM] = 8 };

	if (status)
		return 0x20 | (chip_busy(chip) ? 0 : ready[chip->reg.stream]);

	return chip->reg.stream == READ_STREAM ? chip->ram[in_ram(chip, chip->reg.address)] :
						 chip->reg.latch;
}

static void read_byte(struct lcd_chip *chip, bool status)
{
	if (status) {
		chip->reg.waiting = false;
	} else if (chip->reg.stream == READ_STREAM) {
		chip->reg.address++;
		chip_work(chip, chip_clocks(chip, 160));
	}
}

/* The row length is only a pitch: a row that is too short runs on into the next. */
static bool look(const struct lcd_chip *chip, struct lcd_glass *glass)
{
	const struct lcd_module *module = chip->lcd->module;
	const struct lcd_registers *reg = &chip->reg;
	bool shown = reg->graphics && !reg->attributes, unwritten = reg->text;
	int dots = dots_per_byte(chip);

	for (int y = 0; y < module->height; y++) {
		for (int left = 0; left < module->width; left += dots) {
			unsigned int at =
				in_ram(chip, reg->start + y * reg->row_bytes + left / dots);
			__u8 byte = (shown ? chip->ram[at] : 0) ^ (reg->text ? 0xff : 0);

			unwritten |= shown && !chip->written[at];
			for (int i = 0; glass && i < dots && left + i < module->width; i++)
				glass->dots[y * module->width + left + i] = byte >> (dots - 1 - i) &
									    1;
		}
	}

	return unwritten;
}

static __u32 misfits(const struct lcd_chip *chip)
{
	const struct lcd_registers *reg = &chip->reg;
	int row_dots = reg->row_bytes * dots_per_byte(chip);

	return misfit_if(!reg->graphics || reg->attributes, M_NO_GRAPHICS) |
	       misfit_if(reg->text, M_TEXT_LAYER) |
	       misfit_if(reg->graphics && row_dots < chip->lcd->module->width, M_SHORT_ROWS);
}

/* The chip needs a reset after power-on. The pulse is 6 clocks of the slowest usual oscillator. */
const struct lcd_controller t6963c_model = {
	.times = &times, .only_80 = true, .osc_khz = 1966, .needs_reset = true,
	.reset_pulse = 3052,
	.scramble = scramble, .reset = reset, .take_over = take_over, .write = write_byte,
	.peek = peek, .read = read_byte, .look = look,
	.is_dots = is_dots, .misfits = misfits,
};
