# SPDX-License-Identifier: GPL-2.0-only
"""python3 draw.py [TEXT [PANEL]]: draws text in a frame, with Pillow, at the default 32 bpp."""

import os
import re
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont


def first_panel() -> Path:
    """A graphic panel's stable name is a link to its /dev/fbN."""
    for path in sorted(Path("/dev/gpiolcd").glob("*")):
        if path.is_symlink():
            return path
    sys.exit("There is no graphic panel; try 'gpiolcd doctor'.")


text = sys.argv[1] if len(sys.argv) > 1 else "Hello"
panel = Path(sys.argv[2]) if len(sys.argv) > 2 else first_panel()

# The mode is like "U:128x64p-0".
mode = Path("/sys/class/graphics", panel.resolve().name, "modes").read_text()
width, height = map(int, re.findall(r"\d+", mode)[:2])

picture = Image.new("RGB", (width, height), "white")
draw = ImageDraw.Draw(picture)
font = ImageFont.truetype("/usr/share/fonts/opentype/terminus/terminus-normal.otb", 16)
draw.rectangle((0, 0, width - 1, height - 1), outline="black")
draw.text((4, 4), text, "black", font)

with open(panel, "wb", buffering=0) as device:
    device.write(picture.tobytes("raw", "BGRX"))
    os.fsync(device.fileno())
