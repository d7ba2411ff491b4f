# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m tests.fuzz [SECONDS]: runs each fuzzer for that long."""

import re
import sys

from emulator.host import debian
from emulator.host.system import CACHE, ROOT, run

from ..support import program

debian.install("clang", "libclang-rt-dev")
words = {word for path in (ROOT / "dt-bindings/overlays").iterdir()
         for word in [path.stem, *re.findall(r"^\t\t(\w+) = <", path.read_text(), re.M)]}
for name in ("text", "parameters"):
    corpus = CACHE / "fuzz" / name
    corpus.mkdir(parents=True, exist_ok=True)
    (corpus.parent / "words").write_text("".join(f'"{word}"\n' for word in sorted(words)))
    said = run(program(f"fuzz-{name}"), f"-max_total_time={(sys.argv + ['60'])[1]}",
               "-dict=words", corpus, cwd=corpus.parent)
    print(f"{name}: {said.splitlines()[-1]}")
