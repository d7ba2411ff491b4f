/* SPDX-License-Identifier: GPL-2.0-only */
/* gpiolcd text: from bytes to lines, from lines to rows, and from rows to a display. */
#ifndef TYPESET_H
#define TYPESET_H

#include <iconv.h>

#include "text/text.h"
#include "display/display.h"

/* No display shows more than this, so input takes constant memory. */
#define LINE_MAX_LENGTH		2048
#define MAX_LINES		64

/* A line's characters, with their accents joined on. @is_cut says that it went on. */
struct line {
	u16 points[LINE_MAX_LENGTH];
	int length;
	bool is_cut;
};

enum input_form { FORM_UNKNOWN, FORM_UTF8, FORM_ICONV, FORM_UTF16LE, FORM_UTF16BE, FORM_UTF32LE,
		  FORM_UTF32BE };

/**
 * struct input - a source of characters
 * @fd: where further bytes come from, or -1
 * @bytes: those that have been read and not used
 * @count: how many
 * @buffer: room for what is read
 * @form: their encoding
 * @converter: for FORM_ICONV
 * @utf8: for FORM_UTF8
 * @points: characters that are decoded and not yet taken
 * @point_count: how many
 * @after_return: the last character was a carriage return
 * @on_wait: if not NULL, is called before waiting for bytes; it returns for how many
 *	milliseconds to wait until it is called again, or -1 for as long as it takes
 * @context: for that
 */
struct input {
	int fd;
	const u8 *bytes;
	size_t count;
	u8 buffer[4096];
	enum input_form form;
	iconv_t converter;
	struct gpiolcd_utf8 utf8;
	u16 points[GPIOLCD_UTF8_MAX];
	unsigned int point_count;
	bool after_return;
	int (*on_wait)(void *context);
	void *context;
};

/* decode.c */
void input_open(struct input *input, const char *string, const char *encoding);
int input_next(struct input *input);

/* lines.c */
bool input_read_line(struct input *input, struct line *line, bool to_its_end);

/**
 * struct face - one size of type. On a character display a cell is 1 by 1.
 * @height: of a row
 * @advance: how wide a character is
 * @font: for a graphic display
 * @size: the font's own size; a strike's index, or else pixels
 * @scale: and the whole number that it is enlarged by
 * @screen: for a character display
 */
struct face {
	int height;
	int (*advance)(const struct face *face, u16 point);
	struct font *font;
	int size;
	int scale;
	struct gpiolcd_screen *screen;
};

#define MAX_FACES	256

/* font.c */
int font_faces(const char *path, int tallest, struct face faces[MAX_FACES]);
void font_draw(const struct face *face, u16 point, int left, int top, u8 *ink, int width,
	       int height);

/* Part of a line, which takes @width across */
struct row {
	const u16 *points;
	int length;
	int width;
};

/**
 * struct layout - lines, broken into rows
 * @face: their type
 * @rows: those that the display has room for
 * @count: how many
 * @lost: others that it has not
 * @splits_words: a word was wider than a row
 * @widest: the width of the widest row
 */
struct layout {
	const struct face *face;
	struct row rows[MAX_LINES];
	int count;
	int lost;
	bool splits_words;
	int widest;
};

/* layout.c */
void lay_out(struct layout *layout, const struct display *display, const struct face *faces,
	     int face_count, const struct line *lines, int line_count,
	     const struct options *options);

/* paint.c */
struct face character_face(const struct display *display);
void paint(struct display *display, const struct layout *layout, const struct options *options,
	   int travel);

#endif
