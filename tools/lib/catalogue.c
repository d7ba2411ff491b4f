// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wrong advice here can destroy a module or a Pi. Give a header only from a source
 * that you have read, and leave out whatever that source does not say.
 */

#include <ctype.h>
#include <string.h>

#include "catalogue.h"
#include "words.h"

#define DATA	"DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"

#define OWN_NEGATIVE	"a negative supply of your own"
#define NO_SHEET	"None: boards differ"

#define CHARACTER_CONTRAST	"VO is near 1 V. Keep it between 0 and 5 V."
#define KS0108_CONTRAST		"VDD - VO is about 9 V; your module's sheet has the limit."
#define T6963C_CONTRAST \
	"VDD - VO is roughly 12 V for 64 rows and 18 V for 128; your module's sheet has the limit."
#define ST7920_CONTRAST \
	"VO is positive, 3 to 7 V. Many boards have a trimmer of their own: then leave VO open."

#define HALVES_CAUTION \
	"Sources differ on which select is the left half: if the halves are swapped, swap the two."
#define PSB_CAUTION \
	"PSB must be high for the parallel bus. Some boards tie PSB to VDD, so never ground it or " \
	"put it on a GPIO: that would short the supply. Others tie it to ground, and work only " \
	"serially until that link is moved. Measure it against both before you strap it."

static const struct lcd_board ordinary_character = {
	.header = "VSS VDD VO RS RW E " DATA " A K",
	.labels = "16 pins in one row: 1 is VSS or GND, 2 is VDD, and 15 and 16 are A and K",
	.contrast_end = "ground",
	.contrast = CHARACTER_CONTRAST,
	.caution = "A few boards have A and K the other way round: go by their labels.",
	.source = "Winstar's WH1602B sheet; the University of Florida's LCD manual",
};

static const struct lcd_board unknown_character = {
	.other_pins = "VO A K",
	.labels = "RS, R/W and one E, often on two rows of pins",
	.contrast_end = "ground",
	.contrast = CHARACTER_CONTRAST,
	.source = NO_SHEET,
};

static const struct lcd_board two_enables = {
	.other_pins = "VO A K",
	.labels = "E1 and E2, usually on two rows of nine pins",
	.contrast_end = "ground",
	.contrast = CHARACTER_CONTRAST,
	.caution = "Its header is nothing like that of a 1602. E is marked E1.",
	.source = NO_SHEET,
};

static const struct lcd_board backpack = {
	.labels = "GND, VCC, SDA and SCL, and a chip marked PCF8574 on its back",
	.caution = "A PCF8574A answers at 0x3f: add addr=0x3f. A backpack feeds pin 1 with ground, "
		   "so it reverses the supply of a WP1602D.",
	.source = "NXP's PCF8574 sheet; the wirings in the duinoWitchery hd44780 library",
};

static const struct lcd_board weh001602 = {
	.header = "VSS VDD NC RS RW E " DATA " NC NC",
	.labels = "an OLED, with pins 3, 15 and 16 marked NC",
	.source = "Winstar's WEH001602 sheet",
};

static const struct lcd_board wp1602d = {
	.header = "VDD VSS VBT RS RW E " DATA,
	.labels = "14 pins: 1 is VDD, 2 is VSS, and 3 is VBT",
	.caution = "Pin 1 is VDD and pin 2 is VSS: the reverse of other character modules. VBT sets "
		   "the brightness, 2 to 3 V. It may draw 20 mA, too much for a 10 kOhm "
		   "potentiometer, so use a regulator.",
	.source = "Winstar's WP1602D sheet",
};

static const struct lcd_board st7920_12864 = {
	.header = "VSS VDD VO RS RW E " DATA " PSB NC RES VOUT A K",
	.labels = "20 pins: 15 is PSB and 16 is NC, where a KS0108 has CS1 and CS2",
	.contrast_end = "ground",
	.contrast = ST7920_CONTRAST,
	.caution = PSB_CAUTION,
	.source = "Sitronix's ST7920 sheet; a vendor's pin table for the LCD12864-ST",
};

static const struct lcd_board unknown_st7920 = {
	.other_pins = "VO PSB A K",
	.labels = "RS, R/W and E but no chip select, and ST7920 in the listing; PSB may be missing",
	.contrast_end = "ground",
	.contrast = ST7920_CONTRAST,
	.caution = PSB_CAUTION,
	.source = NO_SHEET,
};

static const struct lcd_board wg12864i = {
	.header = "VSS VDD VO RS RW E " DATA " CS1 CS2 RES VEE A K",
	.labels = "20 pins: 1 is VSS, 4 is D/I, and 15 and 16 are CS1 and CS2",
	.contrast_end = "VEE",
	.contrast = "VDD - VO is about 9 V, and must never pass 16.7 V.",
	.resistor = "2.7 Ohm, 0.5 W",
	.caution = "RS is marked D/I.",
	.source = "Winstar's WG12864I sheet",
};

static const struct lcd_board ks0108_ground_first = {
	.header = "VSS VDD VO RS RW E " DATA " CS1 CS2 RES VEE A K",
	.labels = "20 pins: 1 is VSS or GND, 7 is DB0, and 15 and 16 are CS1 and CS2",
	.contrast_end = "VEE",
	.contrast = KS0108_CONTRAST,
	.caution = "RS may be marked D/I. If the halves are swapped, add cs_low. Some boards have A "
		   "and K the other way round: go by their labels.",
	.source = "panel B of the Arduino GLCD library's manual; J. Valvano's AGM1264F notes",
};

static const struct lcd_board ks0108_supply_first = {
	.header = "VDD VSS VO " DATA " CS2 CS1 RES RW RS E VEE A K",
	.labels = "20 pins: 1 is VDD, 2 is VSS, 4 is DB0, and 17 is E",
	.contrast_end = "VEE",
	.contrast = KS0108_CONTRAST,
	.caution = "Pin 1 is VDD and pin 2 is VSS: the reverse of most 12864s. " HALVES_CAUTION,
	.source = "Linux's cfag12864b documentation; J. Valvano's GDM12864H notes",
};

static const struct lcd_board ks0108_three_selects = {
	.other_pins = "VO VEE A K",
	.labels = "three selects: CS1, CS2 and CS3",
	.contrast_end = "VEE",
	.contrast = KS0108_CONTRAST,
	.caution = "If the selects are active high, add cs_low=off.",
	.source = "The selects only: openGLCD's HJ19264A, and u8g2's ERM19264",
};

static const struct lcd_board ks0108_encoded = {
	.other_pins = "VO VEE A K",
	.labels = "192 dots wide with only two selects, CSA and CSB",
	.contrast_end = "VEE",
	.contrast = KS0108_CONTRAST,
	.caution = "CS1 is marked CSA, and CS2 CSB.",
	.source = "The selects only: openGLCD's JHD19264A",
};

static const struct lcd_board unknown_t6963c = {
	.other_pins = "VO VEE FS A K",
	.labels = "/WR, /RD, /CE, C/D and FS",
	.contrast_end = "VEE or, if the board has none, " OWN_NEGATIVE,
	.contrast = T6963C_CONTRAST,
	.caution = "The supply is often on pins 2 and 3, and not on 1 and 2.",
	.source = NO_SHEET,
};

static const struct lcd_board dg24064 = {
	.header = "FG VSS VDD VO RW E CS1 RS NC RES " DATA " FS NC",
	.labels = "20 pins: 1 is FG, 2 is VSS, 3 is VCC, 5 is /WR, 9 is NC, and 19 is FS",
	.contrast_end = OWN_NEGATIVE,
	.contrast = T6963C_CONTRAST,
	.caution = "The supply is on pins 2 and 3. VO is marked VLCD. The backlight is not on this "
		   "header.",
	.source = "Data Vision's DG-24064 sheet",
};

static const struct lcd_board wg24064b = {
	.header = "VSS VDD VO RS RW E " DATA " CS1 RES VEE FG A K",
	.labels = "20 pins: 4 is RS, 6 is E, and 15 is the one select; no /WR or FS",
	.contrast_end = "VEE",
	.contrast = "VDD - VO is about 12.5 V, and must never pass 15 V. VEE is -10 V.",
	.resistor = "15 Ohm, 0.5 W",
	.caution = "It is unreadable unlit. The 1.2 and 1.8 Ohm in its sheet would burn the white LED, "
		   "which takes 125 mA at most. Pins 19 and 20 are marked A/REV and K/FG.",
	.source = "Winstar's WG24064B sheet",
};

static const struct lcd_board unknown_lc7981 = {
	.other_pins = "VO VEE A K",
	.labels = "RS, R/W, E and one /CS, and a chip marked LC7981 or HD61830",
	.contrast_end = "VEE or, if the board has none, " OWN_NEGATIVE,
	.contrast = "VO is negative; your module's sheet has the voltage and its limit.",
	.caution = "If dark and light are swapped, add positive.",
	.source = NO_SHEET,
};

static const struct lcd_board wg12232a = {
	.header = "VSS VDD VO RS CS1 CS2 NC NC RW " DATA " RES A K",
	.labels = "20 pins: 4 is A0, 5 and 6 are CS1 and CS2, and 7 and 8 are NC",
	.contrast_end = "ground",
	.contrast = "VDD - VO is about 4.6 V. Keep VO between 0 and 5 V.",
	.resistor = "6.8 Ohm",
	.caution = "RS is marked A0.",
	.source = "Winstar's WG12232A sheet",
};

static const struct lcd_board pg12232 = {
	.header = "VSS VDD VO RS CS1 CS2 CL E RW " DATA " RES A K",
	.labels = "20 pins: 4 is A0, 5 and 6 are CS1 and CS2, 7 is CL, and 8 is E",
	.contrast_end = OWN_NEGATIVE,
	.contrast = "VDD - VO is about 6.3 V. The negative supply must lie between -1.3 V and -8 V.",
	.resistor = "6.8 Ohm",
	.caution = "RS is marked A0, and VO Vee. It has no CL from power-on until the driver starts, "
		   "which puts DC on the glass: do not leave it powered without its driver.",
	.source = "Powertip's PG12232 sheet",
};

#define SIZE(columns, rows)	",display_width=" #columns ",display_height=" #rows

/* The first row whose spec is an overlay's name alone is what that name stands for. */
const struct lcd_listing catalogue[] = {
	{ "1602", "1602a lcd1602 wh1602b", "16x2", "HD44780", "gpiolcd-hd44780",
	  &ordinary_character },
	{ "2004", "2004a lcd2004", "20x4", "HD44780", "gpiolcd-hd44780" SIZE(20, 4),
	  &ordinary_character },
	{ "1604", "1604a lcd1604", "16x4", "HD44780", "gpiolcd-hd44780" SIZE(16, 4),
	  &ordinary_character },
	{ "1601", "1601a lcd1601", "16x1", "HD44780", "gpiolcd-hd44780" SIZE(16, 1),
	  &ordinary_character },
	{ "1601-linear", "", "16x1", "HD44780", "gpiolcd-hd44780" SIZE(16, 1) ",linear",
	  &ordinary_character },
	{ "0802", "0802a", "8x2", "HD44780", "gpiolcd-hd44780" SIZE(8, 2), &unknown_character },
	{ "2002", "2002a", "20x2", "HD44780", "gpiolcd-hd44780" SIZE(20, 2), &unknown_character },
	{ "4002", "4002a", "40x2", "HD44780", "gpiolcd-hd44780" SIZE(40, 2), &unknown_character },
	{ "4004", "4004a", "40x4", "HD44780", "gpiolcd-hd44780,pin_en2=16", &two_enables },
	{ "1602-i2c", "1602a-i2c lcd1602-i2c", "16x2", "HD44780", "gpiolcd-backpack", &backpack },
	{ "2004-i2c", "2004a-i2c lcd2004-i2c", "20x4", "HD44780", "gpiolcd-backpack" SIZE(20, 4),
	  &backpack },
	{ "weh001602", "weh001602a 1602-oled", "16x2", "HD44780", "gpiolcd-hd44780,ws0010",
	  &weh001602 },
	{ "wp1602d", "", "16x2", "HD44780", "wp1602d", &wp1602d },

	{ "12864-st7920", "lcd12864-st", "128x64", "ST7920", "gpiolcd-st7920", &st7920_12864 },
	{ "14432-st7920", "", "144x32", "ST7920", "gpiolcd-st7920,width=144,height=32",
	  &unknown_st7920 },
	{ "19232-st7920", "", "192x32", "ST7920", "gpiolcd-st7920,width=192,height=32",
	  &unknown_st7920 },

	{ "wg12864i", "", "128x64", "KS0108", "wg12864i", &wg12864i },
	{ "12864-ks0108", "agm1264f", "128x64", "KS0108", "wg12864i", &ks0108_ground_first },
	{ "gdm12864h", "adm12864h", "128x64", "KS0108", "wg12864i", &ks0108_supply_first },
	{ "cfag12864b", "", "128x64", "KS0108", "wg12864i,cs_low", &ks0108_supply_first,
	  "ks0108-low" },
	{ "19264", "hj19264a erm19264", "192x64", "KS0108", "wg12864i,pin_cs3=4,cs_low",
	  &ks0108_three_selects, "ks0108-192-low" },
	{ "jhd19264a", "", "192x64", "KS0108", "wg12864i,width=192,cs_encoded", &ks0108_encoded },

	{ "24064-t6963c", "", "240x64", "T6963C", "gpiolcd-t6963c", &unknown_t6963c },
	{ "dg24064", "dg-24064", "240x64", "T6963C", "gpiolcd-t6963c", &dg24064 },
	{ "240128-t6963c", "", "240x128", "T6963C", "gpiolcd-t6963c,height=128", &unknown_t6963c },
	{ "160128-t6963c", "", "160x128", "T6963C", "gpiolcd-t6963c,width=160,height=128",
	  &unknown_t6963c },
	{ "12864-t6963c", "", "128x64", "T6963C", "gpiolcd-t6963c,width=128", &unknown_t6963c },

	{ "wg24064b", "", "240x64", "LC7981", "wg24064b", &wg24064b },
	{ "240128-lc7981", "", "240x128", "LC7981", "wg24064b,height=128", &unknown_lc7981 },

	{ "wg12232a", "", "122x32", "SED1520", "wg12232a", &wg12232a },
	{ "pg12232", "", "122x32", "SED1520", "pg12232", &pg12232 },
	{ }
};

/* Takes a module's name or an overlay's, in any letter case. Returns NULL if there is none. */
const struct lcd_listing *catalogue_find(const char *name)
{
	const struct lcd_listing *row;

	for (row = catalogue; row->name; row++)
		if (same_name(row->name, name) || has_name(row->sold_as, name))
			return row;

	for (row = catalogue; row->name; row++)
		if (same_name(row->spec, name))
			return row;

	return NULL;
}

bool catalogue_is_overlay_default(const struct lcd_listing *row)
{
	return !strchr(row->spec, ',') && catalogue_find(row->spec) == row;
}

/* As in the names of its kernel module and its platform driver. It lasts until the next call. */
const char *catalogue_driver(const struct lcd_listing *row)
{
	static char name[16];

	for (int i = 0; !i || name[i - 1]; i++)
		name[i] = tolower((unsigned char)row->controller[i]);

	return name;
}
