// SPDX-License-Identifier: GPL-2.0-only
/* Every module and wiring shows the right picture, and is left safe. */

#include "fixtures.h"

PANEL(wg12232a, "wg12232a");
PANEL(pg12232, "pg12232");
PANEL(wg12864i, "wg12864i");
PANEL(wg24064b, "wg24064b");
PANEL(pg12232_80, "pg12232,bus80");
PANEL(wp1602d, "wp1602d");
PANEL(wp1602d_8, "wp1602d,bus8");
PANEL(pg12232_outside_clock, "pg12232,ext_cl,pin_rw=5");
PANEL(other_pins, "wg12864i,pin_d0=2,pin_d7=3,pin_en=4,pin_rs=7,pin_reset=9,pin_rw=10");
PANEL(sed1520_no_reset, "wg12232a,no_reset");
PANEL(sed1520_80_no_reset, "pg12232,bus80,no_reset,pin_cs1=7,pin_cs2=8");
PANEL(ks0108_no_reset, "wg12864i,no_reset");
PANEL(lc7981_no_reset, "wg24064b,no_reset");
PANEL(swapped, "wg12232a,swap", "sed1520-swapped");
PANEL(left_reversed, "wg12232a,reverse=1", "sed1520-left-reversed");
PANEL(reversed, "wg12232a,reverse=3", "sed1520-reversed");
PANEL(selects_low, "wg12864i,cs_low", "ks0108-low");
PANEL(three_chips, "wg12864i,pin_cs3=4", "ks0108-192");
PANEL(three_chips_low, "wg12864i,pin_cs3=4,cs_low", "ks0108-192-low");
PANEL(encoded, "wg12864i,width=192,cs_encoded", "ks0108-192-encoded");
PANEL(lc7981_2k, "wg24064b", "lc7981-2k");
PANEL(lc7981_160x80, "wg24064b,width=160,height=80,positive", "lc7981-160x80");
PANEL(lc7981_160x128, "wg24064b,width=160,height=128", "lc7981-160x128");
PANEL(lc7981_240x128, "wg24064b,height=128", "lc7981-240x128");
PANEL(ks0108_polled, "wg12864i,pin_rw=5,level_shifted");
PANEL(lc7981_polled, "wg24064b,pin_rw=5,level_shifted");
PANEL(hd44780_polled, "wp1602d,pin_rw=5,level_shifted");
PANEL(hd44780_8_polled, "wp1602d,bus8,pin_rw=5,level_shifted");

TEST_F(panel, from_power_on_to_removal)
{
	const struct rig_report *r = settle(d);

	EXPECT_TRUE(r->glass.on);
	EXPECT_EQ(NULL, memchr(r->glass.dots, 1, sizeof(r->glass.dots)));
	EXPECT_TRUE(exercise(d));
	EXPECT_TRUE(exercise(d));

	if (!d->text) {
		/* An F in the top left corner: no mirror or swap leaves it as it is. */
		for (int i = 0; i < d->width * d->height; i++) {
			int x = i % d->width, y = i / d->width;

			d->white[i] =
				!((x == 1 && y < 20) || (y == 0 && x < 70) || (y == 9 && x < 8));
		}
		ASSERT_TRUE(show(d));
		EXPECT_EQ(0, wrong_dots(d));
	}

	display_close(d);
	display_remove(d);
	r = look(d);
	EXPECT_FALSE(r->glass.on);
	EXPECT_EQ(0, r->tally.garbage);
	EXPECT_EQ(d->plug.outside_clock, r->clock_period);
	EXPECT_EQ(overlay_has(&d->overlay, "gpiolcd,bus-80") ? PIN_BIT(PIN_E) | PIN_BIT(PIN_RW) :
							       PIN_BIT(PIN_RES),
		  r->pins & (PIN_BIT(PIN_E) | PIN_BIT(PIN_RW) | PIN_BIT(PIN_RES)));
}

TEST_HARNESS_MAIN
