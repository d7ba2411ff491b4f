// SPDX-License-Identifier: GPL-2.0-only
/* PNG, through libpng, a row at a time. */

#include <png.h>

#include "picture.h"

static void on_error(png_structp png, const char *message)
{
	const struct image *image = png_get_error_ptr(png);

	errx(EXIT_PROBLEM, "%s: a broken PNG file: %s", image->name, message);
}

/* They are about colour profiles and the like, which make no difference in black and white. */
static void on_warning(png_structp png, const char *message)
{
}

/* An interlaced file has seven passes, each a smaller picture. Any other is one pass. */
static void read_pass(png_structp png, struct image *image, u8 *row, bool interlaced, int pass)
{
	int columns = interlaced ? PNG_PASS_COLS(image->width, pass) : image->width;
	int rows = interlaced ? PNG_PASS_ROWS(image->height, pass) : image->height;

	for (int j = 0; j < rows && columns; j++) {
		size_t y = interlaced ? PNG_ROW_FROM_PASS_ROW(j, pass) : j;

		png_read_row(png, row, NULL);
		for (int i = 0; i < columns; i++) {
			size_t x = interlaced ? PNG_COL_FROM_PASS_COL(i, pass) : i;

			image->pixels[y * image->width + x] = pixel_from_rgba(row + 4 * i);
		}
	}
}

static void take_exif(png_structp png, png_infop info, struct image *image)
{
	static const char header[6] = "Exif";
	png_uint_32 size;
	u8 *data, *copy;

	if (!png_get_eXIf_1(png, info, &size, &data))
		return;

	copy = allocate(sizeof(header) + size, 1);
	memcpy(mempcpy(copy, header, sizeof(header)), data, size);
	image_take_exif(image, copy, sizeof(header) + size);
	free(copy);
}

void load_png(struct image *image, FILE *file)
{
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, image, on_error, on_warning);
	png_infop info = png_create_info_struct(png);
	bool interlaced;
	u8 *row;

	png_init_io(png, file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	image_allocate(image, png_get_image_width(png, info), png_get_image_height(png, info));
	take_exif(png, info, image);

	/* Every kind becomes 8-bit RGBA. */
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	row = allocate(image->width, 4);
	interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++)
		read_pass(png, image, row, interlaced, pass);

	free(row);
	png_destroy_read_struct(&png, &info, NULL);
}
