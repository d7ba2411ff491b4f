/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_H
#define GPIOLCD_H

#include <err.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "overlay.h"
#include "sysfs.h"

enum { EXIT_PROBLEM = 1, EXIT_USAGE, EXIT_NO_DISPLAY };

struct options {
	const char *argument;
	const char *display;
	const char *chip;
	const char *toggle;
	int seconds;
	bool reads_are_safe;
};

/* Each returns the exit status. */
int run_wiring(const struct options *options);
int run_wiretest(const struct options *options);
int run_list(const struct options *options);
int run_testcard(const struct options *options);
int run_show(const struct options *options);
int run_redraw(const struct options *options);
int run_doctor(const struct options *options);

/* wiring.c */
void open_wiring(struct overlay *overlay, const char *spec);

/* displays.c */
struct display {
	char path[128];
	const char *name;
	char node[24];
	bool text;
	int width, height;
};

int find_displays(struct display *displays, int most);

/* image.c: a byte of grey for each pixel */
struct image {
	int width, height;
	unsigned char *grey;
};

struct image load_image(const char *path);

/* fit.c */
void fit_image(const struct image *image, unsigned char *white, int columns, int rows);

/* card.c */
bool card_dot(int x, int y, int width, int height);
char card_character(int x, int y);

/* gpiod1.c or gpiod2.c: up to 32 lines, as the bits of a word. Failures end the program. */
struct lines;
struct lines *lines_claim(const char *chip, const unsigned int *gpios, int count,
			  unsigned int values);
void lines_set(struct lines *lines, unsigned int values);
void lines_release(struct lines *lines);
unsigned int lines_get(struct lines *lines);

/* chip.c */
const char *header_chip(void);
const char *gpio_user(const char *chip, int gpio);

#endif
