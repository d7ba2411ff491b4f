// SPDX-License-Identifier: GPL-2.0-only
/* Scales and dithers a picture to a panel's dots. */

#include "gpiolcd.h"

/* The mean of the part of the picture that falls on dot (x, y) of a width by height copy */
static int average(const struct image *image, long long x, long long y, int width, int height)
{
	int left = x * image->width / width, right = (x + 1) * image->width / width;
	int top = y * image->height / height, bottom = (y + 1) * image->height / height;
	long long sum = 0, count = 0;

	for (y = top; y == top || y < bottom; y++)
		for (x = left; x == left || x < right; x++, count++)
			sum += image->grey[y * image->width + x];

	return sum / count;
}

/* The picture keeps its shape, is centred on white, and gets Floyd-Steinberg dithering. */
void fit_image(const struct image *image, unsigned char *white, int columns, int rows)
{
	long long tall = (long long)columns * image->height / image->width;
	int height = tall > rows ? rows : tall ?: 1;
	int width = tall > rows ? (long long)rows * image->width / image->height ?: 1 : columns;
	int corner = (rows - height) / 2 * columns + (columns - width) / 2;
	int errors[2][width + 2];

	memset(white, 1, columns * rows);
	memset(errors, 0, sizeof(errors));
	for (int y = 0; y < height; y++) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = 0; x < width; x++) {
			int grey = average(image, x, y, width, height) + here[x] / 16;
			int error = grey < 128 ? grey : grey - 255;

			white[corner + y * columns + x] = grey >= 128;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
}
