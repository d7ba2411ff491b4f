/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the parallel transport: a 68-family or 80-family bus on GPIO lines. */
#ifndef GPIOLCD_PARALLEL_H
#define GPIOLCD_PARALLEL_H

#include <linux/container_of.h>

#include "bus/internal.h"
#include "lines.h"

/**
 * struct gpiolcd_poller - whether the chips' status is read, and how much time that saves
 * @needed: a chip has been seen to be slower than its timed writes allow for
 * @gain_ns: the time that polling has lately saved on each byte; negative for a loss
 * @writes: bytes that could have been polled for
 * @stuck_at: when the status was found stuck at busy, or 0 if it has cleared since
 * @stuck_is_logged: the log says that it is stuck
 */
struct gpiolcd_poller {
	bool needed;
	s32 gain_ns;
	u32 writes;
	u64 stuck_at;
	bool stuck_is_logged;
};

/**
 * struct gpiolcd_parallel - a bus on GPIO lines, and its deadlines
 * @bus: what every transport has
 * @strobe: the kind of strobe in use; see gpiolcd_bus_follow_reset_pull()
 * @lines: the GPIOs
 * @poller: see poll.c
 * @shortest_strobe: the least time that a strobe has taken, with the GPIO call that ends it
 * @address_at: last change of RS, R/W or a select
 * @data_at: last change of a data line
 * @strobe_at: end of the last strobe on any line
 * @strobes: start and end of the last strobe on each strobe line
 * @ready: when each chip takes its next byte
 */
struct gpiolcd_parallel {
	struct gpiolcd_bus bus;
	enum gpiolcd_strobe strobe;
	struct gpiolcd_lines lines;
	struct gpiolcd_poller poller;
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

static inline struct gpiolcd_parallel *to_parallel(struct gpiolcd_bus *bus)
{
	return container_of(bus, struct gpiolcd_parallel, bus);
}

/* When a minimum time that began at @stamp is safely over */
static inline u64 gpiolcd_after(const struct gpiolcd_parallel *par, u64 stamp, u32 ns)
{
	return stamp + ns + par->bus.margin;
}

static inline unsigned long gpiolcd_all_chips(const struct gpiolcd_parallel *par)
{
	return BIT(par->bus.config.chips) - 1;
}

/* cycle.c */
void gpiolcd_parallel_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte,
			    u32 busy_ns);
void gpiolcd_parallel_write_once(struct gpiolcd_bus *bus, u8 command, u32 busy_ns);
void gpiolcd_parallel_drain(struct gpiolcd_bus *bus);
void gpiolcd_set_busy(struct gpiolcd_parallel *par, unsigned long chips, u64 since, u32 ns);
void gpiolcd_present(struct gpiolcd_parallel *par, unsigned long mask, unsigned long values);
void gpiolcd_release_data(struct gpiolcd_parallel *par);
u64 gpiolcd_strobe_begin(struct gpiolcd_parallel *par, unsigned long chips);
void gpiolcd_strobe_end(struct gpiolcd_parallel *par, unsigned long chips, u64 start);
void gpiolcd_read_begin(struct gpiolcd_parallel *par, unsigned long chip, bool rs);
u8 gpiolcd_read_byte(struct gpiolcd_parallel *par, unsigned long chip, u8 bits);
void gpiolcd_read_end(struct gpiolcd_parallel *par);

/* poll.c */
void gpiolcd_poll_restart(struct gpiolcd_parallel *par);
bool gpiolcd_parallel_poll(struct gpiolcd_bus *bus);
u8 gpiolcd_parallel_read(struct gpiolcd_bus *bus, unsigned int chip, bool rs, u32 busy_ns);
void gpiolcd_poll_if_it_pays(struct gpiolcd_parallel *par, unsigned long chips, u32 busy_ns);

#endif
