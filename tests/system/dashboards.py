# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd text --row and --big, bar, and light."""

import re
from functools import partial

from ..support import ScreenBatch, as_xrgb, glass_rows, noise, said, scratch
from ..typesetting import typeset

# A command, and a pattern for what it says and then leaves on a 20x4 that showed a, b, c and d
ON_CHARACTERS = {
    "text --row": ("gpiolcd text --row 2 two", "a|two|c|d|"),
    "the last row, full": ("gpiolcd text --row 4 01234567890123456789", "a|b|c|0123.*789|"),
    "a row is blanked": ("gpiolcd text --row 3 long; gpiolcd text --row 3 ''", "a|b||d|"),
    "a long row is cut": ("gpiolcd text --row 1 'The quick brown fox jumps'",
                          "gpiolcd: the text did not fit.*\nThe quick brown fox|b|c|d|"),
    "a long row scrolls": ("gpiolcd text --row 2 --scroll --seconds 2 0123456789abcdefghijklmn",
                           "a|2.{19}|c|d|"),
    "a row follows": ("seq 9 | gpiolcd text --row 3 --follow", "a|b|9|d|"),
    "rows at the same time": ("for n in 1 2 3 4; do seq $n$n | gpiolcd text --row $n --follow & "
                              "done; wait", "11|22|33|44|"),
    "no such row": ("gpiolcd text --row 5 x", "gpiolcd: --row takes 1 to 4.*\na|b|c|d|"),
    "no row 0": ("gpiolcd text --row 0 x", "gpiolcd: --row takes 1 to 4 .*row is 1\na|b|c|d|"),
    "a row without quotes": ("gpiolcd text --row 2 Temp: 21°C",
                             "gpiolcd: .*quotes: 'Temp: 21°C'\na|Temp: 21°C|c|d|"),
    "bar --row": ("gpiolcd bar 50% CPU --row 3", "a|b|CPU █{6}·{6} 50%|d|"),
    "a bar under its label": ("gpiolcd bar 12,0 Disk", "Disk|██·{14} 12%|||"),
    "a label keeps its padding": ("gpiolcd bar 0 'CPU    ' --row 1", "CPU {5}·{8}  0%|b|c|d|"),
    "a little over 100": ("gpiolcd bar 100.4", "█{16}100%||||"),
    "far over 100": ("gpiolcd bar 250", "gpiolcd: .*is full\n█{16}250%||||"),
    "text --bars": ("gpiolcd text --bars Pi 'CPU 42%' 'Memory 7%'",
                    "Pi|CPU    ███▊····· 42%|Memory ▌········  7%||"),
    "not a percentage": ("for n in x 1e2 nan 0x10 ''; do gpiolcd bar \"$n\"; done",
                         "(gpiolcd: .*percentage.*\n){5}a|b|c|d|"),
    "text --big": ("gpiolcd text --big -- -4.2",
                   "   █ █   ▀▀█|▄▄ █▄█   ▄▄█|     █   █|     █ ● █▄▄|"),
    "a light with no wire": ("gpiolcd light on", "gpiolcd: .*pin_bl.*\na|b|c|d|"),
}
BATCH = ScreenBatch(ON_CHARACTERS, before_each="gpiolcd text a b c d")


def shape_at(outcome, cell):
    """The rows of dots in a cell of the glass that shows a block or a glyph in a slot."""
    seen = outcome.report["glass"]
    if seen["text"][cell] != "\0":
        return {" ": [0] * 8, "█": [31] * 8}[seen["text"][cell]]
    return list(bytes.fromhex(seen["shapes"][16 * cell:16 * cell + 16]))


def a_bar_is_right_to_a_dot(dots):
    outcome, _ = said(f"gpiolcd bar {dots * 100 / 60}", "1602")
    cells = -(-dots // 5)
    lit = "".join(f"{shape_at(outcome, cell)[3]:05b}" for cell in range(cells))
    assert lit == ("1" * dots).ljust(5 * cells, "0"), lit
    rest = glass_rows(outcome)[0][cells:]
    assert re.fullmatch(f"[·･]{{{12 - cells}}} +{round(dots / 0.6)}%", rest), rest


def big_digits_fit_a_1602(spec):
    outcome, text = said("gpiolcd text --big 23:58", spec)
    top, both, bottom, full = ([31, 31, *[0] * 6], [31, 31, 0, 0, 0, 0, 31, 31],
                               [*[0] * 6, 31, 31], [31] * 8)
    assert [shape_at(outcome, cell) for cell in (0, 1, 2, 16, 17, 18)] == [
        both, both, full, full, bottom, bottom] and not text, text
    assert shape_at(outcome, 14) == full and top != shape_at(outcome, 7) == shape_at(outcome, 23)


def symbols_have_shapes_of_their_own(symbols):
    outcome, _ = said(f"gpiolcd text {symbols}", "1602")
    shapes = {tuple(shape_at(outcome, cell)) for cell in range(len(symbols))}
    assert len(shapes) == len(symbols) and all(map(any, shapes))


def rows_and_a_bar_on_a_graphic_panel(depth):
    outcome, text = said("""gpiolcd text --row 1 gone; gpiolcd text --row 8 last
        gpiolcd text --row 1 first; gpiolcd bar 25 CPU --row 3""", f"wg12864i,depth={depth}")
    expected = typeset((128, 64), ["first", "", "CPU", "", "", "", "", "last"], 8)
    number = typeset((128, 8), ["25%"], 8, lambda spare: spare)
    # The frame begins after four characters, and has 73 dots inside it.
    frame = ["0" * 77, "0" + "1" * 75 + "0", *["01" + "0" * 18 + "1" * 56 + "0"] * 3]
    for y, line in enumerate([*frame, frame[1], frame[0]], 16):
        expected[y] = expected[y][:24] + line + number[y - 16][101:]
    assert glass_rows(outcome) == expected and not text, "\n".join([text, *glass_rows(outcome)])


def a_row_takes_the_wider_type_if_it_fits():
    for line, is_narrow in (("Summer room, 21 °C ok", False), ("Summer room, 21 °C dry", True)):
        outcome, _ = said(f"gpiolcd text --row 1 '{line}'", "wg12864i")
        assert glass_rows(outcome) == typeset((128, 64), [line], 8, top=0, is_narrow=is_narrow)


def a_row_leaves_no_sliced_letters():
    """Whatever is left of some large text must be whole lines of it."""
    texts = ["Hello", "Hi", "mini", "'Hello World'", "One Two gyp", "a b c d", "12:34 mini Two x y"]
    _, said_text = said("dump() { xxd -p -c 16 /dev/fb0 | tr '\\n' ' '; echo; }\n" + "".join(
        f"gpiolcd text {text}; dump; gpiolcd text --row {row} ''; dump\n"
        for text in texts for row in range(1, 9)), "wg12864i,depth=1")
    dumps = [line.split() for line in said_text.splitlines()]
    assert len(dumps) == 16 * len(texts), said_text
    for number, (before, after) in enumerate(zip(dumps[::2], dumps[1::2])):
        inked = "".join("#" if line.strip("f") else " " for line in before)
        top = number % 8 * 8
        assert "#" in inked, texts[number // 8]
        for band in re.finditer("#+", inked):
            is_hit = band.start() < top + 8 and band.end() > top
            is_the_dots_of_mini = "mini" in texts[number // 8] and 0 < top - band.end() + 8 < 40
            left = after[band.start():band.end()]
            assert (not is_hit and left == before[band.start():band.end()] or
                    not "".join(left).strip("f") and (is_hit or is_the_dots_of_mini)), (
                texts[number // 8], top, band)


def a_caption_leaves_a_picture():
    picture = noise(128, 64)
    with scratch(picture=as_xrgb(picture)) as work:
        outcome, _ = said("cat picture >/dev/fb0; gpiolcd text --row 4 ''", "wg12864i",
                          [work / "picture"])
    assert glass_rows(outcome) == [*picture[:24], *["1" * 128] * 8, *picture[32:]]


def the_light(spec, commands, level, warning=""):
    outcome, text = said("; ".join(f"gpiolcd light {word}" for word in commands.split()), spec)
    assert outcome.report["glass"]["backlight"] == level and warning in text, text
    assert bool(text) == bool(warning), text


def the_light_where_sys_is_read_only():
    outcome, text = said("""gpiolcd light 30; mount -o remount,ro /sys; gpiolcd light off
        cat /sys/class/backlight/*/actual_brightness; gpiolcd light 50; gpiolcd light on
        mount -o remount,rw /sys""", "1602,bl_pwm")
    assert re.fullmatch("0\n.*Read-only.*'light off' work without it\n", text), text
    assert outcome.report["glass"]["backlight"] == 77


def a_display_that_is_its_own_light(spec):
    for words, row in (("off", ""), ("off on", "Hello")):
        outcome, text = said(
            f"for word in {words}; do gpiolcd light $word; gpiolcd text Hello; done", spec)
        assert glass_rows(outcome)[0].strip() == row and not text, text


def a_wp1602d_with_a_backlight_keeps_its_text():
    outcome, _ = said("gpiolcd text Hello; gpiolcd light off", "wp1602d,pin_bl=4")
    assert glass_rows(outcome)[0].strip() == "Hello" and not outcome.report["glass"]["backlight"]


def cases(everything):
    yield from BATCH.cases()
    for dots in (1, 22, 43, 59):
        yield f"a bar of {dots} dots", partial(a_bar_is_right_to_a_dot, dots)
    for spec in ("1602", "wp1602d"):
        yield f"big digits on {spec}", partial(big_digits_fit_a_1602, spec)
    yield "symbols", partial(symbols_have_shapes_of_their_own, "♪♥▶✓░⏸★✗")
    for depth in (1, 32):
        yield f"rows and a bar at depth {depth}", partial(rows_and_a_bar_on_a_graphic_panel, depth)
    for test in (a_row_takes_the_wider_type_if_it_fits, a_row_leaves_no_sliced_letters,
                 a_caption_leaves_a_picture):
        yield test.__name__, test
    for case in (("1602-i2c", "off", 0), ("wp1602d,pin_bl=4", "off on", 255),
                 ("1602-i2c", "off 30", 255, "cannot be dimmed"), ("1602,bl_pwm", "40%", 102),
                 ("reprap,bl_pwm", "off 20", 51), ("reprap,bl_pwm", "30 off on", 77)):
        yield f"light {case[1]} on {case[0]}", partial(the_light, *case)
    yield "a wp1602d with a backlight", a_wp1602d_with_a_backlight_keeps_its_text
    yield "the light where /sys is read-only", the_light_where_sys_is_read_only
    for spec in ("wp1602d", "weh001602", "1602-i2c,ws0010"):
        yield f"{spec} is its own light", partial(a_display_that_is_its_own_light, spec)
