// SPDX-License-Identifier: GPL-2.0-only
/* Graphic modules with an LC7981 or HD61830 controller. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include "fb/fb.h"
#include "fb/plan/plan_rows.h"

/* A write with RS high picks one of these registers; writes with RS low then go to it. */
#define LC7981_MODE		0x00
#define   LC7981_MODE_GRAPHIC	BIT(1)
#define   LC7981_MODE_MASTER	BIT(4)
#define   LC7981_MODE_ON	BIT(5)
#define LC7981_PITCH		0x01
#define LC7981_ROW_BYTES	0x02
#define LC7981_DUTY		0x03
#define LC7981_START_LOW	0x08
#define LC7981_START_HIGH	0x09
#define LC7981_CURSOR_LOW	0x0a
#define LC7981_CURSOR_HIGH	0x0b
#define LC7981_WRITE		0x0c
#define LC7981_READ		0x0d

#define LC7981_DOTS_PER_BYTE	8

/* Busy times: oscillator periods, plus a fixed part */
#define LC7981_REGISTER_CLOCKS	2
#define LC7981_WRITE_CLOCKS	(LC7981_DOTS_PER_BYTE + 2)
#define LC7981_BUSY_EXTRA_NS	200

struct lc7981 {
	struct gpiolcd_panel panel;
	struct gpiolcd_rows rows;
	u32 register_ns;
	u32 write_ns;
	int signature_at;
	u8 selected;
	bool on;
};

/* Kept in RAM that is out of view, and read back to check the module. Each bit has both levels. */
static const u8 lc7981_signature[] = { 0x55, 0xaa };

/* The stricter of the LC7981's and the HD61830's. Neither sheet times the reset. */
static const struct gpiolcd_timing lc7981_timing = {
	.cycle = 1000,
	.pulse = 450,
	.rest = 450,
	.address_setup = 140,
	.address_hold = 10,
	.data_setup = 225,
	.data_hold = 20,
	.read_delay = 225,
	.power_on = 10 * NSEC_PER_MSEC,
	.reset_pulse = 2 * NSEC_PER_MSEC,
	.reset_recovery = 10 * NSEC_PER_MSEC,
};

static struct lc7981 *to_lc7981(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct lc7981, panel);
}

static struct lc7981 *rows_to_lc7981(struct gpiolcd_rows *rows)
{
	return container_of(rows, struct lc7981, rows);
}

/* On this chip a high RS means an instruction, and a low one its value. */
static void lc7981_instruction(struct lc7981 *lc, u8 reg)
{
	gpiolcd_bus_write(lc->panel.bus, 1, true, reg, 0);
}

static void lc7981_value(struct lc7981 *lc, u8 value, u32 busy_ns)
{
	gpiolcd_bus_write(lc->panel.bus, 1, false, value, busy_ns);
}

static void lc7981_set(struct lc7981 *lc, u8 reg, u8 value)
{
	if (reg != LC7981_WRITE || lc->selected != reg)
		lc7981_instruction(lc, reg);
	lc->selected = reg;

	lc7981_value(lc, value, reg == LC7981_WRITE ? lc->write_ns : lc->register_ns);
}

/* The low byte goes first, because writing it can carry into the high byte. */
static void lc7981_seek(struct gpiolcd_rows *rows, unsigned int address)
{
	lc7981_set(rows_to_lc7981(rows), LC7981_CURSOR_LOW, address);
	lc7981_set(rows_to_lc7981(rows), LC7981_CURSOR_HIGH, address >> 8);
}

static void lc7981_write(struct gpiolcd_rows *rows, u8 byte)
{
	lc7981_set(rows_to_lc7981(rows), LC7981_WRITE, byte);
}

/*
 * The address has two bytes. In this order, its value between the two writes is no higher than
 * the old or the new one, and so stays inside the RAM.
 */
static void lc7981_show(struct gpiolcd_rows *rows, unsigned int from, unsigned int to)
{
	struct lc7981 *lc = rows_to_lc7981(rows);

	if (to < from)
		lc7981_set(lc, LC7981_START_HIGH, to >> 8);
	lc7981_set(lc, LC7981_START_LOW, to);
	if (to >= from)
		lc7981_set(lc, LC7981_START_HIGH, to >> 8);
}

/* The chip stays the master even when off, or the glass would lose its AC drive. */
static void lc7981_switch_on(struct gpiolcd_panel *panel, bool on)
{
	to_lc7981(panel)->on = on;
	lc7981_set(to_lc7981(panel), LC7981_MODE,
		   LC7981_MODE_GRAPHIC | LC7981_MODE_MASTER | (on ? LC7981_MODE_ON : 0));
}

static void lc7981_write_signature(struct lc7981 *lc)
{
	unsigned int i;

	if (!gpiolcd_bus_can_read(lc->panel.bus))
		return;

	if (!lc->signature_at)
		lc->signature_at = gpiolcd_rows_reserve(&lc->rows, ARRAY_SIZE(lc7981_signature));
	if (lc->signature_at == GPIOLCD_ROWS_UNKNOWN)
		return;

	lc7981_seek(&lc->rows, lc->signature_at);
	for (i = 0; i < ARRAY_SIZE(lc7981_signature); i++)
		lc7981_write(&lc->rows, lc7981_signature[i]);
}

static bool lc7981_check(struct gpiolcd_panel *panel)
{
	struct lc7981 *lc = to_lc7981(panel);
	unsigned int i;

	if (lc->signature_at == GPIOLCD_ROWS_UNKNOWN)
		return true;

	lc7981_seek(&lc->rows, lc->signature_at);
	lc7981_instruction(lc, LC7981_READ);
	lc->selected = LC7981_READ;
	lc->rows.counter = GPIOLCD_ROWS_UNKNOWN;

	/* The first read after an address is a dummy. */
	gpiolcd_bus_read(panel->bus, 1, false, lc->write_ns);
	for (i = 0; i < ARRAY_SIZE(lc7981_signature); i++)
		if (gpiolcd_bus_read(panel->bus, 1, false, lc->write_ns) != lc7981_signature[i])
			return false;

	return true;
}

static void lc7981_configure(struct gpiolcd_panel *panel, bool fresh)
{
	struct lc7981 *lc = to_lc7981(panel);
	struct gpiolcd_rows *rows = &lc->rows;
	int address;

	/* A reset leaves the chip a slave, which has no clock to write its RAM with. */
	if (!fresh)
		lc7981_switch_on(panel, lc->on);

	lc7981_set(lc, LC7981_PITCH, LC7981_DOTS_PER_BYTE - 1);
	lc7981_set(lc, LC7981_ROW_BYTES, rows->stride - 1);
	lc7981_set(lc, LC7981_DUTY, rows->height - 1);
	lc7981_write_signature(lc);
	rows->known = false;

	if (!fresh)
		return;

	/* Between its two bytes, a new start address can show any of the spare RAM. */
	rows->start = 0;
	address = rows->stride * rows->height;
	if (address < rows->ram_size)
		lc7981_seek(rows, address);
	for (; address < rows->ram_size; address++)
		lc7981_write(rows, 0);
}

static void lc7981_draw(struct gpiolcd_panel *panel, const void *frame)
{
	gpiolcd_rows_flush(&to_lc7981(panel)->rows, frame);
}

static const struct gpiolcd_panel_ops lc7981_ops = {
	.configure = lc7981_configure,
	.draw = lc7981_draw,
	.switch_on = lc7981_switch_on,
	.check = lc7981_check,
};

static int lc7981_read_geometry(struct lc7981 *lc, struct device *dev)
{
	struct gpiolcd_glass *glass = &lc->panel.glass;
	u32 size;
	int ret;

	/* The chip counts a row's bytes in pairs. */
	ret = gpiolcd_property_multiple(dev, "gpiolcd,width", 2 * LC7981_DOTS_PER_BYTE,
					GPIOLCD_FB_MAX_DOTS, &glass->width);
	if (ret)
		return ret;

	ret = gpiolcd_property_range(dev, "gpiolcd,height", 8, 128, &glass->height);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "gpiolcd,positive"))
		glass->negative = false;

	lc->rows.stride = glass->width / LC7981_DOTS_PER_BYTE;
	lc->rows.height = glass->height;
	size = lc->rows.stride * lc->rows.height;
	lc->rows.shadow = devm_kzalloc(dev, size, GFP_KERNEL);
	if (!lc->rows.shadow)
		return -ENOMEM;

	ret = gpiolcd_property_range(dev, "gpiolcd,ram-bytes", size, SZ_64K, &size);
	lc->rows.ram_size = size;

	return ret;
}

static int lc7981_probe(struct platform_device *pdev)
{
	static const struct gpiolcd_bus_config config = {
		.timing = &lc7981_timing,
		.chips = 1,
		.has_busy_flag = true,
		.status_rs = true,
		.busy_until_latch = true,
	};
	struct device *dev = &pdev->dev;
	const struct gpiolcd_glass *glass = device_get_match_data(dev);
	struct lc7981 *lc;
	u32 osc_khz = 500;
	int ret;

	if (!glass)
		return -ENODEV;

	lc = devm_kzalloc(dev, sizeof(*lc), GFP_KERNEL);
	if (!lc)
		return -ENOMEM;

	lc->panel.glass = *glass;
	ret = gpiolcd_property_range(dev, "gpiolcd,oscillator-khz", 100, 2500, &osc_khz);
	if (ret)
		return ret;

	ret = lc7981_read_geometry(lc, dev);
	if (ret)
		return ret;

	lc->register_ns = DIV_ROUND_UP(LC7981_REGISTER_CLOCKS * NSEC_PER_MSEC, osc_khz) +
			  LC7981_BUSY_EXTRA_NS;
	lc->write_ns = DIV_ROUND_UP(LC7981_WRITE_CLOCKS * NSEC_PER_MSEC, osc_khz) +
		       LC7981_BUSY_EXTRA_NS;
	lc->panel.ops = &lc7981_ops;
	lc->panel.x_step = 1;
	lc->panel.y_step = lc->panel.glass.width;
	lc->rows.seek = lc7981_seek;
	lc->rows.write = lc7981_write;
	lc->rows.show = lc7981_show;

	return devm_gpiolcd_fb_register(dev, &lc->panel, &config);
}

static const struct gpiolcd_glass lc7981_wg24064b = {
	.width = 240, .height = 64, .pitch_x_um = 530, .pitch_y_um = 530, .negative = true,
};

static const struct of_device_id lc7981_of_match[] = {
	{ .compatible = "winstar,wg24064b", .data = &lc7981_wg24064b },
	{ }
};
MODULE_DEVICE_TABLE(of, lc7981_of_match);

static struct platform_driver lc7981_driver = {
	.driver = {
		.name = "gpiolcd-lc7981",
		.of_match_table = lc7981_of_match,
		.dev_groups = gpiolcd_fb_groups,
		.pm = pm_sleep_ptr(&gpiolcd_core_pm_ops),
	},
	.probe = lc7981_probe,
	.shutdown = gpiolcd_core_shutdown,
};
module_platform_driver(lc7981_driver);

MODULE_DESCRIPTION("LC7981 and HD61830 graphic modules on GPIO lines");
MODULE_LICENSE("GPL");
