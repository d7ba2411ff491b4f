// SPDX-License-Identifier: GPL-2.0-only
/* The frames of a GIF: how each is laid over the last, and codes of every width. */

#include "picture/picture.h"
#include "unit.h"
#include "talk.h"

enum disposal { KEEP = 1, TO_BACKGROUND, TO_PREVIOUS };

static FILE *gif;
static struct image image;
static int rows;

/* The palette has black, white and two greys. Every frame is as high as the picture. */
static void begin(int width, int height)
{
	gif = tmpfile();
	rows = height;
	fprintf(gif, "GIF89a%c%c%c%c\x81%c%c", width & 255, width >> 8, rows, 0, 0, 0);
	fwrite("\0\0\0\xff\xff\xff@@@ppp", 12, 1, gif);
}

/* Each byte is a block of its own. Codes grow by a bit whenever the decoder's table has to. */
static void put_codes(int pixel_bits, const int *codes, int count)
{
	int clear = 1 << pixel_bits, width = pixel_bits + 1, next = 0, bit_count = 0;
	u32 bits = 0;

	putc(pixel_bits, gif);
	for (int i = -1; i < count; i++) {
		bits |= (i < 0 ? clear : codes[i]) << bit_count;
		for (bit_count += width; bit_count >= 8; bit_count -= 8, bits >>= 8)
			fprintf(gif, "\1%c", bits & 255);

		if (i < 0 || codes[i] == clear) {
			width = pixel_bits + 1;
			next = clear + 1;
		} else if (++next == 1 << width && width < 12) {
			width++;
		}
	}
	fprintf(gif, "\1%c%c", bits, 0);
}

/* Colour 3 is transparent. */
static void begin_frame(int left, int width, enum disposal disposal)
{
	fprintf(gif, "!\xf9\4%c%c%c\3%c", disposal << 2 | 1, 0, 0, 0);
	fprintf(gif, ",%c%c%c%c%c%c%c%c%c", left, 0, 0, 0, width & 255, width >> 8, rows, 0, 0);
}

static void add_frame(int left, const char *colours, enum disposal disposal)
{
	int codes[8], count = strlen(colours);

	for (int i = 0; i < count; i++)
		codes[i] = colours[i] - '0';
	begin_frame(left, count, disposal);
	put_codes(2, codes, count);
}

static void load(const void *unused)
{
	fflush(gif);
	image_load(&image, format_text("/proc/self/fd/%d", fileno(gif)), 1);
}

static char *colours(void)
{
	char *text = allocate(image.width * rows + 1, 1);

	for (int x = 0; x < image.width * rows; x++)
		text[x] = !image.pixels[x].alpha ? '.' : !image.pixels[x].grey ? '0' :
			  image.pixels[x].grey == 255 ? '1' : '2';

	return text;
}

static void check_size(const void *width)
{
	image_check_size(&(struct image){ .name = "a.gif" }, *(const int *)width, 8192);
}

TEST(a_picture_may_have_64_megapixels)
{
	EXPECT_STREQ("status 0", talk_to(check_size, &(int){ 8192 }, ""));
	EXPECT_SAYS(talk_to(check_size, &(int){ 8193 }, ""), "limit is 64 megapixels status 1");
}

TEST(each_disposal)
{
	static const char *const frames[] = { "0000", "0110", "2..0", "0..1", "0..1" };

	begin(4, 1);
	add_frame(0, "0000", KEEP);
	add_frame(1, "11", TO_BACKGROUND);
	add_frame(0, "23", TO_PREVIOUS);
	add_frame(3, "11", KEEP);
	add_frame(0, "3", KEEP);
	load(NULL);
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		EXPECT_STREQ(frames[i], colours());
		EXPECT_EQ(i + 1 < ARRAY_SIZE(frames), animation_advance(&image, false));
	}
}

TEST(a_loop_count_is_kept)
{
	int frames = 1;

	begin(1, 1);
	fwrite("!\xff\13NETSCAPE2.0\3\1\2\0", 19, 1, gif);
	add_frame(0, "0", KEEP);
	add_frame(0, "1", KEEP);
	load(NULL);
	while (frames < 99 && animation_advance(&image, false))
		frames++;
	EXPECT_EQ(6, frames);
}

TEST(codes_of_every_width)
{
	for (int bits = 2; bits <= 11; bits++) {
		static int codes[5000] = { 1, 0 };
		char wanted[5010] = "1010101";

		/* A string of the table, one that is only just being made, and then a full table */
		codes[2] = (1 << bits) + 2;
		codes[3] = (1 << bits) + 4;
		for (size_t i = 4; i < ARRAY_SIZE(codes); i++) {
			codes[i] = random() % 3;
			wanted[i + 3] = '0' + codes[i];
		}

		begin(strlen(wanted), 1);
		begin_frame(0, strlen(wanted), KEEP);
		put_codes(bits, codes, ARRAY_SIZE(codes));
		add_frame(0, "2", KEEP);
		load(NULL);
		EXPECT_EQ(0, strcmp(wanted, colours())) TH_LOG("%d bits", bits);
		EXPECT_TRUE(animation_advance(&image, false) && *colours() == '2');
	}
}

TEST(wide_codes_start_afresh_after_a_clear_code)
{
	/* The last string is one pixel longer than the picture has room for. */
	static const int ending[] = { 512, 1, 2, 514, 516 };
	static int codes[600 + ARRAY_SIZE(ending)];
	char wanted[607] = "";

	memcpy(codes + 600, ending, sizeof(ending));
	memset(wanted, '0', 600);
	strcat(wanted, "121212");

	begin(202, 3);
	begin_frame(0, 202, KEEP);
	put_codes(9, codes, ARRAY_SIZE(codes));
	load(NULL);
	EXPECT_STREQ(wanted, colours());
}

TEST(wide_codes_that_are_broken)
{
	static const int codes[][2] = { { 1, 600 }, { 514, 1 }, { 1, 513 }, { 512, 1 }, { 1, 1 } };

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		begin(9, 1);
		begin_frame(0, 9, KEEP);
		put_codes(9, codes[i], 2);
		EXPECT_SAYS(talk_to(load, NULL, ""), "broken GIF");
	}
}

TEST_HARNESS_MAIN
