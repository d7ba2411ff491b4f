// SPDX-License-Identifier: GPL-2.0-only
/* Puts a circuit together: which board it is for, its wires, its advice, and its config.txt. */

#include "config/config.h"
#include "link/link.h"
#include "wiring.h"

/* These stand in when the parameters describe some module other than the catalogue's. */
static const struct lcd_board unlisted_oled = { .is_oled = true };
static const struct lcd_board unlisted_board = {
	.pins = { LABEL_VO, LABEL_A, LABEL_K },
	.contrast_supply = CONTRAST_UNKNOWN,
	.negative_supply = "the voltage that your module's sheet gives, if any",
	.contrast = "Your module's sheet says which, and gives the limit.",
};

static void describe_module(struct circuit *circuit, const struct hookup *hookup, bool as_listed)
{
	const struct lcd_listing *module = hookup->overlay.module;
	const struct probe *probe = &hookup->probe;
	unsigned int width = probe->text ? probe->text->columns : probe->panel->glass.width;
	unsigned int height = probe->text ? probe->text->rows : probe->panel->glass.height;

	circuit->title = format_text("%s: %ux%u, %s", as_listed ? module->name : "Your module",
				     width, height, controllers[module->controller].name);

	if (!as_listed && !link_of(module)->has_expander)
		circuit->introduction = format_text("These parameters describe a module other than "
						    "the %s, and we do not know its header. So "
						    "there are no pin numbers here: go by the "
						    "labels on your board. If 'gpiolcd modules "
						    "%ux%u' lists it, give that name instead.",
						    module->name, width, height);
	else if (module->board->is_numbered)
		circuit->introduction = format_text("The pin numbers are right only if your board "
						    "has %s. If it has not, look for it in "
						    "'gpiolcd modules'.",
						    module->board->labels);
	else
		circuit->introduction = format_text("This is for a board with %s. Such boards have "
						    "their pins in different orders, so go by the "
						    "labels on yours. 'gpiolcd modules' lists the "
						    "other kinds.",
						    module->board->labels);

	if (module->board->has_3v3_twin)
		circuit->introduction = format_text("A board that is sold for 3.3 V looks the same, and "
						    "this circuit could destroy it. For such a "
						    "board, or if you cannot tell, use %s-3v3%s. "
						    "%s", module->name,
						    as_listed ? "" : ", with the same parameters",
						    circuit->introduction);
}

static void add_config(struct circuit *circuit, const struct overlay *overlay)
{
	char *spec = spec_of(overlay, -1, NULL);

	if (!overlay->text && !overlay_parameter(overlay, "fb")) {
		spec = format_text("%s,fb=%d", spec, RECOMMENDED_FB);
		add_printf(&circuit->asides,
			   "With fb=%1$d, a Raspberry Pi's kernel always makes the panel /dev/fb%1$d, "
			   "so that it never takes the console from HDMI.", RECOMMENDED_FB);
	}

	if (bus_line_of(overlay))
		add_string(&circuit->config, bus_line_of(overlay));
	config_lines(spec, &circuit->config);
}

static const struct lcd_board *board_of(const struct overlay *overlay, bool as_listed)
{
	if (as_listed || link_of(overlay->module)->has_expander)
		return overlay->module->board;
	if (overlay->module->board->is_3v3)
		return &unknown_st7920_3v3_board;
	if (overlay_has(overlay, "gpiolcd,ws0010"))
		return &unlisted_oled;

	return controllers[overlay->module->controller].any_board ?: &unlisted_board;
}

void build_circuit(struct circuit *circuit, const struct hookup *hookup, bool reads)
{
	bool as_listed = !hookup->is_board_unknown && hookup_fits(hookup, hookup->overlay.module);
	const struct overlay *overlay = &hookup->overlay;
	const struct lcd_board *board = board_of(overlay, as_listed);

	*circuit = (struct circuit){
		.board = board,
		.supply = board->is_3v3 ? RAIL_3V3 : RAIL_5V,
		.contrast_supply = contrast_supply_of(board, overlay->given_name),
		.backlight = backlight_of(board, overlay->given_name),
		.has_inverter = overlay->gpio[PIN_BL] != UNWIRED &&
				!link_of(overlay->module)->has_expander &&
				(dt_cell(overlay->display, "backlight-gpios", 2, 0) ||
				 dt_cell(overlay->display, "pwms", 3, 0)),
		.is_dimmed = overlay_has(overlay, "pwms") && overlay->gpio[PIN_CL] == UNWIRED,
	};
	describe_module(circuit, hookup, as_listed);
	add_wires(circuit, hookup);
	add_buffers(circuit, hookup, reads);
	add_protection(circuit, hookup);
	add_advice(circuit, hookup, reads);
	list_parts(circuit);
	find_parameter_warnings(hookup, &circuit->warnings);
	find_pin_warnings(hookup, &circuit->warnings);
	find_possible_clashes(hookup, &circuit->possible_clashes);
	add_config(circuit, overlay);
}
