// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "client.h"

#define OUTSIDE_CLOCK_NS	500000

/* Returns a negative errno on failure. */
int rig_call(unsigned long command, const void *argument)
{
	static int fd = -1;
	int ret;

	if (fd < 0)
		fd = open("/dev/rig", O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		err(1, "/dev/rig");

	ret = ioctl(fd, command, argument);

	return ret < 0 ? -errno : ret;
}

/* Wires a module, by default the overlay's own, to the pins that the overlay names. */
struct rig_plug rig_wiring(const struct overlay *overlay, const char *module)
{
	struct rig_plug plug = { .seed = 1 };

	snprintf(plug.module, sizeof(plug.module), "%s", module ?: overlay->name);
	memcpy(plug.gpio, overlay->gpio, sizeof(plug.gpio));

	/* What a person would strap. Unused data lines have pull-ups in the chip. */
	plug.tied_high = PINS_DATA | PIN_BIT(PIN_BL) | PIN_BIT(PIN_VDD);
	if (!overlay_has(overlay, "gpiolcd,bus-80"))
		plug.tied_high |= PIN_BIT(PIN_RES);
	if (!strcmp(overlay->name, "pg12232") && overlay->gpio[PIN_CL] == UNWIRED)
		plug.outside_clock = OUTSIDE_CLOCK_NS;

	return plug;
}

/* Waits until pending drawing has reached the glass of every display. */
void rig_sync_displays(void)
{
	glob_t found;

	if (glob(DISPLAYS "/sync", 0, NULL, &found))
		return;

	for (size_t i = 0; i < found.gl_pathc; i++)
		write_text("1", "%s", found.gl_pathv[i]);
	globfree(&found);
}
