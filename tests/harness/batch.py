# SPDX-License-Identifier: GPL-2.0-only
"""Short tests that share a boot.

A class has a Batch as its attribute "batch". Each of its tests gives a shell command, in the marker
"runs" or in a parameter called "command". The commands of the tests that were chosen run one after
another in one guest, and each test gets the Step of its own from the fixture "step".
"""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field

import pytest

from . import dots

runs = pytest.mark.runs

# Prints a character display's rows on one line, each with a "|" for its trailing spaces.
PRINT_ROWS = "sed 's/ *$//' /dev/gpiolcd/* | tr '\\n' '|'; echo"

# What the device holds has the characters for which the glass has only shapes.
REPORT = """echo "<status $?>"
rigctl report || echo {}
[ -e /dev/fb0 ] || cat /dev/gpiolcd/* 2>/dev/null
echo '<end>'
killall -q gpiolcd 2>/dev/null; wait 2>/dev/null"""


@dataclass
class Step:
    status: int
    output: str
    report: dict
    # A character display's rows as its device holds them, less their trailing spaces
    text: list

    @property
    def rows(self):
        return dots.rows_of(self.report["glass"])


@dataclass
class Batch:
    overlay: str
    before_all: str = ""
    before_each: str = ""
    # It is called only if the batch runs, and returns the files for boot().
    files: Callable = dict
    # Any other options of boot()
    options: dict = field(default_factory=dict)

    def run(self, boot, commands):
        commands = list(commands)
        script = "".join(f"\n{self.before_each}\necho '<begin>'\n{command}\n{REPORT}"
                         for command in commands)
        done = boot(f"{self.before_all}{script}\ntrue", self.overlay, self.files(),
                    **self.options)
        found = re.findall(r"<begin>\n(.*?)<status (\d+)>\n(.*?)\n(.*?)<end>", done.output, re.S)
        assert len(found) == len(commands), done.output[-2000:]
        return [Step(int(status), output, json.loads(report),
                     [row.rstrip(" ") for row in text.splitlines()])
                for output, status, report, text in found]


def command_of(item):
    marker = item.get_closest_marker("runs")
    return marker.args[0] if marker else item.callspec.params["command"]
