// SPDX-License-Identifier: GPL-2.0-only
/*
 * workloads DEVICE: does the same work on any driver's /dev/fb0 or /dev/lcd, or as a
 * client of "LCDd". It prints a line for each job: its name, cycles, GPIO calls,
 * violations, and in nanoseconds the bus time, CPU time, time from the first change to
 * the first strobe, and time in all.
 */

#include <netinet/in.h>
#include <sys/socket.h>

#include "display.h"

static struct display display, *const d = &display;
static long long cpu_before, began;
static unsigned int violations_before;

/* All the time that the one CPU has not been idle, interrupts included */
static long long cpu_ns(void)
{
	FILE *file = fopen("/proc/timer_list", "r");
	long long idle = 0;
	char line[160];

	while (fgets(line, sizeof(line), file) &&
	       sscanf(line, " .idle_sleeptime : %lld", &idle) < 1)
		;
	fclose(file);

	return now_ns() - idle;
}

/* A module that can be read is checked once a second. A short job is fitted in between. */
static void await_quiet(void)
{
	static bool is_read;
	unsigned int reads;

	usleep(500000);
	reads = look(d)->tally.reads;
	is_read |= reads;
	for (int i = 0; i < 110 && is_read && look(d)->tally.reads == reads; i++)
		usleep(10000);
	usleep(10000);
}

static void begin(void)
{
	await_quiet();
	rig_call(RIG_CLEAR, NULL);
	began = look(d)->now - now_ns();
	violations_before = d->report.violations.total;
	cpu_before = cpu_ns();
	began += now_ns();
}

static void end(const char *name)
{
	const struct lcd_tally *t = &d->report.tally;
	long long cpu;

	usleep(500000);
	cpu = cpu_ns() - cpu_before;
	look(d);
	printf("%s\t%u\t%u\t%u\t%lld\t%lld\t%lld\t%lld\n", name, t->cycles,
	       d->report.gpio_calls + d->report.i2c_writes,
	       d->report.violations.total - violations_before,
	       t->last_strobe - t->first_strobe - d->report.model_ns, cpu - d->report.model_ns,
	       t->cycles ? t->first_strobe - began : 0, t->cycles ? t->last_strobe - began : 0);
}

static __u8 frames[8][FRAME_MAX];
static size_t frame_size;

static void prepare(int frame)
{
	frame_size = encode(d, frames[frame]);
}

static void put(int fd, int frame)
{
	if (pwrite(fd, frames[frame], frame_size, 0) < 0)
		exit(1);
}

/* Times the step to the picture in d->white. */
static void step(const char *name)
{
	prepare(0);
	begin();
	put(d->fd, 0);
	end(name);
}

static void scribble(int left, int top, int width, int height)
{
	for (int i = 0; i < width * height; i++)
		d->white[(top + i / width) * d->width + left + i % width] = random() & 1;
}

static void invert(int left, int top, int width, int height)
{
	for (int i = 0; i < width * height; i++)
		d->white[(top + i / width) * d->width + left + i % width] ^= 1;
}

/* An unchanged frame costs its copy and its conversion, and nothing on the bus. */
static void depth_work(void)
{
	static const int depths[] = { 1, 8, 16 };

	/* The peer has no other depth. */
	if (d->var.bits_per_pixel != 32)
		return;

	for (int i = 0; i < 3; i++) {
		char name[32];

		display_set_depth(d, depths[i]);
		show(d);
		snprintf(name, sizeof(name), "same frame, %d bpp", depths[i]);
		step(name);
	}
	display_set_depth(d, 32);
}

static void console_work(void)
{
	FILE *tty = fopen("/dev/tty1", "w");

	display_console(d, true);
	setbuf(tty, NULL);
	for (int line = 0; line < 40; line++, usleep(200000)) {
		if (line == 20)
			begin();
		fprintf(tty, "\e[?25l\n%08lx line", random());
	}
	end("console, 20 lines");
	display_console(d, false);
}

/* Stores to a mapping while whole frames are being sent, and prints the longest as a delay. */
static void mapped_work(void)
{
	__u8 *map = mmap(NULL, frame_size, PROT_WRITE, MAP_SHARED, d->fd, 0);
	long long longest = 0;

	for (int i = 0; i < 200; i++, usleep(3000)) {
		long long took;

		put(d->fd, i % 8);
		took = -now_ns();
		map[0] = i;
		took += now_ns();
		longest = took > longest ? took : longest;
	}
	munmap(map, frame_size);
	printf("store\t0\t0\t0\t0\t0\t%lld\t0\n", longest);
}

static void graphic_work(void)
{
	int size = d->width * d->height;
	long long started;

	paint_noise(d);
	step("first frame");
	step("same frame");
	invert(0, 0, d->width, d->height);
	step("full frame");
	d->white[20 * d->width + 30] ^= 1;
	step("one dot");
	scribble(40, 8, 12, 16);
	step("clock tick");
	memmove(d->white, d->white + 8 * d->width, size - 8 * d->width);
	scribble(0, d->height - 8, d->width, 8);
	step("up 8 rows");
	invert(0, 0, d->width / 2, d->height / 2);
	invert(d->width / 2, d->height / 2, d->width / 2, d->height / 2);
	step("quarters");
	depth_work();

	for (int i = 0; i < 8; i++) {
		paint_noise(d);
		prepare(i);
	}
	begin();
	for (int i = 0; i < 250; i++, usleep(20000))
		put(d->fd, i % 8);
	end("video");

	mapped_work();
	console_work();

	display_close(d);
	begin();
	started = now_ns();
	for (int i = 0; i < 1000; i++) {
		int fd = open("/dev/fb0", O_WRONLY), pixel = -(i % 2);

		if (pwrite(fd, &pixel, d->var.bits_per_pixel / 8, 0) < 0)
			exit(1);
		close(fd);
	}
	printf("open\t0\t0\t0\t0\t0\t%lld\t0\n", (now_ns() - started) / 1000);
	end("1000 opens");
}

static void text_step(const char *name, const char *text)
{
	begin();
	say(d, text);
	end(name);
}

static void text_work(void)
{
	text_step("first frame", "\f----------------\n----------------");
	text_step("full frame", "\e[HTime is 12:00:00\nTemp_is_21.5_deg");
	text_step("clock tick", "\fTime is 12:00:01\nTemp_is_21.5_deg");

	display_close(d);
	begin();
	for (int i = 0; i < 1000; i++) {
		int fd = open("/dev/lcd", O_WRONLY);

		dprintf(fd, "\fround %d", i);
		close(fd);
	}
	end("1000 opens");
}

static int connect_to_lcdd(void)
{
	const struct sockaddr_in server = {
		.sin_family = AF_INET,
		.sin_port = htons(13666),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};
	int fd = socket(AF_INET, SOCK_STREAM, 0);

	if (connect(fd, (const struct sockaddr *)&server, sizeof(server)))
		return -1;

	/* In the foreground, our screen does not take turns with LCDd's own. */
	dprintf(fd, "hello\nscreen_add s\nscreen_set s -priority foreground\n");
	dprintf(fd, "widget_add s 1 string\nwidget_add s 2 string\n");

	return fd;
}

static void lcdd_step(const char *name, const char *first, const char *second)
{
	begin();
	dprintf(d->fd, "widget_set s 1 1 1 {%s}\nwidget_set s 2 1 2 {%s}\n", first, second);
	end(name);
}

static void lcdd_work(void)
{
	lcdd_step("first frame", "----------------", "----------------");
	lcdd_step("full frame", "Time is 12:00:00", "Temp_is_21.5_deg");
	lcdd_step("clock tick", "Time is 12:00:01", "Temp_is_21.5_deg");
}

int main(int argc, char **argv)
{
	bool is_lcdd;

	if (argc != 2)
		return 1;

	is_lcdd = !strcmp(argv[1], "LCDd");
	d->text = !strcmp(argv[1], "/dev/lcd");
	d->fd = is_lcdd ? connect_to_lcdd() : open(argv[1], d->text ? O_WRONLY : O_RDWR);
	if (d->fd < 0)
		return 1;

	ioctl(d->fd, FBIOGET_VSCREENINFO, &d->var);
	ioctl(d->fd, FBIOGET_FSCREENINFO, &d->fix);
	d->width = d->var.xres;
	d->height = d->var.yres;

	/* The measuring itself, which the caller subtracts. The first time is a warm-up. */
	usleep(5000000);
	for (int i = 0; i < 2; i++) {
		begin();
		end("nothing");
	}

	begin();
	usleep(10000000);
	end("10 s idle");

	if (is_lcdd)
		lcdd_work();
	else if (d->text)
		text_work();
	else
		graphic_work();

	return 0;
}
