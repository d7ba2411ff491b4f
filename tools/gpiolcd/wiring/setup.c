// SPDX-License-Identifier: GPL-2.0-only
/* Whether an overlay line can be used: the driver's verdict, and then what only a Pi adds. */

#include <stdarg.h>

#include "search.h"
#include "wiring.h"

/* Whether a word goes on with the name that @spec holds so far, as in "1602A V2.0" */
static bool continues_name(const char *spec, const char *word)
{
	struct overlay overlay;
	bool is_parameter;

	if (strpbrk(spec, ",:") || !describes_a_module(word))
		return false;

	is_parameter = overlay_open(&overlay, format_text("%s,%s", spec, word));
	overlay_close(&overlay);

	return !is_parameter;
}

/* A name or parameters with spaces in them arrive as further arguments, unless they are quoted. */
char *spec_from_arguments(const struct options *options)
{
	char *spec = format_text("%s", options->arguments[0]);

	for (int i = 1; i < options->argument_count; i++) {
		const char *word = options->arguments[i];
		bool is_name = continues_name(spec, strndup(word, strcspn(word, ",")));

		spec = format_text("%s%s%s", spec, is_name ? " " : ",", word);
	}

	return spec;
}

/* The line as the firmware needs it spelt, but that parameter number @changed has @value */
char *spec_of(const struct overlay *overlay, int changed, const char *value)
{
	char *spec;
	size_t size;
	FILE *out = open_memstream(&spec, &size);

	fputs(overlay->name, out);
	for (int i = 0; i < overlay->parameter_count; i++) {
		const char *text = i == changed ? value : overlay->parameters[i].value;

		fprintf(out, ",%s%s%s", overlay->parameters[i].name, *text ? "=" : "", text);
	}
	fclose(out);

	return spec;
}

const char *parameter_of_pin(const struct overlay *overlay, enum pin pin)
{
	static const char *const names[PIN_COUNT] = {
		"pin_d0", "pin_d1", "pin_d2", "pin_d3", "pin_d4", "pin_d5", "pin_d6", "pin_d7",
		[PIN_RS] = "pin_rs",
		[PIN_RW] = "pin_rw",
		[PIN_E] = "pin_en",
		[PIN_E2] = "pin_en2",
		[PIN_CS1] = "pin_cs1",
		[PIN_CS2] = "pin_cs2",
		[PIN_CS3] = "pin_cs3",
		[PIN_RES] = "pin_reset",
		[PIN_CL] = "the PWM",
		[PIN_BL] = "pin_bl",
	};

	return pin == PIN_BL && overlay_parameter(overlay, "bl_pwm") ? "bl_pwm" : names[pin];
}

bool setup_is_80_family(const struct setup *setup)
{
	return setup->probe.config.strobe == GPIOLCD_STROBE_WR;
}

/* What the pin is called on the board */
const char *label_of_pin(const struct setup *setup, enum pin pin)
{
	static const char *const labels[PIN_COUNT] = {
		[PIN_RS] = "C/D", [PIN_RW] = "/WR", [PIN_E] = "/RD", [PIN_CS1] = "/CE",
	};

	return setup->probe.config.only_80 && labels[pin] ? labels[pin] : pin_names[pin];
}

static bool refuse(struct setup *setup, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(setup->error, sizeof(setup->error), format, args);
	va_end(args);

	return false;
}

static bool check_pins_exist(struct setup *setup)
{
	const struct overlay *overlay = &setup->overlay;

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		int gpio = overlay->gpio[pin], meant = gpio_at_header_pin(gpio);

		if (gpio >= HEADER_GPIOS && meant >= 0)
			return refuse(setup,
				      "%s: the header has GPIO 0 to 27. If you mean header pin %d, "
				      "that is GPIO %d",
				      parameter_of_pin(overlay, pin), gpio, meant);
		if (gpio >= HEADER_GPIOS)
			return refuse(setup, "%s: the header has GPIO 0 to 27",
				      parameter_of_pin(overlay, pin));

		for (int other = 0; other < pin && gpio != UNWIRED; other++)
			if (overlay->gpio[other] == gpio)
				return refuse(setup, "%s and %s are both on GPIO %d: move %s or %s",
					      pin_names[other], pin_names[pin], gpio,
					      parameter_of_pin(overlay, other),
					      parameter_of_pin(overlay, pin));
	}

	return true;
}

static bool check_address(struct setup *setup)
{
	unsigned int address = setup->overlay.i2c_address;

	if ((address & ~7) == 0x20 || (address & ~7) == 0x38)
		return true;

	return refuse(setup,
		      "addr: a PCF8574 is at 0x20 to 0x27, or 0x38 to 0x3f, not at 0x%02x. Write "
		      "the 0x too",
		      address);
}

static bool check_spi_is_left_alone(struct setup *setup)
{
	if (function_of(setup->overlay.gpio[PIN_BL]) != FUNCTION_SPI)
		return true;

	return refuse(setup, "pin_bl: SPI takes GPIO 7 to 11, so choose another");
}

/* A pin's level from power-on until the driver starts: its GPIO's pull, or else its strap */
static bool level_at_boot(const struct setup *setup, enum pin pin)
{
	if (setup->overlay.gpio[pin] != UNWIRED)
		return is_pulled_up(setup->overlay.gpio[pin]);
	if (pin == PIN_RES)
		return !overlay_has(&setup->overlay, "gpiolcd,bus-80");

	return pin == PIN_E && setup_is_80_family(setup);
}

static bool is_selected_at_boot(const struct setup *setup, unsigned int chip)
{
	const struct overlay *overlay = &setup->overlay;
	unsigned int active = 0;

	if (!overlay_has(overlay, "cs-gpios"))
		return true;

	for (int i = 0; i < 3; i++)
		if (overlay->gpio[PIN_CS1 + i] != UNWIRED &&
		    level_at_boot(setup, PIN_CS1 + i) !=
			    dt_cell(overlay->display, "cs-gpios", 3 * i + 2, 0))
			active |= BIT(i);

	if (setup->probe.config.encoded_selects)
		return ((active & 1) << 1 | active >> 1) == chip;

	return active & BIT(chip);
}

static enum pin strobe_of(const struct setup *setup, unsigned int chip)
{
	if (setup->probe.config.strobe != GPIOLCD_STROBE_PER_CHIP)
		return PIN_E;
	if (setup->overlay.text)
		return chip ? PIN_E2 : PIN_E;

	return PIN_CS1 + chip;
}

/* Until the driver starts, the pulls alone must not make a read of the bus. */
static bool check_pulls(struct setup *setup)
{
	const struct gpiolcd_bus_config *config = &setup->probe.config;
	bool low_reset = config->reset_picks_family && !level_at_boot(setup, PIN_RES);

	for (unsigned int chip = 0; chip < config->chips; chip++) {
		enum pin strobe = strobe_of(setup, chip);
		const char *parameter = parameter_of_pin(&setup->overlay, strobe);
		bool high = level_at_boot(setup, strobe);

		if (!is_selected_at_boot(setup, chip))
			continue;

		if (low_reset && !high && setup->overlay.gpio[PIN_RES] != UNWIRED)
			return refuse(setup,
				      "pin_reset: GPIO %d is pulled down at boot. The module then "
				      "takes its low %s for a read, and drives the data lines at 5 "
				      "V. Use one of GPIO 0 to 8",
				      setup->overlay.gpio[PIN_RES], pin_names[strobe]);
		if ((low_reset || config->only_80) && !high)
			return refuse(setup,
				      "%s: GPIO %d is pulled down at boot, which is a read, and "
				      "the module drives the data lines at 5 V. Use one of GPIO 0 "
				      "to 8 for it, or for the selects",
				      parameter, setup->overlay.gpio[strobe]);
		if (!low_reset && !config->only_80 && high && level_at_boot(setup, PIN_RW))
			return refuse(setup,
				      "%s and pin_rw: GPIO %d and %d are both pulled up at boot, "
				      "which is a read, and the module drives the data lines at 5 "
				      "V. Put one of them on GPIO 9 to 27",
				      parameter, setup->overlay.gpio[strobe],
				      setup->overlay.gpio[PIN_RW]);
	}

	return true;
}

/* Returns false, with setup->error set, if the line cannot be used. Close it either way. */
bool setup_open(struct setup *setup, const char *spec)
{
	*setup = (struct setup){};

	if (!overlay_open(&setup->overlay, spec))
		return refuse(setup, "%s", setup->overlay.error);
	if (!probe_run(&setup->probe, &setup->overlay, NULL))
		return refuse(setup, "%s", setup->probe.error);
	if (dt_prop(setup->overlay.overrides, "addr"))
		return check_address(setup);
	if (setup->overlay.link == LINK_SPI)
		return check_spi_is_left_alone(setup) && check_pins_exist(setup);

	return check_pins_exist(setup) && check_pulls(setup);
}

void setup_close(struct setup *setup)
{
	probe_free(&setup->probe);
	overlay_close(&setup->overlay);
}

bool setup_is_accepted(const char *spec)
{
	struct setup setup;
	bool accepted = setup_open(&setup, spec);

	setup_close(&setup);

	return accepted;
}
