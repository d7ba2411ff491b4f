/* SPDX-License-Identifier: GPL-2.0-only */
/* From an overlay line to a circuit. */
#ifndef WIRING_H
#define WIRING_H

#include "hookup.h"

#define CIRCUIT_MAX_WIRES	32
#define CIRCUIT_MAX_CHIPS	2
#define CHIP_CHANNELS		8

#define CHIP_MAX_TIES		24
#define CIRCUIT_MAX_CAPACITORS	4

enum rail { RAIL_GROUND, RAIL_3V3, RAIL_5V, RAIL_COUNT };

struct rail_facts {
	const char *name;
	int header_pin;
};

/* What a backlight is, as far as its module's part number tells */
enum backlight {
	BACKLIGHT_UNKNOWN,
	BACKLIGHT_OF_THE_SHEET,
	BACKLIGHT_WHITE,
	BACKLIGHT_COLOURED,
	BACKLIGHT_EL_OR_BLUE,
	BACKLIGHT_EL,
	BACKLIGHT_CCFL,
	BACKLIGHT_NONE,
};

enum wire_kind {
	WIRE_OPEN,
	WIRE_GPIO,
	WIRE_RAIL,
	WIRE_RESISTOR,		/* to a rail, through a resistor */
	WIRE_REGULATOR,
	WIRE_CLOCK,		/* of the user's own */
	WIRE_POTENTIOMETER,
	WIRE_CONTRAST_SOURCE,	/* a voltage that the board makes, to that potentiometer */
	WIRE_SWITCH,		/* to ground, through a transistor */
	WIRE_RESET_CIRCUIT,	/* only to the parts that reset it at power-on */
};

/**
 * struct wire - what one of the module's pins goes to
 * @number: the pin's number, or 0 if we do not know the header
 * @label: what the pin is for
 * @name: what the pin is called
 * @kind: what is at the other end
 * @place: what is at the other end, in words
 * @rail: for WIRE_RAIL and WIRE_RESISTOR, and for @pull_resistor
 * @resistor: for WIRE_RESISTOR, its name and its value
 * @gpio: for WIRE_GPIO and WIRE_SWITCH
 * @has_reset_circuit: R2 and C1 hold it low at power-on, and a GPIO reaches it through D1
 * @series_resistor: the name of a resistor between its chip and the module, or NULL
 * @pull_resistor: the name of a resistor from the module's pin to @rail, or NULL
 * @chip: the chip that it goes through, or NULL
 * @channel: which of that chip's channels, counted from 0
 */
struct wire {
	int number;
	enum label label;
	const char *name;
	enum wire_kind kind;
	const char *place;
	enum rail rail;
	const char *resistor;
	int gpio;
	bool has_reset_circuit;
	const char *series_resistor;
	const char *pull_resistor;
	const struct chip *chip;
	int channel;
};

/* A pin of a chip that goes to a rail */
struct tie {
	const char *pin;
	enum rail rail;
	bool has_resistor;
};

/* One that goes from a rail to ground, next to the part whose supply it steadies */
struct capacitor {
	const char *name;
	const char *value;
	enum rail rail;
	const char *next_to;
};

/**
 * struct chip - a buffer or a level shifter
 * @name: U1 or U2
 * @part: what to buy
 * @pi_pins: each channel's pin on the Pi's side
 * @module_pins: each channel's pin on the module's side
 * @ties: its pins that go to a rail
 * @tie_count: the number of @ties
 * @steering: the wire that its DIR pin shares, or NULL
 * @is_steered_by_pi: DIR is on the Pi's side of that wire's buffer
 * @is_enabled_by_q2: its outputs are off unless the Pi's 3.3 V is on
 * @used: channels in use
 */
struct chip {
	const char *name;
	const char *part;
	const char *pi_pins[CHIP_CHANNELS];
	const char *module_pins[CHIP_CHANNELS];
	struct tie ties[CHIP_MAX_TIES];
	int tie_count;
	const struct wire *steering;
	bool is_steered_by_pi;
	bool is_enabled_by_q2;
	int used;
};

/**
 * struct circuit - all that stands between a Pi and a module
 * @title: the module
 * @introduction: how to make sure that it is the one in hand
 * @wires: each of its pins
 * @wire_count: the number of @wires
 * @chips: the buffers
 * @chip_count: the number of @chips
 * @capacitors: those across the rails
 * @capacitor_count: the number of @capacitors
 * @board: what we know of the board
 * @supply: the module's rail
 * @contrast_supply: where the far end of its potentiometer goes
 * @backlight: its light
 * @has_inverter: the GPIO of that light is low for on
 * @is_dimmed: that GPIO is a PWM
 * @advice: on the contrast, the backlight and the board
 * @asides: on look-alike boards and other ways to wire it, which "gpiolcd setup" asks about
 * @parts: what to buy
 * @warnings: about the parameters
 * @possible_clashes: what else its pins may be used for
 * @config: the lines for config.txt
 */
struct circuit {
	const char *title;
	const char *introduction;
	struct wire wires[CIRCUIT_MAX_WIRES];
	int wire_count;
	struct chip chips[CIRCUIT_MAX_CHIPS];
	int chip_count;
	struct capacitor capacitors[CIRCUIT_MAX_CAPACITORS];
	int capacitor_count;
	const struct lcd_board *board;
	enum rail supply;
	enum contrast_supply contrast_supply;
	enum backlight backlight;
	bool has_inverter;
	bool is_dimmed;
	struct strings advice;
	struct strings asides;
	struct strings parts;
	struct strings warnings;
	struct strings possible_clashes;
	struct strings config;
};

#define for_each_wire(wire, circuit) \
	for (__auto_type wire = (circuit)->wires; \
	     (wire) < (circuit)->wires + (circuit)->wire_count; (wire)++)

/* backlight.c */
#define BACKLIGHT_GROUND_PIN	14
enum backlight backlight_of(const struct lcd_board *board, const char *part_number);
const char *backlight_resistor(const struct circuit *circuit);
void describe_backlight(struct circuit *circuit, const struct overlay *overlay);

/* contrast.c */
enum contrast_supply contrast_supply_of(const struct lcd_board *board, const char *part_number);
void describe_contrast(struct circuit *circuit, const struct overlay *overlay);

/* buffers.c */
#define STEERING_PIN	"2 (DIR)"
#define ENABLE_PIN	"19 (/OE)"
#define UNUSED_OHMS	"10 kOhm"
void add_buffers(struct circuit *circuit, const struct hookup *hookup, bool reads);

/* protection.c */
#define SERIES_OHMS	"100 Ohm"
#define PULL_OHMS	"10 kOhm"
/*
 * Q2's base is on a divider of PULL_OHMS over this. Q2 switches off when the 3.3 V is down to
 * between 2.9 and 2.2 V, so before a GPIO that falls with it stops being a high, at 2 V.
 */
#define DIVIDER_OHMS	"3.3 kOhm"
bool needs_buffer_disabled_at_halt(const struct hookup *hookup);
void add_protection(struct circuit *circuit, const struct hookup *hookup);
void describe_protection(struct circuit *circuit, const struct hookup *hookup);

/* wires.c */
#define STRAP_OHMS	"1 kOhm"
#define RESET_OHMS	"10 kOhm"
#define RESET_FARADS	"100 nF"
#define CONTRAST_OHMS	"10 kOhm"
#define REGULATOR_FARADS "1 uF"
extern const struct rail_facts rails[RAIL_COUNT];
char *place_of_rail(enum rail rail);
char *place_of_gpio(int gpio);
void add_capacitor(struct circuit *circuit, const char *value, enum rail rail, const char *next_to);
void add_wires(struct circuit *circuit, const struct hookup *hookup);
const struct wire *find_wire(const struct circuit *circuit, enum label label);

/* advice.c */
void add_advice(struct circuit *circuit, const struct hookup *hookup, bool reads);

/* parts.c */
void list_parts(struct circuit *circuit);

/* circuit.c */
void build_circuit(struct circuit *circuit, const struct hookup *hookup, bool reads);

/* print.c */
#define FINDING_PIN_1 \
	"The Pi's header pin 1 is at the SD card's end, in the row that is further from the edge. " \
	"The odd pins are in that row. On a Pi 400 or 500, go by the numbers on the case."
void print_wire_heading(const struct circuit *circuit);
void print_wire_to(const struct wire *wire, const char *place);
void print_wires(const struct circuit *circuit);
void print_advice(const struct strings *advice);
void print_parts(const struct circuit *circuit);
void print_warnings(const struct strings *warnings);
void print_circuit(const struct circuit *circuit);

/* drawing.c */
void draw_circuit(const struct circuit *circuit, FILE *out);

#endif
