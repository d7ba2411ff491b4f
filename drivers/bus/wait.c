// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for a deadline, by spinning or by sleeping.
 *
 * Most busy times are 10 to 100 us. Whether a sleep saves anything on such a wait
 * depends on the machine, tenfold, so each bus measures how late its sleeps end. It
 * asks to be woken almost that much early, and spins for whatever is left:
 *
 *	|-- going to sleep --|........ asleep ........|-- waking --|spin| deadline
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "internal.h"

/* For a wait shorter than these, ndelay() or a sleep costs more than it saves on any machine. */
#define GPIOLCD_DELAY_MIN_NS	300
#define GPIOLCD_SLEEP_MIN_NS	(4 * NSEC_PER_USEC)

/* Always sleep this long. The CPU then idles deeply and wakes slowly, so keep it out of wake_ns. */
#define GPIOLCD_LONG_WAIT_NS	NSEC_PER_MSEC

/*
 * Going to sleep costs about as much CPU time as waking does. So a sleep saves a third of a
 * wait that is three times as long as a waking, and shorter waits are spun through.
 */
#define GPIOLCD_WAKINGS_TO_PAY	3

/* After this many waits too short to sleep, sleep anyway, to see if waking has got quicker. */
#define GPIOLCD_RETRY_AFTER	2048

/*
 * Two readings of the clock can differ by a whole tick when almost no time has
 * passed, and a Pi Zero's tick is 1 us. Every step between readings is a whole
 * number of ticks, and so is the difference of two steps, which sees past the
 * time that a reading takes. Each reading is rounded down to a nanosecond.
 */
u32 gpiolcd_clock_tick(void)
{
	u64 tick = U32_MAX, previous = 0;
	unsigned int i, turn;

	for (i = 0; i < 16; i++) {
		u64 first = ktime_get_ns(), step, change;

		for (turn = 0; turn < i; turn++)
			barrier();
		do {
			step = ktime_get_ns() - first;
		} while (!step);

		change = max(step, previous) - min(step, previous);
		tick = min(tick, change > 2 ? min(step, change) : step);
		previous = step;
	}

	return tick + 2;
}

/* Sleeps until @time, whatever signals come. Returns how late the sleep ended. */
static u32 gpiolcd_sleep_until(u64 time)
{
	ktime_t expires = time;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&expires, HRTIMER_MODE_ABS);

	return clamp_t(s64, ktime_get_ns() - time, 0, GPIOLCD_LONG_WAIT_NS);
}

/* Sleeps through most of a short wait, if that saves CPU time. Returns whether it slept. */
static bool gpiolcd_nap(struct gpiolcd_sleeper *sleeper, u64 deadline, u32 left)
{
	u32 usual = sleeper->wake_ns, late;

	if (usual && left > GPIOLCD_WAKINGS_TO_PAY * usual) {
		late = gpiolcd_sleep_until(deadline - usual + usual / 8);

		/* A late waking may only mean that another task ran, so its weight is limited. */
		sleeper->wake_ns = (7 * usual + min(late, 2 * usual) + 7) / 8;
		return true;
	}

	if (usual && ++sleeper->refusals < GPIOLCD_RETRY_AFTER)
		return false;

	sleeper->refusals = 0;
	sleeper->wake_ns = max(gpiolcd_sleep_until(deadline - left / 4), 1U);

	return true;
}

/* ndelay() may return early, or take a sixth too long. So only the clock decides. */
void gpiolcd_wait_until(struct gpiolcd_bus *bus, u64 deadline)
{
	bool may_nap = true;
	s64 left;

	while ((left = deadline - ktime_get_ns()) > 0) {
		u32 ns = min_t(s64, left, GPIOLCD_LONG_WAIT_NS);

		if (ns < GPIOLCD_DELAY_MIN_NS) {
			cpu_relax();
		} else if (ns == GPIOLCD_LONG_WAIT_NS) {
			gpiolcd_sleep_until(deadline);
		} else {
			if (!may_nap || ns < GPIOLCD_SLEEP_MIN_NS ||
			    !gpiolcd_nap(&bus->sleeper, deadline, ns))
				ndelay(ns - ns / 4);
			may_nap = false;
		}
	}
}
