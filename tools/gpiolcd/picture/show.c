// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd show. */

#include "picture.h"

int run_show(const struct options *options)
{
	struct display *display;
	struct image image;
	bool white_ground;
	u64 due;
	u8 *white;

	image_load(&image, options->arguments[0]);
	display = choose_display(options->display);
	if (display->text)
		errx(EXIT_PROBLEM, "%s shows only characters", display->name);

	display_open(display);
	white = allocate(display->width, display->height);
	white_ground = wants_white_ground(&image, display);

	/* Each frame's time counts from the start, so the work in between does not slow it. */
	due = ktime_get_ns();
	do {
		fit_image(&image, display, options, white_ground, white);
		sleep_until(due);
		display_put_dots(display, white);
		if (image.animation)
			due += (u64)animation_delay_ms(&image) * NSEC_PER_MSEC;
	} while (animation_advance(&image, options->once));
	display_wait(display);

	return 0;
}
