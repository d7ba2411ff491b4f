/* SPDX-License-Identifier: GPL-2.0-only */
/* The signals on a module's header. On an 80-family bus, RW is /WR and E is /RD. */
#ifndef PINS_H
#define PINS_H

enum pin {
	PIN_DB0,
	PIN_DB4 = 4,
	PIN_DB7 = 7,
	PIN_RS,
	PIN_RW,
	PIN_E,
	PIN_CS1,
	PIN_CS2,
	PIN_CS3,
	PIN_RES,
	PIN_CL,
	PIN_BL,
	PIN_VDD,
	PIN_E2,
	PIN_COUNT
};

#define PIN_BIT(pin)	(1U << (pin))
#define PINS_DATA	0xffU
#define PINS_CS		(7U << PIN_CS1)

#endif
