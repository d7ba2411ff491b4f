// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies overlay parameters. It knows the forms that our overlays use: cells,
 * booleans, strings and fragment switches. Where the firmware would skip a bad
 * parameter and boot on, this stops and says what is wrong.
 */

#include <ctype.h>
#include <errno.h>
#include <libfdt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "overlay.h"

#define MAX_SPEC	1024
#define MAX_NODE_NAME	31
#define MAX_GPIO	53

/* The PWM's first channel is on this GPIO, and its second on the next. */
#define PWM_GPIO	12

extern const struct shipped_overlay {
	const char *name;
	const void *blob;
	size_t size;
} shipped_overlays[];

const char *const pin_names[PIN_COUNT] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7",
	"RS", "RW", "E", "CS1", "CS2", "CS3", "RES", "CL", "BL", "VDD",
};

/* Adds to the error message, and returns false. */
static bool fail(struct overlay *overlay, const char *format, ...)
{
	size_t used = strlen(overlay->error);
	va_list args;

	va_start(args, format);
	vsnprintf(overlay->error + used, sizeof(overlay->error) - used, format, args);
	va_end(args);

	return false;
}

static bool parse_number(const char *text, uint32_t *value)
{
	static const char *const words[] = { "n", "y", "no", "yes", "off", "on", "false", "true" };
	unsigned long long number;
	char *end;

	for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++) {
		*value = i % 2;
		if (!strcmp(text, words[i]))
			return true;
	}

	errno = 0;
	number = strtoull(text, &end, 0);
	*value = number;

	return isdigit((unsigned char)*text) && !*end && !errno && number <= UINT32_MAX;
}

/* "+3" wakes fragment 3, "=3" does so if the value is true, and "!3" if it is false. */
static void switch_fragments(struct dt_node *root, const char *switches, bool value)
{
	while (*switches) {
		bool awake = *switches == '+' || (*switches == '=') == value;
		struct dt_node *fragment;
		char name[32], *end;

		snprintf(name, sizeof(name), "fragment@%lu", strtoul(switches + 1, &end, 10));
		fragment = dt_child(root, name);
		dt_rename(fragment->children, awake ? "__overlay__" : "__dormant__");
		switches = end;
	}
}

static bool is_node_name(const char *text)
{
	size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-_");

	return islower((unsigned char)*text) && !text[length] && length <= MAX_NODE_NAME;
}

static bool apply_target(struct overlay *overlay, uint32_t phandle, const char *target,
			 const char *name, const char *text)
{
	struct dt_node *node = phandle ? dt_by_phandle(overlay->root, phandle) : NULL;
	size_t length = strcspn(target, ":?");
	char property[64];
	uint32_t value;

	snprintf(property, sizeof(property), "%.*s", (int)length, target);

	if (node && !target[length]) {
		if (strcmp(property, "name"))
			dt_set(node, property, text, strlen(text) + 1);
		else if (is_node_name(text))
			dt_rename(node, text);
		else
			return fail(overlay, "%s takes a lower-case name of up to %d characters",
				    name, MAX_NODE_NAME);
		return true;
	}

	if (!parse_number(text, &value))
		return fail(overlay, "%s takes a number, or on or off, not '%s'", name, text);

	if (!node)
		switch_fragments(overlay->root, target, value);
	else if (target[length] == ':')
		dt_set_cell(node, property, atoi(target + length + 1), value);
	else if (value)
		dt_set(node, property, "", 0);
	else
		dt_unset(node, property);

	return true;
}

/* A parameter is a list of pairs: a phandle, and a string that says what to change there. */
static bool apply_parameter(struct overlay *overlay, char *name)
{
	const struct dt_node *overrides = dt_child(overlay->root, "__overrides__");
	char *equals = strchr(name, '=');
	const struct dt_prop *list;

	if (equals)
		*equals = '\0';

	list = dt_prop(overrides, name);
	if (!list) {
		fail(overlay, "%s has no parameter '%.40s'; it has", overlay->name, name);
		for (list = overrides->props; list; list = list->next)
			fail(overlay, " %s", list->name);
		return false;
	}

	for (size_t at = 0; at < list->size; at += 4 + strlen((char *)list->data + at + 4) + 1) {
		fdt32_t phandle;

		memcpy(&phandle, list->data + at, sizeof(phandle));
		if (!apply_target(overlay, fdt32_to_cpu(phandle), (char *)list->data + at + 4, name,
				  equals ? equals + 1 : "true"))
			return false;
	}

	return true;
}

/* Drops the dormant fragments, and applies those that target the overlay itself. */
static void settle(struct dt_node *root)
{
	struct dt_node *fragment, *next;

	dt_remove_child(root, dt_child(root, "__overrides__"));

	for (fragment = root->children; fragment; fragment = next) {
		struct dt_node *body = dt_child(fragment, "__overlay__");
		const struct dt_prop *target = dt_prop(fragment, "target");

		next = fragment->next;
		if (body && (!target || target->refs->label))
			continue;

		if (body)
			dt_move_props(body, dt_by_phandle(root, dt_cell(fragment, "target", 0, 0)));
		dt_remove_child(root, fragment);
	}
}

static void wire(struct overlay *overlay, const char *property, enum pin first, int most)
{
	for (int i = 0; i < most; i++) {
		long gpio = dt_cell(overlay->display, property, 3 * i + 1, UNWIRED);

		if (gpio == UNWIRED)
			continue;
		overlay->gpio[first + i] = gpio < 0 || gpio > MAX_GPIO ? MAX_GPIO + 1 : gpio;
	}
}

static void find_wiring(struct overlay *overlay)
{
	const struct dt_prop *pwm = dt_prop(overlay->display, "pwm-names");
	bool nibbles = dt_prop(overlay->display, "data-gpios")->size == 4 * 12;

	for (int pin = 0; pin < PIN_COUNT; pin++)
		overlay->gpio[pin] = UNWIRED;

	wire(overlay, "data-gpios", nibbles ? PIN_DB4 : PIN_DB0, nibbles ? 4 : 8);
	wire(overlay, "rs-gpios", PIN_RS, 1);
	wire(overlay, "rw-gpios", PIN_RW, 1);
	wire(overlay, "cs-gpios", PIN_CS1, 3);
	wire(overlay, "reset-gpios", PIN_RES, 1);
	wire(overlay, "backlight-gpios", PIN_BL, 1);

	/* A module with two strobes calls them CS1 and CS2. */
	if (dt_prop(overlay->display, "enable-gpios")->size > 12)
		wire(overlay, "enable-gpios", PIN_CS1, 2);
	else
		wire(overlay, "enable-gpios", PIN_E, 1);

	if (pwm)
		overlay->gpio[strcmp((char *)pwm->data, "cl") ? PIN_BL : PIN_CL] =
			PWM_GPIO + dt_cell(overlay->display, "pwms", 1, 0);
}

static bool load(struct overlay *overlay, const char *name)
{
	const struct shipped_overlay *shipped;

	for (shipped = shipped_overlays; shipped->name; shipped++) {
		if (!strcmp(shipped->name, name)) {
			overlay->name = shipped->name;
			overlay->root = dt_load(shipped->blob, shipped->size);
			overlay->display =
				dt_child(overlay->root, "fragment@2")->children->children;
			return true;
		}
	}

	fail(overlay, "there is no overlay '%.40s'; there are", name);
	for (shipped = shipped_overlays; shipped->name; shipped++)
		fail(overlay, " %s", shipped->name);

	return false;
}

/* @spec is what follows "dtoverlay=": NAME[,PARAMETER[=VALUE]]... */
bool overlay_open(struct overlay *overlay, const char *spec)
{
	static const char prefix[] = "dtoverlay=";
	char copy[MAX_SPEC], *rest = copy, *word;
	size_t length;

	*overlay = (struct overlay){};

	/* A whole line, pasted from config.txt, will do as well. */
	spec += strspn(spec, " \t");
	if (!strncmp(spec, prefix, strlen(prefix)))
		spec += strlen(prefix);
	for (length = strlen(spec); length && isspace((unsigned char)spec[length - 1]);)
		length--;
	if (length >= sizeof(copy))
		return fail(overlay, "the overlay line is longer than %d characters", MAX_SPEC - 1);
	memcpy(copy, spec, length);
	copy[length] = '\0';

	if (!load(overlay, strsep(&rest, ",:")))
		return false;

	while ((word = strsep(&rest, ","))) {
		if (*word && !apply_parameter(overlay, word)) {
			overlay_close(overlay);
			return false;
		}
	}

	settle(overlay->root);
	overlay->panel = panel_find((char *)dt_prop(overlay->display, "compatible")->data);
	find_wiring(overlay);

	return true;
}

bool overlay_has(const struct overlay *overlay, const char *property)
{
	return dt_prop(overlay->display, property);
}

void overlay_close(struct overlay *overlay)
{
	dt_free(overlay->root);
	overlay->root = NULL;
	overlay->display = NULL;
}
