/* SPDX-License-Identifier: GPL-2.0-only */
/* The electrical side of the modules: their pins, their supplies, and how to tell them apart. */
#ifndef BOARDS_H
#define BOARDS_H

#include <stdbool.h>

/* What a pin of a board is for. On an 80-family bus, RW is /WR and E is /RD. */
enum label {
	LABEL_END,
	LABEL_DB0, LABEL_DB1, LABEL_DB2, LABEL_DB3, LABEL_DB4, LABEL_DB5, LABEL_DB6, LABEL_DB7,
	LABEL_RS, LABEL_RW, LABEL_E, LABEL_CS1, LABEL_CS2, LABEL_CS3, LABEL_RES, LABEL_CL, LABEL_E2,
	LABEL_CS, LABEL_SID, LABEL_SCLK,	/* RS, RW and E, by their serial names */
	LABEL_SDA, LABEL_SCL,
	LABEL_VSS, LABEL_GND, LABEL_VDD, LABEL_VCC,
	LABEL_VO,	/* the contrast */
	LABEL_VEE,	/* a negative voltage that the board makes */
	LABEL_VOUT,	/* a positive voltage that the board makes */
	LABEL_VBT,	/* a PLED's brightness */
	LABEL_PSB,	/* an ST7920's choice of bus */
	LABEL_FS,	/* a T6963C's choice of font */
	LABEL_MD2,	/* and of 32 or 40 columns */
	LABEL_A, LABEL_K,
	LABEL_FG,	/* the metal frame */
	LABEL_BEEPER, LABEL_BUTTON,
	LABEL_NC,
	LABEL_COUNT
};

#define BOARD_MAX_PINS	20

/* How a board is joined to the Pi */
enum link {
	LINK_PARALLEL,
	LINK_I2C,
	LINK_SPI,
};

/* Where the potentiometer's far end goes. Its near end is on 5 V, or with VOUT on ground. */
enum contrast_supply {
	CONTRAST_NONE,
	CONTRAST_GROUND,
	CONTRAST_VOUT,
	CONTRAST_VEE,
	CONTRAST_OWN_NEGATIVE,
	CONTRAST_VEE_OR_OWN,
	CONTRAST_UNKNOWN,
};

/**
 * struct lcd_board - the electrical side of one or more modules
 * @link: how it is joined to the Pi
 * @is_oled: it gives its own light, so it has neither a contrast pin nor a backlight
 * @is_3v3: it is sold for 3.3 V, and must never get 5 V
 * @has_3v3_twin: such a board looks the same. Its module has the same name, and then "-3v3".
 * @is_numbered: a source confirms the order of its header
 * @pins: with @is_numbered, the header from pin 1. Without it, the labels to expect besides
 *	those of the supply, the bus and the chip's strap.
 * @socket: the name of its header, if that has two rows with the odd pins in one; or NULL
 * @labels: how to recognise the board
 * @contrast_supply: where the far end of the contrast potentiometer goes
 * @end_stop: a resistor that must go between the potentiometer and that supply, or NULL
 * @negative_supply: what a negative supply of the user's own must give, or NULL
 * @negative_source: an example of one, or NULL if it has to be adjustable
 * @contrast: the voltages on the contrast pin, and their limits
 * @sheet_part: how the number of the very part that our sheet describes begins, or NULL
 * @sheet_resistor: the series resistor at 5 V for the backlight of that part, and of no other
 * @has_separate_backlight: the backlight is not on the header
 * @has_backlight_pads: it has pads of its own, which may not be joined to pins 19 and 20
 * @without_buffer: what to know before leaving the buffers out; NULL if that is never sound
 * @unbuffered_risk: the same in two sentences, for someone who has left them out already
 * @supply: what its supply pin may have, if that is not just 5 V
 * @look_alikes: how to tell that it is not the board in hand, or NULL
 * @caution: what else to know before wiring it, or NULL
 * @source: where these facts are from
 */
struct lcd_board {
	enum link link;
	bool is_oled;
	bool is_3v3;
	bool has_3v3_twin;
	bool is_numbered;
	enum label pins[BOARD_MAX_PINS + 1];
	const char *socket;
	const char *labels;
	enum contrast_supply contrast_supply;
	const char *end_stop;
	const char *negative_supply;
	const char *negative_source;
	const char *contrast;
	const char *sheet_part;
	const char *sheet_resistor;
	bool has_separate_backlight;
	bool has_backlight_pads;
	const char *without_buffer;
	const char *unbuffered_risk;
	const char *supply;
	const char *look_alikes;
	const char *caution;
	const char *source;
};

extern const struct lcd_board ordinary_character_board, unknown_character_board, two_enables_board,
	backpack_board, weh001602_board, wp1602d_board, st7920_12864_board, unknown_st7920_board,
	wg12864i_board, ks0108_ground_first_board, gdm12864h_board, cfag12864b_board,
	ks0108_three_selects_board, ks0108_encoded_board, unknown_t6963c_board, dg24064_board,
	wg24064b_board, unknown_lc7981_board, wg12232a_board, pg12232_board, st7920_serial_board,
	reprap_board, st7920_serial_3v3_board, st7920_12864_3v3_board, unknown_st7920_3v3_board,
	sed1520_two_enables_board;

#endif
