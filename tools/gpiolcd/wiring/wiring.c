// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd wiring: the whole circuit, in words or as a drawing. */

#include "wiring.h"

static void save_drawing(const struct circuit *circuit, const char *path)
{
	FILE *file = fopen(path, "w");

	if (file)
		draw_circuit(circuit, file);
	if (!file || fclose(file))
		err(EXIT_PROBLEM, "%s", path);
}

int run_wiring(const struct options *options)
{
	const struct overlay *overlay;
	struct circuit circuit;
	struct setup setup;
	enum pin read_line;
	bool reads;

	if (!setup_open(&setup, spec_from_arguments(options)))
		errx(EXIT_USAGE, "%s", setup.error);

	overlay = &setup.overlay;
	reads = options->reads_are_safe || overlay_has(overlay, "gpiolcd,data-level-shifted");
	read_line = setup_is_80_family(&setup) ? PIN_E : PIN_RW;
	if (reads && overlay->link == LINK_SPI)
		errx(EXIT_USAGE, "a serial ST7920 cannot be read");
	if (reads && overlay->gpio[read_line] == UNWIRED)
		errx(EXIT_USAGE, "reading needs %s", parameter_of_pin(overlay, read_line));

	build_circuit(&circuit, &setup, reads);
	if (options->svg_file)
		save_drawing(&circuit, options->svg_file);
	else if (options->svg)
		draw_circuit(&circuit, stdout);
	else
		print_circuit(&circuit);

	return 0;
}
