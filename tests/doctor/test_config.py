# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd doctor says of config.txt while no display is up."""

import re
import shlex

import pytest

from ..harness.batch import Batch, runs
from ..harness.builds import HARNESS
from ..harness.guest import by_name

WAITING = "is right, but is waiting for a reboot"


def configs(table):
    """For each case: its name, what config.txt holds, and a pattern for what doctor must say"""
    return pytest.mark.parametrize("advice", [
        pytest.param(advice, id=name, marks=doctor_with(config))
        for name, (config, advice) in table.items()])


def doctor_with(config):
    return runs(f"printf %s {shlex.quote(config)} >config.txt; gpiolcd doctor")


def assert_advised(step, advice):
    assert step.status == 1
    assert re.search(advice, step.output, re.S)


class TestEachConfigGetsItsOwnAdvice:
    batch = Batch("wg12864i", before_all=". ./as-a-pi; echo '#dtoverlay=wp1602d' >more.txt",
                  files=lambda: by_name(HARNESS / "as-a-pi"), options={"instead": []})

    @configs({
        "no line": ("dtparam=audio=on\n", "config.txt names none"),
        "a remark": ("# I once had dtoverlay=wg12864i\n", "config.txt names none"),
        "commented out": ("\n#dtoverlay=wg12864i\n", "line 2 is commented out"),
        "in an included file": ("include more.txt\n", "more.txt line 1 is commented out"),
    })
    def test_a_missing_line_is_named(self, step, advice):
        assert_advised(step, advice)

    @configs({
        "two digits swapped": ("dtoverlay=wg12846i\n", "'dtoverlay=wg12864i'"),
        "capitals": ("dtoverlay=WG12864I,Invert\n", "'dtoverlay=wg12864i,invert'"),
        "the keyword": ("dtoverly=wg12864i\n", "'dtoverlay=wg12864i'"),
        "a module's name": ("dtoverlay=2004\n", "gpiolcd-hd44780,display_width=20"),
        "a file's name": ("dtoverlay=wg12864i.dtbo\n", "'dtoverlay=wg12864i'"),
        "a driver's name": ("dtoverlay=gpiolcd-ks0108\n", "'dtoverlay=wg12864i'"),
        "a driver's name and a parameter": ("dtoverlay=gpiolcd-lc7981,invert\n",
                                            "'dtoverlay=wg24064b,invert'"),
        "a node's name": ("dtoverlay=gpiolcd-wg12864i\n", "'dtoverlay=wg12864i'"),
        "a chip's name": ("dtoverlay=st7920\n", "'dtoverlay=gpiolcd-st7920'"),
    })
    def test_a_misspelt_line_is_corrected(self, step, advice):
        assert_advised(step, f"line 1 is misspelt.*{advice}")

    @configs({
        "another Pi": ("[pi5]\ndtoverlay=wg12864i\n", r"line 2 is under \[pi5\]"),
        "a model ends a model": ("[pi5]\n[pi4]\ndtoverlay=wg12864i\n", f"line 3 {WAITING}"),
        "all ends a model": ("[pi5]\n[all]\ndtoverlay=wg12864i\n", f"line 3 {WAITING}"),
        "a model does not end none": ("[none]\n[pi4]\ndtoverlay=wg12864i\n",
                                      r"line 3 is under \[none\]"),
        "all ends none": ("[none]\n[all]\ndtoverlay=wg12864i\n", f"line 3 {WAITING}"),
        "an unknown filter": ("[HDMI:0]\ndtoverlay=wg12864i\n", "may not be for this Pi"),
        "all ends that": ("[HDMI:0]\n[all]\ndtoverlay=wg12864i\n", f"line 3 {WAITING}"),
    })
    def test_filters_count_as_the_firmware_counts_them(self, step, advice):
        assert_advised(step, advice)

    @configs({
        "too long": ("dtoverlay=wg12864i" + ",rotate=180" * 9 + "\n",
                     "line 1 is too long.*dtparam="),
        "a wrong value": ("dtoverlay=wg12864i,rotate=45\n", "line 1 is wrong: rotate: takes"),
        "a wrong value below": ("dtoverlay=wg12864i\ndtparam=depth=3\n",
                                "with config.txt line 2, is wrong: depth"),
        "a reserved name": ("dtoverlay=wg12864i,node=soc\n",
                            "line 1 is wrong: node: .* 'soc' of its own"),
        "a comment after it": ("dtoverlay=wg12864i # mine\n", "has a comment after it"),
        "a parameter below": (
            "dtoverlay=wg12864i\nrotate=180\n",
            "line 2 is a parameter on a line of its own.*'dtoverlay=wg12864i,rotate=180'"),
        "a comma below": ("dtoverlay=gpiolcd-backpack\n\n,addr=0x3f\n",
                          "line 3 is a parameter on a line of its own"),
        "a space": ("dtoverlay=wg12864i rotate=180\n",
                    "line 1 has a space.*'dtoverlay=wg12864i,rotate=180'"),
        "a tab": ("dtoverlay=wg12864i,invert\tfb=2\n",
                  "line 1 has a space.*'dtoverlay=wg12864i,invert,fb=2'"),
        "joined to a line": ("\ndtparam=audio=ondtoverlay=wg12864i\n",
                             "line 2 is two lines.*'dtoverlay=wg12864i'"),
        "joined to a filter": ("[all]dtoverlay=wg12864i\n", "line 1 is two lines"),
        "joined to a comment": ("# my notedtoverlay=wg12864i\n", "line 1 is two lines"),
        "joined to the next": ("dtoverlay=wg12864idtparam=spi=on\n", "line 1 is two lines"),
        "bare CR": ("dtparam=audio=on\rdtoverlay=wg12864i\r", "line 2 has CR alone"),
    })
    def test_a_line_that_the_firmware_would_misread_is_explained(self, step, advice):
        assert_advised(step, advice)

    @doctor_with("\ufeff# mine\r\n[all]\r\ndtoverlay=wg12864i\r\n")
    def test_a_file_from_windows_is_right(self, step):
        assert_advised(step, "line 3 is right")

    @doctor_with("dtoverlay=wg24064b\n")
    def test_an_overlay_that_is_not_installed_is_named(self, step):
        assert_advised(step, "folder lacks that overlay")

    @configs({
        "the stock overlay": ("dtoverlay=hd44780-lcd\ndtoverlay=wp1602d\n",
                              "line 1 applies the stock hd44780-lcd"),
        "the stock backpack's": ("dtoverlay=hd44780-i2c-lcd\ndtoverlay=wp1602d\n",
                                 "line 1 applies the stock hd44780-i2c-lcd"),
        "I2S": ("dtparam=i2s=on\ndtoverlay=wg12864i\n", "GPIO 20 .* also used by I2S"),
        "SPI": ("dtparam=spi=on\ndtoverlay=wg12864i,pin_rs=10\n", "GPIO 10 .* also used by SPI"),
        "spi0-1cs above": ("dtoverlay=spi0-1cs\ndtoverlay=gpiolcd-st7920-spi\n",
                           "line 1 applies spi0-1cs"),
        "spi0-0cs above": ("dtoverlay=spi0-0cs\ndtoverlay=gpiolcd-st7920-spi\n",
                           "line 1 applies spi0-0cs"),
        "spi0-2cs with another CE1": (
            "dtoverlay=spi0-2cs,cs1_pin=25\ndtoverlay=gpiolcd-st7920-spi\n",
            "line 1 applies spi0-2cs"),
        "spi0-2cs below": ("dtoverlay=gpiolcd-st7920-spi\ndtoverlay=spi0-2cs\n",
                           "line 2 applies spi0-2cs"),
    })
    def test_a_clash_with_another_line_is_named(self, step, advice):
        assert_advised(step, advice)

    @doctor_with("dtoverlay=spi0-2cs\ndtoverlay=gpiolcd-st7920-spi\n")
    def test_spi0_2cs_above_our_line_is_no_clash(self, step):
        assert_advised(step, "line 2 is right")
        assert "applies" not in step.output

    @doctor_with("dtparam=i2s=on\ndtparam=i2s=off\ndtoverlay=wg12864i\n")
    def test_i2s_that_is_switched_off_again_is_no_clash(self, step):
        assert_advised(step, "line 3 is right")
        assert "I2S" not in step.output

    @configs({
        "a bus that this Pi lacks": ("dtoverlay=gpiolcd-backpack,i2c2\n",
                                     "no bus i2c2.*take i2c2 out of .* 1"),
        "the same display twice": ("dtoverlay=wg12864i\ndtoverlay=wg12864i,invert\n",
                                   "line 2 sets up the same display as config.txt line 1"),
    })
    def test_a_reboot_is_not_advised_where_it_would_not_help(self, step, advice):
        assert_advised(step, advice)
        assert "waiting" not in step.output
