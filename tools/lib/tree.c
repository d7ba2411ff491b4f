// SPDX-License-Identifier: GPL-2.0-only
/* Reads, edits and writes an overlay. Running out of memory ends the program. */

#include <err.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>

#include "tree.h"

#define PATH_LEN	512
#define MAX_BLOB	65536

static void *must(void *memory)
{
	if (!memory)
		err(1, "out of memory");

	return memory;
}

struct dt_node *dt_child(const struct dt_node *node, const char *name)
{
	struct dt_node *child = node ? node->children : NULL;

	while (child && strcmp(child->name, name))
		child = child->next;

	return child;
}

static struct dt_node *ensure_child(struct dt_node *node, const char *name)
{
	struct dt_node **link = &node->children;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (!*link) {
		*link = must(calloc(1, sizeof(**link)));
		dt_rename(*link, name);
	}

	return *link;
}

void dt_rename(struct dt_node *node, const char *name)
{
	free(node->name);
	node->name = must(strdup(name));
}

struct dt_node *dt_by_phandle(struct dt_node *node, uint32_t phandle)
{
	struct dt_node *found = dt_cell(node, "phandle", 0, 0) == (long)phandle ? node : NULL;

	for (node = node->children; node && !found; node = node->next)
		found = dt_by_phandle(node, phandle);

	return found;
}

/* Returns @child, which the caller now has to free. */
struct dt_node *dt_detach_child(struct dt_node *node, struct dt_node *child)
{
	struct dt_node **link = &node->children;

	while (*link != child)
		link = &(*link)->next;
	*link = child->next;
	child->next = NULL;

	return child;
}

void dt_remove_child(struct dt_node *node, struct dt_node *child)
{
	if (child)
		dt_free(dt_detach_child(node, child));
}

void dt_free(struct dt_node *node)
{
	if (!node)
		return;

	while (node->children)
		dt_remove_child(node, node->children);
	while (node->props)
		dt_unset(node, node->props->name);
	free(node->name);
	free(node);
}

static struct dt_prop **prop_link(struct dt_prop **link, const char *name)
{
	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;

	return link;
}

struct dt_prop *dt_prop(const struct dt_node *node, const char *name)
{
	struct dt_prop *first = node ? node->props : NULL;

	return *prop_link(&first, name);
}

void dt_unset(struct dt_node *node, const char *name)
{
	struct dt_prop **link = prop_link(&node->props, name), *prop = *link;

	if (!prop)
		return;

	*link = prop->next;
	while (prop->refs) {
		struct dt_ref *ref = prop->refs;

		prop->refs = ref->next;
		free(ref->label);
		free(ref);
	}
	free(prop->name);
	free(prop->data);
	free(prop);
}

/* A zero follows the data, so that it can always be read as a string. */
static void grow(struct dt_prop *prop, size_t size)
{
	prop->data = must(realloc(prop->data, size + 1));
	memset(prop->data + prop->size, 0, size + 1 - prop->size);
	prop->size = size;
}

struct dt_prop *dt_set(struct dt_node *node, const char *name, const void *data, size_t size)
{
	struct dt_prop *prop = must(calloc(1, sizeof(*prop)));

	prop->name = must(strdup(name));
	grow(prop, size);
	memcpy(prop->data, data, size);
	dt_unset(node, prop->name);
	*prop_link(&node->props, prop->name) = prop;

	return prop;
}

static void *extend(struct dt_node *node, const char *name, size_t offset, size_t size)
{
	struct dt_prop *prop = dt_prop(node, name) ?: dt_set(node, name, "", 0);

	if (offset == SIZE_MAX)
		offset = prop->size;
	if (prop->size < offset + size)
		grow(prop, offset + size);

	return prop->data + offset;
}

void dt_set_cell(struct dt_node *node, const char *name, size_t offset, uint32_t value)
{
	fdt32_st(extend(node, name, offset, 4), value);
}

long dt_cell(const struct dt_node *node, const char *name, size_t index, long absent)
{
	const struct dt_prop *prop = dt_prop(node, name);

	if (!prop || prop->size / 4 <= index)
		return absent;

	return fdt32_ld((const fdt32_t *)prop->data + index);
}

void dt_add_ref(struct dt_prop *prop, unsigned int offset, const char *label)
{
	struct dt_ref *ref = must(calloc(1, sizeof(*ref)));

	*ref = (struct dt_ref){ prop->refs, offset, label ? must(strdup(label)) : NULL };
	prop->refs = ref;
}

/*
 * Moves all but the phandle. A property that is replaced hands on its references to the base
 * tree, as it does in the Pi's dtoverlay. The kernel refuses any that lie past the new end.
 */
void dt_move_props(struct dt_node *from, struct dt_node *to)
{
	dt_unset(from, "phandle");
	while (from->props) {
		struct dt_prop *prop = from->props, *old = dt_prop(to, prop->name);

		for (struct dt_ref *ref = old ? old->refs : NULL; ref; ref = ref->next)
			if (ref->label)
				dt_add_ref(prop, ref->offset, ref->label);

		from->props = prop->next;
		prop->next = NULL;
		dt_unset(to, prop->name);
		*prop_link(&to->props, prop->name) = prop;
	}
}

static void read_node(const void *blob, int offset, struct dt_node *node)
{
	const char *name;
	int at, size;

	fdt_for_each_property_offset(at, blob, offset) {
		const void *data = fdt_getprop_by_offset(blob, at, &name, &size);

		dt_set(node, name, data, size);
	}
	fdt_for_each_subnode(at, blob, offset)
		read_node(blob, at, ensure_child(node, fdt_get_name(blob, at, NULL)));
}

/* __local_fixups__ mirrors the tree, and its properties list offsets. */
static void read_local_refs(const struct dt_node *mirror, struct dt_node *node)
{
	for (struct dt_prop *list = mirror->props; list; list = list->next)
		for (size_t i = 0; i < list->size / 4 && dt_prop(node, list->name); i++)
			dt_add_ref(dt_prop(node, list->name), dt_cell(mirror, list->name, i, 0),
				   NULL);

	for (mirror = mirror->children; mirror; mirror = mirror->next)
		read_local_refs(mirror, dt_child(node, mirror->name));
}

/* A property of __fixups__ is a label, and holds strings "/path:property:offset". */
static void read_label_refs(const struct dt_prop *list, struct dt_node *root)
{
	for (size_t at = 0; at < list->size; at += strlen((char *)list->data + at) + 1) {
		const char *entry = (char *)list->data + at;
		char path[PATH_LEN], name[PATH_LEN], *rest;
		struct dt_node *node = root;
		unsigned int offset;

		if (sscanf(entry, "%511[^:]:%511[^:]:%u", path, name, &offset) < 3)
			continue;

		for (char *part = strtok_r(path, "/", &rest); part;
		     part = strtok_r(NULL, "/", &rest))
			node = dt_child(node, part);
		if (dt_prop(node, name))
			dt_add_ref(dt_prop(node, name), offset, list->name);
	}
}

/* Returns NULL if @blob is not a device tree. */
struct dt_node *dt_load(const void *blob, size_t size)
{
	struct dt_node *root;

	if (size < sizeof(struct fdt_header) || fdt_check_full(blob, size))
		return NULL;

	root = must(calloc(1, sizeof(*root)));
	dt_rename(root, "");
	read_node(blob, 0, root);

	read_local_refs(ensure_child(root, "__local_fixups__"), root);
	for (struct dt_prop *list = ensure_child(root, "__fixups__")->props; list;
	     list = list->next)
		read_label_refs(list, root);

	dt_remove_child(root, dt_child(root, "__local_fixups__"));
	dt_remove_child(root, dt_child(root, "__fixups__"));
	dt_remove_child(root, dt_child(root, "__symbols__"));

	return root;
}

static void list_refs(const struct dt_node *node, const char *path, struct dt_node *labels,
		      struct dt_node *mirror)
{
	char text[PATH_LEN];

	for (const struct dt_prop *prop = node->props; prop; prop = prop->next) {
		for (const struct dt_ref *ref = prop->refs; ref; ref = ref->next) {
			snprintf(text, sizeof(text), "%s:%s:%u", path, prop->name, ref->offset);
			if (ref->label)
				memcpy(extend(labels, ref->label, SIZE_MAX, strlen(text) + 1), text,
				       strlen(text) + 1);
			else
				dt_set_cell(mirror, prop->name, SIZE_MAX, ref->offset);
		}
	}

	for (node = node->children; node; node = node->next) {
		snprintf(text, sizeof(text), "%s/%s", path, node->name);
		list_refs(node, text, labels, ensure_child(mirror, node->name));
	}
}

static int write_node(void *blob, const struct dt_node *node, const struct dt_node *extra)
{
	int error = fdt_begin_node(blob, node->name);

	for (const struct dt_prop *prop = node->props; prop; prop = prop->next)
		error |= fdt_property(blob, prop->name, prop->data, prop->size);
	for (node = node->children; node; node = node->next)
		error |= write_node(blob, node, NULL);
	for (; extra; extra = extra->next)
		error |= write_node(blob, extra, NULL);

	return error | fdt_end_node(blob);
}

/* Returns a blob for the caller to free. */
void *dt_save(const struct dt_node *root, size_t *size)
{
	struct dt_node *fixups = must(calloc(1, sizeof(*fixups)));
	struct dt_node *labels = ensure_child(fixups, "__fixups__");
	void *blob = must(malloc(MAX_BLOB));

	list_refs(root, "", labels, ensure_child(fixups, "__local_fixups__"));
	if (fdt_create(blob, MAX_BLOB) || fdt_finish_reservemap(blob) ||
	    write_node(blob, root, fixups->children) || fdt_finish(blob))
		errx(1, "the overlay is larger than %d bytes", MAX_BLOB);

	dt_free(fixups);
	*size = fdt_totalsize(blob);

	return blob;
}
