# SPDX-License-Identifier: GPL-2.0-only
"""The LC7981: its driver's main job, and its model against MAME's."""

import pytest

from ..harness import dots
from .main_job import EachBusTime, GraphicJob
from .peers import mame


class TestParallel(GraphicJob, EachBusTime):
    spec, size, smallest_change = "wg24064b", (240, 64), 6


@pytest.mark.slow
class TestPeers:
    """The module's glass is negative, so a dot that is on is a light one, "1"."""

    @pytest.mark.parametrize("command", ["gpiolcd testcard", "gpiolcd text 'Text on' 'two lines'"],
                             ids=["a test card", "text"])
    def test_mame_shows_the_same_dots(self, boot, tmp_path, command):
        run = boot(command, "wg24064b")
        assert set("".join(run.rows)) == {"0", "1"}
        assert mame.hd61830_rows(tmp_path, mame.bus_writes(run.record)) == run.rows

    def test_mame_shows_the_same_dots_after_hardware_scrolling(self, boot, tmp_path):
        noise = dots.noise(240, 64 + 21)
        frames = {f"top{top}": dots.as_xrgb(noise[top:][:64]) for top in (0, 8, 21, 18)}
        run = boot(f"set -e; for frame in {' '.join(frames)}; do cat $frame >/dev/fb0;"
                   "rigctl report >/dev/null; done", "wg24064b,ram_bytes=8192,heal_s=0", frames)
        writes = mame.bus_writes(run.record)

        assert mame.hd61830_rows(tmp_path, writes) == run.rows
        assert run.rows == noise[18:][:64]
        # The start address, in registers 8 and 9, has moved by 18 rows of 30 bytes.
        assert mame.last_value(writes, 8) + 256 * mame.last_value(writes, 9) == 18 * 30
