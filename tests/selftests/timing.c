// SPDX-License-Identifier: GPL-2.0-only
/* On the virtual clock, where GPIO calls are free and so hide no missing delay. */

#include "budgets.h"
#include "fixtures.h"

/* The violation that each time prevents, and a share of the time that is too little */
static const struct {
	enum violation kind;
	int percent;
} guards[TIMES] = {
	{ V_CYCLE, 90 }, { V_PULSE, 80 }, { V_REST, 90 }, { V_ADDRESS_SETUP, 50 },
	{ V_ADDRESS_HOLD, 30 }, { V_DATA_SETUP, 80 }, { V_DATA_HOLD, 30 }, { V_READ_DELAY, 90 },
	{ V_POWER_ON, 10 }, { V_RESET_PULSE, 0 }, { V_IN_RESET, 40 }, { V_BUSY, 90 },
};

/* A slow kernel is given a stride, and then takes only every so many of the worlds and faults. */
static int stride(void)
{
	return atoi(getenv("STRIDE") ?: "1");
}

static void scale_times(int time, int percent, int others)
{
	char text[96], *end = text;

	for (int i = 0; i < TIMES; i++) {
		/* A chip must be up to show anything, and polled only while it is busy. */
		bool needed = i == POWER_ON || (i == BUSY && time == READ_DELAY);

		end += sprintf(end, "%d,", i == time ? percent : needed ? 100 : others);
	}
	end[-1] = '\0';
	write_text(text, "/sys/module/gpiolcd_bus/parameters/percent");
}

static unsigned int provoke(const char *spec, int time, int percent)
{
	unsigned int count;

	/* The other times are cut to nothing, as a long one would cover for a short one. */
	scale_times(time, percent, 0);
	set_conditions((struct rig_conditions){ .tick = 1 });
	display_up(d, spec, NULL);
	exercise(d);
	display_down(d);
	count = take_violations(d, guards[time].kind);
	/* The times that were cut to nothing have had their own violations. */
	forget_violations();
	scale_times(0, 100, 100);

	return count;
}

TEST_F(bench, each_time_prevents_its_violation_and_no_less_does)
{
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		for (int time = 0; time < TIMES; time++) {
			const char *name = lcd_violation_name(guards[time].kind);
			int too_little = displays[i].covered & 1 << time ? 0 : guards[time].percent;

			if (!(displays[i].times & 1 << time))
				continue;
			EXPECT_EQ(0, provoke(displays[i].spec, time, 100))
				TH_LOG("%s: %s", displays[i].spec, name);
			EXPECT_NE(0, provoke(displays[i].spec, time, too_little))
				TH_LOG("%s: %s", displays[i].spec, name);
		}
	}
}

/* Returns the violations, and one more if the glass is wrong. */
static unsigned int trouble(void)
{
	bool right = display_start(d) && exercise(d) && !display_set(d, "redraw", "1");

	return !right + clean_up();
}

TEST_F(bench, coarse_clocks_posted_writes_and_preemption)
{
	static const int ticks[] = { 1, 52, 1000 };

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		for (int world = i % stride(); world < 12; world += stride()) {
			set_conditions((struct rig_conditions){ ticks[world % 3], world / 3 % 2 });
			display_prepare(d, displays[i].spec, NULL);
			if (world >= 6)
				display_use_gpio(d, "posted");
			EXPECT_EQ(0, trouble())
				TH_LOG("%s in world %d", displays[i].spec, world);
		}
	}
}

TEST_F(bench, the_whole_range_of_each_oscillator)
{
	for (size_t i = 0; i < 4 * ARRAY_SIZE(ranges); i++) {
		char spec[64];

		snprintf(spec, sizeof(spec), "%s,osc_khz=%d", ranges[i / 4].name,
			 ranges[i / 4].khz[i % 4]);
		set_conditions((struct rig_conditions){ .tick = 1 });
		display_prepare(d, spec, NULL);
		d->plug.osc_khz = ranges[i / 4].khz[i % 4];
		EXPECT_EQ(0, trouble())
			TH_LOG("%s", spec);
	}
}

TEST_F(bench, the_margin_lengthens_every_time)
{
	/* With the driver's own times cut to nothing, the margin alone must cover them. */
	scale_times(POWER_ON, 100, 0);
	set_conditions((struct rig_conditions){ .tick = 1 });
	display_prepare(d, "wg12864i,margin_ns=15000", NULL);
	EXPECT_EQ(0, trouble());
	scale_times(0, 100, 100);
}

TEST_F(bench, an_sed1520_gets_a_strobe_of_450_ns)
{
	static const char *const specs[] = { "wg12232a", "pg12232", "pg12232,bus80" };

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		set_conditions((struct rig_conditions){ .tick = 1 });
		ASSERT_TRUE(display_up(d, specs[i], NULL) && exercise(d));
		EXPECT_LE(450, d->report.tally.shortest_write);
		EXPECT_GT(500, d->report.tally.shortest_write);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_busy_time_is_slept_through_only_while_waking_is_quick)
{
	static const struct {
		int wake_ns;
		bool sleeps;
	} machines[] = { { 2000, true }, { 30000, false }, { 2000, true } };
	struct rig_conditions world = { .tick = 1, .wake_ns = machines[0].wake_ns };

	set_conditions(world);
	ASSERT_TRUE(display_up(d, "wg24064b", NULL));

	for (size_t i = 0; i < ARRAY_SIZE(machines); i++) {
		world.wake_ns = machines[i].wake_ns;
		set_conditions(world);
		ASSERT_TRUE(exercise(d) && exercise(d));
		reset_counters(d);
		ASSERT_TRUE(exercise(d));
		EXPECT_TRUE(machines[i].sleeps ? d->report.sleeps > 1800 : d->report.sleeps < 3)
			TH_LOG("machine %zu: %u sleeps", i, d->report.sleeps);
	}
}

static void heal_every_fault(struct __test_metadata *_metadata, const char *spec, bool scrolled)
{
	static struct lcd_glass good;

	set_conditions((struct rig_conditions){ .tick = 1 });
	ASSERT_TRUE(display_up(d, spec, NULL));
	ASSERT_TRUE(exercise(d));
	if (d->text)
		dprintf(d->fd, "\e[LG0010203040506070e;%c€\e[LC\e[LR", 0);
	if (scrolled) {
		scroll(d, 8);
		ASSERT_TRUE(show(d));
	}
	good = settle(d)->glass;

	reset_counters(d);
	ASSERT_EQ(0, display_set(d, "redraw", "1"));
	EXPECT_EQ(0, look(d)->tally.changes);

	for (long round = 0; round < 144; round += stride()) {
		long fault = round % FAULT_COUNT;

		rig_call(RIG_INJECT, (void *)fault);
		ASSERT_EQ(0, display_set(d, "redraw", "1"));
		ASSERT_EQ(0, memcmp(&good, &look(d)->glass, sizeof(good)))
			TH_LOG("%s, round %ld", spec, round);

		if (fault == FAULT_STROBE || fault == FAULT_REGISTERS)
			excuse_resynchronisation(d);
		EXPECT_EQ(0, take_all_violations())
			TH_LOG("%s, round %ld", spec, round);
	}
	EXPECT_EQ(0, clean_up());
}

TEST_F(bench, one_heal_repairs_any_fault_and_a_needless_one_is_unseen)
{
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		heal_every_fault(_metadata, displays[i].spec, false);
}

TEST_F(bench, and_so_on_an_st7920_that_has_scrolled)
{
	heal_every_fault(_metadata, "gpiolcd-st7920", true);
	heal_every_fault(_metadata, "gpiolcd-st7920,bus4", true);
	heal_every_fault(_metadata, "gpiolcd-st7920-spi", true);
}

TEST_F(bench, a_character_module_starts_from_any_state)
{
	static const char *const specs[] = {
		"wp1602d,bus8", "wp1602d", "weh001602", "weh001602,bus8", "4004",
	};

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		for (int seed = 0; seed < 32; seed += stride()) {
			set_conditions((struct rig_conditions){ .tick = 1 });
			display_prepare(d, specs[i], NULL);
			d->plug.seed = seed;
			display_plug(d);
			rig_call(RIG_INJECT, (void *)FAULT_REGISTERS);
			ASSERT_TRUE(display_apply(d));
			say(d, "first");
			EXPECT_EQ(0, strncmp("first|", glass_text(d), 6))
				TH_LOG("%s, seed %d", specs[i], seed);
			EXPECT_TRUE(exercise(d));
			excuse_resynchronisation(d);
			EXPECT_EQ(0, clean_up());
		}
	}
}

TEST_HARNESS_MAIN
