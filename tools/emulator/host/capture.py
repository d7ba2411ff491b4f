# SPDX-License-Identifier: GPL-2.0-only
"""Reads a logic analyser's capture: a value change dump, or sigrok's .sr."""

import array
import math
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from . import debian
from .system import Failure, run
from .vcd import PINS, VERSION

# What channels are usually called, besides the pins' own names. An 80-family bus's /WR is RW.
OTHER_NAMES = {
    **{f"D{bit}": f"DB{bit}" for bit in range(8)},
    "DI": "RS", "A0": "RS", "CD": "RS", "DC": "RS", "WR": "RW", "RNW": "RW", "EN": "E", "E1": "E",
    "EN1": "E", "ENABLE": "E", "RD": "E", "EN2": "E2", "CS": "CS1", "CE": "CS1", "CSA": "CS1",
    "CSB": "CS2", "RST": "RES", "RESET": "RES", "SID": "RW", "MOSI": "RW", "SCLK": "E", "SCK": "E",
}
NANOSECONDS = {"s": 1e9, "ms": 1e6, "us": 1e3, "ns": 1.0, "ps": 1e-3, "fs": 1e-6}
HERTZ = {"": 1.0, "k": 1e3, "m": 1e6, "g": 1e9}


@dataclass
class Capture:
    """Each time, in ns, has the levels from then on, with a bit for each of PINS."""
    pins: set[str]
    times: "array.array[int]" = field(default_factory=lambda: array.array("Q"))
    levels: "array.array[int]" = field(default_factory=lambda: array.array("L"))
    sample_ns: int = 0
    # It is the emulator's own, so it is exact and begins at power-on.
    exact: bool = False


def hertz(text: str) -> float | None:
    found = re.fullmatch(r"(\d+(?:\.\d+)?) *([kmg]?)(?:hz)?", text.strip().lower())
    return float(found[1]) * HERTZ[found[2]] or None if found else None


def pin_called(name: str) -> str | None:
    plain = re.sub(r"^LCD|[^A-Z0-9]", "", name.upper())
    plain = OTHER_NAMES.get(plain, plain)
    return plain if plain in PINS else None


def assign(channels: list[str], chosen: Mapping[str, str]) -> dict[str, str]:
    """The channel of each pin: the chosen one, or else the one that has its name."""
    for pin, channel in chosen.items():
        if channel not in channels:
            raise Failure(f"there is no channel '{channel}' for {pin}; there are "
                          + " ".join(channels))
    named = {pin_called(channel): channel for channel in reversed(channels)
             if channel not in chosen.values()}
    return {**{pin: channel for pin, channel in named.items() if pin}, **chosen}


def read_header(words: Iterator[str]) -> list[list[str]]:
    """The declarations, each as its words."""
    declarations: list[list[str]] = []
    for word in words:
        if word == "$enddefinitions":
            return declarations
        if word.startswith("$") and (not declarations or declarations[-1][-1] == "$end"):
            declarations.append([])
        if declarations:
            declarations[-1].append(word)
    raise ValueError("it is neither a value change dump nor a .sr file")


def read_changes(words: Iterator[str], masks: Mapping[str, int], unit: float,
                 capture: Capture) -> None:
    time, levels = None, 0

    def keep() -> None:
        if time is not None:
            capture.times.append(time)
            capture.levels.append(levels)

    for word in words:
        if word[0] == "#":
            then = round(int(word[1:]) * unit)
            if then < (time or 0):
                raise ValueError(f"time runs backwards at {word}")
            if then != time:
                keep()
            time = then
        elif word == "$comment":
            next((word for word in words if word == "$end"), None)
        elif word[0] != "$":
            value, code = (word[-1], next(words, "")) if word[0] in "bBrR" else (word[0], word[1:])
            mask = masks.get(code, 0)
            levels = levels | mask if value == "1" else levels & ~mask
    keep()


def read_vcd(lines: Iterable[str], chosen: Mapping[str, str]) -> Capture:
    words = (word for line in lines for word in line.split())
    declarations = read_header(words)
    header = " ".join(word for declaration in declarations for word in declaration)
    scale = re.search(r"\$timescale (\d+) ?([munpf]?s) ", header)
    if not scale:
        raise ValueError("it has no $timescale")

    codes = {"".join(declaration[4:-1]): declaration[3] for declaration in declarations
             if declaration[0] == "$var" and len(declaration) > 5 and declaration[2] == "1"}
    channels = assign(list(codes), chosen)
    masks: dict[str, int] = {}
    for pin, channel in channels.items():
        masks[codes[channel]] = masks.get(codes[channel], 0) | 1 << PINS.index(pin)

    capture = Capture(set(channels), exact=VERSION in header)
    read_changes(words, masks, int(scale[1]) * NANOSECONDS[scale[2]], capture)
    if not capture.times:
        raise ValueError("it has no samples")

    # sigrok gives its rate in a comment. Otherwise every time is a whole number of samples.
    stated = re.search(r"channels at (\S+ \S*Hz)", header)
    rate = hertz(stated[1]) if stated else None
    if not capture.exact:
        capture.sample_ns = math.ceil(1e9 / rate) if rate else math.gcd(*capture.times) or 1
    return capture


def read(path: Path, chosen: Mapping[str, str]) -> Capture:
    with open(path, "rb") as file:
        is_zip = file.read(2) == b"PK"

    with tempfile.NamedTemporaryFile(suffix=".vcd") as converted:
        if is_zip:
            debian.install("sigrok-cli")
            run("sigrok-cli", "-i", path.resolve(), "-O", "vcd", "-o", converted.name)
        try:
            with open(converted.name if is_zip else path, encoding="utf-8-sig",
                      errors="replace") as lines:
                return read_vcd(lines, chosen)
        except (ValueError, OverflowError) as error:
            raise Failure(f"{path}: {error}") from error
