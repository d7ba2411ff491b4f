// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines through libgpiod 2. */

#include <gpiod.h>

#include "probe.h"

struct lines {
	struct gpiod_line_request *request;
	struct gpiod_line_config *inputs, *outputs;
	int count;
	bool released;
	enum gpiod_line_value levels[32];
};

static struct gpiod_line_config *configure(const unsigned int *gpios, int count,
					   enum gpiod_line_direction direction)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config || gpiod_line_settings_set_direction(settings, direction) ||
	    gpiod_line_config_add_line_settings(config, gpios, count, settings))
		err(EXIT_PROBLEM, "configuring GPIOs");
	gpiod_line_settings_free(settings);

	return config;
}

static void unpack(struct lines *lines, unsigned int values)
{
	for (int i = 0; i < lines->count; i++)
		lines->levels[i] = values >> i & 1;
	gpiod_line_config_set_output_values(lines->outputs, lines->levels, lines->count);
}

struct lines *lines_claim(const char *chip, const unsigned int *gpios, int count,
			  unsigned int values)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_chip *opened = gpiod_chip_open(chip);
	struct lines *lines = calloc(1, sizeof(*lines));

	if (!request || !opened || !lines)
		err(EXIT_PROBLEM, "%s", chip);

	lines->count = count;
	lines->inputs = configure(gpios, count, GPIOD_LINE_DIRECTION_INPUT);
	lines->outputs = configure(gpios, count, GPIOD_LINE_DIRECTION_OUTPUT);
	unpack(lines, values);
	gpiod_request_config_set_consumer(request, "gpiolcd");
	lines->request = gpiod_chip_request_lines(opened, request, lines->outputs);
	if (!lines->request)
		err(EXIT_PROBLEM, "%s", chip);

	return lines;
}

void lines_set(struct lines *lines, unsigned int values)
{
	unpack(lines, values);
	if (lines->released ? gpiod_line_request_reconfigure_lines(lines->request, lines->outputs) :
			      gpiod_line_request_set_values(lines->request, lines->levels))
		err(EXIT_PROBLEM, "setting GPIOs");
	lines->released = false;
}

void lines_release(struct lines *lines)
{
	if (!lines->released && gpiod_line_request_reconfigure_lines(lines->request, lines->inputs))
		err(EXIT_PROBLEM, "releasing GPIOs");
	lines->released = true;
}

unsigned int lines_get(struct lines *lines)
{
	unsigned int values = 0;

	if (gpiod_line_request_get_values(lines->request, lines->levels))
		err(EXIT_PROBLEM, "reading GPIOs");
	for (int i = 0; i < lines->count; i++)
		values |= lines->levels[i] << i;

	return values;
}
