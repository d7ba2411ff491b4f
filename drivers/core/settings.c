// SPDX-License-Identifier: GPL-2.0-only
/* The properties that every display has. The gpiolcd tool checks an overlay with this file too. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>

#include "core.h"

/* device_property_match_string() allocates, and its failure would pass for "no such PWM". */
static bool gpiolcd_has_named_pwm(struct device *dev, const char *name)
{
	return of_property_match_string(dev->of_node, "pwm-names", name) >= 0;
}

bool gpiolcd_has_backlight_pwm(struct device *dev)
{
	return gpiolcd_has_named_pwm(dev, "backlight");
}

/* The module's CL input is the PWM named "cl", or the only one if they have no names. */
bool gpiolcd_has_clock_pwm(struct device *dev)
{
	if (device_property_present(dev, "pwm-names"))
		return gpiolcd_has_named_pwm(dev, "cl");

	return device_property_present(dev, "pwms");
}
EXPORT_SYMBOL_GPL(gpiolcd_has_clock_pwm);

int gpiolcd_check_keep_at_halt(struct device *dev)
{
	if (gpiolcd_has_clock_pwm(dev))
		return dev_err_probe(dev, -EINVAL,
				     "gpiolcd,keep-at-halt: CL stops with the system's PWM, which would leave DC on the glass\n");

	return 0;
}

/* Reads the core's settings from the device tree. core->heal_s holds its default. */
int gpiolcd_core_read_settings(struct gpiolcd_core *core)
{
	struct device *dev = core->dev;
	int ret;

	ret = gpiolcd_property_range(dev, "gpiolcd,heal-interval-sec", 0, GPIOLCD_HEAL_MAX_S,
				     &core->heal_s);
	if (ret)
		return ret;

	if (gpiolcd_has_backlight_pwm(dev) && device_property_present(dev, "backlight-gpios"))
		return dev_err_probe(dev, -EINVAL, "backlight-gpios: not beside a backlight PWM\n");

	core->keep_at_halt = device_property_read_bool(dev, "gpiolcd,keep-at-halt");

	return core->keep_at_halt ? gpiolcd_check_keep_at_halt(dev) : 0;
}
