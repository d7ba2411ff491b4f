// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8, glyph escapes and slot allocation. The first byte picks the module. */

#include <assert.h>

#include "charlcd/text.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static const struct gpiolcd_text modules[] = { { 16, 2, 0 }, { 20, 4, 1 }, { 40, 2, 2 } };
	struct gpiolcd_screen screen = { modules[size ? data[0] % 3 : 0] };
	struct gpiolcd_picture picture;
	u16 tenants[GPIOLCD_SLOTS] = {};

	gpiolcd_screen_clear(&screen);
	for (size_t i = 1; i < size; i++) {
		char escape[23] = "G";

		if (data[i] == '\e') {
			memcpy(escape + 1, data + i + 1, size - i > 21 ? 21 : size - i - 1);
			gpiolcd_screen_define(&screen, escape);
		} else if (data[i] == '\r') {
			gpiolcd_screen_goto(&screen, 0, data[i - 1] % 5);
		} else if (data[i] == '\n') {
			gpiolcd_screen_undo_return(&screen);
			screen.shift = data[i - 1] % GPIOLCD_LINE_LENGTH;
			gpiolcd_render(&screen, tenants, &picture);
			for (int slot = 0; slot < GPIOLCD_SLOTS; slot++)
				assert(!(tenants[slot] && (screen.user_slots & BIT(slot))));
		} else {
			gpiolcd_screen_put(&screen, data[i]);
		}
	}

	return 0;
}
