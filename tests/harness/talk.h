/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs a part of the tool that asks, prints or exits, in a process of its own. */
#ifndef TALK_H
#define TALK_H

#include <sys/mman.h>
#include <sys/wait.h>

#include "gpiolcd.h"

/* Returns all that @part printed, on one line, and then " status" and how it ended. */
static inline char *talk_to(void (*part)(const void *), const void *argument, const char *typed)
{
	int input = memfd_create("input", 0), output = memfd_create("output", 0), status = -1;
	struct strings words = {};
	char *said;

	if (pwrite(input, typed, strlen(typed), 0) < 0)
		abort();

	fflush(NULL);
	if (!fork()) {
		dup2(input, STDIN_FILENO);
		dup2(output, STDOUT_FILENO);
		dup2(output, STDERR_FILENO);
		setbuf(stdout, NULL);
		part(argument);
		_exit(0);
	}
	wait(&status);

	said = read_file(format_text("/proc/self/fd/%d", output), NULL);
	close(input);
	close(output);
	for (char *word; (word = strsep(&said, " \n"));)
		if (*word)
			add_string(&words, word);
	add_printf(&words, "status %d", WIFEXITED(status) ? WEXITSTATUS(status) : -1);

	return join_strings(&words, " ");
}

#define EXPECT_SAYS(text, words) do { \
	const char *said = (text) ?: "(nothing)"; \
	EXPECT_NE(NULL, strstr(said, words)) TH_LOG("'%s' is not in: %s", words, said); \
} while (0)

#endif
