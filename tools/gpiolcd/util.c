// SPDX-License-Identifier: GPL-2.0-only
/* Memory, strings and time. Running out of memory ends the program. */

#include <stdarg.h>
#include <time.h>

#include "gpiolcd.h"

/* The memory is zeroed. */
void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size ?: 1);

	if (!memory)
		err(EXIT_PROBLEM, "out of memory");

	return memory;
}

/* Returns a new string. */
char *format_text(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		err(EXIT_PROBLEM, "out of memory");
	va_end(args);

	return text;
}

u64 ktime_get_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return (u64)now.tv_sec * NSEC_PER_SEC + now.tv_nsec;
}

void sleep_until(u64 time_ns)
{
	struct timespec time = { time_ns / NSEC_PER_SEC, time_ns % NSEC_PER_SEC };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
		;
}
