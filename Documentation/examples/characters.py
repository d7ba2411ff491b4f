# SPDX-License-Identifier: GPL-2.0-only
"""python3 characters.py: RPLCD's usual jobs, on a character display. It needs no library."""

import sys
from pathlib import Path
from typing import TextIO


def open_display() -> TextIO:
    """A character display is a device in /dev/gpiolcd. A graphic one is a link there."""
    for path in sorted(Path("/dev/gpiolcd").glob("*")):
        if not path.is_symlink():
            return open(path, "w", encoding="utf-8")
    sys.exit("There is no character display; try 'gpiolcd doctor'.")


def create_char(lcd: TextIO, slot: int, rows: list[int]) -> None:
    """As in RPLCD, there are eight rows of five dots, and chr(slot) then shows the glyph."""
    lcd.write(f"\033[LG{slot}{bytes(rows).hex()};")


def cursor_pos(lcd: TextIO, row: int, column: int) -> None:
    """As in RPLCD, both count from 0."""
    lcd.write(f"\033[Lx{column}y{row};")


BELL = [0b00100, 0b01110, 0b01110, 0b01110, 0b11111, 0b00000, 0b00100, 0b00000]

with open_display() as lcd:
    create_char(lcd, 0, BELL)
    lcd.write("\f")                 # RPLCD's clear()
    lcd.write("Outside 21.5°C")     # Write the degree sign as it is, and not as chr(223).
    cursor_pos(lcd, 1, 0)
    lcd.write(f"{chr(0)} Alarm 06:30")

    # Python holds text back until the file is flushed or closed. In a loop, flush on each turn.
    lcd.flush()
