# SPDX-License-Identifier: GPL-2.0-only
"""Makes a pytest item of each test in a C program that uses the kernel's selftest harness."""

import re
from collections import namedtuple

import pytest

from emulator.host.system import Failure

from . import catalogue

# The harness's name for it, the name of its function, and the module that it runs on, if any
CTest = namedtuple("CTest", "name function spec")
Result = namedtuple("Result", "passed output")


def listed_panels(kind):
    """The modules that LISTED_PANELS() in selftests/fixtures.h stands for"""
    if kind == "EVERY_MODULE":
        return [module.name for module in catalogue.modules()]

    first = {}
    for module in catalogue.modules():
        if module.line in catalogue.OVERLAYS and (
                kind == "EACH_OVERLAY"
                or (module.controller == "HD44780") == (kind == "EACH_TEXT_OVERLAY")):
            first.setdefault(module.line, module.name)
    return list(first.values())


def tests_in(source):
    """Reads them from the source, so that listing them needs no compiler and no guest."""
    text = source.read_text()
    variants = [(name, name) for kind in re.findall(r"^LISTED_PANELS\((\w+)\)", text, re.M)
                for name in listed_panels(kind)]
    variants += re.findall(r'^(?:PANEL|EXAMPLE)\((\w+), (?:"(.*?)")?', text, re.M)
    varied = {"panel", *re.findall(r"^FIXTURE_VARIANT\((\w+)\)", text, re.M)}

    # A file may have macros of its own, each of which begins with TEST(name).
    plain = "|".join(["TEST", *re.findall(r"^#define (\w+)\(name\b.*\n\tTEST\(name\)", text, re.M)])

    tests = []
    for fixture, function in re.findall(rf"^(?:TEST_F\((\w+), |(?:{plain})\()(\w+)", text, re.M):
        if fixture in varied and variants:
            tests += [CTest(f"{fixture}.{name}.{function}", function, spec)
                      for name, spec in variants]
        else:
            tests.append(CTest(f"{fixture or 'global'}.{function}", function, ""))
    return tests


def results_in(output):
    """The Result of each test that began, by name. One that was skipped has not passed."""
    results = {}
    for part in re.split(r"^(?=# +RUN )", output, flags=re.M)[1:]:
        name = part.split()[2]
        results[name] = Result(bool(re.search(rf"^ok \d+ {re.escape(name)}$", part, re.M)), part)
    return results


class Program:
    """For a collector whose chosen tests all run in one go, when the first of them is wanted.

    The collector has execute(flags). That returns the program's output, and a function that raises
    if the run as a whole went wrong.
    """

    results = None
    # What went wrong that no single test reported
    trouble = ""

    def run_chosen(self):
        chosen = [item.name for item in self.session.items if item.parent is self]
        is_whole = len(chosen) == len(tests_in(self.path))
        self.results = {}
        try:
            output, check = self.execute([] if is_whole else
                                         [flag for name in chosen for flag in ("-r", name)])
            self.results = results_in(output)
            if all(result.passed for result in self.results.values()):
                check()
                assert sorted(self.results) == sorted(chosen), "these are not the tests collected"
        except (AssertionError, Failure) as error:
            self.trouble = str(error)

    def judge(self, item):
        is_first = self.results is None
        if is_first:
            self.run_chosen()

        if self.trouble:
            pytest.fail(self.trouble if is_first else self.trouble.splitlines()[0], pytrace=False)
        if item.name not in self.results:
            pytest.fail("the program ended before this test", pytrace=False)
        if not self.results[item.name].passed:
            pytest.fail(self.results[item.name].output, pytrace=False)


class Item(pytest.Item):
    def __init__(self, *, test, keywords, **arguments):
        super().__init__(**arguments)
        self.extra_keyword_matches.update(keywords, catalogue.controllers_in(test.spec))

    def runtest(self):
        self.parent.judge(self)

    def reportinfo(self):
        return self.path, None, self.nodeid.removeprefix("tests/")
