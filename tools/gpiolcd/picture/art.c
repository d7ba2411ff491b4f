// SPDX-License-Identifier: GPL-2.0-only
/* Recognises pixel art, such as a QR code, that has been enlarged by a whole number. */

#include "picture.h"

static bool is_same(struct pixel a, struct pixel b)
{
	return a.alpha == b.alpha && (a.grey == b.grey || !a.alpha);
}

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* The side of the largest squares of one colour that the picture is made of; 1 for a photograph */
int find_block_size(const struct image *image)
{
	int size = common_divisor(image->width, image->height);
	const struct pixel *pixel = image->pixels;

	for (int y = 0; y < image->height && size > 1; y++) {
		for (int x = 0; x < image->width; x++, pixel++) {
			if (x && !is_same(*pixel, pixel[-1]))
				size = common_divisor(x, size);
			if (y && !is_same(*pixel, pixel[-image->width]))
				size = common_divisor(y, size);
		}
	}

	return size;
}

/* How many pixels in from every edge the picture is still all of one colour */
int find_plain_border(const struct image *image)
{
	int border = min(image->width, image->height) / 2;
	const struct pixel *pixel = image->pixels;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++, pixel++) {
			int across = min(x, image->width - 1 - x);
			int down = min(y, image->height - 1 - y);

			if (!is_same(*pixel, *image->pixels))
				border = min(border, min(across, down));
		}
	}

	return border;
}
