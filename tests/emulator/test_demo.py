# SPDX-License-Identifier: GPL-2.0-only
"""make demo."""

import pytest

from emulator.host.system import ROOT, run


@pytest.mark.slow
def test_the_demo_draws_on_each_module(prebuilt_kernel, tmp_path):
    run(ROOT / "tools/demo", tmp_path)
    shown = {path.parent.name: path.read_text() for path in tmp_path.glob("*/glass.txt")}
    assert len(shown) == 10
    assert [name for name, text in shown.items() if len(set(text)) < 3 or "Linux" in text] == []
    assert shown["2004-i2c"].split()[:2] == ["raspberrypi", "192.168.1.23"]
