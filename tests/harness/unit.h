/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's selftest harness, for the unit tests that run on the host. */
#ifndef UNIT_H
#define UNIT_H

#include "kselftest_harness.h"

/* In seconds. It only ends a hang, so it is far above what the slowest test takes. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	1800

#endif
