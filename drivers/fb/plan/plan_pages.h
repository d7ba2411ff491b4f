/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Plans a flush for chips that stand side by side and take vertical bytes
 * (SED1520, KS0108). Pure: the steps go to a callback.
 *
 * A frame is one little-endian 64-bit word for each column, top row in bit 0:
 *
 *	        column 0   column 1
 *	page 0  byte 0     byte 8     bit 0 is row 0, bit 7 is row 7
 *	page 1  byte 1     byte 9     bit 0 is row 8
 */
#ifndef GPIOLCD_PLAN_PAGES_H
#define GPIOLCD_PLAN_PAGES_H

#include <linux/types.h>

#define GPIOLCD_PAGES_MAX_CHIPS		3
#define GPIOLCD_PAGES_MAX_COLUMNS	64
#define GPIOLCD_PAGES_COLUMN_BITS	64

/* A page command, an address, and at most one step for each column after that */
#define GPIOLCD_PAGES_MAX_STEPS		(GPIOLCD_PAGES_MAX_COLUMNS + 3)

/* For a counter whose value is not known */
#define GPIOLCD_PAGES_UNKNOWN		(-1)

enum gpiolcd_page_step {
	GPIOLCD_STEP_DATA,
	GPIOLCD_STEP_COLUMN,
	GPIOLCD_STEP_PAGE,
	GPIOLCD_STEP_START_LINE,
};

struct gpiolcd_page_counter {
	int page;
	int column;
};

/* A step and its value. @other, if it differs, would leave the chip in the same state. */
struct gpiolcd_page_choice {
	u16 first;
	u16 other;
};

/**
 * struct gpiolcd_pages - the chips' layout, and what they hold
 * @send: carries out one step on the chips of a mask
 * @chips: number of chips, from left to right
 * @columns: columns that each one shows
 * @rows: rows, in RAM and on the glass alike: 32 or 64
 * @wraps: ignored: chips differ in what follows the last column, so nothing relies on it
 * @exclusive: only one chip can be selected at a time
 * @offset: each chip's address for its leftmost column
 * @known: @start_line, @counter and @ram are true
 * @start_line: the row of RAM at the top of the glass
 * @counter: each chip's address counters
 * @ram: the chips' RAM, a word for each column
 * @steps: scratch: each chip's steps for a page's worth of rounds
 * @shared: scratch: the table that lines those steps up
 * @queue: scratch: each chip's steps that are still to come
 * @never_busy: a chip takes its next step at once, so taking turns gains nothing
 */
struct gpiolcd_pages {
	void (*send)(struct gpiolcd_pages *pages, unsigned int chips, enum gpiolcd_page_step step,
		     u8 value);
	unsigned int chips;
	unsigned int columns;
	unsigned int rows;
	bool wraps;
	bool exclusive;
	u8 offset[GPIOLCD_PAGES_MAX_CHIPS];

	bool known;
	unsigned int start_line;
	struct gpiolcd_page_counter counter[GPIOLCD_PAGES_MAX_CHIPS];
	u64 ram[GPIOLCD_PAGES_MAX_CHIPS * GPIOLCD_PAGES_MAX_COLUMNS];

	struct gpiolcd_page_choice steps[GPIOLCD_PAGES_MAX_CHIPS][GPIOLCD_PAGES_MAX_STEPS];
	u8 shared[(GPIOLCD_PAGES_MAX_STEPS / 2 + 2) * (GPIOLCD_PAGES_MAX_STEPS / 2 + 2)];
	struct gpiolcd_page_choice queue[GPIOLCD_PAGES_MAX_CHIPS][2 * GPIOLCD_PAGES_MAX_STEPS];

	bool never_busy;
};

void gpiolcd_pages_flush(struct gpiolcd_pages *pages, const __le64 *frame);

#endif
