// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus module's own source, on the rig's virtual clock. The unchanged
 * controller drivers load on top of it. "percent" scales each of their times:
 * the members of struct gpiolcd_timing in order, and then the busy time.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "bus/parallel/lines.c"
#include "bus/module.c"
#include "bus/pcf8574/i2c.c"
#include "bus/property.c"
#include "bus/serial/spi.c"
#include "bus/supplier.c"
#include "rig.h"

#undef ndelay
#define ndelay				rig_clock_spin
/* Spinning would take a turn for every nanosecond; "ns" is what is left of the wait. */
#undef cpu_relax
#define cpu_relax()			rig_clock_spin(ns)
#undef set_current_state
#define set_current_state(state)
#define schedule_hrtimeout(time, mode)	rig_clock_wake_at(*(time))
#define ktime_get_ns			rig_clock_read

#define devm_gpiolcd_bus_get	unscaled_get
#define gpiolcd_bus_write	unscaled_write
struct gpiolcd_bus *unscaled_get(struct device *dev, const struct gpiolcd_bus_config *config);
void unscaled_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte, u32 busy_ns);
#include "bus/bus.c"
#include "bus/parallel/cycle.c"
#include "bus/parallel/parallel.c"
#include "bus/parallel/poll.c"
#include "bus/pcf8574/transport.c"
#include "bus/serial/transport.c"
#include "bus/wait.c"
#undef devm_gpiolcd_bus_get
#undef gpiolcd_bus_write

#define TIMES	(sizeof(struct gpiolcd_timing) / sizeof(u32))

static unsigned int percent[TIMES + 1] = { [0 ... TIMES] = 100 };
module_param_array(percent, uint, NULL, 0644);

static u32 scale(u32 ns, unsigned int index)
{
	return div_u64((u64)ns * percent[index], 100);
}

struct gpiolcd_bus *devm_gpiolcd_bus_get(struct device *dev,
					 const struct gpiolcd_bus_config *config)
{
	u32 *times = devm_kmemdup(dev, config->timing, sizeof(*config->timing), GFP_KERNEL);
	struct gpiolcd_bus_config scaled = *config;

	if (!times)
		return ERR_PTR(-ENOMEM);

	for (unsigned int i = 0; i < TIMES; i++)
		times[i] = scale(times[i], i);
	scaled.timing = (const struct gpiolcd_timing *)times;

	return unscaled_get(dev, &scaled);
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_bus_get);

void gpiolcd_bus_write(struct gpiolcd_bus *bus, unsigned int chips, bool rs, u8 byte, u32 busy_ns)
{
	unscaled_write(bus, chips, rs, byte, scale(busy_ns, TIMES));
}
EXPORT_SYMBOL_GPL(gpiolcd_bus_write);
