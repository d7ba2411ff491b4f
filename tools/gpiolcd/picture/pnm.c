// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, plain or raw, through libnetpbm. */

#include <netpbm/pam.h>

#include "picture.h"

#define CMYK_PLANES	4

/* libnetpbm's handler takes no argument of ours. */
static const char *file_name;

static void on_error(const char *message)
{
	errx(EXIT_PROBLEM, "%s: the picture is cut short or damaged: %s", file_name, message);
}

/* The planes before any alpha: 1 of grey, 3 of RGB, or 4 of CMYK */
static unsigned int colour_planes(const struct pam *pam)
{
	if (starts_with(pam->tuple_type, "CMYK"))
		return CMYK_PLANES;

	return pam->depth < 3 ? 1 : 3;
}

static struct pixel from_tuple(const struct pam *pam, unsigned int colours, const sample *samples)
{
	u8 planes[4] = {};
	struct pixel pixel;

	for (unsigned int i = 0; i < max(colours, 3U); i++)
		planes[i] = samples[colours == 1 ? 0 : i] * 255 / pam->maxval;

	pixel = colours == CMYK_PLANES ? pixel_from_cmyk(planes) : pixel_from_rgba(planes);
	pixel.alpha = pam->depth > colours ? samples[colours] * 255 / pam->maxval : 0xff;

	return pixel;
}

void load_pnm(struct image *image, FILE *file)
{
	unsigned int colours;
	struct pixel *pixel;
	struct pam pam;
	tuple *row;

	file_name = image->name;
	pm_init("gpiolcd", 0);
	pm_setusererrormsgfn(on_error);
	pnm_readpaminit(file, &pam, PAM_STRUCT_SIZE(tuple_type));
	colours = colour_planes(&pam);
	if (pam.depth != colours && pam.depth != colours + 1)
		errx(EXIT_PROBLEM, "%s: a PAM with %u planes is not a picture", image->name,
		     pam.depth);

	image_allocate(image, pam.width, pam.height);
	pixel = image->pixels;
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			*pixel++ = from_tuple(&pam, colours, row[x]);
	}
	pnm_freepamrow(row);
}
