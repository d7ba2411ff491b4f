# SPDX-License-Identifier: GPL-2.0-only
"""The test runner itself: which tests T= chooses, and what a failure shows."""

from emulator.host.kernels import BUILT
from emulator.host.system import cause_in

from ..kselftest import failures_in
from ..runner import choose, explain, gather

FAILED = "#  RUN  panel.b ...\n# text.c:9:b:Expected 1 == 2\n#  FAIL  panel.b\nnot ok 2 panel.b\n"


def chosen(*words):
    folders = ["host", "system"]
    return [name for name, _ in choose(gather(folders, "cases", False), words,
                                       gather(folders, "single_tests", False))]


def a_word_chooses_one_kselftest():
    test = "the_margin_lengthens_every_time"
    assert chosen(test) == chosen(f"timing.{test}") == [f"guest: timing.{test} on {BUILT.name}"]
    assert chosen("timing on") == [f"guest: timing on {BUILT.name}"]
    assert chosen("the_margin") == []


def a_failure_shows_its_own_lines_and_no_others():
    passed = "#  RUN  panel.a ...\n" + "# noise\n" * 500 + "#  OK  panel.a\nok 1 panel.a\n"
    assert failures_in(f"TAP version 13\n{passed}{FAILED}{passed}") == FAILED


def the_first_error_of_a_build_is_not_cut_off():
    output = "fine\n" * 100 + "a.c:1:1: error: the cause\n" + "a.c:2:1: error: its echo\n" * 100
    assert cause_in(output).splitlines()[2].endswith("the cause")
    assert cause_in("fine\n" * 100 + "no such file").endswith("fine\nno such file")


def the_cause_comes_before_the_place():
    try:
        raise AssertionError("the cause")
    except AssertionError as error:
        assert explain(error).startswith("AssertionError: the cause\n  File")


def cases(everything):
    for test in (a_word_chooses_one_kselftest, a_failure_shows_its_own_lines_and_no_others,
                 the_first_error_of_a_build_is_not_cut_off, the_cause_comes_before_the_place):
        yield test.__name__, test
