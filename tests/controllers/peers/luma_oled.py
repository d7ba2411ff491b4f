# SPDX-License-Identifier: GPL-2.0-only
"""Debian's luma.oled, whose winstar_weh drives a WS0010 through a mock GPIO on a virtual clock."""

import contextlib
import importlib
import re
from unittest import mock

from emulator.host import capture, debian, replay
from emulator.host.vcd import PINS


class MockGpio:
    """The part of RPi.GPIO that luma uses. A pin's number is its name on the module."""

    LOW, HIGH, OUT = 0, 1, "out"

    def __init__(self, write_ns):
        self.write_ns = write_ns
        self.now = self.levels = 0
        self.capture = capture.Capture(set(), exact=True)
        self.capture.times.append(self.now)
        self.capture.levels.append(self.levels)

    def setwarnings(self, on):
        pass

    def setup(self, pin, direction):
        self.capture.pins.add(pin)

    def output(self, pin, level):
        bit = PINS.index(pin)
        self.now += self.write_ns
        self.levels = self.levels & ~(1 << bit) | level << bit
        self.capture.times.append(self.now)
        self.capture.levels.append(self.levels)

    def sleep(self, seconds):
        self.now += round(seconds * 1e9)


@contextlib.contextmanager
def winstar_weh(write_ns=1000, first_frame=True, **bus_options):
    """Starts a 16x2 on four lines. Yields luma's device, and the capture, which grows with use.

    A GPIO write takes write_ns. luma runs its start-up sequence once, and again before each frame,
    of which it draws a blank one at once unless first_frame is false.
    """
    debian.install("python3-luma.oled")
    importlib.invalidate_caches()
    from luma.core.interface.parallel import bitbang_6800
    from luma.oled import device

    gpio = MockGpio(write_ns)
    framebuffer = None if first_frame else mock.Mock(redraw=lambda image: [])
    with (mock.patch("luma.core.interface.parallel.sleep", gpio.sleep),
          mock.patch("luma.core.device.sleep", gpio.sleep),
          mock.patch("luma.oled.device.sleep", gpio.sleep),
          mock.patch("luma.core.device.atexit")):
        bus = bitbang_6800(gpio, RS="RS", E="E", PINS=list(PINS[4:8]), **bus_options)
        yield device.winstar_weh(bus, framebuffer=framebuffer), gpio.capture


def write_text(device, lines):
    """luma draws only in graphic mode and selects a Western font, and the model has neither."""
    character_mode, japanese_font, clear = 0x17, 0x28, 0x01
    device.command(character_mode)
    device.command(japanese_font)
    device.command(clear, exec_time=6.2e-3)
    for address, line in zip((0x00, 0x40), lines):
        device.command(0x80 | address)
        device.data(line.encode())


def play(pins, start):
    """The verdict of our WS0010 model"""
    return replay.play(replay.Module("weh001602"), pins, start)[-1]


def waits_missed(report):
    """The times, in ns, that the logged violations say were required"""
    return {int(re.search(r"required (\d+) ns", line)[1]) for line in report["violations"]}
