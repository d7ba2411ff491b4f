// SPDX-License-Identifier: GPL-2.0-only
/* Turns, scales and dithers a picture to a panel's dots. */

#include "picture.h"

/* A grey this near to black or white counts as that colour, so that backgrounds do not speckle. */
#define NEAR		32

/* EXIF's orientations from this one up swap the width and the height. */
#define FIRST_SIDEWAYS	5
#define LAST_ORIENTATION	8

static bool is_sideways(const struct image *image)
{
	return image->orientation >= FIRST_SIDEWAYS && image->orientation <= LAST_ORIENTATION;
}

static long long upright_width(const struct image *image)
{
	return is_sideways(image) ? image->height : image->width;
}

static long long upright_height(const struct image *image)
{
	return is_sideways(image) ? image->width : image->height;
}

static struct pixel upright_pixel(const struct image *image, size_t x, size_t y)
{
	int orientation = image->orientation;

	if (is_sideways(image))
		swap(x, y);
	if (orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8)
		x = image->width - 1 - x;
	if (orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7)
		y = image->height - 1 - y;

	return image->pixels[y * image->width + x];
}

/*
 * Chooses the panel's own background, unless a picture with transparent parts would vanish on
 * it.
 */
bool wants_white_ground(const struct image *image, const struct display *display)
{
	size_t count = (size_t)image->width * image->height;
	u64 coverage = 0, contrasting = 0;

	for (const struct pixel *pixel = image->pixels; pixel < image->pixels + count; pixel++) {
		coverage += pixel->alpha;
		if ((pixel->grey < 192 && display->white_ground) ||
		    (pixel->grey >= 64 && !display->white_ground))
			contrasting += pixel->alpha;
	}

	if (coverage == 255 * (u64)count || 10 * contrasting >= coverage)
		return display->white_ground;

	return !display->white_ground;
}

/* Sizes the picture so that each of its own pixels is a whole number of dots, if that fits. */
static bool size_evenly(const struct image *image, const struct display *display,
			struct placement *p)
{
	long long width = upright_width(image), height = upright_height(image), scale;
	bool fits_as_it_is = width <= display->width && height <= display->height;
	int block = fits_as_it_is ? 1 : find_block_size(image);

	width /= block;
	height /= block;
	scale = min(display->width / width, display->height / height);

	/* A QR code can spare some of its margin, but none of its squares. */
	if (!scale && block > 1) {
		int margins = 2 * (find_plain_border(image) / block);

		if (width - margins <= display->width && height - margins <= display->height)
			scale = 1;
	}

	p->width = width * scale;
	p->height = height * scale;

	return scale;
}

static void size_to_edges(const struct image *image, const struct display *display, enum fit fit,
			  struct placement *p)
{
	long long width = upright_width(image), height = upright_height(image);
	bool is_wider = width * display->height > height * display->width;
	bool fills_height = fit == FIT_COVER ? is_wider : !is_wider;

	p->width = display->width;
	p->height = display->height;
	if (fit != FIT_STRETCH && fills_height)
		p->width = max(display->height * width / height, 1);
	else if (fit != FIT_STRETCH)
		p->height = max(display->width * height / width, 1);
}

struct placement place_image(const struct image *image, const struct display *display,
			     enum fit fit)
{
	struct placement p;

	if (fit != FIT_WHOLE || !size_evenly(image, display, &p))
		size_to_edges(image, display, fit, &p);

	p.left = (display->width - p.width) / 2;
	p.top = (display->height - p.height) / 2;

	return p;
}

/* The mean of the part of the picture that falls on a dot, over a ground of one grey */
static int grey_of_dot(const struct image *image, const struct placement *p, long long x,
		       long long y, int ground)
{
	long long left, right, top, bottom, sum = 0;

	x -= p->left;
	y -= p->top;
	if (x < 0 || x >= p->width || y < 0 || y >= p->height)
		return ground;

	left = x * upright_width(image) / p->width;
	right = max((x + 1) * upright_width(image) / p->width, left + 1);
	top = y * upright_height(image) / p->height;
	bottom = max((y + 1) * upright_height(image) / p->height, top + 1);

	for (y = top; y < bottom; y++) {
		for (x = left; x < right; x++) {
			struct pixel pixel = upright_pixel(image, x, y);

			sum += pixel.grey * pixel.alpha + ground * (255 - pixel.alpha);
		}
	}

	return sum / (255 * (right - left) * (bottom - top));
}

/* Fills @white with a byte for each dot. The dithering is Floyd and Steinberg's. */
void fit_image(const struct image *image, const struct display *display,
	       const struct placement *placement, bool dithers, bool white_ground, u8 *white)
{
	int errors[2][display->width + 2];

	memset(errors, 0, sizeof(errors));
	for (int y = 0; y < display->height; y++) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = 0; x < display->width; x++) {
			int grey = grey_of_dot(image, placement, x, y, white_ground ? 255 : 0);
			int error;

			/* Solid dots neither take on an error nor pass one on. */
			if (!dithers || grey <= NEAR || grey >= 256 - NEAR) {
				*white++ = grey >= 128;
				continue;
			}

			grey = (grey - NEAR) * 255 / (256 - 2 * NEAR) + here[x] / 16;
			error = grey < 128 ? grey : grey - 255;
			*white++ = grey >= 128;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
}
