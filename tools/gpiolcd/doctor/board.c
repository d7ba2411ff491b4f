// SPDX-License-Identifier: GPL-2.0-only
/* Which board of the catalogue an overlay line is for, and how a command names it. */

#include "config/config.h"
#include "doctor.h"
#include "link/link.h"
#include "wiring/hookup.h"

/*
 * The catalogue's row for @hookup, whose line is in @block. A user's own line has no block, and
 * release 1.3 recorded no board. Boards with different headers can have the same line, and
 * @is_sure is false in that case.
 */
const struct lcd_listing *module_of_block(const struct block *block, const struct hookup *hookup,
					  bool *is_sure)
{
	const char *name = block && block->module ? block->module : "";
	const struct lcd_listing *recorded = catalogue_find(name), *first = NULL;

	*is_sure = true;
	if (recorded && strcmp(overlay_name_in(recorded->spec), hookup->overlay.name))
		recorded = NULL;
	if (recorded && hookup_fits(hookup, recorded))
		return recorded;

	for_each_listing(row) {
		if ((recorded && row->board != recorded->board) || !hookup_fits(hookup, row))
			continue;
		first = first ?: row;
		*is_sure &= row->board == first->board;
	}
	if (!first && !recorded)
		*is_sure = link_of(hookup->overlay.module)->has_expander;

	return first ?: recorded ?: hookup->overlay.module;
}

/* The module's name and the parameters that make this display from nothing, ready for a shell */
char *overlay_in_words(const struct overlay *overlay)
{
	const struct lcd_listing *module = overlay->module;
	const char *spec = spec_of(overlay, -1, NULL);
	struct strings listed = parameters_in(module->spec), all = parameters_in(spec), words = {};

	add_string(&words, module->name);
	for_each_string(parameter, &all)
		if (index_of_string(&listed, parameter) < 0)
			add_string(&words, parameter);
	for_each_string(parameter, &listed)
		if (!strchr(parameter, '=') && !find_parameter_in(spec, parameter))
			add_printf(&words, "%s=off", parameter);

	return strdup(shell_word(join_strings(&words, ",")));
}
