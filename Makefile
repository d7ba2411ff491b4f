# SPDX-License-Identifier: GPL-2.0-only
# A comment that starts with two hashes is a line of "make help".

KDIR ?= /lib/modules/$(shell uname -r)/build
# Debian's own, which is the one that sees Debian's packages
PYTHON ?= /usr/bin/python3
PREFIX ?= /usr/local
UDEV_DIR ?= /etc/udev/rules.d
SYSTEMD_DIR ?= $(PREFIX)/lib/systemd/system

KERNEL_HOOK := /etc/kernel/postinst.d/zzz-gpiolcd
APT_HOOK := /etc/apt/apt.conf.d/80gpiolcd
STATUS_SCRIPT := /etc/gpiolcd/status
COMPLETION := $(PREFIX)/share/bash-completion/completions/gpiolcd
FIRMWARE_OVERLAYS := $(PREFIX)/lib/gpiolcd/firmware-overlays

# A tool for another machine is built apart from this one's, and with that machine's compiler.
TOOL_DIR := $(CURDIR)/build$(if $(CROSS_COMPILE),/$(notdir $(CROSS_COMPILE:-=)))
TOOL_VARIABLES := $(if $(CROSS_COMPILE),CC=$(CROSS_COMPILE)gcc PKG_CONFIG=$(CROSS_COMPILE)pkg-config)

.PHONY: all help setup headers modules tool install install-tool uninstall deb demo manual check \
	test test-full test-all list-tests coverage bench fuzz lint clean python pytest

all: modules

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 14

setup: ## on a Pi: build and install the packages, and run "gpiolcd setup $(ARGS)"
	@packaging/setup $(ARGS)

headers:
	@test -e $(KDIR)/Makefile || { echo "There are no kernel headers in $(KDIR). Run:"; \
		echo "  sudo apt install $$(packaging/headers-packages "$$(uname -r)" | head -n 1)"; \
		echo "or set KDIR. 'make demo' and 'make test' need none."; exit 1; } >&2

modules: headers ## the kernel modules, for KDIR; takes ARCH and CROSS_COMPILE
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules

tool: ## the gpiolcd program and the overlays, in build/
	$(MAKE) -f tools/gpiolcd/program.mk ROOT=$(CURDIR) O=$(TOOL_DIR) $(TOOL_VARIABLES)

install-tool: tool ## install all but the modules, under PREFIX
	install -Dm755 $(TOOL_DIR)/gpiolcd $(DESTDIR)$(PREFIX)/bin/gpiolcd
	install -Dm644 tools/gpiolcd/gpiolcd.1 $(DESTDIR)$(PREFIX)/share/man/man1/gpiolcd.1
	install -Dm644 packaging/completion.bash $(DESTDIR)$(COMPLETION)
	install -Dm644 -t $(DESTDIR)$(PREFIX)/lib/gpiolcd/overlays $(TOOL_DIR)/*.dtbo
	install -m755 packaging/firmware-overlays $(DESTDIR)$(FIRMWARE_OVERLAYS)
	install -Dm644 -t $(DESTDIR)$(UDEV_DIR) packaging/*.rules
	install -Dm644 -t $(DESTDIR)$(SYSTEMD_DIR) packaging/*.service
	install -Dm644 packaging/apt-hook $(DESTDIR)$(APT_HOOK)
	install -Dm755 packaging/kernel-hook $(DESTDIR)$(KERNEL_HOOK)
	sed -i 's|@PREFIX@|$(PREFIX)|' $(DESTDIR)$(KERNEL_HOOK)
	test -e $(DESTDIR)$(STATUS_SCRIPT) || install -Dm755 packaging/status $(DESTDIR)$(STATUS_SCRIPT)

install: modules install-tool ## install everything, without DKMS
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers INSTALL_MOD_PATH=$(DESTDIR) modules_install
	$(if $(DESTDIR),,depmod -a && { $(FIRMWARE_OVERLAYS) install || [ $$? = 3 ]; })

uninstall: ## undo install; a status script that you have edited stays
	test ! -x $(DESTDIR)$(FIRMWARE_OVERLAYS) || DESTDIR=$(DESTDIR) $(DESTDIR)$(FIRMWARE_OVERLAYS) remove
	! cmp -s packaging/status $(DESTDIR)$(STATUS_SCRIPT) || $(RM) $(DESTDIR)$(STATUS_SCRIPT)
	$(RM) -r $(addprefix $(DESTDIR),$(PREFIX)/bin/gpiolcd $(PREFIX)/share/man/man1/gpiolcd.1 \
		$(PREFIX)/lib/gpiolcd $(KERNEL_HOOK) $(APT_HOOK) $(COMPLETION) /var/lib/gpiolcd \
		$(patsubst packaging/%,$(UDEV_DIR)/%,$(wildcard packaging/*.rules)) \
		$(patsubst packaging/%,$(SYSTEMD_DIR)/%,$(wildcard packaging/*.service)) \
		/etc/systemd/system/multi-user.target.wants/gpiolcd-status.service \
		/lib/modules/*/updates/gpiolcd_*.ko* /lib/modules/*/extra/gpiolcd_*.ko*)
	$(if $(DESTDIR),,depmod -a)

deb: ## the Debian packages, in build/deb; installs what their build needs
	packaging/build-deb build/deb

demo: python ## draw on emulated modules, into out/
	tools/demo out

manual: tool ## remake the manual's tables and drawings from the catalogue
	tools/make-manual $(TOOL_DIR)/gpiolcd Documentation

# T=WORD runs only the tests that have that word in their name. ARGS goes to pytest.
PYTEST = $(PYTHON) -m pytest -n auto --words="$$T"

check: pytest ## the tests that need no emulator
	@$(PYTEST) -m host --no-sanitizers $(ARGS)

test: pytest ## those, and the main job on every controller; T=WORD finds any of test-full's
	@$(PYTEST) $(if $(T),,-m 'host or smoke') $(ARGS)

test-full: pytest ## those, and all the others on two kernels that it builds
	@$(PYTEST) $(ARGS)

test-all: pytest ## those, and the slow ones, on every kernel
	@$(PYTEST) -m '' $(ARGS)

list-tests: pytest ## the names of all the tests
	@$(PYTEST) -m '' --collect-only -q $(ARGS)

coverage: pytest ## the lines of the drivers and the tool that no test runs, in build/coverage
	GPIOLCD_COVERAGE=1 $(PYTHON) -m tests.coverage $(T)

lint: pytest ## the linters and the type checkers
	@$(PYTEST) tests/lint.py $(ARGS)

bench: ## the benchmark
fuzz: ## the fuzzers, for a minute each
bench fuzz: python
	@$(PYTHON) -m tests.$@

python:
	@command -v $(PYTHON) >/dev/null || \
		{ packaging/patient-apt update && packaging/patient-apt install -y python3; }

pytest:
	@$(PYTHON) -c 'import pytest, xdist' 2>/dev/null || { packaging/patient-apt update && \
		packaging/patient-apt install -y --no-install-recommends python3-pytest python3-pytest-xdist; }

clean: ## remove what has been built here
	$(RM) -r build out
	$(if $(wildcard drivers/modules.order),$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers clean)
