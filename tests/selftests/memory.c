// SPDX-License-Identifier: GPL-2.0-only
/* Every allocation of a probe fails in turn. This needs the debug kernel. */

#include "fixtures.h"

LISTED_PANELS(EACH_OVERLAY)

/*
 * Binds the display with its @nth allocation failing, and if @lasting all that
 * follow. Returns whether that worked, and sets @reached if there were so many.
 */
static bool bind_failing(int nth, bool lasting, bool *reached)
{
	int count = open("/proc/self/fail-nth", O_RDWR);
	int rest = open("/proc/self/make-it-fail", O_WRONLY);
	char left[16];
	bool bound;

	/* Nothing between here and the bind allocates. */
	if (write(count, left, sprintf(left, "%d", nth)) < 0 ||
	    write(rest, lasting ? "1" : "0", 1) < 0)
		abort();
	bound = !display_bind(d, "bind");

	memset(left, 0, sizeof(left));
	if (write(rest, "0", 1) < 0 || pread(count, left, sizeof(left) - 1, 0) < 0 ||
	    write(count, "0", 1) < 0)
		abort();
	close(count);
	close(rest);
	*reached = !atoi(left);

	return bound;
}

/*
 * Only the first probe to get that far registers /dev/lcd. So this runs before
 * the fixtures, and memory stays short, lest a probe get there by a harmless failure.
 */
TEST(each_allocation_for_dev_lcd_fails_in_turn)
{
	bool reached;
	int nth = 1;

	ASSERT_NE(0, access("/dev/lcd", F_OK));
	ASSERT_EQ(0, write_text("0", "/sys/bus/platform/drivers_autoprobe"));
	EXPECT_FALSE(display_up(d, "wp1602d", NULL));
	ASSERT_EQ(0, write_text("1", "/sys/bus/platform/drivers_autoprobe"));

	while (!bind_failing(nth, true, &reached) && reached)
		nth++;
	EXPECT_LE(15, nth);
	EXPECT_TRUE(display_open(d) && exercise(d));
	EXPECT_EQ(0, clean_up());
}

TEST_F(panel, each_allocation_fails_in_turn)
{
	int failures = 0, spared = 0;

	display_close(d);
	for (int nth = 1; spared < 3; nth++) {
		bool reached;

		display_bind(d, "unbind");
		failures += !bind_failing(nth, false, &reached);
		spared += !reached;
		/* The models would stall the CPU if they had all the frames to play at once. */
		look(d);
	}
	EXPECT_LE(15, failures);
	EXPECT_TRUE(display_open(d) && exercise(d));
}

TEST_HARNESS_MAIN
