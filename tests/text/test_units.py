# SPDX-License-Identifier: GPL-2.0-only
"""What the C unit tests beside this file cannot check."""

import pytest

from emulator.host.system import ROOT, run


@pytest.mark.host
def test_the_unicode_tables_are_what_their_script_makes():
    assert run(ROOT / "tools/unicode-tables") == (
        ROOT / "drivers/text/unicode/unicode_data.h").read_text(encoding="utf-8")
