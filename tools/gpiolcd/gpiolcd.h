/* SPDX-License-Identifier: GPL-2.0-only */
/* What the whole tool shares. Each folder beside this file has a header of its own. */
#ifndef GPIOLCD_H
#define GPIOLCD_H

#include <err.h>
#include <glob.h>
#include <unistd.h>

#include "command.h"
#include "overlay.h"
#include "sysfs.h"
#include "words.h"

enum { EXIT_PROBLEM = 1, EXIT_USAGE, EXIT_NO_DISPLAY };

/* util.c */
void *allocate(size_t count, size_t size);
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool starts_with(const char *text, const char *prefix);
bool exists(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *read_file(const char *path, size_t *size);
void sleep_until(u64 time_ns);

#endif
