// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN on a graphic module: its flush, and its registration. */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "internal.h"

static struct gpiolcd_fb *to_gpiolcd_fb(struct gpiolcd_core *core)
{
	return container_of(core, struct gpiolcd_fb, core);
}

static int gpiolcd_fb_prepare(struct gpiolcd_core *core)
{
	struct gpiolcd_panel *panel = to_gpiolcd_fb(core)->panel;

	return panel->ops->prepare ? panel->ops->prepare(panel) : 0;
}

/* The display goes on last, so RAM that we have not written is never seen. */
static void gpiolcd_fb_flush(struct gpiolcd_core *core, enum gpiolcd_flush how)
{
	struct gpiolcd_fb *fb = to_gpiolcd_fb(core);
	struct gpiolcd_panel *panel = fb->panel;
	bool whole = how != GPIOLCD_FLUSH_CHANGES;
	bool on = !READ_ONCE(fb->blank);
	bool changed;

	/* Copy the picture first, while the program is still known to be between two frames. */
	gpiolcd_fbdev_collect_pages(fb);
	changed = gpiolcd_fb_convert_damage(fb);

	if (how == GPIOLCD_FLUSH_START || (!on && (fb->on || whole)))
		panel->ops->switch_on(panel, false);
	if (whole)
		panel->ops->configure(panel, how == GPIOLCD_FLUSH_START);
	if (changed || whole)
		panel->ops->draw(panel, fb->frame);
	if (on && (!fb->on || whole))
		panel->ops->switch_on(panel, true);

	fb->on = on;
}

static void gpiolcd_fb_stop(struct gpiolcd_core *core)
{
	struct gpiolcd_panel *panel = to_gpiolcd_fb(core)->panel;

	panel->ops->switch_on(panel, false);
	gpiolcd_bus_drain(panel->bus);
	if (panel->ops->unprepare)
		panel->ops->unprepare(panel);
}

static bool gpiolcd_fb_check(struct gpiolcd_core *core)
{
	struct gpiolcd_panel *panel = to_gpiolcd_fb(core)->panel;

	return !panel->ops->check || panel->ops->check(panel);
}

static const struct gpiolcd_core_ops gpiolcd_fb_core_ops = {
	.prepare = gpiolcd_fb_prepare,
	.flush = gpiolcd_fb_flush,
	.stop = gpiolcd_fb_stop,
	.check = gpiolcd_fb_check,
};

/* Only the first store to a clean page is announced, so the others have to be looked for. */
static bool gpiolcd_fb_find_drawing(struct gpiolcd_core *core)
{
	return gpiolcd_fbdev_collect_pages(to_gpiolcd_fb(core));
}

static bool gpiolcd_fb_wants_light(struct gpiolcd_core *core)
{
	return to_gpiolcd_fb(core)->on;
}

static const struct gpiolcd_front_ops gpiolcd_fb_front_ops = {
	.find_drawing = gpiolcd_fb_find_drawing,
	.wants_light = gpiolcd_fb_wants_light,
};

/* This can be called during an oops, so it leaves the work to the flush. */
static int gpiolcd_fb_blank(int blank, struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;

	WRITE_ONCE(fb->blank, blank != FB_BLANK_UNBLANK);
	gpiolcd_fb_changed(fb);

	return 0;
}

static const struct fb_ops gpiolcd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = gpiolcd_fbdev_open,
	.fb_release = gpiolcd_fbdev_release,
	.fb_read = fb_sys_read,
	.fb_write = gpiolcd_fbdev_write,
	.fb_mmap = gpiolcd_fbdev_mmap,
	.fb_ioctl = gpiolcd_fbdev_ioctl,
	.fb_compat_ioctl = gpiolcd_fb_unlocked_ioctl,
	.fb_check_var = gpiolcd_fb_check_var,
	.fb_set_par = gpiolcd_fb_set_par,
	.fb_setcmap = gpiolcd_fb_setcmap,
	.fb_pan_display = gpiolcd_fb_pan_display,
	.fb_blank = gpiolcd_fb_blank,
	.fb_fillrect = gpiolcd_fb_fillrect,
	.fb_copyarea = gpiolcd_fb_copyarea,
	.fb_imageblit = gpiolcd_fb_imageblit,
};

/* The device has gone, and no file or mapping is left. */
static void gpiolcd_fb_free(struct gpiolcd_fb *fb)
{
	struct fb_info *info = fb->info;

	gpiolcd_fbdev_cleanup(fb);
	gpiolcd_core_cancel(&fb->core);

	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	kfree(fb->frame);
	framebuffer_release(info);
}

static void gpiolcd_fb_unbind(void *data)
{
	gpiolcd_fbdev_free_when_unused(data, gpiolcd_fb_free);
}

/* The buffer holds every page at 32 bpp, so a mapping outlives any change of mode. */
static int gpiolcd_fb_allocate_buffers(struct gpiolcd_fb *fb)
{
	struct fb_info *info = fb->info;
	int ret;

	info->fix.smem_len =
		GPIOLCD_FB_PAGES * gpiolcd_stride(fb->format.width, 32) * fb->format.height;
	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	fb->frame = kzalloc(gpiolcd_panel_frame_size(fb->panel), GFP_KERNEL);
	if (!info->screen_buffer || !fb->frame)
		return -ENOMEM;

	ret = fb_alloc_cmap(&info->cmap, GPIOLCD_FB_COLOURS, 0);
	if (ret)
		return ret;

	return gpiolcd_fbdev_init(fb);
}

static void gpiolcd_fb_describe(struct gpiolcd_fb *fb, const struct gpiolcd_fb_settings *settings)
{
	struct fb_info *info = fb->info;

	strscpy(info->fix.id, "gpiolcd", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->flags = FBINFO_VIRTFB;
	info->fbops = &gpiolcd_fb_ops;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;
	info->var.width = settings->width_mm;
	info->var.height = settings->height_mm;
	gpiolcd_fb_init_mode(fb);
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
	struct gpiolcd_fb_settings settings;
	struct gpiolcd_fb *fb;
	struct fb_info *info;
	int ret;

	ret = gpiolcd_fb_read_settings(&settings, dev, panel);
	if (ret)
		return ret;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->info = info;
	fb->panel = panel;
	fb->format = settings.format;
	mutex_init(&fb->mode_lock);
	spin_lock_init(&fb->damage_lock);
	gpiolcd_core_init(&fb->core, &gpiolcd_fb_core_ops);
	fb->core.front_ops = &gpiolcd_fb_front_ops;

	ret = devm_add_action_or_reset(dev, gpiolcd_fb_unbind, fb);
	if (ret)
		return ret;

	ret = gpiolcd_fb_allocate_buffers(fb);
	if (ret)
		return ret;

	ret = devm_gpiolcd_core_get(&fb->core, dev, config, GPIOLCD_DEFAULT_HEAL_S);
	if (ret)
		return ret;

	panel->bus = fb->core.bus;
	gpiolcd_fb_describe(fb, &settings);

	ret = devm_gpiolcd_core_start(&fb->core);
	if (ret)
		return ret;

	ret = devm_gpiolcd_fbdev_register(fb, &settings);
	if (ret)
		return ret;

	dev_info(dev, "fb%d: %ux%u\n", info->node, info->var.xres, info->var.yres);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_fb_register);

static ssize_t background_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_fb *fb = to_gpiolcd_fb(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%s\n", fb->format.white_is_set ? "black" : "white");
}
static DEVICE_ATTR_RO(background);

static struct attribute *gpiolcd_fb_attrs[] = {
	&dev_attr_background.attr,
	NULL
};

static const struct attribute_group gpiolcd_fb_group = {
	.attrs = gpiolcd_fb_attrs,
};

const struct attribute_group *gpiolcd_fb_groups[] = {
	&gpiolcd_core_group, &gpiolcd_fb_group, NULL
};
EXPORT_SYMBOL_GPL(gpiolcd_fb_groups);

MODULE_DESCRIPTION("Framebuffer for monochrome graphic modules on GPIO lines");
MODULE_LICENSE("GPL");
