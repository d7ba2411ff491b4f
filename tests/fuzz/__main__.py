# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m tests.fuzz [SECONDS]: runs each fuzzer for that long."""

import sys

from emulator.host.system import CACHE

from . import FUZZERS, fuzz

seconds = sys.argv[1] if sys.argv[1:] else "60"
for name in FUZZERS:
    last_line = fuzz(name, CACHE / "fuzz" / name, f"-max_total_time={seconds}", "-timeout=10")
    print(f"{name}: {last_line}")
