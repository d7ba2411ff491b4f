// SPDX-License-Identifier: GPL-2.0-only
/* A model's results, as members of a JSON object. */

#include <stdio.h>

#include "report.h"

void print_glass(const struct lcd_glass *glass)
{
	int count = glass->width * glass->height;

	printf("\"glass\": {\"width\": %d, \"height\": %d, \"negative\": %d, \"backlight\": %d, ",
	       glass->width, glass->height, glass->negative, glass->backlight);
	printf("\"underline\": %d, \"blink\": %d, \"dots\": \"",
	       glass->underline ? glass->cursor : -1, glass->blink ? glass->cursor : -1);
	for (int i = 0; i < count && !glass->text; i++)
		putchar('0' + glass->dots[i]);

	/* A user glyph is the character 0, and its rows are in "shapes". */
	printf("\", \"text\": \"");
	for (int i = 0; i < count && glass->text; i++)
		printf("\\u%04x", glass->points[i]);

	printf("\", \"shapes\": \"");
	for (int i = 0; i < 8 * count && glass->text; i++)
		printf("%02x", glass->shapes[i / 8][i % 8]);
	printf("\"}");
}

void print_violations(const struct lcd_tally *tally)
{
	printf("\"counts\": {");
	for (int kind = 0, any = 0; kind < V_COUNT; kind++)
		if (tally->count[kind])
			printf("%s\"%s\": %u", any++ ? ", " : "", lcd_violation_name(kind),
			       tally->count[kind]);

	printf("}, \"violations\": [");
	for (unsigned int i = 0; i < tally->total && i < LCD_LOG_SIZE; i++) {
		const struct lcd_violation *v = &tally->log[i];
		const char *unit = v->kind == V_CONTENTION			       ? "driving" :
				   v->kind == V_CLOCK_STOPPED || v->kind == V_NO_CLOCK ? "Hz" :
											 "ns";

		printf("%s\"%s at %llu ns on chip %u: ", i ? ", " : "", lcd_violation_name(v->kind),
		       (unsigned long long)v->time, v->chip + 1);
		if (v->kind == V_COMMAND)
			printf("measured 0x%02x, required a command of the datasheet\"",
			       v->measured);
		else
			printf("measured %u %s, required %u %s\"", v->measured, unit, v->required,
			       unit);
	}
	printf("]");
}
