// SPDX-License-Identifier: GPL-2.0-only
/* gpiolcd: the command line. */

#include <getopt.h>

#include "gpiolcd.h"

static const char help[] =
	"Usage: gpiolcd COMMAND [OPTION]...\n\n"
	"Before the display works. MODULE is a name from 'modules', or an overlay's.\n"
	"  modules [WORD]             list the modules, and how to tell them apart\n"
	"  wiring MODULE[,PARAMS]     print the circuit and the lines for config.txt\n"
	"      --svg [FILE]           draw it instead\n"
	"      --reads-are-safe       with the level shifter that allows reads\n"
	"  wiretest MODULE[,PARAMS]   with no driver bound, draw a test card\n"
	"      --toggle PIN           instead, toggle one line for a meter\n"
	"      --seconds N            how long to toggle, or to run CL (default 30)\n"
	"      --reads-are-safe       the data lines are level-shifted: test them too\n"
	"      --chip DEVICE          the GPIO chip or I2C bus, if not the header's\n"
	"  doctor                     say what is wrong, and what to do\n"
	"      --report               add what a bug report needs\n\n"
	"Using it. With several displays, choose one with --display NAME.\n"
	"  text [STRING]...           show each string as a line, or else standard input\n"
	"      --align WHERE          left, centre or right\n"
	"      --font FILE, --size N  on a graphic display; N is a line's height in dots\n"
	"      --invert               on a graphic display, swap ink and background\n"
	"      --scroll               run long lines as a marquee, for --seconds or for ever\n"
	"      --follow               show lines as they arrive\n"
	"      --encoding NAME        that of the text, if not UTF-8 or UTF-16\n"
	"  show FILE                  show a PNG, JPEG, GIF, BMP or PNM picture; - is input\n"
	"      --fit [HOW]            contain, cover or stretch, not by whole numbers only\n"
	"      --no-dither            use a threshold\n"
	"      --once                 play an animation only once\n"
	"  clear                      blank the display\n"
	"  testcard                   draw a test card\n"
	"  list                       list the displays\n"
	"  redraw                     rewrite the settings and the contents\n\n"
	"  --help, --version\n\n"
	"Exit status: 0 done, 1 a problem, 2 a wrong command line, 3 no such display.\n";

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	int least_arguments;
	int most_arguments;
} commands[] = {
	{ "modules", run_modules, 0, INT_MAX },
	{ "wiring", run_wiring, 1, INT_MAX },
	{ "wiretest", run_wiretest, 1, INT_MAX },
	{ "doctor", run_doctor, 0, 0 },
	{ "text", run_text, 0, INT_MAX },
	{ "show", run_show, 1, 1 },
	{ "clear", run_clear, 0, 0 },
	{ "testcard", run_testcard, 0, 0 },
	{ "list", run_list, 0, 0 },
	{ "redraw", run_redraw, 0, 0 },
};

static const struct option flags[] = {
	{ "align", required_argument, NULL, 'a' },
	{ "chip", required_argument, NULL, 'c' },
	{ "display", required_argument, NULL, 'd' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "fit", optional_argument, NULL, 'F' },
	{ "follow", no_argument, NULL, 'w' },
	{ "font", required_argument, NULL, 'f' },
	{ "help", no_argument, NULL, 'h' },
	{ "invert", no_argument, NULL, 'i' },
	{ "markdown", no_argument, NULL, 'm' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "once", no_argument, NULL, 'o' },
	{ "reads-are-safe", no_argument, NULL, 'r' },
	{ "report", no_argument, NULL, 'R' },
	{ "scroll", no_argument, NULL, 'l' },
	{ "seconds", required_argument, NULL, 's' },
	{ "size", required_argument, NULL, 'z' },
	{ "svg", optional_argument, NULL, 'g' },
	{ "toggle", required_argument, NULL, 't' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static int parse_count(const char *flag, const char *text, int most)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (*end || value < 1 || value > most)
		errx(EXIT_USAGE, "%s takes 1 to %d, not '%s'", flag, most, text);

	return value;
}

static enum alignment parse_alignment(const char *text)
{
	if (same_name(text, "left"))
		return ALIGN_LEFT;
	if (has_name("centre center", text))
		return ALIGN_CENTRE;
	if (same_name(text, "right"))
		return ALIGN_RIGHT;

	errx(EXIT_USAGE, "--align takes left, centre or right, not '%s'", text);
}

/* Its value may be left out, so the next argument is taken only if it is one. */
static enum fit parse_fit(const char *text, const char *next)
{
	static const char *const names[] = { "whole", "contain", "cover", "stretch" };

	for (size_t fit = 0; fit < ARRAY_SIZE(names); fit++) {
		if (same_name(text ?: next ?: "", names[fit])) {
			optind += !text;
			return fit;
		}
	}
	if (text)
		errx(EXIT_USAGE, "--fit takes whole, contain, cover or stretch, not '%s'", text);

	return FIT_CONTAIN;
}

static const char *parse_svg_file(const char *text, const char *next)
{
	const char *ending = next ? strrchr(next, '.') : NULL;

	if (text || !ending || !same_name(ending, ".svg"))
		return text;

	optind++;

	return next;
}

static void take_flag(struct options *options, int flag, const char *next)
{
	switch (flag) {
	case 'a':
		options->align = parse_alignment(optarg);
		break;
	case 'c':
		options->chip = optarg;
		break;
	case 'd':
		options->display = optarg;
		break;
	case 'e':
		options->encoding = optarg;
		break;
	case 'F':
		options->fit = parse_fit(optarg, next);
		break;
	case 'f':
		options->font = optarg;
		break;
	case 'g':
		options->svg = true;
		options->svg_file = parse_svg_file(optarg, next);
		break;
	case 'h':
		exit(fputs(help, stdout) < 0);
	case 'i':
		options->invert = true;
		break;
	case 'l':
		options->scroll = true;
		break;
	case 'm':
		options->markdown = true;
		break;
	case 'n':
		options->no_dither = true;
		break;
	case 'o':
		options->once = true;
		break;
	case 'R':
		options->report = true;
		break;
	case 'r':
		options->reads_are_safe = true;
		break;
	case 's':
		options->seconds = parse_count("--seconds", optarg, 99999);
		break;
	case 't':
		options->toggle = optarg;
		break;
	case 'V':
		exit(puts("gpiolcd " VERSION) < 0);
	case 'w':
		options->follow = true;
		break;
	case 'z':
		options->size = parse_count("--size", optarg, 256);
		break;
	default:
		errx(EXIT_USAGE, "see --help; text that begins with '-' goes after '--'");
	}
}

static const struct command *find_command(const char *name)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (same_name(commands[i].name, name))
			return &commands[i];
		suggestion_consider(&suggestion, commands[i].name);
	}

	if (*suggestion.best)
		errx(EXIT_USAGE, "there is no command '%s'; did you mean %s?", name,
		     suggestion.best);
	errx(EXIT_USAGE, "there is no command '%s'; see --help", name);
}

int main(int argc, char **argv)
{
	const struct command *command;
	struct options options = {};
	int flag, status;

	while ((flag = getopt_long(argc, argv, "hd:", flags, NULL)) != -1)
		take_flag(&options, flag, argv[optind]);

	if (optind == argc) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}

	command = find_command(argv[optind]);
	options.arguments = argv + optind + 1;
	options.argument_count = argc - optind - 1;
	if (options.argument_count < command->least_arguments)
		errx(EXIT_USAGE, "%s needs an argument; see --help", command->name);
	if (options.argument_count > command->most_arguments)
		errx(EXIT_USAGE, "%s takes %s argument; see --help", command->name,
		     command->most_arguments ? "one" : "no");

	status = command->run(&options);
	if (fflush(stdout))
		err(EXIT_PROBLEM, "standard output");

	return status;
}
