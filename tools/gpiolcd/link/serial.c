// SPDX-License-Identifier: GPL-2.0-only
/* An ST7920 on SPI0. It must see no clock while it is not selected, so it has the whole bus. */

#include "boot/boot.h"
#include "config/config.h"
#include "link.h"
#include "wiring/wiring.h"

#define PORT		"gpiolcd,st7920-port"
#define SPI0_DEVICES	"/sys/bus/spi/devices/spi0."
#define MOVE_IT		"move that device to another SPI bus"

static const char *refusal(const struct overlay *overlay)
{
	if (function_of(overlay->gpio[PIN_BL]) != FUNCTION_SPI)
		return NULL;

	return "pin_bl: SPI takes GPIO 7 to 11, so choose another";
}

static u32 bus_gpios(const struct overlay *overlay)
{
	return gpios_of_function(FUNCTION_SPI);
}

static void advise(const struct overlay *overlay, struct strings *advice)
{
	add_string(advice, "This module cannot share SPI0 with anything else, because it must see "
		   "no clock while it is not selected.");
}

/* Whether a stock spi0-2cs line leaves both selects on their usual pins */
static bool keeps_usual_selects(const struct entry *stock)
{
	return !strcmp(stock->name, "spi0-2cs") &&
	       !strcmp(find_parameter_in(stock->spec, "cs0_pin") ?: "cs0_pin=8", "cs0_pin=8") &&
	       !strcmp(find_parameter_in(stock->spec, "cs1_pin") ?: "cs1_pin=7", "cs1_pin=7");
}

/* The stock spi0-0cs, spi0-1cs and spi0-2cs set the same list of selects, and the last one wins. */
static void check_config(const struct config *config, const struct overlay *overlay,
			 const struct entry *entry, bool is_written)
{
	for_each_entry(stock, config) {
		bool comes_later = entry && stock->line > entry->line;

		if (is_in_force(stock) && starts_with(stock->name, "spi0-") &&
		    (comes_later || !keeps_usual_selects(stock)))
			problem("remove that line, and reboot. The display needs all of SPI0, with its "
				"selects on GPIO 8 and 7",
				"%s applies %s, which chooses SPI0's selects, as the overlay of a serial "
				"ST7920 does too", stock->line->place, stock->name);
	}
}

/* The compatible of each device on SPI0 */
static struct strings devices_on_the_bus(void)
{
	struct strings kinds = {};
	glob_t found;

	glob(SPI0_DEVICES "*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		add_string(&kinds, strdup(first_line("%s/of_node/compatible", found.gl_pathv[i])));
	globfree(&found);

	return kinds;
}

/* SPI0 may be switched on already, as long as nothing but spidev is on it. */
static void check_bus_is_free(const struct overlay *overlay)
{
	struct strings kinds = devices_on_the_bus();

	for_each_string(kind, &kinds)
		if (*kind && strcmp(kind, "spidev") && strcmp(kind, PORT))
			problem(MOVE_IT, "a serial ST7920 needs all of SPI0, which has a %s on it",
				kind);
}

static bool has_live_port(const struct overlay *overlay)
{
	return exists(SPI0_DEVICES "%ld/of_node/spi-cs-high",
		      overlay_address_of(overlay, "gpiolcd,spi"));
}

static void check_port(const struct config *config, const struct node *node)
{
	struct strings kinds = devices_on_the_bus();

	if (!kinds.count)
		problem("remove whatever switches SPI0 off or has its pins, and reboot",
			"%s needs SPI0, which has no driver", node->name);
	for_each_string(kind, &kinds)
		if (strcmp(kind, PORT))
			problem(MOVE_IT, "%s shares SPI0 with a %s, whose transfers can garble it",
				node->name, kind);
}

const struct link_facts serial_link = {
	.bus = FUNCTION_SPI,
	.bus_name = "spi0",
	.port = PORT,
	.is_serial = true,
	.pin_aliases = { [PIN_RS] = "CS", [PIN_RW] = "SID", [PIN_E] = "SCLK" },
	.cannot_be_read = "a serial ST7920 cannot be read",
	.contrast = "If the board has a contrast screw of its own, turn that slowly from one end "
		    "to the other.",
	.refusal = refusal,
	.bus_gpios = bus_gpios,
	.add_advice = advise,
	.check_config = check_config,
	.check_bus_is_free = check_bus_is_free,
	.has_live_port = has_live_port,
	.check_port = check_port,
};
