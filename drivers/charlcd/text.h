/* SPDX-License-Identifier: GPL-2.0-only */
/* Release 1.2 had text/text.h at this path, and drivers written for it still include it here. */
#include "text/text.h"
