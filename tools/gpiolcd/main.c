// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd: the command line. */

#include <getopt.h>

#include "gpiolcd.h"

static const char help[] =
	"Usage: gpiolcd COMMAND [OPTION]...\n\n"
	"  wiring OVERLAY[,PARAMS]    print the wiring and the lines for config.txt\n"
	"  wiretest OVERLAY[,PARAMS]  with no driver bound, draw a test card\n"
	"      --toggle PIN           instead, toggle one line for a meter\n"
	"      --seconds N            how long to toggle, or to run CL (default 30)\n"
	"      --reads-are-safe       the data lines are level-shifted: test them too\n"
	"      --chip DEVICE          the GPIO chip, if not the header's\n"
	"  list                       list the displays\n"
	"  testcard                   draw a test card\n"
	"  show FILE                  show a PNG, PBM or PGM picture\n"
	"  redraw                     rewrite the settings and the contents\n"
	"      --display NAME         which display, by its name or its device\n"
	"  doctor                     say why there is no display\n\n"
	"Exit status: 0 done, 1 a problem, 2 a wrong command line, 3 no such display.\n";

static const struct {
	const char *name;
	int arguments;
	int (*run)(const struct options *options);
} commands[] = {
	{ "wiring", 1, run_wiring }, { "wiretest", 1, run_wiretest }, { "list", 0, run_list },
	{ "testcard", 0, run_testcard }, { "show", 1, run_show }, { "redraw", 0, run_redraw },
	{ "doctor", 0, run_doctor },
};

int main(int argc, char **argv)
{
	static const struct option flags[] = { { "help", no_argument, NULL, 'h' },
					       { "display", required_argument, NULL, 'd' },
					       { "chip", required_argument, NULL, 'c' },
					       { "toggle", required_argument, NULL, 't' },
					       { "seconds", required_argument, NULL, 's' },
					       { "reads-are-safe", no_argument, NULL, 'r' },
					       {} };
	struct options options = { .seconds = 30 };
	char *end;
	int flag;

	while ((flag = getopt_long(argc, argv, "hd:", flags, NULL)) != -1) {
		switch (flag) {
		case 'h':
			return fputs(help, stdout) < 0;
		case 'd':
			options.display = optarg;
			break;
		case 'c':
			options.chip = optarg;
			break;
		case 't':
			options.toggle = optarg;
			break;
		case 'r':
			options.reads_are_safe = true;
			break;
		case 's':
			options.seconds = strtol(optarg, &end, 10);
			if (*end || end - optarg > 5 || options.seconds < 1)
				errx(EXIT_USAGE, "--seconds takes 1 to 99999, not '%s'", optarg);
			break;
		default:
			return EXIT_USAGE;
		}
	}

	for (size_t i = 0; optind < argc && i < sizeof(commands) / sizeof(*commands); i++) {
		if (strcmp(argv[optind], commands[i].name))
			continue;
		if (argc - optind - 1 != commands[i].arguments)
			errx(EXIT_USAGE, "%s takes %s argument; see --help", argv[optind],
			     commands[i].arguments ? "one" : "no");
		options.argument = argv[optind + 1];
		return commands[i].run(&options);
	}

	fputs(help, stderr);

	return EXIT_USAGE;
}
