// SPDX-License-Identifier: GPL-2.0-only
/*
 * replay SPEC MODULE OSC_KHZ START CAPTURED SAMPLE_NS FRAME_NS NOISE_END
 *
 * Plays lines of "time levels" into a model. CAPTURED is the mask of the pins that they
 * cover. START is "cold" for a module that has just been powered, "warm" for one that is
 * already set up, and "half" for one that also waits for the second half of a byte.
 *
 * It prints a line of JSON for each frame in which the glass changed, unless FRAME_NS
 * is 0, and a last one with the verdict. What goes wrong before the time NOISE_END is kept apart
 * in that.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "choose.h"
#include "report.h"

#define CL		PIN_BIT(PIN_CL)
#define USUAL_CL_NS	500000
#define CL_STOPPED_NS	100000000

static struct lcd_module module;
static struct lcd lcd;

/* Bytes whose two halves had different RS: a sign that START is wrong. */
static unsigned int torn_bytes;

/* What went wrong before NOISE_END */
static struct lcd_violations noise;

static void print_frame(__u64 time)
{
	static struct lcd_glass glass, shown;

	lcd_look(&lcd, &glass);
	if (!memcmp(&glass, &shown, sizeof(glass)))
		return;

	shown = glass;
	printf("{\"time\": %llu, ", (unsigned long long)time);
	print_glass(&glass);
	printf("}\n");
}

static void print_verdict(void)
{
	static struct lcd_glass glass;

	lcd_look(&lcd, &glass);
	printf("{\"looks\": \"%s\", \"osc_khz\": %u, ", module.looks, lcd.osc_khz);
	printf("\"cycles\": %u, \"reads\": %u, \"torn_bytes\": %u, ", lcd.tally.cycles,
	       lcd.tally.reads, torn_bytes);
	print_glass(&glass);
	printf(", ");
	print_violations(&lcd.violations);
	printf(", \"noise\": {");
	print_violations(&noise);
	printf("}}\n");
}

/* The model takes CL as a period, which is known once a whole one has passed. */
static void follow_clock(__u64 now, bool level)
{
	static __u64 rose, fell;
	static bool was;

	if (lcd.clock_period && now - rose > CL_STOPPED_NS)
		lcd_set_clock(&lcd, now, 0, 0);

	if (level && !was) {
		if (rose && now - rose <= CL_STOPPED_NS)
			lcd_set_clock(&lcd, now, now - rose, fell - rose);
		else
			lcd_set_clock(&lcd, now, USUAL_CL_NS, USUAL_CL_NS / 2);
		rose = now;
	} else if (!level && was) {
		fell = now;
	}
	was = level;
}

static void play(__u64 time, __u32 pins)
{
	bool was_half_done = lcd.chip[0].reg.half_done;
	int rs = lcd.pins >> PIN_RS & 1;
	static int first_rs = -1;

	/* A capture does not show who drove the data lines, so that cannot be judged. */
	if (lcd.slack)
		lcd_set_sampled_pins(&lcd, time, pins);
	else
		lcd_set_pins(&lcd, time, pins, ~PINS_DATA);

	if (!was_half_done)
		first_rs = rs;
	else if (!lcd.chip[0].reg.half_done && first_rs == !rs)
		torn_bytes++;
}

static void end_noise(void)
{
	noise = lcd.violations;
	lcd.violations = (struct lcd_violations){};
	torn_bytes = 0;
}

/* The levels of the pins that were not captured: strapped, or idle and selecting a lone chip. */
static __u32 other_levels(const struct overlay *overlay)
{
	__u32 high = choose_straps(overlay) | (module.chips == 1 ? module.select[0].levels : 0);

	return module.backlight_low ? high & ~PIN_BIT(PIN_BL) : high;
}

int main(int argc, char **argv)
{
	unsigned long long time, frame_ns, frame_end = 0, noise_end;
	__u32 captured, others, levels;
	struct lcd_variant variant;
	struct overlay overlay;
	bool four_lines;

	if (argc != 9)
		return 2;
	if (!overlay_open(&overlay, argv[1]))
		errx(2, "%s", overlay.error);

	variant = choose_model(&overlay, *argv[2] ? argv[2] : NULL);
	if (!lcd_build(&module, &variant) || scanf("%llu %u", &time, &levels) != 2)
		return 2;

	captured = strtoul(argv[5], NULL, 10);
	others = other_levels(&overlay) & ~captured;
	frame_ns = strtoull(argv[7], NULL, 10);
	noise_end = strtoull(argv[8], NULL, 10);

	lcd_init(&lcd, &module, atoi(argv[3]), 1, (levels & captured & ~CL) | others);
	lcd.slack = strtoul(argv[6], NULL, 10);
	four_lines = !module.serial && overlay.gpio[PIN_DB0] == UNWIRED;
	if (strcmp(argv[4], "cold"))
		lcd_take_over(&lcd, four_lines, !strcmp(argv[4], "half"));
	if (module.needs_clock && !(captured & CL))
		lcd_set_clock(&lcd, 0, USUAL_CL_NS, USUAL_CL_NS / 2);

	while (scanf("%llu %u", &time, &levels) == 2) {
		if (frame_ns && time >= frame_end) {
			print_frame(frame_end);
			frame_end = (time / frame_ns + 1) * frame_ns;
		}
		if (noise_end && time >= noise_end) {
			end_noise();
			noise_end = 0;
		}
		if (captured & CL)
			follow_clock(time, levels & CL);
		play(time, (levels & captured & ~CL) | others);
	}

	if (frame_ns)
		print_frame(frame_end);
	print_verdict();

	return 0;
}
