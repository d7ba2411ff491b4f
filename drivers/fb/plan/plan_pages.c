// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans a flush for page-addressed chips.
 *
 * Every chip gets its shortest list of steps. The lists go out in rounds, one step
 * of each chip in a round, so that one chip's busy time is free for the others.
 * Equal steps in a round are sent once.
 *
 * Chips have most in common within a page, so the rounds go page by page. But a chip
 * that would otherwise finish late runs ahead into its later pages, and the frame
 * takes hardly more rounds than the busiest chip has steps.
 */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "page_steps.h"

#define GPIOLCD_MAX_PAGES		8

/* With fewer wrong bytes than this, no scroll can save anything, so none is looked for. */
#define GPIOLCD_SEARCH_MIN_BYTES	3

/* To let chips share more bytes, a frame may take one extra round for every this many. */
#define GPIOLCD_SPARE_ROUNDS		64

/**
 * struct gpiolcd_page_work - what is to be written in one page
 * @page: the page
 * @in_step: as for gpiolcd_list_steps()
 * @columns: for each chip, a bit for each column to write
 * @count: for each chip, the steps that this takes
 */
struct gpiolcd_page_work {
	int page;
	bool in_step;
	u64 columns[GPIOLCD_PAGES_MAX_CHIPS];
	u8 count[GPIOLCD_PAGES_MAX_CHIPS];
};

/**
 * struct gpiolcd_chip_progress - how far a chip has got through a frame
 * @counter: its counters, as of the steps that have been listed
 * @listed: how many pages' steps have been listed
 * @queued: steps that are listed and not yet sent
 * @behind: steps up to the end of the current page that are not yet sent; may be negative
 * @left: steps in the whole frame that are not yet sent
 */
struct gpiolcd_chip_progress {
	struct gpiolcd_page_counter counter;
	unsigned int listed;
	int queued;
	int behind;
	int left;
};

/* One way of sending a frame. Without @send, it is only costed. */
struct gpiolcd_page_plan {
	struct gpiolcd_page_target target;
	bool send;
	unsigned int work_count;
	struct gpiolcd_page_work work[GPIOLCD_MAX_PAGES];
	struct gpiolcd_chip_progress chip[GPIOLCD_PAGES_MAX_CHIPS];
};

/* Returns the cycles that a step costs. */
static unsigned int gpiolcd_emit(struct gpiolcd_pages *p, unsigned int chips, u16 step, bool send)
{
	if (send)
		p->send(p, chips, step >> 8, step);

	return p->exclusive ? hweight32(chips) : 1;
}

/* Sends, or costs, each chip's @count entries of p->steps. */
static unsigned int gpiolcd_run_rounds(struct gpiolcd_pages *p, const unsigned int *count,
				       bool send)
{
	unsigned int rounds = gpiolcd_align_steps(p, count), cycles = 0, round, chip, other;

	for (round = 0; round < rounds; round++) {
		unsigned int done = 0;

		for (chip = 0; chip < p->chips; chip++) {
			u16 step = p->steps[chip][round].first;
			unsigned int chips = BIT(chip);

			if (step == GPIOLCD_NO_STEP || (done & chips))
				continue;

			for (other = chip + 1; other < p->chips; other++)
				if (p->steps[other][round].first == step)
					chips |= BIT(other);
			cycles += gpiolcd_emit(p, chips, step, send);
			done |= chips;
		}
	}

	return cycles;
}

/* Lists a page's steps into p->steps, moves @counters, and fills in work->count. */
static void gpiolcd_list_page(const struct gpiolcd_page_target *target,
			      struct gpiolcd_page_work *work, struct gpiolcd_page_counter *counters)
{
	struct gpiolcd_pages *p = target->pages;
	unsigned int chip;

	for (chip = 0; chip < p->chips; chip++)
		work->count[chip] = gpiolcd_list_steps(target, chip, work->page,
						       work->columns[chip], work->in_step,
						       &counters[chip], p->steps[chip]);
}

static unsigned int gpiolcd_cost_page(const struct gpiolcd_page_target *target,
				      struct gpiolcd_page_work *work,
				      const struct gpiolcd_page_counter *counters)
{
	struct gpiolcd_page_counter moved[GPIOLCD_PAGES_MAX_CHIPS];
	unsigned int count[GPIOLCD_PAGES_MAX_CHIPS], chip;

	memcpy(moved, counters, sizeof(moved));
	gpiolcd_list_page(target, work, moved);
	for (chip = 0; chip < GPIOLCD_PAGES_MAX_CHIPS; chip++)
		count[chip] = work->count[chip];

	return gpiolcd_run_rounds(target->pages, count, false);
}

/* Chips that show much the same do best in step, even if one rewrites bytes that are right. */
static void gpiolcd_plan_page(const struct gpiolcd_page_target *target,
			      struct gpiolcd_page_work *work, struct gpiolcd_page_counter *counters)
{
	struct gpiolcd_page_work in_step = { .page = work->page, .in_step = true };
	unsigned int chips = target->pages->chips, chip;

	for (chip = 0; chip < chips; chip++)
		work->columns[chip] = gpiolcd_wrong_columns(target, chip, work->page);

	if (gpiolcd_chips_look_alike(target, work->page, work->columns)) {
		for (chip = 0; chip < chips; chip++)
			in_step.columns[chip] =
				gpiolcd_shareable_columns(target, chip, work->page, work->columns);
		if (gpiolcd_cost_page(target, &in_step, counters) <
		    gpiolcd_cost_page(target, work, counters))
			*work = in_step;
	}

	gpiolcd_list_page(target, work, counters);
}

/* A word in which byte n is not zero if page n is wrong anywhere */
static u64 gpiolcd_wrong_pages(const struct gpiolcd_page_target *target)
{
	const struct gpiolcd_pages *p = target->pages;
	u64 wrong = p->known ? 0 : ~0ULL;
	unsigned int column;

	for (column = 0; column < p->chips * p->columns; column++)
		wrong |= gpiolcd_target_column(target, column) ^ p->ram[column];

	return wrong;
}

/* Decides what each chip is to write, and counts its steps. */
static void gpiolcd_plan_frame(struct gpiolcd_page_plan *plan)
{
	struct gpiolcd_page_counter counters[GPIOLCD_PAGES_MAX_CHIPS];
	const struct gpiolcd_pages *p = plan->target.pages;
	unsigned int page_count = p->rows / 8, first = 0, chip, i;
	u64 wrong = gpiolcd_wrong_pages(&plan->target);

	memcpy(counters, p->counter, sizeof(counters));

	/* Begin with a page that a chip is already on. */
	for (chip = 0; chip < p->chips; chip++) {
		plan->chip[chip].counter = counters[chip];
		if (counters[chip].page != GPIOLCD_PAGES_UNKNOWN &&
		    gpiolcd_wrong_columns(&plan->target, chip, counters[chip].page))
			first = counters[chip].page;
	}

	for (i = 0; i < page_count; i++) {
		struct gpiolcd_page_work *work = &plan->work[plan->work_count];

		work->page = (first + i) % page_count;
		if (!(u8)(wrong >> work->page * 8))
			continue;

		gpiolcd_plan_page(&plan->target, work, counters);
		for (chip = 0; chip < p->chips; chip++)
			plan->chip[chip].left += work->count[chip];
		plan->work_count++;
	}
}

/* Moves a chip's next @count steps into p->steps, listing further pages as need be. */
static void gpiolcd_take_steps(struct gpiolcd_page_plan *plan, unsigned int chip, int count)
{
	struct gpiolcd_chip_progress *progress = &plan->chip[chip];
	struct gpiolcd_pages *p = plan->target.pages;
	struct gpiolcd_page_choice *queue = p->queue[chip];

	while (progress->queued < count) {
		const struct gpiolcd_page_work *work = &plan->work[progress->listed++];

		progress->queued += gpiolcd_list_steps(&plan->target, chip, work->page,
						       work->columns[chip], work->in_step,
						       &progress->counter,
						       queue + progress->queued);
	}

	progress->queued -= count;
	progress->behind -= count;
	progress->left -= count;
	memcpy(p->steps[chip], queue, count * sizeof(*queue));
	memmove(queue, queue + count, progress->queued * sizeof(*queue));
}

static unsigned int gpiolcd_run_plan(struct gpiolcd_page_plan *plan)
{
	struct gpiolcd_pages *p = plan->target.pages;
	unsigned int count[GPIOLCD_PAGES_MAX_CHIPS], cycles = 0, chip, i;
	int rounds_left = 0;

	for (chip = 0; chip < p->chips; chip++)
		rounds_left = max(rounds_left, plan->chip[chip].left);
	rounds_left += rounds_left / GPIOLCD_SPARE_ROUNDS;

	/* With no busy time to overlap, only the cycles count. */
	if (p->never_busy)
		rounds_left = GPIOLCD_MAX_PAGES * GPIOLCD_PAGES_MAX_STEPS;

	for (i = 0; i < plan->work_count; i++) {
		int rounds = 0;

		for (chip = 0; chip < p->chips; chip++) {
			plan->chip[chip].behind += plan->work[i].count[chip];
			rounds = max(rounds, plan->chip[chip].behind);
		}
		rounds_left -= rounds;

		/* Each chip finishes this page, and sends whatever the later rounds cannot hold. */
		for (chip = 0; chip < p->chips; chip++) {
			count[chip] = max3(plan->chip[chip].behind,
					   plan->chip[chip].left - rounds_left, 0);
			gpiolcd_take_steps(plan, chip, count[chip]);
		}
		cycles += gpiolcd_run_rounds(p, count, plan->send);
	}

	return cycles;
}

/* Sends, or costs, a frame. Returns the cycles. */
static unsigned int gpiolcd_run_frame(struct gpiolcd_pages *p, const __le64 *frame,
				      unsigned int start_line, bool send)
{
	struct gpiolcd_page_plan plan = { .target = { p, frame, start_line }, .send = send };
	unsigned int cycles = 0, i;

	gpiolcd_plan_frame(&plan);
	if (!p->known || start_line != p->start_line)
		cycles += gpiolcd_emit(p, BIT(p->chips) - 1,
				       gpiolcd_step(GPIOLCD_STEP_START_LINE, start_line), send);
	cycles += gpiolcd_run_plan(&plan);

	if (send) {
		for (i = 0; i < p->chips * p->columns; i++)
			p->ram[i] = gpiolcd_target_column(&plan.target, i);
		for (i = 0; i < p->chips; i++)
			p->counter[i] = plan.chip[i].counter;
		p->start_line = start_line;
		p->known = true;
	}

	return cycles;
}

/* Counts the bytes that would be wrong at a start line, giving up at @limit. */
static unsigned int gpiolcd_wrong_bytes(struct gpiolcd_pages *p, const __le64 *frame,
					unsigned int start_line, unsigned int limit)
{
	const struct gpiolcd_page_target target = { p, frame, start_line };
	const u64 low_bits = 0x0101010101010101ULL;
	unsigned int count = 0, column;

	for (column = 0; column < p->chips * p->columns && count < limit; column++) {
		u64 wrong = gpiolcd_target_column(&target, column) ^ p->ram[column];

		/* Fold each byte into its bit 0, and let the product add those up. */
		wrong |= wrong >> 4;
		wrong |= wrong >> 2;
		wrong |= wrong >> 1;
		count += (wrong & low_bits) * low_bits >> 56;
	}

	return count;
}

/* Finds a scroll, by trying every start line. */
static unsigned int gpiolcd_best_start_line(struct gpiolcd_pages *p, const __le64 *frame)
{
	unsigned int fewest = gpiolcd_wrong_bytes(p, frame, p->start_line, ~0U);
	unsigned int best = p->start_line, line;

	if (fewest < GPIOLCD_SEARCH_MIN_BYTES)
		return best;

	/* Some start line is always slightly better for noise: ask for a real gain. */
	fewest -= fewest / 8;
	for (line = 0; line < p->rows; line++) {
		unsigned int count = gpiolcd_wrong_bytes(p, frame, line, fewest);

		if (count < fewest) {
			fewest = count;
			best = line;
		}
	}

	if (best != p->start_line && gpiolcd_run_frame(p, frame, best, false) >=
				     gpiolcd_run_frame(p, frame, p->start_line, false))
		return p->start_line;

	return best;
}

/* Makes the chips show @frame. If pages->known was cleared, everything is sent. */
void gpiolcd_pages_flush(struct gpiolcd_pages *pages, const __le64 *frame)
{
	unsigned int chip;

	if (pages->known) {
		gpiolcd_run_frame(pages, frame, gpiolcd_best_start_line(pages, frame), true);
		return;
	}

	for (chip = 0; chip < pages->chips; chip++) {
		pages->counter[chip].page = GPIOLCD_PAGES_UNKNOWN;
		pages->counter[chip].column = GPIOLCD_PAGES_UNKNOWN;
	}

	/* The start line stays, so that an undamaged glass does not move. */
	gpiolcd_run_frame(pages, frame, pages->start_line, true);
}
EXPORT_SYMBOL_GPL(gpiolcd_pages_flush);
