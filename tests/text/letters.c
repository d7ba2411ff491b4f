// SPDX-License-Identifier: GPL-2.0-only
/* Every letter of the European alphabets, on every ROM, as the models' own ROMs draw it. */

#include "text/text.h"
#include "controller.h"
#include "unit.h"

#define ROMS	3

/* Latin-1, Latin Extended-A, Romanian, Vietnamese, Greek and Cyrillic */
static const u16 alphabets[][2] = {
	{ 0xc0, 0xd6 }, { 0xd8, 0xf6 }, { 0xf8, 0x17f }, { 0x218, 0x21b }, { 0x1a0, 0x1a1 },
	{ 0x1af, 0x1b0 }, { 0x1ea0, 0x1ef9 }, { 0x386, 0x386 }, { 0x388, 0x38a }, { 0x38c, 0x38c },
	{ 0x38e, 0x3a1 }, { 0x3a3, 0x3ce }, { 0x400, 0x45f }, { 0xaa, 0xaa }, { 0xb5, 0xb5 },
	{ 0xba, 0xba },
};

static struct gpiolcd_screen screen;
static struct gpiolcd_picture picture;

static void start(enum gpiolcd_rom rom, int slots_in_use)
{
	screen = (struct gpiolcd_screen){ .text = { 40, 2, rom } };
	gpiolcd_screen_initialise(&screen);
	for (int slot = 0; slot < slots_in_use; slot++)
		screen.cells[40 + slot] = GPIOLCD_RAW | slot;
}

static void put(u16 point)
{
	if (point >= 0x800) {
		gpiolcd_screen_put(&screen, 0xe0 | point >> 12);
		gpiolcd_screen_put(&screen, 0x80 | (point >> 6 & 63));
	} else if (point >= 0x80) {
		gpiolcd_screen_put(&screen, 0xc0 | point >> 6);
	}
	gpiolcd_screen_put(&screen, point < 0x80 ? point : 0x80 | (point & 63));
}

static void render(void)
{
	u16 slot_points[GPIOLCD_SLOTS] = {};

	memset(&picture, 0, sizeof(picture));
	gpiolcd_render(&screen, slot_points, &picture);
}

/* Whether @text comes out as @seen, in which '*' is a glyph of ours */
static bool shows(enum gpiolcd_rom rom, const u16 *text, const u16 *seen)
{
	start(rom, 0);
	while (*text)
		put(*text++);
	render();

	for (int cell = 0; seen[cell]; cell++) {
		u8 code = picture.codes[cell];

		if (seen[cell] != (code < 16 ? '*' : rom_character(ROM_CYRILLIC + rom, code)))
			return false;
	}

	return true;
}

static void check_alphabets(struct __test_metadata *_metadata, int rom, int slots_in_use)
{
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		for (u16 point = alphabets[i][0]; point <= alphabets[i][1]; point++) {
			start(rom, slots_in_use);
			put(point);
			render();
			EXPECT_TRUE(picture.codes[0] != '?' && picture.codes[0] != ' ' &&
				    (!slots_in_use || picture.codes[0] >= 16))
				TH_LOG("U+%04X on ROM %d", point, rom);
		}
	}
}

TEST(no_letter_is_a_question_mark_even_with_no_slot_free)
{
	for (int rom = 0; rom < ROMS; rom++) {
		check_alphabets(_metadata, rom, 0);
		check_alphabets(_metadata, rom, GPIOLCD_SLOTS);
	}
}

static void put_decomposed(u16 point)
{
	u16 base, mark;

	if (!gpiolcd_decompose(point, &base, &mark)) {
		put(point);
		return;
	}

	put_decomposed(base);
	if (mark)
		put(mark);
}

TEST(composed_and_decomposed_letters_look_the_same)
{
	for (int i = 0; i < ROMS * ARRAY_SIZE(alphabets); i++) {
		for (u16 point = alphabets[i / ROMS][0]; point <= alphabets[i / ROMS][1]; point++) {
			struct gpiolcd_picture composed;

			start(i % ROMS, 0);
			put(point);
			render();
			composed = picture;

			start(i % ROMS, 0);
			put_decomposed(point);
			render();
			EXPECT_EQ(0, memcmp(&composed, &picture, sizeof(picture)))
				TH_LOG("U+%04X on ROM %d", point, i % ROMS);
		}
	}
}

/* The test above takes its spellings from the driver's own table, and these are Unicode's. */
TEST(a_letter_and_its_marks_become_one_character)
{
	static const u16 text[] = L"e\u0301z\u0307s\u030ce\u0323\u0302\u03b1\u0301\u0438\u0306"
				  L"e\u0302\u0323";

	start(GPIOLCD_ROM_A00, 0);
	for (const u16 *point = text; *point; point++)
		put(*point);
	EXPECT_EQ(0, memcmp(L"éżšệάйệ ", screen.cells, 8 * sizeof(u16)));
}

TEST(each_symbol_in_the_manual_has_a_glyph_or_is_in_the_rom)
{
	static const u16 symbols[] = L"\\{|}~°€µ←↑→↓▁▂▃▄▅▆▇█▏▍▌▊"
				     L"░▒▓₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹"
				     L"♪♫♥★▶◀▲▼⏸■□●○✓✗≈≤≥‰"
				     L"☀⛅☁☂❄⚡☾⚠";

	for (const u16 *symbol = symbols; *symbol; symbol++) {
		const u16 text[] = { *symbol, 0 };

		for (int rom = 0; rom < ROMS; rom++) {
			EXPECT_TRUE(shows(rom, text, L"*") || shows(rom, text, text))
				TH_LOG("U+%04X on ROM %d", *symbol, rom);
		}
	}
}

TEST(slots_go_to_the_letters_with_no_good_stand_in)
{
	EXPECT_TRUE(shows(GPIOLCD_ROM_A00, L"ąężřőťůý ЖЩЮЯФД", L"**zrotuy ******"));
}

TEST(the_signs_of_sensors_and_the_weather_are_no_question_marks)
{
	static const u16 signs[] = L"₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ₓ↖↗↘↙⬆⬇➡≈≠≤≥‰∆∞ΩKÅℓ™½⅛℃℉㎍㎎㎥㎡㎞㎐㍱㎧㏙㏓㏈"
				   L"☀☼☁☂☔⛅⛈❄⚡☾⚠";

	for (const u16 *sign = signs; *sign; sign++) {
		for (int i = 0; i < 2 * ROMS; i++) {
			start(i / 2, i % 2 * GPIOLCD_SLOTS);
			put(*sign);
			render();
			EXPECT_TRUE(screen.x && !memchr(picture.codes, '?', screen.x))
				TH_LOG("U+%04X on ROM %d", *sign, i / 2);
		}
	}
}

TEST(a_sign_is_spelt_out_unless_the_rom_has_it)
{
	EXPECT_TRUE(shows(GPIOLCD_ROM_A00, L"9㎍/㎥ 1½ ㍱ CO₂ ↗",
			  L"9µg/m* 1 1/2 hPa CO* *"));
	EXPECT_TRUE(shows(GPIOLCD_ROM_A02, L"1½", L"1½ "));
}

TEST(the_emoji_of_the_weather_have_stand_ins)
{
	start(GPIOLCD_ROM_A00, 0);
	for (const char *byte = "🌖🌞🌤🌧🌨🌩🌫💧😀"; *byte; byte++)
		gpiolcd_screen_put(&screen, *byte);
	EXPECT_EQ(0, memcmp(L"☾☀⛅☂❄⚡≡☂\xfffd ", screen.cells, 20));
}

TEST(the_rom_comes_first)
{
	EXPECT_TRUE(shows(GPIOLCD_ROM_A00, L"ΚΑΛΗΜΕΡΑ", L"KA*HMEPA"));
	EXPECT_TRUE(shows(GPIOLCD_ROM_A00, L"ガラパ 5円 9℃", L"ｶﾞﾗﾊ° 5円 9°C"));
	EXPECT_TRUE(shows(GPIOLCD_ROM_A00, L"Ａ１あ", L"A1ｱ"));
	EXPECT_TRUE(shows(GPIOLCD_ROM_A02, L"Привет", L"Пp**e*"));
}

TEST_HARNESS_MAIN
