# SPDX-License-Identifier: GPL-2.0-only
"""Each remedy of Documentation/troubleshooting.md, of doctor and of setup cures its symptom.

A test makes the fault, sees the symptom on the glass, applies the remedy as it is printed, and
sees the test card.
"""

import json
import re
import string

import pytest

from emulator.host.system import ROOT

from ..harness import dots
from ..harness.guest import ANY_VIOLATIONS
from ..harness.pi import typing

PAGE = (ROOT / "Documentation/troubleshooting.md").read_text()
REMEDIES = dict(re.findall(r"^\| (?!What you see)(.*?) \| (.*) \|$", PAGE, re.M))

NO_MODEL_SHOWS = {
    "nothing, or everything dark": "the models have no contrast voltage",
    '"permission denied"': "it is about the user's groups, and not the display",
    "scattered wrong dots or letters": "the models see logic levels, and no ringing or slow edge",
    "DKMS finds no headers": "it is about the build, and not the display",
    "DKMS reports `BUILD_EXCLUSIVE`": "it is about the build, and not the display",
    "a login prompt": "the remedy needs a Raspberry Pi's kernel, or another command line",
    "slow animation": "each picture is right, and only comes late",
    "a blank PG12232": "the guest has no analogue audio to take the PWM",
    "misplaced dots on a T6963C": "the model loses only the byte that the driver can spare",
}
PROVED_ELSEWHERE = {
    '"no such display"': "tests/doctor/test_config.py",
    '"[Errno 16] Device or resource busy" from a script': "tests/setup/test_setup_again.py",
    '"using timed writes" in the log': "tests/selftests/health.c",
}
TESTED = []

# "cured" looks twice, so that a second drawing shows whether the violations have ended.
FUNCTIONS = """
touch overlays/wg12232a.dtbo overlays/gpiolcd-t6963c.dtbo
modprobe -a gpiolcd_sed1520 gpiolcd_t6963c
setup() { gpiolcd setup "$@" --yes >/tmp/said || cat /tmp/said; }
look() { echo "<$1>$(rigctl report)"; }
fault() { gpiolcd testcard; look fault; }
cured() { gpiolcd testcard; look cured; gpiolcd redraw; look again; }
start() { gpiolcd setup --remove >/dev/null 2>&1; rigctl plug "$2" "$3" "${4:-0}"; setup "$1"; }
logged() { for try in $(seq 100); do dmesg | grep "$1" && break; usleep 100000; done; }
"""


def row(symptom):
    """Marks a test as the proof of a row, and gives it that row's remedy."""
    TESTED.append(symptom)
    return pytest.mark.parametrize("remedy", [REMEDIES.get(symptom, "")], ids=["as printed"])


def quoted(remedy):
    return re.findall("`(.*?)`", remedy)


def card(glass):
    width, height = glass["width"], glass["height"]
    if glass["text"]:
        letters = string.ascii_uppercase, string.ascii_lowercase
        return [f"{y + 1}{letters[y % 2]}"[:width] for y in range(height)]

    def is_dark(x, y):
        return (x in (0, width - 1) or y in (0, height - 1) or x + y < 12
                or y == x * height // width or (width - 24 <= x < width - 8 and 4 <= y < 20))
    return ["".join("10"[is_dark(x, y)] for x in range(width)) for y in range(height)]


class Trial:
    """One boot, and the reports that its script has asked for"""

    def __init__(self, pi, wired, script, **options):
        self.run = pi.run(FUNCTIONS + script, wired=wired, violations=ANY_VIOLATIONS, **options)
        self.talk = " ".join(re.sub(r"<\w+>\{.*", "", self.run.output).split())
        assert self.run.status == 0, self.talk

    def reports(self, label):
        found = re.findall(rf"<{label}>(.*)", self.run.output)
        assert found, self.talk
        return [json.loads(report) for report in found]

    def pictures(self, label):
        return [dots.rows_of(report["glass"]) for report in self.reports(label)]

    def check_cured(self):
        for cured, again in zip(self.reports("cured"), self.reports("again"), strict=True):
            for report in (cured, again):
                assert dots.rows_of(report["glass"]) == card(report["glass"]), self.talk
                assert not report["glass"]["misfits"]
            assert again["counts"] == cured["counts"], "the module's sheet is still violated"

    def check(self, *symptoms):
        """Each symptom judges a faulty picture, given the card. Each fault must be cured."""
        assert len(self.reports("cured")) == len(symptoms)
        for symptom, report in zip(symptoms, self.reports("fault"), strict=True):
            seen, right = dots.rows_of(report["glass"]), card(report["glass"])
            assert seen != right and symptom(seen, right), "\n".join([self.talk, *seen])
        self.check_cured()


def blank(seen, right):
    return len(set("".join(seen))) == 1


def spoilt(seen, right):
    return not blank(seen, right)


def swapped(seen, right):
    half = len(right[0]) // 2
    return seen == [line[half:] + line[:half] for line in right]


def mirrored(left_step, right_step):
    return lambda seen, right: seen == [line[:61][::left_step] + line[61:][::right_step]
                                        for line in right]


@pytest.mark.host
def test_each_row_is_tested_or_has_a_reason():
    assert sorted(REMEDIES) == sorted([*TESTED, *NO_MODEL_SHOWS, *PROVED_ELSEWHERE])


@row('"the display does not answer" or "the display had lost its settings" in the log')
def test_a_dead_display_is_reported_until_its_lines_are_mended(pi, remedy):
    trial = Trial(pi, "wg12864i,pin_rw=5,level_shifted", """
        setup wg12864i,pin_rw=5,level_shifted
        rigctl damage 255 0 0; logged "does not answer"
        gpiolcd doctor; echo "doctor: $?"; gpiolcd text Hello; echo "text: $?"
        gpiolcd redraw; echo "redraw: $?"
        rigctl damage 0 0 0; logged "is back"
        gpiolcd doctor; cured
        setup --unset level_shifted; cured""")
    dead, _, mended = trial.talk.partition("is back")
    assert re.search("wg12864i does not answer.* its data lines.* doctor: 1 ", dead)
    assert "does not answer; try 'gpiolcd doctor': Input/output error text: 1" in dead
    assert "does not answer; try 'gpiolcd doctor' redraw: 1" in dead
    assert "No problem found." in mended
    assert "sudo gpiolcd setup --unset level_shifted" in quoted(remedy)
    trial.check_cured()


@row("garbage after a relay or a motor switches")
def test_a_heal_mends_garbage_sooner(pi, remedy):
    setting, = quoted(remedy)
    Trial(pi, "wg12864i", f"""setup wg12864i; setup --set {setting}; gpiolcd testcard
        rigctl damage 0 1 0; gpiolcd redraw; rigctl damage 0 0 0; look fault
        sleep {setting.split("=")[1]}; sleep 1; look cured; gpiolcd redraw; look again
        """).check(spoilt)


@row("missing letters, a picture that slips sideways, or no picture at any contrast")
def test_a_slow_display_gets_a_lower_osc_khz(pi, remedy):
    _, for_text, for_ks0108 = quoted(remedy)
    trial = Trial(pi, "1602", f"""
        start 1602 1602 '' 110; fault; setup --set {for_text}; cured
        start wg12864i wg12864i '' 110; fault; setup --set {for_ks0108}; cured""")
    # The KS0108 loses every other byte, so it is chance whether it is switched on.
    trial.check(blank, lambda seen, right: seen != right)
    assert all(report["counts"]["write while busy"] for report in trial.reports("fault"))


@row("a row of blocks or nothing, with a backpack")
def test_another_kind_of_backpack_gets_its_board(pi, remedy):
    """A model that has not been started is blank, where a real module shows a row of blocks."""
    first, second = quoted(remedy)
    Trial(pi, "1602-i2c", f"""
        start 1602-i2c 1602-i2c backpack-mjkdz; fault; setup --set {first}; cured
        start 1602-i2c 1602-i2c backpack-electrofun; fault
        setup --set {first}; setup --set {second}; cured""").check(blank, blank)


@row('"no backpack answers" in the log')
def test_a_backpack_s_address_is_looked_for_again(pi, remedy):
    command, = quoted(remedy)
    trial = Trial(pi, "1602-i2c", f"""setup 1602-i2c; rigctl plug 1602-i2c,addr=0x3f '' 0
        logged 'no backpack answers'; look fault; {command.removeprefix("sudo ")}; cured""")
    assert "no backpack answers at address 0x27" in trial.talk
    trial.check(blank)


@row('"held low" in the log or from `doctor`')
def test_the_text_comes_back_after_a_short(pi, remedy):
    seconds, = re.findall(r"within (\d+) seconds", remedy)
    trial = Trial(pi, "1602-i2c", f"""setup 1602-i2c; rigctl sda-low 4; logged 'held low'
        fault; gpiolcd doctor; rigctl backpack in
        timeout {seconds} sh -c 'until grep -q 0 /sys/devices/platform/*/failing; do
            usleep 100000; done'
        look cured; gpiolcd redraw; look again""")
    assert re.search("has SDA held low.*Problem: .*SDA is held low", trial.talk)
    trial.check(spoilt)


@row('"lost its power" in the log')
def test_the_text_comes_back_after_a_loose_plug(pi, remedy):
    trial = Trial(pi, "1602-i2c", """setup 1602-i2c; gpiolcd testcard
        rigctl backpack out; rigctl backpack in; logged 'lost its power'
        sleep 2; look cured; gpiolcd redraw; look again""")
    assert "by itself" in remedy and "lost its power" in trial.talk
    trial.check_cured()


@row("wrong letters, other than ASCII")
def test_one_of_the_roms_gives_the_right_letters(pi, remedy):
    cases = list(zip(quoted(remedy), ("a02", "a00", "a02"), ("äöπ", "äöé", "ЖЮЯ"), strict=True))
    trial = Trial(pi, "1602", "".join(f"""
        start 1602,rom={wrong} 1602,{setting}; gpiolcd text {word}; look fault
        setup --set {setting}; gpiolcd text {word}; look cured
        """ for setting, wrong, word in cases))
    words = [word for _, _, word in cases]
    assert [rows[0].strip() for rows in trial.pictures("cured")] == words
    for rows, word in zip(trial.pictures("fault"), words, strict=True):
        assert set(rows[0]) - set(f"{word} *"), "a user glyph, shown as *, is no wrong letter"


@row("half of a 16x1 is blank")
def test_a_16x1_of_the_other_kind(pi, remedy):
    def half_blank(seen, right):
        return seen == [right[0][:8].ljust(16)]

    name, = quoted(remedy)
    Trial(pi, "1601", f"""start 1601 1601-linear; fault; setup --set {name}; cured
        start 1601-linear 1601; fault; setup --unset {name}; cured""").check(half_blank, half_blank)


@row("a blank KS0108")
def test_a_ks0108_s_selects_have_the_other_polarity(pi, remedy):
    name, = quoted(remedy)
    Trial(pi, "wg12864i", f"""start wg12864i wg12864i ks0108-low; fault; setup --set {name}; cured
        start cfag12864b wg12864i; fault; setup --unset {name}; cured""").check(blank, blank)


@row("a blank ST7920")
def test_an_st7920_s_psb_is_moved(pi, remedy):
    """The model with PSB low is gpiolcd-st7920-spi, and the one with it high is gpiolcd-st7920."""
    assert "low for serial" in remedy
    Trial(pi, "reprap", """start 12864-st7920-spi reprap gpiolcd-st7920; fault
        start 12864-st7920-spi reprap gpiolcd-st7920-spi; cured""").check(blank)


@row("wrong dots or no picture on a serial ST7920")
def test_an_st7920_that_is_not_fast(pi, remedy):
    name, = quoted(remedy)
    Trial(pi, "reprap", f"""setup reprap,fast; fault; setup --unset {name}; cured
        start reprap,fast reprap; fault; follow gpiolcd doctor; cured""").check(blank, blank)


@row("the two halves of a KS0108 are swapped")
def test_a_ks0108_s_selects_are_crossed(pi, remedy):
    setting, = quoted(remedy)
    Trial(pi, "wg12864i,pin_cs1=19,pin_cs2=18",
          f"setup wg12864i; fault; setup --set {setting}; cured").check(swapped)


@row("the two halves of an SED1520 are swapped")
def test_an_sed1520_s_first_chip_is_on_the_right(pi, remedy):
    setting, = quoted(remedy)
    Trial(pi, "wg12232a", f"setup wg12232a; fault; setup --set {setting}; cured",
          module="sed1520-swapped").check(swapped)


@row("one half of an SED1520 is mirrored, or each is")
def test_an_sed1520_s_segments_run_backwards(pi, remedy):
    left, _, both = quoted(remedy)
    Trial(pi, "wg12232a", f"""
        start wg12232a wg12232a sed1520-left-reversed; fault; setup --set {left}; cured
        start wg12232a wg12232a sed1520-reversed; fault; setup --set {both}; cured
        """).check(mirrored(-1, 1), mirrored(-1, -1))


@row("a T6963C's test card has a dashed edge, or a second one")
def test_a_t6963c_s_font_pin_differs(pi, remedy):
    def dashed_or_second_edge(seen, right):
        return (len(re.findall("01", seen[0])) >= 20
                or any(all(line[x] == "0" for line in seen[1:-1]) for x in (179, 180)))

    _, six, eight = quoted(remedy)
    Trial(pi, "dg24064", f"""start dg24064 dg24064 t6963c-font6; fault; setup --set {six}; cured
        start dg24064,font=6 dg24064; fault; setup --set {eight}; cured
        """).check(dashed_or_second_edge, dashed_or_second_edge)


def test_doctor_and_setup_cure_a_blank_ks0108(pi):
    trial = Trial(pi, "wg12864i", f"""
        interview() {{ {typing(*"yyy", *"nnnnnn")} gpiolcd setup $1; }}
        start wg12864i wg12864i ks0108-low; fault; follow gpiolcd doctor; cured
        start cfag12864b wg12864i; fault; follow gpiolcd doctor; cured
        start wg12864i wg12864i ks0108-low; fault; follow interview wg12864i; cured""")
    assert re.findall("Following 'sudo gpiolcd setup (.*?)'", trial.talk) == [
        "--set cs_low", "--unset cs_low", "--set cs_low"]
    trial.check(blank, blank, blank)


def test_doctor_cures_a_blank_backpack(pi):
    Trial(pi, "1602-i2c", """causes() { gpiolcd doctor | sed -n '/is blank/,$p'; }
        setup 1602-i2c; fault; follow causes; cured""", module="backpack-mjkdz").check(blank)


def test_only_a_display_with_a_contrast_is_told_to_turn_it(pi):
    has_contrast = {"1602": True, "weh001602": False, "wp1602d": False, "1602-i2c": True,
                    "1602-i2c,ws0010": False}
    trial = Trial(pi, "1602", "".join(f"""start {spec} {spec}; echo '<doctor>'; gpiolcd doctor
        echo '<setup>'; {typing(*"yyy", *"nnnnnn")} gpiolcd setup {spec} | sed -n '/Hello/,$p'
        """ for spec in has_contrast))
    talks = re.findall("<doctor>(.*?)<setup>(.*?)(?=<doctor>|$)", trial.talk)
    for (spec, expected), (doctor, setup) in zip(has_contrast.items(), talks, strict=True):
        assert "is blank:" in doctor and "Is it there now?" in setup, trial.talk
        assert ("contrast" in doctor, "contrast" in setup) == (expected, expected), spec


@pytest.mark.parametrize("spec, wanted, unwanted", (
    ("weh001602", "Compare each wire", "contrast"),
    ("cfag12864b", "take cs_low out", "put cs_low")))
def test_the_causes_fit_a_display_that_config_txt_does_not_name(pi, spec, wanted, unwanted):
    run = pi.run("rm config.txt; gpiolcd doctor; : >config.txt", booted_with=spec)
    assert wanted in run.talk and unwanted not in run.talk
