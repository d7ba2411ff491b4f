# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd wiring: its verdicts against the models, its drawings, and the manual's tables."""

import array
import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from emulator.host import capture, machine, replay
from emulator.host.system import ROOT, run
from emulator.host.vcd import PINS

from ..harness import catalogue
from ..harness.tables import keyed_cases

pytestmark = pytest.mark.host


def the_module_drives_the_bus_at_boot(spec):
    """A Pi pulls GPIO 0 to 8 up, and the others down."""
    wires = machine.prepare_overlay(spec, "", Path("/dev/null"))
    levels = sum(1 << PINS.index(pin) for pin, gpio in wires.items() if gpio <= 8)
    pulls = capture.Capture(set(wires), array.array("Q", [0]), array.array("L", [levels]))
    return replay.play(replay.Module(spec), pulls)[-1]["reads"] > 0


def test_pulls_are_judged_as_the_models_judge_them(gpiolcd):
    dice = random.Random(1)
    kinds = {"wg12232a": "cs1 cs2 reset rw", "pg12232": "en cs1 cs2 reset rw",
             "pg12232,bus80": "en cs1 cs2 reset rw", "wg12864i": "en cs1 cs2 rw",
             "19264": "en cs1 cs2 cs3 rw", "jhd19264a": "en cs1 cs2 rw",
             "wg24064b": "en cs1 rw", "4004": "en en2 rw", "gpiolcd-st7920": "en rw",
             "gpiolcd-t6963c": "en cs1 rw"}
    specs = ["wg12232a,pin_reset=13", "pg12232,bus80,pin_en=7"]
    for name, pins in list(kinds.items()) * 20:
        gpios = dice.sample((2, 3, 7, 8, 9, 10, 11, 14), len(pins.split()))
        specs.append(name + "".join(f",pin_{pin}={gpio}" for pin, gpio in zip(pins.split(), gpios)))

    verdicts = [the_module_drives_the_bus_at_boot(spec) for spec in specs]
    assert verdicts[:2] == [True, True] and 20 < sum(verdicts) < 150
    for spec, drives in zip(specs, verdicts):
        done = gpiolcd("wiring", spec)
        assert ("put 5 V on the data lines" in done.stderr) == drives == (done.returncode > 0), spec


@pytest.mark.parametrize("spec", (
    "wp1602d,display_width=20,display_height=4,rom=a00", "wg12864i,cs_low", "4004",
    "wg24064b,height=128", "wg12232a,swap", "gpiolcd-t6963c"))
def test_pin_numbers_are_only_for_a_known_header(gpiolcd, spec):
    text = gpiolcd("wiring", spec).stdout
    assert "gpiolcd modules" in text
    assert not re.search(r"^ *\d+  \w", text, re.M)


@keyed_cases("spec, words", {
    "WG12864I, Invert=ON": "dtoverlay=wg12864i,invert=on,fb=2\n",
    "LCD2004,rom=A02": "dtoverlay=gpiolcd-hd44780,display_width=20,display_height=4,rom=a02",
    "wg12864i,rotat=90": "rotate?",
    "wg12864i,pin_rs=29": "that is GPIO 5",
    "wg12864i,pin_rs=20": "both on GPIO 20",
    "wg12864i,pin_bl=off": "means GPIO 0",
    "wg12864i,pin_rw": "means GPIO 1",
    "wg12864i,pin_rs=2": "I2C",
    "wg12864i,pin_rs=10": "SPI",
    "wg12864i,pin_rs=14": "UART",
    "wg12864i,pin_rs=0": "EEPROM",
    "wg12864i": "40-pin",
    "wp1602d,pin_d0=4": "pin_d0 has no effect",
    "wg12864i,pin_rw=5,level_shifted": "74LVC8T245",
    "1602-i2c,addr=27": "Write the 0x",
    "1602,rom=\x01,rom=a00": "only plain letters",
    "1602,node=timer": "'timer' of its own",
    "1602,node=memory": "'memory' of its own",
    "wg12864i,width=192": "either pin_cs3 or cs_encoded",
    "wg12864i,bl_pwm,pin_bl=4": "pin_bl or bl_pwm, but not both",
    "pg12232,keep_at_halt": "needs ext_cl",
    "4004,display_width=20": "pin_en2: a second enable is only for a 40x4",
})
def test_what_people_type_is_taken_or_explained(gpiolcd, spec, words):
    done = gpiolcd("wiring", spec)
    assert words in re.sub(r"\n(?!dt|$)", " ", done.stdout + done.stderr)


def test_a_long_overlay_line_goes_on_in_a_dtparam_line(gpiolcd):
    long = "wg12864i," + ",".join(f"pin_d{n}={n + 7}" for n in range(8)) + ",rotate=180,dither"
    config = re.search(r"dtoverlay=(wg12864i.*)\ndtparam=(.*)", gpiolcd("wiring", long).stdout)
    assert f"{config[1]},{config[2]}" == f"{long},fb=2"
    assert len(config[1]) <= 88


def test_the_reprap_is_drawn_with_its_socket(gpiolcd):
    """Seen from above with the notch below, a box header has its odd pins in the lower row."""
    texts = [shape for shape in ElementTree.fromstring(gpiolcd("wiring", "reprap", "--svg").stdout)
             if shape.text]
    first = [text.text for text in texts].index("EXP1, looking into the socket") + 1
    places = sorted((int(text.get("y")), int(text.get("x")), text.text)
                    for text in texts[first:first + 20])
    assert [text for _, _, text in places] == (
        "KNOB CS NC NC VCC  2 4 6 8 10  1 3 5 7 9  BEEP SID SCLK NC GND".split())


def test_what_the_user_typed_stays_text_in_a_drawing(gpiolcd):
    # The second value takes the place of the first, which is still printed in the line.
    drawing = ElementTree.fromstring(gpiolcd("wiring", '1602,rom=<b>&"x,rom=a00', "--svg").stdout)
    assert 'dtoverlay=gpiolcd-hd44780,rom=<b>&"x,rom=a00' in [text.text for text in drawing]


def test_the_manual_follows_the_catalogue(tool, tmp_path):
    run(ROOT / "tools/make-manual", tool, tmp_path)
    drawings = list(tmp_path.glob("wiring/*"))
    assert drawings
    for made in (tmp_path / "modules.md", *drawings):
        kept = ROOT / "Documentation" / made.relative_to(tmp_path)
        assert made.read_bytes() == kept.read_bytes(), f"{kept.name}: run 'make manual'"

    named = re.findall(r"^\|.*\| `(\S+)` \|", (ROOT / "README.md").read_text(), re.M)
    assert set() < set(named) <= {module.name for module in catalogue.modules()}


@pytest.mark.parametrize("overlay", catalogue.OVERLAYS)
def test_each_parameter_has_a_row_in_the_manual(overlay):
    """Its whole name must be in a cell that names parameters, not in some other row's prose."""
    documented = {f"pin_d{line}" for line in range(8)}
    for table in re.findall(r"(?:^\|.*\n)+", (ROOT / "Documentation/parameters.md").read_text(),
                            re.M):
        headings, _, *rows = (row.split("|") for row in table.splitlines())
        if " Parameter " in headings:
            cells = " ".join(row[headings.index(" Parameter ")] for row in rows)
            documented.update(re.findall(r"`([\w-]+)[`=]", cells))
    assert set() < set(catalogue.parameters_of(overlay)) <= documented
