// SPDX-License-Identifier: GPL-2.0-only
/* What a display's own node makes of controls and escape sequences. */

#include "charlcd/terminal.h"
#include "kselftest_harness.h"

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

TEST(known_sequences)
{
	static const char *const cases[][2] = {
		{ "0123456789abc", "0123456789|abc|||" },
		{ "0123456789\nabc", "0123456789|abc|||" },
		{ "1\n2\n3\n4\n", "1|2|3|4|" },
		{ "1\n2\n3\n4\n5", "2|3|4|5|" },
		{ "1\r\n2\r\n3\r\n4\r\n\r\n", "2|3|4||" },
		{ "a\tb\tc", "a       bc||||" },
		{ "abc\b\bX", "aX||||" },
		{ "long line\rab\n", "ab||||" },
		/* clear, tput cup, el, ich and dch */
		{ "old\e[H\e[J\e[3Jnew", "new||||" },
		{ "\e[3;4Hx\e[Ay\e[2Dz\e[99;99H!", "|   zy|   x|         !|" },
		{ "abcdef\e[3G\e[K\nabcdef\e[3G\e[1K", "ab|   def|||" },
		{ "abcdef\r\e[2@\nabcdef\r\e[2P", "  abcdef|cdef|||" },
		{ "\e7abc\e8X", "Xbc||||" },
		/* ls --color, and a shell's title */
		{ "\e[0m\e[01;34mdir\e[m\e[38;2;1;2;3m!", "dir!||||" },
		{ "\e]0;tïtle\aa\e]8;;url\e\\b", "ab||||" },
		/* curses */
		{ "\e[1;4rabc\b\bX", "aXc||||" },
		{ "\e[1;4r1\r\n2\r\n3\e[2H\e[Lx", "1|x|2|3|" },
		{ "1\n2\n3\n4\e[2;3r\e[3H\nx", "1|3|x|4|" },
		{ "1\n2\e[H\eMx", "x|1|2||" },
		{ "\e)0\x0elqk\x0fq\e(0x\e(Bx", "┌─┐q│x||||" },
		{ "\e[?7l0123456789abc", "012345678c||||" },
		{ "x\e[3b\e[4h\rab", "abxxxx||||" },
		/* charlcd */
		{ "\e[Lx2y1;a\e[Ll\e[Llb", "| ba|||" },
		{ "abcdef\e[Lx2;\e[Lk", "ab||||" },
		{ "ok\e[Lx18446744073709551615;\r\nnext", "ok|next|||" },
		{ "21\260C Caf\351\n", "21°C Café||||" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(10, 4);
		send(cases[i][0]);
		EXPECT_STREQ(cases[i][1], rows());
	}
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
