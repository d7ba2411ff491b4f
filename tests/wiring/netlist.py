# SPDX-License-Identifier: GPL-2.0-only
"""Reads what "gpiolcd wiring" prints as a person with a soldering iron would, into nets.

All that it knows of the Pi and of the chips is stated here afresh, from their datasheets.
A line that it cannot read is an error, so that no advice escapes the rules.
"""

import re
from dataclasses import dataclass, field

# The Pi's header, odd pins and then even ones: a GPIO's number, or a rail
PI_HEADER = dict(zip(
    (*range(1, 40, 2), *range(2, 41, 2)),
    ("3.3 V", 2, 3, 4, "ground", 17, 27, 22, "3.3 V", 10, 9, 11, "ground", 0, 5, 6, 13, 19, 26,
     "ground", "5 V", "5 V", "ground", 14, 15, 18, "ground", 23, 24, "ground", 25, 8, 7, 1,
     "ground", 12, "ground", 16, 20, 21)))
RAILS = {"ground": 0.0, "3.3 V": 3.3, "5 V": 5.0, "2.5 V, from the regulator VR1": 2.5}
RAIL = "|".join(sorted(map(re.escape, RAILS), key=len, reverse=True))

# The name of each pin of a chip, from pin 1
PINOUTS = {
    "74AHCT245 or 74HCT245": "DIR A1 A2 A3 A4 A5 A6 A7 A8 GND B8 B7 B6 B5 B4 B3 B2 B1 /OE VCC",
    "74LVC8T245": "VCCA DIR A1 A2 A3 A4 A5 A6 A7 A8 GND GND GND B8 B7 B6 B5 B4 B3 B2 B1 /OE VCCB "
                  "VCCB",
}


@dataclass
class Netlist:
    """A terminal is a rail's name, "GPIO 4", "module VDD", or a chip's pin such as "U1 A3"."""
    header: list = field(default_factory=list)
    pins: list = field(default_factory=list)
    chips: dict = field(default_factory=dict)
    nets: list = field(default_factory=list)
    # Pairs of terminals with a resistor between them, and with a diode, anode first
    resistors: list = field(default_factory=list)
    diodes: list = field(default_factory=list)
    # For a module's pin: the buffer's output that drives it through a resistor
    series: dict = field(default_factory=dict)
    # For a resistor with a name: its two terminals
    named: dict = field(default_factory=dict)
    # Pins that a part of the user's own drives or holds
    fed: set = field(default_factory=set)
    gpio_of: dict = field(default_factory=dict)

    def net(self, terminal):
        return next((net for net in self.nets if terminal in net), {terminal})

    def join(self, *terminals):
        joined = set().union(*map(self.net, terminals))
        self.nets = [net for net in self.nets if not net & joined] + [joined]

    def add_resistor(self, name, near, far):
        assert name not in self.named, name
        self.named[name] = near, far
        self.resistors.append((near, far))

    def rail(self, terminal):
        return next(iter(self.net(terminal) & set(RAILS)), None)


def ohms(part, text):
    """A value in the list of parts, where several parts may share an entry"""
    found = re.search(rf"^  (?:R\d+, )*{part}(?:, R\d+)*: .*?([\d.]+) (k?)Ohm", text, re.M)
    return float(found[1]) * (1000 if found[2] else 1)


def from_the_pi(text):
    """The terminal that some words name. A header pin must be the one that has it."""
    found = re.match(rf"(?:GPIO (\d+)|({RAIL}))(?:, header pin (\d+))?", text)
    assert found, text
    if found[3]:
        assert PI_HEADER[int(found[3])] == (found[2] or int(found[1])), text
    return found[2] or f"GPIO {found[1]}"


def read_wire(netlist, name, place):
    pin = f"module {name}"
    netlist.pins.append(name)
    if "R2 and C1" in place:
        netlist.resistors.append((pin, "5 V"))
    if re.fullmatch(r"GPIO \d+, header pin \d+", place):
        netlist.gpio_of[name] = from_the_pi(place)
        netlist.join(pin, from_the_pi(place))
    elif found := re.fullmatch(r"(GPIO .*), through U\d(?: and D1; also R2 and C1| and (R\d))?"
                               rf"(?:; also (R\d+) to ({RAIL}))?", place):
        netlist.gpio_of[name] = from_the_pi(found[1])
        if found[2]:
            netlist.named[found[2]] = pin, None
        if found[3]:
            netlist.add_resistor(found[3], pin, found[4])
    elif found := re.fullmatch(rf"({RAIL}) through (R\d)", place):
        netlist.add_resistor(found[2], pin, found[1])
    elif found := re.fullmatch(r"ground through Q1, switched by (.*)", place):
        netlist.join(from_the_pi(found[1]), "Q1 gate")
        netlist.fed.add(name)
    elif re.fullmatch(rf"({RAIL})(, header pin \d+|, for \d dots a byte|, if your .*)?", place):
        netlist.join(pin, from_the_pi(place))
    elif place in ("the wiper of RV1", "your own 2 kHz clock, at 5 V"):
        netlist.fed.add(name)
    else:
        assert re.fullmatch(r"not connected|R2 and C1|(NEGATIVE output|output of about 6 V): "
                            r"to (RV1|R2) only", place), (name, place)


def chip_pins(netlist, chip, text):
    """The terminals in a list such as "2 (A1), 20 (VCC)"."""
    if netlist.chips[chip] not in PINOUTS:
        return [f"{chip} {text.strip()}"]
    names = PINOUTS[netlist.chips[chip]].split()
    pins = [re.fullmatch(r"(\d+) \((\S+)\)", pin.strip()) for pin in text.split(",")]
    assert all(pin and names[int(pin[1]) - 1] == pin[2] for pin in pins), (chip, text)
    return [f"{chip} {pin[2]}" for pin in pins]


def read_chip_line(netlist, chip, line, has_diode):
    if found := re.fullmatch(r"(GPIO \d+) +to pin (.*) and pin (.*?) +to (\S+?)"
                             r"(?:, through (R\d))?", line):
        assert netlist.gpio_of[found[4]] == found[1], line
        netlist.join(found[1], *chip_pins(netlist, chip, found[2]))
        output, = chip_pins(netlist, chip, found[3])
        if has_diode and found[4] == "RES":
            netlist.diodes.append(("module RES", output))
        elif found[5]:
            pin = f"module {found[4]}"
            assert netlist.named.pop(found[5]) == (pin, None), line
            netlist.add_resistor(found[5], pin, output)
            netlist.series[pin] = output
        else:
            netlist.join(output, f"module {found[4]}")
    elif found := re.fullmatch(r"(.*): ground, each through 10 kOhm", line):
        netlist.resistors += [(pin, "ground") for pin in chip_pins(netlist, chip, found[1])]
    else:
        pins, _, place = line.partition(": ")
        other = re.match(r"(U\d) pin (.*?\))", place)
        netlist.join(*chip_pins(netlist, chip, pins),
                     *(chip_pins(netlist, *other.groups()) if other else [from_the_pi(place)]))


def read_transistor_line(netlist, transistor, line):
    leg, places = re.fullmatch(r"(collector|base|emitter): (.*)", line).groups()
    for place in places.split("; "):
        if found := re.fullmatch(r"(R\d) to (.*)", place):
            netlist.add_resistor(found[1], f"{transistor} {leg}", from_the_pi(found[2]))
        elif found := re.fullmatch(r"(U\d) pin (.*)", place):
            netlist.join(f"{transistor} {leg}", *chip_pins(netlist, *found.groups()))
        else:
            netlist.join(f"{transistor} {leg}", from_the_pi(place))


def read(text):
    netlist = Netlist()
    table = re.search(r"Name  Goes to\n(.*?)\n\n", text, re.S)[1]
    for line in table.splitlines():
        number, name, place = re.fullmatch(r" *(\d*)  (\S+) +(.*)", line).groups()
        if number:
            netlist.header.append(name)
            assert int(number) == len(netlist.header), line
        read_wire(netlist, name, place)

    blocks = re.findall(r"^(U\d), a (.*):\n((?:  .*\n)+)", text, re.M)
    netlist.chips = {chip: part for chip, part, _ in blocks}
    for chip, _, lines in blocks:
        for line in re.sub(r"\n {3,}", " ", lines).splitlines():
            read_chip_line(netlist, chip, line.strip(), "and D1" in table)
    for transistor, lines in re.findall(r"^(Q\d), an NPN transistor:\n((?:  .*\n)+)", text, re.M):
        for line in lines.splitlines():
            read_transistor_line(netlist, transistor, line.strip())
    assert all(far for _, far in netlist.named.values()), netlist.named
    return netlist
