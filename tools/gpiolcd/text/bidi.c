// SPDX-License-Identifier: GPL-2.0-only
/* Hebrew and Arabic, through FriBidi: joined letters, and the order from right to left. */

#include <fribidi.h>

#include "typeset.h"

#define FIRST_HEBREW	0x0590

/* Some characters, and what FriBidi has found out about each */
struct analysis {
	FriBidiChar points[LINE_MAX_LENGTH];
	FriBidiCharType types[LINE_MAX_LENGTH];
	FriBidiBracketType brackets[LINE_MAX_LENGTH];
	FriBidiLevel levels[LINE_MAX_LENGTH];
	FriBidiParType direction;
};

/* Returns false if all of it runs from left to right. */
static bool analyse(struct analysis *text, const u16 *points, int length, FriBidiParType direction)
{
	u16 highest = 0;

	for (int i = 0; i < length; i++) {
		text->points[i] = points[i];
		highest = max(highest, points[i]);
	}
	if (highest < FIRST_HEBREW && direction != FRIBIDI_PAR_RTL)
		return false;

	text->direction = direction;
	fribidi_get_bidi_types(text->points, length, text->types);
	fribidi_get_bracket_types(text->points, length, text->types, text->brackets);

	return fribidi_get_par_embedding_levels_ex(text->types, text->brackets, length,
						   &text->direction, text->levels) > 1;
}

/* Gives each Arabic letter the form that joins its neighbours, and turns brackets round. */
void line_shape(struct line *line)
{
	FriBidiArabicProp joins[LINE_MAX_LENGTH];
	int length = line->length;
	struct analysis text;

	line->is_right_to_left = false;
	if (!analyse(&text, line->points, length, FRIBIDI_PAR_ON))
		return;

	line->is_right_to_left = FRIBIDI_IS_RTL(text.direction);
	fribidi_get_joining_types(text.points, length, joins);
	fribidi_join_arabic(text.types, length, text.levels, joins);
	fribidi_shape(FRIBIDI_FLAGS_DEFAULT | FRIBIDI_FLAGS_ARABIC, text.levels, length, joins,
		      text.points);

	/* Where two letters have become one ligature, a filler is left. */
	line->length = 0;
	for (int i = 0; i < length; i++)
		if (text.points[i] != FRIBIDI_CHAR_FILL)
			line->points[line->length++] = text.points[i];
}

/* Reorders one row, after its line has been broken into rows in the order of reading. */
void put_in_visual_order(u16 *points, int length, bool is_right_to_left)
{
	struct analysis text;

	if (!analyse(&text, points, length, is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR) ||
	    !fribidi_reorder_line(0, text.types, length, 0, text.direction, text.levels,
				  text.points, NULL))
		return;

	for (int i = 0; i < length; i++)
		points[i] = text.points[i];
}
