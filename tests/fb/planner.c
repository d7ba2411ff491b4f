// SPDX-License-Identifier: GPL-2.0-only
/* The planners against the true optimum, which a breadth-first search finds on small cases. */

#include <stdlib.h>

#include "fb/plan/plan_pages.h"
#include "fb/plan/plan_rows.h"
#include "unit.h"

#define COLUMNS	4

/* A chip on one page of four columns, each holding 0 or 1: the column counter, then the RAM */
static int chip_after(int chip, int step)
{
	int column = chip >> COLUMNS, ram = chip & 15;

	if (step >= 2)
		return (step - 2) << COLUMNS | ram;
	if (column == COLUMNS)
		return chip;

	return (column + 1) << COLUMNS | (ram & ~(1 << column)) | step << column;
}

static int fewest_page_cycles(int left, int right, int want_left, int want_right)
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
			int next = (chips & 1 ? chip_after(l, step) : l) * 80 +
				   (chips & 2 ? chip_after(r, step) : r);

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
					      step == GPIOLCD_STEP_DATA ? value : value + 2);
	cycles++;
}

TEST(pages_stay_near_the_optimum)
{
	static struct gpiolcd_pages pages;
	int ours = 0, best = 0, exact = 0, worst = 0;

	for (int round = 0; round < 1000; round++) {
		int want[2] = { random() % 16, random() % 16 }, fewest;
		__le64 frame[2 * COLUMNS];

		pages = (struct gpiolcd_pages){ send_to_chips, 2, COLUMNS, 32, .known = true };
		for (int i = 0; i < 2; i++) {
			pages.counter[i].column = random() % COLUMNS;
			chips[i] = pages.counter[i].column << COLUMNS | random() % 16;
		}
		/* A fixed second page keeps a scroll from paying. */
		for (int x = 0; x < 2 * COLUMNS; x++) {
			pages.ram[x] = 0xff00 | (chips[x / COLUMNS] >> x % COLUMNS & 1);
			frame[x] = htole64(0xff00 | (want[x / COLUMNS] >> x % COLUMNS & 1));
		}

		fewest = fewest_page_cycles(chips[0], chips[1], want[0], want[1]);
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
	EXPECT_EQ(4424, best);
	EXPECT_GE(4567, ours);
	EXPECT_GE(3, worst);
}

/* Two KS0108s in time: a strobe takes 1, and leaves its chips busy for BUSY. */
#define BUSY	10

static struct {
	int page, column, steps, ready_at;
	u8 ram[64][8];
} timed[2];
static int bus_free_at;

static void send_in_time(struct gpiolcd_pages *pages, unsigned int mask,
			 enum gpiolcd_page_step step, u8 value)
{
	for (int i = 0; i < 2; i++)
		if (mask >> i & 1)
			bus_free_at = max(bus_free_at, timed[i].ready_at);

	for (int i = 0; i < 2; i++) {
		if (!(mask >> i & 1))
			continue;
		if (step == GPIOLCD_STEP_DATA)
			timed[i].ram[timed[i].column++][timed[i].page] = value;
		if (step == GPIOLCD_STEP_COLUMN)
			timed[i].column = value;
		if (step == GPIOLCD_STEP_PAGE)
			timed[i].page = value;
		timed[i].steps++;
		timed[i].ready_at = bus_free_at + BUSY;
	}
	bus_free_at++;
}

TEST(chips_take_turns_whatever_the_shape_of_the_change)
{
	static struct gpiolcd_pages pages;

	for (int round = 0; round < 2000; round++) {
		union {
			__le64 words[128];
			u8 bytes[128][8];
		} frame = {};

		pages = (struct gpiolcd_pages){ send_in_time, 2, 64, 64, .known = true };
		memset(timed, 0, sizeof(timed));
		bus_free_at = 0;

		/* Patches of noise, or of solid ink, which both chips can take at once */
		for (int patch = random() % 6; patch >= 0; patch--) {
			int left = random() % 128, right = left + random() % (128 - left);
			int top = random() % 8, bottom = top + random() % (8 - top);
			bool solid = random() % 2;

			for (int x = left; x <= right; x++)
				for (int page = top; page <= bottom; page++)
					frame.bytes[x][page] = solid ? 0xff : random();
		}

		gpiolcd_pages_flush(&pages, frame.words);
		ASSERT_EQ(0, pages.start_line);
		ASSERT_EQ(0, memcmp(timed[0].ram, frame.bytes[0], sizeof(timed[0].ram)));
		ASSERT_EQ(0, memcmp(timed[1].ram, frame.bytes[64], sizeof(timed[1].ram)));
		ASSERT_GE(max(timed[0].steps, timed[1].steps) * BUSY * 115 / 100, bus_free_at);
	}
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

/*
 * Tries every set of bytes that covers the wrong ones. Each run needs a seek, but for
 * one at @at, unless that is the first byte, where a band of rows begins.
 */
static int fewest_row_cycles(unsigned int wrong, int at)
{
	int fewest = INT_MAX;

	for (unsigned int set = 0; set < 1 << BYTES; set++) {
		int cost = hweight32(set) + 5 * hweight32(set & ~(set << 1) & ~(at ? 1 << at : 0));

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

TEST(reserved_bytes_are_in_ram_that_is_there_and_is_never_shown)
{
	static const struct {
		int stride, ram_size, address, ram_left;
	} cases[] = {
		{ 30, 1920, 2046, 1920 }, { 30, 1921, 2046, 1920 }, { 30, 1922, 1920, 1920 },
		{ 30, 6144, 6142, 6142 }, { 40, 2560, 4094, 2560 }, { 32, 8192, 8190, 8190 },
		{ 32, 2048, GPIOLCD_ROWS_UNKNOWN, 2048 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct gpiolcd_rows rows = {
			.stride = cases[i].stride, .height = 64, .ram_size = cases[i].ram_size,
		};

		EXPECT_EQ(cases[i].address, gpiolcd_rows_reserve(&rows, 2));
		EXPECT_EQ(cases[i].ram_left, rows.ram_size);
	}
}

TEST_HARNESS_MAIN
