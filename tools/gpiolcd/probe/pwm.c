// SPDX-License-Identifier: GPL-2.0-only
/* The PWM that a driver runs CL on. Without the overlay there is none, so a thread toggles it. */

#include <pthread.h>
#include <stdatomic.h>

#include "probe.h"

struct pwm_device {
	const char *chip;
	unsigned int gpio;
	u64 period;
	struct gpios *line;
	pthread_t thread;
	atomic_bool running;
};

struct pwm_device *devm_pwm_get(struct device *dev, const char *name)
{
	struct pwm_device *pwm = devm_kzalloc(dev, sizeof(*pwm), GFP_KERNEL);
	const struct probe *probe = to_probe(dev);

	pwm->chip = probe->chip;
	pwm->gpio = probe->overlay->gpio[PIN_CL];
	pwm->period = dt_cell(probe->overlay->display, "pwms", 2, 0);

	return pwm;
}

void pwm_init_state(const struct pwm_device *pwm, struct pwm_state *state)
{
	*state = (struct pwm_state){ .period = pwm->period };
}

/* A late waking only makes a half period longer, which the chip allows. */
static void *toggle_clock(void *data)
{
	struct pwm_device *pwm = data;

	for (bool level = true; pwm->running; level = !level) {
		gpios_set(pwm->line, level);
		sleep_until(ktime_get_ns() + pwm->period / 2);
	}
	gpios_set(pwm->line, false);

	return NULL;
}

int pwm_apply_might_sleep(struct pwm_device *pwm, const struct pwm_state *state)
{
	pwm->line = gpios_claim(pwm->chip, &pwm->gpio, 1, false);
	pwm->running = true;

	return -pthread_create(&pwm->thread, NULL, toggle_clock, pwm);
}

void pwm_disable(struct pwm_device *pwm)
{
	pwm->running = false;
	pthread_join(pwm->thread, NULL);
}
