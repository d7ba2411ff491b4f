// SPDX-License-Identifier: GPL-2.0-only
/* An I2C controller at 100 kHz, on which a module's backpack answers. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>

#include "internal.h"

/* Eight bits and the acknowledge; a start or a stop takes about one bit. */
#define BIT_US		10
#define BYTE_US		(9 * BIT_US)

static void rig_i2c_wait(unsigned int us)
{
	if (READ_ONCE(rig_conditions.tick))
		rig_clock_sleep(us * NSEC_PER_USEC);
	else
		usleep_range(us, us);
}

/* The expander's lines change at the acknowledge of each byte. */
static int rig_i2c_message(struct i2c_msg *message)
{
	int ret = 0;

	rig_i2c_wait(BIT_US + BYTE_US);
	for (unsigned int i = 0; i < message->len && !ret; i++) {
		rig_i2c_wait(BYTE_US);
		spin_lock(&rig_lock);
		header_catch_up();
		ret = header_i2c(message->addr, message->flags & I2C_M_RD, &message->buf[i]);
		spin_unlock(&rig_lock);
	}
	rig_i2c_wait(BIT_US);

	return ret;
}

static int rig_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; i++) {
		int ret = rig_i2c_message(&messages[i]);

		if (ret)
			return ret;
	}

	return count;
}

static u32 rig_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

static const struct i2c_algorithm rig_i2c_algorithm = {
	.master_xfer = rig_i2c_transfer,
	.functionality = rig_i2c_functionality,
};

static int rig_i2c_probe(struct platform_device *pdev)
{
	/* The header's bus is number 1 on a Pi. */
	static struct i2c_adapter adapter = {
		.owner = THIS_MODULE, .name = "rig", .algo = &rig_i2c_algorithm, .nr = 1,
	};

	adapter.dev.parent = &pdev->dev;
	adapter.dev.of_node = pdev->dev.of_node;

	return i2c_add_numbered_adapter(&adapter);
}

static const struct of_device_id rig_i2c_match[] = {
	{ .compatible = "gpiolcd,rig-i2c" },
	{ }
};

struct platform_driver rig_i2c_driver = {
	.driver = { .name = "rig-i2c",
		    .of_match_table = rig_i2c_match,
		    .suppress_bind_attrs = true },
	.probe = rig_i2c_probe,
};
