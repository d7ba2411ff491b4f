// SPDX-License-Identifier: GPL-2.0-only

#include <regex.h>
#include <stdio.h>

#include "trade_names.h"

#define GAP	"[ _-]*"

/**
 * struct trade_name - a name
 * @pattern: a regular expression for it, in any letter case. The first that matches is taken.
 * @meaning: words that the search knows, to put in the place of what matches
 * @doubt: why the name does not settle which board it is, or NULL
 */
static const struct trade_name {
	const char *pattern;
	const char *meaning;
	const char *doubt;
} trade_names[] = {
	{ "mini" GAP "(lcd)?" GAP "12864", "mini12864" },
	{ ".*\\b(ender|cr-?10|creality).*", "reprap",
	  "The display of an Ender 3 or a CR-10 is an ST7920, like the RepRap's. But the printer "
	  "uses its socket EXP3, whose pins are different, and we have no circuit for that one. If "
	  "yours has EXP1 too, use that. We do not drive the colour screens of later models." },
	{ "^(reprap|discount|2004|lcd|[ _-])*smart" GAP "controller(2004|lcd| )*$", "2004 parallel",
	  "A Smart Controller with rows of characters has a 2004 on it. We have no circuit for its "
	  "socket EXP1, and that of reprap is wrong for it: wire the 2004's own 16 pins. If yours "
	  "shows graphics, see 'gpiolcd modules reprap'." },
	{ "^(the )?reprap(discount|full|graphics?|smart|controller|12864|lcd|display|[ _-])*$",
	  "reprap" },
	{ "^full" GAP "graphics?(smart|controller|lcd|display|[ _-])*$", "reprap",
	  "Several makers use this name, with different pins. We know only the RepRap's." },
	{ "hw" GAP "061", "hd44780 i2c" },
	{ ".*(waveshare.*\\b(rgb|i2c)|dfrobot.*\\brgb)\\b.*", "aip31068" },
	{ "dfrobot", "", "DFRobot has sold displays with different chips, so look at the back." },
	{ "^pg12232[a-z]*[_-][b-z].*", "12232",
	  "Our sheet is for a PG12232 with A after its first dash. We do not know the header of "
	  "one with another letter there." },
	{ "^winstar" GAP, "" },
	{ "3[.,]3 ?v", "3v3" },
};

/* Copies @typed to @plain, with any trade name put into plain words. Returns its doubt, or NULL. */
const char *translate_trade_name(const char *typed, char *plain, size_t size)
{
	for (size_t i = 0; i < sizeof(trade_names) / sizeof(*trade_names); i++) {
		regmatch_t match;
		regex_t pattern;
		int differs;

		if (regcomp(&pattern, trade_names[i].pattern, REG_EXTENDED | REG_ICASE))
			continue;
		differs = regexec(&pattern, typed, 1, &match, 0);
		regfree(&pattern);
		if (differs)
			continue;

		snprintf(plain, size, "%.*s%s%s", (int)match.rm_so, typed, trade_names[i].meaning,
			 typed + match.rm_eo);
		return trade_names[i].doubt;
	}

	snprintf(plain, size, "%s", typed);

	return NULL;
}
