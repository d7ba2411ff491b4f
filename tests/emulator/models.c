// SPDX-License-Identifier: GPL-2.0-only
/* The behaviour in the models that our drivers never call on. */

#include "text/text.h"
#include "controller.h"
#include "unit.h"

#define RW	PIN_BIT(PIN_RW)

static struct lcd lcd;
static __u32 idle, strobe;
static __u64 now;

static void pins(__u32 levels, __u32 driven, __u64 hold)
{
	lcd_set_pins(&lcd, now, levels, driven);
	now += hold;
}

static void plug(const char *name, __u32 selects, enum pin strobe_pin)
{
	idle = PIN_BIT(PIN_VDD) | PIN_BIT(PIN_RES) | selects;
	strobe = PIN_BIT(strobe_pin);
	lcd_init(&lcd, lcd_find(name), 0, 1, idle);
	now = 50000000;
}

static int cycle(__u32 levels, __u64 pause)
{
	__u32 driven = levels & RW ? ~PINS_DATA : ~0;
	int seen;

	pins(idle | levels, driven, 1000);
	pins(idle | levels | strobe, driven, 1000);
	seen = lcd_output(&lcd);
	pins(idle | levels, driven, pause);

	return seen;
}

static void put(int rs, int byte)
{
	cycle(rs << PIN_RS | byte, 5000000);
}

static int get(int rs)
{
	return cycle(rs << PIN_RS | RW, 5000000);
}

TEST(sed1520_column_stop_dummy_read_and_modify)
{
	plug("wg12232a", 0, PIN_CS1);
	pins(idle ^ PIN_BIT(PIN_RES), ~PINS_DATA, 2000000);
	EXPECT_LT(0, lcd.tally.reads);
	pins(idle, ~PINS_DATA, 2000000);
	/* With RES low, both chips took their low E for a read. */
	EXPECT_EQ(1, lcd.violations.count[V_CONTENTION]);
	lcd_excuse(&lcd, V_CONTENTION);
	EXPECT_EQ(0x60, get(0));

	put(0, 0);
	put(1, 0x11);
	put(0, 79);
	put(1, 0x22);
	put(1, 0x33);
	put(0, 0);
	put(0, 0xe0);
	get(1);
	EXPECT_EQ(0x11, get(1));
	put(1, 0x44);
	put(0, 0xee);
	get(1);
	EXPECT_EQ(0x44, get(1));
	EXPECT_EQ(0x22, lcd.chip[0].ram[3 * 80 + 79]);
	EXPECT_EQ(0, lcd.violations.total);
	put(0, 0x50);
	EXPECT_EQ(1, lcd.violations.count[V_COMMAND]);
}

TEST(ks0108_wrap_busy_and_contention)
{
	plug("wg12864i", PIN_BIT(PIN_CS1), PIN_E);
	put(0, 0xb8);
	put(0, 0x7f);
	put(1, 1);
	cycle(PIN_BIT(PIN_RS) | 2, 1000);
	EXPECT_EQ(0xa0, cycle(RW, 1000));
	put(1, 3);
	EXPECT_EQ(1, lcd.violations.count[V_BUSY]);

	put(0, 0x7f);
	get(1);
	EXPECT_EQ(1, get(1));
	EXPECT_EQ(2, get(1));
	EXPECT_NE(3, get(1));

	pins(idle | RW, ~0, 1000);
	pins(idle | RW | strobe, ~0, 1000);
	EXPECT_EQ(1, lcd.violations.count[V_CONTENTION]);
}

TEST(lc7981_carry_bit_set_and_dummy_read)
{
	static const __u8 writes[][2] = {
		{ 0, 0x12 }, { 10, 0x80 }, { 11, 1 }, { 10, 0 }, { 12, 0x10 }, { 10, 0 }, { 15, 1 },
		{ 10, 0 },
	};

	plug("wg24064b", 0, PIN_E);
	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		put(1, writes[i][0]);
		put(0, writes[i][1]);
	}
	EXPECT_EQ(0x12, lcd.chip[0].ram[0x200]);
	put(1, 13);
	get(0);
	EXPECT_EQ(0x12, get(0));
	EXPECT_EQ(0, lcd.violations.total);
}

TEST(lc7981_ram_needs_a_mode)
{
	plug("wg24064b", 0, PIN_E);
	put(1, 12);
	put(0, 0x55);
	EXPECT_EQ(1, lcd.violations.count[V_NO_CLOCK]);
}

TEST(hd44780_counter_and_reads)
{
	plug("wp1602d", 0, PIN_E);
	put(0, 0x38);
	put(0, 0x80 + 39);
	put(1, 'a');
	EXPECT_EQ(0x40, get(0));
	put(0, 0x80 + 39);
	EXPECT_EQ('a', get(1));
}

TEST(ws0010_waits_half_a_second_and_its_clear_does_not_go_home)
{
	static struct lcd_module oled;

	plug("wp1602d", 0, PIN_E);
	lcd_build(&oled, &(struct lcd_variant){ "wp1602d", .ws0010 = true });
	lcd.module = &oled;
	now = 490000000;
	put(0, 0x38);
	EXPECT_EQ(1, lcd.violations.count[V_POWER_ON]);

	now = 500000000;
	put(0, 0x85);
	cycle(0x01, 7000000);
	EXPECT_EQ(5, get(0));
	EXPECT_EQ(1, lcd.violations.total);
}

static void clock_out(__u32 bits, int count, __u64 half_period)
{
	while (count--) {
		__u32 levels = idle | (bits >> count & 1 ? RW : 0);

		pins(levels, ~0, half_period);
		pins(levels | strobe, ~0, half_period);
	}
	pins(idle, ~0, 0);
}

/* The one kind of violation that the module has seen since the last call; V_COUNT for none */
static enum violation only_violation(void)
{
	enum violation kind = lcd.violations.total ? lcd.violations.log[0].kind : V_COUNT;
	bool is_alone = !lcd.violations.total || lcd.violations.count[kind] == lcd.violations.total;

	lcd.violations = (struct lcd_violations){};
	now += 1000000;

	return is_alone ? kind : -1;
}

TEST(st7920_serial_frames)
{
	plug("gpiolcd-st7920-spi", PIN_BIT(PIN_RS), PIN_E);
	clock_out(0xf800c0, 24, 3000);
	EXPECT_TRUE(lcd.chip[0].reg.on);
	EXPECT_EQ(V_COUNT, only_violation());

	clock_out(0xf801c0, 24, 3000);
	EXPECT_EQ(V_FRAME, only_violation());
	clock_out(0xfc, 8, 3000);
	EXPECT_EQ(V_FRAME, only_violation());
	clock_out(0xf830f8, 24, 3000);
	EXPECT_EQ(V_FRAME, only_violation());

	clock_out(0x30, 8, 3000);
	now += 1000;
	idle &= ~PIN_BIT(PIN_RS);
	pins(idle, ~0, 1000);
	EXPECT_EQ(V_FRAME, only_violation());
	clock_out(0, 1, 3000);
	EXPECT_EQ(V_DESELECTED, only_violation());
}

TEST(st7920_serial_times)
{
	plug("gpiolcd-st7920-spi", PIN_BIT(PIN_RS), PIN_E);
	clock_out(0xf8, 8, 300);
	EXPECT_EQ(V_COUNT, only_violation());
	clock_out(0x30003000, 32, 2500);
	EXPECT_EQ(V_BUSY, only_violation());

	clock_out(0xf8, 8, 290);
	EXPECT_LT(0, lcd.violations.count[V_CYCLE]);
	EXPECT_LT(0, lcd.violations.count[V_PULSE]);
	EXPECT_LT(0, lcd.violations.count[V_REST]);
	only_violation();

	pins(idle | RW, ~0, 30);
	pins(idle | RW | strobe, ~0, 1000);
	EXPECT_EQ(V_DATA_SETUP, only_violation());
	pins(idle | RW, ~0, 1000);
	pins(idle | RW | strobe, ~0, 30);
	pins(idle | strobe, ~0, 1000);
	EXPECT_EQ(V_DATA_HOLD, only_violation());
}

TEST(a_clock_may_stop_only_in_power_save)
{
	plug("pg12232", 0, PIN_E);
	for (int save = 0; save < 2; save++) {
		lcd_set_clock(&lcd, now, 500000, 250000);
		put(0, 0xae);
		put(0, 0xa4 | save);
		lcd_set_clock(&lcd, now, 0, 0);
		EXPECT_EQ(2, lcd.violations.count[V_CLOCK_STOPPED]);
	}
}

TEST(res_must_not_end_power_save_while_the_clock_is_stopped)
{
	plug("pg12232", 0, PIN_E);
	put(0, 0xae);
	put(0, 0xa5);
	pins(idle ^ PIN_BIT(PIN_RES), ~PINS_DATA, 2000000000);
	lcd_advance(&lcd, now);
	EXPECT_EQ(1, lcd.violations.count[V_CLOCK_STOPPED]);
}

static __u32 misfits(void)
{
	static struct lcd_glass glass;

	lcd_look(&lcd, &glass);

	return glass.misfits;
}

static void plug_and_take_over(const char *name)
{
	plug(name, 0, PIN_E);
	lcd_take_over(&lcd, false, false);
}

TEST(a_set_up_that_spoils_the_glass_is_named)
{
	enum { RS = 0x100, END = 0x200 };
	static const struct {
		const char *module;
		int writes[5];
		enum misfit misfit;
	} cases[] = {
		{ "wg24064b", { RS | 3, 0x7f, END }, M_DUTY },
		{ "wg24064b", { RS | 2, 15, END }, M_SHORT_ROWS },
		{ "wg24064b", { RS | 1, 5, END }, M_SHORT_ROWS },
		{ "wg24064b", { RS | 0, 0x22, END }, M_NO_CLOCK },
		{ "wg24064b", { RS | 0, 0x30, END }, M_NO_GRAPHICS },
		{ "wg24064b", { RS | 0, 0x12, END }, M_OFF },
		{ "gpiolcd-t6963c", { 20, 0, RS | 0x43, END }, M_SHORT_ROWS },
		{ "gpiolcd-t6963c", { RS | 0x9c, END }, M_TEXT_LAYER },
		{ "gpiolcd-t6963c", { RS | 0x84, END }, M_NO_GRAPHICS },
		{ "wg12232a", { 0xa8, END }, M_DUTY },
		{ "wg12232a", { 0xa5, END }, M_STATIC_DRIVE },
		{ "wg12232a", { 0xa1, END }, M_MIRRORED },
		{ "wg12864i", { 0x3e, END }, M_OFF },
		{ "gpiolcd-st7920", { 0x34, END }, M_NO_GRAPHICS },
		{ "gpiolcd-st7920", { 0x01, END }, M_ASLEEP },
		{ "gpiolcd-st7920", { 0x04, END }, M_REVERSED_LINE },
		{ "gpiolcd-st7920", { 0x03, 0x40 | 33, END }, M_SCROLL },
		{ "gpiolcd-st7920", { 0x30, 0x80, RS | 'a', RS | 'b', END }, M_TEXT_LAYER },
		{ "wp1602d", { 0x30, END }, M_ONE_LINE },
		{ "wp1602d", { 0x28, 0x80, END }, M_HALF_A_BYTE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		plug_and_take_over(cases[i].module);
		EXPECT_EQ(0, misfits()) TH_LOG("case %zu", i);
		for (const int *write = cases[i].writes; *write != END; write++) {
			lcd.now = now += 5000000;
			chip_take(lcd.chip, *write & RS, *write);
		}
		EXPECT_EQ(MISFIT(cases[i].misfit), misfits()) TH_LOG("case %zu", i);
	}
}

TEST(ram_that_nobody_has_written_is_named)
{
	plug("wg12864i", PINS_CS, PIN_E);
	put(0, 0x3f);
	EXPECT_EQ(MISFIT(M_UNWRITTEN), misfits());
}

TEST(the_driver_and_the_models_agree_on_every_rom)
{
	for (int rom = 0; rom < 3; rom++) {
		for (int point = 1; point < 0xff00; point++) {
			int code = gpiolcd_rom_code(rom, point);

			if (code >= 0)
				ASSERT_EQ(point, rom_character(ROM_CYRILLIC + rom, code));
		}
	}
}

TEST_HARNESS_MAIN
