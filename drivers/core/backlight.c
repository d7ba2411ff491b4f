// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backlight on a GPIO, a PWM or the bus. gpio-backlight and pwm-backlight will not
 * do: they follow the blanking of every framebuffer, HDMI included.
 *
 * The light is on exactly when bl_power is 0 and brightness is not. The driver
 * switches it through those same two values, so sysfs always tells the truth.
 * backlight_disable() would also set a state bit that sysfs cannot clear.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/fb.h>

#include "compat.h"
#include "internal.h"

#define GPIOLCD_PWM_LEVELS	255

/**
 * struct gpiolcd_light - a backlight's own state; guarded by its ops_lock
 * @core: its display
 * @gpio: the line that switches it, or NULL
 * @pwm: the PWM that dims it, or NULL; with neither, the bus switches it
 * @put_out: bl_power is off because the driver made it so, and not the user
 */
struct gpiolcd_light {
	struct gpiolcd_core *core;
	struct gpio_desc *gpio;
	struct pwm_device *pwm;
	bool put_out;
};

static int gpiolcd_backlight_dim(struct pwm_device *pwm, int brightness)
{
	struct pwm_state state;

	/* The PWM stays enabled at 0 %, as a disabled one need not hold the inactive level. */
	pwm_init_state(pwm, &state);
	pwm_set_relative_duty_cycle(&state, brightness, GPIOLCD_PWM_LEVELS);
	state.enabled = true;

	return pwm_apply_might_sleep(pwm, &state);
}

/* Makes the lamp agree with bl_power and brightness. */
static int gpiolcd_backlight_apply(struct backlight_device *backlight)
{
	struct gpiolcd_light *light = bl_get_data(backlight);
	int brightness = backlight_get_brightness(backlight);

	light->core->lit = brightness;

	if (light->pwm)
		return gpiolcd_backlight_dim(light->pwm, brightness);
	if (light->gpio)
		return gpiolcd_gpio_set(light->gpio, brightness);

	gpiolcd_bus_set_light(light->core->bus, brightness);

	return 0;
}

static void gpiolcd_backlight_set_power(struct backlight_device *backlight, bool on)
{
	struct gpiolcd_light *light = bl_get_data(backlight);

	backlight->props.power = on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
	light->put_out = !on;
}

/*
 * The user has written to bl_power or brightness. If the driver had put the light out, writing
 * a brightness switches it on again, unless the display is blanked.
 */
static int gpiolcd_backlight_written(struct backlight_device *backlight)
{
	struct gpiolcd_light *light = bl_get_data(backlight);
	const struct gpiolcd_front_ops *front = light->core->front_ops;
	bool is_powered;
	int ret;

	if (backlight->props.power != FB_BLANK_POWERDOWN)
		light->put_out = false;
	is_powered = light->put_out || backlight->props.power == FB_BLANK_UNBLANK;

	if (front)
		front->light_switched(light->core, is_powered && backlight->props.brightness);
	if (light->put_out && front && front->wants_light && front->wants_light(light->core))
		gpiolcd_backlight_set_power(backlight, true);

	ret = gpiolcd_backlight_apply(backlight);

	/*
	 * Only a flush may use the bus. We cannot run one here, as our caller holds ops_lock,
	 * which a flush takes after the core's lock.
	 */
	if (gpiolcd_bus_has_light(light->core->bus))
		gpiolcd_core_kick(light->core);

	return ret;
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

static const struct backlight_ops gpiolcd_backlight_ops = {
	.update_status = gpiolcd_backlight_written,
	.get_brightness = gpiolcd_backlight_actual,
	.GPIOLCD_BACKLIGHT_FILTER = gpiolcd_backlight_follows,
};

static void gpiolcd_backlight_switch(struct gpiolcd_core *core, bool on)
{
	struct backlight_device *backlight = core->backlight;

	lockdep_assert_held(&backlight->ops_lock);
	if (on == core->lit)
		return;

	gpiolcd_backlight_set_power(backlight, on);
	if (!backlight->props.brightness)
		backlight->props.brightness = backlight->props.max_brightness;
	gpiolcd_backlight_apply(backlight);
}

/* Switches the backlight, if there is one. For use in the core's operations. */
void gpiolcd_core_light(struct gpiolcd_core *core, bool on)
{
	if (!core->backlight)
		return;

	mutex_lock(&core->backlight->ops_lock);
	gpiolcd_backlight_switch(core, on);
	mutex_unlock(&core->backlight->ops_lock);
}
EXPORT_SYMBOL_GPL(gpiolcd_core_light);

/*
 * Switches the light as the front end wants it. The front end is asked under the lock that
 * sysfs takes, so that an old answer never undoes a newer write to sysfs.
 */
void gpiolcd_backlight_follow_front(struct gpiolcd_core *core)
{
	if (!core->backlight || !core->front_ops || !core->front_ops->wants_light)
		return;

	mutex_lock(&core->backlight->ops_lock);
	gpiolcd_backlight_switch(core, core->front_ops->wants_light(core));
	mutex_unlock(&core->backlight->ops_lock);
}

static int gpiolcd_backlight_find_output(struct gpiolcd_light *light, struct device *dev)
{
	if (gpiolcd_has_backlight_pwm(dev)) {
		light->pwm = devm_pwm_get(dev, "backlight");
		if (IS_ERR(light->pwm))
			return dev_err_probe(dev, PTR_ERR(light->pwm),
					     "pwms: the backlight needs a free PWM channel\n");

		return gpiolcd_backlight_dim(light->pwm, 0);
	}

	light->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio),
				     "backlight-gpios: needs a GPIO that is free\n");

	return 0;
}

/*
 * Returns the backlight, switched off, or NULL if the device tree gives none. The driver
 * data of @dev must be the display's core.
 */
struct backlight_device *devm_gpiolcd_backlight_get(struct device *dev)
{
	struct backlight_properties props = { .type = BACKLIGHT_RAW, .power = FB_BLANK_POWERDOWN };
	struct gpiolcd_light *light;
	int ret;

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return ERR_PTR(-ENOMEM);

	light->core = dev_get_drvdata(dev);
	light->put_out = true;
	if (!gpiolcd_bus_has_light(light->core->bus)) {
		ret = gpiolcd_backlight_find_output(light, dev);
		if (ret)
			return ERR_PTR(ret);
		if (!light->gpio && !light->pwm)
			return NULL;
	}

	props.max_brightness = light->pwm ? GPIOLCD_PWM_LEVELS : 1;
	props.brightness = props.max_brightness;

	return devm_backlight_device_register(dev, dev_name(dev), dev, light,
					      &gpiolcd_backlight_ops, &props);
}
