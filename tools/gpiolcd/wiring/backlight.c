// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module's backlight. One model is sold with many lights, and a resistor that suits one burns
 * the next. So a low value is given only for the very part that our sheet describes.
 */

#include "link/link.h"
#include "wiring.h"

/* At 5.25 V these pass 16 mA into the LED with the least drop, and 25 mA into a white one. */
#define OHMS_FOR_ANY_LED	"220 Ohm"
#define OHMS_FOR_WHITE		"100 Ohm"

/* This passes 16 mA too. */
#define OHMS_AT_3V3		"100 Ohm"

#define NEEDS_AN_INVERTER \
	"takes no resistor, and no 5 V. It needs an inverter of its own, whose output is at 100 V " \
	"or more: keep that away from the Pi, and from your fingers."

/* A Winstar number gives the light in the letter after its first dash, as in WG12864I-TMI. */
static const struct {
	const char *letters;
	const char *meaning;
} winstar_lights[] = {
	[BACKLIGHT_WHITE] = { "T", "is a white LED." },
	[BACKLIGHT_COLOURED] = { "YAROG", "is a coloured LED, but not the one in our sheet." },
	[BACKLIGHT_EL_OR_BLUE] = { "B", "is an EL foil, which " NEEDS_AN_INVERTER " On some parts "
					"that letter means a blue LED: if your sheet says so, "
					"give the name without its options." },
	[BACKLIGHT_EL] = { "DW", "is an EL foil, which " NEEDS_AN_INVERTER },
	[BACKLIGHT_CCFL] = { "F", "is a CCFL tube, which " NEEDS_AN_INVERTER },
	[BACKLIGHT_NONE] = { "N", "is not fitted." },
};

/* @part_number is whatever name the user gave. */
enum backlight backlight_of(const struct lcd_board *board, const char *part_number)
{
	const char *options = strpbrk(part_number, "-_");
	bool is_winstar = !strncasecmp(part_number, "WG", 2) || !strncasecmp(part_number, "WH", 2);

	if (board->sheet_part &&
	    same_name(strndup(part_number, strlen(board->sheet_part)), board->sheet_part))
		return BACKLIGHT_OF_THE_SHEET;

	for (size_t i = 0; i < ARRAY_SIZE(winstar_lights) && is_winstar && options; i++)
		if (winstar_lights[i].letters && options[1] &&
		    strchr(winstar_lights[i].letters, toupper((unsigned char)options[1])))
			return i;

	return BACKLIGHT_UNKNOWN;
}

/* Returns NULL if the light is no LED. */
const char *backlight_resistor(const struct circuit *circuit)
{
	switch (circuit->backlight) {
	case BACKLIGHT_OF_THE_SHEET:
		return circuit->board->sheet_resistor;
	case BACKLIGHT_WHITE:
		return OHMS_FOR_WHITE;
	case BACKLIGHT_UNKNOWN:
	case BACKLIGHT_COLOURED:
		return circuit->supply == RAIL_3V3 ? OHMS_AT_3V3 : OHMS_FOR_ANY_LED;
	default:
		return NULL;
	}
}

static char *describe_light(const struct circuit *circuit)
{
	const char *resistor = backlight_resistor(circuit), *part = circuit->board->sheet_part;
	const char *meaning = winstar_lights[circuit->backlight].meaning;

	if (circuit->backlight == BACKLIGHT_OF_THE_SHEET)
		return format_text("R1 is %s. That suits the %s alone, and would burn most other "
				   "lights.", resistor, part);
	if (!resistor)
		return format_text("leave A and K open. By its part number, yours %s", meaning);
	if (meaning)
		return format_text("by its part number, yours %s %s for R1 is safe for it, though "
				   "dim; go lower only as its sheet allows.", meaning, resistor);

	return format_text("we cannot tell which light yours has. %s for R1 is safe for any LED, "
			   "though a large one will be dim; go lower only as its sheet allows.%s",
			   resistor,
			   part ? format_text(" Your whole part number, as in 'gpiolcd wiring %s', "
					      "may tell us more.", part) : "");
}

static void describe_switch(struct circuit *circuit, int gpio)
{
	const struct wire *cathode = find_wire(circuit, LABEL_K);

	if (!cathode || cathode->kind != WIRE_SWITCH) {
		add_printf(&circuit->warnings, "This board has no backlight for GPIO %d to switch.",
			   gpio);
		return;
	}

	if (circuit->has_inverter)
		add_printf(&circuit->advice,
			   "Q1 has its drain on K and its source on ground. With bl_low, GPIO %d is "
			   "low for light, so it reaches the gate through an inverter that runs from "
			   "3.3 V.", gpio);
	else
		add_printf(&circuit->advice,
			   "Q1 has its drain on K, its source on ground, and its gate on GPIO %d. "
			   "Its sheet shows which leg is which.",
			   gpio);
	if (circuit->is_dimmed)
		add_printf(&circuit->advice,
			   "Give Q1's source a lead of its own to ground, header pin %d. On a "
			   "shared lead, a dimmed backlight makes the logic's ground bounce.",
			   BACKLIGHT_GROUND_PIN);
}

void describe_backlight(struct circuit *circuit, const struct overlay *overlay)
{
	if (find_wire(circuit, LABEL_A))
		add_printf(&circuit->advice, "Backlight: %s%s", describe_light(circuit),
			   backlight_resistor(circuit) ? " Never feed it from a GPIO." : "");
	if (circuit->board->has_backlight_pads && backlight_resistor(circuit))
		add_string(&circuit->advice,
			   "If the backlight stays dark, pins 19 and 20 may not be joined to it: "
			   "move those two wires to its own pads A and K.");
	if (overlay->gpio[PIN_BL] != UNWIRED && !link_of(overlay->module)->has_expander)
		describe_switch(circuit, overlay->gpio[PIN_BL]);
}
