# SPDX-License-Identifier: GPL-2.0-only
"""What Pillow makes of the tool's fonts, as rows of dots."""

from emulator.host import build, glass
from emulator.host.kernels import ARM64

TERMINUS = "usr/share/fonts/opentype/terminus/terminus-{}.otb"
SMALL = "usr/share/fonts/X11/misc/{}.pcf.gz"


def drawn(size, file, height, at, text):
    image = glass.pillow().new("1", size, 0)
    from PIL import ImageDraw, ImageFont
    font = ImageFont.truetype(str(build.tool_files(ARM64) / file), height,
                              layout_engine=ImageFont.Layout.BASIC)
    ImageDraw.Draw(image).text(at, text, 1, font)
    return image


def small_character(character, is_narrow):
    """Eight lines of the 6x9 font if that leaves the last one empty, and else the 5x7 font."""
    wide = drawn((6, 9), SMALL.format("6x9"), 9, (0, 0), character)
    fits = wide.crop((0, 1, 6, 8)).histogram()[0] == wide.histogram()[0] - 12
    if fits and not is_narrow and character != "°":
        return wide.crop((0, 1, 6, 9))
    return drawn((5 if is_narrow else 6, 8), SMALL.format("5x7"), 7, (0 if is_narrow else 1, 0),
                 character)


def typeset(size, lines, height, left=lambda spare: 0, weight="normal", top=None, is_narrow=False):
    image = glass.pillow().new("1", size, 0)
    top = (size[1] - len(lines) * height) // 2 if top is None else top
    for row, line in enumerate(lines):
        glyphs = [small_character(character, is_narrow) if height == 8 else
                  drawn((6 if height == 12 else 8 if height == 14 else height // 2, height),
                        TERMINUS.format(weight), height, (0, 0), character) for character in line]
        x = left(size[0] - sum(glyph.width for glyph in glyphs))
        for glyph in glyphs:
            image.paste(glyph, (x, top + row * height))
            x += glyph.width
    return ["".join("10"[bool(image.getpixel((x, y)))] for x in range(size[0]))
            for y in range(size[1])]
