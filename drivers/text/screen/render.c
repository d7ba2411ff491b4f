// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses a code for each cell. A character is shown as the first of:
 *
 *	1. the ROM's own, or one of the same shape	Α as A
 *	2. a glyph of ours, in a free slot of CGRAM
 *	3. the other case, or the base letter		и as И, é as e
 *	4. a look-alike or a transliteration		€ as E, ж as z
 *	5. a question mark
 *
 * There are only eight slots, so they go to the characters that would fall furthest.
 */

#include <linux/string.h>

#include "text/text.h"

/* How well a character is shown without a glyph */
enum gpiolcd_likeness {
	GPIOLCD_UNREADABLE,
	GPIOLCD_POOR,
	GPIOLCD_GOOD,
	GPIOLCD_EXACT,
};

/* The cell whose contents a display shift of @shift brings to @cell, or -1 if none does */
static int gpiolcd_shifted_cell(const struct gpiolcd_text *text, unsigned int cell,
				unsigned int shift)
{
	unsigned int row = cell / text->columns, column = cell % text->columns, at;

	if (text->columns == GPIOLCD_LINE_LENGTH)
		return cell - column + (column + shift) % GPIOLCD_LINE_LENGTH;

	/* In the chip, row 2 carries on from the end of row 0, and row 3 from row 1. */
	at = (row / 2 * text->columns + column + shift) % GPIOLCD_LINE_LENGTH;
	row = at / text->columns * 2 + row % 2;

	return row < text->rows ? (int)(row * text->columns + at % text->columns) : -1;
}

static int gpiolcd_cursor_cell(const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_text *text = &screen->text;
	unsigned int x;

	if (screen->x > text->columns || screen->y >= text->rows)
		return -1;

	/* On a full row the cursor stays under the last character. */
	x = screen->x - (screen->x == text->columns);

	return gpiolcd_shifted_cell(text, screen->y * text->columns + x,
				    GPIOLCD_LINE_LENGTH - screen->shift);
}

/* Returns -1 if the ROM has nothing of this shape. */
static int gpiolcd_shape_code(enum gpiolcd_rom rom, u16 point)
{
	int code = gpiolcd_rom_code(rom, point);

	return code >= 0 ? code : gpiolcd_rom_code(rom, gpiolcd_same_shape(point));
}

static int gpiolcd_related_letter_code(enum gpiolcd_rom rom, u16 point)
{
	int code = -1;

	while (point && code < 0) {
		code = gpiolcd_shape_code(rom, gpiolcd_other_case(point));
		point = gpiolcd_base_letter(point);
		if (code < 0)
			code = gpiolcd_shape_code(rom, point);
	}

	return code;
}

static int gpiolcd_look_alike_code(enum gpiolcd_rom rom, u16 point)
{
	int code = -1;

	while (point && code < 0) {
		u16 next = gpiolcd_look_alike(point);

		if (!next)
			next = gpiolcd_look_alike(gpiolcd_same_shape(point));
		point = next ?: gpiolcd_base_letter(point);
		code = gpiolcd_shape_code(rom, point);
	}

	return code;
}

/* Finds the best code that needs no slot. */
static enum gpiolcd_likeness gpiolcd_stand_in(enum gpiolcd_rom rom, u16 point, u8 *result)
{
	enum gpiolcd_likeness likeness = GPIOLCD_EXACT;
	int code = GPIOLCD_IS_RAW(point) ? (u8)point : gpiolcd_shape_code(rom, point);

	if (code < 0) {
		likeness = GPIOLCD_GOOD;
		code = gpiolcd_related_letter_code(rom, point);
	}
	if (code < 0) {
		likeness = GPIOLCD_POOR;
		code = gpiolcd_look_alike_code(rom, point);
	}
	*result = code < 0 ? '?' : code;

	return code < 0 ? GPIOLCD_UNREADABLE : likeness;
}

static int gpiolcd_index_of(const u16 *points, unsigned int count, u16 point)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (points[i] == point)
			return i;

	return -1;
}

/**
 * struct gpiolcd_wishes - the cells that would like a glyph
 * @count: cells on the screen
 * @shapes: for each, the character to draw
 * @likeness: how well each cell is shown without that glyph
 */
struct gpiolcd_wishes {
	unsigned int count;
	u16 shapes[GPIOLCD_MAX_CELLS];
	u8 likeness[GPIOLCD_MAX_CELLS];
};

/**
 * struct gpiolcd_picks - the characters that are to have a glyph
 * @room: how many slots there are for them
 * @count: how many have been picked
 * @shapes: the characters
 */
struct gpiolcd_picks {
	unsigned int room;
	unsigned int count;
	u16 shapes[GPIOLCD_SLOTS];
};

/*
 * Picks the characters of one likeness, in the screen's order. If @among is not NULL, only
 * characters that are in it are picked.
 */
static void gpiolcd_pick_some(struct gpiolcd_picks *picks, const struct gpiolcd_wishes *wishes,
			      enum gpiolcd_likeness likeness, const u16 *among)
{
	u8 rows[GPIOLCD_GLYPH_ROWS];
	unsigned int cell;

	for (cell = 0; cell < wishes->count && picks->count < picks->room; cell++) {
		u16 shape = wishes->shapes[cell];

		if (wishes->likeness[cell] != likeness ||
		    (among && gpiolcd_index_of(among, GPIOLCD_SLOTS, shape) < 0))
			continue;
		if (gpiolcd_index_of(picks->shapes, picks->count, shape) < 0 &&
		    gpiolcd_font_glyph(shape, rows))
			picks->shapes[picks->count++] = shape;
	}
}

/* The least readable come first. Among equals, those that have a glyph already keep it. */
static void gpiolcd_pick(struct gpiolcd_picks *picks, const struct gpiolcd_wishes *wishes,
			 const u16 *slot_points)
{
	enum gpiolcd_likeness likeness;

	for (likeness = GPIOLCD_UNREADABLE; likeness < GPIOLCD_EXACT; likeness++) {
		gpiolcd_pick_some(picks, wishes, likeness, slot_points);
		gpiolcd_pick_some(picks, wishes, likeness, NULL);
	}
}

/* An empty slot, or else one that is not @taken */
static int gpiolcd_free_slot(const u16 *slot_points, unsigned long taken)
{
	int slot, found = -1;

	for (slot = GPIOLCD_SLOTS - 1; slot >= 0; slot--) {
		if (taken & BIT(slot))
			continue;
		if (!slot_points[slot])
			return slot;
		if (found < 0)
			found = slot;
	}

	return found;
}

/* Fills the slots that are not the user's, moving no glyph that stays. */
static void gpiolcd_fill_slots(const struct gpiolcd_wishes *wishes, u16 *slot_points,
			       struct gpiolcd_picture *picture)
{
	struct gpiolcd_picks picks = { .room = GPIOLCD_SLOTS };
	unsigned int i;
	int slot;

	for (slot = 0; slot < GPIOLCD_SLOTS; slot++) {
		if (picture->user_slots & BIT(slot)) {
			slot_points[slot] = 0;
			picks.room--;
		}
	}

	gpiolcd_pick(&picks, wishes, slot_points);
	picture->slots = picture->user_slots;
	for (slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (gpiolcd_index_of(picks.shapes, picks.count, slot_points[slot]) >= 0)
			picture->slots |= BIT(slot);

	for (i = 0; i < picks.count; i++) {
		slot = gpiolcd_index_of(slot_points, GPIOLCD_SLOTS, picks.shapes[i]);
		if (slot < 0)
			slot = gpiolcd_free_slot(slot_points, picture->slots);
		slot_points[slot] = picks.shapes[i];
		picture->slots |= BIT(slot);
		gpiolcd_font_glyph(picks.shapes[i], picture->glyphs[slot]);
	}
}

/* @slot_points is the character whose glyph each slot holds, or 0. It lasts from call to call. */
void gpiolcd_render(const struct gpiolcd_screen *screen, u16 slot_points[GPIOLCD_SLOTS],
		    struct gpiolcd_picture *picture)
{
	struct gpiolcd_wishes wishes = { .count = screen->text.rows * screen->text.columns };
	unsigned int cell;

	picture->flags = screen->flags;
	picture->cursor = gpiolcd_cursor_cell(screen);
	picture->user_slots = 0;
	memcpy(picture->glyphs, screen->user_glyphs, sizeof(picture->glyphs));

	for (cell = 0; cell < wishes.count; cell++) {
		int from = gpiolcd_shifted_cell(&screen->text, cell, screen->shift);
		u16 point = from < 0 ? ' ' : screen->cells[from];

		wishes.likeness[cell] =
			gpiolcd_stand_in(screen->text.rom, point, &picture->codes[cell]);
		if (wishes.likeness[cell] != GPIOLCD_EXACT)
			wishes.shapes[cell] = gpiolcd_same_shape(point);

		/* A glyph of the user's holds its slot only while a cell shows it. */
		if (picture->codes[cell] < GPIOLCD_SLOT_CODES)
			picture->user_slots |= BIT(picture->codes[cell] % GPIOLCD_SLOTS);
	}

	gpiolcd_fill_slots(&wishes, slot_points, picture);

	for (cell = 0; cell < wishes.count; cell++) {
		int slot = gpiolcd_index_of(slot_points, GPIOLCD_SLOTS, wishes.shapes[cell]);

		if (wishes.shapes[cell] && slot >= 0 && (picture->slots & BIT(slot)))
			picture->codes[cell] = slot;
	}
}
