// SPDX-License-Identifier: GPL-2.0-only
/* Character modules with an HD44780-type controller: the commands, and a shadow of the chip. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "charlcd/device.h"

#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY		0x04
#define   HD44780_INCREMENT	BIT(1)
#define HD44780_CONTROL		0x08
#define   HD44780_BLINK		BIT(0)
#define   HD44780_CURSOR	BIT(1)
#define   HD44780_ON		BIT(2)
#define HD44780_FUNCTION	0x20
#define   HD44780_TALL_FONT	BIT(2)
#define   HD44780_TWO_LINES	BIT(3)
#define   HD44780_8BIT		BIT(4)
#define HD44780_CGRAM		0x40
#define HD44780_DDRAM		0x80
#define   HD44780_LINE_2	0x40

/* The sheet's times at 270 kHz, in half periods: 37 us, 1.52 ms, and tADD after data */
#define HD44780_COMMAND_HALVES	20
#define HD44780_HOME_HALVES	822
#define HD44780_ADD_HALVES	3

/* The waits that follow the first two function sets of a start */
#define HD44780_FIRST_SET_NS	(4200 * NSEC_PER_USEC)
#define HD44780_SECOND_SET_NS	(110 * NSEC_PER_USEC)

/* Winstar's later OLED controllers take this long to clear. */
#define HD44780_SLOW_CLEAR_NS	(6200 * NSEC_PER_USEC)

#define HD44780_UNKNOWN		(-1)

/**
 * struct hd44780 - a module, and what its chip holds
 * @core: the display
 * @text: its size and ROM
 * @osc_khz: the slowest oscillator to allow for
 * @function: the last function set
 * @control: the last display control
 * @address: the command that would leave the address counter where it is
 * @codes: the code in each cell
 * @glyphs: each row of CGRAM
 */
struct hd44780 {
	struct gpiolcd_core core;
	struct gpiolcd_text text;
	u32 osc_khz;
	int function;
	int control;
	int address;
	s16 codes[GPIOLCD_MAX_CELLS];
	s16 glyphs[GPIOLCD_SLOTS][GPIOLCD_GLYPH_ROWS];
};

/* The supply needs 40 ms. */
static const struct gpiolcd_timing hd44780_timing = {
	.cycle = 500,
	.pulse = 230,
	.address_setup = 40,
	.address_hold = 10,
	.data_setup = 80,
	.data_hold = 10,
	.read_delay = 160,
	.power_on = 50 * NSEC_PER_MSEC,
};

static struct hd44780 *to_hd44780(struct gpiolcd_core *core)
{
	return container_of(core, struct hd44780, core);
}

static u32 hd44780_ns(const struct hd44780 *hd, u32 halves)
{
	return DIV_ROUND_UP(halves * (u32)(NSEC_PER_MSEC / 2), hd->osc_khz);
}

static void hd44780_command(struct hd44780 *hd, u8 command)
{
	gpiolcd_bus_write(hd->core.bus, 1, false, command, hd44780_ns(hd, HD44780_COMMAND_HALVES));
}

/* Sends @command unless it is the one last sent of its kind. */
static void hd44780_update(struct hd44780 *hd, int *last, u8 command)
{
	if (*last != command)
		hd44780_command(hd, command);
	*last = command;
}

static void hd44780_store(struct hd44780 *hd, u8 address, s16 *shadow, u8 byte)
{
	if (*shadow == byte)
		return;

	hd44780_update(hd, &hd->address, address);
	gpiolcd_bus_write(hd->core.bus, 1, true, byte,
			  hd44780_ns(hd, HD44780_COMMAND_HALVES + HD44780_ADD_HALVES));
	*shadow = byte;

	/* The counter wraps within CGRAM; it does not run on into DDRAM. */
	hd->address = address + 1 == HD44780_DDRAM ? HD44780_UNKNOWN : address + 1;
}

/*
 * Brings the chip to a known bus width from 8-bit mode, 4-bit mode or half a
 * byte. The first strobe may complete any command, even a slow one.
 *
 * The sheet's sequence passes through one-line mode, which would flash a lit
 * display. A heal therefore pairs the nibbles so that a chip that was in step
 * sees only two-line function sets and DDRAM addresses.
 */
static void hd44780_resync(struct hd44780 *hd, bool lit)
{
	const u8 set = HD44780_FUNCTION | HD44780_8BIT | (lit ? HD44780_TWO_LINES : 0);
	const u8 filler = HD44780_DDRAM | HD44780_TWO_LINES;
	u32 command_ns = hd44780_ns(hd, HD44780_COMMAND_HALVES + HD44780_ADD_HALVES);
	struct gpiolcd_bus *bus = hd->core.bus;

	gpiolcd_bus_write_once(bus, set, max_t(u32, HD44780_FIRST_SET_NS,
					       hd44780_ns(hd, HD44780_HOME_HALVES)));
	if (lit) {
		gpiolcd_bus_write_once(bus, filler, command_ns);
		gpiolcd_bus_write_once(bus, filler, command_ns);
	}
	gpiolcd_bus_write_once(bus, set, max_t(u32, HD44780_SECOND_SET_NS, command_ns));
	if (lit)
		gpiolcd_bus_write_once(bus, filler, command_ns);
	gpiolcd_bus_write_once(bus, set, command_ns);

	if (gpiolcd_bus_width(bus) == 4)
		gpiolcd_bus_write_once(bus, HD44780_FUNCTION, command_ns);

	hd->function = HD44780_UNKNOWN;
	hd->control = HD44780_UNKNOWN;
	memset(hd->codes, HD44780_UNKNOWN, sizeof(hd->codes));
	memset(hd->glyphs, HD44780_UNKNOWN, sizeof(hd->glyphs));
}

/* Undoes any display shift or entry mode. A start also blanks the display. */
static void hd44780_rewind(struct hd44780 *hd, bool start)
{
	u32 ns = hd44780_ns(hd, HD44780_HOME_HALVES);
	unsigned int cell;

	if (start) {
		hd44780_update(hd, &hd->control, HD44780_CONTROL);
		for (cell = 0; cell < GPIOLCD_MAX_CELLS; cell++)
			hd->codes[cell] = ' ';
		ns = max_t(u32, ns, HD44780_SLOW_CLEAR_NS);
	}

	gpiolcd_bus_write(hd->core.bus, 1, false, start ? HD44780_CLEAR : HD44780_HOME, ns);
	hd44780_command(hd, HD44780_ENTRY | HD44780_INCREMENT);
	hd->address = HD44780_DDRAM;
}

/* Rows 2 and 3 are the continuations of lines 1 and 2. */
static u8 hd44780_cell_address(const struct hd44780 *hd, unsigned int cell)
{
	unsigned int row = cell / hd->text.columns, column = cell % hd->text.columns;

	return HD44780_DDRAM + row % 2 * HD44780_LINE_2 + row / 2 * hd->text.columns + column;
}

static bool hd44780_cell_exists(const struct hd44780 *hd, unsigned int cell)
{
	return (hd->function & HD44780_TWO_LINES) || !(cell / hd->text.columns % 2);
}

static bool in_slots(int code, unsigned long slots)
{
	return code >= 0 && code < GPIOLCD_SLOT_CODES && (slots & BIT(code % GPIOLCD_SLOTS));
}

/* Writes the cells, but for those that wait for a slot of @stale to be redefined. */
static void hd44780_write_cells(struct hd44780 *hd, const struct gpiolcd_picture *picture,
				unsigned long stale)
{
	unsigned int cell;

	for (cell = 0; cell < hd->text.rows * hd->text.columns; cell++) {
		u8 code = picture->codes[cell];

		if (in_slots(code, stale)) {
			/* Only a user's own glyph is redefined while it is in view. */
			if (!in_slots(hd->codes[cell], stale) ||
			    (code == hd->codes[cell] && in_slots(code, picture->user_slots)))
				continue;
			code = ' ';
		}

		if (hd44780_cell_exists(hd, cell))
			hd44780_store(hd, hd44780_cell_address(hd, cell), &hd->codes[cell], code);
	}
}

static void hd44780_draw(struct hd44780 *hd, const struct gpiolcd_picture *picture)
{
	unsigned long stale = 0;
	unsigned int slot, row;

	for_each_set_bit(slot, &picture->slots, GPIOLCD_SLOTS)
		for (row = 0; row < GPIOLCD_GLYPH_ROWS; row++)
			if (hd->glyphs[slot][row] != picture->glyphs[slot][row])
				stale |= BIT(slot);

	hd44780_write_cells(hd, picture, stale);
	if (!stale)
		return;

	for_each_set_bit(slot, &stale, GPIOLCD_SLOTS)
		for (row = 0; row < GPIOLCD_GLYPH_ROWS; row++)
			hd44780_store(hd, HD44780_CGRAM + slot * GPIOLCD_GLYPH_ROWS + row,
				      &hd->glyphs[slot][row], picture->glyphs[slot][row]);
	hd44780_write_cells(hd, picture, 0);
}

static void hd44780_flush(struct gpiolcd_core *core, enum gpiolcd_flush how)
{
	struct hd44780 *hd = to_hd44780(core);
	struct gpiolcd_picture picture;
	u8 function = HD44780_FUNCTION, control = HD44780_CONTROL;

	gpiolcd_charlcd_render(core, &picture);

	if (gpiolcd_bus_width(core->bus) == 8)
		function |= HD44780_8BIT;
	if (picture.flags & GPIOLCD_TWO_LINES)
		function |= HD44780_TWO_LINES;
	if (picture.flags & GPIOLCD_TALL_FONT)
		function |= HD44780_TALL_FONT;
	if (picture.flags & GPIOLCD_DISPLAY)
		control |= HD44780_ON;

	if (how != GPIOLCD_FLUSH_CHANGES) {
		hd44780_resync(hd, how == GPIOLCD_FLUSH_HEAL);
	} else if ((function ^ hd->function) & HD44780_TWO_LINES) {
		/* The two modes address DDRAM differently. */
		memset(hd->codes, HD44780_UNKNOWN, sizeof(hd->codes));
		hd->address = HD44780_UNKNOWN;
	}
	hd44780_update(hd, &hd->function, function);
	if (how != GPIOLCD_FLUSH_CHANGES)
		hd44780_rewind(hd, how == GPIOLCD_FLUSH_START);

	hd44780_draw(hd, &picture);

	if (picture.cursor >= 0 && hd44780_cell_exists(hd, picture.cursor)) {
		if (picture.flags & GPIOLCD_CURSOR)
			control |= HD44780_CURSOR;
		if (picture.flags & GPIOLCD_BLINK)
			control |= HD44780_BLINK;
	}
	if (control & (HD44780_CURSOR | HD44780_BLINK))
		hd44780_update(hd, &hd->address, hd44780_cell_address(hd, picture.cursor));
	hd44780_update(hd, &hd->control, control);

	gpiolcd_core_light(core, picture.flags & GPIOLCD_BACKLIGHT);
}

static void hd44780_stop(struct gpiolcd_core *core)
{
	hd44780_command(to_hd44780(core), HD44780_CONTROL);
}

static const struct gpiolcd_core_ops hd44780_ops = {
	.flush = hd44780_flush,
	.stop = hd44780_stop,
};

static int hd44780_probe(struct platform_device *pdev)
{
	struct gpiolcd_bus_config config = {
		.timing = &hd44780_timing,
		.chips = 1,
		.nibbles = true,
		.has_busy_flag = true,
	};
	struct device *dev = &pdev->dev;
	const struct gpiolcd_text *text = device_get_match_data(dev);
	struct hd44780 *hd;
	int ret;

	if (!text)
		return -ENODEV;

	hd = devm_kzalloc(dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;

	hd->text = *text;
	hd->osc_khz = 190;
	ret = gpiolcd_property_range(dev, "gpiolcd,oscillator-khz", 50, 500, &hd->osc_khz);
	if (ret)
		return ret;

	config.after_busy = hd44780_ns(hd, HD44780_ADD_HALVES);
	gpiolcd_core_init(&hd->core, &hd44780_ops);

	return devm_gpiolcd_charlcd_register(&hd->core, dev, &hd->text, &config);
}

/* charlcd has just written its last message, and the chip can safely go on showing it. */
static void hd44780_shutdown(struct platform_device *pdev)
{
	gpiolcd_core_freeze(platform_get_drvdata(pdev));
}

static const struct gpiolcd_text wp1602d = {
	.columns = 16, .rows = 2, .rom = GPIOLCD_ROM_CYRILLIC,
};

static const struct of_device_id hd44780_of_match[] = {
	{ .compatible = "winstar,wp1602d", .data = &wp1602d },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_of_match);

static struct platform_driver hd44780_driver = {
	.driver = {
		.name = "gpiolcd-hd44780",
		.of_match_table = hd44780_of_match,
		.dev_groups = gpiolcd_charlcd_groups,
		.pm = pm_sleep_ptr(&gpiolcd_core_pm_ops),
	},
	.probe = hd44780_probe,
	.shutdown = hd44780_shutdown,
};
module_platform_driver(hd44780_driver);

MODULE_DESCRIPTION("HD44780-type character modules on GPIO lines");
MODULE_LICENSE("GPL");
