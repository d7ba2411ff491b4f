# SPDX-License-Identifier: GPL-2.0-only
"""The unit tests, which run on the host under sanitizers."""

import os
import subprocess
import sys
from functools import partial

from emulator.host import build, debian, kernels
from emulator.host.system import ROOT, run

from ..fuzz import FUZZERS, fuzz
from ..kselftest import passed_in, tests_in
from ..support import TESTS, programs, scratch

OF_THE_DRIVERS = sorted((TESTS / "unit").glob("*.c"))
OF_THE_TOOL = sorted((TESTS / "unit/tool").glob("*.c"))
# "make check" saves a third of its time by not compiling the tool again for the sanitizers.
IS_QUICK = "--host" in sys.argv


def built(source):
    if source in OF_THE_DRIVERS:
        return programs([f"unit-{path.stem}" for path in OF_THE_DRIVERS]) / f"unit-{source.stem}"
    debian.install("libasan8", "libubsan1")
    kind, variables = ("quick", [f"TOOL_BUILD={build.tool().parent}"]) if IS_QUICK else ("unit", [])
    return build.programs(
        source.parent / "Makefile", [f"{kind}-{path.stem}" for path in OF_THE_TOOL], None,
        [source.parent, build.TOOL, ROOT / "drivers"], build.TOOL_LIBRARIES,
        [f"LINUX={kernels.source('6.12')}", *variables]) / f"{kind}-{source.stem}"


def unit(source, *arguments):
    # The tool leaves its memory to the end of the program.
    options = "detect_leaks=0:malloc_context_size=0" if source in OF_THE_TOOL else ""
    return passed_in(subprocess.run(
        [built(source), *arguments], env={**os.environ, "ASAN_OPTIONS": options},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
        errors="replace").stdout)


def seeded_fuzzing(name):
    # A short run would otherwise end before its inputs had grown to the length of an escape.
    with scratch() as work:
        assert "Done 30000 runs" in fuzz(name, work / "corpus", "-seed=1", "-runs=30000",
                                         "-len_control=0", "-max_len=256")


def unicode_tables_are_what_their_script_makes():
    assert run(ROOT / "tools/unicode-tables") == (
        ROOT / "drivers/text/unicode/unicode_data.h").read_text(encoding="utf-8")


def cases(everything):
    for path in OF_THE_DRIVERS + OF_THE_TOOL:
        yield path.stem, partial(unit, path)
    yield "the Unicode tables", unicode_tables_are_what_their_script_makes
    for name in FUZZERS if everything else ():
        yield f"fuzzing {name}", partial(seeded_fuzzing, name)


def single_tests(everything):
    for path in OF_THE_DRIVERS + OF_THE_TOOL:
        for test in tests_in(path):
            yield f"{path.stem}.{test}", partial(unit, path, "-t", test)
