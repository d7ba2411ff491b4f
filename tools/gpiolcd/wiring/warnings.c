// SPDX-License-Identifier: GPL-2.0-only
/* What is allowed in an overlay line, but is probably not what was meant. */

#include "boot/boot.h"
#include "hookup.h"
#include "link/link.h"

/* Saves the part of an overlay that reaches the system: all but its dormant fragments. */
static void *save_awake_part(struct overlay *overlay, size_t *size)
{
	for (struct dt_node *part = overlay->root->children; part; part = part->next)
		if (dt_child(part, "__dormant__"))
			dt_remove_child(part, dt_child(part, "__dormant__"));

	return dt_save(overlay->root, size);
}

static bool same_trees(struct overlay *a, struct overlay *b)
{
	size_t a_size, b_size;
	void *a_blob = save_awake_part(a, &a_size), *b_blob = save_awake_part(b, &b_size);
	bool same = a_size == b_size && !memcmp(a_blob, b_blob, a_size);

	free(a_blob);
	free(b_blob);

	return same;
}

/* Whether the tree comes out the same with two different values of a numeric parameter */
static bool changes_nothing(const struct overlay *overlay, int index)
{
	struct overlay off, on;
	bool same = overlay_open(&off, spec_of(overlay, index, "0")) &
		    overlay_open(&on, spec_of(overlay, index, "1"));

	same = same && same_trees(&off, &on);
	overlay_close(&off);
	overlay_close(&on);

	return same;
}

static bool has_no_effect(const struct hookup *hookup, int index)
{
	const struct overlay *overlay = &hookup->overlay;
	const struct parameter *parameter = &overlay->parameters[index];

	/*
	 * The parameters that choose an I2C bus take no number, so two values cannot be
	 * compared.
	 */
	if (!strncmp(parameter->name, "i2c", 3))
		return false;
	if (!strcmp(parameter->name, "linear"))
		return hookup->probe.text->columns != 16 || hookup->probe.text->rows != 1;
	if (!strcmp(parameter->name, "charset") && overlay_has(overlay, "gpiolcd,raw"))
		return true;

	return changes_nothing(overlay, index);
}

/* To the firmware, "off" is 0 and a bare name is 1, even where that is a GPIO's number. */
static void check_pin_value(const struct parameter *parameter, struct strings *warnings)
{
	if (strncmp(parameter->name, "pin_", 4) || isdigit((unsigned char)*parameter->value))
		return;

	if (has_name("n no off false", parameter->value))
		add_printf(warnings,
			   "%s=%s means GPIO 0. To do without that pin, leave the parameter out.",
			   parameter->name, parameter->value);
	else
		add_printf(warnings, "%1$s without a number means GPIO 1. Write %1$s=N, for GPIO N.",
			   parameter->name);
}

void find_parameter_warnings(const struct hookup *hookup, struct strings *warnings)
{
	const struct overlay *overlay = &hookup->overlay;

	for (int i = 0; i < overlay->parameter_count; i++) {
		const struct parameter *parameter = &overlay->parameters[i];

		check_pin_value(parameter, warnings);

		/*
		 * Only the last of a parameter is judged: a user overrides a board's own by
		 * repeating it.
		 */
		if (overlay_parameter(overlay, parameter->name) == parameter &&
		    has_no_effect(hookup, i))
			add_printf(warnings,
				   "%s has no effect with the other parameters as they are.",
				   parameter->name);
	}
}

static void check_function(const struct overlay *overlay, enum gpio_function function,
			   struct strings *warnings)
{
	const char *remedy = "That must stay switched off.";
	struct strings gpios = {}, moves = {};

	for (int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (function_of(gpio) == function && (gpios_of_overlay(overlay) & BIT(gpio)))
			add_printf(&gpios, "%d", gpio);
	if (!gpios.count)
		return;

	if (function == FUNCTION_EEPROM)
		remedy = "The firmware drives those lines at boot: choose others.";
	if (function == FUNCTION_I2S)
		moves = moves_away_from(overlay, gpios_of_function(function));
	if (moves.count)
		remedy = format_text("A sound HAT needs that. To leave it free, add %s",
				     join_strings(&moves, ","));

	add_printf(warnings, "GPIO %s: also used by %s. %s", join_strings(&gpios, ", "),
		   function_names[function], remedy);
}

/* What matters on some Pis only. "gpiolcd setup" looks at the Pi itself instead. */
void find_possible_clashes(const struct hookup *hookup, struct strings *warnings)
{
	const struct overlay *overlay = &hookup->overlay;
	bool is_long = false;

	if (link_of(overlay->module)->has_expander)
		return;

	for (int function = FUNCTION_EEPROM + 1; function < FUNCTION_COUNT; function++)
		if (function != (int)link_of(overlay->module)->bus)
			check_function(overlay, function, warnings);

	for (int pin = 0; pin < PIN_COUNT; pin++)
		is_long |= overlay->gpio[pin] != UNWIRED && !is_on_short_header(overlay->gpio[pin]);
	if (is_long)
		add_string(warnings, "These pins need a Pi with a 40-pin header.");
}

void find_pin_warnings(const struct hookup *hookup, struct strings *warnings)
{
	const struct overlay *overlay = &hookup->overlay;

	check_function(overlay, FUNCTION_EEPROM, warnings);
	if (overlay->gpio[PIN_CL] != UNWIRED && overlay->gpio[PIN_RES] != UNWIRED &&
	    !is_pulled_up(overlay->gpio[PIN_RES]) && !hookup_is_80_family(hookup))
		add_string(warnings, "RES falls when the Pi restarts, which ends power save while CL "
			   "is stopped. Put pin_reset on GPIO 0 to 8.");
	if (overlay->gpio[PIN_RES] == UNWIRED && hookup->probe.config.reset_picks_family)
		add_string(warnings, "This module's sheet demands an edge on RES after power-on, "
			   "and with no_reset it gets none. If it stays blank, give RES a GPIO.");
	if (overlay_has(overlay, "pwms"))
		add_string(warnings, "The PWM is shared with analogue audio: set dtparam=audio=off.");
}
