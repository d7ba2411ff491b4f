# SPDX-License-Identifier: GPL-2.0-only
"""A first run of gpiolcd setup. packaging/test_stock.py has it on a whole system."""

import re

import pytest

from emulator.host.system import ROOT

from ..harness.guest import by_name
from ..harness.pi import STOCK_CONFIG
from .expected import GREETING_1602, block


@pytest.mark.parametrize("spec, overlay", (("wg12864i", "wg12864i"),
                                           ("reprap", "gpiolcd-st7920-spi")))
def test_setup_yes_asks_nothing_and_greets_on_a_graphic_panel(pi, boot, spec, overlay):
    run = pi.run(f"gpiolcd setup {spec} --yes </dev/null", wired=spec)
    assert run.status == 0
    assert "?" not in run.talk
    assert run.config == STOCK_CONFIG + block(f"dtoverlay={overlay},fb=2")

    hello = boot("gpiolcd text --align centre Hello!", spec).rows
    with_corners = [
        "".join("0" if min(x, 127 - x) + min(y, 63 - y) < 6 else dot for x, dot in enumerate(row))
        for y, row in enumerate(hello)]
    assert run.rows == with_corners


def test_setup_remove_leaves_every_other_byte_alone(pi):
    long = "wg12864i,pin_d0=4,pin_d1=7,pin_d2=8,pin_d3=9,pin_d4=10,pin_d5=11,rotate=180,dither," \
        "keep_at_halt,heal_s=100"
    configs = (b"", b"a=1", b"a=1\n", b"\xef\xbb\xbfa=1\r\n[pi5]\r\nb=2", b"[none]\n# \xe9\0\n\n\n")
    run = pi.run(f"""set -e; for file in /work/c?; do
        rm -f *backup; cp $file config.txt; chmod 640 config.txt
        gpiolcd setup {long} --yes >/dev/null; cmp $file config.txt.gpiolcd-backup
        head -c $(wc -c <$file) config.txt | cmp - $file; stat -c %a config.txt
        gpiolcd doctor | grep -i problem; xxd -p -c 999 config.txt
        gpiolcd setup --remove >/dev/null; cmp $file config.txt
        if gpiolcd list 2>/dev/null; then exit 1; fi
        done; ls""", wired=long, files={f"c{n}": data for n, data in enumerate(configs)})
    assert run.output.count("640\nNo problem found") == len(configs)
    assert "new" not in run.output

    for old, dump in zip(configs, re.findall(r"found.\n(\w+)", run.output), strict=True):
        added = bytes.fromhex(dump)[len(old):]
        assert added.count(b"\r\n") == (added.count(b"\n") if b"\r" in old else 0)
        assert b"\ndtparam=" in added
        assert max(map(len, added.splitlines())) <= 98


def test_looking_for_an_address_neither_reads_nor_writes(pi):
    run = pi.run("""trace=/sys/kernel/tracing
        echo 'i2c:i2c_write i2c:i2c_read' >$trace/set_event
        { gpiolcd doctor; gpiolcd setup 1602-i2c --yes; } >/dev/null 2>&1; cat $trace/trace""",
                 wired="1602-i2c,addr=0x3e", config="dtoverlay=gpiolcd-hd44780\n")
    messages = re.findall(r"(i2c_\w+): .* a=(\w+) .* l=(\d+)", run.output)
    assert messages.count(("i2c_write", "03e", "0")) == 2
    assert {(kind, length) for kind, _, length in messages} == {("i2c_write", "0")}


def test_spi0_may_have_spidev_and_nothing_else(pi):
    def set_up_beside(compatible):
        return pi.run(f"""mount -t tmpfs none /sys/bus/spi/devices
            mkdir -p /sys/bus/spi/devices/spi0.1/of_node
            printf {compatible} >/sys/bus/spi/devices/spi0.1/of_node/compatible
            gpiolcd setup reprap --yes""", wired="reprap")

    run = set_up_beside("spidev")
    assert run.status == 0
    assert "gpiolcd-st7920-spi" in run.config

    run = set_up_beside("ti,ads7846")
    assert run.status == 1
    assert "which has a ti,ads7846 on it" in run.talk
    assert run.config == STOCK_CONFIG


def test_a_display_from_boot_needs_a_reboot(pi):
    run = pi.run("gpiolcd setup wg12864i,invert --yes", booted_with="wg12864i")
    assert run.status == 0
    assert "reboot is needed, because gpiolcd-wg12864i has been there" in run.talk
    assert run.config == STOCK_CONFIG + block("dtoverlay=wg12864i,invert,fb=2")


def test_an_i2c_bus_that_is_off_needs_a_reboot(pi):
    run = pi.run("""echo rig-i2c >/sys/bus/platform/drivers/rig-i2c/unbind
        gpiolcd setup 1602-i2c --yes""", wired="1602-i2c")
    assert run.status == 0
    run.assert_says("reboot is needed, because .* switched off", "--unset addr")


def test_on_debian_the_lines_outlive_a_kernel_update(pi):
    """A kernel update writes config.txt afresh, from raspi-firmware-custom."""
    run = pi.run("""as_debian; drop_labels i2c_arm; rm -r overlays
        cp /work/firmware-overlays /usr/local/lib/gpiolcd
        : >/usr/local/lib/gpiolcd/overlays/gpiolcd-backpack.dtbo
        gpiolcd setup 1602-i2c --yes && ls overlays && cp /etc/default/*-custom config.txt""",
                 wired="1602-i2c", files=by_name(ROOT / "packaging/firmware-overlays"))
    assert run.status == 0
    run.assert_says("no dtoverlay command", "gpiolcd-backpack.dtbo$")
    assert run.config == block("dtoverlay=gpiolcd-backpack,i2c-path=/rig-i2c,addr=0x27")


def test_on_ubuntu_the_overlays_are_under_a_prefix(pi):
    run = pi.run(r"""mkdir current /tmp/chosen; mv overlays current
        printf 'current/\0' >/tmp/chosen/os_prefix
        mount --bind /tmp/chosen /sys/firmware/devicetree/base/chosen
        gpiolcd setup 1602 --yes""", wired="1602")
    assert run.status == 0
    assert run.rows == GREETING_1602


def test_on_volumio_the_lines_go_in_the_users_file(pi):
    volumios = ("### DO NOT EDIT THIS FILE ###\n### APPLY CUSTOM PARAMETERS TO userconfig.txt ###\n"
                "include userconfig.txt\n")
    run = pi.run(r"""printf 'a=1\rb=2\r' >userconfig.txt; gpiolcd setup 1602 --yes
        echo a=1 >userconfig.txt; gpiolcd setup 1602 --yes; gpiolcd config-query blocks
        gpiolcd setup --remove; cat userconfig.txt; ls *backup; gpiolcd config-query blocks
        gpiolcd setup 1602 --yes >/dev/null""", wired="1602", config=volumios)
    assert run.status == 0
    run.assert_says("^Problem: userconfig.txt has CR alone", "/boot/firmware/userconfig.txt",
                    "Changed /boot/firmware/userconfig.txt", "gpiolcd-hd44780 Took our",
                    "a=1 userconfig.txt.gpiolcd-backup$")
    assert run.config == volumios
    assert run.rows == GREETING_1602


@pytest.mark.parametrize("model, bus", ((4, "i2c3"), (5, "i2c2")),
                         ids=("i2c3 on a Pi 4", "i2c2 on a Pi 5"))
def test_a_further_bus_gets_its_stock_line(pi, model, bus):
    run = pi.run(f"model {model}; gpiolcd setup 1602-i2c,{bus} --yes; dtoverlay -l; gpiolcd doctor",
                 wired=f"1602-i2c,{bus},addr=0x3f")
    run.assert_says("answers at I2C address 0x3f", f"1: {bus} 2: gpiolcd-backpack", "No problem")
    assert run.config == STOCK_CONFIG + block(f"dtoverlay={bus}",
                                              f"dtoverlay=gpiolcd-backpack,{bus},addr=0x3f")
    assert run.rows == GREETING_1602
