// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws a circuit, with a row for each of the module's pins:
 *
 *	Pi or supply ------[ in   buffer   out ]------[ number  label ]
 */

#include "wiring.h"

#define ROW		24
#define TEXT_ROW	18
#define WIDTH		900
#define MARGIN		20
#define TEXT_COLUMNS	108
#define X_SOURCE	270
#define X_CHIP		330
#define CHIP_WIDTH	330
#define X_MODULE	740
#define MODULE_WIDTH	120

/* @y is the top of what is drawn next. */
struct page {
	FILE *out;
	int y;
};

static void draw_text(struct page *page, int x, int y, const char *class, const char *text)
{
	fprintf(page->out, "<text x=\"%d\" y=\"%d\" class=\"%s\">", x, y, class);
	for (; *text; text++) {
		if (strchr("<>&\"", *text))
			fprintf(page->out, "&#%d;", *text);
		else
			fputc(*text, page->out);
	}
	fputs("</text>\n", page->out);
}

static void draw_box(struct page *page, int x, int y, int width, int height, const char *class)
{
	fprintf(page->out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" class=\"%s\"/>\n", x,
		y, width, height, class);
}

static void draw_line(struct page *page, int from, int to, int y)
{
	fprintf(page->out, "<path d=\"M%d %dH%d\"/>\n", from, y, to);
}

static void draw_paragraph(struct page *page, const char *class, const char *text)
{
	while (*text) {
		int length = wrapped_length(text, TEXT_COLUMNS);

		page->y += TEXT_ROW;
		draw_text(page, MARGIN, page->y, class, format_text("%.*s", length, text));
		text += length + !!text[length];
	}
}

static void draw_notes(struct page *page, const char *heading, const char *class,
		       const struct notes *notes)
{
	if (!notes->count)
		return;

	page->y += TEXT_ROW / 2;
	draw_paragraph(page, "bold", heading);
	for (int i = 0; i < notes->count; i++)
		draw_paragraph(page, class, notes->lines[i]);
}

/* Draws the module's end of a wire, and what its other end is called. Returns the wire's y. */
static int draw_ends(struct page *page, const struct wire *wire, const char *source)
{
	int y = page->y + ROW / 2;

	draw_box(page, X_MODULE, page->y, MODULE_WIDTH, ROW, "module");
	if (wire->number)
		draw_text(page, X_MODULE + 28, y + 5, "end", format_text("%d", wire->number));
	draw_text(page, X_MODULE + 44, y + 5, "bold", wire->label);
	draw_text(page, X_SOURCE - 8, y + 5, "end", source);
	page->y += ROW;

	return y;
}

/* Between two rows of the module there may be room for a part's further legs. */
static void skip_rows(struct page *page, int rows)
{
	draw_box(page, X_MODULE, page->y, MODULE_WIDTH, rows * ROW, "module");
	page->y += rows * ROW;
}

/* A negative voltage gets a label of its own, and no line towards the Pi's side. */
static void draw_potentiometer(struct page *page, const struct circuit *circuit,
			       const struct wire *wire)
{
	bool is_grounded = !strcmp(circuit->contrast_end, "ground");
	int y;

	skip_rows(page, 1);
	y = draw_ends(page, wire, "");
	skip_rows(page, 1);

	fprintf(page->out, "<path d=\"M%d %dH%dv10M%d %dH%dv-10M%d %dH%dl8 -5m-8 5l8 5\"/>\n",
		X_SOURCE, y - ROW, X_CHIP + 8, is_grounded ? X_SOURCE : X_CHIP + 28, y + ROW,
		X_CHIP + 8, X_MODULE, y, X_CHIP + 16);
	draw_box(page, X_CHIP, y - 14, 16, 28, "part");
	draw_text(page, X_SOURCE - 8, y - ROW + 5, "end", "5 V");
	draw_text(page, X_CHIP + 34, y - 6, "", "RV1, 10 to 20 kOhm");

	if (is_grounded)
		draw_text(page, X_SOURCE - 8, y + ROW + 5, "end", "ground");
	else if (!strcmp(circuit->contrast_end, "VEE"))
		draw_text(page, X_CHIP + 34, y + ROW + 5, "", "to the module's VEE");
	else
		draw_text(page, X_CHIP + 34, y + ROW + 5, "", "NEGATIVE: see Contrast, below");
}

static void draw_resistor(struct page *page, const struct circuit *circuit, const struct wire *wire)
{
	int y = draw_ends(page, wire, "5 V");

	draw_line(page, X_SOURCE, X_MODULE, y);
	draw_box(page, X_CHIP, y - 7, 40, 14, "part");
	draw_text(page, X_CHIP + 48, y - 4, "", format_text("R1, %s", circuit->resistor));
}

static void draw_switch(struct page *page, const struct wire *wire)
{
	int y = draw_ends(page, wire, format_text("GPIO %d, header pin %d", wire->gpio,
						  header_pin_of(wire->gpio)));

	skip_rows(page, 1);
	draw_line(page, X_SOURCE, X_MODULE, y);
	draw_line(page, X_SOURCE, X_CHIP, y + ROW);
	draw_text(page, X_SOURCE - 8, y + ROW + 5, "end", "ground");
	draw_box(page, X_CHIP, y - 10, CHIP_WIDTH, ROW + 20, "part");
	draw_text(page, X_CHIP + 6, y + 5, "", "gate");
	draw_text(page, X_CHIP + 6, y + ROW + 5, "", "source");
	draw_text(page, X_CHIP + CHIP_WIDTH - 6, y + 5, "end", "drain");
	draw_text(page, X_CHIP + 140, y + 17, "bold", "Q1");
}

static void draw_unbuffered(struct page *page, const struct circuit *circuit,
			    const struct wire *wire)
{
	if (wire->kind == WIRE_POTENTIOMETER)
		draw_potentiometer(page, circuit, wire);
	else if (wire->kind == WIRE_RESISTOR)
		draw_resistor(page, circuit, wire);
	else if (wire->kind == WIRE_SWITCH)
		draw_switch(page, wire);
	else if (wire->kind == WIRE_FIXED && strcmp(wire->label, "VEE"))
		draw_line(page, X_SOURCE, X_MODULE, draw_ends(page, wire, wire->place));
	else
		draw_text(page, X_MODULE - 8, draw_ends(page, wire, "") + 5, "end", wire->place);
}

static void draw_chip(struct page *page, const struct circuit *circuit, const struct chip *chip)
{
	int top = page->y + 6;

	draw_box(page, X_CHIP, top, CHIP_WIDTH, (1 + chip->used + chip->other_pins.count) * ROW,
		 "part");
	draw_text(page, X_CHIP + 6, top + 15, "bold",
		  format_text("%s: %.*s", chip->name, (int)strcspn(chip->part, ","), chip->part));
	skip_rows(page, 1);

	for (int i = 0; i < circuit->wire_count; i++) {
		const struct wire *wire = &circuit->wires[i];
		int y;

		if (wire->chip != chip)
			continue;

		y = draw_ends(page, wire, wire->place);
		draw_line(page, X_SOURCE, X_CHIP, y);
		draw_line(page, X_CHIP + CHIP_WIDTH, X_MODULE, y);
		draw_text(page, X_CHIP + 6, y + 5, "", chip->pi_pins[wire->channel]);
		draw_text(page, X_CHIP + CHIP_WIDTH - 6, y + 5, "end",
			  chip->module_pins[wire->channel]);
	}

	for (int i = 0; i < chip->other_pins.count; i++) {
		draw_text(page, X_CHIP + 6, page->y + 17, "small", chip->other_pins.lines[i]);
		skip_rows(page, 1);
	}
	skip_rows(page, 1);
}

static void draw_contents(struct page *page, const struct circuit *circuit)
{
	draw_paragraph(page, "title", circuit->title);
	page->y += TEXT_ROW / 2;
	draw_paragraph(page, "", circuit->introduction);

	page->y += 2 * TEXT_ROW;
	draw_text(page, X_SOURCE - 8, page->y - 8, "bold end", "Raspberry Pi");
	draw_text(page, X_MODULE, page->y - 8, "bold", "Module");

	for (int i = 0; i < circuit->wire_count; i++)
		if (!circuit->wires[i].chip)
			draw_unbuffered(page, circuit, &circuit->wires[i]);
	for (int i = 0; i < circuit->chip_count; i++)
		draw_chip(page, circuit, &circuit->chips[i]);

	draw_notes(page, "Before you switch on", "", &circuit->advice);
	draw_notes(page, "Warnings", "", &circuit->warnings);
	draw_notes(page, "Parts", "", &circuit->parts);
	draw_notes(page, "In config.txt", "code", &circuit->config);
	page->y += MARGIN;
}

void draw_circuit(const struct circuit *circuit, FILE *out)
{
	struct page page = { .y = MARGIN / 2 };
	char *contents;
	size_t size;

	/* The height is known only afterwards. */
	page.out = open_memstream(&contents, &size);
	draw_contents(&page, circuit);
	fclose(page.out);

	fprintf(out,
		"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" "
		"viewBox=\"0 0 %1$d %2$d\">\n"
		"<style>text{font:14px "
		"sans-serif}.title{font-size:20px}.title,.bold{font-weight:bold}"
		".small{font-size:12px}.code{font-family:monospace}.end{text-anchor:end}"
		"path{stroke:#000;fill:none}.part{stroke:#000;fill:#fff6dc}.module{fill:#d8eccf}</"
		"style>\n"
		"<rect width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>\n%3$s</svg>\n",
		WIDTH, page.y, contents);
	free(contents);
}
