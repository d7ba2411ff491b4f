/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Plans a flush for a chip that takes horizontal bytes at linear addresses
 * (LC7981). Pure: the steps go to callbacks.
 *
 * A frame is its rows, one after another, with the leftmost dot in bit 0:
 *
 *	row 0   byte 0        byte 1      ...
 *	row 1   byte stride   stride + 1  ...
 */
#ifndef GPIOLCD_PLAN_ROWS_H
#define GPIOLCD_PLAN_ROWS_H

#include <linux/types.h>

/* The cycles that a new address adds, counting the return to writing data */
#define GPIOLCD_ROWS_SEEK_CYCLES	5

/**
 * struct gpiolcd_rows - the chip's layout, and what it holds
 * @seek: sets the address counter
 * @write: writes a byte there, which advances it
 * @show: moves the top left corner of the glass from one address to another
 * @stride: bytes in a row
 * @height: rows
 * @ram_size: bytes of RAM that may be used; at least a frame
 * @shadow: the bytes on the glass, a frame's worth
 * @known: @counter and @shadow are true
 * @start: the address of the top left corner
 * @counter: the address counter
 */
struct gpiolcd_rows {
	void (*seek)(struct gpiolcd_rows *rows, unsigned int address);
	void (*write)(struct gpiolcd_rows *rows, u8 byte);
	void (*show)(struct gpiolcd_rows *rows, unsigned int from, unsigned int to);
	int stride;
	int height;
	int ram_size;
	u8 *shadow;

	bool known;
	int start;
	int counter;
};

void gpiolcd_rows_flush(struct gpiolcd_rows *rows, const u8 *frame);

#endif
