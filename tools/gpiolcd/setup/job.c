// SPDX-License-Identifier: GPL-2.0-only
/* From what the user has asked for, to the display that it makes and its change to config.txt. */

#include "link/link.h"
#include "setup.h"

/* Besides each pin_ parameter, these say how a module on GPIOs is wired or strapped. */
#define WIRING_PARAMETERS	"bl_low bl_pwm bus4 bus8 bus80 cs ext_cl font level_shifted no_reset"

static bool chooses_a_bus(const char *name)
{
	return !strncasecmp(name, "i2c", 3);
}

/* A display is on one bus, so a parameter that chooses one takes the place of any other. */
static const char *without_buses(const char *spec)
{
	struct strings parameters = parameters_in(spec);

	for_each_string(parameter, &parameters)
		if (chooses_a_bus(parameter))
			spec = spec_without(spec, name_of_parameter(parameter));

	return spec;
}

static const char *wanted_spec(const struct job *job)
{
	const char *spec = job->changed ? job->changed->spec : job->module->spec;

	for_each_string(name, &job->unset)
		spec = spec_without(spec, name);
	for_each_string(parameter, &job->set)
		spec = spec_with(chooses_a_bus(parameter) ? without_buses(spec) : spec, parameter);

	return spec;
}

/* A new display replaces the one that has the same node=, or like it has none. */
static void add_outgoing(struct strings *names, const struct config *config, const char *spec)
{
	for_each_block(block, config)
		if ((!strcmp(block->node ?: "", node_in(spec) ?: "") ||
		     !strcmp(block->name, display_name_in(spec))) &&
		    index_of_string(names, block->name) < 0)
			add_string(names, block->name);
}

static struct strings find_outgoing(const struct job *job, const char *spec)
{
	struct strings names = {};

	if (job->changed) {
		add_string(&names, job->changed->name);
		return names;
	}

	add_outgoing(&names, job->config, spec);
	if (job->config->custom)
		add_outgoing(&names, job->config->custom, spec);

	return names;
}

/* The user's own line comes after ours, and so would overrule it. Returns the error, or NULL. */
static const char *find_overruling_line(const struct job *job, const struct strings *parameters)
{
	for_each_string(parameter, parameters) {
		const char *name = name_of_parameter(parameter);
		const struct config_line *line = line_that_adds(job->config, job->rewritten, name);
		struct strings theirs = split_parameters(line ? line->value : "");

		if (line && (parameters == &job->unset || index_of_string(&theirs, parameter) < 0))
			return format_text("%s sets %s, and setup never changes a line that it did "
					   "not write. Change it there, and reboot",
					   line->place, name);
	}

	return NULL;
}

static const char *open_hookup(struct job *job)
{
	const char *spec = job->change.spec, *overlay = overlay_name_in(spec);
	struct strings added = {};

	if (job->rewritten)
		added = added_parameters(job->config, job->rewritten);
	for_each_string(parameter, &added)
		if (has_parameter(overlay, name_of_parameter(parameter)))
			spec = spec_with(spec, parameter);

	if (hookup_open(&job->hookup, spec))
		return NULL;
	if (hookup_is_accepted(job->change.spec))
		return format_text("with the parameters that %s adds: %s",
				   job->rewritten->entry->stray->place, job->hookup.error);

	return job->hookup.error;
}

/* A line of the user's own may give the bus other pins or another speed, which ours would undo. */
static const char *needed_bus_line(const struct job *job)
{
	const char *line = bus_line_of(&job->hookup.overlay);
	const char *stock = line && starts_with(line, "dtoverlay=") ? strchr(line, '=') + 1 : NULL;

	for_each_entry(entry, job->config)
		if (stock && is_in_force(entry) && !entry->line->owner &&
		    starts_with(entry->name, stock))
			return NULL;

	return line;
}

/* Returns NULL, or else why the display cannot be as the user has asked. */
const char *job_try_open(struct job *job)
{
	const char *spec = wanted_spec(job), *error = NULL;
	bool is_sure = true;
	struct overlay own;

	if (!overlay_open(&own, spec))
		return strdup(own.error);
	spec = spec_of(&own, -1, NULL);
	overlay_close(&own);

	job->change = (struct change){ find_outgoing(job, spec), spec, node_in(spec) };
	job->rewritten = block_to_rewrite(job->config, &job->change);
	if (job->rewritten)
		error = find_overruling_line(job, &job->set);
	if (job->rewritten && !error)
		error = find_overruling_line(job, &job->unset);
	error = error ?: open_hookup(job);
	if (error)
		return error;

	/* Several boards share an overlay, and its name alone would stand for the first of them. */
	job->hookup.overlay.module =
		job->module ?: module_of_block(job->changed, &job->hookup, &is_sure);
	snprintf(job->hookup.overlay.given_name, OVERLAY_MAX_NAME, "%s", job->part_number ?: "");
	job->hookup.is_board_unknown = !is_sure;
	job->change.module = is_sure ? job->hookup.overlay.module->name : NULL;
	job->change.bus_line = needed_bus_line(job);

	return NULL;
}

/* On Debian, the user may have edited one of the two files that have the block. */
static const char *find_disagreement(const struct job *job)
{
	const struct config *custom = job->config->custom;
	const struct block *twin = custom ? block_of_display(custom, job->changed->name) : NULL;

	if (!twin || !strcmp(twin->spec, job->changed->spec))
		return NULL;

	return "config.txt and " DEBIAN_CUSTOM " differ on this display. Make the second file "
	       "right, run 'sudo dpkg-reconfigure raspi-firmware', and then this again";
}

/* For a job that changes a block. Returns what is wrong with the request itself, or NULL. */
const char *check_change(const struct job *job)
{
	const char *spec = job->changed->spec, *overlay = job->changed->entry->name;
	struct strings names = parameter_names_of(overlay);

	if (!job->set.count && !job->unset.count)
		return "name a parameter to set or to take off";

	if (excluding_filter(job->changed->entry->line))
		return format_text("%s stands under a filter that leaves this Pi out, so edit it there",
				   job->changed->entry->line->place);

	/* The firmware would choose the bus whatever the value, even "off". */
	for_each_string(parameter, &job->set)
		if (chooses_a_bus(parameter) && isdigit((unsigned char)parameter[3]) &&
		    strchr(parameter, '='))
			return format_text("%1$s takes no value; to leave that bus, use --unset %1$s",
					   name_of_parameter(parameter));

	for_each_string(name, &job->unset) {
		if (strchr(name, '='))
			return format_text("to take a parameter off, give its name alone, as in %s",
					   name_of_parameter(name));
		if (find_parameter_in(format_text(",%s", join_strings(&job->set, ",")), name))
			return format_text("%s cannot be both set and taken off", name);
		if (!find_parameter_in(spec, name) && !has_name(join_strings(&names, " "), name))
			return format_text("%s has no parameter '%.40s'; its line is %s", overlay,
					   name, spec);
	}

	return find_disagreement(job);
}

void job_open(struct job *job)
{
	const char *error = job_try_open(job);

	if (error)
		errx(EXIT_USAGE, "%s", error);
}

void job_set(struct job *job, const struct strings *parameters)
{
	for_each_string(parameter, parameters)
		add_string(&job->set, parameter);
	job_open(job);
}

void job_add(struct job *job, const char *parameter)
{
	job_set(job, &(struct strings){ &parameter, 1 });
}

static bool is_about_wires(const struct job *job, const char *name)
{
	if (link_of(job->hookup.overlay.module)->has_expander)
		return chooses_a_bus(name) && !same_name(name, "i2c-path");

	return !strncasecmp(name, "pin_", 4) || has_name(WIRING_PARAMETERS, name);
}

static bool has_wires_that_other_lacks(const struct job *job, const char *spec, const char *other)
{
	struct strings parameters = parameters_in(spec);

	for_each_string(parameter, &parameters) {
		const char *name = name_of_parameter(parameter);

		if (is_about_wires(job, name) &&
		    !same_name(find_parameter_in(spec, name), find_parameter_in(other, name) ?: ""))
			return true;
	}

	return false;
}

/* Whether the Pi will drive any wire in a way that it does not yet */
bool job_moves_wires(const struct job *job)
{
	return !job->changed || !is_in_force(job->changed->entry) ||
	       has_wires_that_other_lacks(job, job->changed->spec, job->change.spec) ||
	       has_wires_that_other_lacks(job, job->change.spec, job->changed->spec);
}

/* What an outgoing block has, and the new one has not. An address is looked for again. */
struct strings dropped_parameters(const struct job *job, const struct block *block)
{
	struct strings old = parameters_in(block->spec), new = parameters_in(job->change.spec);
	bool searches = job->hookup.overlay.i2c_address &&
			!overlay_parameter(&job->hookup.overlay, "addr");
	struct strings dropped = {};

	for_each_string(parameter, &old)
		if (index_of_string(&new, parameter) < 0 &&
		    !(searches && starts_with(parameter, "addr=")))
			add_string(&dropped, parameter);

	return dropped;
}
