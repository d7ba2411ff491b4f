// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd doctor: says why there is no display, and what to do about it. */

#include <arpa/inet.h>
#include <stdarg.h>
#include <sys/klog.h>
#include <sys/utsname.h>

#include "gpiolcd.h"

#define TREE		"/sys/firmware/devicetree/base"
#define SYSLOG_READ_ALL	3

static int problems;

static void problem(const char *remedy, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	printf("Problem: ");
	vprintf(format, args);
	printf(".\n  Remedy: %s.\n", remedy);
	va_end(args);
	problems++;
}

static bool exists(const char *format, const char *name)
{
	char pattern[256];
	glob_t found;
	bool any;

	snprintf(pattern, sizeof(pattern), format, name);
	any = !glob(pattern, GLOB_BRACE, NULL, &found);
	globfree(&found);

	return any;
}

/* With no @panel, this looks at the module that every display needs. */
static void check_modules(const struct panel *panel)
{
	bool text = panel && panel->controller == HD44780;
	char module[32], pattern[160];
	struct utsname system;

	snprintf(module, sizeof(module), "gpiolcd_%s", panel ? panel_driver(panel) : "bus");
	uname(&system);
	snprintf(pattern, sizeof(pattern), "/lib/modules/%s/{,*/,*/*/,*/*/*/*/}%%s.ko*",
		 system.release);
	if (exists("/sys/module/%s", module))
		return;

	if (exists(pattern, module)) {
		if (panel)
			problem("run 'sudo depmod -a', and reboot", "%s is built but not loaded",
				module);
		return;
	}

	problem(text ? "run 'sudo dkms autoinstall'; the kernel must have CONFIG_CHARLCD" :
		       "run 'sudo dkms autoinstall'",
		"%s is not built for kernel %s", module, system.release);
	if (!exists("/lib/modules/%s/build/Makefile", system.release))
		problem("install its linux-headers package. A 32-bit system has none for the 64-bit kernel: use the 64-bit system",
			"the headers of kernel %s are missing", system.release);
}

static void check_pins(const char *node)
{
	const char *chip = header_chip();
	char pattern[256];
	glob_t found;

	snprintf(pattern, sizeof(pattern), TREE "/%s/*-gpios", node);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; chip && i < found.gl_pathc; i++) {
		FILE *file = fopen(found.gl_pathv[i], "rb");
		uint32_t cells[3];

		while (file && fread(cells, sizeof(cells), 1, file))
			if (gpio_user(chip, ntohl(cells[1])))
				problem("move the line with a pin_ parameter, or switch the other user off",
					"GPIO %u of %s is in use by %s", ntohl(cells[1]),
					strrchr(found.gl_pathv[i], '/') + 1,
					gpio_user(chip, ntohl(cells[1])));
		if (file)
			fclose(file);
	}
	globfree(&found);
}

static void check_log(const char *node)
{
	static char log[1 << 18];
	char needle[80], *last = NULL;

	snprintf(needle, sizeof(needle), "%s: error", node);
	klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1);
	for (char *at = log; (at = strstr(at, needle)); at++)
		last = at;

	if (last)
		problem("correct the overlay's parameters, and reboot", "the driver said: %.*s",
			(int)strcspn(last, "\n"), last);
}

/* The kernel waits in silence for a GPIO or a PWM that does not exist. */
static void check_deferral(const char *node)
{
	FILE *file = fopen("/sys/kernel/debug/devices_deferred", "r");
	char line[256], *reason;

	while (file && fgets(line, sizeof(line), file)) {
		reason = line;
		if (!strcmp(strsep(&reason, "\t"), node) && reason)
			problem("correct the overlay's parameters, and reboot",
				"%s is waiting for something that is not there: %.*s", node,
				(int)strcspn(reason, "\n"), reason);
	}
	if (file)
		fclose(file);
}

static void check_node(const char *node, const struct panel *panel)
{
	int before = problems;

	if (exists(TREE "/%s/pwms", node) && exists("/sys/module/%s", "snd_bcm2835") &&
	    !strcmp(first_line("/sys/module/snd_bcm2835/parameters/enable_headphones"), "Y"))
		problem("set dtparam=audio=off in config.txt",
			"analogue audio shares the PWM of %s", node);

	if (exists("/sys/bus/platform/devices/%s/redraw", node)) {
		printf("%s has its driver.\n", node);
		if (exists("/sys/bus/platform/devices/%s/graphics/fb0", node) &&
		    strstr(first_line("/sys/class/vtconsole/vtcon1/name"), "frame buffer") &&
		    atoi(first_line("/sys/class/vtconsole/vtcon1/bind")))
			problem("if you do not want it there, add fbcon=map:9 to cmdline.txt",
				"the console is on %s, and draws over programs", node);
		return;
	}

	check_modules(panel);
	check_pins(node);
	check_log(node);
	check_deferral(node);
	if (problems == before)
		problem(geteuid() ? "run this again with sudo" : "read dmesg", "%s has no driver",
			node);
}

int run_doctor(const struct options *options)
{
	int nodes = 0;
	glob_t found;

	glob(TREE "/*/rs-gpios", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *node = found.gl_pathv[i] + strlen(TREE "/");
		const struct panel *panel;

		*strchr(node, '/') = '\0';
		panel = panel_find(first_line(TREE "/%s/compatible", node));
		if (panel) {
			check_node(node, panel);
			nodes++;
		}
	}

	if (!nodes) {
		problem(exists("/boot/{firmware/,}overlays/%s.dtbo", "wg12864i") ?
			"add the line that 'gpiolcd wiring' prints to config.txt, and reboot" :
			"reinstall gpiolcd, as the firmware's folder lacks its overlays, and add the line that 'gpiolcd wiring' prints to config.txt",
			"no gpiolcd overlay is applied");
		check_modules(NULL);
	}
	if (!problems)
		puts("No problem found. If the glass is blank, turn the contrast.");

	return problems ? EXIT_PROBLEM : 0;
}
