# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd text --row and --big, bar, and light."""

import re

import pytest

from ..harness.batch import Batch, runs
from ..harness.dots import as_xrgb, noise
from ..harness.tables import named_cases
from ..harness.typesetting import typeset
from .screens import assert_shows, assert_warns


class TestOnCharacters:
    """Each command starts on a 20x4 whose rows are a, b, c and d."""

    batch = Batch("2004", before_each="gpiolcd text a b c d")

    @named_cases("command, rows", {
        "text --row": ("gpiolcd text --row 2 two", ["a", "two", "c", "d"]),
        "the last row, full": ("gpiolcd text --row 4 01234567890123456789",
                               ["a", "b", "c", "01234567890123456789"]),
        "a row is blanked": ("gpiolcd text --row 3 long; gpiolcd text --row 3 ''",
                             ["a", "b", "", "d"]),
        "a long row scrolls": ("gpiolcd text --row 2 --scroll --seconds 2 0123456789abcdefghijklmn",
                               ["a", "23456789abcdefghijkl", "c", "d"]),
        "a row follows": ("seq 9 | gpiolcd text --row 3 --follow", ["a", "b", "9", "d"]),
        "rows at the same time": (
            "for n in 1 2 3 4; do seq $n$n | gpiolcd text --row $n --follow & done; wait",
            ["11", "22", "33", "44"]),
        "bar --row": ("gpiolcd bar 50% CPU --row 3", ["a", "b", "CPU ██████······ 50%", "d"]),
        "a label keeps its padding": ("gpiolcd bar 0 'CPU    ' --row 1",
                                      ["CPU     ········  0%", "b", "c", "d"]),
    })
    def test_a_row_leaves_the_others(self, step, command, rows):
        assert_shows(step, rows)

    @named_cases("command, rows", {
        "a bar under its label": ("gpiolcd bar 12,0 Disk", ["Disk", "██·············· 12%"]),
        "a little over 100": ("gpiolcd bar 100.4", ["████████████████100%"]),
        "text --bars": ("gpiolcd text --bars Pi 'CPU 42%' 'Memory 7%'",
                        ["Pi", "CPU    ███▊····· 42%", "Memory ▌········  7%"]),
        "text --big": ("gpiolcd text --big -- -4.2",
                       ["   █ █   ▀▀█",
                        "▄▄ █▄█   ▄▄█",
                        "     █   █",
                        "     █ ● █▄▄"]),
    })
    def test_it_takes_the_whole_display(self, step, command, rows):
        assert_shows(step, rows)

    @named_cases("command, warning, rows", {
        "a long row is cut": ("gpiolcd text --row 1 'The quick brown fox jumps'",
                              "the text did not fit", ["The quick brown fox", "b", "c", "d"]),
        "a row without quotes": ("gpiolcd text --row 2 Temp: 21°C", "quotes: 'Temp: 21°C'$",
                                 ["a", "Temp: 21°C", "c", "d"]),
        "far over 100": ("gpiolcd bar 250", "is full$", ["████████████████250%"]),
    })
    def test_it_shows_what_it_can_and_warns(self, step, command, warning, rows):
        assert_warns(step, warning, rows)

    @named_cases("command, error", {
        "no such row": ("gpiolcd text --row 5 x", "--row takes 1 to 4"),
        "no row 0": ("gpiolcd text --row 0 x", "--row takes 1 to 4 .*row is 1$"),
        **{f"not a percentage: '{word}'": (f"gpiolcd bar '{word}'", "percentage")
           for word in ("x", "1e2", "nan", "0x10", "")},
    })
    def test_it_fails_and_leaves_the_display(self, step, command, error):
        assert step.status == 2
        assert_warns(step, error, ["a", "b", "c", "d"])

    @runs("gpiolcd light on")
    def test_a_light_with_no_wire_is_explained(self, step):
        assert step.status != 0
        assert_warns(step, "pin_bl", ["a", "b", "c", "d"])


def shape_at(glass, cell):
    """The rows of dots in a cell of the glass that shows a block or a glyph in a slot."""
    if glass["text"][cell] != "\0":
        return {" ": [0] * 8, "█": [31] * 8}[glass["text"][cell]]
    return list(bytes.fromhex(glass["shapes"][16 * cell:16 * cell + 16]))


@pytest.mark.parametrize("dots", (1, 22, 43, 59), ids="a bar of {} dots".format)
def test_a_bar_is_right_to_a_dot(boot, dots):
    run = boot(f"gpiolcd bar {dots * 100 / 60}", "1602")
    cells = -(-dots // 5)
    lit = "".join(f"{shape_at(run.glass, cell)[3]:05b}" for cell in range(cells))
    assert lit == ("1" * dots).ljust(5 * cells, "0")
    assert re.fullmatch(f"[·･]{{{12 - cells}}} +{round(dots / 0.6)}%", run.rows[0][cells:])


@pytest.mark.parametrize("spec", ("1602", "wp1602d"))
def test_a_time_fits_in_big_digits_on(boot, spec):
    run = boot("gpiolcd text --big 23:58", spec)
    top, both, bottom, full = ([31, 31, *[0] * 6], [31, 31, 0, 0, 0, 0, 31, 31],
                               [*[0] * 6, 31, 31], [31] * 8)
    assert run.output == ""
    two = [shape_at(run.glass, cell) for cell in (0, 1, 2, 16, 17, 18)]
    assert two == [both, both, full, full, bottom, bottom]
    assert shape_at(run.glass, 14) == full
    assert top != shape_at(run.glass, 7) == shape_at(run.glass, 23), "the colon's two dots"


def test_symbols_have_shapes_of_their_own(boot):
    symbols = "♪♥▶✓░⏸★✗"
    run = boot(f"gpiolcd text {symbols}", "1602")
    shapes = {tuple(shape_at(run.glass, cell)) for cell in range(len(symbols))}
    assert len(shapes) == len(symbols)
    assert all(map(any, shapes))


@pytest.mark.parametrize("depth", (1, 32))
def test_a_graphic_panel_takes_rows_and_a_bar_at_depth(boot, depth):
    run = boot("""gpiolcd text --row 1 gone; gpiolcd text --row 8 last
        gpiolcd text --row 1 first; gpiolcd bar 25 CPU --row 3""", f"wg12864i,depth={depth}")
    expected = typeset((128, 64), ["first", "", "CPU", "", "", "", "", "last"], 8)
    number = typeset((128, 8), ["25%"], 8, lambda spare: spare)
    # The frame begins after four characters, and has 73 dots inside it.
    frame = ["0" * 77, "0" + "1" * 75 + "0", *["01" + "0" * 18 + "1" * 56 + "0"] * 3]
    for y, line in enumerate([*frame, frame[1], frame[0]], 16):
        expected[y] = expected[y][:24] + line + number[y - 16][101:]
    assert run.output == ""
    assert run.rows == expected


@pytest.mark.parametrize("line, is_narrow", (("Summer room, 21 °C ok", False),
                                             ("Summer room, 21 °C dry", True)),
                         ids=("21 characters", "22 characters"))
def test_a_row_takes_the_wider_type_if_it_fits(boot, line, is_narrow):
    run = boot(f"gpiolcd text --row 1 '{line}'", "wg12864i")
    assert run.rows == typeset((128, 64), [line], 8, top=0, is_narrow=is_narrow)


def test_a_row_leaves_no_sliced_letters(boot):
    """Whatever is left of some large text must be whole lines of it."""
    texts = ["Hello", "Hi", "mini", "'Hello World'", "One Two gyp", "a b c d", "12:34 mini Two x y"]
    run = boot("dump() { xxd -p -c 16 /dev/fb0 | tr '\\n' ' '; echo; }\n" + "".join(
        f"gpiolcd text {text}; dump; gpiolcd text --row {row} ''; dump\n"
        for text in texts for row in range(1, 9)), "wg12864i,depth=1")
    dumps = [line.split() for line in run.output.splitlines()]
    assert len(dumps) == 16 * len(texts)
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


def test_a_caption_leaves_a_picture(boot):
    picture = noise(128, 64)
    run = boot("cat picture >/dev/fb0; gpiolcd text --row 4 ''", "wg12864i",
               {"picture": as_xrgb(picture)})
    assert run.rows == [*picture[:24], *["1" * 128] * 8, *picture[32:]]


@pytest.mark.parametrize("words, spec, level", [
    pytest.param(*case, id=f"light {case[0]} on {case[1]}") for case in (
        ("off", "1602-i2c", 0), ("off on", "wp1602d,pin_bl=4", 255), ("40%", "1602,bl_pwm", 102),
        ("off 20", "reprap,bl_pwm", 51), ("30 off on", "reprap,bl_pwm", 77))])
def test_the_light_ends_at_its_level(boot, words, spec, level):
    run = boot(f"for word in {words}; do gpiolcd light $word; done", spec)
    assert run.output == ""
    assert run.glass["backlight"] == level


def test_light_off_30_on_1602_i2c_switches_it_on_and_warns(boot):
    run = boot("gpiolcd light off; gpiolcd light 30", "1602-i2c")
    assert "cannot be dimmed" in run.output
    assert run.glass["backlight"] == 255


def test_the_light_where_sys_is_read_only(boot):
    run = boot("""gpiolcd light 30; mount -o remount,ro /sys; gpiolcd light off
        cat /sys/class/backlight/*/actual_brightness; gpiolcd light 50; gpiolcd light on
        mount -o remount,rw /sys""", "1602,bl_pwm")
    assert re.fullmatch("0\n.*Read-only.*'light off' work without it\n", run.output)
    assert run.glass["backlight"] == 77


@pytest.mark.parametrize("spec", ("wp1602d", "weh001602", "1602-i2c,ws0010"),
                         ids="{} is its own light".format)
def test_light_off_blanks_a_display_that_shines(boot, spec):
    for words, row in (("off", ""), ("off on", "Hello")):
        run = boot(f"for word in {words}; do gpiolcd light $word; gpiolcd text Hello; done", spec)
        assert run.output == ""
        assert run.rows[0].strip() == row


@pytest.mark.parametrize("light", ("pin_bl=4", "bl_pwm"))
def test_a_wp1602d_with_a_backlight_keeps_its_text(boot, light):
    run = boot("gpiolcd text Hello; gpiolcd light on; gpiolcd light off", f"wp1602d,{light}")
    assert run.rows[0].strip() == "Hello"
    assert run.glass["backlight"] == 0
