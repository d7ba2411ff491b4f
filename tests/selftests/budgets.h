/* SPDX-License-Identifier: GPL-2.0-only */
/* What each controller must keep to: its cycles for economy.c, and its times for timing.c. */
#ifndef BUDGETS_H
#define BUDGETS_H

/* In bytes sent. @page is for a scroll by 8 rows, where the controller has pages. */
static const struct budget {
	const char *driver;
	int dot, frame, plain_frame, page, setting_start;
} budgets[] = {
	{ "sed1520", 3, 500, 252, 134 },
	{ "ks0108", 3, 1040, 528, 140 },
	{ "lc7981", 6, 1970, 1970, .setting_start = 4 },
	{ "st7920", 4, 1090, 1090 },
	{ "t6963c", 6, 1975, 1975, .setting_start = 4 },
};

enum { CYCLE, PULSE, REST, ADDRESS_SETUP, ADDRESS_HOLD, DATA_SETUP, DATA_HOLD, READ_DELAY,
	POWER_ON, RESET_PULSE, RESET_RECOVERY, BUSY, TIMES };

#define BUS	(1 << CYCLE | 1 << PULSE | 1 << ADDRESS_SETUP | 1 << ADDRESS_HOLD | \
		 1 << DATA_SETUP | 1 << DATA_HOLD)
#define RESET	(1 << RESET_PULSE | 1 << RESET_RECOVERY)

/*
 * Each display, and the times of its driver that its datasheet puts a limit on. A @covered
 * one is cut to nothing: a share would still do, as it is a few ticks, is a read's time, or
 * is far above the sheet's.
 */
static const struct {
	const char *spec;
	unsigned int times;
	unsigned int covered;
} displays[] = {
	{ "wg12232a", BUS | RESET, 1 << PULSE },
	{ "pg12232", BUS | RESET, 1 << PULSE },
	{ "pg12232,bus80", BUS | RESET, 1 << PULSE },
	{ "wg12864i", BUS | 1 << REST | 1 << RESET_PULSE | 1 << BUSY },
	{ "wg24064b", BUS | 1 << REST | 1 << RESET_PULSE | 1 << BUSY },
	{ "wp1602d", BUS | 1 << POWER_ON | 1 << BUSY },
	{ "wp1602d,bus8", 1 << BUSY },
	{ "4004", 1 << CYCLE | 1 << BUSY },
	{ "weh001602", 1 << POWER_ON | 1 << BUSY },
	{ "weh001602,bus8", 1 << BUSY },
	{ "gpiolcd-st7920", BUS | 1 << POWER_ON | 1 << RESET_PULSE | 1 << BUSY,
	  1 << PULSE | 1 << ADDRESS_SETUP },
	{ "gpiolcd-st7920,bus4", 1 << CYCLE | 1 << BUSY },
	{ "gpiolcd-st7920-spi", 1 << POWER_ON | 1 << BUSY },
	{ "gpiolcd-st7920-spi,fast", 1 << BUSY },
	/* At 100 kHz, a backpack's writes are themselves longer than the other times. */
	{ "1602-i2c", 1 << POWER_ON },
	{ "gpiolcd-t6963c", (BUS & ~(1 << CYCLE)) | 1 << RESET_PULSE | 1 << BUSY },
	{ "wg12864i,pin_rw=5,level_shifted", 1 << READ_DELAY },
	{ "wg24064b,pin_rw=5,level_shifted", 1 << READ_DELAY },
	{ "wp1602d,pin_rw=5,level_shifted", 1 << READ_DELAY },
	{ "gpiolcd-st7920,pin_rw=5,level_shifted", 1 << READ_DELAY },
	{ "gpiolcd-t6963c,level_shifted", 1 << READ_DELAY },
};

/* The ends of each oscillator's range, and two speeds between them */
static const struct {
	const char *name;
	int khz[4];
} ranges[] = {
	{ "wg12864i", { 50, 160, 250, 400 } },
	{ "wg24064b", { 100, 700, 1075, 2500 } },
	{ "wp1602d", { 50, 270, 350, 500 } },
	{ "gpiolcd-st7920", { 100, 470, 590, 2000 } },
	{ "gpiolcd-st7920-spi", { 100, 470, 590, 2000 } },
	{ "1602-i2c", { 50, 120, 190, 500 } },
	{ "gpiolcd-t6963c", { 400, 1966, 4000, 5500 } },
};

#endif
