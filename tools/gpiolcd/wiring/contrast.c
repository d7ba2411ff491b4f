// SPDX-License-Identifier: GPL-2.0-only
/* The supply for a module's contrast. One model is sold with and without a negative voltage. */

#include "wiring.h"

#define CODE_WITH_NEGATIVE	'V'
#define CODE_WITHOUT_NEGATIVE	'N'

static const char *const contrast_ends[] = {
	[CONTRAST_GROUND] = "ground",
	[CONTRAST_VOUT] = "VOUT",
	[CONTRAST_VEE] = "VEE",
	[CONTRAST_OWN_NEGATIVE] = "a negative supply of your own",
	[CONTRAST_VEE_OR_OWN] = "VEE or, if the board makes none, a negative supply of your own",
	[CONTRAST_UNKNOWN] = "ground or a negative supply",
};

/* The letter after the second dash of a Winstar graphic module's number, or 0 */
static int special_code_of(const char *part_number)
{
	const char *options = strpbrk(part_number, "-_");
	const char *code = options ? strpbrk(options + 1, "-_") : NULL;

	return code && !strncasecmp(part_number, "WG", 2) ? toupper((unsigned char)code[1]) : 0;
}

/* @part_number is whatever name the user gave. */
enum contrast_supply contrast_supply_of(const struct lcd_board *board, const char *part_number)
{
	enum contrast_supply supply = board->contrast_supply;
	int code = special_code_of(part_number);

	if (supply != CONTRAST_VEE && supply != CONTRAST_VEE_OR_OWN)
		return supply;
	if (code == CODE_WITH_NEGATIVE)
		return CONTRAST_VEE;

	return code == CODE_WITHOUT_NEGATIVE ? CONTRAST_OWN_NEGATIVE : supply;
}

static const char *describe_special_code(const struct circuit *circuit, const char *part_number)
{
	enum contrast_supply supply = circuit->contrast_supply;

	if (supply != circuit->board->contrast_supply)
		return supply == CONTRAST_VEE ? " By its part number, yours makes its own VEE." :
						" By its part number, yours makes no VEE.";
	if (supply == CONTRAST_GROUND && special_code_of(part_number) == CODE_WITH_NEGATIVE)
		return " By its part number, yours makes a negative voltage, and we do not know on "
		       "which pin: check every pin against its own sheet first.";
	if (supply == CONTRAST_VEE_OR_OWN && circuit->board->sheet_part)
		return " A part with V after its last dash makes its own.";

	return "";
}

/* The sheets of a T6963C, an HD61830 and an SBN1661 ask for the logic's supply first. */
static void describe_supply_order(struct circuit *circuit, enum controller controller)
{
	if (circuit->contrast_supply == CONTRAST_GROUND || circuit->contrast_supply == CONTRAST_VEE)
		return;

	if (controller == CONTROLLER_T6963C || controller == CONTROLLER_LC7981 ||
	    controller == CONTROLLER_SED1520)
		add_string(&circuit->advice,
			   "Switch a negative supply of your own on after the 5 V, and off before "
			   "it. One that comes before the controller is running can damage the "
			   "module for good.");
}

void describe_contrast(struct circuit *circuit, const struct overlay *overlay)
{
	const struct lcd_board *board = circuit->board;
	enum contrast_supply supply = circuit->contrast_supply;

	if (supply == CONTRAST_NONE)
		return;

	add_printf(&circuit->advice,
		   "Contrast: RV1 has its wiper on VO, one end on %s, and the other on %s%s.%s "
		   "%s%s",
		   rails[supply == CONTRAST_VOUT ? RAIL_GROUND : RAIL_5V].name,
		   contrast_ends[supply], board->end_stop ? " through R2" : "",
		   describe_special_code(circuit, overlay->given_name), board->contrast,
		   supply == CONTRAST_GROUND || supply == CONTRAST_VOUT ?
			   "" : " Keep every negative voltage away from the Pi and the buffers.");
	describe_supply_order(circuit, overlay->module->controller);
}
