// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "words.h"

#define PAGE_WIDTH	79

static int fold(char c)
{
	return c == '-' ? '_' : tolower((unsigned char)c);
}

/* Letter case does not matter, and a hyphen is as good as an underscore. */
bool same_name(const char *a, const char *b)
{
	for (; *a && fold(*a) == fold(*b); a++, b++)
		;

	return !*a && !*b;
}

/* Copies the next of some names that have spaces between them. Returns false after the last. */
bool next_name(const char **names, char name[NAME_SIZE])
{
	int used;

	if (!*names || sscanf(*names, "%39s%n", name, &used) < 1)
		return false;
	*names += used;

	return true;
}

/* Whether @name is one of @names, which have spaces between them. @names may be NULL. */
bool has_name(const char *names, const char *name)
{
	char each[NAME_SIZE];

	while (next_name(&names, each))
		if (same_name(each, name))
			return true;

	return false;
}

static int least(int a, int b)
{
	return a < b ? a : b;
}

/* The letters to add, drop or change to make one of the other. @b fits in NAME_SIZE. */
static int edit_distance(const char *a, const char *b)
{
	int length = strlen(b), row[NAME_SIZE];

	for (int j = 0; j <= length; j++)
		row[j] = j;

	for (; *a; a++) {
		int diagonal = row[0]++;

		for (int j = 1; j <= length; j++) {
			int changed = diagonal + (fold(*a) != fold(b[j - 1]));

			diagonal = row[j];
			row[j] = least(changed, least(row[j], row[j - 1]) + 1);
		}
	}

	return row[length];
}

/* @candidates have spaces between them. One that is far from what was typed is never best. */
void suggestion_consider(struct suggestion *suggestion, const char *candidates)
{
	int too_far = 2 + strlen(suggestion->typed) / 4;
	char each[NAME_SIZE];

	while (next_name(&candidates, each)) {
		int distance = edit_distance(suggestion->typed, each);

		/* "reset" for "pin_reset", or "st7920" for "gpiolcd-st7920" */
		if (strlen(suggestion->typed) > 3 && strcasestr(each, suggestion->typed))
			distance = least(distance, 2);

		if (distance < (*suggestion->best ? suggestion->distance : too_far)) {
			strcpy(suggestion->best, each);
			suggestion->distance = distance;
		}
	}
}

/* Cuts white space off both ends, in place. */
char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';

	return text + strspn(text, " \t\r\n");
}

/* How much of @text goes on a line. It ends before a space, and a long word is never cut. */
size_t wrapped_length(const char *text, size_t width)
{
	size_t length = strcspn(text, " ");

	while (text[length]) {
		size_t longer = length + 1 + strcspn(text + length + 1, " ");

		if (longer > width)
			break;
		length = longer;
	}

	return length;
}

/* The text is given as to printf(), and is broken into lines. */
void write_paragraph(FILE *out, int indent, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		abort();
	va_end(args);

	for (const char *rest = text; *rest;) {
		int length = wrapped_length(rest, PAGE_WIDTH - indent);

		fprintf(out, "%*s%.*s\n", indent, "", length, rest);
		rest += length + !!rest[length];
	}
	free(text);
}
