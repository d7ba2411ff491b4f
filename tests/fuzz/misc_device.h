/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel's charlcd.c and our adapter need besides tools/lib/kernel/. */
#ifndef STAND_IN_MISC_DEVICE_H
#define STAND_IN_MISC_DEVICE_H
#ifndef __ASSEMBLER__

#include <sys/types.h>

#define __user
#define fallthrough		__attribute__((fallthrough))
#define HZ			100
#define LCD_MINOR		156
#define THIS_MODULE		NULL
#define UTS_RELEASE		"fuzz"
#define FMODE_READ		1
#define WARN_ON(condition)	(condition)

#define ATOMIC_INIT(value)	(value)
#define atomic_inc(count)	(++*(count))
#define atomic_dec_and_test(count)	(!--*(count))

#define kzalloc(size, flags)	calloc(1, size)
#define kfree			free
#define ksize(pointer)		(~0UL)
#define kmemleak_not_leak(pointer)
#define __module_get(module)
#define simple_strtoul		strtoul

struct kref {};
struct rw_semaphore {};

#define delayed_work_timer_fn	NULL
#define to_delayed_work(work)	((struct delayed_work *)(work))
#define INIT_DELAYED_WORK(work, function)
#define schedule_delayed_work(work, delay)
#define cancel_delayed_work_sync(work)

enum { NOTIFY_DONE, SYS_DOWN, SYS_HALT, SYS_POWER_OFF };

struct notifier_block {
	int (*notifier_call)(struct notifier_block *block, unsigned long event, void *data);
	int priority;
};

#define register_reboot_notifier(block)		((void)(block))
#define unregister_reboot_notifier(block)

struct inode;
struct file {
	int f_mode;
};

struct file_operations {
	void *owner;
	ssize_t (*write)(struct file *file, const char *bytes, size_t count, loff_t *position);
	int (*open)(struct inode *inode, struct file *file);
	int (*release)(struct inode *inode, struct file *file);
};

struct miscdevice {
	int minor;
	const char *name;
	const struct file_operations *fops;
};

#define nonseekable_open(inode, file)	0
#define misc_deregister(device)
#define mutex_init(lock)
#define mutex_unlock(lock)

/* The fuzzer has these. */
int misc_register(struct miscdevice *device);
void mutex_lock(struct mutex *lock);
int fetch_byte(char *byte, const char *from);
#define get_user(byte, from)	fetch_byte(&(byte), from)

#endif
#endif
