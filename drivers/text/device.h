/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character controller's driver needs to get /dev/gpiolcd/NODE and /dev/lcd. */
#ifndef GPIOLCD_CHARLCD_DEVICE_H
#define GPIOLCD_CHARLCD_DEVICE_H

#include "core/core.h"
#include "text.h"

int devm_gpiolcd_charlcd_register(struct gpiolcd_core *core, struct device *dev,
				  struct gpiolcd_text *text,
				  const struct gpiolcd_bus_config *config);
void gpiolcd_charlcd_render(struct gpiolcd_core *core, struct gpiolcd_picture *picture);

int gpiolcd_charlcd_read_text(struct device *dev, struct gpiolcd_text *text);
int gpiolcd_charlcd_read_screen(struct device *dev, struct gpiolcd_text *text,
				struct gpiolcd_screen *screen);

extern const char *const gpiolcd_rom_names[];
extern const char *const gpiolcd_charset_names[];
extern const struct attribute_group *gpiolcd_charlcd_groups[];

#endif
