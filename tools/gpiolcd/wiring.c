// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd wiring: from each pin of a module to the Pi's header. */

#include "gpiolcd.h"

#define HEADER_GPIOS	28
#define CONFIG_LINE_MAX	98

static const unsigned char header_pin[HEADER_GPIOS] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16,
	18, 22, 37, 13,
};

/* Where a pin goes when it has no GPIO */
static const char *const fixed[][2] = {
	{ "VSS", "ground, header pin 6" }, { "VDD", "5 V, header pin 2" },
	{ "VO", "contrast potentiometer" }, { "VBT", "brightness, 2.5 V" },
	{ "VEE", "NEGATIVE output: to the potentiometer only" }, { "RW", "ground" },
	{ "RES", "5 V, or ground with bus80" }, { "CL", "your own 2 kHz clock" },
	{ "A", "5 V through a resistor" }, { "K", "ground, or a transistor on BL" },
};

/* Opens an overlay whose pins are all on the header and all different, or ends the program. */
void open_wiring(struct overlay *overlay, const char *spec)
{
	if (!overlay_open(overlay, spec))
		errx(EXIT_USAGE, "%s", overlay->error);

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		if (overlay->gpio[pin] >= HEADER_GPIOS)
			errx(EXIT_USAGE, "%s: the header has GPIO 0 to 27", pin_names[pin]);
		for (int other = 0; other < pin && overlay->gpio[pin] != UNWIRED; other++)
			if (overlay->gpio[other] == overlay->gpio[pin])
				errx(EXIT_USAGE, "%s and %s are both on GPIO %d", pin_names[other],
				     pin_names[pin], overlay->gpio[pin]);
	}
}

static void print_pin(const struct overlay *overlay, const char *number, const char *name)
{
	const char *place = "not connected";

	printf("%3s  %-4s  ", number, name);
	for (size_t i = 0; i < sizeof(fixed) / sizeof(*fixed); i++)
		if (!strcmp(fixed[i][0], name))
			place = fixed[i][1];

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		int gpio = overlay->gpio[pin];

		if (gpio != UNWIRED && !strcmp(pin_names[pin], name)) {
			printf("GPIO %d, header pin %d\n", gpio, header_pin[gpio]);
			return;
		}
	}
	puts(place);
}

/* The firmware silently cuts a line short, so what does not fit goes on dtparam= lines. */
static void print_config(const struct overlay *overlay, const char *spec)
{
	char *copy = strdup(spec + strcspn(spec, ",:")), *rest;
	int column = printf("dtoverlay=%s", overlay->name);

	for (char *word = strtok_r(copy, ",: \r\n", &rest); word;
	     word = strtok_r(NULL, ", \r\n", &rest)) {
		if (column + 1 + strlen(word) > CONFIG_LINE_MAX)
			column = printf("\ndtparam=%s", word) - 1;
		else
			column += printf(",%s", word);
	}
	putchar('\n');
	free(copy);
}

int run_wiring(const struct options *options)
{
	struct overlay overlay;
	char *names, number[12];

	open_wiring(&overlay, options->argument);

	puts("Pin  Name  Goes to");
	names = strdup(overlay.panel->pins);
	for (int pin = 1; names; pin++) {
		snprintf(number, sizeof(number), "%d", pin);
		print_pin(&overlay, number, strsep(&names, " "));
	}
	if (overlay.gpio[PIN_CS3] != UNWIRED)
		print_pin(&overlay, "", "CS3");
	if (overlay.gpio[PIN_BL] != UNWIRED)
		print_pin(&overlay, "", "BL");

	printf("\n%s\nThis is a 5 V module: put 74HCT buffers between it and the GPIOs.\n",
	       overlay.panel->caution);
	puts("\nIn config.txt:");
	print_config(&overlay, options->argument);

	return 0;
}
