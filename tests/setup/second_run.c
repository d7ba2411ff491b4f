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
