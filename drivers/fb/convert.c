// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffer pixels to dots. A controller's frame is an array of bits, and a
 * dot's bit is a linear function of its position. So one loop serves every
 * byte layout, rotation and mirror.
 */

#include "convert.h"

static void mirror_columns(struct gpiolcd_format *format)
{
	format->origin += (int)(format->width - 1) * format->x_step;
	format->x_step = -format->x_step;
}

static void mirror_rows(struct gpiolcd_format *format)
{
	format->origin += (int)(format->height - 1) * format->y_step;
	format->y_step = -format->y_step;
}

/*
 * Takes the format of the glass as it is built. The picture is mirrored, and
 * then appears on the glass turned clockwise by @degrees.
 */
void gpiolcd_format_orient(struct gpiolcd_format *format, unsigned int degrees, bool mirror_x,
			   bool mirror_y)
{
	for (; degrees >= 90; degrees -= 90) {
		struct gpiolcd_format old;

		mirror_columns(format);
		old = *format;
		format->width = old.height;
		format->height = old.width;
		format->x_step = old.y_step;
		format->y_step = old.x_step;
	}

	if (mirror_x)
		mirror_columns(format);
	if (mirror_y)
		mirror_rows(format);
}

static u8 grey_at(const u8 *row, unsigned int x, unsigned int depth)
{
	u32 pixel;

	switch (depth) {
	case 1:
		return row[x / 8] >> x % 8 & 1 ? 255 : 0;
	case 8:
		return row[x];
	case 16:
		pixel = ((const u16 *)row)[x];
		return gpiolcd_luminance((pixel >> 11) * 255 / 31, (pixel >> 5 & 63) * 255 / 63,
					 (pixel & 31) * 255 / 31);
	default:
		pixel = ((const u32 *)row)[x];
		return gpiolcd_luminance(pixel >> 16, pixel >> 8, pixel);
	}
}

/* An 8x8 Bayer matrix, from 2 to 254, so that black and white stay solid */
static u8 dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0, bit;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return rank * 4 + 2;
}

/* Converts row @y of @pixels into @frame. Returns whether a dot changed. */
bool gpiolcd_convert_row(const struct gpiolcd_format *format, const u8 *pixels, unsigned int y,
			 u8 *frame)
{
	const struct gpiolcd_format f = *format;
	const u8 *row = pixels + y * gpiolcd_stride(f.width, f.depth);
	unsigned int bit = f.origin + (int)y * f.y_step, x;
	bool changed = false;
	u8 threshold[8];

	for (x = 0; x < 8; x++)
		threshold[x] = f.dither ? dither_threshold(x, y) : GPIOLCD_MID_GREY;

	for (x = 0; x < f.width; x++, bit += f.x_step) {
		bool white = grey_at(row, x, f.depth) >= threshold[x % 8];
		bool set = white == f.white_is_set;

		if (set != (frame[bit / 8] >> bit % 8 & 1)) {
			frame[bit / 8] ^= 1 << bit % 8;
			changed = true;
		}
	}

	return changed;
}
