// SPDX-License-Identifier: GPL-2.0-only
/* A character module behind a PCF8574, on I2C. */

#include "boot/boot.h"
#include "config/config.h"
#include "link.h"
#include "wiring/wiring.h"

#define PORT	"gpiolcd,backpack-port"

static const char *refusal(const struct overlay *overlay)
{
	if (is_among(backpack_link.addresses, overlay->i2c_address))
		return NULL;

	return format_text("addr: a PCF8574 is at 0x20 to 0x27, or 0x38 to 0x3f, not at 0x%02x. "
			   "Write the 0x too", overlay->i2c_address);
}

static void advise(const struct overlay *overlay, struct strings *advice)
{
	add_string(advice,
		   "This circuit is for a display that is sold for 5 V. Its backpack pulls SDA and "
		   "SCL up to that, which the Pi must not see. The contrast is its trimmer, and the "
		   "backlight needs its jumper.");
	add_i2c_advice(overlay, advice);
}

static void check_bus_is_free(const struct overlay *overlay)
{
	const char *holder = first_line(I2C_DEVICE "/of_node/compatible", i2c_bus_number(overlay),
					overlay->i2c_address);

	if (*holder && strcmp(holder, PORT))
		problem(backpack_link.how_to_readdress,
			"I2C address 0x%02x belongs to a %s", overlay->i2c_address, holder);
}

static bool has_live_port(const struct overlay *overlay)
{
	return exists(I2C_DEVICE, i2c_bus_number(overlay), overlay->i2c_address);
}

static unsigned int likeliest(const struct addresses *addresses)
{
	for (int i = 0; i < addresses->count; i++)
		if (is_among(backpack_link.usual_addresses, addresses->each[i]))
			return addresses->each[i];

	return addresses->each[0];
}

static void explain_silence(const struct config *config, const struct node *node,
			    unsigned int address, const char *device, struct addresses others)
{
	const char *remedy = "check its four wires";

	/* An expander that answers has been released, or its tree leaves it to gpio-pcf857x. */
	for (int i = 0; i < others.count; i++) {
		if (others.each[i] == address) {
			problem(is_released(node) ? "reboot" :
						    "install this version's overlays, and reboot",
				"the backpack of %s answers, but has no driver", node->name);
			return;
		}
	}

	if (others.count)
		remedy = format_text("something answers at %s. If it is the display, %s",
				     list_addresses(&others),
				     remedy_to_set(config, node->name,
						   format_text("addr=0x%02x", likeliest(&others))));
	else if (access(device, R_OK | W_OK))
		remedy = "check its four wires. To test the bus and look at other addresses, run 'sudo "
			 "modprobe i2c-dev', and then this again with sudo";
	problem(remedy, "the backpack of %s does not answer at address 0x%02x", node->name,
		address);
}

static void check_port(const struct config *config, const struct node *node)
{
	struct addresses others;
	unsigned int address;
	const char *device;
	int bus;

	if (!find_i2c_port(node, &bus, &address)) {
		problem("switch that bus on in config.txt, and reboot",
			"the I2C bus of %s is switched off, or has no driver", node->name);
		return;
	}

	if (exists(I2C_DEVICE "/driver", bus, address) &&
	    !atoi(first_line(DEVICES "/%s/failing", node->name))) {
		print_paragraph(0, "Note: %s", describe_i2c_claim(config, node->name, address));
		return;
	}

	device = format_text("/dev/i2c-%d", bus);
	others = search_bus(&backpack_link, device);
	if (others.fault)
		problem(CHECK_FOR_A_SHORT, "%s cannot be reached, because %s", node->name,
			others.fault);
	else
		explain_silence(config, node, address, device, others);
}

const struct link_facts backpack_link = {
	.looks = "Rows of characters, with a small board on its back that has four pins: GND, VCC, "
		 "SDA and SCL (an I2C backpack)",
	.bus = FUNCTION_I2C,
	.bus_name = "i2c",
	.port = PORT,
	.addresses = {
		0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27,	/* a PCF8574 */
		0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f,	/* a PCF8574A */
	},
	/* Sensors, OLEDs and other expanders use the rest too. */
	.usual_addresses = { 0x27, 0x3f },
	.how_to_readdress = "give the backpack another address with its solder pads A0 to A2",
	.has_expander = true,
	.cannot_be_read = "a backpack's lines are soldered, and are not tested by reading",
	.contrast = "Most often it is the contrast. Turn the small screw on the backpack slowly, "
		    "from one end to the other.",
	.backlight = "If the backlight is dark, check that the jumper on the backpack's edge is "
		     "fitted, and that VCC has 5 V. At 3.3 V most of these show nothing.",
	.variants = (const char *const[]){
		"board=common", "board=mjkdz", "board=electrofun", NULL
	},
	.refusal = refusal,
	.bus_gpios = i2c_gpios,
	.bus_line = i2c_bus_line,
	.add_advice = advise,
	.check_config = check_i2c_config,
	.check_bus_is_free = check_bus_is_free,
	.has_live_port = has_live_port,
	.check_port = check_port,
	.describe_claim = describe_i2c_claim,
	.release = release_i2c_port,
	.reclaim = reclaim_i2c_port,
};
