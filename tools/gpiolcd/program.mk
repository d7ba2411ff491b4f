# SPDX-License-Identifier: GPL-2.0-only
# The caller sets ROOT and O. With SYSROOT, the tool is linked statically against that.

include $(ROOT)/tools/overlay/overlay.mk

CFLAGS ?= -O2 -g
ifdef SYSROOT
LIBRARIES := -static -I$(SYSROOT)/usr/include -L$(wildcard $(SYSROOT)/usr/lib/*-linux-*) -lz -lm
GPIOD_HEADER := $(SYSROOT)/usr/include/gpiod.h
else
GPIOD_HEADER := $(shell pkg-config --variable=includedir libgpiod)/gpiod.h
endif
GPIOD := $(if $(shell grep -l gpiod_chip_request_lines $(GPIOD_HEADER)),2,1)

HERE := $(ROOT)/tools/gpiolcd
SOURCES := $(filter-out $(HERE)/gpiod%,$(wildcard $(HERE)/*.c)) $(HERE)/gpiod$(GPIOD).c

$(O)/gpiolcd: $(SOURCES) $(wildcard $(HERE)/*.h) $(OVERLAY_DEPS)
	$(CC) -std=gnu11 -D_GNU_SOURCE -Wall $(CPPFLAGS) $(CFLAGS) $(OVERLAY_FLAGS) $(LDFLAGS) -o $@ \
		$(SOURCES) $(OVERLAY_SOURCES) -lfdt -lgpiod -lpng $(LIBRARIES)
