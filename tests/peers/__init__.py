# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd, which drives the SED1520 and the T6963C only from a PC's parallel port."""

import os
import re
import socket
import subprocess
import time

from emulator.host import capture, debian
from emulator.host.system import run
from emulator.host.vcd import PINS

from ..support import TESTS, scratch

LCDD_PACKAGES = ["lcdproc", "lcdproc-extra-drivers"]
PORT = 0x378
# The connector's pin for each bit of the control register, and whether the port inverts it
CONTROL = ((1, True), (14, True), (16, False), (17, True))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def port_writes(driver, settings, lines):
    """Runs LCDd. Now and then, yields the time, the port and the value of every write so far."""
    root = debian.unpacked(LCDD_PACKAGES, "amd64", dependencies=True)
    libraries = [root / "usr/lib/x86_64-linux-gnu", root / "lib/x86_64-linux-gnu"]
    config = "\n".join([
        "[server]", f"DriverPath={libraries[0]}/lcdproc/", f"Driver={driver}", "Bind=127.0.0.1",
        f"Port={free_port()}", "Heartbeat=off", *(f'Hello="{line}"' for line in lines),
        f"[{driver}]", f"Port={PORT}", *settings, ""])

    with scratch(config=config.encode()) as work, open(work / "writes", "w") as writes:
        run("gcc", "-D_GNU_SOURCE", "-Wall", "-shared", "-fPIC", "-o", work / "parport.so",
            TESTS / "peers/parport.c")
        with subprocess.Popen(
                [root / "usr/sbin/LCDd", "-f", "-c", work / "config"], stdout=writes,
                stderr=subprocess.PIPE, text=True,
                env={**os.environ, "LD_PRELOAD": str(work / "parport.so"),
                     "LD_LIBRARY_PATH": ":".join(map(str, libraries))}) as lcdd:
            try:
                for pause in (1, 2, 4, 8):
                    time.sleep(pause)
                    assert lcdd.poll() is None, lcdd.stderr.read()
                    found = re.findall(r"^(\d+) (\d+) (\d+)\n", (work / "writes").read_text(), re.M)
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
