// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws headers of two rows, as they look from above. A wire runs straight down from each pin of
 * the Pi's that is used, and the schematic taps it:
 *
 *	2   4   6   8
 *	1 \ 3   5 \ 7
 *	| |       |
 *	| +-------|------ 5 V
 */

#include "pi/pi.h"
#include "svg.h"

#define PITCH		22
#define PIN_RADIUS	8
#define X_PIN_1		(MARGIN + 56)
#define BOARD_HEIGHT	84

#define SOCKET_PITCH	48

const char *colour_of(int header_pin)
{
	static const char *const rail_colours[] = {
		[RAIL_GROUND] = "#000", [RAIL_3V3] = "#d70", [RAIL_5V] = "#d00",
	};
	static const char *const signal_colours[] = {
		"#06c", "#080", "#93c", "#088", "#850", "#c39", "#667",
	};

	if (header_pin == BACKLIGHT_GROUND_PIN)
		return rail_colours[RAIL_GROUND];

	for (int rail = 0; rail < RAIL_COUNT; rail++)
		if (rails[rail].header_pin == header_pin)
			return rail_colours[rail];

	return signal_colours[header_pin % ARRAY_SIZE(signal_colours)];
}

static struct point place_of(int pin, struct point first, int pitch)
{
	return (struct point){ first.x + (pin - 1) / 2 * pitch, first.y - (pin % 2 ? 0 : pitch) };
}

/* The wire of an even pin passes between two odd ones. */
static int track_of(int pin)
{
	return X_PIN_1 + (pin - 1) * PITCH / 2;
}

/* Pin 1 is square, as its pad is. With no @colour, the pin is not used. */
static void draw_pin(struct page *page, int pin, struct point at, const char *colour)
{
	fprintf(page->out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\" "
		"fill=\"%s\" stroke=\"#888\"/>\n", at.x - PIN_RADIUS, at.y - PIN_RADIUS,
		2 * PIN_RADIUS, 2 * PIN_RADIUS, pin == 1 ? 0 : PIN_RADIUS, colour ?: "#fff");
	draw_text(page, at.x, at.y + 4, colour ? "tiny middle bold light" : "tiny middle",
		  format_text("%d", pin));
}

void make_room_for_header(struct page *page)
{
	int width = HEADER_PINS / 2 * PITCH + 56;

	draw_paragraph(page, "bold", "Raspberry Pi, from above");
	draw_text(page, MARGIN + width, page->y, "small end", "this is the board's edge");
	page->y += TEXT_ROW / 3;
	draw_box(page, MARGIN, page->y, width, BOARD_HEIGHT, "board");
	draw_text(page, MARGIN + 4, page->y + 48, "small bold", "pin 1");
	draw_text(page, MARGIN + 4, page->y + 66, "tiny", "SD card");
	draw_text(page, MARGIN + 4, page->y + 78, "tiny", "end");

	page->header_y = page->y + 44;
	page->y += BOARD_HEIGHT;
}

/* Draws a wire from a pin of the Pi's to a point that is below the header and to its right. */
void tap_header(struct page *page, int header_pin, struct point to)
{
	struct point tap = { track_of(header_pin), to.y };

	draw_wire(page, tap, to, colour_of(header_pin));
	draw_joint(page, tap, colour_of(header_pin));
	page->last_tap[header_pin] = max(page->last_tap[header_pin], to.y);
}

/* This comes after the last tap. */
void draw_header(struct page *page)
{
	for (int pin = 1; pin <= HEADER_PINS; pin++) {
		struct point at = place_of(pin, (struct point){ X_PIN_1, page->header_y }, PITCH);
		struct point bend = { track_of(pin), at.y + PITCH / 2 };
		const char *colour = page->last_tap[pin] ? colour_of(pin) : NULL;

		if (colour) {
			draw_wire(page, at, bend, colour);
			draw_wire(page, bend, (struct point){ bend.x, page->last_tap[pin] },
				  colour);
			draw_terminal(page, at, "header", format_text("%d", pin));
		}
		draw_pin(page, pin, at, colour);
	}
}

/* The module's own socket, whose notch belongs beside the odd pins */
void draw_socket(struct page *page, const struct circuit *circuit)
{
	int width = (circuit->wire_count / 2 + 1) * SOCKET_PITCH, height = 2 * SOCKET_PITCH + 24;
	struct point first;

	page->y += TEXT_ROW;
	draw_paragraph(page, "bold", format_text("%s, looking into the socket",
						 circuit->board->socket));
	page->y += TEXT_ROW / 2;
	first = (struct point){ MARGIN + SOCKET_PITCH, page->y + height - 36 };

	draw_box(page, MARGIN, page->y, width, height, "part");
	draw_box(page, MARGIN + width / 2 - 18, page->y + height - 6, 36, 12, "light");
	for_each_wire(wire, circuit) {
		struct point at = place_of(wire->number, first, SOCKET_PITCH);

		draw_pin(page, wire->number, at, wire->kind == WIRE_OPEN ? NULL : "#06c");
		draw_text(page, at.x, at.y + (wire->number % 2 ? 23 : -14), "small middle",
			  wire->name);
	}

	page->y += height;
	draw_paragraph(page, "small", "The notch should be here, beside the odd pins. On some boards "
		       "it is opposite, so check with a meter as below.");
}
