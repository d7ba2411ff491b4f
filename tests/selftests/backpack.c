// SPDX-License-Identifier: GPL-2.0-only
/* A character module behind the kernel's own gpio-pcf857x. */

#include "fixtures.h"

/* In Linux 6.1, gpio-pcf857x sends a message for each line, and cannot set several at once. */
static bool sets_lines_together(void)
{
	return strncmp(first_line("/proc/sys/kernel/osrelease"), "6.1.", 4);
}

TEST_F(bench, a_character_costs_four_writes)
{
	unsigned int writes[2];

	ASSERT_TRUE(display_up(d, "2004-i2c", NULL));
	for (int i = 0; i < 2; i++) {
		say(d, "\f");
		settle(d);
		reset_counters(d);
		say(d, i ? "Zebra_quilts_0-9" : "Zebra_");
		writes[i] = settle(d)->i2c_writes;
	}
	EXPECT_STREQ("Zebra_quilts_0-9|||", glass_text(d));
	EXPECT_GE((sets_lines_together() ? 4 : 12) * 10, writes[1] - writes[0]);
}

TEST_F(bench, a_wrong_address_is_named)
{
	display_prepare(d, "1602-i2c,addr=0x26", NULL);
	d->plug.i2c_address = 0x3f;
	EXPECT_FALSE(display_start(d));
	sleep(4);
	EXPECT_EQ(1, logged("no backpack answers at address 0x26"));
}

TEST_F(bench, a_board_that_is_plugged_in_late_gets_its_driver)
{
	display_prepare(d, "1602-i2c", NULL);
	display_plug(d);
	set_conditions((struct rig_conditions){ .unplugged = true });
	EXPECT_FALSE(display_apply(d));
	set_conditions((struct rig_conditions){});
	EXPECT_TRUE(display_await(d) && exercise(d));
}

TEST_F(bench, a_board_that_comes_back_is_redrawn_unasked)
{
	ASSERT_TRUE(display_up(d, "1602-i2c,heal_s=0", NULL));
	say(d, "still\nhere");
	settle(d);

	set_conditions((struct rig_conditions){ .unplugged = true });
	sleep(3);
	EXPECT_STREQ("1", first_line("%s/failing", d->path));
	EXPECT_EQ(1, logged("gpio@27 works again"));

	set_conditions((struct rig_conditions){});
	sleep(3);
	EXPECT_EQ('h', look(d)->glass.codes[16]);
	EXPECT_EQ(255, d->report.glass.backlight);
	EXPECT_STREQ("0", first_line("%s/failing", d->path));
	EXPECT_STREQ("still|here", glass_text(d));

	/* The board came back in the middle of a read, which one line at a time ends badly. */
	expect_violations(d, V_CONTENTION, sets_lines_together() ? 0 : 1);
	EXPECT_TRUE(exercise(d));
}

TEST_F(bench, two_boards_share_a_bus)
{
	static struct display other;

	ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
	display_prepare(&other, "2004-i2c,node=second,addr=0x3f", NULL);
	other.plug.socket = 1;
	ASSERT_TRUE(display_start(&other));

	say(d, "first");
	say(&other, "\e[4;1Hsecond\e[L-");
	EXPECT_STREQ("first|", glass_text(d));
	EXPECT_STREQ("|||second", glass_text(&other));
	EXPECT_EQ(255, d->report.glass.backlight);
	EXPECT_EQ(0, other.report.glass.backlight);
	display_unplug(&other);
}

TEST_HARNESS_MAIN
