// SPDX-License-Identifier: GPL-2.0-only
/* A screen as lines of UTF-8, for read(). */

#include "text/text.h"

static char *gpiolcd_encode(char *out, u16 point)
{
	if (point < 0x80) {
		*out++ = point;
		return out;
	}

	if (point < 0x800) {
		*out++ = 0xc0 | point >> 6;
	} else {
		*out++ = 0xe0 | point >> 12;
		*out++ = 0x80 | (point >> 6 & 0x3f);
	}
	*out++ = 0x80 | (point & 0x3f);

	return out;
}

/* Each row keeps its full width, and ends in a newline. Returns the length. */
size_t gpiolcd_transcribe(const struct gpiolcd_screen *screen, char text[GPIOLCD_TRANSCRIPT_MAX])
{
	const u16 *cell = screen->cells;
	unsigned int row, column;
	char *out = text;

	for (row = 0; row < screen->text.rows; row++) {
		for (column = 0; column < screen->text.columns; column++) {
			u16 point = *cell++;

			if (GPIOLCD_IS_RAW(point))
				point = gpiolcd_rom_point(screen->text.rom, point);

			/* A kana and its voicing mark take two cells, but are one character. */
			if (column + 1 < screen->text.columns && gpiolcd_is_voicing_mark(*cell) &&
			    gpiolcd_compose(point, *cell) != point) {
				point = gpiolcd_compose(point, *cell++);
				column++;
			}
			out = gpiolcd_encode(out, point);
		}
		*out++ = '\n';
	}

	return out - text;
}
