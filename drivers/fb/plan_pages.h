/* SPDX-License-Identifier: GPL-2.0-only */
/* Releases up to 1.2 had plan/plan_pages.h at this path, and their drivers include it here. */
#include "plan/plan_pages.h"
