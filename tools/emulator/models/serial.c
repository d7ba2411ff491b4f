// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7920's serial port, with its times at 2.7 V. The select is high, and data is sampled
 * as the clock rises. Five ones begin a start byte wherever they come:
 *
 *	1 1 1 1 1 RW RS 0, and then for each byte  7 6 5 4 0 0 0 0  3 2 1 0 0 0 0 0
 */

#include "controller.h"

#define SELECT		PIN_BIT(PIN_RS)
#define DATA		PIN_BIT(PIN_RW)
#define CLOCK		PIN_BIT(PIN_E)

#define CLOCK_PERIOD	600
#define CLOCK_WIDTH	300
#define DATA_TIME	40
#define SELECT_TIME	60

#define SYNC_ONES	5

/* What Klipper leaves between two bytes that have a start byte between them */
#define FAST_AFTER_START	45000

static void begin_part(struct lcd_receiver *port, int state)
{
	port->state = state;
	port->bits = 0;
	port->count = 0;
}

static void end_start_byte(struct lcd_chip *chip, struct lcd_receiver *port)
{
	/* The port cannot be read, and the last bit is always 0. */
	if (port->bits & 5)
		chip_report(chip, V_FRAME, 0xf8 | port->bits, 0);
	port->rs = port->bits & 2;

	if (chip->lcd->module->fast && chip->busy_until > chip->busy_from &&
	    chip->busy_until < chip->busy_from + FAST_AFTER_START)
		chip->busy_until = chip->busy_from + FAST_AFTER_START;
	begin_part(port, IN_PAYLOAD);
}

static void end_payload(struct lcd_chip *chip, struct lcd_receiver *port)
{
	struct lcd *lcd = chip->lcd;

	if (port->bits & 0x0f0f)
		chip_report(chip, V_FRAME, port->bits, 0);
	else
		chip_take(chip, port->rs, port->bits >> 8 | (port->bits & 0xff) >> 4);

	lcd->tally.cycles++;
	lcd->tally.last_strobe = lcd->now;
	begin_part(port, IN_PAYLOAD);
}

static void take_bit(struct lcd_chip *chip, struct lcd_receiver *port, bool bit)
{
	port->bits = port->bits << 1 | bit;
	port->count++;
	port->ones = bit ? port->ones + 1 : 0;

	if (port->state != IN_START_BYTE && port->ones == SYNC_ONES) {
		if (port->state == IN_PAYLOAD && port->count != SYNC_ONES)
			chip_report(chip, V_FRAME, port->bits, 0);
		begin_part(port, IN_START_BYTE);
	} else if (port->state == IN_START_BYTE && port->count == 8 - SYNC_ONES) {
		end_start_byte(chip, port);
	} else if (port->state == IN_PAYLOAD && port->count == 16) {
		end_payload(chip, port);
	}
}

static void clock_rises(struct lcd_chip *chip, struct lcd_receiver *port)
{
	struct lcd *lcd = chip->lcd;

	chip_require(chip, V_CYCLE, port->rose_at, CLOCK_PERIOD);
	chip_require(chip, V_REST, port->fell_at, CLOCK_WIDTH);
	chip_require(chip, V_DATA_SETUP, lcd->data_at, DATA_TIME);
	chip_require(chip, V_ADDRESS_SETUP, lcd->address_at, SELECT_TIME);
	port->rose_at = lcd->now;
	if (!lcd->tally.first_strobe)
		lcd->tally.first_strobe = lcd->now;

	take_bit(chip, port, lcd->pins & DATA);
}

/* A low select resets the count of bits, so a byte that is half-way is lost. */
static void select_changes(struct lcd_chip *chip, struct lcd_receiver *port)
{
	struct lcd *lcd = chip->lcd;

	lcd->address_at = lcd->now;
	if (lcd->pins & SELECT)
		return;

	chip_require(chip, V_ADDRESS_HOLD,
		     port->rose_at > port->fell_at ? port->rose_at : port->fell_at, SELECT_TIME);
	if (port->state == IN_START_BYTE || (port->state == IN_PAYLOAD && port->count))
		chip_report(chip, V_FRAME, port->bits, 0);
	port->ones = 0;
	begin_part(port, HUNTING);
}

void serial_edges(struct lcd *lcd, __u32 changed)
{
	struct lcd_receiver *port = &lcd->receiver;
	struct lcd_chip *chip = lcd->chip;

	if (changed & SELECT)
		select_changes(chip, port);
	if (!(changed & (DATA | CLOCK)))
		return;

	if (!(lcd->pins & SELECT)) {
		chip_report(chip, V_DESELECTED, 0, 0);
		return;
	}

	if (changed & DATA) {
		chip_require(chip, V_DATA_HOLD, port->rose_at, DATA_TIME);
		lcd->data_at = lcd->now;
	}
	if (changed & lcd->pins & CLOCK) {
		clock_rises(chip, port);
	} else if (changed & CLOCK) {
		chip_require(chip, V_PULSE, port->rose_at, CLOCK_WIDTH);
		port->fell_at = lcd->now;
	}
}
