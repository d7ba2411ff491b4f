/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes to a screen of characters, and from that to a chip's codes. All pure. */
#ifndef GPIOLCD_TEXT_H
#define GPIOLCD_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#define GPIOLCD_LINE_LENGTH	40
#define GPIOLCD_MAX_CELLS	(2 * GPIOLCD_LINE_LENGTH)
#define GPIOLCD_SLOTS		8
#define GPIOLCD_SLOT_CODES	16	/* codes 8 to 15 repeat the slots */
#define GPIOLCD_GLYPH_ROWS	8

#define GPIOLCD_DISPLAY		BIT(0)
#define GPIOLCD_CURSOR		BIT(1)
#define GPIOLCD_BLINK		BIT(2)
#define GPIOLCD_TALL_FONT	BIT(3)
#define GPIOLCD_TWO_LINES	BIT(4)
#define GPIOLCD_BACKLIGHT	BIT(5)

/* A cell holds a code point, or a chip's code in a range that UTF-8 cannot produce. */
#define GPIOLCD_RAW		0xd800
#define GPIOLCD_IS_RAW(cell)	(((cell) & 0xff00) == GPIOLCD_RAW)

enum gpiolcd_rom {
	GPIOLCD_ROM_CYRILLIC,
	GPIOLCD_ROM_A00,
	GPIOLCD_ROM_A02,
};

/* A character module as it is built */
struct gpiolcd_text {
	u32 columns;
	u32 rows;
	enum gpiolcd_rom rom;
};

struct gpiolcd_utf8 {
	u32 value;
	u32 least;
	u8 missing;
};

/**
 * struct gpiolcd_screen - what has been written
 * @text: the module
 * @raw: bytes are the chip's codes, not UTF-8
 * @flags: GPIOLCD_DISPLAY and the like
 * @x: the cursor's column; text is dropped while this or @y is out of range
 * @y: its row
 * @shift: how far the display has been shifted left
 * @cells: the characters, row after row
 * @user_slots: the slots that the user has defined
 * @user_glyphs: their dots
 * @utf8: the character in progress
 * @combinable: the cell left of the cursor has just been written
 * @return_x: the column that a carriage return has just left, or 0
 * @return_cell: what column 0 held then
 */
struct gpiolcd_screen {
	struct gpiolcd_text text;
	bool raw;
	unsigned int flags;
	unsigned long x;
	unsigned long y;
	unsigned int shift;
	u16 cells[GPIOLCD_MAX_CELLS];
	unsigned long user_slots;
	u8 user_glyphs[GPIOLCD_SLOTS][GPIOLCD_GLYPH_ROWS];
	struct gpiolcd_utf8 utf8;
	bool combinable;
	unsigned long return_x;
	u16 return_cell;
};

/**
 * struct gpiolcd_picture - what the chip is to hold
 * @flags: as in the screen
 * @cursor: the cursor's cell, or -1 if it is off the glass
 * @codes: the code in each cell
 * @slots: the slots that matter
 * @user_slots: those of them that are the user's
 * @glyphs: their dots
 */
struct gpiolcd_picture {
	unsigned int flags;
	int cursor;
	u8 codes[GPIOLCD_MAX_CELLS];
	unsigned long slots;
	unsigned long user_slots;
	u8 glyphs[GPIOLCD_SLOTS][GPIOLCD_GLYPH_ROWS];
};

/* screen.c */
void gpiolcd_screen_clear(struct gpiolcd_screen *screen);
void gpiolcd_screen_move(struct gpiolcd_screen *screen, unsigned long x, unsigned long y);
void gpiolcd_screen_goto(struct gpiolcd_screen *screen, unsigned long x, unsigned long y);
void gpiolcd_screen_put(struct gpiolcd_screen *screen, u8 byte);
void gpiolcd_screen_undo_return(struct gpiolcd_screen *screen);
bool gpiolcd_screen_define(struct gpiolcd_screen *screen, const char *escape);

/* render.c */
void gpiolcd_render(const struct gpiolcd_screen *screen, u16 tenants[GPIOLCD_SLOTS],
		    struct gpiolcd_picture *picture);

/* unicode.c */
int gpiolcd_utf8_decode(struct gpiolcd_utf8 *utf8, u8 byte);
bool gpiolcd_takes_no_cell(u16 point);
u16 gpiolcd_compose(u16 base, u16 mark);
bool gpiolcd_decompose(u16 point, u16 *base, u16 *mark);
u16 gpiolcd_same_shape(u16 point);
u16 gpiolcd_look_alike(u16 point);

/* rom.c */
int gpiolcd_rom_code(enum gpiolcd_rom rom, u16 point);

/* font.c */
bool gpiolcd_font_glyph(u16 point, u8 rows[GPIOLCD_GLYPH_ROWS]);

#endif
