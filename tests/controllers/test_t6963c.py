# SPDX-License-Identifier: GPL-2.0-only
"""The T6963C: its driver's main job, and its model under LCDd."""

from .main_job import EachBusTime, GraphicJob
from .peers import lcdd


class TestParallel(GraphicJob, EachBusTime):
    spec, size, smallest_change = "gpiolcd-t6963c", (240, 64), 6


@lcdd.needs_a_pc
class TestPeers:
    def test_lcdd_s_glcd_on_a_t6963c(self, tmp_path):
        report = lcdd.draw_letters(
            tmp_path, "24064-t6963c", (40, 8), "glcd",
            ["ConnectionType=t6963", "Size=240x64", "bidirectional=no", "useFT2=no"],
            wiring={1: "RW", 14: "CS1", 16: "RS", 17: "E"}, idle=["RES", "RW", "E", "CS1"])
        assert report["counts"] == {}
