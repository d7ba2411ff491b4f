/* SPDX-License-Identifier: GPL-2.0-only */
/* The fixture "fake": /sys and $PATH are in a temporary folder, and begin empty. */
#ifndef FAKE_SYSTEM_H
#define FAKE_SYSTEM_H

#include <dlfcn.h>
#include <ftw.h>
#include <sys/stat.h>

#include "gpiolcd.h"
#include "unit.h"

#define FAKE_TREE	"/sys/firmware/devicetree/base"

static char *fake_root;

/* Overrides the C library's. first_line() and exists() find their files through it. */
int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
	typeof(glob) *real = dlsym(RTLD_NEXT, "glob64");

	if (fake_root && starts_with(pattern, "/sys/"))
		pattern = format_text("%s%s", fake_root, pattern);

	return real(pattern, flags, on_error, found);
}

/* Writes an executable file under the fake root, and makes its folders. */
static inline void fake_file(const char *name, const char *text)
{
	char *path = format_text("%s%s", fake_root, name);
	FILE *file;

	for (char *slash = path + strlen(fake_root); (slash = strchr(slash + 1, '/'));)
		mkdir(strndup(path, slash - path), 0700);

	file = fopen(path, "w");
	if (!file || fputs(text, file) < 0 || fclose(file) || chmod(path, 0700))
		abort();
}

static inline void fake_model(const char *name)
{
	fake_file(FAKE_TREE "/model", format_text("Raspberry Pi %s", name));
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place)
{
	return remove(path);
}

FIXTURE(fake) {};

FIXTURE_SETUP(fake)
{
	fake_root = mkdtemp(format_text("%s/gpiolcd-XXXXXX", getenv("TMPDIR") ?: "/tmp"));
	ASSERT_NE(NULL, fake_root);
	setenv("PATH", format_text("%s/bin", fake_root), 1);
}

FIXTURE_TEARDOWN(fake)
{
	EXPECT_EQ(0, nftw(fake_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS));
}

#endif
