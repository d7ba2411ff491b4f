// SPDX-License-Identifier: GPL-2.0-only
/* Overlay lines: whatever is accepted must also save and load again. */

#include <assert.h>
#include <stdlib.h>

#include "overlay.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char *spec = strndup((const char *)data, size);
	struct overlay overlay;

	if (overlay_open(&overlay, spec)) {
		void *blob = dt_save(overlay.root, &size);
		struct dt_node *again = dt_load(blob, size);

		assert(again);
		dt_free(again);
		free(blob);
		overlay_close(&overlay);
	}
	free(spec);

	return 0;
}
