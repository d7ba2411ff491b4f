# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's raspi3b, on which the Pi's own GPIO, I2C and SPI drivers run.

It has no rig. QEMU traces what those drivers do, and that becomes a capture for our models.
"""

import re
import subprocess

from emulator.host import build, capture, capture_i2c, debian, kernels, machine
from emulator.host.initramfs import Initramfs
from emulator.host.system import locked, make, run
from emulator.host.vcd import PINS

from ..harness.guest import HANG_SECONDS

KERNEL = kernels.BUILT
BOARD = "broadcom/bcm2837-rpi-3-b.dtb"
GPIO_SET, GPIO_CLEAR = 0x3f20001c, 0x3f200028
SPI_FIFO, SPI_DIVIDER = 0x3f204004, 0x3f204008

# What the Pi's firmware adds to the kernel's own tree. QEMU's SPI controller has no DMA.
FIRMWARES_PART = b"""/dts-v1/; /plugin/;
    &i2c1 { clock-frequency = <100000>; status = "okay"; };
    &spi { #address-cells = <1>; #size-cells = <0>;
           spidev0: spidev@0 { reg = <0>; }; spidev1: spidev@1 { reg = <1>; }; };"""
LABELS = {"i2c_arm": "i2c1", "spi0": "spi"}

# When this ends, the kernel panics with the display still on.
INIT = """#!/bin/busybox sh
/bin/busybox mkdir -p /busybox /proc /sys; /bin/busybox --install -s /busybox; PATH=/busybox:/bin
mount -t devtmpfs dev /dev; mount -t proc proc /proc; mount -t sysfs sys /sys
mount -t debugfs debug /sys/kernel/debug
modprobe -a i2c-bcm2835 spi-bcm2835
sh -c '. /command' 2>&1 | sed 's/^/said: /' | while read -r line; do echo "$line" >/dev/kmsg; done
"""


def qemu():
    """The I2C and SPI controllers came with QEMU 10, which Debian 13 has."""
    root = debian.unpacked(["qemu-system-arm"], run("dpkg", "--print-architecture").strip(),
                           dependencies=True, suite="trixie")
    loader = next(root.glob("usr/lib/*/ld-linux*"))
    return [loader, "--library-path", loader.parent, root / "usr/bin/qemu-system-aarch64",
            "-L", root / "usr/share/qemu"]


def write_tree(work, spec):
    with locked(KERNEL.tree):
        make(KERNEL.tree, *KERNEL.variables, "DTC_FLAGS=-@", BOARD)
    run("dtc", "-q", "-@", "-o", "firmware.dtbo", "firmware.dts", cwd=work)
    run("fdtoverlay", "-i", KERNEL.tree / "arch/arm64/boot/dts" / BOARD, "-o", "dtb",
        "firmware.dtbo", cwd=work)

    paths = {label: run("fdtget", "dtb", "/__symbols__", known, cwd=work).strip()
             for label, known in LABELS.items()}
    for label, path in paths.items():
        run("fdtput", "-t", "s", "dtb", "/__symbols__", label, path, cwd=work)
    for name in run("fdtget", "-p", "dtb", paths["spi0"], cwd=work).split():
        if name.startswith("dma"):
            run("fdtput", "-d", "dtb", paths["spi0"], name, cwd=work)

    if not spec:
        return {}
    wires = machine.prepare_overlay(spec, "", work / "dtbo")
    run("fdtoverlay", "-i", "dtb", "-o", "dtb", "dtbo", cwd=work)
    return wires


def boot(work, command, spec, answering=(), files=None):
    """Returns what the command said, QEMU's trace, and the line or GPIO of each wired pin.

    At each I2C address in answering is a chip that acknowledges everything, and reads as 0.
    """
    (work / "firmware.dts").write_bytes(FIRMWARES_PART)
    (work / "log").touch()
    with open(work / "root", "wb") as file:
        root = Initramfs(file)
        root.copy(build.tool_files(KERNEL.arch), "")
        machine.add_system(root, KERNEL)
        root.copy(build.tool(KERNEL.arch), "bin/gpiolcd")
        for name, data in {"init": INIT.encode(), "command": command.encode(),
                           **(files or {})}.items():
            root.add(name, data)
        root.finish()

    wires = write_tree(work, spec)
    chips = [f"at24c-eeprom,bus=i2c-bus.1,address={address},rom-size=256,writable=false"
             for address in answering]
    with subprocess.Popen(
            [*qemu(), "-M", "raspi3b", "-display", "none", "-no-reboot",
             "-icount", "shift=0,sleep=off", "-kernel", KERNEL.image, "-dtb", "dtb",
             "-initrd", "root", "-serial", "file:log", "-append",
             "earlycon=pl011,0x3f201000 keep_bootcon fbcon=map:9 panic=0 printk.devkmsg=on",
             *(word for chip in chips for word in ("-device", chip)),
             "-trace", "memory_region_ops_write", "-trace", "i2c_*", "-D", "trace"],
            cwd=work, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:

        def stop_at_the_end(_):
            if re.search(rb"Attempted to kill init.*\n", (work / "log").read_bytes()):
                process.terminate()

        ended = machine.follow(process, {work / "log": stop_at_the_end}, HANG_SECONDS)
        process.kill()

    log = (work / "log").read_text(errors="replace")
    assert ended and "exitcode=0x00000000" in log, log[-3000:]
    assert not machine.SPLAT.search(log.partition("Kernel panic")[0]), log[-3000:]
    said = " ".join(re.findall(r"said: ?(.*?)\s*$", log, re.M))
    return said, (work / "trace").read_text(), wires


class Recorder:
    """QEMU's trace has no times, so pauses are taken to be long enough."""

    PAUSE_NS = 10**8

    def __init__(self, wires):
        self.wires, self.lines = wires, 0
        self.capture = capture.Capture(set(wires))

    def set(self, lines, after_ns):
        self.lines = lines
        self.capture.times.append((self.capture.times or [0])[-1] + after_ns)
        self.capture.levels.append(sum(1 << PINS.index(pin) for pin, line in self.wires.items()
                                       if lines >> line & 1))


def from_registers(trace, wires, core_hz=None):
    """The GPIOs, and SPI0's data and clock at the rate that its divider gives"""
    recorder, half_ns = Recorder(wires), 0
    for address, value in re.findall(r"addr (0x3f20[04]\w+) value (0x\w+)", trace):
        address, value = int(address, 16), int(value, 16)
        if address in (GPIO_SET, GPIO_CLEAR):
            recorder.set(recorder.lines | value if address == GPIO_SET else recorder.lines & ~value,
                         Recorder.PAUSE_NS)
        elif address == SPI_DIVIDER:
            half_ns = value * 10**9 // (2 * core_hz)
        elif address == SPI_FIFO:
            for bit in range(7, -1, -1):
                low = recorder.lines & ~(3 << 10) | (value >> bit & 1) << 10
                recorder.set(low, 0)
                recorder.set(low | 1 << 11, half_ns)
                recorder.set(low, half_ns)
    return recorder.capture


def i2c_messages(trace):
    """The address and the written bytes of each message. A read has None for bytes."""
    messages = []
    for kind, address, data in re.findall(
            r"i2c_(event start|send|recv)\S*? ?\w*\(addr:0x(\w+)\)(?: data:0x(\w+))?", trace):
        if kind == "event start":
            messages.append([int(address, 16), []])
        else:
            messages[-1][1] = [*messages[-1][1], int(data, 16)] if kind == "send" else None
    return messages


def from_i2c(trace, wires):
    """A backpack's lines. Each byte of a message takes nine clocks at 100 kHz."""
    writes, time = [], 0
    for address, written in i2c_messages(trace):
        time += Recorder.PAUSE_NS
        for byte in written or ():
            time += 90_000
            writes.append(capture.Write(time, address, byte))
    return capture_i2c.behind_backpack(writes, 0x27, wires)
