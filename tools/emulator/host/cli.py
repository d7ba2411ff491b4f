# SPDX-License-Identifier: GPL-2.0-only
"""The command line of tools/emulate."""

import argparse
import os
import re
import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from . import capture, capture_files, capture_i2c, glass, replay, vcd
from .kernels import BUILT, KERNELS, PREBUILT, Kernel, missing_from_prebuilt
from .machine import Guest, Outcome, Sink, boot, prepare
from .system import Failure, files_in, say

BAD_RUN = 125
CANNOT_RUN = 2

OUTPUTS = ("glass.png", "glass.txt", "glass.gif", "bus.vcd", "kernel.log")
FRAME_NS = 40_000_000
MOST_FRAMES = 600
# A larger file is not searched for commands.
LARGEST_SCRIPT = 2**20


def number_up_to(most: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not text.isdecimal() or not 1 <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"takes 1 to {most}, not '{text}'")
        return int(text)
    return number


def package(text: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9+.-]+", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not the name of a Debian package")
    return text


def channels(text: str) -> dict[str, str]:
    chosen = {}
    for pair in text.split(","):
        name, _, channel = pair.strip().partition("=")
        pin = capture.pin_called(name)
        if not pin or not channel:
            raise argparse.ArgumentTypeError(
                f"takes PIN=CHANNEL, not '{pair}'; the pins are {' '.join(capture.CHANNELS)}")
        chosen[pin] = channel
    return chosen


def sample_rate(text: str) -> float:
    rate = capture.hertz(text)
    if not rate:
        raise argparse.ArgumentTypeError(f"takes a rate such as 24MHz, not '{text}'")
    return rate


def parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/emulate",
        usage="%(prog)s OVERLAY[,PARAM[=VALUE]...] [option]... -- 'SHELL COMMAND'\n"
              "       %(prog)s OVERLAY[,PARAM[=VALUE]...] [option]... --replay FILE",
        description="Runs a command in a real arm64 kernel, with the real drivers on an "
                    "emulated display module, or plays a logic analyser's capture into one.",
        epilog=f"The exit status is the command's; {BAD_RUN} after a bus violation or a kernel "
               f"splat; {CANNOT_RUN} if the command could not be run.")
    parser.add_argument("overlay", help="what follows dtoverlay= in config.txt")
    parser.add_argument("--file", type=Path, action="append", default=[], metavar="PATH",
                        help="put a file or folder where the command runs")
    parser.add_argument("--with", type=package, action="append", default=[], dest="packages",
                        metavar="PACKAGE", help="add a Debian package and its dependencies")
    parser.add_argument("--console", action="store_true", help="put the console on the panel")
    parser.add_argument("--osc-khz", type=number_up_to(100_000), default=0, metavar="N",
                        help="the emulated controller's oscillator")
    parser.add_argument("--i2c-khz", type=number_up_to(1000), default=100, metavar="N",
                        help="the I2C bus's clock (default: %(default)s)")
    parser.add_argument("--out", type=Path, default=Path("out"), metavar="DIR",
                        help="where glass.png, glass.txt, bus.vcd and kernel.log go "
                             "(default: out)")
    parser.add_argument("--movie", action="store_true",
                        help="also write glass.gif, an animation of the glass")
    parser.add_argument("--module", default="", metavar="NAME",
                        help="emulate another module with the same controller")
    parser.add_argument("--kernel", choices=KERNELS,
                        help=f"the kernel to boot (default: {PREBUILT.name}, or {BUILT.name} if "
                             "the command needs it)")
    parser.add_argument("--replay", type=Path, metavar="FILE",
                        help="play a .vcd, .sr or .csv capture into the model, with no kernel")
    parser.add_argument("--channels", type=channels, default={}, metavar="PIN=CHANNEL,...",
                        help="the capture's channel for pins that it does not name")
    parser.add_argument("--sample-rate", type=sample_rate, metavar="RATE",
                        help="the capture's, where the file does not give it away")

    split = argv.index("--") if "--" in argv else len(argv)
    options = parser.parse_args(argv[:split])
    words = argv[split + 1:]
    if bool(words) == bool(options.replay):
        parser.error("give a shell command after --, or else --replay")
    options.command = words[0] if len(words) == 1 else shlex.join(words)
    options.model = replay.Module(options.overlay, options.module, options.osc_khz)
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


def choose_kernel(options: argparse.Namespace) -> Kernel:
    if options.kernel:
        return KERNELS[options.kernel]

    scripts = [path.read_text(errors="replace") for path in files_in(*options.file)
               if path.stat().st_size <= LARGEST_SCRIPT]
    missing = missing_from_prebuilt("\n".join([options.command, *scripts]))
    if not missing:
        return PREBUILT
    say(f"using kernel {BUILT.name}, because the prebuilt one lacks {missing}")
    return BUILT


def sink(stream: BinaryIO) -> Sink:
    def write(data: bytes) -> None:
        stream.write(data)
        stream.flush()
    return write


def clear_outputs(directory: Path, keep: Path | None = None) -> None:
    directory.mkdir(parents=True, exist_ok=True)
    for path in (directory / name for name in OUTPUTS):
        if not (keep and path.exists() and path.samefile(keep)):
            path.unlink(missing_ok=True)


def save_glass(report: replay.Report, directory: Path) -> None:
    glass.picture(report["looks"], report["glass"]).save(directory / "glass.png")
    (directory / "glass.txt").write_text(glass.as_text(report["glass"]), encoding="utf-8")


def save_movie(options: argparse.Namespace, pins: capture.Capture, start: str) -> None:
    """It begins at the first MARK, which is when the command did."""
    mark = 1 << vcd.PINS.index("MARK")
    begin = next((time for time, levels in zip(pins.times, pins.levels) if levels & mark), 0)
    frame_ns = max(FRAME_NS, (pins.times[-1] - begin) // MOST_FRAMES)
    *frames, verdict = replay.play(options.model, pins, start, frame_ns)
    first = max(sum(frame["time"] <= begin for frame in frames) - 1, 0)
    glass.write_movie(options.out / "glass.gif", verdict["looks"], frames[first:])


def say_violations(report: replay.Report, lead_in: int = 0) -> None:
    for violation in report["violations"]:
        say("violation: " + re.sub(r"(?<= at )\d+", lambda time: str(int(time[0]) - lead_in),
                                   violation))
    for name, count in report["counts"].items():
        say(f"{count} in all: {name}")
    for misfit in report["glass"]["misfits"]:
        say(f"the glass is blank or wrong, because {misfit}")


def judge(outcome: Outcome, directory: Path) -> int:
    report = outcome.report
    for line in re.findall(r"\] (gpiolcd-.*)", outcome.log):
        say(f"kernel: {line.strip()}")
    say_violations(report)
    if outcome.splat:
        say(f"the kernel reported a fault; see {directory / 'kernel.log'}")
    if report["record_lost"]:
        say("the guest ran out of memory for edges, so bus.vcd ends early")
    return BAD_RUN if report["counts"] or outcome.splat or report["record_lost"] else outcome.status


def run_command(options: argparse.Namespace) -> int:
    guest = Guest(options.command, options.overlay, options.module, options.osc_khz,
                  guest_files(options.file), options.packages, options.console,
                  choose_kernel(options), i2c_khz=options.i2c_khz)
    clear_outputs(options.out)
    outcome = boot(guest, sink(sys.stdout.buffer), sink(sys.stderr.buffer))
    report = outcome.report
    (options.out / "kernel.log").write_text(outcome.log)
    if not report:
        raise Failure(f"the rig gave no report; see {options.out / 'kernel.log'}")

    save_glass(report, options.out)
    vcd.write(options.out / "bus.vcd", outcome.record, outcome.wires, report["clock_period"],
              report["end"])
    if options.movie:
        pins = capture.Capture(set(vcd.PINS), exact=True)
        for time, levels in vcd.with_clock(outcome.record, report["clock_period"], report["end"]):
            pins.times.append(time)
            pins.levels.append(levels)
        save_movie(options, pins, "cold")
    return judge(outcome, options.out)


def read_pins(options: argparse.Namespace) -> capture.Capture:
    """The levels on the module's own pins, whether they or its backpack's bus were captured"""
    wired, address = prepare(options.overlay, options.module, Path(os.devnull))
    found = capture_files.read(options.replay, options.channels, options.sample_rate)

    if isinstance(found, capture.Capture):
        has_bus = {"SDA", "SCL"} <= found.pins
        if "E" in found.pins or not (has_bus or address):
            replay.check_pins(found, wired, options.overlay)
            return found
        if not has_bus:
            raise Failure(f"{options.overlay} needs SDA and SCL, which no channels are named "
                          "after: say which they are, as in --channels SDA=D0,SCL=D1")
        found = list(capture_i2c.decode(found))

    if not address:
        raise Failure(f"this is a capture of I2C, and {options.overlay} has no backpack; name a "
                      "module such as 1602-i2c")
    return capture_i2c.behind_backpack(found, address, wired)


def run_replay(options: argparse.Namespace) -> int:
    pins = read_pins(options)
    pins.noise_end = replay.find_noise(options.model, pins)

    start, report = replay.play_from_likeliest_start(options.model, pins)
    if replay.BUSY in report["counts"] and not options.osc_khz:
        khz = replay.find_oscillator(options.model, pins, report["osc_khz"])
        if khz:
            say(f"the slowest oscillator that explains this capture is {khz} kHz; the model's "
                f"usual one is {report['osc_khz']} kHz")
            options.model.osc_khz = khz
            start, report = replay.play_from_likeliest_start(options.model, pins)
        else:
            say(f"even a chip {replay.MOST_SPEED_UP} times quicker than the model would be busy")
    clear_outputs(options.out, keep=options.replay)
    save_glass(report, options.out)
    if options.movie:
        save_movie(options, pins, start)

    say(f"{report['cycles']} cycles, into a module that starts {replay.STARTS[start]}")
    if pins.sample_ns:
        say(f"samples are {pins.sample_ns} ns apart: a time may be short by that much unseen")
    if pins.noise_end:
        noise = ", ".join(f"{count} of {name}" for name, count in report["noise"]["counts"].items())
        say(f"the capture begins at power-on, and the noise of its first "
            f"{replay.NOISE_NS // 10**6} ms is not judged: {noise}")
    say_violations(report, 0 if pins.exact else replay.LEAD_IN_NS)
    return BAD_RUN if report["counts"] else 0


def main() -> int:
    options = parse(sys.argv[1:])
    try:
        if not options.overlay:
            raise Failure("the overlay's name is empty")
        return run_replay(options) if options.replay else run_command(options)
    except (Failure, OSError) as error:
        say(str(error))
        return CANNOT_RUN
    except KeyboardInterrupt:
        return 130
