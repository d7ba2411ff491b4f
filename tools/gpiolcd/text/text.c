// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd text. */

#include "typeset.h"

/* Input that goes on for this many characters without filling the display may never end. */
#define MOST_CHARACTERS	(1 << 18)

/* A pipe that has stayed open for this long after its first line gets a hint. */
#define PATIENCE_MS	2000

/* Keeps the first lines. Returns false when it is known that more text has come than fits. */
static bool keep_lines(struct page *page, struct input *input)
{
	static struct line line;

	input->most = MOST_CHARACTERS;
	while (!page->overflowed && input_read_line(input, &line)) {
		if (page->line_count < MAX_LINES)
			page->lines[page->line_count++] = line;
		else
			page->overflowed = line.length;
		page->overflowed |= line.is_cut;
	}
	page->overflowed |= input->taken > input->most;

	return !page->overflowed;
}

/* Suggests --follow to a user whose pipe stays open. This is an on_wait of struct input. */
static int hint_at_follow(void *context)
{
	const struct input *input = context;
	static bool has_hinted;
	static u64 since;
	int waited_ms;

	if (has_hinted || input->taken <= 1)
		return -1;

	since = since ?: ktime_get_ns();
	waited_ms = (ktime_get_ns() - since) / NSEC_PER_MSEC;
	if (waited_ms < PATIENCE_MS)
		return PATIENCE_MS - waited_ms;

	warnx("nothing is shown until the input ends; to show each line as it comes, add --follow");
	has_hinted = true;

	return -1;
}

static void read_everything(struct page *page)
{
	const struct options *options = page->options;
	static struct input input;

	if (!options->argument_count) {
		input_open(&input, NULL, options->encoding);
		input.context = &input;
		if (isatty(STDIN_FILENO))
			warnx("type the text, and then Ctrl-D");
		else
			input.on_wait = hint_at_follow;
		keep_lines(page, &input);
	}

	for (int i = 0; i < options->argument_count; i++) {
		input_open(&input, *options->arguments[i] ? options->arguments[i] : "\n",
			   options->encoding);
		if (!keep_lines(page, &input))
			break;
	}

	while (page->line_count && !page->lines[page->line_count - 1].length)
		page->line_count--;
}

static void warn_of_lost_text(const struct page *page)
{
	const struct options *options = page->options;

	if (page->overflowed || page->layout.lost)
		warnx("the text did not fit: only its first %d row(s) are shown%s",
		      options->big ? 1 : page->layout.count,
		      wraps_lines(options) ? "; --scroll puts each line on one row" : "");
	else if (!options->scroll && page->layout.widest > page->display->width)
		warnx("the text did not fit: its end is cut off; --scroll shows all of it");
}

static int run_text(const struct options *options)
{
	static struct page page;
	int wait_ms;
	u64 end;

	if (options->follow && options->argument_count)
		errx(EXIT_USAGE, "--follow reads standard input, and takes no strings");
	if (options->big && options->row)
		errx(EXIT_USAGE, "--big takes every row, so it cannot go with --row");

	page.options = options;
	page.display = choose_display(options->display);
	display_open(page.display);
	page.face_count = choose_faces(page.display, options, page.faces);

	if (options->follow)
		follow(&page);
	else
		read_everything(&page);
	page_show(&page);
	if (!options->follow)
		warn_of_lost_text(&page);

	/* A marquee runs on by itself, but --follow ends with its input. */
	end = ktime_get_ns() + (u64)options->seconds * NSEC_PER_SEC;
	while (!options->follow && (!options->seconds || ktime_get_ns() < end) &&
	       (wait_ms = page_update(&page)) >= 0)
		sleep_until(ktime_get_ns() + wait_ms * NSEC_PER_MSEC);
	display_wait(page.display);

	return 0;
}

static bool take_alignment(struct options *options, const char *attached, const char *next)
{
	const char *text = attached ?: next ?: "";

	if (same_name(text, "left"))
		options->align = ALIGN_LEFT;
	else if (has_name("centre center", text))
		options->align = ALIGN_CENTRE;
	else if (same_name(text, "right"))
		options->align = ALIGN_RIGHT;
	else
		errx(EXIT_USAGE, "--align takes left, centre or right, not '%s'", text);

	return !attached;
}

const struct command text_command = {
	.name = "text",
	.arguments = "[STRING]...",
	.most_arguments = INT_MAX,
	.summary = "show some text",
	.details = "Each string is a line. With no strings, it reads standard input.",
	.example = "gpiolcd text --row 2 \"Outside: -5°C\"",
	.flags = {
		ROW_FLAG,
		CUSTOM_FLAG("align", "WHERE", take_alignment, "left, centre or right"),
		SWITCH_FLAG("big", big, "make digits as tall as the display"),
		SWITCH_FLAG("scroll", scroll, "let long lines run across, until it is stopped"),
		NUMBER_FLAG("seconds", seconds, 99999, "stop scrolling after this long"),
		SWITCH_FLAG("follow", follow, "show standard input as it arrives"),
		STRING_FLAG("encoding", "NAME", encoding, "if the text is not UTF-8 or UTF-16"),
		SIZE_FLAG,
		STRING_FLAG("font", "FILE", font, "on a graphic display, another font"),
		SWITCH_FLAG("invert", invert, "on a graphic display, swap dark and light"),
		DISPLAY_FLAG,
	},
	.run = run_text,
};
