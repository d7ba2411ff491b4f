/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character controller's driver needs to get /dev/lcd. */
#ifndef GPIOLCD_CHARLCD_DEVICE_H
#define GPIOLCD_CHARLCD_DEVICE_H

#include "core/core.h"
#include "text.h"

int devm_gpiolcd_charlcd_register(struct gpiolcd_core *core, struct device *dev,
				  struct gpiolcd_text *text,
				  const struct gpiolcd_bus_config *config);
void gpiolcd_charlcd_render(struct gpiolcd_core *core, struct gpiolcd_picture *picture);

extern const struct attribute_group *gpiolcd_charlcd_groups[];

#endif
