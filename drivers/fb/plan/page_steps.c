// SPDX-License-Identifier: GPL-2.0-only
/* Each chip's steps for one page, and lining them up so that chips share what they can. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "page_steps.h"

static u8 gpiolcd_target_byte(const struct gpiolcd_page_target *target, unsigned int chip,
			      unsigned int x, int page)
{
	return gpiolcd_target_column(target, chip * target->pages->columns + x) >> page * 8;
}

/* A bit for each of a chip's columns that is wrong in this page */
u64 gpiolcd_wrong_columns(const struct gpiolcd_page_target *target, unsigned int chip, int page)
{
	const struct gpiolcd_pages *p = target->pages;
	const u64 *ram = p->ram + chip * p->columns;
	u64 wrong = 0;
	unsigned int x;

	for (x = 0; x < p->columns; x++)
		if (!p->known ||
		    gpiolcd_target_byte(target, chip, x, page) != (u8)(ram[x] >> page * 8))
			wrong |= BIT_ULL(x);

	return wrong;
}

/* Whether neighbouring chips need so many of the same bytes that keeping them in step may help */
bool gpiolcd_chips_look_alike(const struct gpiolcd_page_target *target, int page, const u64 *wrong)
{
	unsigned int chip, x, needed = 0, equal = 0;

	for (chip = 1; chip < target->pages->chips; chip++) {
		u64 columns = wrong[chip] && wrong[chip - 1] ? wrong[chip] | wrong[chip - 1] : 0;

		for (; columns; columns &= columns - 1, needed++) {
			x = __ffs64(columns);
			equal += gpiolcd_target_byte(target, chip, x, page) ==
				 gpiolcd_target_byte(target, chip - 1, x, page);
		}
	}

	return equal && 8 * equal >= needed;
}

/* A chip's wrong columns, and those where it can take another chip's byte without harm */
u64 gpiolcd_shareable_columns(const struct gpiolcd_page_target *target, unsigned int chip, int page,
			      const u64 *wrong)
{
	u64 columns = wrong[chip];
	unsigned int other, x;

	for (other = 0; other < target->pages->chips && columns; other++)
		for (x = 0; x < target->pages->columns; x++)
			if ((wrong[other] & ~columns & BIT_ULL(x)) &&
			    gpiolcd_target_byte(target, other, x, page) ==
			    gpiolcd_target_byte(target, chip, x, page))
				columns |= BIT_ULL(x);

	return columns;
}

static struct gpiolcd_page_choice gpiolcd_only(u16 step)
{
	return (struct gpiolcd_page_choice){ step, step };
}

/**
 * gpiolcd_list_steps() - list the fewest steps that write some of a chip's columns
 * @target: the frame
 * @chip: the chip
 * @page: the page
 * @columns: a bit for each column to write
 * @in_step: begin at the first run, as the other chips will, wherever the counter stands
 * @counter: the chip's counters, which are moved as the steps would move them
 * @steps: the list
 *
 * Return: its length.
 */
unsigned int gpiolcd_list_steps(const struct gpiolcd_page_target *target, unsigned int chip,
				int page, u64 columns, bool in_step,
				struct gpiolcd_page_counter *counter,
				struct gpiolcd_page_choice *steps)
{
	const struct gpiolcd_pages *p = target->pages;
	unsigned int count = 0;
	int x;
	u8 byte;

	if (!columns)
		return 0;

	/* A lost or doubled strobe leaves the column wrong, so it is not carried to a new page. */
	if (counter->page != page) {
		steps[count++] = gpiolcd_only(gpiolcd_step(GPIOLCD_STEP_PAGE, page));
		counter->page = page;
		counter->column = GPIOLCD_PAGES_UNKNOWN;
	}

	x = counter->column;
	if (in_step || x == GPIOLCD_PAGES_UNKNOWN || !(columns & BIT_ULL(x)))
		x = __ffs64(columns);

	for (; columns; x = (x + 1) % p->columns) {
		if (!(columns & BIT_ULL(x)))
			continue;
		columns &= ~BIT_ULL(x);

		if (counter->column != x) {
			steps[count] = gpiolcd_only(gpiolcd_step(GPIOLCD_STEP_COLUMN,
								 x + p->offset[chip]));
			/* Rewriting a gap of one column costs the same as setting a new address. */
			if (x && counter->column == x - 1)
				steps[count].other = gpiolcd_target_byte(target, chip, x - 1, page);
			count++;
		}

		byte = gpiolcd_target_byte(target, chip, x, page);
		steps[count++] = gpiolcd_only(gpiolcd_step(GPIOLCD_STEP_DATA, byte));
		counter->column = x + 1;
		if (counter->column == (int)p->columns)
			counter->column = GPIOLCD_PAGES_UNKNOWN;
	}

	return count;
}

static u16 gpiolcd_common_step(struct gpiolcd_page_choice a, struct gpiolcd_page_choice b)
{
	if (a.first == b.first || a.first == b.other)
		return a.first;

	return a.other == b.first || a.other == b.other ? a.other : GPIOLCD_NO_STEP;
}

/*
 * Spreads a chip's @count steps over the @rounds of the longest list, keeping their
 * order and sharing as many as possible. This chip may sit out two rounds:
 *
 *	longest   a b c d e
 *	before    b x e
 *	after     . b x . e	b and e are sent once
 *
 * best[i][k] is the most that steps i onward can share after k rounds sat out.
 */
static void gpiolcd_line_up(struct gpiolcd_pages *p, struct gpiolcd_page_choice *steps, int count,
			    struct gpiolcd_page_choice *longest, int rounds)
{
	struct gpiolcd_page_choice own[GPIOLCD_PAGES_MAX_STEPS];
	int width = rounds - count + 1, i, k;
	u8 *best = p->shared;

	memcpy(own, steps, count * sizeof(*own));
	memset(steps, 0xff, rounds * sizeof(*steps));
	memset(best + count * width, 0, width);

	for (i = count - 1; i >= 0; i--) {
		for (k = width - 1; k >= 0; k--) {
			u8 now = best[(i + 1) * width + k] +
				 (gpiolcd_common_step(own[i], longest[i + k]) != GPIOLCD_NO_STEP);
			u8 later = k + 1 < width ? best[i * width + k + 1] : 0;

			best[i * width + k] = max(now, later);
		}
	}

	for (i = 0, k = 0; i < count;) {
		u16 common = gpiolcd_common_step(own[i], longest[i + k]);
		bool shares = common != GPIOLCD_NO_STEP;

		if (best[i * width + k] != best[(i + 1) * width + k] + shares) {
			k++;
			continue;
		}

		if (shares) {
			own[i] = gpiolcd_only(common);
			longest[i + k] = own[i];
		}
		steps[i + k] = own[i];
		i++;
	}
}

/* Pads each chip's @count entries of pages->steps to the longest list. Returns that length. */
unsigned int gpiolcd_align_steps(struct gpiolcd_pages *pages, const unsigned int *count)
{
	unsigned int longest = 0, chip;

	for (chip = 1; chip < pages->chips; chip++)
		if (count[chip] > count[longest])
			longest = chip;

	for (chip = 0; chip < pages->chips; chip++)
		if (chip != longest)
			gpiolcd_line_up(pages, pages->steps[chip], count[chip],
					pages->steps[longest], count[longest]);

	return count[longest];
}
