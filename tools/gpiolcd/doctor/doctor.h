/* SPDX-License-Identifier: GPL-2.0-only */
/* gpiolcd doctor. Nothing that it prints may name a person, a host or a serial number. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "gpiolcd.h"

struct block;
struct config;
struct hookup;
struct node;

/* doctor.c */
void diagnose(const struct config *config);

/* blank.c */
struct strings list_blank_causes(const struct config *config, const struct hookup *hookup);
void print_blank_causes(const struct config *config, const struct node *node);

/* board.c */
const struct lcd_listing *module_of_block(const struct block *block, const struct hookup *hookup,
					  bool *is_sure);
char *overlay_in_words(const struct overlay *overlay);

/* entries.c */
bool check_entries(const struct config *config, bool any_node);
void check_bare_cr(const struct config *config);
bool check_utf16(const struct config *config);
void check_tree_takes(const struct overlay *overlay);

/* pins.c */
void check_overlay_pins(const struct config *config, const struct overlay *overlay);
void check_node_pins(const struct config *config, const struct node *node);

/* system.c */
const char *kernel_log(void);
const char *headers_package(const char *release);
void check_kernel_modules(const struct lcd_listing *module);
void check_console(const struct config *config, const char *node);
const char *user_outside_video(void);
void check_video_group(void);

/* report.c */
void print_report(const struct config *config);

#endif
