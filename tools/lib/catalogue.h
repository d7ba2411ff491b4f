/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The modules that a person can buy. The tool, the manual's tables and the tests'
 * lists of panels all come from here.
 */
#ifndef CATALOGUE_H
#define CATALOGUE_H

#include <stdbool.h>

/**
 * struct lcd_board - the electrical side of one or more modules
 * @header: its pins from pin 1, with spaces between them; NULL unless a source confirms them
 * @other_pins: without @header, the labels to expect besides the bus's signals
 * @labels: how to recognise the board
 * @contrast_end: where the far end of the contrast potentiometer goes; NULL if it needs none
 * @contrast: the voltages on the contrast pin, and their limits
 * @resistor: the backlight's series resistor at 5 V; NULL if we do not know it
 * @caution: what else to know before wiring it, or NULL
 * @source: where these facts are from
 */
struct lcd_board {
	const char *header;
	const char *other_pins;
	const char *labels;
	const char *contrast_end;
	const char *contrast;
	const char *resistor;
	const char *caution;
	const char *source;
};

/**
 * struct lcd_listing - a module
 * @name: its name here
 * @sold_as: other names that it answers to, with spaces between them
 * @size: in dots or characters
 * @controller: its controller; in lower case, also the name of its driver
 * @spec: its overlay and parameters
 * @board: its electrical side
 * @model: the emulator's model of it, where the parameters do not give that
 */
struct lcd_listing {
	const char *name;
	const char *sold_as;
	const char *size;
	const char *controller;
	const char *spec;
	const struct lcd_board *board;
	const char *model;
};

/* It ends with a row that has no name. */
extern const struct lcd_listing catalogue[];

const struct lcd_listing *catalogue_find(const char *name);
bool catalogue_is_overlay_default(const struct lcd_listing *row);
const char *catalogue_driver(const struct lcd_listing *row);

#endif
