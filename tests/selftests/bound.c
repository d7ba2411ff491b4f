// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tests that need no rig. They run on every display that has its driver, so they
 * work on a real Pi. They cannot see the glass: they draw on it, for a person to watch.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "sysfs.h"

#define FRAMES		10
#define FRAME_MAX	(4 * 256 * 128)

#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	120

FIXTURE(display) {
	int fd;
	bool text;
};

/* @path is the display's folder in its driver's. */
FIXTURE_VARIANT(display) {
	const char *path;
	const char *name;
};

struct found_display {
	FIXTURE_VARIANT(display) display;
	struct __fixture_variant_metadata metadata;
};

static size_t display_count;

static void __attribute__((constructor)) add_bound_displays(void)
{
	glob_t found;

	if (glob(DISPLAYS "/heal_s", 0, NULL, &found))
		return;

	for (display_count = 0; display_count < found.gl_pathc; display_count++) {
		struct found_display *variant = calloc(1, sizeof(*variant));

		variant->display.path = dirname(found.gl_pathv[display_count]);
		variant->display.name = strrchr(variant->display.path, '/') + 1;
		variant->metadata.name = variant->display.name;
		variant->metadata.data = &variant->display;
		__register_fixture_variant(&_display_fixture_object, &variant->metadata);
	}
}

static int open_node(const FIXTURE_VARIANT(display) * display)
{
	char name[PATH_MAX];
	glob_t found;

	snprintf(name, sizeof(name), "%s/graphics/fb*", display->path);
	if (glob(name, 0, NULL, &found))
		snprintf(name, sizeof(name), "/dev/gpiolcd/%s", display->name);
	else
		snprintf(name, sizeof(name), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	return open(name, O_RDWR);
}

static long long counter(const char *display, const char *name)
{
	return atoll(first_line("/sys/kernel/debug/gpiolcd/%s/%s", display, name));
}

/* The bytes in one picture, or the cells on the screen */
static size_t frame_size(int fd)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	struct winsize size;

	if (!ioctl(fd, TIOCGWINSZ, &size))
		return size.ws_col * size.ws_row;
	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return 0;

	return fix.line_length * var.yres;
}

/* Fills the display with noise, and waits for the glass. */
static bool draw_noise(int fd, bool text)
{
	static char frame[FRAME_MAX];
	ssize_t size = frame_size(fd);

	for (ssize_t i = 0; i < size; i++)
		frame[i] = text ? 'A' + random() % 26 : random();

	if (text)
		return dprintf(fd, "\f%.*s", (int)size, frame) > size && !fsync(fd);

	return pwrite(fd, frame, size, 0) == size && !fsync(fd);
}

FIXTURE_SETUP(display)
{
	if (!display_count)
		SKIP(return, "no display has its driver: try gpiolcd doctor");
	if (geteuid())
		SKIP(return, "this needs root");

	self->text = *first_line("%s/columns", variant->path);
	self->fd = open_node(variant);
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(display)
{
	close(self->fd);
}

static void check_text(struct __test_metadata *_metadata, int fd)
{
	char rows[1024] = "", wanted[64];
	struct winsize size;

	ASSERT_EQ(0, ioctl(fd, TIOCGWINSZ, &size));
	dprintf(fd, "lost\e[H\e[2J\e[1;31mé\e[0m!");
	ASSERT_EQ(0, fsync(fd));
	EXPECT_EQ((size.ws_col + 1) * size.ws_row + 1, pread(fd, rows, sizeof(rows) - 1, 0));
	snprintf(wanted, sizeof(wanted), "é%-*s\n", size.ws_col - 1, "!");
	EXPECT_EQ(0, strncmp(rows, wanted, strlen(wanted)));
}

static void check_framebuffer(struct __test_metadata *_metadata, int fd)
{
	static const int depths[] = { 1, 8, 16, 32 };
	struct fb_var_screeninfo before, var;

	ASSERT_EQ(0, ioctl(fd, FBIOGET_VSCREENINFO, &before));
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		size_t size;
		char *map, byte;

		var = before;
		var.bits_per_pixel = depths[i];
		var.yres_virtual = 2 * var.yres;
		ASSERT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &var));
		EXPECT_EQ(depths[i], var.bits_per_pixel);
		EXPECT_TRUE(draw_noise(fd, false));

		size = frame_size(fd);
		map = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
		ASSERT_NE(MAP_FAILED, map);
		memset(map + size, 0x55, size);
		EXPECT_TRUE(pread(fd, &byte, 1, 2 * size - 1) == 1 && byte == 0x55);
		var.yoffset = var.yres;
		EXPECT_EQ(0, ioctl(fd, FBIOPAN_DISPLAY, &var));
		EXPECT_EQ(0, ioctl(fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }));
		munmap(map, 2 * size);
	}

	var.xres++;
	EXPECT_EQ(-1, ioctl(fd, FBIOPUT_VSCREENINFO, &var));
	EXPECT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &before));
}

TEST_F(display, the_device_keeps_its_contract)
{
	if (self->text)
		check_text(_metadata, self->fd);
	else
		check_framebuffer(_metadata, self->fd);
}

TEST_F(display, settings_are_kept_or_refused)
{
	static const char *const files[] = { "heal_s", "cpu_percent", "settle_ms", "hold_ms" };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		char *before = strdup(first_line("%s/%s", variant->path, files[i]));

		EXPECT_EQ(0, write_text("42", "%s/%s", variant->path, files[i]));
		EXPECT_EQ(-EINVAL, write_text("soon", "%s/%s", variant->path, files[i]));
		EXPECT_STREQ("42", first_line("%s/%s", variant->path, files[i]));
		EXPECT_EQ(0, write_text(before, "%s/%s", variant->path, files[i]));
		free(before);
	}
	EXPECT_EQ(0, write_text("1", "%s/redraw", variant->path));
	EXPECT_STREQ("0", first_line("%s/failing", variant->path));
}

TEST_F(display, the_frame_time)
{
	long long flushes = -counter(variant->name, "flushes");
	long long cycles = -counter(variant->name, "cycles");
	long long ns = -counter(variant->name, "flush_ns");

	if (!flushes)
		SKIP(return, "debugfs is not mounted on /sys/kernel/debug");

	for (int i = 0; i < FRAMES; i++)
		ASSERT_TRUE(draw_noise(self->fd, self->text));

	flushes += counter(variant->name, "flushes");
	cycles += counter(variant->name, "cycles");
	ns += counter(variant->name, "flush_ns");
	ASSERT_LE(FRAMES, flushes);
	ASSERT_LT(0, cycles);
	printf("# %s: a frame of noise takes %.2f ms and %lld cycles\n", variant->name,
	       ns / 1e6 / flushes, cycles / flushes);
}

TEST_F(display, unbinding_while_it_is_open)
{
	char *driver = dirname(strdup(variant->path));

	ASSERT_EQ(0, write_text(variant->name, "%s/unbind", driver));
	EXPECT_EQ(-1, write(self->fd, "gone", 4));
	close(self->fd);
	ASSERT_EQ(0, write_text(variant->name, "%s/bind", driver));

	self->fd = open_node(variant);
	EXPECT_TRUE(draw_noise(self->fd, self->text));
}

TEST_HARNESS_MAIN
