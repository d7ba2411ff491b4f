/* SPDX-License-Identifier: GPL-2.0-only */
/* Using the rig from a program in the guest. */
#ifndef CLIENT_H
#define CLIENT_H

#include "overlay.h"
#include "rig.h"

#define DISPLAYS	"/sys/bus/platform/drivers/gpiolcd-*/*"

int rig_call(unsigned long command, const void *argument);
struct rig_plug rig_wiring(const struct overlay *overlay, const char *module);
void rig_sync_displays(void);
int write_file(const char *path, const char *text);

#endif
