# SPDX-License-Identifier: GPL-2.0-only
"""The KS0108: its driver's main job, and its model under the kernel's own driver."""

from ..harness.dots import as_xrgb, noise
from . import peers
from .main_job import EachBusTime, GraphicJob


class TestTwoChips(GraphicJob, EachBusTime):
    spec, size, smallest_change = "wg12864i", (128, 64), 3


class TestThreeChips(GraphicJob):
    spec, size, smallest_change = "19264", (192, 64), 3


class TestPeers:
    # Its start-up selects a chip while E is high, and sends each chip 0xb0, which is no command.
    QUIRKS = {"address set-up (tAS)": 1, "unknown command": 2}
    PICTURE = noise(128, 64)

    def shown_by_agm1264k(self, boot, tmp_path, osc_khz, violations):
        return boot("modprobe fb_agm1264k-fl && dd if=picture of=/dev/fb0 conv=fsync",
                    "wg12864i,pin_rw=5", {"picture": as_xrgb(self.PICTURE, 2)}, violations,
                    osc_khz=osc_khz, instead=[peers.overlay("agm1264k", tmp_path)]).rows

    def test_agm1264k_is_right_at_400_khz(self, boot, tmp_path):
        assert self.shown_by_agm1264k(boot, tmp_path, 400, self.QUIRKS) == self.PICTURE

    def test_agm1264k_writes_while_busy_at_250_khz(self, boot, tmp_path):
        violations = {**self.QUIRKS, "write while busy": range(400, 2000)}
        assert self.shown_by_agm1264k(boot, tmp_path, 250, violations) != self.PICTURE
