# SPDX-License-Identifier: GPL-2.0-only
"""A logic analyser's capture in memory, and which of its channels is which pin."""

import array
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from .system import Failure
from .vcd import PINS

# What a channel can be: a pin of the module, or a line of the bus to its backpack
CHANNELS = (*PINS, "SDA", "SCL")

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
    """Each time, in ns, has the levels from then on, with a bit for each of CHANNELS."""
    pins: set[str]
    times: "array.array[int]" = field(default_factory=lambda: array.array("Q"))
    levels: "array.array[int]" = field(default_factory=lambda: array.array("L"))
    sample_ns: int = 0
    # It is the emulator's own, so it is exact and begins at power-on.
    exact: bool = False
    # Until this time, the supply is still coming up.
    noise_end: int = 0


@dataclass
class Write:
    """A byte that an I2C chip has acknowledged. The time is in ns."""
    time: int
    address: int
    byte: int


def hertz(text: str) -> float | None:
    found = re.fullmatch(r"(\d+(?:\.\d+)?) *([kmg]?)(?:hz)?", text.strip().lower())
    return float(found[1]) * HERTZ[found[2]] or None if found else None


def pin_called(name: str) -> str | None:
    plain = re.sub(r"^LCD|[^A-Z0-9]", "", name.upper())
    plain = OTHER_NAMES.get(plain, plain)
    return plain if plain in CHANNELS else None


def assign(channels: list[str], chosen: Mapping[str, str]) -> dict[str, str]:
    """The channel of each pin: the chosen one, or else the one that has its name."""
    for pin, channel in chosen.items():
        if channel not in channels:
            raise Failure(f"there is no channel '{channel}' for {pin}; there are "
                          + " ".join(channels))
    named = {pin_called(channel): channel for channel in reversed(channels)
             if channel not in chosen.values()}
    # Beside SDA, a clock that is called SCK is that of I2C.
    if "SDA" in named and "SCL" not in named and "SC" in named.get("E", "").upper():
        named["SCL"] = named.pop("E")
    return {**{pin: channel for pin, channel in named.items() if pin}, **chosen}
