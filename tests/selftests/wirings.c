// SPDX-License-Identifier: GPL-2.0-only
/* Every module and wiring shows the right picture, and is left safe. */

#include "fixtures.h"

LISTED_PANELS(EVERY_MODULE)
PANEL(pg12232_80, "pg12232,bus80");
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
PANEL(sed1520_wrapping, "wg12232a", "sed1520-wrapping");
PANEL(ks0108_no_wrap, "wg12864i", "ks0108-no-wrap");
PANEL(three_chips, "wg12864i,pin_cs3=4", "ks0108-192");
PANEL(lc7981_2k, "wg24064b", "lc7981-2k");
PANEL(lc7981_160x80, "wg24064b,width=160,height=80,positive", "lc7981-160x80");
PANEL(lc7981_160x128, "wg24064b,width=160,height=128", "lc7981-160x128");
PANEL(ks0108_polled, "wg12864i,pin_rw=5,level_shifted");
PANEL(lc7981_polled, "wg24064b,pin_rw=5,level_shifted");
PANEL(hd44780_polled, "wp1602d,pin_rw=5,level_shifted");
PANEL(hd44780_8_polled, "wp1602d,bus8,pin_rw=5,level_shifted");
PANEL(hd44780_40x4_8, "4004,bus8");
PANEL(hd44780_40x4_polled, "4004,pin_rw=5,level_shifted");
PANEL(ws0010_8_cyrillic, "weh001602,bus8,rom=cyrillic");
PANEL(backpack_3f, "1602-i2c,addr=0x3f");
PANEL(backpack_electrofun, "2004-i2c,board=electrofun");
PANEL(backpack_mjkdz, "1602-i2c,board=mjkdz");
PANEL(backpack_light_low, "1602-i2c,bl_low", "backpack-light-low");
PANEL(backpack_single_writes, "1602-i2c,single_writes");
PANEL(backpack_oled, "1602-i2c,ws0010");
PANEL(backpack_bus_0, "1602-i2c,i2c0");
PANEL(backpack_bus_6, "1602-i2c,i2c6");
PANEL(backpack_by_path, "1602-i2c,i2c-path=/rig-i2c3");
PANEL(st7920_4, "gpiolcd-st7920,bus4");
PANEL(st7920_no_reset, "gpiolcd-st7920,no_reset");
PANEL(st7920_256x32, "gpiolcd-st7920,width=256,height=32");
PANEL(st7920_polled, "gpiolcd-st7920,pin_rw=5,level_shifted");
PANEL(st7920_4_polled, "gpiolcd-st7920,bus4,pin_rw=5,level_shifted");
PANEL(st7920_serial_ce1, "gpiolcd-st7920-spi,cs=1");
PANEL(st7920_serial_fast, "gpiolcd-st7920-spi,fast,pin_bl=4");
PANEL(st7920_serial_192x32, "gpiolcd-st7920-spi,width=192,height=32,bl_pwm");
PANEL(t6963c_6, "gpiolcd-t6963c,font=6");
PANEL(t6963c_6_128, "12864-t6963c,font=6");
PANEL(t6963c_6_160, "160128-t6963c,font=6,ram_bytes=8192");
PANEL(t6963c_negative, "gpiolcd-t6963c,negative", "t6963c-negative");
PANEL(t6963c_no_reset, "gpiolcd-t6963c,no_reset");
PANEL(t6963c_reset_by_the_driver_alone, "gpiolcd-t6963c", "t6963c-no-rc");
PANEL(t6963c_polled, "gpiolcd-t6963c,level_shifted");

/* Which of E, R/W and RES are high in a module that is left alone */
static __u32 parked(void)
{
	const __u32 strobes_80 = PIN_BIT(PIN_E) | PIN_BIT(PIN_RW);

	if (d->overlay.module->controller == CONTROLLER_T6963C)
		return strobes_80 | PIN_BIT(PIN_RES);

	/* With RES on a GPIO, an SED1520 is left in the family that RES's pull will choose. */
	if (overlay_has(&d->overlay, "gpiolcd,bus-80") && d->overlay.gpio[PIN_RES] == UNWIRED)
		return strobes_80;

	return PIN_BIT(PIN_RES);
}

TEST_F(panel, from_power_on_to_removal)
{
	const struct rig_report *r = settle(d);

	EXPECT_TRUE(r->glass.on);
	if (d->overlay.i2c_address)
		EXPECT_EQ(255, r->glass.backlight);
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
	EXPECT_EQ(parked(), r->pins & (PIN_BIT(PIN_E) | PIN_BIT(PIN_RW) | PIN_BIT(PIN_RES)));
}

/* An edge on RES would end power save, and with CL stopped that puts DC on the glass. */
TEST_F(bench, an_80_family_module_stays_in_power_save_when_its_pins_are_let_go)
{
	ASSERT_TRUE(display_up(d, "pg12232,bus80", NULL));
	ASSERT_TRUE(exercise(d));
	display_close(d);
	display_remove(d);
	rig_call(RIG_LET_GO, NULL);
	sleep(2);
	EXPECT_EQ(0, take_all_violations());
}

TEST_F(bench, a_t6963c_that_is_never_reset_takes_nothing)
{
	ASSERT_TRUE(display_up(d, "gpiolcd-t6963c,no_reset", "t6963c-no-rc"));
	EXPECT_FALSE(exercise(d));
	display_down(d);
	expect_violations(d, V_NO_RESET, look(d)->tally.cycles);
}

TEST_F(bench, a_t6963c_that_loses_bytes_still_shows_every_picture)
{
	for (int polled = 0; polled < 2; polled++) {
		const char *spec = polled ? "gpiolcd-t6963c,level_shifted" : "gpiolcd-t6963c";

		ASSERT_TRUE(display_up(d, spec, "t6963c-lossy"));
		ASSERT_TRUE(exercise(d));
		for (int round = 0; round < 30; round++) {
			for (int dot = 0; dot < 20; dot++)
				d->white[random() % (d->width * d->height)] ^= 1;
			ASSERT_TRUE(show(d));
			ASSERT_EQ(0, wrong_dots(d));
		}
		EXPECT_EQ(!polled, d->report.tally.lost_bytes > 0);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_HARNESS_MAIN
