/* SPDX-License-Identifier: GPL-2.0-only */
/* One-line files, such as those of sysfs. The path is given as to printf(). */
#ifndef SYSFS_H
#define SYSFS_H

/* A pattern for the folder of each display that has its driver */
#define DISPLAYS	"/sys/bus/platform/drivers/gpiolcd-*/*"

const char *first_line(const char *format, ...);
int write_text(const char *text, const char *format, ...);

#endif
