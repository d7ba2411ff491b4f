// SPDX-License-Identifier: GPL-2.0-only
/* BMP, through stb_image. Its other decoders are not built. */

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_FAILURE_USERMSG
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image.h>

#include "picture.h"

/* stb_image takes what lies past the end of a file for zeros, so we notice that ourselves. */
struct source {
	FILE *file;
	u8 header[256];
	int header_size;
	long position;
	bool ran_out;
};

static int source_read(void *data, char *buffer, int size)
{
	struct source *source = data;
	int got = 0;

	for (; got < size && source->position < source->header_size; got++)
		buffer[got] = source->header[source->position++];
	got += fread(buffer + got, 1, size - got, source->file);
	source->ran_out |= !got;

	return got;
}

static void source_skip(void *data, int count)
{
	char byte;

	while (count-- > 0 && source_read(data, &byte, 1))
		;
}

static int source_has_ended(void *data)
{
	return ((struct source *)data)->ran_out;
}

static void refuse(const struct image *image, const char *why)
{
	errx(EXIT_PROBLEM,
	     "%s: a BMP file that cannot be read: %s. If it is compressed, try:\n  convert FILE "
	     "png:- | gpiolcd show -",
	     image->name, why);
}

void load_bmp(struct image *image, FILE *file)
{
	static const stbi_io_callbacks callbacks = { source_read, source_skip, source_has_ended };
	struct source source = { .file = file };
	int width, height, channels;
	u8 *rgba;

	source.header_size = fread(source.header, 1, sizeof(source.header), file);
	if (!stbi_info_from_memory(source.header, source.header_size, &width, &height, &channels))
		refuse(image, "its header is of an unknown kind");

	/* A negative height means that the top row comes first. */
	image_allocate(image, width, llabs(height));
	rgba = stbi_load_from_callbacks(&callbacks, &source, &width, &height, &channels, 4);
	if (!rgba || source.ran_out)
		refuse(image, rgba ? "it is cut short" : stbi_failure_reason());

	for (size_t i = 0; i < (size_t)width * height; i++)
		image->pixels[i] = pixel_from_rgba(rgba + 4 * i);
	stbi_image_free(rgba);
}
