# SPDX-License-Identifier: GPL-2.0-only
"""The tests. Documentation/testing.md says what each proves."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))
