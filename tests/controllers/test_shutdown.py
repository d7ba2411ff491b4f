# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' shutdown hooks. The rig logs its sockets when its own hook runs, after theirs."""

import re
from collections import namedtuple

import pytest

from emulator.host.vcd import PINS

from ..harness.tables import keyed_cases

State = namedtuple("State", "on clock violations light dots high text")


def last_state(run):
    found = re.search(r"rig: at shutdown: on (\d) clock (\d+) violations (\d+) pins (\w+) "
                      r"light (\d+) dots (\d+) \[(.*)\]", run.log)
    assert found, run.log[-1000:]
    high = {name for bit, name in enumerate(PINS) if int(found[4], 16) >> bit & 1}
    return State(*map(int, found.group(1, 2, 3, 5, 6)), high - {"BL", "VDD", "MARK"},
                 found[7].strip())


@keyed_cases("spec, parked", {
    "wg12232a": {"RES"},
    "pg12232": {"CS1", "CS2", "RES"},
    "wg12864i": {"RES"},
    "wg24064b": {"CS1", "RES"},
    "gpiolcd-st7920": {"RES"},
    "gpiolcd-st7920-spi": {"RES", *(f"DB{n}" for n in range(8))},
    "gpiolcd-t6963c": {"CS1", "RES", "RW", "E"},
})
def test_a_graphic_panel_goes_dark_and_its_pins_are_parked(boot, spec, parked):
    state = last_state(boot("head -c 4000 /dev/urandom >/dev/fb0", f"{spec},pin_bl=14"))
    assert state == State(on=0, clock=0, violations=0, light=0, dots=0, high=parked, text="")


def test_a_wp1602d_says_power_off(boot):
    state = last_state(boot(r"sleep 5; printf 'hello\033[L+\033[L-' >/dev/lcd",
                            "wp1602d,bus8,pin_bl=4"))
    assert state == State(on=1, clock=0, violations=0, light=0, dots=0, high={"RES"},
                          text="Power off.")


def test_a_backpack_s_light_stays_off(boot):
    state = last_state(boot("echo 0 | tee /sys/class/backlight/*/brightness", "1602-i2c"))
    assert (state.on, state.light, state.text) == (1, 0, "Power off.")
    assert not state.high & {"E", "RW"}


@pytest.mark.parametrize("spec", ("1602,pin_bl=4,keep_at_halt", "1602-i2c,keep_at_halt"))
def test_text_is_kept(boot, spec):
    """The last flush heals the dip."""
    state = last_state(boot("gpiolcd text 'safe to unplug'; rigctl dip; usleep 100000", spec))
    assert (state.on, state.light, state.text) == (1, 255, "safe to unplug")


@pytest.mark.parametrize("spec, command", [pytest.param(*case, id=f"{case[0]}, kept") for case in (
    ("wg12864i,bl_pwm,keep_at_halt", "true"),
    ("pg12232,ext_cl,keep_at_halt", "true"),
    ("gpiolcd-st7920-spi,keep_at_halt", "true"),
    ("reprap,bl_pwm,keep_at_halt", "true"),
    ("gpiolcd-t6963c,pin_bl=9", "echo 1 | tee /sys/devices/platform/*/keep_at_halt"))])
def test_a_picture_is_kept(boot, spec, command):
    state = last_state(boot(f"{command}; head -c 400 /dev/zero >/dev/fb0", spec))
    assert (state.on, state.violations, state.light, state.dots) == (1, 0, 255, 100)
