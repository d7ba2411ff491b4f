// SPDX-License-Identifier: GPL-2.0-only
/* One strobe of display data that is lost, or seen twice, does little harm. */

#include "fixtures.h"

PANEL(wg12232a, "wg12232a");
PANEL(pg12232, "pg12232");
PANEL(sed1520_wrapping, "wg12232a", "sed1520-wrapping");
PANEL(wg12864i, "wg12864i");
PANEL(ks0108_no_wrap, "wg12864i", "ks0108-no-wrap");
PANEL(wg24064b, "wg24064b");
PANEL(lc7981_with_ram, "wg24064b,ram_bytes=8192");
PANEL(st7920, "gpiolcd-st7920");
PANEL(t6963c, "gpiolcd-t6963c");
PANEL(t6963c_6_with_ram, "gpiolcd-t6963c,font=6,ram_bytes=8192");

static int wrong_rows(void)
{
	const struct lcd_glass *glass = &look(d)->glass;
	int count = 0;

	for (int y = 0; y < d->height; y++) {
		bool is_wrong = false;

		for (int x = 0; x < d->width; x++)
			is_wrong |= is_light(glass, x, y) != d->white[y * d->width + x];
		count += is_wrong;
	}

	return count;
}

/* Inverting changes every byte of the rectangle. */
static void invert(int left, int top, int right, int bottom)
{
	for (int y = top; y < bottom; y++)
		for (int x = left; x < right; x++)
			d->white[y * d->width + x] ^= 1;
}

static void spoil_strobe(int nth, bool is_doubled)
{
	rig_call(RIG_BAD_STROBE, &(struct lcd_bad_strobe){ nth, is_doubled });
}

/* An ST7920 takes bytes in pairs, so its model also sees that one has no partner. */
static bool heal(void)
{
	if (display_set(d, "redraw", "1"))
		return false;

	return take_violations(d, V_UNFINISHED) ==
	       (d->overlay.module->controller == CONTROLLER_ST7920) && !wrong_rows();
}

TEST_F(panel, in_a_full_frame_it_spoils_at_most_8_rows)
{
	ASSERT_TRUE(exercise(d));

	/* The first two rounds have the frame's first byte. */
	for (int round = 0; round < 8; round++) {
		spoil_strobe(round < 2 ? 1 : 1 + random() % (d->width * d->height / 8), round % 2);
		invert(0, 0, d->width, d->height);
		ASSERT_TRUE(show(d));
		ASSERT_FALSE(look(d)->bad_strobe_is_due);
		EXPECT_TRUE(round >= 2 || wrong_rows());
		EXPECT_GE(8, wrong_rows());
		ASSERT_TRUE(heal());
	}
}

static void change_something(void)
{
	int x = random() % d->width, y = random() % d->height;

	switch (random() % 4) {
	case 0:
		scroll(d, 1 + random() % 12);
		break;
	case 1:
		invert(0, y, d->width, d->height);
		break;
	default:
		invert(x, y, x + 1 + random() % (d->width - x), y + 1 + random() % (d->height - y));
	}
}

TEST_F(panel, in_any_update_it_spoils_8_rows_or_9_if_an_extra_byte_spills)
{
	ASSERT_TRUE(exercise(d));

	for (int round = 0; round < 8; round++) {
		spoil_strobe(1 + random() % 200, round % 2);
		do {
			change_something();
			ASSERT_TRUE(show(d));
		} while (look(d)->bad_strobe_is_due);
		EXPECT_GE(8 + round % 2, wrong_rows());
		ASSERT_TRUE(heal());
	}
}

/* Each update begins just where the last one has left the address counter. */
TEST_F(panel, later_updates_do_not_spread_the_damage)
{
	bool has_pages = d->overlay.module->controller == CONTROLLER_KS0108 ||
			 d->overlay.module->controller == CONTROLLER_SED1520;

	ASSERT_TRUE(exercise(d));
	spoil_strobe(1, false);
	for (int step = 0; step < 4; step++) {
		if (has_pages)
			invert(10 * step, 8 * step, 10 * step + 10, 8 * step + 8);
		else
			invert(0, 4 * step, d->width, 4 * step + 4);
		ASSERT_TRUE(show(d));
	}
	EXPECT_LT(0, wrong_rows());
	EXPECT_GE(8, wrong_rows());
	EXPECT_TRUE(heal());
}

TEST_HARNESS_MAIN
