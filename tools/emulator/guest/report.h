/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REPORT_H
#define REPORT_H

#include "lcd.h"

void print_glass(const struct lcd_glass *glass);
void print_violations(const struct lcd_violations *violations);

#endif
