// SPDX-License-Identifier: GPL-2.0-only
/*
 * text --big: seven-segment digits, three cells wide, out of the block characters that the
 * driver has glyphs for. So they take at most five of its eight slots.
 */

#include "typeset.h"

#define TOP		BIT(0)
#define UPPER_RIGHT	BIT(1)
#define LOWER_RIGHT	BIT(2)
#define BOTTOM		BIT(3)
#define LOWER_LEFT	BIT(4)
#define UPPER_LEFT	BIT(5)
#define MIDDLE		BIT(6)

#define LEFT		(UPPER_LEFT | LOWER_LEFT)
#define RIGHT		(UPPER_RIGHT | LOWER_RIGHT)
#define ACROSS		(TOP | MIDDLE | BOTTOM)

static const u8 digit_segments[] = {
	LEFT | RIGHT | TOP | BOTTOM,
	RIGHT,
	ACROSS | UPPER_RIGHT | LOWER_LEFT,
	ACROSS | RIGHT,
	UPPER_LEFT | MIDDLE | RIGHT,
	ACROSS | UPPER_LEFT | LOWER_RIGHT,
	ACROSS | LEFT | LOWER_RIGHT,
	TOP | RIGHT,
	ACROSS | LEFT | RIGHT,
	ACROSS | UPPER_LEFT | RIGHT,
};

/* The cell that shows the level segments which pass through row @y. There are 2 or 4 rows. */
static u16 level_cell(unsigned int segments, int y, int rows)
{
	bool at_top = y == 0 && (segments & TOP);
	bool at_bottom = (y == rows / 2 - 1 && (segments & MIDDLE)) ||
			 (y == rows - 1 && (segments & BOTTOM));

	if (at_top && at_bottom)
		return u'〓';
	if (at_top)
		return rows == 2 ? u'▔' : u'▀';
	if (at_bottom)
		return rows == 2 ? u'▂' : u'▄';

	return ' ';
}

static void append_digit(struct line *row, unsigned int segments, int y, int rows)
{
	bool is_upper = y < rows / 2;
	u16 level = level_cell(segments, y, rows);

	line_append(row, segments & (is_upper ? UPPER_LEFT : LOWER_LEFT) ? u'█' : level);
	line_append(row, level);
	line_append(row, segments & (is_upper ? UPPER_RIGHT : LOWER_RIGHT) ? u'█' : level);
}

static bool is_digit(u16 point)
{
	return point >= '0' && point <= '9';
}

static bool is_minus(u16 point)
{
	return point == '-' || point == u'−';
}

static void append_big(struct line *row, u16 point, int y, int rows)
{
	if (is_digit(point)) {
		append_digit(row, digit_segments[point - '0'], y, rows);
	} else if (is_minus(point)) {
		line_append(row, level_cell(MIDDLE, y, rows));
		line_append(row, level_cell(MIDDLE, y, rows));
	} else if (point == ':') {
		line_append(row, y == rows / 2 - 1 || y == rows / 2 ? u'●' : ' ');
	} else if (point == '.') {
		line_append(row, y == rows - 1 ? u'●' : ' ');
	} else {
		/* Anything else, such as a unit, keeps its usual size. */
		line_append(row, y == 0 ? point : ' ');
	}
}

static bool is_point(u16 point)
{
	return point == ':' || point == '.';
}

static bool needs_gap(u16 before, u16 point, bool is_roomy)
{
	if (is_digit(before) && is_point(point))
		return is_roomy;
	if (is_point(before) && is_digit(point))
		return is_roomy;

	return is_digit(point) && (is_digit(before) || is_minus(before));
}

static void spell_row(const struct line *line, struct line *row, int y, int rows, bool is_roomy)
{
	*row = (struct line){};
	for (int i = 0; i < line->length; i++) {
		if (i && needs_gap(line->points[i - 1], line->points[i], is_roomy))
			line_append(row, ' ');
		append_big(row, line->points[i], y, rows);
	}
}

/* Fills a row for each of the display's. They all have the same length. */
void make_big(const struct line *line, struct line *rows, const struct display *display)
{
	bool is_roomy;

	spell_row(line, rows, 0, display->height, true);
	is_roomy = rows->length <= display->width;
	for (int y = 0; y < display->height; y++)
		spell_row(line, &rows[y], y, display->height, is_roomy);
}
