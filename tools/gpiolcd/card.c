// SPDX-License-Identifier: GPL-2.0-only
/* The test cards. */

#include "gpiolcd.h"

/*
 * A frame, a wedge in the top left corner, one diagonal and a solid block. Swapped
 * halves break the diagonal, a mirror moves the wedge, and a dead data line
 * stripes the block.
 */
bool card_dot(int x, int y, int width, int height)
{
	return !x || !y || x == width - 1 || y == height - 1 || x + y < 12 ||
	       y == x * height / width || (x >= width - 24 && x < width - 8 && y >= 4 && y < 20);
}

/* The alphabet in order, so that a wrong bit repeats or skips letters */
char card_character(int x, int y)
{
	return !x ? '1' + y : (y % 2 ? 'a' : 'A') + (x - 1) % 26;
}
