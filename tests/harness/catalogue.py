# SPDX-License-Identifier: GPL-2.0-only
"""The modules and overlays that there are, for tests that go through all of them."""

import functools
import re
from collections import namedtuple

from emulator.host import build
from emulator.host.system import ROOT, run

Module = namedtuple("Module", "name size controller line")
OVERLAYS = sorted(path.stem for path in (ROOT / "dt-bindings/overlays").glob("*.dts"))


@functools.cache
def modules():
    """The rows of the tool's catalogue. A line is what follows dtoverlay= in config.txt."""
    rows = re.findall(r"^\| `(\S+)` \|.*\| (\d+x\d+) \| (\w+) \| `(\S+)` \|$",
                      run(build.tool(), "modules", "--markdown"), re.M)
    assert rows
    return [Module(*row) for row in rows]


def controllers_in(text):
    """The controller of each module or overlay that some text names"""
    words = set(re.findall(r"[\w-]+", text))
    return {module.controller for module in modules() if {module.name, module.line} & words}


def parameters_of(overlay):
    blob = build.emulator_program("prepare").parent / f"{overlay}.dtbo"
    return run("fdtget", "-p", blob, "/__overrides__").split()
