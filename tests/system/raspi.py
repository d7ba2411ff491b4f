# SPDX-License-Identifier: GPL-2.0-only
"""What is particular to a Pi: QEMU's raspi3b, judged by its register writes, and its overlays."""

import re
import subprocess
import tempfile
from itertools import permutations
from pathlib import Path

from emulator.host import capture, debian, kernels, machine, replay
from emulator.host.initramfs import Initramfs
from emulator.host.system import make, run
from emulator.host.vcd import PINS

from ..support import as_xrgb, noise, scratch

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
            yield sum(1 << PINS.index(pin) for pin, gpio in wires.items() if gpios >> gpio & 1)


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
        edges = capture.Capture(set(wires))
        edges.levels.extend(pin_levels((work / "trace").read_text(), wires))
        edges.times.extend(step * 10**6 for step in range(len(edges.levels)))

    report = replay.play(replay.Module("wg12864i"), edges)[-1]
    assert report["violations"] == []
    assert report["glass"]["dots"] == "".join(picture).translate(str.maketrans("01", "10"))


def pwm_pins_survive_other_overlays():
    """The other overlay is written as the firmware's are: it sets the PWM's own pin list."""
    other = b"""/dts-v1/; /plugin/;
        &gpio { theirs: pwm_pins { brcm,pins = <19>; brcm,function = <2>; }; };
        &pwm { pinctrl-names = "default"; pinctrl-0 = <&theirs>; status = "okay"; };"""
    with scratch(other_dts=other) as work:
        def pins_of(node):
            wanted = run("fdtget", work / "dtb", node, "pinctrl-0")
            gpio = run("fdtget", work / "dtb", "/__symbols__", "gpio").strip()
            return [int(run("fdtget", work / "dtb", f"{gpio}/{group}", "brcm,pins"))
                    for group in run("fdtget", "-l", work / "dtb", gpio).split()
                    if run("fdtget", "-d", "0", work / "dtb", f"{gpio}/{group}", "phandle")
                    == wanted]

        run("dtc", "-q", "-@", "-o", work / "other", work / "other.dts")
        machine.prepare_overlay("pg12232", "", work / "clock")
        machine.prepare_overlay("wg12864i,bl_pwm", "", work / "light")
        for order in permutations(("other", "clock", "light")):
            run("fdtoverlay", "-i", machine.base_tree(machine.Guest("")), "-o", "dtb", *order,
                cwd=work)
            pwm = run("fdtget", work / "dtb", "/__symbols__", "pwm").strip()
            found = [pins_of(node) for node in ("/gpiolcd-pg12232", "/gpiolcd-wg12864i", pwm)]
            assert found == [[12], [13], [19]], (order, found)


def cases(everything):
    yield "PWM pins survive other overlays", pwm_pins_survive_other_overlays
    yield "a picture reaches the pins", picture_reaches_the_pins
