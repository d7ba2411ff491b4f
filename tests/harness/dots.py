# SPDX-License-Identifier: GPL-2.0-only
"""Pictures as the tests compare them: rows of "1" for a light dot and "0" for a dark one."""

import random

from emulator.host import glass


def rows_of(seen):
    """The glass of a rig's report. A character display gives its rows of text."""
    text = glass.as_text(seen)
    return (text if seen["text"] else text.replace("#", "0").replace(".", "1")).splitlines()


def noise(width, height):
    """A seeded picture"""
    dice = random.Random(width * height)
    return ["".join(dice.choices("01", k=width)) for _ in range(height)]


def inverted(rows):
    return [row.translate(str.maketrans("01", "10")) for row in rows]


def as_xrgb(rows, size=4):
    """The bytes of a framebuffer whose pixels have that size"""
    return b"".join(b"\xff" * size if dot == "1" else bytes(size) for dot in "".join(rows))


def as_image(rows):
    return glass.pillow().frombytes("L", (len(rows[0]), len(rows)), as_xrgb(rows, 1))
