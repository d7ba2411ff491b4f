// SPDX-License-Identifier: GPL-2.0-only
/* The wires between the GPIOs and the modules in the sockets. */

#include <linux/math64.h>

#include "internal.h"

/* As on a Pi, these are pulled up while they are inputs, and the rest down. */
#define LAST_PULLED_UP	8

/* A CL that a program toggles has stopped when it has not risen for this long. */
#define TOGGLED_CLOCK_TIMEOUT_NS	(100 * NSEC_PER_MSEC)

#define MOSI_GPIO	10
#define SCLK_GPIO	11

/**
 * struct socket_state - a module and its wires
 * @module: what is plugged in
 * @lcd: its state
 * @plugged_at: the rig's time when it was plugged in
 * @pins_of: the module's pins on each GPIO
 * @host: the levels that the host gives the pins, by drive, pull or strap
 * @driven: the pins that it drives
 * @seen: the levels last recorded, with what the module drives
 * @last_period: the last period of CL
 * @clocked_at: the last rise of a CL that a program toggles
 * @dimming: the backlight PWM's duty out of 255, or -1
 * @edges: changes of level
 * @i2c_address: the address of its backpack
 * @i2c_bus: the bus of its backpack
 * @power_changes: how often the backpack has been plugged in or out
 * @latch: the last byte written to the backpack
 * @i2c_writes: the number of bytes written to the backpack
 */
static struct socket_state {
	struct lcd_module module;
	struct lcd lcd;
	u64 plugged_at;
	u32 pins_of[RIG_GPIOS];
	u32 host;
	u32 driven;
	u32 seen;
	u32 last_period;
	u64 clocked_at;
	int dimming;
	u32 edges;
	u32 i2c_address;
	int i2c_bus;
	u32 power_changes;
	u8 latch;
	u32 i2c_writes;
} sockets[RIG_SOCKETS];

DEFINE_SPINLOCK(rig_lock);
struct rig_counts rig_counts;
static bool is_output[RIG_GPIOS], output_level[RIG_GPIOS];

/* As far as the models have got */
static u64 outputs, levels, model_time;
static u32 mark;

/* A byte on SPI is played whole, so a module can be a little ahead. */
static u64 socket_time(const struct socket_state *s)
{
	return max(model_time - s->plugged_at, s->lcd.now);
}

static u32 with_faults(u32 pins)
{
	const struct rig_conditions *c = &rig_conditions;

	if ((pins & c->shorted) != c->shorted)
		pins &= ~c->shorted;

	return (pins & ~c->stuck_low) | c->stuck_high;
}

static void observe(struct socket_state *s, u64 now)
{
	int output = s->lcd.tally.reads ? lcd_output(&s->lcd) : -1;
	u32 pins = s->host, theirs = PINS_DATA & ~s->driven;

	if (output >= 0)
		pins = (pins & ~theirs) | (output & theirs);
	pins = with_faults(pins) | (s->lcd.clock_period ? PIN_BIT(PIN_CL) : 0) | mark;

	if (pins == s->seen)
		return;

	s->seen = pins;
	s->edges++;
	if (s == sockets)
		record_add(now, pins);
}

static bool host_level(unsigned int gpio)
{
	return outputs >> gpio & 1 ? levels >> gpio & 1 : gpio <= LAST_PULLED_UP;
}

static void copy_gpio(struct socket_state *s, unsigned int gpio)
{
	u32 pins = s->pins_of[gpio] & ~PIN_BIT(PIN_CL);

	s->host = host_level(gpio) ? s->host | pins : s->host & ~pins;
	s->driven = outputs >> gpio & 1 ? s->driven | pins : s->driven & ~pins;
}

bool header_is_output(unsigned int gpio)
{
	return is_output[gpio];
}

static void check_toggled_clock(struct socket_state *s)
{
	u64 stopped_at = s->clocked_at + TOGGLED_CLOCK_TIMEOUT_NS;

	if (!s->clocked_at || socket_time(s) < stopped_at)
		return;

	s->clocked_at = 0;
	lcd_set_clock(&s->lcd, max(stopped_at, s->lcd.now), 0, 0);
	observe(s, s->lcd.now);
}

static void play_gpio(unsigned int gpio, bool output, bool level)
{
	outputs = (outputs & ~BIT_ULL(gpio)) | (u64)output << gpio;
	levels = (levels & ~BIT_ULL(gpio)) | (u64)level << gpio;

	for (struct socket_state *s = sockets; s < sockets + RIG_SOCKETS; s++) {
		u64 now;

		if (!s->pins_of[gpio])
			continue;

		check_toggled_clock(s);
		now = socket_time(s);
		if ((s->pins_of[gpio] & PIN_BIT(PIN_CL)) && output && level) {
			u32 period = s->clocked_at ? now - s->clocked_at : 0;

			header_pwm(gpio, period, period / 2);
			s->clocked_at = now;
		}
		copy_gpio(s, gpio);
		s->lcd.stuck_busy = rig_conditions.stuck_busy;
		lcd_set_pins(&s->lcd, now, with_faults(s->host), s->driven);
		observe(s, now);
	}
}

/* All eight lines change at once, and only those that are low are really driven. */
static void set_latch(struct socket_state *s, u8 latch)
{
	s->latch = latch;
	s->driven = backpack_pins(&s->module, ~latch);
	s->host = (s->host | backpack_pins(&s->module, latch)) & ~s->driven;
}

static void show_latch(struct socket_state *s)
{
	lcd_set_pins(&s->lcd, socket_time(s), s->host, s->driven);
	observe(s, socket_time(s));
}

/* In mode 0: the data changes while the clock is low, and the clock rests low. */
static void play_spi_byte(u8 byte, u32 period)
{
	for (int bit = 7; bit >= 0; bit--) {
		if (host_level(MOSI_GPIO) != (byte >> bit & 1))
			play_gpio(MOSI_GPIO, true, byte >> bit & 1);
		model_time += period / 2;
		play_gpio(SCLK_GPIO, true, true);
		model_time += period - period / 2;
		play_gpio(SCLK_GPIO, true, false);
	}
}

static void play(const struct event *event)
{
	model_time = event->time;

	switch (event->kind) {
	case EVENT_MARK:
		mark ^= RIG_MARK;
		if (sockets->lcd.module)
			observe(sockets, socket_time(sockets));
		break;
	case EVENT_I2C_BYTE:
		sockets[event->target].i2c_writes++;
		set_latch(&sockets[event->target], event->value);
		show_latch(&sockets[event->target]);
		break;
	case EVENT_SPI_BYTE:
		play_spi_byte(event->value, event->period);
		break;
	default:
		play_gpio(event->target, event->kind == EVENT_OUTPUT, event->value);
	}
}

/* Brings the models up to now. All the functions that look at them need this first. */
void header_catch_up(void)
{
	/* Playing takes time, in which more of a message that is on its way falls due. */
	u64 now = rig_now();

	queue_play_until(now, play);
	model_time = now;

	for (struct socket_state *s = sockets; s < sockets + RIG_SOCKETS; s++) {
		if (s->lcd.module) {
			check_toggled_clock(s);
			lcd_advance(&s->lcd, socket_time(s));
		}
	}
}

/* Catches up, and notes the time that it takes. A driver would not wait for that on a Pi. */
void header_catch_up_uncharged(void)
{
	rig_counts.model_ns -= rig_now();
	header_catch_up();
	rig_counts.model_ns += rig_now();
}

void header_schedule(struct event event)
{
	queue_add(event);
	if (queue_is_full())
		header_catch_up_uncharged();
}

void header_drive(unsigned int gpio, bool output, bool level)
{
	is_output[gpio] = output;
	output_level[gpio] = level;
	header_schedule((struct event){
		.time = rig_now(), .kind = output ? EVENT_OUTPUT : EVENT_INPUT, .target = gpio,
		.value = level,
	});
}

/* Reading an output back leaves the models alone, so that it takes no longer than on a Pi. */
bool header_read(unsigned int gpio)
{
	if (is_output[gpio])
		return output_level[gpio];

	header_catch_up_uncharged();
	for (struct socket_state *s = sockets; s < sockets + RIG_SOCKETS; s++) {
		if (s->pins_of[gpio] & PINS_DATA) {
			lcd_sample(&s->lcd, socket_time(s));
			return s->seen & s->pins_of[gpio];
		}
	}

	return host_level(gpio);
}

void header_pwm(unsigned int gpio, u32 period, u32 high)
{
	for (struct socket_state *s = sockets; s < sockets + RIG_SOCKETS; s++) {
		if (s->pins_of[gpio] & PIN_BIT(PIN_BL))
			s->dimming = period ? div_u64(255ULL * high + period / 2, period) : 0;
		if (s->pins_of[gpio] & PIN_BIT(PIN_CL)) {
			lcd_set_clock(&s->lcd, socket_time(s), period, high);
			s->last_period = period ?: s->last_period;
			observe(s, socket_time(s));
		}
	}
}

/* Returns the socket whose backpack acknowledges, or -ENXIO. */
int header_find_backpack(int bus, unsigned int address)
{
	for (struct socket_state *s = sockets; s < sockets + RIG_SOCKETS; s++)
		if (s->module.backpack && s->i2c_address == address &&
		    (s->i2c_bus == bus || s->i2c_bus < 0) && (s->host & PIN_BIT(PIN_VDD)))
			return s - sockets;

	return -ENXIO;
}

u32 header_backpack_power_changes(int socket)
{
	return sockets[socket].power_changes;
}

u8 header_read_backpack(int socket)
{
	const struct socket_state *s = &sockets[socket];

	header_catch_up_uncharged();

	return backpack_read(&s->module, s->latch, s->seen);
}

/* Whether a message ends with E high, or after an odd number of halves */
bool header_message_splits_a_byte(int socket, const u8 *writes, unsigned int count)
{
	unsigned int edges = 0;
	bool was_high = false;

	for (unsigned int i = 0; i < count; i++) {
		bool is_high = backpack_pins(&sockets[socket].module, writes[i]) & PIN_BIT(PIN_E);

		edges += is_high != was_high;
		was_high = is_high;
	}

	return edges % 4;
}

void header_supply_backpack(bool on)
{
	if (!sockets->module.backpack || on == !!(sockets->host & PIN_BIT(PIN_VDD)))
		return;

	/* The chip forgets that it was addressed, and so misses the rest of a message. */
	sockets->power_changes++;
	queue_drop(EVENT_I2C_BYTE, 0);

	/* The lines rise with the supply, so the module sees no edge on them. */
	sockets->host &= ~PIN_BIT(PIN_VDD);
	set_latch(sockets, 0xff);
	show_latch(sockets);
	if (on) {
		sockets->host |= PIN_BIT(PIN_VDD);
		show_latch(sockets);
	}
}

void header_supply_module(bool on)
{
	if (!sockets->lcd.module)
		return;

	sockets->host = on ? sockets->host | PIN_BIT(PIN_VDD) : sockets->host & ~PIN_BIT(PIN_VDD);
	lcd_set_pins(&sockets->lcd, socket_time(sockets), with_faults(sockets->host),
		     sockets->driven);
	observe(sockets, socket_time(sockets));
}

void header_spoil_strobe(const struct lcd_bad_strobe *strobe)
{
	sockets->lcd.bad_strobe = *strobe;
}

void header_let_go(void)
{
	for (unsigned int gpio = 0; gpio < RIG_GPIOS; gpio++)
		if (is_output[gpio])
			header_drive(gpio, false, false);
}

/* Plugs a module in. Its GPIOs start as inputs, as they do when a Pi boots. */
int header_plug(const struct rig_plug *plug)
{
	static struct lcd_violations earlier;
	const struct lcd_module *module;
	struct socket_state *s;

	if (plug->socket >= RIG_SOCKETS)
		return -ENOENT;

	s = &sockets[plug->socket];
	queue_drop(EVENT_I2C_BYTE, plug->socket);
	earlier = s->lcd.violations;
	memset(s, 0, sizeof(*s));
	s->lcd.violations = earlier;
	if (!lcd_build(&s->module, &plug->module))
		return plug->module.name[0] ? -ENOENT : 0;

	module = &s->module;
	s->plugged_at = model_time;
	s->dimming = -1;
	s->host = plug->tied_high;
	if (module->backlight_low)
		s->host &= ~PIN_BIT(PIN_BL);
	s->i2c_address = plug->i2c_address;
	s->i2c_bus = plug->i2c_bus;
	if (module->backpack)
		set_latch(s, 0xff);
	for (int pin = 0; pin < PIN_COUNT && !module->backpack; pin++) {
		unsigned int gpio = plug->gpio[pin];

		if (gpio < RIG_GPIOS) {
			outputs &= ~BIT_ULL(gpio);
			is_output[gpio] = false;
			s->pins_of[gpio] |= PIN_BIT(pin);
			copy_gpio(s, gpio);
		}
	}

	lcd_init(&s->lcd, module, plug->osc_khz, plug->seed, with_faults(s->host));
	s->lcd.violations = earlier;
	s->last_period = plug->outside_clock;
	lcd_set_clock(&s->lcd, 0, plug->outside_clock, plug->outside_clock / 2);

	if (plug->record)
		record_start();
	s->seen = ~0;
	observe(s, 0);

	return 0;
}

void header_report(struct rig_report *report)
{
	struct socket_state *s = &sockets[report->socket % RIG_SOCKETS];

	report->violations = s->lcd.violations;
	report->looks[0] = '\0';
	if (!s->lcd.module)
		return;

	report->pins = s->seen;
	report->clock_period = s->lcd.clock_period;
	report->last_period = s->last_period;
	report->gpio_calls = rig_counts.gpio_calls;
	report->gpio_reads = rig_counts.gpio_reads;
	report->sleeps = rig_counts.sleeps;
	report->longest_i2c_hold = rig_counts.longest_i2c_hold;
	report->spi_spins = rig_counts.spi_spins;
	report->model_ns = rig_counts.model_ns;
	report->i2c_writes = s->i2c_writes;
	report->split_bytes = rig_counts.split_bytes;
	report->i2c_messages = rig_counts.i2c_messages;
	report->edges = s->edges;
	report->bad_strobe_is_due = !!s->lcd.bad_strobe.countdown;
	report->record_lost = record_lost();
	strscpy(report->looks, s->lcd.module->looks, sizeof(report->looks));
	report->now = socket_time(s);
	report->tally = s->lcd.tally;
	lcd_look(&s->lcd, &report->glass);
	if (s->dimming >= 0)
		report->glass.backlight = s->module.backlight_low ? 255 - s->dimming : s->dimming;
}

void header_clear(void)
{
	rig_counts = (struct rig_counts){};
	for (struct socket_state *s = sockets; s < sockets + RIG_SOCKETS; s++) {
		memset(&s->lcd.tally, 0, sizeof(s->lcd.tally));
		s->edges = 0;
		s->i2c_writes = 0;
	}
}

int header_excuse(const struct rig_excuse *excuse)
{
	if (excuse->socket >= RIG_SOCKETS || excuse->kind >= V_COUNT)
		return -EINVAL;

	lcd_excuse(&sockets[excuse->socket].lcd, excuse->kind);

	return 0;
}

void header_toggle_mark(void)
{
	header_schedule((struct event){ .time = rig_now(), .kind = EVENT_MARK });
}

int header_inject(enum lcd_fault fault)
{
	if (!sockets->lcd.module)
		return -ENODEV;

	lcd_inject(&sockets->lcd, fault);

	return 0;
}
