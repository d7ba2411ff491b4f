# SPDX-License-Identifier: GPL-2.0-only
"""A guest that is dressed up as a Pi 4. The script as-a-pi has the shell functions that it gets."""

import re

from .builds import HARNESS
from .guest import Run

STOCK_CONFIG = "dtparam=audio=on\n"
LAST_MARK = "# End of gpiolcd setup"
# The record of a module that has only been plugged in, and has seen a MARK
UNTOUCHED_RECORD = 4


class PiRun(Run):
    """Beside what any Run has: the status of the last command, and config.txt after it"""

    def __init__(self, outcome, config_before):
        super().__init__(outcome)
        self.output, status, config = re.fullmatch(r"(.*)<status (\d+)>\n(.*)", self.output,
                                                   re.S).groups()
        self.status = int(status)
        # The output on one line, as the tool wraps its sentences
        self.talk = " ".join(self.output.split())
        # The unit tests look at the checksums in the last mark.
        self.config = re.sub(f"{LAST_MARK}.*", LAST_MARK, config)
        self.config_before = config_before

    def assert_says(self, *patterns):
        """Each pattern must be in the talk, and in this order."""
        at = 0
        for pattern in patterns:
            found = re.compile(pattern).search(self.talk, at)
            assert found, f"{pattern!r} is missing after: {self.talk[max(at - 80, 0):]}"
            at = found.end()

    def assert_nothing_changed(self):
        assert self.config == self.config_before
        assert len(self.record) <= UNTOUCHED_RECORD, "a pin has moved"


class Pi:
    def __init__(self, boot):
        self.boot = boot

    def run(self, command, *, wired=None, booted_with=None, config=STOCK_CONFIG, files=None,
            **options):
        """Runs a command in /boot/firmware.

        The module is either only wired, or the Pi was booted with its overlay and has its driver.
        """
        script = (f". ./as-a-pi; cat /work/config.before >config.txt\n{command}\n"
                  'echo "<status $?>"; cat config.txt')
        files = {"as-a-pi": HARNESS / "as-a-pi", "config.before": config, **(files or {})}
        done = self.boot(script, wired or booted_with, files, instead=[] if wired else None,
                         **options)
        return PiRun(done.outcome, config)


def typing(*answers):
    """The start of a pipeline that answers questions"""
    return "printf '%s\\n' " + " ".join(f"'{answer}'" for answer in answers) + " |"
