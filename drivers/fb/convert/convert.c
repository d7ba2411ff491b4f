// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffer pixels to dots. A controller's frame is an array of bits, and a
 * dot's bit is a linear function of its position. So one loop serves every
 * byte layout, rotation and mirror. It says what the right dots are, and
 * convert_band.c gets the same ones faster.
 */

#include "convert.h"

static void gpiolcd_mirror_columns(struct gpiolcd_format *format)
{
	format->origin += (int)(format->width - 1) * format->x_step;
	format->x_step = -format->x_step;
}

static void gpiolcd_mirror_rows(struct gpiolcd_format *format)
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

		gpiolcd_mirror_columns(format);
		old = *format;
		format->width = old.height;
		format->height = old.width;
		format->x_step = old.y_step;
		format->y_step = old.x_step;
	}

	if (mirror_x)
		gpiolcd_mirror_columns(format);
	if (mirror_y)
		gpiolcd_mirror_rows(format);
}

static u8 gpiolcd_grey_at(const u8 *row, unsigned int x, unsigned int depth)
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

const struct gpiolcd_factors gpiolcd_factors = {
	.red = GPIOLCD_RED_WEIGHT,
	.green = GPIOLCD_GREEN_WEIGHT,
	.blue = GPIOLCD_BLUE_WEIGHT,
	.widen_5 = 1053,
	.widen_6 = 259,
	.mask_5 = GPIOLCD_EACH_16(0x1f),
	.mask_6 = GPIOLCD_EACH_16(0x3f),
	.mask_8 = GPIOLCD_EACH_16(0xff),
};

/* An 8x8 Bayer matrix, from 2 to 254, so that black and white stay solid */
const u8 gpiolcd_dither_thresholds[8][8] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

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
		threshold[x] = f.dither ? gpiolcd_dither_thresholds[y % 8][x] : GPIOLCD_MID_GREY;

	for (x = 0; x < f.width; x++, bit += f.x_step) {
		bool white = gpiolcd_grey_at(row, x, f.depth) >= threshold[x % 8];
		bool set = white == f.white_is_set;

		if (set != (frame[bit / 8] >> bit % 8 & 1)) {
			frame[bit / 8] ^= 1 << bit % 8;
			changed = true;
		}
	}

	return changed;
}
