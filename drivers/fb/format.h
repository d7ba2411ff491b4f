/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says about a framebuffer. */
#ifndef GPIOLCD_FORMAT_H
#define GPIOLCD_FORMAT_H

#include "convert/convert.h"
#include "fb.h"

/**
 * struct gpiolcd_fb_settings - a framebuffer's properties, with their defaults filled in
 * @format: its size, orientation and first depth
 * @width_mm: the picture's width, after rotation
 * @height_mm: the picture's height, after rotation
 * @wants_number: @number is given
 * @number: the N that is wanted in /dev/fbN
 */
struct gpiolcd_fb_settings {
	struct gpiolcd_format format;
	u32 width_mm;
	u32 height_mm;
	bool wants_number;
	u32 number;
};

u32 gpiolcd_round_depth(u32 bits);
struct gpiolcd_format gpiolcd_panel_format(const struct gpiolcd_panel *panel);
size_t gpiolcd_panel_frame_size(const struct gpiolcd_panel *panel);
int gpiolcd_fb_read_settings(struct gpiolcd_fb_settings *settings, struct device *dev,
			     const struct gpiolcd_panel *panel);

#endif
