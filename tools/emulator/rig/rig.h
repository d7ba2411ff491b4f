/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * /dev/rig: the emulated GPIO header, with sockets for display modules.
 *
 * Reading it gives socket 0's record, a 64-bit word for each change: the time
 * since power-on above RIG_TIME_SHIFT, and below it a bit for each pin and
 * RIG_MARK. The bit of CL says whether that clock is running.
 */
#ifndef RIG_H
#define RIG_H

#include <linux/ioctl.h>

#include "lcd.h"

#define RIG_SOCKETS	2
#define RIG_GPIOS	54
#define RIG_MARK	PIN_BIT(PIN_COUNT)
#define RIG_TIME_SHIFT	20

/**
 * struct rig_plug - a module to plug in and power up
 * @socket: where
 * @module: what it is; with no name, the socket is left empty
 * @i2c_address: where its backpack answers, if it has one
 * @i2c_bus: the bus on which the backpack answers; if negative, every bus
 * @gpio: the GPIO of each pin, or -1
 * @tied_high: the unwired pins that are high
 * @osc_khz: its oscillator; 0 for the default
 * @seed: for its random RAM and faults
 * @outside_clock: the period of a clock on CL that is not the Pi's, or 0
 * @record: keep every edge
 */
struct rig_plug {
	__u32 socket;
	struct lcd_variant module;
	__u32 i2c_address;
	__s32 i2c_bus;
	__s32 gpio[PIN_COUNT];
	__u32 tied_high;
	__u32 osc_khz;
	__u32 seed;
	__u32 outside_clock;
	__u32 record;
};

/**
 * struct rig_report - a socket's state
 * @socket: which one; the only field that the caller sets
 * @pins: the levels on its header
 * @clock_period: the period of CL, or 0
 * @last_period: the last that was not 0
 * @gpio_calls: on the whole header, since the tallies were cleared
 * @i2c_writes: bytes written to this socket's backpack, likewise
 * @i2c_messages: on every I2C bus, likewise
 * @split_bytes: messages to a backpack that hold only a part of a byte, likewise
 * @gpio_reads: the calls that read a GPIO, likewise
 * @sleeps: on the virtual clock, likewise
 * @edges: changes of level on this socket, likewise
 * @longest_i2c_hold: in nanoseconds, that anyone kept an I2C bus locked, likewise
 * @spi_spins: messages through whose end a Pi would have spun in a softirq, likewise
 * @bad_strobe_is_due: the one that RIG_BAD_STROBE has asked for is still to come
 * @record_lost: the record ran out of memory
 * @looks: as in its struct lcd_module; an empty string if the socket is empty
 * @now: the time since the module was plugged in
 * @model_ns: what reads have waited for the models to catch up, which no Pi would
 * @tally: what it has been through
 * @violations: those of every module that has been in the socket, until they are excused
 * @glass: what it shows
 */
struct rig_report {
	__u32 socket;
	__u32 pins;
	__u32 clock_period;
	__u32 last_period;
	__u32 gpio_calls;
	__u32 i2c_writes;
	__u32 i2c_messages;
	__u32 split_bytes;
	__u32 gpio_reads;
	__u32 sleeps;
	__u32 edges;
	__u32 longest_i2c_hold;
	__u32 spi_spins;
	__u32 bad_strobe_is_due;
	__u32 record_lost;
	char looks[20];
	__u64 now;
	__u64 model_ns;
	struct lcd_tally tally;
	struct lcd_violations violations;
	struct lcd_glass glass;
};

/* What holds I2C low, and how that shows on which Pi */
enum rig_i2c_fault {
	I2C_SOUND,
	I2C_SCL_LOW_PI5,	/* a time-out, and a line in the log */
	I2C_SDA_LOW_PI5,	/* the error of a missing board, but late, and a line in the log */
	I2C_SCL_LOW_PI4,	/* EIO, after the time allowed for stretching the clock */
	I2C_SDA_LOW_PI4,	/* every address acknowledges, and reads as 0 */
};

/**
 * struct rig_conditions - the state of the world; all zero is a healthy one
 * @tick: if not 0, time is virtual, and its clock has steps this long
 * @preempt: on the virtual clock, time jumps at random around GPIO calls
 * @failing_writes: the writes of the GPIO expander, and SPI transfers, fail
 * @refuse_after: if not 0, this GPIO request from now fails...
 * @refuse_errno: ...with this error
 * @stuck_low: data lines that are held low
 * @stuck_high: data lines that are held high
 * @shorted: data lines that are joined, so that a low one wins
 * @stuck_busy: the busy flag never clears
 * @wake_ns: on the virtual clock, every sleep ends this late
 * @unplugged: socket 0's backpack is off its bus, and has no supply
 * @unpowered: socket 0's module, which has no backpack, has no supply
 * @nak_after: if not 0, the nth I2C byte from now, counting addresses, is not acknowledged
 * @i2c_stuck: an enum rig_i2c_fault
 * @idling: I2C and SPI run at 40 % of their stated clocks, as on an idle Pi 4
 * @smbus_only: the I2C controllers pass only single bytes
 * @longest_write: if not 0, they declare that they take no longer message
 */
struct rig_conditions {
	__u32 tick;
	__u32 preempt;
	__u32 failing_writes;
	__u32 refuse_after;
	__u32 refuse_errno;
	__u32 stuck_low;
	__u32 stuck_high;
	__u32 shorted;
	__u32 stuck_busy;
	__u32 wake_ns;
	__u32 unplugged;
	__u32 unpowered;
	__u32 nak_after;
	__u32 i2c_stuck;
	__u32 idling;
	__u32 smbus_only;
	__u32 longest_write;
};

/* The violations of one kind, in one socket */
struct rig_excuse {
	__u32 socket;
	__u32 kind;
};

struct rig_blob {
	__u64 address;
	__u64 size;
};

#define RIG_PLUG	_IOW('R', 0xe0, struct rig_plug)
#define RIG_REPORT	_IO('R', 0xe1)	/* takes a struct rig_report, too large for _IOWR */
#define RIG_CLEAR	_IO('R', 0xe2)	/* clears the tallies, but never a violation */
#define RIG_TOGGLE_MARK	_IO('R', 0xe3)
#define RIG_INJECT	_IO('R', 0xe4)	/* takes an enum lcd_fault, for socket 0 */
#define RIG_CONDITIONS	_IOW('R', 0xe5, struct rig_conditions)
#define RIG_APPLY	_IOW('R', 0xe6, struct rig_blob)	/* returns the overlay's id */
#define RIG_REMOVE	_IO('R', 0xe7)	/* takes that id */
#define RIG_END_RECORD	_IO('R', 0xe8)
#define RIG_DROP_WORK	_IO('R', 0xe9)	/* takes the descriptor of a framebuffer */
#define RIG_LET_GO	_IO('R', 0xea)	/* every GPIO falls back to its pull, as at a restart */
#define RIG_EXCUSE	_IOW('R', 0xeb, struct rig_excuse)
#define RIG_BAD_STROBE	_IOW('R', 0xec, struct lcd_bad_strobe)	/* for socket 0 */

#ifdef __KERNEL__
u64 rig_clock_read(void);
void rig_clock_spin(unsigned long ns);
void rig_clock_wake_at(u64 time);
#endif

#endif
