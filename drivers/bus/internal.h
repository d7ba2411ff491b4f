/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the bus module. Times are in nanoseconds of the monotonic clock. */
#ifndef GPIOLCD_BUS_INTERNAL_H
#define GPIOLCD_BUS_INTERNAL_H

#include "parallel/lines.h"

/**
 * struct gpiolcd_sleeper - what sleeping costs on this machine
 * @wake_ns: how late a short sleep has lately ended
 * @refusals: waits that were spun through since the last short sleep
 */
struct gpiolcd_sleeper {
	u32 wake_ns;
	u32 refusals;
};

/**
 * struct gpiolcd_poller - whether the chips' status is read, and how that has paid
 * @allowed: the data lines are safe to read
 * @needed: a chip has been seen to be slower than its timed writes allow for
 * @gain_ns: the time that polling has lately saved on each byte; negative for a loss
 * @writes: bytes that could have been polled for
 * @ready_bits: as in gpiolcd_bus_set_ready_bits()
 */
struct gpiolcd_poller {
	bool allowed;
	bool needed;
	s32 gain_ns;
	u32 writes;
	u8 ready_bits;
};

/**
 * struct gpiolcd_bus - a bus and its deadlines
 * @dev: the display
 * @config: the controller's description
 * @strobe: the kind of strobe in use; see gpiolcd_bus_follow_reset_pull()
 * @lines: the GPIOs
 * @margin: added to every minimum time
 * @sleeper: see wait.c
 * @poller: see poll.c
 * @cycles: strobes so far
 * @shortest_strobe: the least time that one has taken, with the GPIO call that ends it
 * @address_at: last change of RS, R/W or a select
 * @data_at: last change of a data line
 * @strobe_at: end of the last strobe on any line
 * @strobes: start and end of the last strobe on each strobe line
 * @ready: when each chip takes its next byte
 */
struct gpiolcd_bus {
	struct device *dev;
	struct gpiolcd_bus_config config;
	enum gpiolcd_strobe strobe;
	struct gpiolcd_lines lines;
	u32 margin;
	struct gpiolcd_sleeper sleeper;
	struct gpiolcd_poller poller;
	u64 cycles;
	u32 shortest_strobe;
	u64 address_at;
	u64 data_at;
	u64 strobe_at;
	struct {
		u64 start;
		u64 end;
	} strobes[GPIOLCD_MAX_CHIPS];
	u64 ready[GPIOLCD_MAX_CHIPS];
};

/* When a minimum time that began at @stamp is safely over */
static inline u64 gpiolcd_after(const struct gpiolcd_bus *bus, u64 stamp, u32 ns)
{
	return stamp + ns + bus->margin;
}

static inline unsigned long gpiolcd_all_chips(const struct gpiolcd_bus *bus)
{
	return BIT(bus->config.chips) - 1;
}

/* wait.c */
u32 gpiolcd_clock_tick(void);
void gpiolcd_wait_until(struct gpiolcd_bus *bus, u64 deadline);

/* cycle.c */
void gpiolcd_set_busy(struct gpiolcd_bus *bus, unsigned long chips, u64 since, u32 ns);
void gpiolcd_present(struct gpiolcd_bus *bus, unsigned long mask, unsigned long values);
void gpiolcd_release_data(struct gpiolcd_bus *bus);
u64 gpiolcd_strobe_begin(struct gpiolcd_bus *bus, unsigned long chips);
void gpiolcd_strobe_end(struct gpiolcd_bus *bus, unsigned long chips, u64 start);
void gpiolcd_read_begin(struct gpiolcd_bus *bus, unsigned long chip, bool rs);
u8 gpiolcd_read_byte(struct gpiolcd_bus *bus, unsigned long chip, u8 bits);
void gpiolcd_read_end(struct gpiolcd_bus *bus);

/* poll.c */
void gpiolcd_poll_if_it_pays(struct gpiolcd_bus *bus, unsigned long chips, u32 busy_ns);

#endif
