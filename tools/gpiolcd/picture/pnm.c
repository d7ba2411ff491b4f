// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, plain or raw, through libnetpbm. */

#include <netpbm/pam.h>

#include "picture.h"

/* Grey or RGB, with or without alpha */
#define MAX_DEPTH	4

/* libnetpbm's handler takes no argument of ours. */
static const char *file_name;

static void on_error(const char *message)
{
	errx(EXIT_PROBLEM, "%s: the picture is cut short or damaged: %s", file_name, message);
}

static struct pixel from_tuple(const struct pam *pam, const sample *samples)
{
	u8 rgba[4] = { [3] = 0xff };

	for (int i = 0; i < 3; i++)
		rgba[i] = samples[pam->depth < 3 ? 0 : i] * 255 / pam->maxval;
	if (pam->depth % 2 == 0)
		rgba[3] = samples[pam->depth - 1] * 255 / pam->maxval;

	return pixel_from_rgba(rgba);
}

void load_pnm(struct image *image, FILE *file)
{
	struct pixel *pixel;
	struct pam pam;
	tuple *row;

	file_name = image->name;
	pm_init("gpiolcd", 0);
	pm_setusererrormsgfn(on_error);
	pnm_readpaminit(file, &pam, PAM_STRUCT_SIZE(tuple_type));
	if (pam.depth > MAX_DEPTH)
		errx(EXIT_PROBLEM, "%s: a PAM with %u planes is not a picture", image->name,
		     pam.depth);

	image_allocate(image, pam.width, pam.height);
	pixel = image->pixels;
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			*pixel++ = from_tuple(&pam, row[x]);
	}
	pnm_freepamrow(row);
}
