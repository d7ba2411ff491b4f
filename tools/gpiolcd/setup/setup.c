// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd setup: its command line. */

#include "setup.h"

static struct {
	const char *display;
	const char *set;
	const char *unset;
	bool remove;
	bool yes;
} options;

static const struct config *read_usable_config(void)
{
	const struct config *config;

	if (geteuid())
		errx(EXIT_PROBLEM, "setup changes config.txt, so run it with sudo");

	config = read_config();
	if (!config->folder)
		errx(EXIT_PROBLEM, "there is no config.txt in /boot/firmware or /boot. setup works "
		     "only on a Raspberry Pi, with its boot partition mounted");
	if (check_utf16(config))
		errx(EXIT_PROBLEM, UNCHANGED);

	return config;
}

static int run_removal(const struct strings *arguments)
{
	const struct config *config = read_usable_config();
	struct strings names = {};

	if (options.display)
		add_string(&names, choose_block(config, options.display)->name);
	else
		names = displays_to_remove(config, arguments->count ?
						   spec_from_arguments(arguments) : NULL);

	return remove_displays(config, &names);
}

static int run_change(struct job *job)
{
	const char *error;

	job->config = read_usable_config();
	job->changed = choose_block(job->config, options.display);
	job->set = split_parameters(options.set ?: "");
	job->unset = split_parameters(options.unset ?: "");

	error = check_change(job);
	if (error)
		errx(EXIT_USAGE, "%s", error);

	return install(job, WIRING_UNASKED);
}

static int run_with_module(struct job *job, const struct strings *arguments)
{
	const struct block *replaced;
	struct overlay typed;

	if (!overlay_open(&typed, spec_from_arguments(arguments)))
		errx(EXIT_USAGE, "%s", typed.error);
	job->module = typed.module;
	job->part_number = strdup(typed.given_name);

	/* The module's own parameters come first, and the user's follow. */
	job->set = split_parameters(spec_of(&typed, -1, NULL) + strlen(typed.module->spec));

	job->config = read_usable_config();
	replaced = options.display ? choose_block(job->config, options.display) : NULL;
	if (replaced && strcmp(replaced->node ?: "", node_in(spec_of(&typed, -1, NULL)) ?: "")) {
		if (overlay_parameter(&typed, "node"))
			errx(EXIT_USAGE, "--display and node= name different displays");
		add_printf(&job->set, "node=%s", replaced->node);
	}

	return install(job, WIRING_UNASKED);
}

static int run_setup(const struct strings *arguments)
{
	bool changes = options.set || options.unset;
	static struct job job;

	/* Keep our words, our errors and those of other programs in order, even in a log file. */
	setlinebuf(stdout);
	job.asks = !options.yes;

	if (changes && options.remove)
		errx(EXIT_USAGE, "--remove takes a whole display out, so it cannot go with --set or "
		     "--unset");
	if (arguments->count && (changes || (options.remove && options.display)))
		errx(EXIT_USAGE, "'%s' is one word too many. Put commas between parameters, and "
		     "choose a display with --display", arguments->each[0]);

	if (options.remove)
		return run_removal(arguments);
	if (changes)
		return run_change(&job);
	if (arguments->count)
		return run_with_module(&job, arguments);
	if (options.display)
		errx(EXIT_USAGE, "--display goes with a module's name, --set, --unset or --remove");
	if (options.yes)
		errx(EXIT_USAGE, "with --yes, name the module too; 'gpiolcd modules' lists them");

	job.config = read_usable_config();

	return ask_what_to_do(&job);
}

const struct command setup_command = {
	.name = "setup",
	.arguments = "[MODULE[,PARAMETER]...]",
	.most_arguments = INT_MAX,
	.summary = "set a display up, change it, or remove it",
	.details = "With no MODULE, it shows what is set up, and asks. A MODULE replaces the display "
		   "that it set up before; to add a second one, give that a name with node=NAME.",
	.example = "sudo gpiolcd setup 1602-i2c",
	.flags = {
		LIST_FLAG("set", "PARAMETERS", &options.set, "change these, and keep the others"),
		LIST_FLAG("unset", "PARAMETERS", &options.unset,
			  "take these off, and keep the others"),
		SWITCH_FLAG("remove", &options.remove,
			    "take a display out, or with no name all of them"),
		DISPLAY_FLAG(&options.display),
		SWITCH_FLAG("yes", &options.yes, "ask nothing: the display is wired as we show"),
	},
	.run = run_setup,
};
