// SPDX-License-Identifier: GPL-2.0-only
/* A display's life: power-up, the worker that flushes and heals it, and power-down. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Time for a program to finish the picture that it has begun */
#define SETTLE_MS		8

#define RETRY_MS		250
#define DEFAULT_CPU_PERCENT	30

static struct workqueue_struct *gpiolcd_wq;
static struct dentry *gpiolcd_debugfs;

static void schedule_heal(struct gpiolcd_core *core)
{
	if (core->failing)
		mod_delayed_work(gpiolcd_wq, &core->heal_work, msecs_to_jiffies(RETRY_MS));
	else if (core->heal_s)
		mod_delayed_work(gpiolcd_wq, &core->heal_work, core->heal_s * HZ);
	else
		cancel_delayed_work(&core->heal_work);
}

static void flush(struct gpiolcd_core *core, enum gpiolcd_flush how)
{
	ktime_t start = ktime_get(), end;
	u32 cycles;
	int error;
	u64 ns;

	if (core->failing)
		gpiolcd_bus_idle(core->bus);
	core->ops->flush(core, how);
	gpiolcd_bus_drain(core->bus);

	end = ktime_get();
	ns = ktime_to_ns(ktime_sub(end, start));
	if (how == GPIOLCD_FLUSH_CHANGES)
		core->rested = ktime_add_ns(end, div_u64(ns * (100 - core->cpu_percent),
							 core->cpu_percent));

	cycles = gpiolcd_bus_cycles(core->bus) - core->cycles;
	if (cycles) {
		core->cycles += cycles;
		core->flushes++;
		core->flush_ns += ns;
		trace_gpiolcd_flush(core->dev, how != GPIOLCD_FLUSH_CHANGES, cycles, ns);
	}

	error = gpiolcd_bus_error(core->bus);
	if (error && !core->failing)
		dev_err(core->dev, "a GPIO write failed (%pe): redrawing once they work again\n",
			ERR_PTR(error));
	core->failing = error;

	if (error || how != GPIOLCD_FLUSH_CHANGES)
		schedule_heal(core);
}

static void flush_worker(struct work_struct *work)
{
	struct gpiolcd_core *core = container_of(work, struct gpiolcd_core, work);
	ktime_t rest;

	wait_event_interruptible_hrtimeout(core->wait, gpiolcd_core_awaited(core),
					   ms_to_ktime(SETTLE_MS));

	mutex_lock(&core->lock);

	/* Pacing holds for callers that wait, too: they may be the animation. */
	while (core->running && (rest = ktime_sub(core->rested, ktime_get())) > 0) {
		mutex_unlock(&core->lock);
		wait_event_interruptible_hrtimeout(core->wait, !READ_ONCE(core->running), rest);
		mutex_lock(&core->lock);
	}

	if (core->running) {
		if (atomic_xchg(&core->heal_wanted, 0))
			flush(core, GPIOLCD_FLUSH_HEAL);
		else if (!core->failing)
			flush(core, GPIOLCD_FLUSH_CHANGES);
	}

	mutex_unlock(&core->lock);
}

static void heal_worker(struct work_struct *work)
{
	struct gpiolcd_core *core = container_of(work, struct gpiolcd_core, heal_work.work);

	atomic_set(&core->heal_wanted, 1);
	gpiolcd_core_kick(core);
}

/* Asks for a flush. Any context will do. */
void gpiolcd_core_kick(struct gpiolcd_core *core)
{
	queue_work(gpiolcd_wq, &core->work);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_kick);

/* Asks for a flush and waits for it, without hurrying it. */
void gpiolcd_core_wait(struct gpiolcd_core *core)
{
	gpiolcd_core_kick(core);
	flush_work(&core->work);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_wait);

/* Makes the glass current as soon as pacing allows. */
int gpiolcd_core_sync(struct gpiolcd_core *core, bool heal)
{
	if (heal)
		atomic_set(&core->heal_wanted, 1);

	atomic_inc(&core->waiters);
	wake_up(&core->wait);
	gpiolcd_core_wait(core);
	atomic_dec(&core->waiters);

	return READ_ONCE(core->failing) ? -EIO : 0;
}

/* Whether someone is in gpiolcd_core_sync(), so that nothing may be held back. */
bool gpiolcd_core_awaited(struct gpiolcd_core *core)
{
	return atomic_read(&core->waiters);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_awaited);

void gpiolcd_core_set_heal(struct gpiolcd_core *core, u32 seconds)
{
	mutex_lock(&core->lock);
	core->heal_s = seconds;
	if (core->running)
		schedule_heal(core);
	mutex_unlock(&core->lock);
}

/* Switches the backlight. For use in the operations. */
void gpiolcd_core_light(struct gpiolcd_core *core, bool on)
{
	if (on == core->lit)
		return;

	core->lit = on;
	if (on)
		backlight_enable(core->backlight);
	else
		backlight_disable(core->backlight);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_light);

static void supply_off(struct gpiolcd_core *core)
{
	if (core->supply && !regulator_disable(core->supply) &&
	    !regulator_is_enabled(core->supply))
		gpiolcd_bus_ground(core->bus);
}

static int power_up(struct gpiolcd_core *core)
{
	int ret;

	gpiolcd_bus_idle(core->bus);

	ret = core->supply ? regulator_enable(core->supply) : 0;
	if (ret)
		return ret;

	ret = core->ops->prepare ? core->ops->prepare(core) : 0;
	if (ret) {
		supply_off(core);
		return ret;
	}

	gpiolcd_bus_start(core->bus);
	WRITE_ONCE(core->running, true);
	flush(core, GPIOLCD_FLUSH_START);

	return 0;
}

/* Sends what is pending, and then leaves the module alone until the next power_up(). */
static void wind_down(struct gpiolcd_core *core, bool keep_picture)
{
	mutex_lock(&core->lock);
	if (core->running) {
		atomic_inc(&core->waiters);
		flush(core, core->failing ? GPIOLCD_FLUSH_HEAL : GPIOLCD_FLUSH_CHANGES);
		atomic_dec(&core->waiters);
		WRITE_ONCE(core->running, false);

		if (!keep_picture) {
			gpiolcd_core_light(core, false);
			core->ops->stop(core);
		}
		gpiolcd_bus_idle(core->bus);
		if (!keep_picture)
			supply_off(core);
	}
	mutex_unlock(&core->lock);

	wake_up(&core->wait);
	gpiolcd_core_cancel(core);
}

/* For a module that is safe unattended: the last picture stays when the system stops. */
void gpiolcd_core_freeze(struct gpiolcd_core *core)
{
	wind_down(core, true);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_freeze);

void gpiolcd_core_shutdown(struct platform_device *pdev)
{
	wind_down(platform_get_drvdata(pdev), false);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_shutdown);

/* Ends the workers. An owner that can kick after the device has gone calls this last. */
void gpiolcd_core_cancel(struct gpiolcd_core *core)
{
	cancel_delayed_work_sync(&core->heal_work);
	/* Not cancelled, as that would drop a kick that someone is waiting on. */
	flush_work(&core->work);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_cancel);

static int gpiolcd_suspend(struct device *dev)
{
	wind_down(dev_get_drvdata(dev), false);

	return 0;
}

static int gpiolcd_resume(struct device *dev)
{
	struct gpiolcd_core *core = dev_get_drvdata(dev);
	int ret;

	mutex_lock(&core->lock);
	ret = power_up(core);
	mutex_unlock(&core->lock);

	return ret;
}

const struct dev_pm_ops gpiolcd_core_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(gpiolcd_suspend, gpiolcd_resume)
};
EXPORT_SYMBOL_GPL(gpiolcd_core_pm_ops);

/* Readies a zeroed core. It can be kicked from here on, and does nothing until started. */
void gpiolcd_core_init(struct gpiolcd_core *core, const struct gpiolcd_core_ops *ops)
{
	core->ops = ops;
	core->cpu_percent = DEFAULT_CPU_PERCENT;
	mutex_init(&core->lock);
	init_waitqueue_head(&core->wait);
	INIT_WORK(&core->work, flush_worker);
	INIT_DELAYED_WORK(&core->heal_work, heal_worker);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_init);

/* Claims the bus, the supply and the backlight. @heal_s is the default. */
int devm_gpiolcd_core_get(struct gpiolcd_core *core, struct device *dev,
			  const struct gpiolcd_bus_config *config, u32 heal_s)
{
	int ret;

	core->dev = dev;
	core->heal_s = heal_s;
	dev_set_drvdata(dev, core);

	ret = gpiolcd_property_range(dev, "gpiolcd,heal-interval-sec", 0, GPIOLCD_HEAL_MAX_S,
				     &core->heal_s);
	if (ret)
		return ret;

	if (device_property_present(dev, "vdd-supply")) {
		core->supply = devm_regulator_get(dev, "vdd");
		if (IS_ERR(core->supply))
			return dev_err_probe(dev, PTR_ERR(core->supply),
					     "vdd-supply: needs a regulator\n");
	}

	core->bus = devm_gpiolcd_bus_get(dev, config);
	if (IS_ERR(core->bus))
		return PTR_ERR(core->bus);

	core->backlight = devm_gpiolcd_backlight_get(dev);

	return PTR_ERR_OR_ZERO(core->backlight);
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_core_get);

static void core_remove(void *data)
{
	struct gpiolcd_core *core = data;

	debugfs_remove(core->debugfs);
	wind_down(core, false);
}

/* Powers the module up and draws it. It is powered down when the device is unbound. */
int devm_gpiolcd_core_start(struct gpiolcd_core *core)
{
	int ret;

	ret = gpiolcd_resume(core->dev);
	if (ret)
		return dev_err_probe(core->dev, ret, "cannot start the supply or the clock\n");

	core->debugfs = debugfs_create_dir(dev_name(core->dev), gpiolcd_debugfs);
	debugfs_create_u64("flushes", 0444, core->debugfs, &core->flushes);
	debugfs_create_u64("cycles", 0444, core->debugfs, &core->cycles);
	debugfs_create_u64("flush_ns", 0444, core->debugfs, &core->flush_ns);

	return devm_add_action_or_reset(core->dev, core_remove, core);
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_core_start);

static int __init gpiolcd_core_module_init(void)
{
	/* Unbound, because a flush keeps its CPU for tens of milliseconds. */
	gpiolcd_wq = alloc_workqueue("gpiolcd", WQ_UNBOUND, 0);
	if (!gpiolcd_wq)
		return -ENOMEM;

	gpiolcd_debugfs = debugfs_create_dir("gpiolcd", NULL);

	return 0;
}
subsys_initcall(gpiolcd_core_module_init);

static void __exit gpiolcd_core_module_exit(void)
{
	debugfs_remove(gpiolcd_debugfs);
	destroy_workqueue(gpiolcd_wq);
}
module_exit(gpiolcd_core_module_exit);

MODULE_DESCRIPTION("Power, backlight and deferred flush for displays on GPIO lines");
MODULE_LICENSE("GPL");
