// SPDX-License-Identifier: GPL-2.0-only

#include <time.h>

#include "port.h"

#define EDGE_NS		1000
#define BUSY_NS		250000
#define RESET_NS	10000000
#define CL_HALF_NS	250000

static const struct overlay *wiring;
static struct lines *data, *control[PIN_COUNT];
static bool level[PIN_COUNT], family_80, nibbles, strobed_by_selects;
static long long clocked_at;

long long port_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void set(enum pin pin, bool value)
{
	if (!control[pin] || level[pin] == value)
		return;

	lines_set(control[pin], value);
	level[pin] = value;
	/* On a Pi 5, only a read shows that the write has arrived. */
	lines_get(control[pin]);
}

void port_toggle(enum pin pin)
{
	static unsigned int byte;

	if (pin > PIN_DB7) {
		set(pin, !level[pin]);
		return;
	}

	byte ^= 1 << (pin - (nibbles ? PIN_DB4 : PIN_DB0));
	lines_set(data, byte);
}

/* CL runs whenever this waits. */
void port_pause(long ns)
{
	long long end = port_now() + ns, now;

	while ((now = port_now()) < end) {
		if (control[PIN_CL] && now - clocked_at >= CL_HALF_NS) {
			port_toggle(PIN_CL);
			clocked_at = now;
		}
		if (end - now > 100000)
			usleep(control[PIN_CL] ? 50 : (end - now) / 1000);
	}
}

/* A @chip of -1 is none. */
static void select_chip(int chip)
{
	bool encoded = overlay_has(wiring, "gpiolcd,encoded-selects");

	for (int i = 0; i < 3 && !strobed_by_selects; i++)
		set(PIN_CS1 + i, (encoded ? chip >> !i & 1 : chip == i) ^
				 dt_cell(wiring->display, "cs-gpios", 3 * i + 2, 0));
}

static void claim(const char *chip, enum pin pin, bool value)
{
	level[pin] = value;
	if (wiring->gpio[pin] != UNWIRED)
		control[pin] =
			lines_claim(chip, (const unsigned int *)&wiring->gpio[pin], 1, value);
}

void port_open(const struct overlay *overlay, const char *chip)
{
	wiring = overlay;
	family_80 = overlay_has(overlay, "gpiolcd,bus-80");
	nibbles = overlay->gpio[PIN_DB0] == UNWIRED;
	strobed_by_selects = overlay->gpio[PIN_E] == UNWIRED;

	for (int i = 0; i < 3; i++)
		claim(chip, PIN_CS1 + i, dt_cell(overlay->display, "cs-gpios", 3 * i + 2, 0));
	claim(chip, PIN_E, family_80);
	claim(chip, PIN_RW, family_80);
	claim(chip, PIN_RES, !family_80);
	claim(chip, PIN_RS, false);
	claim(chip, PIN_CL, false);
	claim(chip, PIN_BL, !dt_cell(overlay->display, "backlight-gpios", 2, 0));
	data = lines_claim(chip,
			   (const unsigned int *)overlay->gpio + (nibbles ? PIN_DB4 : PIN_DB0),
			   nibbles ? 4 : 8, 0);
}

static void set_both_strobes(bool value)
{
	if (strobed_by_selects) {
		set(PIN_CS1, value);
		set(PIN_CS2, value);
	}
}

/* Returns false if there is no reset line. */
bool port_reset(void)
{
	if (!control[PIN_RES])
		return false;

	/* With RES low, an SED1520 takes a low strobe for a read. It then latches "display off". */
	select_chip(-1);
	set(PIN_RS, false);
	lines_set(data, 0xae);
	set_both_strobes(true);
	set(PIN_RES, family_80);
	port_pause(RESET_NS);
	set(PIN_RES, !family_80);
	port_pause(RESET_NS);
	set_both_strobes(false);
	port_pause(EDGE_NS);

	return true;
}

static int cycle(int chip, enum pin strobe, bool sample)
{
	int seen = 0;

	if (strobed_by_selects)
		strobe = PIN_CS1 + chip;
	select_chip(chip);
	port_pause(EDGE_NS);
	set(strobe, !family_80);
	port_pause(EDGE_NS);
	if (sample)
		seen = lines_get(data);
	set(strobe, family_80);
	port_pause(EDGE_NS / 10);

	return seen;
}

/* One strobe, and no wait after it. Four lines carry the high half. */
void port_strobe(int chip, bool rs, int byte)
{
	set(PIN_RS, rs);
	lines_set(data, nibbles ? byte >> 4 & 15 : byte);
	cycle(chip, family_80 ? PIN_RW : PIN_E, false);
}

/* Returns while the chip is still busy. */
void port_send(int chip, bool rs, int byte)
{
	port_strobe(chip, rs, byte);
	if (nibbles)
		port_strobe(chip, rs, byte << 4);
}

void port_write(int chip, bool rs, int byte)
{
	port_send(chip, rs, byte);
	port_pause(BUSY_NS);
}

int port_read(int chip, bool rs)
{
	int byte;

	lines_release(data);
	set(PIN_RS, rs);
	set(PIN_RW, true);
	byte = cycle(chip, PIN_E, true);
	if (nibbles)
		byte = byte << 4 | cycle(chip, PIN_E, true);
	set(PIN_RW, family_80);

	return byte;
}
