# SPDX-License-Identifier: GPL-2.0-only
"""The HD44780: its driver's main job, and its model under the kernel's driver, LCDd and luma."""

import pytest

from ..harness import dots
from ..harness.guest import by_name, our_overlay
from . import peers
from .main_job import EachBusTime, TextJob
from .peers import lcdd, luma_oled

# How long the model is busy, at its 190 kHz, after Home and after a data byte
HOME_NS, DATA_NS = 2_160_000, 60_526


class TestFourLines(TextJob, EachBusTime):
    spec, size, smallest_change = "wp1602d", (16, 2), 4


class TestEightLines(TextJob):
    spec, size, smallest_change = "2004,bus8", (20, 4), 2


class TestBackpack(TextJob):
    spec, size, smallest_change = "1602-i2c", (16, 2), 4


class TestOled(TextJob):
    spec, size, smallest_change = "weh001602", (16, 2), 4


class TestPeers:
    def test_hd44780_is_right_and_ours_stands_back(self, boot, tmp_path):
        ours = "wp1602d,pin_d4=30,pin_d5=31,pin_d6=32,pin_d7=33,pin_en=34,pin_rs=35"
        run = boot(
            r"""modprobe hd44780 && printf '\fstock\n\250\270\033[LG00102030405060708;\0' >/dev/lcd
                modprobe gpiolcd_hd44780; echo ours >/dev/gpiolcd/gpiolcd-wp1602d
                grep -q ours /dev/gpiolcd/gpiolcd-wp1602d""", "wp1602d,bus8", osc_khz=270,
            instead=[peers.overlay("hd44780", tmp_path), our_overlay(ours, tmp_path)])
        assert run.rows == ["stock".ljust(16), "Пи*".ljust(16)]
        assert run.glass["shapes"][18 * 16:].startswith("0102030405060708")
        assert "cannot have /dev/lcd" in run.log

    def test_lcdd_is_right_on_a_backpack(self, boot):
        """An expander powers up in a read. LCDd ends that, and drives the lines, in one write."""
        run = boot("ip link set lo up; sleep 1; LCDd -c LCDd.conf; sleep 5; killall -STOP LCDd",
                   "1602-i2c", by_name(lcdd.BACKPACK_CONFIG), {"bus contention": 1}, instead=[],
                   packages=lcdd.PACKAGES)
        assert run.rows == ["From LCDd".ljust(16), "on a backpack".ljust(16)]

    @pytest.mark.slow
    @pytest.mark.parametrize("first_frame", [False, True], ids=["start-up alone", "with a frame"])
    @pytest.mark.parametrize("start", ["cold", "warm", "half"])
    def test_luma_gets_a_ws0010_in_step_if_its_strobes_outlast_home(self, start, first_frame):
        """A frame repeats the start-up, which could hide a failure of the first."""
        lines = ["From luma.oled", "on a WS0010"]
        with luma_oled.winstar_weh(first_frame=first_frame, pulse_time=2.2e-3) as (device, pins):
            started = luma_oled.play(pins, start)
            luma_oled.write_text(device, lines)
        report = luma_oled.play(pins, start)

        assert started["glass"]["misfits"] == [
            "the chip is in a mode or a font that the model does not draw"]
        assert dots.rows_of(report["glass"]) == [line.ljust(16) for line in lines]
        assert report["glass"]["misfits"] == []
        assert report["counts"] == {}

    @pytest.mark.slow
    @pytest.mark.parametrize("start, lost", [("cold", 28), ("warm", 26), ("half", 26)])
    def test_luma_does_not_wait_for_a_ws0010_s_home(self, start, lost):
        """On four lines, its five zeros and a 2 are Home. The next strobe comes 62 us later."""
        with luma_oled.winstar_weh(write_ns=2000) as (_, pins):
            report = luma_oled.play(pins, start)
        assert report["counts"] == {"write while busy": lost}
        assert luma_oled.waits_missed(report) == {HOME_NS}

    @pytest.mark.slow
    def test_luma_on_faster_gpios_does_not_wait_for_a_ws0010_s_data_either(self):
        """Only its 50 us strobe and six GPIO writes, 56 us in all, separate two data bytes."""
        with luma_oled.winstar_weh(write_ns=1000) as (_, pins):
            report = luma_oled.play(pins, "cold")
        assert set(report["counts"]) == {"write while busy"}
        assert luma_oled.waits_missed(report) == {HOME_NS, DATA_NS}
