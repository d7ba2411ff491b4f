// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer's mode: its depth, its palette, and the page that is in view. */

#include "internal.h"

static void gpiolcd_fb_set_colours(struct fb_var_screeninfo *var, u32 depth)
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
	u32 depth = gpiolcd_round_depth(var->bits_per_pixel);
	struct gpiolcd_fb *fb = info->par;

	if (!depth || var->xres > fb->format.width || var->yres > fb->format.height ||
	    var->yres_virtual > GPIOLCD_FB_PAGES * fb->format.height)
		return -EINVAL;

	gpiolcd_fb_set_colours(var, depth);
	var->xres = fb->format.width;
	var->yres = fb->format.height;
	var->xres_virtual = var->xres;
	var->yres_virtual = max(var->yres_virtual, var->yres);
	var->xoffset = 0;
	var->yoffset = min(var->yoffset, var->yres_virtual - var->yres);
	var->vmode &= ~FB_VMODE_YWRAP;
	var->nonstd = 0;
	var->rotate = FB_ROTATE_UR;
	var->width = info->var.width;
	var->height = info->var.height;

	return 0;
}

/* Takes on info->var. Rows that are new, or at a new depth, get the glass's undriven colour. */
static void gpiolcd_fb_apply_mode(struct gpiolcd_fb *fb)
{
	struct fb_info *info = fb->info;
	u32 depth = info->var.bits_per_pixel;
	u32 stride = gpiolcd_stride(fb->format.width, depth);
	u32 kept_rows = depth == fb->format.depth ? fb->rows : 0;

	fb->format.depth = depth;
	fb->rows = info->var.yres_virtual;
	WRITE_ONCE(fb->top, info->var.yoffset);
	info->fix.visual = depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	WRITE_ONCE(info->fix.line_length, stride);
	info->screen_size = stride * fb->rows;

	if (!kept_rows)
		memset(info->screen_buffer, 0, info->fix.smem_len);
	if (fb->rows > kept_rows)
		memset(info->screen_buffer + kept_rows * stride, fb->format.white_is_set ? 0 : 0xff,
		       (fb->rows - kept_rows) * stride);
}

int gpiolcd_fb_set_par(struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;

	if (info->var.bits_per_pixel == fb->format.depth && info->var.yres_virtual == fb->rows)
		return 0;

	mutex_lock(&fb->mode_lock);
	gpiolcd_fb_apply_mode(fb);
	gpiolcd_fb_damage(fb, 0, fb->rows);
	mutex_unlock(&fb->mode_lock);

	return 0;
}

/* Describes the first mode, which has one page. */
void gpiolcd_fb_init_mode(struct gpiolcd_fb *fb)
{
	fb->info->var.bits_per_pixel = fb->format.depth;
	gpiolcd_fb_check_var(&fb->info->var, fb->info);
	gpiolcd_fb_apply_mode(fb);
}

/*
 * fbdev has checked the offset. Conversion holds the lock too, so once this has
 * returned the old page is never read again, and the program may draw on it.
 */
int gpiolcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;

	/*
	 * We cannot wrap round, but fbdev lets a pan that asks for it through if its offset is
	 * 0.
	 */
	var->vmode &= ~FB_VMODE_YWRAP;

	/* The console pans to where it already is, from any context, so take no lock for that. */
	if (var->yoffset == fb->top)
		return 0;

	mutex_lock(&fb->mode_lock);
	WRITE_ONCE(fb->top, var->yoffset);
	gpiolcd_fb_damage(fb, fb->top, fb->format.height);
	mutex_unlock(&fb->mode_lock);
	gpiolcd_core_present(&fb->core);

	return 0;
}

/*
 * Only the console's drawing uses a palette. A program's pixels are never looked
 * up in one, so at 8 bpp any palette but the greys that they stand for is refused.
 */
int gpiolcd_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct gpiolcd_fb *fb = info->par;
	bool is_grey_ramp = true;
	u32 i;

	/* X loads 256 entries even in a true-colour mode. */
	if (cmap->start > U8_MAX || cmap->len > U8_MAX + 1 - cmap->start)
		return -EINVAL;

	for (i = 0; i < cmap->len; i++) {
		u8 red = cmap->red[i] >> 8, green = cmap->green[i] >> 8, blue = cmap->blue[i] >> 8;
		u32 index = cmap->start + i;

		if (index < GPIOLCD_FB_COLOURS)
			fb->greys[index] = gpiolcd_luminance(red, green, blue);
		if (red != index || green != index || blue != index)
			is_grey_ramp = false;
	}

	return info->var.bits_per_pixel == 8 && !is_grey_ramp ? -EINVAL : 0;
}
