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

/* wiretest keeps the backlight on throughout. */
void gpiolcd_core_light(struct gpiolcd_core *core, bool on)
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

/* Puts parameters where a message has properties. Returns how much of @text it has dealt with. */
static size_t translate(const struct overlay *overlay, const char *text, FILE *out)
{
	static const char *const phrases[][2] = {
		{ "cs-gpios: needs", "width: with pin_cs3 and cs_encoded as they are, this needs" },
		{ "line(s)", "select(s)" },
		{ "enable-gpios: two lines are", "pin_en2: a second enable is" },
		{ "a backlight PWM", "bl_pwm" },
		{ "CL stops with the system's PWM", "without ext_cl, CL stops with the system" },
	};
	size_t length = strcspn(text, " :\n") ?: 1;
	const char *parameter;
	char word[64];

	for (size_t i = 0; i < ARRAY_SIZE(phrases); i++) {
		if (!strncmp(text, phrases[i][0], strlen(phrases[i][0]))) {
			fputs(phrases[i][1], out);
			return strlen(phrases[i][0]);
		}
	}

	snprintf(word, sizeof(word), "%.*s", (int)length, text);
	parameter = overlay_parameter_for(overlay, word);
	fputs(parameter ?: word, out);

	return length;
}

int dev_err_probe(struct device *dev, int error, const char *format, ...)
{
	struct probe *probe = to_probe(dev);
	FILE *out = fmemopen(probe->error, sizeof(probe->error) - 1, "w");
	char message[sizeof(probe->error)];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	for (const char *at = trim(message); *at;)
		at += translate(probe->overlay, at, out);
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
