// SPDX-License-Identifier: GPL-2.0-only
/* A character display's own node. text/terminal.c has the escape sequences. */

#include <signal.h>
#include <sys/stat.h>

#include "fixtures.h"

#define NODE	"/dev/gpiolcd/gpiolcd-wp1602d"

PANEL(wp1602d, "wp1602d");

static const char *read_rows(int fd)
{
	static char text[512];
	ssize_t size = pread(fd, text, sizeof(text) - 1, 0);

	text[size < 0 ? 0 : size] = '\0';

	return text;
}

TEST_F(panel, it_shares_the_screen_and_the_cursor_with_dev_lcd)
{
	int node = open(NODE, O_RDWR);

	say(d, "ab");
	dprintf(node, "cd\nЖ");
	say(d, "e\r\n");
	dprintf(node, "A\e[LC");
	EXPECT_STREQ("Abcd|Жe", glass_text(d));
	EXPECT_TRUE(d->report.glass.underline);
	EXPECT_STREQ("Abcd            \nЖe              \n", read_rows(node));

	/* charlcd did not switch the cursor on, and must still switch it off. */
	say(d, "\e[Lc");
	EXPECT_FALSE(settle(d)->glass.underline);
	close(node);
}

TEST_F(panel, an_opener_that_moves_has_its_own_cursor_until_it_closes)
{
	int one = open(NODE, O_WRONLY), two = open(NODE, O_WRONLY);

	say(d, "\f\e[LC");
	dprintf(one, "\e[1;5H");
	dprintf(two, "\e[Lx4y1;");
	say(d, "lcd");
	dprintf(one, "one");
	dprintf(two, "two");
	EXPECT_STREQ("lcd one|    two", glass_text(d));
	EXPECT_EQ(16 + 7, d->report.glass.cursor);
	say(d, "!");
	EXPECT_EQ(4, settle(d)->glass.cursor);

	close(one);
	say(d, "?");
	EXPECT_STREQ("lcd!one?|    two", glass_text(d));
	close(two);
}

TEST_F(panel, size_mode_and_fsync)
{
	int node = open(NODE, O_WRONLY);
	struct winsize size;
	struct stat info;

	ASSERT_EQ(0, ioctl(node, TIOCGWINSZ, &size));
	EXPECT_EQ(16, size.ws_col);
	EXPECT_EQ(2, size.ws_row);
	ASSERT_EQ(0, fstat(node, &info));
	EXPECT_EQ(S_IFCHR | 0660, info.st_mode);

	dprintf(node, "\fZ");
	ASSERT_EQ(0, fsync(node));
	EXPECT_EQ('Z', look(d)->glass.codes[0]);
	close(node);
}

TEST_F(panel, half_an_escape_or_character_belongs_to_its_opener)
{
	int one = open(NODE, O_WRONLY), two = open(NODE, O_WRONLY), three = open(NODE, O_WRONLY);

	dprintf(one, "\e[2;");
	dprintf(two, "\xd0");
	dprintf(three, "a\e]0;never ended");
	close(three);
	dprintf(two, "\xb6");
	dprintf(one, "3Hb");
	EXPECT_STREQ("aж|  b", glass_text(d));

	/* A last byte shows at once, and may still turn out to be the first of several. */
	dprintf(one, "\xc2");
	EXPECT_STREQ("aж|  b*", glass_text(d));
	dprintf(one, "\xa7\xa7\xd7");
	close(one);
	close(two);
	EXPECT_STREQ("aж|  b§§*", glass_text(d));
}

TEST_F(panel, writes_are_never_mixed)
{
	int node = open(NODE, O_RDONLY), status;

	for (char letter = 'a'; letter <= 'c'; letter++) {
		char text[4096];

		if (fork())
			continue;

		memset(text, letter, sizeof(text));
		text[0] = '\f';
		for (int i = 0; i < 100; i++)
			if (write(open(NODE, O_WRONLY), text, sizeof(text)) != sizeof(text))
				_exit(1);
		_exit(0);
	}

	/* 4095 letters leave the last cell empty. */
	for (int ended = 0; ended < 3; usleep(300)) {
		const char *rows = read_rows(node);
		const char same[] = { rows[0], '\n', '\0' };

		ASSERT_EQ(rows[0] == ' ' ? 34 : 32, strspn(rows, same));
		if (waitpid(-1, &status, WNOHANG) > 0) {
			EXPECT_EQ(0, status);
			ended++;
		}
	}
	close(node);
}

static void ignore(int signal)
{
}

TEST_F(panel, a_long_write_can_be_interrupted)
{
	const size_t size = 1 << 29;
	void *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	ssize_t written;

	ASSERT_TRUE(display_open_node(d));
	signal(SIGALRM, ignore);
	ualarm(50000, 0);
	written = write(d->fd, zeros, size);
	EXPECT_LT(0, written);
	EXPECT_GT(size / 2, written);
	EXPECT_EQ(-1, write(d->fd, (char *)zeros - 1 - (size_t)zeros, 1));
}

TEST_F(panel, calls_fail_cleanly_after_an_unbind)
{
	struct winsize size;
	char byte;

	ASSERT_TRUE(display_open_node(d));
	say(d, "\e[L*\xd0");
	ASSERT_EQ(0, display_bind(d, "unbind"));
	EXPECT_NE(0, access(NODE, F_OK));
	ASSERT_EQ(0, display_bind(d, "bind"));

	EXPECT_TRUE(write(d->fd, "x", 1) < 0 && errno == ENODEV);
	EXPECT_TRUE(read(d->fd, &byte, 1) < 0 && errno == ENODEV);
	EXPECT_TRUE(fsync(d->fd) < 0 && errno == ENODEV);
	EXPECT_TRUE(ioctl(d->fd, TIOCGWINSZ, &size) < 0 && errno == ENODEV);
	EXPECT_TRUE(display_open_node(d) && exercise(d));
}

TEST_F(panel, a_second_display_has_only_its_own_node)
{
	static struct display other;

	display_prepare(&other, "wp1602d,node=lcd,pin_en=30,pin_rs=31,pin_d4=32,pin_d5=33,"
			"pin_d6=34,pin_d7=35", NULL);
	other.plug.socket = 1;
	ASSERT_TRUE(display_start(&other));
	EXPECT_STREQ("1", first_line("%s/charlcd", d->path));
	EXPECT_STREQ("0", first_line("%s/charlcd", other.path));

	say(d, "first");
	say(&other, "second");
	EXPECT_STREQ("first|", glass_text(d));
	EXPECT_STREQ("second|", glass_text(&other));
	display_unplug(&other);
	EXPECT_TRUE(exercise(d));
}

TEST_HARNESS_MAIN
