// SPDX-License-Identifier: GPL-2.0-only
/* Graphic modules with a Toshiba T6963C, RA6963 or UCi6963 controller. */

#include <linux/bitrev.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include "fb/fb.h"
#include "fb/plan/plan_rows.h"

/* Operands go first, with C/D low and the low byte leading; then the command, with C/D high. */
#define T6963C_POINTER		0x24
#define T6963C_GRAPHIC_HOME	0x42
#define T6963C_GRAPHIC_AREA	0x43
#define T6963C_MODE_OR		0x80
#define T6963C_DISPLAY		0x90
#define   T6963C_GRAPHICS_ON	BIT(3)
#define T6963C_STREAM		0xb0
#define T6963C_END_STREAM	0xb2
#define T6963C_WRITE		0xc0
#define T6963C_READ		0xc1

/* The status bits that mean "ready", outside a stream and within one */
#define T6963C_READY		(BIT(0) | BIT(1))
#define T6963C_STREAM_READY	BIT(3)

#define T6963C_DATA_CLOCKS	16
#define T6963C_COMMAND_CLOCKS	32

/* To end a stream, set the pointer as t6963c_set() does, and begin another */
#define T6963C_SEEK_CYCLES	6

/*
 * A run of bytes goes in a stream, which costs two commands. A lone byte is cheaper
 * with a command of its own, so the first of a run waits to see if a second comes.
 */
enum t6963c_run {
	T6963C_NO_RUN,
	T6963C_ONE_BYTE_WAITS,
	T6963C_STREAMING,
};

struct t6963c {
	struct gpiolcd_panel panel;
	struct gpiolcd_rows rows;
	u32 data_ns;
	u32 command_ns;
	int signature_at;
	enum t6963c_run run;
	u8 waiting;
};

/* Kept in RAM that is out of view, and read back to check the module. Each bit has both levels. */
static const u8 t6963c_signature[] = { 0x55, 0xaa };

/* The sheet has no cycle time, and counts C/D's set-up to the strobe's end: this is stricter. */
static const struct gpiolcd_timing t6963c_timing = {
	.pulse = 80,
	.address_setup = 100,
	.address_hold = 10,
	.data_setup = 80,
	.data_hold = 40,
	.read_delay = 150,
	.power_on = 10 * NSEC_PER_MSEC,
	.reset_pulse = NSEC_PER_MSEC,
	.reset_recovery = 10 * NSEC_PER_MSEC,
};

static struct t6963c *to_t6963c(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct t6963c, panel);
}

static struct t6963c *rows_to_t6963c(struct gpiolcd_rows *rows)
{
	return container_of(rows, struct t6963c, rows);
}

static void t6963c_data(struct t6963c *t6, u8 byte)
{
	gpiolcd_bus_write(t6->panel.bus, 1, false, byte, t6->data_ns);
}

static void t6963c_command(struct t6963c *t6, u8 command)
{
	gpiolcd_bus_set_ready_bits(t6->panel.bus,
				   command == T6963C_STREAM ? T6963C_STREAM_READY : T6963C_READY);
	gpiolcd_bus_write(t6->panel.bus, 1, true, command, t6->command_ns);
}

static void t6963c_end_run(struct t6963c *t6)
{
	if (t6->run == T6963C_ONE_BYTE_WAITS) {
		t6963c_data(t6, t6->waiting);
		t6963c_command(t6, T6963C_WRITE);
	} else if (t6->run == T6963C_STREAMING) {
		t6963c_command(t6, T6963C_END_STREAM);
	}
	t6->run = T6963C_NO_RUN;
}

/*
 * Sets a 16-bit register. These commands have bit 7 clear, and Toshiba warns that
 * the byte after one can be lost, however late it comes, unless the status is read
 * first. Where we may not read, that byte is a spare operand, which changes nothing
 * either way: the chip keeps only the last two.
 */
static void t6963c_set(struct t6963c *t6, u8 command, u16 value)
{
	t6963c_end_run(t6);
	t6963c_data(t6, value);
	t6963c_data(t6, value >> 8);
	t6963c_command(t6, command);
	if (!gpiolcd_bus_poll(t6->panel.bus))
		t6963c_data(t6, 0);
}

static void t6963c_seek(struct gpiolcd_rows *rows, unsigned int address)
{
	t6963c_set(rows_to_t6963c(rows), T6963C_POINTER, address);
}

static void t6963c_show(struct gpiolcd_rows *rows, unsigned int from, unsigned int to)
{
	t6963c_set(rows_to_t6963c(rows), T6963C_GRAPHIC_HOME, to);
}

/* The planner has the leftmost dot in bit 0, and the chip in bit 7, or in bit 5. */
static void t6963c_write(struct gpiolcd_rows *rows, u8 dots)
{
	struct t6963c *t6 = rows_to_t6963c(rows);
	u8 byte = bitrev8(dots) >> rows->unused_bits;

	if (t6->run == T6963C_NO_RUN) {
		t6->waiting = byte;
		t6->run = T6963C_ONE_BYTE_WAITS;
		return;
	}

	if (t6->run == T6963C_ONE_BYTE_WAITS) {
		t6963c_command(t6, T6963C_STREAM);
		t6963c_data(t6, t6->waiting);
		t6->run = T6963C_STREAMING;
	}
	t6963c_data(t6, byte);
}

static void t6963c_write_signature(struct t6963c *t6)
{
	unsigned int i;

	if (!gpiolcd_bus_can_read(t6->panel.bus))
		return;

	if (!t6->signature_at)
		t6->signature_at = gpiolcd_rows_reserve(&t6->rows, ARRAY_SIZE(t6963c_signature));
	if (t6->signature_at == GPIOLCD_ROWS_UNKNOWN)
		return;

	t6963c_seek(&t6->rows, t6->signature_at);
	for (i = 0; i < ARRAY_SIZE(t6963c_signature); i++) {
		t6963c_data(t6, t6963c_signature[i]);
		t6963c_command(t6, T6963C_WRITE);
	}
}

static bool t6963c_check(struct gpiolcd_panel *panel)
{
	struct t6963c *t6 = to_t6963c(panel);
	unsigned int i;

	if (t6->signature_at == GPIOLCD_ROWS_UNKNOWN)
		return true;

	t6963c_seek(&t6->rows, t6->signature_at);
	for (i = 0; i < ARRAY_SIZE(t6963c_signature); i++) {
		t6963c_command(t6, T6963C_READ);
		if (gpiolcd_bus_read(panel->bus, 1, false, t6->data_ns) != t6963c_signature[i])
			return false;
	}

	return true;
}

static void t6963c_configure(struct gpiolcd_panel *panel, bool fresh)
{
	struct t6963c *t6 = to_t6963c(panel);

	/* An open stream would swallow every other command. */
	t6963c_command(t6, T6963C_END_STREAM);
	t6963c_command(t6, T6963C_MODE_OR);
	t6963c_set(t6, T6963C_GRAPHIC_AREA, t6->rows.stride);
	t6963c_write_signature(t6);
	t6->rows.known = false;
	if (fresh)
		t6->rows.start = 0;
}

static void t6963c_draw(struct gpiolcd_panel *panel, const void *frame)
{
	struct t6963c *t6 = to_t6963c(panel);

	/* With no stream open, a seek costs less than the planner assumes, so start with one. */
	t6->rows.counter = GPIOLCD_ROWS_UNKNOWN;
	gpiolcd_rows_flush(&t6->rows, frame);
	t6963c_end_run(t6);
}

/* This can come before t6963c_configure(), with the chip in any state. */
static void t6963c_switch_on(struct gpiolcd_panel *panel, bool on)
{
	struct t6963c *t6 = to_t6963c(panel);

	if (!on)
		t6963c_command(t6, T6963C_END_STREAM);
	t6963c_command(t6, T6963C_DISPLAY | (on ? T6963C_GRAPHICS_ON : 0));
}

static const struct gpiolcd_panel_ops t6963c_ops = {
	.configure = t6963c_configure,
	.draw = t6963c_draw,
	.switch_on = t6963c_switch_on,
	.check = t6963c_check,
};

static int t6963c_read_geometry(struct t6963c *t6, struct device *dev)
{
	static const u32 fonts[] = { 6, 8 };
	struct gpiolcd_glass *glass = &t6->panel.glass;
	u32 dots = 8, ram_size;
	int ret;

	ret = gpiolcd_property_multiple(dev, "gpiolcd,width", 8, GPIOLCD_FB_MAX_DOTS,
					&glass->width);
	if (ret)
		return ret;

	ret = gpiolcd_property_multiple(dev, "gpiolcd,height", 16, 128, &glass->height);
	if (ret)
		return ret;

	/* The font pin sets the dots in a byte of graphics too. */
	ret = gpiolcd_property_choice(dev, "gpiolcd,font-width", fonts, ARRAY_SIZE(fonts), &dots);
	if (ret)
		return ret;

	glass->negative = device_property_read_bool(dev, "gpiolcd,negative");
	t6->rows.unused_bits = 8 - dots;
	t6->rows.width = glass->width;
	t6->rows.stride = DIV_ROUND_UP(glass->width, dots);
	t6->rows.height = glass->height;

	ram_size = t6->rows.stride * t6->rows.height;
	ret = gpiolcd_property_range(dev, "gpiolcd,ram-bytes", ram_size, SZ_64K, &ram_size);
	t6->rows.ram_size = ram_size;

	return ret;
}

static int t6963c_probe(struct platform_device *pdev)
{
	static const struct gpiolcd_bus_config config = {
		.timing = &t6963c_timing,
		.strobe = GPIOLCD_STROBE_WR,
		.only_80 = true,
		.chips = 1,
		.has_busy_flag = true,
		.status_rs = true,
		.busy_until_latch = true,
	};
	struct device *dev = &pdev->dev;
	const struct gpiolcd_glass *glass = device_get_match_data(dev);
	/* The slowest clock that scans 64 rows 60 times a second */
	u32 osc_khz = 1966;
	struct t6963c *t6;
	int ret;

	if (!glass)
		return -ENODEV;

	t6 = devm_kzalloc(dev, sizeof(*t6), GFP_KERNEL);
	if (!t6)
		return -ENOMEM;

	t6->panel.glass = *glass;
	ret = t6963c_read_geometry(t6, dev);
	if (ret)
		return ret;

	ret = gpiolcd_property_range(dev, "gpiolcd,oscillator-khz", 400, 5500, &osc_khz);
	if (ret)
		return ret;

	t6->rows.shadow = devm_kzalloc(dev, t6->rows.width / 8 * t6->rows.height, GFP_KERNEL);
	if (!t6->rows.shadow)
		return -ENOMEM;

	t6->data_ns = DIV_ROUND_UP(T6963C_DATA_CLOCKS * NSEC_PER_MSEC, osc_khz);
	t6->command_ns = DIV_ROUND_UP(T6963C_COMMAND_CLOCKS * NSEC_PER_MSEC, osc_khz);
	t6->panel.ops = &t6963c_ops;
	t6->panel.x_step = 1;
	t6->panel.y_step = t6->panel.glass.width;
	t6->rows.seek = t6963c_seek;
	t6->rows.write = t6963c_write;
	t6->rows.show = t6963c_show;
	t6->rows.seek_cycles = T6963C_SEEK_CYCLES;

	return devm_gpiolcd_fb_register(dev, &t6->panel, &config);
}

static const struct gpiolcd_glass t6963c_usual_glass = {
	.width = 240, .height = 64, .pitch_x_um = 530, .pitch_y_um = 530,
};

static const struct of_device_id t6963c_of_match[] = {
	{ .compatible = "gpiolcd,t6963c", .data = &t6963c_usual_glass },
	{ }
};
MODULE_DEVICE_TABLE(of, t6963c_of_match);

static struct platform_driver t6963c_driver = {
	.driver = {
		.name = "gpiolcd-t6963c",
		.of_match_table = t6963c_of_match,
		.dev_groups = gpiolcd_fb_groups,
		.pm = pm_sleep_ptr(&gpiolcd_core_pm_ops),
	},
	.probe = t6963c_probe,
	.shutdown = gpiolcd_core_shutdown,
};
module_platform_driver(t6963c_driver);

MODULE_DESCRIPTION("T6963C graphic modules on GPIO lines");
MODULE_LICENSE("GPL");
