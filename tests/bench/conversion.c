// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints the instructions that conversion takes for a pixel, at each depth and at worst
 * over both layouts and every rotation. In the guest, an instruction takes a nanosecond.
 */

#include <time.h>

#include "fb/convert/convert.h"

#define WIDTH	128
#define HEIGHT	64

static u8 pixels[4 * WIDTH * HEIGHT], frame[WIDTH * HEIGHT / 8];

static double instructions_a_pixel(struct gpiolcd_format *format)
{
	struct timespec began, ended;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &began);
	for (int round = 0; round < 100; round++) {
		format->white_is_set = round % 2;
		for (unsigned int top = 0; top < format->height; top += GPIOLCD_BAND_ROWS)
			gpiolcd_convert_band(format, pixels, top, frame);
	}
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &ended);

	return ((ended.tv_sec - began.tv_sec) * 1e9 + ended.tv_nsec - began.tv_nsec) /
	       (100 * WIDTH * HEIGHT);
}

static double at_worst(unsigned int depth, bool dither)
{
	double worst = 0;

	for (int way = 0; way < 8; way++) {
		bool columns = way >= 4;
		struct gpiolcd_format format = {
			.width = WIDTH, .height = HEIGHT, .depth = depth, .dither = dither,
			.x_step = columns ? HEIGHT : 1, .y_step = columns ? 1 : WIDTH,
		};

		gpiolcd_format_orient(&format, way % 4 * 90, false, false);
		worst = max(worst, instructions_a_pixel(&format));
	}

	return worst;
}

int main(void)
{
	static const int depths[] = { 1, 8, 16, 32 };

	for (size_t i = 0; i < sizeof(pixels); i++)
		pixels[i] = random();

	puts("| Depth | Instructions a pixel | With dither |\n|--:|--:|--:|");
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
		printf("| %d | %.1f | %.1f |\n", depths[i], at_worst(depths[i], false),
		       at_worst(depths[i], true));

	return 0;
}
