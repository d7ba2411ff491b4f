// SPDX-License-Identifier: GPL-2.0-only
/*
 * 5x8 glyphs for characters that a ROM may lack. Most accented letters are put
 * together, here ệ from a circumflex, a short e and a dot:
 *
 *	rows 0, 1	..#..	marks above
 *			.#.#.
 *	rows 2 to 6	.###.	the letter
 *			#...#
 *			#####
 *			#....
 *			.###.
 *	row 7		..#..	a mark below
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "text/text.h"

#define GPIOLCD_MARK_ROWS	2
#define GPIOLCD_FULL_ROW	0x1f

struct gpiolcd_glyph {
	u16 point;
	u8 rows[GPIOLCD_GLYPH_ROWS];
};

struct gpiolcd_marks {
	u16 inner;
	u16 outer;
	u8 rows[GPIOLCD_MARK_ROWS];
};

#include "font_data.h"

/* Returns NULL if the table has nothing of @point's shape. */
static const u8 *gpiolcd_find_glyph(const struct gpiolcd_glyph *table, unsigned int count,
				    u16 point)
{
	u16 shape = gpiolcd_same_shape(point);

	for (; count; count--, table++)
		if (table->point == point || table->point == shape)
			return table->rows;

	return NULL;
}

static const u8 *gpiolcd_whole_glyph(u16 point)
{
	return gpiolcd_find_glyph(gpiolcd_whole_glyphs, ARRAY_SIZE(gpiolcd_whole_glyphs), point);
}

static const u8 *gpiolcd_short_glyph(u16 point)
{
	return gpiolcd_find_glyph(gpiolcd_short_glyphs, ARRAY_SIZE(gpiolcd_short_glyphs), point);
}

static const u8 *gpiolcd_mark_below(u16 mark)
{
	return gpiolcd_find_glyph(gpiolcd_marks_below, ARRAY_SIZE(gpiolcd_marks_below), mark);
}

static const u8 *gpiolcd_mark_above(u16 inner, u16 outer)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gpiolcd_marks_above); i++)
		if (gpiolcd_marks_above[i].inner == inner && gpiolcd_marks_above[i].outer == outer)
			return gpiolcd_marks_above[i].rows;

	return NULL;
}

/* U+2581 to U+2588 grow upwards in eighths, and U+258F back to U+2589 grow to the right. */
static bool gpiolcd_draw_block(u16 point, u8 *rows)
{
	static const u8 widths[] = { 0x1e, 0x1e, 0x1c, 0x1c, 0x18, 0x10, 0x10 };
	unsigned int height = point - 0x2580;

	if (point < 0x2581 || point > 0x258f)
		return false;

	if (height > GPIOLCD_GLYPH_ROWS) {
		memset(rows, widths[point - 0x2589], GPIOLCD_GLYPH_ROWS);
	} else {
		memset(rows, 0, GPIOLCD_GLYPH_ROWS);
		memset(rows + GPIOLCD_GLYPH_ROWS - height, GPIOLCD_FULL_ROW, height);
	}

	return true;
}

/* Draws a letter with up to two marks above it; 0 stands for none. */
static bool gpiolcd_draw_letter(u16 letter, u16 inner, u16 outer, u8 *rows)
{
	const u8 *whole = gpiolcd_whole_glyph(letter), *body = gpiolcd_short_glyph(letter);
	const u8 *above = gpiolcd_mark_above(inner, outer);

	if (whole && !inner) {
		memcpy(rows, whole, GPIOLCD_GLYPH_ROWS);
		return true;
	}
	if (!body || (inner && !above))
		return false;

	memset(rows, 0, GPIOLCD_MARK_ROWS);
	if (above)
		memcpy(rows, above, GPIOLCD_MARK_ROWS);
	memcpy(rows + GPIOLCD_MARK_ROWS, body, GPIOLCD_GLYPH_ROWS - GPIOLCD_MARK_ROWS);

	return true;
}

/* Returns false if we have no glyph for @point. */
bool gpiolcd_font_glyph(u16 point, u8 rows[GPIOLCD_GLYPH_ROWS])
{
	u16 inner = 0, outer = 0, mark;
	const u8 *below = NULL;

	if (gpiolcd_draw_block(point, rows))
		return true;

	/* Takes marks off, outermost first, until what is left can be drawn with them. */
	while (!gpiolcd_draw_letter(point, inner, outer, rows)) {
		if (!gpiolcd_decompose(point, &point, &mark))
			return false;

		if (gpiolcd_mark_below(mark)) {
			below = gpiolcd_mark_below(mark);
		} else {
			outer = inner;
			inner = mark;
		}
	}

	if (below)
		rows[GPIOLCD_GLYPH_ROWS - 1] = *below;

	return true;
}
