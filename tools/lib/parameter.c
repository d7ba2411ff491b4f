// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies one overlay parameter. It knows the forms that our overlays use: cells,
 * look-up tables, booleans, strings, literals and fragment switches. Where the firmware
 * would skip a bad parameter and boot on, this stops and says what is wrong. It also takes
 * spellings that the firmware does not, and notes the one that it does.
 */

#include <ctype.h>
#include <errno.h>
#include <libfdt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "overlay.h"
#include "words.h"

/* One thing that a parameter changes, such as "rs-gpios:4" in a node, or "+3" with no node */
struct target {
	uint32_t phandle;
	const char *text;
};

/* Adds to the error message, and returns false. */
bool overlay_fail(struct overlay *overlay, const char *format, ...)
{
	size_t used = strlen(overlay->error);
	va_list args;

	va_start(args, format);
	vsnprintf(overlay->error + used, sizeof(overlay->error) - used, format, args);
	va_end(args);

	return false;
}

/* A parameter is a list of targets. Start with @at at 0; returns false after the last. */
static bool next_target(const struct dt_prop *list, size_t *at, struct target *target)
{
	if (*at >= list->size)
		return false;

	target->phandle = fdt32_ld((const fdt32_t *)(list->data + *at));
	target->text = (const char *)list->data + *at + sizeof(fdt32_t);
	*at += sizeof(fdt32_t) + strlen(target->text) + 1;

	return true;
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

/* @table is "{key=number,key=number}". */
static bool look_up(struct overlay *overlay, const char *table, const struct parameter *parameter,
		    uint32_t *value)
{
	char key[32];

	for (const char *at = table; at; at = strchr(at + 1, ','))
		if (sscanf(at + 1, "%31[^=]=%u", key, value) == 2 && !strcmp(key, parameter->value))
			return true;

	overlay_fail(overlay, "%s takes", parameter->name);
	for (const char *at = table; at; at = strchr(at + 1, ','))
		overlay_fail(overlay, " %.*s,", (int)strcspn(at + 1, "="), at + 1);

	return overlay_fail(overlay, " not '%s'", parameter->value);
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

static bool set_string(struct overlay *overlay, struct dt_node *node, const char *property,
		       const struct parameter *parameter)
{
	const char *text = parameter->value;

	if (!strcmp(property, "target-path") && !*text)
		return overlay_fail(overlay, "%s takes the path of an I2C bus in the device tree",
				    parameter->name);

	if (strcmp(property, "name")) {
		dt_set(node, property, text, strlen(text) + 1);
		return true;
	}

	if (!islower((unsigned char)*text) ||
	    text[strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-_")])
		return overlay_fail(overlay, "%s takes a name of letters, digits, '-' and '_'",
				    parameter->name);
	dt_rename(node, text);

	return true;
}

/* A node's name ends in its address, so that changes with "reg". */
static void set_cell(struct dt_node *node, const char *property, size_t offset, uint32_t value)
{
	char name[64];

	dt_set_cell(node, property, offset, value);
	if (!strcmp(property, "reg")) {
		snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(node->name, "@"), node->name,
			 value);
		dt_rename(node, name);
	}
}

static bool apply_target(struct overlay *overlay, const struct target *target,
			 const struct parameter *parameter)
{
	struct dt_node *node = target->phandle ? dt_by_phandle(overlay->root, target->phandle) :
						 NULL;
	const char *kind = target->text + strcspn(target->text, ":?=");
	const char *table = strchr(kind, '{');
	const char *literal = node && !table ? strchr(kind, '=') : NULL;
	struct parameter fixed = *parameter;
	uint32_t value = 1;
	char property[64];

	/* As in "target-path=i2c3", a target may bring its own value. */
	if (literal) {
		snprintf(fixed.value, sizeof(fixed.value), "%s", literal + 1);
		parameter = &fixed;
	}

	snprintf(property, sizeof(property), "%.*s", (int)(kind - target->text), target->text);
	if (node && (!*kind || *kind == '='))
		return set_string(overlay, node, property, parameter);

	if (table && !look_up(overlay, table, parameter, &value))
		return false;
	if (!table && *parameter->value && !parse_number(parameter->value, &value))
		return overlay_fail(overlay, "%s takes a number, or on or off, not '%s'",
				    parameter->name, parameter->value);

	if (!node)
		switch_fragments(overlay->root, target->text, value);
	else if (*kind == ':')
		set_cell(node, property, atoi(kind + 1), value);
	else if (value)
		dt_set(node, property, "", 0);
	else
		dt_unset(node, property);

	return true;
}

static const struct dt_prop *find_parameter(struct overlay *overlay, const char *name)
{
	struct suggestion suggestion = { .typed = name };
	const struct dt_prop *list;

	for (list = overlay->overrides->props; list; list = list->next) {
		if (same_name(list->name, name))
			return list;
		suggestion_consider(&suggestion, list->name);
	}

	overlay_fail(overlay, "%s has no parameter '%.40s'; ", overlay->name, name);
	if (*suggestion.best)
		overlay_fail(overlay, "did you mean %s? It has", suggestion.best);
	else
		overlay_fail(overlay, "it has");
	for (list = overlay->overrides->props; list; list = list->next)
		overlay_fail(overlay, " %s", list->name);

	return NULL;
}

static bool spell_value(struct overlay *overlay, struct parameter *parameter, const char *typed)
{
	if (!strncmp(parameter->name, "pin_", 4) && !strncasecmp(typed, "gpio", 4))
		typed += 4 + strspn(typed + 4, " ");

	if (!*typed || strlen(typed) >= sizeof(parameter->value))
		return overlay_fail(overlay, "%s takes a value of 1 to %zu characters after '='",
				    parameter->name, sizeof(parameter->value) - 1);

	for (size_t i = 0; typed[i]; i++) {
		if (!isprint((unsigned char)typed[i]))
			return overlay_fail(overlay, "%s takes only plain letters, digits and signs",
					    parameter->name);
		/* A path keeps its capitals. */
		parameter->value[i] = *typed == '/' ? typed[i] : tolower((unsigned char)typed[i]);
	}

	return true;
}

/* @word is NAME[=VALUE], and is cut up. */
bool overlay_apply(struct overlay *overlay, char *word)
{
	struct parameter *parameter = &overlay->parameters[overlay->parameter_count];
	const struct dt_prop *list = find_parameter(overlay, trim(strsep(&word, "=")));
	struct target target;

	if (!list)
		return false;
	if (overlay->parameter_count++ == OVERLAY_MAX_PARAMETERS)
		return overlay_fail(overlay, "there are over %d parameters",
				    OVERLAY_MAX_PARAMETERS);

	snprintf(parameter->name, sizeof(parameter->name), "%s", list->name);
	if (word && !spell_value(overlay, parameter, trim(word)))
		return false;

	for (size_t at = 0; next_target(list, &at, &target);)
		if (!apply_target(overlay, &target, parameter))
			return false;

	return true;
}

/* The first parameter that sets a property, or NULL */
const char *overlay_parameter_for(const struct overlay *overlay, const char *property)
{
	size_t length = strlen(property);
	struct target target;

	for (const struct dt_prop *list = overlay->overrides->props; list; list = list->next)
		for (size_t at = 0; next_target(list, &at, &target);)
			if (strcspn(target.text, ":?") == length &&
			    !strncmp(target.text, property, length))
				return list->name;

	return NULL;
}
