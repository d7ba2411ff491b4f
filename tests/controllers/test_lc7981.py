# SPDX-License-Identifier: GPL-2.0-only
"""The LC7981: its driver's main job."""

from .main_job import GraphicJob


class TestParallel(GraphicJob):
    spec, size, smallest_change = "wg24064b", (240, 64), 6
