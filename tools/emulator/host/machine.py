# SPDX-License-Identifier: GPL-2.0-only
"""Boots a guest, runs one command in it, and brings back what the rig saw."""

import json
import re
import shlex
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from . import build, counts, debian
from .system import COVERAGE, Failure, cached, digest, run
from .initramfs import Initramfs
from .kernels import PREBUILT, Kernel

SPLAT = re.compile(r"BUG:|WARNING: (?!memory leak will)|Oops|UBSAN:|Kernel panic"
                   r"|INFO: task|INFO: rcu|Unable to handle")
SPLAT_TAINTS = 1 << 5 | 1 << 7 | 1 << 9 | 1 << 14  # bad page, oops, warning, soft lockup

Sink = Callable[[bytes], object]


@dataclass
class Guest:
    """What to boot. With no overlay, the command plugs its own modules in."""
    command: str
    overlay: str = ""
    module: str = ""
    osc_khz: int = 0
    files: Mapping[str, Path] = field(default_factory=dict)
    packages: Sequence[str] = ()
    console: bool = False
    kernel: Kernel = PREBUILT
    # Compiled overlays to apply in place of ours, which then only says how the module is wired.
    # The command loads the drivers itself.
    instead: Sequence[Path] | None = None
    clock_hz: int = 1_000_000_000
    i2c_khz: int = 100
    # An image that the guest sees as /dev/vda
    disk: Path | None = None
    timeout: float | None = None


@dataclass
class Outcome:
    status: int
    output: bytes
    errors: bytes
    log: str
    splat: bool
    wires: dict[str, int]
    report: dict[str, Any]
    record: bytes


def prepare(spec: str, module: str, output: Path) -> tuple[dict[str, int], int | None]:
    """Writes the overlay with its parameters applied.

    Returns the GPIO of each wired pin, and the backpack's address if there is one.
    """
    program = build.emulator_program("prepare")
    done = subprocess.run([program, spec, module, output], capture_output=True, text=True,
                          errors="replace")
    if done.returncode:
        raise Failure((done.stdout + done.stderr).strip())
    wires = {name: int(gpio) for name, gpio in re.findall(r"(\w+)=(\d+)", done.stdout)}
    address = wires.pop("ADDRESS", None)
    return wires, address


def prepare_overlay(spec: str, module: str, output: Path) -> dict[str, int]:
    """As prepare(), for a caller that wants only the wires"""
    return prepare(spec, module, output)[0]


def qemu_machine(guest: Guest, extra: str = "") -> list[str]:
    arch = guest.kernel.arch
    # Counting time in instructions keeps the host's load out of every figure. The debug
    # kernel is there to find races, so its two CPUs really run at once.
    pace = ["-smp", "2"] if "debug" in guest.kernel.configs else ["-icount", "shift=0,sleep=off"]
    return [arch.qemu, "-M", f"virt,highmem=off{extra}", "-cpu",
            f"{arch.cpu},cntfrq={guest.clock_hz}", "-nodefaults", "-display", "none",
            "-no-reboot", *pace]


def base_tree(guest: Guest) -> Path:
    rig = build.EMULATOR / "rig/rig.dtsi"

    def make_tree(directory: Path) -> None:
        debian.install("qemu-system-arm", "device-tree-compiler")
        run(*qemu_machine(guest, ",dumpdtb=virt.dtb"), cwd=directory)
        run("dtc", "-q", "-O", "dts", "-o", "virt.dts", "virt.dtb", cwd=directory)
        with open(directory / "virt.dts", "a") as source:
            source.write(rig.read_text())
        run("dtc", "-q", "-@", "-o", "base.dtb", "virt.dts", cwd=directory)

    return cached(build.WORKSPACE / f"tree-{guest.kernel.name}",
                  digest([rig, *qemu_machine(replace(guest, clock_hz=1))]), make_tree) / "base.dtb"


def write_tree(guest: Guest, overlays: Sequence[Path], tree: Path) -> Path:
    """Does the firmware's part: sets the I2C clocks, and applies the overlays."""
    shutil.copyfile(base_tree(guest), tree)
    for node in run("fdtget", "-l", tree, "/").split():
        if node.startswith("rig-i2c"):
            run("fdtput", "-t", "u", tree, f"/{node}", "clock-frequency", str(1000 * guest.i2c_khz))
    if overlays:
        run("fdtoverlay", "-i", tree, "-o", tree, *overlays)
    return tree


def add_system(root: Initramfs, kernel: Kernel) -> None:
    """BusyBox and the kernel's modules."""
    root.copy(build.modules(kernel) / "root", "")
    busybox = debian.unpacked(["busybox-static"], kernel.arch.debian)
    root.copy(next(path for path in busybox.rglob("bin/busybox")), "bin/busybox")
    root.folder("dev")


def write_root(guest: Guest, path: Path) -> None:
    arch = guest.kernel.arch
    # On a first run, one of these is fetched while the other is compiled.
    with ThreadPoolExecutor() as pool:
        modules = pool.submit(build.modules, guest.kernel)
        tool_files = build.tool_files(arch)
        rigctl = build.emulator_program("rigctl", arch)
        modules.result()
    setup = "modprobe -qa virtio_mmio virtio_console\nmodprobe rig\n"
    if guest.kernel is PREBUILT:
        # The built kernels have it built in.
        setup += "modprobe i2c-dev\n"
    if guest.overlay:
        plug = ["rigctl", "plug", guest.overlay, guest.module, str(guest.osc_khz)]
        setup += f"{shlex.join(plug)}\n{'coldplug' if guest.instead is None else ''}\nmark\n"

    with open(path, "wb") as file:
        root = Initramfs(file)
        root.copy(tool_files, "")
        aliases = ""
        if guest.packages:
            packages = debian.unpacked(guest.packages, arch.debian, dependencies=True)
            root.copy(packages, "")
            # BusyBox's shell would prefer its own fbset to the package's.
            aliases = "".join(f"alias {program.name}=/{program.relative_to(packages)}\n"
                              for folder in ("bin", "usr/bin", "sbin", "usr/sbin")
                              for program in packages.glob(f"{folder}/*")
                              if re.fullmatch(r"\w[\w.+-]*", program.name))
        add_system(root, guest.kernel)
        root.copy(build.EMULATOR / "guest/init", "init")
        root.copy(rigctl, "usr/local/bin/rigctl")
        root.link("usr/local/bin/mark", "rigctl")
        root.copy(build.tool(arch), "usr/local/bin/gpiolcd")
        root.add("etc/passwd", b"root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n")
        if COVERAGE:
            setup += counts.SETUP
            root.add("run/counts", counts.COLLECT.encode())
        root.add("run/setup", setup.encode())
        root.add("run/command", (aliases + guest.command).encode(errors="surrogateescape"))
        for name, source in guest.files.items():
            root.copy(source, name)
        root.finish()


def follow(qemu: "subprocess.Popen[bytes]", sinks: Mapping[Path, Sink],
           timeout: float | None) -> bool:
    """Passes on what arrives in some files until QEMU ends. Returns False on a time-out."""
    deadline = time.monotonic() + (timeout or float("inf"))
    sent = dict.fromkeys(sinks, 0)
    while time.monotonic() < deadline:
        ended = qemu.poll() is not None
        for path, sink in sinks.items():
            with open(path, "rb") as file:
                file.seek(sent[path])
                data = file.read()
            sent[path] += len(data)
            sink(data)
        if ended:
            return True
        time.sleep(0.02)
    return False


def boot(guest: Guest, on_output: Sink = len, on_errors: Sink = len) -> Outcome:
    with tempfile.TemporaryDirectory(prefix="gpiolcd-") as name:
        work = Path(name)
        wires = prepare_overlay(guest.overlay, guest.module, work / "dtbo") if guest.overlay else {}
        overlays = [work / "dtbo"] if guest.instead is None else guest.instead
        tree = write_tree(guest, overlays if guest.overlay else [], work / "dtb")
        write_root(guest, work / "root")

        megabytes = min(1024 + 3 * (work / "root").stat().st_size // 2**20, 3000)
        options = "console=ttyAMA0 loglevel=6 panic=-1 suspend.pm_test_delay=0"
        command = [*qemu_machine(guest), "-m", str(megabytes), "-kernel", str(guest.kernel.image),
                   "-dtb", str(tree), "-initrd", "root", "-serial", "file:log",
                   "-append", options if guest.console else f"{options} fbcon=map:9",
                   "-device", "virtio-serial-device"]
        if guest.disk:
            command += ["-drive", f"if=none,id=disk,format=raw,cache=unsafe,file={guest.disk}",
                        "-device", "virtio-blk-device,drive=disk"]
        for port in ("out", "err", "result", *["counts"] * COVERAGE):
            (work / port).touch()
            command += ["-chardev", f"file,id={port},path={port}",
                        "-device", f"virtserialport,chardev={port},name={port}"]

        with subprocess.Popen(command, cwd=work, stdin=subprocess.DEVNULL) as qemu:
            try:
                ended = follow(qemu, {work / "out": on_output, work / "err": on_errors},
                               guest.timeout)
            finally:
                qemu.kill()

        if not (work / "log").exists():
            raise Failure("QEMU did not start")
        log = (work / "log").read_text(errors="replace")
        output = (work / "out").read_bytes()
        summary, _, rest = (work / "result").read_bytes().partition(b"\n")
        if not ended or not summary:
            why = "stopped before the command had ended" if ended else "ran out of time"
            raise Failure(f"the guest {why}:\n{output[-2000:].decode(errors='replace')}"
                          f"\n{log[-6000:]}")

        if COVERAGE:
            counts.add(work / "counts")
        status, taint = map(int, summary.split())
        report, _, record = rest.partition(b"\n")
        return Outcome(status, output, (work / "err").read_bytes(), log,
                       bool(taint & SPLAT_TAINTS or SPLAT.search(log)), wires,
                       json.loads(report or "{}"), record)
