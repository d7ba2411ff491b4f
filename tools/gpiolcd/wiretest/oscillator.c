// SPDX-License-Identifier: GPL-2.0-only
/* The range of osc_khz. Only the driver knows it, so it is asked. */

#include "wiretest.h"

/* Every driver's range has one of these in it, and lies between 1 and the last. */
static const int likely_khz[] = { 200, 1000, 10000 };

static bool is_accepted(const struct overlay *overlay, int khz)
{
	return hookup_is_accepted(format_text("%s,osc_khz=%d", spec_of(overlay, -1, NULL), khz));
}

/* The accepted value that is nearest to @khz, or 0 if the driver has no such parameter */
static int nearest_accepted(const struct overlay *overlay, int khz)
{
	int good = 0;

	if (is_accepted(overlay, khz))
		return khz;

	for (size_t i = 0; i < ARRAY_SIZE(likely_khz) && !good; i++)
		if (is_accepted(overlay, likely_khz[i]))
			good = likely_khz[i];

	while (good && abs(good - khz) > 1) {
		int middle = (good + khz) / 2;

		if (is_accepted(overlay, middle))
			good = middle;
		else
			khz = middle;
	}

	return good;
}

int slowest_oscillator(const struct overlay *overlay)
{
	return nearest_accepted(overlay, 1);
}

/* The oscillator has been measured to run at @khz at least. */
void suggest_oscillator(const struct overlay *overlay, int khz)
{
	int accepted = nearest_accepted(overlay, khz);

	if (accepted > khz)
		puts("That is too coarse a measure to say anything of osc_khz.");
	else
		printf("osc_khz=%d is safe. Use it only if the default gives wrong dots, or is "
		       "lower.\n",
		       accepted);
}
