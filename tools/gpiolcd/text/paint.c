// SPDX-License-Identifier: GPL-2.0-only
/* Puts rows of text on either kind of display. */

#include "typeset.h"

/* The spaces between the end of a marquee and its beginning, which follows it */
#define MARQUEE_GAP	3

static int cells_of(const struct face *face, u16 point)
{
	u16 cells[2];

	return gpiolcd_screen_spell(face->screen, point, cells);
}

/* The driver's own code says how many cells a character takes on this ROM. */
struct face character_face(const struct display *display)
{
	struct gpiolcd_screen *screen = allocate(1, sizeof(*screen));

	screen->text.columns = display->width;
	screen->text.rows = display->height;
	if (!strcmp(first_line("%s/rom", display->path), "a00"))
		screen->text.rom = GPIOLCD_ROM_A00;

	return (struct face){ .height = 1, .advance = cells_of, .screen = screen };
}

static void put_cells(const struct face *face, u16 point, int x, int y)
{
	struct gpiolcd_screen *screen = face->screen;
	u16 cells[2];
	int count = gpiolcd_screen_spell(screen, point, cells);

	for (int i = 0; i < count; i++)
		if (x + i >= 0 && x + i < (int)screen->text.columns)
			screen->cells[y * screen->text.columns + x + i] = cells[i];
}

/* @ink is NULL on a character display. */
static void put_row(const struct display *display, const struct face *face, const struct row *row,
		    int x, int y, u8 *ink)
{
	for (int i = 0; i < row->length && x < display->width; i++) {
		int advance = face->advance(face, row->points[i]);

		if (!ink)
			put_cells(face, row->points[i], x, y);
		else if (x + 2 * advance > 0)
			font_draw(face, row->points[i], x, y, ink, display->width, display->height);
		x += advance;
	}
}

static void put_rows(const struct display *display, const struct layout *layout,
		     const struct options *options, int travel, u8 *ink)
{
	const struct face *face = layout->face;
	int spare = display->height - layout->count * face->height;
	int y = ink && !options->follow ? spare / 2 : 0;

	for (const struct row *row = layout->rows; row < layout->rows + layout->count; row++) {
		int lap = row->width + MARQUEE_GAP * face->advance(face, ' ');

		if (row->width <= display->width) {
			put_row(display, face, row,
				(display->width - row->width) * options->align / 2, y, ink);
		} else {
			put_row(display, face, row, -(travel % lap), y, ink);
			put_row(display, face, row, lap - travel % lap, y, ink);
		}
		y += face->height;
	}
}

/* Rows that are too wide have moved @travel to the left. */
void paint(struct display *display, const struct layout *layout, const struct options *options,
	   int travel)
{
	int size = display->width * display->height;
	char text[GPIOLCD_TRANSCRIPT_MAX + 1] = {};
	u8 *dots;

	if (display->text) {
		gpiolcd_screen_clear(layout->face->screen);
		put_rows(display, layout, options, travel, NULL);
		gpiolcd_transcribe(layout->face->screen, text);
		display_put_text(display, text);
		return;
	}

	dots = allocate(size, 1);
	put_rows(display, layout, options, travel, dots);
	for (int i = 0; i < size; i++)
		dots[i] ^= display->white_ground ^ options->invert;
	display_put_dots(display, dots);
	free(dots);
}
