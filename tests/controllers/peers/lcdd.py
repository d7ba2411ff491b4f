# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd, which drives the SED1520 and the T6963C only from a PC's parallel port."""

import contextlib
import os
import platform
import re
import socket
import subprocess
import time

import pytest

from emulator.host import capture, debian, glass, replay
from emulator.host.system import run
from emulator.host.vcd import PINS

from . import HERE

PACKAGES = ["lcdproc", "lcdproc-extra-drivers"]
BACKPACK_CONFIG = HERE / "LCDd.conf"
# This only ends a hang.
HANG_SECONDS = 600
PORT = 0x378
# The connector's pin for each bit of the control register, and whether the port inverts it
CONTROL = ((1, True), (14, True), (16, False), (17, True))

needs_a_pc = pytest.mark.skipif(platform.machine() != "x86_64",
                                reason="LCDd has its parallel port drivers only on x86")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def port_writes(work, driver, settings, lines):
    """Runs LCDd. Now and then, yields the time, the port and the value of every write so far."""
    root = debian.unpacked(PACKAGES, "amd64", dependencies=True)
    libraries = [root / "usr/lib/x86_64-linux-gnu", root / "lib/x86_64-linux-gnu"]
    config = "\n".join([
        "[server]", f"DriverPath={libraries[0]}/lcdproc/", f"Driver={driver}", "Bind=127.0.0.1",
        f"Port={free_port()}", "Heartbeat=off", *(f'Hello="{line}"' for line in lines),
        f"[{driver}]", f"Port={PORT}", *settings, ""])

    (work / "config").write_text(config)
    run("gcc", "-D_GNU_SOURCE", "-Wall", "-shared", "-fPIC", "-o", work / "parport.so",
        HERE / "parport.c")
    with open(work / "writes", "w") as writes, subprocess.Popen(
            [root / "usr/sbin/LCDd", "-f", "-c", work / "config"], stdout=writes,
            stderr=subprocess.PIPE, text=True,
            env={**os.environ, "LD_PRELOAD": str(work / "parport.so"),
                 "LD_LIBRARY_PATH": ":".join(map(str, libraries))}) as lcdd:
        try:
            pause = 1
            while pause < HANG_SECONDS / 2:
                time.sleep(pause)
                pause *= 2
                assert lcdd.poll() is None, lcdd.stderr.read()
                found = re.findall(r"^(\d+) (\d+) (\d+)\n", (work / "writes").read_text(), re.M)
                if found:
                    yield [tuple(map(int, write)) for write in found]
        finally:
            lcdd.kill()


def as_capture(writes, wiring, idle):
    """wiring has the module's pin for each of the connector's, and idle those that start high."""
    def mask(pins):
        return sum(1 << PINS.index(pin) for pin in pins)

    pins = capture.Capture({*PINS[:8], *wiring.values(), *idle, "RES"}, exact=True)
    driven, levels = mask(wiring.values()), mask(idle)

    # The module is reset at power-on, by an edge that leaves RES as idle says.
    edges = [(0, levels ^ mask(["RES"])), (10**6, levels)]
    for when, port, value in writes:
        if port == PORT:
            levels = levels & ~0xff | value
        else:
            levels = levels & ~driven | mask(
                wiring[pin] for bit, (pin, inverted) in enumerate(CONTROL)
                if pin in wiring and value >> bit & 1 != inverted)
        edges.append((when - writes[0][0] + 10**8, levels))

    pins.times.extend(when for when, _ in edges)
    pins.levels.extend(levels for _, levels in edges)
    return pins


# Letters that every 5x7 font draws alike, and that no mirror leaves as they are
LETTERS = {"F": ["#####", "#....", "#....", "####.", "#....", "#....", "#...."],
           "L": [*["#...."] * 6, "#####"], " ": ["....."] * 7}


def shows_letters(seen, lines):
    """In cells of 6 by 8 dots, with nothing else on the glass."""
    rows = [row for line in lines for row in
            ("", *("".join("." + LETTERS[letter][y] for letter in line) for y in range(7)))]
    return glass.as_text(seen).splitlines() == [row.ljust(seen["width"], ".") for row in rows]


def draw_letters(work, spec, size, driver, settings, wiring, idle):
    """Waits until LCDd has put letters in each corner of the model's glass. Returns its report.

    The wiring is LCDd's own: the module's pin for each of the port's, and the pins that start high.
    """
    columns, rows = size
    lines = ["F" + "L".rjust(columns - 1), *[" LF"] * (rows - 2), "L" + "F".rjust(columns - 1)]
    report = None
    with contextlib.closing(port_writes(work, driver, settings, lines)) as so_far:
        for writes in so_far:
            report = replay.play(replay.Module(spec), as_capture(writes, wiring, idle))[-1]
            if shows_letters(report["glass"], lines):
                assert report["glass"]["misfits"] == []
                return report
    raise AssertionError(report and f"{report['counts']}\n{glass.as_text(report['glass'])}")
