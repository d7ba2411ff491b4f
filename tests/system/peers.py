# SPDX-License-Identifier: GPL-2.0-only
"""The models, proved against drivers that we did not write."""

import platform
from functools import partial

from emulator.host import glass, replay
from emulator.host.kernels import KERNELS
from emulator.host.machine import prepare_overlay

from ..peers import LCDD_PACKAGES, as_capture, port_writes
from ..support import TESTS, as_xrgb, boot, glass_rows, noise, peer_overlay, scratch

# Its start-up selects a chip while E is high, and sends each chip 0xb0, which is no command.
AGM_QUIRK = {"address set-up (tAS)": 1, "unknown command": 2}


def agm1264k_is_right(osc_khz, violations):
    picture = noise(128, 64)
    with scratch(picture=as_xrgb(picture, 2)) as work:
        outcome = boot("modprobe fb_agm1264k-fl && dd if=picture of=/dev/fb0 conv=fsync",
                       "wg12864i,pin_rw=5", [work / "picture"], osc_khz=osc_khz,
                       instead=[peer_overlay("agm1264k", work)], violations=violations)
    return glass_rows(outcome) == picture


def agm1264k_is_right_at_400_khz():
    assert agm1264k_is_right(400, AGM_QUIRK)


def agm1264k_writes_while_busy_at_250_khz():
    assert not agm1264k_is_right(250, {**AGM_QUIRK, "write while busy": range(400, 2000)})


def hd44780_is_right_and_ours_stands_back():
    with scratch() as work:
        prepare_overlay("wp1602d,pin_d4=30,pin_d5=31,pin_d6=32,pin_d7=33,pin_en=34,pin_rs=35", "",
                        work / "ours")
        outcome = boot(
            r"""modprobe hd44780 && printf '\fstock\n\250\270\033[LG00102030405060708;\0' >/dev/lcd
                modprobe gpiolcd_hd44780; echo ours >/dev/gpiolcd/gpiolcd-wp1602d
                grep -q ours /dev/gpiolcd/gpiolcd-wp1602d""",
            "wp1602d,bus8", osc_khz=270,
            instead=[peer_overlay("hd44780", work), work / "ours"])
    assert glass_rows(outcome) == ["stock".ljust(16), "Пи*".ljust(16)], glass_rows(outcome)
    assert outcome.report["glass"]["shapes"][18 * 16:].startswith("0102030405060708")
    assert "cannot have /dev/lcd" in outcome.log


def lcdd_is_right_on_a_backpack():
    """An expander powers up in a read. LCDd ends that and drives the data lines in one write."""
    outcome = boot("ip link set lo up; sleep 1; LCDd -c LCDd.conf; sleep 5; killall -STOP LCDd",
                   "1602-i2c", [TESTS / "peers/LCDd.conf"], {"bus contention": 1}, instead=[],
                   packages=LCDD_PACKAGES)
    assert glass_rows(outcome) == ["From LCDd".ljust(16), "on a backpack".ljust(16)]


# Letters that every 5x7 font draws alike, and that no mirror leaves as they are
LETTERS = {"F": ["#####", "#....", "#....", "####.", "#....", "#....", "#...."],
           "L": [*["#...."] * 6, "#####"], " ": ["....."] * 7}


def shows_letters(seen, lines):
    """In cells of 6 by 8 dots, with nothing else on the glass."""
    rows = [row for line in lines for row in
            ("", *("".join("." + LETTERS[letter][y] for letter in line) for y in range(7)))]
    return glass.as_text(seen).splitlines() == [row.ljust(seen["width"], ".") for row in rows]


def lcdd_is_right_on_a_parallel_port(spec, driver, settings, wiring, idle, size, violations):
    columns, rows = size
    lines = ["F" + "L".rjust(columns - 1), *[" LF"] * (rows - 2), "L" + "F".rjust(columns - 1)]
    for writes in port_writes(driver, settings, lines):
        verdict = replay.play(replay.Module(spec), as_capture(writes, wiring, idle))[-1]
        if shows_letters(verdict["glass"], lines):
            break
    else:
        raise AssertionError(f"{verdict['counts']}\n{glass.as_text(verdict['glass'])}")
    assert verdict["counts"] == violations and not verdict["glass"]["misfits"], verdict["counts"]


# The wiring is LCDd's own: the module's pin for each of the port's, and the pins that start high.
ON_A_PARALLEL_PORT = {
    "sed1520 on the 68 family's bus": (
        "wg12232a", "sed1520", ["InterfaceType=68"], {14: "CS1", 16: "CS2", 17: "RS"}, ["RES"],
        # This comes from our reset at power-on: while RES is low, a low E is a read.
        (20, 4), {"bus contention": 1}),
    "sed1520 on the 80 family's bus": (
        "pg12232,bus80", "sed1520", ["InterfaceType=80", "HaveInverter=no"],
        {1: "RW", 14: "CS1", 16: "CS2", 17: "RS"}, ["E", "RW", "CS1", "CS2"], (20, 4), {}),
    "glcd on a T6963C": (
        "24064-t6963c", "glcd", ["ConnectionType=t6963", "Size=240x64", "bidirectional=no",
                                 "useFT2=no"],
        {1: "RW", 14: "CS1", 16: "RS", 17: "E"}, ["RES", "RW", "E", "CS1"], (40, 8), {}),
}


def shown_by_the_kernels_st7920(picture, before, violations):
    """At shutdown it sends "display off" in the extended set, which has no such command."""
    with scratch(picture=as_xrgb(picture)) as work:
        return boot(f"""set -e; sleep 1; {before}; modprobe st7920
            # With no console on it, only a change of mode switches it on.
            cd /sys/class/graphics/fb0; cat modes >mode
            dd if=/work/picture of=/dev/fb0; sleep 1""",
                    "gpiolcd-st7920-spi,fast", [work / "picture"], {"at shutdown": 1, **violations},
                    kernel=KERNELS["newest"], instead=[peer_overlay("st7920", work)])


def the_kernels_st7920_draws_right_on_a_chip_that_is_set_up():
    picture = noise(128, 64)
    outcome = shown_by_the_kernels_st7920(picture, """spi=/sys/bus/platform/drivers/rig-spi
        echo rig-spi >$spi/unbind; gpiolcd wiretest reprap; echo rig-spi >$spi/bind""", {})
    # It drives the dots of white pixels, whatever the glass makes of that.
    assert outcome.report["glass"]["dots"] == "".join(picture), outcome.report["glass"]["misfits"]


def the_kernels_st7920_starts_against_the_sheet():
    """Real chips take this start, but the sheet forbids it, and the model follows the sheet."""
    outcome = shown_by_the_kernels_st7920(noise(128, 64), "true",
                                          {"function set that changes two things": 1})
    assert "graphics are not switched on" in outcome.report["glass"]["misfits"]


def cases(everything):
    for test in (agm1264k_is_right_at_400_khz, agm1264k_writes_while_busy_at_250_khz,
                 hd44780_is_right_and_ours_stands_back, lcdd_is_right_on_a_backpack):
        yield test.__name__, test
    if platform.machine() == "x86_64":
        for name, case in ON_A_PARALLEL_PORT.items():
            yield f"LCDd's {name}", partial(lcdd_is_right_on_a_parallel_port, *case)
    if everything:
        for test in (the_kernels_st7920_draws_right_on_a_chip_that_is_set_up,
                     the_kernels_st7920_starts_against_the_sheet):
            yield test.__name__, test
