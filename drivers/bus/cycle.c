// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus cycles, and every wait between their edges.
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
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/ktime.h>

#include "lines.h"

/* Below these, a call to ndelay(), or going to sleep, costs more than it saves. */
#define DELAY_MIN_NS		300
#define SLEEP_MIN_NS		(30 * NSEC_PER_USEC)
#define SLEEP_SLACK_US		2

/* How long a chip may stay busy beyond its longest time before polling is given up */
#define POLL_TIMEOUT_NS		(10 * NSEC_PER_MSEC)

#define MARGIN_MAX_NS		100000

/**
 * struct gpiolcd_bus - a bus and its deadlines, in nanoseconds of the monotonic clock
 * @dev: the display
 * @config: the controller's description
 * @lines: the GPIOs
 * @margin: added to every minimum time
 * @polling: the busy flag is read rather than waited out
 * @unpolled: chips whose busy time polling may cut short
 * @cycles: strobes so far
 * @address_at: last change of RS, R/W or a select
 * @data_at: last change of a data line
 * @strobe_at: end of the last strobe on any line
 * @strobes: start and end of the last strobe on each strobe line
 * @ready: when each chip takes its next byte
 */
struct gpiolcd_bus {
	struct device *dev;
	struct gpiolcd_bus_config config;
	struct gpiolcd_lines lines;
	u32 margin;
	bool polling;
	unsigned long unpolled;
	u64 cycles;
	u64 address_at;
	u64 data_at;
	u64 strobe_at;
	struct {
		u64 start;
		u64 end;
	} strobes[GPIOLCD_MAX_CHIPS];
	u64 ready[GPIOLCD_MAX_CHIPS];
};

/*
 * Two readings of the clock can differ by a whole tick when almost no time has
 * passed, and a Pi Zero's tick is 1 us. Every step between readings is a whole
 * number of ticks, and so is the difference of two steps, which sees past the
 * time that a reading takes. Each reading is rounded down to a nanosecond.
 */
static u32 clock_tick(void)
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

static u64 after(const struct gpiolcd_bus *bus, u64 stamp, u32 ns)
{
	return stamp + ns + bus->margin;
}

/*
 * ndelay() may return early, or take a sixth too long. So it is asked for less
 * than is left, and only the clock decides. Signals do not cut the wait short.
 */
static void wait_until(u64 deadline)
{
	s64 left;

	while ((left = deadline - ktime_get_ns()) > 0) {
		u32 ns = min_t(s64, left, NSEC_PER_SEC);

		if (ns < DELAY_MIN_NS)
			cpu_relax();
		else if (ns < SLEEP_MIN_NS)
			ndelay(ns - ns / 4);
		else
			usleep_range(ns / NSEC_PER_USEC, ns / NSEC_PER_USEC + SLEEP_SLACK_US);
	}
}

static unsigned long all_chips(const struct gpiolcd_bus *bus)
{
	return BIT(bus->config.chips) - 1;
}

static u64 ready_time(const struct gpiolcd_bus *bus, unsigned long chips)
{
	u64 ready = 0;

	for (; chips; chips &= chips - 1)
		ready = max(ready, bus->ready[__ffs(chips)]);

	return ready;
}

static void set_busy(struct gpiolcd_bus *bus, unsigned long chips, u64 since, u32 ns)
{
	bus->unpolled &= ~chips;
	for (; chips; chips &= chips - 1)
		bus->ready[__ffs(chips)] = after(bus, since, ns);
}

/* Sets RS, R/W, selects and data together, once the last strobe's hold times are over. */
static void present(struct gpiolcd_bus *bus, unsigned long mask, unsigned long values)
{
	const struct gpiolcd_timing *t = bus->config.timing;
	unsigned long changes = gpiolcd_lines_changes(&bus->lines, mask, values);
	bool address = changes & ~LINES_DATA, data = changes & LINES_DATA;
	u64 now;

	if (!changes)
		return;

	wait_until(after(bus, bus->strobe_at,
			 max(address ? t->address_hold : 0, data ? t->data_hold : 0)));
	gpiolcd_lines_set(&bus->lines, mask, values);

	now = ktime_get_ns();
	if (address)
		bus->address_at = now;
	if (data)
		bus->data_at = now;
}

static unsigned long address_of(const struct gpiolcd_bus *bus, unsigned long chips, bool rs)
{
	unsigned long selects = chips;

	if (bus->config.encoded_selects)
		selects = (__ffs(chips) & 1) << 1 | __ffs(chips) >> 1;

	return selects << LINE_CS | (unsigned long)rs << LINE_RS;
}

/* Bit n stands for bus->strobes[n]. */
static unsigned long strobes_of(const struct gpiolcd_bus *bus, unsigned long chips)
{
	return bus->config.strobe == GPIOLCD_STROBE_PER_CHIP ? chips : 1;
}

static u64 strobe_set(struct gpiolcd_bus *bus, unsigned long strobes, bool active)
{
	unsigned long mask = bus->config.strobe == GPIOLCD_STROBE_WR ? BIT(LINE_RW) :
								       strobes << LINE_E;

	gpiolcd_lines_set(&bus->lines, mask, active ? ~bus->lines.idle : bus->lines.idle);

	return ktime_get_ns();
}

/* Returns when the strobe began. */
static u64 strobe_begin(struct gpiolcd_bus *bus, unsigned long strobes, u64 earliest)
{
	const struct gpiolcd_timing *t = bus->config.timing;
	unsigned long rest;

	earliest = max(earliest, after(bus, bus->address_at, t->address_setup));
	for (rest = strobes; rest; rest &= rest - 1)
		earliest = max3(earliest, after(bus, bus->strobes[__ffs(rest)].start, t->cycle),
				after(bus, bus->strobes[__ffs(rest)].end, t->rest));
	wait_until(earliest);

	return strobe_set(bus, strobes, true);
}

static void strobe_end(struct gpiolcd_bus *bus, unsigned long strobes, u64 start)
{
	const struct gpiolcd_timing *t = bus->config.timing;
	u64 earliest = max(after(bus, start, t->pulse), after(bus, bus->data_at, t->data_setup));
	unsigned long rest;

	for (rest = strobes; rest; rest &= rest - 1)
		earliest = max(earliest, after(bus, bus->strobes[__ffs(rest)].end, t->cycle));
	wait_until(earliest);

	bus->strobe_at = strobe_set(bus, strobes, false);
	bus->cycles++;
	for (rest = strobes; rest; rest &= rest - 1) {
		bus->strobes[__ffs(rest)].start = start;
		bus->strobes[__ffs(rest)].end = bus->strobe_at;
	}
}

static void write_cycle(struct gpiolcd_bus *bus, unsigned long chips, bool rs, u8 data)
{
	unsigned long strobes = strobes_of(bus, chips);

	present(bus, LINES_DATA | LINES_CS | BIT(LINE_RS), address_of(bus, chips, rs) | data);
	strobe_end(bus, strobes, strobe_begin(bus, strobes, ready_time(bus, chips)));
}

static void release_data(struct gpiolcd_bus *bus)
{
	wait_until(after(bus, bus->strobe_at, bus->config.timing->data_hold));
	gpiolcd_lines_release(&bus->lines, LINES_DATA);
}

static bool read_busy_flag(struct gpiolcd_bus *bus, unsigned long chip)
{
	unsigned long strobes = strobes_of(bus, chip);
	u64 start = strobe_begin(bus, strobes, 0);
	bool busy;

	wait_until(after(bus, start, bus->config.timing->read_delay));
	busy = gpiolcd_lines_read(&bus->lines, LINE_DB7);
	strobe_end(bus, strobes, start);

	if (gpiolcd_bus_width(bus) == 4)
		strobe_end(bus, strobes, strobe_begin(bus, strobes, 0));

	return busy;
}

/* Brings a chip's deadline forward to when it says that it is ready. */
static void poll_chip(struct gpiolcd_bus *bus, unsigned long chip)
{
	u64 ready = ready_time(bus, chip), asked = ktime_get_ns(), first = asked;

	if (asked >= ready)
		return;

	release_data(bus);
	present(bus, LINES_CS | BIT(LINE_RS) | BIT(LINE_RW),
		address_of(bus, chip, bus->config.status_rs) | BIT(LINE_RW));

	while (read_busy_flag(bus, chip) && !bus->lines.error) {
		if (asked > ready + POLL_TIMEOUT_NS) {
			dev_warn(bus->dev, "the busy flag does not clear: using timed writes\n");
			bus->polling = false;
			break;
		}

		/* Back off, so that a long command is mostly slept through. */
		wait_until(bus->strobe_at + (bus->strobe_at - first) / 8);
		asked = ktime_get_ns();
	}
	set_busy(bus, chip, bus->strobe_at, bus->config.after_busy);

	/* The chip, and a level shifter that R/W turns round, must let go of the data first. */
	present(bus, BIT(LINE_RW), 0);
	wait_until(after(bus, bus->address_at, bus->config.timing->read_delay));
}

static void write_byte(struct gpiolcd_bus *bus, unsigned long chips, bool rs, u8 byte, u32 busy_ns)
{
	unsigned long rest;

	for (rest = chips & bus->unpolled; rest && bus->polling; rest &= rest - 1)
		poll_chip(bus, BIT(__ffs(rest)));

	write_cycle(bus, chips, rs, byte);
	if (gpiolcd_bus_width(bus) == 4)
		write_cycle(bus, chips, rs, byte << 4);

	set_busy(bus, chips, bus->strobe_at, busy_ns);
	if (busy_ns)
		bus->unpolled |= chips;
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
		unsigned int now = bus->config.encoded_selects ? BIT(__ffs(chips)) : chips;

		write_byte(bus, now, rs, byte, busy_ns);
		chips &= ~now;
	}

	cond_resched();
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write);

/**
 * gpiolcd_bus_write_once() - strobe a command once, without polling before or after
 * @bus: the bus
 * @command: the byte; four data lines carry only its high half
 * @busy_ns: how long to leave the chip alone afterwards
 *
 * This is for a chip that may be at either bus width, or half-way through a byte.
 */
void gpiolcd_bus_write_once(struct gpiolcd_bus *bus, u8 command, u32 busy_ns)
{
	if (bus->lines.error)
		return;

	write_cycle(bus, all_chips(bus), false, command);
	set_busy(bus, all_chips(bus), bus->strobe_at, busy_ns);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write_once);

/* Waits until every chip has acted on what it was sent. */
void gpiolcd_bus_drain(struct gpiolcd_bus *bus)
{
	wait_until(ready_time(bus, all_chips(bus)));
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_drain);

static void pulse_reset(struct gpiolcd_bus *bus)
{
	const struct gpiolcd_timing *t = bus->config.timing;

	gpiolcd_lines_set(&bus->lines, BIT(LINE_RESET), ~bus->lines.idle);
	wait_until(after(bus, ktime_get_ns(), t->reset_pulse));
	gpiolcd_lines_set(&bus->lines, BIT(LINE_RESET), bus->lines.idle);
	set_busy(bus, all_chips(bus), ktime_get_ns(), t->reset_recovery);
	gpiolcd_bus_drain(bus);
}

/*
 * While RES is low, a chip with no select takes its idle, low E for /RD, and
 * may put 5 V on the data lines. So E stays high across the pulse, and the
 * data lines are let go as well. E's fall afterwards latches a command.
 */
static void pulse_reset_strobed(struct gpiolcd_bus *bus)
{
	unsigned long strobes = all_chips(bus);
	u64 start = strobe_begin(bus, strobes, 0);

	release_data(bus);
	pulse_reset(bus);
	present(bus, LINES_DATA, bus->config.harmless);
	strobe_end(bus, strobes, start);
}

/* Waits for an idle module whose supply has just become good, and resets it if it can. */
void gpiolcd_bus_start(struct gpiolcd_bus *bus)
{
	set_busy(bus, all_chips(bus), ktime_get_ns(), bus->config.timing->power_on);
	gpiolcd_bus_drain(bus);

	if (!(bus->lines.wired & BIT(LINE_RESET)))
		return;

	if (bus->config.reset_picks_family && bus->config.strobe == GPIOLCD_STROBE_PER_CHIP)
		pulse_reset_strobed(bus);
	else
		pulse_reset(bus);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_start);

/* Parks the lines: no strobe, no chip selected, reset released. It also clears an error. */
void gpiolcd_bus_idle(struct gpiolcd_bus *bus)
{
	struct gpiolcd_lines *lines = &bus->lines;
	unsigned long strobes = strobes_of(bus, all_chips(bus));

	gpiolcd_bus_drain(bus);

	/* After a failure any line may hold anything, and a strobe may still be active. */
	if (lines->error) {
		lines->error = 0;
		lines->values = ~lines->idle;
		gpiolcd_lines_set(lines, BIT(LINE_RESET), lines->idle);
		strobe_end(bus, strobes, ktime_get_ns());
		set_busy(bus, all_chips(bus), bus->strobe_at, bus->config.timing->power_on);
	}

	/* The chips are deselected first, and R/W falls before the data is driven. */
	present(bus, LINES_CS, lines->idle);
	present(bus, LINES_ALL & ~LINES_DATA, lines->idle);
	present(bus, LINES_DATA, lines->idle);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_idle);

/* Takes every line low, so that none feeds a module whose supply is off. */
void gpiolcd_bus_ground(struct gpiolcd_bus *bus)
{
	gpiolcd_lines_ground(&bus->lines);
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_ground);

int gpiolcd_bus_error(const struct gpiolcd_bus *bus)
{
	return bus->lines.error;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_error);

u64 gpiolcd_bus_cycles(const struct gpiolcd_bus *bus)
{
	return bus->cycles;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_cycles);

unsigned int gpiolcd_bus_width(const struct gpiolcd_bus *bus)
{
	return bus->lines.wired & BIT(LINE_DB0) ? 8 : 4;
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_width);

/**
 * devm_gpiolcd_bus_get() - claim a display's bus lines, and leave them idle
 * @dev: the display
 * @config: the controller's description, which is copied
 *
 * Return: the bus, or an error pointer once the cause has been logged.
 */
struct gpiolcd_bus *devm_gpiolcd_bus_get(struct device *dev,
					 const struct gpiolcd_bus_config *config)
{
	struct gpiolcd_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->config = *config;

	ret = gpiolcd_property_range(dev, "gpiolcd,margin-ns", 0, MARGIN_MAX_NS, &bus->margin);
	if (ret)
		return ERR_PTR(ret);
	bus->margin += clock_tick();

	bus->polling = config->has_busy_flag &&
		       device_property_read_bool(dev, "gpiolcd,data-level-shifted");
	if (bus->polling && !device_property_present(dev, "rw-gpios"))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "gpiolcd,data-level-shifted: needs rw-gpios\n"));

	ret = gpiolcd_lines_get(&bus->lines, dev, config);

	return ret ? ERR_PTR(ret) : bus;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_bus_get);

MODULE_DESCRIPTION("Timed microprocessor bus on GPIO lines, for display modules");
MODULE_LICENSE("GPL");
