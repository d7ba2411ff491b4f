# SPDX-License-Identifier: GPL-2.0-only
"""python3 with_pygame.py: draws on the first graphic display."""

import re
import subprocess
import sys

import pygame

# "gpiolcd list" prints a line such as "gpiolcd-st7920  /dev/fb2  128x64 dots".
listing = subprocess.run(["gpiolcd", "list"], capture_output=True, text=True).stdout
found = re.search(r"(/dev/fb\d+)\s+(\d+)x(\d+)", listing)
if not found:
    sys.exit("There is no graphic display; try 'gpiolcd doctor'.")

# pygame 2 cannot open a framebuffer, but a 32-bit surface has the same layout as one.
surface = pygame.Surface((int(found[2]), int(found[3])), depth=32)
pygame.font.init()
surface.fill("white")
pygame.draw.rect(surface, "black", surface.get_rect(), width=1)
surface.blit(pygame.font.Font(None, 24).render("Hello", False, "black"), (4, 4))

with open(found[1], "wb") as panel:
    panel.write(surface.get_buffer().raw)
