// SPDX-License-Identifier: GPL-2.0-only
/* Type for graphic displays, through FreeType. */

#include <ft2build.h>
#include FT_FREETYPE_H

#include "typeset.h"

#define DEFAULT_FONT		"/usr/share/fonts/opentype/terminus/terminus-normal.otb"
#define DEFAULT_FONT_PACKAGE	"fonts-terminus-otb"

/* An outline is unreadable in fewer dots. */
#define SMALLEST_OUTLINE	6

/* FreeType counts in 64ths of a dot. */
#define TO_DOTS(units)		(((units) + 32) >> 6)

/* @size is the one that @ft is set to. */
struct font {
	FT_Face ft;
	int size;
};

static void set_size(struct font *font, int size)
{
	if (font->size == size)
		return;

	font->size = size;
	if (FT_IS_SCALABLE(font->ft) ? FT_Set_Pixel_Sizes(font->ft, 0, size) :
				       FT_Select_Size(font->ft, size))
		errx(EXIT_PROBLEM, "the font is damaged");
}

/* What the font lacks is shown by its base letter or a look-alike, as on a character display. */
static FT_GlyphSlot load_glyph(const struct face *face, u16 point)
{
	FT_Face ft = face->font->ft;

	while (point && !FT_Get_Char_Index(ft, point)) {
		if (gpiolcd_same_shape(point) != point &&
		    FT_Get_Char_Index(ft, gpiolcd_same_shape(point)))
			point = gpiolcd_same_shape(point);
		else
			point = gpiolcd_base_letter(point) ?: gpiolcd_look_alike(point);
	}

	set_size(face->font, face->size);
	if (FT_Load_Char(ft, point ?: '?', FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		errx(EXIT_PROBLEM, "the font is damaged");

	return ft->glyph;
}

static int font_advance(const struct face *face, u16 point)
{
	return TO_DOTS(load_glyph(face, point)->advance.x) * face->scale;
}

static bool is_inked(const FT_Bitmap *bitmap, int x, int y)
{
	const u8 *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8;

	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && row[x] >= bitmap->num_grays / 2;
}

/* Sets the bytes of @ink that a character covers, from the top left corner of its cell. */
void font_draw(const struct face *face, u16 point, int left, int top, u8 *ink, int width,
	       int height)
{
	FT_GlyphSlot glyph = load_glyph(face, point);
	int scale = face->scale;

	left += glyph->bitmap_left * scale;
	top += (TO_DOTS(face->font->ft->size->metrics.ascender) - glyph->bitmap_top) * scale;

	for (int y = max(top, 0); y < min(top + (int)glyph->bitmap.rows * scale, height); y++)
		for (int x = max(left, 0); x < min(left + (int)glyph->bitmap.width * scale, width);
		     x++)
			ink[y * width + x] |=
				is_inked(&glyph->bitmap, (x - left) / scale, (y - top) / scale);
}

static struct font *open_font(const char *path)
{
	struct font *font = allocate(1, sizeof(*font));
	FT_Library library;

	if (!path && access(DEFAULT_FONT, R_OK))
		errx(EXIT_PROBLEM, "the font is missing: install %s, or give --font",
		     DEFAULT_FONT_PACKAGE);
	if (path && access(path, R_OK))
		err(EXIT_PROBLEM, "--font %s", path);
	if (FT_Init_FreeType(&library) || FT_New_Face(library, path ?: DEFAULT_FONT, 0, &font->ft))
		errx(EXIT_PROBLEM, "%s: not a font that FreeType reads", path ?: DEFAULT_FONT);

	font->size = -1;

	return font;
}

static int row_height(struct font *font, int size)
{
	set_size(font, size);

	return TO_DOTS(font->ft->size->metrics.ascender - font->ft->size->metrics.descender);
}

/*
 * Lists the font's sizes up to a height of @tallest, largest first, and returns how many.
 * A bitmap font is enlarged by whole numbers only, and only beyond its own largest size.
 */
int font_faces(const char *path, int tallest, struct face faces[MAX_FACES])
{
	struct font *font = open_font(path);
	bool is_outline = FT_IS_SCALABLE(font->ft);
	int sizes = is_outline ? tallest + 1 : font->ft->num_fixed_sizes, largest = 0, count = 0;
	struct face by_height[MAX_FACES + 1] = {};

	tallest = min(tallest, MAX_FACES);
	for (int scale = 1; scale <= (is_outline ? 1 : tallest); scale++) {
		for (int size = is_outline ? SMALLEST_OUTLINE : 0; size < sizes; size++) {
			int height = row_height(font, size) * scale;

			if (scale == 1)
				largest = max(largest, height);
			if (height > 0 && height <= tallest && !by_height[height].height &&
			    (scale == 1 || height > largest))
				by_height[height] =
					(struct face){ height, font_advance, font, size, scale };
		}
	}

	for (int height = tallest; height > 0; height--)
		if (by_height[height].height)
			faces[count++] = by_height[height];

	return count;
}
