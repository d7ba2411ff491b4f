// SPDX-License-Identifier: GPL-2.0-only
/* What setup makes of the answers that people type. */

#include "boot/boot.h"
#include "unit.h"
#include "pi/pi.h"
#include "setup/ask.h"
#include "setup/setup.h"
#include "talk.h"

static void find_module(const void *unused)
{
	const char *part_number = NULL;

	ask_for_module(&part_number);
	if (part_number && strchr(part_number, '#'))
		puts(part_number);
}

TEST(the_number_on_the_back_is_an_answer)
{
	static const char *const answers[][2] = {
		{ "1\n1602\n", "is 1602-i2c. status 0" },
		{ "1\n2004A\n", "is 2004-i2c. status 0" },
		{ "1\n1602A V2.0\n", "is 1602-i2c. status 0" },
		{ "2\n2004A\n", "is 2004. status 0" },
		{ "2\n1602\nwp1602d\n", "is wp1602d. status 0" },
		{ "3\n12864B\n1\n", "is 12864-st7920-spi. status 0" },
		{ "3\n128x64\n12864-st7920\n", "is 12864-st7920. status 0" },
		{ "3\nWG24064B-TMI-VZ#\n", "is wg24064b. WG24064B-TMI-VZ# status 0" },
		{ " 1) \r\n1.\r\n", "is 1602-i2c. status 0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(answers); i++)
		EXPECT_SAYS(talk_to(find_module, NULL, answers[i][0]), answers[i][1]);
}

TEST(a_refusal_says_why)
{
	static const char *const answers[][2] = {
		{ "9\n", "'9' is not in this list. Type a number from 0 to 3" },
		{ "\n", "Enter alone chooses nothing" },
		{ "1\n12864B\n", "'12864B' is 128 by 64 dots" },
		{ "3\nSSD1306\n", "does not drive" },
		{ "3\nzebra\n", "no board that is marked 'zebra'" },
		{ "3\n12864\n12864B\n", "More than one of these is marked '12864B'" },
		{ "3\n0\n", UNCHANGED },
		{ "3\n", "no answer came, so " UNCHANGED " status 1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(answers); i++)
		EXPECT_SAYS(talk_to(find_module, NULL, answers[i][0]), answers[i][1]);
}

TEST(the_two_wirings_of_an_st7920_are_told_apart)
{
	const char *menu = talk_to(find_module, NULL, "3\n12864\n");

	EXPECT_SAYS(menu, "12864-st7920-spi, wired serially");
	EXPECT_SAYS(menu, "12864-st7920, wired in parallel");
}

static void choose_address(const void *unused)
{
	struct strings answers = {};

	add_string(&answers, "0x27, which is usual");
	add_string(&answers, "0x3f, which is usual");
	printf("chose %d", ask_choice("Which?", &answers, "None"));
}

TEST(an_address_is_an_answer)
{
	EXPECT_SAYS(talk_to(choose_address, NULL, "0x27\n"), "chose 0");
	EXPECT_SAYS(talk_to(choose_address, NULL, "0X3F\n"), "chose 1");
	EXPECT_SAYS(talk_to(choose_address, NULL, "27\n"), "chose 0");
	EXPECT_SAYS(talk_to(choose_address, NULL, "0x26\n2\n"), "Ctrl-D to stop. Your choice: chose 1");
}

TEST(a_gpio_goes_by_its_number_or_its_place)
{
	static const char *const sevens[] = { "7",    "GPIO 7", "gpio7",
					      "BCM7", "pin 26", "Header pin 26" };
	static const char *const wrong[][2] = {
		{ "40", "type 'pin 40'" },  { "pin 6", "pin 6 is not a GPIO" },
		{ "pin 41", "not a GPIO" }, { "seven", "is not a GPIO" },
		{ "7x", "is not a GPIO" },  { "-7", "is not a GPIO" },
	};
	const char *error;

	for (size_t i = 0; i < ARRAY_SIZE(sevens); i++) {
		EXPECT_EQ(7, parse_gpio(sevens[i], &error));
		EXPECT_EQ(NULL, error);
	}
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		parse_gpio(wrong[i][0], &error);
		EXPECT_SAYS(error, wrong[i][1]);
	}
}

static void confirm(const void *module)
{
	struct job job = {};

	if (!hookup_open(&job.hookup, module))
		abort();
	printf(confirm_wiring(&job) ? "goes on" : "stops");
}

/* The answers: it is wired as shown, it has no buffer, and then Enter alone. */
TEST(going_without_a_buffer_is_the_default_only_where_it_usually_works)
{
	int seen[3] = {};

	for_each_listing(row) {
		const char *said = talk_to(confirm, row->name, "y\nn\n\n");
		const char *chip = controllers[row->controller].name;
		static const char *const endings[] = {
			"like this? [y/N] goes on", "without one? [Y/n] goes on",
			"no safe way round it. Go on without one? [y/N] stops",
		};
		int kind = strstr(row->name, "-3v3") ? 0 :
			   has_name("HD44780 ST7920", chip) &&
			   !has_name("wp1602d reprap", row->name) ? 1 : 2;

		EXPECT_NE(NULL, strstr(said, endings[kind])) TH_LOG("%s: %s", row->name, said);
		seen[kind]++;
	}
	EXPECT_TRUE(seen[0] && seen[1] && seen[2]);
}

TEST(every_parallel_module_can_leave_i2s_free)
{
	u32 i2s = BIT(18) | BIT(19) | BIT(20) | BIT(21);
	int moved = 0;

	for_each_listing(row) {
		struct hookup before, after;
		struct strings moves;

		ASSERT_TRUE(hookup_open(&before, row->name));
		if (!(gpios_of_overlay(&before.overlay) & i2s))
			continue;

		moves = moves_away_from(&before.overlay, i2s);
		ASSERT_TRUE(hookup_open(&after, format_text("%s,%s", row->name,
							    join_strings(&moves, ","))));
		EXPECT_EQ(0, gpios_of_overlay(&after.overlay) & i2s) TH_LOG("%s", row->name);
		moved++;
	}
	EXPECT_GT(moved, 20);
}

TEST_HARNESS_MAIN
