# SPDX-License-Identifier: GPL-2.0-only
# The unit tests of the tool, each linked with all of it but main().
# The caller sets ROOT, O, LINUX, and UNITS to their sources.
# With TOOL_BUILD, the folder of a finished build, they take its objects and do without sanitizers.

CFLAGS := $(if $(TOOL_BUILD),,-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
include $(ROOT)/tools/gpiolcd/program.mk

HARNESS := $(ROOT)/tests/harness
UNDER_TEST := $(patsubst $(O)/%,$(or $(TOOL_BUILD),$(O))/%,$(filter-out %/main.c.o,$(OBJECTS)))
.SECONDARY:

vpath %.c $(dir $(UNITS))

$(O)/unit-%.o: %.c $(wildcard $(addsuffix *.h,$(HARNESS)/ $(dir $(UNITS)))) $(KERNEL_DEPS) \
	       $(wildcard $(HERE)/*.h $(HERE)/*/*.h $(LIB)/*.h)
	$(CC) $(ALL_FLAGS) $(TOOL_FLAGS) $(COVERAGE_FLAGS) -I$(HARNESS) \
		-I$(LINUX)/tools/testing/selftests -Wno-unused-function -c -o $@ $<

$(O)/unit-%: $(O)/unit-%.o $(UNDER_TEST)
	$(CC) $(CFLAGS) -o $@ $^ $(COVERAGE_LINK) $(LIBRARIES)

$(O)/tool-units $(O)/quick-tool-units: $(patsubst %.c,$(O)/unit-%,$(notdir $(UNITS)))
	@touch $@
