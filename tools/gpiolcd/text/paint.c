// SPDX-License-Identifier: GPL-2.0-only
/* Puts rows of text on either kind of display. */

#include "text/device.h"
#include "typeset.h"

static int cells_of(const struct face *face, u16 point)
{
	u16 cells[GPIOLCD_SPELLING_MAX];

	return gpiolcd_screen_spell(face->screen, point, cells);
}

/* The driver's own code says how many cells a character takes on this ROM. */
struct face character_face(const struct display *display)
{
	const char *rom = first_line("%s/rom", display->path);
	static struct gpiolcd_screen screen;

	screen = (struct gpiolcd_screen){ .text = { display->width, display->height } };
	for (int i = 0; gpiolcd_rom_names[i]; i++)
		if (!strcmp(rom, gpiolcd_rom_names[i]))
			screen.text.rom = i;

	return (struct face){ .height = 1, .advance = cells_of, .screen = &screen };
}

static void put_cells(const struct face *face, u16 point, int x, int y)
{
	struct gpiolcd_screen *screen = face->screen;
	u16 cells[GPIOLCD_SPELLING_MAX];
	int count = gpiolcd_screen_spell(screen, point, cells);

	for (int i = 0; i < count; i++)
		if (x + i >= 0 && x + i < (int)screen->text.columns)
			screen->cells[y * screen->text.columns + x + i] = cells[i];
}

/* @ink has a byte for each dot of a graphic display, and is NULL for a character display. */
void paint_row(const struct display *display, const struct face *face, const struct row *row, int x,
	       int y, u8 *ink)
{
	u16 points[LINE_MAX_LENGTH];

	memcpy(points, row->points, row->length * sizeof(*points));
	put_in_visual_order(points, row->length, row->line->is_right_to_left);

	for (int i = 0; i < row->length && x < display->width; i++) {
		int advance = face->advance(face, points[i]);

		if (!ink)
			put_cells(face, points[i], x, y);
		else if (x + 2 * advance > 0)
			font_draw(face, points[i], x, y, ink, display->width, display->height);
		x += advance;
	}
}

/* A row that is too wide shows its beginning, unless it has scrolled on from there. */
static void paint_wide_row(const struct display *display, const struct face *face,
			   const struct row *row, int y, u8 *ink)
{
	bool is_reversed = row->line->is_right_to_left;
	int x = is_reversed ? display->width - row->width + row->travel : -row->travel;
	int lap = lap_of(face, row);

	paint_row(display, face, row, x, y, ink);
	paint_row(display, face, row, is_reversed ? x - lap : x + lap, y, ink);
}

static int indent_of(enum alignment align, int spare)
{
	if (align == ALIGN_LEFT)
		return 0;

	return align == ALIGN_CENTRE ? spare / 2 : spare;
}

/* Paints on @ink, which is blank, or else on the screen of a character display's face. */
void paint(const struct display *display, const struct layout *layout, const struct style *style,
	   u8 *ink)
{
	const struct face *face = layout->face;
	int spare = display->height - layout->count * face->height;
	int y = ink && (!style->follow || style->big) ? spare / 2 : 0;

	if (!ink)
		gpiolcd_screen_clear(face->screen);

	for (const struct row *row = layout->rows; row < layout->rows + layout->count; row++) {
		if (row->line->has_bar)
			paint_bar(display, layout, row, y, ink);
		else if (row->width <= display->width)
			paint_row(display, face, row,
				  indent_of(style->align, display->width - row->width), y, ink);
		else
			paint_wide_row(display, face, row, y, ink);
		y += face->height;
	}
}

/* Warns once of each character that the driver is going to show as a question mark. */
static void warn_of_question_marks(const struct gpiolcd_screen *screen)
{
	static bool has_warned[UINT16_MAX + 1];
	u16 slot_points[GPIOLCD_SLOTS] = {};
	struct gpiolcd_picture picture;

	gpiolcd_render(screen, slot_points, &picture);
	for (unsigned int cell = 0; cell < screen->text.rows * screen->text.columns; cell++) {
		u16 point = screen->cells[cell];

		if (picture.codes[cell] != '?' || gpiolcd_same_shape(point) == '?' ||
		    has_warned[point])
			continue;

		has_warned[point] = true;
		if (point == GPIOLCD_REPLACEMENT)
			warnx("an emoji, or bytes that are no character, are shown as '?'");
		else
			warnx("this display cannot draw the character U+%04X, and shows '?'",
			      point);
	}
}

static bool show_cells(struct display *display, const struct layout *layout,
		       const struct style *style, enum claim claim)
{
	char text[GPIOLCD_TRANSCRIPT_MAX + 1] = {};

	paint(display, layout, style, NULL);
	warn_of_question_marks(layout->face->screen);
	gpiolcd_transcribe(layout->face->screen, text);

	return display_put_text(display, text, claim);
}

static bool show_dots(struct display *display, const struct layout *layout,
		      const struct style *style, enum claim claim)
{
	u8 *ink = allocate(display->width, display->height);
	bool has_drawn;

	paint(display, layout, style, ink);
	for (int i = 0; i < display->width * display->height; i++)
		ink[i] ^= display->white_ground ^ style->invert;
	has_drawn = display_put_dots(display, ink, claim);
	free(ink);

	return has_drawn;
}

/* Returns false if the display was not ours to draw on. */
bool show_layout(struct display *display, const struct layout *layout, const struct style *style,
		 enum claim claim)
{
	return (display->text ? show_cells : show_dots)(display, layout, style, claim);
}
