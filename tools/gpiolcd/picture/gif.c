// SPDX-License-Identifier: GPL-2.0-only
/* GIF, still or animated, through giflib. */

#include <gif_lib.h>

#include "picture.h"

/* As in browsers, a delay too short to be meant stands for a tenth of a second. */
#define SHORTEST_DELAY_MS	20
#define DEFAULT_DELAY_MS	100

#define FOR_EVER		(-1)

/**
 * struct animation - a GIF's frames
 * @gif: all of them, as indices into their palettes
 * @frame: the one that the image holds
 * @control: its delay, transparency and disposal
 * @repeats: how often the whole is still to be played again, or FOR_EVER
 * @before: the image as it was under that frame
 */
struct animation {
	GifFileType *gif;
	int frame;
	GraphicsControlBlock control;
	int repeats;
	struct pixel *before;
};

struct source {
	const u8 *bytes;
	size_t left;
};

static int source_read(GifFileType *gif, GifByteType *buffer, int size)
{
	struct source *source = gif->UserData;

	size = min_t(size_t, size, source->left);
	memcpy(buffer, source->bytes, size);
	source->bytes += size;
	source->left -= size;

	return size;
}

static void check(const struct image *image, bool is_good, int error)
{
	if (!is_good)
		errx(EXIT_PROBLEM, "%s: a broken GIF file: %s", image->name,
		     GifErrorString(error) ?: "it has no picture");
}

static GifFileType *open_gif(const struct image *image, struct source *source)
{
	int error = 0;
	GifFileType *gif = DGifOpen(source, source_read, &error);

	check(image, gif, error);

	return gif;
}

/* Goes through the file without decoding it, so that one past the limit is refused at once. */
static void check_size(const struct image *image, struct source source)
{
	GifFileType *gif = open_gif(image, &source);
	int width = gif->SWidth, height = gif->SHeight, frames = 0, code, good = GIF_OK;
	GifByteType *block = NULL;
	GifRecordType type;

	while (good && DGifGetRecordType(gif, &type) && type != TERMINATE_RECORD_TYPE) {
		if (type == EXTENSION_RECORD_TYPE) {
			for (good = DGifGetExtension(gif, &code, &block); good && block;)
				good = DGifGetExtensionNext(gif, &block);
			continue;
		}

		good = DGifGetImageDesc(gif) && DGifGetCode(gif, &code, &block);
		width = max(width, gif->Image.Width);
		height = max(height, gif->Image.Height);
		image_check_size(image, width, height, ++frames);
		while (good && block)
			good = DGifGetCodeNext(gif, &block);
	}
	DGifCloseFile(gif, &code);
}

/* The loop count is in an extension that Netscape brought in. Without one, it plays once. */
static int find_repeats(const SavedImage *first)
{
	for (int i = 0; i + 1 < first->ExtensionBlockCount; i++) {
		const ExtensionBlock *name = &first->ExtensionBlocks[i], *data = name + 1;

		if (name->Function == APPLICATION_EXT_FUNC_CODE && name->ByteCount == 11 &&
		    !memcmp(name->Bytes, "NETSCAPE2.0", 11) && data->ByteCount >= 3)
			return (data->Bytes[1] | data->Bytes[2] << 8) ?: FOR_EVER;
	}

	return 0;
}

/* Draws the current frame, or with @erase makes its place transparent. */
static void cover_frame(struct image *image, bool erase)
{
	const struct animation *animation = image->animation;
	const SavedImage *frame = &animation->gif->SavedImages[animation->frame];
	const GifImageDesc *place = &frame->ImageDesc;
	const ColorMapObject *palette = place->ColorMap ?: animation->gif->SColorMap;

	check(image, palette, D_GIF_ERR_NO_COLOR_MAP);
	for (int y = 0; y < min(place->Height, image->height - place->Top); y++) {
		struct pixel *row =
			image->pixels + (size_t)(place->Top + y) * image->width + place->Left;

		for (int x = 0; x < min(place->Width, image->width - place->Left); x++) {
			int index = frame->RasterBits[y * place->Width + x];
			const GifColorType *colour = &palette->Colors[index % palette->ColorCount];
			const u8 rgba[] = { colour->Red, colour->Green, colour->Blue, 0xff };

			if (erase)
				row[x].alpha = 0;
			else if (index != animation->control.TransparentColor)
				row[x] = pixel_from_rgba(rgba);
		}
	}
}

static size_t image_size(const struct image *image)
{
	return (size_t)image->width * image->height * sizeof(*image->pixels);
}

static void draw_frame(struct image *image)
{
	struct animation *animation = image->animation;

	DGifSavedExtensionToGCB(animation->gif, animation->frame, &animation->control);
	if (animation->control.DisposalMode == DISPOSE_PREVIOUS) {
		animation->before = animation->before ?: allocate(image_size(image), 1);
		memcpy(animation->before, image->pixels, image_size(image));
	}
	cover_frame(image, false);
}

/* How long the current frame is to stay */
int animation_delay_ms(const struct image *image)
{
	int ms = 10 * image->animation->control.DelayTime;

	return ms < SHORTEST_DELAY_MS ? DEFAULT_DELAY_MS : ms;
}

/* Puts the next frame in the image. Returns false if there is none. */
bool animation_advance(struct image *image, bool once)
{
	struct animation *animation = image->animation;

	if (!animation || animation->gif->ImageCount == 1)
		return false;

	if (animation->frame + 1 == animation->gif->ImageCount) {
		if (once || !animation->repeats)
			return false;
		animation->repeats -= animation->repeats != FOR_EVER;
		animation->frame = -1;
		memset(image->pixels, 0, image_size(image));
	} else if (animation->control.DisposalMode == DISPOSE_BACKGROUND) {
		cover_frame(image, true);
	} else if (animation->control.DisposalMode == DISPOSE_PREVIOUS) {
		memcpy(image->pixels, animation->before, image_size(image));
	}

	animation->frame++;
	draw_frame(image);

	return true;
}

void load_gif(struct image *image, FILE *file)
{
	struct source source;
	GifFileType *gif;
	bool is_whole;

	source.bytes = read_whole_file(image, file, &source.left);
	check_size(image, source);

	gif = open_gif(image, &source);
	is_whole = DGifSlurp(gif) && gif->ImageCount;
	check(image, is_whole, gif->Error);

	image_allocate(image, gif->SWidth, gif->SHeight);
	image->animation = allocate(1, sizeof(*image->animation));
	image->animation->gif = gif;
	image->animation->repeats = find_repeats(gif->SavedImages);
	draw_frame(image);
}
