// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans a flush for a linearly addressed chip. The glass is a window on the
 * RAM, and a scroll slides the window. Only the window is shadowed, so bytes
 * that come into it are always written, and before it moves.
 */

#include <linux/export.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "plan_rows.h"

#define UNKNOWN		(-1)
#define SHOW_CYCLES	4
#define SAMPLES		32

/*
 * Writes what is wrong for @frame to show at @start, or only counts the cycles
 * and gives up at @limit.
 */
static int run_frame(struct gpiolcd_rows *r, const u8 *frame, int start, int limit, bool send)
{
	int size = r->stride * r->height, shift = start - r->start;
	int cycles = shift ? SHOW_CYCLES : 0;
	int at = r->counter - start, i;
	bool placed = r->counter >= start;

	for (i = 0; i < size && cycles < limit; i++) {
		if (r->known && i + shift >= 0 && i + shift < size &&
		    r->shadow[i + shift] == frame[i])
			continue;

		if (!placed || at > i || i - at >= GPIOLCD_ROWS_SEEK_CYCLES) {
			if (send)
				r->seek(r, start + i);
			cycles += GPIOLCD_ROWS_SEEK_CYCLES;
			placed = true;
			at = i;
		}

		/* A shorter gap is bridged with the bytes that it already holds. */
		for (; at <= i; at++, cycles++)
			if (send)
				r->write(r, frame[at]);
	}

	if (send && placed)
		r->counter = start + at;

	return cycles;
}

/*
 * When a scroll has run out of RAM, the window jumps to the other end. That
 * costs a frame, so the scroll must be a clear gain and have room to go on.
 */
static int other_end(const struct gpiolcd_rows *r, int shift)
{
	int size = r->stride * r->height;
	int start = shift > 0 ? 0 : r->ram_size - size;
	int distance = shift > 0 ? r->start : start - r->start;

	return distance >= size ? start : r->start;
}

/* A quick look, since costing every shift of a frame of video would take milliseconds. */
static bool may_have_moved(const struct gpiolcd_rows *r, const u8 *frame, int shift)
{
	int first = shift < 0 ? -shift : 0, same = 0, i;
	int length = r->stride * r->height - (shift < 0 ? -shift : shift);

	for (i = 0; i < SAMPLES; i++) {
		/* The second term keeps the samples out of one column. */
		int at = first + (i * length / SAMPLES + i) % length;

		same += r->shadow[at + shift] == frame[at];
	}

	return same >= SAMPLES / 4;
}

static int best_start(struct gpiolcd_rows *r, const u8 *frame)
{
	int size = r->stride * r->height, best = r->start, shift, still, fewest;

	if (r->ram_size - size < r->stride)
		return best;

	still = run_frame(r, frame, r->start, INT_MAX, false);
	fewest = still;

	/* Up one row, down one row, up two...: each costs at least the rows that come in. */
	for (shift = r->stride; shift < fewest && shift < size; shift += r->stride) {
		int sign;

		for (sign = 1; sign >= -1; sign -= 2) {
			int start = r->start + sign * shift, cycles;

			if (!may_have_moved(r, frame, sign * shift))
				continue;

			cycles = run_frame(r, frame, start, fewest, false);
			if (cycles < fewest) {
				fewest = cycles;
				best = start;
			}
		}
	}

	if (best >= 0 && best + size <= r->ram_size)
		return best;

	return fewest < still / 2 ? other_end(r, best - r->start) : r->start;
}

/* Makes the chip show @frame. If rows->known was cleared, everything is sent. */
void gpiolcd_rows_flush(struct gpiolcd_rows *rows, const u8 *frame)
{
	int size = rows->stride * rows->height, start = rows->start;

	if (rows->known)
		start = best_start(rows, frame);
	else
		rows->counter = UNKNOWN;

	run_frame(rows, frame, start, INT_MAX, true);
	if (!rows->known || start != rows->start)
		rows->show(rows, rows->start, start);

	memcpy(rows->shadow, frame, size);
	rows->start = start;
	rows->known = true;
}
EXPORT_SYMBOL_GPL(gpiolcd_rows_flush);
