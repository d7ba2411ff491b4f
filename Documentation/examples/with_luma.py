# SPDX-License-Identifier: GPL-2.0-only
"""python3 with_luma.py /dev/gpiolcd/NODE"""

import os
import sys

from luma.core.device import linux_framebuffer
from luma.core.render import canvas

# luma takes only a path of the form /dev/fbN.
device = linux_framebuffer(os.path.realpath(sys.argv[1]))
device.persist = True
with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="black", fill="white")
    draw.text((4, 4), "Hello", fill="black")
