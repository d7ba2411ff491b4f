/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the bus module. Times are in nanoseconds of the monotonic clock. */
#ifndef GPIOLCD_BUS_INTERNAL_H
#define GPIOLCD_BUS_INTERNAL_H

#include "bus.h"

struct device_driver;

/**
 * struct gpiolcd_transport - one way for bytes to reach a controller
 * @start: implements gpiolcd_bus_start(); the others also have the names of their callers
 * @write: may only queue the byte
 * @write_once: may only queue the command
 * @drain: sends what is queued, and waits for the chips
 * @idle: parks the lines, and clears an error if it can
 * @error: the first failure since the last @idle
 * @log_error: says in the log what that failure means
 * @check: needed only if &gpiolcd_bus.can_vanish is set
 * @set_light: needed only if &gpiolcd_bus.has_light is set
 * @read: needed only if &gpiolcd_bus.can_read is set
 * @poll: optional
 * @ground: optional
 * @follow_reset_pull: optional
 */
struct gpiolcd_transport {
	void (*start)(struct gpiolcd_bus *bus);
	void (*write)(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte, u32 busy_ns);
	void (*write_once)(struct gpiolcd_bus *bus, u8 command, u32 busy_ns);
	void (*drain)(struct gpiolcd_bus *bus);
	void (*idle)(struct gpiolcd_bus *bus);
	int (*error)(const struct gpiolcd_bus *bus);
	void (*log_error)(struct gpiolcd_bus *bus, int error);
	void (*check)(struct gpiolcd_bus *bus);
	void (*set_light)(struct gpiolcd_bus *bus, bool on);
	u8 (*read)(struct gpiolcd_bus *bus, unsigned int chip, bool rs, u32 busy_ns);
	bool (*poll)(struct gpiolcd_bus *bus);
	void (*ground)(struct gpiolcd_bus *bus);
	bool (*follow_reset_pull)(struct gpiolcd_bus *bus);
};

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
 * struct gpiolcd_bus - what every transport has; each embeds it in a structure of its own
 * @dev: the display
 * @transport: its operations
 * @config: the controller's description
 * @margin: added to every minimum time
 * @sleeper: see wait.c
 * @cycles: strobes so far, or bytes where there are none
 * @width: the bits that one cycle carries
 * @ready_bits: as in gpiolcd_bus_set_ready_bits()
 * @can_vanish: the module is behind an expander, which can be unplugged
 * @can_read: the device tree says that the data lines are safe to read
 * @has_light: the backlight is switched through the bus
 */
struct gpiolcd_bus {
	struct device *dev;
	const struct gpiolcd_transport *transport;
	struct gpiolcd_bus_config config;
	u32 margin;
	struct gpiolcd_sleeper sleeper;
	u64 cycles;
	u8 width;
	u8 ready_bits;
	bool can_vanish;
	bool can_read;
	bool has_light;
};

/* wait.c */
u32 gpiolcd_clock_tick(void);
void gpiolcd_wait_until(struct gpiolcd_bus *bus, u64 deadline);

/* supplier.c */
int devm_gpiolcd_offer_supplier(struct device *dev, const char *property);
int devm_gpiolcd_claim_supplier(struct device *dev, struct device *supplier,
				const struct device_driver *driver, const char *property);

/* Each transport makes its bus from a copy of @common, which has dev, config and margin. */
struct gpiolcd_bus *devm_gpiolcd_parallel_get(const struct gpiolcd_bus *common);
struct gpiolcd_bus *devm_gpiolcd_pcf8574_get(const struct gpiolcd_bus *common);
struct gpiolcd_bus *devm_gpiolcd_serial_get(const struct gpiolcd_bus *common);

#endif
