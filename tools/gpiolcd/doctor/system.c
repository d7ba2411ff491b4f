// SPDX-License-Identifier: GPL-2.0-only
/* The kernel modules, the headers that build them, and the user's rights. */

#include <grp.h>
#include <sys/utsname.h>

#include "doctor.h"

#define MAX_GROUPS	256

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

/* Raspberry Pi OS has a package that follows each flavour, such as 6.12.47+rpt-rpi-v8. */
static void check_headers(const struct utsname *system)
{
	const char *flavour = strstr(system->release, "-rpi-");

	if (exists("/lib/modules/%s/build/Makefile", system->release))
		return;

	if (sizeof(long) == 4 && !strcmp(system->machine, "aarch64"))
		problem("use the 64-bit system", "this 32-bit system has no headers for its 64-bit "
						 "kernel");
	else
		problem(format_text("run 'sudo apt install linux-headers-%s'",
				    flavour ? flavour + 1 : system->release),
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

static bool session_has_group(gid_t wanted)
{
	gid_t groups[MAX_GROUPS];

	for (int i = getgroups(MAX_GROUPS, groups) - 1; i >= 0; i--)
		if (groups[i] == wanted)
			return true;

	return getegid() == wanted;
}

/* Under sudo, it is the person who ran that who matters. */
void check_video_group(void)
{
	const char *user = getenv(getuid() ? "USER" : "SUDO_USER") ?: "";
	FILE *file = fopen("/etc/group", "r");
	bool is_member = false;
	struct group *group;

	if (!file)
		return;
	while ((group = fgetgrent(file)) && strcmp(group->gr_name, "video"))
		;
	fclose(file);

	if (!group ||
	    (getuid() ? session_has_group(group->gr_gid) : !*user || !strcmp(user, "root")))
		return;

	for (char **member = group->gr_mem; *member; member++)
		is_member |= !strcmp(*member, user);

	if (!is_member)
		problem("run 'sudo adduser $USER video', and log in again",
			"you are not in the video group, so only root can draw");
	else if (getuid())
		problem("log in again", "you have joined the video group since you logged in");
}
