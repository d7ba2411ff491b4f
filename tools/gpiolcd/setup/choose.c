// SPDX-License-Identifier: GPL-2.0-only
/* The displays that are set up: which one the user means, and which board that is. */

#include "display/display.h"
#include "setup.h"

/* Whether a block is for the kind of display in @spec: the same overlay, and the same size */
bool block_is_for(const struct block *block, const char *spec)
{
	struct hookup written, wanted;

	if (!block->entry || strcmp(block->entry->name, overlay_name_in(spec)))
		return false;

	/* Of a line that is wrong, we know only the overlay. */
	return !hookup_open(&written, block->entry->spec) || !hookup_open(&wanted, spec) ||
	       have_same_size(&written, &wanted);
}

static const char *remark_on(const struct entry *entry)
{
	if (!entry->line->owner)
		return format_text(" (%s, which setup did not write)", entry->line->place);
	if (entry->commented)
		return " (commented out)";

	return excluding_filter(entry->line) ? " (not for this Pi)" : "";
}

void list_displays(FILE *out, const struct config *config)
{
	for_each_entry(entry, config) {
		const struct block *block = entry->line->owner;

		if (block ? block->entry != entry : !is_in_force(entry) || !is_shipped(entry->name))
			continue;

		write_paragraph(out, 2, "%s%s%s: %s%s", display_name_in(entry->spec),
				block && block->module ? ", a " : "",
				block && block->module ? block->module : "", entry->spec,
				remark_on(entry));
	}
}

/* A display that is running also goes by its device, as for the other commands. */
static bool goes_by(const char *name, const char *wanted)
{
	struct display displays[MAX_DISPLAYS];

	for (int i = find_displays(displays) - 1; i >= 0; i--)
		if (!strcmp(displays[i].name, name) && display_answers_to(&displays[i], wanted))
			return true;

	return same_name(wanted, name) || same_name(format_text("gpiolcd-%s", wanted), name);
}

/* Returns NULL if setup has written no display of that name. */
const struct block *block_called(const struct config *config, const char *wanted)
{
	const struct block *found = NULL;

	/* A name that is given in full comes before one that is another's short form. */
	for_each_block(block, config)
		if (*block->name && goes_by(block->name, wanted) &&
		    (!found || (!strcmp(block->name, wanted) && strcmp(found->name, wanted))))
			found = block;

	return found;
}

static void __attribute__((noreturn)) refuse(const struct config *config, int status,
					     const char *why)
{
	warnx("%s", why);
	list_displays(stderr, config);
	exit(status);
}

/* The block of the display called @wanted, or with NULL the only one. Failure ends the program. */
const struct block *choose_block(const struct config *config, const char *wanted)
{
	const struct block *found = wanted ? block_called(config, wanted) : NULL;

	for_each_block(block, config) {
		if (wanted || !block->entry)
			continue;
		if (found)
			refuse(config, EXIT_USAGE,
			       "there are several displays, so choose one with --display:");
		found = block;
	}
	if (found && found->entry)
		return found;

	for_each_entry(entry, config)
		if (is_in_force(entry) && is_shipped(entry->name) && !entry->line->owner &&
		    (!wanted || goes_by(display_name_in(entry->spec), wanted)))
			errx(EXIT_PROBLEM, "setup did not write %s, and never changes such a line. "
			     "Edit it yourself, and reboot", entry->line->place);

	refuse(config, EXIT_NO_DISPLAY,
	       wanted ? format_text("setup has set up no display called '%s'", wanted) :
			"no display is set up yet; run 'sudo gpiolcd setup'");
}
