// SPDX-License-Identifier: GPL-2.0-only
/* A graphic display's properties. The gpiolcd tool checks an overlay with this file too. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "format.h"

#define GPIOLCD_MAX_MM		1000
#define GPIOLCD_MAX_FB_NUMBER	31

static const u32 gpiolcd_depths[] = { 1, 8, 16, 32 };
static const u32 gpiolcd_rotations[] = { 0, 90, 180, 270 };

/* Rounds @bits up to a depth that we offer. Returns 0 if there is none. */
u32 gpiolcd_round_depth(u32 bits)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gpiolcd_depths); i++)
		if (gpiolcd_depths[i] >= bits)
			return gpiolcd_depths[i];

	return 0;
}

/* Describes a panel as it is built: not turned, not inverted, and at 32 bpp. */
struct gpiolcd_format gpiolcd_panel_format(const struct gpiolcd_panel *panel)
{
	return (struct gpiolcd_format){
		.width = panel->glass.width,
		.height = panel->glass.height,
		.depth = 32,
		.x_step = panel->x_step,
		.y_step = panel->y_step,
		.white_is_set = panel->glass.negative,
	};
}

/* The bytes in one of a panel's frames */
size_t gpiolcd_panel_frame_size(const struct gpiolcd_panel *panel)
{
	return max(panel->glass.width * panel->x_step, panel->glass.height * panel->y_step) / 8;
}

int gpiolcd_fb_read_settings(struct gpiolcd_fb_settings *settings, struct device *dev,
			     const struct gpiolcd_panel *panel)
{
	const struct gpiolcd_glass *glass = &panel->glass;
	struct gpiolcd_format *format = &settings->format;
	u32 rotation = 0;
	int ret;

	*format = gpiolcd_panel_format(panel);
	settings->width_mm = DIV_ROUND_CLOSEST(glass->width * glass->pitch_x_um, 1000);
	settings->height_mm = DIV_ROUND_CLOSEST(glass->height * glass->pitch_y_um, 1000);
	settings->number = 0;

	ret = gpiolcd_property_choice(dev, "gpiolcd,depth", gpiolcd_depths,
				      ARRAY_SIZE(gpiolcd_depths), &format->depth);
	if (ret)
		return ret;

	ret = gpiolcd_property_choice(dev, "rotation", gpiolcd_rotations,
				      ARRAY_SIZE(gpiolcd_rotations), &rotation);
	if (ret)
		return ret;

	ret = gpiolcd_property_range(dev, "width-mm", 1, GPIOLCD_MAX_MM, &settings->width_mm);
	if (ret)
		return ret;

	ret = gpiolcd_property_range(dev, "height-mm", 1, GPIOLCD_MAX_MM, &settings->height_mm);
	if (ret)
		return ret;

	ret = gpiolcd_property_range(dev, "gpiolcd,fb-number", 0, GPIOLCD_MAX_FB_NUMBER,
				     &settings->number);
	if (ret)
		return ret;
	settings->wants_number = device_property_present(dev, "gpiolcd,fb-number");

	if (device_property_read_bool(dev, "gpiolcd,invert"))
		format->white_is_set = !format->white_is_set;
	format->dither = device_property_read_bool(dev, "gpiolcd,dither");
	gpiolcd_format_orient(format, rotation, device_property_read_bool(dev, "gpiolcd,mirror-x"),
			      device_property_read_bool(dev, "gpiolcd,mirror-y"));
	if (rotation % 180)
		swap(settings->width_mm, settings->height_mm);

	return 0;
}
