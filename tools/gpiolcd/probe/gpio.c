// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's gpiod calls: on libgpiod, or with no chip on nothing at all. */

#include "probe.h"

#define GPIO_CELLS	3
#define MAX_GROUP	8

struct gpio_desc {
	struct gpio_group *group;
	int index;
	bool active_low;
};

/*
 * The lines of one property. They are claimed together, and change direction together,
 * which takes one system call and not eight.
 */
struct gpio_group {
	struct gpio_group *next;
	const char *name;
	struct gpios *lines;
	int count;
	unsigned int gpios[MAX_GROUP];
	unsigned int levels;
	struct gpio_desc descs[MAX_GROUP];
};

static const struct dt_prop *property_of(struct device *dev, const char *name)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", name);

	return dt_prop(to_probe(dev)->overlay->display, property);
}

int gpiod_count(struct device *dev, const char *name)
{
	const struct dt_prop *prop = property_of(dev, name);

	return prop ? (int)(prop->size / (GPIO_CELLS * sizeof(u32))) : -ENOENT;
}

static void note_value(struct gpio_desc *desc, bool value)
{
	desc->group->levels &= ~BIT(desc->index);
	desc->group->levels |= (value != desc->active_low) << desc->index;
}

/* Every line of a group starts with the same value, as the bus claims them. */
static struct gpio_group *claim_group(struct probe *probe, const char *name, bool value)
{
	struct device *dev = &probe->pdev.dev;
	struct gpio_group *group = devm_kzalloc(dev, sizeof(*group), GFP_KERNEL);
	const char *property = property_of(dev, name)->name;

	group->name = name;
	group->count = gpiod_count(dev, name);
	group->next = probe->groups;
	probe->groups = group;

	for (int i = 0; i < group->count; i++) {
		const struct dt_node *node = probe->overlay->display;

		group->gpios[i] = dt_cell(node, property, GPIO_CELLS * i + 1, 0);
		group->descs[i] = (struct gpio_desc){
			group, i, dt_cell(node, property, GPIO_CELLS * i + 2, 0) & 1
		};
		note_value(&group->descs[i], value);
	}

	if (probe->chip)
		group->lines = gpios_claim(probe->chip, group->gpios, group->count, group->levels);

	return group;
}

struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, int index, int flags)
{
	struct gpio_group *group = to_probe(dev)->groups;

	while (group && strcmp(group->name, name))
		group = group->next;
	if (!group)
		group = claim_group(to_probe(dev), name, flags == GPIOD_OUT_HIGH);

	return &group->descs[index];
}

/* The line that has been claimed for one of the module's pins, or NULL */
struct gpio_desc *probe_gpio(struct probe *probe, enum pin pin)
{
	for (struct gpio_group *group = probe->groups; group; group = group->next)
		for (int i = 0; i < group->count; i++)
			if ((int)group->gpios[i] == probe->overlay->gpio[pin])
				return &group->descs[i];

	return NULL;
}

int gpiod_direction_output(struct gpio_desc *desc, int value)
{
	unsigned long values = !!value;

	return gpiod_set_array_value_cansleep(1, &desc, NULL, &values);
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++) {
		struct gpio_group *group = descs[i]->group;

		note_value(descs[i], *values >> i & 1);
		if (group->lines)
			gpios_set(group->lines, group->levels);
	}

	return 0;
}

int gpiod_direction_input(struct gpio_desc *desc)
{
	if (desc->group->lines)
		gpios_release(desc->group->lines);

	return 0;
}

int gpiod_get_value_cansleep(struct gpio_desc *desc)
{
	const struct gpio_group *group = desc->group;
	unsigned int levels = group->lines ? gpios_get(group->lines) : group->levels;

	return (levels >> desc->index & 1) != desc->active_low;
}

bool gpiod_is_active_low(const struct gpio_desc *desc)
{
	return desc->active_low;
}

bool gpiod_cansleep(const struct gpio_desc *desc)
{
	return false;
}
