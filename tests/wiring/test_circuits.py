# SPDX-License-Identifier: GPL-2.0-only
"""Every circuit that "gpiolcd wiring" prints, against its header and the rules of electricity."""

import re

import pytest

from ..harness import catalogue
from ..harness.tables import keyed_cases
from . import drawing, netlist as nets
from .netlist import ohms

pytestmark = pytest.mark.host

DATA = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"
ORDINARY = f"VSS VDD VO RS RW E {DATA}"
# A second statement of each header that the catalogue knows, from the sources that it names
HEADERS = {
    **dict.fromkeys(("1602", "2004", "1604", "1601", "1601-linear"), f"{ORDINARY} A K"),
    "weh001602": f"VSS VDD NC RS RW E {DATA} NC NC",
    "wp1602d": f"VDD VSS VBT RS RW E {DATA}",
    **dict.fromkeys(("12864-st7920", "12864-st7920-spi", "12864-st7920-3v3",
                     "12864-st7920-spi-3v3"), f"{ORDINARY} PSB NC RES VOUT A K"),
    "reprap": "BEEP KNOB SID CS SCLK NC NC NC GND VCC",
    "wg12864i": f"{ORDINARY} CS1 CS2 RES VEE A K",
    "12864-ks0108": f"{ORDINARY} CS1 CS2 RES VEE A K",
    "gdm12864h": f"VDD VSS VO {DATA} CS2 CS1 RES RW RS E VEE A K",
    "cfag12864b": f"VDD VSS VO {DATA} CS1 CS2 RES RW RS E VEE A K",
    "dg24064": f"FG VSS VDD VO /WR /RD /CE C/D NC RES {DATA} FS NC",
    "wg24064b": f"{ORDINARY} CS1 RES VEE FG A K",
    "wg12232a": f"VSS VDD VO RS CS1 CS2 NC NC RW {DATA} RES A K",
    "pg12232": f"VSS VDD VO RS CS1 CS2 CL E RW {DATA} RES A K",
}
NOT_INPUTS = {"NC", "FG", "VEE", "VOUT", "BEEP", "KNOB"}
# Each is tried on every module that takes it.
VARIANTS = ("", "bus4", "bus8", "no_reset", "pin_bl=14", "pin_bl=14,bl_low", "bl_pwm", "pin_rw=5",
            "font=6", "ext_cl", "bus80", "bus80,no_reset,pin_cs1=7,pin_cs2=8",
            "rom=a02", "width=160,height=32",
            "pin_rw=5,level_shifted", "bus8,pin_rw=5,level_shifted", "level_shifted",
            "cs=1", "pin_rw=5 --reads-are-safe", "bus80 --reads-are-safe")
# These are drawn in every variant, and the others only as they come.
DRAWN = ("1602", "wp1602d", "12864-st7920-3v3", "reprap", "24064-t6963c", "dg24064", "pg12232",
         "wg12232a")

# An LED's least drop, the most mA that it takes, and the least that we want it to get
ANY_LED = (1.8, 20, 5)
WHITE_LED = (2.8, 25, 20)
# From the sheets, and from Winstar's numbering. None is no LED at all.
LIGHTS = {
    "WG12864I-YGK-T": (4.2, 660, 330), "wg12232a-ygh-n": (4.2, 240, 120),
    "WG24064B-TMI-VZ": (3.4, 125, 100), "PG12232LRS-ANN-B-SA": (4.2, 300, 120),
    **dict.fromkeys(("WG12864I-TMI-V", "WG12232A-TMI", "WG24064B-TFH-VZ", "WH1602B-TMI-JT#",
                     "Winstar WG12864I-TFH"),
                    WHITE_LED),
    **{f"WG12864I-{letter}YH-V": ANY_LED for letter in "YAROGZ"},
    **{f"WG12232A-{letter}GH-N": None for letter in "BDWFN"},
    **dict.fromkeys(("WG24064B-YGK-V", "WG12232A-YGK", "PG12232-A", "DG-24064-09"), ANY_LED),
}
# VDD - VO: what a sheet may need and what it allows. Then the board's own VEE, if it has one.
CONTRASTS = {"wg24064b": (13.9, 15, -10), "pg12232": (6.3, 13, None),
             "WG24064B-TMI-VZ": (13.9, 15, -10), "WG24064B-TMI-N": (13.9, 15, None),
             "WG12864I-YGK-N": (10.5, 16.7, None)}
# The part of each of our five sheets, and the most mA that its backlight takes at its least drop
SHEET_PARTS = {"WG12232A-YGH-N": (4.2, 240), "PG12232LRS-ANN-B-SA": (4.2, 300),
               "WG12864I-YGK-T": (4.2, 660), "WG24064B-TMI-VZ": (3.4, 125), "WP1602D-Y-CCS": None}
# Where a part's negative voltage comes from: its VEE pin, a supply to buy, either, or neither
NEGATIVE_SOURCES = {
    **dict.fromkeys(("WG24064B-TMI-VZ", "wg24064b-ygh-v#n", "Winstar WG24064B-TMI-V",
                     "WG12864I-YGK-T", "WG12864I-TMI-V", "WG12864I-NGK"), {"VEE"}),
    **dict.fromkeys(("WG24064B-TMI-NZ", "WG12864I-YGK-N", "PG12232LRS-ANN-V"), {"bought"}),
    **dict.fromkeys(("WG24064B-TMI", "WG24064B-NGH", "WG24064B-TMI-TZ#V", "WG24064B-TMI-",
                     "CFAG12864B-TMI-N"), {"VEE", "bought"}),
    **dict.fromkeys(("WG12232A-YGH-N", "WG12232A-YGH-V", "WP1602D-Y-CCS"), set()),
}


def channels(netlist, chip):
    """For each channel: its two terminals, and the rail whose level each may be driven to."""
    def rail(pin):
        return netlist.rail(f"{chip} {pin}")

    part = netlist.chips[chip]
    if part == "74AHCT245 or 74HCT245":
        assert (rail("VCC"), rail("GND")) == ("5 V", "ground"), chip
        assert rail("/OE") == "ground" or "Q2 collector" in netlist.net(f"{chip} /OE"), chip
        assert rail("DIR"), f"{chip}'s DIR floats"
        a, b = (None, "5 V") if rail("DIR") == "5 V" else ("5 V", None)
    elif part == "74LVC8T245":
        assert (rail("GND"), rail("/OE")) == ("ground", "ground"), chip
        a, b = rail("VCCA"), rail("VCCB")
        assert {a, b} == {"3.3 V", "5 V"}, chip
    else:
        assert (rail("GND"), rail("HV")) == ("ground", "5 V") and rail("LV"), chip
        return [((f"{chip} LV{n}", rail("LV")), (f"{chip} HV{n}", "5 V")) for n in (1, 2)]
    return [((f"{chip} A{n}", a), (f"{chip} B{n}", b)) for n in range(1, 9)]


def driven_levels(netlist):
    """The highest voltage that each chip's pin may put out"""
    return {terminal: nets.RAILS[rail] for chip in netlist.chips
            for channel in channels(netlist, chip) for terminal, rail in channel if rail}


def gpios_on(net):
    return {terminal for terminal in net if terminal.startswith("GPIO")}


def is_serial(netlist):
    return ("module PSB", "ground") in netlist.resistors


def runs_from_3v3(netlist):
    return netlist.rail("module VDD") == "3.3 V"


def nothing_above_3v3_reaches_the_pi(netlist):
    levels = driven_levels(netlist)
    for net in filter(gpios_on, netlist.nets):
        # Any pin of a 5 V module may carry 5 V, if only through a pull-up.
        assert runs_from_3v3(netlist) or not any(end.startswith("module") for end in net), net
        assert not net & set(nets.RAILS) and len(gpios_on(net)) == 1, net
        assert all(levels.get(terminal, 0) <= 3.3 for terminal in net), net
        assert not any(net & set(pair) for pair in netlist.resistors + netlist.diodes), net


def no_input_floats(netlist):
    levels = driven_levels(netlist)

    def is_held(terminal):
        net = netlist.net(terminal)
        return bool(net & set(nets.RAILS) or gpios_on(net) or (net - {terminal}) & set(levels)
                    or any(first in net for first, _ in netlist.resistors))

    # An HD44780 and an ST7920 pull up the data lines that their narrower buses leave open.
    pulled_up = set()
    if is_serial(netlist):
        pulled_up = set(DATA.split())
    elif "DB4" in netlist.gpio_of and "DB0" not in netlist.gpio_of:
        pulled_up = set(DATA.split()[:4])
    for name in set(netlist.pins) - NOT_INPUTS - netlist.fed - pulled_up - {"A", "K"}:
        assert is_held(f"module {name}"), name

    for chip, part in netlist.chips.items():
        for (a, _), (b, _) in channels(netlist, chip):
            is_wired = any(terminal.startswith("module") for terminal in netlist.net(b))
            assert is_held(a) or is_wired or any(end.startswith("module")
                                                 for end in netlist.net(a)), a
            assert part != "74LVC8T245" or is_held(b) or is_wired, b


def no_supply_meets_another(netlist):
    levels = driven_levels(netlist)
    for net in netlist.nets:
        rails = net & set(nets.RAILS)
        assert len(rails) + len(net & set(levels)) <= 1, net
    for name in netlist.pins:
        if name in ("VSS", "GND", "VDD", "VCC"):
            assert netlist.rail(f"module {name}") in (
                ("ground",) if name in ("VSS", "GND") else ("5 V", "3.3 V")), name
        # A board may tie PSB to either rail, an LED needs its resistor, and the rest are outputs.
        if name in ("PSB", "A", "VEE", "VOUT"):
            assert netlist.net(f"module {name}") == {f"module {name}"}, name


def each_gpio_reaches_its_own_pin(netlist):
    paths = {frozenset(netlist.net(a) | netlist.net(b)) for chip in netlist.chips
             for (a, _), (b, _) in channels(netlist, chip)}
    ends = dict(netlist.diodes) | netlist.series
    for name, gpio in netlist.gpio_of.items():
        end = ends.get(f"module {name}", f"module {name}")
        assert any({gpio, end} <= path for path in [*paths, netlist.net(gpio)]), name


def the_module_is_read_only_through_a_shifter_that_turns(netlist):
    shifter = next((chip for chip, part in netlist.chips.items() if part == "74LVC8T245"), None)
    if not shifter:
        for name, rail in (("RW", "ground"), ("/RD", "5 V")):
            assert (name not in netlist.pins or name in netlist.gpio_of
                    or netlist.rail(f"module {name}") == rail), name
        return

    # A high DIR means A to B, at the levels of side A. R/W is high for a read, and /RD low.
    steering = netlist.net(f"{shifter} DIR")
    if netlist.rail(f"{shifter} VCCA") == "5 V":
        assert "module RW" in steering, steering
    else:
        assert netlist.gpio_of.get("/RD", netlist.gpio_of.get("E")) in steering, steering


def each_buffered_strobe_has_a_series_resistor(name, text, netlist):
    strobes = {"E", "E2", "SCLK", "/WR", "/RD"}
    if "bus80" in text:
        strobes.add("RW")
    if name in ("wg12232a", "12232-e1e2"):
        strobes = {"CS1", "CS2"}
    assert set(netlist.series) == {f"module {pin}" for pin in strobes & set(netlist.gpio_of)
                                   if netlist.chips}
    for resistor, ends in netlist.named.items():
        assert ends not in netlist.series.items() or ohms(resistor, text) == 100, resistor


RULES = (nothing_above_3v3_reaches_the_pi, no_input_floats, no_supply_meets_another,
         each_gpio_reaches_its_own_pin, the_module_is_read_only_through_a_shifter_that_turns)


def parts_of(text):
    """The words before the list of parts, and each entry of that list"""
    circuit, parts = re.fullmatch(r"(.*)\nParts:\n(.*?)\n\n.*", text, re.S).groups()
    return " ".join(circuit.split()), re.sub(r"\n {3,}", " ", parts).strip().split("\n  ")


def the_parts_are_enough_to_shop_from(text):
    circuit, parts = parts_of(text)
    listed = [name for part in parts for name in part.split(":")[0].split(", ")]
    named = set(re.findall(r"\b(?:U|RV|VR|R|C|D|Q)\d+\b", circuit))
    assert sorted(named) == sorted(name for name in listed if re.fullmatch(r"\w+\d", name)), parts
    for mention, part in (("own 2 kHz", "A clock"), ("a negative supply of your own", "A negative"),
                          ("through an inverter", "An inverter"), ("each through 10", "resistors"),
                          ("header pin", "A breadboard"), ("header pin", "jumper leads")):
        assert mention not in circuit or part in " ".join(parts), (mention, parts)
    for part in parts:
        assert "such as" in part or not re.match(r"(Q|VR|D)\d|A (neg|clock)|An inv", part), part


def a_board_for_3v3_meets_no_5_v(name, text, netlist):
    assert runs_from_3v3(netlist) == name.endswith("-3v3")
    if runs_from_3v3(netlist):
        circuit, _ = parts_of(text)
        assert not re.search(r"\b5 V", circuit.replace("must never get 5 V", "")), circuit
        assert "one end on ground, and the other on VOUT" in circuit and "VOUT" in netlist.pins
    elif "st7920" in name:
        assert f"if you cannot tell, use {name}-3v3" in " ".join(text.split("Goes to")[0].split())


def a_pin_has_one_name(text, netlist):
    """Any other name is given only as what a board may be marked with."""
    circuit, _ = parts_of(text[text.index("Goes to"):])
    prose = " ".join(sentence for sentence in circuit.split(". ") if "marked" not in sentence)
    others = {"RST", "RESET", "R/W", "RW", "/WR", "/RD", "V0", "SID", "SCLK", "D/I", "C/D", "BLA"}
    assert not others & set(re.findall(r"[\w/]+", prose)) - set(netlist.pins), prose


def the_drawing_has_every_wire(svg, text, netlist):
    drawn, terminals = drawing.read(svg)
    assert sorted(name[7:] for name in terminals if name.startswith("module ")) == sorted(
        netlist.pins), terminals

    def among_chips_and_headers(all_nets):
        kept = ({end for end in net if re.match(r"module |U\d |Q2 |GPIO |ground$|[\d.]+ V$", end)}
                for net in all_nets)
        return sorted(sorted(net) for net in kept if len(net) > 1)

    assert among_chips_and_headers(drawn) == among_chips_and_headers(netlist.nets)

    open_pins = {f"module {name}" for name in re.findall(r"(\S+) +not connected", text)}
    assert set().union(*(net for net in drawn if len(net) == 1)) == open_pins, drawn
    parts = ", ".join(re.findall(r"^  ((?:\w+\d, )*\w+\d):", text, re.M)).split(", ")
    assert all(parts), text
    for part in parts:
        assert sum(name.startswith(f"{part} ") for name in terminals) >= 2, part

    # The words give these in sentences, which netlist.py does not read.
    rails = {"RV1 near end": "ground" if runs_from_3v3(netlist) else "5 V",
             "RV1 wiper": "module VO", "Q1 source": "ground",
             "Q1 drain": "module K", "inverter supply": "3.3 V",
             "inverter ground": "ground", "VR1 output": "module VBT",
             "2 kHz clock output": "module CL", "negative supply output": "RV1 far end"}
    if "through R2. " in parts_of(text)[0]:
        rails |= {"RV1 far end": "R2 left", "negative supply output": "R2 right",
                  "module VEE": "R2 right"}
        if re.search("VEE +not connected", text):
            del rails["module VEE"]
    for source in ("VR1", "2 kHz clock", "negative supply"):
        rails |= {f"{source} input": "5 V", f"{source} ground": "ground"}
    for net in drawn:
        assert all(rails[end] in net for end in net & set(rails)), net
        assert not (runs_from_3v3(netlist) and "5 V" in net), net

    for near, far in netlist.resistors + netlist.diodes:
        ends = [{name.rsplit(" ", 1)[0] for net in drawn if end in net for name in net
                 if name.endswith((" left", " right"))} for end in (near, far)]
        assert ends[0] & ends[1], (near, far)
    for resistor, ends in netlist.named.items():
        for end in ends:
            assert any(end in net and net & {f"{resistor} left", f"{resistor} right"}
                       for net in drawn), (resistor, end)
        value = re.search(rf">{resistor}: ([\d.]+) (k?)Ohm", svg)
        assert float(value[1]) * (1000 if value[2] else 1) == ohms(resistor, text), resistor

    # Two pins of the header are two nets here, though both are ground.
    for net in drawn:
        if "Q1 source" in net:
            assert (net == {"Q1 source", "ground"}) == ("bl_pwm" in text), net


@pytest.mark.parametrize("name", [module.name for module in catalogue.modules()])
def test_every_variant_of_a_circuit_keeps_the_rules(gpiolcd, name):
    printed = set()
    for variant in VARIANTS:
        arguments = f"{name},{variant}".split()
        done = gpiolcd("wiring", *arguments)
        assert not done.returncode or (variant and done.returncode == 2), done.stderr
        if done.returncode:
            continue

        printed.add(done.stdout)
        try:
            netlist = nets.read(done.stdout)
            header = " ".join(netlist.header)
            assert header == HEADERS.get(name, "") or (variant and not header), header
            assert ("MD2" in netlist.pins) == ("FS" in netlist.pins and not header)
            for rule in RULES:
                rule(netlist)
            the_parts_are_enough_to_shop_from(done.stdout)
            a_board_for_3v3_meets_no_5_v(name, done.stdout, netlist)
            a_pin_has_one_name(done.stdout, netlist)
            each_buffered_strobe_has_a_series_resistor(name, done.stdout, netlist)
            current = worst_milliamps(done.stdout, ANY_LED[0])
            assert not current or ANY_LED[2] <= current <= ANY_LED[1], current
            if name in DRAWN or not variant:
                svg = gpiolcd("wiring", *arguments, "--svg").stdout
                the_drawing_has_every_wire(svg, done.stdout, netlist)
        except AssertionError as error:
            raise AssertionError(f"{name},{variant}: {error}") from error
    assert len(printed) > 1


def test_each_variant_is_taken_by_some_module(gpiolcd):
    """The test above passes over a variant that is refused."""
    assert [variant for variant in VARIANTS
            if all(gpiolcd("wiring", *f"{name},{variant}".split()).returncode
                   for name in (*DRAWN, "gpiolcd-st7920"))] == []


def worst_milliamps(text, drop):
    """What goes through the backlight when the supply is 5 % high"""
    rail = re.search(r" A +([\d.]+) V through R1", text)
    return 1000 * (1.05 * float(rail[1]) - drop) / ohms("R1", text) if rail else 0


@keyed_cases("number, light", LIGHTS)
def test_the_light_of_a_part_is_read_from_its_number(gpiolcd, number, light):
    text = gpiolcd("wiring", f"{number},pin_bl=14").stdout
    if not light:
        assert len(re.findall(r" [AK] +not connected", text)) == 2, text
        assert not re.search(r"\bR1\b|Q1", text) and "no backlight for GPIO 14" in text, text
        return

    drop, most, least = light
    current = worst_milliamps(text, drop)
    watts = re.search(r"R1: .*Ohm(?:, ([\d.]+) W)?", text)[1] or 0.25
    assert least <= current <= most, current
    assert (current / 1000) ** 2 * ohms("R1", text) <= 0.6 * float(watts)


@keyed_cases("number, light", SHEET_PARTS)
def test_a_sheet_s_own_part_number_leaves_nothing_to_ask(gpiolcd, number, light):
    words = advice(gpiolcd, number)
    assert not re.search("whole (part )?number|cannot tell|makes none|its last dash", words), words
    assert (" R1" in words) == bool(light)
    if light:
        # The resistor may be 5 % low.
        assert worst_milliamps(gpiolcd("wiring", number).stdout, light[0]) / 0.95 <= light[1]


@keyed_cases("number, sources", NEGATIVE_SOURCES)
def test_the_negative_voltage_of_a_part_is_read_from_its_number(gpiolcd, number, sources):
    text = gpiolcd("wiring", number).stdout
    assert bool(re.search(r"VEE +NEGATIVE output", text)) == ("VEE" in sources)
    assert ("\n  A negative supply" in text) == ("bought" in sources)
    assert ("only if the board makes none" in text) == (len(sources) == 2)
    the_parts_are_enough_to_shop_from(text)
    the_drawing_has_every_wire(gpiolcd("wiring", number, "--svg").stdout, text, nets.read(text))


@keyed_cases("name, volts", CONTRASTS)
def test_the_contrast_reaches_what_is_needed_and_stops_short_of_the_limit(gpiolcd, name, volts):
    """The supply may be 5 % out, and the potentiometer 20 %."""
    needed, limit, vee = volts
    text = gpiolcd("wiring", name).stdout
    vee = vee or float(re.search(r"A negative supply: (-\d+) V", text)[1])
    assert [float(given) for given in re.findall(r"negative supply[^.]*: (-\d+) V", text)] in (
        [], [vee])
    stop = ohms("R2", text) if "through R2" in " ".join(text.split()) else 0
    reach = [(vdd - vee) * pot / (pot + stop) for vdd in (4.75, 5.25)
             for pot in (0.8 * ohms("RV1", text), 1.2 * ohms("RV1", text))]
    assert needed <= min(reach) and max(reach) < limit, reach


def test_the_regulator_carries_every_dot(gpiolcd):
    """The sheet gives 50 mW at 2.5 V, with a quarter of the dots lit."""
    rating = re.search(r"VR1: a regulator for 2.5 V and at least (\d+) mA",
                       advice(gpiolcd, "wp1602d"))
    assert int(rating[1]) >= 4 * 50 / 2.5


def advice(gpiolcd, spec):
    done = gpiolcd("wiring", spec)
    assert done.returncode == 0 and "Goes to" in done.stdout, done
    return " ".join(done.stdout.split())


# What must be said of a board, and after a "!" what must not
ADVICE = {
    "12864-st7920": ("PSB 5 V through R2", "R2: 1 kOhm", "parameter bus4", "sold for 3.3 V",
                     "dtoverlay=gpiolcd-st7920,fb=2"),
    "12864-st7920,bus4,fb=1": ("!parameter bus4", "!U2", "!fb=2"),
    "12864-st7920-spi": ("RS GPIO 8, header pin 24", "RW GPIO 10, header pin 19", "!U2",
                         "E GPIO 11, header pin 23", "PSB ground through R2", "RES 5 V",
                         "cannot share SPI0", "!also used by SPI"),
    "reprap,cs=1": ("SID GPIO 10,", "CS GPIO 7,", "SCLK GPIO 11,", "shrouds turned half round",
                    "knob's lines may be pulled up to 5 V"),
    "1602-i2c,i2c3": ("SDA your bus's SDA", "!GPIO 2", "GPIO 4 and 5 on a Pi 4",
                      "GPIO 6 and 7 on a Pi 5", "dtoverlay=i2c3 dtoverlay=gpiolcd-backpack,i2c3"),
    "1602-i2c,i2c-path=/a": ("SDA your bus's SDA", "do not know which pins"),
    "1602-i2c": ("!WP1602D", "9 female-to-male"),
    "1602,pin_bl=4": ("21 female-to-male",),
    "1602,bl_pwm": ("22 female-to-male",),
    "1602-i2c,i2c0": ("dtparam=i2c_vc=on dtoverlay=gpiolcd-backpack,i2c0",),
    "14432-st7920": ("PSB 5 V through R2",),
    "24064-t6963c": ("and D1; also R2 and C1", "R2: 10 kOhm", "C1: 100 nF", "band towards U2",
                     "on after the 5 V"),
    "dg24064,no_reset": ("RES R2 and C1", "!D1:", "660 mA"),
    "1602": ("Most tutorials", "RW wire comes loose", "!fb="),
    "weh001602,pin_bl=4": ("runs from 3.3 V", "no backlight for GPIO 4", "!Q1"),
    "wg24064b": ("as in 'gpiolcd wiring WG24064B-TMI'", "V after its last dash"),
    "WG12232A-BGH-N": ("an EL foil", "needs an inverter", "may need 5.6 V"),
    "pg12232": ("!-8 V",),
    "wp1602d": ("half their brightness in about 15,000 hours", "!Most tutorials"),
    "gpiolcd-st7920,width=160,height=32": ("!negative",),
    "gpiolcd-t6963c,font=6": ("FS 5 V",),
    "gpiolcd-t6963c": ("FS ground", "MD2 ground"),
}


@keyed_cases("spec, phrases", ADVICE)
def test_the_advice_for(gpiolcd, spec, phrases):
    text = advice(gpiolcd, spec)
    for phrase in phrases:
        if phrase.startswith("!"):
            assert phrase[1:] not in text
        else:
            assert phrase in text
