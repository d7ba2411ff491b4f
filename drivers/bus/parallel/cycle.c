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
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus/internal.h"

/* Most deadlines have passed by the last stamp, and then the clock need not be read. */
static __always_inline void gpiolcd_wait_for(struct gpiolcd_bus *bus, u64 deadline)
{
	if (deadline > max3(bus->address_at, bus->data_at, bus->strobe_at))
		gpiolcd_wait_until(bus, deadline);
}

static u64 gpiolcd_ready_time(const struct gpiolcd_bus *bus, unsigned long chips)
{
	u64 ready = 0;

	for (; chips; chips &= chips - 1)
		ready = max(ready, bus->ready[__ffs(chips)]);

	return ready;
}

void gpiolcd_set_busy(struct gpiolcd_bus *bus, unsigned long chips, u64 since, u32 ns)
{
	for (; chips; chips &= chips - 1)
		bus->ready[__ffs(chips)] = gpiolcd_after(bus, since, ns);
}

/* Sets RS, R/W, selects and data together, once the last strobe's hold times are over. */
void gpiolcd_present(struct gpiolcd_bus *bus, unsigned long mask, unsigned long values)
{
	const struct gpiolcd_timing *t = bus->config.timing;
	unsigned long changes = gpiolcd_lines_changes(&bus->lines, mask, values);
	bool address = changes & ~LINES_DATA, data = changes & LINES_DATA;
	u64 now;

	if (!changes)
		return;

	gpiolcd_wait_for(bus, gpiolcd_after(bus, bus->strobe_at,
					    max(address ? t->address_hold : 0,
						data ? t->data_hold : 0)));
	gpiolcd_lines_set(&bus->lines, mask, values);

	now = ktime_get_ns();
	if (address)
		bus->address_at = now;
	if (data)
		bus->data_at = now;
}

void gpiolcd_release_data(struct gpiolcd_bus *bus)
{
	gpiolcd_wait_for(bus, gpiolcd_after(bus, bus->strobe_at, bus->config.timing->data_hold));
	gpiolcd_lines_release(&bus->lines, LINES_DATA);
}

/* The values of RS and the selects */
static unsigned long gpiolcd_address(const struct gpiolcd_bus *bus, unsigned long chips, bool rs)
{
	unsigned long selects = chips;

	if (bus->config.encoded_selects)
		selects = (__ffs(chips) & 1) << 1 | __ffs(chips) >> 1;

	return selects << LINE_CS | (unsigned long)rs << LINE_RS;
}

/* Bit n stands for bus->strobes[n]. */
static unsigned long gpiolcd_strobes_of(const struct gpiolcd_bus *bus, unsigned long chips)
{
	return bus->strobe == GPIOLCD_STROBE_PER_CHIP ? chips : 1;
}

/* On an 80-family bus, a strobe is /RD while the data lines are let go, and otherwise /WR. */
static unsigned long gpiolcd_strobe_lines(const struct gpiolcd_bus *bus, unsigned long chips)
{
	if (bus->strobe == GPIOLCD_STROBE_WR && !(bus->lines.released & LINES_DATA))
		return BIT(LINE_RW);

	return gpiolcd_strobes_of(bus, chips) << LINE_E;
}

static u64 gpiolcd_earliest_strobe(const struct gpiolcd_bus *bus, unsigned long chips)
{
	const struct gpiolcd_timing *t = bus->config.timing;
	u64 earliest = bus->address_at + t->address_setup;
	unsigned long strobes;

	for (strobes = gpiolcd_strobes_of(bus, chips); strobes; strobes &= strobes - 1)
		earliest = max3(earliest, bus->strobes[__ffs(strobes)].start + t->cycle,
				bus->strobes[__ffs(strobes)].end + t->rest);

	return earliest + bus->margin;
}

/* Returns when the strobe began. */
u64 gpiolcd_strobe_begin(struct gpiolcd_bus *bus, unsigned long chips)
{
	gpiolcd_wait_for(bus, gpiolcd_earliest_strobe(bus, chips));
	gpiolcd_lines_set(&bus->lines, gpiolcd_strobe_lines(bus, chips), ~bus->lines.idle);

	return ktime_get_ns();
}

static void gpiolcd_strobe_end_after(struct gpiolcd_bus *bus, unsigned long chips, u64 start,
				     u64 earliest)
{
	const struct gpiolcd_timing *t = bus->config.timing;
	unsigned long strobes = gpiolcd_strobes_of(bus, chips), rest;
	u64 timely = max(start + t->pulse, bus->data_at + t->data_setup);

	for (rest = strobes; rest; rest &= rest - 1)
		timely = max(timely, bus->strobes[__ffs(rest)].end + t->cycle);
	gpiolcd_wait_for(bus, max(earliest, timely + bus->margin));

	gpiolcd_lines_set(&bus->lines, gpiolcd_strobe_lines(bus, chips), bus->lines.idle);
	bus->strobe_at = ktime_get_ns();
	if (!bus->cycles++ || bus->strobe_at - start < bus->shortest_strobe)
		bus->shortest_strobe = bus->strobe_at - start;
	for (rest = strobes; rest; rest &= rest - 1) {
		bus->strobes[__ffs(rest)].start = start;
		bus->strobes[__ffs(rest)].end = bus->strobe_at;
	}
}

void gpiolcd_strobe_end(struct gpiolcd_bus *bus, unsigned long chips, u64 start)
{
	gpiolcd_strobe_end_after(bus, chips, start, 0);
}

/*
 * Data need only be there before the strobe ends. So where each change of the lines is
 * dear, as a message to an expander or a read-back is, it goes out with the strobe's start.
 */
static u64 gpiolcd_strobe_begin_with_data(struct gpiolcd_bus *bus, unsigned long chips, u8 data)
{
	u64 held = gpiolcd_after(bus, bus->strobe_at, bus->config.timing->data_hold);

	gpiolcd_wait_for(bus, max(held, gpiolcd_earliest_strobe(bus, chips)));
	gpiolcd_lines_set(&bus->lines, LINES_DATA | gpiolcd_strobe_lines(bus, chips),
			  (~bus->lines.idle & ~LINES_DATA) | data);
	bus->data_at = ktime_get_ns();

	return bus->data_at;
}

static void gpiolcd_write_cycle(struct gpiolcd_bus *bus, unsigned long chips, bool rs, u8 data)
{
	const struct gpiolcd_lines *lines = &bus->lines;
	unsigned long address = gpiolcd_address(bus, chips, rs);
	bool merge = (lines->sleeps || lines->posted) && !lines->released &&
		     !gpiolcd_lines_changes(lines, LINES_ADDRESS, address);
	/* A strobe that starts this long before the chip is ready ends just as it is. */
	u32 lead = bus->config.busy_until_latch ? bus->shortest_strobe : 0;
	u64 ready = gpiolcd_ready_time(bus, chips), start;

	if (!merge)
		gpiolcd_present(bus, LINES_DATA | LINES_ADDRESS, address | data);
	gpiolcd_wait_for(bus, max_t(u64, ready, lead) - lead);

	if (merge)
		start = gpiolcd_strobe_begin_with_data(bus, chips, data);
	else
		start = gpiolcd_strobe_begin(bus, chips);
	gpiolcd_strobe_end_after(bus, chips, start, ready);
}

/**
 * gpiolcd_bus_write() - send one byte, as soon as its chips can take it
 * @bus: the bus
 * @chips: a bit for each chip that is to receive it
 * @rs: the level of RS
 * @byte: the byte
 * @busy_ns: the longest that it can keep a chip busy
 */
void gpiolcd_bus_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte, u32 busy_ns)
{
	while (chips && !bus->lines.error) {
		unsigned int selected = bus->config.encoded_selects ? BIT(__ffs(chips)) : chips;

		gpiolcd_write_cycle(bus, selected, rs, byte);
		if (gpiolcd_lines_are_four(&bus->lines))
			gpiolcd_write_cycle(bus, selected, rs, byte << 4);

		gpiolcd_set_busy(bus, selected, bus->strobe_at, busy_ns);
		if (bus->poller.allowed && busy_ns)
			gpiolcd_poll_if_it_pays(bus, selected, busy_ns);
		chips &= ~selected;
	}

	cond_resched();
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write);

/**
 * gpiolcd_bus_write_once() - strobe a command once, without polling
 * @bus: the bus
 * @command: the byte; four data lines carry only its high half
 * @busy_ns: how long to leave the chips alone afterwards
 *
 * This is for a chip that may be at either bus width, or half-way through a byte.
 */
void gpiolcd_bus_write_once(struct gpiolcd_bus *bus, u8 command, u32 busy_ns)
{
	if (bus->lines.error)
		return;

	gpiolcd_write_cycle(bus, gpiolcd_all_chips(bus), false, command);
	gpiolcd_set_busy(bus, gpiolcd_all_chips(bus), bus->strobe_at, busy_ns);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write_once);

/* Waits until every chip has acted on what it was sent. */
void gpiolcd_bus_drain(struct gpiolcd_bus *bus)
{
	gpiolcd_wait_until(bus, gpiolcd_ready_time(bus, gpiolcd_all_chips(bus)));
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_drain);

/* Turns the bus round. On an 80-family bus R/W is /WR, which rests high anyway. */
void gpiolcd_read_begin(struct gpiolcd_bus *bus, unsigned long chip, bool rs)
{
	gpiolcd_release_data(bus);
	gpiolcd_present(bus, LINES_ADDRESS | BIT(LINE_RW),
			gpiolcd_address(bus, chip, rs) | BIT(LINE_RW));
}

static u8 gpiolcd_read_cycle(struct gpiolcd_bus *bus, unsigned long chip, unsigned long bits)
{
	u64 start = gpiolcd_strobe_begin(bus, chip);
	u8 seen = 0;

	gpiolcd_wait_until(bus, gpiolcd_after(bus, start, bus->config.timing->read_delay));
	for (bits &= bus->lines.wired; bits; bits &= bits - 1)
		seen |= gpiolcd_lines_read(&bus->lines, __ffs(bits)) << __ffs(bits);
	gpiolcd_strobe_end(bus, chip, start);

	return seen;
}

/* Each line costs a GPIO call, so only @bits are looked at. The rest read as 0. */
u8 gpiolcd_read_byte(struct gpiolcd_bus *bus, unsigned long chip, u8 bits)
{
	u8 byte = gpiolcd_read_cycle(bus, chip, bits);

	if (gpiolcd_lines_are_four(&bus->lines))
		byte |= gpiolcd_read_cycle(bus, chip, (u8)(bits << 4)) >> 4;

	return byte;
}

/* The chip, and a level shifter that the read has turned round, must let go of the data. */
void gpiolcd_read_end(struct gpiolcd_bus *bus)
{
	gpiolcd_present(bus, BIT(LINE_RW), bus->lines.idle);
	gpiolcd_wait_until(bus, gpiolcd_after(bus, max(bus->address_at, bus->strobe_at),
					      bus->config.timing->read_delay));
}
