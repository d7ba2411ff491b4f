// SPDX-License-Identifier: GPL-2.0-only
/*
 * The quick way from pixels to dots: eight pixels at a time, side by side in one
 * 64-bit word. It gives exactly the dots that gpiolcd_convert_row() gives.
 *
 *	8 pixels -> a word of 8 greys -> a byte of 8 dots -> its place in the frame
 */

#include <asm/byteorder.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "convert.h"

/* No row has more groups of eight pixels. */
#define GPIOLCD_MAX_GROUPS	32

static __always_inline u64 gpiolcd_load(const u8 *bytes)
{
	__le64 word;

	memcpy(&word, bytes, sizeof(word));

	return le64_to_cpu(word);
}

/*
 * Two XRGB8888 pixels to greys in bytes 3 and 7. One multiplication weighs red and
 * blue, which stand 16 bits apart, and adds them up in the upper half of each pixel.
 */
static __always_inline u64 gpiolcd_greys_of_two(const struct gpiolcd_factors *k, u64 pixels)
{
	u64 red_blue = pixels & k->mask_8, green = pixels & GPIOLCD_EACH_32(0xff00);

	return (red_blue * (k->blue << 16 | k->red) + green * (k->green << 8)) &
	       GPIOLCD_EACH_32(0xff000000);
}

/* Four RGB565 pixels to greys in the odd bytes */
static __always_inline u64 gpiolcd_greys_of_four(const struct gpiolcd_factors *k, u64 pixels)
{
	u64 red = (pixels >> 11 & k->mask_5) * k->widen_5 >> 7 & k->mask_8;
	u64 green = ((pixels >> 5 & k->mask_6) * k->widen_6 + GPIOLCD_EACH_16(3)) >> 6 & k->mask_8;
	u64 blue = (pixels & k->mask_5) * k->widen_5 >> 7 & k->mask_8;

	return (red * k->red + green * k->green + blue * k->blue) & ~k->mask_8;
}

/* The greys come out shuffled: gpiolcd_pixel_of_byte() says how. */
static __always_inline u64 gpiolcd_greys_of_eight(const struct gpiolcd_factors *k,
						  const u8 *pixels, unsigned int depth)
{
	if (depth == 8)
		return gpiolcd_load(pixels);

	if (depth == 16)
		return gpiolcd_greys_of_four(k, gpiolcd_load(pixels)) >> 8 |
		       gpiolcd_greys_of_four(k, gpiolcd_load(pixels + 8));

	return gpiolcd_greys_of_two(k, gpiolcd_load(pixels)) >> 24 |
	       gpiolcd_greys_of_two(k, gpiolcd_load(pixels + 8)) >> 16 |
	       gpiolcd_greys_of_two(k, gpiolcd_load(pixels + 16)) >> 8 |
	       gpiolcd_greys_of_two(k, gpiolcd_load(pixels + 24));
}

static __always_inline unsigned int gpiolcd_pixel_of_byte(unsigned int byte, unsigned int depth)
{
	if (depth == 16)
		return byte % 2 * 4 + byte / 2;		/* 0 4 1 5 2 6 3 7 */
	if (depth == 32)
		return byte % 4 * 2 + byte / 4;		/* 0 2 4 6 1 3 5 7 */

	return byte;
}

/* For each byte of a word of greys in row @y of a band, the least that is white */
static __always_inline u64 gpiolcd_dither_word(unsigned int y, unsigned int depth)
{
	unsigned int byte;
	u64 word = 0;

#pragma GCC unroll 8
	for (byte = 0; byte < 8; byte++)
		word |= (u64)gpiolcd_dither_thresholds[y][gpiolcd_pixel_of_byte(byte, depth)] <<
			8 * byte;

	return word;
}

/* A factor that moves bit 0 of each byte to its dot's place in the top byte */
static __always_inline u64 gpiolcd_gathering_factor(unsigned int depth)
{
	unsigned int byte;
	u64 factor = 0;

	for (byte = 0; byte < 8; byte++)
		factor |= 1ULL << (56 + gpiolcd_pixel_of_byte(byte, depth) - 8 * byte);

	return factor;
}

/* Sets bit 0 of each byte of @greys that reaches its byte of @least. */
static __always_inline u64 gpiolcd_whites(u64 greys, u64 least)
{
	/* With the top bits out of the way, no byte borrows from its neighbour. */
	u64 low_reaches = (greys | GPIOLCD_EACH_8(0x80)) - (least & GPIOLCD_EACH_8(0x7f));

	return ((greys & ~least) | (low_reaches & ~(greys ^ least))) >> 7 & GPIOLCD_EACH_8(1);
}

/* Each caller gives a constant @depth, and so gets loops of its own. */
static __always_inline void gpiolcd_pack_rows(const struct gpiolcd_format *f, const u8 *row,
					      unsigned int rows, unsigned int depth,
					      u8 white[][GPIOLCD_BAND_ROWS])
{
	const struct gpiolcd_factors k = gpiolcd_factors;
	unsigned int whole = f->width / 8 * depth, spare = f->width % 8 * depth / 8, y;
	u64 gather = gpiolcd_gathering_factor(depth), least = GPIOLCD_EACH_8(GPIOLCD_MID_GREY);

	for (y = 0; y < rows; y++, row += spare) {
		const u8 *end = row + whole;
		u8 *dots = &white[0][y];

		if (f->dither)
			least = gpiolcd_dither_word(y, depth);

		for (; row < end; row += depth, dots += GPIOLCD_BAND_ROWS)
			*dots = gpiolcd_whites(gpiolcd_greys_of_eight(&k, row, depth), least) *
				gather >> 56;

		if (spare) {
			u8 last[32] = {};

			memcpy(last, row, spare);
			*dots = gpiolcd_whites(gpiolcd_greys_of_eight(&k, last, depth), least) *
				gather >> 56;
		}
	}
}

/* Gives each group of eight pixels in a band a byte, with a bit set for each white one. */
static noinline void gpiolcd_pack_band(const struct gpiolcd_format *f, const u8 *pixels,
				       unsigned int top, unsigned int rows,
				       u8 white[][GPIOLCD_BAND_ROWS])
{
	unsigned int stride = gpiolcd_stride(f->width, f->depth), group, y;
	const u8 *row = pixels + top * stride;

	if (f->depth == 8)
		gpiolcd_pack_rows(f, row, rows, 8, white);
	else if (f->depth == 16)
		gpiolcd_pack_rows(f, row, rows, 16, white);
	else if (f->depth == 32)
		gpiolcd_pack_rows(f, row, rows, 32, white);
	else
		for (y = 0; y < rows; y++, row += stride)
			for (group = 0; group * 8 < f->width; group++)
				white[group][y] = row[group];
}

/* Mirrors an 8x8 block of bits in its diagonal, by swapping ever larger squares. */
static u64 gpiolcd_transpose(u64 block)
{
	u64 differ;

	differ = (block ^ block >> 7) & 0x00aa00aa00aa00aaULL;
	block ^= differ | differ << 7;
	differ = (block ^ block >> 14) & 0x0000cccc0000ccccULL;
	block ^= differ | differ << 14;
	differ = (block ^ block >> 28) & 0x00000000f0f0f0f0ULL;

	return block ^ (differ | differ << 28);
}

/* Mirrors each byte. */
static u64 gpiolcd_mirror_bytes(u64 block)
{
	block = (block >> 4 & GPIOLCD_EACH_8(0x0f)) | (block & GPIOLCD_EACH_8(0x0f)) << 4;
	block = (block >> 2 & GPIOLCD_EACH_8(0x33)) | (block & GPIOLCD_EACH_8(0x33)) << 2;

	return (block >> 1 & GPIOLCD_EACH_8(0x55)) | (block & GPIOLCD_EACH_8(0x55)) << 1;
}

/* Stores @count bytes of @block, @step apart. Returns whether any has changed. */
static __always_inline bool gpiolcd_store(u8 *at, long step, u64 block, unsigned int count)
{
	unsigned int i;
	u64 old = 0;

#pragma GCC unroll 8
	for (i = 0; i < count; i++) {
		old |= (u64)at[i * step] << 8 * i;
		at[i * step] = block >> 8 * i;
	}

	return (old ^ block) << (64 - 8 * count);
}

/*
 * Puts a band's blocks of 8x8 dots into the frame. Where its bytes run @down the picture,
 * and not across, each block is turned over first.
 */
static noinline bool gpiolcd_place_band(const struct gpiolcd_format *f, bool down,
					u8 white[][GPIOLCD_BAND_ROWS], unsigned int top,
					unsigned int rows, u8 *frame)
{
	u8 *at = frame + (f->origin + (int)top * f->y_step) / 8;
	long step = (down ? f->x_step : f->y_step) / 8, next = f->x_step;
	bool backwards = (down ? f->y_step : f->x_step) < 0, changed = false;
	u64 invert = f->white_is_set ? 0 : ~0ULL;
	const u8 *group = white[0];
	int left;

	for (left = f->width; left > 0; left -= 8, group += GPIOLCD_BAND_ROWS, at += next) {
		unsigned int count = down ? min(left, 8) : rows;
		u64 block = gpiolcd_load(group) ^ invert;

		if (down)
			block = gpiolcd_transpose(backwards ? swab64(block) : block);
		else if (backwards)
			block = gpiolcd_mirror_bytes(block);

		/* The usual count is a constant, so that its loop is unrolled. */
		changed |= count == 8 ? gpiolcd_store(at, step, block, 8) :
					gpiolcd_store(at, step, block, count);
	}

	return changed;
}

/* Whether @length dots that are @step apart fill whole bytes, in each line @line_step apart */
static bool gpiolcd_fills_bytes(int origin, int step, unsigned int length, int line_step)
{
	if (length % 8 || line_step % 8)
		return false;

	return (step == 1 && origin % 8 == 0) || (step == -1 && origin % 8 == 7);
}

/**
 * gpiolcd_convert_band() - convert up to GPIOLCD_BAND_ROWS rows
 * @format: the conversion
 * @pixels: the picture
 * @top: the first row; a multiple of GPIOLCD_BAND_ROWS
 * @frame: the dots
 *
 * Return: whether a dot changed.
 */
bool gpiolcd_convert_band(const struct gpiolcd_format *format, const u8 *pixels, unsigned int top,
			  u8 *frame)
{
	const struct gpiolcd_format f = *format;
	bool across = gpiolcd_fills_bytes(f.origin, f.x_step, f.width, f.y_step);
	bool down = gpiolcd_fills_bytes(f.origin, f.y_step, f.height, f.x_step);
	unsigned int rows = min_t(unsigned int, f.height - top, GPIOLCD_BAND_ROWS), y;
	u8 white[GPIOLCD_MAX_GROUPS][GPIOLCD_BAND_ROWS];
	bool changed = false;

	/* None of our controllers has such a layout, and no Pi runs big-endian. */
	if ((!across && !down) || IS_ENABLED(CONFIG_CPU_BIG_ENDIAN)) {
		for (y = 0; y < rows; y++)
			changed |= gpiolcd_convert_row(format, pixels, top + y, frame);
		return changed;
	}

	gpiolcd_pack_band(&f, pixels, top, rows, white);

	return gpiolcd_place_band(&f, down, white, top, rows, frame);
}
