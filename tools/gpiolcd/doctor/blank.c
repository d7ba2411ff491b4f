// SPDX-License-Identifier: GPL-2.0-only
/* Why a display whose driver runs may show nothing. Both doctor and setup print this list. */

#include "boot/boot.h"
#include "config/config.h"
#include "doctor.h"
#include "link/link.h"
#include "wiring/wiring.h"

/* The cell of "cs-gpios" that has the first select's polarity */
#define CS_FLAGS_CELL	2

static void add_contrast_and_backlight(struct strings *causes, const struct circuit *circuit,
				       const struct link_facts *link)
{
	if (find_wire(circuit, LABEL_VO) && circuit->board->contrast)
		add_printf(causes, "Most often it is the contrast. Turn its knob or screw slowly, "
			   "from one end to the other. %s", circuit->board->contrast);
	if (link->contrast)
		add_string(causes, link->contrast);
	if (link->backlight)
		add_string(causes, link->backlight);
}

/* With the wrong polarity, the command that switches both chips on selects neither. */
static void add_select_polarity(struct strings *causes, const struct config *config,
				const struct overlay *overlay)
{
	const char *name = overlay->display->name;
	bool is_low = dt_cell(overlay->display, "cs-gpios", CS_FLAGS_CELL, 0);

	add_printf(causes, "Your board's chip selects may be active %s. To try that, %s.",
		   is_low ? "high" : "low",
		   (is_low ? remedy_to_unset : remedy_to_set)(config, name, "cs_low"));
}

static void add_variants(struct strings *causes, const struct config *config,
			 const struct overlay *overlay)
{
	const char *const *variants = link_of(overlay->module)->variants;
	const char *now = find_parameter_in(spec_of(overlay, -1, NULL),
					    name_of_parameter(*variants)) ?: *variants;
	struct strings remedies = {};

	for (; *variants; variants++)
		if (strcmp(*variants, now))
			add_string(&remedies,
				   remedy_to_set(config, overlay->display->name, *variants));

	add_printf(causes, "If you see nothing, or only a row of blocks, your board may be wired "
		   "in another way inside. To try that, %s.",
		   join_strings(&remedies, ", and if need be "));
}

/* Causes that can be checked without rewiring come first. */
struct strings list_blank_causes(const struct config *config, const struct hookup *hookup)
{
	const struct overlay *overlay = &hookup->overlay;
	const struct link_facts *link = link_of(overlay->module);
	struct strings causes = {};
	struct circuit circuit;

	build_circuit(&circuit, hookup, false);
	/* An OLED has neither, even behind a backpack with a trimmer and a jumper. */
	if (!overlay_has(overlay, "gpiolcd,ws0010"))
		add_contrast_and_backlight(&causes, &circuit, link);
	if (overlay->module->controller == CONTROLLER_KS0108 &&
	    !overlay_has(overlay, "gpiolcd,encoded-selects"))
		add_select_polarity(&causes, config, overlay);
	if (overlay_parameter(overlay, "fast"))
		add_printf(&causes, "Your display may be too slow for 'fast'. To try that, %s.",
			   remedy_to_unset(config, overlay->display->name, "fast"));
	if (find_wire(&circuit, LABEL_PSB))
		add_printf(&causes, "PSB must be %s, and RES high. Measure both: some boards tie "
			   "PSB themselves.", link->is_serial ? "low" : "high");
	if (link->no_commands)
		add_string(&causes, link->no_commands);

	if (link->variants)
		add_variants(&causes, config, overlay);
	else
		add_printf(&causes, "Compare each wire with what 'gpiolcd wiring %s' prints. A "
			   "GPIO's number is not the number of its header pin. Switch off before "
			   "you move a wire.", overlay_in_words(overlay));

	return causes;
}

/* For a display with no line in config.txt: its overlay, and the parameters that choose causes */
static const char *spec_from_tree(const struct node *node)
{
	const char *spec = node->module->spec;
	u32 cells[CS_FLAGS_CELL + 1] = {};

	read_cells(format_text(TREE "/%s/cs-gpios", node->name), cells, ARRAY_SIZE(cells));
	if (node->module->controller == CONTROLLER_KS0108 && cells[CS_FLAGS_CELL])
		spec = spec_with(spec, "cs_low");
	if (exists(TREE "/%s/gpiolcd,encoded-selects", node->name))
		spec = spec_with(spec_with(spec, "width=192"), "cs_encoded");
	if (exists(TREE "/%s/gpiolcd,ws0010", node->name))
		spec = spec_with(spec, "ws0010");

	return spec;
}

void print_blank_causes(const struct config *config, const struct node *node)
{
	const struct entry *entry = entry_of_display(config, node->name);
	struct strings causes = {};
	struct hookup hookup;
	bool is_sure;

	if (hookup_open(&hookup, entry ? entry->spec : spec_from_tree(node))) {
		hookup.overlay.module =
			module_of_block(block_of_display(config, node->name), &hookup, &is_sure);
		hookup.is_board_unknown = !is_sure;
		causes = list_blank_causes(config, &hookup);
		printf("\nIf %s is blank:\n", node->name);
	}
	for_each_string(cause, &causes) {
		putchar('\n');
		print_paragraph(0, "%s", cause);
	}
	hookup_close(&hookup);
}
