/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus's GPIO lines, as bits of one word. Private to the parallel transport. */
#ifndef GPIOLCD_LINES_H
#define GPIOLCD_LINES_H

#include <linux/bits.h>

#include "bus/bus.h"

enum gpiolcd_line {
	LINE_DB0,
	LINE_DB4 = LINE_DB0 + 4,
	LINE_DB7 = LINE_DB0 + 7,
	LINE_RS,
	LINE_RW,
	LINE_CS,
	LINE_E = LINE_CS + GPIOLCD_MAX_CHIPS,
	LINE_RESET = LINE_E + GPIOLCD_MAX_CHIPS,
	LINE_COUNT
};

#define LINES_DATA	GENMASK(LINE_DB7, LINE_DB0)
#define LINES_CS	GENMASK(LINE_E - 1, LINE_CS)
#define LINES_ADDRESS	(LINES_CS | BIT(LINE_RS))
#define LINES_ALL	GENMASK(LINE_COUNT - 1, 0)

/**
 * struct gpiolcd_lines - the lines and what they hold
 * @desc: the GPIO of each line
 * @wired: the lines that have one
 * @idle: the logical values between transfers
 * @values: the logical values last written
 * @released: lines that are inputs for now
 * @posted: a write may reach the pin long after the call has returned
 * @sleeps: a line is on an expander
 * @error: the first failure since it was last cleared
 */
struct gpiolcd_lines {
	struct gpio_desc *desc[LINE_COUNT];
	unsigned long wired;
	unsigned long idle;
	unsigned long values;
	unsigned long released;
	bool posted;
	bool sleeps;
	int error;
};

int gpiolcd_lines_get(struct gpiolcd_lines *lines, struct device *dev,
		      const struct gpiolcd_bus_config *config);
void gpiolcd_lines_set(struct gpiolcd_lines *lines, unsigned long mask, unsigned long values);
void gpiolcd_lines_release(struct gpiolcd_lines *lines, unsigned long mask);
void gpiolcd_lines_forget(struct gpiolcd_lines *lines);
void gpiolcd_lines_ground(struct gpiolcd_lines *lines);
bool gpiolcd_lines_read(struct gpiolcd_lines *lines, enum gpiolcd_line line);

static inline bool gpiolcd_lines_are_four(const struct gpiolcd_lines *lines)
{
	return !(lines->wired & BIT(LINE_DB0));
}

/* The lines of @mask that gpiolcd_lines_set() would touch */
static inline unsigned long gpiolcd_lines_changes(const struct gpiolcd_lines *lines,
						  unsigned long mask, unsigned long values)
{
	return ((lines->values ^ values) | lines->released) & mask & lines->wired;
}

#endif
