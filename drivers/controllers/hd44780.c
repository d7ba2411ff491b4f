// SPDX-License-Identifier: GPL-2.0-only
/* Character modules with HD44780-type controllers: the commands, and a shadow of each chip. */

#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "text/device.h"

#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY		0x04
#define   HD44780_INCREMENT	BIT(1)
#define HD44780_CONTROL		0x08
#define   HD44780_BLINK		BIT(0)
#define   HD44780_CURSOR	BIT(1)
#define   HD44780_ON		BIT(2)
#define HD44780_CURSOR_RIGHT	0x14
#define HD44780_FUNCTION	0x20
#define   HD44780_TALL_FONT	BIT(2)
#define   HD44780_TWO_LINES	BIT(3)
#define   HD44780_8BIT		BIT(4)
#define HD44780_CGRAM		0x40
#define HD44780_DDRAM		0x80
#define   HD44780_LINE_2	0x40

/* In the status, below the busy flag */
#define HD44780_COUNTER		GENMASK(6, 0)

/* What Winstar's OLED controller adds: a font in the function set, and a converter */
#define   WS0010_RUSSIAN	BIT(1)
#define WS0010_MODE		0x13
#define   WS0010_POWER_ON	BIT(2)
#define WS0010_RESYNC_ZEROS	5
#define WS0010_POWER_ON_NS	(500 * NSEC_PER_MSEC)

/* The sheet's times at 270 kHz, in half periods: 37 us, 1.52 ms, and tADD after data */
#define HD44780_COMMAND_HALVES	20
#define HD44780_HOME_HALVES	822
#define HD44780_ADD_HALVES	3

/* The waits that follow the first two function sets of a start */
#define HD44780_FIRST_SET_NS	(4200 * NSEC_PER_USEC)
#define HD44780_SECOND_SET_NS	(110 * NSEC_PER_USEC)

/* Winstar's OLED controllers take this long to clear. */
#define HD44780_SLOW_CLEAR_NS	(6200 * NSEC_PER_USEC)

#define HD44780_MAX_CHIPS	2
#define HD44780_CHIP_CELLS	(2 * GPIOLCD_LINE_LENGTH)
#define HD44780_SPLIT_COLUMNS	16
#define HD44780_UNKNOWN		(-1)

/**
 * struct hd44780_model - what a compatible stands for
 * @text: its size and ROM, unless the device tree says otherwise
 * @splits_16x1: a 16x1 has its right half on the chip's second line
 */
struct hd44780_model {
	struct gpiolcd_text text;
	bool splits_16x1;
};

/**
 * struct hd44780_chip - what a chip holds, or HD44780_UNKNOWN
 * @control: the last display control
 * @address: the command that would leave the address counter where it is
 * @codes: the code in each of its cells
 */
struct hd44780_chip {
	int control;
	int address;
	s16 codes[HD44780_CHIP_CELLS];
};

/**
 * struct hd44780 - a module
 * @core: the display
 * @text: its size and ROM
 * @timing: its bus times
 * @osc_khz: the slowest oscillator to allow for
 * @is_ws0010: it is one of Winstar's OLEDs
 * @is_split: it is a 16x1 that is wired as an 8x2
 * @chips: number of chips; a 40x4 has two
 * @cells: the cells that each one shows
 * @chip: what each holds
 * @function: the last function set, which all chips get together
 * @glyphs: each row of CGRAM, likewise
 */
struct hd44780 {
	struct gpiolcd_core core;
	struct gpiolcd_text text;
	struct gpiolcd_timing timing;
	u32 osc_khz;
	bool is_ws0010;
	bool is_split;
	unsigned int chips;
	unsigned int cells;
	struct hd44780_chip chip[HD44780_MAX_CHIPS];
	int function;
	s16 glyphs[GPIOLCD_SLOTS][GPIOLCD_GLYPH_ROWS];
};

/* The strictest of the HD44780U at 3 V, the WH1602B and the WS0010. The supply needs 40 ms. */
static const struct gpiolcd_timing hd44780_timing = {
	.cycle = 1200,
	.pulse = 450,
	.address_setup = 60,
	.address_hold = 20,
	.data_setup = 195,
	.data_hold = 20,
	.read_delay = 360,
	.power_on = 50 * NSEC_PER_MSEC,
};

static struct hd44780 *to_hd44780(struct gpiolcd_core *core)
{
	return container_of(core, struct hd44780, core);
}

static unsigned int hd44780_all(const struct hd44780 *hd)
{
	return BIT(hd->chips) - 1;
}

static u32 hd44780_ns(const struct hd44780 *hd, u32 halves)
{
	return DIV_ROUND_UP(halves * (u32)(NSEC_PER_MSEC / 2), hd->osc_khz);
}

static void hd44780_slow_command(struct hd44780 *hd, unsigned int chips, u8 command, u32 busy_ns)
{
	gpiolcd_bus_write(hd->core.bus, chips, false, command, busy_ns);
}

static void hd44780_command(struct hd44780 *hd, unsigned int chips, u8 command)
{
	hd44780_slow_command(hd, chips, command, hd44780_ns(hd, HD44780_COMMAND_HALVES));
}

static void hd44780_data(struct hd44780 *hd, unsigned int chips, u8 byte)
{
	gpiolcd_bus_write(hd->core.bus, chips, true, byte,
			  hd44780_ns(hd, HD44780_COMMAND_HALVES + HD44780_ADD_HALVES));
}

/* Sends @command unless it is the one last sent of its kind. */
static void hd44780_update(struct hd44780 *hd, unsigned int chips, int *last, u8 command)
{
	if (*last != command)
		hd44780_command(hd, chips, command);
	*last = command;
}

/* Writes a byte to DDRAM or CGRAM in the chips of a mask. */
static void hd44780_store(struct hd44780 *hd, unsigned int chips, u8 address, u8 byte)
{
	unsigned int elsewhere = 0, i;

	for (i = 0; i < hd->chips; i++) {
		if (!(chips & BIT(i)))
			continue;
		if (hd->chip[i].address != address)
			elsewhere |= BIT(i);

		/* The counter wraps within CGRAM; it does not run on into DDRAM. */
		hd->chip[i].address = address + 1 == HD44780_DDRAM ? HD44780_UNKNOWN : address + 1;
	}

	hd44780_command(hd, elsewhere, address);
	hd44780_data(hd, chips, byte);
}

/*
 * Brings the chips to a known bus width from 8-bit mode, 4-bit mode or half a
 * byte. The first strobe may complete any command, even a slow one.
 *
 * The sheet's sequence passes through one-line mode, which would flash a lit
 * display. A heal therefore pairs the nibbles so that a chip that was in step
 * sees only two-line function sets and DDRAM addresses.
 */
static void hd44780_resync(struct hd44780 *hd, u8 function, bool lit)
{
	const u8 set = HD44780_FUNCTION | HD44780_8BIT | (lit ? function : 0);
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
}

/*
 * A WS0010 on four lines has its own way: five zeros leave it waiting for the low half
 * of a byte. The 2 that follows is then "home", or in 8-bit mode the change to 4 bits.
 * The sheet does not say what a sixth zero does, and the last command may have ended in
 * one, so something else goes first.
 */
static void ws0010_resync(struct hd44780 *hd)
{
	u32 ns = max_t(u32, HD44780_FIRST_SET_NS, hd44780_ns(hd, HD44780_HOME_HALVES));
	unsigned int i;

	gpiolcd_bus_write_once(hd->core.bus, HD44780_CGRAM, ns);
	for (i = 0; i < WS0010_RESYNC_ZEROS; i++)
		gpiolcd_bus_write_once(hd->core.bus, 0, hd44780_ns(hd, 2 * HD44780_COMMAND_HALVES));
	gpiolcd_bus_write_once(hd->core.bus, HD44780_FUNCTION, ns);
}

static void hd44780_forget_cells(struct hd44780 *hd, s16 code)
{
	unsigned int i, cell;

	for (i = 0; i < hd->chips; i++) {
		hd->chip[i].address = HD44780_UNKNOWN;
		for (cell = 0; cell < hd->cells; cell++)
			hd->chip[i].codes[cell] = code;
	}
}

static bool hd44780_has_spare_cell(const struct hd44780 *hd)
{
	return hd->cells < HD44780_CHIP_CELLS;
}

/* The cell that a check reads: the last of all if that is out of view, or else of line 1 */
static u8 hd44780_check_address(const struct hd44780 *hd)
{
	if (!hd44780_has_spare_cell(hd))
		return HD44780_DDRAM + GPIOLCD_LINE_LENGTH - 1;
	if (hd->function & HD44780_TWO_LINES)
		return HD44780_DDRAM + HD44780_LINE_2 + GPIOLCD_LINE_LENGTH - 1;

	return HD44780_DDRAM + HD44780_CHIP_CELLS - 1;
}

/*
 * Kept in that cell if it is out of view, until a reset clears it. It is the inverse of its
 * address, so that reading both back tries each data line at both levels.
 */
static u8 hd44780_signature(const struct hd44780 *hd)
{
	return ~hd44780_check_address(hd);
}

static void hd44780_write_signature(struct hd44780 *hd)
{
	if (hd44780_has_spare_cell(hd) && gpiolcd_bus_can_read(hd->core.bus))
		hd44780_store(hd, hd44780_all(hd), hd44780_check_address(hd),
			      hd44780_signature(hd));
}

/* Rewrites every setting but the display control. A start also blanks the display. */
static void hd44780_configure(struct hd44780 *hd, u8 function, bool start)
{
	u32 home_ns = hd44780_ns(hd, HD44780_HOME_HALVES);
	unsigned int all = hd44780_all(hd), i;

	if (hd->is_ws0010 && gpiolcd_bus_width(hd->core.bus) == 4)
		ws0010_resync(hd);
	else
		hd44780_resync(hd, function, !start);

	hd44780_command(hd, all, function);
	if (start)
		hd44780_command(hd, all, HD44780_CONTROL);
	if (hd->is_ws0010)
		hd44780_command(hd, all, WS0010_MODE | WS0010_POWER_ON);

	/* Clear and Home both zero the address and the shift, but a WS0010's Clear may not. */
	if (start)
		hd44780_slow_command(hd, all, HD44780_CLEAR,
				     max_t(u32, home_ns, HD44780_SLOW_CLEAR_NS));
	if (!start || hd->is_ws0010)
		hd44780_slow_command(hd, all, HD44780_HOME, home_ns);
	hd44780_command(hd, all, HD44780_ENTRY | HD44780_INCREMENT);

	hd->function = function;
	memset(hd->glyphs, HD44780_UNKNOWN, sizeof(hd->glyphs));
	hd44780_forget_cells(hd, start ? ' ' : HD44780_UNKNOWN);
	for (i = 0; i < hd->chips; i++) {
		hd->chip[i].control = HD44780_UNKNOWN;
		hd->chip[i].address = HD44780_DDRAM;
	}
}

/*
 * The address of one of a chip's cells, or -1 if its line is not being scanned. Rows 2
 * and 3 are the continuations of lines 1 and 2, and a split 16x1 is two rows of 8.
 */
static int hd44780_cell_address(const struct hd44780 *hd, unsigned int cell)
{
	unsigned int columns = hd->is_split ? hd->text.columns / 2 : hd->text.columns;
	unsigned int row = cell / columns, line = row % 2;

	if (line && !(hd->function & HD44780_TWO_LINES))
		return -1;

	return HD44780_DDRAM + line * HD44780_LINE_2 + row / 2 * columns + cell % columns;
}

static bool hd44780_in_slots(int code, unsigned long slots)
{
	return code >= 0 && code < GPIOLCD_SLOT_CODES && (slots & BIT(code % GPIOLCD_SLOTS));
}

/*
 * What a cell that shows @shown should show for now, while the @stale slots still hold
 * their old glyphs. Only a user's own glyph is redefined while it is in view.
 */
static int hd44780_interim_code(const struct gpiolcd_picture *picture, unsigned long stale,
				int shown, u8 wanted)
{
	if (!hd44780_in_slots(wanted, stale))
		return wanted;
	if (!hd44780_in_slots(shown, stale))
		return shown;
	if (shown == wanted && hd44780_in_slots(wanted, picture->user_slots))
		return shown;

	return ' ';
}

/* Writes a chip's first wrong cell from @cell on. Returns the cell after that one. */
static unsigned int hd44780_write_next(struct hd44780 *hd, const struct gpiolcd_picture *picture,
				       unsigned long stale, unsigned int index, unsigned int cell)
{
	const u8 *wanted = picture->codes + index * hd->cells;
	s16 *shown = hd->chip[index].codes;

	for (; cell < hd->cells; cell++) {
		int code = hd44780_interim_code(picture, stale, shown[cell], wanted[cell]);
		int address = hd44780_cell_address(hd, cell);

		if (code != shown[cell] && address >= 0) {
			hd44780_store(hd, BIT(index), address, code);
			shown[cell] = code;
			return cell + 1;
		}
	}

	return cell;
}

/* The chips take turns, so that one's busy time is free for the other. */
static void hd44780_write_cells(struct hd44780 *hd, const struct gpiolcd_picture *picture,
				unsigned long stale)
{
	unsigned int next[HD44780_MAX_CHIPS] = {}, turn, i;

	for (turn = 0; turn < hd->cells; turn++)
		for (i = 0; i < hd->chips; i++)
			next[i] = hd44780_write_next(hd, picture, stale, i, next[i]);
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

	for_each_set_bit(slot, &stale, GPIOLCD_SLOTS) {
		for (row = 0; row < GPIOLCD_GLYPH_ROWS; row++) {
			if (hd->glyphs[slot][row] == picture->glyphs[slot][row])
				continue;

			hd44780_store(hd, hd44780_all(hd),
				      HD44780_CGRAM + slot * GPIOLCD_GLYPH_ROWS + row,
				      picture->glyphs[slot][row]);
			hd->glyphs[slot][row] = picture->glyphs[slot][row];
		}
	}
	hd44780_write_cells(hd, picture, 0);
}

/* Switches the display on or off, with a cursor in only the chip that holds it. */
static void hd44780_control(struct hd44780 *hd, const struct gpiolcd_picture *picture)
{
	u8 control = HD44780_CONTROL | (picture->flags & GPIOLCD_DISPLAY ? HD44780_ON : 0);
	u8 cursor = (picture->flags & GPIOLCD_CURSOR ? HD44780_CURSOR : 0) |
		    (picture->flags & GPIOLCD_BLINK ? HD44780_BLINK : 0);
	int address = -1, holder = -1, i;

	if (cursor && picture->cursor >= 0)
		address = hd44780_cell_address(hd, picture->cursor % hd->cells);
	if (address >= 0)
		holder = picture->cursor / hd->cells;

	for (i = 0; i < (int)hd->chips; i++)
		if (i != holder)
			hd44780_update(hd, BIT(i), &hd->chip[i].control, control);

	if (holder >= 0) {
		hd44780_update(hd, BIT(holder), &hd->chip[holder].address, address);
		hd44780_update(hd, BIT(holder), &hd->chip[holder].control, control | cursor);
	}
}

static u8 hd44780_function(const struct hd44780 *hd, const struct gpiolcd_picture *picture)
{
	u8 function = HD44780_FUNCTION;

	if (gpiolcd_bus_width(hd->core.bus) == 8)
		function |= HD44780_8BIT;
	if ((picture->flags & GPIOLCD_TWO_LINES) || hd->is_split)
		function |= HD44780_TWO_LINES;
	if (picture->flags & GPIOLCD_TALL_FONT)
		function |= HD44780_TALL_FONT;
	if (hd->is_ws0010 && hd->text.rom == GPIOLCD_ROM_CYRILLIC)
		function |= WS0010_RUSSIAN;

	return function;
}

static void hd44780_flush(struct gpiolcd_core *core, enum gpiolcd_flush how)
{
	struct hd44780 *hd = to_hd44780(core);
	struct gpiolcd_picture picture;
	bool is_new_mode;
	u8 function;

	gpiolcd_charlcd_render(core, &picture);
	function = hd44780_function(hd, &picture);

	if (how != GPIOLCD_FLUSH_CHANGES)
		hd44780_configure(hd, function, how == GPIOLCD_FLUSH_START);

	/* DDRAM's addresses mean other cells in one-line mode than in two-line mode. */
	is_new_mode = (function ^ hd->function) & HD44780_TWO_LINES;
	if (is_new_mode)
		hd44780_forget_cells(hd, HD44780_UNKNOWN);
	hd44780_update(hd, hd44780_all(hd), &hd->function, function);
	if (is_new_mode || how != GPIOLCD_FLUSH_CHANGES)
		hd44780_write_signature(hd);

	hd44780_draw(hd, &picture);
	hd44780_control(hd, &picture);
}

static void hd44780_stop(struct gpiolcd_core *core)
{
	struct hd44780 *hd = to_hd44780(core);

	hd44780_command(hd, hd44780_all(hd), HD44780_CONTROL);
}

/* The command that would set a chip's address counter to what it is */
static u8 hd44780_read_address(struct hd44780 *hd, unsigned int index)
{
	u8 status = gpiolcd_bus_read(hd->core.bus, BIT(index), false, 0);

	return HD44780_DDRAM | (status & HD44780_COUNTER);
}

static bool hd44780_holds_signature(struct hd44780 *hd, unsigned int index)
{
	u32 busy_ns = hd44780_ns(hd, HD44780_COMMAND_HALVES + HD44780_ADD_HALVES);

	return gpiolcd_bus_read(hd->core.bus, BIT(index), true, busy_ns) == hd44780_signature(hd);
}

/*
 * A reset leaves a chip in one-line mode, where the cursor does not jump from the end of line 1
 * to line 2. A WS0010's lines are longer, so it may not jump in either mode.
 */
static bool hd44780_keeps_its_mode(struct hd44780 *hd, unsigned int index)
{
	u8 address;

	hd44780_command(hd, BIT(index), HD44780_CURSOR_RIGHT);
	address = hd44780_read_address(hd, index);
	if (address == HD44780_DDRAM + HD44780_LINE_2)
		return hd->function & HD44780_TWO_LINES;

	return address == HD44780_DDRAM + GPIOLCD_LINE_LENGTH &&
	       (hd->is_ws0010 || !(hd->function & HD44780_TWO_LINES));
}

static bool hd44780_check_chip(struct hd44780 *hd, unsigned int index)
{
	struct hd44780_chip *chip = &hd->chip[index];
	u8 address = hd44780_check_address(hd);

	/* On four lines, a chip that has been reset would take each half for a command. */
	if (chip->address == address && hd44780_read_address(hd, index) != address)
		return false;

	hd44780_command(hd, BIT(index), address);
	if (hd44780_read_address(hd, index) != address)
		return false;
	if (!(hd44780_has_spare_cell(hd) ? hd44780_holds_signature(hd, index) :
					   hd44780_keeps_its_mode(hd, index)))
		return false;

	if (!(chip->control & (HD44780_CURSOR | HD44780_BLINK)))
		chip->address = address;
	hd44780_command(hd, BIT(index), chip->address);

	return true;
}

static bool hd44780_check(struct gpiolcd_core *core)
{
	struct hd44780 *hd = to_hd44780(core);
	unsigned int i;

	for (i = 0; i < hd->chips; i++)
		if (!hd44780_check_chip(hd, i))
			return false;

	return true;
}

static const struct gpiolcd_core_ops hd44780_ops = {
	.flush = hd44780_flush,
	.stop = hd44780_stop,
	.check = hd44780_check,
};

static int hd44780_read_module(struct hd44780 *hd, struct device *dev,
			       const struct hd44780_model *model)
{
	struct gpiolcd_text *text = &hd->text;
	int ret;

	*text = model->text;
	text->two_chips = gpiod_count(dev, "enable") == 2;
	ret = gpiolcd_charlcd_read_text(dev, text);
	if (ret)
		return ret;

	if (text->two_chips && (text->rows != 4 || text->columns != GPIOLCD_LINE_LENGTH))
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios: a second enable is only for a 40x4, not a %ux%u\n",
				     text->columns, text->rows);

	hd->is_ws0010 = device_property_read_bool(dev, "gpiolcd,ws0010");
	if (hd->is_ws0010 && text->rom == GPIOLCD_ROM_A02)
		return dev_err_probe(dev, -EINVAL,
				     "gpiolcd,rom: takes cyrillic or a00 with gpiolcd,ws0010\n");

	/* Ordinary modules have been run as a WP1602D, and then the tree gives them a backlight. */
	if (device_property_present(dev, "backlight-gpios") || device_property_present(dev, "pwms"))
		text->is_own_light = false;
	text->is_own_light |= hd->is_ws0010;

	hd->is_split = model->splits_16x1 && text->rows == 1 &&
		       text->columns == HD44780_SPLIT_COLUMNS &&
		       !device_property_read_bool(dev, "gpiolcd,linear");
	hd->chips = text->two_chips ? 2 : 1;
	hd->cells = text->rows * text->columns / hd->chips;

	hd->osc_khz = 190;

	return gpiolcd_property_range(dev, "gpiolcd,oscillator-khz", 50, 500, &hd->osc_khz);
}

static int hd44780_probe(struct platform_device *pdev)
{
	struct gpiolcd_bus_config config = { .nibbles = true, .has_busy_flag = true };
	struct device *dev = &pdev->dev;
	const struct hd44780_model *model = device_get_match_data(dev);
	struct hd44780 *hd;
	int ret;

	if (!model)
		return -ENODEV;

	hd = devm_kzalloc(dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;

	ret = hd44780_read_module(hd, dev, model);
	if (ret)
		return ret;

	hd->timing = hd44780_timing;
	if (hd->is_ws0010)
		hd->timing.power_on = WS0010_POWER_ON_NS;

	config.timing = &hd->timing;
	config.chips = hd->chips;
	config.strobe = hd->chips > 1 ? GPIOLCD_STROBE_PER_CHIP : GPIOLCD_STROBE_SHARED;
	config.after_busy = hd44780_ns(hd, HD44780_ADD_HALVES);
	gpiolcd_core_init(&hd->core, &hd44780_ops);

	return devm_gpiolcd_charlcd_register(&hd->core, dev, &hd->text, &config);
}

/* The chip can safely go on showing its last text, be that charlcd's farewell or the user's. */
static void hd44780_shutdown(struct platform_device *pdev)
{
	gpiolcd_core_freeze(platform_get_drvdata(pdev));
}

static const struct hd44780_model hd44780_usual = {
	.text = { .columns = 16, .rows = 2, .rom = GPIOLCD_ROM_A00, .starts_lit = true },
	.splits_16x1 = true,
};

static const struct hd44780_model hd44780_wp1602d = {
	.text = { .columns = 16, .rows = 2, .rom = GPIOLCD_ROM_CYRILLIC, .is_own_light = true },
};

static const struct of_device_id hd44780_of_match[] = {
	{ .compatible = "gpiolcd,backpack", .data = &hd44780_usual },
	{ .compatible = "gpiolcd,hd44780", .data = &hd44780_usual },
	{ .compatible = "winstar,wp1602d", .data = &hd44780_wp1602d },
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
