/* SPDX-License-Identifier: GPL-2.0-only */
/* Framebuffer pixels to dots. Pure: no device, no locks, no allocation. */
#ifndef GPIOLCD_CONVERT_H
#define GPIOLCD_CONVERT_H

#include <linux/types.h>

#define GPIOLCD_MID_GREY	128
#define GPIOLCD_BAND_ROWS	8

/* ITU-R BT.601, scaled to sum to 256 */
#define GPIOLCD_RED_WEIGHT	77
#define GPIOLCD_GREEN_WEIGHT	150
#define GPIOLCD_BLUE_WEIGHT	29

/**
 * struct gpiolcd_format - how pixels become bits of the controller's frame
 * @width: pixels in a row
 * @height: rows
 * @depth: bits in a pixel: 1, 8, 16 or 32
 * @origin: the bit of pixel (0, 0)
 * @x_step: bits from a pixel to the one on its right
 * @y_step: bits from a pixel to the one below it
 * @white_is_set: white pixels, not black ones, are the set bits
 * @dither: an ordered dither takes the place of the threshold
 */
struct gpiolcd_format {
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	int origin;
	int x_step;
	int y_step;
	bool white_is_set;
	bool dither;
};

/* Only 1 bpp rows are padded: to 4 bytes, as the kernel's own drawing code expects. */
static inline unsigned int gpiolcd_stride(unsigned int width, unsigned int depth)
{
	return depth == 1 ? (width + 31) / 32 * 4 : width * depth / 8;
}

static inline u8 gpiolcd_luminance(u8 red, u8 green, u8 blue)
{
	return (GPIOLCD_RED_WEIGHT * red + GPIOLCD_GREEN_WEIGHT * green +
		GPIOLCD_BLUE_WEIGHT * blue) >> 8;
}

/* A value, repeated in every part of a word */
#define GPIOLCD_EACH_8(value)	((value) * 0x0101010101010101ULL)
#define GPIOLCD_EACH_16(value)	((value) * 0x0001000100010001ULL)
#define GPIOLCD_EACH_32(value)	((value) * 0x0000000100000001ULL)

/**
 * struct gpiolcd_factors - the numbers in convert_band.c's inner loops
 * @red: red's weight
 * @green: green's
 * @blue: blue's
 * @widen_5: 255 / 31, in 128ths
 * @widen_6: 255 / 63, in 64ths
 * @mask_5: five bits in each quarter of a word
 * @mask_6: six bits
 * @mask_8: eight bits
 *
 * They are defined in another file, to hide them from the compiler. Otherwise it turns each
 * multiplication into several shifts and additions, which takes half as long again.
 */
struct gpiolcd_factors {
	u32 red;
	u32 green;
	u32 blue;
	u32 widen_5;
	u32 widen_6;
	u64 mask_5;
	u64 mask_6;
	u64 mask_8;
};

extern const struct gpiolcd_factors gpiolcd_factors;
extern const u8 gpiolcd_dither_thresholds[8][8];

void gpiolcd_format_orient(struct gpiolcd_format *format, unsigned int degrees, bool mirror_x,
			   bool mirror_y);
bool gpiolcd_convert_row(const struct gpiolcd_format *format, const u8 *pixels, unsigned int y,
			 u8 *frame);
bool gpiolcd_convert_band(const struct gpiolcd_format *format, const u8 *pixels, unsigned int top,
			  u8 *frame);

#endif
