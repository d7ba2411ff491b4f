# SPDX-License-Identifier: GPL-2.0-only
"""Boots a guest for a test, and judges what no test may do: harm the kernel or the module."""

import re
import tempfile
from pathlib import Path

from emulator.host import debian, machine
from emulator.host.system import run

from . import dots

# This only ends a hang. The slowest guest that it applies to takes a few minutes.
HANG_SECONDS = 3600
# For the benchmark, which prints the violations of other drivers and does not judge them
ANY_VIOLATIONS = object()

UNLOAD = """
for turn in drivers front_ends core bus; do
    for module in $(awk '/^gpiolcd_/ && $3 == 0 { print $1 }' /proc/modules); do rmmod $module; done
done
"""


class Run:
    """What came of a boot. The output has the command's errors in it too."""

    def __init__(self, outcome):
        self.outcome = outcome
        self.output = outcome.output.decode(errors="replace")
        self.log = outcome.log

    @property
    def glass(self):
        return self.outcome.report["glass"]

    @property
    def rows(self):
        return dots.rows_of(self.glass)

    @property
    def record(self):
        """For each change on the module's header, the levels of its pins: see rig.h."""
        return memoryview(self.outcome.record).cast("Q")

    @property
    def violations(self):
        """The count of each kind. Those after the rig's report, at shutdown, have no kind."""
        counts = dict(self.outcome.report.get("counts", {}))
        last = re.search(r"rig: at shutdown: .* violations (\d+)", self.log)
        if last and int(last[1]) > sum(counts.values()):
            counts["at shutdown"] = int(last[1]) - sum(counts.values())
        return counts

    def check_kernel(self):
        splat = machine.SPLAT.search(self.log)
        if self.outcome.splat:
            start = max(splat.start() - 300, 0) if splat else 0
            raise AssertionError(f"the kernel reported a fault:\n{self.log[start:][:5000]}")
        assert not re.findall("OF: ERROR.*", self.log)

    def check_status(self):
        if self.outcome.status:
            raise AssertionError(f"exit status {self.outcome.status}:\n{self.output[-2500:]}")

    def check_violations(self, expected):
        """expected has a count or a range of counts for each kind. No other may have been seen."""
        seen = self.violations
        for kind in {*seen, *expected}:
            counts = expected.get(kind, 0)
            assert seen.get(kind, 0) in (counts if isinstance(counts, range) else [counts]), (
                seen, self.outcome.report["violations"][:3])


def by_name(*paths):
    """For the files of boot()"""
    return {path.name: path for path in paths}


def boot_unjudged(command, overlay="", files=None, timeout=HANG_SECONDS, **options):
    with tempfile.TemporaryDirectory() as folder:
        paths = {}
        for name, content in (files or {}).items():
            if not isinstance(content, Path):
                data, content = content, Path(folder, name)
                content.write_bytes(data.encode() if isinstance(data, str) else data)
            paths[f"work/{name}"] = content
        return Run(machine.boot(machine.Guest(f"exec 2>&1\n{command}", overlay, files=paths,
                                              timeout=timeout, **options)))


def boot(command, overlay="", files=None, violations=None, **options):
    """Runs a shell command, which must succeed and leave the kernel unharmed. Returns a Run.

    files has a path, a string or bytes for each name, and they go where the command runs. The
    module must see no violation but those in violations. The options are those of machine.Guest.
    """
    done = boot_unjudged(command, overlay, files, **options)
    done.check_kernel()
    done.check_status()
    if violations is not ANY_VIOLATIONS:
        done.check_violations(violations or {})
    return done


def our_overlay(spec, folder):
    """Compiles one of ours, for a guest's option "instead"."""
    path = folder / f"{spec}.dtbo".replace("/", "-")
    machine.prepare_overlay(spec, "", path)
    return path


def other_overlay(source, folder):
    """Compiles a .dts file, for a guest's option "instead"."""
    debian.install("device-tree-compiler")
    run("dtc", "-q", "-@", "-o", folder / f"{source.stem}.dtbo", source)
    return folder / f"{source.stem}.dtbo"
