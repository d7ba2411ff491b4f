# SPDX-License-Identifier: GPL-2.0-only
"""An SED1520's printed circuit at a halt with POWER_OFF_ON_HALT=1, replayed into the model.

The Pi's 3.3 V goes off and all its GPIOs fall, while the module and the buffers keep 5 V.
"""

import array
import re

import pytest

from emulator.host import capture, replay
from emulator.host.vcd import PINS

from ..harness.tables import keyed_cases
from . import netlist as nets

pytestmark = pytest.mark.host

# The model is given no driver of the data lines, so a read stands for contention with the buffer.
READS, DC = "bus contention", "CL stopped while the glass is driven"
SELECTS_ON_PULL_UPS = "pin_cs1=7,pin_cs2=8"
# The pins that are high after the driver's shutdown, and the harm if the buffer passes the fall on
HALTS = {
    "wg12232a": ("RES", {READS}),
    "wg12232a,pin_rw=9": ("RES", {READS}),
    "12232-e1e2": ("RES", {READS}),
    "wg12232a,no_reset": ("RES", set()),
    "pg12232": ("CS1 CS2 RES", {READS, DC}),
    "pg12232,pin_rw=5 --reads-are-safe": ("CS1 CS2 RES", {READS, DC}),
    f"pg12232,pin_reset=9,{SELECTS_ON_PULL_UPS}": ("CS1 CS2 RES", {READS, DC}),
    "pg12232,ext_cl": ("CS1 CS2 RES", {READS}),
    "pg12232,no_reset": ("CS1 CS2 RES", set()),
    # The driver has let RES follow its pull, and has gone on as a 68-family bus.
    "pg12232,bus80": ("CS1 CS2 RES", {READS, DC}),
    "pg12232,bus80,ext_cl": ("CS1 CS2 E RW", {READS}),
    f"pg12232,bus80,pin_reset=9,{SELECTS_ON_PULL_UPS}": ("CS1 CS2 E RW", {READS}),
    f"pg12232,bus80,no_reset,{SELECTS_ON_PULL_UPS}": ("CS1 CS2 E RW", {READS}),
}
POWER_SAVE = (0xae, 0xa5)
STEP_NS = 250_000
SECOND_NS = 1_000_000_000


def pulls_of(netlist, terminal):
    return {far for near, far in netlist.resistors
            if near in netlist.net(terminal) and far in nets.RAILS}


def is_enabled_at_halt(netlist, chip):
    if "Q2 collector" not in netlist.net(f"{chip} /OE"):
        return netlist.rail(f"{chip} /OE") == "ground"

    # Only the 3.3 V feeds the base, so the transistor is off.
    assert pulls_of(netlist, "Q2 base") == {"3.3 V", "ground"}
    assert netlist.rail("Q2 emitter") == "ground" and pulls_of(netlist, "Q2 collector") == {"5 V"}
    return False


def is_high_at_halt(netlist, name):
    pin = f"module {name}"
    if netlist.rail(pin):
        return netlist.rail(pin) == "5 V"

    chip, = {end.split()[0] for end in netlist.net(netlist.series.get(pin, pin))
             if re.fullmatch(r"U\d [AB]\d", end)}
    if is_enabled_at_halt(netlist, chip):
        return False

    assert len(pulls_of(netlist, pin)) == 1, f"{name} floats"
    return pulls_of(netlist, pin) == {"5 V"}


def shutdown(parked, has_e):
    """The pins that are high at each step of the commands that enter power save"""
    if not has_e:
        selected, strobed = parked, parked | {"CS1", "CS2"}
    else:
        selected = parked - {"CS1", "CS2"}
        strobed = selected | {"E"} if "RES" in parked else selected - {"RW"}
    for command in POWER_SAVE:
        data = {f"DB{bit}" for bit in range(8) if command >> bit & 1}
        yield from (step | data for step in (parked, selected, strobed, selected, parked))


def harm_at_halt(spec, netlist, parked):
    """The Pi's clock runs until the driver has shut down; a clock of the user's own goes on."""
    pins = set(netlist.pins) & set(PINS) - netlist.fed - {"VDD"}
    steps = [high | ({"CL"} if step % 2 else set()) for step, high in
             enumerate([parked] * 10 + [*shutdown(parked, "E" in pins), parked])]
    times = [step * STEP_NS for step in range(len(steps))]
    halted = {pin for pin in pins if is_high_at_halt(netlist, pin)}

    def play(ending):
        levels = [sum(1 << PINS.index(pin) for pin in high) for high in steps + ending]
        verdict = replay.play(replay.Module(spec), capture.Capture(
            pins, array.array("Q", times + [SECOND_NS, 2 * SECOND_NS, 5 * SECOND_NS]),
            array.array("L", levels)), "warm")[-1]
        assert verdict["cycles"] == len(POWER_SAVE)
        return verdict["reads"], verdict["counts"]

    assert play([parked] * 3) == (0, {})
    reads, violations = play([parked, halted, halted])
    return set(violations) | ({READS} if reads else set())


@keyed_cases("spec, halt", HALTS)
def test_the_circuit_is_safe_at_a_halt(gpiolcd, spec, halt):
    parked, harm = set(halt[0].split()), halt[1]
    netlist = nets.read(gpiolcd("wiring", *spec.split()).stdout)
    spec = spec.split()[0]
    assert harm_at_halt(spec, netlist, parked) == set()
    assert bool(pulls_of(netlist, "Q2 base")) == bool(harm)

    # The same circuit, with its buffer always enabled
    netlist.nets = [net for net in netlist.nets if "Q2 collector" not in net]
    netlist.join("U2 /OE", "ground")
    # Selects that fall together with a strobe also break its set-up time.
    assert harm_at_halt(spec, netlist, parked) - {"address set-up (tAS)"} == harm


def test_the_buffer_is_disabled_before_a_falling_gpio_stops_being_a_high(gpiolcd):
    """Q2 switches at 0.55 to 0.72 V, an HCT input is high from 2 V, and a rail may be 5 % low."""
    text = gpiolcd("wiring", "pg12232").stdout
    ohms = {far: nets.ohms(name, text) for name, (near, far) in nets.read(text).named.items()
            if near == "Q2 base"}
    ratio = 1 + ohms["3.3 V"] / ohms["ground"]
    assert 2 < 0.55 * ratio and 0.72 * ratio < 0.95 * 3.3
