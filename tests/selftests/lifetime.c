// SPDX-License-Identifier: GPL-2.0-only
/* Displays come and go while they are in use. ROUNDS says how often, for each. */

#include <signal.h>

#include "fixtures.h"

PANEL(wg12232a, "wg12232a");
PANEL(pg12232, "pg12232");
PANEL(wg12864i, "wg12864i");
PANEL(wg24064b, "wg24064b");
PANEL(wp1602d, "wp1602d");

/* Draws in every way until it is killed. Errors are expected, as the device goes away. */
static pid_t start_writer(int seed)
{
	static __u8 junk[4096];
	pid_t child = fork();
	__u8 *map;

	if (child)
		return child;

	srandom(seed);
	map = d->text ? NULL : mmap(NULL, d->fix.smem_len, PROT_WRITE, MAP_SHARED, d->fd, 0);
	for (;; usleep(500 + random() % 3000)) {
		memset(junk, 'A' + random() % 26, sizeof(junk));
		switch (d->text ? 0 : random() % 8) {
		case 0:
			dprintf(d->fd, "\f%ld €", random());
			break;
		case 1:
			ioctl(d->fd, FBIOBLANK, random() % 2);
			break;
		case 2:
			display_set_depth(d, 8 << random() % 3);
			break;
		case 3:
			write_text("console\n", "/dev/tty1");
			break;
		case 4:
			if (pwrite(d->fd, junk, sizeof(junk), random() % 4096) > 0)
				fsync(d->fd);
			break;
		default:
			if (map != MAP_FAILED)
				map[random() % d->fix.smem_len] = random();
		}
	}
}

static bool run_on_module(const char *program)
{
	char line[64];

	snprintf(line, sizeof(line), "%s gpiolcd_%s", program, panel_driver(d->overlay.panel));

	return !system(line);
}

enum { BY_BINDING, BY_OVERLAY, BY_MODULE };

static bool take_away(int how)
{
	if (how != BY_OVERLAY)
		return how == BY_BINDING ? !display_bind(d, "unbind") : run_on_module("rmmod");

	display_remove(d);

	return access(d->path, F_OK);
}

static bool bring_back(int how)
{
	if (how == BY_OVERLAY)
		return display_apply(d);

	return how == BY_BINDING ? !display_bind(d, "bind") : run_on_module("modprobe");
}

TEST_F(panel, removal_under_load)
{
	int rounds = atoi(getenv("ROUNDS") ?: "6");

	for (int round = 0; round < rounds; round++) {
		bool console = !d->text && random() % 2;
		pid_t writers[2];

		ASSERT_TRUE(!console || display_console(d, true));
		writers[0] = start_writer(2 * round);
		writers[1] = start_writer(2 * round + 1);
		usleep(random() % 40000);

		EXPECT_TRUE(take_away(round % 3));
		EXPECT_FALSE(look(d)->glass.on);

		usleep(random() % 20000);
		for (int i = 0; i < 2; i++) {
			kill(writers[i], SIGKILL);
			waitpid(writers[i], NULL, 0);
		}
		display_close(d);

		EXPECT_TRUE(bring_back(round % 3));
		ASSERT_TRUE(display_open(d));
		if (!d->text)
			display_console(d, false);
		ASSERT_TRUE(exercise(d));
	}
}

TEST_F(panel, each_gpio_request_fails_or_defers_in_turn)
{
	int refusals = 0;

	display_close(d);
	for (int nth = 1; ; nth++) {
		display_bind(d, "unbind");
		set_conditions((struct rig_conditions){
			.refuse_after = nth, .refuse_errno = nth % 2 ? EIO : 517 /* EPROBE_DEFER */
		});
		/* Not "bind": after a deferral there, the driver core itself leaks the reason. */
		write_text(d->overlay.display->name, "/sys/bus/platform/drivers_probe");
		if (display_open(d))
			break;
		refusals++;
	}
	set_conditions((struct rig_conditions){});
	EXPECT_LE(6, refusals);
	EXPECT_TRUE(display_open(d) && exercise(d));
}

TEST_F(bench, a_provider_goes_away_and_comes_back)
{
	static const char *const providers[][3] = {
		{ "pg12232", "rig-pwm", "rig-pwm" },
		{ "wg12232a", "rig-gpio", "rig-expander" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(providers); i++) {
		const char *driver = providers[i][1], *device = providers[i][2];

		display_prepare(d, providers[i][0], NULL);
		if (!strcmp(device, "rig-expander"))
			display_use_gpio(d, "expander");
		ASSERT_TRUE(display_start(d));

		ASSERT_EQ(0, write_text(device, "/sys/bus/platform/drivers/%s/unbind", driver));
		EXPECT_FALSE(look(d)->glass.on);
		write_text(d->overlay.display->name, "/sys/bus/platform/drivers_probe");
		EXPECT_FALSE(display_open(d));

		ASSERT_EQ(0, write_text(device, "/sys/bus/platform/drivers/%s/bind", driver));
		EXPECT_TRUE(display_await(d) && exercise(d));
		EXPECT_EQ(0, clean_up());
	}
}

TEST_F(bench, a_second_character_display_is_refused)
{
	static struct display other;

	ASSERT_TRUE(display_up(d, "wp1602d", NULL));
	display_prepare(&other, "wp1602d,node=second,pin_en=30", NULL);
	EXPECT_FALSE(display_apply(&other));
	EXPECT_EQ(1, logged("there is only one /dev/lcd"));
	display_down(&other);
	EXPECT_TRUE(exercise(d));
}

TEST_HARNESS_MAIN
