/* SPDX-License-Identifier: GPL-2.0-only */
/* From an overlay line to a circuit. */
#ifndef WIRING_H
#define WIRING_H

#include "probe/probe.h"

#define HEADER_GPIOS		28
#define FIRST_PWM_GPIO		12
#define CONFIG_LINE_MAX		98
#define CIRCUIT_MAX_WIRES	32
#define CIRCUIT_MAX_CHIPS	2
#define CHIP_CHANNELS		8
#define MAX_NOTES		32

/* A Pi's HDMI takes fb0, and fb1 too where the firmware drives two monitors. */
#define RECOMMENDED_FB		2

/* An overlay line that the driver accepts, on pins that are safe */
struct hookup {
	struct overlay overlay;
	struct probe probe;
	char error[OVERLAY_MAX_ERROR];
};

struct notes {
	const char *lines[MAX_NOTES];
	int count;
};

/* What else a GPIO is for */
enum gpio_function {
	FUNCTION_NONE,
	FUNCTION_EEPROM,
	FUNCTION_I2C,
	FUNCTION_SPI,
	FUNCTION_UART,
	FUNCTION_I2S,
	FUNCTION_COUNT
};

enum rail {
	RAIL_GROUND,
	RAIL_5V,
	RAIL_BACKLIGHT,	/* 5 V from a supply other than the Pi's */
};

enum wire_kind {
	WIRE_OPEN,
	WIRE_GPIO,
	WIRE_RAIL,
	WIRE_RESISTOR,		/* to a rail, through a resistor */
	WIRE_SOURCE,		/* from a regulator or a clock of the user's own */
	WIRE_POTENTIOMETER,
	WIRE_NEGATIVE,		/* the board's own negative output */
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
 * @rail: for WIRE_RAIL and WIRE_RESISTOR
 * @resistor: for WIRE_RESISTOR, its name and its value
 * @gpio: for WIRE_GPIO and WIRE_SWITCH
 * @has_reset_circuit: R2 and C1 hold it low at power-on, and a GPIO reaches it through D1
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
	const struct chip *chip;
	int channel;
};

/**
 * struct chip - a buffer or a level shifter
 * @name: U1 or U2
 * @part: what to buy
 * @pi_pins: each channel's pin on the Pi's side
 * @module_pins: each channel's pin on the module's side
 * @other_pins: where each of the rest goes
 * @used: channels in use
 */
struct chip {
	const char *name;
	const char *part;
	const char *pi_pins[CHIP_CHANNELS];
	const char *module_pins[CHIP_CHANNELS];
	struct notes other_pins;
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
 * @board: what we know of the board
 * @advice: on the contrast, the backlight and the board
 * @parts: what to buy
 * @warnings: about the parameters
 * @config: the lines for config.txt
 */
struct circuit {
	const char *title;
	const char *introduction;
	struct wire wires[CIRCUIT_MAX_WIRES];
	int wire_count;
	struct chip chips[CIRCUIT_MAX_CHIPS];
	int chip_count;
	const struct lcd_board *board;
	struct notes advice;
	struct notes parts;
	struct notes warnings;
	struct notes config;
};

#define for_each_wire(wire, circuit) \
	for (__auto_type wire = (circuit)->wires; \
	     (wire) < (circuit)->wires + (circuit)->wire_count; (wire)++)

/* Adds a line, which is given as to printf(). */
#define add_note(notes, ...)	add_line(notes, format_text(__VA_ARGS__))

static inline void add_line(struct notes *notes, const char *line)
{
	if (notes->count < MAX_NOTES)
		notes->lines[notes->count++] = line;
}

/* pi.c */
extern const char *const function_names[FUNCTION_COUNT];
int header_pin_of(int gpio);
int gpio_at_header_pin(int pin);
bool is_pulled_up(int gpio);
enum gpio_function function_of(int gpio);
bool is_on_short_header(int gpio);

/* hookup.c */
char *spec_from_arguments(const struct options *options);
char *spec_of(const struct overlay *overlay, int changed, const char *value);
bool hookup_open(struct hookup *hookup, const char *spec);
void hookup_close(struct hookup *hookup);
bool hookup_is_accepted(const char *spec);
bool hookup_is_80_family(const struct hookup *hookup);
enum pin hookup_read_line(const struct hookup *hookup);
void hookup_require_reads(const struct hookup *hookup);
const char *parameter_of_pin(const struct overlay *overlay, enum pin pin);
const char *label_of_pin(const struct hookup *hookup, enum pin pin);

/* warnings.c */
void find_parameter_warnings(const struct hookup *hookup, struct notes *warnings);
void find_pin_warnings(const struct hookup *hookup, struct notes *warnings);

/* buffers.c */
void add_buffers(struct circuit *circuit, const struct hookup *hookup, bool reads);

/* wires.c */
#define STRAP_OHMS	"1 kOhm"
#define RESET_OHMS	"10 kOhm"
#define RESET_FARADS	"100 nF"
extern const char *const rail_names[];
void add_wires(struct circuit *circuit, const struct hookup *hookup);
const struct wire *find_wire(const struct circuit *circuit, enum label label);

/* advice.c */
void add_advice(struct circuit *circuit, const struct hookup *hookup, bool reads);

/* circuit.c */
void build_circuit(struct circuit *circuit, const struct hookup *hookup, bool reads);
void add_bus_line(const struct overlay *overlay, struct notes *lines);
void config_lines(const char *spec, struct notes *lines);

/* print.c */
void print_circuit(const struct circuit *circuit);

/* svg.c */
void draw_circuit(const struct circuit *circuit, FILE *out);

#endif
