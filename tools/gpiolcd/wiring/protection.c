// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts between the buffer and the module: series resistors against ringing, and pull
 * resistors that hold an SED1520's inputs once the Pi's 3.3 V has gone off.
 */

#include "pi/pi.h"
#include "wiring.h"

/* R1 is the backlight's, R2 a strap's or the contrast's, and R5 to R7 are Q2's. */
#define FIRST_SERIES_RESISTOR	3
#define FIRST_PULL_RESISTOR	8

#define AT_POWER_OFF \
	"With POWER_OFF_ON_HALT=1 in the Pi's EEPROM, a halt switches its 3.3 V off and all its " \
	"GPIOs fall, while the module keeps 5 V."

static bool is_strobe(const struct wire *wire, const struct hookup *hookup)
{
	switch (wire->label) {
	case LABEL_E:
	case LABEL_E2:
	case LABEL_SCLK:
		return true;
	case LABEL_RW:
		return hookup_is_80_family(hookup);
	case LABEL_CS1:
	case LABEL_CS2:
		return hookup->probe.config.strobe == GPIOLCD_STROBE_PER_CHIP;
	default:
		return false;
	}
}

/*
 * Whether the module comes to harm if all the GPIOs fall. A low RES selects an SED1520's
 * 80-family bus, on which a low E asserts /RD; and an edge on RES ends its power save.
 */
bool needs_buffer_disabled_at_halt(const struct hookup *hookup)
{
	return hookup->probe.config.reset_picks_family &&
	       (hookup->overlay.gpio[PIN_RES] != UNWIRED || hookup_is_80_family(hookup));
}

/* The selects are held inactive, and RES where the driver leaves it. */
static enum rail rail_at_halt(const struct wire *wire, const struct hookup *hookup)
{
	switch (wire->label) {
	case LABEL_RES:
		return !hookup_is_80_family(hookup) || is_pulled_up(wire->gpio) ? RAIL_5V :
										  RAIL_GROUND;
	case LABEL_CS1:
	case LABEL_CS2:
		return is_strobe(wire, hookup) ? RAIL_GROUND : RAIL_5V;
	default:
		return RAIL_GROUND;
	}
}

void add_protection(struct circuit *circuit, const struct hookup *hookup)
{
	int series = FIRST_SERIES_RESISTOR, pull = FIRST_PULL_RESISTOR;

	for_each_wire(wire, circuit) {
		if (wire->chip && is_strobe(wire, hookup))
			wire->series_resistor = format_text("R%d", series++);
		if (wire->chip && wire->chip->is_enabled_by_q2) {
			wire->pull_resistor = format_text("R%d", pull++);
			wire->rail = rail_at_halt(wire, hookup);
		}
	}
}

void describe_protection(struct circuit *circuit, const struct hookup *hookup)
{
	bool is_sed1520 = hookup->overlay.module->controller == CONTROLLER_SED1520;
	struct strings resistors = {};

	for_each_wire(wire, circuit)
		if (wire->series_resistor)
			add_string(&resistors, wire->series_resistor);
	if (resistors.count)
		add_printf(&circuit->advice,
			   "Put %s next to the buffer: without that, a strobe can ring on its lead "
			   "and count twice.%s", join_strings(&resistors, " and "),
			   is_sed1520 ? " On leads of over 45 cm, also put 20 to 150 pF from each "
					"strobe to ground." : "");

	if (needs_buffer_disabled_at_halt(hookup))
		add_printf(&circuit->advice,
			   AT_POWER_OFF " Q2 then disables U2, and R%d onwards hold the module's "
			   "inputs. Without them it would drive the data lines against U1%s.",
			   FIRST_PULL_RESISTOR,
			   hookup->overlay.gpio[PIN_CL] != UNWIRED ?
				", with DC on its glass" : "");
	else if (is_sed1520)
		add_string(&circuit->advice,
			   AT_POWER_OFF " That is safe here, because RES stays high.");
}
