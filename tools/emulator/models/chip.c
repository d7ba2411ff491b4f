// SPDX-License-Identifier: GPL-2.0-only
/* What the controllers have in common: RAM, busy time, and the tally. */

#include "controller.h"

/* Winstar's OLED controller asks for this long after power-on, in place of the HD44780's time. */
#define WS0010_POWER_ON_NS	500000000

const char *lcd_violation_name(enum violation kind)
{
	static const char *const names[V_COUNT] = {
		[V_CYCLE] = "cycle time (tcyc)",
		[V_PULSE] = "strobe width (tEW)",
		[V_REST] = "strobe low width (tWL)",
		[V_ADDRESS_SETUP] = "address set-up (tAS)",
		[V_ADDRESS_HOLD] = "address hold (tAH)",
		[V_DATA_SETUP] = "data set-up (tDS)",
		[V_DATA_HOLD] = "data hold (tDH)",
		[V_READ_DELAY] = "read before the data is valid (tDDR)",
		[V_POWER_ON] = "write too soon after power-on",
		[V_RESET_PULSE] = "reset width",
		[V_IN_RESET] = "write during reset",
		[V_BUSY] = "write while busy",
		[V_CONTENTION] = "bus contention",
		[V_COMMAND] = "unknown command",
		[V_CLOCK_STOPPED] = "CL stopped while the glass is driven",
		[V_CLOCK_WIDTH] = "CL pulse width",
		[V_NO_CLOCK] = "RAM written before the mode is set",
		[V_UNFINISHED] = "byte in the middle of an address or a word",
		[V_TWO_CHANGES] = "function set that changes two things",
		[V_NO_RESET] = "write with no reset since power-on",
		[V_FRAME] = "broken serial frame",
		[V_DESELECTED] = "serial line moved while the chip is not selected",
		[V_NO_SUCH_ADDRESS] = "address that the chip does not have",
	};

	return names[kind];
}

const char *lcd_misfit_name(enum misfit kind)
{
	static const char *const names[M_COUNT] = {
		[M_NO_SUPPLY] = "the module has no supply",
		[M_OFF] = "a chip's display is switched off",
		[M_UNWRITTEN] = "RAM that nobody has written is in view",
		[M_NO_CLOCK] = "the chip has no clock to scan the glass with",
		[M_DUTY] = "the duty is not the glass's number of rows",
		[M_SHORT_ROWS] = "the row length is less than the glass's width",
		[M_STATIC_DRIVE] = "static drive is on, which darkens every dot",
		[M_MIRRORED] = "a chip's columns run backwards",
		[M_NO_GRAPHICS] = "graphics are not switched on",
		[M_TEXT_LAYER] = "the chip's own text is in view, which the model does not draw",
		[M_ASLEEP] = "the chip is in standby, or its converter is off",
		[M_SCROLL] = "the scroll offset runs past the end of RAM",
		[M_REVERSED_LINE] = "a line is set to reverse video",
		[M_ONE_LINE] = "the chip scans one line, and the glass has two",
		[M_NOT_CHARACTERS] = "the chip is in a mode or a font that the model does not draw",
		[M_HALF_A_BYTE] = "the chip waits for half a byte, so it may be out of step",
	};

	return names[kind];
}

__u32 chip_random(struct lcd_chip *chip)
{
	__u32 *state = &chip->lcd->random;

	*state ^= *state << 13;
	*state ^= *state >> 17;
	*state ^= *state << 5;

	return *state >> 8;
}

void chip_report(struct lcd_chip *chip, enum violation kind, __u64 measured, __u64 required)
{
	struct lcd_violations *violations = &chip->lcd->violations;

	if (chip->lcd->quiet)
		return;

	if (violations->logged < LCD_LOG_SIZE)
		violations->log[violations->logged++] = (struct lcd_violation){
			chip->lcd->now, kind, chip->index, measured, required
		};
	violations->total++;
	violations->count[kind]++;
}

/* Takes the violations of one kind off the record, for a test that has expected them. */
void lcd_excuse(struct lcd *lcd, enum violation kind)
{
	struct lcd_violations *violations = &lcd->violations;
	__u32 kept = 0;

	for (__u32 i = 0; i < violations->logged; i++)
		if (violations->log[i].kind != kind)
			violations->log[kept++] = violations->log[i];
	violations->logged = kept;
	violations->total -= violations->count[kind];
	violations->count[kind] = 0;
}

/* Reports a violation if less than @required has passed since @since, where 0 means never. */
void chip_require(struct lcd_chip *chip, enum violation kind, __u64 since, __u32 required)
{
	if (since && chip->lcd->now - since + chip->lcd->slack < required)
		chip_report(chip, kind, chip->lcd->now - since, required);
}

/* The length of some tenths of an oscillator period */
__u32 chip_clocks(const struct lcd_chip *chip, __u32 tenths)
{
	return tenths * 100000 / chip->lcd->osc_khz;
}

void chip_work(struct lcd_chip *chip, __u32 ns)
{
	chip->busy_from = chip->lcd->now;
	chip->busy_until = chip->busy_from + (chip->lcd->quiet ? 0 : ns);
	chip->flag_until = chip->busy_until;
}

bool chip_busy(const struct lcd_chip *chip)
{
	return chip->lcd->stuck_busy || chip->lcd->now < chip->flag_until;
}

bool chip_resetting(const struct lcd_chip *chip)
{
	const struct lcd *lcd = chip->lcd;
	const struct lcd_controller *controller = lcd->module->controller;

	if (!controller->times_80 && !(lcd->pins & PIN_BIT(PIN_RES)))
		return true;

	return lcd->reset_at && lcd->now + lcd->slack - lcd->reset_at < controller->reset_time;
}

/* How often a chip sees the strobe that has just ended: once, unless a bad one is due */
static int times_seen(struct lcd_chip *chip, bool rs)
{
	const struct lcd_controller *controller = chip->lcd->module->controller;
	struct lcd_bad_strobe *bad = &chip->lcd->bad_strobe;

	if (!(controller->is_dots ? controller->is_dots(chip, rs) : rs))
		return 1;
	if (bad->countdown && !--bad->countdown)
		bad->time = chip->lcd->now;
	if (bad->time != chip->lcd->now)
		return 1;

	return bad->is_doubled ? 2 : 0;
}

/* A byte has arrived. It is lost if the chip is in no state for it. */
void chip_take(struct lcd_chip *chip, bool rs, __u8 byte)
{
	struct lcd *lcd = chip->lcd;
	const struct lcd_controller *controller = lcd->module->controller;
	__u32 power_on = lcd->module->ws0010 ? WS0010_POWER_ON_NS : controller->power_on;

	if (lcd->now - lcd->powered_at < power_on)
		chip_report(chip, V_POWER_ON, lcd->now - lcd->powered_at, power_on);
	else if (chip->awaits_reset)
		chip_report(chip, V_NO_RESET, 0, controller->reset_pulse);
	else if (chip_resetting(chip))
		chip_report(chip, V_IN_RESET, lcd->now - lcd->reset_at, controller->reset_time);
	else if (lcd->now + lcd->slack < chip->busy_until)
		chip_report(chip, V_BUSY, lcd->now - chip->busy_from,
			    chip->busy_until - chip->busy_from);
	else
		for (int times = times_seen(chip, rs); times; times--)
			controller->write(chip, rs, byte);
}

void chip_store(struct lcd_chip *chip, unsigned int address, __u8 byte, bool visible)
{
	if (visible && chip->reg.on && chip->ram[address] != byte)
		chip->lcd->tally.changes++;
	chip->ram[address] = byte;
	chip->written[address] = true;
	chip->lcd->tally.stores++;
}

/* A setting that the picture depends on has changed. */
void chip_shows_anew(struct lcd_chip *chip)
{
	chip->lcd->tally.changes++;
	if (chip->reg.on && !chip->lcd->quiet && chip->lcd->module->controller->look(chip, NULL))
		chip->lcd->tally.garbage++;
}

/* Counts a strobe. Returns false after the first half of a byte on a 4-bit bus. */
bool chip_byte_complete(struct lcd_chip *chip)
{
	chip->reg.half_done = chip->reg.nibbles && !chip->reg.half_done;

	return !chip->reg.half_done;
}

/* As chip_byte_complete(), for a write. Once both halves have come, @byte is the whole byte. */
bool chip_gather_nibbles(struct lcd_chip *chip, __u8 *byte)
{
	if (!chip_byte_complete(chip)) {
		chip->reg.half = *byte & 0xf0;
		return false;
	}
	if (chip->reg.nibbles)
		*byte = chip->reg.half | *byte >> 4;

	return true;
}
