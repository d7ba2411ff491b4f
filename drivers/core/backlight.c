// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backlight on a GPIO or a PWM. gpio-backlight and pwm-backlight will not do:
 * they follow the blanking of every framebuffer, HDMI included.
 *
 * The light is on exactly when bl_power is 0 and brightness is not. The driver
 * switches it through those same two values, so sysfs always tells the truth.
 * backlight_disable() would also set a state bit that sysfs cannot clear.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/fb.h>

#include "compat.h"
#include "core.h"

#define GPIOLCD_PWM_LEVELS	255

/* Tells the front end when it is the user, through sysfs, who has switched the light. */
static void gpiolcd_backlight_report(struct backlight_device *backlight)
{
	struct gpiolcd_core *core = dev_get_drvdata(backlight->dev.parent);
	bool on = backlight_get_brightness(backlight);

	if (on == core->lit && backlight->props.brightness)
		return;

	core->lit = on;
	if (core->front_ops)
		core->front_ops->light_switched(core, on);
}

static int gpiolcd_backlight_update_gpio(struct backlight_device *backlight)
{
	gpiolcd_backlight_report(backlight);

	return gpiolcd_gpio_set(bl_get_data(backlight), backlight_get_brightness(backlight));
}

static int gpiolcd_backlight_update_pwm(struct backlight_device *backlight)
{
	struct pwm_device *pwm = bl_get_data(backlight);
	struct pwm_state state;

	gpiolcd_backlight_report(backlight);

	/* It stays enabled at 0 %, as a disabled PWM need not hold the inactive level. */
	pwm_init_state(pwm, &state);
	pwm_set_relative_duty_cycle(&state, backlight_get_brightness(backlight),
				    GPIOLCD_PWM_LEVELS);
	state.enabled = true;

	return pwm_apply_might_sleep(pwm, &state);
}

static int gpiolcd_backlight_actual(struct backlight_device *backlight)
{
	return backlight_get_brightness(backlight);
}

/* The display's own flush switches the light, in step with the glass. */
static GPIOLCD_BACKLIGHT_ANSWER gpiolcd_backlight_follows(struct backlight_device *backlight,
							  struct GPIOLCD_BACKLIGHT_DISPLAY *other)
{
	return false;
}

static const struct backlight_ops gpiolcd_backlight_gpio_ops = {
	.update_status = gpiolcd_backlight_update_gpio,
	.get_brightness = gpiolcd_backlight_actual,
	.GPIOLCD_BACKLIGHT_FILTER = gpiolcd_backlight_follows,
};

static const struct backlight_ops gpiolcd_backlight_pwm_ops = {
	.update_status = gpiolcd_backlight_update_pwm,
	.get_brightness = gpiolcd_backlight_actual,
	.GPIOLCD_BACKLIGHT_FILTER = gpiolcd_backlight_follows,
};

/* Switches the backlight, if there is one. For use in the core's operations. */
void gpiolcd_core_light(struct gpiolcd_core *core, bool on)
{
	struct backlight_device *backlight = core->backlight;

	if (!backlight)
		return;

	mutex_lock(&backlight->ops_lock);
	if (on != core->lit) {
		core->lit = on;
		backlight->props.power = on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
		if (!backlight->props.brightness)
			backlight->props.brightness = backlight->props.max_brightness;
		backlight_update_status(backlight);
	}
	mutex_unlock(&backlight->ops_lock);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_light);

static struct backlight_device *gpiolcd_backlight_add(struct device *dev, void *output,
						      const struct backlight_ops *ops, int levels)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.power = FB_BLANK_POWERDOWN,
		.brightness = levels,
		.max_brightness = levels,
	};
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, output, ops, &props);
	if (!IS_ERR(backlight))
		backlight_update_status(backlight);

	return backlight;
}

/* Returns the backlight, switched off, or NULL if the device tree gives none. */
struct backlight_device *devm_gpiolcd_backlight_get(struct device *dev)
{
	struct pwm_device *pwm;
	struct gpio_desc *gpio;

	if (gpiolcd_has_backlight_pwm(dev)) {
		pwm = devm_pwm_get(dev, "backlight");
		if (IS_ERR(pwm)) {
			dev_err_probe(dev, PTR_ERR(pwm),
				      "pwms: the backlight needs a free PWM channel\n");
			return ERR_CAST(pwm);
		}

		return gpiolcd_backlight_add(dev, pwm, &gpiolcd_backlight_pwm_ops,
					     GPIOLCD_PWM_LEVELS);
	}

	gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(gpio))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(gpio),
					     "backlight-gpios: needs a GPIO that is free\n"));
	if (!gpio)
		return NULL;

	return gpiolcd_backlight_add(dev, gpio, &gpiolcd_backlight_gpio_ops, 1);
}
