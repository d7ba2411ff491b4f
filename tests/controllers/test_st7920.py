# SPDX-License-Identifier: GPL-2.0-only
"""The ST7920: its driver's main job, and its model under the kernel's own driver."""

import pytest

from emulator.host.kernels import KERNELS

from ..harness.dots import as_xrgb, noise
from . import peers
from .main_job import EachBusTime, GraphicJob


class TestEightLines(GraphicJob, EachBusTime):
    spec, size, smallest_change = "gpiolcd-st7920", (128, 64), 4


class TestFourLines(GraphicJob):
    spec, size, smallest_change = "gpiolcd-st7920,bus4", (128, 64), 8


class TestSerial(GraphicJob):
    spec, size, smallest_change = "gpiolcd-st7920-spi", (128, 64), 4


@pytest.mark.slow
class TestPeers:
    PICTURE = noise(128, 64)

    def shown_by_the_kernels_st7920(self, boot, tmp_path, before, violations):
        """At shutdown it sends "display off" in the extended set, which has no such command."""
        return boot(f"""set -e; sleep 1; {before}; modprobe st7920
            # With no console on it, only a change of mode switches it on.
            cd /sys/class/graphics/fb0; cat modes >mode
            dd if=/work/picture of=/dev/fb0; sleep 1""", "gpiolcd-st7920-spi,fast",
                    {"picture": as_xrgb(self.PICTURE)}, {"at shutdown": 1, **violations},
                    kernel=KERNELS["newest"], instead=[peers.overlay("st7920", tmp_path)]).glass

    def test_the_kernels_st7920_draws_right_on_a_chip_that_is_set_up(self, boot, tmp_path):
        glass = self.shown_by_the_kernels_st7920(boot, tmp_path, """
            spi=/sys/bus/platform/drivers/rig-spi
            echo rig-spi >$spi/unbind; gpiolcd wiretest reprap; echo rig-spi >$spi/bind""", {})
        # It drives the dots of white pixels, whatever the glass makes of that.
        assert glass["dots"] == "".join(self.PICTURE), glass["misfits"]

    def test_the_kernels_st7920_starts_against_the_sheet(self, boot, tmp_path):
        """Real chips take this start, but the sheet forbids it, and the model follows the sheet."""
        glass = self.shown_by_the_kernels_st7920(boot, tmp_path, "true",
                                                 {"function set that changes two things": 1})
        assert "graphics are not switched on" in glass["misfits"]
