// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds an installed font for a character that ours lack, through fontconfig. That library
 * is slow to start, so it is left alone until such a character turns up.
 */

#include <fontconfig/fontconfig.h>

#include "typeset.h"

/* GNU Unifont has every character up to U+FFFF, so this advice holds for any of them. */
#define FONT_OF_LAST_RESORT	"fonts-unifont"

static FcPattern *describe_wanted(u16 point, bool is_bold)
{
	FcPattern *wanted = FcNameParse((const FcChar8 *)"monospace:scalable=true:color=false");
	FcCharSet *characters = FcCharSetCreate();

	if (!wanted || !characters)
		errx(EXIT_PROBLEM, "out of memory");

	FcCharSetAddChar(characters, point);
	FcPatternAddCharSet(wanted, FC_CHARSET, characters);
	FcCharSetDestroy(characters);
	FcPatternAddInteger(wanted, FC_WEIGHT, is_bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
	FcConfigSubstitute(NULL, wanted, FcMatchPattern);
	FcDefaultSubstitute(wanted);

	return wanted;
}

/* Returns the file of a font that has @point, or NULL. Sets @index to the font's place in it. */
const char *find_font_with(u16 point, bool is_bold, int *index)
{
	FcPattern *wanted = describe_wanted(point, is_bold);
	const char *path = NULL;
	FcResult result;
	FcFontSet *fonts = FcFontSort(NULL, wanted, FcFalse, NULL, &result);

	for (int i = 0; fonts && i < fonts->nfont && !path; i++) {
		FcBool is_scalable = FcFalse, is_colour = FcFalse;
		FcPattern *font = fonts->fonts[i];
		FcCharSet *characters;
		FcChar8 *file;

		FcPatternGetBool(font, FC_SCALABLE, 0, &is_scalable);
		FcPatternGetBool(font, FC_COLOR, 0, &is_colour);
		if (is_scalable && !is_colour &&
		    FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
		    FcCharSetHasChar(characters, point) &&
		    FcPatternGetInteger(font, FC_INDEX, 0, index) == FcResultMatch &&
		    FcPatternGetString(font, FC_FILE, 0, &file) == FcResultMatch)
			path = strdup((const char *)file);
	}

	if (fonts)
		FcFontSetDestroy(fonts);
	FcPatternDestroy(wanted);

	return path;
}

void warn_of_missing_character(u16 point)
{
	static bool warned;

	if (!warned)
		warnx("no installed font has the character U+%04X; 'sudo apt install %s' adds one",
		      point, FONT_OF_LAST_RESORT);
	warned = true;
}
