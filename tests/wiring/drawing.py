# SPDX-License-Identifier: GPL-2.0-only
"""Follows the lines of a drawing from "gpiolcd wiring --svg", as a builder's finger would."""

import re
from xml.etree import ElementTree

from . import netlist as nets


def is_on(point, wire):
    (x, y), ((x1, y1), (x2, y2)) = point, wire
    return ((x - x1) * (y2 - y1) == (y - y1) * (x2 - x1) and min(x1, x2) <= x <= max(x1, x2)
            and min(y1, y2) <= y <= max(y1, y2))


def terminal_name(title):
    """The name that netlist.py has for it"""
    part, pin = title.split(": ")
    if part == "header":
        use = nets.PI_HEADER[int(pin)]
        return use if isinstance(use, str) else f"GPIO {use}"
    return f"{part} " + re.sub(r"\d+ \((.*)\)", r"\1", pin)


def read(svg):
    """Returns the nets, and the name of each terminal that is drawn."""
    wires, joints, terminals = [], [], []
    for shape in ElementTree.fromstring(svg):
        kind = shape.get("class")
        if kind == "wire":
            x1, y1, x2, y2 = map(int, re.findall(r"\d+", shape.get("d")))
            wires.append(((x1, y1), (x2, y2)))
        elif kind in ("joint", "terminal"):
            joints.append((int(shape.get("cx")), int(shape.get("cy"))))
            if kind == "terminal":
                terminals.append((joints[-1], terminal_name(shape[0].text)))

    # A wire joins its two ends, and every dot that it passes through.
    root = {}

    def find(point):
        while point in root:
            point = root[point]
        return point

    for wire in wires:
        for point in (wire[1], *(joint for joint in joints if is_on(joint, wire))):
            if find(point) != find(wire[0]):
                root[find(point)] = find(wire[0])

    found = {}
    for point, name in terminals:
        found.setdefault(find(point), set()).add(name)
    return list(found.values()), [name for _, name in terminals]
