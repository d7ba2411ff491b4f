# SPDX-License-Identifier: GPL-2.0-only
"""Builds the tests' programs, and boots guests for them."""

import contextlib
import functools
import random
import re
import subprocess
import tempfile
import threading
from pathlib import Path

from emulator.host import build, debian, glass, kernels, machine
from emulator.host.system import ROOT, cached, digest, run

from .kselftest import failures_in

TESTS = ROOT / "tests"
# For the benchmark, which prints the violations of other drivers and does not judge them
ANY_VIOLATIONS = object()


def program(name, arch=None):
    """A selftest for a guest's architecture, or else a program for the host."""
    return programs([name], arch) / name


def programs(names, arch=None):
    """The folder of some programs, which share what they have in common."""
    if arch:
        makefile = TESTS / "selftests/Makefile"
        sources = [TESTS / "selftests", TESTS / "bench", *ROOT.glob("drivers/fb/convert/*.[ch]")]
    else:
        makefile = TESTS / "programs.mk"
        sources = [*TESTS.glob("unit/*.c"), TESTS / "fuzz", ROOT / "drivers"]
        debian.install("libasan8", "libubsan1")
    return build.programs(makefile, names, arch, sources,
                          variables=[f"LINUX={kernels.source('6.12')}"])


def virtual_clock_bus(kernel):
    modules = build.modules(kernel)
    sources = build.module_sources(TESTS / "vclock")

    def compile_in(directory):
        build.mirror(sources, modules)
        build.kbuild(kernel, directory,
                     f"KBUILD_EXTRA_SYMBOLS={modules}/tools/emulator/Module.symvers")

    (modules / "tests").mkdir(exist_ok=True)
    return cached(modules / "tests/vclock", digest([modules / ".stamp", *sources]),
                  compile_in) / "gpiolcd_bus.ko"


def violations_of(outcome):
    """The count of each kind. Those that came after the rig's report, at shutdown, have no kind."""
    counts = dict(outcome.report.get("counts", {}))
    last = re.search(r"rig: at shutdown: .* violations (\d+)", outcome.log)
    if last and int(last[1]) > sum(counts.values()):
        counts["at shutdown"] = int(last[1]) - sum(counts.values())
    return counts


def boot(command, overlay="", files=(), violations=None, **options):
    """Runs a command, which must succeed and leave the kernel unharmed.

    The module must see no violation but those named in violations, each with its count or a range.
    """
    options.setdefault("timeout", 900)
    options.setdefault("kernel", kernels.BUILT)
    outcome = machine.boot(machine.Guest(
        command, overlay, files={f"work/{path.name}": path for path in files}, **options))
    said = (outcome.output + outcome.errors).decode(errors="replace")
    splat = machine.SPLAT.search(outcome.log)
    assert not outcome.splat, outcome.log[max(splat.start() - 300, 0) if splat else 0:][:5000]
    assert "OF: ERROR" not in outcome.log, re.findall("OF: ERROR.*", outcome.log)[:4]
    assert outcome.status == 0, f"status {outcome.status}\n{failures_in(said) or said[-2500:]}"
    if violations is ANY_VIOLATIONS:
        return outcome
    seen, expected = violations_of(outcome), violations or {}
    for kind in {*seen, *expected}:
        counts = expected.get(kind, 0)
        assert seen.get(kind, 0) in (counts if isinstance(counts, range) else [counts]), (
            seen, outcome.report["violations"][:3])
    return outcome


def said(command, overlay, files=(), **options):
    """As boot(), and also returns all that the command printed."""
    outcome = boot(f"exec 2>&1\n{command}", overlay, files, **options)
    return outcome, outcome.output.decode()


def on_a_pi(command, overlay, files=(), **options):
    """As said(), in a guest that is dressed up as a Pi. It starts in /boot/firmware."""
    return said(f". ./as-a-pi\n{command}", overlay, [TESTS / "as-a-pi", *files], **options)


class Batch:
    """Many short commands that share one boot, and are each a case of their own."""

    def __init__(self, overlay, commands, files=dict):
        """commands has a shell command for each name, and files() returns a file for each name."""
        self.overlay, self.commands, self.files = overlay, commands, files
        self.lock = threading.Lock()
        self.outputs = None

    def output(self, name):
        with self.lock:
            if self.outputs is None:
                script = "".join(f"\n{command}\necho '<end>'" for command in self.commands.values())
                with scratch(**self.files()) as work:
                    _, text = said(script, self.overlay, list(work.iterdir()))
                self.outputs = dict(zip(self.commands, text.split("<end>\n")[:-1], strict=True))
        return self.outputs[name]


class ScreenBatch(Batch):
    """Commands for a 20x4, each with a pattern for what it says and then leaves on the screen.

    In a pattern, "|" stands for the end of a row.
    """

    SHOW_ROWS = "sed 's/ *$//' /dev/gpiolcd/* | tr '\\n' '|'; echo"

    def __init__(self, table, files=dict, before_each=""):
        super().__init__("2004", {name: f"{before_each}\n{command}; {self.SHOW_ROWS}"
                                  for name, (command, _) in table.items()}, files)
        self.patterns = {name: pattern for name, (_, pattern) in table.items()}

    def check(self, name):
        answer = self.output(name)
        assert re.fullmatch(self.patterns[name].replace("|", r"\|") + "\n", answer), answer

    def cases(self):
        return [(name, functools.partial(self.check, name)) for name in self.patterns]


def gpiolcd(*arguments):
    """Runs the tool on the host."""
    return subprocess.run([build.tool(), *arguments], capture_output=True, text=True)


def emulate(work, *arguments):
    return subprocess.run([ROOT / "tools/emulate", *arguments], cwd=work, capture_output=True,
                          text=True, timeout=1500)


@functools.cache
def catalogue():
    """Each module's name, size and overlay line."""
    return re.findall(r"^\| `(\S+)` \|.*\| (\d+x\d+) \| \w+ \| `(\S+)` \|$",
                      gpiolcd("modules", "--markdown").stdout, re.M)


def overlays():
    return sorted(path.stem for path in (ROOT / "dt-bindings/overlays").glob("*.dts"))


def glass_rows(outcome):
    """The glass as rows of text, or of 1 for a light dot and 0 for a dark one."""
    seen = outcome.report["glass"]
    rows = glass.as_text(seen)
    return (rows if seen["text"] else rows.replace("#", "0").replace(".", "1")).splitlines()


def noise(width, height):
    """A seeded picture, as glass_rows() gives it."""
    dice = random.Random(width * height)
    return ["".join(dice.choices("01", k=width)) for _ in range(height)]


def as_xrgb(rows, size=4):
    return b"".join(b"\xff" * size if dot == "1" else bytes(size) for dot in "".join(rows))


def as_image(rows):
    return glass.pillow().frombytes("L", (len(rows[0]), len(rows)), as_xrgb(rows, 1))


@contextlib.contextmanager
def scratch(**files):
    """A temporary folder with some files in it."""
    with tempfile.TemporaryDirectory() as name:
        for file, data in files.items():
            (Path(name) / file.replace("_", ".")).write_bytes(data)
        yield Path(name)


def peer_overlay(name, folder):
    """Compiles the overlay of an in-tree driver, on the pins of our own."""
    debian.install("device-tree-compiler")
    run("dtc", "-q", "-@", "-o", folder / f"{name}.dtbo", TESTS / f"peers/{name}.dts")
    return folder / f"{name}.dtbo"
