// SPDX-License-Identifier: GPL-2.0-only
/*
 * wiretest --reads-are-safe: names a bad data line, and measures the busy time.
 *
 * A bad line spoils commands too, so each test uses as few as it can, and not the drivers' own.
 */

#include "bus/parallel/parallel.h"
#include "wiretest.h"

/* Longer than any command here keeps any chip busy */
#define SLOW_NS		(250 * NSEC_PER_USEC)
#define READ_PAUSE_NS	NSEC_PER_MSEC
#define BUSY_LIMIT_NS	(20 * NSEC_PER_MSEC)
#define SAMPLES		32

/* Enough bytes to bring a counter round through all its RAM, even at half a byte a strobe */
#define FULL_CIRCLE	160

#define BUSY_FLAG		0x80
#define SED1520_COLUMN_0	0x00
#define KS0108_COLUMN_0		0x40
#define HD44780_HOME		0x02
#define LC7981_CURSOR_LOW	0x0a
#define LC7981_CURSOR_HIGH	0x0b
#define LC7981_WRITE		0x0c
#define LC7981_READ		0x0d
#define T6963C_WRITE_IN_PLACE	0xc4
#define T6963C_READ_IN_PLACE	0xc5

static void put(struct gpiolcd_bus *bus, bool rs, u8 byte)
{
	gpiolcd_bus_write(bus, 1, rs, byte, SLOW_NS);
}

/*
 * Reads @count bytes, and returns the last. The first is stale, and a chip that has fallen
 * into 4-bit mode takes two strobes for each.
 */
static u8 get_last_of(struct gpiolcd_bus *bus, bool rs, int count)
{
	u8 byte = 0;

	gpiolcd_bus_drain(bus);
	gpiolcd_read_begin(to_parallel(bus), 1, rs);
	while (count--) {
		byte = gpiolcd_read_byte(to_parallel(bus), 1, 0xff);
		sleep_until(ktime_get_ns() + READ_PAUSE_NS);
	}
	gpiolcd_read_end(to_parallel(bus));

	return byte;
}

static void fill(struct gpiolcd_bus *bus, u8 byte)
{
	for (int i = 0; i < FULL_CIRCLE; i++)
		put(bus, true, byte);
}

/* Needs no address command: the counter wraps, so every cell that it reaches holds the byte. */
static u8 echo_all_round(struct gpiolcd_bus *bus, u8 byte)
{
	fill(bus, byte);

	return get_last_of(bus, true, 4);
}

/* Only a chip whose counter does not wrap depends on the commands, which a bad line may spoil. */
static u8 echo_ks0108(struct gpiolcd_bus *bus, u8 byte)
{
	put(bus, false, KS0108_COLUMN_0);
	fill(bus, byte);
	put(bus, false, KS0108_COLUMN_0);

	return get_last_of(bus, true, 2);
}

/* A reset, where there is a line for it, needs no data line. */
static void rewind_sed1520(struct gpiolcd_bus *bus)
{
	gpiolcd_bus_idle(bus);
	if (to_parallel(bus)->lines.wired & BIT(LINE_RESET))
		gpiolcd_bus_start(bus);
	else
		put(bus, false, SED1520_COLUMN_0);
}

static u8 echo_sed1520(struct gpiolcd_bus *bus, u8 byte)
{
	rewind_sed1520(bus);
	put(bus, true, byte);
	rewind_sed1520(bus);

	return get_last_of(bus, true, 2);
}

static void rewind_lc7981(struct gpiolcd_bus *bus, u8 instruction)
{
	put(bus, true, LC7981_CURSOR_LOW);
	put(bus, false, 0);
	put(bus, true, LC7981_CURSOR_HIGH);
	put(bus, false, 0);
	put(bus, true, instruction);
}

static u8 echo_lc7981(struct gpiolcd_bus *bus, u8 byte)
{
	rewind_lc7981(bus, LC7981_WRITE);
	put(bus, false, byte);
	rewind_lc7981(bus, LC7981_READ);
	byte = get_last_of(bus, false, 2);
	rewind_lc7981(bus, LC7981_WRITE);

	return byte;
}

static u8 echo_t6963c(struct gpiolcd_bus *bus, u8 byte)
{
	put(bus, false, byte);
	put(bus, true, T6963C_WRITE_IN_PLACE);
	put(bus, true, T6963C_READ_IN_PLACE);

	return get_last_of(bus, false, 1);
}

/**
 * struct reader - how to read a controller
 * @echo: writes a byte to RAM, and reads it back
 * @needs: the data lines without which it cannot be told to do that, or NULL
 * @clocks: oscillator periods for which @slow_byte keeps it busy; 0 if that is not measured
 * @slow_rs: the level of RS for that byte
 * @slow_byte: the byte
 */
static const struct reader {
	u8 (*echo)(struct gpiolcd_bus *bus, u8 byte);
	const char *needs;
	int clocks;
	bool slow_rs;
	u8 slow_byte;
} readers[CONTROLLER_COUNT] = {
	[CONTROLLER_SED1520] = { .echo = echo_sed1520 },
	[CONTROLLER_KS0108] = { .echo = echo_ks0108, .needs = "DB5 to DB7", .clocks = 3,
				.slow_rs = true },
	[CONTROLLER_LC7981] = { .echo = echo_lc7981, .needs = "DB0 to DB4", .clocks = 10 },
	[CONTROLLER_HD44780] = { .echo = echo_all_round, .clocks = 410, .slow_byte = HD44780_HOME },
	[CONTROLLER_ST7920] = { .echo = echo_all_round, .needs = "DB4 to DB5", .clocks = 39,
				.slow_rs = true },
	[CONTROLLER_T6963C] = { .echo = echo_t6963c, .needs = "DB0 to DB7" },
};

static bool data_lines_work(const struct probe *probe, const struct reader *reader)
{
	int first = gpiolcd_bus_width(probe->bus) == 4 ? 4 : 0, ever = 0, always = 0xff, wrong = 0;

	for (int line = first; line < 8; line++) {
		int one = first ? 0x11 << (line - 4) : 1 << line;
		int high = reader->echo(probe->bus, one), low = reader->echo(probe->bus, ~one);

		ever |= high | low;
		always &= high & low;
		wrong |= !(high & ~low & 1 << line) << line;
	}

	/* A bad high line can put a chip in 4-bit mode, where it ignores the low ones. */
	if (probe->config.nibbles && (wrong & 0x0f) == 0x0f && wrong >> 4)
		wrong &= 0xf0;

	if (__builtin_popcount(wrong) > 3) {
		printf("The module does not answer: check its supply and control lines%s.\n",
		       reader->needs ? format_text(", and %s with --toggle", reader->needs) : "");
		return false;
	}

	for (int line = first; line < 8; line++) {
		if (!(wrong & BIT(line)))
			continue;
		if (always & BIT(line))
			printf("DB%d is stuck high.\n", line);
		else if (ever & BIT(line))
			printf("DB%d is shorted to another line.\n", line);
		else
			printf("DB%d is stuck low.\n", line);
	}
	if (!wrong)
		puts("The data lines are good.");

	return !wrong;
}

static int by_size(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static int time_busy_once(const struct probe *probe, const struct reader *reader)
{
	struct gpiolcd_bus *bus = probe->bus;
	u64 began;
	int ns;

	gpiolcd_bus_write(bus, 1, reader->slow_rs, reader->slow_byte, 0);
	began = to_parallel(bus)->strobe_at;
	gpiolcd_read_begin(to_parallel(bus), 1, probe->config.status_rs);
	do {
		ns = ktime_get_ns() - began;
	} while (gpiolcd_read_byte(to_parallel(bus), 1, BUSY_FLAG) && ns < BUSY_LIMIT_NS);
	ns = to_parallel(bus)->strobes[0].start - began;
	gpiolcd_read_end(to_parallel(bus));
	sleep_until(ktime_get_ns() + READ_PAUSE_NS);

	return ns;
}

/* Our own slowness only adds to the time, so the suggestion errs on the safe side. */
static void measure_busy_time(const struct probe *probe, const struct reader *reader,
			      const struct overlay *as_given)
{
	int times[SAMPLES], longest;

	for (int i = 0; i < SAMPLES; i++)
		times[i] = time_busy_once(probe, reader);

	/* The two longest may be ones in which we were preempted. */
	qsort(times, SAMPLES, sizeof(*times), by_size);
	longest = times[SAMPLES - 3];
	printf("It is busy for at most %d us. ", longest / 1000 + 1);
	suggest_oscillator(as_given, reader->clocks * NSEC_PER_MSEC / longest * 9 / 10);
}

/* The driver has set the module up. Returns false if a line is bad. */
bool test_by_reading(struct probe *probe, const struct overlay *as_given)
{
	const struct reader *reader = &readers[as_given->module->controller];

	if (!reader->echo) {
		puts("This controller's data lines cannot be tested by reading.");
		return true;
	}

	if (!data_lines_work(probe, reader))
		return false;
	if (reader->clocks)
		measure_busy_time(probe, reader, as_given);

	return true;
}
