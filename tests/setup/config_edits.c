// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded histories of a config.txt, in which a user adds lines anywhere between runs of setup.
 * A firmware of this file's own says what each line means, on four different Pis.
 */

#include "boot_folder.h"
#include "unit.h"

#define HISTORIES	200
#define STEPS		14
#define MAX_LINES	100

/* Bit 0 of a machine makes it a Pi 5 and not a Pi 4, and bit 1 is the level of GPIO 4. */
#define MACHINES	4
#define THIS_MACHINE	2

/* Each line with a number is one of a kind, and is followed through the history. */
static const char *const users_lines[] = {
	"", "# note_%d", "setting_%d=1", "dtoverlay=other_%d", "dtparam=base_%d=on",
	"dtparam=keep_at_halt,base_%d=on", "#dtoverlay=wg12864i,old_%d", "dtparam=i2c_arm_baudrate=1_%d",
	"dtoverlay=wg24064b,node=mine_%d", "[all]", "[all]", "[pi4]", "[pi5]", "[gpio4=1]", "[none]",
	"dtoverlay=", "dtparam=i2c_arm=on",
};

static const struct setting {
	const char *spec;
	const char *bus_line;
} settings[] = {
	{ "wg12864i,fb=2" },
	{ "gpiolcd-backpack,addr=0x27", "dtparam=i2c_arm=on" },
	{ "gpiolcd-backpack,i2c3", "dtoverlay=i2c3" },
	{ "wp1602d,node=b" },
	{ "gpiolcd-backpack,node=b,i2c0", "dtparam=i2c_vc=on" },
	{ "gpiolcd-st7920,node=b,pin_d0=4,pin_d1=7,pin_d2=8,pin_d3=9,pin_d4=10,pin_d5=11,rotate=180,"
	  "dither,heal_s=100,fb=3" },
};

/**
 * struct reading - what a firmware makes of the files
 * @machine: the Pi
 * @wrong_model: a filter for another model is in force
 * @wrong_level: a filter for the other level of GPIO 4 is in force
 * @none: [none] is in force
 * @scope: the overlay that parameters go to; "" for none
 * @order: the numbered lines, in the order in which they came
 * @goes_to: for each number, NULL if its line was passed over, or else what takes its parameters
 * @displays: the lines of the unnamed display and of "b" that were read
 * @bus_lines: how many lines "dtparam=i2c_arm=on" there are, read or not
 */
struct reading {
	int machine;
	bool wrong_model;
	bool wrong_level;
	bool none;
	const char *scope;
	struct strings order;
	const char *goes_to[MAX_LINES];
	struct strings displays[2];
	int bus_lines;
};

static const char *const our_scopes[] = { "the unnamed display", "display b" };

static int number_of(const char *line)
{
	for (const char *at = line; (at = strchr(at, '_')); at++)
		if (isdigit(at[1]))
			return atoi(at + 1);

	return -1;
}

static void read_filter(struct reading *reading, const char *line)
{
	if (!strcmp(line, "[all]")) {
		reading->wrong_model = false;
		reading->wrong_level = false;
		reading->none = false;
	} else if (starts_with(line, "[pi")) {
		reading->wrong_model = line[3] != (reading->machine & 1 ? '5' : '4');
	} else if (starts_with(line, "[gpio")) {
		reading->wrong_level = !(reading->machine & 2);
	} else {
		reading->none = true;
	}
}

static void read_overlay(struct reading *reading, const char *line)
{
	bool is_b = strstr(line, "node=b");

	if (number_of(line) >= 0) {
		reading->scope = line;
	} else if (has_name("dtoverlay= dtoverlay=i2c3", line)) {
		reading->scope = "";
	} else {
		reading->scope = our_scopes[is_b];
		add_string(&reading->displays[is_b], line);
	}
}

/* Another overlay may have any parameter, but ours have only keep_at_halt of the user's. */
static const char *taker_of(const struct reading *reading, const char *line)
{
	if (!starts_with(line, "dtparam="))
		return "";

	return starts_with(reading->scope, "dtoverlay=") || strstr(line, "keep_at_halt") ?
		       reading->scope : "";
}

static void read_text(struct reading *reading, const char *text)
{
	char *rest = strdup(text ?: "");

	for (const char *line; (line = strsep(&rest, "\n"));) {
		bool is_read = !reading->wrong_model && !reading->wrong_level && !reading->none;

		/* A comment means the same under any filter. */
		is_read |= *line == '#';
		reading->bus_lines += !strcmp(line, "dtparam=i2c_arm=on");
		if (number_of(line) >= 0) {
			add_string(&reading->order, line);
			reading->goes_to[number_of(line)] = is_read ? taker_of(reading, line) :
								      NULL;
		}

		if (*line == '[')
			read_filter(reading, line);
		else if (is_read && starts_with(line, "dtoverlay="))
			read_overlay(reading, line);
		else if (is_read && !strcmp(line, "include user.txt"))
			read_text(reading, user_txt);
	}
}

static struct reading read_on(int machine)
{
	struct reading reading = { .machine = machine, .scope = "" };

	read_text(&reading, config_txt);

	return reading;
}

/* Puts a line anywhere, but for before a heading or an include that has to be read. */
static void add_users_line(const char *line, bool has_include)
{
	const char **file = has_include && random() % 4 ? &user_txt : &config_txt;
	const char *start = file == &config_txt && has_include ? strstr(*file, ".txt\n") + 5 :
								 *file;
	const char *at = start + random() % (strlen(start) + 1);

	while (at > start && at[-1] != '\n')
		at--;
	*file = format_text("%.*s%s\n%s", (int)(at - *file), *file, line, at);
}

/* Returns what has changed for the user's lines. Only display @gone, unless -1, may be missed. */
static const char *compare(const struct reading *before, const struct reading *after, int gone)
{
	if (strcmp(join_strings(&before->order, "\n"), join_strings(&after->order, "\n")))
		return "a line has been lost, changed or moved";

	for_each_string(line, &before->order) {
		const char *old = before->goes_to[number_of(line)];
		const char *new = after->goes_to[number_of(line)];

		if (!old != !new)
			return format_text("%s is under other filters", line);
		if (old && strcmp(old, gone >= 0 && old == our_scopes[gone] ? old : new))
			return format_text("%s went to '%s', and now goes to '%s'", line, old, new);
		if (old && gone >= 0 && old == our_scopes[gone] && *new)
			return format_text("%s has fallen to '%s'", line, new);
	}

	return NULL;
}

/* Sets a display up, or with no @setting removes it. Returns what is wrong afterwards, or NULL. */
static const char *run_setup(const struct setting *setting, bool is_b)
{
	struct reading before[MACHINES], here;
	const char *wrong = NULL;
	bool stays;

	for (int machine = 0; machine < MACHINES; machine++)
		before[machine] = read_on(machine);
	stays = setting && before[THIS_MACHINE].displays[is_b].count;

	if (setting)
		set_up(setting->spec, setting->bus_line);
	for_each_block(block, parse())
		if (!setting && !block->node == !is_b)
			remove_display(block->name);

	for (int machine = 0; machine < MACHINES && !wrong; machine++) {
		struct reading after = read_on(machine);

		wrong = compare(&before[machine], &after, stays ? -1 : is_b);
		if (after.displays[is_b].count > !!setting ||
		    after.displays[!is_b].count != before[machine].displays[!is_b].count)
			wrong = "a display is there that should not be, or the other one has gone";
	}

	here = read_on(THIS_MACHINE);
	if (setting && (!here.displays[is_b].count ||
			!starts_with(setting->spec, here.displays[is_b].each[0] + strlen("dtoverlay"
											 "="))))
		wrong = "the new display is not in force";

	return wrong;
}

static const char *const beginnings[] = {
	"",
	"dtparam=audio=on\ndtoverlay=kms_0\n[pi5]\n",
	"# DO NOT EDIT: use user.txt.\ninclude user.txt\n",
	/* As release 1.3 left them */
	"dtoverlay=kms_0\n\n# Added by gpiolcd setup\n[all]\ndtparam=i2c_arm=on\n"
	"dtoverlay=gpiolcd-backpack,addr=0x27\n",
	"[pi5]\n\n# Added by gpiolcd setup\n[all]\ndtoverlay=wg12864i,fb=2\n\n"
	"# Added by gpiolcd setup for node=b\n[all]\ndtoverlay=wp1602d,node=b\n",
};

TEST(every_line_of_the_users_survives_with_its_meaning)
{
	for (int seed = 0; seed < HISTORIES; seed++) {
		int number = 1, bus_lines = 0;
		bool has_include;

		srandom(seed);
		config_txt = beginnings[seed % ARRAY_SIZE(beginnings)];
		user_txt = "";
		has_include = strstr(config_txt, "include");

		for (int step = 0; step < STEPS; step++) {
			const struct setting *setting = &settings[random() % ARRAY_SIZE(settings)];
			const char *old, *wrong;

			for (int count = random() % 4; count; count--) {
				const char *line = users_lines[random() % ARRAY_SIZE(users_lines)];

				add_users_line(format_text(line, number++), has_include);
				bus_lines += !strcmp(line, "dtparam=i2c_arm=on");
			}

			old = format_text("%s--\n%s", config_txt, user_txt);
			wrong = run_setup(random() % 3 ? setting : NULL, node_in(setting->spec));
			ASSERT_EQ(NULL, wrong)
			TH_LOG("seed %d: %s\nBefore:\n%s\nAfter:\n%s--\n%s", seed, wrong, old,
			       config_txt, user_txt);
		}

		remove_display(NULL);
		EXPECT_EQ(NULL, strstr(format_text("%s%s", config_txt, user_txt), "gpiolcd"));
		EXPECT_EQ(bus_lines, read_on(THIS_MACHINE).bus_lines)
			TH_LOG("seed %d:\n%s--\n%s", seed, config_txt, user_txt);
	}
}

TEST_HARNESS_MAIN
