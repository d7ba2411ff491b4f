// SPDX-License-Identifier: GPL-2.0-only
/* Reads a PNG, PBM or PGM file as grey. Anything wrong with it ends the program. */

#include <ctype.h>
#include <png.h>

#include "gpiolcd.h"

#define MAX_PIXELS	(64L << 20)

static struct image allocate(const char *path, long width, long height)
{
	struct image image = { width, height };

	if (width < 1 || height < 1)
		errx(EXIT_PROBLEM, "%s: the picture has no proper size", path);
	if (width > MAX_PIXELS / height)
		errx(EXIT_PROBLEM, "%s: %ldx%ld is too large; the limit is 64 megapixels", path,
		     width, height);

	image.grey = malloc(width * height);
	if (!image.grey)
		err(EXIT_PROBLEM, "%s", path);

	return image;
}

static struct image load_png(const char *path, FILE *file)
{
	const png_color white = { 255, 255, 255 };
	png_image png = { .version = PNG_IMAGE_VERSION };
	struct image image;

	if (png_image_begin_read_from_stdio(&png, file)) {
		image = allocate(path, png.width, png.height);
		png.format = PNG_FORMAT_GRAY;
		png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
		if (png_image_finish_read(&png, &white, image.grey, 0, NULL))
			return image;
	}

	errx(EXIT_PROBLEM, "%s: a broken PNG file: %s", path, png.message);
}

/* A comment may begin anywhere in the text, and counts as the line ending that closes it. */
static int text_character(FILE *file)
{
	int c = getc(file);

	if (c == '#')
		while (c != '\n' && c != '\r' && c != EOF)
			c = getc(file);

	return c;
}

/* Reads a decimal number of at most @digits, and the character after it; or returns -1. */
static long number(FILE *file, int digits)
{
	long value = -1;
	int c;

	do {
		c = text_character(file);
	} while (isspace(c));

	for (; isdigit(c); c = text_character(file)) {
		value = (value < 0 ? 0 : value * 10) + c - '0';
		if (!--digits)
			break;
	}

	return value;
}

static struct image load_pnm(const char *path, FILE *file, int kind)
{
	long width = number(file, 9), height = number(file, 9);
	bool bitmap = kind == '1' || kind == '4';
	long most = bitmap ? 1 : number(file, 9), value;
	struct image image = allocate(path, width, height);
	int byte = 0;

	if (most < 1 || most > 65535)
		errx(EXIT_PROBLEM, "%s: the greatest grey must be 1 to 65535", path);

	for (long i = 0; i < width * height; i++) {
		if (kind == '4') {
			byte = i % width % 8 ? byte : getc(file);
			value = byte < 0 ? -1 : byte >> (7 - i % width % 8) & 1;
		} else if (kind == '5') {
			value = getc(file);
			if (most > 255)
				value = value * 256 + getc(file);
		} else {
			value = number(file, bitmap ? 1 : 9);
		}

		if (value < 0 || value > most || (kind == '5' && feof(file)))
			errx(EXIT_PROBLEM, "%s: the picture is cut short or damaged", path);
		image.grey[i] = bitmap ? 255 * !value : value * 255 / most;
	}

	return image;
}

struct image load_image(const char *path)
{
	FILE *file = fopen(path, "rb");
	int first, kind;

	if (!file)
		err(EXIT_PROBLEM, "%s", path);

	first = ungetc(getc(file), file);
	if (first == 0x89)
		return load_png(path, file);
	if (first == EOF)
		errx(EXIT_PROBLEM, "%s: %s", path, ferror(file) ? strerror(errno) : "it is empty");

	/* An editor may have put a byte-order mark before a plain PBM or PGM. */
	for (int i = 0; i < 3 && first == 0xef; i++)
		getc(file);
	first = getc(file);
	kind = getc(file);
	if ((first == 0xff && kind == 0xfe) || (first == 0xfe && kind == 0xff))
		errx(EXIT_PROBLEM, "%s: this is UTF-16 text; save it as ASCII or UTF-8", path);
	if (first != 'P' || kind <= 0 || !strchr("1245", kind))
		errx(EXIT_PROBLEM, "%s: not a PNG, PBM or PGM file", path);

	return load_pnm(path, file, kind);
}
