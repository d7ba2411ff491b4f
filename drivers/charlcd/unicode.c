// SPDX-License-Identifier: GPL-2.0-only
/* The little of Unicode that a character display needs. Wide strings are 16-bit here. */

#include <linux/kernel.h>

#include "text.h"

#define REPLACEMENT	0xfffd

/* A combining mark, then pairs: a letter with that mark, and the letter without */
static const u16 *const accented[] = {
	L"\x0300ÀAÈEÌIÒOÙUàaèeìiòoùu",
	L"\x0301ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcŃNńnŚSśsŹZźz",
	L"\x0302ÂAÊEÎIÔOÛUâaêeîiôoûu",
	L"\x0303ÃAÑNÕOãañnõo",
	L"\x0306ЙИйиЎУўу",
	L"\x0308ÄAËEÏIÖOÜUŸYäaëeïiöoüuÿyЁЕёеЇІїі",
	L"\x030aÅAåaŮUůu",
	L"\x030cČCčcĚEěeŇNňnŠSšsŽZžz",
	L"\x0327ÇCçc",
};

/* Pairs: a character, and one that is drawn the same in 5x8 dots */
static const u16 *const same_shapes[] = {
	L"АAВBЕEКKМMНHОOРPСCТTХXЬbаaеeоoрpсcуyхx",
	L"ІIіiЇÏїïЈJјjЅSѕsЁËёë",
	L"\x00a0 \x2002 \x2003 \x2007 \x2009 \x202f ",
	L"‘'’'‚,ʼ'′'´'“\"”\"„\"″\"‐-‑-‒-–-—-―-−-",
	L"μµ\x2126Ω˚°º°•··･",
	NULL
};

/* Pairs: a character, and a poorer one to show when it cannot be drawn */
static const u16 *const look_alikes[] = {
	L"\\/{(})|!~-˜~°o€Eµu£L¥Y¢c×x÷:±+²2³3….",
	L"←<→>↑^↓v«<»>‹<›>·.¡!¿?",
	L"ßsÆAæaŒOœoØOøoÐDðdÞPþpŁLłl",
	L"ЄEєeҐГґгУYΩO",
	L"█#▁_▂_▃_▄=▅█▆█▇█▏!▎!▍!▌█▋█▊█▉█▀\"",
	NULL
};

/*
 * Returns the code point that @byte completes, or -1. Bytes that are not valid
 * UTF-8 are dropped, and never take the next character with them.
 */
int gpiolcd_utf8_decode(struct gpiolcd_utf8 *utf8, u8 byte)
{
	static const u32 least[] = { 0, 0x80, 0x800, 0x10000 };

	if (byte < 0x80 || byte >= 0xf8) {
		utf8->missing = 0;
		return byte < 0x80 ? byte : -1;
	}

	if (byte >= 0xc0) {
		utf8->missing = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : 1;
		utf8->value = byte & 0x3f >> utf8->missing;
		utf8->least = least[utf8->missing];
		return -1;
	}

	if (!utf8->missing)
		return -1;

	utf8->value = utf8->value << 6 | (byte & 0x3f);
	if (--utf8->missing || utf8->value < utf8->least || utf8->value > 0x10ffff ||
	    (utf8->value >= 0xd800 && utf8->value <= 0xdfff))
		return -1;

	return utf8->value > 0xffff ? REPLACEMENT : utf8->value;
}

/* Controls, the soft hyphen, combining marks, joiners, selectors and the byte-order mark */
bool gpiolcd_takes_no_cell(u16 point)
{
	return point < 0x20 || (point >= 0x7f && point < 0xa0) || point == 0xad ||
	       (point >= 0x300 && point < 0x370) || (point >= 0x200b && point <= 0x200f) ||
	       (point >= 0x202a && point <= 0x202e) || (point >= 0x2060 && point <= 0x2069) ||
	       (point >= 0xfe00 && point <= 0xfe0f) || point == 0xfeff;
}

/* In a string of pairs, the partner of @point when it is on @side; or 0 */
static u16 partner(const u16 *pairs, unsigned int side, u16 point)
{
	for (; *pairs; pairs += 2)
		if (pairs[side] == point)
			return pairs[!side];

	return 0;
}

static u16 look_up(const u16 *const *table, u16 point)
{
	u16 found = 0;

	for (; *table && !found; table++)
		found = partner(*table, 0, point);

	return found;
}

/* Returns @base as it is if the two make no letter that we know. */
u16 gpiolcd_compose(u16 base, u16 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accented); i++)
		if (accented[i][0] == mark)
			return partner(accented[i] + 1, 1, base) ?: base;

	return base;
}

bool gpiolcd_decompose(u16 point, u16 *base, u16 *mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accented); i++) {
		*mark = accented[i][0];
		*base = partner(accented[i] + 1, 0, point);
		if (*base)
			return true;
	}

	return false;
}

u16 gpiolcd_same_shape(u16 point)
{
	return look_up(same_shapes, point) ?: point;
}

/* Returns 0 if there is none. Applied again and again, it always gets there. */
u16 gpiolcd_look_alike(u16 point)
{
	u16 base, mark;

	return gpiolcd_decompose(point, &base, &mark) ? gpiolcd_same_shape(base) :
							look_up(look_alikes, point);
}
