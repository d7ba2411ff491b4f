// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display is a platform device on every transport, so that its name and its files are
 * the same on all. On I2C or SPI it sends its bytes through a second device, its supplier.
 */

#include <linux/device.h>

#include "internal.h"

static void gpiolcd_release_supplier(void *supplier)
{
	dev_set_drvdata(supplier, NULL);
}

/**
 * devm_gpiolcd_claim_supplier() - have an I2C or SPI device to oneself until unbound
 * @dev: the display
 * @supplier: the device, or NULL if its controller has no driver yet
 * @property: the property that names it, for the log
 *
 * The display is then suspended, shut down and unbound before @supplier and its controller
 * are, so it needs no reference of its own.
 *
 * Return: 0, or an error code once the cause has been logged.
 */
int devm_gpiolcd_claim_supplier(struct device *dev, struct device *supplier, const char *property)
{
	if (!supplier)
		return dev_err_probe(dev, -EPROBE_DEFER, "%s: its bus has no driver yet\n",
				     property);

	if (!device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(dev, -EINVAL, "%s: cannot link to %s\n", property,
				     dev_name(supplier));
	if (READ_ONCE(supplier->links.status) != DL_DEV_DRIVER_BOUND)
		return dev_err_probe(dev, -EPROBE_DEFER, "%s: %s has no driver yet\n", property,
				     dev_name(supplier));

	if (dev_get_drvdata(supplier))
		return dev_err_probe(dev, -EBUSY, "%s: another display has %s\n", property,
				     dev_name(supplier));
	dev_set_drvdata(supplier, dev);

	return devm_add_action_or_reset(dev, gpiolcd_release_supplier, supplier);
}
