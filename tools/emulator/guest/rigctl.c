// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's side of the emulator.
 *
 *	rigctl plug SPEC MODULE OSC_KHZ		power a module up, and record it
 *	rigctl second SPEC			power a second one up, which is not recorded
 *	rigctl apply SPEC			apply an overlay, and print its number
 *	rigctl enable ALIAS			likewise, with one that switches a node on
 *	rigctl remove NUMBER			take either away again
 *	mark					wait for the glass, and toggle MARK
 *	rigctl damage LOW HIGH SHORTED		hold or join data lines; each is a mask
 *	rigctl backpack in|out			plug a backpack in, or pull it out
 *	rigctl dip				reset the chips, but not a backpack's expander
 *	rigctl sda-low 4|5			short SDA, on the controller of that Pi
 *	rigctl virtual-clock			let no time pass but what a test's bus waits
 *	rigctl report				wait for the glass, and print a line of JSON
 *	rigctl finish				likewise, and end the record
 */

#include <err.h>
#include <libfdt.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>

#include "client.h"
#include "report.h"

static struct overlay *open_overlay(const char *spec)
{
	static struct overlay overlay;

	if (!overlay_open(&overlay, spec))
		errx(2, "%s", overlay.error);

	return &overlay;
}

static int plug(int socket, const char *spec, const char *module, const char *osc_khz)
{
	struct rig_plug plug = rig_wiring(open_overlay(spec), *module ? module : NULL);

	plug.socket = socket;
	plug.osc_khz = atoi(osc_khz);
	plug.record = !socket;

	return !!rig_call(RIG_PLUG, &plug);
}

static int apply(const char *spec)
{
	return printf("%d\n", rig_apply(open_overlay(spec))) < 0;
}

static int enable(const char *alias)
{
	static char blob[512] __attribute__((aligned(8)));
	int fragment, id;

	fdt_create_empty_tree(blob, sizeof(blob));
	fragment = fdt_add_subnode(blob, 0, "fragment@0");
	fdt_setprop_string(blob, fragment, "target-path", alias);
	fdt_setprop_string(blob, fdt_add_subnode(blob, fragment, "__overlay__"), "status", "okay");
	id = rig_call(RIG_APPLY, &(struct rig_blob){ (uintptr_t)blob, sizeof(blob) });

	return id < 0 || printf("%d\n", id) < 0;
}

static int print_report(bool end_record)
{
	static struct rig_report report;

	rig_sync_displays();
	if (end_record && rig_call(RIG_END_RECORD, NULL))
		return 1;
	if (rig_call(RIG_REPORT, &report) || !*report.looks)
		return 1;

	printf("{\"looks\": \"%s\", \"end\": %llu, \"clock_period\": %u, \"record_lost\": %u, ",
	       report.looks, (unsigned long long)report.now, report.last_period,
	       report.record_lost);
	printf("\"cycles\": %u, \"on\": %d, ", report.tally.cycles, report.glass.on);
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
		return plug(0, argv[2], argv[3], argv[4]);
	if (argc == 3 && !strcmp(argv[1], "second"))
		return plug(1, argv[2], "", "0");
	if (argc == 3 && !strcmp(argv[1], "apply"))
		return apply(argv[2]);
	if (argc == 3 && !strcmp(argv[1], "enable"))
		return enable(argv[2]);
	if (argc == 3 && !strcmp(argv[1], "remove"))
		return !!rig_call(RIG_REMOVE, (void *)atol(argv[2]));
	if (argc == 5 && !strcmp(argv[1], "damage"))
		return !!rig_call(RIG_CONDITIONS, &(struct rig_conditions){
			.stuck_low = atoi(argv[2]), .stuck_high = atoi(argv[3]),
			.shorted = atoi(argv[4]),
		});
	if (argc == 3 && !strcmp(argv[1], "backpack"))
		return !!rig_call(RIG_CONDITIONS, &(struct rig_conditions){
			.unplugged = !strcmp(argv[2], "out"),
		});
	if (argc == 2 && !strcmp(argv[1], "dip"))
		return !!rig_call(RIG_INJECT, (void *)FAULT_POWER_CYCLE);
	if (argc == 3 && !strcmp(argv[1], "sda-low"))
		return !!rig_call(RIG_CONDITIONS, &(struct rig_conditions){
			.i2c_stuck = atoi(argv[2]) == 5 ? I2C_SDA_LOW_PI5 : I2C_SDA_LOW_PI4,
		});
	if (argc == 2 && !strcmp(argv[1], "virtual-clock"))
		return !!rig_call(RIG_CONDITIONS, &(struct rig_conditions){ .tick = 1 });
	if (argc == 2 && !strcmp(argv[1], "report"))
		return print_report(false);
	if (argc == 2 && !strcmp(argv[1], "finish"))
		return print_report(true);

	errx(2, "the commands are plug, second, apply, enable, remove, damage, backpack, dip, "
	     "sda-low, virtual-clock, report and finish");
}
