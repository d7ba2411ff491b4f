// SPDX-License-Identifier: GPL-2.0-only
/*
 * An NXP PCF8574 on the back of a character module. It has one latch, all high at power-on.
 * A 0 pulls its line low. A 1 is only a weak pull-up, which the module can overcome.
 */

#include "lcd.h"

/* What P0 to P7 are wired to */
static const enum pin wirings[][8] = {
	[BACKPACK_COMMON] = { PIN_RS, PIN_RW, PIN_E, PIN_BL, 4, 5, 6, 7 },
	[BACKPACK_ELECTROFUN] = { 4, 5, 6, 7, PIN_RS, PIN_RW, PIN_E, PIN_BL },
	[BACKPACK_MJKDZ] = { 4, 5, 6, 7, PIN_E, PIN_RW, PIN_RS, PIN_BL },
};

/* The module's pins whose lines are set in @lines */
__u32 backpack_pins(const struct lcd_module *module, __u8 lines)
{
	__u32 pins = 0;

	for (int line = 0; line < 8; line++)
		if (lines >> line & 1)
			pins |= PIN_BIT(wirings[module->backpack][line]);

	return pins;
}

/* What a read gives. The base of the common board's NPN transistor holds its line low. */
__u8 backpack_read(const struct lcd_module *module, __u8 latch, __u32 pins)
{
	if (!module->backlight_low)
		pins &= ~PIN_BIT(PIN_BL);

	for (int line = 0; line < 8; line++)
		if (!(pins & PIN_BIT(wirings[module->backpack][line])))
			latch &= ~(1 << line);

	return latch;
}
