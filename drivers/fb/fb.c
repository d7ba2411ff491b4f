// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN on a graphic module: damage, the flush, and the framebuffer's lifetime. */

#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "internal.h"

#define DEFAULT_HEAL_S	30

static struct gpiolcd_fb *core_to_fb(struct gpiolcd_core *core)
{
	return container_of(core, struct gpiolcd_fb, core);
}

static void mark_rows(struct gpiolcd_fb *fb, u32 y, u32 height)
{
	unsigned long flags;

	if (y >= fb->format.height)
		return;

	spin_lock_irqsave(&fb->damage_lock, flags);
	bitmap_set(fb->damage, y, min(height, fb->format.height - y));
	spin_unlock_irqrestore(&fb->damage_lock, flags);
}

static void mark_bytes(struct gpiolcd_fb *fb, u32 offset, u32 length)
{
	u32 stride = READ_ONCE(fb->info->fix.line_length);

	mark_rows(fb, offset / stride, DIV_ROUND_UP(offset % stride + length, stride));
}

/* Any context will do. */
void gpiolcd_fb_damage(struct gpiolcd_fb *fb, u32 y, u32 height)
{
	mark_rows(fb, y, height);
	schedule_delayed_work(&fb->info->deferred_work, 0);
}

static void mark_pages(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *pageref;

	list_for_each_entry(pageref, pagerefs, list)
		mark_bytes(info->par, pageref->offset, PAGE_SIZE);
}

/*
 * fsync() waits for info->deferred_work and nothing else, but fbdev's function
 * for that work holds a lock that page faults need. So this takes its place and
 * waits for the flush, and the flush calls fbdev's just to collect the pages.
 */
static void await_flush(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct gpiolcd_fb *fb = info->par;

	gpiolcd_core_wait(&fb->core);

	/* There was no flush, but fbdev expects no page to be left dirty by the last close. */
	if (!READ_ONCE(fb->core.running) || READ_ONCE(fb->core.failing))
		fb->collect_pages(work);
}

/* Returns whether a dot changed. */
static bool convert_damage(struct gpiolcd_fb *fb)
{
	DECLARE_BITMAP(rows, GPIOLCD_FB_MAX_DOTS);
	bool changed = false;
	unsigned int y;

	fb->collect_pages(&fb->info->deferred_work.work);

	spin_lock_irq(&fb->damage_lock);
	bitmap_copy(rows, fb->damage, GPIOLCD_FB_MAX_DOTS);
	bitmap_zero(fb->damage, GPIOLCD_FB_MAX_DOTS);
	spin_unlock_irq(&fb->damage_lock);

	for_each_set_bit(y, rows, fb->format.height)
		changed |= gpiolcd_convert_row(&fb->format, (u8 *)fb->info->screen_buffer, y,
					       fb->frame);

	return changed;
}

static int fb_prepare(struct gpiolcd_core *core)
{
	struct gpiolcd_panel *panel = core_to_fb(core)->panel;

	return panel->ops->prepare ? panel->ops->prepare(panel) : 0;
}

/* The display goes on last, so RAM that we have not written is never seen. */
static void fb_flush(struct gpiolcd_core *core, enum gpiolcd_flush how)
{
	struct gpiolcd_fb *fb = core_to_fb(core);
	struct gpiolcd_panel *panel = fb->panel;
	bool whole = how != GPIOLCD_FLUSH_CHANGES;
	bool on = !READ_ONCE(fb->blank);

	if (how == GPIOLCD_FLUSH_START || (!on && (fb->on || whole)))
		panel->ops->switch_on(panel, false);
	if (whole)
		panel->ops->configure(panel, how == GPIOLCD_FLUSH_START);
	if (convert_damage(fb) || whole)
		panel->ops->draw(panel, fb->frame);
	if (on && (!fb->on || whole))
		panel->ops->switch_on(panel, true);

	WRITE_ONCE(fb->on, on);
	gpiolcd_core_light(core, on);
}

static void fb_stop(struct gpiolcd_core *core)
{
	struct gpiolcd_panel *panel = core_to_fb(core)->panel;

	panel->ops->switch_on(panel, false);
	gpiolcd_bus_drain(panel->bus);
	if (panel->ops->unprepare)
		panel->ops->unprepare(panel);
}

static const struct gpiolcd_core_ops core_ops = {
	.prepare = fb_prepare,
	.flush = fb_flush,
	.stop = fb_stop,
};

static ssize_t gpiolcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *ppos)
{
	struct gpiolcd_fb *fb = info->par;
	loff_t offset = *ppos;
	ssize_t ret;

	/* fb_sys_write() cuts the offset down to a long. */
	if (offset > info->fix.smem_len)
		return -EFBIG;

	ret = fb_sys_write(info, buf, count, ppos);

	/* A fault part of the way zeroes the rest, so all that was asked for is damaged. */
	mark_bytes(fb, offset, min_t(size_t, count, info->fix.smem_len));
	schedule_delayed_work(&info->deferred_work, 0);

	return ret;
}

/*
 * Early 6.1 and 6.6 kernels have just cancelled the work that would have asked
 * for a flush. Later ones have waited for it, and a needless flush would hold up
 * the next.
 */
static int gpiolcd_fb_release(struct fb_info *info, int user)
{
	struct gpiolcd_fb *fb = info->par;

	if (!user)
		return 0;

	fb->collect_pages(&info->deferred_work.work);
	if (!bitmap_empty(fb->damage, GPIOLCD_FB_MAX_DOTS) ||
	    READ_ONCE(fb->blank) == READ_ONCE(fb->on))
		gpiolcd_core_kick(&fb->core);

	return 0;
}

/* This can be called during an oops, so it leaves the work to the flush. */
static int gpiolcd_fb_blank(int blank, struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;

	WRITE_ONCE(fb->blank, blank != FB_BLANK_UNBLANK);
	schedule_delayed_work(&info->deferred_work, 0);

	return 0;
}

/* There is nowhere to pan to, and fbdev has checked that; programs ask all the same. */
static int gpiolcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

static void free_fb(struct kref *ref)
{
	struct gpiolcd_fb *fb = container_of(ref, struct gpiolcd_fb, ref);
	struct fb_info *info = fb->info;
	u32 offset;

	if (info->fbdefio) {
		/* Raspberry Pi kernels wait for this work only if a mapped page is dirty. */
		cancel_delayed_work_sync(&info->deferred_work);
		fb_deferred_io_cleanup(info);

		/* Some kernels leave this set in a page that was only read. */
		for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
			vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
	}
	gpiolcd_core_cancel(&fb->core);

	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	kfree(fb->frame);
	framebuffer_release(info);
}

static void put_fb(void *data)
{
	struct gpiolcd_fb *fb = data;

	kref_put(&fb->ref, free_fb);
}

static void gpiolcd_fb_destroy(struct fb_info *info)
{
	put_fb(info->par);
}

static const struct fb_ops gpiolcd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_release = gpiolcd_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = gpiolcd_fb_write,
	.fb_check_var = gpiolcd_fb_check_var,
	.fb_set_par = gpiolcd_fb_set_par,
	.fb_setcolreg = gpiolcd_fb_setcolreg,
	.fb_blank = gpiolcd_fb_blank,
	.fb_pan_display = gpiolcd_fb_pan_display,
	.fb_fillrect = gpiolcd_fb_fillrect,
	.fb_copyarea = gpiolcd_fb_copyarea,
	.fb_imageblit = gpiolcd_fb_imageblit,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_destroy = gpiolcd_fb_destroy,
};

static int allocate_buffers(struct gpiolcd_fb *fb)
{
	const struct gpiolcd_panel *panel = fb->panel;
	u32 bits = max(panel->glass.width * panel->x_step, panel->glass.height * panel->y_step);
	struct fb_info *info = fb->info;
	int ret;

	info->fix.smem_len = gpiolcd_stride(fb->format.width, 32) * fb->format.height;
	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	fb->frame = kzalloc(bits / BITS_PER_BYTE, GFP_KERNEL);
	if (!info->screen_buffer || !fb->frame)
		return -ENOMEM;

	/* Left to itself, fbdev takes 8 KiB, and goes on to use it even if it got none. */
	info->pixmap = (struct fb_pixmap){
		.addr = fb->pixmap, .size = sizeof(fb->pixmap), .flags = FB_PIXMAP_SYSTEM,
		.buf_align = 1, .scan_align = 1, .access_align = 32,
	};

	ret = fb_alloc_cmap(&info->cmap, GPIOLCD_FB_COLOURS, 0);
	if (ret)
		return ret;

	fb->defio.deferred_io = mark_pages;
	info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ret;
	}

	/* The core does the waiting, more finely than in jiffies. */
	fb->defio.delay = 0;
	fb->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, await_flush);

	return 0;
}

static void unregister_fb(void *data)
{
	unregister_framebuffer(data);
}

static int register_fb(struct gpiolcd_fb *fb, struct device *dev)
{
	struct fb_info *info = fb->info;
	int ret;

	strscpy(info->fix.id, "gpiolcd", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->flags = FBINFO_VIRTFB;
	info->fbops = &gpiolcd_fb_ops;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;

	ret = register_framebuffer(info);

	/* If only the console failed, this reports an error and yet stays registered. */
	if (!refcount_read(&info->count))
		return ret;

	kref_get(&fb->ref);
	if (devm_add_action_or_reset(dev, unregister_fb, info))
		return -ENOMEM;

	/* And it does not report that it had no memory for the device node. */
	return ret ?: (gpiolcd_fb_lacks_node(info) ? -ENOMEM : 0);
}

/**
 * devm_gpiolcd_fb_register() - light a graphic module and give it a /dev/fbN
 * @dev: the module's device, whose driver data becomes the display's core
 * @panel: the module
 * @config: its bus
 *
 * Return: 0, or an error code.
 */
int devm_gpiolcd_fb_register(struct device *dev, struct gpiolcd_panel *panel,
			     const struct gpiolcd_bus_config *config)
{
	struct gpiolcd_fb *fb;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->info = info;
	fb->panel = panel;
	kref_init(&fb->ref);
	spin_lock_init(&fb->damage_lock);
	gpiolcd_core_init(&fb->core, &core_ops);

	ret = devm_add_action_or_reset(dev, put_fb, fb) ?:
	      gpiolcd_fb_read_format(fb, dev) ?:
	      allocate_buffers(fb) ?:
	      devm_gpiolcd_core_get(&fb->core, dev, config, DEFAULT_HEAL_S);
	if (ret)
		return ret;

	panel->bus = fb->core.bus;
	gpiolcd_fb_init_mode(fb);

	ret = devm_gpiolcd_core_start(&fb->core) ?: register_fb(fb, dev);
	if (ret)
		return ret;

	dev_info(dev, "fb%d: %ux%u\n", info->node, info->var.xres, info->var.yres);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_fb_register);

const struct attribute_group *gpiolcd_fb_groups[] = { &gpiolcd_core_group, NULL };
EXPORT_SYMBOL_GPL(gpiolcd_fb_groups);

MODULE_DESCRIPTION("Framebuffer for monochrome graphic modules on GPIO lines");
MODULE_LICENSE("GPL");
