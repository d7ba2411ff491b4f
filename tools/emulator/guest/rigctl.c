// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's side of the emulator.
 *
 *	rigctl plug SPEC MODULE OSC_KHZ		power a module up, and record it
 *	mark					wait for the glass, and toggle MARK
 *	rigctl damage LOW HIGH SHORTED		hold or join data lines; each is a mask
 *	rigctl backpack in|out			plug a backpack in, or pull it out
 *	rigctl finish				end the record and print a line of JSON
 */

#include <err.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>

#include "client.h"
#include "report.h"

static int plug(const char *spec, const char *module, const char *osc_khz)
{
	struct overlay overlay;
	struct rig_plug plug;

	if (!overlay_open(&overlay, spec))
		errx(2, "%s", overlay.error);

	plug = rig_wiring(&overlay, *module ? module : NULL);
	plug.osc_khz = atoi(osc_khz);
	plug.record = true;

	return !!rig_call(RIG_PLUG, &plug);
}

static int finish(void)
{
	static struct rig_report report;

	rig_sync_displays();
	if (rig_call(RIG_END_RECORD, NULL) || rig_call(RIG_REPORT, &report) || !*report.looks)
		return 1;

	printf("{\"looks\": \"%s\", \"end\": %llu, \"clock_period\": %u, \"record_lost\": %u, ",
	       report.looks, (unsigned long long)report.now, report.last_period,
	       report.record_lost);
	print_glass(&report.glass);
	printf(", ");
	print_violations(&report.violations);
	printf("}\n");

	return 0;
}

int main(int argc, char **argv)
{
	if (!strcmp(basename(argv[0]), "mark")) {
		rig_sync_displays();
		return !!rig_call(RIG_TOGGLE_MARK, NULL);
	}
	if (argc == 5 && !strcmp(argv[1], "plug"))
		return plug(argv[2], argv[3], argv[4]);
	if (argc == 5 && !strcmp(argv[1], "damage"))
		return !!rig_call(RIG_CONDITIONS, &(struct rig_conditions){
			.stuck_low = atoi(argv[2]), .stuck_high = atoi(argv[3]),
			.shorted = atoi(argv[4]),
		});
	if (argc == 3 && !strcmp(argv[1], "backpack"))
		return !!rig_call(RIG_CONDITIONS, &(struct rig_conditions){
			.unplugged = !strcmp(argv[2], "out"),
		});
	if (argc == 2 && !strcmp(argv[1], "finish"))
		return finish();

	errx(2, "usage: rigctl plug SPEC MODULE OSC_KHZ | damage LOW HIGH SHORTED | backpack "
		"in|out | finish");
}
