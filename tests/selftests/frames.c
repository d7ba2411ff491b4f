// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a frame goes out: the hold, page flips and pacing.
 *
 * The guest's clock counts instructions, so the times here do not depend on the host.
 * They are the driver's own delays, with wide margins, and not measures of speed.
 */

#include <signal.h>

#include "fixtures.h"

#define MS	1000000LL

static __u8 frame[FRAME_MAX];

static __u8 *map_buffer(void)
{
	return mmap(NULL, d->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, d->fd, 0);
}

/* Clears the screen, and takes 30 ms to draw the picture again, row by row. */
static void redraw_slowly(__u8 *map)
{
	static const __u8 black[FRAME_MAX];
	size_t size = encode(d, frame), stride = d->fix.line_length;

	if (map)
		memset(map, 0, size);
	else if (pwrite(d->fd, black, size, 0) < 0)
		abort();

	for (size_t at = 0; at < size; at += stride) {
		usleep(30000 / d->height - 50);
		if (map)
			memcpy(map + at, frame + at, stride);
		else if (pwrite(d->fd, frame + at, stride, at) < 0)
			abort();
	}
}

TEST_F(bench, a_slow_redraw_of_the_same_picture_costs_nothing)
{
	/* At 1 bpp the whole picture is in one page, so only the first store faults by itself. */
	for (int i = 0; i < 3; i++) {
		ASSERT_TRUE(display_up(d, i < 2 ? "wg12864i" : "wg12864i,depth=1", NULL));
		ASSERT_TRUE(exercise(d));
		usleep(100000);
		reset_counters(d);

		for (int round = 0; round < 10; round++) {
			__u8 *map = i ? map_buffer() : NULL;

			redraw_slowly(map);
			usleep(15000 + 3000 * round);
			munmap(map, map ? d->fix.smem_len : 0);
		}
		EXPECT_EQ(0, settle(d)->tally.cycles);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_clear_on_a_text_node_is_held_back_until_the_new_text_has_come)
{
	static const char *const clears[] = { "\f", "\e[H\e[2J", "\e[H\e[J", "\ec" };

	ASSERT_TRUE(display_up(d, "wp1602d", NULL) && display_open_node(d));
	ASSERT_EQ(0, display_set(d, "settle_ms", "0"));
	say(d, "\fsame");
	settle(d);
	reset_counters(d);

	for (size_t i = 0; i < ARRAY_SIZE(clears); i++) {
		say(d, clears[i]);
		usleep(3000);
		say(d, "same");
		EXPECT_EQ(0, settle(d)->tally.changes);
	}
}

TEST_F(bench, the_hold_is_adjustable)
{
	static const char *const files[] = { "hold_ms", "settle_ms" };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		ASSERT_TRUE(display_up(d, "wg12864i", NULL));
		EXPECT_EQ(-EINVAL, display_set(d, files[i], "1001"));
		ASSERT_EQ(0, display_set(d, files[i], "0"));
		ASSERT_TRUE(exercise(d));
		usleep(100000);
		reset_counters(d);
		redraw_slowly(NULL);
		EXPECT_LT(500, settle(d)->tally.cycles);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, one_write_is_not_held_long_and_endless_drawing_is_shown)
{
	const struct lcd_tally *tally = &d->report.tally;
	__u8 *map;

	ASSERT_TRUE(display_up(d, "wg12864i", NULL));
	map = map_buffer();
	for (int mapped = 0; mapped < 2; mapped++) {
		long long began;

		usleep(100000);
		reset_counters(d);
		began = look(d)->now;
		if (mapped)
			memset(map + 4, 0, 4);
		else
			ASSERT_EQ(4, pwrite(d->fd, "\0\0\0", 4, 0));
		usleep(100000);
		ASSERT_LT(0, look(d)->tally.cycles);
		EXPECT_GT(20 * MS, tally->first_strobe - began);

		reset_counters(d);
		for (int x = 0; x < 100; x++, usleep(3000))
			if (mapped)
				memset(map + 1024 + 4 * x, 0, 4);
			else
				ASSERT_EQ(4, pwrite(d->fd, "\0\0\0", 4, 512 + 4 * x));
		EXPECT_LT(70, look(d)->tally.changes);
	}
	munmap(map, d->fix.smem_len);
}

static long flushes(void)
{
	return atol(first_line("/sys/kernel/debug/gpiolcd/%s/flushes", d->overlay.display->name));
}

/* Returns the share of the time, in percent, that the bus is in use during an animation. */
static int animate(bool reopening)
{
	const char *name = d->overlay.display->name;
	long long busy = -atoll(first_line("/sys/kernel/debug/gpiolcd/%s/flush_ns", name));
	long long began = now_ns();

	while (now_ns() - began < 2000 * MS) {
		paint_noise(d);
		if (reopening)
			display_open(d);
		if (pwrite(d->fd, frame, encode(d, frame), 0) < 0)
			abort();
		if (reopening) {
			display_close(d);
			usleep(10000);
		} else {
			fsync(d->fd);
		}
	}
	busy += atoll(first_line("/sys/kernel/debug/gpiolcd/%s/flush_ns", name));

	return 100 * busy / (now_ns() - began);
}

TEST_F(bench, pacing_holds_with_fsync_and_with_close)
{
	/* An SED1520 is never waited for, so its bus time is all CPU time. */
	ASSERT_TRUE(display_up(d, "wg12232a", NULL));
	for (int i = 0; i < 4; i++) {
		int percent = i % 2 ? 6 : 3, share;

		ASSERT_EQ(0, display_set(d, "cpu_percent", i % 2 ? "6" : "3"));
		share = animate(i >= 2);
		EXPECT_GE(percent, share);
		EXPECT_LE(percent / 2, share);
		EXPECT_TRUE(arrives(d));
	}
}

TEST_F(bench, time_spent_asleep_is_not_charged)
{
	/* Each call to this expander sleeps for 20 us, and takes far less CPU time. */
	display_prepare(d, "wg12232a", NULL);
	display_use_gpio(d, "expander");
	ASSERT_TRUE(display_start(d));
	EXPECT_LT(50, animate(false));
}

/* Leaves a frame waiting for most of a second. */
static void use_up_the_cpu_share(void)
{
	display_set(d, "cpu_percent", "1");
	exercise(d);
	paint_noise(d);
	if (pwrite(d->fd, frame, encode(d, frame), 0) < 0)
		abort();
}

TEST_F(bench, close_does_not_wait_for_the_glass)
{
	long before;

	ASSERT_TRUE(display_up(d, "wg12864i", NULL));
	use_up_the_cpu_share();
	before = flushes();
	display_close(d);
	EXPECT_EQ(before, flushes());

	/* The next opener can wait for that picture. */
	ASSERT_TRUE(display_open(d));
	ASSERT_EQ(0, fsync(d->fd));
	EXPECT_EQ(0, wrong_dots(d));
}

TEST_F(bench, nobody_waits_for_pacing_under_a_lock)
{
	for (int vsync = 0; vsync < 2; vsync++) {
		long long began;
		long before;
		int status;

		ASSERT_TRUE(display_up(d, "wg12864i", NULL));
		use_up_the_cpu_share();
		before = flushes();
		if (!fork())
			_exit(vsync ? ioctl(d->fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }) :
				      fsync(d->fd));

		/* A mode change takes the console's lock and fbdev's. */
		usleep(20000);
		EXPECT_EQ(0, display_set_pages(d, 2));
		EXPECT_EQ(before, flushes());
		EXPECT_EQ(0, waitpid(-1, &status, WNOHANG));

		began = now_ns();
		ASSERT_EQ(0, display_set(d, "cpu_percent", "100"));
		wait(&status);
		EXPECT_EQ(0, status);
		EXPECT_GT(100 * MS, now_ns() - began);
		EXPECT_EQ(0, wrong_dots(d));
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_flip_is_not_held_and_the_other_page_never_shows)
{
	size_t size;
	__u8 *map;

	ASSERT_TRUE(display_up(d, "wg12232a", NULL));
	ASSERT_EQ(0, display_set_pages(d, 2));
	ASSERT_TRUE(exercise(d));
	ASSERT_EQ(0, display_set(d, "settle_ms", "1000"));
	ASSERT_EQ(0, display_set(d, "hold_ms", "1000"));
	map = map_buffer();
	size = encode(d, frame);
	reset_counters(d);

	/* Every finished frame is the same, and the two pages share a page of memory. */
	for (int flip = 1; flip <= 40; flip++) {
		__u8 *back = map + flip % 2 * size;

		memset(back, flip * 64, size);
		usleep(random() % 6000);
		memcpy(back, frame, size);
		ASSERT_EQ(0, display_pan(d, flip % 2 * d->height));
	}
	usleep(50000);
	EXPECT_EQ(0, look(d)->tally.cycles);

	paint_noise(d);
	encode(d, map + size);
	ASSERT_EQ(0, display_pan(d, d->height));
	usleep(50000);
	EXPECT_EQ(0, wrong_dots(d));
	munmap(map, d->fix.smem_len);
}

TEST_F(bench, a_loop_on_vsync_does_not_spin)
{
	long long began;

	ASSERT_TRUE(display_up(d, "wg12864i", NULL));
	began = now_ns();
	for (int i = 0; i <= 60; i++)
		ASSERT_EQ(0, ioctl(d->fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }));
	EXPECT_LT(990 * MS, now_ns() - began);
}

TEST_HARNESS_MAIN
