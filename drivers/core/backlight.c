// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backlight on a GPIO or a PWM. gpio-backlight and pwm-backlight will not do:
 * they follow the blanking of every framebuffer, HDMI included.
 */

#include <linux/backlight.h>
#include <linux/of.h>

#include "compat.h"
#include "core.h"

#define PWM_LEVELS	255

static int gpio_update(struct backlight_device *backlight)
{
	return gpiolcd_gpio_set(bl_get_data(backlight), backlight_get_brightness(backlight));
}

static int pwm_update(struct backlight_device *backlight)
{
	struct pwm_device *pwm = bl_get_data(backlight);
	struct pwm_state state;

	/* It stays enabled at 0 %, as a disabled PWM need not hold the inactive level. */
	pwm_init_state(pwm, &state);
	pwm_set_relative_duty_cycle(&state, backlight_get_brightness(backlight), PWM_LEVELS);
	state.enabled = true;

	return pwm_apply_might_sleep(pwm, &state);
}

/* The display's own flush switches the light, in step with the glass. */
static GPIOLCD_BACKLIGHT_ANSWER follows_nothing(struct backlight_device *backlight,
						struct GPIOLCD_BACKLIGHT_DISPLAY *display)
{
	return false;
}

static const struct backlight_ops gpio_ops = {
	.update_status = gpio_update,
	.GPIOLCD_BACKLIGHT_FILTER = follows_nothing,
};

static const struct backlight_ops pwm_ops = {
	.update_status = pwm_update,
	.GPIOLCD_BACKLIGHT_FILTER = follows_nothing,
};

static struct backlight_device *add_backlight(struct device *dev, void *output,
					      const struct backlight_ops *ops, int levels)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = levels,
		.max_brightness = levels,
	};
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, output, ops, &props);
	if (!IS_ERR(backlight))
		backlight_disable(backlight);

	return backlight;
}

/* Returns the backlight, switched off, or NULL if the device tree gives none. */
struct backlight_device *devm_gpiolcd_backlight_get(struct device *dev)
{
	struct pwm_device *pwm;
	struct gpio_desc *gpio;

	gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(gpio))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(gpio),
					     "backlight-gpios: needs a GPIO that is free\n"));

	if (of_property_match_string(dev->of_node, "pwm-names", "backlight") < 0)
		return gpio ? add_backlight(dev, gpio, &gpio_ops, 1) : NULL;

	if (gpio)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "backlight-gpios: not beside a backlight PWM\n"));

	pwm = devm_pwm_get(dev, "backlight");
	if (IS_ERR(pwm))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(pwm),
					     "pwms: the backlight needs a free PWM channel\n"));

	return add_backlight(dev, pwm, &pwm_ops, PWM_LEVELS);
}
