// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP, through stb_image; its other decoders are not built. It reads neither run lengths nor
 * a true-colour file that carries a palette, so those are first rewritten as plain files.
 */

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_FAILURE_USERMSG
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image.h>

#include "picture.h"

/* Where the fields that we need are, in a file whose header is Windows's */
#define AT_DATA_OFFSET		10
#define AT_HEADER_SIZE		14
#define AT_WIDTH		18
#define AT_HEIGHT		22
#define AT_DEPTH		28
#define AT_COMPRESSION		30
#define WINDOWS_HEADER_SIZE	40
#define COLOUR_MASKS_SIZE	12

enum compression { PLAIN, RUNS_OF_8, RUNS_OF_4, COLOUR_MASKS };

/* What follows a run of length 0. Any larger value is a count of pixels that are spelt out. */
enum escape { END_OF_ROW, END_OF_PICTURE, SKIP };

/**
 * struct source - a file in memory
 * @bytes: its bytes
 * @size: the number of @bytes
 * @position: the next byte to be read
 * @ran_out: more were wanted than it has; stb_image would take those for zeros
 */
struct source {
	u8 *bytes;
	size_t size;
	size_t position;
	bool ran_out;
};

static int source_read(void *data, char *buffer, int size)
{
	struct source *source = data;
	size_t got = min_t(size_t, size, source->size - source->position);

	memcpy(buffer, source->bytes + source->position, got);
	source->position += got;
	source->ran_out |= !got;

	return got;
}

static void source_skip(void *data, int count)
{
	struct source *source = data;

	source->position += min_t(size_t, count, source->size - source->position);
}

static int source_has_ended(void *data)
{
	return ((struct source *)data)->ran_out;
}

static u8 next_byte(struct source *source)
{
	char byte = 0;

	source_read(source, &byte, 1);

	return byte;
}

static u32 field(const struct source *source, size_t at)
{
	u32 value;

	memcpy(&value, source->bytes + at, sizeof(value));

	return le32toh(value);
}

static void set_field(struct source *source, size_t at, u32 value)
{
	value = htole32(value);
	memcpy(source->bytes + at, &value, sizeof(value));
}

static void refuse(const struct image *image, const char *why)
{
	errx(EXIT_PROBLEM, "%s: a BMP file that cannot be read: %s", image->name, why);
}

/* Decodes the pixels of one run, which begins at column @x. What lies past the row is dropped. */
static void take_run(struct source *source, bool is_4_bit, int count, int repeated, u8 *row,
		     long long x, int width)
{
	size_t start = source->position;
	int byte = repeated;

	for (int i = 0; i < count; i++) {
		bool is_low_half = is_4_bit && i % 2;

		if (repeated < 0 && !is_low_half)
			byte = next_byte(source);
		if (x + i < width && is_4_bit)
			row[x + i] = is_low_half ? byte & 0xf : byte >> 4;
		else if (x + i < width)
			row[x + i] = byte;
	}

	/* Pixels that are spelt out are padded to an even number of bytes. */
	source_skip(source, (source->position - start) % 2);
}

/* Rewrites a file of run lengths as a plain one with a byte for each pixel. */
static void expand_runs(const struct image *image, struct source *source)
{
	size_t offset = field(source, AT_DATA_OFFSET), stride = (image->width + 3) / 4 * 4;
	struct source plain = { .size = offset + stride * image->height };
	bool is_4_bit = field(source, AT_COMPRESSION) == RUNS_OF_4;
	long long x = 0, y = 0;

	plain.bytes = memcpy(allocate(plain.size, 1), source->bytes, offset);
	plain.bytes[AT_DEPTH] = 8;
	set_field(&plain, AT_COMPRESSION, PLAIN);

	source->position = offset;
	while (y < image->height && (y < image->height - 1 || x < image->width)) {
		int count = next_byte(source), value = next_byte(source);
		u8 *row = plain.bytes + offset + y * stride;

		if (source->ran_out)
			break;
		if (count || value > SKIP) {
			take_run(source, is_4_bit, count ?: value, count ? value : -1, row, x,
				 image->width);
			x += count ?: value;
		} else if (value == SKIP) {
			x += next_byte(source);
			y += next_byte(source);
		} else {
			x = 0;
			y = value == END_OF_ROW ? y + 1 : image->height;
		}
	}
	if (source->ran_out)
		refuse(image, "it is cut short");

	free(source->bytes);
	*source = plain;
}

/* Takes out whatever stands between a true-colour file's header and its pixels. */
static void drop_palette(struct source *source)
{
	size_t offset = field(source, AT_DATA_OFFSET);
	size_t end = (size_t)AT_HEADER_SIZE + field(source, AT_HEADER_SIZE);

	if (field(source, AT_HEADER_SIZE) == WINDOWS_HEADER_SIZE &&
	    field(source, AT_COMPRESSION) == COLOUR_MASKS)
		end += COLOUR_MASKS_SIZE;
	if (offset <= end || end < AT_HEADER_SIZE)
		return;

	memmove(source->bytes + end, source->bytes + offset, source->size - offset);
	source->size -= offset - end;
	set_field(source, AT_DATA_OFFSET, end);
}

static void make_plain(struct image *image, struct source *source)
{
	const size_t header_end = AT_HEADER_SIZE + WINDOWS_HEADER_SIZE;
	u32 compression;

	if (source->size < header_end || field(source, AT_HEADER_SIZE) < WINDOWS_HEADER_SIZE)
		return;
	if (field(source, AT_DATA_OFFSET) < header_end ||
	    field(source, AT_DATA_OFFSET) > source->size)
		refuse(image, "it is cut short");

	compression = field(source, AT_COMPRESSION);
	if (compression == RUNS_OF_8 || compression == RUNS_OF_4) {
		long long width = (int32_t)field(source, AT_WIDTH);
		long long height = llabs((int32_t)field(source, AT_HEIGHT));

		image_check_size(image, width, height);
		image->width = width;
		image->height = height;
		expand_runs(image, source);
	} else if (source->bytes[AT_DEPTH] > 8) {
		drop_palette(source);
	}
}

void load_bmp(struct image *image, FILE *file)
{
	static const stbi_io_callbacks callbacks = { source_read, source_skip, source_has_ended };
	struct source source = {};
	int width, height, channels;
	u8 *rgba;

	source.bytes = read_whole_file(image, file, &source.size);
	make_plain(image, &source);
	if (!stbi_info_from_memory(source.bytes, source.size, &width, &height, &channels))
		refuse(image, "its header is of an unknown kind");

	/* A negative height means that the top row comes first. */
	image_allocate(image, width, llabs(height));
	rgba = stbi_load_from_callbacks(&callbacks, &source, &width, &height, &channels, 4);
	if (!rgba || source.ran_out)
		refuse(image, rgba ? "it is cut short" : stbi_failure_reason());

	for (size_t i = 0; i < (size_t)width * height; i++)
		image->pixels[i] = pixel_from_rgba(rgba + 4 * i);
	stbi_image_free(rgba);
	free(source.bytes);
}
