# SPDX-License-Identifier: GPL-2.0-only
"""The selftests that need no rig, run as Documentation/hardware.md tells an owner to."""

import re

import pytest

from emulator.host.kernels import ARM64

from ..harness import builds, kselftest
from ..harness.guest import by_name

TESTS = [test.function for test in kselftest.tests_in(builds.TESTS / "selftests/bound.c")]


@pytest.mark.parametrize("spec", ("gpiolcd-t6963c", "2004-i2c"))
def test_a_guest_passes_run_kselftest_sh_on(boot, spec):
    bundle = builds.guest_program("run_kselftest.sh", ARM64).parent
    run = boot(f"sh {bundle.name}/run_kselftest.sh", spec, by_name(bundle), packages=["coreutils"])
    assert re.search(r"a frame of noise takes \d+\.\d+ ms and [1-9]\d+ cycles", run.output)
    assert re.findall(r"^# ok \d+ \S+\.(\w+)$", run.output, re.M) == TESTS
    assert "\nok 1 selftests: gpiolcd: bound\n" in run.output
