// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to dots: the simple loop against known answers, and the fast one against that. */

#include "fb/convert/convert.h"
#include "unit.h"

/* Rows of whole bytes, as on an LC7981, or columns of 64 bits, as on a KS0108 */
static struct gpiolcd_format glass(unsigned int width, unsigned int height, bool columns)
{
	return (struct gpiolcd_format){
		.width = width, .height = height, .depth = 8, .white_is_set = true,
		.x_step = columns ? 64 : 1, .y_step = columns ? 1 : width,
	};
}

TEST(the_top_left_pixel_goes_round_the_corners)
{
	static const int corners[] = { 0, 15, 16 * 8 - 1, 16 * 7 };
	const u8 pixels[16 * 8] = { 255 };

	for (int turns = 0; turns < 4; turns++) {
		struct gpiolcd_format format = glass(16, 8, false);
		u8 frame[16] = {}, wanted[16] = {};

		wanted[corners[turns] / 8] = BIT(corners[turns] % 8);
		gpiolcd_format_orient(&format, 90 * turns, false, false);
		EXPECT_TRUE(gpiolcd_convert_row(&format, pixels, 0, frame));
		EXPECT_FALSE(gpiolcd_convert_row(&format, pixels, 0, frame));
		EXPECT_EQ(0, memcmp(wanted, frame, sizeof(frame)));
	}
}

TEST(colours_go_by_luminance)
{
	const u32 xrgb[8] = { 0x7f7f7f, 0x808080, 0xff0000, 0x00ff00, 0x0000ff, 0xff000000 };
	const u16 rgb565[8] = { 0x7bef, 0x8410, 0xf800, 0x07e0, 0x001f };
	struct gpiolcd_format format = glass(8, 1, false);

	for (format.depth = 16; format.depth <= 32; format.depth += 16) {
		u8 frame = 0;

		gpiolcd_convert_row(&format, format.depth == 16 ? (u8 *)rgb565 : (u8 *)xrgb, 0,
				    &frame);
		EXPECT_EQ(BIT(1) | BIT(3), frame);
	}
}

TEST(bands_give_the_dots_that_the_simple_loop_gives)
{
	static const int sizes[][3] = {
		{ 122, 32, true }, { 128, 64, true }, { 192, 64, true }, { 240, 64 }, { 256, 128 },
		{ 144, 32 }, { 160, 80 }, { 16, 9 }, { 240, 127 }, { 8, 16 },
	};
	static const int depths[] = { 1, 8, 16, 32 };

	for (int round = 0; round < 1500; round++) {
		const int *size = sizes[round % ARRAY_SIZE(sizes)];
		/* Now and then the frame is one whose bytes the dots do not fill. */
		int origin = round % 7 ? 0 : 3;
		size_t dots = size[0] * (size[2] ? 64 : size[1]) + (origin ? 8 : 0), bytes;
		struct gpiolcd_format format = glass(size[0], size[1], size[2]);
		u8 *simple = malloc(dots / 8), *fast = malloc(dots / 8), *pixels;
		bool near_mid_grey = random() % 3 == 0;

		format.origin = origin;
		format.depth = depths[random() % 4];
		format.dither = random() % 2;
		format.white_is_set = random() % 2;
		gpiolcd_format_orient(&format, random() % 4 * 90, random() % 2, random() % 2);

		/* Exactly so large, so that the sanitizer sees a stray access. */
		bytes = gpiolcd_stride(format.width, format.depth) * format.height;
		pixels = malloc(bytes);
		for (size_t i = 0; i < bytes; i++)
			pixels[i] = near_mid_grey ? 126 + random() % 4 : random();
		for (size_t i = 0; i < dots / 8; i++)
			simple[i] = random();
		memcpy(fast, simple, dots / 8);

		for (unsigned int top = 0; top < format.height; top += GPIOLCD_BAND_ROWS) {
			bool changed = false;

			for (unsigned int y = top; y < min(top + 8, format.height); y++)
				changed |= gpiolcd_convert_row(&format, pixels, y, simple);
			ASSERT_EQ(changed, gpiolcd_convert_band(&format, pixels, top, fast));
			ASSERT_FALSE(gpiolcd_convert_band(&format, pixels, top, fast));
		}
		ASSERT_EQ(0, memcmp(simple, fast, dots / 8))
			TH_LOG("round %d", round);
		free(simple);
		free(fast);
		free(pixels);
	}
}

TEST_HARNESS_MAIN
