// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "choose.h"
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

/* Wires a module, by default the one that the overlay describes, to the pins that it names. */
struct rig_plug rig_wiring(const struct overlay *overlay, const char *module)
{
	struct rig_plug plug = {
		.module = choose_model(overlay, module),
		.i2c_address = overlay->i2c_address,
		.i2c_bus = overlay->i2c_bus,
		.tied_high = choose_straps(overlay),
		.seed = 1,
	};

	memcpy(plug.gpio, overlay->gpio, sizeof(plug.gpio));
	if (!strcmp(overlay->name, "pg12232") && overlay->gpio[PIN_CL] == UNWIRED)
		plug.outside_clock = OUTSIDE_CLOCK_NS;

	return plug;
}

/* Applies an overlay to the running kernel. Returns the number by which to remove it. */
int rig_apply(const struct overlay *overlay)
{
	size_t size;
	void *blob = dt_save(overlay->root, &size);
	int id = rig_call(RIG_APPLY, &(struct rig_blob){ (uintptr_t)blob, size });

	free(blob);
	if (id < 0)
		errx(1, "the kernel refused the overlay: %s", strerror(-id));

	return id;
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
