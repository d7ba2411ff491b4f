// SPDX-License-Identifier: GPL-2.0-only
/* What to buy for a circuit. */

#include "wiring.h"

#define CAPACITOR	" ceramic capacitor"
#define ADJUSTABLE	"an inverting converter with an MC34063A; set that with a meter first"

static const char *const where_to_look[][2] = {
	{ "74AHCT245", "in the 20-pin DIP case, such as the SN74AHCT245N" },
	{ "74LVC8T245", "such as the SN74LVC8T245PW, on an adapter board: it has no DIP case" },
	{ "BSS138", "sold as a two-way logic level converter for I2C, with its pins soldered on" },
};

static void list_chip(struct circuit *circuit, const struct chip *chip)
{
	int resistors = 0;

	for (size_t i = 0; i < ARRAY_SIZE(where_to_look); i++)
		if (starts_with(chip->part, where_to_look[i][0]))
			add_printf(&circuit->parts, "%s: a %s, %s", chip->name, chip->part,
				   where_to_look[i][1]);

	for (int i = 0; i < chip->tie_count; i++)
		resistors += chip->ties[i].has_resistor;
	if (resistors)
		add_printf(&circuit->parts, "%d resistors of " UNUSED_OHMS ", for the unused pins of %s",
			   resistors, chip->name);

	if (chip->is_enabled_by_q2) {
		add_string(&circuit->parts, "Q2: an NPN transistor, such as a BC547B; its "
			   "sheet shows which leg is which");
		add_string(&circuit->parts, "R5, R6: " PULL_OHMS " resistors");
		add_string(&circuit->parts, "R7: " DIVIDER_OHMS " resistor");
	}
}

static void list_resistors(struct circuit *circuit, const struct strings *names, const char *value)
{
	if (names->count)
		add_printf(&circuit->parts, "%s: %s resistor%s", join_strings(names, ", "), value,
			   names->count > 1 ? "s" : "");
}

static void list_protection(struct circuit *circuit)
{
	struct strings series = {}, pulls = {};

	for_each_wire(wire, circuit) {
		if (wire->series_resistor)
			add_string(&series, wire->series_resistor);
		if (wire->pull_resistor)
			add_string(&pulls, wire->pull_resistor);
	}
	list_resistors(circuit, &pulls, PULL_OHMS);
	list_resistors(circuit, &series, SERIES_OHMS);
}

static void list_contrast(struct circuit *circuit)
{
	const struct lcd_board *board = circuit->board;
	bool is_needed = circuit->contrast_supply == CONTRAST_OWN_NEGATIVE;

	add_string(&circuit->parts, "RV1: a potentiometer of " CONTRAST_OHMS ", such as a 3386P");
	if (board->end_stop)
		add_printf(&circuit->parts, "R2: %s resistor", board->end_stop);
	if (board->negative_supply && circuit->contrast_supply != CONTRAST_VEE)
		add_printf(&circuit->parts, "A negative supply%s: %s, such as from %s",
			   is_needed ? "" : ", only if the board makes none",
			   board->negative_supply, board->negative_source ?: ADJUSTABLE);
}

static void list_wire(struct circuit *circuit, const struct wire *wire)
{
	struct strings *parts = &circuit->parts;

	if (wire->has_reset_circuit) {
		add_string(parts, "R2: " RESET_OHMS " resistor");
		add_string(parts, "C1: " RESET_FARADS CAPACITOR);
	}
	if (wire->has_reset_circuit && wire->chip)
		add_string(parts, "D1: a Schottky diode, such as a BAT85");

	switch (wire->kind) {
	case WIRE_RESISTOR:
		add_printf(parts, "%s resistor", wire->resistor);
		break;
	case WIRE_POTENTIOMETER:
		list_contrast(circuit);
		break;
	case WIRE_REGULATOR:
		add_string(parts, "VR1: a regulator for 2.5 V and at least 100 mA, such as the "
			   "MCP1702-2502E/TO");
		add_string(parts, "C1: " REGULATOR_FARADS CAPACITOR);
		break;
	case WIRE_CLOCK:
		add_string(parts, "A clock for CL: a square wave of 2 kHz at 5 V, such as from a "
			   "ready-made NE555 board");
		break;
	case WIRE_SWITCH:
		add_string(parts, "Q1: an N-channel MOSFET for 1 A that is fully on at 3.3 V, such as "
			   "an AO3400 on an adapter board");
		if (circuit->has_inverter)
			add_string(parts, "An inverter for Q1's gate, such as one of the six in a "
				   "74HC04; ground the inputs of the others");
		break;
	default:
		break;
	}
}

/* Each pin of the Pi and of the module gets a lead to the breadboard, where the rest is joined. */
static void list_leads(struct circuit *circuit)
{
	u32 used_rails = BIT(RAIL_GROUND) | BIT(circuit->supply);
	int leads = 0;

	for_each_wire(wire, circuit)
		leads += (wire->kind != WIRE_OPEN) +
			 (wire->kind == WIRE_GPIO || wire->kind == WIRE_SWITCH) +
			 (wire->kind == WIRE_SWITCH && circuit->is_dimmed);
	for (const struct chip *chip = circuit->chips; chip < circuit->chips + circuit->chip_count;
	     chip++) {
		for (int i = 0; i < chip->tie_count; i++)
			used_rails |= BIT(chip->ties[i].rail);
		if (chip->is_enabled_by_q2)
			used_rails |= BIT(RAIL_3V3);
	}
	if (circuit->has_inverter)
		used_rails |= BIT(RAIL_3V3);

	add_string(&circuit->parts, "A breadboard");
	add_printf(&circuit->parts, "%d female-to-male jumper leads, and a pack of male-to-male ones",
		   leads + hweight32(used_rails));
	if (!circuit->board->socket && !find_wire(circuit, LABEL_SDA))
		add_string(&circuit->parts, "A strip of header pins to solder on, if the module came "
			   "without");
}

void list_parts(struct circuit *circuit)
{
	for (int i = 0; i < circuit->chip_count; i++)
		list_chip(circuit, &circuit->chips[i]);
	list_protection(circuit);
	for_each_wire(wire, circuit)
		list_wire(circuit, wire);
	for (int i = 0; i < circuit->capacitor_count; i++)
		add_printf(&circuit->parts, "%s: %s" CAPACITOR, circuit->capacitors[i].name,
			   circuit->capacitors[i].value);
	list_leads(circuit);
}
