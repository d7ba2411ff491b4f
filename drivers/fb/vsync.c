// SPDX-License-Identifier: GPL-2.0-only
/* FBIO_WAITFORVSYNC, the only ioctl of our own. */

#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "internal.h"

/* The panels have no frame signal. FBIO_WAITFORVSYNC behaves as if there were one at 60 Hz. */
#define GPIOLCD_VSYNC_NS	(NSEC_PER_SEC / 60)

/* Waits until the glass shows the page in view, and keeps a loop of these to 60 turns a second. */
static int gpiolcd_fb_wait_for_vsync(struct gpiolcd_fb *fb)
{
	ktime_t earliest = ktime_add_ns(atomic64_read(&fb->vsync_at), GPIOLCD_VSYNC_NS);
	int ret;

	ret = gpiolcd_core_sync(&fb->core, false);
	if (ret)
		return ret;

	set_current_state(TASK_INTERRUPTIBLE);
	if (schedule_hrtimeout(&earliest, HRTIMER_MODE_ABS) && signal_pending(current))
		return -ERESTARTSYS;

	atomic64_set(&fb->vsync_at, ktime_get());

	return 0;
}

int gpiolcd_fb_unlocked_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	if (command == FBIO_WAITFORVSYNC)
		return gpiolcd_fb_wait_for_vsync(info->par);

	return -ENOTTY;
}
