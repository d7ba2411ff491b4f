// SPDX-License-Identifier: GPL-2.0-only
/* For a display that is not wired yet: all that its owner needs until the Pi is on again. */

#include "link/link.h"
#include "setup.h"
#include "wiring/wiring.h"

/* The driver of a display that is to be replaced would otherwise start on the new wires. */
static void print_removals(const struct job *job)
{
	for_each_block(block, job->config)
		if (block->entry && is_in_force(block->entry) &&
		    index_of_string(&job->change.outgoing, block->name) >= 0 &&
		    !link_of(catalogue_find(block->entry->name))->has_expander)
			print_paragraph(0, "First run 'sudo gpiolcd setup --remove %s', so that "
					"the old settings do not drive the new wires.",
					shell_word(block->name));
}

void print_instructions(const struct job *job)
{
	const struct overlay *overlay = &job->hookup.overlay;
	struct circuit circuit;

	build_circuit(&circuit, &job->hookup, overlay_has(overlay, "gpiolcd,data-level-shifted"));

	printf("\n%s\n\n1. Get these parts:\n", circuit.title);
	print_parts(&circuit);

	puts("\n2. Photograph or print the rest, and then switch off.");
	print_removals(job);
	print_paragraph(0, "Run 'sudo poweroff', and pull the Pi's power plug.");

	puts("\n3. Wire it.");
	print_paragraph(0, "%s", circuit.introduction);
	print_wires(&circuit);
	print_advice(&circuit.advice);
	print_warnings(&circuit.warnings);

	printf("\n4. Switch on, and run:\n\n  sudo gpiolcd setup %s --yes\n\n",
	       overlay_in_words(&job->hookup.overlay));
	puts("Until then, " UNCHANGED ".");
}
