// SPDX-License-Identifier: GPL-2.0-only
/* Reads config.txt as a Pi's firmware does, but keeps the lines that the firmware passes over. */

#include "doctor.h"

#define MAX_INCLUDE_DEPTH	8

/**
 * struct reader - the state that runs on from line to line, and into included files
 * @config: the result
 * @other_model: the model filter that is in force and does not match, or NULL
 * @none: [none] is in force
 * @unsure: a filter of another kind is
 * @open_entry: the overlay that dtparam= lines now belong to, or NULL
 * @depth: of includes
 */
struct reader {
	struct config *config;
	const char *other_model;
	bool none;
	bool unsure;
	struct entry *open_entry;
	int depth;
};

static void read_file(struct reader *reader, const char *name);

/* The filters that each model answers to, by how its name goes on after "Raspberry Pi " */
static const char *const models[][2] = {
	{ "Zero 2", "pi0 pi0w pi02" },
	{ "Zero W", "pi0 pi0w" },
	{ "Zero", "pi0" },
	{ "Model", "pi1" },
	{ "2", "pi2" },
	{ "3 Model A Plus", "pi3 pi3+" },
	{ "3 Model B Plus", "pi3 pi3+" },
	{ "3", "pi3" },
	{ "400", "pi4 pi400" },
	{ "4", "pi4" },
	{ "500", "pi5 pi500" },
	{ "5", "pi5" },
	{ "Compute Module 3 Plus", "pi3 pi3+ cm3 cm3+" },
	{ "Compute Module 3", "pi3 cm3" },
	{ "Compute Module 4S", "pi4 cm4s" },
	{ "Compute Module 4", "pi4 cm4" },
	{ "Compute Module 5", "pi5 cm5" },
	{ "Compute Module", "pi1 cm1" },
};

/* Returns NULL on a machine that we do not know. */
static const char *own_filters(void)
{
	const char *model = first_line(TREE "/model");
	size_t prefix = strlen("Raspberry Pi ");

	for (size_t i = 0; i < ARRAY_SIZE(models) && strlen(model) > prefix; i++)
		if (!strncmp(model + prefix, models[i][0], strlen(models[i][0])))
			return models[i][1];

	return NULL;
}

/* A filter replaces the last one of its own kind, and only [all] ends them all. */
static void take_filter(struct reader *reader, const char *name)
{
	bool is_model = (!strncasecmp(name, "pi", 2) || !strncasecmp(name, "cm", 2)) &&
			isdigit((unsigned char)name[2]);

	if (same_name(name, "all")) {
		reader->other_model = NULL;
		reader->none = false;
		reader->unsure = false;
	} else if (same_name(name, "none")) {
		reader->none = true;
	} else if (is_model && own_filters()) {
		reader->other_model = has_name(own_filters(), name) ? NULL :
								      format_text("%.8s", name);
	} else {
		reader->unsure = true;
	}
}

static const char *excluding_section(const struct reader *reader)
{
	return reader->none ? "none" : reader->other_model;
}

static bool is_shipped(const char *name)
{
	for (const struct shipped_overlay *shipped = shipped_overlays; shipped->name; shipped++)
		if (!strcmp(shipped->name, name))
			return true;

	return false;
}

/* The name of a module or overlay of ours that @name is, or is a slip for; or NULL */
const char *overlay_meant_by(const struct config *config, const char *name)
{
	struct suggestion suggestion = { .typed = name };
	const char *ending = strstr(name, ".dtb");

	if (is_shipped(name))
		return name;
	if (!*name || is_installed(config, name))
		return NULL;
	if (ending)
		return overlay_meant_by(config, strndup(name, ending - name));
	if (catalogue_find(name))
		return name;

	for (const struct shipped_overlay *shipped = shipped_overlays; shipped->name; shipped++)
		suggestion_consider(&suggestion, shipped->name);

	return *suggestion.best && suggestion.distance <= 2 ? strdup(suggestion.best) : NULL;
}

static void note_function(struct reader *reader, const char *setting)
{
	static const char *const settings[FUNCTION_COUNT] = {
		[FUNCTION_I2C] = "i2c i2c=on i2c_arm i2c_arm=on i2c1=on",
		[FUNCTION_SPI] = "spi spi=on",
		[FUNCTION_UART] = "enable_uart=1 uart0=on",
		[FUNCTION_I2S] = "i2s i2s=on",
	};

	for (int function = 0; function < FUNCTION_COUNT; function++)
		if (has_name(settings[function], setting))
			reader->config->switched_on[function] = true;
}

/* The firmware gives a parameter to the last overlay if that has it, or else to the base tree. */
static void take_parameter(struct reader *reader, const char *place, const char *word)
{
	struct entry *entry = reader->open_entry;
	char *name = trim(strndup(word, strcspn(word, "=")));
	struct suggestion suggestion = { .typed = name };
	struct overlay overlay;

	note_function(reader, word);
	if (!entry || !*name || !is_shipped(entry->name) || !overlay_open(&overlay, entry->name))
		return;

	for (const struct dt_prop *own = overlay.overrides->props; own; own = own->next)
		suggestion_consider(&suggestion, own->name);

	if (*suggestion.best && suggestion.distance <= 1 &&
	    (!suggestion.distance ||
	     (strlen(name) > 4 && !exists(TREE "/__overrides__/%s", name)))) {
		entry->spec = format_text("%s,%s", entry->spec, word);
		entry->stray = place;
	}
	overlay_close(&overlay);
}

static struct entry *take_overlay(struct reader *reader, const char *place, char *value)
{
	struct config *config = reader->config;
	struct entry *entry = &config->entries[config->count];
	char *comment = strchr(value, '#');

	if (config->count == MAX_ENTRIES)
		return NULL;
	config->count++;

	if (comment)
		*comment = '\0';
	*entry = (struct entry){
		.place = place,
		.spec = strdup(trim(value)),
		.name = trim(strndup(value, strcspn(value, ",:"))),
		.section = excluding_section(reader),
		.unsure_section = reader->unsure,
		.has_comment = comment,
	};

	return entry;
}

static bool is_like_dtoverlay(const char *key)
{
	struct suggestion suggestion = { .typed = key };

	suggestion_consider(&suggestion, "dtoverlay");

	return *suggestion.best && suggestion.distance <= 2;
}

static void take_line(struct reader *reader, const char *place, char *line, bool after_bom)
{
	bool too_long = strlen(line) > CONFIG_LINE_MAX, commented = *line == '#';
	bool is_read = !commented && !excluding_section(reader), exact_key;
	char *value = line + strspn(line, "# \t"), *key;
	struct entry *entry;

	if (*line == '[') {
		take_filter(reader, strndup(line + 1, strcspn(line + 1, "]")));
		return;
	}
	if (is_read && !strncmp(line, "include ", 8)) {
		read_file(reader, trim(line + 8));
		return;
	}
	if (is_read)
		note_function(reader, line);

	exact_key = !strncmp(value, "dtoverlay=", 10) && !isspace((unsigned char)value[10]);
	key = strsep(&value, "= \t");
	if (!value)
		return;
	value += strspn(value, "= \t");

	if (is_read && !strcmp(key, "dtparam")) {
		entry = reader->open_entry;
		for (char *word; (word = strsep(&value, ","));)
			take_parameter(reader, place, word);
		if (entry && too_long && entry->stray == place)
			entry->too_long = place;
		return;
	}

	entry = is_like_dtoverlay(key) ? take_overlay(reader, place, value) : NULL;
	if (!entry)
		return;

	entry->misspelt_key = !exact_key;
	entry->commented = commented;
	entry->after_bom = after_bom;
	entry->too_long = too_long && !entry->has_comment ? place : NULL;
	if (is_read && exact_key)
		reader->open_entry = entry;
}

static void read_file(struct reader *reader, const char *name)
{
	FILE *file = fopen(format_text("%s/%s", reader->config->folder, name), "r");
	char *line = NULL;
	size_t size;

	if (!file)
		return;

	reader->depth++;
	for (int number = 1; reader->depth <= MAX_INCLUDE_DEPTH && getline(&line, &size, file) > 0;
	     number++) {
		bool has_bom = number == 1 && !strncmp(line, "\xef\xbb\xbf", 3);

		if (number == 1 && (!strncmp(line, "\xff\xfe", 2) || !strncmp(line, "\xfe\xff", 2)))
			reader->config->is_utf16 = true;
		take_line(reader, format_text("%s line %d", name, number), trim(line + 3 * has_bom),
			  has_bom);
	}
	reader->depth--;

	free(line);
	fclose(file);
}

void read_config(struct config *config)
{
	/* Where both exist, the second only says that the file has moved. */
	static const char *const folders[] = { "/boot/firmware", "/boot" };
	struct reader reader = { .config = config };

	*config = (struct config){};
	for (size_t i = 0; i < ARRAY_SIZE(folders) && !config->folder; i++)
		if (exists("%s/config.txt", folders[i]))
			config->folder = folders[i];

	if (config->folder)
		read_file(&reader, "config.txt");
}
