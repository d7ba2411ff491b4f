// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines through libgpiod 1.6. */

#include <gpiod.h>

#include "probe.h"

struct gpios {
	struct gpiod_line_bulk bulk;
	bool released;
	int levels[32];
};

static int *unpack(struct gpios *claimed, unsigned int values)
{
	for (int i = 0; i < 32; i++)
		claimed->levels[i] = values >> i & 1;

	return claimed->levels;
}

struct gpios *gpios_claim(const char *chip, const unsigned int *gpios, int count,
			  unsigned int values)
{
	struct gpiod_chip *opened = gpiod_chip_open(chip);
	struct gpios *claimed = calloc(1, sizeof(*claimed));

	if (!opened || !claimed ||
	    gpiod_chip_get_lines(opened, (unsigned int *)gpios, count, &claimed->bulk) ||
	    gpiod_line_request_bulk_output(&claimed->bulk, "gpiolcd", unpack(claimed, values)))
		err(EXIT_PROBLEM, "%s", chip);

	return claimed;
}

void gpios_set(struct gpios *claimed, unsigned int values)
{
	unpack(claimed, values);
	if (claimed->released ?
	    gpiod_line_set_direction_output_bulk(&claimed->bulk, claimed->levels) :
	    gpiod_line_set_value_bulk(&claimed->bulk, claimed->levels))
		err(EXIT_PROBLEM, "setting GPIOs");
	claimed->released = false;
}

void gpios_release(struct gpios *claimed)
{
	if (!claimed->released && gpiod_line_set_direction_input_bulk(&claimed->bulk))
		err(EXIT_PROBLEM, "releasing GPIOs");
	claimed->released = true;
}

unsigned int gpios_get(struct gpios *claimed)
{
	unsigned int values = 0;

	if (gpiod_line_get_value_bulk(&claimed->bulk, claimed->levels))
		err(EXIT_PROBLEM, "reading GPIOs");
	for (unsigned int i = 0; i < claimed->bulk.num_lines; i++)
		values |= claimed->levels[i] << i;

	return values;
}
