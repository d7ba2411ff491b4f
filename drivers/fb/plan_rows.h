/* SPDX-License-Identifier: GPL-2.0-only */
/* Controller drivers that were written for release 1.2 include this by its path of then. */
#include "plan/plan_rows.h"
