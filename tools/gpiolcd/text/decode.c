// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to characters, in whatever form people have saved them. */

#include <poll.h>

#include "typeset.h"

#define BOM_MAX		4

/* The bytes that a letter takes. The first of two may come with a byte-order mark. */
static int unit_of(const char *encoding)
{
	iconv_t encoder = iconv_open(encoding, "ASCII");
	int unit = 1;

	if (encoder == (iconv_t)-1)
		return unit;

	for (int turn = 0; turn < 2; turn++) {
		char letter = 'A', bytes[16], *in = &letter, *out = bytes;
		size_t count = 1, room = sizeof(bytes);

		iconv(encoder, &in, &count, &out, &room);
		unit = out - bytes ?: 1;
	}
	iconv_close(encoder);

	return unit;
}

/* A NULL @encoding is UTF-8, for which we have the driver's own decoder. */
static void use_encoding(struct input *input, const char *encoding)
{
	input->knows_encoding = true;
	if (!encoding)
		return;

	input->unit = unit_of(encoding);
	input->converter = iconv_open("UCS-4LE", encoding);
	if (input->converter == (iconv_t)-1)
		errx(EXIT_USAGE,
		     "--encoding: '%s' is not known here; 'iconv -l' lists those that are",
		     encoding);
}

/*
 * @bytes is the whole input, or NULL for standard input. @encoding is NULL to find it out.
 * @input is zeroed, or has been open before.
 */
void input_open(struct input *input, const char *bytes, size_t count, const char *encoding)
{
	if (input->converter)
		iconv_close(input->converter);

	*input = (struct input){
		.fd = bytes ? -1 : STDIN_FILENO,
		.bytes = bytes ? (const u8 *)bytes : input->buffer,
		.count = count,
	};
	if (encoding)
		use_encoding(input, encoding);
}

/* Reads until there are @count bytes. Returns false if the input ends first. */
static bool fill(struct input *input, size_t count)
{
	while (input->count < count && input->fd >= 0) {
		struct pollfd readable = { input->fd, POLLIN };
		struct timespec timeout = {};
		ssize_t got;

		while (input->on_wait && !ppoll(&readable, 1, &timeout, NULL))
			timeout = time_until(input->on_wait(input->context));

		input->bytes = memmove(input->buffer, input->bytes, input->count);
		got = read(input->fd, input->buffer + input->count,
			   sizeof(input->buffer) - input->count);
		if (got < 0)
			err(EXIT_PROBLEM, "standard input");
		if (!got)
			input->fd = -1;
		input->count += got;
	}

	return input->count >= count;
}

static u8 take_byte(struct input *input)
{
	input->count--;

	return *input->bytes++;
}

/*
 * Without a byte-order mark, UTF-16 gives itself away by the zero half of each ASCII
 * character, if only its spaces and line endings. Text in any other form has no zeros.
 * Returns NULL for UTF-8.
 */
static const char *find_encoding(struct input *input)
{
	const u8 *bytes, *zero;

	if (fill(input, 1) && (*input->bytes >= 0xfe || !*input->bytes))
		fill(input, BOM_MAX);
	bytes = input->bytes;

	if (input->count >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (input->count >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (input->count >= 2 && !memcmp(bytes, "\xff\xfe", 2))
		return "UTF-16LE";
	if (input->count >= 2 && !memcmp(bytes, "\xfe\xff", 2))
		return "UTF-16BE";

	/* A device-tree string, such as the Pi's model, ends in a zero but is not UTF-16. */
	zero = memchr(bytes, 0, input->count);
	if (!zero || input->count % 2 || (zero == bytes + input->count - 1 && input->count > 2 &&
					  zero[-1] != '\n'))
		return NULL;

	return (zero - bytes) % 2 ? "UTF-16LE" : "UTF-16BE";
}

static int next_converted(struct input *input)
{
	for (size_t wanted = 1;; wanted = input->count + 1) {
		size_t room = sizeof(u32);
		u32 point;
		char *out = (char *)&point;

		if (!fill(input, wanted) && !input->count)
			return EOF;

		errno = 0;
		iconv(input->converter, (char **)&input->bytes, &input->count, &out, &room);
		if (!room)
			return gpiolcd_narrow(le32toh(point));
		if (errno == EILSEQ || (errno == EINVAL && input->fd < 0)) {
			for (int i = 0; i < input->unit && input->count; i++)
				take_byte(input);
			return GPIOLCD_REPLACEMENT;
		}
	}
}

static void warn_of_legacy_bytes(void)
{
	static bool warned;

	if (!warned)
		warnx("the text is not UTF-8, so it is taken as Windows-1252; if that is wrong, "
		      "give --encoding");
	warned = true;
}

static int next_utf8(struct input *input)
{
	const enum gpiolcd_charset charset = GPIOLCD_CHARSET_CP1252;
	int point;

	while (!input->point_count) {
		bool ended = !fill(input, 1), begun = input->utf8.count;
		u8 byte = ended ? 0 : take_byte(input);
		bool continues = begun && (byte & 0xc0) == 0x80;

		if (ended && !begun)
			return EOF;

		input->point_count =
			ended ? gpiolcd_decode_end(&input->utf8, charset, input->points) :
				gpiolcd_decode(&input->utf8, charset, byte, input->points);

		/* A good byte gives itself, or finishes one character, or gives nothing yet. */
		if (continues ? input->point_count > 1 :
				begun || (byte > 0x7f && input->point_count))
			warn_of_legacy_bytes();
	}

	point = input->points[0];
	memmove(input->points, input->points + 1, --input->point_count * sizeof(*input->points));

	return point;
}

/* Returns the next character, or EOF. A byte-order mark comes out as U+FEFF. */
int input_next(struct input *input)
{
	if (!input->knows_encoding)
		use_encoding(input, find_encoding(input));

	return input->converter ? next_converted(input) : next_utf8(input);
}
