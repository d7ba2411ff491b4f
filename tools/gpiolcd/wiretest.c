// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd wiretest: tries the wiring with no driver in the way. */

#include <signal.h>
#include <strings.h>

#include "port.h"

#define MS		1000000L
#define SAMPLES		32

static enum controller kind;
static struct overlay overlay;
static _Atomic bool interrupted;

static int property(const char *name, int absent)
{
	return dt_cell(overlay.display, name, 0, absent);
}

static void commands(int chip, const char *bytes)
{
	while (*bytes)
		port_write(chip, false, (unsigned char)*bytes++);
}

static void lc7981_set(int reg, int value)
{
	port_write(0, true, reg);
	port_write(0, false, value);
}

static void lc7981_rewind(int instruction)
{
	lc7981_set(0x0a, 0);
	lc7981_set(0x0b, 0);
	port_write(0, true, instruction);
}

static void start(void)
{
	port_pause(50 * MS);
	port_reset();
	if (kind == LC7981)
		lc7981_set(0x01, 7);
	if (kind != HD44780)
		return;

	for (int i = 0; i < (overlay.gpio[PIN_DB0] == UNWIRED ? 4 : 3); i++) {
		port_strobe(0, false, i < 3 ? 0x30 : 0x20);
		port_pause(10 * MS);
	}
	commands(0, overlay.gpio[PIN_DB0] == UNWIRED ? "\x28\x08\x06\x01" : "\x38\x08\x06\x01");
	port_pause(10 * MS);
}

static void draw_pages(void)
{
	int width = kind == SED1520 ? 122 : property("gpiolcd,width", 128);
	int columns = kind == SED1520 ? 61 : 64, height = kind == SED1520 ? 32 : 64;

	for (int part = 0; part < width / columns; part++) {
		int chip = part ^ overlay_has(&overlay, "gpiolcd,swap-halves");
		bool reversed = property("gpiolcd,reversed-halves", 0) >> part & 1;

		if (kind == SED1520)
			commands(chip, reversed ? "\xee\xa4\xa9\xa1" : "\xee\xa4\xa9\xa0");
		for (int page = 0; page < height / 8; page++) {
			port_write(chip, false, 0xb8 | page);
			port_write(chip, false, kind == KS0108 ? 0x40 : reversed ? 19 : 0);
			for (int x = part * columns; x < (part + 1) * columns; x++) {
				int byte = 0;

				for (int bit = 0; bit < 8; bit++)
					byte |= card_dot(x, 8 * page + bit, width, height) << bit;
				port_write(chip, true, byte);
			}
		}
		commands(chip, kind == SED1520 ? "\xc0\xaf" : "\xc0\x3f");
	}
}

static void draw_rows(void)
{
	int width = property("gpiolcd,width", 240), height = property("gpiolcd,height", 64);

	lc7981_set(0x02, width / 8 - 1);
	lc7981_set(0x03, height - 1);
	lc7981_set(0x08, 0);
	lc7981_set(0x09, 0);
	lc7981_rewind(0x0c);
	for (int dot = 0, byte = 0; dot < width * height; dot++) {
		byte = byte >> 1 | card_dot(dot % width, dot / width, width, height) << 7;
		if (dot % 8 == 7)
			port_write(0, false, byte);
	}
	lc7981_set(0x00, 0x32);
}

static void draw_text(void)
{
	int width = property("display-width-chars", 16);

	for (int y = 0; y < property("display-height-chars", 2); y++) {
		port_write(0, false, 0x80 + y % 2 * 0x40 + y / 2 * width);
		for (int x = 0; x < width; x++)
			port_write(0, true, card_character(x, y));
	}
	commands(0, "\x0c");
}

/* Writes a byte to RAM and reads it back, with as few commands as a bad line could spoil. */
static int echo(int byte)
{
	bool rs = kind != LC7981;

	if (kind == LC7981)
		lc7981_rewind(0x0c);
	if (kind == SED1520 && !port_reset())
		port_write(0, false, 0);

	/* The other two chips' counters come round again, even at half a byte a strobe. */
	for (int i = 0; i < (kind == KS0108 || kind == HD44780 ? 160 : 1); i++)
		port_write(0, rs, byte);

	if (kind == LC7981)
		lc7981_rewind(0x0d);
	if (kind == SED1520 && !port_reset())
		port_write(0, false, 0);

	/* The first byte to be read is stale, and an HD44780 may be taking two strobes over it. */
	for (int i = 0; i < (kind == HD44780 ? 4 : 2); i++) {
		byte = port_read(0, rs);
		port_pause(MS);
	}

	return byte;
}

static bool data_lines_work(void)
{
	int first = overlay.gpio[PIN_DB0] == UNWIRED ? 4 : 0, ever = 0, always = 0xff, wrong = 0;

	for (int line = first; line < 8; line++) {
		int one = first ? 0x11 << (line - 4) : 1 << line;
		int high = echo(one), low = echo(one ^ 0xff);

		ever |= high | low;
		always &= high & low;
		wrong |= !(high & ~low & 1 << line) << line;
	}

	/* A bad high line can put an HD44780 in 4-bit mode, where it ignores the low ones. */
	if (kind == HD44780 && (wrong & 0x0f) == 0x0f && wrong >> 4)
		wrong &= 0xf0;

	if (__builtin_popcount(wrong) > 3) {
		/* An LC7981 cannot be told to read unless its low lines work. */
		printf("The module does not answer: check its supply and control lines%s.\n",
		       kind == LC7981 ? ", and DB0 to DB3 with --toggle" : "");
		return false;
	}

	for (int line = first; line < 8; line++)
		if (wrong >> line & 1)
			printf("DB%d is %s.\n", line, always >> line & 1 ? "stuck high" :
			       ever >> line & 1 ? "shorted to another line" : "stuck low");
	if (!wrong)
		puts("The data lines are good.");

	return !wrong;
}

static int by_size(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* Our own slowness only adds to the time, so the suggestion errs on the safe side. */
static void measure_busy_time(void)
{
	const struct {
		int clocks, usual_khz, most_khz;
	} chip[] = { [KS0108] = { 3, 200, 400 }, { 10, 500, 2500 }, { 410, 190, 500 } };
	int times[SAMPLES], khz;

	if (kind == LC7981)
		lc7981_rewind(0x0c);

	for (int i = 0; i < SAMPLES; i++) {
		long long began;

		port_send(0, kind == KS0108, kind == HD44780 ? 0x02 : 0);
		began = port_now();
		while ((port_read(0, kind == LC7981) & 0x80) && port_now() - began < 20 * MS)
			;
		times[i] = port_now() - began;
		port_pause(MS);
	}

	/* The two longest may be ones in which we were preempted. */
	qsort(times, SAMPLES, sizeof(*times), by_size);
	khz = chip[kind].clocks * MS / times[SAMPLES - 3] * 9 / 10;
	printf("It is busy for at most %d us. ", times[SAMPLES - 3] / 1000 + 1);
	printf("osc_khz=%d is safe; the default is %d.\n",
	       khz < chip[kind].most_khz ? khz : chip[kind].most_khz, chip[kind].usual_khz);
}

static void interrupt(int number)
{
	interrupted = true;
}

static int toggle(const struct options *options, const char *chip)
{
	int pin = 0;

	while (pin < PIN_COUNT &&
	       (strcasecmp(pin_names[pin], options->toggle) || overlay.gpio[pin] == UNWIRED))
		pin++;
	if (pin == PIN_COUNT)
		errx(EXIT_USAGE, "no line '%s' is wired; see 'gpiolcd wiring'", options->toggle);

	/* A module with no selects cannot be kept off the bus. */
	if (!options->reads_are_safe && pin == PIN_RES && overlay.gpio[PIN_E] == UNWIRED)
		errx(EXIT_USAGE,
		     "a low RES can put 5 V on the data lines; this needs --reads-are-safe");

	port_open(&overlay, chip);
	printf("%s, GPIO %d, changes every second.\n", pin_names[pin], overlay.gpio[pin]);
	fflush(stdout);
	for (int i = 0; (i < options->seconds && !interrupted) || i % 2; i++) {
		port_toggle(pin);
		sleep(1);
	}

	return 0;
}

int run_wiretest(const struct options *options)
{
	const char *chip = options->chip ?: header_chip();

	open_wiring(&overlay, options->argument);
	kind = overlay.panel->controller;

	if (!chip)
		errx(EXIT_PROBLEM, "cannot open the header's GPIO chip: use sudo, or give --chip");
	for (int pin = 0; pin < PIN_COUNT; pin++)
		if (overlay.gpio[pin] != UNWIRED && gpio_user(chip, overlay.gpio[pin]))
			errx(EXIT_PROBLEM, "GPIO %d is in use by %s: remove the overlay first",
			     overlay.gpio[pin], gpio_user(chip, overlay.gpio[pin]));

	signal(SIGINT, interrupt);
	signal(SIGTERM, interrupt);
	if (options->toggle)
		return toggle(options, chip);
	if (options->reads_are_safe && overlay.gpio[PIN_RW] == UNWIRED)
		errx(EXIT_USAGE, "reading needs pin_rw");

	port_open(&overlay, chip);
	start();
	if (options->reads_are_safe) {
		if (!data_lines_work())
			return EXIT_PROBLEM;
		if (kind != SED1520)
			measure_busy_time();
	}

	(kind == HD44780 ? draw_text : kind == LC7981 ? draw_rows : draw_pages)();
	puts("The test card is drawn.");
	fflush(stdout);

	if (overlay.gpio[PIN_CL] != UNWIRED) {
		for (int i = 0; i < options->seconds && !interrupted; i++)
			port_pause(1000 * MS);
		/* Power save, before CL stops with this program */
		commands(0, "\xae\xa5");
		commands(1, "\xae\xa5");
	}

	return 0;
}
