/* SPDX-License-Identifier: GPL-2.0-only */
/* What programs need to know about each shipped module, beyond its overlay. */
#ifndef PANELS_H
#define PANELS_H

enum controller { SED1520, KS0108, LC7981, HD44780 };

/**
 * struct panel - a module
 * @compatible: its name in the device tree
 * @controller: its controller
 * @pins: the names of its pins from pin 1, with a space between them
 * @caution: what to know before wiring it
 */
struct panel {
	const char *compatible;
	enum controller controller;
	const char *pins;
	const char *caution;
};

const struct panel *panel_find(const char *compatible);
const char *panel_driver(const struct panel *panel);

#endif
