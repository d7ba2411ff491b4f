# SPDX-License-Identifier: GPL-2.0-only
#
# What this kernel offers. Stable backports make version numbers useless, so
# each feature is looked up in the kernel's own headers. compat.h acts on the
# results.

# $(call gpiolcd-feature,NAME,HEADER,PATTERN)
gpiolcd-feature = $(shell grep -qE '$(3)' -s $(srctree)/include/linux/$(2) && echo -DGPIOLCD_HAVE_$(1))

gpiolcd-features := \
	$(call gpiolcd-feature,HEX_HEADER,hex.h,hex_to_bin) \
	$(call gpiolcd-feature,GPIO_SET_ERROR,gpio/consumer.h,^int gpiod_set_value_cansleep) \
	$(call gpiolcd-feature,DEFIO_OPEN_COUNT,fb.h,int open_count) \
	$(call gpiolcd-feature,CUSTOM_FB_NUM,fb.h,custom_fb_num) \
	$(call gpiolcd-feature,I2C_PROBE_NEW,i2c.h,\*probe_new) \
	$(call gpiolcd-feature,SPI_GET_CSGPIOD,spi/spi.h,spi_get_csgpiod) \
	$(call gpiolcd-feature,PWM_MIGHT_SLEEP,pwm.h,pwm_apply_might_sleep) \
	$(call gpiolcd-feature,BACKLIGHT_CONTROLS_DEVICE,backlight.h,\*controls_device)

# charlcd has no public header, so charlcd/charlcd.h repeats its layout. The
# symbol version of charlcd_register() covers both structures. Where there is
# none, but the kernel's source is at hand, its members are compared with ours.
gpiolcd-charlcd-crc := $(if $(CONFIG_GENDWARFKSYMS),,$(filter-out 0x00000000,$(shell \
	awk '$$2 == "charlcd_register" { print $$1 }' $(objtree)/Module.symvers \
		$(KBUILD_EXTRA_SYMBOLS) 2>/dev/null)))
gpiolcd-charlcd-header := $(wildcard $(srctree)/drivers/auxdisplay/charlcd.h)

# $(call gpiolcd-types,HEADER): its enums and structures, less comments and spaces
gpiolcd-types = $(shell sed -nE '/^(enum|struct) charlcd[a-z_]* \{/,/^\};/p' $(1) | \
	sed 's,/\*.*\*/,,' | tr -d ' \t\n' | cksum)

ifneq ($(gpiolcd-charlcd-crc),)
ifneq ($(gpiolcd-charlcd-crc),0x6fd9cc4a)
gpiolcd-charlcd-mismatch := charlcd_register has symbol version $(gpiolcd-charlcd-crc)
endif
else ifneq ($(gpiolcd-charlcd-header),)
ifneq ($(call gpiolcd-types,$(gpiolcd-charlcd-header)),$(call gpiolcd-types,$(gpiolcd-src)/charlcd/charlcd.h))
gpiolcd-charlcd-mismatch := compare $(gpiolcd-charlcd-header)
endif
endif
