/* SPDX-License-Identifier: GPL-2.0-only */
/* A boot folder in memory, on a Pi 4: config.txt, and a file that it may include. */
#ifndef BOOT_FOLDER_H
#define BOOT_FOLDER_H

#include "config/config.h"

/* Either is NULL while that file does not exist. */
static const char *config_txt, *user_txt;

static inline const char **file_at(const char *path)
{
	if (!strcmp(path, "/boot/config.txt"))
		return &config_txt;

	return strcmp(path, "/boot/user.txt") ? NULL : &user_txt;
}

static inline char *read_from_memory(const char *path, size_t *size)
{
	const char **file = file_at(path);

	errno = ENOENT;
	if (!file || !*file)
		return NULL;
	*size = strlen(*file);

	return strdup(*file);
}

static inline bool is_base_parameter(const char *name)
{
	return has_name("audio spi i2c_arm i2c_arm_baudrate", name);
}

static inline const struct config *parse(void)
{
	static const struct config_source source = {
		"/boot", "pi4", read_from_memory, is_base_parameter,
	};

	return parse_config(&source, "/boot/config.txt");
}

static inline void apply(const struct change *change)
{
	for (struct revision *new = revise_config(parse(), change); new; new = new->next)
		*file_at(new->file->path) = new->bytes;
}

/* As "setup" does for a module: this replaces the display that has the same node=, or none. */
static inline void set_up(const char *spec, const char *bus_line)
{
	struct change change = { .spec = spec, .node = node_in(spec), .bus_line = bus_line };

	for_each_block(block, parse())
		if (!strcmp(block->node ?: "", change.node ?: ""))
			add_string(&change.outgoing, block->name);
	apply(&change);
}

/* With NULL, this removes every display. */
static inline void remove_display(const char *name)
{
	struct change change = {};

	for_each_block(block, parse())
		if (!name || !strcmp(block->name, name))
			add_string(&change.outgoing, block->name);
	apply(&change);
}

#endif
