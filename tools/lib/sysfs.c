// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

/* Of the first file that matches a pattern; "" if there is none. It lasts until the next call. */
const char *first_line(const char *format, ...)
{
	static char text[256];
	FILE *file = NULL;
	va_list args;
	glob_t found;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	if (!glob(text, 0, NULL, &found))
		file = fopen(found.gl_pathv[0], "r");
	globfree(&found);
	if (!file || !fgets(text, sizeof(text), file))
		text[0] = '\0';
	if (file)
		fclose(file);
	text[strcspn(text, "\n")] = '\0';

	return text;
}

/* Returns a negative errno on failure. */
int write_text(const char *text, const char *format, ...)
{
	char path[256];
	va_list args;
	int fd, ret;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	fd = open(path, O_WRONLY);
	if (fd < 0)
		return -errno;

	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return ret;
}
