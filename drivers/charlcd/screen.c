// SPDX-License-Identifier: GPL-2.0-only
/* The screen of characters that /dev/lcd writes to. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "compat.h"
#include "text.h"

/* Moves the cursor, which also ends any character in progress. */
void gpiolcd_screen_move(struct gpiolcd_screen *screen, unsigned long x, unsigned long y)
{
	screen->x = x;
	screen->y = y;
	screen->utf8.missing = 0;
	screen->combinable = false;
	screen->return_x = 0;
}

void gpiolcd_screen_clear(struct gpiolcd_screen *screen)
{
	unsigned int cell;

	for (cell = 0; cell < GPIOLCD_MAX_CELLS; cell++)
		screen->cells[cell] = ' ';
	screen->shift = 0;
	gpiolcd_screen_move(screen, 0, 0);
}

static u16 *cursor_row(struct gpiolcd_screen *screen)
{
	return &screen->cells[screen->y * screen->text.columns];
}

/* A move that may be a carriage return, which charlcd does not tell apart from any other. */
void gpiolcd_screen_goto(struct gpiolcd_screen *screen, unsigned long x, unsigned long y)
{
	bool is_return = !screen->raw && !x && y == screen->y && y < screen->text.rows;
	unsigned long from = screen->x ?: screen->return_x;

	gpiolcd_screen_move(screen, x, y);
	if (is_return) {
		screen->return_x = from;
		screen->return_cell = *cursor_row(screen);
	}
}

/*
 * A newline has begun to blank the row, by one space so far. If a carriage
 * return came just before, the two are one line ending: take both steps back.
 */
void gpiolcd_screen_undo_return(struct gpiolcd_screen *screen)
{
	if (!screen->return_x)
		return;

	*cursor_row(screen) = screen->return_cell;
	gpiolcd_screen_move(screen, screen->return_x, screen->y);
}

static void put_cell(struct gpiolcd_screen *screen, u16 cell)
{
	if (screen->x || cell != ' ')
		screen->return_x = 0;

	screen->combinable = screen->x < screen->text.columns && screen->y < screen->text.rows;
	if (screen->combinable)
		cursor_row(screen)[screen->x] = cell;
	if (screen->x < screen->text.columns)
		screen->x++;
}

void gpiolcd_screen_put(struct gpiolcd_screen *screen, u8 byte)
{
	int point;

	if (screen->raw) {
		put_cell(screen, GPIOLCD_RAW | byte);
		return;
	}

	point = gpiolcd_utf8_decode(&screen->utf8, byte);
	if (point < 0)
		return;

	if (point < GPIOLCD_SLOT_CODES) {
		put_cell(screen, GPIOLCD_RAW | point);
	} else if (!gpiolcd_takes_no_cell(point)) {
		put_cell(screen, point);
	} else if (screen->combinable) {
		u16 *base = &cursor_row(screen)[screen->x - 1];

		*base = gpiolcd_compose(*base, point);
	}
}

/*
 * Takes "G", a slot, up to eight rows as pairs of hex digits, and ";". As with
 * the stock driver, other characters are skipped and missing rows stay as they
 * were. No rows at all give the slot back. Returns false until the ";" has come.
 */
bool gpiolcd_screen_define(struct gpiolcd_screen *screen, const char *escape)
{
	unsigned int slot, digits = 0, row = 0;

	if (!strchr(escape, ';'))
		return false;

	slot = (u8)escape[1] - '0';
	if (slot >= GPIOLCD_SLOTS)
		return true;

	for (escape += 2; *escape && digits < 2 * GPIOLCD_GLYPH_ROWS; escape++) {
		if (!isxdigit(*escape))
			continue;

		row = row << 4 | hex_to_bin(*escape);
		if (digits++ % 2)
			screen->user_glyphs[slot][digits / 2 - 1] = row & 0x1f;
	}

	if (digits) {
		screen->user_slots |= BIT(slot);
	} else {
		screen->user_slots &= ~BIT(slot);
		memset(screen->user_glyphs[slot], 0, GPIOLCD_GLYPH_ROWS);
	}

	return true;
}
