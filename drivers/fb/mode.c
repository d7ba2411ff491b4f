// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer's size, orientation and depth. */

#include <linux/property.h>

#include "internal.h"

static const u32 depths[] = { 1, 8, 16, 32 };
static const u32 rotations[] = { 0, 90, 180, 270 };

static void set_colours(struct fb_var_screeninfo *var, u32 depth)
{
	u8 red = depth, green = depth, blue = depth;

	if (depth == 16) {
		red = 5;
		green = 6;
		blue = 5;
	} else if (depth == 32) {
		red = 8;
		green = 8;
		blue = 8;
	}

	var->bits_per_pixel = depth;
	var->grayscale = depth == 8;
	var->blue = (struct fb_bitfield){ .length = blue };
	var->green = (struct fb_bitfield){ .offset = depth > 8 ? blue : 0, .length = green };
	var->red = (struct fb_bitfield){ .offset = depth > 8 ? blue + green : 0, .length = red };
	var->transp = (struct fb_bitfield){};
}

/*
 * What is too small is rounded up, and what is too large is refused. The timing
 * fields mean nothing here, and stay as they are because X insists on it.
 */
int gpiolcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;
	unsigned int i = 0;

	if (var->xres > fb->format.width || var->yres > fb->format.height)
		return -EINVAL;

	while (depths[i] < var->bits_per_pixel)
		if (++i == ARRAY_SIZE(depths))
			return -EINVAL;
	set_colours(var, depths[i]);

	var->xres = fb->format.width;
	var->yres = fb->format.height;
	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
	var->xoffset = 0;
	var->yoffset = 0;
	var->nonstd = 0;
	var->rotate = FB_ROTATE_UR;
	var->width = info->var.width;
	var->height = info->var.height;

	return 0;
}

/* The buffer is always large enough for 32 bpp, so a mapping outlives any change. */
static void set_depth(struct gpiolcd_fb *fb, u32 depth)
{
	struct fb_info *info = fb->info;

	fb->format.depth = depth;
	info->fix.visual = depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = gpiolcd_stride(fb->format.width, depth);
	info->screen_size = info->fix.line_length * fb->format.height;

	memset(info->screen_buffer, 0, info->fix.smem_len);
	if (!fb->format.white_is_set)
		memset(info->screen_buffer, 0xff, info->screen_size);
}

int gpiolcd_fb_set_par(struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;

	if (info->var.bits_per_pixel == fb->format.depth)
		return 0;

	mutex_lock(&fb->core.lock);
	set_depth(fb, info->var.bits_per_pixel);
	mutex_unlock(&fb->core.lock);
	gpiolcd_fb_damage(fb, 0, fb->format.height);

	return 0;
}

/* Describes the first mode, and fills the buffer with the glass's undriven colour. */
void gpiolcd_fb_init_mode(struct gpiolcd_fb *fb)
{
	struct fb_var_screeninfo *var = &fb->info->var;

	var->bits_per_pixel = fb->format.depth;
	gpiolcd_fb_check_var(var, fb->info);
	set_depth(fb, fb->format.depth);
}

/* Fills in the format and the physical size, from the panel and the device tree. */
int gpiolcd_fb_read_format(struct gpiolcd_fb *fb, struct device *dev)
{
	const struct gpiolcd_glass *glass = &fb->panel->glass;
	u32 width_mm = DIV_ROUND_CLOSEST(glass->width * glass->pitch_x_um, 1000);
	u32 height_mm = DIV_ROUND_CLOSEST(glass->height * glass->pitch_y_um, 1000);
	u32 depth = 32, rotation = 0;
	int ret;

	ret = gpiolcd_property_choice(dev, "gpiolcd,depth", depths, ARRAY_SIZE(depths), &depth) ?:
	      gpiolcd_property_choice(dev, "rotation", rotations, ARRAY_SIZE(rotations),
				      &rotation) ?:
	      gpiolcd_property_range(dev, "width-mm", 1, 1000, &width_mm) ?:
	      gpiolcd_property_range(dev, "height-mm", 1, 1000, &height_mm);
	if (ret)
		return ret;

	fb->format = (struct gpiolcd_format){
		.width = glass->width,
		.height = glass->height,
		.depth = depth,
		.x_step = fb->panel->x_step,
		.y_step = fb->panel->y_step,
		.white_is_set = glass->negative != device_property_read_bool(dev, "gpiolcd,invert"),
		.dither = device_property_read_bool(dev, "gpiolcd,dither"),
	};
	gpiolcd_format_orient(&fb->format, rotation,
			      device_property_read_bool(dev, "gpiolcd,mirror-x"),
			      device_property_read_bool(dev, "gpiolcd,mirror-y"));

	fb->info->var.width = rotation % 180 ? height_mm : width_mm;
	fb->info->var.height = rotation % 180 ? width_mm : height_mm;

	return 0;
}
