// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd wiring: the whole circuit, in words or as a drawing. */

#include "wiring.h"

/* A Pi's HDMI takes fb0, and fb1 too where the firmware drives two monitors. */
#define RECOMMENDED_FB	2

static void print_wire(const struct wire *wire)
{
	if (wire->number)
		printf("%3d", wire->number);
	else
		printf("   ");

	printf("  %-4s  %s", wire->label, wire->place);
	if (wire->chip)
		printf(", through %s", wire->chip->name);
	putchar('\n');
}

static void print_chip(const struct circuit *circuit, const struct chip *chip)
{
	printf("\n%s, a %s:\n", chip->name, chip->part);
	for (int i = 0; i < circuit->wire_count; i++) {
		const struct wire *wire = &circuit->wires[i];

		if (wire->chip == chip)
			printf("  GPIO %-2d to pin %-8s and pin %-8s to %s\n", wire->gpio,
			       chip->pi_pins[wire->channel], chip->module_pins[wire->channel],
			       wire->label);
	}
	for (int i = 0; i < chip->other_pins.count; i++)
		printf("  %s\n", chip->other_pins.lines[i]);
}

static void print_circuit(const struct circuit *circuit)
{
	printf("%s\n\n", circuit->title);
	print_paragraph(0, circuit->introduction);

	printf("\n%s  Name  Goes to\n", circuit->wires[0].number ? "Pin" : "   ");
	for (int i = 0; i < circuit->wire_count; i++)
		print_wire(&circuit->wires[i]);
	for (int i = 0; i < circuit->chip_count; i++)
		print_chip(circuit, &circuit->chips[i]);

	for (int i = 0; i < circuit->advice.count; i++) {
		putchar('\n');
		print_paragraph(0, circuit->advice.lines[i]);
	}

	puts("\nParts:");
	for (int i = 0; i < circuit->parts.count; i++)
		print_paragraph(2, circuit->parts.lines[i]);

	if (circuit->warnings.count)
		putchar('\n');
	for (int i = 0; i < circuit->warnings.count; i++)
		print_paragraph(0, format_text("Warning: %s", circuit->warnings.lines[i]));

	puts("\nIn config.txt:");
	for (int i = 0; i < circuit->config.count; i++)
		puts(circuit->config.lines[i]);
}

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
	if (reads && overlay->gpio[read_line] == UNWIRED)
		errx(EXIT_USAGE, "reading needs %s", parameter_of_pin(overlay, read_line));

	build_circuit(&circuit, &setup, reads);
	if (!overlay->text && !overlay_parameter(overlay, "fb"))
		add_note(&circuit.advice,
			 "On a Pi, add fb=%1$d to the parameters. The panel is then always "
			 "/dev/fb%1$d, and never takes the console from HDMI.",
			 RECOMMENDED_FB);

	if (options->svg_file)
		save_drawing(&circuit, options->svg_file);
	else if (options->svg)
		draw_circuit(&circuit, stdout);
	else
		print_circuit(&circuit);

	return 0;
}
