// SPDX-License-Identifier: GPL-2.0-only
/* Works out where each of a module's pins goes. */

#include "link/link.h"
#include "wiring.h"

#define GPIO_SDA	2
#define GPIO_SCL	3

const struct rail_facts rails[RAIL_COUNT] = {
	[RAIL_GROUND] = { "ground", 6 },
	[RAIL_3V3] = { "3.3 V", 1 },
	[RAIL_5V] = { "5 V", 2 },
};

/* The labels of the bus's own signals. The others have LABEL_END. */
static const enum label signal_labels[PIN_COUNT] = {
	LABEL_DB0, LABEL_DB1, LABEL_DB2, LABEL_DB3, LABEL_DB4, LABEL_DB5, LABEL_DB6, LABEL_DB7,
	[PIN_RS] = LABEL_RS, [PIN_RW] = LABEL_RW, [PIN_E] = LABEL_E, [PIN_CS1] = LABEL_CS1,
	[PIN_CS2] = LABEL_CS2, [PIN_CS3] = LABEL_CS3, [PIN_RES] = LABEL_RES, [PIN_CL] = LABEL_CL,
	[PIN_E2] = LABEL_E2,
};

static const char *const label_names[LABEL_COUNT] = {
	[LABEL_CS] = "CS", [LABEL_SID] = "SID", [LABEL_SCLK] = "SCLK", [LABEL_BEEPER] = "BEEP",
	[LABEL_BUTTON] = "KNOB",
	[LABEL_SDA] = "SDA", [LABEL_SCL] = "SCL", [LABEL_VSS] = "VSS", [LABEL_GND] = "GND",
	[LABEL_VDD] = "VDD", [LABEL_VCC] = "VCC", [LABEL_VO] = "VO", [LABEL_VEE] = "VEE",
	[LABEL_VOUT] = "VOUT", [LABEL_VBT] = "VBT", [LABEL_PSB] = "PSB", [LABEL_FS] = "FS",
	[LABEL_MD2] = "MD2", [LABEL_A] = "A", [LABEL_K] = "K", [LABEL_FG] = "FG", [LABEL_NC] = "NC",
};

char *place_of_rail(enum rail rail)
{
	return format_text("%s, header pin %d", rails[rail].name, rails[rail].header_pin);
}

char *place_of_gpio(int gpio)
{
	return format_text("GPIO %d, header pin %d", gpio, header_pin_of(gpio));
}

static void set_place(struct wire *wire, enum wire_kind kind, const char *place)
{
	wire->kind = kind;
	wire->place = place;
}

static void leave_open(struct wire *wire)
{
	set_place(wire, WIRE_OPEN, "not connected");
}

/* @remark follows the rail's name, and may be empty. */
static void connect_rail(struct wire *wire, enum rail rail, const char *remark)
{
	set_place(wire, WIRE_RAIL, format_text("%s%s", rails[rail].name, remark));
	wire->rail = rail;
}

static void connect_supply(struct wire *wire, enum rail rail)
{
	set_place(wire, WIRE_RAIL, place_of_rail(rail));
	wire->rail = rail;
}

static void connect_resistor(struct wire *wire, enum rail rail, const char *name, const char *value)
{
	set_place(wire, WIRE_RESISTOR, format_text("%s through %s", rails[rail].name, name));
	wire->rail = rail;
	wire->resistor = format_text("%s: %s", name, value);
}

static void connect_gpio(struct wire *wire, int gpio)
{
	set_place(wire, WIRE_GPIO, place_of_gpio(gpio));
	wire->gpio = gpio;
}

/* The pins of the other buses differ between models of the Pi, and with those buses' overlays. */
static void connect_i2c(struct wire *wire, const struct overlay *overlay, int usual_gpio)
{
	if (overlay->i2c_bus == HEADER_I2C_BUS) {
		connect_gpio(wire, usual_gpio);
		return;
	}

	set_place(wire, WIRE_GPIO, format_text("your bus's %s", wire->name));
	wire->gpio = UNWIRED;
}

static bool is_serial(const struct hookup *hookup)
{
	return link_of(hookup->overlay.module)->is_serial;
}

/* A pin of the bus that no GPIO drives */
static void strap_signal(struct wire *wire, const struct hookup *hookup, enum pin pin,
			 enum rail supply)
{
	bool resets_low = overlay_has(&hookup->overlay, "gpiolcd,bus-80");

	if (wire->has_reset_circuit)
		set_place(wire, WIRE_RESET_CIRCUIT, "R2 and C1");
	else if (pin == PIN_RW || (pin == PIN_RES && resets_low))
		connect_rail(wire, RAIL_GROUND, "");
	else if (pin == PIN_RES || pin == PIN_E)
		connect_rail(wire, supply, "");
	else if (pin == PIN_CL)
		set_place(wire, WIRE_CLOCK, "your own 2 kHz clock, at 5 V");
	else if (pin < PIN_DB4 || (pin <= PIN_DB7 && is_serial(hookup)))
		leave_open(wire);	/* The chips that can do without these pull them up. */
	else
		errx(EXIT_PROBLEM, "the overlay leaves %s without a signal", wire->name);
}

static void connect_signal(struct wire *wire, const struct hookup *hookup, enum rail supply)
{
	const struct overlay *overlay = &hookup->overlay;
	enum pin pin = 0;

	while (signal_labels[pin] != wire->label)
		pin++;

	wire->name = label_of_pin(hookup, pin);
	wire->has_reset_circuit =
		pin == PIN_RES && controllers[overlay->module->controller].needs_reset;

	if (overlay->gpio[pin] != UNWIRED)
		connect_gpio(wire, overlay->gpio[pin]);
	else
		strap_signal(wire, hookup, pin, supply);
}

static void connect_cathode(struct wire *wire, const struct overlay *overlay)
{
	int gpio = overlay->gpio[PIN_BL];

	connect_rail(wire, RAIL_GROUND, "");
	if (gpio == UNWIRED)
		return;

	set_place(wire, WIRE_SWITCH,
		  format_text("ground through Q1, switched by %s", place_of_gpio(gpio)));
	wire->gpio = gpio;
}

static void connect_backlight(struct wire *wire, const struct circuit *circuit,
			      const struct overlay *overlay)
{
	if (!backlight_resistor(circuit))
		leave_open(wire);
	else if (wire->label == LABEL_A)
		connect_resistor(wire, circuit->supply, "R1", backlight_resistor(circuit));
	else
		connect_cathode(wire, overlay);
}

/* There is no default, so a label that this does not know stops the build. */
static void connect_pin(struct wire *wire, const struct hookup *hookup,
			const struct circuit *circuit)
{
	const struct lcd_board *board = circuit->board;

	switch (wire->label) {
	case LABEL_DB0 ... LABEL_E2:
		connect_signal(wire, hookup, circuit->supply);
		break;
	case LABEL_CS:
		connect_gpio(wire, hookup->overlay.gpio[PIN_RS]);
		break;
	case LABEL_SID:
		connect_gpio(wire, hookup->overlay.gpio[PIN_RW]);
		break;
	case LABEL_SCLK:
		connect_gpio(wire, hookup->overlay.gpio[PIN_E]);
		break;
	case LABEL_SDA:
		connect_i2c(wire, &hookup->overlay, GPIO_SDA);
		break;
	case LABEL_SCL:
		connect_i2c(wire, &hookup->overlay, GPIO_SCL);
		break;
	case LABEL_VSS:
	case LABEL_GND:
		connect_supply(wire, RAIL_GROUND);
		break;
	case LABEL_VDD:
	case LABEL_VCC:
		connect_supply(wire, circuit->supply);
		break;
	case LABEL_VO:
		set_place(wire, WIRE_POTENTIOMETER, "the wiper of RV1");
		break;
	case LABEL_VEE:
		if (circuit->contrast_supply == CONTRAST_OWN_NEGATIVE)
			leave_open(wire);
		else
			set_place(wire, WIRE_CONTRAST_SOURCE,
				  format_text("NEGATIVE output: to %s only",
					      board->end_stop ? "R2" : "RV1"));
		break;
	case LABEL_VOUT:
		if (circuit->contrast_supply == CONTRAST_VOUT)
			set_place(wire, WIRE_CONTRAST_SOURCE, "output of about 6 V: to RV1 only");
		else
			leave_open(wire);
		break;
	case LABEL_VBT:
		set_place(wire, WIRE_REGULATOR, "2.5 V, from the regulator VR1");
		break;
	case LABEL_PSB:
		/* Some boards tie it to a rail themselves, so a plain wire could be a short. */
		connect_resistor(wire, is_serial(hookup) ? RAIL_GROUND : circuit->supply, "R2",
				 STRAP_OHMS);
		break;
	case LABEL_FS:
		if (overlay_number(&hookup->overlay, "gpiolcd,font-width", 8) == 6)
			connect_rail(wire, RAIL_5V, ", for 6 dots a byte");
		else
			connect_rail(wire, RAIL_GROUND, ", for 8 dots a byte");
		break;
	case LABEL_MD2:
		connect_rail(wire, RAIL_GROUND, ", if your board has this pin");
		break;
	case LABEL_A:
	case LABEL_K:
		connect_backlight(wire, circuit, &hookup->overlay);
		break;
	case LABEL_FG:
	case LABEL_BEEPER:
	case LABEL_BUTTON:
	case LABEL_NC:
		leave_open(wire);
		break;
	case LABEL_END:
	case LABEL_COUNT:
		abort();
	}
}

static void add_wire(struct circuit *circuit, const struct hookup *hookup, enum label label,
		     int number)
{
	struct wire *wire = &circuit->wires[circuit->wire_count++];

	*wire = (struct wire){ .number = number, .label = label, .name = label_names[label] };
	connect_pin(wire, hookup, circuit);
}

/* Whether a module has a pin, even if the overlay gives it no GPIO */
static bool has_signal(const struct hookup *hookup, enum pin pin)
{
	const struct overlay *overlay = &hookup->overlay;

	if (!signal_labels[pin])
		return false;

	return overlay->gpio[pin] != UNWIRED || pin == PIN_RW ||
	       (pin == PIN_RES && !overlay->text) ||
	       (pin == PIN_E && hookup_is_80_family(hookup)) ||
	       (pin == PIN_CL && dt_prop(overlay->overrides, "ext_cl"));
}

/* The pins that any parallel board with this controller has, whatever their order */
static void add_expected_wires(struct circuit *circuit, const struct hookup *hookup)
{
	enum label strap = controllers[hookup->overlay.module->controller].strap;

	add_wire(circuit, hookup, LABEL_VSS, 0);
	add_wire(circuit, hookup, LABEL_VDD, 0);
	for (int pin = 0; pin < PIN_COUNT; pin++)
		if (has_signal(hookup, pin))
			add_wire(circuit, hookup, signal_labels[pin], 0);
	if (strap)
		add_wire(circuit, hookup, strap, 0);
}

void add_wires(struct circuit *circuit, const struct hookup *hookup)
{
	const struct lcd_board *board = circuit->board;

	if (!board->is_numbered && !link_of(hookup->overlay.module)->has_expander)
		add_expected_wires(circuit, hookup);

	for (int i = 0; board->pins[i]; i++)
		add_wire(circuit, hookup, board->pins[i], board->is_numbered ? i + 1 : 0);

	if (board->has_separate_backlight) {
		add_wire(circuit, hookup, LABEL_A, 0);
		add_wire(circuit, hookup, LABEL_K, 0);
	}
}

/* Returns NULL if the board has no such pin. */
const struct wire *find_wire(const struct circuit *circuit, enum label label)
{
	for_each_wire(wire, circuit)
		if (wire->label == label)
			return wire;

	return NULL;
}

/* C1 is kept for a reset circuit or a regulator's output, if there is either. */
void add_capacitor(struct circuit *circuit, const char *value, enum rail rail, const char *next_to)
{
	const struct wire *reset = find_wire(circuit, LABEL_RES);
	int first = (reset && reset->has_reset_circuit) || find_wire(circuit, LABEL_VBT) ? 2 : 1;

	circuit->capacitors[circuit->capacitor_count] = (struct capacitor){
		format_text("C%d", first + circuit->capacitor_count), value, rail, next_to,
	};
	circuit->capacitor_count++;
}
