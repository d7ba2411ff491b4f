# SPDX-License-Identifier: GPL-2.0-only
# The tests' programs. The caller sets what the emulator's need, and LINUX for the guest's.

include $(ROOT)/tools/emulator/programs.mk

TESTS := $(ROOT)/tests
GUEST_SUPPORT := $(TESTS)/selftests/display.c $(CLIENT) $(wildcard $(TESTS)/selftests/*.h) \
		 $(OVERLAY_DEPS) $(EMULATOR_HEADERS)

CFLAGS += -I$(TESTS)/selftests -I$(LINUX)/tools/testing/selftests -Wno-unused-function \
	  -Wno-pointer-to-int-cast

$(O)/%: $(TESTS)/selftests/%.c $(GUEST_SUPPORT)
	$(LINK)

$(O)/workloads: $(TESTS)/bench/workloads.c $(GUEST_SUPPORT)
	$(LINK)

$(O)/replay: $(TESTS)/system/replay.c $(EMULATOR)/guest/report.c $(MODELS) $(EMULATOR_HEADERS)
	$(LINK)

# The drivers' pure functions build on the host, against stand-ins for the kernel's headers.
PURE := $(addprefix $(ROOT)/drivers/,fb/plan_pages.c fb/plan_rows.c charlcd/font.c \
	charlcd/decode.c charlcd/render.c charlcd/rom.c charlcd/screen.c charlcd/unicode.c)
STAND_INS := $(addprefix $(O)/include/,compat.h asm/byteorder.h $(addprefix linux/, \
	bitops.h bits.h ctype.h export.h kernel.h string.h))
PURE_FLAGS := -include $(TESTS)/unit/kernel.h -I$(O)/include -I$(ROOT)/drivers \
	      -fshort-wchar -g -fsanitize=address,undefined -fno-sanitize-recover=all

$(STAND_INS):
	@mkdir -p $(@D)
	@touch $@

$(O)/unit-%: CFLAGS += $(PURE_FLAGS)
$(O)/unit-%: $(TESTS)/unit/%.c $(PURE) $(MODELS) $(STAND_INS) $(EMULATOR_HEADERS)
	$(LINK)

$(O)/fuzz-%: CC := clang
$(O)/fuzz-%: CFLAGS += $(PURE_FLAGS) -fsanitize=fuzzer -I$(O) -Wno-unused-command-line-argument
$(O)/fuzz-%: $(TESTS)/fuzz/%.c $(PURE) $(STAND_INS) $(OVERLAY_DEPS)
	$(LINK)
