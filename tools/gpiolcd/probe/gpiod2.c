// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines through libgpiod 2. */

#include <gpiod.h>

#include "probe.h"

struct gpios {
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

static void unpack(struct gpios *claimed, unsigned int values)
{
	for (int i = 0; i < claimed->count; i++)
		claimed->levels[i] = values >> i & 1;
	gpiod_line_config_set_output_values(claimed->outputs, claimed->levels, claimed->count);
}

struct gpios *gpios_claim(const char *chip, const unsigned int *gpios, int count,
			  unsigned int values)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_chip *opened = gpiod_chip_open(chip);
	struct gpios *claimed = calloc(1, sizeof(*claimed));

	if (!request || !opened || !claimed)
		err(EXIT_PROBLEM, "%s", chip);

	claimed->count = count;
	claimed->inputs = configure(gpios, count, GPIOD_LINE_DIRECTION_INPUT);
	claimed->outputs = configure(gpios, count, GPIOD_LINE_DIRECTION_OUTPUT);
	unpack(claimed, values);
	gpiod_request_config_set_consumer(request, "gpiolcd");
	claimed->request = gpiod_chip_request_lines(opened, request, claimed->outputs);
	if (!claimed->request)
		err(EXIT_PROBLEM, "%s", chip);

	return claimed;
}

void gpios_set(struct gpios *claimed, unsigned int values)
{
	unpack(claimed, values);
	if (claimed->released ?
	    gpiod_line_request_reconfigure_lines(claimed->request, claimed->outputs) :
	    gpiod_line_request_set_values(claimed->request, claimed->levels))
		err(EXIT_PROBLEM, "setting GPIOs");
	claimed->released = false;
}

void gpios_release(struct gpios *claimed)
{
	if (!claimed->released &&
	    gpiod_line_request_reconfigure_lines(claimed->request, claimed->inputs))
		err(EXIT_PROBLEM, "releasing GPIOs");
	claimed->released = true;
}

unsigned int gpios_get(struct gpios *claimed)
{
	unsigned int values = 0;

	if (gpiod_line_request_get_values(claimed->request, claimed->levels))
		err(EXIT_PROBLEM, "reading GPIOs");
	for (int i = 0; i < claimed->count; i++)
		values |= claimed->levels[i] << i;

	return values;
}
