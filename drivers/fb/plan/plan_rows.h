/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Plans a flush for a chip that takes horizontal bytes at linear addresses
 * (LC7981, T6963C). Pure: the steps go to callbacks.
 *
 * A frame is its rows, one after another, with the leftmost dot in bit 0:
 *
 *	row 0   byte 0        byte 1      ...
 *	row 1   byte stride   stride + 1  ...
 */
#ifndef GPIOLCD_PLAN_ROWS_H
#define GPIOLCD_PLAN_ROWS_H

#include <linux/types.h>

/* The cycles that a new address adds on an LC7981, counting the return to writing data */
#define GPIOLCD_ROWS_SEEK_CYCLES	5

#define GPIOLCD_ROWS_UNKNOWN		(-1)

/**
 * struct gpiolcd_rows - the chip's layout, and what it holds
 * @seek: sets the address counter
 * @write: writes a byte there, which advances it
 * @show: moves the top left corner of the glass from one address to another
 * @stride: bytes in a row of RAM
 * @height: rows
 * @ram_size: bytes of RAM that may be used; at least a frame
 * @shadow: the bytes on the glass, a frame's worth
 * @known: @counter and @shadow are true
 * @start: the address of the top left corner
 * @counter: the address counter, or GPIOLCD_ROWS_UNKNOWN
 * @seek_cycles: what a new address adds, if not GPIOLCD_ROWS_SEEK_CYCLES
 * @unused_bits: high bits of each byte of RAM that are not shown; a frame has no such gaps
 * @width: dots in a row, a multiple of 8; needed only with @unused_bits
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

	int seek_cycles;
	int unused_bits;
	int width;
};

void gpiolcd_rows_flush(struct gpiolcd_rows *rows, const u8 *frame);
int gpiolcd_rows_reserve(struct gpiolcd_rows *rows, int count);

#endif
