// SPDX-License-Identifier: GPL-2.0-only
/* Where the character ROMs keep which characters. Codes whose shape is in doubt are left out. */

#include <linux/string.h>

#include "text/text.h"

/* Consecutive codes from @first */
struct gpiolcd_rom_run {
	u8 first;
	const u16 *points;
};

struct gpiolcd_rom_table {
	const char *missing_ascii;
	const struct gpiolcd_rom_run *runs;
};

static const struct gpiolcd_rom_run gpiolcd_rom_cyrillic[] = {
	{ 0x7e, L"↵" },
	{ 0xa0, L"БГЁЖЗИЙЛПУФЧШЪЫЭ" },
	{ 0xb0, L"ЮЯбвгёжзийклмнпт" },
	{ 0xc0, L"чшъыьэюя«»" },
	{ 0xcc, L"№¿ƒ£" },
	{ 0xd7, L"ⅠⅡ↑↓" },
	{ 0xdf, L"·ДЦЩдфцщ" },
	{ 0xe8, L"¨˜" },
	{ 0xeb, L"çĳ" },
	{ 0xf0, L"¼⅓½¾" },
	{ 0xfd, L"§¶█" },
	{ }
};

static const struct gpiolcd_rom_run gpiolcd_rom_a00[] = {
	{ 0x5c, L"¥" },
	{ 0x7e, L"→←" },
	{ 0xa1, L"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" },
	{ 0xb0, L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" },
	{ 0xc0, L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" },
	{ 0xd0, L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ" },
	{ 0xdf, L"°αäβεµσρ" },
	{ 0xe8, L"√" },
	{ 0xec, L"¢" },
	{ 0xee, L"ñö" },
	{ 0xf2, L"θ∞ΩüΣπ" },
	{ 0xfa, L"千万円÷" },
	{ 0xff, L"█" },
	{ }
};

static const struct gpiolcd_rom_run gpiolcd_rom_a02[] = {
	{ 0x17, L"↵↑↓→←≤≥▲▼" },
	{ 0x80, L"БДЖЗИЙЛПУЦЧШЩЪЫЭ" },
	{ 0x90, L"α♪ГπΣσ♫τ" },
	{ 0x99, L"ΘΩδ∞♥ε∩" },
	{ 0xa1, L"¡¢£¤¥¦§ƒ©ª«ЮЯ®" },
	{ 0xb0, L"°±²³" },
	{ 0xb5, L"µ¶·ω¹º»¼½¾¿" },
	{ 0xc0, L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ" },
	{ 0xd0, L"ÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß" },
	{ 0xe0, L"àáâãäåæçèéêëìíîï" },
	{ 0xf0, L"ðñòóôõö÷фùúûüýþÿ" },
	{ }
};

static const struct gpiolcd_rom_table gpiolcd_roms[] = {
	[GPIOLCD_ROM_CYRILLIC] = { "\\{|}~", gpiolcd_rom_cyrillic },
	[GPIOLCD_ROM_A00] = { "\\~", gpiolcd_rom_a00 },
	[GPIOLCD_ROM_A02] = { "", gpiolcd_rom_a02 },
};

/* Returns -1 if the ROM lacks the character. */
int gpiolcd_rom_code(enum gpiolcd_rom rom, u16 point)
{
	const struct gpiolcd_rom_run *run;
	int i;

	if (point >= ' ' && point <= '~')
		return strchr(gpiolcd_roms[rom].missing_ascii, point) ? -1 : point;

	for (run = gpiolcd_roms[rom].runs; run->points; run++)
		for (i = 0; run->points[i]; i++)
			if (run->points[i] == point)
				return run->first + i;

	return -1;
}

/* Returns GPIOLCD_REPLACEMENT for a glyph slot, and for a shape that we have no name for. */
u16 gpiolcd_rom_point(enum gpiolcd_rom rom, u8 code)
{
	const struct gpiolcd_rom_run *run;
	int i;

	if (gpiolcd_rom_code(rom, code) == code)
		return code;

	for (run = gpiolcd_roms[rom].runs; run->points; run++)
		for (i = 0; run->points[i]; i++)
			if (run->first + i == code)
				return run->points[i];

	return GPIOLCD_REPLACEMENT;
}
