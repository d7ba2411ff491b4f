# SPDX-License-Identifier: GPL-2.0-only
"""Collects the kselftests. Each file gets a guest of its own on each kernel."""

import shlex
from collections import namedtuple

import pytest

from emulator.host.kernels import KERNELS

from . import builds, guest, kselftest

# bound.c needs no rig, and selftests/test_bundle.py runs it. memory.c needs the debug kernel.
SUITES = [path.stem for path in builds.C_TESTS
          if path.parent.name == "selftests" and path.stem not in ("bound", "memory")]
# The other suites count on a writer that is never held up for milliseconds.
SUITES_ON_DEBUG = ("memory", "faults", "strobes", "graphics", "text", "node", "wirings", "timing")

# rounds is how often lifetime.c repeats each removal.
Setting = namedtuple("Setting", "name kernel suites is_slow rounds clock_hz",
                     defaults=(6, 1_000_000_000))
SETTINGS = (
    Setting("on debug", "debug", ["lifetime"], False, rounds=3),
    Setting("on 6.12", "6.12", SUITES, False),
    Setting("on debug, 56 rounds", "debug", ["lifetime"], True, rounds=56),
    Setting("on debug", "debug", SUITES_ON_DEBUG, True),
    Setting("at 19.2 MHz", "6.12", ["wirings"], True, clock_hz=19_200_000),
    *(Setting(f"on {name}", name, SUITES, True) for name in ("6.1", "newest", "arm32", "16k")),
)

# A task that asks for it gets no memory, and the kernel does not print a trace each time.
FAULT_INJECTION = """
for kind in failslab fail_page_alloc; do echo 0 >/sys/kernel/debug/$kind/verbose; done
for setting in ignore-gfp-wait=N task-filter=Y times=-1 probability=100; do
    echo ${setting#*=} >/sys/kernel/debug/failslab/${setting%=*}
done
"""
# kmemleak ignores what is younger than 5 s, and wants to see a leak twice.
FIND_LEAKS = """
sleep 6; leaks=/sys/kernel/debug/kmemleak
echo scan >$leaks && echo scan >$leaks && if grep . $leaks; then exit 1; fi
"""
# The debug kernel's clock is the host's, and there this test would sleep for most of an hour.
# timing.c heals the same faults on that kernel, without the wait.
SLEEPER = "any_fault_is_mended_within_a_minute_by_default"
# This only ends a hang. lifetime.c's 56 rounds take 40 minutes on a busy machine.
HANG_SECONDS = 3 * 3600


class SelftestFile(pytest.File):
    SOURCES = [builds.TESTS / f"selftests/{suite}.c" for suite in {*SUITES, *SUITES_ON_DEBUG}]

    def collect(self):
        for setting in SETTINGS:
            if self.path.stem in setting.suites:
                yield Guest.from_parent(self, name=setting.name, setting=setting)


class Guest(kselftest.Program, pytest.Collector):
    """One file's tests in one setting"""

    def __init__(self, *, setting, **arguments):
        super().__init__(**arguments)
        self.setting = setting
        self.kernel = KERNELS[setting.kernel]
        self.suite = self.path.stem

    def collect(self):
        if self.setting.is_slow:
            self.add_marker("slow")
        for test in kselftest.tests_in(self.path):
            if test.function != SLEEPER or self.kernel.name != "debug":
                yield kselftest.Item.from_parent(self, name=test.name, test=test, keywords=[
                    f"guest: {self.suite}{part} {self.name}" for part in ("", f".{test.function}")])

    def execute(self, flags):
        files = [builds.selftest(self.suite, self.kernel.arch)]
        command = "set -e\n"
        if self.suite == "timing":
            files.append(builds.virtual_clock_bus(self.kernel))
            command += "insmod gpiolcd_bus.ko\n"
            if self.kernel.name == "debug":
                command += "export STRIDE=7\n"
        if self.suite == "memory":
            command += FAULT_INJECTION
        command += f"ROUNDS={self.setting.rounds} ./{self.suite} {shlex.join(flags)}{guest.UNLOAD}"
        if self.kernel.name == "debug":
            command += FIND_LEAKS

        done = guest.boot_unjudged(command, files=guest.by_name(*files), kernel=self.kernel,
                                   packages=["kbd"] if self.suite == "graphics" else [],
                                   clock_hz=self.setting.clock_hz, timeout=HANG_SECONDS)
        done.check_kernel()

        def check():
            done.check_status()
            done.check_violations({})

        return done.output, check
