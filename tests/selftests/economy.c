// SPDX-License-Identifier: GPL-2.0-only
/* How many cycles a change costs. Times are in the benchmark. */

#include <limits.h>

#include "budgets.h"
#include "fixtures.h"

LISTED_PANELS(EACH_GRAPHIC_OVERLAY)
PANEL(pg12232_80, "pg12232,bus80");
PANEL(lc7981_with_ram, "wg24064b,ram_bytes=8192");
PANEL(st7920_4, "gpiolcd-st7920,bus4");
PANEL(t6963c_with_ram, "gpiolcd-t6963c,ram_bytes=8192");

static const struct budget *budget(void)
{
	const struct budget *row = budgets;

	while (strcmp(row->driver, display_driver(d)))
		row++;

	return row;
}

/* Returns more than any limit if the picture is wrong. */
static int cycles_to_show(void)
{
	int strobes_a_byte =
		d->overlay.link != LINK_SPI && d->overlay.gpio[PIN_DB0] == UNWIRED ? 2 : 1;

	reset_counters(d);

	return show(d) && !wrong_dots(d) ? (int)d->report.tally.cycles / strobes_a_byte : INT_MAX;
}

TEST_F(panel, same_frame_one_dot_and_every_byte)
{
	ASSERT_TRUE(exercise(d));
	EXPECT_EQ(0, cycles_to_show());
	EXPECT_EQ(0, d->report.gpio_calls);

	for (int i = 0; i < 8; i++) {
		d->white[random() % (d->width * d->height)] ^= 1;
		EXPECT_GE(budget()->dot, cycles_to_show());
	}

	for (int i = 0; i < d->width * d->height; i++)
		d->white[i] ^= 1;
	EXPECT_GE(budget()->frame, cycles_to_show());
	/* No call but those that change a line */
	if (d->overlay.link == LINK_PARALLEL)
		EXPECT_EQ(d->report.edges, d->report.gpio_calls);
}

TEST_F(panel, a_byte_that_both_chips_need_goes_once)
{
	ASSERT_TRUE(exercise(d));
	memset(d->white, 0, sizeof(d->white));
	ASSERT_GT(INT_MAX, cycles_to_show());
	memset(d->white, 1, sizeof(d->white));
	EXPECT_GE(budget()->plain_frame, cycles_to_show());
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
		int rows = abs(moves[i]), pages = i < 2 ? 1 : (rows + 14) / 8, cycles, most;
		int bands = (rows + 7) / 8;

		scroll(d, moves[i]);
		cycles = cycles_to_show();
		if (budget()->page)
			most = budget()->page * pages;
		else if (ram && cycles < 1900)
			most = 30 * rows + budget()->dot * bands + budget()->setting_start;
		else
			most = budget()->frame + ram * budget()->setting_start;
		EXPECT_GE(most, cycles);
		rewinds += ram && cycles >= 1900;
	}
	EXPECT_EQ(ram, rewinds);
	EXPECT_EQ(0, d->report.tally.garbage);
}

TEST_F(bench, an_st7920_scrolls_in_hardware_until_its_ram_ends)
{
	static const char *const specs[] = {
		"gpiolcd-st7920", "gpiolcd-st7920,bus4", "gpiolcd-st7920-spi", "19232-st7920",
	};
	/* Four lines of text use up the 32 spare rows, in either direction. */
	static const struct {
		int rows;
		int most;
	} steps[] = {
		{ 8, 290 }, { 8, 290 }, { 8, 290 }, { 8, 290 }, { 8, 1090 }, { 8, 290 }, { 1, 36 },
		{ -9, 310 }, { -8, 1090 }, { -8, 290 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		ASSERT_TRUE(display_up(d, specs[i], NULL) && exercise(d));
		for (size_t step = 0; step < ARRAY_SIZE(steps); step++) {
			scroll(d, steps[step].rows);
			EXPECT_GE(steps[step].most, cycles_to_show())
				TH_LOG("%s, step %zu", specs[i], step);
			EXPECT_EQ(0, d->report.tally.garbage);
		}
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_serial_st7920_never_makes_a_pi_spin_and_bears_a_slow_clock)
{
	set_conditions((struct rig_conditions){ .idling = true });
	ASSERT_TRUE(display_up(d, "gpiolcd-st7920-spi", NULL) && exercise(d));
	EXPECT_EQ(0, d->report.spi_spins);
}

TEST_F(panel, counters_and_tracepoint_agree_with_the_pins)
{
	const char *name = d->overlay.display->name;
	long before = atol(first_line("/sys/kernel/debug/gpiolcd/%s/cycles", name));
	char command[96];
	int cycles;

	ASSERT_EQ(0, system("cd /sys/kernel/tracing && : >trace && echo 1 >events/gpiolcd/enable"));
	paint_noise(d);
	ASSERT_GT(INT_MAX, cycles_to_show());
	cycles = d->report.tally.cycles;
	EXPECT_EQ(before + cycles, atol(first_line("/sys/kernel/debug/gpiolcd/%s/cycles", name)));
	EXPECT_STREQ("2", first_line("/sys/kernel/debug/gpiolcd/%s/flushes", name));
	snprintf(command, sizeof(command), "grep -q cycles=%d /sys/kernel/tracing/trace", cycles);
	EXPECT_EQ(0, system(command));
	EXPECT_EQ(0, write_text("0", "/sys/kernel/tracing/events/gpiolcd/enable"));
}

TEST_F(bench, posted_writes_are_read_back_twice_for_a_byte)
{
	display_prepare(d, "wg24064b", NULL);
	display_use_gpio(d, "posted");
	ASSERT_TRUE(display_start(d));
	paint_noise(d);
	ASSERT_GT(INT_MAX, cycles_to_show());
	/* And once for each change of RS, of which each of the 8 addresses has 6 */
	EXPECT_GE(2 * d->report.tally.cycles + 8 * 6 + 14, d->report.gpio_reads);
}

TEST_F(bench, polling_is_used_only_where_it_pays_or_is_needed)
{
	static const struct {
		const char *spec;
		int real_khz;
		bool polls;
	} cases[] = {
		{ "wg12864i,pin_rw=5,level_shifted", 400, false },
		{ "wg24064b,pin_rw=5,level_shifted", 1075, false },
		{ "wp1602d,bus8,pin_rw=5,level_shifted", 350, true },
		/* Slower than the driver was told */
		{ "wg12864i,pin_rw=5,level_shifted", 60, true },
		{ "wg24064b,pin_rw=5,level_shifted", 200, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		display_prepare(d, cases[i].spec, NULL);
		d->plug.osc_khz = cases[i].real_khz;
		ASSERT_TRUE(display_start(d) && exercise(d));
		reset_counters(d);
		ASSERT_TRUE(exercise(d));
		EXPECT_EQ(cases[i].polls, d->report.tally.reads > d->report.tally.cycles / 50)
			TH_LOG("%s at %d kHz", cases[i].spec, cases[i].real_khz);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, an_idle_panel_is_left_alone_until_it_heals)
{
	ASSERT_TRUE(display_up(d, "wg12232a,heal_s=0", NULL));
	reset_counters(d);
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
	reset_counters(d);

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
