// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "catalogue.h"
#include "words.h"

const struct controller_facts controllers[CONTROLLER_COUNT] = {
	[CONTROLLER_HD44780] = { .name = "HD44780", .driver = "hd44780", .is_text = true,
				 .sold_as = "hd44780 st7066 splc780 ks0066",
				 .any_board = &unknown_character_board },
	[CONTROLLER_ST7920] = { .name = "ST7920", .driver = "st7920", .sold_as = "st7920",
				.strap = LABEL_PSB, .any_board = &unknown_st7920_board },
	[CONTROLLER_KS0108] = { .name = "KS0108", .driver = "ks0108",
				.sold_as = "ks0108 ks0107 hd61202 nt7108 s6b0108 sbn0064" },
	[CONTROLLER_T6963C] = { .name = "T6963C", .driver = "t6963c",
				.sold_as = "t6963 ra6963 uci6963", .strap = LABEL_FS,
				.needs_reset = true, .any_board = &unknown_t6963c_board },
	[CONTROLLER_LC7981] = { .name = "LC7981", .driver = "lc7981", .sold_as = "lc7981 hd61830",
				.any_board = &unknown_lc7981_board },
	[CONTROLLER_SED1520] = { .name = "SED1520", .driver = "sed1520",
				 .sold_as = "sed1520 sbn1661" },
};

#define SIZE(columns, rows)	",display_width=" #columns ",display_height=" #rows

/*
 * The first row whose spec is an overlay's name alone is what that name stands for.
 * Rows of one board stand together. Never give a row a name that other boards carry too.
 */
const struct lcd_listing catalogue[CATALOGUE_MAX_ROWS] = {
	{ .name = "1602", .sold_as = "1602a lcd1602 wh1602b", .size = { 16, 2 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-hd44780",
	  .board = &ordinary_character_board },
	{ .name = "2004", .sold_as = "2004a lcd2004", .size = { 20, 4 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-hd44780" SIZE(20, 4),
	  .board = &ordinary_character_board },
	{ .name = "1604", .sold_as = "1604a lcd1604", .size = { 16, 4 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-hd44780" SIZE(16, 4),
	  .board = &ordinary_character_board },
	{ .name = "1601", .sold_as = "1601a lcd1601", .size = { 16, 1 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-hd44780" SIZE(16, 1),
	  .board = &ordinary_character_board, .remark = "the usual kind" },
	{ .name = "1601-linear", .size = { 16, 1 }, .controller = CONTROLLER_HD44780,
	  .spec = "gpiolcd-hd44780" SIZE(16, 1) ",linear", .board = &ordinary_character_board,
	  .remark = "if the right half stays blank as a 1601" },
	{ .name = "0802", .sold_as = "0802a", .size = { 8, 2 }, .controller = CONTROLLER_HD44780,
	  .spec = "gpiolcd-hd44780" SIZE(8, 2), .board = &unknown_character_board },
	{ .name = "2002", .sold_as = "2002a", .size = { 20, 2 }, .controller = CONTROLLER_HD44780,
	  .spec = "gpiolcd-hd44780" SIZE(20, 2), .board = &unknown_character_board },
	{ .name = "4002", .sold_as = "4002a", .size = { 40, 2 }, .controller = CONTROLLER_HD44780,
	  .spec = "gpiolcd-hd44780" SIZE(40, 2), .board = &unknown_character_board },
	{ .name = "4004", .sold_as = "4004a", .size = { 40, 4 }, .controller = CONTROLLER_HD44780,
	  .spec = "gpiolcd-hd44780,pin_en2=16", .board = &two_enables_board },
	{ .name = "1602-i2c", .sold_as = "1602a-i2c lcd1602-i2c", .size = { 16, 2 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-backpack", .board = &backpack_board },
	{ .name = "2004-i2c", .sold_as = "2004a-i2c lcd2004-i2c", .size = { 20, 4 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-backpack" SIZE(20, 4),
	  .board = &backpack_board },
	{ .name = "weh001602", .sold_as = "weh001602a 1602-oled", .size = { 16, 2 },
	  .controller = CONTROLLER_HD44780, .spec = "gpiolcd-hd44780,ws0010",
	  .board = &weh001602_board },
	{ .name = "wp1602d", .size = { 16, 2 }, .controller = CONTROLLER_HD44780,
	  .spec = "wp1602d", .board = &wp1602d_board },

	{ .name = "12864-st7920-spi", .size = { 128, 64 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920-spi", .board = &st7920_serial_board,
	  .remark = "wired serially, which is simplest and takes three signals" },
	{ .name = "12864-st7920-spi-3v3", .size = { 128, 64 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920-spi", .board = &st7920_serial_3v3_board,
	  .remark = "wired serially, at 3.3 V" },
	{ .name = "reprap", .sold_as = "reprapdiscount", .size = { 128, 64 },
	  .controller = CONTROLLER_ST7920, .spec = "gpiolcd-st7920-spi", .board = &reprap_board },
	{ .name = "12864-st7920", .sold_as = "lcd12864-st", .size = { 128, 64 },
	  .controller = CONTROLLER_ST7920, .spec = "gpiolcd-st7920", .board = &st7920_12864_board,
	  .remark = "wired in parallel, which takes up to eleven signals" },
	{ .name = "12864-st7920-3v3", .size = { 128, 64 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920", .board = &st7920_12864_3v3_board,
	  .remark = "wired in parallel, at 3.3 V" },
	{ .name = "14432-st7920", .size = { 144, 32 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920,width=144,height=32", .board = &unknown_st7920_board },
	{ .name = "19232-st7920", .size = { 192, 32 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920,width=192,height=32", .board = &unknown_st7920_board },
	{ .name = "14432-st7920-3v3", .size = { 144, 32 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920,width=144,height=32", .board = &unknown_st7920_3v3_board },
	{ .name = "19232-st7920-3v3", .size = { 192, 32 }, .controller = CONTROLLER_ST7920,
	  .spec = "gpiolcd-st7920,width=192,height=32", .board = &unknown_st7920_3v3_board },

	{ .name = "wg12864i", .size = { 128, 64 }, .controller = CONTROLLER_KS0108,
	  .spec = "wg12864i", .board = &wg12864i_board },
	{ .name = "12864-ks0108", .sold_as = "agm1264f", .size = { 128, 64 },
	  .controller = CONTROLLER_KS0108, .spec = "wg12864i",
	  .board = &ks0108_ground_first_board },
	{ .name = "gdm12864h", .sold_as = "adm12864h", .size = { 128, 64 },
	  .controller = CONTROLLER_KS0108, .spec = "wg12864i", .board = &gdm12864h_board },
	{ .name = "cfag12864b", .size = { 128, 64 }, .controller = CONTROLLER_KS0108,
	  .spec = "wg12864i,cs_low", .board = &cfag12864b_board, .model = "ks0108-low" },
	{ .name = "19264", .sold_as = "hj19264a erm19264-1", .size = { 192, 64 },
	  .controller = CONTROLLER_KS0108, .spec = "wg12864i,pin_cs3=4,cs_low",
	  .board = &ks0108_three_selects_board, .model = "ks0108-192-low" },
	{ .name = "jhd19264a", .sold_as = "erm19264-3", .size = { 192, 64 },
	  .controller = CONTROLLER_KS0108, .spec = "wg12864i,width=192,cs_encoded",
	  .board = &ks0108_encoded_board },

	{ .name = "24064-t6963c", .size = { 240, 64 }, .controller = CONTROLLER_T6963C,
	  .spec = "gpiolcd-t6963c", .board = &unknown_t6963c_board },
	{ .name = "dg24064", .sold_as = "dg-24064", .size = { 240, 64 },
	  .controller = CONTROLLER_T6963C, .spec = "gpiolcd-t6963c", .board = &dg24064_board },
	{ .name = "240128-t6963c", .size = { 240, 128 }, .controller = CONTROLLER_T6963C,
	  .spec = "gpiolcd-t6963c,height=128", .board = &unknown_t6963c_board },
	{ .name = "160128-t6963c", .size = { 160, 128 }, .controller = CONTROLLER_T6963C,
	  .spec = "gpiolcd-t6963c,width=160,height=128", .board = &unknown_t6963c_board },
	{ .name = "12864-t6963c", .size = { 128, 64 }, .controller = CONTROLLER_T6963C,
	  .spec = "gpiolcd-t6963c,width=128", .board = &unknown_t6963c_board },

	{ .name = "wg24064b", .size = { 240, 64 }, .controller = CONTROLLER_LC7981,
	  .spec = "wg24064b", .board = &wg24064b_board },
	{ .name = "240128-lc7981", .size = { 240, 128 }, .controller = CONTROLLER_LC7981,
	  .spec = "wg24064b,height=128", .board = &unknown_lc7981_board },

	{ .name = "wg12232a", .size = { 122, 32 }, .controller = CONTROLLER_SED1520,
	  .spec = "wg12232a", .board = &wg12232a_board },
	{ .name = "pg12232", .sold_as = "pg12232lrs", .size = { 122, 32 },
	  .controller = CONTROLLER_SED1520, .spec = "pg12232", .board = &pg12232_board },
	{ .name = "12232-e1e2", .size = { 122, 32 }, .controller = CONTROLLER_SED1520,
	  .spec = "wg12232a", .board = &sed1520_two_enables_board,
	  .remark = "electrically a WG12232A: E1 is its CS1, and E2 its CS2" },
};

/* Takes a module's name or an overlay's, in any letter case. Returns NULL if there is none. */
const struct lcd_listing *catalogue_find(const char *name)
{
	for_each_listing(row)
		if (same_name(row->name, name) || has_name(row->sold_as, name))
			return row;

	for_each_listing(row)
		if (same_name(row->spec, name))
			return row;

	return NULL;
}

bool catalogue_is_overlay_default(const struct lcd_listing *row)
{
	return !strchr(row->spec, ',') && catalogue_find(row->spec) == row;
}
