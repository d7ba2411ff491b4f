// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's drawing hooks. They only touch memory and record damage.
 *
 * The sys_*() helpers will not do. Before their rewrite in 6.15 they overrun the
 * buffer when a row is not a multiple of 4 bytes, as 122 dots at 8 bpp are not.
 * And a threshold would lose blue on black, so the console draws in black and
 * white only, and the lighter of a character's two colours is the white one.
 */

#include "internal.h"

#define WHITE	0xffffff

static u8 *gpiolcd_row_at(struct fb_info *info, u32 y)
{
	return (u8 *)info->screen_buffer + y * info->fix.line_length;
}

static u32 gpiolcd_get_pixel(struct fb_info *info, u32 x, u32 y)
{
	const u8 *row = gpiolcd_row_at(info, y);

	switch (info->var.bits_per_pixel) {
	case 1:
		return row[x / 8] >> x % 8 & 1;
	case 8:
		return row[x];
	case 16:
		return ((const u16 *)row)[x];
	default:
		return ((const u32 *)row)[x];
	}
}

static void gpiolcd_put_pixel(struct fb_info *info, u32 x, u32 y, u32 pixel)
{
	u8 *row = gpiolcd_row_at(info, y);

	switch (info->var.bits_per_pixel) {
	case 1:
		row[x / 8] = (row[x / 8] & ~BIT(x % 8)) | (pixel & 1) << x % 8;
		break;
	case 8:
		row[x] = pixel;
		break;
	case 16:
		((u16 *)row)[x] = pixel;
		break;
	default:
		((u32 *)row)[x] = pixel;
	}
}

static u8 gpiolcd_grey_of(struct fb_info *info, u32 colour)
{
	struct gpiolcd_fb *fb = info->par;

	if (info->var.bits_per_pixel == 1)
		return colour ? U8_MAX : 0;

	return fb->greys[colour % GPIOLCD_FB_COLOURS];
}

/* How much of @length, from @start, lies below @limit */
static u32 gpiolcd_clip(u32 start, u32 length, u32 limit)
{
	return start < limit ? min(length, limit - start) : 0;
}

void gpiolcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	u32 pixel = gpiolcd_grey_of(info, rect->color) >= GPIOLCD_MID_GREY ? WHITE : 0;
	u32 right = rect->dx + gpiolcd_clip(rect->dx, rect->width, info->var.xres);
	u32 height = gpiolcd_clip(rect->dy, rect->height, info->var.yres_virtual);
	u32 x, y;

	for (y = rect->dy; y < rect->dy + height; y++) {
		for (x = rect->dx; x < right; x++) {
			u32 under = rect->rop == ROP_XOR ? gpiolcd_get_pixel(info, x, y) : 0;

			gpiolcd_put_pixel(info, x, y, under ^ pixel);
		}
	}

	gpiolcd_fb_damage(info->par, rect->dy, height);
}

void gpiolcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	u32 width = gpiolcd_clip(max(area->sx, area->dx), area->width, info->var.xres);
	u32 height = gpiolcd_clip(max(area->sy, area->dy), area->height, info->var.yres_virtual);
	u32 i, j;

	for (j = 0; j < height; j++) {
		u32 y = area->dy > area->sy ? height - 1 - j : j;

		for (i = 0; i < width; i++) {
			u32 x = area->dx > area->sx ? width - 1 - i : i;

			gpiolcd_put_pixel(info, area->dx + x, area->dy + y,
					  gpiolcd_get_pixel(info, area->sx + x, area->sy + y));
		}
	}

	gpiolcd_fb_damage(info->par, area->dy, height);
}

void gpiolcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u8 ink = gpiolcd_grey_of(info, image->fg_color);
	u8 paper = gpiolcd_grey_of(info, image->bg_color);
	bool white_ink = ink == paper ? ink >= GPIOLCD_MID_GREY : ink > paper;
	bool white_paper = ink == paper ? white_ink : !white_ink;
	u32 width = gpiolcd_clip(image->dx, image->width, info->var.xres);
	u32 height = gpiolcd_clip(image->dy, image->height, info->var.yres_virtual);
	u32 x, y;

	/* Anything deeper is the boot logo. */
	if (image->depth != 1)
		return;

	for (y = 0; y < height; y++) {
		const u8 *bits = (const u8 *)image->data + y * DIV_ROUND_UP(image->width, 8);

		for (x = 0; x < width; x++) {
			bool white = bits[x / 8] & 0x80 >> x % 8 ? white_ink : white_paper;

			gpiolcd_put_pixel(info, image->dx + x, image->dy + y, white ? WHITE : 0);
		}
	}

	gpiolcd_fb_damage(info->par, image->dy, height);
}
