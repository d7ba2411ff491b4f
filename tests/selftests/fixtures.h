/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every test gets the display "d" from the fixture "panel", once for each panel
 * that its file lists, or from "bench", which leaves it to bring one up.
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

/* Takes the display down. Returns how many violations there were that no test expected. */
static inline unsigned int clean_up(void)
{
	display_down(d);
	set_conditions((struct rig_conditions){});

	return take_all_violations();
}

/* The only way for a test to pass with a violation: it says which kind, and how many. */
#define expect_violations(display, kind, count)	EXPECT_EQ(count, take_violations(display, kind))

FIXTURE(panel) {};

FIXTURE_VARIANT(panel) {
	const char *spec;
	const char *module;
};

#define PANEL(name, ...) FIXTURE_VARIANT_ADD(panel, name) { __VA_ARGS__ }

enum listing_kind {
	EVERY_MODULE = 1 << 0,
	EACH_GRAPHIC_OVERLAY = 1 << 1,
	EACH_TEXT_OVERLAY = 1 << 2,
	EACH_OVERLAY = EACH_GRAPHIC_OVERLAY | EACH_TEXT_OVERLAY,
};

struct listed_panel {
	FIXTURE_VARIANT(panel) panel;
	struct __fixture_variant_metadata metadata;
};

static inline void add_listed_panels(enum listing_kind wanted)
{
	for_each_listing(row) {
		bool text = controllers[row->controller].is_text;
		struct listed_panel *variant;

		if (wanted != EVERY_MODULE &&
		    !(catalogue_is_overlay_default(row) &&
		      (wanted & (text ? EACH_TEXT_OVERLAY : EACH_GRAPHIC_OVERLAY))))
			continue;

		variant = calloc(1, sizeof(*variant));
		variant->panel.spec = row->name;
		variant->metadata.name = row->name;
		variant->metadata.data = &variant->panel;
		__register_fixture_variant(&_panel_fixture_object, &variant->metadata);
	}
}

/* As PANEL(), for rows of the catalogue */
#define LISTED_PANELS(kind)					\
	static void __attribute__((constructor)) add_panels(void)	\
	{							\
		add_listed_panels(kind);			\
	}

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
