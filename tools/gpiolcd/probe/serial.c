// SPDX-License-Identifier: GPL-2.0-only
/*
 * A serial ST7920's port, clocked by hand on SPI0's pins, so that wiretest needs no SPI
 * driver. This stands in for drivers/bus/serial/spi.c.
 */

#include "bus/serial/spi.h"
#include "probe.h"

enum { SELECT = 1, DATA = 2, CLOCK = 4 };

struct spi_device {
	const struct probe *probe;
	struct gpios *lines;
};

struct spi_device *devm_gpiolcd_spi_get(struct device *dev)
{
	struct spi_device *spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);

	spi->probe = to_probe(dev);

	return spi;
}

/* Sets the pins, and keeps them so for at least @ns. The chip allows any longer time. */
static void hold(struct spi_device *spi, unsigned int levels, u32 ns)
{
	gpios_set(spi->lines, levels);
	for (u64 end = ktime_get_ns() + ns; ktime_get_ns() < end;)
		;
}

int gpiolcd_spi_write(struct spi_device *spi, const u8 *bytes, u8 *echo, unsigned int count,
		      u32 most_hz)
{
	const int *gpio = spi->probe->overlay->gpio;
	const unsigned int gpios[] = { gpio[PIN_RS], gpio[PIN_RW], gpio[PIN_E] };
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, most_hz);

	if (!spi->lines)
		spi->lines = gpios_claim(spi->probe->chip, gpios, ARRAY_SIZE(gpios), 0);

	hold(spi, SELECT, half_ns);
	for (unsigned int bit = 0; bit < 8 * count; bit++) {
		unsigned int data = bytes[bit / 8] & 0x80 >> bit % 8 ? DATA : 0;

		hold(spi, SELECT | data, half_ns);
		hold(spi, SELECT | data | CLOCK, half_ns);
	}
	hold(spi, SELECT, half_ns);
	hold(spi, 0, half_ns);

	return 0;
}
