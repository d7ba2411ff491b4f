# SPDX-License-Identifier: GPL-2.0-only
"""As users run it: Debian 13 with its own kernel, systemd, udev and firmware package.

Three things are stand-ins. Compiling would take an hour in the guest, so dpkg-buildpackage and
DKMS's make hand over what was built outside it. And as_the_firmware_would() reads config.txt.
"""

import re
import shutil

import pytest

from emulator.host import build, machine
from emulator.host.kernels import KERNELS
from emulator.host.system import run

from ..harness.builds import TESTS
from ..harness.guest import HANG_SECONDS, Run, our_overlay
from ..harness.typesetting import typeset
from . import debian13

KERNEL = KERNELS["debian"]

FIRST_BOOT = r"""
release=$(uname -r); mkdir -p /lib/modules /etc/dkms source
cp -r modules /lib/modules/$release; cd /lib/modules/$release
mkdir -p build/include /prebuilt; mv gpiolcd_*.ko /prebuilt; cp /work/.config build
: >build/Makefile; depmod; cd /work
printf '%s\n' 'MAKE[0]="cp /prebuilt/*.ko ."' 'STRIP[0]=no' >/etc/dkms/gpiolcd.conf
ln -s /bin/true /usr/local/bin/dpkg-checkbuilddeps
printf '#!/bin/sh\ncp /work/*.deb ..\n' >/usr/local/bin/dpkg-buildpackage
chmod +x /usr/local/bin/dpkg-buildpackage

touch /boot/vmlinuz-$release /boot/initrd.img-$release; dpkg-reconfigure raspi-firmware
useradd ann; useradd bob
find /boot /etc /usr -xdev ! -type d | sort >files.before

tar -xf source.tar -C source
SUDO_USER=ann make -C source setup ARGS='1602-i2c --yes'
gpiolcd setup wg12864i,node=panel,bl_pwm --yes
systemctl enable gpiolcd-status

DEB_MAINT_PARAMS=configure run-parts --regex 'raspi|gpiolcd' /etc/kernel/postinst.d
echo '<config>'; cat /boot/firmware/config.txt
"""
AS = """as() { user=$1; shift; setpriv --reuid "$user" --regid "$user" --init-groups "$@"; }
"""
ON_THE_BACKPACK = AS + """
sleep 3; systemctl is-active gpiolcd-status; cat /dev/gpiolcd/gpiolcd-backpack
systemctl disable --now gpiolcd-status
as bob gpiolcd text --display backpack no || echo "status $?"
as ann gpiolcd text --display backpack 'Hello, Ann'
as ann gpiolcd light --display backpack off
gpiolcd doctor || true
echo "<first boot: $(cat /sys/class/backlight/panel/brightness)>"
as ann gpiolcd light --display panel 40; as ann gpiolcd light --display panel off
systemctl list-units --plain '*light@*'
echo fbcon=map:9 >>/etc/default/raspi-extra-cmdline; dpkg-reconfigure raspi-firmware
cat /boot/firmware/cmdline.txt; rm /etc/default/raspi-extra-cmdline
make -C source setup | tail -n 3
"""
ON_THE_PANEL = AS + """
as ann gpiolcd text --display panel --size 16 'Hello, Ann'
echo "<level $(cat /sys/class/backlight/panel/actual_brightness)>"
source/packaging/patient-apt purge -qy gpiolcd gpiolcd-dkms >/dev/null
grep -v '^#' /boot/firmware/config.txt
find /boot /etc /usr -xdev ! -type d | sort | comm -13 files.before -
find /var/lib/dkms /var/lib/ -maxdepth 1 -name '*gpiolcd*'
"""


def as_the_firmware_would(config, folder):
    return [our_overlay(spec, folder) for spec in re.findall(r"^dtoverlay=(.+)", config, re.M)]


@pytest.mark.slow
def test_from_make_setup_to_purge(tmp_path):
    def boot(command, wired, overlays, files=(), **options):
        done = Run(machine.boot(machine.Guest(
            command, wired, kernel=KERNEL, instead=overlays, disk=tmp_path / "disk",
            files={"init": TESTS / "packaging/debian13-init",
                   "work/.config": KERNEL.tree / ".config",
                   **{f"work/{path.name}": path for path in files}},
            timeout=HANG_SECONDS, **options)))
        done.check_kernel()
        done.check_status()
        done.check_violations({})
        return done

    debs = debian13.packages()
    run("cp", "--sparse=always", debian13.disk(debs), tmp_path / "disk")
    shutil.copytree(build.modules(KERNEL) / "root/lib/modules" / KERNEL.release,
                    tmp_path / "modules")
    first = boot(FIRST_BOOT, "1602-i2c,addr=0x3f", [],
                 [*debs, tmp_path / "modules", debian13.pack_source(tmp_path / "source.tar")])
    talk, config = first.output.split("<config>")
    assert re.search("answers at I2C address 0x3f.*ann is in the video group.*A reboot is needed",
                     talk, re.S)
    overlays = as_the_firmware_would(config, tmp_path)
    assert len(overlays) == 2, config

    second = boot(ON_THE_BACKPACK, "1602-i2c,addr=0x3f", overlays, console=True)
    assert re.search(r"^active\n *(lantern|no network).*permission denied.*usermod.*status 1.*"
                     r"the console is on panel.*raspi-extra-cmdline.*rootwait fbcon=map:9.*"
                     r"set up already", second.output, re.S)
    assert second.rows[0] == "Hello, Ann".ljust(16)
    assert second.glass["backlight"] == 0
    assert "<first boot: 255>" in second.output and "backlight:panel" not in second.output

    third = boot(ON_THE_PANEL, "wg12864i,bl_pwm", overlays)
    assert "<level 102>" in third.output
    assert third.rows == typeset((128, 64), ["Hello, Ann"], 16)
    assert not re.search("gpiolcd|dtoverlay|dtbo|dtparam|raspi-firmware-custom", third.output)
