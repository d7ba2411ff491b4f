/* SPDX-License-Identifier: GPL-2.0-only */
/* gpiolcd show: from a file to grey, and from that to dots. A bad file ends the program. */
#ifndef PICTURE_H
#define PICTURE_H

#include "display/display.h"

/* In all its frames together */
#define MAX_PIXELS	(64LL << 20)
#define MAX_FRAMES	10000

struct pixel {
	u8 grey;
	u8 alpha;
};

/**
 * struct image - a picture, or the current frame of an animation
 * @name: its file, for messages
 * @width: as it is stored
 * @height: likewise
 * @pixels: row after row
 * @orientation: how it is to be turned, as EXIF numbers that; 0 for not at all
 * @animation: the other frames, or NULL
 */
struct image {
	const char *name;
	int width;
	int height;
	struct pixel *pixels;
	int orientation;
	struct animation *animation;
};

/* image.c */
void image_load(struct image *image, const char *path);
void image_check_size(const struct image *image, long long width, long long height, int frames);
void image_allocate(struct image *image, long long width, long long height);
void image_take_exif(struct image *image, const u8 *data, size_t size);
struct pixel pixel_from_rgba(const u8 *rgba);
u8 *read_whole_file(const struct image *image, FILE *file, size_t *size);

/* One file for each format */
void load_png(struct image *image, FILE *file);
void load_jpeg(struct image *image, FILE *file);
void load_gif(struct image *image, FILE *file);
void load_bmp(struct image *image, FILE *file);
void load_pnm(struct image *image, FILE *file);

/* gif.c */
int animation_delay_ms(const struct image *image);
bool animation_advance(struct image *image, bool once);

/* fit.c */
bool wants_white_ground(const struct image *image, const struct display *display);
void fit_image(const struct image *image, const struct display *display,
	       const struct options *options, bool white_ground, u8 *white);

#endif
