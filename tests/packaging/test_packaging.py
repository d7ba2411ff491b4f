# SPDX-License-Identifier: GPL-2.0-only
"""Building and installing, outside the checkout."""

import re
import shutil

import pytest

from emulator.host import build, debian, kernels
from emulator.host.kernels import BUILT
from emulator.host.system import ROOT, Failure, make, run

from ..harness.catalogue import OVERLAYS
from ..harness.dots import as_xrgb, noise
from ..harness.guest import by_name, our_overlay
from .test_links import assert_links_work

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("built_kernel")]

# Each release's commit, and a module for each of its controller drivers
FIRST_FOUR = {"hd44780": "wp1602d", "ks0108": "wg12864i", "lc7981": "wg24064b",
              "sed1520": "pg12232"}
ALL_SIX = FIRST_FOUR | {"st7920": "gpiolcd-st7920", "t6963c": "gpiolcd-t6963c"}
RELEASES = {"1.1": ("4ab70e0", FIRST_FOUR), "1.2": ("f789d37", ALL_SIX),
            "1.3": ("88a2ebf", ALL_SIX), "1.4": ("b207253", ALL_SIX)}
MODULES = len(re.findall(r"^gpiolcd_\w+-y :=", (ROOT / "drivers/Kbuild").read_text(), re.M))

# Runs in a throw-away copy of this machine's root file system. DKMS cross-builds for the guest,
# and builds by itself for Debian's own kernel, which has no charlcd. Its cloud kernel has no fbdev.
LIFE_OF_A_PACKAGE = r"""set -eux
mount -t tmpfs none "$WORK/layer"; cd "$WORK/layer"; mkdir upper work root
mount -t overlay none -o lowerdir=/,upperdir=upper,workdir=work root
for dir in /proc /dev "$WORK" "$TREE" "$SOURCE"; do mount --bind "$dir" "root$dir"; done
chroot root sh -eux <<'END'
APT=$WORK/clone/packaging/patient-apt
arch=$(dpkg --print-architecture)
rm -f /etc/dpkg/dpkg.cfg.d/docker /etc/dpkg/dpkg.cfg.d/excludes
"$APT" update -qq
"$APT" install -qqy --no-install-recommends dkms "linux-headers-$arch" \
    "linux-headers-cloud-$arch"
mkdir -p "/lib/modules/$RELEASE" /boot/firmware/overlays
ln -s "$TREE" "/lib/modules/$RELEASE/build"
cat >/etc/dkms/gpiolcd.conf <<'CONF'
if [ -e "$kernel_source_dir/wanted.config" ]; then
    MAKE[0]="make -C $kernel_source_dir M=$dkms_tree/gpiolcd/$module_version/build"
    MAKE[0]+=" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-"
    STRIP[0]=no
fi
CONF
trap 'tail /var/lib/dkms/gpiolcd/*/build/make.log 2>/dev/null || true' EXIT
built() { dkms status -k "$RELEASE" | grep -q "gpiolcd/$1,.*installed"; }
install_version() {
    "$APT" install -qqy --no-install-recommends "$WORK"/deb/gpiolcd*_"$1"_*.deb
    built "$1" || dkms install -k "$RELEASE" "gpiolcd/$1" </dev/null
    built "$1" && test "$(ls /boot/firmware/overlays | wc -l)" = "$OVERLAYS"
}
install_version "$OLD"
dkms autoinstall -k "$(basename /lib/modules/*[0-9]-"$arch")" </dev/null
dkms build -k "$(basename /lib/modules/*-cloud-"$arch")" "gpiolcd/$OLD" </dev/null || excluded=$?
test "$excluded" = 77
test "$(ls /lib/modules/*[0-9]-"$arch"/updates/dkms | grep -c gpiolcd)" = "$MODULES"
cp -r "/lib/modules/$RELEASE/updates/dkms" /boot/firmware/overlays "$WORK"
cp /usr/lib/udev/rules.d/60-gpiolcd.rules "$WORK"
gpiolcd wiring wg12864i | grep -q dtoverlay=wg12864i
test -x /etc/gpiolcd/status
test ! -e /etc/systemd/system/multi-user.target.wants/gpiolcd-status.service
cp -r /usr/share/doc/gpiolcd "$WORK/doc"
rm /boot/firmware/overlays/*; /etc/kernel/postinst.d/zzz-gpiolcd
test "$(ls /boot/firmware/overlays | wc -l)" = "$OVERLAYS"
install_version "$OLD.1"
if built "$OLD"; then exit 1; fi
"$APT" purge -qqy gpiolcd gpiolcd-dkms
test -z "$(find /boot/firmware -type f; find /lib/modules/ -name 'gpiolcd*')"
END
"""

USE_AS_A_MEMBER_OF_VIDEO = """set -e
cd /lib/modules/*/ && rm gpiolcd_*.ko && cp /work/dkms/* . && depmod && cd /work
echo video:x:44: >/etc/group; cp 60-gpiolcd.rules /lib/udev/rules.d
/lib/systemd/systemd-udevd --daemon; udevadm trigger --action=add; udevadm settle; sleep 3
test "$(stat -Lc %G:%a $NODE)" = video:660
cat $FILE >$NODE"""


def test_the_status_service_under_systemd(boot):
    units = [ROOT / "packaging" / name for name in ("gpiolcd-status.service", "status")]
    done = boot("""set -e; hostname lantern
        printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group; chgrp video /dev/gpiolcd/*
        mkdir -p /etc/gpiolcd /etc/systemd/system; cp status /etc/gpiolcd
        cp gpiolcd-status.service /etc/systemd/system; busybox --install -s /usr/bin
        for name in basic sysinit default; do echo '[Unit]' >/etc/systemd/system/$name.target; done
        container=test unshare -pfm --mount-proc /lib/systemd/systemd >/dev/null & sleep 10
        inside() { nsenter -t "$(pidof systemd)" -p -m /usr/bin/systemctl "$@"; }
        inside enable --now gpiolcd-status; sleep 4; cat /dev/gpiolcd/*
        inside stop gpiolcd-status; cat /dev/gpiolcd/*""", "2004", by_name(*units),
                packages=["systemd"])
    assert re.search(r"lantern +\n +no network +\n.*\n.*\n +Stopped \d", done.output)


def test_the_debian_packages(boot, tmp_path):
    debian.install("git", "lintian")
    picture = noise(128, 64)
    run("git", "clone", "-q", f"file://{ROOT}", tmp_path / "clone")
    (tmp_path / "deb").mkdir()
    (tmp_path / "layer").mkdir()
    changelog = tmp_path / "clone/debian/changelog"
    old = re.search(r"\((.*?)\)", changelog.read_text())[1]
    for version in (old, f"{old}.1"):
        changelog.write_text(re.sub(r"\(.*?\)", f"({version})", changelog.read_text(), 1))
        make(tmp_path / "clone", "deb")
        for pattern in ("gpiolcd_*.deb", "gpiolcd-dkms_*.deb"):
            deb, = (tmp_path / "clone/build/deb").glob(pattern)
            shutil.copy(deb, tmp_path / "deb")
    run("lintian", "--allow-root", "--fail-on", "error,warning", *tmp_path.glob(f"deb/*_{old}_*"))

    run(*debian.as_root("env", f"WORK={tmp_path}", f"OLD={old}", f"TREE={BUILT.tree}",
                        f"RELEASE={BUILT.release}", f"SOURCE={kernels.source('6.12')}",
                        f"OVERLAYS={len(OVERLAYS)}", f"MODULES={MODULES}",
                        "unshare", "--mount", "sh", "-c", LIFE_OF_A_PACKAGE))
    assert_links_work(tmp_path / "doc")
    # Only a Pi's firmware can apply the installed overlay as it is, so our stand-in for that
    # gets an identical copy.
    copies = build.emulator_program("prepare").parent
    for overlay in (tmp_path / "overlays").iterdir():
        assert overlay.read_bytes() == (copies / overlay.name).read_bytes()

    # Here udev loads the modules, from the device tree alone.
    for name, node, file, rows in (
            ("wg12864i", "gpiolcd/gpiolcd-wg12864i", "picture", picture),
            ("wp1602d", "lcd", "text", ["installed".ljust(16), " " * 16]),
            ("gpiolcd-backpack", "gpiolcd/gpiolcd-backpack", "text",
             ["installed".ljust(16), " " * 16])):
        files = {"picture": as_xrgb(picture), "text": "installed",
                 **by_name(tmp_path / "dkms", tmp_path / "60-gpiolcd.rules")}
        done = boot(f"NODE=/dev/{node} FILE={file}; {USE_AS_A_MEMBER_OF_VIDEO}", name, files,
                    packages=["udev"], instead=[our_overlay(name, tmp_path)])
        assert done.rows == rows


def test_make_install(tmp_path):
    debian.install(*build.TOOL_LIBRARIES, "pkgconf")
    shutil.copytree(ROOT, tmp_path / "copy", ignore=shutil.ignore_patterns(".git", "build", "out"))
    output = run("sh", "-c", "! make KDIR=/nowhere", cwd=tmp_path / "copy")
    assert "sudo apt install linux-headers-" in output, output

    make(tmp_path / "copy", "tool")
    sysroot = build.tool_sysroot(BUILT.arch)
    variables = [f"KDIR={BUILT.tree}", f"DESTDIR={tmp_path}/root", *BUILT.variables,
                 f"SYSROOT={sysroot}"]
    make(tmp_path / "copy", "install", *variables)
    installed = [path.suffix or path.name for path in (tmp_path / "root").rglob("*")]
    assert [installed.count(kind) for kind in (".ko", ".dtbo", ".rules", ".1", ".service")] == [
        MODULES, len(OVERLAYS), 2, 1, 2]
    assert "AArch64" in run("readelf", "-h", tmp_path / "root/usr/local/bin/gpiolcd")

    make(tmp_path / "copy", "uninstall", *variables)
    left = [path for path in (tmp_path / "root").rglob("*") if path.is_file()]
    assert all(path.name.startswith("modules.") for path in left), left


def what_kbuild_says(tree, drivers, *arguments):
    try:
        return make(tree, *BUILT.variables, f"M={drivers}", *arguments, "modules")
    except Failure as failure:
        return f"stopped: {failure}"


def test_charlcd_that_is_absent_or_different(boot, tmp_path):
    drivers = tmp_path / "drivers"
    build.mirror(build.module_sources(ROOT / "drivers"), tmp_path)
    output = what_kbuild_says(BUILT.tree, drivers, "CONFIG_CHARLCD=")
    assert "lacks CONFIG_CHARLCD" in output, output
    assert len(list(drivers.glob("*.ko"))) == MODULES
    assert b"charlcd_alloc" not in (drivers / "gpiolcd_charlcd.ko").read_bytes()
    done = boot("""cp *.ko /lib/modules/*/; depmod
        modprobe gpiolcd_hd44780; test -e /dev/lcd || echo no /dev/lcd
        gpiolcd text hello; cat /dev/gpiolcd/*""", "1602", by_name(*drivers.glob("*.ko")),
                instead=[our_overlay("1602", tmp_path)])
    assert done.output.startswith("no /dev/lcd\nhello ")

    # A Pi's kernel has symbol versions, and its headers package has no charlcd.h.
    run("cp", "-as", BUILT.tree, tmp_path / "versioned")
    symbols = tmp_path / "versioned/Module.symvers"
    for version, answer in (("0x6fd9cc4a", ""),
                            ("0x12345678", "(?!stopped).*charlcd differs.*left out.*")):
        text = re.sub(r"\w+(?=\tcharlcd_register\t)", version, symbols.read_text())
        symbols.unlink()
        symbols.write_text(text)
        output = what_kbuild_says(tmp_path / "versioned", drivers)
        assert re.fullmatch(answer, output, re.S), output

    # The same goes for a charlcd that is built out of tree.
    extra = tmp_path / "extra.symvers"
    extra.write_text("0x12345678\tcharlcd_register\tcharlcd\tEXPORT_SYMBOL\t\n")
    output = what_kbuild_says(BUILT.tree, drivers, f"KBUILD_EXTRA_SYMBOLS={extra}")
    assert "has symbol version 0x12345678" in output

    header = drivers / "charlcd/charlcd.h"
    header.write_text(header.read_text().replace("int height;", "long height;"))
    output = what_kbuild_says(BUILT.tree, drivers)
    assert re.match("(?!stopped).*charlcd differs", output, re.S), output


def test_inside_a_kernel_tree(tmp_path):
    linux, out = tmp_path / "linux", tmp_path / "out"
    run("cp", "-as", kernels.source("6.12"), linux)
    shutil.copytree(ROOT / "drivers", linux / "drivers/gpiolcd")
    shutil.copy(ROOT / "Kconfig", linux / "drivers/gpiolcd")
    for name, line in (("Kconfig", 'source "drivers/gpiolcd/Kconfig"'),
                       ("Makefile", "obj-y += gpiolcd/")):
        text = (linux / "drivers" / name).read_text()
        (linux / "drivers" / name).unlink()
        (linux / "drivers" / name).write_text(f"{text}{line}\n")

    out.mkdir()

    def build_as(value, extra=""):
        BUILT.configure(out, linux, extra + "".join(
            f"CONFIG_{name}={value}\n"
            for name in re.findall(r"config (GPIOLCD\w*)", (ROOT / "Kconfig").read_text())))
        make(out, *BUILT.variables, "drivers/gpiolcd/")

    def needs_of_the_bus():
        return run(f"{BUILT.arch.triplet}-nm", "-u", out / "drivers/gpiolcd/gpiolcd_bus.o")

    build_as("m")
    assert (out / "drivers/gpiolcd/gpiolcd_hd44780.o").exists()
    assert "i2c_" in needs_of_the_bus() and "spi_" in needs_of_the_bus()
    build_as("m", "CONFIG_I2C=n\nCONFIG_SPI=n\n")
    assert not re.search("i2c_|spi_|gpiolcd_", needs_of_the_bus()), needs_of_the_bus()
    build_as("y")
    assert "hd44780.o" in run("ar", "t", out / "drivers/gpiolcd/built-in.a")


@pytest.mark.parametrize("release", RELEASES, ids="release {} still work".format)
def test_the_controllers_of(boot, tmp_path, release):
    """Their source, unchanged, on today's headers and modules."""
    commit, modules = RELEASES[release]
    debian.install("git")
    build.mirror(build.module_sources(ROOT / "drivers"), tmp_path)
    for driver in modules:
        path = f"drivers/controllers/{driver}.c"
        (tmp_path / path).write_text(run("git", "show", f"{commit}:{path}", cwd=ROOT))
    build.kbuild(BUILT, tmp_path / "drivers")

    for driver, spec in modules.items():
        old = boot(f"cp *.ko /lib/modules/*/; modprobe gpiolcd_{driver}; gpiolcd testcard", spec,
                   by_name(*tmp_path.glob("drivers/*.ko")), instead=[our_overlay(spec, tmp_path)])
        assert old.rows == boot("gpiolcd testcard", spec).rows, spec
