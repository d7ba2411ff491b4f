// SPDX-License-Identifier: GPL-2.0-only
/* Claims the bus's GPIO lines and sets them. It knows nothing of time. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/of.h>
#include <linux/property.h>

#include "compat.h"
#include "lines.h"

static int gpiolcd_lines_count(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

static int gpiolcd_lines_claim(struct gpiolcd_lines *lines, struct device *dev, const char *name,
			       enum gpiolcd_line first, int least, int most)
{
	int count = gpiolcd_lines_count(dev, name);
	int i;

	if (count < least || count > most) {
		if (least == most)
			return dev_err_probe(dev, -EINVAL, "%s-gpios: needs %d line(s), not %d\n",
					     name, least, count);
		return dev_err_probe(dev, -EINVAL, "%s-gpios: takes %d to %d lines, not %d\n",
				     name, least, most, count);
	}

	for (i = 0; i < count; i++) {
		bool idle = lines->idle & BIT(first + i);
		struct gpio_desc *desc;

		desc = devm_gpiod_get_index(dev, name, i, idle ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc),
					     "%s-gpios: entry %d needs a GPIO that exists, is free and is named once\n",
					     name, i);

		lines->desc[first + i] = desc;
		lines->wired |= BIT(first + i);
		if (gpiod_cansleep(desc))
			lines->sleeps = true;
	}

	return 0;
}

/* A Pi 5's GPIO block is behind PCIe, where writes queue and then arrive in a bunch. */
static bool gpiolcd_writes_are_posted(struct device *dev)
{
	struct device_node *node;

	if (device_property_read_bool(dev, "gpiolcd,posted-writes"))
		return true;

	node = of_parse_phandle(dev->of_node, "rs-gpios", 0);
	while (node && !of_node_is_type(node, "pci"))
		node = of_get_next_parent(node);
	of_node_put(node);

	return node;
}

static int gpiolcd_lines_selects(const struct gpiolcd_bus_config *config)
{
	if (config->strobe == GPIOLCD_STROBE_PER_CHIP)
		return 0;

	return config->encoded_selects ? 2 : config->chips;
}

/* Claims the lines, at the levels of lines->idle. */
int gpiolcd_lines_get(struct gpiolcd_lines *lines, struct device *dev,
		      const struct gpiolcd_bus_config *config)
{
	int strobes = config->strobe == GPIOLCD_STROBE_PER_CHIP ? config->chips : 1;
	int selects = gpiolcd_lines_selects(config);
	int width = config->nibbles ? gpiolcd_lines_count(dev, "data") : 8;
	/* Claiming a line may cause an edge on it. In this order, no such edge strobes a chip. */
	const struct {
		const char *name;
		enum gpiolcd_line first;
		int least;
		int most;
	} groups[] = {
		{ "cs", LINE_CS, config->chips == 1 ? 0 : selects, selects },
		{ "enable", LINE_E, config->only_80 ? 0 : strobes, strobes },
		{ "rw", LINE_RW, config->strobe == GPIOLCD_STROBE_WR, 1 },
		{ "reset", LINE_RESET, 0, 1 },
		{ "rs", LINE_RS, 1, 1 },
		{ "data", width == 4 ? LINE_DB4 : LINE_DB0, width, width },
	};
	unsigned int i;
	int ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios: needs 4 or 8 lines, not %d\n",
				     width);

	lines->values = lines->idle;
	lines->posted = gpiolcd_writes_are_posted(dev);

	for (i = 0; i < ARRAY_SIZE(groups); i++) {
		ret = gpiolcd_lines_claim(lines, dev, groups[i].name, groups[i].first,
					  groups[i].least, groups[i].most);
		if (ret)
			return ret;
	}

	/* The wait for the module to start counts from when these levels have landed. */
	if (lines->posted)
		gpiolcd_lines_read(lines, LINE_RS);

	return 0;
}

static noinline int gpiolcd_lines_write_array(struct gpiolcd_lines *lines, unsigned long mask,
					      unsigned long values)
{
	struct gpio_desc *descs[LINE_COUNT];
	unsigned long packed = 0, seen = 0;
	unsigned int count = 0;
	int ret;

	for (; mask; mask &= mask - 1) {
		unsigned int line = __ffs(mask);

		packed |= (values >> line & 1) << count;
		descs[count++] = lines->desc[line];
	}

	ret = gpiod_set_array_value_cansleep(count, descs, NULL, &packed);
	if (ret || GPIOLCD_GPIO_REPORTS_ERRORS)
		return ret;

	/* This kernel shows a failed write only when the lines are read back. */
	ret = gpiod_get_array_value_cansleep(count, descs, NULL, &seen);
	if (ret)
		return ret;

	return seen == packed ? 0 : -EIO;
}

static int gpiolcd_lines_write(struct gpiolcd_lines *lines, unsigned long mask,
			       unsigned long values)
{
	struct gpio_desc *first = lines->desc[__ffs(mask)];
	int ret = 0;

	/* An expander takes an array in one message. A Pi's own GPIOs are quicker without. */
	if (lines->sleeps)
		ret = gpiolcd_lines_write_array(lines, mask, values);
	else
		for (; mask && !ret; mask &= mask - 1)
			ret = gpiolcd_gpio_set(lines->desc[__ffs(mask)], values >> __ffs(mask) & 1);

	/* A read cannot overtake posted writes, so they have landed when it returns. */
	if (lines->posted)
		gpiod_get_value_cansleep(first);

	return ret;
}

/* Gives the lines of @mask their bits of @values, touching only those that change. */
void gpiolcd_lines_set(struct gpiolcd_lines *lines, unsigned long mask, unsigned long values)
{
	unsigned long changes = gpiolcd_lines_changes(lines, mask, values);
	unsigned long inputs = changes & lines->released;

	for (; inputs && !lines->error; inputs &= inputs - 1) {
		unsigned int line = __ffs(inputs);

		lines->error = gpiod_direction_output(lines->desc[line], values >> line & 1);
		if (lines->error)
			return;

		lines->released &= ~BIT(line);
		lines->values = (lines->values & ~BIT(line)) | (values & BIT(line));
		if (!lines->posted)
			changes &= ~BIT(line);
	}

	if (!changes || lines->error)
		return;

	lines->values = (lines->values & ~changes) | (values & changes);
	lines->error = gpiolcd_lines_write(lines, changes, values);
}

/* Stops driving the lines of @mask until they are next set. */
void gpiolcd_lines_release(struct gpiolcd_lines *lines, unsigned long mask)
{
	mask &= lines->wired & ~lines->released;

	for (; mask && !lines->error; mask &= mask - 1) {
		lines->released |= BIT(__ffs(mask));
		lines->error = gpiod_direction_input(lines->desc[__ffs(mask)]);
	}
}

/*
 * Assumes the worst of every line, so that the next gpiolcd_lines_set() writes it.
 *
 * A PCF8574 that has just got its power back holds all its lines high, which is the
 * middle of a read. Its driver writes all eight at once, from what it remembers, and
 * that would end the read with no hold time. So it is first told what the lines hold.
 */
void gpiolcd_lines_forget(struct gpiolcd_lines *lines)
{
	const unsigned long reading = BIT(LINE_E) | BIT(LINE_RW);

	lines->values = ~lines->idle;

	if (lines->sleeps && (lines->wired & ~lines->idle & reading) == reading &&
	    gpiolcd_lines_read(lines, LINE_E) && gpiolcd_lines_read(lines, LINE_RW))
		gpiolcd_lines_write_array(lines, lines->wired & ~lines->released, ~lines->idle);
}

/* Takes every pin to 0 V, whatever its polarity. */
void gpiolcd_lines_ground(struct gpiolcd_lines *lines)
{
	unsigned long values = 0;
	unsigned int line;

	for_each_set_bit(line, &lines->wired, LINE_COUNT)
		if (gpiod_is_active_low(lines->desc[line]))
			values |= BIT(line);

	gpiolcd_lines_set(lines, LINES_ALL, values);
}

bool gpiolcd_lines_read(struct gpiolcd_lines *lines, enum gpiolcd_line line)
{
	int value = gpiod_get_value_cansleep(lines->desc[line]);

	if (value < 0 && !lines->error)
		lines->error = value;

	return value > 0;
}
