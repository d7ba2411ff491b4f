// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd: joins the kernel's charlcd to a screen in memory, and that to a display.
 *
 * charlcd oopses on a write after charlcd_unregister(), and does not say when
 * its file is open. So it is registered once and this module is pinned, while
 * displays and their driver come and go.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kmemleak.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/property.h>

#include "charlcd.h"
#include "device.h"

/* A cleared screen is not shown for this long, as its new text is probably on the way. */
#define CLEAR_HOLD_MS	12

static const char * const rom_names[] = {
	[GPIOLCD_ROM_CYRILLIC] = "cyrillic",
	[GPIOLCD_ROM_A00] = "a00",
	[GPIOLCD_ROM_A02] = "a02",
};

/**
 * struct lcd_state - all that lies behind /dev/lcd
 * @lock: guards the rest; it is never held across a bus transfer
 * @lcd: charlcd's object, once that is registered
 * @core: the display, if one is bound
 * @screen: what has been written
 * @settled: the last finished screen before a clear
 * @hold_until: when @screen takes its place on the glass
 * @written: @screen has had text since it was cleared
 * @tenants: the characters that have a glyph slot
 */
static struct lcd_state {
	struct mutex lock;	/* see above */
	struct charlcd *lcd;
	struct gpiolcd_core *core;
	struct gpiolcd_screen screen;
	struct gpiolcd_screen settled;
	ktime_t hold_until;
	bool written;
	u16 tenants[GPIOLCD_SLOTS];
} state = {
	.lock = __MUTEX_INITIALIZER(state.lock),
};

static struct gpiolcd_screen *begin_edit(void)
{
	mutex_lock(&state.lock);

	return &state.screen;
}

static int end_edit(void)
{
	if (state.core)
		gpiolcd_core_kick(state.core);
	mutex_unlock(&state.lock);

	return 0;
}

/* The screen owns the cursor. Returning an error keeps charlcd from moving its copy. */
static int end_move(struct charlcd *lcd)
{
	lcd->addr.x = state.screen.x;
	end_edit();

	return -EALREADY;
}

static int lcd_print(struct charlcd *lcd, int c)
{
	struct gpiolcd_screen *screen = begin_edit();

	/* Only a newline moves on regardless, as it blanks the rest of the row. */
	if (lcd->addr.x != screen->x)
		gpiolcd_screen_undo_return(screen);
	gpiolcd_screen_put(screen, c);
	state.written = true;

	return end_move(lcd);
}

static int lcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct gpiolcd_screen *screen = begin_edit();
	unsigned long x = screen->x;

	if (dir == CHARLCD_SHIFT_LEFT && x > 0)
		x--;
	else if (dir == CHARLCD_SHIFT_RIGHT && x < screen->text.columns)
		x++;
	gpiolcd_screen_move(screen, x, screen->y);

	return end_move(lcd);
}

/* The arguments are cut down to 32 bits; charlcd's own copy is whole. */
static int lcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	gpiolcd_screen_goto(begin_edit(), lcd->addr.x, lcd->addr.y);

	return end_edit();
}

static int lcd_home(struct charlcd *lcd)
{
	gpiolcd_screen_move(begin_edit(), 0, 0);

	return end_edit();
}

static int lcd_clear_display(struct charlcd *lcd)
{
	struct gpiolcd_screen *screen = begin_edit();

	if (state.written) {
		state.settled = *screen;
		state.hold_until = ktime_add_ms(ktime_get(), CLEAR_HOLD_MS);
		state.written = false;
	}
	gpiolcd_screen_clear(screen);

	return end_edit();
}

/* This is the state that charlcd assumes afterwards. */
static int lcd_init_display(struct charlcd *lcd)
{
	struct gpiolcd_screen *screen;

	lcd_clear_display(lcd);

	screen = begin_edit();
	screen->flags &= GPIOLCD_BACKLIGHT;
	screen->flags |= GPIOLCD_DISPLAY | GPIOLCD_CURSOR | GPIOLCD_BLINK |
			 (screen->text.rows > 1 ? GPIOLCD_TWO_LINES : 0);
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	end_edit();

	/* Through charlcd, which may be in the middle of a flash. */
	charlcd_backlight(lcd, CHARLCD_OFF);

	return 0;
}

static int lcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct gpiolcd_screen *screen = begin_edit();

	screen->shift += dir == CHARLCD_SHIFT_LEFT ? 1 : GPIOLCD_LINE_LENGTH - 1;
	screen->shift %= GPIOLCD_LINE_LENGTH;

	return end_edit();
}

static int lcd_redefine_char(struct charlcd *lcd, char *escape)
{
	bool done = gpiolcd_screen_define(begin_edit(), escape);

	end_edit();

	return done;
}

static int set_flag(unsigned int flag, bool on)
{
	struct gpiolcd_screen *screen = begin_edit();

	screen->flags = on ? screen->flags | flag : screen->flags & ~flag;

	return end_edit();
}

static void lcd_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	set_flag(GPIOLCD_BACKLIGHT, on);
}

static int lcd_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return set_flag(GPIOLCD_DISPLAY, on);
}

static int lcd_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return set_flag(GPIOLCD_CURSOR, on);
}

static int lcd_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return set_flag(GPIOLCD_BLINK, on);
}

static int lcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return set_flag(GPIOLCD_TALL_FONT, size == CHARLCD_FONTSIZE_LARGE);
}

static int lcd_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return set_flag(GPIOLCD_TWO_LINES, lines == CHARLCD_LINES_2);
}

static const struct charlcd_ops lcd_ops = {
	.backlight = lcd_backlight,
	.print = lcd_print,
	.gotoxy = lcd_gotoxy,
	.home = lcd_home,
	.clear_display = lcd_clear_display,
	.init_display = lcd_init_display,
	.shift_cursor = lcd_shift_cursor,
	.shift_display = lcd_shift_display,
	.display = lcd_display,
	.cursor = lcd_cursor,
	.blink = lcd_blink,
	.fontsize = lcd_fontsize,
	.lines = lcd_lines,
	.redefine_char = lcd_redefine_char,
};

/* Gives a flush what the glass is to show. */
void gpiolcd_charlcd_render(struct gpiolcd_core *core, struct gpiolcd_picture *picture)
{
	bool held;

	mutex_lock(&state.lock);
	held = ktime_before(ktime_get(), state.hold_until) && !gpiolcd_core_awaited(core);
	gpiolcd_render(held ? &state.settled : &state.screen, state.tenants, picture);
	if (held)
		gpiolcd_core_kick(core);
	else
		state.hold_until = 0;
	mutex_unlock(&state.lock);
}
EXPORT_SYMBOL_GPL(gpiolcd_charlcd_render);

/*
 * charlcd is told of one column too many. It would otherwise drop what follows
 * the last character of a row, and that may be the character's accent.
 */
static void tell_size(struct charlcd *lcd, const struct gpiolcd_text *text)
{
	lcd->width = text->columns + 1;
	lcd->height = text->rows;
	lcd->addr.x = 0;
	lcd->addr.y = 0;
}

/* A second charlcd_register() corrupts the list of misc devices, so try the minor first. */
static int try_minor(struct device *dev)
{
	static const struct file_operations no_fops = { .owner = THIS_MODULE };
	static struct miscdevice trial = { .name = "gpiolcd-trial", .fops = &no_fops };
	int ret;

	trial.minor = LCD_MINOR;
	ret = misc_register(&trial);
	if (ret)
		return dev_err_probe(dev, ret,
				     "cannot have /dev/lcd: is another driver, such as hd44780, bound?\n");

	misc_deregister(&trial);

	return 0;
}

static int register_lcd(const struct gpiolcd_text *text)
{
	struct charlcd *lcd = charlcd_alloc(0);
	int ret;

	if (!lcd)
		return -ENOMEM;

	__module_get(THIS_MODULE);
	lcd->ops = &lcd_ops;
	tell_size(lcd, text);
	ret = charlcd_register(lcd);
	if (ret) {
		/* It cannot be freed: some kernels leave its backlight work pending. */
		kmemleak_not_leak(lcd);
		return ret;
	}

	begin_edit();
	state.lcd = lcd;

	return end_edit();
}

static void detach(void *core)
{
	begin_edit();
	state.core = NULL;
	end_edit();
	gpiolcd_core_cancel(core);
}

/* The flags outlive a display, because charlcd reports only changes to them. */
static int attach(struct gpiolcd_core *core, struct device *dev, const struct gpiolcd_text *text)
{
	struct gpiolcd_screen *screen = begin_edit();
	unsigned int flags = screen->flags;

	if (state.core) {
		end_edit();
		return dev_err_probe(dev, -EBUSY,
				     "there is only one /dev/lcd, and another display has it\n");
	}

	if (text->rows != screen->text.rows)
		flags = text->rows > 1 ? flags | GPIOLCD_TWO_LINES : flags & ~GPIOLCD_TWO_LINES;
	*screen = (struct gpiolcd_screen){
		.text = *text,
		.raw = device_property_read_bool(dev, "gpiolcd,raw"),
		.flags = flags,
	};
	gpiolcd_screen_clear(screen);
	memset(state.tenants, 0, sizeof(state.tenants));
	state.hold_until = 0;
	state.written = false;
	state.core = core;
	if (state.lcd)
		tell_size(state.lcd, text);
	end_edit();

	return devm_add_action_or_reset(dev, detach, core);
}

static int read_text(struct device *dev, struct gpiolcd_text *text)
{
	static const u32 rows[] = { 1, 2, 4 };
	const char *name;
	int ret;

	ret = gpiolcd_property_choice(dev, "display-height-chars", rows, ARRAY_SIZE(rows),
				      &text->rows) ?:
	      gpiolcd_property_range(dev, "display-width-chars", 2,
				     GPIOLCD_MAX_CELLS / max(text->rows, 2U), &text->columns);
	if (ret || !device_property_present(dev, "gpiolcd,rom"))
		return ret;

	ret = device_property_read_string(dev, "gpiolcd,rom", &name) ?:
	      match_string(rom_names, ARRAY_SIZE(rom_names), name);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "gpiolcd,rom: takes cyrillic, a00 or a02\n");
	text->rom = ret;

	return 0;
}

/**
 * devm_gpiolcd_charlcd_register() - light a character module and give it /dev/lcd
 * @core: the display, initialised
 * @dev: its device
 * @text: the module, which the device tree may change
 * @config: its bus
 *
 * Return: 0, or an error code.
 */
int devm_gpiolcd_charlcd_register(struct gpiolcd_core *core, struct device *dev,
				  struct gpiolcd_text *text,
				  const struct gpiolcd_bus_config *config)
{
	int ret;

	/* Only one display gets past attach(), so state.lcd is then ours to set. */
	ret = read_text(dev, text) ?:
	      attach(core, dev, text) ?:
	      (state.lcd ? 0 : try_minor(dev)) ?:
	      devm_gpiolcd_core_get(core, dev, config, 0) ?:
	      devm_gpiolcd_core_start(core) ?:
	      (state.lcd ? 0 : register_lcd(text));
	if (ret)
		return ret;

	dev_info(dev, "lcd: %ux%u, ROM %s\n", text->columns, text->rows, rom_names[text->rom]);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_charlcd_register);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", state.screen.text.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", state.screen.text.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", rom_names[state.screen.text.rom]);
}
static DEVICE_ATTR_RO(rom);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(state.screen.raw));
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	bool raw;

	if (kstrtobool(buf, &raw))
		return -EINVAL;

	begin_edit()->raw = raw;
	gpiolcd_screen_move(&state.screen, state.screen.x, state.screen.y);
	end_edit();

	return count;
}
static DEVICE_ATTR_RW(raw);

static struct attribute *text_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_rom.attr,
	&dev_attr_raw.attr,
	NULL
};

static const struct attribute_group text_group = {
	.attrs = text_attrs,
};

const struct attribute_group *gpiolcd_charlcd_groups[] = {
	&gpiolcd_core_group, &text_group, NULL
};
EXPORT_SYMBOL_GPL(gpiolcd_charlcd_groups);

MODULE_DESCRIPTION("UTF-8 text on /dev/lcd for character modules on GPIO lines");
MODULE_LICENSE("GPL");
