// SPDX-License-Identifier: GPL-2.0-only
/* The planners against the true optimum, which a breadth-first search finds on small cases. */

#include <stdlib.h>

#include "fb/plan_pages.h"
#include "fb/plan_rows.h"
#include "kselftest_harness.h"

#define COLUMNS	4

/* A chip on one page of four columns, each holding 0 or 1: the column counter, then the RAM */
static int chip_after(int chip, int step, bool wraps)
{
	int column = chip >> COLUMNS, ram = chip & 15;

	if (step >= 2)
		return (step - 2) << COLUMNS | ram;
	if (column == COLUMNS)
		return chip;

	return (wraps ? (column + 1) % COLUMNS : column + 1) << COLUMNS |
	       (ram & ~(1 << column)) | step << column;
}

static int fewest_page_cycles(int left, int right, int want_left, int want_right, bool wraps)
{
	static int queue[80 * 80], cost[80 * 80];
	int head = 0, tail = 0;

	memset(cost, -1, sizeof(cost));
	queue[tail++] = left * 80 + right;
	cost[queue[0]] = 0;
	for (;; head++) {
		int at = queue[head], l = at / 80, r = at % 80;

		if ((l & 15) == want_left && (r & 15) == want_right)
			return cost[at];

		for (int move = 0; move < 3 * (2 + COLUMNS); move++) {
			int chips = move % 3 + 1, step = move / 3;
			int next = (chips & 1 ? chip_after(l, step, wraps) : l) * 80 +
				   (chips & 2 ? chip_after(r, step, wraps) : r);

			if (cost[next] < 0) {
				cost[next] = cost[at] + 1;
				queue[tail++] = next;
			}
		}
	}
}

static int chips[2], cycles;

static void send_to_chips(struct gpiolcd_pages *pages, unsigned int mask,
			  enum gpiolcd_page_step step, u8 value)
{
	if (step != GPIOLCD_STEP_DATA && step != GPIOLCD_STEP_COLUMN)
		abort();

	for (int i = 0; i < 2; i++)
		if (mask >> i & 1)
			chips[i] = chip_after(chips[i],
					      step == GPIOLCD_STEP_DATA ? value : value + 2,
					      pages->wraps);
	cycles++;
}

TEST(pages_stay_near_the_optimum)
{
	static struct gpiolcd_pages pages;
	int ours = 0, best = 0, exact = 0, worst = 0;

	for (int round = 0; round < 1000; round++) {
		int want[2] = { random() % 16, random() % 16 }, fewest;
		__le64 frame[2 * COLUMNS];

		pages = (struct gpiolcd_pages){
			send_to_chips, 2, COLUMNS, 32, round % 2, .known = true
		};
		for (int i = 0; i < 2; i++) {
			pages.counter[i].column = random() % COLUMNS;
			chips[i] = pages.counter[i].column << COLUMNS | random() % 16;
		}
		/* A fixed second page keeps a scroll from paying. */
		for (int x = 0; x < 2 * COLUMNS; x++) {
			pages.ram[x] = 0xff00 | (chips[x / COLUMNS] >> x % COLUMNS & 1);
			frame[x] = htole64(0xff00 | (want[x / COLUMNS] >> x % COLUMNS & 1));
		}

		fewest = fewest_page_cycles(chips[0], chips[1], want[0], want[1], pages.wraps);
		cycles = 0;
		gpiolcd_pages_flush(&pages, frame);
		ASSERT_EQ(want[0], chips[0] & 15);
		ASSERT_EQ(want[1], chips[1] & 15);
		ASSERT_LE(fewest, cycles);

		ours += cycles;
		best += fewest;
		exact += cycles == fewest;
		worst = cycles - fewest > worst ? cycles - fewest : worst;
	}

	TH_LOG("%d cycles for %d; %d optimal; %d over at worst", ours, best, exact, worst);
	EXPECT_GE(best * 125 / 100, ours);
	EXPECT_GE(4, worst);
}

#define BYTES	14

static u8 ram[BYTES];
static int counter;

static void seek(struct gpiolcd_rows *rows, unsigned int address)
{
	counter = address;
	cycles += 5;
}

static void store(struct gpiolcd_rows *rows, u8 byte)
{
	ram[counter++] = byte;
	cycles++;
}

/* Tries every set of bytes that covers the wrong ones. Each run but one at @at needs a seek. */
static int fewest_row_cycles(unsigned int wrong, int at)
{
	int fewest = INT_MAX;

	for (unsigned int set = 0; set < 1 << BYTES; set++) {
		int cost = hweight32(set) + 5 * hweight32(set & ~(set << 1) & ~(1 << at));

		if ((set & wrong) == wrong && cost < fewest)
			fewest = cost;
	}

	return fewest;
}

TEST(rows_are_optimal_but_for_one_seek)
{
	for (int round = 0; round < 300; round++) {
		unsigned int wrong = random() & random() & ((1 << BYTES) - 1);
		int at = random() % BYTES, fewest = fewest_row_cycles(wrong, at);
		u8 shadow[BYTES] = {}, frame[BYTES];
		struct gpiolcd_rows rows = { seek, store, NULL, 2, 7, BYTES, shadow, true, 0, at };

		for (int i = 0; i < BYTES; i++)
			frame[i] = wrong >> i & 1;
		memset(ram, 0, sizeof(ram));
		counter = at;
		cycles = 0;
		gpiolcd_rows_flush(&rows, frame);

		ASSERT_EQ(0, memcmp(ram, frame, BYTES));
		/* It goes through RAM in order, so it wastes a counter that stands further on. */
		ASSERT_GE(fewest + (wrong & ((1 << at) - 1) ? 5 : 0), cycles);
	}
}

TEST_HARNESS_MAIN
