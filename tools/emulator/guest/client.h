/* SPDX-License-Identifier: GPL-2.0-only */
/* Using the rig from a program in the guest. */
#ifndef CLIENT_H
#define CLIENT_H

#include "overlay.h"
#include "rig.h"
#include "sysfs.h"

int rig_call(unsigned long command, const void *argument);
struct rig_plug rig_wiring(const struct overlay *overlay, const char *module);
int rig_apply(const struct overlay *overlay);
void rig_sync_displays(void);

#endif
