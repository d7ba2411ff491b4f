// SPDX-License-Identifier: GPL-2.0-only
/*
 * The quick way from pixels to dots: eight pixels at a time, side by side in one
 * 64-bit word. It gives exactly the dots that gpiolcd_convert_row() gives.
 *
 *	8 pixels -> a word of 8 greys -> a byte of 8 dots -> its place in the frame
 */

#include <asm/byteorder.h>
#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "convert.h"

/* No row has more groups of eight pixels. */
#define GPIOLCD_MAX_GROUPS	32

/* A value, repeated in every part of a word */
#define EACH_8(value)		((value) * 0x0101010101010101ULL)
#define EACH_16(value)		((value) * 0x0001000100010001ULL)
#define EACH_32(value)		((value) * 0x0000000100000001ULL)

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
static __always_inline u64 gpiolcd_greys_of_two(u64 pixels)
{
	u64 red_blue = pixels & EACH_32(0x00ff00ff), green = pixels & EACH_32(0x0000ff00);

	return (red_blue * (GPIOLCD_BLUE_WEIGHT << 16 | GPIOLCD_RED_WEIGHT) +
		green * (GPIOLCD_GREEN_WEIGHT << 8)) & EACH_32(0xff000000);
}

/* Four RGB565 pixels to greys in the odd bytes. The factors stand for 255 / 31 and 255 / 63. */
static __always_inline u64 gpiolcd_greys_of_four(u64 pixels)
{
	u64 red = ((pixels >> 11 & EACH_16(31)) * 1053) >> 7 & EACH_16(0xff);
	u64 green = ((pixels >> 5 & EACH_16(63)) * 259 + EACH_16(3)) >> 6 & EACH_16(0xff);
	u64 blue = ((pixels & EACH_16(31)) * 1053) >> 7 & EACH_16(0xff);

	return (red * GPIOLCD_RED_WEIGHT + green * GPIOLCD_GREEN_WEIGHT +
		blue * GPIOLCD_BLUE_WEIGHT) & EACH_16(0xff00);
}

/* The greys come out shuffled: gpiolcd_pixel_of_byte() says how. */
static __always_inline u64 gpiolcd_greys_of_eight(const u8 *pixels, unsigned int depth)
{
	if (depth == 8)
		return gpiolcd_load(pixels);

	if (depth == 16)
		return gpiolcd_greys_of_four(gpiolcd_load(pixels)) >> 8 |
		       gpiolcd_greys_of_four(gpiolcd_load(pixels + 8));

	return gpiolcd_greys_of_two(gpiolcd_load(pixels)) >> 24 |
	       gpiolcd_greys_of_two(gpiolcd_load(pixels + 8)) >> 16 |
	       gpiolcd_greys_of_two(gpiolcd_load(pixels + 16)) >> 8 |
	       gpiolcd_greys_of_two(gpiolcd_load(pixels + 24));
}

static unsigned int gpiolcd_pixel_of_byte(unsigned int byte, unsigned int depth)
{
	if (depth == 16)
		return byte % 2 * 4 + byte / 2;		/* 0 4 1 5 2 6 3 7 */
	if (depth == 32)
		return byte % 4 * 2 + byte / 4;		/* 0 2 4 6 1 3 5 7 */

	return byte;
}

/**
 * struct gpiolcd_packer - how a row's greys become bytes of dots
 * @thresholds: for each byte of a word of greys, the least that is white
 * @gather: a factor that moves bit 0 of each byte to its dot's place in the top byte
 */
struct gpiolcd_packer {
	u64 thresholds;
	u64 gather;
};

static __always_inline u8 gpiolcd_pack_eight(const struct gpiolcd_packer packer, const u8 *pixels,
					     unsigned int depth)
{
	u64 greys = gpiolcd_greys_of_eight(pixels, depth), least = packer.thresholds;
	/* With the top bits out of the way, no byte borrows from its neighbour. */
	u64 low_reaches = (greys | EACH_8(0x80)) - (least & EACH_8(0x7f));
	u64 white = (greys & ~least) | (low_reaches & ~(greys ^ least));

	return (white >> 7 & EACH_8(1)) * packer.gather >> 56;
}

/* Each caller gives a constant @depth, and so gets a loop of its own. */
static __always_inline void gpiolcd_pack_row(const struct gpiolcd_packer packer, const u8 *row,
					     unsigned int width, unsigned int depth, u8 *white)
{
	const u8 *end = row + width / 8 * depth;

	for (; row < end; row += depth)
		*white++ = gpiolcd_pack_eight(packer, row, depth);

	if (width % 8) {
		u8 rest[32] = {};

		memcpy(rest, row, width % 8 * depth / 8);
		*white = gpiolcd_pack_eight(packer, rest, depth);
	}
}

/* Gives each pixel of a band a bit that is set if it is white, with the leftmost in bit 0. */
static void gpiolcd_pack_band(const struct gpiolcd_format *f, const u8 *pixels, unsigned int top,
			      unsigned int rows, u8 white[][GPIOLCD_MAX_GROUPS])
{
	struct gpiolcd_packer packer = { .thresholds = EACH_8(GPIOLCD_MID_GREY) };
	unsigned int stride = gpiolcd_stride(f->width, f->depth), byte, y;
	u8 pixel_of[8];

	for (byte = 0; byte < 8; byte++) {
		pixel_of[byte] = gpiolcd_pixel_of_byte(byte, f->depth);
		packer.gather |= 1ULL << (56 + pixel_of[byte] - 8 * byte);
	}

	for (y = 0; y < rows; y++) {
		const u8 *row = pixels + (top + y) * stride;

		for (byte = 0; byte < 8 && f->dither; byte++)
			packer.thresholds = packer.thresholds >> 8 |
					    (u64)gpiolcd_dither_thresholds[y][pixel_of[byte]] << 56;

		if (f->depth == 1)
			memcpy(white[y], row, DIV_ROUND_UP(f->width, 8));
		else if (f->depth == 8)
			gpiolcd_pack_row(packer, row, f->width, 8, white[y]);
		else if (f->depth == 16)
			gpiolcd_pack_row(packer, row, f->width, 16, white[y]);
		else
			gpiolcd_pack_row(packer, row, f->width, 32, white[y]);
	}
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

/* Stores @count bytes of @dots, @step apart. Returns the bits that changed in any of them. */
static __always_inline u8 gpiolcd_store(u8 *at, long step, u64 dots, unsigned int count)
{
	u8 changed = 0;

	for (; count; count--, at += step, dots >>= 8) {
		changed |= *at ^ dots;
		*at = dots;
	}

	return changed;
}

/* For a frame whose bytes run down the picture: each block of 8x8 dots is turned over. */
static bool gpiolcd_place_columns(const struct gpiolcd_format *f, u8 white[][GPIOLCD_MAX_GROUPS],
				  unsigned int top, u8 *frame)
{
	u8 *at = frame + (f->origin + (int)top * f->y_step) / 8;
	u64 invert = f->white_is_set ? 0 : ~0ULL;
	long step = f->x_step / 8;
	unsigned int group, y;
	u8 changed = 0;

	for (group = 0; group * 8 < f->width; group++) {
		u64 block = 0;

#pragma GCC unroll 8
		for (y = 0; y < GPIOLCD_BAND_ROWS; y++)
			block |= (u64)white[y][group] << 8 * y;
		if (f->y_step < 0)
			block = swab64(block);

		changed |= gpiolcd_store(at + (long)group * 8 * step, step,
					 gpiolcd_transpose(block) ^ invert,
					 min(f->width - group * 8, 8U));
	}

	return changed;
}

/* For a frame whose bytes run across the picture */
static bool gpiolcd_place_row(const struct gpiolcd_format *f, const u8 *white, unsigned int y,
			      u8 *frame)
{
	u8 *at = frame + (f->origin + (int)y * f->y_step) / 8;
	u8 invert = f->white_is_set ? 0 : 0xff, changed = 0;
	const u8 *end = white + f->width / 8;

	if (f->x_step > 0)
		while (white < end)
			changed |= gpiolcd_store(at++, 0, *white++ ^ invert, 1);
	else
		while (white < end)
			changed |= gpiolcd_store(at--, 0, bitrev8(*white++) ^ invert, 1);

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
	u8 white[GPIOLCD_BAND_ROWS][GPIOLCD_MAX_GROUPS];
	bool changed = false;

	/* None of our controllers has such a layout, and no Pi runs big-endian. */
	if ((!across && !down) || IS_ENABLED(CONFIG_CPU_BIG_ENDIAN)) {
		for (y = 0; y < rows; y++)
			changed |= gpiolcd_convert_row(format, pixels, top + y, frame);
		return changed;
	}

	gpiolcd_pack_band(&f, pixels, top, rows, white);
	if (down)
		return gpiolcd_place_columns(&f, white, top, frame);

	for (y = 0; y < rows; y++)
		changed |= gpiolcd_place_row(&f, white[y], top + y, frame);

	return changed;
}
