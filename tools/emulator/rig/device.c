// SPDX-License-Identifier: GPL-2.0-only
/* /dev/rig. */

#include <linux/fb.h>
#include <linux/file.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "internal.h"

union request {
	struct rig_plug plug;
	struct rig_conditions conditions;
	struct rig_report report;
	struct rig_excuse excuse;
	struct rig_blob blob;
	struct lcd_bad_strobe bad_strobe;
};

static long apply_overlay(const struct rig_blob *blob)
{
	void *fdt = memdup_user(u64_to_user_ptr(blob->address), blob->size);
	int id = 0, ret;

	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

#ifdef RIG_HAVE_OVERLAY_BASE
	ret = of_overlay_fdt_apply(fdt, blob->size, &id, NULL);
#else
	ret = of_overlay_fdt_apply(fdt, blob->size, &id);
#endif
	kfree(fdt);
	if (ret && id)
		of_overlay_remove(&id);

	return ret ?: id;
}

/* Does to a framebuffer's deferred work what early 6.1 and 6.6 kernels do on the last close. */
static long drop_work(int fd)
{
	struct file *file = fget(fd);
	struct fb_info *info = NULL;

	if (!file)
		return -EBADF;

	if (imajor(file_inode(file)) == FB_MAJOR)
		info = file->private_data;
	if (info)
		cancel_delayed_work_sync(&info->deferred_work);
	fput(file);

	return info ? 0 : -ENODEV;
}

static long act_on_header(unsigned int command, unsigned long arg, union request *request)
{
	gpio_deliver_posted();
	if (command != RIG_TOGGLE_MARK)
		header_catch_up();

	switch (command) {
	case RIG_PLUG:
		request->plug.module.name[sizeof(request->plug.module.name) - 1] = '\0';
		return header_plug(&request->plug);
	case RIG_REPORT:
		header_report(&request->report);
		return 0;
	case RIG_INJECT:
		return header_inject(arg);
	case RIG_BAD_STROBE:
		header_spoil_strobe(&request->bad_strobe);
		return 0;
	case RIG_CLEAR:
		header_clear();
		return 0;
	case RIG_EXCUSE:
		return header_excuse(&request->excuse);
	case RIG_TOGGLE_MARK:
		header_toggle_mark();
		return 0;
	case RIG_CONDITIONS:
		header_supply_backpack(!request->conditions.unplugged);
		if (request->conditions.unpowered != rig_conditions.unpowered)
			header_supply_module(!request->conditions.unpowered);
		rig_set_conditions(&request->conditions);
		i2c_follow_conditions();
		return 0;
	case RIG_LET_GO:
		header_let_go();
		return 0;
	case RIG_END_RECORD:
		record_stop();
		return 0;
	default:
		return -ENOTTY;
	}
}

static long rig_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	static DEFINE_MUTEX(request_lock);
	static union request request;
	size_t size = command == RIG_REPORT ? sizeof(request.report.socket) : _IOC_SIZE(command);
	void __user *user = (void __user *)arg;
	int id = arg;
	long ret;

	if (command == RIG_REMOVE)
		return of_overlay_remove(&id);
	if (command == RIG_DROP_WORK)
		return drop_work(id);

	mutex_lock(&request_lock);
	if (size > sizeof(request) || copy_from_user(&request, user, size)) {
		ret = -EFAULT;
	} else if (command == RIG_APPLY) {
		ret = apply_overlay(&request.blob);
	} else {
		spin_lock(&rig_lock);
		ret = act_on_header(command, arg, &request);
		spin_unlock(&rig_lock);
	}
	if (!ret && command == RIG_REPORT && copy_to_user(user, &request, sizeof(request.report)))
		ret = -EFAULT;
	mutex_unlock(&request_lock);

	return ret;
}

static const struct file_operations rig_fops = {
	.owner = THIS_MODULE,
	.read = record_read,
	.unlocked_ioctl = rig_ioctl,
};

static struct miscdevice rig_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "rig",
	.fops = &rig_fops,
};

/* Newer kernels reset virtio devices on suspend, and the ports to the host do not recover. */
static int keep_awake(struct device *dev, void *unused)
{
	if (of_device_is_compatible(dev->of_node, "virtio,mmio"))
		dev_pm_syscore_device(dev, true);

	return 0;
}

static struct platform_driver *const drivers[] = {
	&rig_gpio_driver, &rig_i2c_driver, &rig_pwm_driver, &rig_spi_driver,
};

/* There is no exit: the rig is the machine's hardware. */
static int __init rig_init(void)
{
	int ret;

	bus_for_each_dev(&platform_bus_type, NULL, NULL, keep_awake);

	ret = queue_init();
	if (ret)
		return ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	return misc_register(&rig_device);
}
module_init(rig_init);

MODULE_DESCRIPTION("Emulated GPIO header with models of display modules behind it");
MODULE_LICENSE("GPL");
