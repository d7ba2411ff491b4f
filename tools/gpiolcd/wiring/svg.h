/* SPDX-License-Identifier: GPL-2.0-only */
/* The shapes that a drawing is made of. */
#ifndef SVG_H
#define SVG_H

#include "wiring.h"

#define PAGE_WIDTH	1250
#define MARGIN		20
#define TEXT_ROW	18
#define HEADER_PINS	40

struct point {
	int x;
	int y;
};

/**
 * struct page - a drawing in the making
 * @out: where the shapes go
 * @y: the top of what is drawn next
 * @header_y: the middle of the Pi's header
 * @last_tap: for each of its pins, the lowest y at which a wire leaves it, or 0
 */
struct page {
	FILE *out;
	int y;
	int header_y;
	int last_tap[HEADER_PINS + 1];
};

/* svg.c */
void draw_text(struct page *page, int x, int y, const char *class, const char *text);
void draw_box(struct page *page, int x, int y, int width, int height, const char *class);
void draw_wire(struct page *page, struct point from, struct point to, const char *colour);
void draw_joint(struct page *page, struct point at, const char *colour);
void draw_terminal(struct page *page, struct point at, const char *part, const char *pin);
void draw_paragraph(struct page *page, const char *class, const char *text);
void draw_notes(struct page *page, const char *heading, const char *class,
		const struct strings *notes);
void write_svg(FILE *out, int height, const char *shapes);

/* svg_headers.c */
const char *colour_of(int header_pin);
void make_room_for_header(struct page *page);
void tap_header(struct page *page, int header_pin, struct point to);
void draw_header(struct page *page);
void draw_socket(struct page *page, const struct circuit *circuit);

/* schematic.c */
void draw_schematic(struct page *page, const struct circuit *circuit);

#endif
