// SPDX-License-Identifier: GPL-2.0-only
/* The modules: one with each overlay's name, and others with the same controllers. */

#include "controller.h"

extern const struct lcd_controller ks0108_model, lc7981_model, sed1520_model, st7920_model,
	t6963c_model;

#define CS1	PIN_BIT(PIN_CS1)
#define CS2	PIN_BIT(PIN_CS2)
#define CS3	PIN_BIT(PIN_CS3)

static const struct lcd_module modules[] = {
	{ "wg12232a", "wg12232a", &sed1520_model, 122, 32, 2, .strobed_by_selects = true },
	{ "sed1520-swapped", "wg12232a", &sed1520_model, 122, 32, 2, .strobed_by_selects = true,
	  .swapped = true },
	{ "sed1520-left-reversed", "wg12232a", &sed1520_model, 122, 32, 2,
	  .strobed_by_selects = true, .mirrored = 1 },
	{ "sed1520-reversed", "wg12232a", &sed1520_model, 122, 32, 2, .strobed_by_selects = true,
	  .mirrored = 3 },
	{ "sed1520-wrapping", "wg12232a", &sed1520_model, 122, 32, 2, .strobed_by_selects = true,
	  .column_wraps = true },
	{ "pg12232", "pg12232", &sed1520_model, 122, 32, 2, .needs_clock = true,
	  .select = { { CS1, 0 }, { CS2, 0 } } },

	{ "wg12864i", "wg12864i", &ks0108_model, 128, 64, 2, .column_wraps = true,
	  .select = { { CS1, CS1 }, { CS2, CS2 } } },
	{ "ks0108-no-wrap", "wg12864i", &ks0108_model, 128, 64, 2,
	  .select = { { CS1, CS1 }, { CS2, CS2 } } },
	{ "ks0108-low", "wg12864i", &ks0108_model, 128, 64, 2, .column_wraps = true,
	  .select = { { CS1, 0 }, { CS2, 0 } }, .backlight_low = true },
	{ "ks0108-192", "wg12864i", &ks0108_model, 192, 64, 3, .column_wraps = true,
	  .select = { { CS1, CS1 }, { CS2, CS2 }, { CS3, CS3 } } },
	{ "ks0108-192-low", "wg12864i", &ks0108_model, 192, 64, 3, .column_wraps = true,
	  .select = { { CS1, 0 }, { CS2, 0 }, { CS3, 0 } } },
	{ "ks0108-192-encoded", "wg12864i", &ks0108_model, 192, 64, 3, .column_wraps = true,
	  .select = { { CS1 | CS2, 0 }, { CS1 | CS2, CS2 }, { CS1 | CS2, CS1 } } },

	{ "wg24064b", "wg24064b", &lc7981_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .negative = true },
	{ "lc7981-2k", "wg24064b", &lc7981_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 2048, .negative = true },
	{ "lc7981-160x80", "wg12864i", &lc7981_model, 160, 80, 1, .select = { { CS1, 0 } },
	  .ram_size = 2048 },
	{ "lc7981-160x128", "wg24064b", &lc7981_model, 160, 128, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .negative = true },
	{ "lc7981-240x128", "wg24064b", &lc7981_model, 240, 128, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .negative = true },

	{ "wp1602d", "wp1602d", &hd44780_model, 16, 2, 1, .rom = ROM_CYRILLIC },
	{ "hd44780-8x2-a00", "wp1602d", &hd44780_model, 8, 2, 1, .rom = ROM_A00 },
	{ "hd44780-16x4-a02", "wp1602d", &hd44780_model, 16, 4, 1, .rom = ROM_A02 },
	{ "hd44780-20x4-a00", "wp1602d", &hd44780_model, 20, 4, 1, .rom = ROM_A00 },
	{ "hd44780-40x2-a02", "wp1602d", &hd44780_model, 40, 2, 1, .rom = ROM_A02 },
	{ "gpiolcd-hd44780", "blue", &hd44780_model, 16, 2, 1, .rom = ROM_A00,
	  .splits_16x1 = true },
	{ "hd44780-16x1-split", "blue", &hd44780_model, 16, 1, 1, .rom = ROM_A00,
	  .splits_16x1 = true },

	{ "gpiolcd-backpack", "blue", &hd44780_model, 16, 2, 1, .rom = ROM_A00, .splits_16x1 = true,
	  .backpack = BACKPACK_COMMON },
	{ "backpack-light-low", "blue", &hd44780_model, 16, 2, 1, .rom = ROM_A00,
	  .backpack = BACKPACK_COMMON, .backlight_low = true },
	{ "backpack-electrofun", "blue", &hd44780_model, 16, 2, 1, .rom = ROM_A00,
	  .splits_16x1 = true, .backpack = BACKPACK_ELECTROFUN, .backlight_low = true },
	{ "backpack-mjkdz", "blue", &hd44780_model, 16, 2, 1, .rom = ROM_A00, .splits_16x1 = true,
	  .backpack = BACKPACK_MJKDZ, .backlight_low = true },

	{ "gpiolcd-st7920", "wg12864i", &st7920_model, 128, 64, 1 },
	{ "gpiolcd-st7920-spi", "wg12864i", &st7920_model, 128, 64, 1, .serial = true },

	{ "gpiolcd-t6963c", "grey", &t6963c_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .font_width = 8 },
	{ "t6963c-font6", "grey", &t6963c_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .font_width = 6 },
	{ "t6963c-negative", "wg24064b", &t6963c_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .font_width = 8, .negative = true },
	{ "t6963c-lossy", "grey", &t6963c_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .font_width = 8, .loses_bytes = true },
	{ "t6963c-no-rc", "grey", &t6963c_model, 240, 64, 1, .select = { { CS1, 0 } },
	  .ram_size = 8192, .font_width = 8, .lacks_reset_circuit = true },
	{ }
};

/* Returns NULL after the last. */
const struct lcd_module *lcd_list(int index)
{
	return modules[index].name ? &modules[index] : NULL;
}

const struct lcd_module *lcd_find(const char *name)
{
	const struct lcd_module *module = modules;

	while (module->name && strcmp(module->name, name))
		module++;

	return module->name ? module : NULL;
}

/* Whether such a module could be built from the chips that this one has */
static bool can_have_size(const struct lcd_module *module, __u32 width, __u32 height)
{
	if (module->controller == &hd44780_model)
		return width <= 40 && height <= 4 && height != 3 &&
		       width * height <= 80U * module->chips;
	if (module->controller == &st7920_model)
		return width <= 256 && width % 16 == 0 &&
		       (height == 32 || (height == 64 && width <= 128));

	/* The chips with RAM of their own have only one size. */
	return module->ram_size && width <= 256 && height <= 128;
}

/* Returns false if there is no such module. A size that none could have is ignored. */
bool lcd_build(struct lcd_module *module, const struct lcd_variant *variant)
{
	const struct lcd_module *listed = lcd_find(variant->name);
	__u32 width, height;

	if (!listed)
		return false;

	*module = *listed;
	if (variant->second_enable) {
		module->second_enable = true;
		module->chips = 2;
	}

	width = variant->width ?: module->width;
	height = variant->height ?: module->height;
	if (can_have_size(module, width, height)) {
		module->width = width;
		module->height = height;
	}

	if (variant->font_width == 6)
		module->font_width = 6;
	if (variant->rom && variant->rom <= ROM_A02)
		module->rom = variant->rom;
	if (variant->fast)
		module->fast = module->serial;
	if (variant->linear)
		module->splits_16x1 = false;
	if (variant->ws0010) {
		module->ws0010 = true;
		module->looks = "wp1602d";
	}

	return true;
}
