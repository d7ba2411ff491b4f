// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans a flush for a linearly addressed chip. The glass is a window on the
 * RAM, and a scroll slides the window. Only the window is shadowed, so bytes
 * that come into it are always written, and before it moves.
 *
 * A lost or doubled strobe shifts every byte up to the next address. So the
 * address is set afresh in each band of rows, which confines the damage to it.
 */

#include <linux/export.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "plan_rows.h"

#define ROWS_SHOW_CYCLES	4
#define ROWS_SAMPLES		32
#define ROWS_IN_A_BAND		8
#define ROWS_SMALLEST_RAM	2048

/* Byte @index of the RAM that shows @frame */
static u8 rows_byte(const struct gpiolcd_rows *r, const u8 *frame, int index)
{
	int dots = 8 - r->unused_bits, x, pair;

	if (!r->unused_bits)
		return frame[index];

	frame += index / r->stride * r->width / 8;
	x = index % r->stride * dots;
	pair = frame[x / 8];
	if (x / 8 + 1 < r->width / 8)
		pair |= frame[x / 8 + 1] << 8;

	return pair >> x % 8 & 0xff >> r->unused_bits;
}

/* Whether byte @index of @frame is what the glass now shows @shift bytes further on */
static bool rows_matches(const struct gpiolcd_rows *r, const u8 *frame, int index, int shift)
{
	return rows_byte(r, r->shadow, index + shift) == rows_byte(r, frame, index);
}

/*
 * Writes what is wrong for @frame to show at @start, or only counts the cycles
 * and gives up at @limit.
 */
static int rows_run_frame(struct gpiolcd_rows *r, const u8 *frame, int start, int limit, bool send)
{
	int size = r->stride * r->height, shift = start - r->start;
	int cycles = shift ? ROWS_SHOW_CYCLES : 0;
	int seek_cycles = r->seek_cycles ?: GPIOLCD_ROWS_SEEK_CYCLES;
	int at = r->counter - start, band = ROWS_IN_A_BAND * r->stride, i;
	/* A scroll moves the bands, so the counter may have come through more than one. */
	bool placed = r->counter >= start && !shift;

	for (i = 0; i < size && cycles < limit; i++) {
		if (r->known && i + shift >= 0 && i + shift < size &&
		    rows_matches(r, frame, i, shift))
			continue;

		if (!placed || at > i || i - at >= seek_cycles || at <= i - i % band) {
			if (send)
				r->seek(r, start + i);
			cycles += seek_cycles;
			placed = true;
			at = i;
		}

		/* A shorter gap is bridged with the bytes that it already holds. */
		for (; at <= i; at++, cycles++)
			if (send)
				r->write(r, rows_byte(r, frame, at));
	}

	if (send)
		r->counter = placed ? start + at : GPIOLCD_ROWS_UNKNOWN;

	return cycles;
}

/*
 * When a scroll has run out of RAM, the window jumps to the other end. That
 * costs a frame, so the scroll must be a clear gain and have room to go on.
 */
static int rows_other_end(const struct gpiolcd_rows *r, int shift)
{
	int size = r->stride * r->height;
	int start = shift > 0 ? 0 : r->ram_size - size;
	int distance = shift > 0 ? r->start : start - r->start;

	return distance >= size ? start : r->start;
}

/* Compares only a few bytes, as costing every shift of a frame of video would take milliseconds. */
static bool rows_may_have_moved(const struct gpiolcd_rows *r, const u8 *frame, int shift)
{
	int first = shift < 0 ? -shift : 0, same = 0, i;
	int length = r->stride * r->height - (shift < 0 ? -shift : shift);

	for (i = 0; i < ROWS_SAMPLES; i++) {
		/* The second term keeps the samples out of one column. */
		int at = first + (i * length / ROWS_SAMPLES + i) % length;

		same += rows_matches(r, frame, at, shift);
	}

	return same >= ROWS_SAMPLES / 4;
}

static int rows_best_start(struct gpiolcd_rows *r, const u8 *frame)
{
	int size = r->stride * r->height, best = r->start, shift, still, fewest;

	if (r->ram_size - size < r->stride)
		return best;

	still = rows_run_frame(r, frame, r->start, INT_MAX, false);
	fewest = still;

	/* Up one row, down one row, up two...: each costs at least the rows that come in. */
	for (shift = r->stride; shift < fewest && shift < size; shift += r->stride) {
		int sign;

		for (sign = 1; sign >= -1; sign -= 2) {
			int start = r->start + sign * shift, cycles;

			if (!rows_may_have_moved(r, frame, sign * shift))
				continue;

			cycles = rows_run_frame(r, frame, start, fewest, false);
			if (cycles < fewest) {
				fewest = cycles;
				best = start;
			}
		}
	}

	if (best >= 0 && best + size <= r->ram_size)
		return best;

	return fewest < still / 2 ? rows_other_end(r, best - r->start) : r->start;
}

/* Makes the chip show @frame. If rows->known was cleared, everything is sent. */
void gpiolcd_rows_flush(struct gpiolcd_rows *rows, const u8 *frame)
{
	int frame_stride = rows->unused_bits ? rows->width / 8 : rows->stride;
	int start = rows->start;

	if (rows->known)
		start = rows_best_start(rows, frame);
	else
		rows->counter = GPIOLCD_ROWS_UNKNOWN;

	rows_run_frame(rows, frame, start, INT_MAX, true);
	if (!rows->known || start != rows->start)
		rows->show(rows, rows->start, start);

	memcpy(rows->shadow, frame, frame_stride * rows->height);
	rows->start = start;
	rows->known = true;
}
EXPORT_SYMBOL_GPL(gpiolcd_rows_flush);

/**
 * gpiolcd_rows_reserve() - set aside some RAM that the glass never shows
 * @rows: the chip's layout, before its first flush
 * @count: the number of bytes
 *
 * The bytes are taken from the room for scrolling. Where there is none, there is usually
 * room above the frame, since RAM chips come in powers of two. Call this only once.
 *
 * Context: Any context.
 * Return: their address, which is not 0, or GPIOLCD_ROWS_UNKNOWN if one frame may fill the RAM.
 */
int gpiolcd_rows_reserve(struct gpiolcd_rows *rows, int count)
{
	int frame = rows->stride * rows->height, fitted = ROWS_SMALLEST_RAM;

	if (rows->ram_size - count >= frame) {
		rows->ram_size -= count;
		return rows->ram_size;
	}

	while (fitted < frame)
		fitted *= 2;
	if (fitted - count < frame)
		return GPIOLCD_ROWS_UNKNOWN;

	rows->ram_size = frame;

	return fitted - count;
}
EXPORT_SYMBOL_GPL(gpiolcd_rows_reserve);
