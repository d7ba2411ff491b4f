// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's log and modules, the console, and the user's rights. */

#include <grp.h>
#include <sys/klog.h>
#include <sys/utsname.h>

#include "config/config.h"
#include "display/display.h"
#include "doctor.h"
#include "pi/pi.h"

#define MAX_GROUPS	256
#define SYSLOG_READ_ALL	3

/* Returns the kernel's log, which is empty if only root may read it and we are not root. */
const char *kernel_log(void)
{
	static char log[1 << 18];

	if (!*log)
		klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1);

	return log;
}

/* depmod's lists cover DKMS, "make install", and a build inside the kernel's tree alike. */
static bool is_listed(const char *release, const char *list, const char *module)
{
	FILE *file = fopen(format_text("/lib/modules/%s/%s", release, list), "r");
	const char *wanted = format_text("%s.ko", module);
	bool found = false;
	char *line = NULL;
	size_t size;

	while (file && !found && getline(&line, &size, file) > 0) {
		line[strcspn(line, ":\n")] = '\0';
		found = strstr(line, wanted) && (!strcmp(list, "modules.builtin") ||
						 exists("/lib/modules/%s/%s", release, line));
	}
	if (file)
		fclose(file);
	free(line);

	return found;
}

/*
 * Raspberry Pi OS has a package that follows each flavour, such as 6.12.47+rpt-rpi-v8. Its older
 * kernels, such as 6.1.21-v8+, all share one.
 */
const char *headers_package(const char *release)
{
	const char *flavour = strstr(release, "-rpi-");

	if (release[strlen(release) - 1] == '+')
		return "raspberrypi-kernel-headers";

	return format_text("linux-headers-%s", flavour ? flavour + 1 : release);
}

static void check_headers(const struct utsname *system)
{
	if (exists("/lib/modules/%s/build/Makefile", system->release))
		return;

	if (sizeof(long) == 4 && !strcmp(system->machine, "aarch64"))
		problem("use the 64-bit system", "this 32-bit system has no headers for its 64-bit "
						 "kernel");
	else
		problem(format_text("run 'sudo apt install %s'", headers_package(system->release)),
			"the headers of kernel %s are missing", system->release);
}

/* With no @module, this looks at the kernel module that every display needs. */
void check_kernel_modules(const struct lcd_listing *module)
{
	char *name = format_text("gpiolcd_%s",
				 module ? controllers[module->controller].driver : "bus");
	struct utsname system;

	uname(&system);
	if (exists("/sys/module/%s", name) || is_listed(system.release, "modules.builtin", name))
		return;

	if (is_listed(system.release, "modules.dep", name) ||
	    exists("/lib/modules/%s/{*,*/*}/%s.ko*", system.release, name)) {
		if (module)
			problem("run 'sudo depmod -a', and reboot", "%s is built but not loaded",
				name);
		return;
	}

	problem("run 'sudo dkms autoinstall'", "%s is not built for kernel %s", name,
		system.release);
	check_headers(&system);
}

/* Only Raspberry Pi's own kernels, which Ubuntu uses too, let a panel choose its number. */
void check_console(const struct config *config, const char *node)
{
	const char *remedy = remedy_to_set(config, node, format_text("fb=%d", RECOMMENDED_FB));

	if (!exists(DEVICES "/%s/graphics/fb0", node) ||
	    !strstr(first_line("/sys/class/vtconsole/vtcon1/name"), "frame buffer") ||
	    !atoi(first_line("/sys/class/vtconsole/vtcon1/bind")))
		return;

	if (config->is_generated)
		remedy = "add fbcon=map:9 to /etc/default/raspi-extra-cmdline, run 'sudo "
			 "dpkg-reconfigure raspi-firmware', and reboot. That takes the console off "
			 "HDMI too";
	else if (exists(TREE "/%s/gpiolcd,fb-number", node))
		remedy = "this kernel ignores fb=, so add fbcon=map:9 to the end of the line in "
			 "cmdline.txt, and reboot. That takes the console off HDMI too";

	problem(format_text("if you do not want it there: %s", remedy),
		"the console is on %s, and draws over programs", node);
}

static bool session_has_group(gid_t wanted)
{
	gid_t groups[MAX_GROUPS];

	for (int i = getgroups(MAX_GROUPS, groups) - 1; i >= 0; i--)
		if (groups[i] == wanted)
			return true;

	return getegid() == wanted;
}

/* Under sudo, the user who matters is the person who ran sudo. */
static const char *user_name(void)
{
	return getenv(getuid() ? "USER" : "SUDO_USER") ?: "";
}

static const struct group *video_group(void)
{
	FILE *file = fopen("/etc/group", "r");
	struct group *group = NULL;

	while (file && (group = fgetgrent(file)) && strcmp(group->gr_name, "video"))
		;
	if (file)
		fclose(file);

	return group;
}

/* The user's name if they need to join the video group, or else NULL */
const char *user_outside_video(void)
{
	const struct group *group = video_group();
	const char *user = user_name();

	if (!group)
		return NULL;
	if (getuid() ? session_has_group(group->gr_gid) : !*user || !strcmp(user, "root"))
		return NULL;

	for (char **member = group->gr_mem; *member; member++)
		if (!strcmp(*member, user))
			return NULL;

	return user;
}

void check_video_group(void)
{
	if (user_outside_video())
		problem("run '" JOIN_VIDEO "', and log in again",
			"you are not in the video group, so only root can draw");
	else if (getuid() && video_group() && !session_has_group(video_group()->gr_gid))
		problem("log in again", "you have joined the video group since you logged in");
}
