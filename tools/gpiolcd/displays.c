// SPDX-License-Identifier: GPL-2.0-only
/* The commands for a display that has its driver: list, testcard, show and redraw. */

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "gpiolcd.h"

#define MAX_DISPLAYS	16

int find_displays(struct display *displays, int most)
{
	glob_t found;
	int count;

	if (glob(DISPLAYS "/redraw", 0, NULL, &found))
		return 0;

	for (count = 0; count < most && count < (int)found.gl_pathc; count++) {
		struct display *d = &displays[count];
		const char *path = found.gl_pathv[count];

		snprintf(d->path, sizeof(d->path), "%.*s", (int)(strrchr(path, '/') - path), path);
		d->name = strrchr(d->path, '/') + 1;
		d->width = atoi(first_line("%s/columns", d->path));
		d->height = atoi(first_line("%s/rows", d->path));
		d->text = d->width;
		snprintf(d->node, sizeof(d->node), "/dev/lcd");
		if (!d->text &&
		    sscanf(first_line("%s/graphics/fb*/virtual_size", d->path), "%d,%d", &d->width,
			   &d->height) == 2)
			snprintf(d->node, sizeof(d->node), "/dev/fb%d",
				 atoi(first_line("%s/graphics/fb*/dev", d->path) + strlen("29:")));
	}
	globfree(&found);

	return count;
}

static const struct display *choose(const char *wanted)
{
	static struct display displays[MAX_DISPLAYS];
	int count = find_displays(displays, MAX_DISPLAYS);
	const char *node = wanted ? realpath(wanted, NULL) : NULL;

	if (!wanted && count > 1)
		errx(EXIT_USAGE, "there are %d displays: choose one with --display", count);

	for (struct display *d = displays; d < displays + count; d++)
		if (!wanted || !strcmp(wanted, d->name) || (node && !strcmp(node, d->node)))
			return d;

	errx(EXIT_NO_DISPLAY, "no such display; try 'gpiolcd list' and 'gpiolcd doctor'");
}

int run_list(const struct options *options)
{
	struct display displays[MAX_DISPLAYS];
	int count = find_displays(displays, MAX_DISPLAYS);

	for (struct display *d = displays; d < displays + count; d++)
		printf("%s\t%s\t%dx%d %s\n", d->name, d->node, d->width, d->height,
		       d->text ? "characters" : "dots");
	if (!count)
		errx(EXIT_NO_DISPLAY, "no display; try 'gpiolcd doctor'");

	return 0;
}

int run_redraw(const struct options *options)
{
	const char *path = choose(options->display)->path;
	int ret = write_text("1", "%s/redraw", path);

	if (ret)
		errx(EXIT_PROBLEM, "%s/redraw: %s", path, strerror(-ret));

	return 0;
}

/* Shows a byte for each pixel, white where it is not 0, at whatever depth is set. */
static int put_frame(const struct display *d, const unsigned char *white)
{
	int fd = open(d->node, O_RDWR), bytes;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	unsigned char *frame;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_PROBLEM, "%s", d->node);

	bytes = var.bits_per_pixel / 8;
	frame = calloc(d->height, fix.line_length);
	for (int i = 0; frame && i < d->width * d->height; i++) {
		unsigned char *row = frame + i / d->width * fix.line_length;
		int x = i % d->width;

		if (white[i] && bytes)
			memset(row + x * bytes, 0xff, bytes);
		else if (white[i])
			row[x / 8] |= 1 << x % 8;
	}

	if (write(fd, frame, d->height * fix.line_length) < 0 || fsync(fd))
		err(EXIT_PROBLEM, "%s", d->node);
	free(frame);

	return 0;
}

int run_testcard(const struct options *options)
{
	const struct display *d = choose(options->display);
	unsigned char white[d->width * d->height];
	FILE *file;

	if (!d->text) {
		for (int i = 0; i < d->width * d->height; i++)
			white[i] = !card_dot(i % d->width, i / d->width, d->width, d->height);
		return put_frame(d, white);
	}

	file = fopen(d->node, "w");
	if (!file)
		err(EXIT_PROBLEM, "%s", d->node);
	for (int i = 0; i < d->width * d->height; i++)
		fprintf(file, "%s%c", !i ? "\f" : i % d->width ? "" : "\n",
			card_character(i % d->width, i / d->width));

	return fclose(file) ? EXIT_PROBLEM : 0;
}

int run_show(const struct options *options)
{
	const struct image image = load_image(options->argument);
	const struct display *d = choose(options->display);
	unsigned char white[d->width * d->height];

	if (d->text)
		errx(EXIT_PROBLEM, "%s shows only characters", d->name);

	fit_image(&image, white, d->width, d->height);

	return put_frame(d, white);
}
