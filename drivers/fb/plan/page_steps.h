/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the page planner that look at one page at a time. Private to it. */
#ifndef GPIOLCD_PAGE_STEPS_H
#define GPIOLCD_PAGE_STEPS_H

#include <asm/byteorder.h>
#include <linux/bitops.h>

#include "plan_pages.h"

#define GPIOLCD_NO_STEP		0xffff

/* A frame, as it would lie in RAM if it were shown from a certain start line */
struct gpiolcd_page_target {
	struct gpiolcd_pages *pages;
	const __le64 *frame;
	unsigned int start_line;
};

static inline u16 gpiolcd_step(enum gpiolcd_page_step kind, u8 value)
{
	return kind << 8 | value;
}

/* @column counts across all the chips. */
static inline u64 gpiolcd_target_column(const struct gpiolcd_page_target *target,
					unsigned int column)
{
	u64 dots = le64_to_cpu(target->frame[column]);

	if (target->pages->rows == 64)
		return rol64(dots, target->start_line);

	return rol32(dots, target->start_line);
}

u64 gpiolcd_wrong_columns(const struct gpiolcd_page_target *target, unsigned int chip, int page);
bool gpiolcd_chips_look_alike(const struct gpiolcd_page_target *target, int page, const u64 *wrong);
u64 gpiolcd_shareable_columns(const struct gpiolcd_page_target *target, unsigned int chip, int page,
			      const u64 *wrong);
unsigned int gpiolcd_list_steps(const struct gpiolcd_page_target *target, unsigned int chip,
				int page, u64 columns, bool in_step,
				struct gpiolcd_page_counter *counter,
				struct gpiolcd_page_choice *steps);
unsigned int gpiolcd_align_steps(struct gpiolcd_pages *pages, const unsigned int *count);

#endif
