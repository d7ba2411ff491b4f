# SPDX-License-Identifier: GPL-2.0-only
# The emulator's programs. The caller sets ROOT and O, and for the guest CC and SYSROOT.

include $(ROOT)/tools/overlay/overlay.mk

EMULATOR := $(ROOT)/tools/emulator
MODELS := $(wildcard $(EMULATOR)/models/*.c)
EMULATOR_HEADERS := $(wildcard $(EMULATOR)/*/*.h) $(ROOT)/tools/gpiolcd/sysfs.h
CLIENT := $(EMULATOR)/guest/client.c $(EMULATOR)/models/chip.c $(ROOT)/tools/gpiolcd/sysfs.c

CFLAGS := -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Werror $(OVERLAY_FLAGS) \
	  $(addprefix -I$(EMULATOR)/,models rig guest) -I$(ROOT)/tools/gpiolcd
ifdef SYSROOT
CFLAGS += -static -I$(SYSROOT)/usr/include -L$(wildcard $(SYSROOT)/usr/lib/*-linux-*)
endif
LINK = $(CC) $(CFLAGS) -o $@ $(filter %.c %.S %.o,$^) $(LDLIBS) -lfdt

$(O)/prepare: $(EMULATOR)/prepare.c $(MODELS) $(OVERLAY_DEPS) $(EMULATOR_HEADERS)
	$(LINK)

$(O)/rigctl: $(addprefix $(EMULATOR)/guest/,rigctl.c report.c) $(CLIENT) \
	     $(OVERLAY_DEPS) $(EMULATOR_HEADERS)
	$(LINK)
