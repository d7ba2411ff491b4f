// SPDX-License-Identifier: GPL-2.0-only
/* Prints a circuit in words. */

#include "wiring.h"

#define ITEM_COLUMNS	75

/* An entry of a list, whose further lines stand further in */
static void print_item(const char *text)
{
	for (int indent = 2; *text; indent = 4) {
		int length = wrapped_length(text, ITEM_COLUMNS);

		printf("%*s%.*s\n", indent, "", length, text);
		text += length + !!text[length];
	}
}

void print_wire_heading(const struct circuit *circuit)
{
	printf("%s  Name  Goes to\n", circuit->wires[0].number ? "Pin" : "   ");
}

void print_wire_to(const struct wire *wire, const char *place)
{
	printf("%3s  %-4s  %s\n", wire->number ? format_text("%d", wire->number) : "", wire->name,
	       place);
}

static void print_wire(const struct wire *wire)
{
	const char *place = wire->place;

	if (wire->chip)
		place = format_text("%s, through %s%s", place, wire->chip->name,
				    wire->has_reset_circuit ? " and D1; also R2 and C1" : "");
	if (wire->series_resistor)
		place = format_text("%s and %s", place, wire->series_resistor);
	if (wire->pull_resistor)
		place = format_text("%s; also %s to %s", place, wire->pull_resistor,
				    rails[wire->rail].name);
	print_wire_to(wire, place);
}

static void print_ties(const struct chip *chip, enum rail rail, bool has_resistor)
{
	struct strings pins = {};

	for (const struct tie *tie = chip->ties; tie < chip->ties + chip->tie_count; tie++)
		if (tie->rail == rail && tie->has_resistor == has_resistor)
			add_string(&pins, tie->pin);
	if (pins.count)
		print_item(format_text("%s: %s%s", join_strings(&pins, ", "),
				       rail == RAIL_3V3 ? place_of_rail(rail) : rails[rail].name,
				       has_resistor ? ", each through " UNUSED_OHMS : ""));
}

static void print_steering(const struct chip *chip)
{
	const struct wire *wire = chip->steering;

	if (chip->is_steered_by_pi)
		printf("  " STEERING_PIN ": GPIO %d, which is %s at 3.3 V\n", wire->gpio,
		       wire->name);
	else
		printf("  " STEERING_PIN ": %s pin %s, which is %s at 5 V\n", wire->chip->name,
		       wire->chip->module_pins[wire->channel], wire->name);
}

static void print_enable(const struct chip *chip)
{
	printf("\nQ2, an NPN transistor:\n"
	       "  collector: %s pin " ENABLE_PIN "; R5 to 5 V\n"
	       "  base: R6 to %s; R7 to ground\n"
	       "  emitter: ground\n", chip->name, place_of_rail(RAIL_3V3));
}

static void print_chip(const struct circuit *circuit, const struct chip *chip)
{
	printf("\n%s, a %s:\n", chip->name, chip->part);
	for_each_wire(wire, circuit) {
		if (wire->chip == chip)
			printf("  %-7.*s to pin %-8s and pin %-8s to %s%s%s\n",
			       (int)strcspn(wire->place, ","), wire->place,
			       chip->pi_pins[wire->channel], chip->module_pins[wire->channel],
			       wire->name, wire->series_resistor ? ", through " : "",
			       wire->series_resistor ?: "");
	}
	if (chip->steering)
		print_steering(chip);
	for (int rail = RAIL_COUNT - 1; rail >= 0; rail--)
		print_ties(chip, rail, false);
	print_ties(chip, RAIL_GROUND, true);
	if (chip->is_enabled_by_q2)
		print_enable(chip);
}

void print_wires(const struct circuit *circuit)
{
	putchar('\n');
	print_paragraph(0, "%s", FINDING_PIN_1);
	putchar('\n');
	print_wire_heading(circuit);
	for_each_wire(wire, circuit)
		print_wire(wire);
	for (int i = 0; i < circuit->chip_count; i++)
		print_chip(circuit, &circuit->chips[i]);
}

void print_advice(const struct strings *advice)
{
	for_each_string(paragraph, advice) {
		putchar('\n');
		print_paragraph(0, "%s", paragraph);
	}
}

void print_parts(const struct circuit *circuit)
{
	for_each_string(part, &circuit->parts)
		print_item(part);
}

void print_warnings(const struct strings *warnings)
{
	if (warnings->count)
		putchar('\n');
	for_each_string(warning, warnings)
		print_paragraph(0, "Warning: %s", warning);
}

void print_circuit(const struct circuit *circuit)
{
	printf("%s\n\n", circuit->title);
	print_paragraph(0, "%s", circuit->introduction);
	print_wires(circuit);
	print_advice(&circuit->advice);
	print_advice(&circuit->asides);
	puts("\nParts:");
	print_parts(circuit);
	print_warnings(&circuit->warnings);
	print_warnings(&circuit->possible_clashes);
}
