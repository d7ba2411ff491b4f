// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for the kernel's driver core, and for our own core and front ends. */

#include <stdarg.h>

#include "probe.h"

#define MAX_DRIVERS	16

static const struct platform_driver *drivers[MAX_DRIVERS];

/* The drivers name these in their struct platform_driver, and nothing here uses them. */
const struct attribute_group *gpiolcd_fb_groups[1], *gpiolcd_charlcd_groups[1];

void gpiolcd_core_shutdown(struct platform_device *pdev)
{
}

void gpiolcd_core_freeze(struct gpiolcd_core *core)
{
}

void platform_driver_register(const struct platform_driver *driver)
{
	int free = 0;

	while (drivers[free])
		free++;
	drivers[free] = driver;
}

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	struct probe *probe = to_probe(dev);

	if (probe->block_count == PROBE_MAX_BLOCKS)
		return NULL;

	probe->blocks[probe->block_count] = allocate(1, size);

	return probe->blocks[probe->block_count++];
}

void schedule_hrtimeout(ktime_t *time, int mode)
{
	sleep_until(*time);
}

/*
 * A driver's refusal begins with a property. Where several parameters shape that one, this
 * says which of them to name, and what to add so that the reader knows what to change.
 */
static const struct refusal_hint {
	const char *property;
	const char *parameter;
	const char *remedy;
} refusal_hints[] = {
	{ "cs-gpios", "the chip selects",
	  "A width of 192 needs either pin_cs3 or cs_encoded, and one of 128 has no pin_cs3" },
	{ "enable-gpios", "pin_en2", "Leave it out" },
	{ "backlight-gpios", "pin_bl", "Give pin_bl or bl_pwm, but not both" },
	{ "gpiolcd,keep-at-halt", "keep_at_halt", "It needs ext_cl, and a clock of your own" },
};

static const struct refusal_hint *find_hint(const char *message)
{
	size_t length = strcspn(message, ":");

	for (size_t i = 0; i < ARRAY_SIZE(refusal_hints); i++)
		if (strlen(refusal_hints[i].property) == length &&
		    !strncmp(message, refusal_hints[i].property, length))
			return &refusal_hints[i];

	return NULL;
}

/* Writes a message with parameters in the place of the properties that they set. */
static void name_parameters(const struct overlay *overlay, const char *text, FILE *out)
{
	while (*text) {
		int length = strcspn(text, " :") ?: 1;
		char word[64];

		snprintf(word, sizeof(word), "%.*s", length, text);
		fputs(overlay_parameter_for(overlay, word) ?: word, out);
		text += length;
	}
}

int dev_err_probe(struct device *dev, int error, const char *format, ...)
{
	struct probe *probe = to_probe(dev);
	FILE *out = fmemopen(probe->error, sizeof(probe->error) - 1, "w");
	char message[sizeof(probe->error)];
	const struct refusal_hint *hint;
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	hint = find_hint(trim(message));
	if (hint) {
		fputs(hint->parameter, out);
		name_parameters(probe->overlay, message + strlen(hint->property), out);
		fprintf(out, ". %s", hint->remedy);
	} else {
		name_parameters(probe->overlay, message, out);
	}
	fclose(out);

	return error;
}

bool device_property_present(struct device *dev, const char *name)
{
	return overlay_has(to_probe(dev)->overlay, name);
}

int device_property_count_u32(struct device *dev, const char *name)
{
	return dt_prop(to_probe(dev)->overlay->display, name)->size / sizeof(u32);
}

int device_property_read_u32(struct device *dev, const char *name, u32 *value)
{
	*value = overlay_number(to_probe(dev)->overlay, name, 0);

	return 0;
}

int device_property_read_string(struct device *dev, const char *name, const char **value)
{
	*value = overlay_string(to_probe(dev)->overlay, name);

	return 0;
}

/* None of our overlays has a list of more than one string. */
int of_property_match_string(struct device_node *node, const char *name, const char *value)
{
	const struct dt_prop *prop = dt_prop((const struct dt_node *)node, name);

	return prop && !strcmp((const char *)prop->data, value) ? 0 : -ENODATA;
}

/* What devm_gpiolcd_core_get() does, less the supply and the backlight */
static int get_bus(struct probe *probe, const struct gpiolcd_bus_config *config)
{
	struct gpiolcd_core core = { .dev = &probe->pdev.dev };
	int ret;

	ret = gpiolcd_core_read_settings(&core);
	if (ret)
		return ret;

	probe->config = *config;
	probe->bus = devm_gpiolcd_bus_get(core.dev, config);

	return IS_ERR(probe->bus) ? PTR_ERR(probe->bus) : 0;
}

int devm_gpiolcd_fb_register(struct device *dev, struct gpiolcd_panel *panel,
			     const struct gpiolcd_bus_config *config)
{
	struct probe *probe = to_probe(dev);
	struct gpiolcd_fb_settings settings;
	int ret;

	ret = gpiolcd_fb_read_settings(&settings, dev, panel);
	if (ret)
		return ret;

	ret = get_bus(probe, config);
	probe->panel = panel;
	panel->bus = probe->bus;

	return ret;
}

void gpiolcd_core_init(struct gpiolcd_core *core, const struct gpiolcd_core_ops *ops)
{
	core->ops = ops;
}

int devm_gpiolcd_charlcd_register(struct gpiolcd_core *core, struct device *dev,
				  struct gpiolcd_text *text,
				  const struct gpiolcd_bus_config *config)
{
	struct probe *probe = to_probe(dev);
	struct gpiolcd_screen screen;
	int ret;

	ret = gpiolcd_charlcd_read_screen(dev, text, &screen);
	if (ret)
		return ret;

	ret = get_bus(probe, config);
	probe->core = core;
	probe->text = text;
	core->dev = dev;
	core->bus = probe->bus;

	return ret;
}

/* Returns false, with probe->error set, if the driver refuses the overlay. */
bool probe_run(struct probe *probe, const struct overlay *overlay, const char *chip)
{
	const char *compatible = overlay_string(overlay, "compatible");

	*probe = (struct probe){ .overlay = overlay, .chip = chip };
	probe->pdev.dev.of_node = (struct device_node *)overlay->display;

	for (const struct platform_driver **driver = drivers; *driver; driver++) {
		const struct of_device_id *id = (*driver)->driver.of_match_table;

		while (id->compatible && strcmp(id->compatible, compatible))
			id++;
		if (id->compatible) {
			probe->pdev.dev.match_data = id->data;
			return !(*driver)->probe(&probe->pdev);
		}
	}

	errx(EXIT_PROBLEM, "no driver knows %s", compatible);
}

void probe_free(struct probe *probe)
{
	while (probe->block_count)
		free(probe->blocks[--probe->block_count]);
}
