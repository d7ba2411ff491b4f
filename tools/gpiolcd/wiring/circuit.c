// SPDX-License-Identifier: GPL-2.0-only
/* Works out where each of a module's pins goes, and what to say about it. */

#include "wiring.h"

#define GROUND	"ground, header pin 6"
#define SUPPLY	"5 V, header pin 2"

#define GPIO_SDA	2
#define GPIO_SCL	3

/* Stands in when the parameters describe some module other than the catalogue's. */
static const struct lcd_board unlisted_board = {
	.other_pins = "VO A K",
	.contrast_end = "ground or a negative supply",
	.contrast = "Your module's sheet says which, and gives the limit.",
};

/* The properties in which one module of a controller differs from another, beside its size */
static const char *const traits[] = {
	"gpiolcd,encoded-selects", "gpiolcd,swap-halves", "gpiolcd,linear", "gpiolcd,ws0010",
};

static bool same_size_and_glass(const struct probe *a, const struct probe *b)
{
	if (a->text)
		return a->text->columns == b->text->columns && a->text->rows == b->text->rows &&
		       a->text->rom == b->text->rom;

	return a->panel->glass.width == b->panel->glass.width &&
	       a->panel->glass.height == b->panel->glass.height &&
	       a->panel->glass.negative == b->panel->glass.negative;
}

/* Whether the parameters still describe the module that was named */
static bool is_as_listed(const struct setup *setup)
{
	const struct overlay *ours = &setup->overlay;
	struct setup listed;
	bool same;

	setup_open(&listed, ours->module->spec);
	same = same_size_and_glass(&setup->probe, &listed.probe) &&
	       !overlay_number(ours, "gpiolcd,reversed-halves", 0) &&
	       dt_cell(ours->display, "cs-gpios", 2, 0) ==
		       dt_cell(listed.overlay.display, "cs-gpios", 2, 0);
	for (size_t i = 0; i < ARRAY_SIZE(traits); i++)
		same &= overlay_has(ours, traits[i]) == overlay_has(&listed.overlay, traits[i]);
	setup_close(&listed);

	return same;
}

static void set_place(struct wire *wire, enum wire_kind kind, const char *place)
{
	wire->kind = kind;
	wire->place = place;
}

static void connect_gpio(struct wire *wire, int gpio)
{
	set_place(wire, WIRE_GPIO,
		  format_text("GPIO %d, header pin %d", gpio, header_pin_of(gpio)));
	wire->gpio = gpio;
}

/* A pin of the bus goes to its GPIO, or else to its strap. */
static void connect_signal(struct wire *wire, const struct setup *setup, enum pin pin)
{
	wire->label = label_of_pin(setup, pin);

	if (setup->overlay.gpio[pin] != UNWIRED)
		connect_gpio(wire, setup->overlay.gpio[pin]);
	else if (pin == PIN_RW ||
		 (pin == PIN_RES && overlay_has(&setup->overlay, "gpiolcd,bus-80")))
		set_place(wire, WIRE_FIXED, "ground");
	else if (pin == PIN_RES || pin == PIN_E)
		set_place(wire, WIRE_FIXED, "5 V");
	else if (pin == PIN_CL)
		set_place(wire, WIRE_FIXED, "your own 2 kHz clock, at 5 V");
}

static void connect_cathode(struct wire *wire, const struct overlay *overlay)
{
	int gpio = overlay->gpio[PIN_BL];

	set_place(wire, WIRE_FIXED, "ground");
	if (gpio == UNWIRED)
		return;

	set_place(wire, WIRE_SWITCH,
		  format_text("ground through Q1, switched by GPIO %d, header pin %d", gpio,
			      header_pin_of(gpio)));
	wire->gpio = gpio;
}

static void connect_pin(struct wire *wire, const struct setup *setup, const char *name)
{
	static const char *const fixed[][2] = {
		{ "VSS", GROUND },
		{ "GND", GROUND },
		{ "VDD", SUPPLY },
		{ "VCC", SUPPLY },
		{ "VBT", "2.5 V, from a regulator" },
		{ "VEE", "NEGATIVE output: to RV1 only" },
		{ "PSB", "5 V; measure it first" },
	};

	wire->label = name;
	set_place(wire, WIRE_OPEN, "not connected");

	for (size_t i = 0; i < ARRAY_SIZE(fixed); i++)
		if (!strcmp(fixed[i][0], name))
			set_place(wire, WIRE_FIXED, fixed[i][1]);
	for (int pin = 0; pin < PIN_COUNT; pin++)
		if (pin != PIN_VDD && !strcmp(pin_names[pin], name))
			connect_signal(wire, setup, pin);

	if (!strcmp(name, "VO"))
		set_place(wire, WIRE_POTENTIOMETER, "the wiper of RV1");
	else if (!strcmp(name, "A"))
		set_place(wire, WIRE_RESISTOR, "5 V through R1");
	else if (!strcmp(name, "K"))
		connect_cathode(wire, &setup->overlay);
	else if (!strcmp(name, "FS"))
		set_place(wire, WIRE_FIXED,
			  overlay_number(&setup->overlay, "gpiolcd,font-width", 8) == 6 ?
			  "5 V, for 6 dots a byte" : "ground, for 8 dots a byte");
	else if (!strcmp(name, "SDA") || !strcmp(name, "SCL"))
		connect_gpio(wire, strcmp(name, "SDA") ? GPIO_SCL : GPIO_SDA);
}

/* The labels to look for on a board whose header we do not know */
static char *expected_labels(const struct setup *setup, const struct lcd_board *board)
{
	const struct overlay *overlay = &setup->overlay;
	const struct lcd_board *listed = overlay->module->board;
	char *names = "VSS VDD";

	if (overlay->i2c_address)
		return format_text("GND VCC SDA SCL");

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		bool is_strapped = pin == PIN_RW || (pin == PIN_RES && !overlay->text) ||
				   (pin == PIN_E && setup_is_80_family(setup)) ||
				   (pin == PIN_CL && dt_prop(overlay->overrides, "ext_cl"));

		if (pin != PIN_BL && (overlay->gpio[pin] != UNWIRED || is_strapped))
			names = format_text("%s %s", names, pin_names[pin]);
	}

	/* These belong to the controller, so any board with it has them. */
	if (board != listed && has_name(listed->header ?: listed->other_pins, "PSB"))
		names = format_text("%s PSB", names);
	if (board != listed && dt_prop(overlay->overrides, "font"))
		names = format_text("%s FS", names);

	/* An OLED has neither a contrast pin nor a backlight. */
	return format_text("%s %s", names,
			   overlay_has(overlay, "gpiolcd,ws0010") ? "" : board->other_pins);
}

static void add_wires(struct circuit *circuit, const struct setup *setup,
		      const struct lcd_board *board)
{
	char *names = board->header ? strdup(board->header) : expected_labels(setup, board), *rest;

	for (char *name = strtok_r(names, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
		struct wire *wire = &circuit->wires[circuit->wire_count++];

		wire->number = board->header ? circuit->wire_count : 0;
		connect_pin(wire, setup, name);
	}
}

static bool has_wire(const struct circuit *circuit, enum wire_kind kind)
{
	for (int i = 0; i < circuit->wire_count; i++)
		if (circuit->wires[i].kind == kind)
			return true;

	return false;
}

static void describe_contrast(struct circuit *circuit, const struct lcd_board *board)
{
	const char *warning = "";

	if (!has_wire(circuit, WIRE_POTENTIOMETER))
		return;

	circuit->contrast_end = board->contrast_end;
	if (strcmp(board->contrast_end, "ground"))
		warning = " Keep every negative voltage away from the Pi and the buffers.";
	add_note(&circuit->advice,
		 "Contrast: RV1 has its wiper on VO, one end on 5 V, and the other on %s. %s%s",
		 board->contrast_end, board->contrast, warning);
	add_note(&circuit->parts, "RV1: a potentiometer of 10 to 20 kOhm");
}

static void describe_backlight(struct circuit *circuit, const struct overlay *overlay,
			       const struct lcd_board *board)
{
	bool active_low = dt_cell(overlay->display, "backlight-gpios", 2, 0) ||
			  dt_cell(overlay->display, "pwms", 3, 0);

	if (has_wire(circuit, WIRE_RESISTOR)) {
		circuit->resistor = board->resistor ?: "100 Ohm to begin with";
		add_note(&circuit->parts, "R1: %s", circuit->resistor);
		if (board->resistor)
			add_note(&circuit->advice,
				 "Backlight: A goes to 5 V through R1, %s. Never feed it from a "
				 "GPIO.",
				 board->resistor);
		else
			add_note(&circuit->advice, "Backlight: we do not know this board's LED, "
						   "nor whether it has a resistor of its own. 100 "
						   "Ohm for R1 lets at most 30 mA through; go "
						   "lower only as its sheet allows. Never feed it "
						   "from a GPIO.");
	}

	if (overlay->gpio[PIN_BL] == UNWIRED || overlay->i2c_address)
		return;

	add_note(&circuit->parts, "Q1: an N-channel MOSFET for 1 A that is fully on at 3.3 V");
	if (active_low)
		add_note(&circuit->advice,
			 "Q1 has its drain on K and its source on ground. With bl_low, GPIO %d is "
			 "low for light, so it needs an inverter before the gate.",
			 overlay->gpio[PIN_BL]);
	else
		add_note(&circuit->advice,
			 "Q1 has its drain on K, its source on ground, and its gate on GPIO %d.",
			 overlay->gpio[PIN_BL]);
}

static void describe_module(struct circuit *circuit, const struct setup *setup, bool as_listed)
{
	const struct lcd_listing *module = setup->overlay.module;
	const struct probe *probe = &setup->probe;
	unsigned int width = probe->text ? probe->text->columns : probe->panel->glass.width;
	unsigned int height = probe->text ? probe->text->rows : probe->panel->glass.height;

	circuit->title = format_text("%s: %ux%u, %s", as_listed ? module->name : "Your module",
				     width, height, module->controller);

	if (!as_listed && !setup->overlay.i2c_address)
		circuit->introduction = format_text("These parameters describe a module other than "
						    "the %s, and we do not know its header. So "
						    "there are no pin numbers here: go by the "
						    "labels on your board. If 'gpiolcd modules "
						    "%ux%u' lists it, give that name instead.",
						    module->name, width, height);
	else if (module->board->header)
		circuit->introduction = format_text("The pin numbers are right only if your board "
						    "has %s. If it has not, look for it in "
						    "'gpiolcd modules'.",
						    module->board->labels);
	else
		circuit->introduction = format_text("This is for a board with %s. Their pins come "
						    "in different orders, so go by the labels on "
						    "yours. 'gpiolcd modules' lists the others.",
						    module->board->labels);
}

/* The firmware silently cuts a line short, so what does not fit goes on dtparam= lines. */
void config_lines(const struct overlay *overlay, struct notes *lines)
{
	char *words = spec_of(overlay, -1, NULL);
	char *line = format_text("dtoverlay=%s", strsep(&words, ","));

	for (char *word; (word = strsep(&words, ","));) {
		if (strlen(line) + 1 + strlen(word) > CONFIG_LINE_MAX) {
			add_line(lines, line);
			line = format_text("dtparam=%s", word);
		} else {
			line = format_text("%s,%s", line, word);
		}
	}
	add_line(lines, line);
}

void build_circuit(struct circuit *circuit, const struct setup *setup, bool reads)
{
	const struct overlay *overlay = &setup->overlay;
	const struct lcd_board *listed = overlay->module->board;
	bool as_listed = is_as_listed(setup);
	const struct lcd_board *board = as_listed || overlay->i2c_address ? listed :
									    &unlisted_board;

	*circuit = (struct circuit){};
	describe_module(circuit, setup, as_listed);
	add_wires(circuit, setup, board);
	add_buffers(circuit, setup, reads);

	if (overlay->i2c_address)
		add_note(&circuit->advice, "A backpack pulls SDA and SCL up to 5 V, which the Pi "
					   "must not see. The contrast is its trimmer, and the "
					   "backlight needs its jumper.");
	else
		add_note(&circuit->advice, "This is a 5 V module, and 5 V destroys a Pi's GPIOs: "
					   "take every signal through its buffer, and wire with "
					   "the power off.");
	if (board->caution)
		add_line(&circuit->advice, board->caution);
	else if (has_name(listed->header ?: listed->other_pins ?: "", "PSB"))
		add_line(&circuit->advice, listed->caution);
	describe_contrast(circuit, board);
	describe_backlight(circuit, overlay, board);

	find_parameter_warnings(setup, &circuit->warnings);
	find_pin_warnings(setup, &circuit->warnings);
	config_lines(overlay, &circuit->config);
}
