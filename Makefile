# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
PYTHON ?= python3
PREFIX ?= /usr/local
UDEV_DIR ?= /etc/udev/rules.d

.PHONY: all modules tool install install-tool deb demo test test-all bench fuzz lint clean python

all: modules

# ARCH and CROSS_COMPILE reach Kbuild as they do for any module.
modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules

tool:
	$(MAKE) -f tools/gpiolcd/program.mk ROOT=$(CURDIR) O=$(CURDIR)/build $(CURDIR)/build/gpiolcd

install-tool: tool
	install -Dm755 build/gpiolcd $(DESTDIR)$(PREFIX)/bin/gpiolcd
	install -Dm644 tools/gpiolcd/gpiolcd.1 $(DESTDIR)$(PREFIX)/share/man/man1/gpiolcd.1
	install -Dm644 -t $(DESTDIR)$(PREFIX)/lib/gpiolcd/overlays build/*.dtbo
	install -m755 packaging/firmware-overlays $(DESTDIR)$(PREFIX)/lib/gpiolcd
	install -Dm644 -t $(DESTDIR)$(UDEV_DIR) packaging/60-gpiolcd.rules

install: modules install-tool
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers INSTALL_MOD_PATH=$(DESTDIR) modules_install
	$(if $(DESTDIR),,depmod -a && $(PREFIX)/lib/gpiolcd/firmware-overlays install)

deb:
	packaging/build-deb build/deb

demo: python
	tools/demo out

test: python
	$(PYTHON) -m tests

test-all: python
	$(PYTHON) -m tests --all

bench fuzz lint: python
	@$(PYTHON) -m tests.$@

python:
	@command -v $(PYTHON) >/dev/null || \
		$(if $(filter 0,$(shell id -u)),,sudo) sh -c 'apt-get update && apt-get install -y python3'

clean:
	$(RM) -r build out
	$(if $(wildcard drivers/modules.order),$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers clean)
