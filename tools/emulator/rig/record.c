// SPDX-License-Identifier: GPL-2.0-only
/* The record of socket 0's edges, a page at a time. */

#include <linux/gfp.h>
#include <linux/xarray.h>

#include "internal.h"

#define PER_PAGE	(PAGE_SIZE / sizeof(u64))

static DEFINE_XARRAY(pages);
static unsigned long entries;
static u64 *page;
static bool running, lost;

void record_start(void)
{
	running = true;
}

void record_stop(void)
{
	running = false;
}

bool record_lost(void)
{
	return lost;
}

void record_add(u64 time, u32 levels)
{
	const gfp_t flags = GFP_NOWAIT | __GFP_NOWARN;

	if (!running || lost)
		return;

	if (entries % PER_PAGE == 0) {
		page = (u64 *)__get_free_page(flags);
		lost = !page || xa_is_err(xa_store(&pages, entries / PER_PAGE, page, flags));
		if (lost) {
			free_page((unsigned long)page);
			return;
		}
	}

	page[entries++ % PER_PAGE] = time << RIG_TIME_SHIFT | levels;
}

ssize_t record_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	unsigned long index = *pos >> PAGE_SHIFT;
	loff_t offset = *pos & ~PAGE_MASK;
	ssize_t done;

	if (*pos >= (loff_t)entries * sizeof(u64))
		return 0;

	done = simple_read_from_buffer(buf, count, &offset, xa_load(&pages, index),
				       min(entries - index * PER_PAGE, PER_PAGE) * sizeof(u64));
	if (done > 0)
		*pos += done;

	return done;
}
