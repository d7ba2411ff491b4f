/* SPDX-License-Identifier: GPL-2.0-only */
/* gpiolcd setup: from a board in the hand to words on it, and later changes to that. */
#ifndef SETUP_H
#define SETUP_H

#include "boot/boot.h"
#include "config/config.h"
#include "doctor/doctor.h"
#include "wiring/hookup.h"

/**
 * struct job - the display that is being set up, and the system round it
 * @asks: the user is there to answer questions
 * @config: config.txt
 * @module: the board. With @changed, it is NULL until job_open() has found it.
 * @part_number: what the user called it, or NULL
 * @changed: the block whose parameters are kept, or NULL to begin with those of @module
 * @set: parameters to give it
 * @unset: the names of parameters to take off
 * @is_test: the user wants help with a display that shows nothing
 *
 * job_open() works out the next three from those.
 *
 * @change: what is to be done to config.txt
 * @rewritten: the block that the change is written into, or NULL
 * @hookup: the display, with any parameters that the user's own lines add
 *
 * survey_displays() finds the rest.
 *
 * @others: the displays whose lines stay in config.txt
 * @other_places: where each of those lines is
 * @other_count: the number of @others
 * @leaving: the running displays that have no such line, and so go at the next boot
 * @leaving_count: the number of @leaving
 */
struct job {
	bool asks;
	const struct config *config;
	const struct lcd_listing *module;
	const char *part_number;
	const struct block *changed;
	struct strings set;
	struct strings unset;
	bool is_test;

	struct change change;
	const struct block *rewritten;
	struct hookup hookup;

	struct overlay others[MAX_DISPLAYS];
	const char *other_places[MAX_DISPLAYS];
	int other_count;
	struct node leaving[MAX_DISPLAYS];
	int leaving_count;
};

/* job.c */
const char *job_try_open(struct job *job);
const char *check_change(const struct job *job);
void job_open(struct job *job);
void job_set(struct job *job, const struct strings *parameters);
void job_add(struct job *job, const char *parameter);
bool job_moves_wires(const struct job *job);
struct strings dropped_parameters(const struct job *job, const struct block *block);

/* choose.c */
void list_displays(FILE *out, const struct config *config);
const struct block *block_called(const struct config *config, const char *wanted);
const struct block *choose_block(const struct config *config, const char *wanted);
bool block_is_for(const struct block *block, const char *spec);

/* menu.c */
int ask_what_to_do(struct job *job);

/* interview.c */
const struct lcd_listing *ask_for_module(const char **part_number);
const struct lcd_listing *ask_for_board(const struct hookup *hookup);

/* install.c */
enum wiring_state { WIRING_UNASKED, WIRING_DONE, WIRING_NOT_DONE };
enum wiring_state ask_if_wired(void);
int install(struct job *job, enum wiring_state wiring);

/* wired.c */
void print_wires_to_check(const struct job *job);
bool confirm_wiring(struct job *job);

/* unwired.c */
void print_instructions(const struct job *job);

/* clashes.c */
void survey_displays(struct job *job);
void refuse_clashes(const struct job *job);
bool settle_pins(struct job *job);
void refuse_taken_address(const struct job *job);

/* address.c */
unsigned int find_address(const struct job *job);

/* runtime.c */
#define NOT_FOUND	(-1)
#define BUS_IS_OFF	"the backpack's I2C bus is switched off until then"
int run_program(const char *const arguments[], char **output);
bool wait_for(const char *pattern);
bool switch_bus_on(const struct job *job);
const char *remove_at_once(const char *node);
const char *apply_at_once(const struct job *job);

/* greet.c */
bool greet(const struct job *job, bool asks);

/* offers.c */
void mention_status_screen(const char *display_option);
void make_offers(const struct job *job, bool is_running);

/* remove.c */
void warn_if_i2c_goes_off(const struct config *before, const struct config *now);
struct strings displays_to_remove(const struct config *config, const char *words);
int remove_displays(const struct config *config, const struct strings *names);

#endif
