// SPDX-License-Identifier: GPL-2.0-only
/* Refuses a name, a pin or an address that something else has. */

#include "ask.h"
#include "link/link.h"
#include "setup.h"

static bool is_kept(const struct job *job, const char *node)
{
	for (int i = 0; i < job->other_count; i++)
		if (!strcmp(job->others[i].display->name, node))
			return true;

	return false;
}

/* Finds the other displays of config.txt, and the running ones that are not among those. */
void survey_displays(struct job *job)
{
	struct node nodes[MAX_DISPLAYS];
	int count = find_nodes(nodes);

	for_each_entry(entry, job->config) {
		const struct block *block = entry->line->owner;
		bool is_replaced = block &&
				   index_of_string(&job->change.outgoing, block->name) >= 0;

		if (!is_replaced && is_in_force(entry) && is_shipped(entry->name) &&
		    job->other_count < MAX_DISPLAYS &&
		    overlay_open(&job->others[job->other_count], entry->spec))
			job->other_places[job->other_count++] = entry->line->place;
	}

	for (int i = 0; i < count; i++)
		if (!is_kept(job, nodes[i].name))
			job->leaving[job->leaving_count++] = nodes[i];
}

static void stop_at_problems(void)
{
	if (problem_count())
		errx(EXIT_PROBLEM, UNCHANGED);
}

static void check_name_is_free(const struct job *job)
{
	const char *name = job->hookup.overlay.display->name;

	for (int i = 0; i < job->other_count; i++)
		if (!strcmp(name, job->others[i].display->name))
			problem(format_text("%s. If you have two displays, give this one a name of "
					    "its own, as in node=second",
					    remedy_to_remove(job->config, name)),
				"%s already sets up a display called %s", job->other_places[i],
				name);
}

/* Refuses all that no other choice of pins would mend. */
void refuse_clashes(const struct job *job)
{
	const struct overlay *overlay = &job->hookup.overlay;
	const struct link_facts *link = link_of(overlay->module);

	check_bare_cr(job->config);
	check_tree_takes(overlay);
	check_name_is_free(job);
	if (link->check_config)
		link->check_config(job->config, overlay,
				   job->rewritten ? job->rewritten->entry : NULL, false);
	for_each_entry(entry, job->config)
		if (overlay->text && is_in_force(entry) && is_stock_character_overlay(entry->name))
			problem("remove that line, and reboot",
				"%s applies the stock %s overlay, which cannot stand beside ours",
				entry->line->place, entry->name);
	stop_at_problems();
}

/* What keeps the display from having a GPIO, or NULL */
static const char *find_clash(const struct job *job, const char *chip, int gpio)
{
	const struct overlay *own = &job->hookup.overlay;
	const struct link_facts *link = link_of(own->module);
	const char *user = chip ? gpio_user(chip, gpio) : NULL, *other_use = NULL;

	for (int i = 0; i < job->other_count; i++) {
		bool shares_a_bus = own->i2c_address && own->i2c_bus == job->others[i].i2c_bus &&
				    job->others[i].i2c_address;

		if (!shares_a_bus && (gpios_of_overlay(&job->others[i]) & BIT(gpio)))
			return format_text("GPIO %d is used by the display of %s", gpio,
					   job->other_places[i]);
	}
	for (int i = 0; i < job->leaving_count; i++)
		if (gpios_of_node(&job->leaving[i]) & BIT(gpio))
			return NULL;

	/* A bus that is on holds its own pins, in its own name or in none. */
	if (link->bus && function_of(gpio) == link->bus) {
		if (user && (starts_with(user, link->bus_name) || !strcmp(user, UNNAMED_USER)))
			user = NULL;
	} else {
		other_use = find_other_use(job->config, own->display->name, gpio);
	}

	return other_use ?: user ? format_text("GPIO %d is in use by %s", gpio, user) : NULL;
}

/*
 * Returns true if the display's pins are free. If they are not, the user may take others that
 * are, and it returns false. Otherwise it ends the program.
 */
bool settle_pins(struct job *job)
{
	u32 own = gpios_of_overlay(&job->hookup.overlay), taken = 0;
	const char *chip = header_chip(), *remedy = "switch the other user off, and reboot";
	struct strings clashes = {}, moves;

	for (int gpio = 0; gpio < HEADER_GPIOS; gpio++) {
		const char *clash = find_clash(job, chip, gpio);

		taken |= clash ? BIT(gpio) : 0;
		if (clash && (own & BIT(gpio)))
			add_string(&clashes, clash);
	}
	if (!clashes.count)
		return true;

	moves = moves_away_from(&job->hookup.overlay, taken);
	if (moves.count && job->asks) {
		putchar('\n');
		for_each_string(clash, &clashes)
			printf("%s.\n", clash);
		print_paragraph(0, "These pins are free: %s.", join_strings(&moves, ", "));
		if (!ask_yes(true, "Use those instead?"))
			errx(EXIT_PROBLEM, UNCHANGED "; %s", remedy);
	}

	if (moves.count)
		job_set(job, &moves);
	if (moves.count && job->asks)
		return false;
	if (moves.count)
		remedy = format_text("%s. Or wire the display to pins that are free, as 'sudo gpiolcd "
				     "setup %s' shows", remedy,
				     overlay_in_words(&job->hookup.overlay));
	report_problems(remedy, &clashes);
	errx(EXIT_PROBLEM, UNCHANGED);
}

void refuse_taken_address(const struct job *job)
{
	const struct overlay *own = &job->hookup.overlay;
	const struct link_facts *link = link_of(own->module);

	if (link->check_bus_is_free)
		link->check_bus_is_free(own);

	for (int i = 0; i < job->other_count; i++)
		if (own->i2c_address && job->others[i].i2c_address == own->i2c_address &&
		    job->others[i].i2c_bus == own->i2c_bus &&
		    i2c_bus_number(&job->others[i]) == i2c_bus_number(own))
			problem(link->how_to_readdress,
				"I2C address 0x%02x is used by the display of %s", own->i2c_address,
				job->other_places[i]);
	stop_at_problems();
}
