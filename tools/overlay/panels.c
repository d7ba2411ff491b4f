// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "panels.h"

#define DATA	"DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"

static const struct panel panels[] = {
	{ "winstar,wg12232a", SED1520, "VSS VDD VO RS CS1 CS2 NC NC RW " DATA " RES A K",
	  "RS is marked A0." },
	{ "powertip,pg12232", SED1520, "VSS VDD VO RS CS1 CS2 CL E RW " DATA " RES A K",
	  "RS is marked A0. VO needs about -1.3 V. CL from the PWM needs dtparam=audio=off." },
	{ "winstar,wg12864i", KS0108, "VSS VDD VO RS RW E " DATA " CS1 CS2 RES VEE A K",
	  "RS is marked D/I." },
	{ "winstar,wg24064b", LC7981, "VSS VDD VO RS RW E " DATA " CS1 RES VEE FG A K",
	  "Pin 17 is -10 V." },
	{ "winstar,wp1602d", HD44780, "VDD VSS VBT RS RW E " DATA,
	  "Pin 1 is VDD and pin 2 is VSS: the reverse of other character modules." },
};

/* Returns NULL if the module is not one of ours. */
const struct panel *panel_find(const char *compatible)
{
	for (size_t i = 0; i < sizeof(panels) / sizeof(*panels); i++)
		if (!strcmp(panels[i].compatible, compatible))
			return &panels[i];

	return NULL;
}

/* What follows "gpiolcd-" in the name of its driver, and "gpiolcd_" in that of the module */
const char *panel_driver(const struct panel *panel)
{
	static const char *const names[] = {
		[SED1520] = "sed1520", [KS0108] = "ks0108", [LC7981] = "lc7981",
		[HD44780] = "hd44780",
	};

	return names[panel->controller];
}
