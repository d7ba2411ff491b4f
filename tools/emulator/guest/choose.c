// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which module a person would have who wrote this overlay line. The parameters give its
 * size, its ROM and its straps. Its polarities and behaviour never come from them.
 */

#include <stdio.h>

#include "choose.h"

static const char *usual_model(const struct overlay *overlay)
{
	if (overlay->module->model)
		return overlay->module->model;

	if (overlay->gpio[PIN_CS3] != UNWIRED)
		return "ks0108-192";
	if (overlay_has(overlay, "gpiolcd,encoded-selects") &&
	    overlay_number(overlay, "gpiolcd,width", 0) == 192)
		return "ks0108-192-encoded";

	if (overlay->i2c_address && overlay->gpio[PIN_E] == 6)
		return "backpack-electrofun";
	if (overlay->i2c_address && overlay->gpio[PIN_E] == 4)
		return "backpack-mjkdz";

	return overlay->name;
}

static void choose_text(struct lcd_variant *variant, const struct overlay *overlay)
{
	static const char *const roms[] = {
		[ROM_CYRILLIC] = "cyrillic", [ROM_A00] = "a00", [ROM_A02] = "a02",
	};

	variant->width = overlay_number(overlay, "display-width-chars", 0);
	variant->height = overlay_number(overlay, "display-height-chars", 0);
	variant->linear = overlay_has(overlay, "gpiolcd,linear");
	variant->ws0010 = overlay_has(overlay, "gpiolcd,ws0010");
	variant->second_enable = overlay->gpio[PIN_E2] != UNWIRED;
	for (size_t rom = 1; rom < sizeof(roms) / sizeof(*roms); rom++)
		if (!strcmp(overlay_string(overlay, "gpiolcd,rom"), roms[rom]))
			variant->rom = rom;
}

/* @name is a model to take just as it is, or NULL. */
struct lcd_variant choose_model(const struct overlay *overlay, const char *name)
{
	struct lcd_variant variant = {};

	snprintf(variant.name, sizeof(variant.name), "%s", name ?: usual_model(overlay));
	if (name)
		return variant;

	if (overlay->text) {
		choose_text(&variant, overlay);
	} else {
		variant.width = overlay_number(overlay, "gpiolcd,width", 0);
		variant.height = overlay_number(overlay, "gpiolcd,height", 0);
		variant.font_width = overlay_number(overlay, "gpiolcd,font-width", 0);
		variant.fast = overlay_has(overlay, "gpiolcd,fast");
	}

	return variant;
}

/* The unwired pins that a person would strap high. Unused data lines have pull-ups in the chip. */
__u32 choose_straps(const struct overlay *overlay)
{
	__u32 high = PINS_DATA | PIN_BIT(PIN_BL) | PIN_BIT(PIN_VDD);

	if (!overlay_has(overlay, "gpiolcd,bus-80"))
		high |= PIN_BIT(PIN_RES);

	/* An unwired E is the /RD of an 80-family bus, where it is anything at all. */
	if (overlay->gpio[PIN_E] == UNWIRED && overlay_has(overlay, "cs-gpios"))
		high |= PIN_BIT(PIN_E);

	return high;
}
