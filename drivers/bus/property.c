// SPDX-License-Identifier: GPL-2.0-only
/* Optional numeric properties. A wrong one gets a line that says what it accepts. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "bus.h"

static int read_optional(struct device *dev, const char *name, u32 *value)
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
	int ret = read_optional(dev, name, value);

	if (ret || (*value >= min && *value <= max))
		return ret;

	return dev_err_probe(dev, -EINVAL, "%s: takes %u to %u, not %u\n", name, min, max, *value);
}
EXPORT_SYMBOL_GPL(gpiolcd_property_range);

/* Reads one of @count numbers. @value holds the default. */
int gpiolcd_property_choice(struct device *dev, const char *name, const u32 *choices,
			    unsigned int count, u32 *value)
{
	int ret = read_optional(dev, name, value);
	unsigned int i, len = 0;
	char list[64];

	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		if (*value == choices[i])
			return 0;
		len += scnprintf(list + len, sizeof(list) - len, "%s%u",
				 !i ? "" : i + 1 < count ? ", " : " or ", choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s: takes %s, not %u\n", name, list, *value);
}
EXPORT_SYMBOL_GPL(gpiolcd_property_choice);
