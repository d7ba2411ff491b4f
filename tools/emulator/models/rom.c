// SPDX-License-Identifier: GPL-2.0-only
/* What each character ROM draws, from code 0x10. A box is a shape that is unnamed or in doubt. */

#include "controller.h"

static const __u16 roms[][241] = {
	[ROM_CYRILLIC] =
		u"□□□□□□□□□□□□□□□□"
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[□]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz□□□↵□"
		u"□□□□□□□□□□□□□□□□"
		u"□□□□□□□□□□□□□□□□"
		u"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		u"ЮЯбвгёжзийклмнпт"
		u"чшъыьэюя«»„”№¿ƒ£"
		u"□□□‼□□□ⅠⅡ↑↓□□□□·"
		u"ДЦЩдфцщ´¨˜éçĳ□□○"
		u"¼⅓½¾□□□□□□□□□§¶█",
	[ROM_A00] =
		u"                "
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[¥]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}→←"
		u"                "
		u"                "
		u" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		u"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		u"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		u"αäβεµσρ□√□□□¢□ñö"
		u"□□θ∞ΩüΣπ□□千万円÷ █",
	[ROM_A02] =
		u"▶◀“”□□●↵↑↓→←≤≥▲▼"
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[\\]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}~⌂"
		u"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
		u"α♪ГπΣσ♫τ□ΘΩδ∞♥ε∩"
		u"□¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
		u"°±²³□µ¶·ω¹º»¼½¾¿"
		u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		u"ÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß"
		u"àáâãäåæçèéêëìíîï"
		u"ðñòóôõö÷фùúûüýþÿ",
};

__u16 rom_character(enum lcd_rom rom, __u8 code)
{
	return rom == ROM_UNKNOWN ? u'□' : roms[rom][code - 0x10];
}
