# SPDX-License-Identifier: GPL-2.0-only
"""What makes a boot, a run of pytest and .ci/run fail. Every other test relies on these."""

import subprocess
import sys
from dataclasses import replace

import pytest

from emulator.host import machine
from emulator.host.system import ROOT

from . import guest
from .tables import named_cases

pytestmark = pytest.mark.host

CLEAN = machine.Outcome(0, b"", b"", "", False, {}, {"counts": {}, "violations": []}, b"")
BUSY_TWICE = {"report": {"counts": {"write while busy": 2}, "violations": []}}


@pytest.fixture
def boot_with(monkeypatch):
    """Runs guest.boot() on a guest that ends as CLEAN does, but for some changes."""
    def boot(changes, violations):
        monkeypatch.setattr(machine, "boot", lambda _: replace(CLEAN, **changes))
        return guest.boot("true", violations=violations)
    return boot


@named_cases("changes, violations", {
    "an exit status": ({"status": 1}, None),
    "a splat": ({"splat": True, "log": "BUG: here"}, None),
    "an error in the device tree": ({"log": "OF: ERROR: memory leak"}, None),
    "a violation": (BUSY_TWICE, None),
    "one at shutdown": ({"log": "rig: at shutdown: on 0 violations 1"}, None),
    "more than were expected": (BUSY_TWICE, {"write while busy": 1}),
    "fewer than were expected": (BUSY_TWICE, {"write while busy": range(3, 9)}),
    "none where one was expected": ({}, {"write while busy": 1}),
})
def test_a_boot_fails_on(boot_with, changes, violations):
    with pytest.raises(AssertionError):
        boot_with(changes, violations)


@pytest.mark.parametrize("count", (2, range(1, 3)))
def test_a_boot_passes_with_just_the_violations_that_were_expected(boot_with, count):
    assert boot_with(BUSY_TWICE, {"write while busy": count}).violations == {"write while busy": 2}


def run_pytest(tmp_path, source):
    (tmp_path / "test_it.py").write_text(f"import pytest\n{source}")
    return subprocess.run([sys.executable, "-m", "pytest", "-p", "tests.conftest", tmp_path],
                          cwd=ROOT, capture_output=True, text=True)


def test_a_run_ends_with_its_count(tmp_path):
    done = run_pytest(tmp_path, "def test_a(): pass\ndef test_b(): assert False\n"
                                "def test_c(no_such_fixture): pass\ndef test_d(): pytest.skip()\n")
    assert done.stdout.splitlines()[-1] == "1 passed, 2 failed, 1 skipped"


def test_make_test_cannot_come_to_need_a_built_kernel(tmp_path):
    done = run_pytest(tmp_path, "@pytest.mark.smoke\ndef test_a(boot): pass\n")
    assert done.returncode != 0
    assert "is smoke, so it cannot use built_kernel" in done.stderr


@named_cases("second_step, last_line", {
    "all pass": ("echo 3 passed, 0 failed", "7 passed, 0 failed"),
    "tests fail": ("echo 3 passed, 2 failed; exit 1", "7 passed, 2 failed"),
    "a test is skipped": ("echo 3 passed, 0 failed, 1 skipped", "7 passed, 1 failed"),
    "a step runs no test": ("echo 0 passed, 0 failed", "4 passed, 1 failed"),
    "a step cannot run": ("exit 2", "4 passed, 1 failed"),
})
def test_ci_run_adds_up_its_steps(tmp_path, second_step, last_line):
    (tmp_path / "make").write_text(
        f"#!/bin/sh\nif [ $2 = test-full ]; then {second_step}; else echo 2 passed, 0 failed; fi\n")
    (tmp_path / "make").chmod(0o755)
    done = subprocess.run([ROOT / ".ci/run"], env={"PATH": f"{tmp_path}:/usr/bin:/bin"},
                          capture_output=True, text=True)
    assert done.stdout.splitlines()[-1] == last_line
    assert (done.returncode == 0) == last_line.endswith(" 0 failed")
