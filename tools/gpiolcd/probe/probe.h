/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Runs a controller's real driver in this program. Its probe sees an overlay's node, so it
 * accepts and refuses exactly what it will in the kernel. Given a GPIO chip, it drives it.
 */
#ifndef PROBE_H
#define PROBE_H

#include "text/device.h"
#include "fb/format.h"
#include "gpiolcd.h"

#define PROBE_MAX_BLOCKS	32

/**
 * struct probe - a driver that has met an overlay
 * @pdev: what the driver sees
 * @overlay: the overlay
 * @chip: the device of the GPIO chip or I2C bus to drive; NULL for none
 * @config: the driver's description of its bus
 * @bus: the bus
 * @panel: the module, if it is a graphic one
 * @core: the module, if it shows characters
 * @text: the size of a module that shows characters
 * @groups: the lines that have been claimed, by property
 * @blocks: the memory that the driver has allocated
 * @block_count: the number of @blocks
 * @error: why the driver refused, in the overlay's own words
 */
struct probe {
	struct platform_device pdev;
	const struct overlay *overlay;
	const char *chip;
	struct gpiolcd_bus_config config;
	struct gpiolcd_bus *bus;
	struct gpiolcd_panel *panel;
	struct gpiolcd_core *core;
	struct gpiolcd_text *text;
	struct gpio_group *groups;
	void *blocks[PROBE_MAX_BLOCKS];
	int block_count;
	char error[256];
};

static inline struct probe *to_probe(struct device *dev)
{
	return container_of(dev, struct probe, pdev.dev);
}

/* probe.c */
bool probe_run(struct probe *probe, const struct overlay *overlay, const char *chip);
void probe_free(struct probe *probe);

/* gpio.c */
struct gpio_desc *probe_gpio(struct probe *probe, enum pin pin);

/* gpiod1.c or gpiod2.c: up to 32 lines, as the bits of a word. Failures end the program. */
struct gpios;
struct gpios *gpios_claim(const char *chip, const unsigned int *gpios, int count,
			  unsigned int values);
void gpios_set(struct gpios *claimed, unsigned int values);
void gpios_release(struct gpios *claimed);
unsigned int gpios_get(struct gpios *claimed);

/* expander.c: a backpack's PCF8574 */
void expander_open(const char *bus, unsigned int address);

#endif
