/* SPDX-License-Identifier: GPL-2.0-only */
/* Release 1.2 had text/device.h at this path, and drivers written for it still include it here. */
#include "text/device.h"
