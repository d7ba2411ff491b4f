// SPDX-License-Identifier: GPL-2.0-only
/* The steps that set a display up, in order. No pin is driven before its wiring has been shown. */

#include "ask.h"
#include "link/link.h"
#include "setup.h"

enum wiring_state ask_if_wired(void)
{
	return ask_yes(false, "Is the display wired to the Pi already?") ? WIRING_DONE :
									   WIRING_NOT_DONE;
}

/* Adds what the user need not think about. A later change keeps what was chosen then. */
static void add_defaults(struct job *job)
{
	const struct overlay *overlay = &job->hookup.overlay;
	long number = RECOMMENDED_FB;

	for (int i = 0; i < job->other_count; i++)
		number = max(number, overlay_number(&job->others[i], "gpiolcd,fb-number", 0) + 1);
	if (!job->changed && !overlay->text && !overlay_parameter(overlay, "fb"))
		job_add(job, format_text("fb=%ld", number));

	if (header_bus_path(overlay))
		job_add(job, format_text("i2c-path=%s", header_bus_path(overlay)));
}

static void say_what_is_replaced(const struct job *job)
{
	for_each_block(block, job->config) {
		bool is_same_kind = block_is_for(block, job->change.spec);
		struct strings dropped;

		if (!block->entry || index_of_string(&job->change.outgoing, block->name) < 0)
			continue;

		dropped = dropped_parameters(job, block);
		if (!is_same_kind)
			print_paragraph(0, "This replaces %s, which is %s. To add a display beside it "
					"instead, give the new one a name, as in node=second.",
					block->name, block->spec);
		else if (dropped.count)
			print_paragraph(0, "This replaces %s, and drops %s. To change some parameters "
					"and keep the rest, use '%s' instead.", block->name,
					join_strings(&dropped, ","),
					setup_command_for(job->config, block->name, "--set",
							  "PARAMETER=VALUE"));
	}
}

/* Returns false if the user has wiring to do first, and has been told how. */
static bool settle_wiring(struct job *job, enum wiring_state wiring)
{
	bool is_right;

	if (!job->asks) {
		settle_pins(job);
		print_wires_to_check(job);
		return true;
	}

	if (job->hookup.is_board_unknown) {
		job->module = ask_for_board(&job->hookup);
		job_open(job);
	}
	if (job->changed)
		puts("That changes how the display has to be wired.");
	else if (wiring == WIRING_UNASKED)
		wiring = ask_if_wired();

	is_right = wiring != WIRING_NOT_DONE && confirm_wiring(job);
	is_right &= settle_pins(job);
	if (!is_right)
		print_instructions(job);

	return is_right;
}

/* Returns false if the address is only a guess. A change looks for it only when asked to. */
static bool choose_address(struct job *job)
{
	unsigned int address;

	if (!job->hookup.overlay.i2c_address || overlay_parameter(&job->hookup.overlay, "addr"))
		return true;
	if (job->changed && !job->is_test && !has_name(join_strings(&job->unset, " "), "addr"))
		return true;

	address = find_address(job);
	if (address)
		job_add(job, format_text("addr=0x%02x", address));

	return address;
}

static void install_overlay(const struct job *job)
{
	const char *name = job->hookup.overlay.name;

	if (!is_installed(job->config, name))
		run_program((const char *[]){ overlay_installer(), "install", NULL }, NULL);
	if (!is_installed(job->config, name))
		errx(EXIT_PROBLEM, "%s.dtbo is not in %s and could not be put there, so " UNCHANGED,
		     name, overlay_folder(job->config));
}

/* Returns whether any file has changed. */
static bool write_block(const struct job *job)
{
	const struct revision *files = write_config(job->config, &job->change);
	struct strings lines = body_of(&job->change), paths = {};

	if (!files) {
		printf("%s is right already.\n", job->config->home->path);
		return false;
	}

	for (const struct revision *new = files; new; new = new->next)
		add_string(&paths, new->file->path);
	printf("Changed %s. Our lines are now:\n", join_strings(&paths, " and "));
	for_each_string(line, &lines)
		printf("  %s\n", line);
	if (!access(format_text("%s" BACKUP_SUFFIX, files->file->path), F_OK))
		printf("The file from before our first change is beside it, as %s" BACKUP_SUFFIX ".\n",
		       files->file->name);

	return true;
}

static void ask_for_reboot(const struct job *job, const char *obstacle, const char *command,
			   bool is_certain)
{
	const char *name = job->hookup.overlay.display->name;

	print_paragraph(0, "A reboot is needed, because %s.", obstacle);
	print_paragraph(0, "Run 'sudo reboot', and then try '%s'. If nothing shows, run '%s'%s.",
			command,
			is_certain ? "sudo gpiolcd doctor" :
				     setup_command_for(job->config, name, "--unset", "addr"),
			is_certain ? "" : ", which can then find the address");
}

/* A change of a setting asks no questions, so that a remedy is one command. */
static int start_display(const struct job *job, bool is_certain, bool is_only_a_setting)
{
	const struct link_facts *link = link_of(job->hookup.overlay.module);
	const char *obstacle = is_certain ? apply_at_once(job) : BUS_IS_OFF;
	const char *name = job->hookup.overlay.display->name;
	const char *option = job->other_count ? format_text(" --display %s", name) : "";
	const char *command = format_text("gpiolcd text%s Hello", option);

	at_end_of_input(EXIT_PROBLEM, "setup ends here. The display stays set up");
	if (!obstacle && !greet(job, job->asks && !is_only_a_setting))
		return EXIT_PROBLEM;
	at_end_of_input(0, "setup ends here. The display stays set up");
	if (!job->changed)
		make_offers(job, !obstacle);

	putchar('\n');
	if (link->describe_claim && !job->changed)
		print_paragraph(0, "%s", link->describe_claim(job->config, name,
							      job->hookup.overlay.i2c_address));
	if (obstacle) {
		ask_for_reboot(job, obstacle, command, is_certain);
		return 0;
	}

	check_console(job->config, name);
	print_paragraph(0, "Done. Now try '%s'.", command);
	mention_status_screen(option);

	return 0;
}

int install(struct job *job, enum wiring_state wiring)
{
	bool moves_wires, is_certain, is_only_a_setting;
	const struct config *before;
	struct node node;

	job_open(job);
	survey_displays(job);
	refuse_clashes(job);
	add_defaults(job);
	if (!job->changed)
		say_what_is_replaced(job);

	moves_wires = job_moves_wires(job);
	is_only_a_setting = !moves_wires && !job->is_test;
	if (moves_wires && !settle_wiring(job, wiring))
		return EXIT_PROBLEM;
	is_certain = choose_address(job);
	refuse_taken_address(job);

	install_overlay(job);
	if (!write_block(job) && is_only_a_setting && is_live(&job->hookup.overlay) &&
	    find_node(job->hookup.overlay.display->name, &node) && node.is_bound)
		return 0;
	before = job->config;
	job->config = read_config();
	warn_if_i2c_goes_off(before, job->config);

	return start_display(job, is_certain, is_only_a_setting);
}
