// SPDX-License-Identifier: GPL-2.0-only
/* replay MODULE: plays "time levels" lines into a model, and prints its glass as JSON. */

#include <stdio.h>

#include "report.h"

int main(int argc, char **argv)
{
	static struct lcd_glass glass;
	unsigned long long time;
	static struct lcd lcd;
	unsigned int pins;

	if (argc != 2 || !lcd_find(argv[1]) || scanf("%llu %u", &time, &pins) != 2)
		return 2;

	lcd_init(&lcd, lcd_find(argv[1]), 0, 1, pins);
	while (scanf("%llu %u", &time, &pins) == 2)
		lcd_set_pins(&lcd, time, pins, ~0);
	lcd_look(&lcd, &glass);

	printf("{");
	print_glass(&glass);
	printf(", ");
	print_violations(&lcd.tally);
	printf("}\n");

	return 0;
}
