# SPDX-License-Identifier: GPL-2.0-only
"""Each file of Documentation/ABI/sysfs-driver-gpiolcd: its mode, its default and its range."""

import re

import pytest

from emulator.host.system import ROOT

from ..harness.batch import Batch, runs

MODES = {"RO": "444", "WO": "200", "RW": "644"}
RANGES = {"heal_s": (0, 86400), "cpu_percent": (1, 100), "settle_ms": (0, 1000),
          "hold_ms": (0, 1000)}
DEFAULTS = {"heal_s": "30", "cpu_percent": "30", "settle_ms": "8", "hold_ms": "60", "failing": "0",
            "keep_at_halt": "0", "light_level": "0"}
# "own" lists the files that the driver core has not made.
BEFORE = """cd /sys/bus/platform/drivers/gpiolcd-*/gpiolcd-*/
own() { for file in *; do [ ! -f $file ] || echo $file; done |
    grep -vxE 'driver_override|modalias|uevent'; }"""


def documented_modes(kind):
    text = (ROOT / "Documentation/ABI/sysfs-driver-gpiolcd").read_text()
    modes = {}
    for entry in text.split("\n\n"):
        access, only_for = re.search(r"\((R[OW]|WO)\) (?:(\w+) displays:)?", entry).groups()
        if only_for in (None, kind):
            modes |= dict.fromkeys(re.findall(r"<node>/(\w+)", entry), MODES[access])
    return modes


class OnEitherKind:
    @runs("stat -c '%n %a' $(own)")
    def test_it_has_the_documented_files_and_only_root_writes_them(self, step):
        assert dict(map(str.split, step.output.splitlines())) == documented_modes(self.kind)

    @runs("grep . $(own | grep -vxE 'sync|redraw')")
    def test_each_file_begins_at_its_default(self, step):
        assert dict(line.split(":") for line in step.output.splitlines()) == DEFAULTS | self.own

    @pytest.mark.parametrize("low, high", [pytest.param(low, high, id=name, marks=runs(
        f"""before=$(cat {name})
        for value in {low} {low - 1} {high} {high + 1}; do
            if echo $value 2>/dev/null >{name}; then echo took; else echo kept; fi; cat {name}
        done; echo $before >{name}""")) for name, (low, high) in RANGES.items()])
    def test_a_setting_takes_only_its_range(self, step, low, high):
        assert step.output.split() == f"took {low} kept {low} took {high} kept {high}".split()


class TestOnCharacters(OnEitherKind):
    batch = Batch("2004", BEFORE)
    kind = "Character"
    own = {"rows": "4", "columns": "20", "rom": "a00", "own_light": "0", "switched_on": "1",
           "charset": "cp1252", "raw": "0", "charlcd": "1"}


class TestOnDots(OnEitherKind):
    batch = Batch("wg12864i", BEFORE)
    kind = "Graphic"
    own = {"background": "white"}
