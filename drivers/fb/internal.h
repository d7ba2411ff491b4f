/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the framebuffer module. */
#ifndef GPIOLCD_FB_INTERNAL_H
#define GPIOLCD_FB_INTERNAL_H

#include <linux/fb.h>
#include <linux/kref.h>
#include <linux/sizes.h>
#include <linux/spinlock.h>

#include "convert.h"
#include "fb.h"

#define GPIOLCD_FB_COLOURS	16

/**
 * struct gpiolcd_fb - a framebuffer, which an open file or a mapping keeps alive
 * @core: the display
 * @ref: one for the device's binding, and one while fbdev knows of it
 * @info: the fbdev side; this structure is its par
 * @defio: the tracking of writes through mmap
 * @collect_pages: fbdev's own deferred I/O worker
 * @panel: the controller; valid only while the core is running
 * @format: the conversion; guarded by the core's lock
 * @frame: the dots, in the controller's layout
 * @on: the display is switched on
 * @blank: it is wanted off
 * @damage_lock: guards @damage
 * @damage: rows that have been drawn on since they were converted
 * @greys: the luminance of the console's colours
 * @palette: fbcon wants one for a true-colour mode, though our drawing does not read it
 * @pixmap: where fbcon puts a run of characters together
 */
struct gpiolcd_fb {
	struct gpiolcd_core core;
	struct kref ref;
	struct fb_info *info;
	struct fb_deferred_io defio;
	work_func_t collect_pages;
	struct gpiolcd_panel *panel;
	struct gpiolcd_format format;
	u8 *frame;
	bool on;
	bool blank;
	spinlock_t damage_lock;	/* see above */
	DECLARE_BITMAP(damage, GPIOLCD_FB_MAX_DOTS);
	u8 greys[GPIOLCD_FB_COLOURS];
	u32 palette[GPIOLCD_FB_COLOURS];
	u8 pixmap[SZ_2K];
};

void gpiolcd_fb_damage(struct gpiolcd_fb *fb, u32 y, u32 height);

int gpiolcd_fb_read_format(struct gpiolcd_fb *fb, struct device *dev);
void gpiolcd_fb_init_mode(struct gpiolcd_fb *fb);
int gpiolcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int gpiolcd_fb_set_par(struct fb_info *info);

int gpiolcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			 unsigned int blue, unsigned int alpha, struct fb_info *info);
void gpiolcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void gpiolcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void gpiolcd_fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif
