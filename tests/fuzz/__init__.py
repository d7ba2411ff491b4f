# SPDX-License-Identifier: GPL-2.0-only
"""Builds and runs the libFuzzer targets in this folder."""

import re

from emulator.host.system import ROOT, run

from ..harness import builds

FUZZERS = ("dev_lcd", "terminal", "parameters")
ESCAPES = (r"\x1b[L", r"\x1b[Lx", r"\x1b[Ly", r"\x1b[LG", r"\x1b[Lk", r"\x1b[", r"\x1b]", r"\x1b(0",
           r"\x0d\x0a", r"\xcc\x81", r"\xe3\x82\x99", r"\x1b[Lx18446744073709551615;",
           "2147483648;", "4294967295;")


def fuzz(name, corpus, *options):
    """Returns the fuzzer's last line. What it finds is left beside the corpus."""
    words = {word for path in (ROOT / "dt-bindings/overlays").iterdir()
             for word in [path.stem, *re.findall(r"^\t\t(\w+) = <", path.read_text(), re.M)]}
    corpus.mkdir(parents=True, exist_ok=True)
    (corpus.parent / "words").write_text("".join(
        f'"{word}"\n' for word in (sorted(words) if name == "parameters" else ESCAPES)))
    return run(builds.fuzzer(name), *options, "-dict=words", corpus,
               cwd=corpus.parent).splitlines()[-1]
