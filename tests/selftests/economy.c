// SPDX-License-Identifier: GPL-2.0-only
/* How many cycles a change costs. Times are in the benchmark. */

#include <limits.h>

#include "fixtures.h"

PANEL(wg12232a, "wg12232a");
PANEL(pg12232, "pg12232");
PANEL(wg12864i, "wg12864i");
PANEL(wg24064b, "wg24064b");
PANEL(pg12232_80, "pg12232,bus80");
PANEL(lc7981_with_ram, "wg24064b,ram_bytes=8192");

static int pick(int sed1520, int ks0108, int lc7981)
{
	return d->width == 122 ? sed1520 : d->width == 128 ? ks0108 : lc7981;
}

/* Returns more than any limit if the picture is wrong. */
static int cycles_to_show(void)
{
	rig_call(RIG_CLEAR, NULL);

	return show(d) && !wrong_dots(d) ? (int)d->report.tally.cycles : INT_MAX;
}

static void scroll(int rows)
{
	static __u8 old[LCD_MAX_DOTS];
	int size = d->width * d->height, by = rows * d->width;

	memcpy(old, d->white, size);
	for (int i = 0; i < size; i++)
		d->white[i] = i + by >= 0 && i + by < size ? old[i + by] : random() & 1;
}

TEST_F(panel, same_frame_one_dot_and_every_byte)
{
	ASSERT_TRUE(exercise(d));
	EXPECT_EQ(0, cycles_to_show());
	EXPECT_EQ(0, d->report.gpio_calls);

	for (int i = 0; i < 8; i++) {
		d->white[random() % (d->width * d->height)] ^= 1;
		EXPECT_GE(pick(3, 3, 6), cycles_to_show());
	}

	for (int i = 0; i < d->width * d->height; i++)
		d->white[i] ^= 1;
	EXPECT_GE(pick(500, 1040, 1925), cycles_to_show());
	/* No call but those that change a line */
	EXPECT_EQ(d->report.edges, d->report.gpio_calls);
}

TEST_F(panel, a_byte_that_both_chips_need_goes_once)
{
	ASSERT_TRUE(exercise(d));
	memset(d->white, 0, sizeof(d->white));
	ASSERT_GT(INT_MAX, cycles_to_show());
	memset(d->white, 1, sizeof(d->white));
	EXPECT_GE(pick(252, 521, 1925), cycles_to_show());
}

TEST_F(panel, scrolling)
{
	static const int moves[] = {
		8, 8, 1, 3, -4, 13, -8, 20, 24, 24, 24, 24, 24, 24, 24, 24, 24
	};
	bool ram = overlay_has(&d->overlay, "gpiolcd,ram-bytes");
	int rewinds = 0;

	ASSERT_TRUE(exercise(d));
	for (size_t i = 0; i < ARRAY_SIZE(moves); i++) {
		int rows = abs(moves[i]), pages = i < 2 ? 1 : (rows + 14) / 8, cycles;

		scroll(moves[i]);
		cycles = cycles_to_show();
		if (ram && cycles > 1900 && cycles <= 1929)
			rewinds++;
		else
			EXPECT_GE(pick(134 * pages, 140 * pages, ram ? 30 * rows + 9 : 1925),
				  cycles);
	}
	EXPECT_EQ(ram, rewinds);
	EXPECT_EQ(0, d->report.tally.garbage);
}

TEST_F(panel, counters_and_tracepoint_agree_with_the_pins)
{
	const char *name = d->overlay.display->name;
	long before = atol(first_line("/sys/kernel/debug/gpiolcd/%s/cycles", name));
	char command[96];
	int cycles;

	ASSERT_EQ(0, system("cd /sys/kernel/tracing && : >trace && echo 1 >events/gpiolcd/enable"));
	paint_noise(d);
	cycles = cycles_to_show();
	EXPECT_EQ(before + cycles, atol(first_line("/sys/kernel/debug/gpiolcd/%s/cycles", name)));
	EXPECT_STREQ("2", first_line("/sys/kernel/debug/gpiolcd/%s/flushes", name));
	snprintf(command, sizeof(command), "grep -q cycles=%d /sys/kernel/tracing/trace", cycles);
	EXPECT_EQ(0, system(command));
	EXPECT_EQ(0, write_text("0", "/sys/kernel/tracing/events/gpiolcd/enable"));
}

TEST_F(bench, an_idle_panel_is_left_alone_until_it_heals)
{
	ASSERT_TRUE(display_up(d, "wg12232a,heal_s=0", NULL));
	rig_call(RIG_CLEAR, NULL);
	sleep(40);
	EXPECT_EQ(0, look(d)->gpio_calls);

	rig_call(RIG_INJECT, (void *)FAULT_POWER_CYCLE);
	ASSERT_EQ(0, display_set(d, "heal_s", "2"));
	sleep(3);
	EXPECT_TRUE(look(d)->glass.on);
}

TEST_F(bench, rewriting_text_sends_only_the_difference)
{
	ASSERT_TRUE(display_up(d, "wp1602d,bus8", NULL));
	say(d, "\fTime 12:00:00\nsecond row");
	settle(d);
	rig_call(RIG_CLEAR, NULL);

	/* Clears fall at every moment of the flush's cycle, and are never seen. */
	for (int i = 0; i < 100; i++) {
		say(d, "\f");
		usleep(3000);
		say(d, "Time 12:00:00\nsecond row");
		usleep(random() % 9000);
	}
	say(d, "\fTime 12:00:01\nsecond row");
	EXPECT_EQ(2, settle(d)->tally.cycles);
	EXPECT_EQ(1, d->report.tally.changes);
}

TEST_HARNESS_MAIN
