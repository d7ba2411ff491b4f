# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' shutdown hooks. The rig logs its sockets when its own hook runs, after theirs."""

import re
from functools import partial

from emulator.host.vcd import PINS

from ..support import boot


def last_state(spec, command):
    log = boot(command, spec).log
    found = re.search(r"rig: at shutdown: on (\d) clock (\d+) violations (\d+) pins (\w+) \[(.*)\]",
                      log)
    assert found, log[-1000:]
    high = {name for bit, name in enumerate(PINS) if int(found[4], 16) >> bit & 1}
    return *map(int, found.group(1, 2, 3)), high - {"BL", "VDD", "MARK"}, found[5].strip()


def graphic(spec, parked):
    state = last_state(spec, "head -c 4000 /dev/urandom >/dev/fb0")
    assert state == (0, 0, 0, parked, ""), state


def character():
    state = last_state("wp1602d,bus8", "echo hello >/dev/lcd")
    assert state == (1, 0, 0, {"RES"}, "Power off."), state


def cases(everything):
    for spec, parked in (("wg12232a", {"RES"}), ("pg12232", {"CS1", "CS2", "RES"}),
                         ("wg12864i", {"RES"}), ("wg24064b", {"CS1", "RES"})):
        yield spec, partial(graphic, spec, parked)
    yield "wp1602d", character
