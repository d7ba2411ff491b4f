/* SPDX-License-Identifier: GPL-2.0-only */
/* What every display shares: power, backlight, and the paced, self-healing flush. */
#ifndef GPIOLCD_CORE_H
#define GPIOLCD_CORE_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "bus/bus.h"

struct attribute_group;
struct gpiolcd_core;
struct platform_device;

enum gpiolcd_flush {
	GPIOLCD_FLUSH_CHANGES,	/* the module holds what it was last sent */
	GPIOLCD_FLUSH_HEAL,	/* it may hold anything: rewrite it all, without flicker */
	GPIOLCD_FLUSH_START,	/* likewise, but it has just been powered up or reset */
};

/**
 * struct gpiolcd_core_ops - a display's operations, called with the core's lock held
 * @prepare: optional; starts what must run before the module is reset
 * @flush: makes the glass current, and switches it on unless the display is blanked
 * @stop: leaves the glass dark and safe, and undoes @prepare
 */
struct gpiolcd_core_ops {
	int (*prepare)(struct gpiolcd_core *core);
	void (*flush)(struct gpiolcd_core *core, enum gpiolcd_flush how);
	void (*stop)(struct gpiolcd_core *core);
};

/**
 * struct gpiolcd_core - one display, which is also its device's driver data
 * @dev: the device
 * @ops: the display's operations
 * @bus: its bus
 * @supply: its supply, if that can be switched
 * @backlight: its backlight, if that can be switched
 * @debugfs: the folder of its counters
 * @lock: serialises the bus and the operations, and guards what follows
 * @running: the module is powered and may be written; once it is false for
 *	good, nothing that is device-managed is touched again
 * @failing: the last transfer failed
 * @lit: the backlight is wanted on
 * @heal_s: seconds between heals, or 0
 * @cpu_percent: the share of time that flushing may take
 * @rested: when pacing allows the next flush
 * @flushes: flushes that sent something
 * @flush_ns: the time that they took
 * @cycles: strobes, as of the last flush
 * @heal_wanted: the next flush is a heal
 * @waiters: callers that want the glass current now
 * @wait: wakes the worker early for them
 * @work: the worker
 * @heal_work: asks for a heal
 */
struct gpiolcd_core {
	struct device *dev;
	const struct gpiolcd_core_ops *ops;
	struct gpiolcd_bus *bus;
	struct regulator *supply;
	struct backlight_device *backlight;
	struct dentry *debugfs;
	struct mutex lock;	/* see above */
	bool running;
	bool failing;
	bool lit;
	u32 heal_s;
	u32 cpu_percent;
	ktime_t rested;
	u64 flushes;
	u64 flush_ns;
	u64 cycles;
	atomic_t heal_wanted;
	atomic_t waiters;
	wait_queue_head_t wait;
	struct work_struct work;
	struct delayed_work heal_work;
};

#define GPIOLCD_HEAL_MAX_S	86400

void gpiolcd_core_init(struct gpiolcd_core *core, const struct gpiolcd_core_ops *ops);
int devm_gpiolcd_core_get(struct gpiolcd_core *core, struct device *dev,
			  const struct gpiolcd_bus_config *config, u32 heal_s);
int devm_gpiolcd_core_start(struct gpiolcd_core *core);
void gpiolcd_core_cancel(struct gpiolcd_core *core);

void gpiolcd_core_kick(struct gpiolcd_core *core);
void gpiolcd_core_wait(struct gpiolcd_core *core);
int gpiolcd_core_sync(struct gpiolcd_core *core, bool heal);
bool gpiolcd_core_awaited(struct gpiolcd_core *core);
void gpiolcd_core_set_heal(struct gpiolcd_core *core, u32 seconds);
void gpiolcd_core_light(struct gpiolcd_core *core, bool on);
void gpiolcd_core_freeze(struct gpiolcd_core *core);
void gpiolcd_core_shutdown(struct platform_device *pdev);

struct backlight_device *devm_gpiolcd_backlight_get(struct device *dev);

extern const struct attribute_group gpiolcd_core_group;
extern const struct dev_pm_ops gpiolcd_core_pm_ops;

#endif
