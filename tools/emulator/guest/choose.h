/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHOOSE_H
#define CHOOSE_H

#include "lcd.h"
#include "overlay.h"

struct lcd_variant choose_model(const struct overlay *overlay, const char *name);
__u32 choose_straps(const struct overlay *overlay);

#endif
