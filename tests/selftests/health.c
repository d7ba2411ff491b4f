// SPDX-License-Identifier: GPL-2.0-only
/* With reads wired, a dead module is reported, and one that has lost its power is redrawn. */

#include "fixtures.h"

#define READS	",pin_rw=5,level_shifted"

PANEL(wg12864i, "wg12864i" READS);
PANEL(wg24064b, "wg24064b" READS);
PANEL(wp1602d, "wp1602d" READS);
PANEL(wp1602d_8, "wp1602d,bus8" READS);
PANEL(hd44780_no_spare_cell, "4004,bus8" READS);
PANEL(st7920, "gpiolcd-st7920" READS);
PANEL(t6963c, "gpiolcd-t6963c,level_shifted");

enum picture { ALL_BLACK, ALL_WHITE, NOISE, PICTURES };

static struct lcd_glass good;

/* Draws a picture, and remembers the glass. Stuck data lines read as one of the first two. */
static bool draw(enum picture picture)
{
	bool is_shown = true;

	if (picture == NOISE) {
		is_shown = exercise(d);
	} else if (d->text) {
		say(d, picture == ALL_WHITE ? "\f\e[Lc" : "\f\e[LC");
	} else {
		memset(d->white, picture == ALL_WHITE, sizeof(d->white));
		is_shown = show(d) && !wrong_dots(d);
	}
	good = settle(d)->glass;

	return is_shown;
}

/* A check may be under way at any one look. */
static bool glass_is_good(void)
{
	for (int i = 0; i < 3; i++, usleep(2000))
		if (!memcmp(&good, &look(d)->glass, sizeof(good)))
			return true;

	return false;
}

static bool is_failing(void)
{
	return atoi(first_line("%s/failing", d->path));
}

/* For 3 s, changes a part of the display so often that the driver is never idle for long. */
static void keep_drawing(void)
{
	for (int i = 0; i < 15; i++, usleep(200000)) {
		if (d->text)
			dprintf(d->fd, "\e[H%d", i);
		else
			pwrite(d->fd, &(int){ -(i % 2) }, sizeof(int), 0);
	}
}

/* Returns once the module has had 3 s without the fault. What the fault spoilt is excused. */
static void end_fault(void)
{
	set_conditions((struct rig_conditions){});
	sleep(3);
	forget_violations();
}

TEST_F(panel, stuck_data_lines_are_reported_within_3_s_whatever_the_picture)
{
	for (int round = 0; round < 2 * PICTURES; round++) {
		ASSERT_TRUE(draw(round / 2));
		set_conditions((struct rig_conditions){
			.stuck_low = round % 2 ? 0 : PINS_DATA,
			.stuck_high = round % 2 ? PINS_DATA : 0,
		});
		sleep(3);
		EXPECT_TRUE(is_failing())
			TH_LOG("round %d", round);

		end_fault();
		EXPECT_FALSE(is_failing());
		EXPECT_TRUE(glass_is_good());
	}
}

TEST_F(panel, and_while_it_is_drawn_on_with_one_line_in_the_log_for_each_change)
{
	ASSERT_TRUE(draw(NOISE));
	set_conditions((struct rig_conditions){ .stuck_high = PINS_DATA });
	keep_drawing();
	EXPECT_TRUE(is_failing());
	EXPECT_EQ(-EIO, display_set(d, "sync", "1"));
	EXPECT_TRUE((d->text ? display_open_node(d) && fsync(d->fd) :
			       ioctl(d->fd, FBIO_WAITFORVSYNC, &(__u32){ 0 })) && errno == EIO);
	sleep(5);

	end_fault();
	EXPECT_TRUE(exercise(d));
	EXPECT_EQ(1, logged("does not answer"));
	EXPECT_EQ(1, logged("the display is back"));
	EXPECT_EQ(0, logged("using timed writes") + logged("lost its settings"));
}

TEST_F(panel, a_module_with_no_supply_is_reported)
{
	ASSERT_TRUE(draw(NOISE));
	set_conditions((struct rig_conditions){ .unpowered = true });
	sleep(3);
	EXPECT_TRUE(is_failing());

	end_fault();
	EXPECT_FALSE(is_failing());
	EXPECT_TRUE(glass_is_good());
}

TEST_F(panel, after_a_short_loss_of_power_it_is_redrawn_within_3_s)
{
	for (int picture = 0; picture < PICTURES; picture++) {
		ASSERT_TRUE(draw(picture));
		sleep(2);
		rig_call(RIG_INJECT, (void *)FAULT_POWER_CYCLE);
		sleep(3);
		EXPECT_TRUE(glass_is_good());
		EXPECT_EQ(picture + 1, logged("lost its settings"));

		/* A cursor that shows is at home, as after a reset, so the check had to write. */
		if (d->text && picture == ALL_BLACK)
			forget_violations();
	}
	EXPECT_EQ(0, logged("does not answer"));
}

TEST_F(panel, even_while_it_is_drawn_on)
{
	ASSERT_TRUE(draw(NOISE));
	rig_call(RIG_INJECT, (void *)FAULT_POWER_CYCLE);
	keep_drawing();
	EXPECT_EQ(1, logged("lost its settings"));

	/* Until the check, the drawing went to a chip that was not set up. */
	forget_violations();
	EXPECT_TRUE(exercise(d));
}

TEST_F(panel, the_check_is_unseen)
{
	for (int picture = 0; picture < PICTURES; picture++) {
		/* A blank KS0108 is switched off and on, which changes no dot. */
		bool is_switched = picture == ALL_WHITE && !strcmp(display_driver(d), "ks0108");

		ASSERT_TRUE(draw(picture));
		reset_counters(d);
		sleep(3);
		EXPECT_TRUE(glass_is_good());
		EXPECT_LT(0, d->report.tally.reads);
		EXPECT_EQ(0, d->report.tally.stores);
		EXPECT_TRUE(is_switched || !d->report.tally.changes);
	}
	EXPECT_EQ(0, logged("the display"));
}

TEST_F(bench, no_size_mode_or_slow_chip_fails_the_check)
{
	static const struct {
		const char *spec, *module;
		int osc_khz;
	} cases[] = {
		{ "wg12864i" READS, "ks0108-no-wrap" }, { "jhd19264a" READS },
		{ "wg12864i" READS, NULL, 60 }, { "wg24064b" READS, "lc7981-2k" },
		{ "wg24064b,ram_bytes=8192" READS, NULL, 200 }, { "wg24064b,width=256" READS },
		{ "12864-t6963c,level_shifted" },
		{ "gpiolcd-t6963c,level_shifted", "t6963c-lossy" },
		{ "gpiolcd-st7920,bus4" READS }, { "2004" READS }, { "1601-linear" READS },
		{ "weh001602" READS }, { "2004,ws0010" READS },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		display_prepare(d, cases[i].spec, cases[i].module);
		d->plug.osc_khz = cases[i].osc_khz;
		ASSERT_TRUE(display_start(d) && exercise(d));
		sleep(1);

		/* One-line mode, or a scroll and then blanking */
		if (d->text) {
			say(d, "\e[Ln");
		} else {
			scroll(d, 8);
			EXPECT_TRUE(show(d) && !wrong_dots(d));
			sleep(1);
			ioctl(d->fd, FBIOBLANK, FB_BLANK_POWERDOWN);
		}
		sleep(2);
		EXPECT_EQ(0, logged("the display"))
			TH_LOG("%s", cases[i].spec);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, one_stuck_line_is_reported_where_there_is_spare_ram)
{
	static const char *const specs[] = {
		"wp1602d,bus8" READS, "wg24064b" READS, "gpiolcd-t6963c,level_shifted",
	};

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		ASSERT_TRUE(display_up(d, specs[i], NULL));
		for (int fault = 0; fault < 16; fault++) {
			__u32 line = PIN_BIT(PIN_DB0 + fault / 2);

			set_conditions((struct rig_conditions){
				.stuck_low = fault % 2 ? 0 : line,
				.stuck_high = fault % 2 ? line : 0,
			});
			sleep(3);
			EXPECT_TRUE(is_failing())
				TH_LOG("%s, fault %d", specs[i], fault);
			end_fault();
			EXPECT_FALSE(is_failing());
		}

		/* The faults spoilt addresses too, so some bytes went beyond the RAM. */
		rig_call(RIG_CLEAR, NULL);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_fault_that_ends_during_a_redraw_leaves_no_trace)
{
	ASSERT_TRUE(display_up(d, "wg24064b" READS, NULL) && draw(NOISE));
	set_conditions((struct rig_conditions){ .stuck_low = PINS_DATA });
	sleep(3);

	/* Wait until some hundreds of the next redraw's 1960 bytes have gone. */
	do {
		reset_counters(d);
		usleep(10000);
	} while (look(d)->tally.cycles < 200);

	end_fault();
	EXPECT_TRUE(glass_is_good());
}

TEST_F(bench, without_reads_nothing_is_known)
{
	ASSERT_TRUE(display_up(d, "wg12864i,pin_rw=5", NULL));
	set_conditions((struct rig_conditions){ .unpowered = true });
	sleep(3);
	EXPECT_FALSE(is_failing());
	EXPECT_EQ(0, display_set(d, "sync", "1"));
}

TEST_F(bench, a_missing_module_does_not_stop_the_probe)
{
	/* Its data lines float high, which reads as busy. */
	set_conditions((struct rig_conditions){ .stuck_high = PINS_DATA });
	ASSERT_TRUE(display_up(d, "wg12864i" READS, NULL));
	EXPECT_TRUE(is_failing());
	paint_noise(d);
	show(d);
	end_fault();
	EXPECT_EQ(0, wrong_dots(d));
}

/* This chip is quick enough for polling to pay, so each byte is polled for. */
static bool start_a_quick_hd44780(void)
{
	display_prepare(d, "wp1602d,bus8" READS, NULL);
	d->plug.osc_khz = 350;

	return display_start(d) && exercise(d) && exercise(d);
}

static bool is_polled(void)
{
	reset_counters(d);

	return exercise(d) && d->report.tally.reads >= 30;
}

TEST_F(bench, db7_stuck_low_does_not_cancel_the_timed_wait)
{
	ASSERT_TRUE(start_a_quick_hd44780() && is_polled());
	set_conditions((struct rig_conditions){ .stuck_low = PIN_BIT(PIN_DB7) });
	exercise(d);
	EXPECT_EQ(0, look(d)->violations.count[V_BUSY]);
	sleep(2);
	end_fault();
	EXPECT_TRUE(exercise(d));
}

TEST_F(bench, a_stuck_busy_flag_means_timed_writes_only_while_it_lasts)
{
	ASSERT_TRUE(start_a_quick_hd44780());
	set_conditions((struct rig_conditions){ .stuck_busy = true });
	for (int i = 0; i < 6; i++, sleep(1))
		EXPECT_TRUE(exercise(d));
	EXPECT_FALSE(is_polled());
	EXPECT_EQ(1, logged("using timed writes"));

	set_conditions((struct rig_conditions){});
	sleep(2);
	EXPECT_TRUE(is_polled());
	EXPECT_EQ(0, logged("the display"));
}

TEST_HARNESS_MAIN
