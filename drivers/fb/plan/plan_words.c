// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip scans 32 of its 64 rows of RAM. A 128x64 glass is one of 256x32, folded:
 *
 *	                  words 0 to 7    words 8 to 15
 *	row start + 0     glass row 0     glass row 32
 *	row start + 31    glass row 31    glass row 63
 *
 * A picture that has moved up or down is followed by moving the start, so only the rows
 * that come into view are written. No source says that the scan wraps round the end of
 * RAM, so the start stays within 0 to 32, and goes back to the far end when it runs out.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan_words.h"

#define GPIOLCD_LAST_START	(GPIOLCD_RAM_ROWS - GPIOLCD_SCANNED_ROWS)

/* What each step costs, in bytes. A seek costs no more than a word, so no gap is rewritten. */
#define GPIOLCD_WORD_COST	2
#define GPIOLCD_SEEK_COST	2
#define GPIOLCD_SHOW_COST	2

static unsigned int gpiolcd_row_words(const struct gpiolcd_words *words)
{
	return words->width / GPIOLCD_WORD_DOTS * (words->height / GPIOLCD_SCANNED_ROWS);
}

static void gpiolcd_words_fold(struct gpiolcd_words *words, const __le16 *frame)
{
	unsigned int across = words->width / GPIOLCD_WORD_DOTS, y;

	for (y = 0; y < words->height; y++)
		memcpy(&words->wanted[y % GPIOLCD_SCANNED_ROWS][y / GPIOLCD_SCANNED_ROWS * across],
		       frame + y * across, across * sizeof(*frame));
}

static bool gpiolcd_word_is_right(const struct gpiolcd_words *words, unsigned int ram_row,
				  unsigned int row, unsigned int word)
{
	return (words->known & BIT_ULL(ram_row)) &&
	       words->ram[ram_row][word] == words->wanted[row][word];
}

static bool gpiolcd_row_is_right(const struct gpiolcd_words *words, unsigned int ram_row,
				 unsigned int row)
{
	/*
	 * Most rows that differ do so in their first word, so checking it often saves the
	 * memcmp().
	 */
	return gpiolcd_word_is_right(words, ram_row, row, 0) &&
	       !memcmp(words->ram[ram_row], words->wanted[row], sizeof(words->wanted[row]));
}

/* The bytes that it takes to write the frame at @start */
static unsigned int gpiolcd_words_cost(const struct gpiolcd_words *words, unsigned int start)
{
	unsigned int count = gpiolcd_row_words(words), cost = 0, row, word;

	for (row = 0; row < GPIOLCD_SCANNED_ROWS; row++) {
		bool addressed = false;

		for (word = 0; word < count; word++) {
			bool is_wrong = !gpiolcd_word_is_right(words, start + row, row, word);

			if (is_wrong)
				cost += GPIOLCD_WORD_COST + (addressed ? 0 : GPIOLCD_SEEK_COST);
			addressed = is_wrong;
		}
	}

	return cost;
}

/* How many rows in view would be right, had the picture moved up by @shift */
static unsigned int gpiolcd_rows_kept(const struct gpiolcd_words *words, int shift)
{
	int row = max(-shift, 0), end = GPIOLCD_SCANNED_ROWS - max(shift, 0);
	unsigned int kept = 0;

	for (; row < end; row++)
		kept += gpiolcd_row_is_right(words, words->start + row + shift, row);

	return kept;
}

/* The rows by which the picture has most likely moved up, or down if negative */
static int gpiolcd_find_shift(const struct gpiolcd_words *words)
{
	unsigned int most = gpiolcd_rows_kept(words, 0);
	int distance, best = 0;

	/* A shift can keep only the rows that stay in view. */
	for (distance = 1; distance + most < GPIOLCD_SCANNED_ROWS; distance++) {
		unsigned int up = gpiolcd_rows_kept(words, distance);
		unsigned int down = gpiolcd_rows_kept(words, -distance);

		if (max(up, down) > most) {
			best = up >= down ? distance : -distance;
			most = max(up, down);
		}
	}

	return best;
}

static unsigned int gpiolcd_choose_start(const struct gpiolcd_words *words)
{
	unsigned int row_cost = GPIOLCD_SEEK_COST + GPIOLCD_WORD_COST * gpiolcd_row_words(words);
	int shift = gpiolcd_find_shift(words), start = words->start + shift;
	unsigned int staying;

	if (!shift)
		return words->start;

	staying = gpiolcd_words_cost(words, words->start);
	if (start >= 0 && start <= GPIOLCD_LAST_START)
		return gpiolcd_words_cost(words, start) + GPIOLCD_SHOW_COST < staying ?
		       start : words->start;

	/*
	 * The start has reached an end of RAM. Going back to the other end costs up to a whole
	 * frame, but makes room for the next scrolls. It is worth it if each of those will
	 * save something, which it does if staying costs more than writing only the new rows.
	 */
	if (staying <= abs(shift) * row_cost)
		return words->start;

	return shift > 0 ? 0 : GPIOLCD_LAST_START;
}

static void gpiolcd_write_row(struct gpiolcd_words *words, unsigned int ram_row, unsigned int row)
{
	unsigned int count = gpiolcd_row_words(words), word;
	bool addressed = false;

	for (word = 0; word < count; word++) {
		if (gpiolcd_word_is_right(words, ram_row, row, word)) {
			addressed = false;
			continue;
		}

		if (!addressed)
			words->seek(words, ram_row, word);
		addressed = true;
		words->write(words, words->wanted[row][word]);
		words->ram[ram_row][word] = words->wanted[row][word];
	}

	words->known |= BIT_ULL(ram_row);
}

/* Makes the chip show @frame. Rows are written before they come into view. */
void gpiolcd_words_flush(struct gpiolcd_words *words, const __le16 *frame)
{
	unsigned int start, row;

	gpiolcd_words_fold(words, frame);
	start = gpiolcd_choose_start(words);

	for (row = 0; row < GPIOLCD_SCANNED_ROWS; row++)
		if (!gpiolcd_row_is_right(words, start + row, row))
			gpiolcd_write_row(words, start + row, row);

	if (start != words->start)
		words->show(words, words->start, start);
	words->start = start;
}
EXPORT_SYMBOL_GPL(gpiolcd_words_flush);
