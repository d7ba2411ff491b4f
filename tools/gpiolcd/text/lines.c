// SPDX-License-Identifier: GPL-2.0-only
/* Characters to lines: any line ending, and no terminal escapes or other invisible things. */

#include "typeset.h"

#define ESC			0x1b
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

static bool ends_line(int point)
{
	return point == '\n' || point == '\r' || point == '\f' || point == NEXT_LINE ||
	       point == LINE_SEPARATOR || point == PARAGRAPH_SEPARATOR || point == EOF;
}

/* A title or a link runs up to BEL, or to ESC and a backslash. Returns the next character. */
static int skip_string(struct input *input)
{
	int point;

	do {
		point = input_next(input);
	} while (point != '\a' && point != ESC && !ends_line(point));

	return point;
}

/* Skips what follows an ESC, by the grammar of ECMA-48. Returns the next character. */
static int skip_escape(struct input *input)
{
	int point = input_next(input), last_inner = '/';

	if (point > 0 && point < 0x80 && strchr("]PX^_", point))
		return skip_string(input);

	if (point == '[') {
		last_inner = '?';
		point = input_next(input);
	}
	while (point >= ' ' && point <= last_inner)
		point = input_next(input);

	return point > last_inner && point <= '~' ? input_next(input) : point;
}

static void append(struct line *line, u16 point)
{
	u16 *last = line->points + line->length - 1;

	if (point == '\t')
		point = ' ';

	/* Programs such as man underline and embolden by striking twice. */
	if (point == '\b' && line->length)
		line->length--;
	else if (gpiolcd_takes_no_cell(point) && line->length)
		*last = gpiolcd_compose(*last, point);
	else if (gpiolcd_takes_no_cell(point))
		return;
	else if (line->length < LINE_MAX_LENGTH)
		line->points[line->length++] = point;
	else
		line->is_cut |= point != ' ';
}

/*
 * Returns false at the end of the input. What a line has no room for is dropped, and
 * without @to_its_end it is not even read, as it may never end.
 */
bool input_read_line(struct input *input, struct line *line, bool to_its_end)
{
	int point = input_next(input);

	if (point == '\n' && input->after_return)
		point = input_next(input);
	if (point == EOF)
		return false;

	line->length = 0;
	line->is_cut = false;
	while (!ends_line(point) && (to_its_end || !line->is_cut)) {
		if (point == ESC) {
			point = skip_escape(input);
		} else {
			append(line, point);
			point = input_next(input);
		}
	}
	input->after_return = point == '\r';

	while (line->length && line->points[line->length - 1] == ' ')
		line->length--;

	return true;
}
