# SPDX-License-Identifier: GPL-2.0-only
"""The unit tests, which run on the host under sanitizers."""

from functools import partial

from emulator.host.system import run

from ..support import passed_in, program


def unit(name):
    return passed_in(run(program(f"unit-{name}")))


def cases(everything):
    for name in ("models", "planner"):
        yield name, partial(unit, name)
