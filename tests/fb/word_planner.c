// SPDX-License-Identifier: GPL-2.0-only
/* The ST7920's planner, on a chip of this file's own with a glass of 128x64. */

#include <stdlib.h>

#include "fb/plan/plan_words.h"
#include "unit.h"

#define ACROSS	8
#define DOWN	64

static struct gpiolcd_words words;
static u16 ram[64][16], old[DOWN][ACROSS], new[DOWN][ACROSS];
static int start, at_row, at_word, sent, disturbed;

static const u16 *glass_row(int y)
{
	return &ram[start + y % 32][y / 32 * ACROSS];
}

static void count(int bytes)
{
	sent += bytes;
	for (int y = 0; y < DOWN; y++)
		disturbed += !memcmp(old[y], new[y], sizeof(old[y])) &&
			     memcmp(glass_row(y), new[y], sizeof(old[y]));
}

static void seek(struct gpiolcd_words *unused, unsigned int row, unsigned int word)
{
	at_row = row;
	at_word = word;
	sent += 2;
}

static void store(struct gpiolcd_words *unused, __le16 dots)
{
	ram[at_row][at_word++] = dots;
	count(2);
}

static void show(struct gpiolcd_words *unused, unsigned int from, unsigned int to)
{
	start = to;
	count(2);
}

/* Returns the bytes that it took to show the new frame, or -1 if the glass is wrong. */
static int flush(void)
{
	sent = 0;
	gpiolcd_words_flush(&words, new[0]);
	memcpy(old, new, sizeof(old));
	for (int y = 0; y < DOWN; y++)
		if (memcmp(glass_row(y), new[y], sizeof(new[y])))
			return -1;

	return sent;
}

static void begin(void)
{
	words = (struct gpiolcd_words){ seek, store, show, 16 * ACROSS, DOWN };
	memset(ram, 0, sizeof(ram));
	memset(old, 0, sizeof(old));
	memset(new, 0, sizeof(new));
	start = 0;
	disturbed = 0;
	flush();
}

/* The fewest bytes that write the new frame at a row of RAM. No gap is cheaper than a seek. */
static int fewest_at(int first)
{
	int bytes = first == start ? 0 : 2;

	for (int row = 0; row < 32; row++) {
		bool is_in_a_run = false;

		for (int word = 0; word < 16; word++) {
			bool is_wrong = !(words.known >> (first + row) & 1) ||
					ram[first + row][word] !=
					new[row + word / 8 * 32][word % 8];

			bytes += is_wrong ? (is_in_a_run ? 2 : 4) : 0;
			is_in_a_run = is_wrong;
		}
	}

	return bytes;
}

/* Moves the rows from @top up to @end up, and fills the gap with noise of @length words. */
static void scroll(int top, int end, int by, int length)
{
	for (int y = top; y < end; y++)
		for (int x = 0; x < ACROSS; x++)
			new[y][x] = y + by >= top && y + by < end ? old[y + by][x] :
								    (x < length) * random();
}

TEST(a_sprite_never_sends_the_start_to_the_far_end)
{
	begin();
	for (int line = 0; line < 6; line++) {
		scroll(0, DOWN, 8, ACROSS);
		flush();
	}

	memset(new, 0, sizeof(new));
	for (int y = 0; y < 12; y++)
		new[10 + y][3] = random();
	flush();
	ASSERT_EQ(0, start);

	/* A heal */
	words.known = 0;
	flush();
	scroll(0, DOWN, -1, 0);
	EXPECT_EQ(52, flush());
}

TEST(a_scroll_of_the_whole_glass_is_optimal)
{
	for (int round = 0; round < 40; round++) {
		int by = 1 + random() % 16, fewest = INT_MAX;

		begin();
		scroll(0, DOWN, DOWN, ACROSS);
		flush();
		scroll(0, DOWN, by, ACROSS);
		for (int first = 0; first <= 32; first++)
			fewest = min(fewest, fewest_at(first));
		ASSERT_EQ(fewest, flush());
		ASSERT_EQ(by, start);
	}
}

TEST(text_goes_on_scrolling_round_a_fixed_line)
{
	for (int top = 0; top <= 8; top += 8) {
		int ours = 0, staying = 0;

		begin();
		scroll(0, DOWN, DOWN, ACROSS);
		flush();
		for (int line = 0; line < 20; line++) {
			scroll(top, top + DOWN - 8, 8, ACROSS);
			staying += fewest_at(start);
			ours += flush();
		}
		EXPECT_EQ(0, disturbed);
		EXPECT_GT(staying * 2 / 3, ours);
	}
}

TEST(it_never_sends_more_than_not_scrolling_would)
{
	int moves = 0;

	for (int history = 0; history < 25; history++) {
		int top = random() % 2 * 8, end = DOWN - random() % 2 * 8, saved = 0;

		begin();
		for (int step = 0; step < 24; step++) {
			int before = start, staying, bytes;

			if (random() % 8 == 0)
				scroll(0, DOWN, DOWN, random() % 3);
			else
				scroll(top, end, random() % 20 - 6, random() % (ACROSS + 1));
			if (random() % 10 == 0)
				words.known = 0;

			staying = fewest_at(start);
			bytes = flush();
			saved += staying - bytes;
			moves += start != before;

			ASSERT_LE(0, bytes);
			ASSERT_LE(0, saved);
			ASSERT_GE(start == 0 || start == 32 ? 2 * staying : staying, bytes);
			ASSERT_EQ(0, disturbed);
		}
	}
	EXPECT_LT(100, moves);
}

TEST_HARNESS_MAIN
