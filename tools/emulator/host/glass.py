# SPDX-License-Identifier: GPL-2.0-only
"""Draws a module as a person would see it, to the proportions of its datasheet."""

import functools
import importlib
import importlib.util
import sys
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import debian

Glass = Mapping[str, Any]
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
    "blue": Look((9, 10), (22, 58, 216), (18, 48, 196), (228, 240, 255), 0.3),
    "grey": Look((6, 6), (206, 216, 208), (196, 206, 200), (28, 34, 56), 0.75),
}


@functools.cache
def pillow() -> Any:
    """Pillow's Image module. A Python that is not Debian's own is shown where Debian's is."""
    if not importlib.util.find_spec("PIL"):
        debian.install("python3-pil")
        sys.path.append("/usr/lib/python3/dist-packages")
        importlib.invalidate_caches()
    return importlib.import_module("PIL.Image")


@functools.cache
def font() -> dict[str, bytes]:
    lines = (Path(__file__).parent / "font.txt").read_text(encoding="utf-8").splitlines()
    return {line[0]: bytes.fromhex(line[2:]) for line in lines if line[1:2] == "\t"}


def cell_rows(glass: Glass, cell: int) -> list[int]:
    character = glass["text"][cell]
    if cell == glass["blink"]:
        return [0x1f] * 8
    if character == "\0":
        rows = bytes.fromhex(glass["shapes"][16 * cell:][:16])
    else:
        base = unicodedata.normalize("NFD", character)[0]
        rows = font().get(character) or font().get(base) or font()["□"]
    return [*rows[:7], 0x1f if cell == glass["underline"] else rows[7]]


def dots(glass: Glass) -> Iterator[tuple[int, int, bool]]:
    """Yields each dot's place on the grid, and whether it is driven."""
    for index, dot in enumerate(glass["dots"]):
        yield index % glass["width"], index // glass["width"], dot == "1"

    for cell in range(len(glass["text"])):
        for y, row in enumerate(cell_rows(glass, cell)):
            for x in range(5):
                yield (cell % glass["width"] * 6 + x, cell // glass["width"] * 9 + y,
                       bool(row & 0x10 >> x))


def picture(looks: str, glass: Glass) -> Any:
    ground, undriven, driven, bezel = range(4)
    look = LOOKS[looks]
    grid = list(dots(glass))
    across, down = look.pitch
    border = BEZEL_WIDTH + MARGIN
    width = (max(x for x, _, _ in grid) + 1) * across + 2 * border
    height = (max(y for _, y, _ in grid) + 1) * down + 2 * border

    image = pillow().new("P", (width, height), bezel)
    light = look.unlit + (1 - look.unlit) * glass["backlight"] / 255
    image.putpalette([*(round(part * light) for part in look.ground + look.undriven + look.driven),
                      *BEZEL])
    image.paste(ground, (BEZEL_WIDTH, BEZEL_WIDTH, width - BEZEL_WIDTH, height - BEZEL_WIDTH))
    for x, y, on in grid:
        left, top = border + x * across, border + y * down
        image.paste(driven if on else undriven, (left, top, left + across - 1, top + down - 1))
    return image


def as_text(glass: Glass) -> str:
    """A line for each row: '#' for a dark dot and '.' for a light one, or the characters."""
    flat = (glass["text"].replace("\0", "*")
            or "".join("#."[int(dot) == glass["negative"]] for dot in glass["dots"]))
    width = glass["width"]
    return "".join(flat[at:at + width] + "\n" for at in range(0, len(flat), width))


def write_movie(path: Path, looks: str, frames: Sequence[Mapping[str, Any]]) -> None:
    """Each frame has a glass and its time. The last stays for two seconds."""
    milliseconds = [min((after["time"] - frame["time"]) // 1_000_000, 60_000)
                    for frame, after in zip(frames, frames[1:])]
    first, *rest = (picture(looks, frame["glass"]) for frame in frames)
    first.save(path, save_all=True, append_images=rest, loop=0,
               duration=[*milliseconds, 2000] if rest else 2000)
