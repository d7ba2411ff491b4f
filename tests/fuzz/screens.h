/* SPDX-License-Identifier: GPL-2.0-only */
/* The screens that the text fuzzers start from, and what must stay true of them. */
#ifndef SCREENS_H
#define SCREENS_H

#include <assert.h>

#include "text/text.h"

static inline struct gpiolcd_screen blank_screen(u8 dice)
{
	static const struct gpiolcd_text modules[] = {
		{ 16, 2, GPIOLCD_ROM_CYRILLIC }, { 20, 4, GPIOLCD_ROM_A00 },
		{ 40, 2, GPIOLCD_ROM_A02 }, { 16, 1, GPIOLCD_ROM_A00 }, { 2, 1, GPIOLCD_ROM_A02 },
		{ 40, 4, GPIOLCD_ROM_A00, .two_chips = true },
	};
	struct gpiolcd_screen screen = {
		.text = modules[dice % ARRAY_SIZE(modules)],
		.charset = dice / 8 % 3,
		.raw = dice >= 240,
	};

	gpiolcd_screen_initialise(&screen);
	gpiolcd_screen_clear(&screen);

	return screen;
}

static inline void check_screen(const struct gpiolcd_screen *screen, u16 slot_points[GPIOLCD_SLOTS])
{
	int cells = screen->text.rows * screen->text.columns;
	char transcript[GPIOLCD_TRANSCRIPT_MAX];
	struct gpiolcd_picture picture;

	assert(screen->x <= GPIOLCD_FAR_OFF && screen->y <= GPIOLCD_FAR_OFF);
	assert(gpiolcd_transcribe(screen, transcript) <= sizeof(transcript));

	gpiolcd_render(screen, slot_points, &picture);
	assert(picture.cursor < cells);
	for (int slot = 0; slot < GPIOLCD_SLOTS; slot++)
		assert(!(slot_points[slot] && (picture.user_slots & BIT(slot))));
}

#endif
