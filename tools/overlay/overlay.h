/* SPDX-License-Identifier: GPL-2.0-only */
/* The shipped overlays, with their parameters applied as a Pi's firmware would. */
#ifndef OVERLAY_H
#define OVERLAY_H

#include <stdbool.h>

#include "panels.h"
#include "pins.h"
#include "tree.h"

#define UNWIRED		(-1)

/**
 * struct overlay - what one dtoverlay= line comes to
 * @name: the overlay's name
 * @panel: its module
 * @root: its tree, with only the fragments that reach the base tree
 * @display: the display's node
 * @gpio: the GPIO that each of the module's pins is wired to
 * @error: why overlay_open() failed
 */
struct overlay {
	const char *name;
	const struct panel *panel;
	struct dt_node *root;
	struct dt_node *display;
	int gpio[PIN_COUNT];
	char error[640];
};

extern const char *const pin_names[PIN_COUNT];

bool overlay_open(struct overlay *overlay, const char *spec);
bool overlay_has(const struct overlay *overlay, const char *property);
void overlay_close(struct overlay *overlay);

#endif
