// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the host has done to the header, and the models have not seen yet.
 *
 * The models run on the guest's CPU, where their work would count as the driver's. So a
 * GPIO write is only stamped and queued, and they catch up when someone looks. An I2C or
 * SPI controller queues its bytes with the times at which they will come, and sleeps.
 */

#include <linux/vmalloc.h>

#include "internal.h"

#define QUEUE_LENGTH	(1 << 21)

/* In the order of their times */
static struct event *queue;
static unsigned int queued;

int queue_init(void)
{
	queue = vmalloc(QUEUE_LENGTH * sizeof(*queue));

	return queue ? 0 : -ENOMEM;
}

bool queue_is_full(void)
{
	return queued == QUEUE_LENGTH;
}

void queue_add(struct event event)
{
	struct event *at = queue + queued++;

	for (; at > queue && at[-1].time > event.time; at--)
		*at = at[-1];
	*at = event;
}

void queue_drop(enum event_kind kind, u8 target)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < queued; i++)
		if (queue[i].kind != kind || queue[i].target != target)
			queue[kept++] = queue[i];
	queued = kept;
}

void queue_play_until(u64 time, void (*play)(const struct event *event))
{
	unsigned int played = 0;

	while (played < queued && queue[played].time <= time)
		play(&queue[played++]);

	queued -= played;
	memmove(queue, queue + played, queued * sizeof(*queue));
}
