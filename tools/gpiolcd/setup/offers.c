// SPDX-License-Identifier: GPL-2.0-only
/* What setup offers once a new display works. */

#include "ask.h"
#include "setup.h"

#define STATUS_SERVICE	"gpiolcd-status"
#define STATUS_IS_ENABLED "/etc/systemd/system/*.wants/" STATUS_SERVICE ".service"

static void offer_video(const struct job *job)
{
	const char *user = user_outside_video();

	if (!user || (job->asks && !ask_yes(true, "Add %s to the video group, so that the "
					    "display works without sudo?", user)))
		return;

	if (run_program((const char *[]){ "usermod", "-aG", "video", "--", user, NULL }, NULL))
		warnx("%s could not be added to the video group", user);
	else
		printf("%s is in the video group from the next login on.\n", user);
}

/* The status screen takes the display over, so --yes does not switch it on unasked. */
static void offer_status_screen(const struct job *job, bool is_running)
{
	const char *now = is_running ? "--now" : NULL;

	if (!job->asks || !exists("/run/systemd/system") ||
	    exists(STATUS_IS_ENABLED) ||
	    !ask_yes(false, "Keep this Pi's name, address, temperature and time on the display?"))
		return;

	if (!run_program((const char *[]){ "systemctl", "enable", STATUS_SERVICE, now, NULL },
			 NULL))
		puts("To stop that, run 'sudo systemctl disable --now " STATUS_SERVICE "'.");
}

/* The status screen gives way to the greeting, and to the text that we suggest. */
void mention_status_screen(const char *display_option)
{
	if (exists(STATUS_IS_ENABLED))
		print_paragraph(0, "The status screen gives way to any other text. 'gpiolcd clear%s' "
				"brings it back.", display_option);
}

void make_offers(const struct job *job, bool is_running)
{
	offer_video(job);
	offer_status_screen(job, is_running);
}
