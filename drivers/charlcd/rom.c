// SPDX-License-Identifier: GPL-2.0-only
/* Where the character ROMs keep which characters. Codes whose shape is in doubt are left out. */

#include <linux/string.h>

#include "text.h"

/* Consecutive codes from @first */
struct rom_run {
	u8 first;
	const u16 *points;
};

struct rom {
	const char *missing_ascii;
	const struct rom_run *runs;
};

static const struct rom_run cyrillic[] = {
	{ 0x7e, u"↵" },
	{ 0xa0, u"БГЁЖЗИЙЛПУФЧШЪЫЭ" },
	{ 0xb0, u"ЮЯбвгёжзийклмнпт" },
	{ 0xc0, u"чшъыьэюя«»" },
	{ 0xcc, u"№¿ƒ£" },
	{ 0xd7, u"ⅠⅡ↑↓" },
	{ 0xdf, u"·ДЦЩдфцщ" },
	{ 0xe8, u"¨˜" },
	{ 0xeb, u"çĳ" },
	{ 0xf0, u"¼⅓½¾" },
	{ 0xfd, u"§¶█" },
	{ }
};

static const struct rom_run a00[] = {
	{ 0x5c, u"¥" },
	{ 0x7e, u"→←" },
	{ 0xa1, u"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" },
	{ 0xb0, u"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" },
	{ 0xc0, u"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" },
	{ 0xd0, u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ" },
	{ 0xdf, u"°αäβεµσρ" },
	{ 0xe8, u"√" },
	{ 0xec, u"¢" },
	{ 0xee, u"ñö" },
	{ 0xf2, u"θ∞ΩüΣπ" },
	{ 0xfd, u"÷" },
	{ 0xff, u"█" },
	{ }
};

static const struct rom_run a02[] = {
	{ 0x17, u"↵↑↓→←≤≥▲▼" },
	{ 0x80, u"БДЖЗИЙЛПУЦЧШЩЪЫЭ" },
	{ 0x90, u"α♪ГπΣσ♫τ" },
	{ 0x99, u"ΘΩδ∞♥ε∩" },
	{ 0xa1, u"¡¢£¤¥¦§ƒ©ª«ЮЯ®" },
	{ 0xb0, u"°±²³" },
	{ 0xb5, u"µ¶·ω¹º»¼½¾¿" },
	{ 0xc0, u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ" },
	{ 0xd0, u"ÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß" },
	{ 0xe0, u"àáâãäåæçèéêëìíîï" },
	{ 0xf0, u"ðñòóôõö÷фùúûüýþÿ" },
	{ }
};

static const struct rom roms[] = {
	[GPIOLCD_ROM_CYRILLIC] = { "\\{|}~", cyrillic },
	[GPIOLCD_ROM_A00] = { "\\~", a00 },
	[GPIOLCD_ROM_A02] = { "", a02 },
};

/* Returns -1 if the ROM lacks the character. */
int gpiolcd_rom_code(enum gpiolcd_rom rom, u16 point)
{
	const struct rom_run *run;
	int i;

	if (point >= ' ' && point <= '~')
		return strchr(roms[rom].missing_ascii, point) ? -1 : point;

	for (run = roms[rom].runs; run->points; run++)
		for (i = 0; run->points[i]; i++)
			if (run->points[i] == point)
				return run->first + i;

	return -1;
}
