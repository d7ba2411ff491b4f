// SPDX-License-Identifier: GPL-2.0-only
/* A module whose every signal has a GPIO of its own. */

#include "link.h"

const struct link_facts parallel_link = {
	.no_commands = "Rows of blocks, or dots at random, mean that the display has power but "
		       "gets no commands. Check the wires of its control pins first.",
};
