// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wrong advice here can destroy a module or a Pi. Give a header only from a source
 * that you have read, and leave out whatever that source does not say. Each header is
 * stated a second time in tests/wiring/test_circuits.py.
 */

#include "boards.h"

#define DATA_LINES \
	LABEL_DB0, LABEL_DB1, LABEL_DB2, LABEL_DB3, LABEL_DB4, LABEL_DB5, LABEL_DB6, LABEL_DB7

/* Pins 1 to 14 of most boards */
#define USUAL_14_PINS	LABEL_VSS, LABEL_VDD, LABEL_VO, LABEL_RS, LABEL_RW, LABEL_E, DATA_LINES

#define NO_SHEET	"None: boards differ"

#define CHARACTER_CONTRAST \
	"On most boards VO is near 1 V. A few need it negative, and their sheets say so."
#define T6963C_CONTRAST \
	"VDD - VO is roughly 12 V for 64 rows and 18 V for 128; your module's sheet has the limit."
#define OWN_TRIMMER		"Many boards have a trimmer of their own: then leave RV1 out."
#define ST7920_CONTRAST		"VO is positive, and never more than 7 V. " OWN_TRIMMER
#define ST7920_3V3_CONTRAST \
	"VOUT is about twice the supply, so keep it away from the Pi. " OWN_TRIMMER

#define SHEETS_NEGATIVE		"the voltage that your module's sheet gives"
#define T6963C_NEGATIVE		SHEETS_NEGATIVE ", often -10 V for 64 rows and -15 V for 128"

#define KS0108_GLASS \
	.contrast_supply = CONTRAST_VEE_OR_OWN, .negative_supply = SHEETS_NEGATIVE, \
	.contrast = "VDD - VO is about 9 V on most boards; your module's sheet has the limit."

#define OTHER_INPUTS \
	"If yours has further inputs, such as /HALT or /DISPOFF, tie each as its sheet says. "

#define LC7981_CAUTION \
	"The controller may not scan until the driver starts, while the glass has its negative " \
	"voltage already: do not leave it powered without its driver."

#define CHARACTER_WITHOUT_BUFFER \
	"Most tutorials leave the buffer out, and wire the GPIOs straight to the module with RW " \
	"grounded. That usually works, because a genuine HD44780U takes 2.2 V for a high. It has " \
	"three risks. The module's pull-ups leak up to 0.25 mA from 5 V into each GPIO. Some " \
	"clones need 3.5 V, and show nothing. And if the RW wire comes loose, the module drives " \
	"5 V into the Pi, which can destroy it."
#define CHARACTER_UNBUFFERED_RISK \
	"That usually works, but the module leaks a little current from 5 V into each GPIO, which " \
	"is outside the Pi's rating. If the RW wire ever comes loose, the module drives 5 V into " \
	"the Pi, which can destroy it."
#define RISK_UNLESS_3V3 \
	"That is safe if the module is fed from 3.3 V. If it is fed from 5 V, it may show nothing, " \
	"and it can put 5 V on the GPIOs, which can destroy the Pi."
#define ST7920_SUPPLY	"5 V, but 3.3 V if the board is sold for that"

/* The chip's voltage doubler takes 3.5 V at most, and only boards for 3.3 V use it. */
#define ST7920_FOR_5V \
	.has_3v3_twin = true, .contrast_supply = CONTRAST_GROUND, .contrast = ST7920_CONTRAST, \
	.unbuffered_risk = RISK_UNLESS_3V3, .supply = ST7920_SUPPLY
#define ST7920_FOR_3V3 \
	.is_3v3 = true, .contrast_supply = CONTRAST_VOUT, .contrast = ST7920_3V3_CONTRAST

#define ST7920_12864_MARKS	"RES is often marked RST, and A and K BLA and BLK."
#define ST7920_SERIAL_MARKS \
	"On the serial bus RS is the select, RW the data, and E the clock. " ST7920_12864_MARKS
#define ST7920_12864_PINS \
	USUAL_14_PINS, LABEL_PSB, LABEL_NC, LABEL_RES, LABEL_VOUT, LABEL_A, LABEL_K
#define ST7920_12864_LABELS \
	"20 pins: 1 is GND, 15 is PSB and 16 is NC; it is often marked 12864B or QC12864B"
#define OTHER_ST7920_LABELS \
	"RS, R/W and E but no chip select, and ST7920 in the listing; PSB may be missing"
#define ST7920_12864_SOURCE	"Sitronix's ST7920 sheet; a vendor's pin table for the LCD12864-ST"

#define SUPPLY_FIRST_CAUTION	"Pin 1 is VDD and pin 2 is VSS: the reverse of most 12864s. "

const struct lcd_board ordinary_character_board = {
	.is_numbered = true,
	.pins = { USUAL_14_PINS, LABEL_A, LABEL_K },
	.labels = "16 pins in one row: 1 is VSS or GND, 2 is VDD, and 15 and 16 are A and K",
	.contrast_supply = CONTRAST_GROUND,
	.contrast = CHARACTER_CONTRAST,
	.without_buffer = CHARACTER_WITHOUT_BUFFER,
	.unbuffered_risk = CHARACTER_UNBUFFERED_RISK,
	.caution = "A few boards have A and K the other way round: go by their labels.",
	.look_alikes = "If a small board with four pins is soldered to the back, this is the wrong "
		       "circuit: see 'gpiolcd modules i2c'.",
	.source = "Winstar's WH1602B sheet; the University of Florida's LCD manual",
};

const struct lcd_board unknown_character_board = {
	.pins = { LABEL_VO, LABEL_A, LABEL_K },
	.labels = "RS, R/W and one E, often on two rows of pins",
	.contrast_supply = CONTRAST_GROUND,
	.contrast = CHARACTER_CONTRAST,
	.without_buffer = CHARACTER_WITHOUT_BUFFER,
	.unbuffered_risk = CHARACTER_UNBUFFERED_RISK,
	.source = NO_SHEET,
};

const struct lcd_board two_enables_board = {
	.pins = { LABEL_VO, LABEL_A, LABEL_K },
	.labels = "E1 and E2, usually on two rows of nine pins",
	.contrast_supply = CONTRAST_GROUND,
	.contrast = CHARACTER_CONTRAST,
	.without_buffer = CHARACTER_WITHOUT_BUFFER,
	.unbuffered_risk = CHARACTER_UNBUFFERED_RISK,
	.caution = "Its header is nothing like that of a 1602. E is marked E1.",
	.source = NO_SHEET,
};

const struct lcd_board backpack_board = {
	.link = LINK_I2C,
	.pins = { LABEL_GND, LABEL_VCC, LABEL_SDA, LABEL_SCL },
	.labels = "GND, VCC, SDA and SCL, and a chip marked PCF8574 on its back",
	.unbuffered_risk = "Without one, the backpack pulls SDA and SCL up towards 5 V, which is "
			   "outside the Pi's rating. Many people see no harm from that, but it can "
			   "damage those two GPIOs.",
	.look_alikes = "A PCF8574A answers at 0x3f: add addr=0x3f.",
	.source = "NXP's PCF8574 sheet; the wirings in the duinoWitchery hd44780 library",
};

const struct lcd_board weh001602_board = {
	.is_oled = true,
	.is_numbered = true,
	.pins = { LABEL_VSS, LABEL_VDD, LABEL_NC, LABEL_RS, LABEL_RW, LABEL_E, DATA_LINES, LABEL_NC,
		  LABEL_NC },
	.labels = "pins 3, 15 and 16 marked NC, and is an OLED",
	.without_buffer = "This module also runs from 3.3 V. If you feed VDD from 3.3 V, header pin "
			  "1, and not from 5 V, it needs no buffer.",
	.unbuffered_risk = RISK_UNLESS_3V3,
	.supply = "5 V or 3.3 V",
	.source = "Winstar's WEH001602 sheet",
};

const struct lcd_board wp1602d_board = {
	.is_numbered = true,
	.pins = { LABEL_VDD, LABEL_VSS, LABEL_VBT, LABEL_RS, LABEL_RW, LABEL_E, DATA_LINES },
	.labels = "14 pins: 1 is VDD, 2 is VSS, and 3 is VBT",
	.caution = "Pin 1 is VDD and pin 2 is VSS: the reverse of other character modules, so an "
		   "I2C backpack would reverse its supply. VBT feeds the dots, and may draw 80 mA with "
		   "all of them lit, so it needs a regulator and not a potentiometer. The panel wears "
		   "out: lit dots fall to half their brightness in about 15,000 hours at 2.5 V, and "
		   "sooner at more. So keep to 2.5 V, and run 'gpiolcd light off' when nobody is "
		   "looking. VBT may be marked Vo. The module is rated for -20 to 50 C.",
	.source = "Winstar's WP1602D sheet",
};

const struct lcd_board st7920_serial_board = {
	ST7920_FOR_5V,
	.link = LINK_SPI,
	.is_numbered = true,
	.pins = { ST7920_12864_PINS },
	.labels = ST7920_12864_LABELS,
	.caution = ST7920_SERIAL_MARKS,
	.source = ST7920_12864_SOURCE,
};

const struct lcd_board st7920_serial_3v3_board = {
	ST7920_FOR_3V3,
	.link = LINK_SPI,
	.is_numbered = true,
	.pins = { ST7920_12864_PINS },
	.labels = ST7920_12864_LABELS ", and is sold for 3.3 V",
	.caution = ST7920_SERIAL_MARKS,
	.source = ST7920_12864_SOURCE,
};

const struct lcd_board reprap_board = {
	.link = LINK_SPI,
	.is_numbered = true,
	.pins = { LABEL_BEEPER, LABEL_BUTTON, LABEL_SID, LABEL_CS, LABEL_SCLK, LABEL_NC, LABEL_NC,
		  LABEL_NC, LABEL_GND, LABEL_VCC },
	.socket = "EXP1",
	.labels = "a knob, sockets marked EXP1 and EXP2, and on top a full-size 128x64 module that "
		  "is soldered on by 20 pins",
	.caution = "These are the pins of EXP1; leave EXP2 alone. Some clones have the shrouds "
		   "turned half round, which puts 5 V where you would expect pin 1. So do not trust "
		   "the notch: with the power off, use a meter to find the pin that is joined to pin 1 "
		   "of the LCD on top. That is pin 9, and the one joined to the LCD's pin 2 is pin 10. "
		   "The knob's lines may be pulled up to 5 V, so never wire KNOB or EXP2 straight to "
		   "the Pi. The contrast is the board's trimmer.",
	.look_alikes = "A Mini 12864 and a 2004 Smart Controller have the same knob and sockets, but "
		       "other controllers, and so do a few boards of this very name. This "
		       "circuit is wrong for all of those.",
	.source = "Klipper's sample-lcd.cfg and generic-ramps.cfg; V1 Engineering's forum",
};

const struct lcd_board st7920_12864_board = {
	ST7920_FOR_5V,
	.is_numbered = true,
	.pins = { ST7920_12864_PINS },
	.labels = ST7920_12864_LABELS,
	.caution = ST7920_12864_MARKS,
	.source = ST7920_12864_SOURCE,
};

const struct lcd_board st7920_12864_3v3_board = {
	ST7920_FOR_3V3,
	.is_numbered = true,
	.pins = { ST7920_12864_PINS },
	.labels = ST7920_12864_LABELS ", and is sold for 3.3 V",
	.caution = ST7920_12864_MARKS,
	.source = ST7920_12864_SOURCE,
};

const struct lcd_board unknown_st7920_board = {
	ST7920_FOR_5V,
	.pins = { LABEL_VO, LABEL_A, LABEL_K },
	.labels = OTHER_ST7920_LABELS,
	.source = NO_SHEET,
};

const struct lcd_board unknown_st7920_3v3_board = {
	ST7920_FOR_3V3,
	.pins = { LABEL_VO, LABEL_VOUT, LABEL_A, LABEL_K },
	.labels = OTHER_ST7920_LABELS ", and it is sold for 3.3 V",
	.caution = "A board that has no VOUT pin makes its own contrast: leave RV1 out.",
	.source = NO_SHEET,
};

const struct lcd_board wg12864i_board = {
	.is_numbered = true,
	.pins = { USUAL_14_PINS, LABEL_CS1, LABEL_CS2, LABEL_RES, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "20 pins: 1 is VSS, 4 is D/I, and 15 and 16 are CS1 and CS2",
	.contrast_supply = CONTRAST_VEE,
	.negative_supply = "-7 V",
	.contrast = "VDD - VO is about 9 V, and must never pass 16.7 V.",
	.sheet_part = "WG12864I-YGK",
	.sheet_resistor = "2.7 Ohm, 1 W",
	.has_backlight_pads = true,
	.caution = "RS is marked D/I, RES RST, and VEE Vout.",
	.source = "Winstar's WG12864I sheet",
};

const struct lcd_board ks0108_ground_first_board = {
	.is_numbered = true,
	.pins = { USUAL_14_PINS, LABEL_CS1, LABEL_CS2, LABEL_RES, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "20 pins: 1 is VSS or GND, 7 is DB0, and 15 and 16 are CS1 and CS2",
	KS0108_GLASS,
	.caution = "RS may be marked D/I. If it stays blank, add cs_low. If the halves are swapped, "
		   "exchange CS1 and CS2. Some boards have A and K the other way round: go by "
		   "their labels.",
	.source = "panel B of the Arduino GLCD library's manual; J. Valvano's AGM1264F notes",
};

const struct lcd_board gdm12864h_board = {
	.is_numbered = true,
	.pins = { LABEL_VDD, LABEL_VSS, LABEL_VO, DATA_LINES, LABEL_CS2, LABEL_CS1, LABEL_RES,
		  LABEL_RW, LABEL_RS, LABEL_E, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "20 pins: 1 is VDD, 2 is VSS, 4 is DB0, and 17 is E",
	KS0108_GLASS,
	.caution = SUPPLY_FIRST_CAUTION "Sources differ on which select is the left half: if the "
		   "halves are swapped, swap the wires of pins 12 and 13.",
	.source = "Linux's cfag12864b documentation; J. Valvano's GDM12864H notes",
};

/* Linux's driver selects the left half by taking pin 12 low, though its document calls that CS2. */
const struct lcd_board cfag12864b_board = {
	.is_numbered = true,
	.pins = { LABEL_VDD, LABEL_VSS, LABEL_VO, DATA_LINES, LABEL_CS1, LABEL_CS2, LABEL_RES,
		  LABEL_RW, LABEL_RS, LABEL_E, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "20 pins: 1 is VDD, 2 is VSS, 4 is DB0, and 17 is E; it is marked CFAG12864B",
	KS0108_GLASS,
	.caution = SUPPLY_FIRST_CAUTION "A board that is marked only 12864B is another kind, which "
		   "this circuit would destroy. Pin 12 selects the left half, whatever it is marked.",
	.source = "Linux's cfag12864b driver, and its documentation",
};

const struct lcd_board ks0108_three_selects_board = {
	.pins = { LABEL_VO, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "three selects: CS1, CS2 and CS3",
	KS0108_GLASS,
	.caution = "If the selects are active high, add cs_low=off.",
	.source = "The selects only: openGLCD's HJ19264A, and u8g2's ERM19264-1",
};

const struct lcd_board ks0108_encoded_board = {
	.pins = { LABEL_VO, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "192 dots across but only two selects, often marked CSA and CSB",
	KS0108_GLASS,
	.caution = "CS1 is the first select, often marked CSA, and CS2 is the second, or CSB.",
	.source = "The selects only: openGLCD's JHD19264A; u8g2's users, for the ERM19264-3",
};

const struct lcd_board unknown_t6963c_board = {
	.pins = { LABEL_MD2, LABEL_VO, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "/WR, /RD, /CE, C/D and FS",
	.contrast_supply = CONTRAST_VEE_OR_OWN,
	.negative_supply = T6963C_NEGATIVE,
	.contrast = T6963C_CONTRAST,
	.caution = OTHER_INPUTS "The supply is often on pins 2 and 3, and not on 1 and 2.",
	.source = NO_SHEET,
};

const struct lcd_board dg24064_board = {
	.is_numbered = true,
	.pins = { LABEL_FG, LABEL_VSS, LABEL_VDD, LABEL_VO, LABEL_RW, LABEL_E, LABEL_CS1, LABEL_RS,
		  LABEL_NC, LABEL_RES, DATA_LINES, LABEL_FS, LABEL_NC },
	.labels = "20 pins: 1 is FG, 2 is VSS, 3 is VCC, 5 is /WR, 9 is NC, and 19 is FS",
	.contrast_supply = CONTRAST_OWN_NEGATIVE,
	.negative_supply = "about -10 V",
	.contrast = T6963C_CONTRAST,
	.has_separate_backlight = true,
	.caution = "The supply is on pins 2 and 3. VO is marked VLCD. The backlight is not on the "
		   "header. At its full brightness an LED one takes 660 mA, which is too much to "
		   "take from the Pi.",
	.source = "Data Vision's DG-24064 sheet",
};

/* With RV1 20 % out and the supply 5 % out, the end stop leaves 14.2 to 14.8 V within reach. */
const struct lcd_board wg24064b_board = {
	.is_numbered = true,
	.pins = { USUAL_14_PINS, LABEL_CS1, LABEL_RES, LABEL_VEE, LABEL_FG, LABEL_A, LABEL_K },
	.labels = "20 pins: 4 is RS, 6 is E, and 15 is the one select; no /WR or FS",
	.contrast_supply = CONTRAST_VEE_OR_OWN,
	.end_stop = "330 Ohm",
	.negative_supply = "-10 V, and no more",
	.contrast = "VDD - VO is about 12.5 V, and up to 13.9 V in the cold. It must never pass 15 V, "
		    "which R2 prevents.",
	.sheet_part = "WG24064B-TMI",
	.sheet_resistor = "18 Ohm, 0.5 W",
	.has_backlight_pads = true,
	.caution = "Pins 19 and 20 are marked A/REV and K/FG. Do not use the resistors in the sheet of "
		   "the WG24064B-TMI: they would burn its white LED. That part is unreadable "
		   "unlit. " LC7981_CAUTION,
	.source = "Winstar's WG24064B sheet",
};

const struct lcd_board unknown_lc7981_board = {
	.pins = { LABEL_VO, LABEL_VEE, LABEL_A, LABEL_K },
	.labels = "RS, R/W, E and one /CS, and a chip marked LC7981 or HD61830",
	.contrast_supply = CONTRAST_VEE_OR_OWN,
	.negative_supply = SHEETS_NEGATIVE,
	.contrast = "VO is negative; your module's sheet has the voltage and its limit.",
	.caution = OTHER_INPUTS "If dark and light are swapped, add positive. " LC7981_CAUTION,
	.source = NO_SHEET,
};

const struct lcd_board wg12232a_board = {
	.is_numbered = true,
	.pins = { LABEL_VSS, LABEL_VDD, LABEL_VO, LABEL_RS, LABEL_CS1, LABEL_CS2, LABEL_NC,
		  LABEL_NC, LABEL_RW, DATA_LINES, LABEL_RES, LABEL_A, LABEL_K },
	.labels = "20 pins: 4 is A0, 5 and 6 are CS1 and CS2, and 7 and 8 are NC",
	.contrast_supply = CONTRAST_GROUND,
	.contrast = "VDD - VO is about 4.6 V. Below freezing it may need 5.6 V: for that, move RV1's "
		    "end from ground to a negative supply of -1.5 V.",
	.sheet_part = "WG12232A-YGH",
	.sheet_resistor = "6.8 Ohm, 0.5 W",
	.caution = "RS is marked A0.",
	.source = "Winstar's WG12232A sheet",
};

const struct lcd_board sed1520_two_enables_board = {
	.pins = { LABEL_VO, LABEL_A, LABEL_K },
	.labels = "122 dots across, E1 and E2, and no CS or CL pin",
	.contrast_supply = CONTRAST_UNKNOWN,
	.negative_supply = SHEETS_NEGATIVE ", if any",
	.contrast = "Your module's sheet says which, and gives the limit.",
	.caution = "CS1 is marked E1, CS2 E2, and RS A0. If the halves are swapped, add swap.",
	.source = "The signals only: S-MOS's SED1520 sheet",
};

const struct lcd_board pg12232_board = {
	.is_numbered = true,
	.pins = { LABEL_VSS, LABEL_VDD, LABEL_VO, LABEL_RS, LABEL_CS1, LABEL_CS2, LABEL_CL, LABEL_E,
		  LABEL_RW, DATA_LINES, LABEL_RES, LABEL_A, LABEL_K },
	.labels = "20 pins: 4 is A0, 5 and 6 are CS1 and CS2, 7 is CL, and 8 is E",
	.contrast_supply = CONTRAST_OWN_NEGATIVE,
	.negative_supply = "-5 V",
	.negative_source = "a ready-made ICL7660 board",
	.contrast = "VDD - VO is about 6.3 V, and must never pass 13 V.",
	.sheet_part = "PG12232LRS",
	.sheet_resistor = "6.8 Ohm, 0.5 W",
	.caution = "RS is marked A0, and VO Vee. It has no CL from power-on until the driver starts, "
		   "which puts DC on the glass: do not leave it powered without its driver. It is "
		   "rated for 0 to 50 C.",
	.source = "Powertip's PG12232 sheet",
};
