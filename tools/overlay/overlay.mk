# SPDX-License-Identifier: GPL-2.0-only
# Compiles the overlays into $(O), and gives a program what it needs to use them.
# The including makefile sets ROOT and O.

OVERLAY_DIR := $(ROOT)/dt-bindings/overlays
OVERLAYS := $(sort $(basename $(notdir $(wildcard $(OVERLAY_DIR)/*.dts))))
DTBOS := $(OVERLAYS:%=$(O)/%.dtbo)

OVERLAY_SOURCES := $(addprefix $(ROOT)/tools/overlay/,overlay.c panels.c tree.c blobs.S)
OVERLAY_DEPS := $(OVERLAY_SOURCES) $(wildcard $(ROOT)/tools/overlay/*.h) $(DTBOS)
OVERLAY_FLAGS := -I$(ROOT)/tools/overlay -Wa,-I$(O) -DOVERLAYS='$(OVERLAYS)'

vpath %.dts $(OVERLAY_DIR)

$(O)/%.dtbo: %.dts $(wildcard $(OVERLAY_DIR)/*.dtsi)
	@mkdir -p $(O)
	$(CC) -E -P -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	dtc -@ -Wno-unit_address_vs_reg -O dtb -o $@ $@.dts
	@rm $@.dts
