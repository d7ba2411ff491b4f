# SPDX-License-Identifier: GPL-2.0-only
"""python3 with_luma.py: draws on the first graphic display."""

import sys
from pathlib import Path

from luma.core.device import linux_framebuffer
from luma.core.render import canvas

# A graphic display's name is a link to its /dev/fbN, which is the only form that luma takes.
panels = [path.resolve() for path in sorted(Path("/dev/gpiolcd").glob("*")) if path.is_symlink()]
if not panels:
    sys.exit("There is no graphic display; try 'gpiolcd doctor'.")

device = linux_framebuffer(str(panels[0]))
device.persist = True
with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="black", fill="white")
    draw.text((4, 4), "Hello", fill="black")
