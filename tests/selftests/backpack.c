// SPDX-License-Identifier: GPL-2.0-only
/* A character module behind a PCF8574: its messages, and a plug that comes and goes. */

#include "fixtures.h"

#define TEXT	"Zebra_quilts_0-9\nfourteen €"
#define GLASS	"Zebra_quilts_0-9|fourteen *"

#define GONE	"check its wires"
#define BACK	"the display is back"

static void prepare_at(const char *spec, int i2c_khz)
{
	display_prepare(d, spec, NULL);
	dt_set_cell(dt_child(d->overlay.root, "fragment@0")->children, "clock-frequency", 0,
		    1000 * i2c_khz);
}

static void plug(bool in)
{
	set_conditions((struct rig_conditions){ .unplugged = !in });
}

static bool is_failing(void)
{
	return atoi(first_line("%s/failing", d->path));
}

/* Whether the glass is right by itself. Waiting for it with settle() would hurry the driver. */
static bool shows_the_text(void)
{
	return !strcmp(text_of(&look(d)->glass), GLASS) && d->report.glass.shapes[25][2] &&
	       d->report.glass.backlight == 255 && !is_failing();
}

TEST_F(bench, a_screen_goes_in_a_few_messages_and_is_padded_by_the_clock)
{
	/* 34 bytes of four writes, and four changes of RS. An HD44780 then needs 61 us. */
	static const struct {
		const char *spec;
		int i2c_khz;
		unsigned int writes, messages;
	} cases[] = {
		{ "1602-i2c", 100, 140, 4 },
		{ "1602-i2c", 400, 140 + 2 * 32, 5 },
		{ "1602-i2c", 1000, 140 + 6 * 33, 6 },
		{ "1602-i2c,single_writes", 100, 140, 142 },
		{ "1602-i2c,single_writes", 400, 140, 145 },
		{ "1602-i2c,margin_ns=30000", 400, 2 * 140 + 4 * 32, 8 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		prepare_at(cases[i].spec, cases[i].i2c_khz);
		ASSERT_TRUE(display_start(d));
		say(d, "----------------\n----------------");
		settle(d);
		reset_counters(d);
		ASSERT_TRUE(exercise(d));
		EXPECT_GE(cases[i].writes, d->report.i2c_writes)
			TH_LOG("case %zu", i);
		EXPECT_GE(cases[i].messages, d->report.i2c_messages);
		if (overlay_has(&d->overlay, "gpiolcd,single-writes"))
			EXPECT_LE(d->report.i2c_writes, d->report.i2c_messages);
		if (!overlay_has(&d->overlay, "gpiolcd,single-writes"))
			EXPECT_EQ(0, d->report.split_bytes);
		EXPECT_EQ(0, clean_up());
	}
}

/* A failure then leaves the module in step. Where a full message ends depends on the clock. */
TEST_F(bench, messages_end_between_bytes)
{
	static const int clocks_khz[] = { 50, 80, 100, 400, 1000 };

	for (size_t i = 0; i < ARRAY_SIZE(clocks_khz); i++) {
		prepare_at("1602-i2c", clocks_khz[i]);
		ASSERT_TRUE(display_start(d));
		say(d, "----------------\n----------------");
		settle(d);
		reset_counters(d);
		ASSERT_TRUE(exercise(d));
		EXPECT_EQ(0, d->report.split_bytes)
			TH_LOG("%d kHz", clocks_khz[i]);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_wrong_address_is_named_once)
{
	display_prepare(d, "1602-i2c,addr=0x26", NULL);
	d->plug.i2c_address = 0x3f;
	EXPECT_TRUE(display_start(d));
	sleep(4);
	EXPECT_TRUE(is_failing());
	EXPECT_EQ(1, logged("no backpack answers at address 0x26"));
}

TEST_F(bench, a_board_that_is_absent_at_boot_has_its_node_and_is_drawn_later)
{
	display_prepare(d, "1602-i2c", NULL);
	display_plug(d);
	plug(false);
	ASSERT_TRUE(display_apply(d));
	say(d, TEXT);
	sleep(3);
	EXPECT_TRUE(is_failing());

	plug(true);
	sleep(2);
	EXPECT_TRUE(shows_the_text());
	EXPECT_EQ(1, logged(GONE));
	EXPECT_EQ(1, logged(BACK));
}

TEST_F(bench, one_bounce_at_any_time_after_plugging_in)
{
	ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
	say(d, TEXT);

	for (int after_ms = 0; after_ms < 400; after_ms += 5) {
		plug(false);
		usleep(1200000);
		plug(true);
		usleep(1000 * after_ms);
		plug(false);
		usleep(2000);
		plug(true);
		sleep(2);
		ASSERT_TRUE(shows_the_text())
			TH_LOG("a bounce after %d ms", after_ms);
	}
}

TEST_F(bench, a_write_to_the_backlight_does_not_hide_a_loss_of_power)
{
	ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
	say(d, TEXT);
	settle(d);

	plug(false);
	usleep(100000);
	plug(true);
	ASSERT_EQ(0, write_text("1", "/sys/class/backlight/gpiolcd-backpack/brightness"));
	sleep(2);
	EXPECT_TRUE(shows_the_text());
	EXPECT_EQ(1, logged(GONE));
	EXPECT_EQ(1, logged(BACK));
}

TEST_F(bench, each_acknowledge_of_a_probe_goes_missing_in_turn)
{
	for (int nth = 1; nth < 70; nth++) {
		display_prepare(d, "1602-i2c", NULL);
		set_conditions((struct rig_conditions){ .nak_after = nth });
		ASSERT_TRUE(display_start(d));
		say(d, TEXT);
		sleep(2);
		ASSERT_TRUE(shows_the_text())
			TH_LOG("byte %d", nth);
		excuse_resynchronisation(d);
		EXPECT_EQ(0, clean_up());
	}
}

/* From 0.1 ms to over a second, with every order of size as likely as the next */
static int any_time_us(void)
{
	return (100 + random() % 100) << random() % 14;
}

/* How many of @rounds ended with the right text on the glass, up to the first that did not */
static int rounds_survived(const char *spec, int i2c_khz, int rounds)
{
	int round;

	srandom(1);
	prepare_at(spec, i2c_khz);
	if (!display_start(d))
		return 0;

	for (round = 0; round < rounds; round++) {
		/* So that many of the losses fall in the middle of a flush */
		say(d, "\f0123456789abcdef\nghijklmnopqrstu");
		settle(d);
		say(d, "\f" TEXT);
		for (int bounces = 1 + random() % 3; bounces; bounces--) {
			usleep(random() % 2 ? 8000 + random() % 20000 : any_time_us());
			plug(false);
			usleep(any_time_us());
			plug(true);
		}
		sleep(2);
		if (!shows_the_text())
			break;
	}
	return round;
}

TEST_F(bench, power_is_lost_anywhere_and_for_any_time)
{
	EXPECT_EQ(100, rounds_survived("1602-i2c", 100, 100));
}

TEST_F(bench, power_is_lost_by_another_board_on_a_fast_bus)
{
	EXPECT_EQ(50, rounds_survived("1602-i2c,board=mjkdz", 400, 50));
}

TEST_F(bench, power_is_lost_between_single_writes)
{
	EXPECT_EQ(50, rounds_survived("1602-i2c,single_writes", 100, 50));
}

TEST_F(bench, power_is_lost_by_an_oled)
{
	EXPECT_EQ(50, rounds_survived("1602-i2c,ws0010", 100, 50));
}

TEST_F(bench, a_stuck_bus_is_named_and_retries_back_off)
{
	for (int fault = I2C_SCL_LOW_PI5; fault <= I2C_SDA_LOW_PI4; fault++) {
		ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
		say(d, TEXT);
		settle(d);
		reset_counters(d);

		/* Four tries a second would be over a hundred in this time. */
		set_conditions((struct rig_conditions){ .i2c_stuck = fault });
		sleep(60);
		EXPECT_GE(fault == I2C_SDA_LOW_PI4 ? 24 : 12, look(d)->i2c_messages);
		EXPECT_TRUE(is_failing());
		EXPECT_EQ(1, logged(fault == I2C_SDA_LOW_PI4 ? "has SDA held low" :
							       "bus is stuck"));

		set_conditions((struct rig_conditions){});
		sleep(17);
		EXPECT_TRUE(shows_the_text());
		EXPECT_EQ(1, logged(GONE));
		EXPECT_EQ(1, logged(BACK));
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_flickering_plug_does_not_flood_the_log)
{
	ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
	for (int round = 0; round < 40; round++) {
		plug(false);
		usleep(50000);
		plug(true);
		say(d, "\f" TEXT);
		usleep(450000);
	}
	sleep(2);
	EXPECT_TRUE(shows_the_text());
	EXPECT_EQ(5, logged(GONE));
	EXPECT_EQ(5, logged(BACK));

	/* A failure that lasts gets into the log in the end. */
	plug(false);
	sleep(600);
	EXPECT_EQ(6, logged(GONE));
}

TEST_F(bench, other_devices_get_the_bus_within_10_ms_at_any_clock)
{
	static const int clocks_khz[] = { 10, 13, 20, 50, 99, 100, 400 };

	for (size_t i = 0; i < ARRAY_SIZE(clocks_khz); i++) {
		prepare_at(i % 2 ? "2004-i2c,margin_ns=100000" : "2004-i2c", clocks_khz[i]);
		ASSERT_TRUE(display_start(d));
		reset_counters(d);
		ASSERT_TRUE(exercise(d));
		ASSERT_EQ(0, display_set(d, "redraw", "1"));
		EXPECT_GE(10000000, look(d)->longest_i2c_hold)
			TH_LOG("%d kHz", clocks_khz[i]);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, any_adapter_will_do_and_a_slow_one_costs_one_read_for_each_message)
{
	/* A screen has 140 writes. */
	static const struct {
		struct rig_conditions world;
		unsigned int messages;
	} cases[] = {
		{ { .idling = true }, 5 },
		{ { .smbus_only = true }, 142 },
		{ { .longest_write = 32 }, 7 },
		{ { .longest_write = 3 }, 72 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set_conditions(cases[i].world);
		ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
		say(d, "----------------\n----------------");
		settle(d);
		reset_counters(d);
		ASSERT_TRUE(exercise(d));
		EXPECT_GE(cases[i].messages, d->report.i2c_messages)
			TH_LOG("case %zu", i);
		EXPECT_EQ(0, clean_up());
	}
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

TEST_F(bench, gpio_pcf857x_does_not_take_our_expander)
{
	ASSERT_EQ(0, system("modprobe gpio_pcf857x"));
	ASSERT_TRUE(display_up(d, "1602-i2c", NULL));
	EXPECT_EQ(0, write_text("1-0027", "/sys/bus/i2c/drivers/gpiolcd-pcf8574/unbind"));
	EXPECT_EQ(-ENODEV, write_text("1-0027", "/sys/bus/i2c/drivers/pcf857x/bind"));
}

/* As release 1.2's overlay was: the lines are GPIOs of the kernel's own gpio-pcf857x. */
static void prepare_on_gpio_pcf857x(void)
{
	static const char compatible[] = "nxp,pcf8574";

	display_prepare(d, "1602-i2c", NULL);
	dt_set(dt_child(d->overlay.root, "fragment@0")->children->children, "compatible",
	       compatible, sizeof(compatible));
	if (system("modprobe -a gpio_pcf857x gpiolcd_backpack"))
		abort();
}

TEST_F(bench, on_gpio_pcf857x_a_board_that_is_plugged_in_late_gets_its_driver)
{
	prepare_on_gpio_pcf857x();
	display_plug(d);
	plug(false);
	display_add_overlay(d);
	sleep(3);
	EXPECT_EQ(1, logged("no backpack answers at address 0x27"));
	plug(true);
	EXPECT_TRUE(display_await(d) && exercise(d));
}

TEST_F(bench, on_gpio_pcf857x_a_board_that_comes_back_is_redrawn_unasked)
{
	prepare_on_gpio_pcf857x();
	ASSERT_TRUE(display_start(d));
	say(d, TEXT);
	settle(d);

	plug(false);
	sleep(3);
	EXPECT_TRUE(is_failing());
	EXPECT_EQ(1, logged("gpio@27 works again"));

	plug(true);
	sleep(3);
	EXPECT_TRUE(shows_the_text());

	/* In Linux 6.1 that driver sets one line at a time, and so passes through another read. */
	if (!strncmp(first_line("/proc/sys/kernel/osrelease"), "6.1.", 4)) {
		expect_violations(d, V_CONTENTION, 2);
		EXPECT_EQ(d->report.tally.power_cycles + 1, d->report.tally.reads);
		rig_call(RIG_CLEAR, NULL);
	}
}

TEST_HARNESS_MAIN
