# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's raspi3b: the Pi's device tree and pinctrl-bcm2835, judged by its register writes."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

from emulator.host import debian, kernels, machine
from emulator.host.system import make, run
from emulator.host.initramfs import Initramfs
from emulator.host.vcd import PINS

from ..support import as_xrgb, noise, program

GPIO_BLOCK = 0x3f200000
SET, CLEAR = 0x1c, 0x28

INIT = """#!/bin/busybox sh
/bin/busybox mount -t devtmpfs dev /dev
/bin/busybox modprobe gpiolcd_ks0108
/bin/busybox dd if=/picture of=/dev/fb0 conv=fsync
"""


def pin_levels(trace, wires):
    """The levels on the module's header after each write to the set and clear registers."""
    gpios = 0
    for address, value in re.findall(r"addr (0x\w+) value (0x\w+) .*bcm2835_gpio", trace):
        offset = int(address, 16) % GPIO_BLOCK
        if offset in (SET, CLEAR):
            gpios = gpios | int(value, 16) if offset == SET else gpios & ~int(value, 16)
            yield sum(1 << PINS.index(pin) for pin, gpio in wires.items()
                      if gpios >> gpio & 1) | 1 << PINS.index("VDD")


def picture_reaches_the_pins():
    kernel = kernels.DEFAULT
    picture = noise(128, 64)
    debian.install("qemu-system-arm")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        with open(work / "root", "wb") as file:
            root = Initramfs(file)
            machine.add_system(root, kernel)
            root.add("picture", as_xrgb(picture))
            # When this ends, the kernel panics with the display still on.
            root.add("init", INIT.encode())
            root.finish()

        board = "broadcom/bcm2837-rpi-3-b.dtb"
        make(kernel.tree, *kernel.variables, "DTC_FLAGS=-@", board)
        wires = machine.prepare_overlay("wg12864i", "", work / "dtbo")
        run("fdtoverlay", "-i", kernel.tree / "arch/arm64/boot/dts" / board, "-o", work / "dtb",
            work / "dtbo")
        with subprocess.Popen(
                ["qemu-system-aarch64", "-M", "raspi3b", "-display", "none", "-no-reboot",
                 "-kernel", kernel.image, "-dtb", "dtb", "-initrd", "root", "-serial", "file:log",
                 "-append", "earlycon=pl011,0x3f201000 keep_bootcon fbcon=map:9 panic=0",
                 "-trace", "memory_region_ops_write", "-D", "trace"],
                cwd=work, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as qemu:
            (work / "log").touch()

            def stop_at_the_end(_):
                if b"Attempted to kill init" in (work / "log").read_bytes():
                    qemu.terminate()

            ended = machine.follow(qemu, {work / "log": stop_at_the_end}, 120)
            qemu.kill()

        log = (work / "log").read_text(errors="replace")
        assert ended and "exitcode=0x00000000" in log, log[-3000:]
        assert "gpiolcd-ks0108" in log, log[-3000:]
        # This board does not count instructions, so only the order of the edges is judged.
        levels = pin_levels((work / "trace").read_text(), wires)
        edges = "".join(f"{(step + 1) * 10**6} {pins}\n" for step, pins in enumerate(levels))

    report = json.loads(subprocess.run([program("replay"), "wg12864i"], input=edges, text=True,
                                       capture_output=True, check=True).stdout)
    assert report["violations"] == []
    assert report["glass"]["dots"] == "".join(picture).translate(str.maketrans("01", "10"))


def cases(everything):
    yield "a picture reaches the pins", picture_reaches_the_pins
