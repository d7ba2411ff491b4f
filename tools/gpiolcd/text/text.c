// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd text. */

#include "typeset.h"

/* A liquid crystal is slow, so a faster marquee is a blur. */
#define CELL_STEP_MS	300
#define DOT_STEP_MS	60
#define DOTS_A_STEP	2

/* A flood of lines is still shown this often. */
#define FOLLOW_MS	100

/**
 * struct screen - a display, and the text on it
 * @options: the command line
 * @display: the display
 * @faces: the sizes to choose from, largest first
 * @face_count: how many
 * @lines: the text
 * @line_count: how many
 * @overflowed: there was more text than is kept
 * @layout: where it goes
 * @is_stale: the lines have changed since they were laid out
 * @shown_at: when they were
 * @steps: how far a marquee has moved since
 */
struct screen {
	const struct options *options;
	struct display *display;
	struct face faces[MAX_FACES];
	int face_count;
	struct line lines[MAX_LINES];
	int line_count;
	bool overflowed;
	struct layout layout;
	bool is_stale;
	u64 shown_at;
	int steps;
};

static void choose_faces(struct screen *screen)
{
	const struct options *options = screen->options;
	const struct display *display = screen->display;
	int tallest = min(options->size ?: display->height, display->height);

	if (display->text) {
		if (options->font || options->size || options->invert)
			warnx("--font, --size and --invert do nothing on a character display");
		if (atoi(first_line("%s/raw", display->path)))
			warnx("%s takes ROM codes, so only ASCII comes out right", display->name);
		screen->faces[screen->face_count++] = character_face(display);
		return;
	}

	screen->face_count = font_faces(options->font, tallest, screen->faces);
	if (!screen->face_count)
		errx(options->size ? EXIT_USAGE : EXIT_PROBLEM,
		     "this font has no size as small as %d dots; try another with --font", tallest);

	/* Lines that come one by one would otherwise make the size jump about. */
	if (options->follow && !options->size)
		screen->faces[0] = screen->faces[screen->face_count - 1];
	if (options->follow || options->size)
		screen->face_count = 1;
}

static void show_lines(struct screen *screen)
{
	lay_out(&screen->layout, screen->display, screen->faces, screen->face_count, screen->lines,
		screen->line_count, screen->options);
	paint(screen->display, &screen->layout, screen->options, 0);
	screen->is_stale = false;
	screen->shown_at = ktime_get_ns();
	screen->steps = 0;
}

static bool has_marquee(const struct screen *screen)
{
	return screen->options->scroll && screen->layout.widest > screen->display->width;
}

/* Brings the display up to date. Returns the milliseconds until it next needs that, or -1. */
static int update(void *context)
{
	struct screen *screen = context;
	int step_ms = screen->display->text ? CELL_STEP_MS : DOT_STEP_MS;
	u64 elapsed_ms;

	if (screen->is_stale)
		show_lines(screen);
	if (!has_marquee(screen))
		return -1;

	elapsed_ms = (ktime_get_ns() - screen->shown_at) / NSEC_PER_MSEC;
	if (screen->steps != (int)(elapsed_ms / step_ms % (INT_MAX / DOTS_A_STEP))) {
		screen->steps = elapsed_ms / step_ms % (INT_MAX / DOTS_A_STEP);
		paint(screen->display, &screen->layout, screen->options,
		      screen->steps * (screen->display->text ? 1 : DOTS_A_STEP));
	}

	return step_ms - elapsed_ms % step_ms;
}

/* Keeps the first lines. Returns false when it is known that more text has come than fits. */
static bool keep_lines(struct screen *screen, struct input *input)
{
	static struct line line;

	while (!screen->overflowed && input_read_line(input, &line, false)) {
		if (screen->line_count < MAX_LINES)
			screen->lines[screen->line_count++] = line;
		else
			screen->overflowed = line.length;
		screen->overflowed |= line.is_cut;
	}

	return !screen->overflowed;
}

static void read_everything(struct screen *screen)
{
	const struct options *options = screen->options;
	static struct input input;

	if (!options->argument_count) {
		if (isatty(STDIN_FILENO))
			warnx("type the text, and then Ctrl-D");
		input_open(&input, NULL, options->encoding);
		keep_lines(screen, &input);
	}

	for (int i = 0; i < options->argument_count; i++) {
		input_open(&input, *options->arguments[i] ? options->arguments[i] : "\n",
			   options->encoding);
		if (!keep_lines(screen, &input))
			break;
	}

	while (screen->line_count && !screen->lines[screen->line_count - 1].length)
		screen->line_count--;
}

/* Keeps as many of the last lines as the display has rows. */
static void follow(struct screen *screen)
{
	int room = min(screen->display->height / screen->faces[0].height, MAX_LINES);
	static struct input input;
	static struct line line;

	input_open(&input, NULL, screen->options->encoding);
	input.on_wait = update;
	input.context = screen;

	while (input_read_line(&input, &line, true)) {
		if (screen->line_count == room)
			memmove(screen->lines, screen->lines + 1,
				--screen->line_count * sizeof(line));
		screen->lines[screen->line_count++] = line;
		screen->is_stale = true;
		if (ktime_get_ns() - screen->shown_at > FOLLOW_MS * NSEC_PER_MSEC)
			show_lines(screen);
	}
}

int run_text(const struct options *options)
{
	static struct screen screen;
	u64 end;
	int wait_ms;

	if (options->follow && options->argument_count)
		errx(EXIT_USAGE, "--follow reads standard input, and takes no strings");

	screen.options = options;
	screen.display = choose_display(options->display);
	display_open(screen.display);
	choose_faces(&screen);

	if (options->follow)
		follow(&screen);
	else
		read_everything(&screen);
	show_lines(&screen);

	if (!options->follow && (screen.overflowed || screen.layout.lost))
		warnx("the text did not fit: only its first %d row(s) are shown%s",
		      screen.layout.count,
		      options->scroll ? "" : "; --scroll puts each line on one row");

	/* A marquee runs on by itself, but --follow ends with its input. */
	end = ktime_get_ns() + (u64)options->seconds * NSEC_PER_SEC;
	while (!options->follow && (!options->seconds || ktime_get_ns() < end) &&
	       (wait_ms = update(&screen)) >= 0)
		sleep_until(ktime_get_ns() + wait_ms * NSEC_PER_MSEC);
	display_wait(screen.display);

	return 0;
}
