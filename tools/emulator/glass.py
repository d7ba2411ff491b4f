# SPDX-License-Identifier: GPL-2.0-only
"""Draws a module as a person would see it, to the proportions of its datasheet."""

import struct
import unicodedata
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Colour = tuple[int, int, int]

BEZEL: Colour = (32, 34, 36)
BEZEL_WIDTH = 14
MARGIN = 24


@dataclass(frozen=True)
class Look:
    """Sizes are in pixels, and each dot leaves a gap of one pixel on two sides."""
    pitch: tuple[int, int]
    ground: Colour
    undriven: Colour
    driven: Colour
    # How bright it is without its backlight.
    unlit: float = 1.0


LOOKS = {
    "wg12232a": Look((8, 9), (176, 208, 64), (166, 198, 62), (30, 46, 40), 0.65),
    "pg12232": Look((8, 9), (184, 210, 84), (173, 199, 80), (34, 46, 48), 0.65),
    "wg12864i": Look((8, 8), (170, 206, 58), (160, 196, 56), (26, 42, 40), 0.65),
    "wg24064b": Look((6, 6), (20, 48, 200), (26, 58, 212), (226, 238, 255), 0.3),
    "wp1602d": Look((10, 12), (10, 14, 10), (24, 34, 20), (190, 255, 60)),
}


def read_font() -> dict[str, list[int]]:
    lines = (Path(__file__).parent / "font.txt").read_text(encoding="utf-8").splitlines()
    return {line[0]: list(bytes.fromhex(line[2:])) for line in lines if line[1:2] == "\t"}


def cell_rows(character: str, font: Mapping[str, list[int]], glyphs: bytes) -> list[int]:
    if ord(character) < 8:
        return list(glyphs[8 * ord(character):][:8])
    return list(font.get(character) or font.get(unicodedata.normalize("NFD", character)[0])
                or font["□"])


def dots(glass: Mapping[str, Any]) -> Iterator[tuple[int, int, bool]]:
    """Yields each dot's place on the grid, and whether it is driven."""
    for index, dot in enumerate(glass["dots"]):
        yield index % glass["width"], index // glass["width"], dot == "1"

    font = read_font()
    for index, character in enumerate(glass["text"]):
        rows = cell_rows(character, font, bytes.fromhex(glass["glyphs"]))
        if index == glass["underline"]:
            rows[7] = 0x1f
        if index == glass["blink"]:
            rows = [0x1f] * 8
        for y, row in enumerate(rows):
            for x in range(5):
                yield (index % glass["width"] * 6 + x, index // glass["width"] * 9 + y,
                       bool(row & 0x10 >> x))


def write_png(path: Path, rows: list[bytearray]) -> None:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(
            ">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", len(rows[0]) // 3, len(rows), 8, 2, 0, 0, 0)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
                     + chunk(b"IDAT", zlib.compress(b"".join(b"\0" + row for row in rows), 9))
                     + chunk(b"IEND", b""))


def draw(path: Path, looks: str, glass: Mapping[str, Any]) -> None:
    look = LOOKS[looks]
    light = look.unlit + (1 - look.unlit) * glass["backlight"] / 255
    ground, undriven, driven = (bytes(round(part * light) for part in colour)
                                for colour in (look.ground, look.undriven, look.driven))
    grid = list(dots(glass))
    across, down = look.pitch
    width = (max(x for x, _, _ in grid) + 1) * across + 2 * MARGIN
    height = (max(y for _, y, _ in grid) + 1) * down + 2 * MARGIN

    side = bytes(BEZEL) * BEZEL_WIDTH
    edge = [bytearray(side * 2 + bytes(BEZEL) * width)] * BEZEL_WIDTH
    rows = [bytearray(side + ground * width + side) for _ in range(height)]
    for x, y, on in grid:
        left = 3 * (BEZEL_WIDTH + MARGIN + x * across)
        for row in rows[MARGIN + y * down:MARGIN + (y + 1) * down - 1]:
            row[left:left + 3 * (across - 1)] = (driven if on else undriven) * (across - 1)
    write_png(path, edge + rows + edge)
