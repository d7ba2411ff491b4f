# SPDX-License-Identifier: GPL-2.0-only
"""Collects the C unit tests, which run on the host under sanitizers."""

import os
import subprocess

import pytest

from . import builds, kselftest


class UnitFile(kselftest.Program, pytest.File):
    SOURCES = [*builds.DRIVER_UNITS, *builds.TOOL_UNITS]

    def collect(self):
        self.add_marker("host")
        for test in kselftest.tests_in(self.path):
            yield kselftest.Item.from_parent(self, name=test.name, test=test,
                                             keywords=[f"units: {self.path.stem}.{test.function}"])

    def execute(self, flags):
        program = builds.unit_test(self.path, not self.config.getoption("no_sanitizers"))
        # The tool leaves its memory to the end of the program.
        options = "detect_leaks=0:malloc_context_size=0" if self.path in builds.TOOL_UNITS else ""
        done = subprocess.run([program, *flags], env={**os.environ, "ASAN_OPTIONS": options},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace")

        def check():
            assert done.returncode == 0, done.stdout[-2500:]

        return done.stdout, check
