// SPDX-License-Identifier: GPL-2.0-only
/*
 * SPI0, on the GPIOs that it has on a Pi, with its selects on GPIOs as there. It leaves
 * no idle clock between bytes, as a Pi does under DMA: that is the hardest case for a chip.
 */

#include <linux/mod_devicetable.h>
#include <linux/spi/spi.h>

#include "internal.h"

static int rig_spi_transfer(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	u32 period = DIV_ROUND_UP(NSEC_PER_SEC, transfer->speed_hz);
	const u8 *bytes = transfer->tx_buf;
	u64 time;

	if (READ_ONCE(rig_conditions.failing_writes))
		return -EIO;

	spin_lock(&rig_lock);
	time = rig_now();
	for (unsigned int i = 0; i < transfer->len; i++, time += 8 * period)
		header_schedule((struct event){
			.time = time, .period = period, .kind = EVENT_SPI_BYTE,
			.value = bytes ? bytes[i] : 0,
		});
	spin_unlock(&rig_lock);

	/* The controller says that it has finished half a clock after the last edge. */
	rig_sleep_until(time + period / 2);

	return 0;
}

static int rig_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(&pdev->dev, 0, false);

	if (!controller)
		return -ENOMEM;

	controller->dev.of_node = pdev->dev.of_node;
	controller->bus_num = 0;
	controller->mode_bits = SPI_CS_HIGH;
	controller->min_speed_hz = 4000;
	controller->use_gpio_descriptors = true;
	controller->transfer_one = rig_spi_transfer;

	return devm_spi_register_controller(&pdev->dev, controller);
}

static const struct of_device_id rig_spi_match[] = {
	{ .compatible = "gpiolcd,rig-spi" },
	{ }
};

struct platform_driver rig_spi_driver = {
	.driver = { .name = "rig-spi", .of_match_table = rig_spi_match },
	.probe = rig_spi_probe,
};
