/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every display shares: power, backlight and the flush. A heal is a flush that
 * rewrites all settings and contents, in case noise has corrupted the module.
 */
#ifndef GPIOLCD_CORE_H
#define GPIOLCD_CORE_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit.h>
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
 * @check: optional, and called only if the bus can be read; reads something back, with
 *	no change on the glass, and returns false if the module is dead or has been reset
 */
struct gpiolcd_core_ops {
	int (*prepare)(struct gpiolcd_core *core);
	void (*flush)(struct gpiolcd_core *core, enum gpiolcd_flush how);
	void (*stop)(struct gpiolcd_core *core);
	bool (*check)(struct gpiolcd_core *core);
};

/**
 * struct gpiolcd_front_ops - what the core asks of the framebuffer or the text front end
 * @find_drawing: optional; returns whether anything was drawn that sent no kick
 * @light_switched: optional; the user has switched the backlight through sysfs
 * @wants_light: optional; returns false to hide the light, as while the glass is blanked
 */
struct gpiolcd_front_ops {
	bool (*find_drawing)(struct gpiolcd_core *core);
	void (*light_switched)(struct gpiolcd_core *core, bool on);
	bool (*wants_light)(struct gpiolcd_core *core);
};

/**
 * struct gpiolcd_core - one display, which is also its device's driver data
 * @dev: the device
 * @ops: the display's operations
 * @front_ops: its front end's, if it has one
 * @front: the front end's own data
 * @bus: its bus
 * @supply: its supply, if that can be switched
 * @backlight: its backlight, if that can be switched
 * @debugfs: the folder of its counters
 * @lock: serialises the bus and the operations, and guards what follows
 * @running: the module is powered and may be written; once it is false for
 *	good, nothing that is device-managed is touched again
 * @failing: the last transfer failed, or the module does not answer
 * @failure_is_logged: the log says so
 * @log_limit: how many failures may still be logged
 * @retry_ms: how soon a failed transfer is tried again
 * @light_on: the light is switched on, whether or not it is hidden; needs no lock
 * @light_level: the brightness that the user last chose, other than 0; 0 with no @backlight
 * @lit: the lamp shines; this and @light_level are guarded by the backlight's own lock
 * @keep_at_halt: the picture and the backlight stay when the system stops
 * @heal_s: seconds between heals, or 0
 * @settle_ms: a picture is finished when nothing has been drawn for this long
 * @hold_ms: or after this long, whatever is being drawn
 * @cpu_percent: the share of one core that flushing may take
 * @paced_from: when the last flush of changes began
 * @paced_cpu_ns: the CPU time that it took
 * @rested: when pacing allows the next flush
 * @flushes: flushes that sent something
 * @flush_ns: the time that they took
 * @cycles: strobes, as of the last flush
 * @heal_wanted: the next flush is a heal
 * @waiters: callers that want the glass current now
 * @tickets: how many such callers there have been
 * @served: the last ticket whose flush is over
 * @drawn_at: the time of the last drawing
 * @finished: the program has said that its picture is finished
 * @reconsider: the worker should work out its time again
 * @wait: where the worker and those callers sleep
 * @work: the worker
 * @heal_work: asks for a heal
 * @watch_work: asks for a check of the module, or of its expander
 */
struct gpiolcd_core {
	struct device *dev;
	const struct gpiolcd_core_ops *ops;
	const struct gpiolcd_front_ops *front_ops;
	void *front;
	struct gpiolcd_bus *bus;
	struct regulator *supply;
	struct backlight_device *backlight;
	struct dentry *debugfs;
	struct mutex lock;	/* see above */
	bool running;
	bool failing;
	bool failure_is_logged;
	struct ratelimit_state log_limit;
	u32 retry_ms;
	bool light_on;
	u32 light_level;
	bool lit;
	bool keep_at_halt;
	u32 heal_s;
	u32 settle_ms;
	u32 hold_ms;
	u32 cpu_percent;
	ktime_t paced_from;
	u64 paced_cpu_ns;
	ktime_t rested;
	u64 flushes;
	u64 flush_ns;
	u64 cycles;
	atomic_t heal_wanted;
	atomic_t waiters;
	atomic_t tickets;
	atomic_t served;
	atomic64_t drawn_at;
	atomic_t finished;
	atomic_t reconsider;
	wait_queue_head_t wait;
	struct work_struct work;
	struct delayed_work heal_work;
	struct delayed_work watch_work;
};

#define GPIOLCD_DEFAULT_HEAL_S	30
#define GPIOLCD_HEAL_MAX_S	86400

void gpiolcd_core_init(struct gpiolcd_core *core, const struct gpiolcd_core_ops *ops);
int devm_gpiolcd_core_get(struct gpiolcd_core *core, struct device *dev,
			  const struct gpiolcd_bus_config *config, u32 heal_s);
int devm_gpiolcd_core_start(struct gpiolcd_core *core);
void gpiolcd_core_cancel(struct gpiolcd_core *core);

void gpiolcd_core_kick(struct gpiolcd_core *core);
void gpiolcd_core_present(struct gpiolcd_core *core);
void gpiolcd_core_wait(struct gpiolcd_core *core);
int gpiolcd_core_sync(struct gpiolcd_core *core, bool heal);
bool gpiolcd_core_awaited(struct gpiolcd_core *core);
void gpiolcd_core_set_heal(struct gpiolcd_core *core, u32 seconds);
void gpiolcd_core_light(struct gpiolcd_core *core, bool on);
void gpiolcd_core_freeze(struct gpiolcd_core *core);
void gpiolcd_core_shutdown(struct platform_device *pdev);

struct backlight_device *devm_gpiolcd_backlight_get(struct device *dev);

int gpiolcd_core_read_settings(struct gpiolcd_core *core);
int gpiolcd_check_keep_at_halt(struct device *dev);
bool gpiolcd_has_backlight_pwm(struct device *dev);
bool gpiolcd_has_clock_pwm(struct device *dev);

extern const struct attribute_group gpiolcd_core_group;
extern const struct dev_pm_ops gpiolcd_core_pm_ops;

#endif
