# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd text and clear, and the status screen."""

import re
from functools import partial

from emulator.host import debian, glass
from emulator.host.kernels import DEFAULT
from emulator.host.system import ROOT

from ..support import Batch, glass_rows, said

FONT = "usr/share/fonts/opentype/terminus/terminus-normal.otb"
SHOW_ROWS = "sed 's/ *$//' /dev/gpiolcd/* | tr '\\n' '|'; echo"


def typeset(size, lines, height, left=lambda spare: 0, weight="normal"):
    """What Pillow makes of the same font, in the form of glass_rows()."""
    image = glass.pillow().new("1", size, 1)
    from PIL import ImageDraw, ImageFont
    fonts = debian.unpacked(["fonts-terminus-otb"], DEFAULT.arch.debian)
    font = ImageFont.truetype(str(fonts / FONT.replace("normal", weight)), height)
    for row, line in enumerate(lines):
        top = (size[1] - len(lines) * height) // 2 + row * height
        ImageDraw.Draw(image).text((left(size[0] - int(font.getlength(line))), top), line, 0, font)
    return ["".join("01"[bool(image.getpixel((x, y)))] for x in range(size[0]))
            for y in range(size[1])]


def inverted(rows):
    return [row.translate(str.maketrans("01", "10")) for row in rows]


def on_a_graphic_panel(spec, arguments, expected):
    outcome, text = said(f"gpiolcd testcard; gpiolcd text {arguments}", spec)
    assert glass_rows(outcome) == expected() and not text, text


# A command, and a pattern for what it says and then leaves on a 20x4
ON_CHARACTERS = {
    "strings are lines": ("gpiolcd text one '' three", "one||three||"),
    "words wrap": ("gpiolcd text 'The quick brown fox jumps over'",
                   "The quick brown fox|jumps over|||"),
    "last empty lines": (r"printf '1\n2\n3\n4\n\n\n' | gpiolcd text", "1|2|3|4|"),
    "too many lines": ("seq 9 | gpiolcd text", "gpiolcd: the text did not fit.*\n1|2|3|4|"),
    "endless lines": ("yes | gpiolcd text", "gpiolcd: the text did not fit.*\ny|y|y|y|"),
    "escapes": (r"printf '\033[1;31mred\033[0m \033]0;title\007x' | gpiolcd text", "red x||||"),
    "text --align right": ("gpiolcd text --align right ab", " " * 18 + "ab||||"),
    "text --align centre": ("gpiolcd text --align center ab", " " * 9 + "ab||||"),
    "Windows-1252": (r"printf 'Caf\351' | gpiolcd text", ".*--encoding\nCafé||||"),
    "UTF-16": ("gpiolcd text <utf16", "Żółć|b|||"),
    "a byte-order mark": ("gpiolcd text <bom", "a|b|c||"),
    "text --encoding": ("gpiolcd text --encoding UCS-2BE <ucs", "Привет||||"),
    "text --follow": ("seq 1000 | gpiolcd text --follow", "997|998|999|1000|"),
    "text --follow, at once": ("{ echo early; sleep 3; } | gpiolcd text --follow & sleep 1",
                               "early||||"),
    "text --scroll, text --seconds": (
        "wait; gpiolcd text --scroll --seconds 1 0123456789abcdefghijklmn still",
        "[34].{19}|still|||"),
    "clear --display": ("gpiolcd clear --display lcd", "||||"),
    "text --display": ("gpiolcd text --display fb7 x", "gpiolcd: no such display.*\n||||"),
}
CHARACTER_BATCH = Batch(
    "2004", {name: f"{command}; {SHOW_ROWS}" for name, (command, _) in ON_CHARACTERS.items()},
    lambda: {"utf16": "Żółć\r\nb\r\n".encode("utf-16"), "bom": b"\xef\xbb\xbfa\rb\r\nc",
             "ucs": "Привет".encode("utf-16-be")})


def on_a_character_display(name):
    answer = CHARACTER_BATCH.output(name)
    assert re.fullmatch(ON_CHARACTERS[name][1].replace("|", r"\|") + "\n", answer), answer


def dev_lcd_keeps_what_the_node_wrote():
    """charlcd clears its banner when it is first opened, so this needs a boot of its own."""
    outcome, _ = said(r"gpiolcd text Hello; printf '\033[L+' >/dev/lcd", "1602")
    assert glass_rows(outcome)[0].strip() == "Hello"
    outcome, _ = said("printf ab >/dev/lcd", "1602")
    assert [row.strip() for row in glass_rows(outcome)] == ["ab", ""]


def the_same_text_again_costs_nothing(spec):
    _, text = said("""for i in 1 2 3; do gpiolcd text Hello 12:00
        cat /sys/kernel/debug/gpiolcd/*/cycles; done | uniq | wc -l""", spec)
    assert text == "1\n", text


def endless_input_takes_constant_memory():
    _, text = said("""ulimit -d 6000
        yes 'a line of text' | head -c 8000000 | gpiolcd text --follow &&
        tr '\\0' x </dev/zero | head -c 8000000 | gpiolcd text --follow && echo fine""", "wg12864i")
    assert text == "fine\n", text


def the_status_screen():
    outcome, text = said(f"""hostname lantern; rmmod gpiolcd_hd44780
        mkdir -p /tmp/class/thermal/thermal_zone0; echo 47600 >/tmp/class/thermal/thermal_zone0/temp
        sed s,/sys/class,/tmp/class, status >copy; sh copy & sleep 7
        modprobe gpiolcd_hd44780; for turn in 1 2; do sleep 5; {SHOW_ROWS}; done
        kill $!; wait $!""", "1602", [ROOT / "packaging/status"])
    assert re.fullmatch(r" *lantern\| +48°C \d\d:\d\d\|\n *no network\| +48°C .*\n", text), text
    assert re.fullmatch(r" Stopped \d\d:\d\d +", glass_rows(outcome)[0])


def cases(everything):
    for spec, arguments, expected in (
            ("wg12864i", "Hello123", lambda: typeset((128, 64), ["Hello123"], 32)),
            ("wg12864i,depth=1", "'Καλημέρα, мир! Żółć' --align right",
             lambda: typeset((128, 64), ["Καλημέρα,", "мир! Żółć"], 28, lambda spare: spare)),
            ("wg24064b,depth=16", "--size 14 a b --display fb0",
             lambda: inverted(typeset((240, 64), ["a", "b"], 14))),
            ("wg12864i", f"--font /{FONT.replace('normal', 'bold')} --size 16 Bold",
             lambda: typeset((128, 64), ["Bold"], 16, weight="bold")),
            ("gpiolcd-st7920,depth=8,rotate=180", "--invert --size 32 Hello",
             lambda: [row[::-1] for row in inverted(typeset((128, 64), ["Hello"], 32))[::-1]])):
        yield f"text {arguments} on {spec}", partial(on_a_graphic_panel, spec, arguments, expected)
    for spec in ("wg12864i", "1602"):
        yield f"no flicker on {spec}", partial(the_same_text_again_costs_nothing, spec)
    for name in ON_CHARACTERS:
        yield name, partial(on_a_character_display, name)
    for test in (dev_lcd_keeps_what_the_node_wrote, endless_input_takes_constant_memory,
                 the_status_screen):
        yield test.__name__, test
