// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sanyo LC7981 and Hitachi HD61830, with the stricter timing of the two.
 * Character mode is accepted, but its font is not modelled: the glass is blank.
 */

#include "controller.h"

static const struct lcd_times times = {
	.cycle = 1000, .write_pulse = 450, .read_pulse = 450, .rest = 450, .address_setup = 140,
	.address_hold = 10, .data_setup = 225, .data_hold = 20, .read_delay = 225, .release = 20,
};

static void scramble(struct lcd_chip *chip)
{
	__u32 dice = chip_random(chip);

	chip->reg = (struct lcd_registers){
		.mode = dice & 0x3f, .on = dice & 0x20, .instruction = dice >> 6 & 15,
		.pitch = 5 + (dice >> 10) % 3, .row_bytes = chip_random(chip),
		.duty = chip_random(chip), .start = chip_random(chip), .address = chip_random(chip),
	};
}

static void reset(struct lcd_chip *chip, bool cold)
{
	chip->reg.on = false;
	chip->reg.mode &= 0x0f;
	chip->reg.pitch = (chip->reg.pitch & 0xf0) | 5;
}

static void take_over(struct lcd_chip *chip, bool four_lines)
{
	chip->reg = (struct lcd_registers){
		.on = true,
		.mode = 0x32,
		.pitch = 7,
		.instruction = 12,
		.row_bytes = chip->lcd->module->width / 8 - 1,
		.duty = chip->lcd->module->height - 1,
	};
}

static int dots_per_byte(const struct lcd_chip *chip)
{
	return (chip->reg.pitch & 7) + 1;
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

	/* A slave has no clock of its own. */
	if (!(reg->mode & 0x10)) {
		chip_report(chip, V_NO_CLOCK, 0, 500000);
		return;
	}

	if (reg->address >= chip->lcd->module->ram_size && !chip->lcd->quiet)
		chip->lcd->tally.beyond_ram++;
	chip_store(chip, in_ram(chip, reg->address++), byte,
		   offset < (reg->row_bytes + 1) * (reg->duty + 1));
}

static bool is_dots(const struct lcd_chip *chip, bool instruction)
{
	return !instruction && chip->reg.instruction == 12;
}

static void write_byte(struct lcd_chip *chip, bool instruction, __u8 byte)
{
	struct lcd_registers *reg = &chip->reg;
	__u8 old = chip->ram[in_ram(chip, reg->address)];
	int clocks = 2;

	if (instruction) {
		reg->instruction = byte & 15;
		if (byte > 15 || (byte >= 5 && byte <= 7))
			chip_report(chip, V_COMMAND, byte, 0);
		return;
	}

	switch (reg->instruction) {
	case 0:
		if (byte > 0x3f || ((byte & 2) && (byte & 0x0d)))
			chip_report(chip, V_COMMAND, byte, 0);
		reg->on = byte & 0x20;
		chip_set_byte(chip, &reg->mode, byte & 0x3f);
		break;
	case 1:
		if ((byte & 7) < 5)
			chip_report(chip, V_COMMAND, byte, 0);
		chip_set_byte(chip, &reg->pitch, byte);
		break;
	case 2:
		if (!(byte & 1))
			chip_report(chip, V_COMMAND, byte, 0);
		chip_set_byte(chip, &reg->row_bytes, byte);
		break;
	case 3:
		chip_set_byte(chip, &reg->duty, byte);
		break;
	case 4:
		reg->cursor_row = byte & 15;
		break;
	case 8:
		chip_set_start(chip, (reg->start & 0xff00) | byte);
		break;
	case 9:
		chip_set_start(chip, (reg->start & 0xff) | byte << 8);
		break;
	case 10:
		/* The address is a ripple counter, so bit 7 falling carries into the high byte. */
		if (reg->address & ~byte & 0x80)
			reg->address += 0x100;
		reg->address = (reg->address & 0xff00) | byte;
		break;
	case 11:
		reg->address = (reg->address & 0xff) | byte << 8;
		break;
	case 12:
		store(chip, byte);
		clocks += dots_per_byte(chip);
		break;
	case 14:
	case 15:
		store(chip, (old & ~(1 << (byte & 7))) | (reg->instruction & 1) << (byte & 7));
		clocks += 2 * dots_per_byte(chip);
		break;
	default:
		chip_report(chip, V_COMMAND, reg->instruction, 0);
	}

	chip_work(chip, chip_clocks(chip, 10 * clocks) + 200);
}

static __u8 peek(const struct lcd_chip *chip, bool instruction)
{
	return instruction ? chip_busy(chip) << 7 : chip->reg.latch;
}

static void read_byte(struct lcd_chip *chip, bool instruction)
{
	if (instruction || chip->reg.instruction != 13)
		return;

	chip->reg.latch = chip->ram[in_ram(chip, chip->reg.address++)];
	chip_work(chip, chip_clocks(chip, 10 * (dots_per_byte(chip) + 2)) + 200);
}

static bool look(const struct lcd_chip *chip, struct lcd_glass *glass)
{
	const struct lcd_module *module = chip->lcd->module;
	const struct lcd_registers *reg = &chip->reg;
	int dots = dots_per_byte(chip);
	bool unwritten = false;

	/* A slave has no frame signals, and a wrong duty does not scan this glass. */
	if ((reg->mode & 0x12) != 0x12 || reg->duty + 1 != module->height)
		return false;

	for (int y = 0; y < module->height; y++) {
		for (int byte = 0; byte <= reg->row_bytes && byte * dots < module->width; byte++) {
			unsigned int at =
				in_ram(chip, reg->start + y * (reg->row_bytes + 1) + byte);

			unwritten |= !chip->written[at];
			for (int x = byte * dots; glass && x < module->width && x / dots == byte;
			     x++)
				glass->dots[y * module->width + x] = chip->ram[at] >> x % dots & 1;
		}
	}

	return unwritten;
}

static __u32 misfits(const struct lcd_chip *chip)
{
	const struct lcd_module *module = chip->lcd->module;
	const struct lcd_registers *reg = &chip->reg;

	return misfit_if(!(reg->mode & 0x10), M_NO_CLOCK) |
	       misfit_if(!(reg->mode & 2), M_NO_GRAPHICS) |
	       misfit_if(reg->duty + 1 != module->height, M_DUTY) |
	       misfit_if((reg->row_bytes + 1) * dots_per_byte(chip) < module->width, M_SHORT_ROWS);
}

const struct lcd_controller lc7981_model = {
	.times = &times, .osc_khz = 500, .reset_pulse = 1000,
	.scramble = scramble, .reset = reset, .take_over = take_over, .write = write_byte,
	.peek = peek, .read = read_byte, .look = look,
	.is_dots = is_dots, .misfits = misfits,
};
