// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything that works round fbdev. Each part says what, and in which kernels.
 * (draw.c replaces fbdev's drawing helpers, and explains that itself.)
 */

#include <linux/module.h>
#include <linux/pagemap.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include "compat.h"
#include "internal.h"

/* A delay for work that should run only when somebody flushes it */
#define GPIOLCD_NEVER		(24 * 60 * 60 * HZ)

#define GPIOLCD_REAP_JIFFIES	(HZ / 10)

/*
 * fsync() and close(), in all kernels
 *
 * A driver hears of neither in time. fsync() flushes info->deferred_work and
 * nothing else, and the last close flushes the same work under fbdev's lock.
 * fsync() should wait for the glass, and close() must not.
 *
 * So that work is kept pending on a timer that does not expire. It then runs only
 * for one of those two callers, and gpiolcd_fbdev_fsync_work() tells which.
 * fbdev's own function for it, which write-protects the mapped pages and lists
 * the dirty ones, is called directly when a flush wants them.
 *
 * fsync() cannot fail, as fbdev takes no result from the work. Before 6.1.75 it
 * does not wait either.
 */

static void gpiolcd_fbdev_arm_fsync(struct gpiolcd_fb *fb)
{
	schedule_delayed_work(&fb->info->deferred_work, GPIOLCD_NEVER);
}

/* Asks for a flush that fsync() can wait for. Any context will do. */
void gpiolcd_fb_changed(struct gpiolcd_fb *fb)
{
	gpiolcd_fbdev_arm_fsync(fb);
	gpiolcd_core_kick(&fb->core);
}

/* Notes that rows have been drawn on, and asks for a flush if they show. Any context will do. */
void gpiolcd_fb_damage(struct gpiolcd_fb *fb, u32 y, u32 height)
{
	if (gpiolcd_fb_mark_rows(fb, y, height))
		gpiolcd_fb_changed(fb);
}

static bool gpiolcd_fbdev_in_last_close(struct gpiolcd_fb *fb)
{
#ifdef GPIOLCD_HAVE_DEFIO_OPEN_COUNT
	return !READ_ONCE(fb->fbdev.defio.open_count);
#else
	/*
	 * Linux 7 hides fbdev's count of open files. An fsync() on the only open file is then
	 * taken for a close if another thread is in an ioctl at that moment, and returns
	 * early.
	 */
	return READ_ONCE(fb->fbdev.opens) <= 1 && mutex_is_locked(&fb->info->lock);
#endif
}

static void gpiolcd_fbdev_mark_pages(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *pageref;
	struct gpiolcd_fb *fb = info->par;

	list_for_each_entry(pageref, pagerefs, list)
		if (gpiolcd_fb_mark_bytes(fb, pageref->offset, PAGE_SIZE))
			atomic_set(&fb->stored, 1);
}

/*
 * A fault makes its page writable after fbdev has listed it, and holds the page's lock
 * until then. Linux 7 does not wait for that lock before it protects the page and forgets
 * it. If the fault ended after that, no later store to the page would ever be noticed.
 */
static void gpiolcd_fbdev_await_faults(struct fb_info *info)
{
	u32 offset;

	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE) {
		struct page *page = vmalloc_to_page(info->screen_buffer + offset);

		lock_page(page);
		unlock_page(page);
	}
}

/* Turns stores to a mapping into damage. Returns whether any was in view. */
bool gpiolcd_fbdev_collect_pages(struct gpiolcd_fb *fb)
{
	struct gpiolcd_fbdev *fbdev = &fb->fbdev;

	mutex_lock(&fbdev->fault_lock);
	if (fbdev->faulted)
		gpiolcd_fbdev_await_faults(fb->info);
	fbdev->faulted = false;
	fbdev->collect_pages(&fb->info->deferred_work.work);
	mutex_unlock(&fbdev->fault_lock);

	return atomic_xchg(&fb->stored, 0);
}

static void gpiolcd_fbdev_fsync_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct gpiolcd_fb *fb = info->par;

	/* fbdev expects the last close to leave no page dirty. */
	if (gpiolcd_fbdev_in_last_close(fb))
		gpiolcd_fbdev_collect_pages(fb);
	else
		gpiolcd_core_sync(&fb->core, false);
}

int gpiolcd_fbdev_open(struct fb_info *info, int user)
{
	struct gpiolcd_fb *fb = info->par;

	if (!user)
		return 0;

	WRITE_ONCE(fb->fbdev.opens, fb->fbdev.opens + 1);

	/* The last opener's picture may still be on its way. */
	gpiolcd_fbdev_arm_fsync(fb);

	return 0;
}

int gpiolcd_fbdev_release(struct fb_info *info, int user)
{
	struct gpiolcd_fb *fb = info->par;

	if (!user)
		return 0;

	WRITE_ONCE(fb->fbdev.opens, fb->fbdev.opens - 1);

	/* Before 6.1.75 and in early 6.6, the last close cancels the work and does not run it. */
	if (!fb->fbdev.opens)
		gpiolcd_fbdev_collect_pages(fb);

	return 0;
}

/*
 * Stores to a mapping, in all kernels
 *
 * fbdev announces the first store to a clean page only by scheduling the work
 * above, which does not run. So we wrap its handler for that fault.
 */

static vm_fault_t gpiolcd_fbdev_page_mkwrite(struct vm_fault *vmf)
{
	struct gpiolcd_fb *fb = container_of(vmf->vma->vm_ops, struct gpiolcd_fb, fbdev.vm_ops);
	vm_fault_t ret;

	mutex_lock(&fb->fbdev.fault_lock);
	fb->fbdev.faulted = true;
	ret = fb->fbdev.page_mkwrite(vmf);
	mutex_unlock(&fb->fbdev.fault_lock);

	if (gpiolcd_fb_mark_bytes(fb, vmf->pgoff << PAGE_SHIFT, PAGE_SIZE))
		gpiolcd_core_kick(&fb->core);

	return ret;
}

/* fbdev serialises the calls. */
int gpiolcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct gpiolcd_fb *fb = info->par;
	struct gpiolcd_fbdev *fbdev = &fb->fbdev;
	int ret;

	ret = fb_deferred_io_mmap(info, vma);
	if (ret)
		return ret;

	if (!fbdev->page_mkwrite) {
		fbdev->page_mkwrite = vma->vm_ops->page_mkwrite;
		fbdev->vm_ops = *vma->vm_ops;
		fbdev->vm_ops.page_mkwrite = gpiolcd_fbdev_page_mkwrite;
	}
	vma->vm_ops = &fbdev->vm_ops;

	return 0;
}

/*
 * write(), in all kernels
 *
 * fb_sys_write() cuts the offset down to a long. A fault part of the way zeroes
 * the rest, so all that was asked for is damaged, whatever it returns. In 6.1, it
 * reports a write that runs past the end as an error, and not as a short one.
 */
ssize_t gpiolcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *ppos)
{
	struct gpiolcd_fb *fb = info->par;
	loff_t offset = *ppos, size = READ_ONCE(info->screen_size);
	ssize_t ret;

	if (offset > info->fix.smem_len)
		return -EFBIG;
	if (offset < size)
		count = min_t(size_t, count, size - offset);

	ret = fb_sys_write(info, buf, count, ppos);
	if (gpiolcd_fb_mark_bytes(fb, offset, min_t(size_t, count, info->fix.smem_len)))
		gpiolcd_fb_changed(fb);

	return ret;
}

/*
 * A driver's own ioctls, in all kernels
 *
 * fbdev holds its lock across them, and a mode change waits for that lock with the
 * console's in hand. Ours can wait for seconds, so they let go; the open file keeps
 * @info alive. For a 32-bit program on a 64-bit kernel, fbdev takes no lock.
 */
int gpiolcd_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = gpiolcd_fb_unlocked_ioctl(info, command, arg);
	lock_fb_info(info);

	return ret;
}

/*
 * Freeing a framebuffer that is open when its device goes, in all kernels
 *
 * close() drops its hold on this module first, and only then calls fb_destroy, by
 * which time the module may have been unloaded. So we have no fb_destroy. We keep
 * a reference of our own, and a worker frees the framebuffer once that is the
 * only one. Unloading waits for those workers.
 */

static struct workqueue_struct *gpiolcd_reaper_wq;
static atomic_t gpiolcd_orphans;

static void gpiolcd_fbdev_reap(struct work_struct *work)
{
	struct gpiolcd_fb *fb = container_of(work, struct gpiolcd_fb, fbdev.reaper.work);

	if (!refcount_dec_if_one(&fb->info->count)) {
		queue_delayed_work(gpiolcd_reaper_wq, &fb->fbdev.reaper, GPIOLCD_REAP_JIFFIES);
		return;
	}

	fb->fbdev.free(fb);
	if (atomic_dec_and_test(&gpiolcd_orphans))
		wake_up_var(&gpiolcd_orphans);
}

void gpiolcd_fbdev_free_when_unused(struct gpiolcd_fb *fb, void (*free)(struct gpiolcd_fb *fb))
{
	fb->fbdev.free = free;

	/* The count is 0 if the framebuffer was never registered. */
	if (!refcount_read(&fb->info->count) || refcount_dec_if_one(&fb->info->count)) {
		fb->fbdev.free(fb);
		return;
	}

	atomic_inc(&gpiolcd_orphans);
	INIT_DELAYED_WORK(&fb->fbdev.reaper, gpiolcd_fbdev_reap);
	queue_delayed_work(gpiolcd_reaper_wq, &fb->fbdev.reaper, GPIOLCD_REAP_JIFFIES);
}

static int __init gpiolcd_fbdev_module_init(void)
{
	gpiolcd_reaper_wq = alloc_workqueue("gpiolcd_fb", WQ_UNBOUND, 0);

	return gpiolcd_reaper_wq ? 0 : -ENOMEM;
}
subsys_initcall(gpiolcd_fbdev_module_init);

static void __exit gpiolcd_fbdev_module_exit(void)
{
	wait_var_event(&gpiolcd_orphans, !atomic_read(&gpiolcd_orphans));
	destroy_workqueue(gpiolcd_reaper_wq);
}
module_exit(gpiolcd_fbdev_module_exit);

/* Setting up and cleaning up */

int gpiolcd_fbdev_init(struct gpiolcd_fb *fb)
{
	struct gpiolcd_fbdev *fbdev = &fb->fbdev;
	struct fb_info *info = fb->info;
	int ret;

	/* Left to itself, fbdev takes 8 KiB, and goes on to use it even if it got none. */
	info->pixmap = (struct fb_pixmap){
		.addr = fbdev->pixmap,
		.size = sizeof(fbdev->pixmap),
		.flags = FB_PIXMAP_SYSTEM,
		.buf_align = 1,
		.scan_align = 1,
		.access_align = 32,
	};

	mutex_init(&fbdev->fault_lock);
	fbdev->defio.deferred_io = gpiolcd_fbdev_mark_pages;
	fbdev->defio.delay = GPIOLCD_NEVER;
	info->fbdefio = &fbdev->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ret;
	}

	fbdev->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, gpiolcd_fbdev_fsync_work);

	return 0;
}

void gpiolcd_fbdev_cleanup(struct gpiolcd_fb *fb)
{
	struct fb_info *info = fb->info;
	u32 offset;

	if (!info->fbdefio)
		return;

	/* Raspberry Pi kernels wait for this work only if a mapped page is dirty. */
	cancel_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);

	/* Before 6.15, fbdev leaves the mapping set in a page that was only read. */
	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
}

static void gpiolcd_fbdev_unregister(void *data)
{
	unregister_framebuffer(data);
}

/* Only Raspberry Pi kernels let a driver ask for a number. The others give the lowest free. */
static void gpiolcd_fbdev_ask_for_number(struct fb_info *info, u32 number)
{
#ifdef GPIOLCD_HAVE_CUSTOM_FB_NUM
	info->custom_fb_num = true;
	info->node = number;
#endif
}

int devm_gpiolcd_fbdev_register(struct gpiolcd_fb *fb, const struct gpiolcd_fb_settings *settings)
{
	struct device *dev = fb->core.dev;
	struct fb_info *info = fb->info;
	int register_ret, ret;

	if (settings->wants_number)
		gpiolcd_fbdev_ask_for_number(info, settings->number);

	/*
	 * In all kernels, if only the console fails, the framebuffer stays registered despite
	 * the error.
	 */
	register_ret = register_framebuffer(info);
	if (!refcount_read(&info->count))
		return register_ret;

	refcount_inc(&info->count);
	ret = devm_add_action_or_reset(dev, gpiolcd_fbdev_unregister, info);
	if (ret)
		return ret;
	if (register_ret)
		return register_ret;

	/* register_framebuffer() also does not report that it had no memory for the device node. */
	if (gpiolcd_fb_lacks_node(info))
		return -ENOMEM;

	if (settings->wants_number && info->node != settings->number)
		dev_warn(dev, "gpiolcd,fb-number: fb%u is taken, or this kernel gives no choice\n",
			 settings->number);

	return 0;
}
