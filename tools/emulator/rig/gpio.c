// SPDX-License-Identifier: GPL-2.0-only
/*
 * Three GPIO controllers on the same header: a direct one like a BCM2835's, an
 * expander that sleeps and can fail, and one that posts its writes like a Pi 5's.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "internal.h"

#define POSTED_DEPTH	16
#define POSTED_GAP_NS	50

enum kind { DIRECT, EXPANDER, POSTED };

static struct {
	u8 gpio;
	bool output;
	bool level;
} posted[POSTED_DEPTH];
static unsigned int posted_count;

static struct gpio_chip *posted_chip;

/* Called with the lock held. */
void gpio_deliver_posted(void)
{
	for (unsigned int i = 0; i < posted_count; i++) {
		header_drive(posted[i].gpio, posted[i].output, posted[i].level);
		rig_pass_time(POSTED_GAP_NS);
	}
	posted_count = 0;
}

/* Takes the lock if it returns 0. */
static int begin_call(struct gpio_chip *chip)
{
	if (chip->can_sleep) {
		usleep_range(20, 30);
		if (READ_ONCE(rig_conditions.failing_writes))
			return -EIO;
	}

	spin_lock(&rig_lock);
	rig_counts.gpio_calls++;
	if (rig_conditions.preempt)
		rig_preempt();

	return 0;
}

static void end_call(void)
{
	if (rig_conditions.preempt)
		rig_preempt();
	spin_unlock(&rig_lock);
}

static int drive(struct gpio_chip *chip, unsigned int gpio, bool output, bool level)
{
	int ret = begin_call(chip);

	if (ret)
		return ret;

	if (chip == posted_chip) {
		posted[posted_count].gpio = gpio;
		posted[posted_count].output = output;
		posted[posted_count].level = level;
		if (++posted_count == POSTED_DEPTH)
			gpio_deliver_posted();
	} else {
		header_drive(gpio, output, level);
	}
	end_call();

	return 0;
}

static int rig_output(struct gpio_chip *chip, unsigned int gpio, int level)
{
	return drive(chip, gpio, true, level);
}

static int rig_input(struct gpio_chip *chip, unsigned int gpio)
{
	return drive(chip, gpio, false, false);
}

#if !defined(RIG_HAVE_SET_RV) && !defined(GPIOLCD_HAVE_GPIO_SET_ERROR)
static void rig_set(struct gpio_chip *chip, unsigned int gpio, int level)
{
	rig_output(chip, gpio, level);
}
#endif

static int rig_get(struct gpio_chip *chip, unsigned int gpio)
{
	int ret = begin_call(chip);

	if (ret)
		return ret;

	rig_counts.gpio_reads++;
	gpio_deliver_posted();
	ret = header_read(gpio);
	end_call();

	return ret;
}

static int rig_direction(struct gpio_chip *chip, unsigned int gpio)
{
	return header_is_output(gpio) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int rig_request(struct gpio_chip *chip, unsigned int gpio)
{
	struct rig_conditions *c = &rig_conditions;

	return c->refuse_after && !--c->refuse_after ? -c->refuse_errno : 0;
}

/* Just enough of a pin controller for an overlay to give the PWM its pin. */
static int no_groups(struct pinctrl_dev *pins)
{
	return 0;
}

static const char *no_group_name(struct pinctrl_dev *pins, unsigned int group)
{
	return NULL;
}

static int empty_map(struct pinctrl_dev *pins, struct device_node *node, struct pinctrl_map **map,
		     unsigned int *count)
{
	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;

	(*map)->type = PIN_MAP_TYPE_DUMMY_STATE;
	*count = 1;

	return 0;
}

static void free_map(struct pinctrl_dev *pins, struct pinctrl_map *map, unsigned int count)
{
	kfree(map);
}

static const struct pinctrl_ops pin_ops = {
	.get_groups_count = no_groups,
	.get_group_name = no_group_name,
	.dt_node_to_map = empty_map,
	.dt_free_map = free_map,
};

static struct pinctrl_desc pin_desc = { .name = "rig", .pctlops = &pin_ops };

static int rig_gpio_probe(struct platform_device *pdev)
{
	const void *kind = device_get_match_data(&pdev->dev);
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->label = kind == (void *)DIRECT ? "pinctrl-rig" : dev_name(&pdev->dev);
	chip->parent = &pdev->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = RIG_GPIOS;
	chip->can_sleep = kind == (void *)EXPANDER;
	chip->request = rig_request;
	chip->get_direction = rig_direction;
	chip->direction_input = rig_input;
	chip->direction_output = rig_output;
	chip->get = rig_get;
#if defined(RIG_HAVE_SET_RV)
	chip->set_rv = rig_output;
#elif defined(GPIOLCD_HAVE_GPIO_SET_ERROR)
	chip->set = rig_output;
#else
	chip->set = rig_set;
#endif

	if (kind == (void *)DIRECT && IS_ERR(devm_pinctrl_register(&pdev->dev, &pin_desc, NULL)))
		return -EINVAL;

	if (kind == (void *)POSTED)
		posted_chip = chip;

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static unsigned int count_dots(const struct lcd_glass *glass)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < LCD_MAX_DOTS; i++)
		count += glass->dots[i];

	return count;
}

/* A display is shut down before its GPIOs are, so this is how its driver has left it. */
static void rig_gpio_shutdown(struct platform_device *pdev)
{
	static struct rig_report report;

	if (device_get_match_data(&pdev->dev) != (void *)DIRECT)
		return;

	spin_lock(&rig_lock);
	header_catch_up();
	header_report(&report);
	spin_unlock(&rig_lock);

	if (*report.looks)
		pr_notice("rig: at shutdown: on %u clock %u violations %u pins %x light %u dots %u [%.16s]\n",
			  report.glass.on, report.clock_period, report.violations.total,
			  report.pins, report.glass.backlight, count_dots(&report.glass),
			  report.glass.codes);
}

static const struct of_device_id rig_gpio_match[] = {
	{ .compatible = "gpiolcd,rig-gpio", .data = (void *)DIRECT },
	{ .compatible = "gpiolcd,rig-expander", .data = (void *)EXPANDER },
	{ .compatible = "gpiolcd,rig-posted", .data = (void *)POSTED },
	{ }
};

struct platform_driver rig_gpio_driver = {
	.driver = { .name = "rig-gpio", .of_match_table = rig_gpio_match },
	.probe = rig_gpio_probe,
	.shutdown = rig_gpio_shutdown,
};
