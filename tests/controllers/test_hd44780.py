# SPDX-License-Identifier: GPL-2.0-only
"""The HD44780: its driver's main job, and its model under the kernel's own driver and LCDd."""

from ..harness.guest import by_name, our_overlay
from . import peers
from .main_job import TextJob
from .peers import lcdd


class TestFourLines(TextJob):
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
