# SPDX-License-Identifier: GPL-2.0-only
"""The SED1520: its driver's main job, and its model under LCDd."""

from .main_job import EachBusTime, GraphicJob
from .peers import lcdd


class TestWithoutEnable(GraphicJob, EachBusTime):
    spec, size, smallest_change = "wg12232a", (122, 32), 3


class TestWithClock(GraphicJob):
    spec, size, smallest_change = "pg12232", (122, 32), 3


class TestEightyFamily(GraphicJob):
    spec, size, smallest_change = "pg12232,bus80", (122, 32), 3


@lcdd.needs_a_pc
class TestPeers:
    def test_lcdd_s_sed1520_on_the_68_family_s_bus(self, tmp_path):
        report = lcdd.draw_letters(tmp_path, "wg12232a", (20, 4), "sed1520", ["InterfaceType=68"],
                                   wiring={14: "CS1", 16: "CS2", 17: "RS"}, idle=["RES"])
        # This comes from our reset at power-on: while RES is low, a low E is a read.
        assert report["counts"] == {"bus contention": 1}

    def test_lcdd_s_sed1520_on_the_80_family_s_bus(self, tmp_path):
        report = lcdd.draw_letters(tmp_path, "pg12232,bus80", (20, 4), "sed1520",
                                   ["InterfaceType=80", "HaveInverter=no"],
                                   wiring={1: "RW", 14: "CS1", 16: "CS2", 17: "RS"},
                                   idle=["E", "RW", "CS1", "CS2"])
        assert report["counts"] == {}
