# SPDX-License-Identifier: GPL-2.0-only
"""What every driver is for, on every transport. It takes one boot of the prebuilt kernel."""

import json
from types import SimpleNamespace

import pytest

from ..harness import builds, catalogue, dots, guest

# Each line of output is the rig's report: at the start, with a picture, after the same picture
# again, after a small change, and with the modules unloaded.
SCRIPT = """set -e; rigctl report
for file in first first second; do cat $file >{device}; rigctl report; done
{unload}
rigctl report; ls /sys/module /dev /sys/class/graphics"""


class MainJob:
    """A subclass names its module in "spec", and says in "size" how many dots or cells that has.

    A smallest change is one dot or one character. It may cost "smallest_change" strobes.
    """

    pytestmark = pytest.mark.smoke

    @pytest.fixture(scope="class")
    def job(self, prebuilt_kernel):
        first, second = self.contents()
        run = guest.boot_unjudged(
            SCRIPT.format(device=self.device, unload=guest.UNLOAD), f"{self.spec},heal_s=0",
            {"first": self.encode(first), "second": self.encode(second)}, kernel=prebuilt_kernel)
        run.check_status()
        *reports, names = run.output.split("\n", 5)
        moments = ("start", "drawn", "repeated", "changed", "unloaded")
        return SimpleNamespace(run=run, first=first, second=second, names=names.split(),
                               **dict(zip(moments, map(json.loads, reports), strict=True)))

    def test_it_reaches_the_glass(self, job):
        assert job.drawn["cycles"] > job.start["cycles"]
        assert dots.rows_of(job.drawn["glass"]) == job.first
        assert job.drawn["glass"]["misfits"] == []

    def test_an_update_sends_only_what_changed(self, job):
        assert job.repeated["cycles"] == job.drawn["cycles"]
        assert dots.rows_of(job.changed["glass"]) == job.second
        assert 0 < job.changed["cycles"] - job.repeated["cycles"] <= self.smallest_change

    def test_no_timing_is_violated(self, job):
        assert job.run.violations == {}

    def test_unloading_is_clean(self, job):
        job.run.check_kernel()
        assert not job.unloaded["on"]
        assert "rig" in job.names
        assert {name for name in job.names if name.startswith(("gpiolcd_", "fb0"))} == self.stays


class EachBusTime:
    """For one MainJob of each controller. A guest's GPIO calls outlast most times of a bus."""

    def test_no_timing_is_violated_if_gpio_calls_take_no_time(self, prebuilt_kernel, tmp_path):
        driver, = catalogue.controllers_in(self.spec)
        first, _ = self.contents()
        files = {"first": self.encode(first),
                 **guest.by_name(builds.virtual_clock_bus(prebuilt_kernel))}
        run = guest.boot(f"""set -e; rigctl virtual-clock; rigctl plug {self.spec} '' 0
            insmod gpiolcd_bus.ko; modprobe gpiolcd_{driver.lower()}; cat first >{self.device}""",
                         self.spec, files, kernel=prebuilt_kernel,
                         instead=[guest.our_overlay(self.spec, tmp_path)])
        assert run.violations == {}
        assert run.rows == first


class GraphicJob(MainJob):
    device = "/dev/fb0"
    stays = set()

    def contents(self):
        first = dots.noise(*self.size)
        second = list(first)
        second[21] = first[21][:77] + dots.inverted([first[21][77]])[0] + first[21][78:]
        return first, second

    def encode(self, rows):
        return dots.as_xrgb(rows)


class TextJob(MainJob):
    device = "/dev/lcd"
    # charlcd cannot be unregistered, so /dev/lcd keeps its module and what that needs.
    stays = {"gpiolcd_charlcd", "gpiolcd_core", "gpiolcd_bus"}

    def contents(self):
        columns, rows = self.size
        first = [f"{row}: The quick brown fox jumps over the lazy dog"[:columns]
                 for row in range(rows)]
        return first, [*first[:-1], first[-1].replace("q", "Q")]

    def encode(self, rows):
        return "\f" + "\n".join(rows)
