// SPDX-License-Identifier: GPL-2.0-only
/* Which rows of the buffer have been drawn on, and their conversion to dots. */

#include "internal.h"

/* Returns whether any of the rows is in view. */
bool gpiolcd_fb_mark_rows(struct gpiolcd_fb *fb, u32 y, u32 height)
{
	unsigned long flags;
	u32 top;

	if (y >= GPIOLCD_FB_MAX_ROWS)
		return false;

	spin_lock_irqsave(&fb->damage_lock, flags);
	bitmap_set(fb->damage, y, min_t(u32, height, GPIOLCD_FB_MAX_ROWS - y));
	spin_unlock_irqrestore(&fb->damage_lock, flags);

	top = READ_ONCE(fb->top);

	return y < top + fb->format.height && y + height > top;
}

/* Returns whether any of the bytes is in view. */
bool gpiolcd_fb_mark_bytes(struct gpiolcd_fb *fb, u32 offset, u32 length)
{
	u32 stride = READ_ONCE(fb->info->fix.line_length);

	return gpiolcd_fb_mark_rows(fb, offset / stride,
				    DIV_ROUND_UP(offset % stride + length, stride));
}

/* Brings fb->frame up to date with the page that is in view. Returns whether a dot changed. */
bool gpiolcd_fb_convert_damage(struct gpiolcd_fb *fb)
{
	DECLARE_BITMAP(rows, GPIOLCD_FB_MAX_ROWS);
	bool changed = false;
	const u8 *pixels;
	unsigned int y;

	mutex_lock(&fb->mode_lock);

	/* Damage that is out of view can be forgotten, since a pan damages every row. */
	spin_lock_irq(&fb->damage_lock);
	bitmap_shift_right(rows, fb->damage, fb->top, GPIOLCD_FB_MAX_ROWS);
	bitmap_zero(fb->damage, GPIOLCD_FB_MAX_ROWS);
	spin_unlock_irq(&fb->damage_lock);

	pixels = (u8 *)fb->info->screen_buffer + fb->top * fb->info->fix.line_length;
	for (y = 0; y < fb->format.height; y += GPIOLCD_BAND_ROWS)
		if (bitmap_get_value8(rows, y))
			changed |= gpiolcd_convert_band(&fb->format, pixels, y, fb->frame);

	mutex_unlock(&fb->mode_lock);

	return changed;
}
