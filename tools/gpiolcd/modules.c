// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd modules: the catalogue, for people and for the manual. */

#include "gpiolcd.h"

static bool matches(const struct lcd_listing *row, const char *word)
{
	return strcasestr(row->name, word) || strcasestr(row->sold_as, word) ||
	       strcasestr(row->size, word) || strcasestr(row->controller, word) ||
	       strcasestr(row->spec, word);
}

static void print_markdown(void)
{
	puts("| Name | Also sold as | Size | Controller | `dtoverlay=` |\n|---|---|---|---|---|");
	for (const struct lcd_listing *row = catalogue; row->name; row++)
		printf("| `%s` | %s | %s | %s | `%s` |\n", row->name, row->sold_as, row->size,
		       row->controller, row->spec);

	puts("\n| Name | Its pin labels | Pin numbers known | Source |\n|---|---|---|---|");
	for (const struct lcd_listing *row = catalogue; row->name; row++) {
		const struct lcd_listing *other = catalogue;
		const char *separator = "| ";

		while (other->board != row->board)
			other++;
		if (other != row)
			continue;

		for (; other->name; other++) {
			if (other->board == row->board) {
				printf("%s`%s`", separator, other->name);
				separator = ", ";
			}
		}
		printf(" | %s | %s | %s |\n", row->board->labels, row->board->header ? "yes" : "no",
		       row->board->source);
	}
}

int run_modules(const struct options *options)
{
	const char *word = options->argument_count ? options->arguments[0] : "";
	const struct lcd_board *board = NULL;

	if (options->markdown) {
		print_markdown();
		return 0;
	}

	for (const struct lcd_listing *row = catalogue; row->name; row++) {
		if (!matches(row, word))
			continue;

		if (row->board != board) {
			if (board)
				putchar('\n');
			print_paragraph(0, format_text("If the board has %s:", row->board->labels));
		}
		board = row->board;
		printf("  %-14s %-8s %-*s%s\n", row->name, row->size, *row->sold_as ? 9 : 0,
		       row->controller, row->sold_as);
	}
	if (!board)
		errx(EXIT_PROBLEM, "no module matches '%s'; 'gpiolcd modules' lists them all",
		     word);

	puts("\nBoards of one size differ, and the wrong wiring can destroy one: go by the "
	     "labels.\n"
	     "'gpiolcd wiring NAME' gives the circuit.");

	return 0;
}
