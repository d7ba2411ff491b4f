// SPDX-License-Identifier: GPL-2.0-only
/* 128x64 and 192x64 modules with a KS0108 controller for every 64 columns. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "fb/fb.h"
#include "fb/plan/plan_pages.h"

#define KS0108_DISPLAY		0x3e
#define   KS0108_DISPLAY_ON	BIT(0)
#define KS0108_COLUMN		0x40
#define KS0108_PAGE		0xb8
#define KS0108_START_LINE	0xc0

#define KS0108_STATUS_BUSY	BIT(7)
#define KS0108_STATUS_OFF	BIT(5)
#define KS0108_STATUS_RESET	BIT(4)

#define KS0108_COLUMNS		64

/* Any byte keeps a chip busy for up to this many periods of its oscillator. */
#define KS0108_BUSY_CLOCKS	3

struct ks0108 {
	struct gpiolcd_panel panel;
	struct gpiolcd_pages pages;
	u32 busy_ns;
	bool on;
};

/* A reset needs 1 us, and has no stated recovery time: these leave room for a slow edge. */
static const struct gpiolcd_timing ks0108_timing = {
	.cycle = 1000,
	.pulse = 450,
	.rest = 450,
	.address_setup = 140,
	.address_hold = 10,
	.data_setup = 200,
	.data_hold = 10,
	.read_delay = 320,
	.power_on = 10 * NSEC_PER_MSEC,
	.reset_pulse = 2 * NSEC_PER_MSEC,
	.reset_recovery = 6 * NSEC_PER_MSEC,
};

static struct ks0108 *to_ks0108(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct ks0108, panel);
}

static void ks0108_send(struct gpiolcd_pages *pages, unsigned int chips,
			enum gpiolcd_page_step step, u8 value)
{
	static const u8 commands[] = {
		[GPIOLCD_STEP_COLUMN] = KS0108_COLUMN,
		[GPIOLCD_STEP_PAGE] = KS0108_PAGE,
		[GPIOLCD_STEP_START_LINE] = KS0108_START_LINE,
	};
	struct ks0108 *ks = container_of(pages, struct ks0108, pages);

	gpiolcd_bus_write(ks->panel.bus, chips, step == GPIOLCD_STEP_DATA, commands[step] | value,
			  ks->busy_ns);
}

static void ks0108_configure(struct gpiolcd_panel *panel, bool fresh)
{
	to_ks0108(panel)->pages.known = false;
}

static void ks0108_draw(struct gpiolcd_panel *panel, const void *frame)
{
	gpiolcd_pages_flush(&to_ks0108(panel)->pages, frame);
}

static void ks0108_switch_chips(struct ks0108 *ks, unsigned int chips, bool on)
{
	gpiolcd_bus_write(ks->panel.bus, chips, false,
			  KS0108_DISPLAY | (on ? KS0108_DISPLAY_ON : 0), ks->busy_ns);
}

static void ks0108_switch_on(struct gpiolcd_panel *panel, bool on)
{
	struct ks0108 *ks = to_ks0108(panel);

	ks->on = on;
	ks0108_switch_chips(ks, BIT(ks->pages.chips) - 1, on);
}

static bool ks0108_status_is(struct ks0108 *ks, unsigned int chip, bool on)
{
	u8 status = gpiolcd_bus_read(ks->panel.bus, BIT(chip), false, 0);

	return (status & (KS0108_STATUS_BUSY | KS0108_STATUS_OFF | KS0108_STATUS_RESET)) ==
	       (on ? 0 : KS0108_STATUS_OFF);
}

static u8 ks0108_read_ram(struct ks0108 *ks, unsigned int chip, int page, int column)
{
	ks0108_send(&ks->pages, BIT(chip), GPIOLCD_STEP_PAGE, page);
	ks0108_send(&ks->pages, BIT(chip), GPIOLCD_STEP_COLUMN, column);
	ks->pages.counter[chip] = (struct gpiolcd_page_counter){ page, GPIOLCD_PAGES_UNKNOWN };

	/* The first read after an address is a dummy. */
	gpiolcd_bus_read(ks->panel.bus, BIT(chip), true, ks->busy_ns);

	return gpiolcd_bus_read(ks->panel.bus, BIT(chip), true, ks->busy_ns);
}

/* Returns the highest byte that a chip should hold, and its place. */
static u8 ks0108_highest_byte(const struct ks0108 *ks, unsigned int chip, int *page, int *column)
{
	const u64 *ram = ks->pages.ram + chip * KS0108_COLUMNS;
	int highest = -1, x, y;

	for (x = 0; x < KS0108_COLUMNS; x++) {
		for (y = 0; y < ks->pages.rows; y += 8) {
			u8 byte = ram[x] >> y;

			if (byte > highest) {
				highest = byte;
				*page = y / 8;
				*column = x;
			}
		}
	}

	return highest;
}

/*
 * A chip that is on and ready has a status of 0, as data lines that are stuck low do, and all of
 * its RAM is in view. So a byte of the picture is read back too. If the picture is blank, the
 * status must follow a switch to off instead, which then changes no dot.
 */
static bool ks0108_check_chip(struct ks0108 *ks, unsigned int chip)
{
	int page = 0, column = 0;
	u8 byte = ks0108_highest_byte(ks, chip, &page, &column);
	bool is_off;

	if (!ks0108_status_is(ks, chip, ks->on) || ks0108_read_ram(ks, chip, page, column) != byte)
		return false;
	if (byte || !ks->on)
		return true;

	ks0108_switch_chips(ks, BIT(chip), false);
	is_off = ks0108_status_is(ks, chip, false);
	ks0108_switch_chips(ks, BIT(chip), true);

	return is_off;
}

static bool ks0108_check(struct gpiolcd_panel *panel)
{
	struct ks0108 *ks = to_ks0108(panel);
	unsigned int chip;

	for (chip = 0; chip < ks->pages.chips; chip++)
		if (!ks0108_check_chip(ks, chip))
			return false;

	return true;
}

static const struct gpiolcd_panel_ops ks0108_ops = {
	.configure = ks0108_configure,
	.draw = ks0108_draw,
	.switch_on = ks0108_switch_on,
	.check = ks0108_check,
};

static int ks0108_probe(struct platform_device *pdev)
{
	static const u32 widths[] = { 128, 192 };
	struct device *dev = &pdev->dev;
	const struct gpiolcd_glass *glass = device_get_match_data(dev);
	struct gpiolcd_bus_config config = {
		.timing = &ks0108_timing,
		.has_busy_flag = true,
		.busy_until_latch = true,
	};
	struct ks0108 *ks;
	u32 osc_khz = 200;
	int ret;

	if (!glass)
		return -ENODEV;

	ks = devm_kzalloc(dev, sizeof(*ks), GFP_KERNEL);
	if (!ks)
		return -ENOMEM;

	ks->panel = (struct gpiolcd_panel){
		.ops = &ks0108_ops,
		.glass = *glass,
		.x_step = GPIOLCD_PAGES_COLUMN_BITS,
		.y_step = 1,
	};

	ret = gpiolcd_property_range(dev, "gpiolcd,oscillator-khz", 50, 400, &osc_khz);
	if (ret)
		return ret;

	ret = gpiolcd_property_choice(dev, "gpiolcd,width", widths, ARRAY_SIZE(widths),
				      &ks->panel.glass.width);
	if (ret)
		return ret;

	config.chips = ks->panel.glass.width / KS0108_COLUMNS;
	config.encoded_selects = device_property_read_bool(dev, "gpiolcd,encoded-selects");

	ks->busy_ns = DIV_ROUND_UP(KS0108_BUSY_CLOCKS * NSEC_PER_MSEC, osc_khz);
	ks->pages.send = ks0108_send;
	ks->pages.chips = config.chips;
	ks->pages.columns = KS0108_COLUMNS;
	ks->pages.rows = glass->height;
	ks->pages.exclusive = config.encoded_selects;

	return devm_gpiolcd_fb_register(dev, &ks->panel, &config);
}

static const struct gpiolcd_glass ks0108_wg12864i = {
	.width = 128, .height = 64, .pitch_x_um = 520, .pitch_y_um = 520,
};

static const struct of_device_id ks0108_of_match[] = {
	{ .compatible = "winstar,wg12864i", .data = &ks0108_wg12864i },
	{ }
};
MODULE_DEVICE_TABLE(of, ks0108_of_match);

static struct platform_driver ks0108_driver = {
	.driver = {
		.name = "gpiolcd-ks0108",
		.of_match_table = ks0108_of_match,
		.dev_groups = gpiolcd_fb_groups,
		.pm = pm_sleep_ptr(&gpiolcd_core_pm_ops),
	},
	.probe = ks0108_probe,
	.shutdown = gpiolcd_core_shutdown,
};
module_platform_driver(ks0108_driver);

MODULE_DESCRIPTION("KS0108 graphic modules on GPIO lines");
MODULE_LICENSE("GPL");
