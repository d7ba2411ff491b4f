// SPDX-License-Identifier: GPL-2.0-only
/* What to say about a circuit. Its light and its contrast have files of their own. */

#include "link/link.h"
#include "wiring.h"

/* Whether four data lines would bring the signals down to what one buffer carries */
static bool bus4_saves_a_chip(const struct circuit *circuit, const struct overlay *overlay)
{
	int signals = 0;

	for_each_wire(wire, circuit)
		signals += wire->kind == WIRE_GPIO;

	return dt_prop(overlay->overrides, "bus4") && overlay->gpio[PIN_DB0] != UNWIRED &&
	       signals - 4 <= CHIP_CHANNELS;
}

static void describe_levels(struct circuit *circuit, const struct overlay *overlay, bool reads)
{
	const struct link_facts *link = link_of(overlay->module);

	if (circuit->supply == RAIL_3V3)
		add_string(&circuit->advice,
			   "This board must never get 5 V. At 3.3 V it needs no buffer. Wire it with "
			   "the power off.");
	else if (!link->has_expander)
		add_string(&circuit->advice,
			   "This circuit is for a module that is sold for 5 V, and 5 V destroys a Pi's "
			   "GPIOs: take every signal through its buffer, and wire with the power off.");
	if (link->add_advice)
		link->add_advice(overlay, &circuit->advice);
	if (reads || !circuit->chip_count)
		return;

	if (bus4_saves_a_chip(circuit, overlay))
		add_string(&circuit->advice,
			   "With the parameter bus4, the module needs four wires fewer and only one "
			   "buffer chip. It is just as quick.");
	if (circuit->board->without_buffer &&
	    (overlay->gpio[PIN_RW] == UNWIRED || link->cannot_be_read))
		add_string(&circuit->asides, circuit->board->without_buffer);
}

static void describe_strap(struct circuit *circuit)
{
	const struct wire *psb = find_wire(circuit, LABEL_PSB);
	bool is_serial = psb && psb->rail == RAIL_GROUND;

	if (!psb)
		return;

	add_printf(&circuit->advice,
		   "PSB must be %s. Some boards tie PSB to VDD or to ground themselves, where a plain "
		   "wire or a GPIO could short the supply; R2 prevents that. If PSB measures %s with R2 "
		   "in place, your board has tied it the other way: move the link on its back, which is "
		   "often marked P and S.",
		   is_serial ? "low for the serial bus" : "high for the parallel bus",
		   is_serial ? rails[circuit->supply].name : "0 V");
}

static void describe_reset(struct circuit *circuit)
{
	const struct wire *reset = find_wire(circuit, LABEL_RES);

	if (!reset || !reset->has_reset_circuit)
		return;

	add_string(&circuit->advice,
		   "Reset: this controller does not start until it has been reset. R2 goes from RES "
		   "to 5 V, and C1 from RES to ground, which resets it at power-on.");
	if (reset->chip)
		add_printf(&circuit->advice,
			   "D1 goes between %1$s and RES, with its band towards %1$s. The driver can "
			   "then reset the controller too.", reset->chip->name);
}

static void describe_capacitors(struct circuit *circuit)
{
	struct strings sentences = {};

	if (find_wire(circuit, LABEL_VBT)) {
		add_string(&sentences, "VR1 has its input on 5 V, its ground pin on ground, and its "
			   "output on VBT; its sheet shows which leg is which. C1 goes from that "
			   "output to ground.");
		add_capacitor(circuit, REGULATOR_FARADS, RAIL_5V, "VR1");
	}
	for (int i = 0; i < circuit->capacitor_count; i++) {
		const struct capacitor *each = &circuit->capacitors[i];

		add_printf(&sentences, "%s goes from %s to ground, next to %s.", each->name,
			   rails[each->rail].name, each->next_to);
	}
	if (sentences.count)
		add_string(&circuit->advice, join_strings(&sentences, " "));
}

void add_advice(struct circuit *circuit, const struct hookup *hookup, bool reads)
{
	describe_levels(circuit, &hookup->overlay, reads);
	if (circuit->board->caution)
		add_string(&circuit->advice, circuit->board->caution);
	if (circuit->board->look_alikes)
		add_string(&circuit->asides, circuit->board->look_alikes);
	describe_protection(circuit, hookup);
	describe_strap(circuit);
	describe_reset(circuit);
	describe_contrast(circuit, &hookup->overlay);
	describe_backlight(circuit, &hookup->overlay);
	describe_capacitors(circuit);
}
