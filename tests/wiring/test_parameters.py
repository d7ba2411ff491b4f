# SPDX-License-Identifier: GPL-2.0-only
"""What each parameter takes, and which pins get a warning, as the manual says.

The tool judges a parameter with the driver's code, so test_limits.py shows only that they agree.
"""

import re

import pytest

from emulator.host import kernels
from emulator.host.system import run

from ..harness import catalogue
from ..harness.tables import keyed_cases

pytestmark = pytest.mark.host

REFUSED = 2


def span(low, high):
    return [low, high], [high + 1, *[low - 1] * (low > 0)]


def among(taken, tried):
    return taken, [value for value in tried if value not in taken]


def multiples(step, high):
    return [step, 3 * step, high], [0, step + step // 2, high + step]


# For a parameter: values that it takes, and values that it refuses
VALUES = {
    "1602,heal_s": span(0, 86400),
    "1602,margin_ns": span(0, 100000),
    "1602,osc_khz": span(50, 500),
    "gpiolcd-st7920,osc_khz": span(100, 2000),
    "wg12864i,osc_khz": span(50, 400),
    "gpiolcd-t6963c,osc_khz": span(400, 5500),
    "wg24064b,osc_khz": span(100, 2500),
    "1602-i2c,addr": among([*range(0x20, 0x28), *range(0x38, 0x40)], range(0x80)),
    "1602-i2c,board": (["common", "electrofun", "mjkdz"], ["adafruit"]),
    "reprap,cs": span(0, 1),
    "reprap,pin_bl": among([*range(7), *range(12, 28)], range(29)),
    "1602,display_height": among([1, 2, 4], range(6)),
    "1602,display_height=1,display_width": ([8, 40], [0, 41]),
    "1602,display_height=2,display_width": ([8, 40], [0, 41]),
    "1602,display_height=4,display_width": ([8, 20], [0, 21]),
    "1602,rom": (["a00", "a02", "cyrillic"], ["a01"]),
    "1602,ws0010,rom": (["a00", "cyrillic"], ["a02"]),
    "1602,charset": (["cp1252", "cp1251", "rom"], ["cp1250"]),
    "wg12864i,fb": span(0, 31),
    "wg12864i,depth": among([1, 8, 16, 32], (0, 2, 4, 15, 24, 64)),
    "wg12864i,rotate": among([0, 90, 180, 270], range(0, 405, 45)),
    "gpiolcd-st7920,height": among([32, 64], range(0, 144, 16)),
    "gpiolcd-st7920,height=64,width": ([128], [112, 144]),
    "gpiolcd-st7920,height=32,width": multiples(16, 256),
    "gpiolcd-t6963c,width": multiples(8, 256),
    "gpiolcd-t6963c,height": multiples(16, 128),
    "gpiolcd-t6963c,font": among([6, 8], range(5, 10)),
    "gpiolcd-t6963c,ram_bytes": span(240 * 64 // 8, 65536),
    "wg24064b,ram_bytes": span(240 * 64 // 8, 65536),
    "wg24064b,width": multiples(16, 256),
    "wg24064b,height": span(8, 128),
    "wg12232a,reverse": span(0, 3),
    "pg12232,keep_at_halt,ext_cl": (["on"], ["off"]),
    "pg12232,bl_pwm": ([], ["on"]),
    "wg12232a,pin_rw=5,level_shifted": ([], ["on"]),
    "reprap,no_reset": ([], ["on"]),
}


@keyed_cases("parameter, values", VALUES)
def test_only_the_documented_values_are_taken_by(gpiolcd, parameter, values):
    taken, refused = values
    wanted = dict.fromkeys(taken, 0) | dict.fromkeys(refused, REFUSED)
    assert {value: gpiolcd("wiring", f"{parameter}={value}").returncode
            for value in wanted} == wanted


# What the root of Raspberry Pi's own 6.18 trees has, and the root of no mainline 6.12 tree
DOWNSTREAM_NAMES = """axi cam0_clk cam0_reg cam0_regulator cam1_clk cam1_reg cam1_regulator
    cam_dummy_reg cooling_fan dummy firmwarekms fixedregulator_3v3 fixedregulator_5v0 hvs i2c0if
    i2c0mux pwr_button rp1_firmware rp1_vdd_3v3 sd_io_1v8_reg sd_vcc_reg v3dbus wl-on-reg
    zone_dma""".split()
# What the firmware adds at boot, and the properties that any node may have
OTHER_NAMES = "hat memreserve serial-number system name phandle".split()


def mainline_names(folder):
    """The nodes and properties in the root of each Pi's tree, less any unit address"""
    linux, names = kernels.source("6.12"), set()
    for source in (*linux.glob("arch/arm/boot/dts/broadcom/bcm2*-rpi-*.dts"),
                   *linux.glob("arch/arm64/boot/dts/broadcom/bcm2712-rpi-*.dts")):
        run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I",
            linux / "scripts/dtc/include-prefixes", source, folder / "pi.dts")
        run("dtc", "-q", "-o", "pi.dtb", "pi.dts", cwd=folder)
        for kind in ("--list", "--properties"):
            names.update(re.findall(r"^[a-z][^@\n]*", run("fdtget", kind, folder / "pi.dtb", "/"),
                                    re.M))
    return names


def test_no_display_may_have_a_name_from_any_pi_s_tree(gpiolcd, tmp_path):
    mainline = mainline_names(tmp_path)
    assert {"timer", "soc", "model", "psci", "emmc2bus"} <= mainline
    for name in (*mainline, *DOWNSTREAM_NAMES, *OTHER_NAMES):
        done = gpiolcd("wiring", f"1602,node={name}")
        assert done.returncode == REFUSED and "of its own" in done.stderr, name


@pytest.mark.parametrize("name", ("second", "lcd", "time", "timer2", "my-soc", "cam0", "b_2"))
def test_a_display_may_be_called(gpiolcd, name):
    assert f"dtoverlay=gpiolcd-hd44780,node={name}\n" in gpiolcd("wiring",
                                                                 f"1602,node={name}").stdout


def said_of(gpiolcd, spec):
    done = gpiolcd("wiring", spec)
    assert done.returncode == 0, done.stderr
    return " ".join((done.stdout + done.stderr).split())


FUNCTIONS = {"the HAT EEPROM": (0, 1), "I2C": (2, 3), "SPI": (7, 8, 9, 10, 11),
             "the UART": (14, 15), "I2S": (18, 19, 20, 21)}


def test_each_gpio_that_has_another_use_gets_a_warning(gpiolcd):
    warned = {}
    for gpio in range(28):
        others = [other for other in (4, 17, 22, 23, 24, 25, 27) if other != gpio]
        text = said_of(gpiolcd, "1602,pin_rs={},pin_en={},pin_d4={},pin_d5={},pin_d6={},pin_d7={}"
                       .format(gpio, *others))
        for gpios, function in re.findall(r"GPIO ([\d, ]+): also used by (.*?)\.", text):
            warned[function] = (*warned.get(function, ()), int(gpios))
        assert ("40-pin header" in text) == (gpio in (0, 1, 5, 6, 12, 13, 16, 19, 20, 21, 26)), gpio
    assert warned == FUNCTIONS


def test_the_default_pins_leave_i2c_spi_and_the_uart_free(gpiolcd):
    parallel = [module.name for module in catalogue.modules()
                if not re.search("backpack|spi", module.line)]
    assert len(parallel) > 30
    for name in parallel:
        used = set(map(int, re.findall(r"GPIO (\d+), header pin", said_of(gpiolcd, name))))
        assert len(used) >= 6 and not used & {0, 1, 2, 3, 7, 8, 9, 10, 11, 14, 15}, (name, used)


# For some words: the lines of which they are said, and similar ones of which they are not
WARNINGS = {
    "RES falls when the Pi restarts": (
        ["pg12232,pin_reset=9,pin_en=4,pin_cs1=7,pin_cs2=8"],
        ["pg12232,pin_reset=8", "wg12864i,pin_reset=9", "pg12232,no_reset"]),
    "dtparam=audio=off": (["pg12232", "1602,bl_pwm", "reprap,bl_pwm"],
                          ["pg12232,ext_cl", "1602,pin_bl=4", "wg12232a"]),
    "demands an edge on RES": (["wg12232a,no_reset", "pg12232,no_reset"],
                               ["wg12232a", "pg12232", "wg12864i,no_reset"]),
    "on after the 5 V": (["pg12232", "wg24064b", "WG24064B-TMI-N", "dg24064", "24064-t6963c"],
                         ["WG24064B-TMI-VZ", "wg12232a", "WG12864I-YGK-N", "1602"]),
    "may not scan": (["WG24064B-TMI-VZ", "240128-lc7981"], ["wg12864i", "dg24064"]),
    "its own pads A and K": (["wg24064b", "wg12864i"], ["WG12864I-NGK", "wg12232a", "pg12232"]),
    "rated for 0 to 50 C": (["pg12232"], ["wg12232a", "wp1602d"]),
    "rated for -20 to 50 C": (["wp1602d"], ["1602", "pg12232"]),
    "VBT may be marked Vo": (["wp1602d"], ["1602"]),
    "yours makes its own VEE": (["WG24064B-TMI-VZ"], ["wg24064b", "WG24064B-TMI-N"]),
    "yours makes no VEE": (["WG24064B-TMI-N", "WG12864I-YGK-N"], ["WG12864I-YGK-T"]),
    "do not know on which pin": (["WG12232A-YGH-V"], ["WG12232A-YGH-N", "WH1602B-TMI-V"]),
    "a lead of its own to ground, header pin 14": (
        ["wg12864i,bl_pwm", "1602,bl_pwm,bl_low"],
        ["wg12864i", "wg12864i,pin_bl=4", "pg12232,pin_bl=4", "WG12864I-NGK,bl_pwm"]),
    "20 to 150 pF": (["wg12232a", "pg12232"], ["wg12864i", "1602"]),
    "POWER_OFF_ON_HALT=1": (["wg12232a", "pg12232", "pg12232,bus80", "wg12232a,no_reset"],
                            ["wg12864i", "wg24064b", "wp1602d"]),
    "with DC on its glass": (["pg12232"], ["pg12232,ext_cl", "wg12232a"]),
    "gate on GPIO 12": (["1602,bl_pwm"], ["wg12864i,bl_pwm"]),
    "gate on GPIO 13": (["wg12864i,bl_pwm", "12864-st7920-spi,bl_pwm"], ["1602,bl_pwm"]),
    "linear has no effect": (["1602,linear", "0802,display_height=1,linear"], ["1601,linear"]),
    "charset has no effect": (["1602,raw,charset=rom"], ["1602,charset=rom"]),
    "pin_d0 has no effect": (["1602,pin_d0=4", "gpiolcd-st7920,bus4,pin_d0=4"],
                             ["1602,bus8,pin_d0=4", "gpiolcd-st7920,pin_d0=4"]),
}


@keyed_cases("words, specs", WARNINGS)
def test_it_is_said_only_where_it_applies_that(gpiolcd, words, specs):
    applies, does_not = specs
    assert [spec for spec in applies + does_not if words in said_of(gpiolcd, spec)] == applies
