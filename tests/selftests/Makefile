# SPDX-License-Identifier: GPL-2.0-only
# LINUX is the source of Linux 6.12 or later; only its tools/testing/selftests is used.
# "make bundle" leaves a folder with run_kselftest.sh: see Documentation/hardware.md.

ifndef LINUX
$(error Set LINUX to a kernel source tree)
endif

HERE := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))
ROOT ?= $(abspath $(HERE)/../..)
O ?= $(ROOT)/build/selftests
OUTPUT := $(O)
KSELFTEST := $(LINUX)/tools/testing/selftests

.DEFAULT_GOAL := all
include $(ROOT)/tools/emulator/programs.mk

# The others need the emulator's rig. They are built by the target $(O)/selftests.
TEST_GEN_PROGS := bound
OVERRIDE_TARGETS := 1
include $(KSELFTEST)/lib.mk

# lib.mk defines _GNU_SOURCE in a way of its own, and the harness has warnings.
CFLAGS := $(filter-out -D_GNU_SOURCE=,$(CFLAGS)) -I$(HERE) -I$(KSELFTEST) -Wno-unused-function \
	  -Wno-unused-const-variable -Wno-pointer-to-int-cast

HEADERS := $(wildcard $(HERE)/*.h) $(filter %.h,$(EMULATOR_DEPS))
RIG_OBJECTS := $(patsubst $(ROOT)/%,$(O)/%.o,$(HERE)/display.c $(CLIENT) $(LIB_SOURCES))
RIG_SUPPORT := $(RIG_OBJECTS) $(HEADERS)
RIG_PROGRAMS := $(filter-out bound display,$(basename $(notdir $(wildcard $(HERE)/*.c))))

$(RIG_OBJECTS): $(O)/%.o: $(ROOT)/% $(HEADERS) $(DTBOS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(O)/bound: $(HERE)/bound.c $(LIB)/sysfs.c
	@mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $^

$(O)/counter $(O)/cpu_time: $(O)/%: $(HERE)/../bench/%.c
	$(CC) $(CFLAGS) -static -o $@ $^

$(O)/workloads: $(HERE)/../bench/workloads.c $(RIG_SUPPORT)
	$(LINK)

# As in the kernel, the conversion may use no vector registers.
$(O)/conversion: $(HERE)/../bench/conversion.c $(wildcard $(ROOT)/drivers/fb/convert/*.c) $(KERNEL_DEPS)
	$(CC) $(CFLAGS) $(KERNEL_FLAGS) -fno-strict-aliasing -fno-tree-vectorize -o $@ \
		$(filter %.c,$^)

$(O)/%: $(HERE)/%.c $(RIG_SUPPORT)
	$(LINK)

$(O)/selftests: $(addprefix $(O)/,$(RIG_PROGRAMS))
	@touch $@

.PHONY: bundle
bundle: $(O)/run_kselftest.sh

$(O)/run_kselftest.sh: $(TEST_GEN_PROGS) $(HERE)/settings
	install -Dt $(O)/gpiolcd $^
	cp -r $(KSELFTEST)/kselftest $(KSELFTEST)/run_kselftest.sh $(O)
	printf 'gpiolcd:%s\n' $(notdir $(TEST_GEN_PROGS)) >$(O)/kselftest-list.txt
