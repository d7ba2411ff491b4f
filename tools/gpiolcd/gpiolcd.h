/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line, and the commands. Each folder beside this file has a header of its own. */
#ifndef GPIOLCD_H
#define GPIOLCD_H

#include <err.h>
#include <glob.h>
#include <unistd.h>

#include "overlay.h"
#include "sysfs.h"
#include "words.h"

enum { EXIT_PROBLEM = 1, EXIT_USAGE, EXIT_NO_DISPLAY };

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };
enum fit { FIT_WHOLE, FIT_CONTAIN, FIT_COVER, FIT_STRETCH };

/* The options, by their names. A number is 0, and a string NULL, where it was not given. */
struct options {
	char **arguments;
	int argument_count;
	const char *display;

	bool markdown;
	bool svg;
	const char *svg_file;

	const char *chip;
	const char *toggle;
	int seconds;
	bool reads_are_safe;

	const char *font;
	int size;
	enum alignment align;
	bool invert;
	bool scroll;
	bool follow;
	const char *encoding;

	enum fit fit;
	bool no_dither;
	bool once;

	bool report;
};

/* Each returns the exit status. */
int run_modules(const struct options *options);
int run_wiring(const struct options *options);
int run_wiretest(const struct options *options);
int run_list(const struct options *options);
int run_testcard(const struct options *options);
int run_clear(const struct options *options);
int run_redraw(const struct options *options);
int run_text(const struct options *options);
int run_show(const struct options *options);
int run_doctor(const struct options *options);

/* util.c */
void *allocate(size_t count, size_t size);
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
void sleep_until(u64 time_ns);

#endif
