// SPDX-License-Identifier: GPL-2.0-only
/* Every allocation of a probe fails in turn. This needs the debug kernel. */

#include "fixtures.h"

PANEL(wg12232a, "wg12232a");
PANEL(pg12232, "pg12232");
PANEL(wg12864i, "wg12864i");
PANEL(wg24064b, "wg24064b");
PANEL(wp1602d, "wp1602d");

TEST_F(panel, each_allocation_fails_in_turn)
{
	int failures = 0, spared = 0;

	display_close(d);
	for (int nth = 1; spared < 3; nth++) {
		int fd = open("/proc/self/fail-nth", O_RDWR);
		char left[16] = "";

		ASSERT_LE(0, fd);
		display_bind(d, "unbind");
		dprintf(fd, "%d", nth);
		failures += !!display_bind(d, "bind");
		ASSERT_LT(0, pread(fd, left, sizeof(left) - 1, 0));
		ASSERT_EQ(1, pwrite(fd, "0", 1, 0));
		close(fd);
		spared += atoi(left) > 0;
	}
	EXPECT_LE(15, failures);
	EXPECT_TRUE(display_open(d) && exercise(d));
}

TEST_HARNESS_MAIN
