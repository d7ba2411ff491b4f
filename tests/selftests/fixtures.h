/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every test gets the display "d" from the fixture "panel", once for each of
 * its file's PANEL() lines, or from "bench", which leaves it to bring one up.
 * Either way it fails if the module saw a violation between power-on and removal.
 */
#ifndef FIXTURES_H
#define FIXTURES_H

#include "display.h"
#include "kselftest_harness.h"

static struct display the_display, *const d = &the_display;

/* In seconds; the debug kernel is slow. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	900

static inline unsigned int clean_up(void)
{
	unsigned int count = 0;

	if (d->overlay.root) {
		display_close(d);
		display_remove(d);
		count = violations(d);
		display_down(d);
	}
	set_conditions((struct rig_conditions){});

	return count;
}

FIXTURE(panel) {};

FIXTURE_VARIANT(panel) {
	const char *spec;
	const char *module;
};

#define PANEL(name, ...) FIXTURE_VARIANT_ADD(panel, name) { __VA_ARGS__ }

FIXTURE_SETUP(panel)
{
	ASSERT_TRUE(display_up(d, variant->spec, variant->module));
}

FIXTURE_TEARDOWN(panel)
{
	EXPECT_EQ(0, clean_up());
}

FIXTURE(bench) {};

FIXTURE_SETUP(bench)
{
}

FIXTURE_TEARDOWN(bench)
{
	EXPECT_EQ(0, clean_up());
}

#endif
