// SPDX-License-Identifier: GPL-2.0-only
/* What setup decides when there are displays in config.txt already. */

#include "boot_folder.h"
#include "unit.h"
#include "setup/setup.h"
#include "talk.h"

#define PINS	"gpiolcd-hd44780,pin_rs=7,pin_en=8"

/* Returns the new line of the first display, or else why there is none. */
static const char *change(struct job *job, const char *set, const char *unset)
{
	*job = (struct job){
		.config = parse(), .set = split_parameters(set), .unset = split_parameters(unset),
	};
	job->changed = job->config->blocks;

	return check_change(job) ?: job_try_open(job) ?: job->change.spec;
}

TEST(a_change_keeps_the_rest)
{
	static const struct {
		const char *before, *set, *unset, *after;
		bool moves_wires;
	} changes[] = {
		{ PINS, "heal_s=5", "", PINS ",heal_s=5" },
		{ PINS ",heal_s=5,raw", "HEAL_S=9", "raw", PINS ",heal_s=9" },
		{ PINS, "", "raw", PINS },
		{ PINS, "pin_rs=7", "", PINS },
		{ PINS, "pin_rs=9", "", "gpiolcd-hd44780,pin_rs=9,pin_en=8", true },
		{ PINS, "", "pin_en", "gpiolcd-hd44780,pin_rs=7", true },
		{ PINS, "bl_pwm", "", PINS ",bl_pwm", true },
		{ "gpiolcd-backpack,addr=0x27", "board=mjkdz", "",
		  "gpiolcd-backpack,addr=0x27,board=mjkdz" },
		{ "gpiolcd-backpack,i2c3,raw", "i2c4", "", "gpiolcd-backpack,raw,i2c4", true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		struct job job;

		config_txt = "";
		set_up(changes[i].before, NULL);
		ASSERT_STREQ(changes[i].after, change(&job, changes[i].set, changes[i].unset));
		EXPECT_EQ(changes[i].moves_wires, job_moves_wires(&job)) TH_LOG("row %zu", i);
	}
}

/* A change that moves a wire, or alters what the Pi puts on one, has to show the circuit first. */
TEST(each_parameter_changes_the_wiring_or_is_only_a_setting)
{
	/* A display, and then its parameters of each kind */
	static const char *const displays[][3] = {
		{ "gpiolcd-hd44780,pin_rw=5",
		  "pin_d0=9,pin_d1=9,pin_d2=9,pin_d3=9,pin_d4=9,pin_d5=9,pin_d6=9,pin_d7=9,pin_rs=9,"
		  "pin_en=9,pin_en2=9,pin_bl=9,bl_low,bl_pwm,bus8,level_shifted",
		  "node=b,keep_at_halt,heal_s=5,osc_khz=99,margin_ns=9,posted,display_width=20,"
		  "display_height=1,rom=a02,charset=rom,raw,linear,ws0010" },
		{ "wg12864i", "pin_rw=9,pin_cs1=9,pin_cs2=9,pin_cs3=9,pin_reset=9,no_reset",
		  "fb=3,depth=1,rotate=90,mirror_x,mirror_y,invert,dither,cs_low" },
		{ "wg12864i,width=192,cs_encoded", "", "cs_encoded=1" },
		{ "pg12232", "bus80,ext_cl", "swap,reverse=1" },
		{ "gpiolcd-st7920", "bus4", "height=32" },
		{ "gpiolcd-st7920-spi", "cs=1,pin_bl=4,bl_pwm", "fast" },
		{ "gpiolcd-t6963c", "font=6", "negative,width=128,ram_bytes=8192" },
		{ "wg24064b", "", "positive" },
		/* Its light is soldered, and the pins of a bus given by path are unknown. */
		{ "gpiolcd-backpack", "i2c0,i2c2,i2c3,i2c4,i2c5,i2c6",
		  "addr=0x3f,board=mjkdz,single_writes,bl_low,i2c-path=/bus" },
	};
	struct strings tried = {};
	struct job job;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(displays); i++) {
		const char *display = displays[i / 2][0];
		struct strings parameters = split_parameters(displays[i / 2][1 + i % 2]);

		config_txt = "";
		set_up(display, NULL);
		for_each_string(parameter, &parameters) {
			ASSERT_STREQ(spec_with(display, parameter), change(&job, parameter, ""));
			EXPECT_EQ(i % 2 == 0, job_moves_wires(&job)) TH_LOG("%s", job.change.spec);
			add_string(&tried, name_of_parameter(parameter));
		}
	}

	for (const struct shipped_overlay *shipped = shipped_overlays; shipped->name; shipped++) {
		struct strings names = parameter_names_of(shipped->name);

		EXPECT_LT(10, names.count);
		for_each_string(name, &names) {
			EXPECT_LE(0, index_of_string(&tried, name))
				TH_LOG("%s has no case", name);
		}
	}
}

TEST(a_wrong_change_is_explained)
{
	static const char *const changes[][3] = {
		{ "", "", "name a parameter" },
		{ "heal=5", "", "did you mean heal_s" },
		{ "", "heal", "no parameter 'heal'" },
		{ "", "pin_rs=7", "its name alone, as in pin_rs" },
		{ "raw", "raw", "both set and taken off" },
		{ "pin_rs=8", "", "both on GPIO 8" },
		{ "node=timer", "", "'timer' of its own" },
	};
	struct job job;

	config_txt = "";
	set_up(PINS, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(changes); i++)
		EXPECT_SAYS(change(&job, changes[i][0], changes[i][1]), changes[i][2]);
}

TEST(a_module_says_what_it_drops)
{
	struct job job = { .module = catalogue_find("1602"), .set = split_parameters("pin_en=8") };
	struct strings dropped;

	config_txt = "";
	set_up(PINS ",raw", NULL);
	job.config = parse();
	job_open(&job);
	dropped = dropped_parameters(&job, job.config->blocks);
	EXPECT_STREQ("pin_rs=7,raw", join_strings(&dropped, ","));
}

static void print_removed(const void *words)
{
	struct strings names = displays_to_remove(parse(), words);

	printf("removes <%s>", join_strings(&names, " "));
}

TEST(remove_takes_only_what_is_named)
{
	static const char *const words[][2] = {
		{ NULL, "<gpiolcd-hd44780 second third> status 0" },
		{ "1602", "<gpiolcd-hd44780> status 0" },
		{ "1602,rom=a02", "<gpiolcd-hd44780> status 0" },
		{ "second", "<second> status 0" },
		{ "wg12864i,node=third", "<third> status 0" },
		{ "wg12864i", "no such display" },
		{ "wg24064b", "no such display" },
		{ "2004", "no such display" },
		{ "wg24064b,node=second", "no such display" },
		{ "fourth", "neither a module's name nor" },
	};

	config_txt = "";
	set_up(PINS ",rom=a02", NULL);
	set_up("wg12864i,node=second", NULL);
	set_up("wg12864i,node=third", NULL);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		EXPECT_SAYS(talk_to(print_removed, words[i][0], ""), words[i][1]);

	/* So the same command a second time does no harm. */
	remove_display("gpiolcd-hd44780");
	remove_display("third");
	EXPECT_SAYS(talk_to(print_removed, "wg12864i", ""), "<> status 0");
}

TEST(what_the_user_has_decided_stands)
{
	struct job job;

	config_txt = "dtoverlay=i2c3,pins_2_3\n";
	set_up("gpiolcd-backpack", NULL);
	ASSERT_STREQ("gpiolcd-backpack,i2c3", change(&job, "i2c3", ""));
	EXPECT_EQ(NULL, job.change.bus_line);
	ASSERT_STREQ("gpiolcd-backpack,i2c4", change(&job, "i2c4", ""));
	EXPECT_STREQ("dtoverlay=i2c4", job.change.bus_line);
	EXPECT_SAYS(change(&job, "i2c3=off", ""), "use --unset i2c3");

	config_txt = "# Added by gpiolcd setup\n[pi5]\ndtoverlay=wg12864i,fb=2\n";
	EXPECT_SAYS(change(&job, "invert", ""), "line 3 stands under a filter");
}

TEST(a_remedy_fits_the_lines_of_its_display)
{
	config_txt = "dtoverlay=wg12864i,node=mine\n";
	set_up(PINS, NULL);
	EXPECT_STREQ("run 'sudo gpiolcd setup --set heal_s=5'",
		     remedy_to_set(parse(), "gpiolcd-hd44780", "heal_s=5"));
	EXPECT_STREQ("put invert in config.txt line 1, and reboot",
		     remedy_to_set(parse(), "mine", "invert"));
	EXPECT_STREQ("take config.txt line 1 out, and reboot", remedy_to_remove(parse(), "mine"));

	set_up("wp1602d,node=b", NULL);
	EXPECT_STREQ("run 'sudo gpiolcd setup --display b --unset raw'",
		     remedy_to_unset(parse(), "b", "raw"));
}

TEST_HARNESS_MAIN
