// SPDX-License-Identifier: GPL-2.0-only
/* The parallel transport's life: claiming the lines, resetting the module, parking, recovering. */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/property.h>

#include "parallel.h"

/* An 80-family bus rests with /RD and /WR high, and an SED1520 then with RES low. */
#define LINES_80_IDLE		(BIT(LINE_E) | BIT(LINE_RW) | BIT(LINE_RESET))

static void gpiolcd_pause(struct gpiolcd_parallel *par, u32 ns)
{
	gpiolcd_set_busy(par, gpiolcd_all_chips(par), ktime_get_ns(), ns);
	gpiolcd_parallel_drain(&par->bus);
}

static void gpiolcd_pulse_reset(struct gpiolcd_parallel *par)
{
	const struct gpiolcd_timing *t = par->bus.config.timing;

	gpiolcd_lines_set(&par->lines, BIT(LINE_RESET), ~par->lines.idle);
	gpiolcd_pause(par, t->reset_pulse);
	gpiolcd_lines_set(&par->lines, BIT(LINE_RESET), par->lines.idle);
	gpiolcd_pause(par, t->reset_recovery);
}

/*
 * While RES is low, a chip with no select takes its idle, low E for /RD, and
 * may put 5 V on the data lines. So E stays high across the pulse, and the
 * data lines are let go as well. E's fall afterwards latches a command.
 */
static void gpiolcd_pulse_reset_strobed(struct gpiolcd_parallel *par)
{
	u64 start = gpiolcd_strobe_begin(par, gpiolcd_all_chips(par));

	gpiolcd_release_data(par);
	gpiolcd_pulse_reset(par);
	gpiolcd_present(par, LINES_DATA, par->bus.config.harmless);
	gpiolcd_strobe_end(par, gpiolcd_all_chips(par), start);
}

/* After a failure any line may hold anything, and a strobe may still be active. */
static void gpiolcd_recover(struct gpiolcd_parallel *par)
{
	struct gpiolcd_lines *lines = &par->lines;

	lines->error = 0;
	gpiolcd_lines_forget(lines);
	gpiolcd_lines_set(lines, BIT(LINE_RESET), lines->idle);
	gpiolcd_strobe_end(par, gpiolcd_all_chips(par), ktime_get_ns());

	/* The module may have lost its supply too. */
	gpiolcd_set_busy(par, gpiolcd_all_chips(par), par->strobe_at,
			 par->bus.config.timing->power_on);
}

static void gpiolcd_parallel_idle(struct gpiolcd_bus *bus)
{
	struct gpiolcd_parallel *par = to_parallel(bus);
	struct gpiolcd_lines *lines = &par->lines;

	gpiolcd_parallel_drain(bus);
	if (lines->error)
		gpiolcd_recover(par);

	/* The chips are deselected first, and R/W falls before the data is driven. */
	gpiolcd_present(par, LINES_CS, lines->idle);
	gpiolcd_present(par, LINES_ALL & ~LINES_DATA, lines->idle);
	gpiolcd_present(par, LINES_DATA, lines->idle);
}

static void gpiolcd_parallel_start(struct gpiolcd_bus *bus)
{
	struct gpiolcd_parallel *par = to_parallel(bus);

	/* Undo gpiolcd_bus_follow_reset_pull(). */
	if (par->strobe != par->bus.config.strobe) {
		par->strobe = par->bus.config.strobe;
		par->lines.idle |= LINES_80_IDLE;
		gpiolcd_parallel_idle(bus);
	}

	gpiolcd_poll_restart(par);
	gpiolcd_pause(par, par->bus.config.timing->power_on);

	if (!(par->lines.wired & BIT(LINE_RESET)))
		return;

	if (par->bus.config.reset_picks_family && par->strobe == GPIOLCD_STROBE_PER_CHIP)
		gpiolcd_pulse_reset_strobed(par);
	else
		gpiolcd_pulse_reset(par);
}

static bool gpiolcd_parallel_follow_reset_pull(struct gpiolcd_bus *bus)
{
	struct gpiolcd_parallel *par = to_parallel(bus);
	struct gpiolcd_lines *lines = &par->lines;
	bool has_risen;

	if (par->strobe != GPIOLCD_STROBE_WR || !(lines->wired & BIT(LINE_RESET)))
		return false;

	gpiolcd_parallel_idle(bus);
	gpiolcd_lines_release(lines, BIT(LINE_RESET));
	gpiolcd_pause(par, par->bus.config.timing->reset_pulse);

	has_risen = !gpiolcd_lines_read(lines, LINE_RESET) && !lines->error;
	if (has_risen) {
		par->strobe = GPIOLCD_STROBE_SHARED;
		lines->idle &= ~LINES_80_IDLE;
	}
	if (!lines->error)
		gpiolcd_parallel_idle(bus);
	gpiolcd_pause(par, par->bus.config.timing->reset_recovery);

	return has_risen;
}

static void gpiolcd_parallel_ground(struct gpiolcd_bus *bus)
{
	struct gpiolcd_parallel *par = to_parallel(bus);

	gpiolcd_lines_ground(&par->lines);
}

/* An expander that has lost its power has forgotten that E is at rest. */
static void gpiolcd_parallel_check(struct gpiolcd_bus *bus)
{
	struct gpiolcd_lines *lines = &to_parallel(bus)->lines;

	if (lines->error || !(lines->wired & BIT(LINE_E)))
		return;

	if (gpiolcd_lines_read(lines, LINE_E) != !!(lines->idle & BIT(LINE_E)) && !lines->error)
		lines->error = -ESTALE;
}

static int gpiolcd_parallel_error(const struct gpiolcd_bus *bus)
{
	return container_of(bus, const struct gpiolcd_parallel, bus)->lines.error;
}

static void gpiolcd_parallel_log_error(struct gpiolcd_bus *bus, int error)
{
	struct device_node *gpios = of_parse_phandle(bus->dev->of_node, "rs-gpios", 0);

	dev_err(bus->dev, "a GPIO write failed (%pe): redrawing once %pOF works again\n",
		ERR_PTR(error), gpios);
	of_node_put(gpios);
}

static const struct gpiolcd_transport gpiolcd_parallel_transport = {
	.start = gpiolcd_parallel_start,
	.write = gpiolcd_parallel_write,
	.write_once = gpiolcd_parallel_write_once,
	.drain = gpiolcd_parallel_drain,
	.idle = gpiolcd_parallel_idle,
	.error = gpiolcd_parallel_error,
	.log_error = gpiolcd_parallel_log_error,
	.check = gpiolcd_parallel_check,
	.read = gpiolcd_parallel_read,
	.poll = gpiolcd_parallel_poll,
	.ground = gpiolcd_parallel_ground,
	.follow_reset_pull = gpiolcd_parallel_follow_reset_pull,
};

/* Reads are allowed only where the device tree says that they are safe. */
static int gpiolcd_allow_reads(struct gpiolcd_parallel *par)
{
	const char *line = par->strobe == GPIOLCD_STROBE_WR ? "enable-gpios" : "rw-gpios";

	par->bus.can_read = par->bus.config.has_busy_flag &&
			    device_property_read_bool(par->bus.dev, "gpiolcd,data-level-shifted");
	if (par->bus.can_read && !device_property_present(par->bus.dev, line))
		return dev_err_probe(par->bus.dev, -EINVAL,
				     "gpiolcd,data-level-shifted: needs %s\n",
				     line);

	return 0;
}

struct gpiolcd_bus *devm_gpiolcd_parallel_get(const struct gpiolcd_bus *common)
{
	const struct gpiolcd_bus_config *config = &common->config;
	struct gpiolcd_parallel *par;
	int ret;

	par = devm_kzalloc(common->dev, sizeof(*par), GFP_KERNEL);
	if (!par)
		return ERR_PTR(-ENOMEM);

	par->bus = *common;
	par->bus.transport = &gpiolcd_parallel_transport;
	par->strobe = config->strobe;

	ret = gpiolcd_allow_reads(par);
	if (ret)
		return ERR_PTR(ret);

	if (config->strobe == GPIOLCD_STROBE_WR)
		par->lines.idle = LINES_80_IDLE & ~(config->only_80 ? BIT(LINE_RESET) : 0);

	ret = gpiolcd_lines_get(&par->lines, common->dev, config);
	if (ret)
		return ERR_PTR(ret);

	par->bus.width = gpiolcd_lines_are_four(&par->lines) ? 4 : 8;
	par->bus.can_vanish = par->lines.sleeps;

	return &par->bus;
}
