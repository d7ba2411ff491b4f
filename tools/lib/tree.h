/* SPDX-License-Identifier: GPL-2.0-only */
/* A device-tree overlay in memory, in which references travel with their properties. */
#ifndef TREE_H
#define TREE_H

#include <stddef.h>
#include <stdint.h>

/* A cell that holds a phandle: of the base tree's @label, or of the overlay's own if NULL */
struct dt_ref {
	struct dt_ref *next;
	unsigned int offset;
	char *label;
};

struct dt_prop {
	struct dt_prop *next;
	char *name;
	uint8_t *data;
	size_t size;
	struct dt_ref *refs;
};

struct dt_node {
	struct dt_node *next;
	struct dt_node *children;
	struct dt_prop *props;
	char *name;
};

struct dt_node *dt_load(const void *blob, size_t size);
void *dt_save(const struct dt_node *root, size_t *size);
void dt_free(struct dt_node *node);

struct dt_node *dt_child(const struct dt_node *node, const char *name);
struct dt_node *dt_by_phandle(struct dt_node *node, uint32_t phandle);
void dt_rename(struct dt_node *node, const char *name);
struct dt_node *dt_detach_child(struct dt_node *node, struct dt_node *child);
void dt_remove_child(struct dt_node *node, struct dt_node *child);

struct dt_prop *dt_prop(const struct dt_node *node, const char *name);
struct dt_prop *dt_set(struct dt_node *node, const char *name, const void *data, size_t size);
void dt_set_cell(struct dt_node *node, const char *name, size_t offset, uint32_t value);
long dt_cell(const struct dt_node *node, const char *name, size_t index, long absent);
void dt_add_ref(struct dt_prop *prop, unsigned int offset, const char *label);
void dt_unset(struct dt_node *node, const char *name);
void dt_move_props(struct dt_node *from, struct dt_node *to);

#endif
