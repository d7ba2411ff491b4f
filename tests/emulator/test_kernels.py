# SPDX-License-Identifier: GPL-2.0-only
"""Which kernel tools/emulate boots, and what the prebuilt one can do."""

import pytest

from emulator.host.kernels import KERNELS, missing_from_prebuilt

from ..harness import builds, catalogue
from ..harness.tables import keyed_cases

IS_DEBIANS = "grep -q Debian.6.12 /proc/version"


@pytest.mark.smoke
def test_the_default_is_debians_kernel_with_dev_lcd_and_i2c_dev(emulate, prebuilt_kernel, tmp_path):
    done = emulate("1602-i2c", "--",
                   rf"{IS_DEBIANS} && test -c /dev/i2c-1 && printf '\fHello' >/dev/lcd")
    assert done.returncode == 0, done.stderr
    assert "using kernel" not in done.stderr
    assert (tmp_path / "out/glass.txt").read_text().split() == ["Hello"]


@pytest.mark.host
@keyed_cases("script, missing", {
    "rigctl apply wp1602d,node=b": "overlays at run time",
    "rigctl enable i2c3": "overlays at run time",
    "id=1; rigctl  remove $id": "overlays at run time",
    "modprobe hd44780": "display drivers",
    "modprobe -q fb_agm1264k-fl": "display drivers",
    "modprobe fbtft": "display drivers",
    "modprobe -a gpio-pcf857x": "GPIO controllers",
    "modprobe gpio_sim": "GPIO controllers",
    "modprobe -qa rig evdev": "buttons",
    "modprobe gpio_keys": "buttons",
    "modprobe rotary_encoder": "buttons",
    "for module in evdev; do modprobe $module; done": "buttons",
    "modprobe dummy numdummies=0": "network",
    "ip link add eth0 type dummy": "network",
})
def test_what_the_prebuilt_kernel_lacks_is_named(script, missing):
    assert missing in missing_from_prebuilt(script)


@pytest.mark.host
@pytest.mark.parametrize("script", ("rigctl damage 255 0 0", "modprobe gpiolcd_hd44780",
                                    "gpiolcd text apply hd44780",
                                    "modprobe rig; cd gpiolcd-hd44780"))
def test_other_commands_need_no_kernel_to_be_built(script):
    assert missing_from_prebuilt(script) is None


@pytest.mark.parametrize("arguments", (["--", "rigctl apply wp1602d,node=b"],
                                       ["--file", "script", "--", "sh script"]),
                         ids=("in the command", "in a file"))
def test_the_built_kernel_is_chosen_where_it_is_needed(emulate, built_kernel, tmp_path, arguments):
    (tmp_path / "script").write_text("rigctl apply wp1602d,node=b\n")
    done = emulate("1602-i2c", *arguments)
    assert done.returncode == 0, done.stderr
    assert "using kernel 6.12, because the prebuilt one lacks overlays at run time" in done.stderr


def test_a_kernel_that_is_asked_for_is_kept(emulate, prebuilt_kernel):
    done = emulate("1602-i2c", "--kernel", "prebuilt", "--", f"{IS_DEBIANS} # rigctl apply")
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_kernel_debian_has_the_node_but_no_dev_lcd(emulate, tmp_path):
    builds.for_a_guest(KERNELS["debian"])
    done = emulate("1602", "--kernel", "debian", "--",
                   f"{IS_DEBIANS} && test ! -e /dev/lcd && gpiolcd text Hello")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "out/glass.txt").read_text().split() == ["Hello"]


@pytest.mark.slow
@pytest.mark.parametrize("spec", (
    *{module.line: module.name for module in catalogue.modules()}.values(),
    "wg12864i,bl_pwm", "1602,pin_bl=4", "1602-i2c,i2c3", "1602-i2c,i2c-path=/rig-i2c3",
    "reprap,cs=1,fast", "wg24064b,pin_rw=5,level_shifted,posted", "pg12232,ext_cl"))
def test_the_prebuilt_kernel_shows_what_the_built_one_does(boot, prebuilt_kernel, spec):
    expected = boot("gpiolcd testcard", spec).rows
    assert len(set("".join(expected))) > 1
    assert boot("gpiolcd testcard", spec, kernel=prebuilt_kernel).rows == expected


@pytest.mark.slow
def test_the_prebuilt_kernel_can_have_its_console_on_the_panel(emulate, prebuilt_kernel, tmp_path):
    done = emulate("wg24064b", "--console", "--", r"printf '\033[2J\033[?25l\n\nHello' >/dev/tty1")
    assert done.returncode == 0, done.stderr
    rows = (tmp_path / "out/glass.txt").read_text().splitlines()
    assert ["." in "".join(rows[top:top + 8]) for top in range(0, 64, 8)].count(True) == 1
