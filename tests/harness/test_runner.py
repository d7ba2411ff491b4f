# SPDX-License-Identifier: GPL-2.0-only
"""The harness itself: which tests a make target and T= choose, and what a failure shows."""

from types import SimpleNamespace

import pytest

from emulator.host.system import ROOT, cause_in, run

from . import kselftest
from .tables import named_cases

pytestmark = pytest.mark.host

MARGIN = "tests/selftests/timing.c::on 6.12::bench.the_margin_lengthens_every_time"
PASSED = "#  RUN  global.a ...\n" + "# noise\n" * 500 + "#  OK  global.a\nok 1 global.a\n"
FAILED = "#  RUN  global.b ...\n# a.c:9:b:Expected 1 == 2\n#  FAIL  global.b\nnot ok 2 global.b\n"
SKIPPED = "#  RUN  global.b ...\n#  OK  global.b\nok 2 global.b # SKIP no reason\n"


def chosen(target, words=""):
    listing = run("sh", "-c", '"$@" || true', "sh", "make", "-s", target, f"T={words}",
                  "ARGS=--collect-only -q", cwd=ROOT)
    return {line for line in listing.splitlines() if "::" in line}


def test_each_tier_has_all_of_the_one_before_and_more():
    check, test, full, everything = map(chosen, ("check", "test", "test-full", "test-all"))
    assert set() < check < test < full < everything
    assert MARGIN in full - test


def test_a_word_chooses_one_kselftest():
    assert chosen("test", "timing.the_margin_lengthens_every_time") == {MARGIN}


@pytest.mark.parametrize("words", (f"'{MARGIN}'", "tests/selftests", "nobody's margin"),
                         ids=("a name", "a folder", "an apostrophe"))
def test_a_word_may_be_a_name_from_the_list_or_have_an_apostrophe(words):
    assert MARGIN in chosen("test", words)


def test_a_controllers_name_finds_the_tests_of_its_modules():
    found = chosen("test", "ks0108")
    assert any("::panel.wg12864i." in name for name in found)
    assert not any("wg24064b" in name for name in found)


def test_make_check_finds_no_test_that_needs_a_guest():
    assert chosen("check", "the_margin_lengthens_every_time") == set()


def verdicts(tmp_path, output, check=lambda: None):
    """Why each of a program's two tests fails, or None, if that is what the program prints"""
    program = kselftest.Program()
    program.path = tmp_path / "two.c"
    program.path.write_text("TEST(a)\nTEST(b)\n")
    program.execute = lambda flags: (output, check)
    items = [SimpleNamespace(name=f"global.{name}", parent=program) for name in "ab"]
    program.session = SimpleNamespace(items=items)

    def verdict(item):
        try:
            return program.judge(item)
        except pytest.fail.Exception as failure:
            return failure.msg

    return [verdict(item) for item in items]


@named_cases("output, expected", {
    "both pass": (PASSED + PASSED.replace("global.a", "global.b"), [None, None]),
    "a failure shows its own lines and no others": (PASSED + FAILED, [None, FAILED]),
    "a skip is a failure": (PASSED + SKIPPED, [None, SKIPPED]),
    "so is a crash": (PASSED + "#  RUN  global.b ...\n", [None, "#  RUN  global.b ...\n"]),
})
def test_each_c_test_gets_its_own_verdict(tmp_path, output, expected):
    assert verdicts(tmp_path, f"TAP version 13\n{output}") == expected


@pytest.mark.parametrize("names", ("a", "abc"))
def test_a_program_must_run_just_the_tests_that_were_collected(tmp_path, names):
    output = "".join(PASSED.replace("global.a", f"global.{name}") for name in names)
    assert all("not the tests collected" in why for why in verdicts(tmp_path, output))


def test_a_fault_that_no_test_reports_fails_them_all(tmp_path):
    def check():
        raise AssertionError("a leak\nits stack")

    output = PASSED + PASSED.replace("global.a", "global.b")
    assert verdicts(tmp_path, output, check) == ["a leak\nits stack", "a leak"]


def test_the_first_error_of_a_build_is_not_cut_off():
    output = "fine\n" * 100 + "a.c:1:1: error: the cause\n" + "a.c:2:1: error: its echo\n" * 100
    assert cause_in(output).splitlines()[2].endswith("the cause")
    assert cause_in("fine\n" * 100 + "no such file").endswith("fine\nno such file")
