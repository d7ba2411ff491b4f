# SPDX-License-Identifier: GPL-2.0-only
# The unit tests of the tool, each linked with all of it but main(). The caller sets ROOT, O and LINUX.
# With TOOL_BUILD, the folder of a finished build, they take its objects and do without sanitizers.

CFLAGS := $(if $(TOOL_BUILD),,-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
include $(ROOT)/tools/gpiolcd/program.mk

$(O)/tests/%.o: MORE_FLAGS := $(TOOL_FLAGS) -I$(LINUX)/tools/testing/selftests -Wno-unused-function
$(patsubst $(ROOT)/%,$(O)/%.o,$(wildcard $(ROOT)/tests/unit/tool/*.c)): \
	$(wildcard $(ROOT)/tests/unit/tool/*.h)

UNDER_TEST := $(filter-out %/main.c.o,$(OBJECTS))

$(O)/unit-%: $(O)/tests/unit/tool/%.c.o $(UNDER_TEST)
	$(CC) $(CFLAGS) -o $@ $^ $(COVERAGE_LINK) $(LIBRARIES)

$(O)/quick-%: $(O)/tests/unit/tool/%.c.o $(UNDER_TEST:$(O)/%=$(TOOL_BUILD)/%)
	$(CC) $(CFLAGS) -o $@ $^ $(COVERAGE_LINK) $(LIBRARIES)
