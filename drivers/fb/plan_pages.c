// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans a flush for page-addressed chips.
 *
 * For each page, every chip gets its shortest list of steps. The lists then go
 * out in rounds, one step of each chip in a round, so that the chips take turns
 * and a page lasts as long as its longest list. Equal steps in a round are sent
 * once, and the shorter lists are spread out to make as many equal as can be.
 */

#include <asm/byteorder.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/string.h>

#include "plan_pages.h"

#define UNKNOWN		(-1)
#define NO_STEP		0xffff

/* With fewer wrong bytes than this, the search for a scroll cannot pay. */
#define SEARCH_MIN_BYTES	3

/* One way of sending a frame, which may be only costed */
struct attempt {
	struct gpiolcd_pages *pages;
	const __le64 *frame;
	unsigned int start_line;
	struct gpiolcd_page_counter counter[GPIOLCD_PAGES_MAX_CHIPS];
};

static u16 step_of(enum gpiolcd_page_step step, u8 value)
{
	return step << 8 | value;
}

/* What a column's RAM must hold for the frame to show at this start line */
static u64 wanted_column(const struct attempt *a, unsigned int column)
{
	u64 dots = le64_to_cpu(a->frame[column]);

	return a->pages->rows == 64 ? rol64(dots, a->start_line) : rol32(dots, a->start_line);
}

static u8 wanted_byte(const struct attempt *a, unsigned int chip, unsigned int x, int page)
{
	return wanted_column(a, chip * a->pages->columns + x) >> page * 8;
}

/* A bit for each of a chip's columns that is wrong in this page */
static u64 wrong_columns(const struct attempt *a, unsigned int chip, int page)
{
	const struct gpiolcd_pages *p = a->pages;
	u64 wrong = 0;
	unsigned int x;

	for (x = 0; x < p->columns; x++)
		if (!p->known || wanted_byte(a, chip, x, page) !=
					 (u8)(p->ram[chip * p->columns + x] >> page * 8))
			wrong |= BIT_ULL(x);

	return wrong;
}

/* Adds the columns where this chip can take another chip's byte without harm. */
static u64 add_free_rides(const struct attempt *a, const u64 *wrong, unsigned int chip, int page)
{
	u64 columns = wrong[chip];
	unsigned int other, x;

	for (other = 0; other < a->pages->chips && columns; other++)
		for (x = 0; x < a->pages->columns; x++)
			if ((wrong[other] & ~columns & BIT_ULL(x)) &&
			    wanted_byte(a, other, x, page) == wanted_byte(a, chip, x, page))
				columns |= BIT_ULL(x);

	return columns;
}

/* The first column of a run, allowing for one that wraps round */
static unsigned int run_start(const struct gpiolcd_pages *p, u64 columns)
{
	u64 starts = columns & ~(columns << 1);

	if (p->wraps && (columns & BIT_ULL(p->columns - 1)) && starts != 1)
		starts &= ~1ULL;

	return __ffs64(starts);
}

/* Lists the steps that write @columns, and moves @at as they would. Returns how many. */
static unsigned int list_steps(const struct attempt *a, unsigned int chip, int page, u64 columns,
			       bool from_counter, struct gpiolcd_page_counter *at)
{
	struct gpiolcd_pages *p = a->pages;
	struct gpiolcd_page_choice *steps = p->steps[chip];
	unsigned int count = 0, x;
	u16 step;

	if (!columns)
		return 0;

	if (at->page != page) {
		step = step_of(GPIOLCD_STEP_PAGE, page);
		steps[count++] = (struct gpiolcd_page_choice){ step, step };
		at->page = page;
	}

	if (from_counter && at->column != UNKNOWN && (columns & BIT_ULL(at->column)))
		x = at->column;
	else
		x = run_start(p, columns);

	for (; columns; x = (x + 1) % p->columns) {
		if (!(columns & BIT_ULL(x)))
			continue;
		columns &= ~BIT_ULL(x);

		if (at->column != (int)x) {
			step = step_of(GPIOLCD_STEP_COLUMN, x + p->offset[chip]);
			steps[count] = (struct gpiolcd_page_choice){ step, step };
			/* A gap of one costs the same to bridge as to jump. */
			if (x && at->column == (int)x - 1)
				steps[count].other = wanted_byte(a, chip, x - 1, page);
			count++;
		}

		step = step_of(GPIOLCD_STEP_DATA, wanted_byte(a, chip, x, page));
		steps[count++] = (struct gpiolcd_page_choice){ step, step };
		at->column = x + 1 < p->columns ? (int)x + 1 : p->wraps ? 0 : UNKNOWN;
	}

	return count;
}

static u16 common_step(struct gpiolcd_page_choice a, struct gpiolcd_page_choice b)
{
	if (a.first == b.first || a.first == b.other)
		return a.first;

	return a.other == b.first || a.other == b.other ? a.other : NO_STEP;
}

/*
 * Spreads a chip's @count steps over the leader's @rounds, keeping their order
 * and sharing as many as possible. shared[i][k] is the most that steps i onward
 * can share when the chip has sat out k rounds so far.
 */
static void line_up(struct gpiolcd_pages *p, struct gpiolcd_page_choice *steps, unsigned int count,
		    struct gpiolcd_page_choice *leader, unsigned int rounds)
{
	struct gpiolcd_page_choice own[GPIOLCD_PAGES_MAX_STEPS];
	int slack = rounds - count, i, k;

	memcpy(own, steps, count * sizeof(*own));
	memset(steps, 0xff, rounds * sizeof(*steps));
	memset(p->shared[count], 0, slack + 1);

	for (i = count - 1; i >= 0; i--) {
		for (k = slack; k >= 0; k--) {
			u8 now = p->shared[i + 1][k] +
				 (common_step(own[i], leader[i + k]) != NO_STEP);
			u8 later = k < slack ? p->shared[i][k + 1] : 0;

			p->shared[i][k] = now > later ? now : later;
		}
	}

	for (i = 0, k = 0; i < (int)count;) {
		u16 common = common_step(own[i], leader[i + k]);
		bool shares = common != NO_STEP;

		if (p->shared[i][k] != p->shared[i + 1][k] + shares) {
			k++;
			continue;
		}

		if (shares) {
			own[i] = (struct gpiolcd_page_choice){ common, common };
			leader[i + k] = own[i];
		}
		steps[i + k] = own[i];
		i++;
	}
}

/* Returns the cycles that a step costs. */
static unsigned int emit(struct gpiolcd_pages *p, unsigned int chips, u16 step, bool send)
{
	if (send)
		p->send(p, chips, step >> 8, step);

	return p->exclusive ? hweight32(chips) : 1;
}

static unsigned int run_round(struct gpiolcd_pages *p, unsigned int round, bool send)
{
	unsigned int done = 0, cycles = 0, chip, other;

	for (chip = 0; chip < p->chips; chip++) {
		u16 step = p->steps[chip][round].first;
		unsigned int chips = 0;

		if (step == NO_STEP || (done & BIT(chip)))
			continue;

		for (other = chip; other < p->chips; other++)
			if (p->steps[other][round].first == step)
				chips |= BIT(other);
		cycles += emit(p, chips, step, send);
		done |= chips;
	}

	return cycles;
}

/*
 * With @in_step the chips ignore where their counters stand and take each
 * other's harmless bytes, which pays when they show much the same.
 */
static unsigned int run_page(const struct attempt *a, int page, const u64 *wrong, bool in_step,
			     struct gpiolcd_page_counter *counter, bool send)
{
	unsigned int count[GPIOLCD_PAGES_MAX_CHIPS] = {}, leader = 0, cycles = 0, chip, round;
	struct gpiolcd_pages *p = a->pages;

	for (chip = 0; chip < p->chips; chip++) {
		u64 columns = in_step ? add_free_rides(a, wrong, chip, page) : wrong[chip];

		count[chip] = list_steps(a, chip, page, columns, !in_step, &counter[chip]);
		if (count[chip] > count[leader])
			leader = chip;
	}

	for (chip = 0; chip < p->chips; chip++)
		if (chip != leader)
			line_up(p, p->steps[chip], count[chip], p->steps[leader], count[leader]);

	for (round = 0; round < count[leader]; round++)
		cycles += run_round(p, round, send);

	return cycles;
}

static unsigned int cost_page(const struct attempt *a, int page, const u64 *wrong, bool in_step)
{
	struct gpiolcd_page_counter counter[GPIOLCD_PAGES_MAX_CHIPS];

	memcpy(counter, a->counter, sizeof(counter));

	return run_page(a, page, wrong, in_step, counter, false);
}

/* Costing both ways takes longer than a busy time, so only similar neighbours get it. */
static bool better_in_step(const struct attempt *a, int page, const u64 *wrong)
{
	unsigned int chip, x, needed = 0, equal = 0;

	for (chip = 1; chip < a->pages->chips; chip++) {
		u64 columns = wrong[chip] && wrong[chip - 1] ? wrong[chip] | wrong[chip - 1] : 0;

		for (; columns; columns &= columns - 1, needed++) {
			x = __ffs64(columns);
			equal += wanted_byte(a, chip, x, page) == wanted_byte(a, chip - 1, x, page);
		}
	}

	return equal && 8 * equal >= needed &&
	       cost_page(a, page, wrong, true) < cost_page(a, page, wrong, false);
}

/* A word in which byte n is not zero if page n is wrong anywhere */
static u64 wrong_pages(const struct attempt *a)
{
	const struct gpiolcd_pages *p = a->pages;
	u64 wrong = p->known ? 0 : ~0ULL;
	unsigned int column;

	for (column = 0; column < p->chips * p->columns; column++)
		wrong |= wanted_column(a, column) ^ p->ram[column];

	return wrong;
}

static unsigned int run_frame(struct gpiolcd_pages *p, const __le64 *frame, unsigned int start_line,
			      bool send)
{
	struct attempt a = { .pages = p, .frame = frame, .start_line = start_line };
	unsigned int page_count = p->rows / 8, first = 0, cycles = 0, chip, i;
	u64 pages = wrong_pages(&a);

	memcpy(a.counter, p->counter, sizeof(a.counter));

	if (!p->known || start_line != p->start_line)
		cycles += emit(p, BIT(p->chips) - 1, step_of(GPIOLCD_STEP_START_LINE, start_line),
			       send);

	/* Begin with a page that a chip is already on. */
	for (chip = 0; chip < p->chips; chip++)
		if (a.counter[chip].page != UNKNOWN &&
		    wrong_columns(&a, chip, a.counter[chip].page))
			first = a.counter[chip].page;

	for (i = 0; i < page_count; i++) {
		unsigned int page = (first + i) % page_count;
		u64 wrong[GPIOLCD_PAGES_MAX_CHIPS];

		if (!(u8)(pages >> page * 8))
			continue;

		for (chip = 0; chip < p->chips; chip++)
			wrong[chip] = wrong_columns(&a, chip, page);

		cycles += run_page(&a, page, wrong, better_in_step(&a, page, wrong), a.counter,
				   send);
	}

	if (send) {
		for (i = 0; i < p->chips * p->columns; i++)
			p->ram[i] = wanted_column(&a, i);
		memcpy(p->counter, a.counter, sizeof(a.counter));
		p->start_line = start_line;
		p->known = true;
	}

	return cycles;
}

/* Counts the bytes that would be wrong at a start line, giving up at @limit. */
static unsigned int wrong_bytes(struct gpiolcd_pages *p, const __le64 *frame,
				unsigned int start_line, unsigned int limit)
{
	const struct attempt a = { .pages = p, .frame = frame, .start_line = start_line };
	const u64 low_bits = 0x0101010101010101ULL;
	unsigned int count = 0, column;

	for (column = 0; column < p->chips * p->columns && count < limit; column++) {
		u64 wrong = wanted_column(&a, column) ^ p->ram[column];

		wrong |= wrong >> 4;
		wrong |= wrong >> 2;
		wrong |= wrong >> 1;
		count += (wrong & low_bits) * low_bits >> 56;
	}

	return count;
}

static unsigned int best_start_line(struct gpiolcd_pages *p, const __le64 *frame)
{
	unsigned int fewest = wrong_bytes(p, frame, p->start_line, ~0U);
	unsigned int best = p->start_line, line;

	if (fewest < SEARCH_MIN_BYTES)
		return best;

	/* Some start line is always slightly better for noise: ask for a real gain. */
	fewest -= fewest / 8;
	for (line = 0; line < p->rows; line++) {
		unsigned int count = wrong_bytes(p, frame, line, fewest);

		if (count < fewest) {
			fewest = count;
			best = line;
		}
	}

	if (best != p->start_line &&
	    run_frame(p, frame, best, false) >= run_frame(p, frame, p->start_line, false))
		return p->start_line;

	return best;
}

/* Makes the chips show @frame. If pages->known was cleared, everything is sent. */
void gpiolcd_pages_flush(struct gpiolcd_pages *pages, const __le64 *frame)
{
	unsigned int chip;

	if (pages->known) {
		run_frame(pages, frame, best_start_line(pages, frame), true);
		return;
	}

	for (chip = 0; chip < pages->chips; chip++)
		pages->counter[chip] = (struct gpiolcd_page_counter){ UNKNOWN, UNKNOWN };

	/* The start line stays, so that an undamaged glass does not move. */
	run_frame(pages, frame, pages->start_line, true);
}
EXPORT_SYMBOL_GPL(gpiolcd_pages_flush);
