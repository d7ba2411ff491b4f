# SPDX-License-Identifier: GPL-2.0-only
"""python3 with_pygame.py /dev/gpiolcd/NODE WIDTH HEIGHT"""

import sys

import pygame

# pygame 2 cannot open a framebuffer, but a 32-bit surface has the same layout as one.
surface = pygame.Surface((int(sys.argv[2]), int(sys.argv[3])), depth=32)
pygame.font.init()
surface.fill("white")
pygame.draw.rect(surface, "black", surface.get_rect(), width=1)
surface.blit(pygame.font.Font(None, 24).render("Hello", False, "black"), (4, 4))

with open(sys.argv[1], "wb") as panel:
    panel.write(surface.get_buffer().raw)
