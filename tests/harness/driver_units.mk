# SPDX-License-Identifier: GPL-2.0-only
# The unit tests of the drivers and the models, and the fuzzers. They run on the host.
# The caller sets ROOT, O, LINUX, and UNITS to the unit tests' sources.

include $(ROOT)/tools/emulator/programs.mk

TESTS := $(ROOT)/tests
PURE := $(wildcard $(addprefix $(ROOT)/drivers/,fb/*/*.c text/*/*.c))

CFLAGS += $(KERNEL_FLAGS) -I$(TESTS)/harness -I$(LINUX)/tools/testing/selftests -fshort-wchar \
	  -Wno-unused-function -g1 -fsanitize=address,undefined -fno-sanitize-recover=all

# The unit tests share their objects.
UNIT_OBJECTS := $(patsubst $(ROOT)/%,$(O)/%.o,$(PURE) $(MODELS))
.SECONDARY: $(UNIT_OBJECTS)

$(O)/%.o: $(ROOT)/% $(KERNEL_DEPS) $(wildcard $(EMULATOR)/models/*.h $(LIB)/*.h)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(COVERAGE_FLAGS) -c -o $@ $<

vpath %.c $(dir $(UNITS))

$(O)/unit-%: %.c $(UNIT_OBJECTS) $(TESTS)/harness/unit.h
	$(LINK) $(COVERAGE_LINK)

$(O)/driver-units: $(patsubst %.c,$(O)/unit-%,$(notdir $(UNITS)))
	@touch $@

$(O)/fuzz-%: CC := clang
$(O)/fuzz-%: CFLAGS += -fsanitize=fuzzer -I$(O) -Wno-unused-command-line-argument
$(O)/fuzz-%: $(TESTS)/fuzz/%.c $(PURE) $(KERNEL_DEPS) $(LIB_DEPS) $(wildcard $(TESTS)/fuzz/*.h)
	$(LINK)

# The kernel's own charlcd, less the headers that have stand-ins
$(O)/charlcd.c: $(LINUX)/drivers/auxdisplay/charlcd.c
	sed '/^#include </d' $< >$@

$(O)/fuzz-dev_lcd: CFLAGS += -include $(TESTS)/fuzz/misc_device.h -DGPIOLCD_HAVE_CHARLCD \
	-I$(LINUX)/drivers/auxdisplay -Wno-unused-variable
$(O)/fuzz-dev_lcd: $(O)/charlcd.c $(ROOT)/drivers/charlcd/adapter.c
