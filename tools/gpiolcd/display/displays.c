// SPDX-License-Identifier: GPL-2.0-only
/* Finds the displays, and has the two commands that need no more: list and redraw. */

#include "display.h"

#define NAME_PREFIX	"gpiolcd-"

static const char *wanted_display;

static void describe(struct display *d, const char *path)
{
	*d = (struct display){ .fd = -1 };
	snprintf(d->path, sizeof(d->path), "%.*s", (int)(strrchr(path, '/') - path), path);
	d->name = strrchr(d->path, '/') + 1;
	snprintf(d->own_node, sizeof(d->own_node), "/dev/gpiolcd/%.60s", d->name);

	d->width = atoi(first_line("%s/columns", d->path));
	d->height = atoi(first_line("%s/rows", d->path));
	d->text = d->width;
	if (d->text) {
		strcpy(d->node, atoi(first_line("%s/charlcd", d->path)) ? "/dev/lcd" : d->own_node);
		return;
	}

	/* virtual_size would count a second page too. A mode is like "U:128x64p-0". */
	sscanf(first_line("%s/graphics/fb*/modes", d->path), "%*c:%dx%d", &d->width, &d->height);
	snprintf(d->node, sizeof(d->node), "/dev/fb%d",
		 atoi(first_line("%s/graphics/fb*/dev", d->path) + strlen("29:")));
	d->white_ground = strcmp(first_line("%s/background", d->path), "black");
}

/* Fills @displays with those that have their driver, and returns how many there are. */
int find_displays(struct display displays[MAX_DISPLAYS])
{
	glob_t found;
	int count;

	if (glob(DISPLAYS "/redraw", 0, NULL, &found))
		return 0;

	for (count = 0; count < MAX_DISPLAYS && count < (int)found.gl_pathc; count++)
		describe(&displays[count], found.gl_pathv[count]);
	globfree(&found);

	return count;
}

/* A display answers to its name, with or without "gpiolcd-", and to its device's name or path. */
bool display_answers_to(const struct display *d, const char *wanted)
{
	char real[PATH_MAX];

	return same_name(wanted, d->name) ||
	       (starts_with(d->name, NAME_PREFIX) &&
		same_name(wanted, d->name + strlen(NAME_PREFIX))) ||
	       !strcmp(realpath(wanted, real) ?: wanted, d->node) ||
	       !strcmp(wanted, d->own_node) || same_name(wanted, d->node + strlen("/dev/"));
}

/* Returns the first display that answers to @wanted, or NULL. It lasts until the next call. */
struct display *find_display(const char *wanted)
{
	static struct display displays[MAX_DISPLAYS];
	int count = find_displays(displays);

	for (struct display *d = displays; d < displays + count; d++)
		if (!wanted || display_answers_to(d, wanted))
			return d;

	return NULL;
}

/* Returns the display that answers to @wanted, or the only one if @wanted is NULL. */
struct display *choose_display(const char *wanted)
{
	struct suggestion suggestion = { .typed = wanted };
	struct display *found = find_display(wanted);
	struct display displays[MAX_DISPLAYS];
	int count = find_displays(displays);
	struct strings choices = {};

	if (found && (wanted || count == 1))
		return found;

	for (struct display *d = displays; d < displays + count; d++) {
		add_printf(&choices, "'--display %s'", shell_word(d->name));
		if (wanted)
			suggestion_consider(&suggestion, d->name);
	}

	if (found)
		errx(EXIT_USAGE, "there are %d displays: add %s", count,
		     join_strings(&choices, " or "));
	if (*suggestion.best)
		errx(EXIT_NO_DISPLAY, "no such display; did you mean %s?", suggestion.best);
	errx(EXIT_NO_DISPLAY, "no such display; try 'gpiolcd list' and 'gpiolcd doctor'");
}

static int run_list(const struct strings *arguments)
{
	struct display displays[MAX_DISPLAYS];
	int count = find_displays(displays);

	for (struct display *d = displays; d < displays + count; d++)
		printf("%s\t%s\t%dx%d %s\n", d->name, d->node, d->width, d->height,
		       d->text ? "characters" : "dots");
	if (!count)
		errx(EXIT_NO_DISPLAY, "no display; try 'gpiolcd doctor'");

	return 0;
}

static int run_redraw(const struct strings *arguments)
{
	const struct display *display = choose_display(wanted_display);
	int ret = write_text("1", "%s/redraw", display->path);

	if (ret == -EIO)
		errx(EXIT_PROBLEM, "%s does not answer; try 'gpiolcd doctor'", display->name);
	if (ret)
		errx(EXIT_PROBLEM, "%s/redraw: %s", display->path, strerror(-ret));

	return 0;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays, with their devices and sizes",
	.example = "gpiolcd list",
	.run = run_list,
};

const struct command redraw_command = {
	.name = "redraw",
	.summary = "send the settings and the contents to the display again",
	.example = "sudo gpiolcd redraw",
	.flags = { DISPLAY_FLAG(&wanted_display) },
	.run = run_redraw,
};
