# SPDX-License-Identifier: GPL-2.0-only
"""python3 draw.py PICTURE: shows a picture on /dev/fb0 with Pillow."""

import os
import sys
from pathlib import Path

from PIL import Image

width, height = Path("/sys/class/graphics/fb0/virtual_size").read_text().split(",")
picture = Image.open(sys.argv[1]).convert("RGB").resize((int(width), int(height)))
with open("/dev/fb0", "wb", buffering=0) as panel:
    panel.write(picture.tobytes("raw", "BGRX"))
    os.fsync(panel.fileno())
