/* SPDX-License-Identifier: GPL-2.0-only */
/* Names as people type them. */
#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>

/* The closest that any candidate has come to @typed. Start with the rest zeroed. */
struct suggestion {
	const char *typed;
	char best[40];
	int distance;
};

bool same_name(const char *a, const char *b);
bool has_name(const char *names, const char *name);
void suggestion_consider(struct suggestion *suggestion, const char *candidates);
char *trim(char *text);

#endif
