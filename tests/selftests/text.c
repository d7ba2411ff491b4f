// SPDX-License-Identifier: GPL-2.0-only
/* What /dev/lcd makes of text and escapes. */

#include "fixtures.h"

PANEL(wp1602d, "wp1602d");
PANEL(wp1602d_8, "wp1602d,bus8");

#define HEART	"000a1f1f0e040000"

static const struct {
	const char *input;
	const char *glass;
} cases[] = {
	{ "one\ntwo", "one|two" },
	{ "0123456789abcdefXY\nz", "0123456789abcdef|z" },
	{ "long line\ntwo\nup\n", "up|two" },
	{ "a\tb", "a b|" },
	{ "abc\b", "ab|" },
	{ "\bab", "ab|" },
	{ "0123456789abcdef\b!", "0123456789abcde!|" },
	{ "abc\rX", "Xbc|" },
	{ "abc\r \n", "|" },
	{ "abc\r\e[Lk", "|" },
	{ "one\r\ntwo\r\n", "one|two" },
	{ " one\r\r\n\r\n", " one|" },
	{ "0123456789abcdef\r\nx", "0123456789abcdef|x" },
	{ "long line\e[Hab\r\n", "ab|" },
	{ "gone\e[2Jnew", "new|" },
	{ "abcdef\e[Lx2;\e[LkX", "abX|" },
	{ "\e[Lx3y1;x\e[Ly0;y", "    y|   x" },
	{ "ok\e[Lx999y77;lost\b\e[Lx0y2;lost", "ok|" },
	{ "ok\e[Lx18446744073709551615;\r\nnext", "ok|next" },
	{ "ok\e[Lx2147483648;\e[Lk\e[Lx4294967295;\r\nnext", "ok|next" },
	{ "a\013\016\017b", "ab|" },
#ifdef __LP64__
	/* With 32 bits, this wraps to 0 in charlcd itself. */
	{ "ok\e[Lx4294967296;lost", "ok|" },
#endif
	{ "abc\e[Ll\e[LlX\e[Lr\e[LrY", "aXc Y|" },
	{ "abc\nd\e[LL", "bc|" },
	{ "abc\e[LR\e[LR\e[LL", " abc|" },
	{ "one\ntwo\e[Ln", "one|" },
	{ "one\e[Ln\ntwo\e[LF\e[Lf\e[LN", "one|two" },
	{ "one\e[Ld", "|" },
	{ "one\e[Ld\e[LD", "one|" },
	{ "old\e[LInew\e[Lc\e[Lb", "new|" },
	/* The ROM has only Latin shapes for the letters that look like them. */
	{ "АБВГДЕЁЖЗИЙКЛМНО\nПРСТУФХЦЧШЩЪЫЬЭЮ",
	  "AБBГДEЁЖЗИЙKЛMHO|ПPCTУФXЦЧШЩЪЫbЭЮ" },
	{ "Яабвгдеёжзийклмн\nопрстуфхцчшщъыьэ",
	  "Яaбвгдeёжзийклмн|oпpcтyфxцчшщъыьэ" },
	{ "юя", "юя|" },
	{ "\xef\xbb\xbfmark", "mark|" },
	{ "и\u0306е\u0308 x\u0301!", "йё x!|" },
	{ "0123456789abcdeи\u0306", "0123456789abcdeй|" },
	{ "0123456789abcdeии\u0306", "0123456789abcdeи|" },
	{ "a\u00a0‘b’ “c” –—", "a 'b' \"c\" --|" },
	{ "a\xd0z\xff\x80y\xe2\x82ж\xc0x\xed\xa0\x80w", "a*z**y*,ж*x* *w|" },
	{ "\xd0\n\xb6z", "*|¶z" },
	{ "ąężŻ ř ő ț\nIşık", "**** * * *|I*ik" },
	{ "日😀", "??|" },
	{ "\\{|}~°€µ\néжÄł", "********|eжAl" },
	{ "ЄєЇїҐґЎў\nІі", "********|Ii" },
	{ "←→▁▄▌ßñÇ", "********|" },
};

TEST_F(panel, each_case_whole_and_a_byte_at_a_time)
{
	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		const char *input = cases[i / 2].input;

		say(d, "\e[LD\e[LN\f");
		if (i % 2)
			say(d, input);
		for (; i % 2 == 0 && *input; input++)
			ASSERT_EQ(1, write(d->fd, input, 1));
		EXPECT_STREQ(cases[i / 2].glass, glass_text(d));
	}
	EXPECT_EQ(0, look(d)->tally.shown_glyph_writes);
	EXPECT_EQ(0, look(d)->tally.garbage);
}

static const char *glyph_at(int cell)
{
	const struct lcd_glass *glass = &settle(d)->glass;
	static char hex[17];

	for (int row = 0; row < 8; row++)
		sprintf(hex + 2 * row, "%02x", glass->shapes[cell][row]);

	return glass->codes[cell] < 16 ? hex : "not a glyph";
}

TEST_F(panel, user_glyphs_in_view_are_never_taken)
{
	say(d, "\e[LG1" HEART ";\\▁▂▃▄{}€\n\1");
	EXPECT_STREQ("*******E|*", glass_text(d));
	EXPECT_STREQ("0010080402010000", glyph_at(0));
	EXPECT_STREQ("000000001f1f1f1f", glyph_at(4));
	EXPECT_STREQ(HEART, glyph_at(16));

	/* Defining a slot that is lent out moves its character elsewhere. */
	say(d, "\e[LG0" HEART ";\e[Lx4y0;\e[Lk");
	EXPECT_STREQ("0010080402010000", glyph_at(0));
	say(d, "\e[LG11f;\e[LG9ff;");
	EXPECT_STREQ("1f0a1f1f0e040000", glyph_at(16));
	say(d, "\e[LG0;\e[LG1;\f\\{|}~°€é");
	EXPECT_STREQ("********|", glass_text(d));
	EXPECT_STREQ("02040e111f100e00", glyph_at(7));
}

TEST_F(panel, a_user_glyph_holds_its_slot_only_while_it_is_shown)
{
	for (int slot = 0; slot < 8; slot++)
		dprintf(d->fd, "\e[LG%d" HEART ";%c", slot, slot);
	say(d, "é");
	EXPECT_STREQ("********e|", glass_text(d));

	say(d, "\f\\{|}~°€é");
	EXPECT_STREQ("********|", glass_text(d));
	EXPECT_STREQ("02040e111f100e00", glyph_at(7));

	/* The definitions have been kept. */
	say(d, "\f\3\7");
	EXPECT_STREQ(HEART, glyph_at(0));
	EXPECT_STREQ(HEART, glyph_at(1));
}

TEST_F(panel, the_size_is_in_the_device_tree)
{
	char command[256];

	snprintf(command, sizeof(command),
		 "test $(cat %s/of_node/display-[hw]*-chars | xxd -p) = 0000000200000010", d->path);
	EXPECT_EQ(0, system(command));
}

TEST_F(panel, cursor_and_blink)
{
	say(d, "ab\nc\e[LC");
	EXPECT_EQ(17, settle(d)->glass.cursor);
	EXPECT_TRUE(d->report.glass.underline && !d->report.glass.blink);
	say(d, "\e[Lc\e[LB\e[H0123456789abcdef");
	EXPECT_EQ(15, settle(d)->glass.cursor);
	EXPECT_TRUE(!d->report.glass.underline && d->report.glass.blink);
}

TEST_F(panel, raw_mode_sends_rom_codes)
{
	EXPECT_STREQ("0", first_line("%s/raw", d->path));
	ASSERT_EQ(0, display_set(d, "raw", "1"));
	EXPECT_STREQ("1", first_line("%s/raw", d->path));
	say(d, "\xa8\xb8\xd0\xb1\nab\r\n");
	EXPECT_STREQ("Пи□Я|", glass_text(d));
	EXPECT_EQ(-EINVAL, display_set(d, "raw", "maybe"));
}

TEST_F(panel, bytes_that_are_not_utf8_follow_the_charset)
{
	EXPECT_STREQ("cp1252", first_line("%s/charset", d->path));
	say(d, "5\243 Caf\351");
	EXPECT_STREQ("5£ Caf*|", glass_text(d));
	EXPECT_STREQ("02040e111f100e00", glyph_at(6));

	ASSERT_EQ(0, display_set(d, "charset", "cp1251"));
	say(d, "\f\xcf\xf0\xe8\xe2\xe5\xf2 ж\xe6");
	EXPECT_STREQ("Пpивeт жж|", glass_text(d));

	ASSERT_EQ(0, display_set(d, "charset", "rom"));
	say(d, "\f\337C\377ж\337");
	EXPECT_STREQ("·C█ж·|", glass_text(d));
	EXPECT_EQ(-EINVAL, display_set(d, "charset", "koi8"));
}

TEST_F(bench, a_newline_blanks_the_rest_of_a_single_row)
{
	static const char *const steps[][2] = {
		{ "hello\n", "hello" }, { "\n", "" }, { "0123456789abcdef\n", "0123456789abcdef" },
		{ "\n", "" }, { "hello\r\n", "hello" }, { "hi\r\n", "hi" }, { "\r\n", "" },
	};

	ASSERT_TRUE(display_up(d, "wp1602d,display_height=1", NULL));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		say(d, steps[i][0]);
		EXPECT_STREQ(steps[i][1], glass_text(d));
	}
}

TEST_F(bench, two_chips_share_one_cursor_and_the_glyphs)
{
	ASSERT_TRUE(display_up(d, "4004", NULL));
	say(d, "\e[LG1" HEART ";\e[LC\1€\n\n\n€\1");
	EXPECT_STREQ("**|||**", glass_text(d));
	EXPECT_STREQ(HEART, glyph_at(0));
	EXPECT_STREQ(HEART, glyph_at(121));
	EXPECT_EQ(0, memcmp(d->report.glass.shapes[1], d->report.glass.shapes[120], 8));

	for (int row = 3; row >= 0; row--) {
		dprintf(d->fd, "\e[Lx7y%d;", row);
		EXPECT_EQ(40 * row + 7, settle(d)->glass.cursor);
		EXPECT_EQ(1, d->report.glass.cursors);
	}
}

TEST_F(bench, a_ws0010_is_set_to_the_font_that_was_named)
{
	ASSERT_TRUE(display_up(d, "weh001602,rom=cyrillic", NULL));
	say(d, "Жук");
	EXPECT_STREQ("Жyк|", glass_text(d));
	EXPECT_EQ(0, clean_up());

	ASSERT_TRUE(display_up(d, "weh001602", NULL));
	say(d, "ガ5円");
	EXPECT_STREQ("ｶﾞ5円|", glass_text(d));
}

TEST_F(bench, other_sizes_and_roms)
{
	static const char *const modules[][4] = {
		{ "wp1602d,display_width=8,rom=a00", "hd44780-8x2-a00", "a00", "1ü°C*→|b" },
		{ "wp1602d,display_width=16,display_height=4,rom=a02", "hd44780-16x4-a02", "a02",
		  "1ü°C~→|b|c|d" },
		{ "wp1602d,display_width=20,display_height=4,rom=a00", "hd44780-20x4-a00", "a00",
		  "1ü°C*→|b|c|d" },
		{ "wp1602d,display_width=40,rom=a02", "hd44780-40x2-a02", "a02", "1ü°C~→|b" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		ASSERT_TRUE(display_up(d, modules[i][0], modules[i][1]));
		EXPECT_STREQ(modules[i][2], first_line("%s/rom", d->path));
		say(d, d->height == 4 ? "1ü°C~→\nb\nc\nd" : "1ü°C~→\nb");
		EXPECT_STREQ(modules[i][3], glass_text(d));

		dprintf(d->fd, "\e[Lx%dy%d;Z", d->width - 1, d->height - 1);
		EXPECT_EQ('Z', settle(d)->glass.codes[d->width * d->height - 1]);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_HARNESS_MAIN
