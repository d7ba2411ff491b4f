// SPDX-License-Identifier: GPL-2.0-only
/* The chips between a 3.3 V Pi and a 5 V module. */

#include "link/link.h"
#include "wiring.h"

#define SUPPLY_FARADS	"100 nF"

static struct chip *add_chip(struct circuit *circuit, const char *part)
{
	struct chip *chip = &circuit->chips[circuit->chip_count++];

	chip->name = format_text("U%d", circuit->chip_count);
	chip->part = part;

	return chip;
}

static void tie(struct chip *chip, const char *pin, enum rail rail)
{
	chip->ties[chip->tie_count++] = (struct tie){ pin, rail };
}

static void pull_down(struct chip *chip, const char *pin)
{
	chip->ties[chip->tie_count++] = (struct tie){ pin, RAIL_GROUND, .has_resistor = true };
}

static void route(struct wire *wire, struct chip *chip)
{
	wire->chip = chip;
	wire->channel = chip->used++;
}

static bool is_data(const struct wire *wire)
{
	return wire->label >= LABEL_DB0 && wire->label <= LABEL_DB7;
}

/* In 20 pins, A1 to A8 are 2 to 9, and B1 to B8 are 18 down to 11. */
static struct chip *add_one_way_buffer(struct circuit *circuit, bool is_enabled_by_q2)
{
	struct chip *chip = add_chip(circuit, "74AHCT245 or 74HCT245");

	for (int i = 0; i < CHIP_CHANNELS; i++) {
		chip->pi_pins[i] = format_text("%d (A%d)", 2 + i, 1 + i);
		chip->module_pins[i] = format_text("%d (B%d)", 18 - i, 1 + i);
	}

	/* With DIR low or floating, it would put 5 V on the Pi. */
	tie(chip, "1 (DIR)", RAIL_5V);
	tie(chip, "20 (VCC)", RAIL_5V);
	tie(chip, "10 (GND)", RAIL_GROUND);
	chip->is_enabled_by_q2 = is_enabled_by_q2;
	if (!is_enabled_by_q2)
		tie(chip, ENABLE_PIN, RAIL_GROUND);
	add_capacitor(circuit, SUPPLY_FARADS, RAIL_5V, chip->name);

	return chip;
}

/*
 * In 24 pins, A1 to A8 are 3 to 10, and B1 to B8 are 21 down to 14. A high DIR means A to
 * B, and DIR takes side A's levels. R/W is high for a read, so the module is then side A.
 * /RD is low for a read, so on an 80-family bus the Pi is side A.
 */
static struct chip *add_two_way_shifter(struct circuit *circuit, bool family_80)
{
	struct chip *chip = add_chip(circuit, "74LVC8T245");
	const char **side_a = family_80 ? chip->pi_pins : chip->module_pins;
	const char **side_b = family_80 ? chip->module_pins : chip->pi_pins;

	for (int i = 0; i < CHIP_CHANNELS; i++) {
		side_a[i] = format_text("%d (A%d)", 3 + i, 1 + i);
		side_b[i] = format_text("%d (B%d)", 21 - i, 1 + i);
	}

	tie(chip, "1 (VCCA)", family_80 ? RAIL_3V3 : RAIL_5V);
	tie(chip, "23 (VCCB)", family_80 ? RAIL_5V : RAIL_3V3);
	tie(chip, "24 (VCCB)", family_80 ? RAIL_5V : RAIL_3V3);
	for (int pin = 11; pin <= 13; pin++)
		tie(chip, format_text("%d (GND)", pin), RAIL_GROUND);
	tie(chip, "22 (/OE)", RAIL_GROUND);
	add_capacitor(circuit, SUPPLY_FARADS, RAIL_3V3, chip->name);
	add_capacitor(circuit, SUPPLY_FARADS, RAIL_5V, chip->name);

	return chip;
}

static void steer(struct circuit *circuit, struct chip *shifter, const struct hookup *hookup)
{
	int gpio = hookup->overlay.gpio[hookup_read_line(hookup)];

	shifter->is_steered_by_pi = hookup_is_80_family(hookup);
	for_each_wire(wire, circuit)
		if (wire->chip && wire->gpio == gpio)
			shifter->steering = wire;
}

static void add_i2c_shifter(struct circuit *circuit)
{
	struct chip *chip = add_chip(circuit, "BSS138 level shifter");

	for_each_wire(wire, circuit) {
		if (wire->kind != WIRE_GPIO)
			continue;

		route(wire, chip);
		chip->pi_pins[wire->channel] = format_text("LV%d", chip->used);
		chip->module_pins[wire->channel] = format_text("HV%d", chip->used);
	}

	tie(chip, "LV", RAIL_3V3);
	tie(chip, "HV", RAIL_5V);
	tie(chip, "GND", RAIL_GROUND);
}

/* An input that floats makes a CMOS chip oscillate. Either side of a shifter can be an output. */
static void tie_unused_channels(struct chip *chip)
{
	for (int i = chip->used; i < CHIP_CHANNELS; i++) {
		if (chip->steering) {
			pull_down(chip, chip->pi_pins[i]);
			pull_down(chip, chip->module_pins[i]);
		} else {
			tie(chip, chip->pi_pins[i], RAIL_GROUND);
		}
	}
}

/* Routes every GPIO's wire through a chip. With @reads, the data lines go both ways. */
void add_buffers(struct circuit *circuit, const struct hookup *hookup, bool reads)
{
	struct chip *data, *control;
	int signals = 0;

	if (circuit->supply == RAIL_3V3)
		return;
	if (link_of(hookup->overlay.module)->bus == FUNCTION_I2C) {
		add_i2c_shifter(circuit);
		return;
	}

	for_each_wire(wire, circuit)
		signals += wire->kind == WIRE_GPIO;

	if (reads)
		data = add_two_way_shifter(circuit, hookup_is_80_family(hookup));
	else
		data = add_one_way_buffer(circuit, false);
	if (reads || signals > CHIP_CHANNELS)
		control = add_one_way_buffer(circuit, needs_buffer_disabled_at_halt(hookup));
	else
		control = data;

	for_each_wire(wire, circuit)
		if (wire->kind == WIRE_GPIO)
			route(wire, is_data(wire) ? data : control);

	if (reads)
		steer(circuit, data, hookup);
	for (int i = 0; i < circuit->chip_count; i++)
		tie_unused_channels(&circuit->chips[i]);
}
