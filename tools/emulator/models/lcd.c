// SPDX-License-Identifier: GPL-2.0-only
/* A module's header: turns edges into the chips' reads and writes, and checks their timing. */

#include "controller.h"

#define CL_MIN_WIDTH	35000

/* No sheet says how long a glass stands DC. This leaves a driver time to start CL. */
#define DC_MAX_NS	1000000000ULL

#define for_each_chip(lcd) \
	for (struct lcd_chip *chip = first_chip(lcd); chip; chip = next_chip(chip))

static struct lcd_chip *first_chip(const struct lcd *lcd)
{
	return (struct lcd_chip *)lcd->chip;
}

static struct lcd_chip *next_chip(struct lcd_chip *chip)
{
	return chip->index + 1 < chip->lcd->module->chips ? chip + 1 : NULL;
}

static bool high(const struct lcd *lcd, enum pin pin)
{
	return lcd->pins & PIN_BIT(pin);
}

static bool family_80(const struct lcd *lcd)
{
	const struct lcd_controller *controller = lcd->module->controller;

	return controller->only_80 || (controller->times_80 && !high(lcd, PIN_RES));
}

static const struct lcd_times *times(const struct lcd *lcd)
{
	const struct lcd_controller *controller = lcd->module->controller;

	return controller->times_80 && family_80(lcd) ? controller->times_80 : controller->times;
}

static bool selects_are_strobes(const struct lcd *lcd)
{
	return lcd->module->strobed_by_selects || times(lcd)->select_is_a_strobe;
}

static bool enable_pin(const struct lcd_chip *chip)
{
	if (chip->index && chip->lcd->module->second_enable)
		return high(chip->lcd, PIN_E2);

	return high(chip->lcd, chip->lcd->module->strobed_by_selects ? PIN_CS1 + chip->index :
								       PIN_E);
}

static bool is_active(const struct lcd_chip *chip)
{
	const struct lcd *lcd = chip->lcd;

	if (lcd->module->serial)
		return false;
	if ((lcd->pins & lcd->module->select[chip->index].pins) !=
	    lcd->module->select[chip->index].levels)
		return false;

	return family_80(lcd) ? !enable_pin(chip) || !high(lcd, PIN_RW) : enable_pin(chip);
}

static void update_output(struct lcd_chip *chip)
{
	struct lcd *lcd = chip->lcd;
	bool driving = chip->active && (family_80(lcd) ? !enable_pin(chip) : high(lcd, PIN_RW));

	if (driving && !chip->driving) {
		chip->output = lcd->module->controller->peek(chip, high(lcd, PIN_RS));
		lcd->tally.reads++;
	}
	if (!driving && chip->driving)
		chip->released = lcd->now + times(lcd)->release;
	chip->driving = driving;
}

static void check_contention(struct lcd *lcd)
{
	int drivers = !!(lcd->driven & PINS_DATA);

	for_each_chip(lcd)
		drivers += chip->driving || lcd->now < chip->released;

	if (drivers > 1 && !lcd->contending)
		chip_report(lcd->chip, V_CONTENTION, drivers, 1);
	lcd->contending = drivers > 1;
}

/* An SED1520 counts only its own strobes; the others time their E pin, which most share. */
static bool times_own_strobes(const struct lcd *lcd)
{
	return lcd->module->second_enable || (lcd->module->controller->times_80 && !family_80(lcd));
}

static void begin_cycle(struct lcd_chip *chip)
{
	struct lcd *lcd = chip->lcd;
	const struct lcd_times *t = times(lcd);

	if (!t->setup_runs_to_end)
		chip_require(chip, V_ADDRESS_SETUP, lcd->address_at, t->address_setup);
	chip_require(chip, V_CYCLE, times_own_strobes(lcd) ? chip->began : lcd->strobe_began,
		     t->cycle);
	chip_require(chip, V_REST, lcd->strobe_ended, t->rest);
	chip->began = lcd->now;
	chip->in_cycle = true;
	chip->reading = chip->driving;
}

static void end_cycle(struct lcd_chip *chip)
{
	struct lcd *lcd = chip->lcd;
	const struct lcd_times *t = times(lcd);
	__u64 width = lcd->now - chip->began;

	if (t->setup_runs_to_end)
		chip_require(chip, V_ADDRESS_SETUP, lcd->address_at, t->address_setup);
	chip_require(chip, V_PULSE, chip->began, chip->reading ? t->read_pulse : t->write_pulse);
	chip_require(chip, V_CYCLE, times_own_strobes(lcd) ? chip->ended : lcd->strobe_ended,
		     t->cycle);
	chip->ended = lcd->now;
	chip->in_cycle = false;

	if (chip->reading) {
		lcd->module->controller->read(chip, high(lcd, PIN_RS));
	} else {
		if (!lcd->tally.shortest_write || width < lcd->tally.shortest_write)
			lcd->tally.shortest_write = width;
		chip_require(chip, V_DATA_SETUP, lcd->data_at, t->data_setup);
		chip_take(chip, high(lcd, PIN_RS), lcd->pins & PINS_DATA);
	}
}

static void power_up(struct lcd *lcd)
{
	const struct lcd_controller *controller = lcd->module->controller;

	for_each_chip(lcd) {
		for (unsigned int i = 0; i < (lcd->module->ram_size ?: controller->ram_size); i++) {
			chip->ram[i] = chip_random(chip);
			chip->written[i] = false;
		}
		controller->scramble(chip);
		chip->awaits_reset = controller->needs_reset && lcd->module->lacks_reset_circuit;
		if (!chip->awaits_reset)
			controller->reset(chip, true);
		chip_work(chip, 0);
		chip->in_cycle = false;
		chip->active = is_active(chip);
	}
	lcd->receiver = (struct lcd_receiver){};
	lcd->woken_at = 0;
	lcd->tally.power_cycles++;
}

/* Only power save takes an SED1520's drive off the glass. */
static bool in_power_save(const struct lcd_chip *chip)
{
	return !chip->reg.on && chip->reg.static_drive;
}

static void reset_edge(struct lcd *lcd)
{
	const struct lcd_controller *controller = lcd->module->controller;

	for_each_chip(lcd) {
		if (controller->times_80 || high(lcd, PIN_RES))
			chip_require(chip, V_RESET_PULSE, lcd->reset_at, controller->reset_pulse);
		if (lcd->module->needs_clock && !lcd->clock_period && in_power_save(chip))
			lcd->woken_at = lcd->now;
		lcd->tally.changes += chip->reg.on;
		controller->reset(chip, false);
		chip->awaits_reset = false;
		chip_work(chip, 0);
		chip->active = is_active(chip);
		chip->in_cycle &= chip->active;
	}
	lcd->reset_at = lcd->now;
}

static void data_edge(struct lcd *lcd)
{
	for_each_chip(lcd)
		if (!chip->reading && !chip->in_cycle)
			chip_require(chip, V_DATA_HOLD, chip->ended, times(lcd)->data_hold);
	lcd->data_at = lcd->now;
}

static void address_edge(struct lcd *lcd)
{
	for_each_chip(lcd)
		chip_require(chip, V_ADDRESS_HOLD, chip->in_cycle ? lcd->now : chip->ended,
			     times(lcd)->address_hold);
	lcd->address_at = lcd->now;
}

static void control_edge(struct lcd *lcd)
{
	bool began = false, ended = false, overlapping = false;

	for_each_chip(lcd) {
		bool was_active = chip->active;

		chip->active = is_active(chip);
		update_output(chip);
		if (chip->active && !was_active) {
			begin_cycle(chip);
			began = true;
		} else if (!chip->active && chip->in_cycle) {
			end_cycle(chip);
			ended = true;
		}
		overlapping |= chip->in_cycle;
	}

	if (began) {
		lcd->strobe_began = lcd->now;
		if (!lcd->tally.first_strobe)
			lcd->tally.first_strobe = lcd->now;
	}
	if (ended) {
		lcd->strobe_ended = lcd->now;
		lcd->tally.last_strobe = lcd->now;
		lcd->tally.cycles += !overlapping;
	}
}

/* Lets time pass. */
void lcd_advance(struct lcd *lcd, __u64 now)
{
	if (lcd->woken_at && now - lcd->woken_at > DC_MAX_NS && high(lcd, PIN_VDD)) {
		lcd->now = lcd->woken_at;
		lcd->woken_at = 0;
		chip_report(lcd->chip, V_CLOCK_STOPPED, 0, 2000);
	}
	lcd->now = now;
}

/* @pins are the levels on the header, and @driven those that the host is driving. */
void lcd_set_pins(struct lcd *lcd, __u64 now, __u32 pins, __u32 driven)
{
	__u32 address = PIN_BIT(PIN_RS) | (selects_are_strobes(lcd) ? 0 : PINS_CS);
	__u32 changed = pins ^ lcd->pins;
	bool turned = (driven ^ lcd->driven) & PINS_DATA;

	lcd_advance(lcd, now);
	lcd->pins = pins;
	lcd->driven = driven;

	if (!high(lcd, PIN_VDD))
		return;

	if (changed & PIN_BIT(PIN_VDD)) {
		lcd->powered_at = now;
		power_up(lcd);
	}
	if (changed & PIN_BIT(PIN_RES))
		reset_edge(lcd);
	if (lcd->module->serial) {
		serial_edges(lcd, changed);
		return;
	}
	if (changed & PINS_DATA)
		data_edge(lcd);
	if (changed & (family_80(lcd) ? address : address | PIN_BIT(PIN_RW)))
		address_edge(lcd);
	if (changed & ~PINS_DATA)
		control_edge(lcd);
	if (turned || (lcd->tally.reads && (changed & ~PINS_DATA)))
		check_contention(lcd);
}

/* Edges that fell into one sample are given the order that a working bus would have. */
void lcd_set_sampled_pins(struct lcd *lcd, __u64 now, __u32 pins)
{
	__u32 strobes = PIN_BIT(PIN_E) | PIN_BIT(PIN_E2), first;
	bool in_cycle = false;

	if (selects_are_strobes(lcd))
		strobes |= PINS_CS;
	if (family_80(lcd))
		strobes |= PIN_BIT(PIN_RW);
	for_each_chip(lcd)
		in_cycle |= chip->in_cycle;

	first = in_cycle ? strobes : ~strobes;
	lcd_set_pins(lcd, now, (pins & first) | (lcd->pins & ~first), ~PINS_DATA);
	lcd_set_pins(lcd, now, pins, ~PINS_DATA);
}

/* A @period of 0 stops CL. */
void lcd_set_clock(struct lcd *lcd, __u64 now, __u32 period, __u32 high_time)
{
	__u32 narrowest = high_time < period - high_time ? high_time : period - high_time;

	lcd_advance(lcd, now);
	if (!narrowest)
		period = 0;
	else if (narrowest < CL_MIN_WIDTH)
		chip_report(lcd->chip, V_CLOCK_WIDTH, narrowest, CL_MIN_WIDTH);

	for_each_chip(lcd)
		if (!period && lcd->clock_period && high(lcd, PIN_VDD) && !in_power_save(chip))
			chip_report(chip, V_CLOCK_STOPPED, 0, 2000);
	lcd->clock_period = period;
	if (period)
		lcd->woken_at = 0;
}

/* The byte that a chip is putting on the data lines, or -1 */
int lcd_output(const struct lcd *lcd)
{
	for_each_chip(lcd)
		if (chip->driving && high(lcd, PIN_VDD))
			return chip->output;

	return -1;
}

/* The host reads a data line. */
void lcd_sample(struct lcd *lcd, __u64 now)
{
	lcd->now = now;
	for_each_chip(lcd)
		if (chip->driving)
			chip_require(chip, V_READ_DELAY, chip->began, times(lcd)->read_delay);
}

/* Damage from some time ago: the chip is no longer busy with it. */
void lcd_inject(struct lcd *lcd, enum lcd_fault fault)
{
	const struct lcd_controller *controller = lcd->module->controller;
	struct lcd_chip *chip = &lcd->chip[chip_random(lcd->chip) % lcd->module->chips];
	__u32 dice = chip_random(chip);

	lcd->quiet = true;
	switch (fault) {
	case FAULT_STROBE:
		controller->write(chip, dice & 0x100, dice);
		break;
	case FAULT_RAM:
		for (dice = dice % 200 + 1; dice; dice--)
			chip->ram[chip_random(chip) %
				  (lcd->module->ram_size ?: controller->ram_size)] =
				chip_random(chip);
		break;
	case FAULT_REGISTERS:
		controller->scramble(chip);
		break;
	default:
		power_up(lcd);
	}
	lcd->quiet = false;
}

static __u32 misfits_of(const struct lcd_chip *chip)
{
	const struct lcd_controller *controller = chip->lcd->module->controller;
	__u32 misfits = misfit_if(chip->reg.half_done, M_HALF_A_BYTE);

	if (!high(chip->lcd, PIN_VDD))
		return MISFIT(M_NO_SUPPLY);
	if (!chip->reg.on)
		return misfits | MISFIT(M_OFF);
	if (controller->misfits)
		misfits |= controller->misfits(chip);

	/*
	 * Unwritten RAM is named only if nothing else is: a wrong duty, say, also brings it
	 * into view.
	 */
	return misfits ?: misfit_if(controller->look(chip, NULL), M_UNWRITTEN);
}

void lcd_look(const struct lcd *lcd, struct lcd_glass *glass)
{
	const struct lcd_module *module = lcd->module;

	memset(glass, 0, sizeof(*glass));
	glass->width = module->width;
	glass->height = module->height;
	glass->negative = module->negative;
	glass->text = module->controller == &hd44780_model;
	glass->cursor = -1;
	glass->backlight = high(lcd, PIN_BL) != module->backlight_low ? 255 : 0;
	for (int cell = 0; cell < LCD_MAX_CELLS; cell++) {
		glass->codes[cell] = ' ';
		glass->points[cell] = ' ';
	}

	for_each_chip(lcd) {
		if (chip->reg.on && high(lcd, PIN_VDD)) {
			glass->on = true;
			module->controller->look(chip, glass);
		}
		glass->misfits |= misfits_of(chip);
	}
}

/* Powers a module up at time 0. An @osc_khz of 0 is the controller's slowest usual one. */
void lcd_init(struct lcd *lcd, const struct lcd_module *module, __u32 osc_khz, __u32 seed,
	      __u32 pins)
{
	memset(lcd, 0, sizeof(*lcd));
	lcd->module = module;
	lcd->osc_khz = osc_khz ?: module->controller->osc_khz;
	lcd->random = seed * 2654435761U | 1;
	lcd->pins = pins;
	for (int i = 0; i < module->chips; i++) {
		lcd->chip[i].lcd = lcd;
		lcd->chip[i].index = i;
	}

	if (high(lcd, PIN_VDD)) {
		power_up(lcd);
		control_edge(lcd);
	}
}

/* For a capture that starts late: the module is blank, and as a running driver keeps it. */
void lcd_take_over(struct lcd *lcd, bool four_lines, bool half_done)
{
	for_each_chip(lcd) {
		memset(chip->ram, 0, sizeof(chip->ram));
		memset(chip->written, true, sizeof(chip->written));
		lcd->module->controller->take_over(chip, four_lines);
		chip->reg.half_done = chip->reg.nibbles && half_done;
		chip->reg.half = 0x80;
		chip->awaits_reset = false;
	}
}
