# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m tests [--all] [WORD]...: runs the tests, or those whose name has one of the words.

A test is a generator of (name, function) in tests/system. The function raises if it fails,
and returns how many tests it ran if that is more than one.
"""

import importlib
import sys
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from emulator.host import JOBS, Failure


def attempt(case):
    name, function = case
    start = time.monotonic()
    try:
        count, why = function() or 1, ""
    except (AssertionError, Failure):
        count, why = 0, traceback.format_exc(limit=-1)
    except Exception:
        count, why = 0, traceback.format_exc()
    print(f"{'ok    ' if count else 'FAILED'} {name} ({time.monotonic() - start:.0f} s)\n{why}",
          end="", flush=True)
    return count


def main():
    words = [word for word in sys.argv[1:] if word != "--all"]
    cases = [(f"{path.stem}: {name}", function)
             for path in sorted((Path(__file__).parent / "system").glob("*.py"))
             for name, function in importlib.import_module(
                 f"tests.system.{path.stem}").cases(everything="--all" in sys.argv)]
    cases = [case for case in cases if not words or any(word in case[0] for word in words)]
    with ThreadPoolExecutor(JOBS) as pool:
        counts = list(pool.map(attempt, cases))
    print(f"{sum(counts)} passed, {counts.count(0)} failed")
    return 0 if counts and all(counts) else 1


sys.exit(main())
