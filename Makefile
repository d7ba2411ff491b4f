# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
PYTHON ?= python3

.PHONY: modules demo test test-all bench fuzz clean python

# ARCH and CROSS_COMPILE reach Kbuild as they do for any module.
modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules

demo: python
	tools/demo out

test: python
	$(PYTHON) -m tests

test-all: python
	$(PYTHON) -m tests --all

bench fuzz: python
	@$(PYTHON) -m tests.$@

python:
	@command -v $(PYTHON) >/dev/null || \
		$(if $(filter 0,$(shell id -u)),,sudo) sh -c 'apt-get update && apt-get install -y python3'

clean:
	$(RM) -r build out
	$(if $(wildcard drivers/modules.order),$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers clean)
