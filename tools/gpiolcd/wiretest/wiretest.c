// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd wiretest: runs the driver's own commands from this program, with no overlay applied. */

#include <signal.h>

#include "bus/pcf8574/i2c.h"
#include "display/display.h"
#include "link/link.h"
#include "wiretest.h"

#define DEFAULT_SECONDS		30

/* Added to every bus time, so that a long cable is not taken for a wrong one */
#define MARGIN_NS		1000

static struct {
	const char *toggle;
	const char *chip;
	int seconds;
	bool reads_are_safe;
} options;

/* The driver's flush asks this for the picture. */
void gpiolcd_charlcd_render(struct gpiolcd_core *core, struct gpiolcd_picture *picture)
{
	const struct gpiolcd_text *text = to_probe(core->dev)->text;

	*picture = (struct gpiolcd_picture){
		.flags = GPIOLCD_DISPLAY | (text->rows > 1 ? GPIOLCD_TWO_LINES : 0),
		.cursor = -1,
	};
	for (unsigned int cell = 0; cell < text->rows * text->columns; cell++)
		picture->codes[cell] = card_character(cell % text->columns, cell / text->columns);
}

static void draw_card(struct gpiolcd_panel *panel)
{
	u8 *frame = allocate(gpiolcd_panel_frame_size(panel), 1);
	int width = panel->glass.width, height = panel->glass.height;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int bit = x * panel->x_step + y * panel->y_step;

			frame[bit / 8] |= card_dot(x, y, width, height) << bit % 8;
		}
	}

	panel->ops->draw(panel, frame);
	panel->ops->switch_on(panel, true);
	free(frame);
}

/* As the kernel's core does when a display is powered up. A character module gets its card. */
static void set_up(struct probe *probe)
{
	if (probe->core) {
		probe->core->ops->flush(probe->core, GPIOLCD_FLUSH_START);
		return;
	}

	probe->panel->ops->switch_on(probe->panel, false);
	probe->panel->ops->configure(probe->panel, true);
}

/* Every signal that would end or stop the program. They are blocked, and waited for. */
static sigset_t ending_signals(void)
{
	sigset_t signals;

	sigfillset(&signals);
	sigdelset(&signals, SIGCHLD);
	sigdelset(&signals, SIGCONT);
	sigdelset(&signals, SIGURG);
	sigdelset(&signals, SIGWINCH);

	return signals;
}

/* Returns false if a signal has come. */
static bool pause_for(int seconds)
{
	sigset_t signals = ending_signals();

	return sigtimedwait(&signals, NULL, &(struct timespec){ seconds }) < 0;
}

static enum pin find_pin(const struct hookup *hookup, const char *name)
{
	static const char *const other_names[PIN_COUNT] = {
		"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
		[PIN_RS] = "A0 DI D/I CD C/D DC",
		[PIN_RW] = "R/W WR /WR",
		[PIN_E] = "EN E1 RD /RD",
		[PIN_E2] = "EN2",
		[PIN_CS1] = "CS /CS CE /CE /CS1 CSA",
		[PIN_CS2] = "/CS2 CSB",
		[PIN_RES] = "RST RESET /RES /RST",
	};
	char *wired = "";

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		if (hookup->overlay.gpio[pin] == UNWIRED)
			continue;
		if (same_name(pin_names[pin], name) || has_name(other_names[pin], name) ||
		    has_name(link_of(hookup->overlay.module)->pin_aliases[pin], name))
			return pin;
		wired = format_text("%s %s", wired, label_of_pin(hookup, pin));
	}

	errx(EXIT_USAGE, "no line '%s' is wired; there are%s", name, wired);
}

/* Whether moving this line from its rest can be, or can begin, a read */
static bool can_cause_a_read(const struct hookup *hookup, enum pin pin)
{
	if (link_of(hookup->overlay.module)->is_serial)
		return false;

	/* An SED1520 with no selects cannot be kept off the bus while RES is low. */
	if (pin == PIN_RES)
		return hookup->probe.config.strobe == GPIOLCD_STROBE_PER_CHIP;

	return pin == hookup_read_line(hookup);
}

/* A line that a meter is to watch: the driver's, a backpack's, or else one of our own */
struct toggled {
	struct gpio_desc *desc;
	struct gpios *own;
	u8 port;
	u8 bit;
};

static void set_toggled(struct toggled *line, bool value)
{
	if (line->desc) {
		gpiod_direction_output(line->desc, value);
	} else if (line->own) {
		gpios_set(line->own, value);
	} else {
		line->port = value ? line->port | line->bit : line->port & ~line->bit;
		if (gpiolcd_i2c_write(NULL, &line->port, 1))
			err(EXIT_PROBLEM, "writing to the backpack");
	}
}

static void toggle(struct probe *probe, enum pin pin, const char *name, int seconds)
{
	const struct overlay *overlay = probe->overlay;
	bool has_expander = link_of(overlay->module)->has_expander;
	struct toggled line = { .desc = probe_gpio(probe, pin) };
	unsigned int gpio = overlay->gpio[pin];
	bool rest = line.desc && gpiod_get_value_cansleep(line.desc), going = true;

	if (has_expander) {
		gpiolcd_bus_start(probe->bus);
		line.bit = BIT(gpio);
	} else if (!line.desc) {
		line.own = gpios_claim(probe->chip, &gpio, 1, 0);
	}

	printf("%s, %s %u, changes every second.\n", name,
	       has_expander ? "the backpack's line" : "GPIO", gpio);
	fflush(stdout);

	/* The loop takes an even number of turns, so that the line ends at rest. */
	for (int i = 0; (i < seconds && going) || i % 2; i++) {
		set_toggled(&line, i % 2 ? rest : !rest);
		going = going && pause_for(1);
	}
}

static int test_module(struct probe *probe, const struct overlay *as_given, bool reads, int seconds)
{
	struct gpiolcd_panel *panel = probe->panel;
	bool has_clock = probe->overlay->gpio[PIN_CL] != UNWIRED, good = true;

	if (has_clock && panel->ops->prepare(panel))
		errx(EXIT_PROBLEM, "cannot start CL");
	gpiolcd_bus_start(probe->bus);
	set_up(probe);

	if (reads) {
		good = test_by_reading(probe, as_given);
		gpiolcd_bus_idle(probe->bus);
		set_up(probe);
	}

	if (good && panel)
		draw_card(panel);
	gpiolcd_bus_drain(probe->bus);
	if (gpiolcd_bus_error(probe->bus))
		errx(EXIT_PROBLEM, "the backpack stopped answering: check its four wires");
	gpiolcd_bus_idle(probe->bus);
	if (good)
		puts("The test card is drawn.");
	fflush(stdout);

	/* CL stops with this program, so the glass must be in power save by then. */
	if (has_clock) {
		pause_for(good ? seconds : 0);
		panel->ops->switch_on(panel, false);
		panel->ops->unprepare(panel);
		gpiolcd_bus_idle(probe->bus);
	}

	return good ? 0 : EXIT_PROBLEM;
}

static const char *open_chip(const struct overlay *overlay, const char *wanted)
{
	const struct link_facts *link = link_of(overlay->module);
	const char *chip = wanted ?: header_chip();

	if (link->has_expander) {
		if (!wanted && overlay->i2c_bus == I2C_BUS_BY_PATH)
			errx(EXIT_USAGE, "give the bus of i2c-path too, as in --chip /dev/i2c-11");
		chip = wanted ?: format_text("/dev/i2c-%d", overlay->i2c_bus);
		expander_open(chip, overlay->i2c_address);
		return chip;
	}

	if (!chip)
		errx(EXIT_PROBLEM, "cannot open the header's GPIO chip: use sudo, or give --chip");
	for (int pin = 0; pin < PIN_COUNT; pin++) {
		int gpio = overlay->gpio[pin];
		const char *user = gpio == UNWIRED ? NULL : gpio_user(chip, gpio);

		if (user)
			errx(EXIT_PROBLEM, "GPIO %d is in use by %s: remove the overlay%s first",
			     gpio, user, link->bus == FUNCTION_SPI ? " and dtparam=spi=on" : "");
	}

	return chip;
}

/* A test of the wires should not depend on speed, and the driver is never to read by itself. */
static void make_cautious(struct overlay *overlay)
{
	int khz = slowest_oscillator(overlay);

	if (khz)
		dt_set_cell(overlay->display, "gpiolcd,oscillator-khz", 0, khz);
	dt_set_cell(overlay->display, "gpiolcd,margin-ns", 0,
		    max(overlay_number(overlay, "gpiolcd,margin-ns", 0), MARGIN_NS));
	dt_set(overlay->display, "gpiolcd,posted-writes", "", 0);
	dt_unset(overlay->display, "gpiolcd,data-level-shifted");
	dt_unset(overlay->display, "gpiolcd,fast");
}

static void switch_light_on(struct probe *probe)
{
	const struct overlay *overlay = probe->overlay;
	unsigned int gpio = overlay->gpio[PIN_BL];

	if (gpiolcd_bus_has_light(probe->bus))
		gpiolcd_bus_set_light(probe->bus, true);
	else if (overlay_has(overlay, "backlight-gpios"))
		devm_gpiod_get_index(&probe->pdev.dev, "backlight", 0, GPIOD_OUT_HIGH);
	else if (overlay->gpio[PIN_BL] != UNWIRED)
		gpios_claim(probe->chip, &gpio, 1, !dt_cell(overlay->display, "pwms", 3, 0));
}

static void check_options(const struct hookup *hookup)
{
	struct strings warnings = {};

	if (options.toggle) {
		enum pin pin = find_pin(hookup, options.toggle);

		if (!options.reads_are_safe && can_cause_a_read(hookup, pin))
			errx(EXIT_USAGE,
			     "moving %s can put 5 V on the data lines; this needs --reads-are-safe",
			     label_of_pin(hookup, pin));
	} else if (options.reads_are_safe) {
		hookup_require_reads(hookup);
	}

	find_parameter_warnings(hookup, &warnings);
	for (int i = 0; i < warnings.count; i++)
		warnx("%s", warnings.each[i]);
}

static int run_wiretest(const struct strings *arguments)
{
	int seconds = options.seconds ?: DEFAULT_SECONDS;
	sigset_t signals = ending_signals();
	struct hookup hookup;
	struct probe probe;
	const char *chip;
	enum pin toggled;

	if (!hookup_open(&hookup, spec_from_arguments(arguments)))
		errx(EXIT_USAGE, "%s", hookup.error);
	check_options(&hookup);
	toggled = options.toggle ? find_pin(&hookup, options.toggle) : PIN_COUNT;

	chip = open_chip(&hookup.overlay, options.chip);
	make_cautious(&hookup.overlay);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	if (!probe_run(&probe, &hookup.overlay, chip))
		errx(EXIT_PROBLEM, "%s", probe.error);
	if (toggled != PIN_BL || overlay_has(&hookup.overlay, "backlight-gpios"))
		switch_light_on(&probe);

	if (!options.toggle)
		return test_module(&probe, &hookup.overlay, options.reads_are_safe, seconds);

	toggle(&probe, toggled, label_of_pin(&hookup, toggled), seconds);

	return 0;
}

const struct command wiretest_command = {
	.name = "wiretest",
	.arguments = "MODULE[,PARAMETER]...",
	.least_arguments = 1,
	.most_arguments = INT_MAX,
	.summary = "test the wiring without the driver",
	.details = "It draws a test card. The display's overlay must not be applied.",
	.example = "gpiolcd wiretest 1602 --toggle RS",
	.flags = {
		STRING_FLAG("toggle", "PIN", &options.toggle,
			    "switch one line on and off, for a meter"),
		NUMBER_FLAG("seconds", &options.seconds, 99999,
			    "how long to toggle, or to run CL (default 30)"),
		SWITCH_FLAG("reads-are-safe", &options.reads_are_safe,
			    "you have a two-way level shifter: test the data lines"),
		STRING_FLAG("chip", "DEVICE", &options.chip,
			    "the GPIO chip or I2C bus, if not the header's"),
	},
	.run = run_wiretest,
};
