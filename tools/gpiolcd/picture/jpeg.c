// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg. */

#include <jpeglib.h>
#include <jerror.h>

#include "picture.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)

/* Each scan of a progressive file goes over the whole picture. Real ones have about ten. */
#define MAX_SCANS	100

static void on_error(j_common_ptr jpeg)
{
	const struct image *image = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	errx(EXIT_PROBLEM, "%s: a broken JPEG file: %s", image->name, message);
}

/*
 * libjpeg would make up the data that is missing. Its other warnings are harmless, even that
 * of an early end: the file may lack nothing but its end marker.
 */
static void on_message(j_common_ptr jpeg, int level)
{
	if (jpeg->err->msg_code == JWRN_HIT_MARKER)
		on_error(jpeg);
	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		jpeg->err->num_warnings++;
}

/* A progressive file that ends between two scans draws no other warning. */
static void check_scans(const struct jpeg_decompress_struct *jpeg, const struct image *image)
{
	if (!jpeg->progressive_mode || !jpeg->err->num_warnings)
		return;

	for (int component = 0; component < jpeg->num_components; component++)
		for (int i = 0; i < DCTSIZE2; i++)
			if (jpeg->coef_bits[component][i])
				errx(EXIT_PROBLEM, "%s: a broken JPEG file: it is cut short",
				     image->name);
}

static void on_progress(j_common_ptr jpeg)
{
	const struct image *image = jpeg->client_data;

	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		errx(EXIT_PROBLEM, "%s: it has over %d scans", image->name, MAX_SCANS);
}

/* Adobe's files, which are nearly all that have four inks, store them inverted. */
static struct pixel from_inks(const u8 *inks, bool inverted)
{
	u8 plain[4];

	for (int i = 0; i < 4; i++)
		plain[i] = inverted ? 255 - inks[i] : inks[i];

	return pixel_from_cmyk(plain);
}

/* libjpeg can shrink by 2, 4 or 8 as it decodes, which saves most of the time and the memory. */
static unsigned int choose_shrinking(const struct jpeg_decompress_struct *jpeg, int least_side)
{
	unsigned int by = DCTSIZE;

	while (by > 1 && min(jpeg->image_width, jpeg->image_height) / by < (unsigned int)least_side)
		by /= 2;

	return by;
}

void load_jpeg(struct image *image, FILE *file)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = image };
	struct jpeg_error_mgr errors;
	struct pixel *pixel;
	bool has_inks;
	u8 *row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);

	image_check_size(image, jpeg.image_width, jpeg.image_height);
	for (jpeg_saved_marker_ptr marker = jpeg.marker_list; marker; marker = marker->next)
		image_take_exif(image, marker->data, marker->data_length);

	has_inks = jpeg.num_components == 4;
	jpeg.out_color_space = has_inks ? JCS_CMYK : JCS_GRAYSCALE;
	jpeg.scale_denom = choose_shrinking(&jpeg, image->least_side);
	jpeg_start_decompress(&jpeg);
	check_scans(&jpeg, image);

	image_allocate(image, jpeg.output_width, jpeg.output_height);
	row = allocate(image->width, jpeg.output_components);
	for (pixel = image->pixels; jpeg.output_scanline < jpeg.output_height;) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		for (int x = 0; x < image->width; x++)
			*pixel++ = has_inks ? from_inks(row + 4 * x, jpeg.saw_Adobe_marker) :
					      (struct pixel){ row[x], 0xff };
	}

	free(row);
	jpeg_destroy_decompress(&jpeg);
}
