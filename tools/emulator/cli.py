# SPDX-License-Identifier: GPL-2.0-only
"""The command line of tools/emulate."""

import argparse
import re
import shlex
import sys
from pathlib import Path
from typing import BinaryIO

from . import glass, vcd
from .host import Failure, say
from .kernels import DEFAULT, KERNELS
from .machine import Guest, Outcome, Sink, boot

BAD_RUN = 125
CANNOT_RUN = 2


def oscillator(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 100_000:
        raise argparse.ArgumentTypeError(f"takes 1 to 100000, not '{text}'")
    return int(text)


def package(text: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9+.-]+", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not the name of a Debian package")
    return text


def parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/emulate",
        usage="%(prog)s OVERLAY[,PARAM[=VALUE]...] [option]... -- 'SHELL COMMAND'",
        description="Runs a command in a real arm64 kernel, with the real drivers on an "
                    "emulated display module.",
        epilog=f"The exit status is the command's; {BAD_RUN} after a bus violation or a kernel "
               f"splat; {CANNOT_RUN} if the command could not be run.")
    parser.add_argument("overlay", help="what follows dtoverlay= in config.txt")
    parser.add_argument("--file", type=Path, action="append", default=[], metavar="PATH",
                        help="put a file or folder where the command runs")
    parser.add_argument("--with", type=package, action="append", default=[], dest="packages",
                        metavar="PACKAGE", help="add a Debian package and its dependencies")
    parser.add_argument("--console", action="store_true", help="put the console on the panel")
    parser.add_argument("--osc-khz", type=oscillator, default=0, metavar="N",
                        help="the emulated controller's oscillator")
    parser.add_argument("--out", type=Path, default=Path("out"), metavar="DIR",
                        help="where glass.png, bus.vcd and kernel.log go (default: out)")
    parser.add_argument("--module", default="", metavar="NAME",
                        help="emulate another module with the same controller")
    parser.add_argument("--kernel", choices=KERNELS, default=DEFAULT.name,
                        help="the kernel to boot (default: %(default)s)")

    split = argv.index("--") if "--" in argv else len(argv)
    options = parser.parse_args(argv[:split])
    words = argv[split + 1:]
    if not words:
        parser.error("give a shell command after --")
    options.command = words[0] if len(words) == 1 else shlex.join(words)
    return options


def guest_files(paths: list[Path]) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for path in paths:
        if not path.exists():
            raise Failure(f"--file {path}: no such file")
        name = path.name if path.name not in ("", "..") else path.resolve().name
        if not files.setdefault(f"work/{name}", path).samefile(path):
            raise Failure(f"--file {path}: another file is already called {name}")
    return files


def sink(stream: BinaryIO) -> Sink:
    def write(data: bytes) -> None:
        stream.write(data)
        stream.flush()
    return write


def save(outcome: Outcome, directory: Path) -> None:
    report = outcome.report
    (directory / "kernel.log").write_text(outcome.log)
    if not report:
        raise Failure(f"the rig gave no report; see {directory / 'kernel.log'}")
    glass.draw(directory / "glass.png", report["looks"], report["glass"])
    vcd.write(directory / "bus.vcd", outcome.record, outcome.wires, report["clock_period"],
              report["end"])


def judge(outcome: Outcome, directory: Path) -> int:
    report = outcome.report
    for line in re.findall(r"\] (gpiolcd-.*)", outcome.log):
        say(f"kernel: {line.strip()}")
    for violation in report["violations"]:
        say(f"violation: {violation}")
    for name, count in report["counts"].items():
        say(f"{count} in all: {name}")
    if outcome.splat:
        say(f"the kernel reported a fault; see {directory / 'kernel.log'}")
    if report["record_lost"]:
        say("the guest ran out of memory for edges, so bus.vcd ends early")
    return BAD_RUN if report["counts"] or outcome.splat or report["record_lost"] else outcome.status


def main() -> int:
    options = parse(sys.argv[1:])
    try:
        if not options.overlay:
            raise Failure("the overlay's name is empty")
        guest = Guest(options.command, options.overlay, options.module, options.osc_khz,
                      guest_files(options.file), options.packages, options.console,
                      KERNELS[options.kernel])
        options.out.mkdir(parents=True, exist_ok=True)
        for name in ("glass.png", "bus.vcd", "kernel.log"):
            (options.out / name).unlink(missing_ok=True)
        outcome = boot(guest, sink(sys.stdout.buffer), sink(sys.stderr.buffer))
        save(outcome, options.out)
    except (Failure, OSError) as error:
        say(str(error))
        return CANNOT_RUN
    except KeyboardInterrupt:
        return 130
    return judge(outcome, options.out)
