# SPDX-License-Identifier: GPL-2.0-only
"""What is particular to a Pi: its own drivers, judged by our models, and its overlays."""

import re
from itertools import permutations

import pytest

from emulator.host import glass, machine, replay
from emulator.host.system import run

from ..harness.dots import as_xrgb, noise
from . import pi3

pytestmark = pytest.mark.usefixtures("built_kernel")

PICTURE = noise(128, 64)
SHOW = "dd if=/picture of=/dev/fb0 conv=fsync"
SET_UP = """mkdir -p /boot/firmware/overlays; cd /boot/firmware
: >config.txt; : >overlays/gpiolcd-backpack.dtbo; gpiolcd setup 1602-i2c --yes; cat config.txt"""
BACKPACK_ADDRESSES = [*range(0x20, 0x28), *range(0x38, 0x40)]


def glass_after(spec, capture):
    report = replay.play(replay.Module(spec), capture)[-1]
    assert report["violations"] == []
    return report["glass"]


def has_the_picture(seen):
    assert seen["dots"] == "".join(PICTURE).translate(str.maketrans("01", "10"))


def test_a_picture_reaches_the_gpios(tmp_path):
    _, trace, wires = pi3.boot(tmp_path, f"modprobe gpiolcd_ks0108; {SHOW}", "wg12864i",
                               files={"picture": as_xrgb(PICTURE)})
    has_the_picture(glass_after("wg12864i", pi3.from_registers(trace, wires)))


def test_a_picture_goes_over_spi(tmp_path):
    said, trace, wires = pi3.boot(
        tmp_path,
        f"modprobe gpiolcd_st7920; {SHOW}; echo core $(cat /sys/kernel/debug/clk/vpu/clk_rate)",
        "reprap", files={"picture": as_xrgb(PICTURE)})
    core_hz = int(re.search(r"core (\d+)", said)[1])
    has_the_picture(glass_after("reprap", pi3.from_registers(trace, wires, core_hz)))


def test_text_goes_over_i2c_and_outlives_the_controller(tmp_path):
    said, trace, wires = pi3.boot(tmp_path, """modprobe gpiolcd_hd44780; gpiolcd text gone
        cd /sys/bus/platform/drivers/i2c-bcm2835; echo 3f804000.i2c >unbind; gpiolcd list
        echo 3f804000.i2c >bind; sleep 2; gpiolcd text 'on the Pi' 'driver 21°C'""",
                                  "1602-i2c", [0x27])
    assert said == "gpiolcd: no display; try 'gpiolcd doctor'", said
    seen = glass_after("1602-i2c", pi3.from_i2c(trace, wires))
    assert glass.as_text(seen).splitlines() == ["on the Pi".ljust(16), "driver 21°C".ljust(16)]


def test_setup_finds_the_address_and_writes_nothing(tmp_path):
    said, trace, _ = pi3.boot(tmp_path, SET_UP, "", [0x3f, 0x48])
    assert "dtoverlay=gpiolcd-backpack,addr=0x3f" in said, said
    assert pi3.i2c_messages(trace) == [[0x3f, []]], pi3.i2c_messages(trace)


def test_a_short_on_sda_is_named(tmp_path):
    """To this controller, a low SDA is a chip at every address."""
    said, _, _ = pi3.boot(tmp_path, f"""modprobe gpiolcd_hd44780; dmesg | grep gpiolcd
        gpiolcd doctor; {SET_UP}""", "1602-i2c", [0x03, *BACKPACK_ADDRESSES])
    assert re.search("has SDA held low.*Problem: .*SDA is held low.*"
                     "SDA is held low, so nothing has been changed", said), said


def test_pwm_pins_survive_other_overlays(tmp_path):
    """The other overlay is written as the firmware's are: it sets the PWM's own pin list."""
    other = b"""/dts-v1/; /plugin/;
        &gpio { theirs: pwm_pins { brcm,pins = <19>; brcm,function = <2>; }; };
        &pwm { pinctrl-names = "default"; pinctrl-0 = <&theirs>; status = "okay"; };"""
    (tmp_path / "other.dts").write_bytes(other)

    def pins_of(node):
        wanted = run("fdtget", tmp_path / "dtb", node, "pinctrl-0")
        gpio = run("fdtget", tmp_path / "dtb", "/__symbols__", "gpio").strip()
        return [int(run("fdtget", tmp_path / "dtb", f"{gpio}/{group}", "brcm,pins"))
                for group in run("fdtget", "-l", tmp_path / "dtb", gpio).split()
                if run("fdtget", "-d", "0", tmp_path / "dtb", f"{gpio}/{group}", "phandle")
                == wanted]

    run("dtc", "-q", "-@", "-o", tmp_path / "other", tmp_path / "other.dts")
    machine.prepare_overlay("pg12232", "", tmp_path / "clock")
    machine.prepare_overlay("wg12864i,bl_pwm", "", tmp_path / "light")
    for order in permutations(("other", "clock", "light")):
        run("fdtoverlay", "-i", machine.base_tree(machine.Guest("")), "-o", "dtb", *order,
            cwd=tmp_path)
        pwm = run("fdtget", tmp_path / "dtb", "/__symbols__", "pwm").strip()
        found = [pins_of(node) for node in ("/gpiolcd-pg12232", "/gpiolcd-wg12864i", pwm)]
        assert found == [[12], [13], [19]], (order, found)
