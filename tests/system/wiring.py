# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd modules and wiring: their advice, against the drivers and the models."""

import array
import random
import re
from itertools import pairwise
from xml.etree import ElementTree

from emulator.host import build, capture, machine, replay
from emulator.host.kernels import DEFAULT
from emulator.host.system import ROOT, run
from emulator.host.vcd import PINS

from ..support import (boot, catalogue, glass_rows, gpiolcd, host_tool, overlays, program, said,
                       scratch)

LADDER = (0, 1, 2, 4, 6, 8, 16, 32, 64, 90, 128, 192, 256, 270, 1000, 4096, 65536, 2**32 - 1)
NUMBERS = ("heal_s", "margin_ns", "fb", "depth", "rotate", "reverse", "width", "height", "font",
           "ram_bytes", "osc_khz", "display_width", "display_height")
WORDS = ("rom=A02", "rom=latin", "charset=CP1251", "charset=koi8", "node=other", "addr=0x3f",
         "board=mjkdz", "i2c-path=/rig-i2c3", "cs=1")
# Free GPIOs whose pulls suit these lines
PINS_TO_ADD = ("pin_rw=9", "pin_cs3=10", "pin_en2=11", "pin_bl=14")
# What must come before some of the other pin parameters
PINS_NEED = ("", ",bus8", ",level_shifted", ",display_width=40,display_height=4")


def wiring(spec):
    done = gpiolcd("wiring", spec)
    return done.stdout + done.stderr


def accepted(spec):
    return gpiolcd("wiring", spec).returncode == 0


def parameters_of(overlay):
    blob = build.emulator_program("prepare").parent / f"{overlay}.dtbo"
    return run("fdtget", "-p", blob, "/__overrides__").split()


def boundaries(spec, name):
    """The pairs of neighbouring values on which the tool's verdict differs."""
    verdicts = [(value, accepted(f"{spec},{name}={value}")) for value in LADDER]
    for (low, verdict), (high, other) in pairwise(verdicts):
        while verdict != other and high - low > 1:
            middle = (low + high) // 2
            if accepted(f"{spec},{name}={middle}") == verdict:
                low = middle
            else:
                high = middle
        if verdict != other:
            yield from (f"{spec},{name}={low}", f"{spec},{name}={high}")


def lines_to_try(overlay):
    names = parameters_of(overlay)
    for name in set(names) & set(NUMBERS):
        yield from boundaries(overlay, name)

    extras = [*(word for word in (*WORDS, *PINS_TO_ADD) if word.split("=")[0] in names),
              *(name for name in names if name not in NUMBERS
                and not re.match("pin_|rom|charset|node|addr|board|i2c-path|cs$", name))]
    extras += [word for word in ("width=192", "display_height=4", "display_width=40", "font=6",
                                 "height=32") if word.split("=")[0] in names]
    for name in names:
        if name.startswith("pin_"):
            yield next(filter(accepted, (f"{overlay}{needs},{name}={gpio}" for gpio in (9, 7, 14)
                                         for needs in PINS_NEED)), f"{overlay},{name}=9")
    # What is refused alone may need another, and what can pair up may clash.
    for first in extras:
        yield f"{overlay},{first}"
        if not accepted(f"{overlay},{first}") or first.startswith(("bl_pwm", "bus80", "pin_cs3")):
            yield from (f"{overlay},{first},{second}" for second in extras if second != first)


def the_tool_and_the_driver_agree(overlay):
    specs = sorted(set(lines_to_try(overlay)))
    with scratch(specs="\n".join(specs).encode()) as work:
        files = [program("verdicts", DEFAULT.arch), work / "specs"]
        bound = boot("./verdicts <specs | grep -v '^#'", files=files).output.decode().split()
    assert 10 < len(bound) < len(specs), bound
    # Each line was applied to the running kernel, as the Pi's dtoverlay command does it.
    applied = {word.split("=")[0] for spec in bound for word in spec.split(",")[1:]}
    assert applied == set(parameters_of(overlay)), set(parameters_of(overlay)) - applied
    for spec in specs:
        done = gpiolcd("wiring", spec)
        # The driver cannot know a Pi's pulls.
        drivers_verdict = done.returncode == 0 or "at boot" in done.stderr
        assert drivers_verdict == (spec in bound), (spec, done.stderr)
        assert not re.search("gpiolcd,|-gpios|-chars|rotation", done.stderr), done.stderr


def the_module_drives_the_bus_at_boot(spec):
    """A Pi pulls GPIO 0 to 8 up, and the others down."""
    with scratch() as work:
        wires = machine.prepare_overlay(spec, "", work / "dtbo")
    levels = sum(1 << PINS.index(pin) for pin, gpio in wires.items() if gpio <= 8)
    pulls = capture.Capture(set(wires), array.array("Q", [0]), array.array("L", [levels]))
    return replay.play(replay.Module(spec), pulls)[-1]["reads"] > 0


def pulls_are_judged_as_the_models_judge_them():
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
        assert ("put 5 V on the data lines" in wiring(spec)) == drives != accepted(spec), spec


def pin_numbers_are_only_for_a_known_header():
    for spec in ("wp1602d,display_width=20,display_height=4,rom=a00", "wg12864i,cs_low", "4004",
                 "wg24064b,height=128", "wg12232a,swap", "gpiolcd-t6963c"):
        text = wiring(spec)
        assert not re.search(r"^ *\d+  \w", text, re.M) and "gpiolcd modules" in text, text


def what_people_type_is_taken_or_explained():
    for spec, words in (
            ("WG12864I, Invert=ON", "dtoverlay=wg12864i,invert=on,fb=2\n"),
            ("LCD2004,rom=A02",
             "dtoverlay=gpiolcd-hd44780,display_width=20,display_height=4,rom=a02"),
            ("wg12864i,rotat=90", "rotate?"),
            ("wg12864i,pin_rs=29", "that is GPIO 5"), ("wg12864i,pin_rs=20", "both on GPIO 20"),
            ("wg12864i,pin_bl=off", "means GPIO 0"), ("wg12864i,pin_rw", "means GPIO 1"),
            ("wg12864i,pin_rs=2", "I2C"), ("wg12864i,pin_rs=10", "SPI"),
            ("wg12864i,pin_rs=14", "UART"), ("wg12864i,pin_rs=0", "EEPROM"),
            ("wg12864i", "40-pin"), ("wp1602d,pin_d0=4", "pin_d0 has no effect"),
            ("wg12864i,pin_rw=5,level_shifted", "74LVC8T245"),
            ("1602-i2c,addr=27", "Write the 0x"), ("1602,rom=\x01,rom=a00", "only plain letters"),
            ("wg12864i,width=192", "either pin_cs3 or cs_encoded"),
            ("wg12864i,bl_pwm,pin_bl=4", "pin_bl or bl_pwm, but not both"),
            ("pg12232,keep_at_halt", "needs ext_cl"),
            ("4004,display_width=20", "pin_en2: a second enable is only for a 40x4")):
        assert words in re.sub(r"\n(?!dt|$)", " ", wiring(spec)), (spec, wiring(spec))

    long = "wg12864i," + ",".join(f"pin_d{n}={n + 7}" for n in range(8)) + ",rotate=180,dither"
    config = re.search(r"dtoverlay=(wg12864i.*)\ndtparam=(.*)", wiring(long))
    assert f"{config[1]},{config[2]}" == f"{long},fb=2" and len(config[1]) <= 88


def the_pins_that_leave_i2s_free_work():
    for overlay in set(overlays()) - {"gpiolcd-backpack", "gpiolcd-st7920-spi"}:
        spec = overlay + "," + re.search(r"add\s+(pin_\S+)", wiring(overlay))[1]
        assert accepted(spec) and "I2S" not in wiring(spec), spec
        outcome, _ = said("gpiolcd text OK", spec)
        assert len(set("".join(glass_rows(outcome)))) > 1, spec


def every_drawing_is_well_formed_and_has_every_wire():
    assert len(catalogue()) > 30
    for name, _, _ in catalogue():
        drawing = ElementTree.fromstring(gpiolcd("wiring", name, "--svg").stdout)
        wires = re.findall(r"GPIO \d+, header pin \d+", wiring(name))
        assert wires and set(wires) <= {text.text for text in drawing}, name


def what_the_user_typed_stays_text_in_a_drawing():
    # The second value takes the place of the first, which is still printed in the line.
    drawing = ElementTree.fromstring(gpiolcd("wiring", '1602,rom=<b>&"x,rom=a00', "--svg").stdout)
    assert 'dtoverlay=gpiolcd-hd44780,rom=<b>&"x,rom=a00' in [text.text for text in drawing]


def the_manual_follows_the_catalogue():
    with scratch() as work:
        run(ROOT / "tools/make-manual", host_tool(), work)
        for made in (work / "modules.md", *work.glob("wiring/*")):
            kept = ROOT / "Documentation" / made.relative_to(work)
            assert made.read_bytes() == kept.read_bytes(), f"{kept.name}: run 'make manual'"

    manual = (ROOT / "Documentation/parameters.md").read_text()
    for overlay in overlays():
        for name in parameters_of(overlay):
            assert f"`{name}" in manual or re.fullmatch(r"pin_d\d", name), name

    lines = {name: spec for name, _, spec in catalogue()}
    named = re.findall(r"^\|.*\| `(\S+)` \|", (ROOT / "README.md").read_text(), re.M)
    assert named and set(named) <= set(lines), named


def cases(everything):
    for overlay in overlays():
        yield f"limits of {overlay}", lambda overlay=overlay: the_tool_and_the_driver_agree(overlay)
    for test in (pulls_are_judged_as_the_models_judge_them, pin_numbers_are_only_for_a_known_header,
                 what_people_type_is_taken_or_explained, the_pins_that_leave_i2s_free_work,
                 every_drawing_is_well_formed_and_has_every_wire,
                 what_the_user_typed_stays_text_in_a_drawing, the_manual_follows_the_catalogue):
        yield test.__name__, test
