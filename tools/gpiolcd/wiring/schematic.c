// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws every wire of a circuit, in rows. Each of the module's pins has one:
 *
 *	from the Pi's header ------[ in   part   out ]------[ number  name ]
 */

#include "pi/pi.h"
#include "svg.h"

#define ROW		24
#define X_LABEL		690
#define X_PART		700
#define PART_WIDTH	210
#define X_PART_END	(X_PART + PART_WIDTH)
#define X_JOINT		(X_PART_END + 72)
#define X_SERIES	(X_PART_END + 40)
#define X_MODULE	1130
#define MODULE_WIDTH	100

/* A resistor, a capacitor or a diode is this long. */
#define SYMBOL		36

/* The colour of a wire that does not come straight from the Pi */
#define PLAIN		"#444"

/* Takes the next row, and returns the point at its height that is @x across. */
static struct point next_row(struct page *page, int x)
{
	draw_box(page, X_MODULE, page->y, MODULE_WIDTH, ROW, "module");
	page->y += ROW;

	return (struct point){ x, page->y - ROW / 2 };
}

static struct point across(struct point point, int x)
{
	return (struct point){ x, point.y };
}

static void from_header(struct page *page, int header_pin, const char *label, struct point to)
{
	tap_header(page, header_pin, to);
	draw_text(page, min(to.x - 10, X_LABEL), to.y - 4, "small end", label);
}

static void from_rail(struct page *page, enum rail rail, struct point to)
{
	from_header(page, rails[rail].header_pin, place_of_rail(rail), to);
}

static void from_gpio(struct page *page, const struct wire *wire, struct point to)
{
	if (wire->gpio != UNWIRED) {
		from_header(page, header_pin_of(wire->gpio), place_of_gpio(wire->gpio), to);
		return;
	}

	draw_wire(page, across(to, X_LABEL - 140), to, PLAIN);
	draw_text(page, X_LABEL, to.y - 4, "small end", wire->place);
}

static void draw_module_pin(struct page *page, const struct wire *wire, int y)
{
	draw_terminal(page, (struct point){ X_MODULE, y }, "module", wire->name);
	if (wire->number)
		draw_text(page, X_MODULE + 28, y + 5, "end", format_text("%d", wire->number));
	draw_text(page, X_MODULE + 40, y + 5, "bold", wire->name);
}

static void to_module(struct page *page, struct point from, const struct wire *wire)
{
	draw_wire(page, from, across(from, X_MODULE), PLAIN);
	draw_module_pin(page, wire, from.y);
}

/* @label is such as "R1: 220 Ohm", and its first letter chooses the shape. Returns its end. */
static struct point draw_symbol(struct page *page, struct point at, const char *label)
{
	struct point end = across(at, at.x + SYMBOL);
	const char *name = strndup(label, strcspn(label, ":"));

	/* A diode's cathode is on the left, so a buffer can only pull the module's pin low. */
	if (*label == 'C' || *label == 'D')
		fprintf(page->out, "<path class=\"symbol\" d=\"M%d %d%s\"/>\n", at.x, at.y,
			*label == 'C' ? "h14m0 -9v18m8 0v-18m0 9h14" :
					"h11m0 -7v14m0 -7l14 -7v14zm14 0h11");
	else
		draw_box(page, at.x, at.y - 6, SYMBOL, 12, "part");

	draw_terminal(page, at, name, "left");
	draw_terminal(page, end, name, "right");
	draw_text(page, end.x + 2, at.y - 4, "small", label);

	return end;
}

/* A part that goes from a rail to the wire of an earlier row, which is at @joint */
static void hang_from(struct page *page, struct point joint, enum rail rail, const char *label)
{
	struct point at = next_row(page, X_PART), corner = across(at, joint.x);

	from_rail(page, rail, at);
	draw_wire(page, draw_symbol(page, at, label), corner, PLAIN);
	draw_wire(page, corner, joint, PLAIN);
	draw_joint(page, corner, PLAIN);
	draw_joint(page, joint, PLAIN);
}

static void draw_reset_circuit(struct page *page, struct point joint)
{
	hang_from(page, joint, RAIL_5V, "R2: " RESET_OHMS);
	hang_from(page, joint, RAIL_GROUND, "C1: " RESET_FARADS);
}

/* Begins a box that has its name in this row, and pins in @rows more. */
static void open_box(struct page *page, const char *title, int rows)
{
	draw_box(page, X_PART, page->y + 4, PART_WIDTH, (1 + rows) * ROW - 4, "part");
	draw_text(page, X_PART + 6, next_row(page, 0).y + 8, "small bold", title);
}

/* Names a pin on the box's left or right edge, and returns its place. */
static struct point draw_box_pin(struct page *page, struct point at, const char *part,
				 const char *pin)
{
	bool is_left = at.x == X_PART;

	draw_text(page, at.x + (is_left ? 6 : -6), at.y + 4, is_left ? "small" : "small end", pin);
	draw_terminal(page, at, part, pin);

	return at;
}

static struct point next_input(struct page *page, const char *part, const char *pin)
{
	return draw_box_pin(page, next_row(page, X_PART), part, pin);
}

/* A part that takes 5 V and makes something of it. Returns its output. */
static struct point draw_source(struct page *page, const char *part)
{
	struct point last;

	open_box(page, part, 2);
	from_rail(page, RAIL_5V, next_input(page, part, "input"));
	last = next_input(page, part, "ground");
	from_rail(page, RAIL_GROUND, last);

	return draw_box_pin(page, across(last, X_PART_END), part, "output");
}

static void draw_tie(struct page *page, const struct chip *chip, const struct tie *tie)
{
	struct point at = next_input(page, chip->name, tie->pin);
	struct point resistor = across(at, X_PART - 100);

	if (!tie->has_resistor) {
		from_rail(page, tie->rail, at);
		return;
	}

	from_header(page, rails[tie->rail].header_pin, rails[tie->rail].name, resistor);
	draw_wire(page, draw_symbol(page, resistor, UNUSED_OHMS), at, PLAIN);
}

/* Returns a point on the wire between the chip and the module. */
static struct point draw_channel(struct page *page, const struct wire *wire)
{
	const struct chip *chip = wire->chip;
	struct point at = next_input(page, chip->name, chip->pi_pins[wire->channel]);
	struct point diode = across(at, X_PART_END + 8);

	from_gpio(page, wire, at);
	at = draw_box_pin(page, across(at, X_PART_END), chip->name,
			  chip->module_pins[wire->channel]);
	if (wire->has_reset_circuit) {
		draw_wire(page, at, diode, PLAIN);
		at = draw_symbol(page, diode, "D1");
	}
	if (wire->series_resistor) {
		draw_wire(page, at, across(at, X_SERIES), PLAIN);
		at = draw_symbol(page, across(at, X_SERIES),
				 format_text("%s: " SERIES_OHMS, wire->series_resistor));
	}
	to_module(page, at, wire);

	return across(at, X_JOINT);
}

/* Draws a chip's last pin, its enable, and below the chip what drives that. */
static void draw_enable(struct page *page, const struct chip *chip)
{
	struct point enable = next_row(page, X_PART_END), collector, base;
	struct point corner = across(enable, X_PART_END + 30);

	draw_wire(page, draw_box_pin(page, enable, chip->name, ENABLE_PIN), corner, PLAIN);
	open_box(page, "Q2: NPN transistor", 2);
	collector = next_input(page, "Q2", "emitter");
	from_rail(page, RAIL_GROUND, collector);
	collector = draw_box_pin(page, across(collector, X_PART_END), "Q2", "collector");
	base = draw_box_pin(page, next_row(page, X_PART_END), "Q2", "base");
	draw_wire(page, corner, across(collector, corner.x), PLAIN);
	draw_wire(page, collector, across(collector, corner.x), PLAIN);
	draw_wire(page, base, across(base, X_PART_END + 15), PLAIN);

	next_row(page, 0);
	hang_from(page, across(base, X_PART_END + 15), RAIL_3V3, "R6: " PULL_OHMS);
	hang_from(page, across(base, X_PART_END + 15), RAIL_GROUND, "R7: " DIVIDER_OHMS);
	hang_from(page, across(collector, corner.x), RAIL_5V, "R5: " PULL_OHMS);
}

/* @rows has the height of each of the chip's channels. Each resistor's wire has its own track. */
static void draw_pulls(struct page *page, const struct circuit *circuit, const int *rows)
{
	for_each_wire(wire, circuit) {
		struct point joint = { X_MODULE - 58 + 8 * wire->channel, rows[wire->channel] };

		if (wire->pull_resistor)
			hang_from(page, joint, wire->rail,
				  format_text("%s: " PULL_OHMS, wire->pull_resistor));
	}
}

/* Returns where a shifter's DIR waits for a wire from the next chip, if it does. */
static struct point draw_steering(struct page *page, const struct chip *chip)
{
	struct point at = next_row(page, chip->is_steered_by_pi ? X_PART : X_PART_END);

	draw_box_pin(page, at, chip->name, STEERING_PIN);
	if (chip->is_steered_by_pi)
		from_gpio(page, chip->steering, at);
	else
		draw_wire(page, at, across(at, X_PART_END + 30), PLAIN);

	return across(at, X_PART_END + 30);
}

static void draw_chips(struct page *page, const struct circuit *circuit)
{
	const struct chip *first = circuit->chips;
	struct point steering = {};

	for (const struct chip *chip = first; chip < first + circuit->chip_count; chip++) {
		const struct wire *reset = NULL;
		struct point reset_joint;
		int rows[CHIP_CHANNELS] = {};

		open_box(page, format_text("%s: %s", chip->name, chip->part),
			 chip->tie_count + chip->used + !!chip->steering + chip->is_enabled_by_q2);
		for (int i = 0; i < chip->tie_count; i++)
			draw_tie(page, chip, &chip->ties[i]);

		for_each_wire(wire, circuit) {
			struct point joint;

			if (wire->chip == chip && wire->has_reset_circuit)
				reset = wire;
			if (wire->chip != chip || wire->has_reset_circuit)
				continue;

			joint = across(draw_channel(page, wire), steering.x);
			rows[wire->channel] = joint.y;
			if (wire == first->steering && !first->is_steered_by_pi) {
				draw_wire(page, steering, joint, PLAIN);
				draw_joint(page, joint, PLAIN);
			}
		}

		/* These come last, so that their wires can go on below the box. */
		if (chip->steering)
			steering = draw_steering(page, chip);
		if (chip->is_enabled_by_q2) {
			draw_enable(page, chip);
			draw_pulls(page, circuit, rows);
		}
		reset_joint = reset ? draw_channel(page, reset) : (struct point){};
		next_row(page, 0);
		if (reset)
			draw_reset_circuit(page, reset_joint);
	}
}

/* Takes the far end of the potentiometer, which is at @at, to its supply. */
static void draw_contrast_supply(struct page *page, const struct circuit *circuit, struct point at)
{
	const struct lcd_board *board = circuit->board;
	struct point output, corner = across(at, X_JOINT);

	if (board->end_stop) {
		draw_wire(page, at, across(at, at.x + 20), PLAIN);
		at = draw_symbol(page, across(at, at.x + 20),
				 format_text("R2: %s", board->end_stop));
	}

	for_each_wire(wire, circuit) {
		if (wire->kind != WIRE_CONTRAST_SOURCE)
			continue;

		to_module(page, at, wire);
		draw_text(page, X_MODULE - 8, at.y - 4, "small end",
			  wire->label == LABEL_VEE ? "negative!" : "about 6 V!");
		return;
	}

	if (circuit->contrast_supply == CONTRAST_GROUND) {
		from_rail(page, RAIL_GROUND, at);
		return;
	}

	output = draw_source(page, "negative supply");
	draw_wire(page, at, corner, PLAIN);
	draw_wire(page, corner, across(output, corner.x), PLAIN);
	draw_wire(page, across(output, corner.x), output, PLAIN);
	next_row(page, 0);
}

static void draw_potentiometer(struct page *page, const struct circuit *circuit,
			       const struct wire *wire)
{
	bool takes_vout = circuit->contrast_supply == CONTRAST_VOUT;
	struct point near = next_row(page, X_PART + 8), wiper = next_row(page, X_PART + 16);
	struct point far = next_row(page, near.x);
	struct point top = { near.x, wiper.y - 14 }, bottom = { near.x, wiper.y + 14 };

	from_rail(page, takes_vout ? RAIL_GROUND : RAIL_5V, near);
	draw_wire(page, near, top, PLAIN);
	draw_wire(page, bottom, far, PLAIN);
	draw_box(page, X_PART, top.y, 16, bottom.y - top.y, "part");
	fprintf(page->out, "<path class=\"symbol\" d=\"M%d %dl8 -5m-8 5l8 5\"/>\n", wiper.x,
		wiper.y);
	draw_terminal(page, top, "RV1", "near end");
	draw_terminal(page, wiper, "RV1", "wiper");
	draw_terminal(page, bottom, "RV1", "far end");
	draw_text(page, X_PART + 34, wiper.y - 4, "small", "RV1: " CONTRAST_OHMS ", its middle leg");
	to_module(page, wiper, wire);
	draw_contrast_supply(page, circuit, far);
}

static void draw_switch(struct page *page, const struct circuit *circuit, const struct wire *wire)
{
	struct point output, at;

	if (circuit->has_inverter) {
		open_box(page, "inverter", 3);
		from_rail(page, RAIL_3V3, next_input(page, "inverter", "supply"));
		from_rail(page, RAIL_GROUND, next_input(page, "inverter", "ground"));
		at = next_input(page, "inverter", "input");
		from_gpio(page, wire, at);
		output = draw_box_pin(page, across(at, X_PART_END), "inverter", "output");
	}

	open_box(page, "Q1: MOSFET", 2);
	if (circuit->has_inverter) {
		at = draw_box_pin(page, next_row(page, X_PART_END), "Q1", "gate");
		draw_wire(page, output, across(output, X_JOINT), PLAIN);
		draw_wire(page, across(output, X_JOINT), across(at, X_JOINT), PLAIN);
		draw_wire(page, across(at, X_JOINT), at, PLAIN);
	} else {
		from_gpio(page, wire, next_input(page, "Q1", "gate"));
	}

	at = next_input(page, "Q1", "source");
	if (circuit->is_dimmed)
		from_header(page, BACKLIGHT_GROUND_PIN,
			    format_text("own lead: ground, header pin %d", BACKLIGHT_GROUND_PIN),
			    at);
	else
		from_rail(page, RAIL_GROUND, at);
	to_module(page, draw_box_pin(page, across(at, X_PART_END), "Q1", "drain"), wire);
}

/* Draws a pin of the module that is neither behind a chip nor the potentiometer's supply. */
static void draw_other_pin(struct page *page, const struct circuit *circuit,
			   const struct wire *wire)
{
	struct point at;

	switch (wire->kind) {
	case WIRE_GPIO:
		at = next_row(page, X_MODULE);
		from_gpio(page, wire, at);
		draw_module_pin(page, wire, at.y);
		break;
	case WIRE_RAIL:
		at = next_row(page, X_MODULE);
		from_header(page, rails[wire->rail].header_pin, wire->place, at);
		draw_module_pin(page, wire, at.y);
		break;
	case WIRE_RESISTOR:
		at = next_row(page, X_PART);
		from_rail(page, wire->rail, at);
		to_module(page, draw_symbol(page, at, wire->resistor), wire);
		break;
	case WIRE_RESET_CIRCUIT:
		at = next_row(page, X_JOINT);
		to_module(page, at, wire);
		draw_reset_circuit(page, at);
		break;
	case WIRE_REGULATOR:
		at = draw_source(page, "VR1");
		to_module(page, at, wire);
		next_row(page, 0);
		hang_from(page, across(at, X_JOINT), RAIL_GROUND, "C1: " REGULATOR_FARADS);
		break;
	case WIRE_CLOCK:
		to_module(page, draw_source(page, "2 kHz clock"), wire);
		break;
	case WIRE_POTENTIOMETER:
		draw_potentiometer(page, circuit, wire);
		break;
	case WIRE_SWITCH:
		draw_switch(page, circuit, wire);
		break;
	case WIRE_OPEN:
		at = next_row(page, X_MODULE);
		draw_text(page, X_MODULE - 8, at.y + 4, "small end", wire->place);
		draw_module_pin(page, wire, at.y);
		break;
	case WIRE_CONTRAST_SOURCE:
		break;
	}
}

static void draw_capacitor(struct page *page, const struct capacitor *capacitor)
{
	struct point at = { X_PART, page->y + ROW }, end, corner = { at.x + SYMBOL, at.y + ROW };

	from_rail(page, capacitor->rail, at);
	end = draw_symbol(page, at, format_text("%s: %s, next to %s", capacitor->name,
						capacitor->value, capacitor->next_to));
	draw_wire(page, end, corner, PLAIN);
	from_rail(page, RAIL_GROUND, corner);
	page->y += 2 * ROW;
}

void draw_schematic(struct page *page, const struct circuit *circuit)
{
	make_room_for_header(page);
	draw_text(page, X_MODULE, page->y - 6, "bold", circuit->board->socket ?: "Module");

	draw_chips(page, circuit);
	for_each_wire(wire, circuit)
		if (!wire->chip)
			draw_other_pin(page, circuit, wire);
	for (int i = 0; i < circuit->capacitor_count; i++)
		draw_capacitor(page, &circuit->capacitors[i]);

	draw_header(page);
}
