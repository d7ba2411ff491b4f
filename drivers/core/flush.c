// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker that sends a display what has changed, and when it may.
 *
 * Two things delay a flush. Pacing keeps the flushes within cpu_percent of one
 * core. The hold then waits for the program to finish its picture: until nothing
 * has been drawn for settle_ms, or for hold_ms at most.
 *
 *	drawing  | || |  |           | | | | | | | | | | | | | | |
 *	worker   ........[settle]F   [-------- hold_ms --------]F
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "internal.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define GPIOLCD_DEFAULT_CPU_PERCENT	30
#define GPIOLCD_DEFAULT_SETTLE_MS	8
#define GPIOLCD_DEFAULT_HOLD_MS		60

/* A failed display is tried again this soon, and ever less often while the bus itself is stuck. */
#define GPIOLCD_RETRY_MS		250
#define GPIOLCD_STUCK_RETRY_MS		16000

/* A plug that flickers gets this many of its failures into the log in this time. */
#define GPIOLCD_LOG_BURST		5
#define GPIOLCD_LOG_JIFFIES		(600 * HZ)

/* How often a module that can be read, or an idle expander, is checked */
#define GPIOLCD_WATCH_MS		1000

/* Drawing through mmap() sends no kick, so it is looked for this many times in each settle_ms. */
#define GPIOLCD_LOOKS_PER_SETTLE	4

static struct workqueue_struct *gpiolcd_wq;

/* This clock can be read in any context, even by the console during a suspend. */
static ktime_t gpiolcd_now(void)
{
	return ktime_get_mono_fast_ns();
}

/* The CPU time that this task has had. The scheduler adds it up only when it is called. */
static u64 gpiolcd_cpu_time(void)
{
	schedule();

	return current->se.sum_exec_runtime;
}

static void gpiolcd_schedule_heal(struct gpiolcd_core *core)
{
	if (core->failing)
		mod_delayed_work(gpiolcd_wq, &core->heal_work, msecs_to_jiffies(core->retry_ms));
	else if (core->heal_s)
		mod_delayed_work(gpiolcd_wq, &core->heal_work, core->heal_s * HZ);
	else
		cancel_delayed_work(&core->heal_work);
}

/* At 25 %, a flush that took 10 ms of CPU time lets the next one start 40 ms after its own. */
static void gpiolcd_update_pacing(struct gpiolcd_core *core)
{
	core->rested = ktime_add_ns(core->paced_from,
				    div_u64(core->paced_cpu_ns * 100, core->cpu_percent));
}

/*
 * A board that has been unplugged can be back at any moment, and asking for it costs little. Any
 * other retry keeps devices on the same bus waiting, and many controllers log each one.
 */
static bool gpiolcd_should_back_off(struct gpiolcd_core *core, int error)
{
	return !gpiolcd_bus_can_vanish(core->bus) || error == -ETIMEDOUT || error == -EAGAIN ||
	       error == -EBUSY;
}

static bool gpiolcd_can_check(struct gpiolcd_core *core)
{
	return core->ops->check && gpiolcd_bus_can_read(core->bus);
}

/* Reads the module back, and schedules the next time. Returns whether it is as it was left. */
static bool gpiolcd_check(struct gpiolcd_core *core)
{
	mod_delayed_work(gpiolcd_wq, &core->watch_work, msecs_to_jiffies(GPIOLCD_WATCH_MS));

	return core->ops->check(core);
}

/* The log has one line when a display begins to fail, and one when it is back. */
static void gpiolcd_update_failing(struct gpiolcd_core *core, bool answers)
{
	int error = gpiolcd_bus_error(core->bus);
	bool failing = error || !answers;

	if (failing && !core->failure_is_logged && __ratelimit(&core->log_limit)) {
		if (error)
			gpiolcd_bus_log_error(core->bus);
		else
			dev_err(core->dev, "the display does not answer: redrawing once it does\n");
		core->failure_is_logged = true;
	} else if (!failing && core->failure_is_logged) {
		dev_notice(core->dev, "the display is back, and has been redrawn\n");
		core->failure_is_logged = false;
	}

	if (!error)
		core->retry_ms = answers ? GPIOLCD_RETRY_MS : GPIOLCD_WATCH_MS;
	else if (core->failing && gpiolcd_should_back_off(core, error))
		core->retry_ms = min_t(u32, 2 * core->retry_ms, GPIOLCD_STUCK_RETRY_MS);
	else
		core->retry_ms = GPIOLCD_RETRY_MS;

	WRITE_ONCE(core->failing, failing);
}

static bool gpiolcd_hides_light(struct gpiolcd_core *core)
{
	return core->front_ops && core->front_ops->wants_light &&
	       !core->front_ops->wants_light(core);
}

/* Flushes at once. The caller holds the core's lock. */
void gpiolcd_flush_now(struct gpiolcd_core *core, enum gpiolcd_flush how)
{
	u64 cpu_before = gpiolcd_cpu_time();
	ktime_t start = gpiolcd_now();
	bool answers = true;
	u32 cycles;
	u64 ns;

	if (gpiolcd_bus_error(core->bus))
		gpiolcd_bus_idle(core->bus);
	core->ops->flush(core, how);
	if (how == GPIOLCD_FLUSH_START && gpiolcd_can_check(core))
		answers = gpiolcd_check(core);
	gpiolcd_backlight_show(core, gpiolcd_hides_light(core));
	gpiolcd_bus_drain(core->bus);
	ns = ktime_to_ns(ktime_sub(gpiolcd_now(), start));

	if (how == GPIOLCD_FLUSH_CHANGES) {
		core->paced_from = start;
		core->paced_cpu_ns = gpiolcd_cpu_time() - cpu_before;
		gpiolcd_update_pacing(core);
	}

	cycles = gpiolcd_bus_cycles(core->bus) - core->cycles;
	if (cycles) {
		core->cycles += cycles;
		core->flushes++;
		core->flush_ns += ns;
		trace_gpiolcd_flush(core->dev, how != GPIOLCD_FLUSH_CHANGES, cycles, ns);
	}

	gpiolcd_update_failing(core, answers);
	if (core->failing || how != GPIOLCD_FLUSH_CHANGES)
		gpiolcd_schedule_heal(core);
	if (gpiolcd_bus_can_vanish(core->bus) && !gpiolcd_can_check(core))
		mod_delayed_work(gpiolcd_wq, &core->watch_work, msecs_to_jiffies(GPIOLCD_WATCH_MS));
}

static bool gpiolcd_picture_is_finished(struct gpiolcd_core *core)
{
	return gpiolcd_core_awaited(core) || atomic_read(&core->finished);
}

/*
 * Returns when the worker should next look at the display; a time in the past means "flush
 * now". Pacing also applies to a caller that waits for the flush, as an animation may do so
 * for every frame.
 */
static ktime_t gpiolcd_next_look(struct gpiolcd_core *core, ktime_t asked_at)
{
	ktime_t settle = ms_to_ktime(READ_ONCE(core->settle_ms));
	ktime_t now = gpiolcd_now(), limit, still, due;
	bool unannounced;

	if (gpiolcd_picture_is_finished(core))
		return core->rested;
	if (now < core->rested - settle)
		return core->rested - settle;

	unannounced = core->front_ops && core->front_ops->find_drawing &&
		      core->front_ops->find_drawing(core);
	if (unannounced)
		atomic64_set(&core->drawn_at, now);

	limit = ktime_add_ms(max(asked_at, core->rested), READ_ONCE(core->hold_ms));
	still = atomic64_read(&core->drawn_at) + settle;
	due = max(core->rested, min(still, limit));

	if (unannounced)
		return min(due, now + ktime_divns(settle, GPIOLCD_LOOKS_PER_SETTLE));

	return due;
}

/* Wakes the worker, because something that decides its time has changed. */
void gpiolcd_flush_reconsider(struct gpiolcd_core *core)
{
	atomic_set(&core->reconsider, 1);
	wake_up(&core->wait);
}

/* Sleeps without the lock, so that nobody else waits for the pacing or the hold. */
static void gpiolcd_await_turn(struct gpiolcd_core *core)
{
	ktime_t asked_at = gpiolcd_now();

	while (core->running) {
		ktime_t left = gpiolcd_next_look(core, asked_at) - gpiolcd_now();

		if (left <= 0)
			break;

		mutex_unlock(&core->lock);
		wait_event_interruptible_hrtimeout(core->wait, atomic_xchg(&core->reconsider, 0),
						   left);
		mutex_lock(&core->lock);
	}
}

/* The module may have lost its power, so it is reset as after a power-up. */
static void gpiolcd_restart(struct gpiolcd_core *core)
{
	bool was_failing = core->failing;

	gpiolcd_bus_idle(core->bus);
	gpiolcd_bus_start(core->bus);
	gpiolcd_flush_now(core, GPIOLCD_FLUSH_START);
	if (core->failing)
		return;

	/* The fault may have lasted into that flush, and ended before its check. */
	gpiolcd_flush_now(core, GPIOLCD_FLUSH_HEAL);
	if (!was_failing && __ratelimit(&core->log_limit))
		dev_warn(core->dev, "the display had lost its settings, and has been redrawn\n");
}

/*
 * Flushes at once. Even without @heal, it heals if an expander has lost its power, and
 * restarts a module that fails its check.
 */
void gpiolcd_flush_checked(struct gpiolcd_core *core, bool heal)
{
	gpiolcd_bus_check(core->bus);
	if (gpiolcd_bus_error(core->bus)) {
		heal = true;
		if (!core->failing)
			gpiolcd_update_failing(core, true);
	}

	if (gpiolcd_can_check(core) &&
	    (core->failing || (!delayed_work_pending(&core->watch_work) && !gpiolcd_check(core))))
		gpiolcd_restart(core);
	else
		gpiolcd_flush_now(core, heal ? GPIOLCD_FLUSH_HEAL : GPIOLCD_FLUSH_CHANGES);
}

static void gpiolcd_flush_what_is_due(struct gpiolcd_core *core)
{
	bool heal = atomic_xchg(&core->heal_wanted, 0);

	/* While writes fail, only the heals that retry are attempted. */
	if (!core->failing || heal)
		gpiolcd_flush_checked(core, heal);
}

static void gpiolcd_flush_worker(struct work_struct *work)
{
	struct gpiolcd_core *core = container_of(work, struct gpiolcd_core, work);
	int ticket;

	mutex_lock(&core->lock);
	gpiolcd_await_turn(core);

	/* Whatever was drawn before this ticket was taken goes out now. */
	ticket = atomic_read_acquire(&core->tickets);
	atomic_set(&core->finished, 0);
	if (core->running)
		gpiolcd_flush_what_is_due(core);
	mutex_unlock(&core->lock);

	atomic_set_release(&core->served, ticket);
	wake_up(&core->wait);
}

static void gpiolcd_heal_worker(struct work_struct *work)
{
	struct gpiolcd_core *core = container_of(work, struct gpiolcd_core, heal_work.work);

	atomic_set(&core->heal_wanted, 1);
	queue_work(gpiolcd_wq, &core->work);
}

/* Even an empty flush goes through gpiolcd_flush_checked(). */
static void gpiolcd_watch_worker(struct work_struct *work)
{
	struct gpiolcd_core *core = container_of(work, struct gpiolcd_core, watch_work.work);

	queue_work(gpiolcd_wq, &core->work);
}

/* Says that something has been drawn, and asks for a flush. Any context will do. */
void gpiolcd_core_kick(struct gpiolcd_core *core)
{
	atomic64_set(&core->drawn_at, gpiolcd_now());
	queue_work(gpiolcd_wq, &core->work);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_kick);

/* Says that the picture is finished, so that the next flush is not held. */
void gpiolcd_core_present(struct gpiolcd_core *core)
{
	atomic_set(&core->finished, 1);
	queue_work(gpiolcd_wq, &core->work);
	gpiolcd_flush_reconsider(core);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_present);

/* Asks for a flush and waits for it, without hurrying it. */
void gpiolcd_core_wait(struct gpiolcd_core *core)
{
	gpiolcd_core_kick(core);
	flush_work(&core->work);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_wait);

/**
 * gpiolcd_core_sync() - make the glass current as soon as pacing allows
 * @core: the display
 * @heal: rewrite everything, not only what has changed
 *
 * This can take seconds, so the caller must hold no lock that others need.
 *
 * Return: 0, -EIO while the display is failing, or -ERESTARTSYS after a signal.
 */
int gpiolcd_core_sync(struct gpiolcd_core *core, bool heal)
{
	int ticket, ret;

	if (heal)
		atomic_set(&core->heal_wanted, 1);

	atomic_inc(&core->waiters);
	ticket = atomic_inc_return(&core->tickets);
	queue_work(gpiolcd_wq, &core->work);
	gpiolcd_flush_reconsider(core);
	ret = wait_event_interruptible(core->wait,
				       atomic_read_acquire(&core->served) - ticket >= 0);
	atomic_dec(&core->waiters);
	if (ret)
		return ret;

	return READ_ONCE(core->failing) ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_core_sync);

/* Whether someone is in gpiolcd_core_sync(), so that nothing may be held back. */
bool gpiolcd_core_awaited(struct gpiolcd_core *core)
{
	return atomic_read(&core->waiters);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_awaited);

/* Ends the workers. An owner that can kick after the device has gone calls this last. */
void gpiolcd_core_cancel(struct gpiolcd_core *core)
{
	cancel_delayed_work_sync(&core->heal_work);
	cancel_delayed_work_sync(&core->watch_work);
	/* Not cancelled, as that would drop a kick that someone is waiting on. */
	flush_work(&core->work);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_cancel);

void gpiolcd_core_set_heal(struct gpiolcd_core *core, u32 seconds)
{
	mutex_lock(&core->lock);
	core->heal_s = seconds;
	if (core->running)
		gpiolcd_schedule_heal(core);
	mutex_unlock(&core->lock);
}

/* The new share also applies to a wait that has already begun. */
void gpiolcd_flush_set_cpu_percent(struct gpiolcd_core *core, u32 percent)
{
	mutex_lock(&core->lock);
	core->cpu_percent = percent;
	gpiolcd_update_pacing(core);
	mutex_unlock(&core->lock);
	gpiolcd_flush_reconsider(core);
}

void gpiolcd_flush_init(struct gpiolcd_core *core)
{
	core->cpu_percent = GPIOLCD_DEFAULT_CPU_PERCENT;
	core->settle_ms = GPIOLCD_DEFAULT_SETTLE_MS;
	core->hold_ms = GPIOLCD_DEFAULT_HOLD_MS;
	ratelimit_state_init(&core->log_limit, GPIOLCD_LOG_JIFFIES, GPIOLCD_LOG_BURST);
	ratelimit_set_flags(&core->log_limit, RATELIMIT_MSG_ON_RELEASE);
	init_waitqueue_head(&core->wait);
	INIT_WORK(&core->work, gpiolcd_flush_worker);
	INIT_DELAYED_WORK(&core->heal_work, gpiolcd_heal_worker);
	INIT_DELAYED_WORK(&core->watch_work, gpiolcd_watch_worker);
}

int __init gpiolcd_flush_module_init(void)
{
	/* Unbound, because a flush keeps its CPU for tens of milliseconds. */
	gpiolcd_wq = alloc_workqueue("gpiolcd", WQ_UNBOUND, 0);

	return gpiolcd_wq ? 0 : -ENOMEM;
}

void gpiolcd_flush_module_exit(void)
{
	destroy_workqueue(gpiolcd_wq);
}
