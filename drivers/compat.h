/* SPDX-License-Identifier: GPL-2.0-only */
/* Differences between kernel versions, as features.mk finds them. */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/pwm.h>

/* hex_to_bin() */
#ifdef GPIOLCD_HAVE_HEX_HEADER
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#ifdef GPIOLCD_HAVE_GPIO_SET_ERROR
#define GPIOLCD_GPIO_REPORTS_ERRORS	true

static inline int gpiolcd_gpio_set(struct gpio_desc *desc, int value)
{
	return gpiod_set_value_cansleep(desc, value);
}
#else
#define GPIOLCD_GPIO_REPORTS_ERRORS	false

static inline int gpiolcd_gpio_set(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);
	return 0;
}
#endif

#ifndef GPIOLCD_HAVE_PWM_MIGHT_SLEEP
#define pwm_apply_might_sleep	pwm_apply_state
#endif

/* The member of struct i2c_driver for a probe that takes only the client */
#ifdef GPIOLCD_HAVE_I2C_PROBE_NEW
#define GPIOLCD_I2C_PROBE	probe_new
#else
#define GPIOLCD_I2C_PROBE	probe
#endif

#ifdef GPIOLCD_HAVE_SPI_GET_CSGPIOD
#define gpiolcd_spi_select(spi)	spi_get_csgpiod(spi, 0)
#else
#define gpiolcd_spi_select(spi)	((spi)->cs_gpiod)
#endif

/* Where fbdev can be built without device nodes, fb_info then has no device either. */
#if defined(CONFIG_FB_CORE) && !defined(CONFIG_FB_DEVICE)
#define gpiolcd_fb_lacks_node(info)	((void)(info), false)
#else
#define gpiolcd_fb_lacks_node(info)	(!(info)->dev)
#endif

/* The backlight operation that says whose blanking to follow, and its types */
#ifdef GPIOLCD_HAVE_BACKLIGHT_CONTROLS_DEVICE
#define GPIOLCD_BACKLIGHT_FILTER	controls_device
#define GPIOLCD_BACKLIGHT_DISPLAY	device
#define GPIOLCD_BACKLIGHT_ANSWER	bool
#else
#define GPIOLCD_BACKLIGHT_FILTER	check_fb
#define GPIOLCD_BACKLIGHT_DISPLAY	fb_info
#define GPIOLCD_BACKLIGHT_ANSWER	int
#endif

#endif
