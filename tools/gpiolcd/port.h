/* SPDX-License-Identifier: GPL-2.0-only */
/* A slow bus from user space, for wiretest. */
#ifndef PORT_H
#define PORT_H

#include "gpiolcd.h"

void port_open(const struct overlay *overlay, const char *chip);
void port_pause(long ns);
bool port_reset(void);
void port_strobe(int chip, bool rs, int byte);
void port_send(int chip, bool rs, int byte);
void port_write(int chip, bool rs, int byte);
int port_read(int chip, bool rs);
void port_toggle(enum pin pin);
long long port_now(void);

#endif
