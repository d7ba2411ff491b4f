// SPDX-License-Identifier: GPL-2.0-only
/* Graphic modules with a Sitronix ST7920, on its parallel or its serial bus. */

#include <linux/bitrev.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "fb/fb.h"
#include "fb/plan/plan_words.h"

/* In both instruction sets. One function set may change only one of its three bits. */
#define ST7920_FUNCTION		0x20
#define   ST7920_GRAPHICS	BIT(1)
#define   ST7920_EXTENDED	BIT(2)
#define   ST7920_8BIT		BIT(4)

/* The basic set */
#define ST7920_CLEAR_TEXT	0x01
#define ST7920_ENTRY		0x04
#define   ST7920_INCREMENT	BIT(1)
#define ST7920_CONTROL		0x08
#define   ST7920_ON		BIT(2)
#define ST7920_TEXT_ADDRESS	0x80

/* The extended set */
#define ST7920_SELECT		0x02
#define   ST7920_SELECT_SCROLL	BIT(0)
#define ST7920_SCROLL		0x40
#define ST7920_ADDRESS		0x80

/* The sheet's 72 us and 1.6 ms at 540 kHz, and its waits during a start */
#define ST7920_BUSY_CLOCKS	39
#define ST7920_CLEAR_CLOCKS	864
#define ST7920_FIRST_SET_NS	(110 * NSEC_PER_USEC)
#define ST7920_FIRST_CLEAR_NS	(10 * NSEC_PER_MSEC)

/*
 * Real chips are quicker than their sheet. Klipper allows a serial byte 20 us, and 45 us
 * if a start byte comes before it. A start byte adds half the time again, so this covers both.
 */
#define ST7920_FAST_BUSY_NS	(31 * NSEC_PER_USEC)

/**
 * struct st7920 - a module, and what its chip holds
 * @panel: the module
 * @osc_khz: the slowest oscillator to allow for
 * @busy_ns: the busy time, at that frequency, of any byte but a clear
 * @configured: the chip is in step, and in the extended set with graphics on
 * @on: the display is wanted on
 * @words: what its RAM holds
 */
struct st7920 {
	struct gpiolcd_panel panel;
	u32 osc_khz;
	u32 busy_ns;
	bool configured;
	bool on;
	struct gpiolcd_words words;
};

/*
 * The sheet's times at 2.7 V, which are longer than those at 5 V. It asks for 40 ms after
 * power-on, and a reset of 10 us. It gives no wait after a reset, so we wait as long as after
 * power-on.
 */
static const struct gpiolcd_timing st7920_timing = {
	.cycle = 1800,
	.pulse = 320,
	.address_setup = 10,
	.address_hold = 20,
	.data_setup = 40,
	.data_hold = 20,
	.read_delay = 260,
	.power_on = 50 * NSEC_PER_MSEC,
	.reset_pulse = NSEC_PER_MSEC,
	.reset_recovery = 50 * NSEC_PER_MSEC,
};

static struct st7920 *to_st7920(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct st7920, panel);
}

static struct st7920 *words_to_st7920(struct gpiolcd_words *words)
{
	return container_of(words, struct st7920, words);
}

static void st7920_slow_command(struct st7920 *st, u8 command, u32 busy_ns)
{
	gpiolcd_bus_write(st->panel.bus, 1, false, command, busy_ns);
}

static void st7920_command(struct st7920 *st, u8 command)
{
	st7920_slow_command(st, command, st->busy_ns);
}

static void st7920_data(struct st7920 *st, u8 byte)
{
	gpiolcd_bus_write(st->panel.bus, 1, true, byte, st->busy_ns);
}

static void st7920_function(struct st7920 *st, u8 bits)
{
	if (gpiolcd_bus_width(st->panel.bus) == 8)
		bits |= ST7920_8BIT;
	st7920_command(st, ST7920_FUNCTION | bits);
}

/*
 * Brings the chip to the bus's width from 8-bit mode, 4-bit mode or half a byte.
 *
 * The sheet gives no way, so this follows the HD44780's: go to 8 bits, and then to 4.
 * On four lines the halves are paired so that a chip in step sees 0x36, which changes
 * only its width. It then sees each filler alone. A 6 is best for a chip that was out of
 * step, but is a scroll address while scrolling is enabled; a 3 then changes nothing.
 */
static void st7920_resync(struct st7920 *st)
{
	const u8 filler = st->words.start ? 0x30 : 0x60;
	const u8 on_four_lines[] = { 0x30, 0x60, filler, 0x30, filler, 0x30, 0x20 };
	u32 ns = max_t(u32, st->busy_ns, ST7920_FIRST_SET_NS);
	struct gpiolcd_bus *bus = st->panel.bus;
	unsigned int i;

	if (gpiolcd_bus_width(bus) == 4)
		for (i = 0; i < ARRAY_SIZE(on_four_lines); i++)
			gpiolcd_bus_write_once(bus, on_four_lines[i], ns);
	else
		for (i = 0; i < 3; i++)
			gpiolcd_bus_write_once(bus, ST7920_FUNCTION | ST7920_8BIT, ns);
}

/* The sheet does not say that an offset holds once scrolling is disabled, so it stays enabled. */
static void st7920_show(struct gpiolcd_words *words, unsigned int from, unsigned int to)
{
	struct st7920 *st = words_to_st7920(words);

	if (!from)
		st7920_command(st, ST7920_SELECT | ST7920_SELECT_SCROLL);
	st7920_command(st, ST7920_SCROLL | to);
	if (!to)
		st7920_command(st, ST7920_SELECT);
}

static void st7920_configure(struct gpiolcd_panel *panel, bool fresh)
{
	struct st7920 *st = to_st7920(panel);
	u32 clear_ns = DIV_ROUND_UP(ST7920_CLEAR_CLOCKS * NSEC_PER_MSEC, st->osc_khz);

	if (fresh)
		st->words.start = 0;

	st7920_resync(st);
	st7920_function(st, ST7920_GRAPHICS);
	if (!st->on)
		st7920_command(st, ST7920_CONTROL);

	/* Text is shown on top of the graphics, so it must be blank. */
	if (fresh)
		clear_ns = max_t(u32, clear_ns, ST7920_FIRST_CLEAR_NS);
	st7920_slow_command(st, ST7920_CLEAR_TEXT, clear_ns);
	st7920_command(st, ST7920_ENTRY | ST7920_INCREMENT);

	st7920_function(st, ST7920_EXTENDED);
	st7920_function(st, ST7920_EXTENDED | ST7920_GRAPHICS);
	st7920_show(&st->words, 0, st->words.start);

	st->configured = true;
	st->words.known = 0;
}

static void st7920_seek(struct gpiolcd_words *words, unsigned int row, unsigned int word)
{
	st7920_command(words_to_st7920(words), ST7920_ADDRESS | row);
	st7920_command(words_to_st7920(words), ST7920_ADDRESS | word);
}

/* A frame has the leftmost dot in bit 0, and the chip in bit 7. */
static void st7920_write_word(struct gpiolcd_words *words, __le16 word)
{
	struct st7920 *st = words_to_st7920(words);
	u16 dots = le16_to_cpu(word);

	st7920_data(st, bitrev8(dots));
	st7920_data(st, bitrev8(dots >> 8));
}

static void st7920_draw(struct gpiolcd_panel *panel, const void *frame)
{
	gpiolcd_words_flush(&to_st7920(panel)->words, frame);
}

/* On and off belong to the basic set. The graphics stay on meanwhile. */
static void st7920_switch_on(struct gpiolcd_panel *panel, bool on)
{
	struct st7920 *st = to_st7920(panel);

	st->on = on;
	if (!st->configured)
		return;

	st7920_function(st, ST7920_GRAPHICS);
	st7920_command(st, ST7920_CONTROL | (on ? ST7920_ON : 0));
	st7920_function(st, ST7920_EXTENDED | ST7920_GRAPHICS);
}

/* The first read after an address is a dummy. */
static u8 st7920_read_first_byte(struct st7920 *st)
{
	gpiolcd_bus_read(st->panel.bus, 1, true, st->busy_ns);

	return gpiolcd_bus_read(st->panel.bus, 1, true, st->busy_ns);
}

/*
 * A chip that has been reset is in the basic set, where the picture's address leads to the
 * text. Stuck data lines can pass for a blank picture, but not for a space in the text.
 */
static bool st7920_is_configured(struct st7920 *st)
{
	st7920_seek(&st->words, st->words.start, 0);
	if (st7920_read_first_byte(st) != bitrev8(le16_to_cpu(st->words.ram[st->words.start][0])))
		return false;

	st7920_function(st, ST7920_GRAPHICS);
	st7920_command(st, ST7920_TEXT_ADDRESS);
	if (st7920_read_first_byte(st) != ' ')
		return false;

	st7920_function(st, ST7920_EXTENDED | ST7920_GRAPHICS);

	return true;
}

static bool st7920_check(struct gpiolcd_panel *panel)
{
	struct st7920 *st = to_st7920(panel);

	st->configured = st7920_is_configured(st);

	return st->configured;
}

static void st7920_unprepare(struct gpiolcd_panel *panel)
{
	to_st7920(panel)->configured = false;
}

static const struct gpiolcd_panel_ops st7920_ops = {
	.unprepare = st7920_unprepare,
	.configure = st7920_configure,
	.draw = st7920_draw,
	.switch_on = st7920_switch_on,
	.check = st7920_check,
};

static int st7920_read_size(struct gpiolcd_glass *glass, struct device *dev)
{
	static const u32 heights[] = { GPIOLCD_SCANNED_ROWS, 2 * GPIOLCD_SCANNED_ROWS };
	const u32 scanned = GPIOLCD_ROW_WORDS * GPIOLCD_WORD_DOTS;
	int ret;

	ret = gpiolcd_property_choice(dev, "gpiolcd,height", heights, ARRAY_SIZE(heights),
				      &glass->height);
	if (ret)
		return ret;

	ret = gpiolcd_property_multiple(dev, "gpiolcd,width", GPIOLCD_WORD_DOTS, scanned,
					&glass->width);
	if (ret)
		return ret;

	if (glass->height > GPIOLCD_SCANNED_ROWS && glass->width != scanned / 2)
		return dev_err_probe(dev, -EINVAL,
				     "gpiolcd,width: takes only %u where gpiolcd,height is %u\n",
				     scanned / 2, glass->height);

	return 0;
}

static int st7920_probe(struct platform_device *pdev)
{
	struct gpiolcd_bus_config config = {
		.timing = &st7920_timing,
		.chips = 1,
		.nibbles = true,
		.has_busy_flag = true,
	};
	struct device *dev = &pdev->dev;
	const struct gpiolcd_glass *glass = device_get_match_data(dev);
	struct st7920 *st;
	int ret;

	if (!glass)
		return -ENODEV;

	st = devm_kzalloc(dev, sizeof(*st), GFP_KERNEL);
	if (!st)
		return -ENOMEM;

	st->panel.glass = *glass;
	ret = st7920_read_size(&st->panel.glass, dev);
	if (ret)
		return ret;

	st->osc_khz = 470;
	ret = gpiolcd_property_range(dev, "gpiolcd,oscillator-khz", 100, 2000, &st->osc_khz);
	if (ret)
		return ret;

	st->busy_ns = DIV_ROUND_UP(ST7920_BUSY_CLOCKS * NSEC_PER_MSEC, st->osc_khz);
	if (device_property_present(dev, "gpiolcd,spi") &&
	    device_property_read_bool(dev, "gpiolcd,fast"))
		st->busy_ns = min_t(u32, st->busy_ns, ST7920_FAST_BUSY_NS);

	st->words.seek = st7920_seek;
	st->words.write = st7920_write_word;
	st->words.show = st7920_show;
	st->words.width = st->panel.glass.width;
	st->words.height = st->panel.glass.height;
	st->panel.ops = &st7920_ops;
	st->panel.x_step = 1;
	st->panel.y_step = st->panel.glass.width;

	return devm_gpiolcd_fb_register(dev, &st->panel, &config);
}

static const struct gpiolcd_glass st7920_usual_glass = {
	.width = 128, .height = 64, .pitch_x_um = 520, .pitch_y_um = 520,
};

static const struct of_device_id st7920_of_match[] = {
	{ .compatible = "gpiolcd,st7920", .data = &st7920_usual_glass },
	{ .compatible = "gpiolcd,st7920-spi", .data = &st7920_usual_glass },
	{ }
};
MODULE_DEVICE_TABLE(of, st7920_of_match);

static struct platform_driver st7920_driver = {
	.driver = {
		.name = "gpiolcd-st7920",
		.of_match_table = st7920_of_match,
		.dev_groups = gpiolcd_fb_groups,
		.pm = pm_sleep_ptr(&gpiolcd_core_pm_ops),
	},
	.probe = st7920_probe,
	.shutdown = gpiolcd_core_shutdown,
};
module_platform_driver(st7920_driver);

MODULE_DESCRIPTION("ST7920 graphic modules on GPIO lines or SPI");
MODULE_LICENSE("GPL");
