// SPDX-License-Identifier: GPL-2.0-only
/* Optional properties. A wrong one gets a line that says what it accepts. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus.h"

static int gpiolcd_property_optional(struct device *dev, const char *name, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1)
		return dev_err_probe(dev, -EINVAL, "%s: takes one 32-bit number\n", name);

	return device_property_read_u32(dev, name, value);
}

/* Reads a number from @min to @max. @value holds the default. */
int gpiolcd_property_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	int ret = gpiolcd_property_optional(dev, name, value);

	if (ret || (*value >= min && *value <= max))
		return ret;

	return dev_err_probe(dev, -EINVAL, "%s: takes %u to %u, not %u\n", name, min, max, *value);
}
EXPORT_SYMBOL_GPL(gpiolcd_property_range);

/* Reads a multiple of @step, from @step to @max. @value holds the default. */
int gpiolcd_property_multiple(struct device *dev, const char *name, u32 step, u32 max, u32 *value)
{
	int ret = gpiolcd_property_range(dev, name, step, max, value);

	if (ret || *value % step == 0)
		return ret;

	return dev_err_probe(dev, -EINVAL, "%s: takes a multiple of %u, not %u\n", name, step,
			     *value);
}
EXPORT_SYMBOL_GPL(gpiolcd_property_multiple);

/* What goes before item @index of a list such as "1, 2 or 4" */
static const char *gpiolcd_separator(unsigned int index, bool is_last)
{
	if (!index)
		return "";

	return is_last ? " or " : ", ";
}

/* Reads one of @count numbers. @value holds the default. */
int gpiolcd_property_choice(struct device *dev, const char *name, const u32 *choices,
			    unsigned int count, u32 *value)
{
	int ret = gpiolcd_property_optional(dev, name, value);
	unsigned int i, len = 0;
	char list[64];

	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		if (*value == choices[i])
			return 0;
		len += scnprintf(list + len, sizeof(list) - len, "%s%u",
				 gpiolcd_separator(i, i + 1 == count), choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s: takes %s, not %u\n", name, list, *value);
}
EXPORT_SYMBOL_GPL(gpiolcd_property_choice);

/* Reads one of @words, which ends in NULL, in any letter case. @index holds the default. */
int gpiolcd_property_word(struct device *dev, const char *name, const char *const *words,
			  u32 *index)
{
	unsigned int i, len = 0;
	const char *word;
	char list[64];

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_string(dev, name, &word))
		word = "";

	for (i = 0; words[i]; i++) {
		if (!strcasecmp(word, words[i])) {
			*index = i;
			return 0;
		}
		len += scnprintf(list + len, sizeof(list) - len, "%s%s",
				 gpiolcd_separator(i, !words[i + 1]), words[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s: takes %s, not '%s'\n", name, list, word);
}
EXPORT_SYMBOL_GPL(gpiolcd_property_word);
