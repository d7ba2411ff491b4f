// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd doctor: says what is wrong, whether or not a display is up, and what to do about it. */

#include "boot/boot.h"
#include "config/config.h"
#include "doctor.h"
#include "link/link.h"

static struct {
	bool report;
} options;

static void check_log(const struct config *config, const char *node)
{
	const char *needle = format_text("%s: error", node), *last = NULL;

	for (const char *at = kernel_log(); (at = strstr(at, needle)); at++)
		last = at;

	if (last)
		problem(remedy_to_correct(config, node),
			"the driver said: %.*s", (int)strcspn(last, "\n"), last);
}

/* The kernel waits in silence for a GPIO or a PWM that does not exist. */
static void check_deferral(const struct config *config, const char *node)
{
	FILE *file = fopen("/sys/kernel/debug/devices_deferred", "r");
	char line[256], *reason;

	while (file && fgets(line, sizeof(line), file)) {
		reason = line;
		if (!strcmp(strsep(&reason, "\t"), node) && reason)
			problem(remedy_to_correct(config, node),
				"%s is waiting for something that is not there: %s", node,
				trim(reason));
	}
	if (file)
		fclose(file);
}

static void check_switch(const char *node)
{
	bool is_own_light = atoi(first_line(DEVICES "/%s/own_light", node));

	if (!strcmp(first_line(DEVICES "/%s/switched_on", node), "0"))
		problem(format_text(is_own_light ? "run 'gpiolcd light on --display %s'" :
						   "run: printf '\\033[LD' >/dev/gpiolcd/%s", node),
			"%s has been switched off, and so shows no text", node);
}

/* Only a parallel display with a two-way level shifter is read, and so can fail to answer. */
static void check_failing(const char *node)
{
	if (!atoi(first_line(DEVICES "/%s/failing", node)))
		return;

	if (exists(TREE "/%s/gpiolcd,data-level-shifted", node))
		problem("switch off, and check its supply, its data lines, R/W or /RD, and the "
			"level shifter's direction", "%s does not answer", node);
	else
		problem("check the expander or the SPI bus that it is on; dmesg says more",
			"writes to %s fail", node);
}

static void check_node(const struct config *config, const struct node *node)
{
	const struct link_facts *link = link_of(node->module);
	int before = problem_count();

	if (node->is_bound)
		printf("%s has its driver.\n", node->name);

	if (!link->has_expander)
		check_node_pins(config, node);
	if (link->check_port)
		link->check_port(config, node);

	if (node->is_bound) {
		if (problem_count() == before)
			check_failing(node->name);
		check_switch(node->name);
		check_console(config, node->name);
		return;
	}

	check_kernel_modules(node->module);
	check_log(config, node->name);
	if (problem_count() == before)
		check_deferral(config, node->name);
	if (problem_count() == before)
		problem(geteuid() ? "run this again with sudo" : "read dmesg", "%s has no driver",
			node->name);
}

/* Leaves out a display that "setup --remove" has stopped. Its node stays until the next boot. */
static int find_wanted_nodes(const struct config *config, struct node nodes[MAX_DISPLAYS])
{
	int count = find_nodes(nodes), kept = 0;

	for (int i = 0; i < count; i++)
		if (entry_of_display(config, nodes[i].name) || !is_released(&nodes[i]))
			nodes[kept++] = nodes[i];

	return kept;
}

/* Prints each problem with its remedy, or else that there is none. */
void diagnose(const struct config *config)
{
	struct node nodes[MAX_DISPLAYS];
	int count = find_wanted_nodes(config, nodes);
	bool has_line = check_entries(config, count);

	for (int i = 0; i < count; i++)
		check_node(config, &nodes[i]);

	if (!count && !has_line)
		problem("run 'sudo gpiolcd setup'", "no gpiolcd overlay is applied%s",
			config->folder ? ", and config.txt names none" : "");
	else if (problem_count() && config->is_generated)
		print_paragraph(0,
				"Note: Debian writes config.txt afresh at each kernel update. So make "
				"any change to it in %s, and then run 'sudo dpkg-reconfigure "
				"raspi-firmware'.", DEBIAN_CUSTOM);
	if (!count)
		check_kernel_modules(NULL);
	check_video_group();

	if (!problem_count())
		puts("No problem found.");
}

static int run_doctor(const struct strings *arguments)
{
	const struct config *config = read_config();
	struct node nodes[MAX_DISPLAYS];

	if (options.report)
		print_report(config);

	diagnose(config);
	if (problem_count())
		return EXIT_PROBLEM;

	for (int i = 0, count = find_wanted_nodes(config, nodes); i < count; i++)
		print_blank_causes(config, &nodes[i]);

	return 0;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say what is wrong, and what to do about it",
	.details = "It changes nothing, and it sees most with sudo.",
	.example = "sudo gpiolcd doctor",
	.flags = { SWITCH_FLAG("report", &options.report, "add what a bug report needs") },
	.run = run_doctor,
};
