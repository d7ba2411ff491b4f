// SPDX-License-Identifier: GPL-2.0-only
/* What a display's own node makes of controls and escape sequences. */

#include "text/terminal/terminal.h"
#include "unit.h"

static struct gpiolcd_terminal opener;
static struct gpiolcd_screen screen;

static void start(unsigned int columns, unsigned int rows)
{
	screen = (struct gpiolcd_screen){ .text = { columns, rows } };
	opener = (struct gpiolcd_terminal){};
	gpiolcd_screen_initialise(&screen);
	gpiolcd_screen_clear(&screen);
}

static void send(const char *bytes)
{
	while (*bytes)
		gpiolcd_terminal_put(&opener, &screen, *bytes++);
}

/* The rows, less their trailing spaces, each followed by '|' */
static const char *rows(void)
{
	static char text[GPIOLCD_TRANSCRIPT_MAX + 1];
	size_t length = gpiolcd_transcribe(&screen, text);
	char *end = text;

	for (size_t i = 0; i < length; i++) {
		while (text[i] == '\n' && end > text && end[-1] == ' ')
			end--;
		*end++ = text[i] == '\n' ? '|' : text[i];
	}
	*end = '\0';

	return text;
}

/* A test of what some bytes leave on a blank screen of 10 by 4 */
#define SEQUENCE(name, bytes, wanted)		\
	TEST(name)				\
	{					\
		start(10, 4);			\
		send(bytes);			\
		EXPECT_STREQ(wanted, rows());	\
	}

/* A test of two escapes that switch one of the screen's flags, and no other */
#define SWITCH(name, on, off, flag)				\
	TEST(name)						\
	{							\
		unsigned int others;				\
								\
		start(10, 4);					\
		others = screen.flags & ~(flag);		\
		send(off on);					\
		EXPECT_EQ(others | (flag), screen.flags);	\
		send(off);					\
		EXPECT_EQ(others, screen.flags);		\
	}

SEQUENCE(text_wraps, "0123456789abc", "0123456789|abc|||")
SEQUENCE(newline_after_a_full_row, "0123456789\nabc", "0123456789|abc|||")
SEQUENCE(newline_on_the_last_row_waits, "1\n2\n3\n4\n", "1|2|3|4|")
SEQUENCE(text_after_the_last_row_scrolls, "1\n2\n3\n4\n5", "2|3|4|5|")
SEQUENCE(crlf_is_one_line_ending, "1\r\n2\r\n3\r\n4\r\n\r\n", "2|3|4||")
SEQUENCE(tab, "a\tb\tc", "a       bc||||")
SEQUENCE(backspace_erases, "abc\b\bX", "aX||||")
SEQUENCE(return_and_newline_blank_the_rest, "long line\rab\n", "ab||||")
SEQUENCE(form_feed, "a\nb\fc", "c||||")
SEQUENCE(bell_is_silent, "a\ab", "ab||||")
SEQUENCE(cancel_ends_a_sequence, "a\e[2\030Cb", "aCb||||")
SEQUENCE(shift_out_and_in, "\e)0\016lqk\017q", "┌─┐q||||")
SEQUENCE(line_drawing_as_g0, "\e(0x\e(Bx", "│x||||")

SEQUENCE(decsc_and_decrc, "a\e7bc\e8X", "aXc||||")
SEQUENCE(ind_index, "ab\eDc", "ab|  c|||")
SEQUENCE(nel_next_line, "ab\eEc", "ab|c|||")
SEQUENCE(ri_reverse_index, "1\n2\eMx", "1x|2|||")
SEQUENCE(ri_scrolls_at_the_top, "1\n2\e[H\eMx", "x|1|2||")
SEQUENCE(ris_reset, "\e(0q\ecq", "q||||")

SEQUENCE(cuu_up, "\e[4Ha\e[2Ab", "| b||a|")
SEQUENCE(cud_down, "a\e[2Bb", "a|| b||")
SEQUENCE(vpr_down, "a\e[2eb", "a|| b||")
SEQUENCE(cuf_forward, "a\e[2Cb", "a  b||||")
SEQUENCE(hpr_forward, "a\e[2ab", "a  b||||")
SEQUENCE(cub_back, "abcd\e[3DX", "aXcd||||")
SEQUENCE(cnl_next_line, "ab\e[2Ec", "ab||c||")
SEQUENCE(cpl_previous_line, "\e[4Hab\e[2Fc", "|c||ab|")
SEQUENCE(cha_column, "abcd\e[3GX", "abXd||||")
SEQUENCE(hpa_column, "abcd\e[2`X", "aXcd||||")
SEQUENCE(vpa_row, "ab\e[3dc", "ab||  c||")
SEQUENCE(cup_position, "\e[3;4Hx", "||   x||")
SEQUENCE(hvp_position, "\e[2;3fx", "|  x|||")
SEQUENCE(cup_stops_at_the_edges, "\e[99;99H!", "|||         !|")
SEQUENCE(save_and_restore, "a\e[sbc\e[uX", "aXc||||")

SEQUENCE(ed_to_the_end, "abc\ndef\nghi\e[2;2H\e[J", "abc|d|||")
SEQUENCE(ed_to_the_cursor, "abc\ndef\nghi\e[2;2H\e[1J", "|  f|ghi||")
SEQUENCE(ed_all, "abc\ndef\e[2Jx", "|   x|||")
SEQUENCE(ed_scrollback_erases_nothing, "abc\e[3J", "abc||||")
SEQUENCE(el_to_the_end, "abcdef\e[3G\e[K", "ab||||")
SEQUENCE(el_to_the_cursor, "abcdef\e[3G\e[1K", "   def||||")
SEQUENCE(el_all, "x\nabcdef\e[3G\e[2K", "x||||")
SEQUENCE(ech_erase_characters, "abcdef\e[2G\e[3X", "a   ef||||")
SEQUENCE(ich_insert_characters, "abcdef\e[2G\e[2@", "a  bcdef||||")
SEQUENCE(dch_delete_characters, "abcdef\e[2G\e[2P", "adef||||")
SEQUENCE(il_insert_lines, "1\n2\n3\n4\e[2H\e[2L", "1|||2|")
SEQUENCE(dl_delete_lines, "1\n2\n3\n4\e[2H\e[2M", "1|4|||")
SEQUENCE(su_scroll_up, "1\n2\n3\n4\e[S", "2|3|4||")
SEQUENCE(sd_scroll_down, "1\n2\n3\n4\e[2T", "||1|2|")
SEQUENCE(rep_repeat, "x\e[3b", "xxxx||||")
SEQUENCE(irm_insert_mode, "xy\e[4h\rab\e[4lc", "abcy||||")
SEQUENCE(decawm_wrap_mode, "\e[?7l0123456789abc\e[?7hd", "012345678c|d|||")
SEQUENCE(decstbm_region, "1\n2\n3\n4\e[2;3r\e[3H\nx", "1|3|x|4|")
SEQUENCE(with_a_region_backspace_only_moves, "\e[1;4rabc\b\bX", "aXc||||")
SEQUENCE(with_a_region_a_bare_l_inserts, "\e[1;4r1\r\n2\r\n3\e[2H\e[Lx", "1|x|2|3|")
SEQUENCE(sgr_colours_are_skipped, "\e[0m\e[01;34mdir\e[m\e[38;2;1;2;3m!", "dir!||||")
SEQUENCE(osc_title_and_link_are_skipped, "\e]0;tïtle\aa\e]8;;url\e\\b", "ab||||")
SEQUENCE(osc_palette_has_no_terminator, "\e]P1ff0000a\e]Rb", "ab||||")

SEQUENCE(lcd_goto, "\e[Lx2y1;a", "|  a|||")
SEQUENCE(lcd_left_and_right, "abc\e[Ll\e[LlX\e[Lr\e[LrY", "aXc Y||||")
SEQUENCE(lcd_kill, "abcdef\e[Lx2;\e[Lk", "ab||||")
SEQUENCE(lcd_initialise, "old\e[LInew", "new||||")
SEQUENCE(lcd_goto_far_off, "ok\e[Lx18446744073709551615;\r\nnext", "ok|next|||")
SEQUENCE(lcd_goto_that_is_malformed, "a\e[Lx;b\e[Lx1z2;c", "abc||||")
SEQUENCE(lcd_goto_off_the_screen_drops_text, "\e[Ly9;lost\e[Lx0y0;a", "a||||")
SEQUENCE(lcd_escape_is_given_up_at_a_newline, "a\e[Lx5\nb", "a|b|||")
SEQUENCE(a_bare_l_inserts_a_line, "1\e[H\e[L2", "2|1|||")
SEQUENCE(backspace_stops_at_the_edge, "1\n\bx", "1|x|||")
SEQUENCE(el_leaves_a_row_that_is_about_to_scroll, "1\n2\n3\n4\n\e[K", "1|2|3|4|")
SEQUENCE(an_empty_region_is_ignored, "a\e[3;2rb", "ab||||")
SEQUENCE(bytes_that_are_not_utf8, "21\260C Caf\351\n", "21°C Café||||")

SWITCH(dectcem_cursor, "\e[?25h", "\e[?25l", GPIOLCD_CURSOR)
SWITCH(lcd_display, "\e[LD", "\e[Ld", GPIOLCD_DISPLAY)
SWITCH(lcd_cursor, "\e[LC", "\e[Lc", GPIOLCD_CURSOR)
SWITCH(lcd_blink, "\e[LB", "\e[Lb", GPIOLCD_BLINK)
SWITCH(lcd_font, "\e[LF", "\e[Lf", GPIOLCD_TALL_FONT)
SWITCH(lcd_lines, "\e[LN", "\e[Ln", GPIOLCD_TWO_LINES)

/* Each of @writes begins with the number of its opener. */
static const char *rows_after(const char *const *writes)
{
	struct gpiolcd_terminal openers[3] = {};

	start(10, 4);
	for (; *writes; writes++) {
		struct gpiolcd_terminal *writer = &openers[**writes - '0'];

		gpiolcd_cursor_swap(writer, &screen);
		for (const char *byte = *writes + 1; *byte; byte++)
			gpiolcd_terminal_put(writer, &screen, *byte);
		gpiolcd_cursor_swap(writer, &screen);
	}

	return rows();
}

#define AFTER(...)	rows_after((const char *[]){ __VA_ARGS__, NULL })

TEST(every_move_gives_an_opener_its_own_cursor)
{
	static const char *const moves[] = {
		"0\e[A", "0\e[B", "0\e[e", "0\e[C", "0\e[a", "0\e[D", "0\e[E", "0\e[F", "0\e[G",
		"0\e[`", "0\e[d", "0\e[H", "0\e[f", "0\e[u", "0\e[r", "0\e8", "0\eM", "0\e[Ll",
		"0\e[Lr", "0\e[Lx1;", "0\e[Ly0;",
	};

	for (size_t i = 0; i < ARRAY_SIZE(moves); i++) {
		char alone[64];

		strcpy(alone, AFTER("2\n    ", moves[i], "0a", "1\e[4H", "1b", "2\n\n  c"));
		EXPECT_STREQ(alone, AFTER("2\n    ", moves[i], "1\e[4H", "0a", "1b", "2\n\n  c"))
			TH_LOG("%s", moves[i] + 2);
	}
}

TEST(those_that_only_append_share_a_cursor)
{
	EXPECT_STREQ("a|b|c||", AFTER("0a\n", "1b\r\n", "0c"));
	EXPECT_STREQ("ab|||x|", AFTER("0a", "2\e[4Hx", "1b"));
}

TEST(clearing_the_screen_shares_the_cursor_again)
{
	static const char *const clears[] = { "0\f", "0\ec", "0\e[LI", "0\e[H\e[J", "0\e[H\e[2J" };

	for (size_t i = 0; i < ARRAY_SIZE(clears); i++)
		EXPECT_STREQ("a|b|||", AFTER("0\e[3Hx", clears[i], "1a\n", "0b"));
}

TEST(a_borrowed_cursor_is_given_back_exactly)
{
	EXPECT_STREQ("x|3|4|5|", AFTER("01\n2\n3\n4\n", "0\e[?1048h\e[2Hx\e[?1048l", "05"));
	EXPECT_STREQ("0123456789|a|x||", AFTER("00123456789\e[?1048h\e[3Hx\e[?1048la"));
}

TEST(an_exact_opener_writes_back_every_code_that_it_reads)
{
	for (int i = 0; i < 3 * 256; i++) {
		struct gpiolcd_picture before = {}, after = {};
		u16 slot_points[GPIOLCD_SLOTS] = {};
		char text[GPIOLCD_TRANSCRIPT_MAX + 1] = {};

		start(2, 1);
		screen.text.rom = i / 256;
		screen.raw = true;
		screen.cells[0] = GPIOLCD_RAW | i % 256;
		gpiolcd_render(&screen, slot_points, &before);
		gpiolcd_terminal_name_codes(&screen);
		gpiolcd_transcribe(&screen, text);

		send("\e[?8000h\f");
		send(text);
		gpiolcd_render(&screen, slot_points, &after);
		EXPECT_EQ(before.codes[0], after.codes[0]) TH_LOG("ROM %d", i / 256);
	}
}

TEST(lcd_light)
{
	static const char letters[] = "+-*I";
	static const enum gpiolcd_light_request requests[] = {
		GPIOLCD_LIGHT_ON, GPIOLCD_LIGHT_OFF, GPIOLCD_LIGHT_FLASH, GPIOLCD_LIGHT_OFF,
	};

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		struct gpiolcd_screen own = { .text = { .columns = 16, .rows = 2 } };
		struct gpiolcd_terminal parser = {};

		for (const char *byte = "\e[L"; *byte; byte++)
			gpiolcd_terminal_put(&parser, &own, *byte);
		EXPECT_EQ(GPIOLCD_LIGHT_AS_IT_IS, parser.light);
		gpiolcd_terminal_put(&parser, &own, letters[i]);
		EXPECT_EQ(requests[i], parser.light);
	}
}

TEST(kana_read_back_as_they_were_written)
{
	start(10, 1);
	screen.text.rom = GPIOLCD_ROM_A00;
	send("ガラパ");
	EXPECT_EQ(5, screen.x);
	EXPECT_STREQ("ガラパ|", rows());
}

TEST(lcd_shift_display)
{
	start(10, 4);
	send("\e[LL\e[LL\e[LL\e[LR");
	EXPECT_EQ(2, screen.shift);
}

TEST(lcd_define_glyph)
{
	start(10, 4);
	send("\e[LG7011f;\a");
	EXPECT_EQ(0, memcmp("\x01\x1f\0\0\0\0\0", screen.user_glyphs[7], 8));
	EXPECT_EQ(GPIOLCD_RAW | 7, screen.cells[0]);
}

static char *add_some(char *end, int most, int first, int last)
{
	for (int count = random() % (most + 1); count; count--)
		*end++ = first + random() % (last - first + 1);

	return end;
}

/* A well-formed sequence of ECMA-48 that means nothing to us */
static void make_unknown_sequence(char *end)
{
	*end++ = '\e';
	switch (random() % 3) {
	case 0:
		*end++ = '[';
		end = add_some(end, 60, '0', '?');
		end = add_some(end, 2, ' ', '/');
		*end++ = "cgimnpqtxyz{|}~"[random() % 15];
		break;
	case 1:
		*end++ = "]PX^_"[random() % 5];
		*end++ = '0';
		end = add_some(end, 200, ' ', 0xff);
		end = stpcpy(end, "\e\\");
		break;
	default:
		*end++ = " #$%*+"[random() % 6];
		end = add_some(end, 2, ' ', '/');
		*end++ = '0' + random() % ('~' - '0' + 1);
	}
	*end = '\0';
}

TEST(an_unknown_sequence_is_skipped_whole)
{
	for (int round = 0; round < 20000; round++) {
		char sequence[256];

		make_unknown_sequence(sequence);
		start(10, 2);
		send("a");
		send(sequence);
		send("b");
		ASSERT_STREQ("ab||", rows());
	}
}

TEST(the_screen_holds_the_last_rows_of_any_plain_text)
{
	for (int round = 0; round < 2000; round++) {
		int columns = 2 + random() % 39, height = 1 << random() % 3, count = 0;
		char wrapped[64][42], wanted[200] = "";

		start(columns, height);
		for (int line = random() % 8; line >= 0; line--) {
			char text[130] = "x";
			int length = add_some(text + 1, 3 * columns, 'a', 'z') - text;

			send(text);
			send(random() % 2 ? "\n" : "\r\n");
			for (int at = 0; at < length; at += columns)
				snprintf(wrapped[count++], 42, "%.*s", columns, text + at);
		}

		for (int row = max(count - height, 0); row < max(count, height); row++)
			sprintf(wanted + strlen(wanted), "%s|", row < count ? wrapped[row] : "");
		ASSERT_STREQ(wanted, rows());
	}
}

TEST_HARNESS_MAIN
