// SPDX-License-Identifier: GPL-2.0-only
/* The bus module also has the drivers that hold a display's I2C or SPI device for it. */

#include <linux/module.h>

#include "pcf8574/i2c.h"
#include "serial/spi.h"

static int __init gpiolcd_bus_module_init(void)
{
	int ret;

	ret = IS_ENABLED(CONFIG_I2C) ? gpiolcd_i2c_register() : 0;
	if (ret)
		return ret;

	ret = IS_ENABLED(CONFIG_SPI_MASTER) ? gpiolcd_spi_register() : 0;
	if (ret && IS_ENABLED(CONFIG_I2C))
		gpiolcd_i2c_unregister();

	return ret;
}
module_init(gpiolcd_bus_module_init);

static void __exit gpiolcd_bus_module_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		gpiolcd_spi_unregister();
	if (IS_ENABLED(CONFIG_I2C))
		gpiolcd_i2c_unregister();
}
module_exit(gpiolcd_bus_module_exit);

MODULE_DESCRIPTION("Timed bus for display modules, on GPIO lines, I2C or SPI");
MODULE_LICENSE("GPL");
