# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd text and clear. test_dashboards.py has rows, bars and the light."""

import re

import pytest

from ..harness.batch import Batch, runs
from ..harness.dots import inverted
from ..harness.tables import named_cases
from ..harness.typesetting import TERMINUS, typeset
from .screens import assert_shows, assert_warns

TWENTY_FOUR = "0123456789abcdefghijklmn"


def encoded_files():
    return {"utf16": "Żółć\r\nb\r\n".encode("utf-16"), "bom": b"\xef\xbb\xbfa\rb\r\nc",
            "ucs": "Привет".encode("utf-16-be")}


class TestOnCharacters:
    """Each command starts on a 20x4 that shows "old"."""

    batch = Batch("2004", before_each="gpiolcd text old", files=encoded_files)

    @named_cases("command, rows", {
        "strings are lines": ("gpiolcd text one '' three", ["one", "", "three"]),
        "words wrap": ("gpiolcd text 'The quick brown fox jumps over'",
                       ["The quick brown fox", "jumps over"]),
        "last empty lines": (r"printf '1\n2\n3\n4\n\n\n' | gpiolcd text", ["1", "2", "3", "4"]),
        "text --align right": ("gpiolcd text --align right ab", [" " * 18 + "ab"]),
        "text --align centre": ("gpiolcd text --align center ab", [" " * 9 + "ab"]),
        "a minus sign": ("gpiolcd text -5°C '- item' '-->' -.5", ["-5°C", "- item", "-->", "-.5"]),
        "tabs": (r"printf 'a\tb\nlonger\tc\n12345678\td' | gpiolcd text",
                 ["a       b", "longer  c", "12345678        d"]),
        "escapes": (r"printf '\033[1;31mred\033[0m \033]0;title\007x' | gpiolcd text", ["red x"]),
        "unended escapes": (
            r"printf '\033]Rone\033]P0123456two\033[Lk\n\033]0;x\ny' | gpiolcd text",
            ["onetwok", "", "y"]),
        "struck twice": (r"printf 'a\bab\bb' | gpiolcd text", ["ab"]),
        "a slow start gets none of the hints": ("{ sleep 5; echo late; } | gpiolcd text", ["late"]),
        "clear --display": ("gpiolcd clear --display lcd", []),
    })
    def test_it_shows(self, step, command, rows):
        assert_shows(step, rows)

    @named_cases("command, rows", {
        "UTF-16": ("gpiolcd text <utf16", ["Żółć", "b"]),
        "a byte-order mark": ("gpiolcd text <bom", ["a", "b", "c"]),
        "text --encoding": ("gpiolcd text --encoding UCS-2BE <ucs", ["Привет"]),
        "latin1": (r"printf 'Caf\351' | gpiolcd text --encoding latin1", ["Café"]),
        "Shift JIS": (r"printf '\261\262' | gpiolcd text --encoding SHIFT_JIS", ["ｱｲ"]),
    })
    def test_it_decodes(self, step, command, rows):
        assert_shows(step, rows)

    @named_cases("command, rows", {
        "text --follow": ("seq 1000 | gpiolcd text --follow", ["997", "998", "999", "1000"]),
        "text --follow, at once": ("{ echo early; sleep 3; } | gpiolcd text --follow & sleep 1",
                                   ["early"]),
        "an unfinished line": ("{ printf 'so far'; sleep 2; } | gpiolcd text --follow & sleep 1",
                               ["so far"]),
        "a progress line": (r"printf 'a\r\n100 left\r5 left\r' | gpiolcd text --follow",
                            ["a", "5 left"]),
        "a form feed": (r"printf '1\n2\n\f3\n' | gpiolcd text --follow", ["3"]),
    })
    def test_it_follows(self, step, command, rows):
        assert_shows(step, rows)

    @runs(f"gpiolcd text --scroll --seconds 1 {TWENTY_FOUR} still")
    def test_text_scroll_waits_at_the_start_and_text_seconds_ends_it(self, step):
        assert_shows(step, [TWENTY_FOUR[:20], "still"])

    @runs(f"gpiolcd text --speed 9 --seconds 2 {TWENTY_FOUR}")
    def test_text_speed_is_in_characters_a_second(self, step):
        assert_shows(step, [TWENTY_FOUR[5:]])

    @runs(rf"""for i in 1 2 3 4 5; do
            printf '\f'; sleep 0.1; echo {TWENTY_FOUR}; echo $i; sleep 0.9
        done | gpiolcd text --follow --scroll""")
    def test_a_polled_title_keeps_its_place(self, step):
        assert step.output == ""
        assert step.text[0][0] in "bc"
        assert step.text[1:] == ["5", "", ""]

    @named_cases("command, warning, rows", {
        "too many lines": ("seq 9 | gpiolcd text", "did not fit.*watch", ["1", "2", "3", "4"]),
        "too many words": ("gpiolcd text a b c 'The quick brown fox jumps'",
                           "did not fit.*--scroll", ["a", "b", "c", "The quick brown fox"]),
        "endless lines": ("yes | gpiolcd text", "the text did not fit", ["y"] * 4),
        "endless empty lines": ("yes '' | gpiolcd text", "the text did not fit", []),
        "endless nothing": ("gpiolcd text </dev/zero", "the text did not fit", []),
        "a backslash": (r"gpiolcd text 'One\nTwo'", "of its own", [r"One\nTwo"]),
        "a question mark is named": ("gpiolcd text 'CO₂ ↗ ? ☃'", r"U\+2603", ["CO₂ ↗ ? ☃"]),
        "an emoji": ("gpiolcd text --align left 😀", "emoji", ["\ufffd"]),
        "Windows-1252": (r"printf 'Caf\351' | gpiolcd text", "--encoding$", ["Café"]),
        "a loop gets a hint": ("for i in 1 2 3; do echo $i; sleep 1; done | gpiolcd text",
                               "nothing is shown until.*--follow$", ["1", "2", "3"]),
        "no type to choose": ("gpiolcd text --size 9 x", "do nothing on a char", ["x"]),
        "a label that is too long": ("gpiolcd text --bars 'Temperature outside 5%'",
                                     "label's end is cut off$", ["Temperatur ▏····  5%"]),
    })
    def test_it_shows_what_it_can_and_warns(self, step, command, warning, rows):
        assert_warns(step, warning, rows)

    @named_cases("command, error", {
        "no such encoding": ("gpiolcd text --encoding runes x", "iconv -l"),
        "no pictures": ("gpiolcd show x.png", "shows only characters$"),
        "a misspelt display": ("gpiolcd clear -d gpiolcd-hd4478", "mean gpiolcd-hd44780.$"),
        "text --display": ("gpiolcd text --display fb7 x", "no such display"),
        "outside the video group": ("su nobody -c '/usr/local/bin/gpiolcd clear'",
                                    "permission denied.*usermod"),
    })
    def test_it_fails_and_leaves_the_display(self, step, command, error):
        assert step.status != 0
        assert_warns(step, error, ["old"])


def turned(rows):
    return [row[::-1] for row in rows[::-1]]


@pytest.mark.parametrize("arguments, spec, expected", [
    pytest.param(*case, id=f"text {case[0]} on {case[1]}") for case in (
        ("Hello123", "wg12864i", lambda: typeset((128, 64), ["Hello123"], 32, weight="bold")),
        ("'Καλημέρα, мир! Żółć' --align right", "wg12864i,depth=1",
         lambda: typeset((128, 64), ["Καλημέρα,", "мир! Żółć"], 28, lambda spare: spare, "bold")),
        ("1 2 3 4 5 6 Żółć Привет", "wg12864i",
         lambda: typeset((128, 64), [*"123456", "Żółć", "Привет"], 8)),
        ("--size 14 a b --display fb0", "wg24064b,depth=16",
         lambda: inverted(typeset((240, 64), ["a", "b"], 14))),
        (f"--font /{TERMINUS.format('bold')} --size 16 Bold", "wg12864i",
         lambda: typeset((128, 64), ["Bold"], 16, weight="bold")),
        ("--invert --size 32 Hello", "gpiolcd-st7920,depth=8,rotate=180",
         lambda: turned(inverted(typeset((128, 64), ["Hello"], 32, weight="bold")))))])
def test_a_graphic_panel_shows_what_pillow_typesets(boot, arguments, spec, expected):
    run = boot(f"gpiolcd testcard; gpiolcd text {arguments}", spec)
    assert run.output == ""
    assert run.rows == expected()


def test_dev_lcd_keeps_what_the_node_wrote(boot):
    """charlcd clears its banner when it is first opened, so this needs a boot of its own."""
    run = boot(r"gpiolcd text Hello; printf '\033[L+' >/dev/lcd", "1602")
    assert run.rows[0].strip() == "Hello"
    assert [row.strip() for row in boot("printf ab >/dev/lcd", "1602").rows] == ["ab", ""]


@pytest.mark.parametrize("spec", ("wg12864i", "1602"))
def test_the_same_text_again_causes_no_flicker_on(boot, spec):
    run = boot("""cycles=/sys/kernel/debug/gpiolcd/*/cycles; cat $cycles
        for i in 1 2 3; do gpiolcd text Hello 12:00; cat $cycles; done""", spec)
    before, first, *again = map(int, run.output.split())
    assert first > before
    assert again == [first, first]


def test_endless_input_takes_constant_memory(boot):
    run = boot("""ulimit -d 6000; send() { head -c 8000000 && echo all read >&2; }
        yes 'a line of text' | send | gpiolcd text --follow &&
        tr '\\0' x </dev/zero | send | gpiolcd text --follow""", "wg12864i")
    assert run.output == "all read\n" * 2


@pytest.fixture
def dots_of(boot):
    """For each text: what the tool has to say about it, and what it puts in the framebuffer"""
    def dump(*texts, packages=()):
        run = boot("".join(f"gpiolcd text --size 16 '{text}'; xxd -p -c 1024 /dev/fb0; echo end\n"
                           for text in texts), "wg12864i,depth=1", packages=packages)
        return [re.fullmatch(r"(.*?)^([0-9a-f\n]+)", part, re.S | re.M).groups()
                for part in run.output.split("end\n")[:-1]]
    return dump


def columns_of(dump):
    """The inked columns, from left to right."""
    data = bytes.fromhex(dump)
    columns = (tuple(data[16 * y + x // 8] >> x % 8 & 1 for y in range(64)) for x in range(128))
    return [column for column in columns if 0 in column]


def test_a_missing_character_names_a_package_that_has_it(dots_of):
    (warning, missing), (_, marks) = dots_of("你好", "??")
    assert "apt install fonts-unifont" in warning
    assert missing == marks

    (warning, found), = dots_of("你好", packages=["fonts-unifont"])
    assert warning == ""
    assert len(columns_of(found)) > 24


def test_a_font_that_will_not_do_is_named(boot):
    run = boot("""gpiolcd text --font gone x; gpiolcd text --font /etc/passwd x
        gpiolcd text --size 5 x; rm -r /usr/share/fonts/opentype; gpiolcd text x || true""",
               "wg12864i")
    missing, not_a_font, too_small, none = run.output.splitlines()
    assert "gone: No such file" in missing
    assert "not a font" in not_a_font
    assert "no size as small as 5" in too_small
    assert "install fonts-terminus-otb" in none


def test_vietnamese_keeps_its_marks(dots_of):
    shown = dots_of("e", "ê", "ệ", "ế")
    assert len(set(shown)) == 4
    assert not any(warning for warning, _ in shown)


def test_hebrew_runs_from_right_to_left(dots_of):
    word, first, second, number = (columns_of(dump) for _, dump in dots_of("אב 12", "א", "ב", "12"))
    assert first and second and number
    assert word == number + second + first


def test_arabic_is_joined(dots_of):
    plain, forms = dots_of("سلام", "\ufeb3\ufefc\ufee1")
    assert plain == forms
    assert plain[0] == ""
    assert len(columns_of(plain[1])) > 15
