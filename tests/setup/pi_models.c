// SPDX-License-Identifier: GPL-2.0-only
/* What differs from one Raspberry Pi to the next, and what each GPIO of the header is for. */

#include "boot/boot.h"
#include "boot_folder.h"
#include "unit.h"
#include "fake_system.h"
#include "link/link.h"
#include "pi/pi.h"
#include "setup/setup.h"
#include "talk.h"

#define FILTERS	"pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 cm1 cm3 cm3+ cm4 cm4s cm5"

/* The filters are from "Conditional filters" in Raspberry Pi's documentation of config.txt. */
static const struct {
	const char *name;
	const char *filters;
	bool has_26_pins;
} models[] = {
	{ "Model A Rev 2", "pi1", true },
	{ "Model B Rev 2", "pi1", true },
	{ "Model A Plus Rev 1.1", "pi1" },
	{ "Model B Plus Rev 1.2", "pi1" },
	{ "2 Model B Rev 1.1", "pi2" },
	{ "3 Model B Rev 1.2", "pi3" },
	{ "3 Model A Plus Rev 1.0", "pi3 pi3+" },
	{ "3 Model B Plus Rev 1.3", "pi3 pi3+" },
	{ "4 Model B Rev 1.4", "pi4" },
	{ "400 Rev 1.0", "pi4 pi400" },
	{ "5 Model B Rev 1.0", "pi5" },
	{ "500 Rev 1.0", "pi5 pi500" },
	{ "Zero Rev 1.3", "pi0" },
	{ "Zero W Rev 1.1", "pi0 pi0w" },
	{ "Zero 2 W Rev 1.0", "pi0 pi0w pi02" },
	{ "Compute Module Rev 1.0", "pi1 cm1" },
	{ "Compute Module 3 Rev 1.0", "pi3 cm3" },
	/* The documentation does not say that this one sees [cm3]. */
	{ "Compute Module 3 Plus Rev 1.0", "pi3 pi3+ cm3 cm3+" },
	{ "Compute Module 4 Rev 1.1", "pi4 cm4" },
	{ "Compute Module 4S Rev 1.0", "pi4 cm4s" },
	{ "Compute Module 5 Rev 1.0", "pi5 cm5" },
	{ "Compute Module 5 Lite Rev 1.0", "pi5 cm5" },
};

/* Makes the system each of the models in turn. */
#define for_each_model(model) \
	for (__auto_type model = &models[0]; \
	     (model) < models + ARRAY_SIZE(models) && (fake_model((model)->name), true); (model)++)

static const struct config *config_of(const char *text)
{
	const struct config_source source = {
		"/boot", model_filters(), read_from_memory, is_base_parameter,
	};

	config_txt = text;

	return parse_config(&source, "/boot/config.txt");
}

static const struct entry *entry_under(const char *filter)
{
	return config_of(format_text("[%s]\ndtoverlay=wg12864i\n", filter))->entries;
}

TEST_F(fake, each_model_reads_the_lines_under_its_own_filters)
{
	for_each_model(model) {
		struct strings passed = {};
		char *filters = strdup(FILTERS);

		for (const char *filter; (filter = strsep(&filters, " "));)
			if (is_in_force(entry_under(filter)))
				add_string(&passed, filter);
		EXPECT_STREQ(model->filters, join_strings(&passed, " ")) TH_LOG("%s", model->name);
	}
}

TEST_F(fake, only_a_model_filter_on_a_known_pi_is_judged)
{
	static const char *const others[] = {
		"EDID=VSC-TD2220", "0x12345678", "gpio4=1", "board-type=0x14", "tryboot",
		"partition=62", "boot_partition=1",
	};

	fake_model("4 Model B Rev 1.4");
	EXPECT_FALSE(entry_under("pi4")->line->filters.unsure);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		const struct entry *entry = entry_under(others[i]);

		EXPECT_TRUE(is_in_force(entry) && entry->line->filters.unsure)
			TH_LOG("%s", others[i]);
	}

	fake_file(FAKE_TREE "/model", "Radxa ROCK Pi 4B");
	EXPECT_TRUE(is_in_force(entry_under("pi5")) && entry_under("pi5")->line->filters.unsure);
}

/* The GPIOs that a display cannot have, for a reason that has @words in it */
static char *refused_gpios(const char *config, const char *words)
{
	struct strings gpios = {};

	for (int gpio = 0; gpio <= 27; gpio++)
		if (strstr(find_other_use(config_of(config), "lcd", gpio) ?: "", words))
			add_printf(&gpios, "%d", gpio);

	return join_strings(&gpios, " ");
}

TEST_F(fake, only_the_first_a_and_b_lack_the_pins_after_26)
{
	for_each_model(model) {
		EXPECT_STREQ(model->has_26_pins ? "0 1 5 6 12 13 16 19 20 21 26" : "",
			     refused_gpios("", "26-pin header")) TH_LOG("%s", model->name);
	}
}

TEST(each_header_pin_has_its_gpio)
{
	/* From pin 1, as the header is numbered. A dash is a supply or a ground. */
	char *header = strdup("- - 2 - 3 - 4 14 - 15 17 18 27 - 22 23 - 24 10 - "
			      "9 25 11 8 - 7 0 1 5 - 6 12 13 - 19 16 26 20 - 21");

	for (int pin = 1; pin <= 40; pin++) {
		const char *error, *wanted = strsep(&header, " ");
		int gpio = parse_gpio(format_text("pin %d", pin), &error);

		EXPECT_STREQ(wanted, error ? "-" : format_text("%d", gpio)) TH_LOG("pin %d", pin);
		if (!error)
			EXPECT_EQ(pin, header_pin_of(gpio));
	}
}

TEST(gpio_0_to_8_are_high_at_boot)
{
	for (int gpio = 0; gpio <= 27; gpio++) {
		EXPECT_EQ(gpio < 9, is_pulled_up(gpio))
			TH_LOG("GPIO %d", gpio);
	}
}

TEST_F(fake, a_bus_has_its_gpios_only_while_config_txt_switches_it_on)
{
	static const char *const switches[][2] = {
		{ "dtparam=i2c", "2 3" }, { "dtparam=i2c_arm", "2 3" }, { "dtparam=i2c1", "2 3" },
		{ "dtparam=spi", "7 8 9 10 11" }, { "dtparam=i2s", "18 19 20 21" },
		{ "dtparam=uart0", "14 15" }, { "enable_uart", "14 15" },
		{ "dtparam=audio", "" }, { "dtparam=i2c_arm_baudrate", "" },
	};
	static const char *const values[][2] = {
		{ "on", "off" }, { "1", "0" }, { "y", "n" }, { "yes", "no" }, { "true", "false" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		for (size_t value = 0; value < 2 * ARRAY_SIZE(values); value++) {
			char *line = format_text("%s=%s\n", switches[i][0],
						 values[value / 2][value % 2]);

			EXPECT_STREQ(value % 2 ? "" : switches[i][1], refused_gpios(line, "GPIO"))
				TH_LOG("%s", line);
		}
	}
}

TEST_F(fake, the_pinmux_overrules_config_txt_in_either_of_its_formats)
{
	static const char *const controllers[] = {
		"3f200000.gpio-pinctrl-bcm2835", "fe200000.gpio-pinctrl-bcm2711",
		"1f000d0000.gpio-pinctrl-rp1",
	};

	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		char *path = format_text("/sys/kernel/debug/pinctrl/%s/pinmux-pins",
					 controllers[i]);

		fake_file(path, "pin 4 (gpio4): onewire (GPIO UNCLAIMED) function in group gpio4\n"
			  "pin 5 (gpio5): device onewire function in group gpio5\n"
			  "pin 12 (gpio12): lcd (GPIO UNCLAIMED) function alt0 group gpio12\n"
			  "pin 13 (gpio13): device lcd function alt0 group gpio13\n"
			  "pin 18 (gpio18): (MUX UNCLAIMED) (GPIO UNCLAIMED)\n"
			  "pin 19 (gpio19): (MUX UNCLAIMED) pinctrl-bcm2711:531\n"
			  "pin 20 (gpio20): UNCLAIMED\n"
			  "pin 21 (gpio21): GPIO pinctrl-bcm2711:533\n");
		EXPECT_STREQ("4 5", refused_gpios("dtparam=i2s=on\n", "GPIO"));
		EXPECT_STREQ("4 5", refused_gpios("", "used by onewire"));
		ASSERT_EQ(0, unlink(format_text("%s%s", fake_root, path)));
	}
}

static void check_bus(const void *overlay)
{
	check_i2c_config(config_of(""), overlay, NULL, false);
}

TEST_F(fake, each_model_has_its_own_further_i2c_buses)
{
	/* The default pins of the stock overlays i2c3 to i2c6, i2c2-pi5 and i2c3-pi5 */
	static const u32 pi4[7] = { [3] = 3 << 4, [4] = 3 << 8, [5] = 3 << 12, [6] = 3 << 22 };
	static const u32 pi5[7] = { [2] = 3 << 4, [3] = 3 << 6 };

	for (int bus = 2; bus <= 6; bus++) {
		struct overlay overlay;

		/* An alias is not enough: on an older Pi, i2c2 is the HDMI's. */
		fake_file(format_text(FAKE_TREE "/aliases/i2c%d", bus), "");
		ASSERT_TRUE(overlay_open(&overlay, format_text("gpiolcd-backpack,i2c%d", bus)));
		for_each_model(model) {
			u32 gpios = starts_with(model->filters, "pi4") ? pi4[bus] :
				    starts_with(model->filters, "pi5") ? pi5[bus] : 0;
			const char *said = talk_to(check_bus, &overlay, "");

			EXPECT_EQ(gpios, gpios_of_overlay(&overlay))
				TH_LOG("i2c%d of %s", bus, model->name);
			EXPECT_TRUE(gpios ? !strcmp(said, "status 0") : !!strstr(said, "no bus"))
				TH_LOG("i2c%d of %s: %s", bus, model->name, said);
		}
	}
}

/* @list is what "dtoverlay -l" prints. Returns what became of the display called "lcd". */
static const char *removal_from(const char *list)
{
	const char *refusal;

	fake_file("/removed", "");
	fake_file("/bin/dtoverlay",
		  format_text("#!/bin/sh\n[ $1 != -l ] || echo '%s'\n"
			      "[ $1 != -r ] || printf 'removed %%s' $2 >'%s/removed'\n",
			      list, fake_root));
	refusal = remove_at_once("lcd");

	return format_text("%s%s", read_file(format_text("%s/removed", fake_root), NULL),
			   !refusal ? "" : strstr(refusal, "PWM") ? "kept" : refusal);
}

TEST_F(fake, only_a_pi_5_keeps_a_display_that_has_the_pwm)
{
	for_each_model(model) {
		EXPECT_STREQ(starts_with(model->filters, "pi5") ? "kept" : "removed 0",
			     removal_from("0:  pg12232  node=lcd")) TH_LOG("%s", model->name);
	}
}

/* To remove an overlay, dtoverlay also removes those after it, but not those before it. */
TEST_F(fake, a_pi_5_keeps_a_display_only_if_a_later_overlay_may_have_the_pwm)
{
	static const struct {
		const char *line;
		bool may_have_pwm;
	} others[] = {
		{ "dtparam  pwm=on", true }, { "dtparam  cooling_fan=on", true },
		{ "dtparam  i2c_arm=on" }, { "dtparam  spi=on" },
		{ "pwm-2chan", true }, { "i2c-fan", true }, { "an-unknown-one", true },
		{ "i2c3" }, { "i2c2-pi5" },
		{ "pg12232", true }, { "pg12232  ext_cl=true" },
		{ "wg12864i  fb=2 bl_pwm=true", true }, { "wg12864i  pin_bl=4" },
		{ "wg12864i  from_another_release=1", true },
	};

	fake_model("5 Model B Rev 1.0");
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		const char *other = others[i].line;

		EXPECT_STREQ(others[i].may_have_pwm ? "kept" : "removed 0",
			     removal_from(format_text("0:  wp1602d  node=lcd\n1:  %s", other)))
			TH_LOG("%s", other);
		EXPECT_STREQ("removed 1",
			     removal_from(format_text("0:  %s\n1:  wp1602d  node=lcd", other)))
			TH_LOG("%s", other);
	}
}

TEST_HARNESS_MAIN
