// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd setup --remove. */

#include "setup.h"

/* Takes back the lines under @mark, or with NULL all that setup has written. */
int remove_displays(const struct config *config, const char *mark)
{
	if (!write_lines(config, mark, NULL)) {
		puts("config.txt has no such lines from 'gpiolcd setup', so " UNCHANGED ".");
		return 0;
	}

	printf("Took our lines out of %s/config.txt.\n", config->folder);
	for_each_entry(entry, config) {
		struct overlay overlay;

		if (!entry->mark || (mark && strcmp(entry->mark, mark)))
			continue;
		if (overlay_open(&overlay, entry->spec) && !remove_at_once(overlay.display->name))
			printf("%s will go at the next reboot.\n", overlay.display->name);
		overlay_close(&overlay);
	}

	return 0;
}
