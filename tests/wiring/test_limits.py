# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd wiring: its verdicts and its advice, against the drivers."""

import functools
import re
from itertools import pairwise

import pytest

from emulator.host.kernels import ARM64

from ..harness import builds
from ..harness.catalogue import OVERLAYS, parameters_of

LADDER = (0, 1, 2, 4, 6, 8, 16, 32, 64, 90, 128, 192, 256, 270, 1000, 4096, 65536, 2**32 - 1)
NUMBERS = ("heal_s", "margin_ns", "fb", "depth", "rotate", "reverse", "width", "height", "font",
           "ram_bytes", "osc_khz", "display_width", "display_height")
WORDS = ("rom=A02", "rom=latin", "charset=CP1251", "charset=koi8", "node=other", "addr=0x3f",
         "board=mjkdz", "i2c-path=/rig-i2c3", "cs=1")
# Free GPIOs whose pulls suit these lines
PINS_TO_ADD = ("pin_rw=9", "pin_cs3=10", "pin_en2=11", "pin_bl=14")
# What must come before some of the other pin parameters
PINS_NEED = ("", ",bus8", ",level_shifted", ",display_width=40,display_height=4")


def boundaries(accepted, spec, name):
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


def lines_to_try(accepted, overlay):
    names = parameters_of(overlay)
    for name in set(names) & set(NUMBERS):
        yield from boundaries(accepted, overlay, name)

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


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_the_tool_and_the_driver_agree_on_the_limits_of(gpiolcd, boot, overlay):
    wiring = functools.cache(lambda spec: gpiolcd("wiring", spec))
    specs = sorted(set(lines_to_try(lambda spec: wiring(spec).returncode == 0, overlay)))
    bound = boot("./verdicts <specs | grep -v '^#'", files={
        "verdicts": builds.selftest("verdicts", ARM64), "specs": "\n".join(specs)}).output.split()
    assert 10 < len(bound) < len(specs), bound
    # Each line was applied to the running kernel, as the Pi's dtoverlay command does it.
    applied = {word.split("=")[0] for spec in bound for word in spec.split(",")[1:]}
    assert applied == set(parameters_of(overlay)), set(parameters_of(overlay)) - applied
    for spec in specs:
        done = wiring(spec)
        # The driver cannot know a Pi's pulls.
        drivers_verdict = done.returncode == 0 or "at boot" in done.stderr
        assert drivers_verdict == (spec in bound), (spec, done.stderr)
        assert not re.search("gpiolcd,|-gpios|-chars|rotation", done.stderr), done.stderr


@pytest.mark.parametrize("overlay", [name for name in OVERLAYS
                                     if name not in ("gpiolcd-backpack", "gpiolcd-st7920-spi")])
def test_the_pins_that_leave_i2s_free_work(gpiolcd, boot, overlay):
    spec = overlay + "," + re.search(r"add\s+(pin_\S+)", gpiolcd("wiring", overlay).stdout)[1]
    done = gpiolcd("wiring", spec)
    assert done.returncode == 0
    assert "I2S" not in done.stdout + done.stderr
    assert len(set("".join(boot("gpiolcd text OK", spec).rows))) > 1
