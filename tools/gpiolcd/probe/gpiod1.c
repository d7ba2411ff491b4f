// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines through libgpiod 1.6. */

#include <gpiod.h>

#include "probe.h"

struct lines {
	struct gpiod_line_bulk bulk;
	bool released;
	int levels[32];
};

static int *unpack(struct lines *lines, unsigned int values)
{
	for (int i = 0; i < 32; i++)
		lines->levels[i] = values >> i & 1;

	return lines->levels;
}

struct lines *lines_claim(const char *chip, const unsigned int *gpios, int count,
			  unsigned int values)
{
	struct gpiod_chip *opened = gpiod_chip_open(chip);
	struct lines *lines = calloc(1, sizeof(*lines));

	if (!opened || !lines ||
	    gpiod_chip_get_lines(opened, (unsigned int *)gpios, count, &lines->bulk) ||
	    gpiod_line_request_bulk_output(&lines->bulk, "gpiolcd", unpack(lines, values)))
		err(EXIT_PROBLEM, "%s", chip);

	return lines;
}

void lines_set(struct lines *lines, unsigned int values)
{
	unpack(lines, values);
	if (lines->released ? gpiod_line_set_direction_output_bulk(&lines->bulk, lines->levels) :
			      gpiod_line_set_value_bulk(&lines->bulk, lines->levels))
		err(EXIT_PROBLEM, "setting GPIOs");
	lines->released = false;
}

void lines_release(struct lines *lines)
{
	if (!lines->released && gpiod_line_set_direction_input_bulk(&lines->bulk))
		err(EXIT_PROBLEM, "releasing GPIOs");
	lines->released = true;
}

unsigned int lines_get(struct lines *lines)
{
	unsigned int values = 0;

	if (gpiod_line_get_value_bulk(&lines->bulk, lines->levels))
		err(EXIT_PROBLEM, "reading GPIOs");
	for (unsigned int i = 0; i < lines->bulk.num_lines; i++)
		values |= lines->levels[i] << i;

	return values;
}
