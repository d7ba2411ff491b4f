/* SPDX-License-Identifier: GPL-2.0-only */
/* gpiolcd doctor. Nothing that it prints may name a person, a host or a serial number. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "display/display.h"
#include "wiring/wiring.h"

#define TREE		"/sys/firmware/devicetree/base"
#define DEVICES		"/sys/bus/platform/devices"
#define MAX_ENTRIES	64

/**
 * struct entry - a dtoverlay= line of config.txt, or an attempt at one
 * @place: its file and line
 * @name: the overlay that it names
 * @spec: that, and its parameters, with those of the dtparam= lines that follow it
 * @misspelt_key: the line does not begin with exactly "dtoverlay="
 * @commented: it is commented out
 * @section: the filter that keeps it from this Pi, or NULL
 * @unsure_section: a filter that we cannot judge is in force
 * @after_bom: a byte-order mark stands before it
 * @has_comment: a comment stands after it
 * @too_long: the place of a line of it that the firmware cuts short, or NULL
 * @stray: the place of a dtparam= line that has a parameter much like one of ours, or NULL
 */
struct entry {
	const char *place;
	char *name;
	char *spec;
	bool misspelt_key;
	bool commented;
	const char *section;
	bool unsure_section;
	bool after_bom;
	bool has_comment;
	const char *too_long;
	const char *stray;
};

/**
 * struct config - what config.txt says
 * @folder: where it is; NULL if there is none
 * @is_utf16: the firmware cannot read it
 * @entries: its overlays
 * @count: how many
 * @switched_on: the functions of GPIOs that it switches on
 */
struct config {
	const char *folder;
	bool is_utf16;
	struct entry entries[MAX_ENTRIES];
	int count;
	bool switched_on[FUNCTION_COUNT];
};

/* A display's node in the running system's tree */
struct node {
	const char *name;
	const struct lcd_listing *module;
	bool is_bound;
};

/* doctor.c */
void problem(const char *remedy, const char *format, ...) __attribute__((format(printf, 2, 3)));
int problem_count(void);
bool exists(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *kernel_log(void);

/* config.c */
void read_config(struct config *config);
const char *overlay_meant_by(const struct config *config, const char *name);

/* entries.c */
bool is_in_force(const struct entry *entry);
bool check_entries(const struct config *config, bool any_node);
bool is_installed(const struct config *config, const char *overlay);

/* pins.c */
void check_gpio(const struct config *config, const char *display, int gpio);
void check_node_pins(const struct config *config, const struct node *node);
void check_serial(const struct node *node);
bool check_backpack(const struct node *node);

/* system.c */
void check_kernel_modules(const struct lcd_listing *module);
void check_video_group(void);

/* report.c */
void print_report(const struct config *config);

#endif
