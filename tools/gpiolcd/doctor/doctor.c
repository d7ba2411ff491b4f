// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd doctor: says what is wrong, whether or not a display is up, and what to do about it. */

#include <stdarg.h>
#include <sys/klog.h>

#include "doctor.h"

#define SYSLOG_READ_ALL	3

#define CORRECT_IT	"correct the overlay's parameters, and reboot"

static int problems;

void problem(const char *remedy, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	printf("Problem: ");
	vprintf(format, args);
	printf(".\n  Remedy: %s.\n", remedy);
	va_end(args);
	problems++;
}

int problem_count(void)
{
	return problems;
}

/* Whether any file matches a pattern */
bool exists(const char *format, ...)
{
	char pattern[512];
	va_list args;
	glob_t found;
	bool any;

	va_start(args, format);
	vsnprintf(pattern, sizeof(pattern), format, args);
	va_end(args);

	any = !glob(pattern, GLOB_BRACE, NULL, &found);
	globfree(&found);

	return any;
}

/* It is empty where only root may read it. */
const char *kernel_log(void)
{
	static char log[1 << 18];

	if (!*log)
		klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1);

	return log;
}

static void check_log(const char *node)
{
	const char *needle = format_text("%s: error", node), *last = NULL;

	for (const char *at = kernel_log(); (at = strstr(at, needle)); at++)
		last = at;

	if (last)
		problem(CORRECT_IT, "the driver said: %.*s", (int)strcspn(last, "\n"), last);
}

/* The kernel waits in silence for a GPIO or a PWM that does not exist. */
static void check_deferral(const char *node)
{
	FILE *file = fopen("/sys/kernel/debug/devices_deferred", "r");
	char line[256], *reason;

	while (file && fgets(line, sizeof(line), file)) {
		reason = line;
		if (!strcmp(strsep(&reason, "\t"), node) && reason)
			problem(CORRECT_IT, "%s is waiting for something that is not there: %s",
				node, trim(reason));
	}
	if (file)
		fclose(file);
}

static void check_console(const char *node)
{
	if (exists(DEVICES "/%s/graphics/fb0", node) &&
	    strstr(first_line("/sys/class/vtconsole/vtcon1/name"), "frame buffer") &&
	    atoi(first_line("/sys/class/vtconsole/vtcon1/bind")))
		problem("if you do not want it there, add fb=2 to the overlay's parameters, which "
			"leaves it to HDMI",
			"the console is on %s, and draws over programs", node);
}

static void check_node(const struct config *config, const struct node *node)
{
	int before = problems;

	if (node->is_bound)
		printf("%s has its driver.\n", node->name);

	if (!check_backpack(node))
		check_node_pins(config, node);
	check_serial(node);

	if (node->is_bound) {
		if (problems == before && atoi(first_line(DEVICES "/%s/failing", node->name)))
			problem("check the expander or the SPI bus that it is on; dmesg says more",
				"writes to %s fail", node->name);
		check_console(node->name);
		return;
	}

	check_kernel_modules(node->module);
	check_log(node->name);
	if (problems == before)
		check_deferral(node->name);
	if (problems == before)
		problem(geteuid() ? "run this again with sudo" : "read dmesg", "%s has no driver",
			node->name);
}

/* The catalogue's row for the overlay that gives a display this compatible, or NULL */
static const struct lcd_listing *find_module(const char *compatible)
{
	const struct lcd_listing *module = NULL;

	for (const struct shipped_overlay *shipped = shipped_overlays; shipped->name; shipped++) {
		struct overlay overlay;

		overlay_open(&overlay, shipped->name);
		if (!strcmp(overlay_string(&overlay, "compatible"), compatible))
			module = overlay.module;
		overlay_close(&overlay);
	}

	return module;
}

static int find_nodes(struct node nodes[MAX_DISPLAYS])
{
	int count = 0;
	glob_t found;

	glob(TREE "/*/{rs-gpios,gpiolcd\\,spi}", GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && count < MAX_DISPLAYS; i++) {
		const char *path = found.gl_pathv[i] + strlen(TREE "/");
		struct node *node = &nodes[count];

		node->name = strndup(path, strcspn(path, "/"));
		node->module = find_module(strdup(first_line(TREE "/%s/compatible", node->name)));
		node->is_bound = exists(DEVICES "/%s/redraw", node->name);
		count += !!node->module;
	}
	globfree(&found);

	return count;
}

int run_doctor(const struct options *options)
{
	struct node nodes[MAX_DISPLAYS];
	int count = find_nodes(nodes);
	static struct config config;
	bool has_line;

	read_config(&config);
	if (options->report)
		print_report(&config);

	has_line = check_entries(&config, count);
	for (int i = 0; i < count; i++)
		check_node(&config, &nodes[i]);

	if (!count && !has_line)
		problem("add the line that 'gpiolcd wiring' prints to config.txt, and reboot",
			"no gpiolcd overlay is applied%s",
			config.folder ? ", and config.txt names none" : "");
	if (!count)
		check_kernel_modules(NULL);
	check_video_group();

	if (!problems)
		puts("No problem found. If the glass is blank, turn the contrast.");

	return problems ? EXIT_PROBLEM : 0;
}
