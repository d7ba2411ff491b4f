// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that every display has. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>

#include "core.h"

static int parse(const char *buf, u32 min, u32 max, u32 *value)
{
	return kstrtou32(buf, 10, value) ?: (*value < min || *value > max ? -EINVAL : 0);
}

static ssize_t heal_s_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_core *core = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(core->heal_s));
}

static ssize_t heal_s_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	u32 seconds;
	int ret = parse(buf, 0, GPIOLCD_HEAL_MAX_S, &seconds);

	if (ret)
		return ret;

	gpiolcd_core_set_heal(dev_get_drvdata(dev), seconds);

	return count;
}
static DEVICE_ATTR_RW(heal_s);

static ssize_t cpu_percent_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_core *core = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(core->cpu_percent));
}

static ssize_t cpu_percent_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct gpiolcd_core *core = dev_get_drvdata(dev);
	u32 percent;
	int ret = parse(buf, 1, 100, &percent);

	if (ret)
		return ret;

	mutex_lock(&core->lock);
	core->cpu_percent = percent;
	mutex_unlock(&core->lock);

	return count;
}
static DEVICE_ATTR_RW(cpu_percent);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	return gpiolcd_core_sync(dev_get_drvdata(dev), false) ?: count;
}
static DEVICE_ATTR_WO(sync);

static ssize_t redraw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	return gpiolcd_core_sync(dev_get_drvdata(dev), true) ?: count;
}
static DEVICE_ATTR_WO(redraw);

static struct attribute *gpiolcd_core_attrs[] = {
	&dev_attr_heal_s.attr,
	&dev_attr_cpu_percent.attr,
	&dev_attr_sync.attr,
	&dev_attr_redraw.attr,
	NULL
};

const struct attribute_group gpiolcd_core_group = {
	.attrs = gpiolcd_core_attrs,
};
EXPORT_SYMBOL_GPL(gpiolcd_core_group);
