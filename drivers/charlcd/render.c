// SPDX-License-Identifier: GPL-2.0-only
/* Chooses a code for each cell, and lends the free glyph slots to characters that need one. */

#include <linux/string.h>

#include "text.h"

/* The cell whose contents a display shift of @shift brings to @cell, or -1 if none does */
static int shifted_cell(const struct gpiolcd_text *text, unsigned int cell, unsigned int shift)
{
	unsigned int row = cell / text->columns;
	unsigned int at = (row / 2 * text->columns + cell % text->columns + shift) %
			  GPIOLCD_LINE_LENGTH;

	row = at / text->columns * 2 + row % 2;

	return row < text->rows ? (int)(row * text->columns + at % text->columns) : -1;
}

static int cursor_cell(const struct gpiolcd_screen *screen)
{
	const struct gpiolcd_text *text = &screen->text;
	unsigned int x;

	if (screen->x > text->columns || screen->y >= text->rows)
		return -1;

	/* On a full row it stays under the last character. */
	x = screen->x - (screen->x == text->columns);

	return shifted_cell(text, screen->y * text->columns + x,
			    GPIOLCD_LINE_LENGTH - screen->shift);
}

static int slot_of(const u16 *tenants, u16 point)
{
	int slot;

	for (slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (tenants[slot] == point)
			return slot;

	return -1;
}

/* An empty slot, or else one whose glyph is not on the screen */
static int free_slot(const u16 *tenants, unsigned long taken)
{
	int slot, found = -1;

	for (slot = GPIOLCD_SLOTS - 1; slot >= 0; slot--) {
		if (taken & BIT(slot))
			continue;
		if (!tenants[slot])
			return slot;
		if (found < 0)
			found = slot;
	}

	return found;
}

static u8 code_for(const struct gpiolcd_screen *screen, u16 point, u16 *tenants,
		   struct gpiolcd_picture *picture)
{
	int code = gpiolcd_rom_code(screen->text.rom, point), slot;
	u8 rows[GPIOLCD_GLYPH_ROWS];

	if (code >= 0)
		return code;

	slot = slot_of(tenants, point);
	if (slot < 0)
		slot = free_slot(tenants, picture->slots);
	if (slot >= 0 && gpiolcd_font_glyph(point, rows)) {
		tenants[slot] = point;
		picture->slots |= BIT(slot);
		memcpy(picture->glyphs[slot], rows, sizeof(rows));
		return slot;
	}

	for (; code < 0 && point; point = gpiolcd_look_alike(point))
		code = gpiolcd_rom_code(screen->text.rom, point);

	return code < 0 ? '?' : code;
}

/* @tenants is the character that each slot is lent to, or 0. It lasts from call to call. */
void gpiolcd_render(const struct gpiolcd_screen *screen, u16 tenants[GPIOLCD_SLOTS],
		    struct gpiolcd_picture *picture)
{
	unsigned int count = screen->text.rows * screen->text.columns, cell;
	u16 points[GPIOLCD_MAX_CELLS];
	int slot;

	picture->flags = screen->flags;
	picture->cursor = cursor_cell(screen);
	picture->slots = screen->user_slots;
	memcpy(picture->glyphs, screen->user_glyphs, sizeof(picture->glyphs));

	/* The user's slots are those defined, and those that a cell asks for by code. */
	for (cell = 0; cell < count; cell++) {
		int from = shifted_cell(&screen->text, cell, screen->shift);
		u16 point = from < 0 ? ' ' : screen->cells[from];

		if (GPIOLCD_IS_RAW(point) && (u8)point < GPIOLCD_SLOT_CODES)
			picture->slots |= BIT(point % GPIOLCD_SLOTS);
		else if (gpiolcd_rom_code(screen->text.rom, point) < 0)
			point = gpiolcd_same_shape(point);
		points[cell] = point;
	}

	picture->user_slots = picture->slots;
	for (slot = 0; slot < GPIOLCD_SLOTS; slot++)
		if (picture->slots & BIT(slot))
			tenants[slot] = 0;

	/* Characters that have a slot keep it, before any is given out. */
	for (cell = 0; cell < count; cell++) {
		slot = slot_of(tenants, points[cell]);
		if (slot >= 0)
			picture->slots |= BIT(slot);
	}

	for (cell = 0; cell < count; cell++)
		picture->codes[cell] = GPIOLCD_IS_RAW(points[cell]) ?
				       (u8)points[cell] :
				       code_for(screen, points[cell], tenants, picture);
}
