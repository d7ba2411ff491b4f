// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus cycles, and the times between their edges.
 *
 * Each edge is stamped after it has reached the pin, and the next waits only
 * for what is left of the minimum times since the stamps. Being preempted can
 * therefore only lengthen a time, and one chip's busy time is free for another.
 *
 *	RS, R/W, selects  ==X=====================X==
 *	strobe            ______/^^^^^^^^^^^\_________
 *	data              ==X=====================X==
 *	                    |set|   pulse   |hold |
 */

#include <linux/bitops.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "parallel.h"

/* Most deadlines have passed by the last stamp, and then the clock need not be read. */
static __always_inline void gpiolcd_wait_for(struct gpiolcd_parallel *par, u64 deadline)
{
	if (deadline > max3(par->address_at, par->data_at, par->strobe_at))
		gpiolcd_wait_until(&par->bus, deadline);
}

static u64 gpiolcd_ready_time(const struct gpiolcd_parallel *par, unsigned long chips)
{
	u64 ready = 0;

	for (; chips; chips &= chips - 1)
		ready = max(ready, par->ready[__ffs(chips)]);

	return ready;
}

void gpiolcd_set_busy(struct gpiolcd_parallel *par, unsigned long chips, u64 since, u32 ns)
{
	for (; chips; chips &= chips - 1)
		par->ready[__ffs(chips)] = gpiolcd_after(par, since, ns);
}

/* Sets RS, R/W, selects and data together, once the last strobe's hold times are over. */
void gpiolcd_present(struct gpiolcd_parallel *par, unsigned long mask, unsigned long values)
{
	const struct gpiolcd_timing *t = par->bus.config.timing;
	unsigned long changes = gpiolcd_lines_changes(&par->lines, mask, values);
	bool address = changes & ~LINES_DATA, data = changes & LINES_DATA;
	u64 now;

	if (!changes)
		return;

	gpiolcd_wait_for(par, gpiolcd_after(par, par->strobe_at,
					    max(address ? t->address_hold : 0,
						data ? t->data_hold : 0)));
	gpiolcd_lines_set(&par->lines, mask, values);

	now = ktime_get_ns();
	if (address)
		par->address_at = now;
	if (data)
		par->data_at = now;
}

void gpiolcd_release_data(struct gpiolcd_parallel *par)
{
	gpiolcd_wait_for(par,
			 gpiolcd_after(par, par->strobe_at, par->bus.config.timing->data_hold));
	gpiolcd_lines_release(&par->lines, LINES_DATA);
}

/* The values of RS and the selects */
static unsigned long gpiolcd_address(const struct gpiolcd_parallel *par, unsigned long chips,
				     bool rs)
{
	unsigned long selects = chips;

	if (par->bus.config.encoded_selects)
		selects = (__ffs(chips) & 1) << 1 | __ffs(chips) >> 1;

	return selects << LINE_CS | (unsigned long)rs << LINE_RS;
}

/* Bit n stands for par->strobes[n]. */
static unsigned long gpiolcd_strobes_of(const struct gpiolcd_parallel *par, unsigned long chips)
{
	return par->strobe == GPIOLCD_STROBE_PER_CHIP ? chips : 1;
}

/* On an 80-family bus, a strobe is /RD while the data lines are let go, and otherwise /WR. */
static unsigned long gpiolcd_strobe_lines(const struct gpiolcd_parallel *par, unsigned long chips)
{
	if (par->strobe == GPIOLCD_STROBE_WR && !(par->lines.released & LINES_DATA))
		return BIT(LINE_RW);

	return gpiolcd_strobes_of(par, chips) << LINE_E;
}

static u64 gpiolcd_earliest_strobe(const struct gpiolcd_parallel *par, unsigned long chips)
{
	const struct gpiolcd_timing *t = par->bus.config.timing;
	u64 earliest = par->address_at + t->address_setup;
	unsigned long strobes;

	for (strobes = gpiolcd_strobes_of(par, chips); strobes; strobes &= strobes - 1)
		earliest = max3(earliest, par->strobes[__ffs(strobes)].start + t->cycle,
				par->strobes[__ffs(strobes)].end + t->rest);

	return earliest + par->bus.margin;
}

/* Starts a strobe as early as the timing allows, and returns the time at which it began. */
u64 gpiolcd_strobe_begin(struct gpiolcd_parallel *par, unsigned long chips)
{
	gpiolcd_wait_for(par, gpiolcd_earliest_strobe(par, chips));
	gpiolcd_lines_set(&par->lines, gpiolcd_strobe_lines(par, chips), ~par->lines.idle);

	return ktime_get_ns();
}

static void gpiolcd_strobe_end_after(struct gpiolcd_parallel *par, unsigned long chips, u64 start,
				     u64 earliest)
{
	const struct gpiolcd_timing *t = par->bus.config.timing;
	unsigned long strobes = gpiolcd_strobes_of(par, chips), rest;
	u64 timely = max(start + t->pulse, par->data_at + t->data_setup);

	for (rest = strobes; rest; rest &= rest - 1)
		timely = max(timely, par->strobes[__ffs(rest)].end + t->cycle);
	gpiolcd_wait_for(par, max(earliest, timely + par->bus.margin));

	gpiolcd_lines_set(&par->lines, gpiolcd_strobe_lines(par, chips), par->lines.idle);
	par->strobe_at = ktime_get_ns();
	if (!par->bus.cycles++ || par->strobe_at - start < par->shortest_strobe)
		par->shortest_strobe = par->strobe_at - start;
	for (rest = strobes; rest; rest &= rest - 1) {
		par->strobes[__ffs(rest)].start = start;
		par->strobes[__ffs(rest)].end = par->strobe_at;
	}
}

void gpiolcd_strobe_end(struct gpiolcd_parallel *par, unsigned long chips, u64 start)
{
	gpiolcd_strobe_end_after(par, chips, start, 0);
}

/*
 * Data need only be there before the strobe ends. So it goes out with the strobe's start where
 * each change of the lines is slow: on an expander, or where writes are read back.
 */
static u64 gpiolcd_strobe_begin_with_data(struct gpiolcd_parallel *par, unsigned long chips,
					  u8 data)
{
	u64 held = gpiolcd_after(par, par->strobe_at, par->bus.config.timing->data_hold);

	gpiolcd_wait_for(par, max(held, gpiolcd_earliest_strobe(par, chips)));
	gpiolcd_lines_set(&par->lines, LINES_DATA | gpiolcd_strobe_lines(par, chips),
			  (~par->lines.idle & ~LINES_DATA) | data);
	par->data_at = ktime_get_ns();

	return par->data_at;
}

static void gpiolcd_write_cycle(struct gpiolcd_parallel *par, unsigned long chips, bool rs, u8 data)
{
	const struct gpiolcd_lines *lines = &par->lines;
	unsigned long address = gpiolcd_address(par, chips, rs);
	bool merge = (lines->sleeps || lines->posted) && !lines->released &&
		     !gpiolcd_lines_changes(lines, LINES_ADDRESS, address);
	/* Start early enough for a somewhat slow strobe to end just as the chip is ready. */
	u32 lead = par->bus.config.busy_until_latch ? par->shortest_strobe * 5 / 4 : 0;
	u64 ready = gpiolcd_ready_time(par, chips), start;

	if (!merge)
		gpiolcd_present(par, LINES_DATA | LINES_ADDRESS, address | data);
	gpiolcd_wait_for(par, max_t(u64, ready, lead) - lead);

	if (merge)
		start = gpiolcd_strobe_begin_with_data(par, chips, data);
	else
		start = gpiolcd_strobe_begin(par, chips);
	gpiolcd_strobe_end_after(par, chips, start, ready);
}

void gpiolcd_parallel_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte,
			    u32 busy_ns)
{
	struct gpiolcd_parallel *par = to_parallel(bus);

	while (chips && !par->lines.error) {
		unsigned int selected = par->bus.config.encoded_selects ? BIT(__ffs(chips)) : chips;

		gpiolcd_write_cycle(par, selected, rs, byte);
		if (gpiolcd_lines_are_four(&par->lines))
			gpiolcd_write_cycle(par, selected, rs, byte << 4);

		gpiolcd_set_busy(par, selected, par->strobe_at, busy_ns);
		if (bus->can_read && busy_ns)
			gpiolcd_poll_if_it_pays(par, selected, busy_ns);
		chips &= ~selected;
	}

	cond_resched();
}

void gpiolcd_parallel_write_once(struct gpiolcd_bus *bus, u8 command, u32 busy_ns)
{
	struct gpiolcd_parallel *par = to_parallel(bus);

	if (par->lines.error)
		return;

	gpiolcd_write_cycle(par, gpiolcd_all_chips(par), false, command);
	gpiolcd_set_busy(par, gpiolcd_all_chips(par), par->strobe_at, busy_ns);
}

void gpiolcd_parallel_drain(struct gpiolcd_bus *bus)
{
	struct gpiolcd_parallel *par = to_parallel(bus);

	gpiolcd_wait_until(bus, gpiolcd_ready_time(par, gpiolcd_all_chips(par)));
}

/* Turns the bus round. On an 80-family bus R/W is /WR, which rests high anyway. */
void gpiolcd_read_begin(struct gpiolcd_parallel *par, unsigned long chip, bool rs)
{
	gpiolcd_release_data(par);
	gpiolcd_present(par, LINES_ADDRESS | BIT(LINE_RW),
			gpiolcd_address(par, chip, rs) | BIT(LINE_RW));
}

static u8 gpiolcd_read_cycle(struct gpiolcd_parallel *par, unsigned long chip, unsigned long bits)
{
	u64 start = gpiolcd_strobe_begin(par, chip);
	u8 seen = 0;

	gpiolcd_wait_until(&par->bus,
			   gpiolcd_after(par, start, par->bus.config.timing->read_delay));
	for (bits &= par->lines.wired; bits; bits &= bits - 1)
		seen |= gpiolcd_lines_read(&par->lines, __ffs(bits)) << __ffs(bits);
	gpiolcd_strobe_end(par, chip, start);

	return seen;
}

/* Each line costs a GPIO call, so only @bits are looked at. The rest read as 0. */
u8 gpiolcd_read_byte(struct gpiolcd_parallel *par, unsigned long chip, u8 bits)
{
	u8 byte = gpiolcd_read_cycle(par, chip, bits);

	if (gpiolcd_lines_are_four(&par->lines))
		byte |= gpiolcd_read_cycle(par, chip, (u8)(bits << 4)) >> 4;

	return byte;
}

/* The chip, and a level shifter that the read has turned round, must let go of the data. */
void gpiolcd_read_end(struct gpiolcd_parallel *par)
{
	gpiolcd_present(par, BIT(LINE_RW), par->lines.idle);
	gpiolcd_wait_until(&par->bus, gpiolcd_after(par, max(par->address_at, par->strobe_at),
						    par->bus.config.timing->read_delay));
}
