// SPDX-License-Identifier: GPL-2.0-only
/* Finds the I2C address of a backpack. */

#include "ask.h"
#include "link/link.h"
#include "setup.h"

/* Returns the bus's device, or NULL if the bus cannot be switched on before the next boot. */
static const char *open_bus(const struct job *job)
{
	const struct overlay *overlay = &job->hookup.overlay;
	const char *device;

	if (!switch_bus_on(job))
		return NULL;

	device = format_text("/dev/i2c-%d", i2c_bus_number(overlay));
	if (!exists("%s", device))
		run_program((const char *[]){ "modprobe", "i2c-dev", NULL }, NULL);

	return wait_for(device) ? device : NULL;
}

static bool belongs_to_another_display(const struct job *job, int bus, unsigned int address)
{
	for (int i = 0; i < job->other_count; i++)
		if (job->others[i].i2c_address == address && i2c_bus_number(&job->others[i]) == bus)
			return true;

	return false;
}

static struct addresses find_candidates(const struct job *job, const char *device)
{
	struct addresses answering = search_bus(link_of(job->hookup.overlay.module), device);
	struct addresses found = {};
	int own_bus = i2c_bus_number(&job->hookup.overlay), bus;
	unsigned int address;

	if (answering.fault)
		errx(EXIT_PROBLEM, "%s, so " UNCHANGED ".\nTo mend that, " CHECK_FOR_A_SHORT ".",
		     answering.fault);

	for (int i = 0; i < answering.count; i++)
		if (!belongs_to_another_display(job, own_bus, answering.each[i]))
			add_address(&found, answering.each[i]);

	/* The address of a running display cannot be probed, but its driver knows if it answers. */
	for (const struct node *node = job->leaving; node < job->leaving + job->leaving_count;
	     node++)
		if (find_i2c_port(node, &bus, &address) && bus == own_bus &&
		    !strcmp(first_line(DEVICES "/%s/failing", node->name), "0"))
			add_address(&found, address);

	return found;
}

static bool is_usual(const struct job *job, unsigned int address)
{
	return is_among(link_of(job->hookup.overlay.module)->usual_addresses, address);
}

static unsigned int ask_for_address(const struct job *job, const struct addresses *found)
{
	struct strings answers = {};
	int chosen;

	for (int i = 0; i < found->count; i++)
		add_printf(&answers, "0x%02x, which is %s", found->each[i],
			   is_usual(job, found->each[i]) ? "usual for a backpack" :
							   "more often another kind of chip");

	chosen = ask_choice("Which of these I2C addresses is the display's? Writing to another chip "
			    "could upset it. If you are unsure, unplug your other I2C boards and "
			    "start again.", &answers, "None of these");
	if (chosen == CHOSE_NONE)
		errx(EXIT_PROBLEM, UNCHANGED);

	return found->each[chosen];
}

/* The command that does this job with an address, and so looks for none */
static char *command_with(const struct job *job, unsigned int address)
{
	const char *parameter = format_text("addr=0x%02x", address);

	if (job->changed)
		return setup_command_for(job->config, job->changed->name, "--set", parameter);

	return format_text("sudo gpiolcd setup %s,%s --yes",
			   overlay_in_words(&job->hookup.overlay), parameter);
}

/* Returns 0 if the bus cannot be searched yet. Ends the program if the search finds no answer. */
unsigned int find_address(const struct job *job)
{
	const char *device = open_bus(job);
	struct addresses found;

	if (!device)
		return 0;

	found = find_candidates(job, device);
	if (!found.count)
		errx(EXIT_PROBLEM, "no backpack answers on %s, so " UNCHANGED ".\n"
		     "Check its four wires: SDA and SCL are easily swapped. To set it up before it\n"
		     "is wired, give its address: %s", device,
		     command_with(job, job->hookup.overlay.i2c_address));

	if (found.count == 1 && is_usual(job, found.each[0])) {
		printf("A backpack answers at I2C address %s.\n", list_addresses(&found));
		return found.each[0];
	}
	if (!job->asks)
		errx(EXIT_USAGE, "something answers at %s, but we cannot tell if it is the display, "
		     "so " UNCHANGED ".\nGive the display's address, as in: %s",
		     list_addresses(&found), command_with(job, found.each[found.count - 1]));

	return ask_for_address(job, &found);
}
