// SPDX-License-Identifier: GPL-2.0-only
/* What text, bars, big digits and watch's pages come to on a character display. */

#include "watch/watch.h"
#include "unit.h"

#define MS(count)	((u64)(count) * NSEC_PER_MSEC)
#define TITLE		"0123456789abcdefghij"

static struct display display;
static struct style style;
static struct page page;
static struct book book;

static void start(int columns, int rows, struct style wanted)
{
	display = (struct display){ .text = true, .width = columns, .height = rows };
	style = wanted;
	page_open(&page, &display, &style);
}

static void set_page(const char *text, int number, int ms)
{
	book_read(&book, text, strlen(text), NULL);
	book_open_at(&book, number, &page);
	page_lay_out(&page, MS(ms));
}

/* The rows at a given time, less their trailing spaces, each followed by '|' */
static const char *rows_at(int ms)
{
	char text[GPIOLCD_TRANSCRIPT_MAX + 1] = {}, *rest = text, *rows = "";
	u64 due;

	marquees_move(&page, MS(ms), &due);
	paint(&display, &page.layout, &style, NULL);
	gpiolcd_transcribe(page.faces->screen, text);
	for (char *row; *(row = strsep(&rest, "\n"));) {
		int length = strlen(row);

		while (length && row[length - 1] == ' ')
			length--;
		rows = format_text("%s%.*s|", rows, length, row);
	}

	return rows;
}

static const char *rows_of(const char *text)
{
	set_page(text, 0, 0);

	return rows_at(0);
}

TEST(bars_line_up)
{
	start(16, 2, (struct style){ .bars = true });
	EXPECT_STREQ("CPU    ██▏·· 42%|Memory ▍····  7%|",
		     rows_of("CPU 42%\nMemory 7%"));
	EXPECT_STREQ("A very  ████100%|B       ····  0%|",
		     rows_of("A very long one 100%\nB 0%"));
}

TEST(percentages_as_programs_print_them)
{
	static const char *const cases[][2] = {
		{ "50%", "██████······ 50%|" },
		{ "a 49,6 %", "a █████····· 50%|" },
		{ "a 50\u00a0%", "a █████····· 50%|" },
		{ "a=50.0%", "a= ████▌···· 50%|" },
		{ "a..50%", "a.. ████···· 50%|" },
		{ "a .6%", "a ··········  1%|" },
		{ "a -5%", "a ·········· -5%|" },
		{ "a-50%", "a- ████▌···· 50%|" },
		{ "a 1200%", "a █████████1200%|" },
		{ "100% sure", "100% sure|" },
		{ "%", "%|" },
		{ "a %", "a %|" },
		{ "a .%", "a .%|" },
		{ "1.2.3%", "1.2.3%|" },
	};

	start(16, 1, (struct style){ .bars = true });
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][1], rows_of(cases[i][0]));
}

TEST(pages)
{
	static const char text[] = "\n1\r\n2\r\n3\r\n\r\n \r\n4\n5\n\n6\n\n";
	static const char *const pages[] = { "1|2|", "3||", "4|5|", "6||" };

	start(16, 2, (struct style){ .scroll = true });
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		set_page(text, i, 0);
		EXPECT_STREQ(pages[i], rows_at(0));
	}
	EXPECT_EQ(4, book_page_count(&book, 2));
	EXPECT_STREQ("||", rows_of(""));
	EXPECT_EQ(1, book_page_count(&book, 2));
}

TEST(only_the_first_64_lines_become_pages)
{
	struct strings lines = {};

	for (int number = 1; number <= 70; number++)
		add_printf(&lines, "%d", number);

	start(16, 1, (struct style){});
	set_page(join_strings(&lines, "\n"), 63, 0);
	EXPECT_STREQ("64|", rows_at(0));
	EXPECT_EQ(64, book_page_count(&book, 1));
}

TEST(text_in_each_form_that_needs_no_option)
{
#define FORM(bytes, wanted) { bytes, sizeof(bytes) - 1, wanted }
	static const struct {
		const char *bytes;
		size_t count;
		const char *wanted;
	} forms[] = {
		FORM("\xff\xfe\x7b\1z\0", "Żz|"),
		FORM("\xfe\xff\1\x7b\0z", "Żz|"),
		FORM("\x7b\1z\0\n\0", "Żz|"),
		FORM("\0z\1\x7b", "zŻ|"),
		FORM("\xff\xfe\0\0\x7b\1\0\0", "Ż|"),
		FORM("\0\0\xfe\xff\0\0\1\x7b", "Ż|"),
		FORM("\xff\xfe\x3c\xd8\x27\xdfz\0", "☂z|"),
		FORM("\xff\xfe\x3c\xd8z\0y", "\ufffdz\ufffd|"),
		FORM("Pi5\0", "Pi5|"),
		FORM("\xef\xbb\xbfz\xe9", "zé|"),
	};

	start(8, 1, (struct style){});
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		book_read(&book, forms[i].bytes, forms[i].count, NULL);
		book_open_at(&book, 0, &page);
		page_lay_out(&page, 0);
		EXPECT_STREQ(forms[i].wanted, rows_at(0));
	}
}

TEST(a_bad_unit_costs_one_character)
{
	static const struct {
		const char *encoding, *bytes;
		size_t count;
	} cases[] = {
		{ NULL, "a\0\0\334b\0", 6 },
		{ "utf16", "\377\376a\0\0\334b\0", 8 },
		{ "UCS-2BE", "\0a\334\0\0b", 6 },
		{ "utf32le", "a\0\0\0\0\0\21\0b\0\0\0", 12 },
		{ "ascii", "a\377b", 3 },
	};
	static struct input input;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		input_open(&input, cases[i].bytes, cases[i].count, cases[i].encoding);
		EXPECT_EQ('a', input_next(&input));
		EXPECT_EQ(0xfffd, input_next(&input));
		EXPECT_EQ('b', input_next(&input)) TH_LOG("case %zu", i);
		EXPECT_EQ(EOF, input_next(&input));
	}
}

TEST(brackets_are_mirrored_in_hebrew)
{
	start(8, 1, (struct style){});
	EXPECT_STREQ("(ג) בא|", rows_of("אב (ג)"));
	EXPECT_STREQ("a (ג) b|", rows_of("a (ג) b"));
}

TEST(the_rest_of_an_endless_line_is_not_a_line)
{
	start(4, 2, (struct style){ .scroll = true });
	for (int length = LINE_MAX_LENGTH; length < LINE_MAX_LENGTH + 3; length++)
		EXPECT_STREQ("0000|next|", rows_of(format_text("%0*d\nnext", length, 0)));
}

TEST(a_marquee_pauses_at_each_start)
{
	start(8, 1, (struct style){ .scroll = true, .speed = 10 });
	set_page(TITLE, 0, 0);
	for (int lap = 0; lap < 2 * 3700; lap += 3700) {
		EXPECT_STREQ("01234567|", rows_at(lap + 1499));
		EXPECT_STREQ("12345678|", rows_at(lap + 1501));
		EXPECT_STREQ("bcdefghi|", rows_at(lap + 2501));
		EXPECT_STREQ(" 0123456|", rows_at(lap + 3699));
	}
}

TEST(a_marquee_keeps_its_place_while_its_own_line_is_unchanged)
{
	start(8, 2, (struct style){ .scroll = true, .speed = 10 });
	set_page(TITLE "\n1", 0, 0);
	set_page("2\n" TITLE, 0, 2000);
	EXPECT_STREQ("2|6789abcd|", rows_at(2001));
	set_page("-" TITLE "\n" TITLE, 0, 2100);
	EXPECT_STREQ("-0123456|789abcde|", rows_at(2101));
	set_page("gone", 0, 2200);
	set_page(TITLE, 0, 3200);
	EXPECT_STREQ("01234567||", rows_at(3201));
}

TEST(a_marquee_keeps_its_place_while_only_its_figures_change)
{
	start(8, 1, (struct style){ .scroll = true, .speed = 10 });
	set_page("Thursday 9:59:59", 0, 0);
	set_page("Thursday 10:00:00", 0, 10 * 3300 + 2300);
	EXPECT_STREQ("10:00:00|", rows_at(10 * 3300 + 2301));
}

/* Whether a dot of the big digits is lit, with the driver's glyphs and its eight slots */
static bool is_lit(int x, int y)
{
	int cell = y / 8 * display.width + x / 5;
	u16 slot_points[GPIOLCD_SLOTS] = {};
	struct gpiolcd_picture picture;
	u8 code;

	gpiolcd_render(page.faces->screen, slot_points, &picture);
	code = picture.codes[cell];

	return code < GPIOLCD_SLOTS ? picture.glyphs[code][y % 8] >> (4 - x % 5) & 1 : code == 0xff;
}

/* The segments, a to g, of the digit in a box of cells */
static char *segments_in(int left, int top, int columns, int rows)
{
	int x = 5 * left, y = 8 * top, right = x + 5 * columns - 1, bottom = y + 8 * rows - 1;
	int centre = columns == 2 ? x + 4 : (x + right) / 2;
	int upper = y + 2 * rows - (rows == 4 ? 2 : 0), lower = upper + 4 * rows;
	const int spots[][2] = {
		{ centre, y }, { right, upper }, { right, lower }, { centre, bottom }, { x, lower },
		{ x, upper }, { centre, y + 4 * rows - 1 },
	};
	char *lit = allocate(8, 1);

	for (int i = 0; i < 7; i++)
		if (is_lit(spots[i][0], spots[i][1]))
			lit[strlen(lit)] = 'a' + i;

	return lit;
}

TEST(every_big_digit_in_every_width)
{
	static const char *const digits[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
	};
	/* The display's columns and rows, and the width of the digits that fit seven times */
	static const int sizes[][3] = {
		{ 40, 2, 3 }, { 40, 4, 3 }, { 20, 4, 2 }, { 16, 2, 1 }, { 16, 4, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		int width = sizes[i][2], rows = width == 1 ? 2 : sizes[i][1];
		int top = (sizes[i][1] - rows) / 2;

		start(sizes[i][0], sizes[i][1], (struct style){ .big = true });
		for (int n = 0; n < 10; n++) {
			int place = n < 7 ? n : n - 3;

			rows_of(n < 7 ? "0123456" : "3456789");
			EXPECT_STREQ(n == 7 && width == 1 ? "abcf" : digits[n],
				     segments_in(place * (width + 1), top, width, rows));
		}
	}
}

TEST(a_time_with_seconds_fits_and_its_colons_can_blink)
{
	static const int sizes[][2] = { { 8, 2 }, { 16, 2 }, { 16, 4 }, { 20, 4 }, { 40, 2 } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		u16 with[GPIOLCD_MAX_CELLS];

		start(sizes[i][0], sizes[i][1], (struct style){ .big = true });
		rows_of("23:58:07");
		EXPECT_GE(display.width, page.layout.widest);
		memcpy(with, page.faces->screen->cells, sizeof(with));

		rows_of("23 58 07");
		EXPECT_NE(0, memcmp(with, page.faces->screen->cells, sizeof(with)));
		for (int cell = 0; cell < GPIOLCD_MAX_CELLS; cell++)
			EXPECT_EQ(with[cell] == u'●' || with[cell] == u'·' ? ' ' : with[cell],
				  page.faces->screen->cells[cell]);
	}
}

TEST_HARNESS_MAIN
