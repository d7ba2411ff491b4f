# SPDX-License-Identifier: GPL-2.0-only
"""What Pillow makes of the tool's fonts, in the form of glass_rows()."""

from emulator.host import build, glass
from emulator.host.kernels import DEFAULT

TERMINUS = "usr/share/fonts/opentype/terminus/terminus-{}.otb"
SMALL = "usr/share/fonts/X11/misc/5x7.pcf.gz"


def typeset(size, lines, height, left=lambda spare: 0, weight="normal", top=None):
    image = glass.pillow().new("1", size, 1)
    from PIL import ImageDraw, ImageFont
    file = build.tool_files(DEFAULT.arch) / (SMALL if height == 8 else TERMINUS.format(weight))
    font = ImageFont.truetype(str(file), 7 if height == 8 else height,
                              layout_engine=ImageFont.Layout.BASIC)
    top = (size[1] - len(lines) * height) // 2 if top is None else top
    for row, line in enumerate(lines):
        ImageDraw.Draw(image).text((left(size[0] - int(font.getlength(line))), top + row * height),
                                   line, 0, font)
    return ["".join("01"[bool(image.getpixel((x, y)))] for x in range(size[0]))
            for y in range(size[1])]
