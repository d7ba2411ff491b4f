// SPDX-License-Identifier: GPL-2.0-only
/* Judges the lines of config.txt that are meant for one of our overlays. */

#include "doctor.h"

#define STOCK_OVERLAYS	"hd44780-lcd hd44780-i2c-lcd"

/* The firmware looks under its os_prefix first. Ubuntu's is "current/". */
bool is_installed(const struct config *config, const char *overlay)
{
	const char *prefix = strdup(first_line(TREE "/chosen/os_prefix"));
	const char *folder = config->folder ?: "/boot{/firmware,}";

	if (exists("%s/%soverlays", folder, prefix))
		return exists("%s/%soverlays/%s.dtbo", folder, prefix, overlay);

	return exists("%s/overlays/%s.dtbo", folder, overlay);
}

bool is_in_force(const struct entry *entry)
{
	return !entry->commented && !entry->section && !entry->misspelt_key;
}

/* Phandles are numbered anew when an overlay is applied, so those cells are not compared. */
static bool has_live_value(const char *node, const struct dt_prop *prop)
{
	FILE *file = fopen(format_text(TREE "/%s/%s", node, prop->name), "rb");
	u8 live[256];
	size_t size;

	if (!file)
		return false;
	size = fread(live, 1, sizeof(live), file);
	fclose(file);

	for (const struct dt_ref *ref = prop->refs; ref; ref = ref->next)
		memcpy(live + ref->offset, prop->data + ref->offset, sizeof(u32));

	return size == prop->size && !memcmp(live, prop->data, size);
}

/* Some parameters change not the display's node, but that of its I2C or SPI device. */
static bool has_live_port(const struct overlay *overlay)
{
	if (overlay->link == LINK_SPI)
		return exists("/sys/bus/spi/devices/spi0.%ld/of_node/spi-cs-high",
			      overlay_address_of(overlay, "gpiolcd,spi"));
	if (overlay->link != LINK_I2C)
		return true;
	if (overlay->i2c_bus == I2C_BUS_BY_PATH || overlay->i2c_bus == HEADER_I2C_BUS)
		return exists("/sys/bus/i2c/devices/*-%04x", overlay->i2c_address);

	return exists("/sys/bus/i2c/devices/%d-%04x", overlay->i2c_bus, overlay->i2c_address);
}

/* Whether the running system has the display just as this overlay makes it */
static bool is_live(const struct overlay *overlay)
{
	const char *node = overlay->display->name;
	bool same = true;
	glob_t found;

	for (const struct dt_prop *prop = overlay->display->props; prop; prop = prop->next)
		same &= !strcmp(prop->name, "phandle") || has_live_value(node, prop);

	glob(format_text(TREE "/%s/*", node), 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = strrchr(found.gl_pathv[i], '/') + 1;

		same &= has_name("name phandle", name) || overlay_has(overlay, name);
	}
	globfree(&found);

	return same && has_live_port(overlay);
}

static const char *line_to_write(const struct overlay *overlay)
{
	struct notes lines = {};
	char *text = "write it as";

	config_lines(spec_of(overlay, -1, NULL), &lines);
	for (int i = 0; i < lines.count; i++)
		text = format_text("%s%s '%s'", text, i ? " and on the next line" : "",
				   lines.lines[i]);

	return text;
}

/* The tool takes spellings that the firmware does not. */
static bool is_spelt_for_the_firmware(const struct entry *entry, const struct overlay *overlay)
{
	char *typed = strdup(entry->spec), *end = typed + strlen(typed);

	if (typed[strlen(entry->name)] == ':')
		typed[strlen(entry->name)] = ',';
	while (end > typed && end[-1] == ',')
		*--end = '\0';

	/* The driver takes these two in any case, and the firmware a hexadecimal number. */
	for (char *at = typed; *at; at++)
		if (!strncmp(at, ",rom=", 5) || !strncmp(at, ",charset=", 9) ||
		    !strncasecmp(at, "=0x", 3))
			for (char *value = strchr(at, '='); *value && *value != ','; value++)
				*value = tolower((unsigned char)*value);

	return !strcmp(typed, spec_of(overlay, -1, NULL));
}

static void explain_not_live(const struct config *config, const struct entry *entry)
{
	if (!is_installed(config, entry->name))
		problem("run 'sudo /usr/lib/gpiolcd/firmware-overlays install' (under /usr/local "
			"after 'make install'), and reboot",
			"%s names %s, but the firmware's folder lacks that overlay", entry->place,
			entry->name);
	else if (entry->after_bom)
		problem("reboot; if that does not help, put an empty line first",
			"%s is not in effect, and stands straight after a byte-order mark",
			entry->place);
	else if (entry->has_comment)
		problem("move the comment to a line of its own, and reboot",
			"%s is not in effect, and has a comment after it", entry->place);
	else if (entry->unsure_section)
		problem("reboot; if that does not help, put [all] on the line before it",
			"%s is not in effect, and is in a section that may not be for this Pi",
			entry->place);
	else
		problem("reboot", "%s is right, but is waiting for a reboot", entry->place);
}

static void check_active(const struct config *config, const struct entry *entry, const char *meant)
{
	const char *where = entry->stray ? format_text("%s, with %s,", entry->place, entry->stray) :
					   entry->place;
	const struct overlay *overlay;
	struct notes warnings = {};
	struct setup setup;

	if (!setup_open(&setup, format_text("%s%s", meant, entry->spec + strlen(entry->name)))) {
		problem("correct the overlay's parameters, and reboot", "%s is wrong: %s", where,
			setup.error);
		return;
	}

	overlay = &setup.overlay;
	if (entry->too_long) {
		problem(line_to_write(overlay),
			"%s is too long: the firmware reads only %d characters", entry->too_long,
			CONFIG_LINE_MAX);
	} else if (entry->misspelt_key || !is_spelt_for_the_firmware(entry, overlay)) {
		problem(line_to_write(overlay), "%s is misspelt", where);
	} else if (!is_live(overlay)) {
		explain_not_live(config, entry);
		for (int pin = 0; pin < PIN_COUNT && overlay->link == LINK_PARALLEL; pin++)
			if (overlay->gpio[pin] != UNWIRED &&
			    !exists(TREE "/%s", overlay->display->name))
				check_gpio(config, overlay->display->name, overlay->gpio[pin]);
	}

	find_parameter_warnings(&setup, &warnings);
	for (int i = 0; i < warnings.count; i++)
		printf("Note: in %s %s\n", where, warnings.lines[i]);
	setup_close(&setup);
}

static void explain_inactive(const struct entry *entry)
{
	if (entry->commented)
		problem("take the # away, and reboot", "%s is commented out", entry->place);
	else
		problem("put [all] on the line before it, and reboot",
			"%s is under [%s], which is not for this Pi", entry->place, entry->section);
}

static bool is_for_characters(const char *name)
{
	struct overlay overlay;
	bool text = overlay_open(&overlay, name) && overlay.text;

	overlay_close(&overlay);

	return text;
}

/*
 * Returns whether any line is meant for us. A line that is switched off is a problem only
 * while there is no other, and no display.
 */
bool check_entries(const struct config *config, bool any_node)
{
	const struct entry *end = config->entries + config->count, *entry, *stock = NULL;
	bool any = false, any_active = false, any_text = false;

	if (config->is_utf16)
		problem("save it as plain ASCII or UTF-8, and reboot",
			"config.txt is UTF-16, which the firmware cannot read");

	for (entry = config->entries; entry < end; entry++) {
		const char *meant = overlay_meant_by(config, entry->name);

		if (is_in_force(entry) && has_name(STOCK_OVERLAYS, entry->name))
			stock = entry;
		any |= !!meant;
		if (!meant || entry->commented || entry->section)
			continue;

		check_active(config, entry, meant);
		any_active = true;
		any_text |= is_for_characters(meant);
	}

	for (entry = config->entries; entry < end && !any_active && !any_node; entry++)
		if (overlay_meant_by(config, entry->name))
			explain_inactive(entry);

	if (stock && any_text)
		problem("remove that line, and reboot; ours can drive that module too",
			"%s applies the stock %s overlay beside ours. Both want /dev/lcd, which "
			"can hang the system",
			stock->place, stock->name);

	return any || config->is_utf16;
}
