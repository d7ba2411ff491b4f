# SPDX-License-Identifier: GPL-2.0-only
"""Runs (name, function) pairs. A function raises if it fails, and may return a count of tests."""

import time
import traceback
from concurrent.futures import ThreadPoolExecutor

from emulator.host.system import JOBS, Failure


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


def run_cases(cases, words):
    """Runs the cases whose name has one of the words, or all. Returns an exit status."""
    cases = [case for case in cases if not words or any(word in case[0] for word in words)]
    with ThreadPoolExecutor(JOBS) as pool:
        counts = list(pool.map(attempt, cases))
    print(f"{sum(counts)} passed, {counts.count(0)} failed")
    return 0 if counts and all(counts) else 1
