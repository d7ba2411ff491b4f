/* SPDX-License-Identifier: GPL-2.0-only */
/* Names as people type them, and paragraphs for them to read. */
#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>
#include <stdio.h>

#define NAME_SIZE	40

/* The closest that any candidate has come to @typed. Start with the rest zeroed. */
struct suggestion {
	const char *typed;
	char best[NAME_SIZE];
	int distance;
};

bool same_name(const char *a, const char *b);
bool next_name(const char **names, char name[NAME_SIZE]);
bool has_name(const char *names, const char *name);
void suggestion_consider(struct suggestion *suggestion, const char *candidates);
char *trim(char *text);
size_t wrapped_length(const char *text, size_t width);
void write_paragraph(FILE *out, int indent, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#define print_paragraph(...)	write_paragraph(stdout, __VA_ARGS__)

#endif
