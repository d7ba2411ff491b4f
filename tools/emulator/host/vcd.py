# SPDX-License-Identifier: GPL-2.0-only
"""Writes the rig's record (see rig/rig.h) as a value change dump."""

import array
from collections.abc import Collection, Iterator
from pathlib import Path

PINS = (*(f"DB{bit}" for bit in range(8)), "RS", "RW", "E", "CS1", "CS2", "CS3", "RES", "CL",
        "BL", "VDD", "E2", "MARK")
VERSION = "$version gpiolcd emulator $end"
TIME_SHIFT = 20
CL = 1 << PINS.index("CL")


def with_clock(record: bytes, period: int, end: int) -> Iterator[tuple[int, int]]:
    """Yields times and levels. The record says only when CL runs, so its edges are added."""
    next_edge, clock, levels = None, 0, 0
    for entry in (*array.array("Q", record), None):
        time = end if entry is None else entry >> TIME_SHIFT
        while next_edge is not None and next_edge < time:
            clock ^= CL
            yield next_edge, levels | clock
            next_edge += period // 2
        if entry is None:
            return
        if not entry & CL:
            next_edge, clock = None, 0
        elif next_edge is None:
            next_edge, clock = time + period // 2, CL
        levels = entry & (1 << TIME_SHIFT) - 1 & ~CL
        yield time, levels | clock


def write(path: Path, record: bytes, wired: Collection[str], period: int, end: int) -> None:
    shown = {"MARK", *wired, *(["CL"] if period else [])} - {"BL", "VDD"}
    codes = {1 << bit: chr(ord("A") + bit) for bit, name in enumerate(PINS) if name in shown}
    mask = sum(codes)

    with open(path, "w") as file:
        file.write(f"{VERSION}\n$timescale 1ns $end\n$scope module lcd $end\n")
        for bit, code in codes.items():
            file.write(f"$var wire 1 {code} {PINS[bit.bit_length() - 1]} $end\n")
        file.write("$upscope $end\n$enddefinitions $end\n")

        last_time, last = -1, 0
        for time, levels in with_clock(record, period, end):
            changed = mask if last_time < 0 else (levels ^ last) & mask
            last = levels
            if changed and time != last_time:
                file.write(f"#{time}\n")
                last_time = time
            while changed:
                bit = changed & -changed
                file.write(f"{int(bool(levels & bit))}{codes[bit]}\n")
                changed ^= bit
        if end > last_time:
            file.write(f"#{end}\n")
