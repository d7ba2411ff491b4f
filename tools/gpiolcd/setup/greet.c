// SPDX-License-Identifier: GPL-2.0-only
/* A greeting, and help if it does not show. */

#include "ask.h"
#include "display/display.h"
#include "pi/pi.h"
#include "setup.h"

#define GREETING	"Hello!"

/* The marks give away a display that is larger or smaller than the one that was set up. */
static bool show_greeting(const char *node)
{
	const char *const command[] = {
		"/proc/self/exe", "text", "--display", node, "--align", "centre", GREETING, NULL
	};

	if (run_program(command, NULL))
		return false;

	mark_corners(choose_display(node));

	return true;
}

static bool go_through_causes(const struct job *job)
{
	struct strings causes = list_blank_causes(job->config, &job->hookup);

	for_each_string(cause, &causes) {
		putchar('\n');
		print_paragraph(0, "%s", cause);
		write_text("1", DEVICES "/%s/redraw", job->hookup.overlay.display->name);
		if (ask_yes(false, "Is it there now?"))
			return true;
	}

	return false;
}

static void explain_wrong_size(const struct job *job)
{
	const struct overlay *overlay = &job->hookup.overlay;
	const struct display *display = choose_display(overlay->display->name);
	bool is_2004 = display->width == 20 && display->height == 4;

	print_paragraph(0, "Then the display is not the %dx%d that it is set up as.",
			display->width, display->height);
	if (overlay->text)
		print_paragraph(0, "If it has %s, %s.",
				is_2004 ? "2 rows of 16 characters" : "4 rows of 20 characters",
				remedy_to_set(job->config, display->name,
					      is_2004 ? "display_width=16,display_height=2" :
							"display_width=20,display_height=4"));
	print_paragraph(0, "For any other size, run 'sudo gpiolcd setup' again, and replace it.");
}

/* Returns whether the display works, as far as we or the user can tell. */
bool greet(const struct job *job, bool asks)
{
	const char *node = job->hookup.overlay.display->name;
	bool shows = wait_for(format_text(DEVICES "/%s/redraw", node)) && show_greeting(node);

	if (shows && !asks) {
		print_paragraph(0, "The display should now say \"" GREETING "\", with a mark in each "
				"corner. If it does not, run 'sudo gpiolcd setup', and choose to test "
				"it.");
		return true;
	}

	if (!shows ||
	    !(ask_yes(true, "Does the display say \"" GREETING "\"?") || go_through_causes(job))) {
		puts("\nThe display does not work yet. This is what 'gpiolcd doctor' finds:");
		diagnose(read_config());
		return false;
	}

	if (ask_yes(true, "Is there a mark in each of its corners?"))
		return true;
	explain_wrong_size(job);

	return false;
}
