// SPDX-License-Identifier: GPL-2.0-only
/* Failing hardware, power management, and bad input. */

#include <signal.h>

#include "fixtures.h"

LISTED_PANELS(EACH_OVERLAY)
PANEL(pg12232_80, "pg12232,bus80");

static bool suspend(void)
{
	return !write_text("devices", "/sys/power/pm_test") &&
	       !write_text("freeze", "/sys/power/state");
}

TEST_F(panel, suspend_and_resume)
{
	static struct lcd_glass before;

	ASSERT_TRUE(exercise(d));
	before = look(d)->glass;
	reset_counters(d);
	ASSERT_TRUE(suspend());
	EXPECT_LE(2, look(d)->tally.changes);
	EXPECT_EQ(0, memcmp(before.dots, d->report.glass.dots, sizeof(before.dots)));
	EXPECT_EQ(0, memcmp(before.codes, d->report.glass.codes, sizeof(before.codes)));
	EXPECT_TRUE(exercise(d));
}

TEST_F(panel, any_fault_is_mended_within_a_minute_by_default)
{
	static struct lcd_glass good;

	ASSERT_TRUE(exercise(d));
	good = look(d)->glass;
	reset_counters(d);
	sleep(60);
	EXPECT_LT(0, look(d)->tally.cycles);
	EXPECT_EQ(0, d->report.tally.changes);

	for (long fault = 0; fault < FAULT_COUNT; fault++) {
		rig_call(RIG_INJECT, (void *)fault);
		sleep(60);
		EXPECT_EQ(0, memcmp(&good, &look(d)->glass, sizeof(good)))
			TH_LOG("fault %ld", fault);
		excuse_resynchronisation(d);
	}
}

static void ignore(int signal)
{
}

TEST_F(panel, a_probe_with_signals_pending)
{
	display_close(d);
	ASSERT_EQ(0, display_bind(d, "unbind"));
	signal(SIGALRM, ignore);
	ualarm(1000, 5000);
	EXPECT_EQ(0, display_bind(d, "bind"));
	ualarm(0, 0);
	EXPECT_TRUE(display_open(d) && exercise(d));
}

/* Stores a byte through a random mapping. Returns whether that works just within the buffer. */
static bool scribble(void)
{
	size_t length = 1 + random() % (2 * d->fix.smem_len);
	off_t offset = (random() >> random() % 32) & -getpagesize();
	__u8 *map = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_SHARED, d->fd, offset);
	size_t at = random() % length;
	int zero = open("/dev/zero", O_RDONLY);
	/* Through read(), which fails where a store of our own would end the test. */
	bool stored = map != MAP_FAILED && read(zero, map + at, 1) == 1;

	close(zero);
	munmap(map, length);

	return stored == (((offset + at) & -getpagesize()) < d->fix.smem_len);
}

/* Writes at a random offset, and reads back. Returns whether that stops at the mode's end. */
static bool transfer(const __u8 *bytes, size_t count)
{
	off_t offset = random() >> random() % 24;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	ssize_t room, fits;
	__u8 back[count + 1];

	ioctl(d->fd, FBIOGET_VSCREENINFO, &var);
	ioctl(d->fd, FBIOGET_FSCREENINFO, &fix);
	room = (ssize_t)(fix.line_length * var.yres_virtual) - offset;
	if (room <= 0)
		return pwrite(d->fd, bytes, count, offset) <= 0 &&
		       !pread(d->fd, back, count, offset);

	fits = room < (ssize_t)count ? room : (ssize_t)count;

	return pwrite(d->fd, bytes, count, offset) == fits &&
	       pread(d->fd, back, count, offset) == fits && !memcmp(back, bytes, fits);
}

TEST_F(panel, random_input)
{
	static const char alphabet[] = "\e\e[[LLGxy;;019af\n\r\b\f\tIkRlnNFCB\xd0\xb6\xe2\x82\xac";
	static const unsigned long calls[] = {
		FBIOPUT_VSCREENINFO, FBIOPAN_DISPLAY, FBIOPUTCMAP, FBIOGETCMAP, FBIO_WAITFORVSYNC,
	};
	__u8 junk[512];

	for (int round = 0; round < 300; round++) {
		struct fb_var_screeninfo var = d->var;

		for (size_t i = 0; i < sizeof(junk); i++)
			junk[i] = random() % 4 ? alphabet[random() % sizeof(alphabet)] : random();

		if (d->text) {
			ASSERT_LT(0, write(d->fd, junk, 1 + random() % 200));
		} else {
			((__u32 *)&var)[random() % (sizeof(var) / 4)] = random() >> random() % 32;
			ioctl(d->fd, calls[random() % ARRAY_SIZE(calls)], &var);
			ioctl(d->fd, FBIOBLANK, random() % 8);
			EXPECT_TRUE(transfer(junk, random() % sizeof(junk)));
			EXPECT_TRUE(scribble());
		}
		if (round % 20 == 0)
			settle(d);
	}

	ASSERT_TRUE(display_open(d));
	ioctl(d->fd, FBIOBLANK, FB_BLANK_UNBLANK);
	display_pan(d, 0);
	EXPECT_TRUE(exercise(d));
}

TEST_F(panel, only_root_changes_settings)
{
	static const char *const files[] = {
		"heal_s", "cpu_percent", "settle_ms", "hold_ms", "keep_at_halt", "redraw", "sync",
	};

	EXPECT_EQ(-EINVAL, display_set(d, "cpu_percent", "0"));
	EXPECT_EQ(-EINVAL, display_set(d, "heal_s", "soon"));
	ASSERT_EQ(0, seteuid(65534));
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		EXPECT_EQ(-EACCES, display_set(d, files[i], "1"));
	EXPECT_EQ(d->text ? -EACCES : -ENOENT, display_set(d, "raw", "1"));
	ASSERT_EQ(0, seteuid(0));
}

TEST_F(bench, a_mapping_shows_no_kernel_memory)
{
	size_t size, page = getpagesize();
	__u8 *map;

	ASSERT_TRUE(display_up(d, "wg12232a,depth=1", NULL));
	size = (d->fix.smem_len + page - 1) / page * page;
	map = mmap(NULL, size, PROT_READ, MAP_SHARED, d->fd, 0);
	ASSERT_NE(MAP_FAILED, map);
	for (size_t i = 0; i < size; i++)
		ASSERT_EQ(i < 16 * 32 ? 0xff : 0, map[i]);
	munmap(map, size);
}

TEST_F(bench, a_switched_supply)
{
	struct dt_node *supply = calloc(1, sizeof(*supply));

	display_prepare(d, "wg12864i", NULL);
	dt_rename(supply, "supply");
	dt_set(supply, "compatible", "regulator-fixed", 16);
	dt_set(supply, "regulator-name", "lcd", 4);
	dt_set(supply, "enable-active-high", "", 0);
	dt_set_cell(supply, "phandle", 0, 99);
	dt_set_cell(supply, "gpio", 8, 0);
	dt_set_cell(supply, "gpio", 4, 11);
	dt_add_ref(dt_prop(supply, "gpio"), 0, "gpio");
	supply->next = d->overlay.display;
	dt_child(d->overlay.root, "fragment@2")->children->children = supply;
	dt_set_cell(d->overlay.display, "vdd-supply", 0, 99);
	dt_add_ref(dt_prop(d->overlay.display, "vdd-supply"), 0, NULL);
	d->plug.gpio[PIN_VDD] = 11;

	display_start(d);
	ASSERT_TRUE(display_await(d) && exercise(d));
	ASSERT_TRUE(suspend());
	EXPECT_EQ(0, wrong_dots(d));
	EXPECT_EQ(2, d->report.tally.power_cycles);

	/* No line feeds the module once its supply is off. */
	ASSERT_EQ(0, display_bind(d, "unbind"));
	EXPECT_EQ(0, look(d)->pins & (PIN_BIT(PIN_RES) | PIN_BIT(PIN_VDD) | PINS_CS | PINS_DATA));
}

TEST_F(bench, an_expander_that_sleeps_and_fails_for_a_while)
{
	display_prepare(d, "wg12232a", NULL);
	display_use_gpio(d, "expander");
	ASSERT_TRUE(display_start(d));
	ASSERT_TRUE(display_console(d, true));
	EXPECT_EQ(0, system("seq 100 >/dev/tty1"));
	EXPECT_EQ(0, display_set(d, "sync", "1"));
	ASSERT_TRUE(display_console(d, false));
	ASSERT_TRUE(exercise(d));

	set_conditions((struct rig_conditions){ .failing_writes = true });
	EXPECT_FALSE(exercise(d));
	sleep(1);
	EXPECT_EQ(-EIO, display_set(d, "redraw", "1"));
	EXPECT_TRUE(ioctl(d->fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }) < 0 && errno == EIO);
	EXPECT_STREQ("1", first_line("%s/failing", d->path));
	set_conditions((struct rig_conditions){});
	EXPECT_TRUE(arrives(d));
	EXPECT_EQ(1, logged("a GPIO write failed"));
}

TEST_F(bench, spi_that_fails_for_a_while)
{
	ASSERT_TRUE(display_up(d, "gpiolcd-st7920-spi", NULL));
	set_conditions((struct rig_conditions){ .failing_writes = true });
	EXPECT_FALSE(exercise(d));
	EXPECT_STREQ("1", first_line("%s/failing", d->path));
	sleep(1);
	set_conditions((struct rig_conditions){});
	EXPECT_TRUE(arrives(d));
	EXPECT_EQ(0, display_set(d, "sync", "1"));
	EXPECT_EQ(1, logged("an SPI transfer failed"));
	EXPECT_EQ(1, logged("the display is back"));
}

/* An SPI controller that is already running has taken its selects for active low. */
TEST_F(bench, a_serial_module_is_added_to_spi_that_is_on)
{
	static struct display spi_on;

	display_prepare(d, "gpiolcd-st7920-spi", NULL);
	display_plug(d);

	/* The same overlay, less all but its "status" */
	display_prepare(&spi_on, "gpiolcd-st7920-spi", NULL);
	for (struct dt_node *fragment = spi_on.overlay.root->children; fragment;
	     fragment = fragment->next) {
		struct dt_node *body = fragment->children;

		if (!dt_prop(body, "cs-gpios")) {
			dt_rename(body, "__dormant__");
			continue;
		}
		dt_unset(body, "cs-gpios");
		dt_unset(body, "phandle");
		dt_remove_child(body, body->children);
	}
	display_add_overlay(&spi_on);
	ASSERT_EQ(0, access("/sys/bus/spi/devices/spi0.1", F_OK));

	ASSERT_TRUE(display_apply(d));
	EXPECT_TRUE(exercise(d));
	EXPECT_EQ(0, look(d)->pins & PIN_BIT(PIN_RS));

	/* spidev gets its select back as it was. */
	display_remove(d);
	EXPECT_NE(0, look(d)->pins & PIN_BIT(PIN_RS));
	display_down(&spi_on);
}

TEST_F(bench, keep_at_halt_is_refused_where_it_would_put_dc_on_the_glass)
{
	ASSERT_TRUE(display_up(d, "pg12232", NULL));
	EXPECT_EQ(-EINVAL, display_set(d, "keep_at_halt", "1"));
	EXPECT_EQ(1, logged("would leave DC on the glass"));
	EXPECT_STREQ("0", first_line("%s/keep_at_halt", d->path));
}

TEST_F(bench, a_parameter_that_is_off_claims_nothing)
{
	ASSERT_TRUE(display_up(d, "pg12232,bus80=off,pin_bl=5", NULL));
	EXPECT_EQ(UNWIRED, d->plug.gpio[PIN_RW]);
	EXPECT_TRUE(exercise(d));
}

TEST_F(bench, a_gpio_that_is_not_there_yet_defers)
{
	EXPECT_FALSE(display_up(d, "wg12864i,pin_rs=99", NULL));
	EXPECT_NE(NULL,
		  strstr(first_line("/sys/kernel/debug/devices_deferred"), "rs-gpios: entry 0"));
}

TEST_F(bench, a_wrong_device_tree_is_named)
{
	static const struct {
		const char *spec, *line, *property;
		int size;
	} cases[] = {
		{ "wg12864i,rotate=45", "rotation: takes 0, 90, 180 or 270, not 45" },
		{ "wg12864i,depth=24", "gpiolcd,depth: takes 1, 8, 16 or 32, not 24" },
		{ "wg12864i,osc_khz=0", "gpiolcd,oscillator-khz: takes 50 to 400, not 0" },
		{ "wg12864i,width=64", "gpiolcd,width: takes 128 or 192, not 64" },
		{ "wg12864i,width=192", "cs-gpios: needs 3 line(s), not 2" },
		{ "wg12864i,pin_d3=20", "data-gpios: entry 3 needs a GPIO that exists, is free" },
		{ "wg12864i,pin_bl=16", "backlight-gpios: needs a GPIO" },
		{ "wg12864i,level_shifted", "gpiolcd,data-level-shifted: needs rw-gpios" },
		{ "wg12864i,margin_ns=100001", "gpiolcd,margin-ns: takes 0 to 100000" },
		{ "wg12864i", "data-gpios: needs 8 line(s), not 4", "data-gpios", 48 },
		{ "wg12864i", "rs-gpios: needs 1 line(s), not 0", "rs-gpios", 0 },
		{ "wg12232a", "enable-gpios: needs 2 line(s), not 1", "enable-gpios", 12 },
		{ "wg12232a,reverse=4", "gpiolcd,reversed-halves: takes 0 to 3" },
		{ "wg24064b,width=200", "gpiolcd,width: takes a multiple of 16" },
		{ "wg24064b,height=129", "gpiolcd,height: takes 8 to 128" },
		{ "wg24064b,ram_bytes=100", "gpiolcd,ram-bytes: takes 1920 to 65536" },
		{ "wp1602d", "data-gpios: needs 4 or 8 lines, not 3", "data-gpios", 36 },
		{ "wp1602d,display_height=3", "display-height-chars: takes 1, 2 or 4" },
		{ "wp1602d,display_height=4,display_width=40",
		  "display-width-chars: takes 2 to 20" },
		{ "wp1602d,rom=latin", "gpiolcd,rom: takes cyrillic, a00 or a02" },
		{ "gpiolcd-st7920,height=48", "gpiolcd,height: takes 32 or 64, not 48" },
		{ "gpiolcd-st7920,width=192", "gpiolcd,width: takes only 128 where" },
		{ "gpiolcd-st7920,osc_khz=99", "gpiolcd,oscillator-khz: takes 100 to 2000" },
		{ "gpiolcd-t6963c,font=7", "gpiolcd,font-width: takes 6 or 8, not 7" },
		{ "gpiolcd-t6963c,width=244", "gpiolcd,width: takes a multiple of 8" },
		{ "gpiolcd-t6963c,font=6,ram_bytes=2048",
		  "gpiolcd,ram-bytes: takes 2560 to 65536" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct dt_prop *prop;

		display_prepare(d, cases[i].spec, NULL);
		prop = dt_prop(d->overlay.display, cases[i].property ?: "");
		if (prop) {
			prop->size = cases[i].size;
			while (prop->refs && prop->refs->offset >= prop->size)
				prop->refs = prop->refs->next;
		}
		EXPECT_FALSE(display_start(d));
		EXPECT_EQ(1, logged(cases[i].line))
			TH_LOG("%s", cases[i].line);
		EXPECT_EQ(0, clean_up());
	}
}

/* The kernel's SPI core logs three lines for each message that fails. */
TEST_F(bench, a_failing_spi_bus_does_not_flood_the_log)
{
	ASSERT_TRUE(display_up(d, "gpiolcd-st7920-spi", NULL));
	set_conditions((struct rig_conditions){ .failing_writes = true });
	paint_noise(d);
	show(d);
	sleep(60);
	EXPECT_GE(10, logged("SPI transfer failed:"));
	EXPECT_EQ(1, logged("an SPI transfer failed"));

	set_conditions((struct rig_conditions){});
	sleep(17);
	EXPECT_EQ(0, wrong_dots(d));
}

TEST_HARNESS_MAIN
