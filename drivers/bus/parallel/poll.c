// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the chips' status in place of waiting out their longest busy time.
 *
 * That means turning eight data lines round and back, which often takes longer than
 * the wait. So the first bytes are polled for as a trial, and one now and then after
 * that. The others are polled for only if the trials saved time, or found a chip
 * that was still busy when a timed write would have gone out.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "bus/internal.h"

#define GPIOLCD_FIRST_TRIALS	64
#define GPIOLCD_TRIAL_INTERVAL	1024

/* Polling always pays on a command that may take this long. */
#define GPIOLCD_LONG_BUSY_NS	NSEC_PER_MSEC

/* How long a chip may stay busy beyond its longest time before polling is given up */
#define GPIOLCD_POLL_TIMEOUT_NS	(10 * NSEC_PER_MSEC)

#define GPIOLCD_BUSY_FLAG	BIT(7)

static bool gpiolcd_chip_is_busy(struct gpiolcd_bus *bus, unsigned long chip)
{
	u8 ready_bits = bus->poller.ready_bits;

	if (ready_bits)
		return gpiolcd_read_byte(bus, chip, ready_bits) != ready_bits;

	return gpiolcd_read_byte(bus, chip, GPIOLCD_BUSY_FLAG);
}

/* Returns when @chip says that it is ready, or has failed to for too long. */
static void gpiolcd_poll_chip(struct gpiolcd_bus *bus, unsigned long chip)
{
	u64 timed = bus->ready[__ffs(chip)] - bus->config.after_busy, first, asked;

	gpiolcd_read_begin(bus, chip, bus->config.status_rs);
	first = ktime_get_ns();

	for (asked = first; gpiolcd_chip_is_busy(bus, chip); asked = ktime_get_ns()) {
		/* Back off, so that a long command is mostly slept through. */
		u64 next = bus->strobe_at + (bus->strobe_at - first) / 8;

		if (bus->lines.error)
			return;
		if (asked > timed + GPIOLCD_POLL_TIMEOUT_NS) {
			dev_warn(bus->dev, "the busy flag does not clear: using timed writes\n");
			bus->poller.allowed = false;
			break;
		}

		/* One read is aimed at the very moment at which a timed write would go out. */
		if (asked >= timed)
			bus->poller.needed = true;
		else if (next + (bus->strobe_at - asked) > timed)
			next = timed;
		gpiolcd_wait_until(bus, next);
	}

	gpiolcd_set_busy(bus, chip, bus->strobe_at, bus->config.after_busy);
}

static void gpiolcd_poll_chips(struct gpiolcd_bus *bus, unsigned long chips)
{
	for (; chips && bus->poller.allowed; chips &= chips - 1)
		gpiolcd_poll_chip(bus, BIT(__ffs(chips)));
	gpiolcd_read_end(bus);
}

/* @chips have just been sent a byte that keeps them busy for up to @busy_ns. */
void gpiolcd_poll_if_it_pays(struct gpiolcd_bus *bus, unsigned long chips, u32 busy_ns)
{
	struct gpiolcd_poller *poller = &bus->poller;
	u64 written = bus->strobe_at, turning;
	s32 polled_ns, timed_ns;

	if (busy_ns >= GPIOLCD_LONG_BUSY_NS) {
		gpiolcd_poll_chips(bus, chips);
		return;
	}

	poller->writes++;
	if (!poller->needed && poller->gain_ns <= 0 && poller->writes > GPIOLCD_FIRST_TRIALS &&
	    poller->writes % GPIOLCD_TRIAL_INTERVAL)
		return;

	gpiolcd_release_data(bus);
	turning = ktime_get_ns() - written;

	/* Oscillators differ by less than this, so earlier reads would be wasted. */
	gpiolcd_wait_until(bus, written + busy_ns / 3);
	gpiolcd_poll_chips(bus, chips);

	/*
	 * Taking the data lines back is still to come, and costs what letting them go did.
	 * The next byte's strobe would have been made ready during a timed wait, and the
	 * chips would have taken turns.
	 */
	polled_ns = min_t(u64, ktime_get_ns() - written + 2 * turning + bus->config.after_busy,
			  2 * busy_ns);
	timed_ns = busy_ns / bus->config.chips;
	poller->gain_ns += (timed_ns - polled_ns - poller->gain_ns) / 8;
}

/**
 * gpiolcd_bus_poll() - read the chips' status until they are ready, whether or not that pays
 * @bus: the bus
 *
 * Return: false if reads are not allowed.
 */
bool gpiolcd_bus_poll(struct gpiolcd_bus *bus)
{
	if (!bus->poller.allowed || bus->lines.error)
		return false;

	/* The data lines are still let go if the last byte has been polled for already. */
	if (!(bus->lines.released & LINES_DATA))
		gpiolcd_poll_chips(bus, gpiolcd_all_chips(bus));

	return true;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_poll);

/* From now on a chip is ready when its status has all of @bits. With 0, DB7 means busy. */
void gpiolcd_bus_set_ready_bits(struct gpiolcd_bus *bus, u8 bits)
{
	bus->poller.ready_bits = bits;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_set_ready_bits);
