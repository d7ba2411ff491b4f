/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the rig. */
#ifndef RIG_INTERNAL_H
#define RIG_INTERNAL_H

#include <linux/fs.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "rig.h"

/* Guards the header, the sockets, the record, the clock and the conditions. */
extern spinlock_t rig_lock;
extern struct rig_conditions rig_conditions;

/* As in struct rig_report */
extern struct rig_counts {
	u32 gpio_calls;
	u32 gpio_reads;
	u32 i2c_messages;
	u32 split_bytes;
	u32 sleeps;
	u32 longest_i2c_hold;
	u32 spi_spins;
	u64 model_ns;
} rig_counts;

/* clock.c */
u64 rig_now(void);
void rig_pass_time(u32 ns);
void rig_sleep_until(u64 time);
void rig_preempt(void);
u32 rig_clock_period(u32 hz);
void rig_set_conditions(const struct rig_conditions *conditions);

/**
 * struct event - something that the host does to the header
 * @time: when it happens
 * @period: for EVENT_SPI_BYTE, the period of the SPI clock
 * @kind: an enum event_kind
 * @target: the GPIO, or for EVENT_I2C_BYTE the socket
 * @value: the level, or the byte
 */
struct event {
	u64 time;
	u32 period;
	u8 kind;
	u8 target;
	u8 value;
};

enum event_kind { EVENT_INPUT, EVENT_OUTPUT, EVENT_MARK, EVENT_I2C_BYTE, EVENT_SPI_BYTE };

/* queue.c; all but the first are called with the lock held */
int queue_init(void);
bool queue_is_full(void);
void queue_add(struct event event);
void queue_drop(enum event_kind kind, u8 target);
void queue_play_until(u64 time, void (*play)(const struct event *event));

/* header.c; these are called with the lock held */
void header_schedule(struct event event);
void header_catch_up_uncharged(void);
void header_catch_up(void);
void header_drive(unsigned int gpio, bool output, bool level);
bool header_is_output(unsigned int gpio);
bool header_read(unsigned int gpio);
void header_pwm(unsigned int gpio, u32 period, u32 high);
int header_find_backpack(int bus, unsigned int address);
u32 header_backpack_power_changes(int socket);
u8 header_read_backpack(int socket);
bool header_message_splits_a_byte(int socket, const u8 *writes, unsigned int count);
void header_supply_backpack(bool on);
void header_supply_module(bool on);
void header_spoil_strobe(const struct lcd_bad_strobe *strobe);
void header_let_go(void);
int header_plug(const struct rig_plug *plug);
void header_report(struct rig_report *report);
void header_clear(void);
int header_excuse(const struct rig_excuse *excuse);
void header_toggle_mark(void);
int header_inject(enum lcd_fault fault);

/* record.c */
void record_start(void);
void record_add(u64 time, u32 levels);
void record_stop(void);
bool record_lost(void);
ssize_t record_read(struct file *file, char __user *buf, size_t count, loff_t *pos);

/* gpio.c, i2c.c, pwm.c and spi.c */
extern struct platform_driver rig_gpio_driver, rig_i2c_driver, rig_pwm_driver, rig_spi_driver;
void gpio_deliver_posted(void);
void i2c_follow_conditions(void);

#endif
