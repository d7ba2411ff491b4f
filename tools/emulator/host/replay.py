# SPDX-License-Identifier: GPL-2.0-only
"""Plays recorded pins into a model on the host, with no kernel."""

import bisect
import json
import subprocess
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from . import build
from .capture import Capture
from .system import Failure
from .vcd import PINS

Report = dict[str, Any]

# A capture does not show when the supply came on, so that is taken to be long enough ago.
LEAD_IN_NS = 1_000_000_000

BUSY = "write while busy"
# No real chip is taken to be more than this many times quicker than its datasheet's slowest.
MOST_SPEED_UP = 3

# After the supply comes on, the lines may do anything for this long.
NOISE_NS = 20_000_000
GLITCHES = {"strobe width (tEW)", "strobe low width (tWL)", "reset width", "address set-up (tAS)",
            "address hold (tAH)"}
# What may be amiss with a module that has been set up, when a capture ends
UNFINISHED = {"RAM that nobody has written is in view",
              "the chip waits for half a byte, so it may be out of step"}

STARTS = {
    "warm": "set up already, and blank",
    "half": "set up already, blank, and half way through a byte",
    "cold": "as after power-on",
}


@dataclass
class Module:
    overlay: str
    model: str = ""
    osc_khz: int = 0


def play(module: Module, capture: Capture, start: str = "cold", frame_ns: int = 0) -> list[Report]:
    """Returns the frames, if any were asked for, and then the verdict."""
    program = build.emulator_program("replay")
    lead_in = 0 if capture.exact else LEAD_IN_NS
    mask = sum(1 << PINS.index(pin) for pin in capture.pins - {"MARK", "SDA", "SCL"})
    done = subprocess.run(
        [program, module.overlay, module.model,
         *map(str, (module.osc_khz, start, mask, min(capture.sample_ns, 2**31), frame_ns,
                    capture.noise_end and capture.noise_end + lead_in))],
        input="".join(f"{time + lead_in} {levels}\n"
                      for time, levels in zip(capture.times, capture.levels)),
        capture_output=True, text=True)
    if done.returncode:
        raise Failure(f"the model could not play the capture: {done.stderr}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def check_pins(capture: Capture, wired: Collection[str], overlay: str) -> None:
    """Refuses a capture that lacks a pin whose level cannot be guessed."""
    optional = {"BL", "VDD", "CL", "RES"}
    if "CS2" not in wired:
        optional.add("CS1")
    # On a serial bus, which has no data lines of its own, RW is the data.
    if "DB7" in wired and ("E" in wired or "CS2" in wired):
        optional.add("RW")
    missing = [pin for pin in PINS if pin in wired and pin not in capture.pins | optional]
    if missing:
        raise Failure(f"{overlay} needs {' '.join(missing)}, which no channel is named after: "
                      f"say which they are, as in --channels {missing[0]}=D0")


def find_noise(module: Module, capture: Capture) -> int:
    """When the noise of power-on has ended, or 0 if the capture does not begin with that.

    It does if its first edges have glitches, and it goes on to set up a module that starts cold.
    """
    if capture.exact or len(capture.times) < 2:
        return 0

    end = capture.times[1] + NOISE_NS
    verdict = play(module, replace(capture, noise_end=end), "cold")[-1]
    has_glitches = GLITCHES & set(verdict["noise"]["counts"])
    is_set_up = set(verdict["glass"]["misfits"]) <= UNFINISHED
    return end if has_glitches and is_set_up and capture.times[-1] > end else 0


def play_from_likeliest_start(module: Module, capture: Capture) -> tuple[str, Report]:
    """The module's state at the first sample, as far as the capture shows it, and the verdict."""
    verdicts = {start: play(module, capture, start)[-1]
                for start in (["cold"] if capture.exact or capture.noise_end else STARTS)}

    def trouble(start: str) -> int:
        return int(sum(verdicts[start]["counts"].values()) + verdicts[start]["torn_bytes"])

    best = min(verdicts, key=trouble)
    return best, verdicts[best]


def find_oscillator(module: Module, capture: Capture, too_slow_khz: int) -> int | None:
    """The slowest oscillator with which the chip is never written to while it is busy."""
    fastest = MOST_SPEED_UP * too_slow_khz
    start, verdict = play_from_likeliest_start(replace(module, osc_khz=fastest), capture)
    if BUSY in verdict["counts"]:
        return None

    def keeps_up(khz: int) -> bool:
        return BUSY not in play(replace(module, osc_khz=khz), capture, start)[-1]["counts"]

    return bisect.bisect_left(range(fastest), True, lo=too_slow_khz, key=keeps_up)
