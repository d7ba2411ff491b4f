// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the chips' status in place of waiting out their longest busy time.
 *
 * That means turning eight data lines round and back, which often takes longer than
 * the wait. So the first bytes are polled for as a trial, and one now and then after
 * that. The others are polled for only if the trials saved time, or found a chip
 * that was still busy when a timed write would have gone out.
 *
 * A data line can be stuck at either level. So "ready" shortens a wait only after the
 * same poll has read "busy", and a status that stays busy stops the polling only until
 * a later read finds it clear.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "parallel.h"

#define GPIOLCD_FIRST_TRIALS	64
#define GPIOLCD_TRIAL_INTERVAL	1024

/* Polling always saves time on a command that may take this long. */
#define GPIOLCD_LONG_BUSY_NS	NSEC_PER_MSEC

/* How long a chip may stay busy beyond its longest time before polling is given up */
#define GPIOLCD_POLL_TIMEOUT_NS	(10 * NSEC_PER_MSEC)

/* A dead module is restarted sooner than this, so a stuck flag is not logged on top of that. */
#define GPIOLCD_STUCK_LOG_NS	(3ULL * NSEC_PER_SEC)

#define GPIOLCD_BUSY_FLAG	BIT(7)

static bool gpiolcd_chip_is_busy(struct gpiolcd_parallel *par, unsigned long chip)
{
	u8 ready_bits = par->bus.ready_bits;

	if (ready_bits)
		return gpiolcd_read_byte(par, chip, ready_bits) != ready_bits;

	return gpiolcd_read_byte(par, chip, GPIOLCD_BUSY_FLAG);
}

/* Reads a stuck status once, to see whether it works again. The timed wait stands. */
static void gpiolcd_retry_stuck_chip(struct gpiolcd_parallel *par, unsigned long chip)
{
	struct gpiolcd_poller *poller = &par->poller;

	gpiolcd_wait_until(&par->bus, par->ready[__ffs(chip)]);
	if (!gpiolcd_chip_is_busy(par, chip)) {
		*poller = (struct gpiolcd_poller){};
	} else if (!poller->stuck_is_logged &&
		   par->strobe_at - poller->stuck_at > GPIOLCD_STUCK_LOG_NS) {
		dev_warn(par->bus.dev, "the busy flag does not clear: using timed writes\n");
		poller->stuck_is_logged = true;
	}
}

/* Returns when @chip says that it is ready, or has failed to for too long. */
static void gpiolcd_poll_chip(struct gpiolcd_parallel *par, unsigned long chip)
{
	u64 timed = par->ready[__ffs(chip)] - par->bus.config.after_busy, first, asked;

	gpiolcd_read_begin(par, chip, par->bus.config.status_rs);
	if (par->poller.stuck_at) {
		gpiolcd_retry_stuck_chip(par, chip);
		return;
	}

	first = ktime_get_ns();
	for (asked = first; gpiolcd_chip_is_busy(par, chip); asked = ktime_get_ns()) {
		/* Back off, so that a long command is mostly slept through. */
		u64 next = par->strobe_at + (par->strobe_at - first) / 8;

		if (par->lines.error)
			return;
		if (asked > timed + GPIOLCD_POLL_TIMEOUT_NS) {
			par->poller = (struct gpiolcd_poller){ .stuck_at = asked };
			return;
		}

		/* One read is aimed at the very moment at which a timed write would go out. */
		if (asked >= timed)
			par->poller.needed = true;
		else if (next + (par->strobe_at - asked) > timed)
			next = timed;
		gpiolcd_wait_until(&par->bus, next);
	}

	if (asked != first || par->strobe_at > timed)
		gpiolcd_set_busy(par, chip, par->strobe_at, par->bus.config.after_busy);
}

static void gpiolcd_poll_chips(struct gpiolcd_parallel *par, unsigned long chips)
{
	for (; chips; chips &= chips - 1)
		gpiolcd_poll_chip(par, BIT(__ffs(chips)));
	gpiolcd_read_end(par);
}

/* The module is being started, and what the trials found may have come from a fault. */
void gpiolcd_poll_restart(struct gpiolcd_parallel *par)
{
	bool is_stuck = par->poller.stuck_at;

	par->poller = (struct gpiolcd_poller){ .stuck_at = is_stuck ? ktime_get_ns() : 0 };
}

/* @chips have just been sent a byte that keeps them busy for up to @busy_ns. */
void gpiolcd_poll_if_it_pays(struct gpiolcd_parallel *par, unsigned long chips, u32 busy_ns)
{
	struct gpiolcd_poller *poller = &par->poller;
	u64 written = par->strobe_at, turning, done;
	s32 polled_ns, timed_ns;

	if (busy_ns >= GPIOLCD_LONG_BUSY_NS) {
		gpiolcd_poll_chips(par, chips);
		return;
	}

	poller->writes++;
	if (!poller->needed && poller->gain_ns <= 0 && poller->writes > GPIOLCD_FIRST_TRIALS &&
	    poller->writes % GPIOLCD_TRIAL_INTERVAL)
		return;

	gpiolcd_release_data(par);
	turning = ktime_get_ns() - written;

	/* No chip is three times as quick as the slowest, so an earlier read would be wasted. */
	gpiolcd_wait_until(&par->bus, written + busy_ns / 3);
	gpiolcd_poll_chips(par, chips);

	/*
	 * Compare the two ways. Polling has still to take the data lines back, which costs as
	 * much as letting them go did, and to prepare the next strobe. A timed wait hides that
	 * preparation, and lets several chips be busy at once.
	 */
	done = max(ktime_get_ns() + par->bus.config.after_busy, par->ready[__ffs(chips)]);
	polled_ns = min_t(u64, done - written + 2 * turning, 2 * busy_ns);
	timed_ns = busy_ns / par->bus.config.chips;
	poller->gain_ns += (timed_ns - polled_ns - poller->gain_ns) / 8;
}

bool gpiolcd_parallel_poll(struct gpiolcd_bus *bus)
{
	struct gpiolcd_parallel *par = to_parallel(bus);

	if (!bus->can_read || par->poller.stuck_at || par->lines.error)
		return false;

	/* The data lines are still let go if the last byte has been polled for already. */
	if (!(par->lines.released & LINES_DATA))
		gpiolcd_poll_chips(par, gpiolcd_all_chips(par));

	return true;
}

u8 gpiolcd_parallel_read(struct gpiolcd_bus *bus, unsigned int chip, bool rs, u32 busy_ns)
{
	struct gpiolcd_parallel *par = to_parallel(bus);
	u8 byte;

	if (par->lines.error)
		return 0;

	gpiolcd_wait_until(bus, par->ready[__ffs(chip)]);
	gpiolcd_read_begin(par, chip, rs);
	byte = gpiolcd_read_byte(par, chip, 0xff);
	gpiolcd_set_busy(par, chip, par->strobe_at, busy_ns);

	/* Reads are rare, so this poll is only for a chip that is slower than @busy_ns. */
	gpiolcd_wait_until(bus, par->ready[__ffs(chip)]);
	gpiolcd_poll_chips(par, chip);

	return byte;
}
