// SPDX-License-Identifier: GPL-2.0-only
/* 122x32 modules with two SED1520 controllers. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "compat.h"
#include "fb/fb.h"
#include "fb/plan/plan_pages.h"

#define SED1520_COLUMN		0x00
#define SED1520_ADC		0xa0
#define   SED1520_ADC_REVERSE	BIT(0)
#define SED1520_STATIC		0xa4
#define   SED1520_STATIC_ON	BIT(0)
#define SED1520_DUTY		0xa8
#define   SED1520_DUTY_32	BIT(0)
#define SED1520_DISPLAY		0xae
#define   SED1520_DISPLAY_ON	BIT(0)
#define SED1520_PAGE		0xb8
#define SED1520_START_LINE	0xc0
#define SED1520_END_RMW		0xee

#define SED1520_CHIPS		2
#define SED1520_BOTH		GENMASK(SED1520_CHIPS - 1, 0)
#define SED1520_SEGMENTS	61
#define SED1520_RAM_COLUMNS	80

struct sed1520_model {
	struct gpiolcd_glass glass;
	enum gpiolcd_strobe strobe;
};

/* Bit n of @reversed, and the planner's chip n, is the nth from the left. */
struct sed1520 {
	struct gpiolcd_panel panel;
	struct gpiolcd_pages pages;
	struct pwm_device *clock;
	u32 reversed;
	bool swapped;
};

/*
 * The sheets allow a strobe of 80 ns, or 200 on the 80-family bus, but drivers that are known to
 * work on these panels give it 400 or more. They give a reset 1 ms at most; we wait twice that.
 */
static const struct gpiolcd_timing sed1520_timing = {
	.cycle = 1000,
	.pulse = 450,
	.address_setup = 20,
	.address_hold = 10,
	.data_setup = 80,
	.data_hold = 10,
	.power_on = 10 * NSEC_PER_MSEC,
	.reset_pulse = 2 * NSEC_PER_MSEC,
	.reset_recovery = 2 * NSEC_PER_MSEC,
};

static struct sed1520 *to_sed1520(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct sed1520, panel);
}

/* The chip is never busy for longer than the cycle time. */
static void sed1520_write(struct sed1520 *sed, unsigned int chips, bool data, u8 byte)
{
	if (sed->swapped)
		chips = (chips & 1) << 1 | chips >> 1;

	gpiolcd_bus_write(sed->panel.bus, chips, data, byte, 0);
}

static void sed1520_send(struct gpiolcd_pages *pages, unsigned int chips,
			 enum gpiolcd_page_step step, u8 value)
{
	static const u8 commands[] = {
		[GPIOLCD_STEP_COLUMN] = SED1520_COLUMN,
		[GPIOLCD_STEP_PAGE] = SED1520_PAGE,
		[GPIOLCD_STEP_START_LINE] = SED1520_START_LINE,
	};

	sed1520_write(container_of(pages, struct sed1520, pages), chips, step == GPIOLCD_STEP_DATA,
		      commands[step] | value);
}

static int sed1520_prepare(struct gpiolcd_panel *panel)
{
	struct sed1520 *sed = to_sed1520(panel);
	struct pwm_state state;

	if (!sed->clock)
		return 0;

	pwm_init_state(sed->clock, &state);
	pwm_set_relative_duty_cycle(&state, 1, 2);
	state.enabled = true;

	return pwm_apply_might_sleep(sed->clock, &state);
}

static void sed1520_configure(struct gpiolcd_panel *panel, bool fresh)
{
	struct sed1520 *sed = to_sed1520(panel);

	sed1520_write(sed, SED1520_BOTH, false, SED1520_END_RMW);
	sed1520_write(sed, SED1520_BOTH, false, SED1520_DUTY | SED1520_DUTY_32);
	sed1520_write(sed, SED1520_BOTH & ~sed->reversed, false, SED1520_ADC);
	sed1520_write(sed, sed->reversed, false, SED1520_ADC | SED1520_ADC_REVERSE);
	sed->pages.known = false;
}

static void sed1520_draw(struct gpiolcd_panel *panel, const void *frame)
{
	gpiolcd_pages_flush(&to_sed1520(panel)->pages, frame);
}

/* Off is power save: display off, then static drive. With the display on, that lights every dot. */
static void sed1520_switch_on(struct gpiolcd_panel *panel, bool on)
{
	struct sed1520 *sed = to_sed1520(panel);

	sed1520_write(sed, SED1520_BOTH, false, on ? SED1520_STATIC : SED1520_DISPLAY);
	sed1520_write(sed, SED1520_BOTH, false, on ? SED1520_DISPLAY | SED1520_DISPLAY_ON :
						     SED1520_STATIC | SED1520_STATIC_ON);
}

/* Without its clock, a chip that is not in power save puts DC across the glass. */
static void sed1520_unprepare(struct gpiolcd_panel *panel)
{
	struct sed1520 *sed = to_sed1520(panel);

	if (!sed->clock || gpiolcd_bus_error(panel->bus))
		return;

	/*
	 * Any edge on RES ends power save. If RES is going to rise, it must do so before we
	 * enter power save.
	 */
	if (gpiolcd_bus_follow_reset_pull(panel->bus))
		sed1520_switch_on(panel, false);

	if (!gpiolcd_bus_error(panel->bus))
		pwm_disable(sed->clock);
}

static const struct gpiolcd_panel_ops sed1520_ops = {
	.prepare = sed1520_prepare,
	.unprepare = sed1520_unprepare,
	.configure = sed1520_configure,
	.draw = sed1520_draw,
	.switch_on = sed1520_switch_on,
};

static int sed1520_get_clock(struct sed1520 *sed, struct device *dev)
{
	bool named = device_property_present(dev, "pwm-names");
	struct pwm_state state;

	if (!gpiolcd_has_clock_pwm(dev))
		return 0;

	sed->clock = devm_pwm_get(dev, named ? "cl" : NULL);
	if (IS_ERR(sed->clock))
		return dev_err_probe(dev, PTR_ERR(sed->clock),
				     "pwms: CL needs a free PWM channel\n");

	pwm_init_state(sed->clock, &state);
	if (state.period < 250 * NSEC_PER_USEC || state.period > NSEC_PER_MSEC)
		return dev_err_probe(dev, -EINVAL,
				     "pwms: CL takes a period of 250000 to 1000000 ns, not %llu\n",
				     state.period);

	return 0;
}

static int sed1520_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct sed1520_model *model = device_get_match_data(dev);
	struct gpiolcd_bus_config config = {
		.timing = &sed1520_timing,
		.chips = SED1520_CHIPS,
		.reset_picks_family = true,
		.harmless = SED1520_DISPLAY,
	};
	struct sed1520 *sed;
	unsigned int chip;
	int ret;

	if (!model)
		return -ENODEV;

	sed = devm_kzalloc(dev, sizeof(*sed), GFP_KERNEL);
	if (!sed)
		return -ENOMEM;

	config.strobe = model->strobe;
	if (device_property_read_bool(dev, "gpiolcd,bus-80")) {
		if (model->strobe != GPIOLCD_STROBE_SHARED)
			return dev_err_probe(dev, -EINVAL,
					     "gpiolcd,bus-80: needs a module with chip selects\n");
		config.strobe = GPIOLCD_STROBE_WR;
	}

	ret = gpiolcd_property_range(dev, "gpiolcd,reversed-halves", 0, SED1520_BOTH,
				     &sed->reversed);
	if (ret)
		return ret;

	ret = sed1520_get_clock(sed, dev);
	if (ret)
		return ret;

	sed->swapped = device_property_read_bool(dev, "gpiolcd,swap-halves");
	sed->panel = (struct gpiolcd_panel){
		.ops = &sed1520_ops,
		.glass = model->glass,
		.x_step = GPIOLCD_PAGES_COLUMN_BITS,
		.y_step = 1,
	};

	sed->pages.send = sed1520_send;
	sed->pages.chips = SED1520_CHIPS;
	sed->pages.columns = SED1520_SEGMENTS;
	sed->pages.rows = model->glass.height;
	sed->pages.never_busy = true;
	for (chip = 0; chip < SED1520_CHIPS; chip++)
		if (sed->reversed & BIT(chip))
			sed->pages.offset[chip] = SED1520_RAM_COLUMNS - SED1520_SEGMENTS;

	return devm_gpiolcd_fb_register(dev, &sed->panel, &config);
}

static const struct sed1520_model sed1520_wg12232a = {
	.glass = { .width = 122, .height = 32, .pitch_x_um = 440, .pitch_y_um = 490 },
	.strobe = GPIOLCD_STROBE_PER_CHIP,
};

static const struct sed1520_model sed1520_pg12232 = {
	.glass = { .width = 122, .height = 32, .pitch_x_um = 440, .pitch_y_um = 490 },
	.strobe = GPIOLCD_STROBE_SHARED,
};

static const struct of_device_id sed1520_of_match[] = {
	{ .compatible = "powertip,pg12232", .data = &sed1520_pg12232 },
	{ .compatible = "winstar,wg12232a", .data = &sed1520_wg12232a },
	{ }
};
MODULE_DEVICE_TABLE(of, sed1520_of_match);

static struct platform_driver sed1520_driver = {
	.driver = {
		.name = "gpiolcd-sed1520",
		.of_match_table = sed1520_of_match,
		.dev_groups = gpiolcd_fb_groups,
		.pm = pm_sleep_ptr(&gpiolcd_core_pm_ops),
	},
	.probe = sed1520_probe,
	.shutdown = gpiolcd_core_shutdown,
};
module_platform_driver(sed1520_driver);

MODULE_DESCRIPTION("SED1520 graphic modules on GPIO lines");
MODULE_LICENSE("GPL");
