/* SPDX-License-Identifier: GPL-2.0-only */
/* What a graphic controller's driver needs to get a /dev/fbN. */
#ifndef GPIOLCD_FB_H
#define GPIOLCD_FB_H

#include "core/core.h"

/* No side of a panel is longer. */
#define GPIOLCD_FB_MAX_DOTS	256

struct gpiolcd_panel;

/**
 * struct gpiolcd_panel_ops - a controller's command set; the calls are serialised
 * @prepare: optional; starts what must run before the module is reset
 * @unprepare: optional; stops it, once the display is off
 * @configure: writes every setting but on and off, and forgets what the RAM holds;
 *	@fresh is true after a power-up, when the display is off
 * @draw: makes the RAM show a frame
 * @switch_on: switches the display on or off
 * @check: optional; as in &struct gpiolcd_core_ops
 */
struct gpiolcd_panel_ops {
	int (*prepare)(struct gpiolcd_panel *panel);
	void (*unprepare)(struct gpiolcd_panel *panel);
	void (*configure)(struct gpiolcd_panel *panel, bool fresh);
	void (*draw)(struct gpiolcd_panel *panel, const void *frame);
	void (*switch_on)(struct gpiolcd_panel *panel, bool on);
	bool (*check)(struct gpiolcd_panel *panel);
};

/**
 * struct gpiolcd_glass - a panel as it is built
 * @width: dots across
 * @height: dots down
 * @pitch_x_um: from one dot to the next across
 * @pitch_y_um: and down
 * @negative: a driven dot is light
 */
struct gpiolcd_glass {
	u32 width;
	u32 height;
	u32 pitch_x_um;
	u32 pitch_y_um;
	bool negative;
};

/**
 * struct gpiolcd_panel - a graphic module; it need not outlive its device's binding
 * @ops: its command set
 * @glass: its glass
 * @x_step: bits in a frame from a dot to the one on its right
 * @y_step: and to the one below it
 * @bus: set by devm_gpiolcd_fb_register() before the first operation
 */
struct gpiolcd_panel {
	const struct gpiolcd_panel_ops *ops;
	struct gpiolcd_glass glass;
	int x_step;
	int y_step;
	struct gpiolcd_bus *bus;
};

int devm_gpiolcd_fb_register(struct device *dev, struct gpiolcd_panel *panel,
			     const struct gpiolcd_bus_config *config);

extern const struct attribute_group *gpiolcd_fb_groups[];

#endif
