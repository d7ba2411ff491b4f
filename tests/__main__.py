# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m tests [--all] [--list] [WORD]...: runs the cases of each file in tests/system."""

import importlib
import sys
from pathlib import Path

from .runner import run_cases

cases = [(f"{path.stem}: {name}", function)
         for path in sorted((Path(__file__).parent / "system").glob("*.py"))
         for name, function in importlib.import_module(
             f"tests.system.{path.stem}").cases(everything="--all" in sys.argv)]
if "--list" in sys.argv:
    print("\n".join(name for name, _ in cases))
else:
    sys.exit(run_cases(cases, [word for word in sys.argv[1:] if word != "--all"]))
