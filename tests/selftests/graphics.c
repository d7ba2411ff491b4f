// SPDX-License-Identifier: GPL-2.0-only
/* What an fbdev program can do with /dev/fbN. */

#include <sched.h>

#include "fixtures.h"

LISTED_PANELS(EACH_GRAPHIC_OVERLAY)

static const int depths[] = { 1, 8, 16, 32 };

/* As wrong_dots(), for a picture that is mirrored, then turned clockwise, and maybe inverted */
static int wrong_dots_turned(int turns, bool mirror_x, bool mirror_y, bool invert)
{
	const struct lcd_glass *glass = &look(d)->glass;
	int w = d->width, h = d->height, wrong = 0;

	for (int at = 0; at < w * h; at++) {
		int x = mirror_x ? w - 1 - at % w : at % w;
		int y = mirror_y ? h - 1 - at / w : at / w;
		const int turned[][2] = {
			{ x, y }, { h - 1 - y, x }, { w - 1 - x, h - 1 - y }, { y, w - 1 - x }
		};

		wrong += is_light(glass, turned[turns][0], turned[turns][1]) !=
			 (d->white[at] ^ invert);
	}

	return wrong;
}

TEST_F(panel, a_new_buffer_holds_the_undriven_colour)
{
	__u32 pixel;

	ASSERT_EQ(4, pread(d->fd, &pixel, 4, 0));
	EXPECT_EQ(look(d)->glass.negative ? 0 : 0xffffff, pixel & 0xffffff);
	EXPECT_STREQ(pixel & 0xffffff ? "white" : "black", first_line("%s/background", d->path));
	EXPECT_EQ(d->width == 122 ? 54 : d->width == 128 ? 67 : 127, d->var.width);
}

TEST_F(panel, every_depth_by_write_and_by_one_mapping)
{
	__u8 *map = mmap(NULL, d->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, d->fd, 0);

	ASSERT_NE(MAP_FAILED, map);
	for (int i = 0; i < 4; i++) {
		ASSERT_EQ(0, display_set_depth(d, depths[i]));
		EXPECT_EQ(i ? d->width * depths[i] / 8 : d->width > 128 ? 32 : 16,
			  d->fix.line_length);
		EXPECT_TRUE(exercise(d));

		paint_noise(d);
		encode(d, map);
		ASSERT_EQ(0, fsync(d->fd));
		EXPECT_EQ(0, wrong_dots(d));
	}
	munmap(map, d->fix.smem_len);
}

TEST_F(panel, drawing_arrives_without_fsync)
{
	paint_noise(d);
	if (!fork()) {
		encode(d, mmap(NULL, d->fix.smem_len, PROT_WRITE, MAP_SHARED, d->fd, 0));
		_exit(0);
	}
	wait(NULL);
	EXPECT_TRUE(arrives(d));
}

enum { WRITE, MAP, BLANK };

/* The child has the only descriptor, and keeps fbdev's work from running before it exits. */
static void draw_and_exit(int way, bool dropped)
{
	static __u8 frame[FRAME_MAX];
	__u8 *pixels = frame;
	ssize_t size;

	if (!display_open(d) || sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }))
		_exit(1);

	if (way == MAP)
		pixels = mmap(NULL, d->fix.smem_len, PROT_WRITE, MAP_SHARED, d->fd, 0);
	size = encode(d, pixels);

	_exit((way == WRITE && write(d->fd, frame, size) != size) ||
	      (way == BLANK && ioctl(d->fd, FBIOBLANK, FB_BLANK_NORMAL)) ||
	      (dropped && rig_call(RIG_DROP_WORK, (void *)(long)d->fd)));
}

TEST_F(panel, drawing_arrives_whether_the_last_close_flushes_or_cancels)
{
	/* Blanking comes last, as it stays. */
	static const struct {
		int way;
		bool cancelled;
	} cases[] = {
		{ WRITE, false }, { WRITE, true }, { MAP, false }, { MAP, true }, { BLANK, true },
	};
	int status;

	/* A heal would hide a lost frame. */
	ASSERT_EQ(0, display_set(d, "heal_s", "0"));
	display_close(d);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		paint_noise(d);
		if (cases[i].way == BLANK)
			memset(d->white, !look(d)->glass.negative, sizeof(d->white));
		if (!fork())
			draw_and_exit(cases[i].way, cases[i].cancelled);
		wait(&status);
		EXPECT_EQ(0, status);
		EXPECT_TRUE(arrives(d))
			TH_LOG("case %zu", i);
	}
}

TEST_F(bench, two_pages_at_every_depth_and_rotation)
{
	for (int i = 0; i < 16; i++) {
		char spec[64];
		size_t size;
		__u8 *map;

		snprintf(spec, sizeof(spec), "wg12232a,rotate=%d,depth=%d", i % 4 * 90,
			 depths[i / 4]);
		ASSERT_TRUE(display_up(d, spec, NULL));
		EXPECT_EQ(d->height, d->var.yres_virtual);
		ASSERT_EQ(0, display_set_pages(d, 2));
		map = mmap(NULL, d->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, d->fd, 0);

		/* A new page is blank. */
		size = d->fix.line_length * d->height;
		EXPECT_EQ(0, memcmp(map, map + size, size));

		/* The page, then a place between the pages; what lies round it never shows. */
		for (int top = d->height; top > 0; top -= d->height - 3) {
			size_t at = top * d->fix.line_length;

			paint_noise(d);
			encode(d, map + at);
			ASSERT_EQ(0, display_pan(d, top));
			memset(map, 0x5a, at);
			ASSERT_EQ(0, ioctl(d->fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }));
			EXPECT_EQ(0, wrong_dots_turned(i % 4, false, false, false))
				TH_LOG("%s at row %d", spec, top);
		}
		EXPECT_EQ(-EINVAL, display_pan(d, d->height + 1));
		munmap(map, d->fix.smem_len);
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_palette_other_than_the_greys_is_refused)
{
	__u16 ramp[256];
	struct fb_cmap palette = { .len = 256, .red = ramp, .green = ramp, .blue = ramp };

	for (int i = 0; i < 256; i++)
		ramp[i] = i * 0x101;
	ASSERT_TRUE(display_up(d, "wg12864i,depth=8", NULL));
	EXPECT_EQ(0, ioctl(d->fd, FBIOPUTCMAP, &palette));
	ramp[200] = 0;
	EXPECT_TRUE(ioctl(d->fd, FBIOPUTCMAP, &palette) < 0 && errno == EINVAL);
	ASSERT_EQ(0, display_set_depth(d, 32));
	EXPECT_EQ(0, ioctl(d->fd, FBIOPUTCMAP, &palette));
}

TEST_F(panel, modes_are_adjusted_or_refused)
{
	EXPECT_EQ(0, display_set_depth(d, 24));
	EXPECT_EQ(32, d->var.bits_per_pixel);
	EXPECT_EQ(0, display_set_depth(d, 15));
	EXPECT_EQ(11, d->var.red.offset);
	d->var.xres = 16;
	d->var.yres_virtual = 8;
	EXPECT_EQ(0, display_set_depth(d, 8));
	EXPECT_EQ(d->width, d->var.xres);
	EXPECT_EQ(d->height, d->var.yres_virtual);
	EXPECT_EQ(-EINVAL, display_pan(d, 1));
	EXPECT_EQ(-EINVAL, display_set_pages(d, 3));
	d->var.yres_virtual = d->height;
	EXPECT_EQ(-EINVAL, display_set_depth(d, 33));
	d->var.xres++;
	EXPECT_EQ(-EINVAL, display_set_depth(d, 8));
}

TEST_F(panel, blanking_keeps_what_is_drawn_meanwhile)
{
	ASSERT_EQ(0, ioctl(d->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	paint_noise(d);
	ASSERT_TRUE(show(d));
	ASSERT_EQ(0, display_set(d, "redraw", "1"));
	EXPECT_FALSE(look(d)->glass.on);
	ASSERT_EQ(0, ioctl(d->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(0, fsync(d->fd));
	EXPECT_EQ(0, wrong_dots(d));
}

/* A 4x6 or 5x8 font in which the shape of each glyph follows from its number */
static int font_row(int glyph, int row, int width)
{
	return glyph == ' ' ? 0 : ((glyph * 37 + row * 11) >> 1 | 1) % (1 << width) << (8 - width);
}

static bool set_font(int width, int height)
{
	const __u32 psf2[] = { 0x864ab572, 0, 32, 0, 256, height, height, width };
	FILE *file = fopen("/tmp/font.psf", "w");

	fwrite(psf2, sizeof(psf2), 1, file);
	for (int i = 0; i < 256 * height; i++)
		fputc(font_row(i / height, i % height, width), file);
	fclose(file);

	return !system("setfont -C /dev/tty1 /tmp/font.psf");
}

TEST_F(panel, the_console_at_every_depth_in_small_fonts)
{
	static const char *const colours[] = { "0", "34", "31", "37;44" };
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);

	ASSERT_TRUE(display_console(d, true));
	for (int i = 0; i < 8; i++) {
		int w = i % 2 ? 5 : 4, h = i % 2 ? 8 : 6;
		int columns = d->width / w, rows = d->height / h;

		EXPECT_EQ(0, display_set_depth(d, depths[i / 2]));
		EXPECT_TRUE(set_font(w, h));
		dprintf(tty, "\e[?25l\e[0m\e[2J\e[H");
		memset(d->white, 0, sizeof(d->white));

		/* One line more than fits, so it scrolls; in grey, blue, red and white on blue. */
		for (int row = -1; row < rows; row++) {
			dprintf(tty, "%s\e[%sm", row < 0 ? "" : "\r\n", colours[row & 3]);
			for (int column = 0; column < columns; column++) {
				int glyph = 'A' + (row + 1 + column) % 26;
				int corner = row * h * d->width + column * w;

				dprintf(tty, "%c", glyph);
				for (int dot = 0; dot < w * h && row >= 0; dot++)
					d->white[corner + dot / w * d->width + dot % w] =
						font_row(glyph, dot / w, w) >> (7 - dot % w) & 1;
			}
			dprintf(tty, "\e[0m");
		}
		EXPECT_EQ(0, fsync(d->fd));
		EXPECT_EQ(0, wrong_dots(d))
			TH_LOG("%d bpp, %dx%d", depths[i / 2], w, h);
	}
	EXPECT_TRUE(display_console(d, false));
}

TEST_F(bench, rotation_mirrors_and_inversion)
{
	static const char *const panels[] = {
		"wg12232a", "wg24064b,osc_khz=500", "gpiolcd-st7920", "gpiolcd-t6963c,font=6",
	};

	for (int i = 0; i < 64; i++) {
		int turns = i % 4, mirror_x = i >> 2 & 1, mirror_y = i >> 3 & 1;
		int invert = i % 3 == 0;
		char spec[96];

		snprintf(spec, sizeof(spec),
			 "%s,rotate=%d,mirror_x=%d,mirror_y=%d,invert=%d,depth=%d",
			 panels[i / 16], 90 * turns, mirror_x,
			 mirror_y, invert, depths[i / 3 % 4]);
		ASSERT_TRUE(display_up(d, spec, NULL));
		ASSERT_EQ(depths[i / 3 % 4], d->var.bits_per_pixel);
		paint_noise(d);
		ASSERT_TRUE(show(d));
		EXPECT_EQ(0, wrong_dots_turned(turns, mirror_x, mirror_y, invert))
			TH_LOG("%s", spec);
		EXPECT_EQ(0, clean_up());
	}
}

/* Fills the screen, and returns the light dots in every 64. */
static int lightness(__u32 colour)
{
	static __u32 frame[128 * 64];
	int light = 0;

	for (int i = 0; i < 128 * 64; i++)
		frame[i] = colour;
	if (pwrite(d->fd, frame, sizeof(frame), 0) < 0)
		return -1;
	settle(d);
	for (int i = 0; i < 128 * 64; i++)
		light += is_light(&d->report.glass, i % 128, i / 128);

	return light / 128;
}

TEST_F(bench, the_threshold_goes_by_luminance)
{
	ASSERT_TRUE(display_up(d, "wg12864i", NULL));
	EXPECT_EQ(0, lightness(0x7f7f7f));
	EXPECT_EQ(64, lightness(0x808080));
	EXPECT_EQ(0, lightness(0xffff00ff));
	EXPECT_EQ(64, lightness(0x00ff00));
}

TEST_F(bench, the_dither_keeps_tones_and_stands_still)
{
	const __u32 black = 0;

	ASSERT_TRUE(display_up(d, "wg12864i,dither", NULL));
	EXPECT_EQ(0, lightness(0));
	EXPECT_EQ(64, lightness(0xffffff));
	EXPECT_EQ(16, lightness(0x404040));
	EXPECT_EQ(48, lightness(0xc0c0c0));

	reset_counters(d);
	ASSERT_EQ(4, pwrite(d->fd, &black, 4, 0));
	EXPECT_EQ(1, settle(d)->tally.changes);
}

TEST_HARNESS_MAIN
