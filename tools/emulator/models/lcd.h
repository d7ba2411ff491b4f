/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of display modules, as seen from their headers. They are written from
 * the datasheets and share nothing with the drivers. They build into the rig in
 * the guest kernel, and into host programs. Times are in nanoseconds.
 */
#ifndef LCD_H
#define LCD_H

#include <linux/types.h>
#ifdef __KERNEL__
#include <linux/string.h>
#else
#include <stdbool.h>
#include <string.h>
#endif

#include "pins.h"

#define LCD_MAX_DOTS	(256 * 128)
#define LCD_MAX_CELLS	160
#define LCD_MAX_CHIPS	3
#define LCD_LOG_SIZE	64

enum violation {
	V_CYCLE,
	V_PULSE,
	V_REST,
	V_ADDRESS_SETUP,
	V_ADDRESS_HOLD,
	V_DATA_SETUP,
	V_DATA_HOLD,
	V_READ_DELAY,
	V_POWER_ON,
	V_RESET_PULSE,
	V_IN_RESET,
	V_BUSY,
	V_CONTENTION,
	V_COMMAND,
	V_CLOCK_STOPPED,
	V_CLOCK_WIDTH,
	V_NO_CLOCK,
	V_UNFINISHED,
	V_TWO_CHANGES,
	V_NO_RESET,
	V_FRAME,
	V_DESELECTED,
	V_NO_SUCH_ADDRESS,
	V_COUNT
};

/* A state that breaks no rule of the bus, but leaves the glass blank or scrambled */
enum misfit {
	M_NO_SUPPLY,
	M_OFF,
	M_UNWRITTEN,
	M_NO_CLOCK,
	M_DUTY,
	M_SHORT_ROWS,
	M_STATIC_DRIVE,
	M_MIRRORED,
	M_NO_GRAPHICS,
	M_TEXT_LAYER,
	M_ASLEEP,
	M_SCROLL,
	M_REVERSED_LINE,
	M_ONE_LINE,
	M_NOT_CHARACTERS,
	M_HALF_A_BYTE,
	M_COUNT
};

#define MISFIT(kind)	(1U << (kind))

struct lcd_violation {
	__u64 time;
	__u32 kind;
	__u32 chip;
	__u32 measured;
	__u32 required;
};

/**
 * struct lcd_violations - the breaches of its datasheet that a module has seen
 * @total: how many there have been
 * @count: how many of each kind
 * @logged: how many of them @log holds
 * @log: the first of them
 */
struct lcd_violations {
	__u32 total;
	__u32 count[V_COUNT];
	__u32 logged;
	struct lcd_violation log[LCD_LOG_SIZE];
};

/**
 * struct lcd_tally - what a module has been through
 * @first_strobe: when the first cycle began
 * @last_strobe: when the last one ended
 * @cycles: strobes; one that reaches several chips counts once
 * @reads: times that a chip drove the data lines
 * @changes: writes that changed what the glass shows
 * @garbage: times that RAM which nobody had written came into view
 * @beyond_ram: writes to addresses above the fitted RAM
 * @shown_glyph_writes: changes to a glyph that was on the glass
 * @lost_bytes: bytes that a T6963C did not take, as its sheet warns
 * @power_cycles: times that the supply came on
 * @stores: bytes written to RAM
 * @shortest_write: the narrowest strobe of a write, or 0
 */
struct lcd_tally {
	__u64 first_strobe;
	__u64 last_strobe;
	__u32 cycles;
	__u32 reads;
	__u32 changes;
	__u32 garbage;
	__u32 beyond_ram;
	__u32 shown_glyph_writes;
	__u32 lost_bytes;
	__u32 power_cycles;
	__u32 stores;
	__u32 shortest_write;
};

/**
 * struct lcd_glass - what a person would see
 * @width: dots, or cells if @text
 * @height: dots, or rows if @text
 * @text: it is a character module
 * @negative: a driven dot is light
 * @on: the display is on
 * @underline: the cursor is on
 * @blink: the cursor's cell blinks
 * @backlight: from 0 to 255
 * @cursor: the cell that the address counter points to, or -1
 * @cursors: chips that show a cursor
 * @misfits: MISFIT() of each reason why it cannot show what has been written
 * @dots: 1 where a dot is driven
 * @codes: each cell's code
 * @points: the character that the ROM draws for it; 0 for a user glyph
 * @shapes: for a cell that shows a user glyph, its rows
 */
struct lcd_glass {
	__u16 width;
	__u16 height;
	__u8 text;
	__u8 negative;
	__u8 on;
	__u8 underline;
	__u8 blink;
	__u8 backlight;
	__s16 cursor;
	__u8 cursors;
	__u32 misfits;
	__u8 dots[LCD_MAX_DOTS];
	__u8 codes[LCD_MAX_CELLS];
	__u16 points[LCD_MAX_CELLS];
	__u8 shapes[LCD_MAX_CELLS][8];
};

enum lcd_fault {
	FAULT_STROBE,
	FAULT_RAM,
	FAULT_REGISTERS,
	FAULT_POWER_CYCLE,
	FAULT_COUNT
};

enum lcd_rom { ROM_UNKNOWN, ROM_CYRILLIC, ROM_A00, ROM_A02 };

enum lcd_backpack { NO_BACKPACK, BACKPACK_COMMON, BACKPACK_ELECTROFUN, BACKPACK_MJKDZ };

/**
 * struct lcd_module - a module as it is built
 * @name: its name
 * @looks: the name of the colours that it is drawn in
 * @controller: its kind of chip
 * @width: dots or cells
 * @height: dots or rows
 * @chips: number of chips
 * @strobed_by_selects: CS1 and CS2 are the chips' E inputs
 * @needs_clock: it has a CL pin
 * @select: for each chip, the pins that select it and their levels
 * @swapped: the first chip is on the right
 * @mirrored: a bit for each chip whose segments run from right to left
 * @negative: a driven dot is light
 * @backlight_low: the backlight is on while its pin is low
 * @ram_size: bytes of RAM, where the board decides
 * @rom: its character ROM
 * @splits_16x1: as a 16x1, it has its right half on the chip's second line
 * @ws0010: its chip is Winstar's OLED controller, which has several ROMs
 * @second_enable: its second chip is strobed by E2
 * @backpack: the expander in front of it
 * @font_width: the dots in a byte, where a pin decides
 * @loses_bytes: it does what Toshiba warns that a T6963C may do
 * @serial: PSB is low, so RS is a select, RW the data and E the clock
 * @fast: it is as quick as Klipper has found real ST7920s to be, and not as its sheet allows
 * @lacks_reset_circuit: no resistor and capacitor hold RES low at power-on
 * @column_wraps: after the last column of a page, its chips' counters go on to the first
 */
struct lcd_module {
	const char *name;
	const char *looks;
	const struct lcd_controller *controller;
	int width;
	int height;
	int chips;
	bool strobed_by_selects;
	bool needs_clock;
	struct {
		__u32 pins;
		__u32 levels;
	} select[LCD_MAX_CHIPS];
	bool swapped;
	__u8 mirrored;
	bool negative;
	bool backlight_low;
	__u32 ram_size;
	enum lcd_rom rom;
	bool splits_16x1;
	bool ws0010;
	bool second_enable;
	enum lcd_backpack backpack;
	int font_width;
	bool loses_bytes;
	bool serial;
	bool fast;
	bool lacks_reset_circuit;
	bool column_wraps;
};

/* A module of the list, and how to change it. A member that is 0 changes nothing. */
struct lcd_variant {
	char name[32];
	__u32 width;
	__u32 height;
	__u32 font_width;
	__u32 rom;
	__u32 linear;
	__u32 ws0010;
	__u32 second_enable;
	__u32 fast;
};

/* The registers of all the controllers; each uses those that it has. */
struct lcd_registers {
	bool on;
	__u8 latch;
	__u16 address;
	__u16 start;
	/* SED1520 and KS0108 */
	__u8 page;
	bool reversed, static_drive, duty_32, modifying;
	__u8 saved_column;
	/* LC7981 */
	__u8 instruction, mode, pitch, row_bytes, duty, cursor_row;
	/* HD44780 */
	bool nibbles, half_done, two_lines, tall, increment, auto_shift, underline, blink, in_cgram;
	__u8 half, function_sets;
	/* WS0010 */
	bool graphic_mode, converter_off;
	__u8 font, zeros;
	/* ST7920 */
	bool extended, graphics, scrolling, standby, row_given;
	__u8 reversed_lines;
	/* T6963C */
	bool text, attributes, waiting;
	__u8 stream;
	__u16 operands;
};

struct lcd_chip {
	struct lcd *lcd;
	int index;
	struct lcd_registers reg;
	__u8 ram[8192];
	bool written[8192];
	bool active, in_cycle, reading, driving, awaits_reset;
	__u8 output;
	__u64 began, ended, released;
	__u64 busy_from, flag_until, busy_until;
};

/**
 * struct lcd_receiver - an ST7920's serial port
 * @state: what the bits that arrive are part of
 * @bits: the bits of that part so far
 * @count: the number of @bits
 * @ones: how many ones in a row have just arrived
 * @rs: the RS bit of the last start byte
 * @rose_at: the last rise of the clock
 * @fell_at: the last fall of the clock
 */
struct lcd_receiver {
	enum { HUNTING, IN_START_BYTE, IN_PAYLOAD } state;
	__u16 bits;
	__u8 count;
	__u8 ones;
	bool rs;
	__u64 rose_at;
	__u64 fell_at;
};

/**
 * struct lcd_bad_strobe - one strobe of display data that the chips miss, or see twice
 * @countdown: it is the nth such byte from now that a chip is sent; 0 for none
 * @is_doubled: they see it twice
 * @time: when it came, or 0
 */
struct lcd_bad_strobe {
	__u32 countdown;
	__u32 is_doubled;
	__u64 time;
};

/*
 * @slack is how much too short a time can look, as in a logic analyser's samples.
 * @woken_at is when RES ended power save while CL was stopped.
 */
struct lcd {
	const struct lcd_module *module;
	__u32 osc_khz;
	__u32 random;
	__u32 pins;
	__u32 driven;
	__u32 clock_period;
	__u32 slack;
	bool stuck_busy, quiet, contending;
	__u64 now, powered_at, reset_at, address_at, data_at, woken_at;
	__u64 strobe_began, strobe_ended;
	struct lcd_receiver receiver;
	struct lcd_bad_strobe bad_strobe;
	struct lcd_chip chip[LCD_MAX_CHIPS];
	struct lcd_tally tally;
	struct lcd_violations violations;
};

const struct lcd_module *lcd_find(const char *name);
const struct lcd_module *lcd_list(int index);
bool lcd_build(struct lcd_module *module, const struct lcd_variant *variant);
const char *lcd_violation_name(enum violation kind);
const char *lcd_misfit_name(enum misfit kind);
void lcd_excuse(struct lcd *lcd, enum violation kind);

void lcd_init(struct lcd *lcd, const struct lcd_module *module, __u32 osc_khz, __u32 seed,
	      __u32 pins);
void lcd_take_over(struct lcd *lcd, bool four_lines, bool half_done);
void lcd_advance(struct lcd *lcd, __u64 now);
void lcd_set_pins(struct lcd *lcd, __u64 now, __u32 pins, __u32 driven);
void lcd_set_sampled_pins(struct lcd *lcd, __u64 now, __u32 pins);
void lcd_set_clock(struct lcd *lcd, __u64 now, __u32 period, __u32 high);
int lcd_output(const struct lcd *lcd);
void lcd_sample(struct lcd *lcd, __u64 now);
void lcd_inject(struct lcd *lcd, enum lcd_fault fault);
void lcd_look(const struct lcd *lcd, struct lcd_glass *glass);

__u32 backpack_pins(const struct lcd_module *module, __u8 lines);
__u8 backpack_read(const struct lcd_module *module, __u8 latch, __u32 pins);

#endif
