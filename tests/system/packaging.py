# SPDX-License-Identifier: GPL-2.0-only
"""Building and installing, outside the checkout."""

import re
import shutil
from functools import partial

from emulator.host import build, debian, kernels, machine
from emulator.host.kernels import BUILT
from emulator.host.system import ROOT, Failure, make, run

from ..host.packaging import links_work
from ..support import as_xrgb, boot, glass_rows, noise, overlays, said, scratch

# Each release's commit, and a module for each of its controller drivers
FIRST_FOUR = {"hd44780": "wp1602d", "ks0108": "wg12864i", "lc7981": "wg24064b",
              "sed1520": "pg12232"}
ALL_SIX = FIRST_FOUR | {"st7920": "gpiolcd-st7920", "t6963c": "gpiolcd-t6963c"}
RELEASES = {"1.1": ("4ab70e0", FIRST_FOUR), "1.2": ("f789d37", ALL_SIX),
            "1.3": ("88a2ebf", ALL_SIX)}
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


def the_status_service_under_systemd():
    units = [ROOT / "packaging" / name for name in ("gpiolcd-status.service", "status")]
    _, text = said("""set -e; hostname lantern
        printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group; chgrp video /dev/gpiolcd/*
        mkdir -p /etc/gpiolcd /etc/systemd/system; cp status /etc/gpiolcd
        cp gpiolcd-status.service /etc/systemd/system; busybox --install -s /usr/bin
        for name in basic sysinit default; do echo '[Unit]' >/etc/systemd/system/$name.target; done
        container=test unshare -pfm --mount-proc /lib/systemd/systemd >/dev/null & sleep 10
        inside() { nsenter -t "$(pidof systemd)" -p -m /usr/bin/systemctl "$@"; }
        inside enable --now gpiolcd-status; sleep 4; cat /dev/gpiolcd/*
        inside stop gpiolcd-status; cat /dev/gpiolcd/*""", "2004", units, packages=["systemd"])
    assert re.search(r"lantern +\n +no network +\n.*\n.*\n +Stopped \d", text), text


def the_debian_packages():
    debian.install("git", "lintian")
    BUILT.build()
    picture = noise(128, 64)
    with scratch(picture=as_xrgb(picture), text=b"installed") as work:
        run("git", "clone", "-q", f"file://{ROOT}", work / "clone")
        (work / "deb").mkdir()
        (work / "layer").mkdir()
        changelog = work / "clone/debian/changelog"
        old = re.search(r"\((.*?)\)", changelog.read_text())[1]
        for version in (old, f"{old}.1"):
            changelog.write_text(re.sub(r"\(.*?\)", f"({version})", changelog.read_text(), 1))
            make(work / "clone", "deb")
            for pattern in ("gpiolcd_*.deb", "gpiolcd-dkms_*.deb"):
                deb, = (work / "clone/build/deb").glob(pattern)
                shutil.copy(deb, work / "deb")
        run("lintian", "--allow-root", "--fail-on", "error,warning", *work.glob(f"deb/*_{old}_*"))

        run(*debian.as_root("env", f"WORK={work}", f"OLD={old}", f"TREE={BUILT.tree}",
                            f"RELEASE={BUILT.release}", f"SOURCE={kernels.source('6.12')}",
                            f"OVERLAYS={len(overlays())}", f"MODULES={MODULES}",
                            "unshare", "--mount", "sh", "-c", LIFE_OF_A_PACKAGE))
        links_work(work / "doc")
        # Only a Pi's firmware can apply the installed overlay as it is, so our stand-in for that
        # gets an identical copy.
        copies = build.emulator_program("prepare").parent
        for overlay in (work / "overlays").iterdir():
            assert overlay.read_bytes() == (copies / overlay.name).read_bytes()

        # Here udev loads the modules, from the device tree alone.
        for name, node, file, rows in (
                ("wg12864i", "gpiolcd/gpiolcd-wg12864i", "picture", picture),
                ("wp1602d", "lcd", "text", ["installed".ljust(16), " " * 16]),
                ("gpiolcd-backpack", "gpiolcd/gpiolcd-backpack", "text",
                 ["installed".ljust(16), " " * 16])):
            machine.prepare_overlay(name, "", work / "dtbo")
            outcome = boot(f"NODE=/dev/{node} FILE={file}; {USE_AS_A_MEMBER_OF_VIDEO}", name,
                           [work / "dkms", work / "60-gpiolcd.rules", work / file],
                           packages=["udev"], instead=[work / "dtbo"])
            assert glass_rows(outcome) == rows


def make_install():
    debian.install(*build.TOOL_LIBRARIES, "pkgconf")
    BUILT.build()
    with scratch() as work:
        shutil.copytree(ROOT, work / "copy", ignore=shutil.ignore_patterns(".git", "build", "out"))
        output = run("sh", "-c", "! make KDIR=/nowhere", cwd=work / "copy")
        assert "sudo apt install linux-headers-" in output, output

        make(work / "copy", "tool")
        sysroot = build.tool_sysroot(BUILT.arch)
        variables = [f"KDIR={BUILT.tree}", f"DESTDIR={work}/root", *BUILT.variables,
                     f"SYSROOT={sysroot}"]
        make(work / "copy", "install", *variables)
        installed = [path.suffix or path.name for path in (work / "root").rglob("*")]
        assert [installed.count(kind) for kind in (".ko", ".dtbo", ".rules", ".1", ".service")] == [
            MODULES, len(overlays()), 2, 1, 2]
        assert "AArch64" in run("readelf", "-h", work / "root/usr/local/bin/gpiolcd")

        make(work / "copy", "uninstall", *variables)
        left = [path for path in (work / "root").rglob("*") if path.is_file()]
        assert all(path.name.startswith("modules.") for path in left), left


def what_kbuild_says(tree, drivers, *arguments):
    try:
        return make(tree, *BUILT.variables, f"M={drivers}", *arguments, "modules")
    except Failure as failure:
        return f"stopped: {failure}"


def charlcd_that_is_absent_or_different():
    BUILT.build()
    with scratch() as work:
        drivers = work / "drivers"
        build.mirror(build.module_sources(ROOT / "drivers"), work)
        output = what_kbuild_says(BUILT.tree, drivers, "CONFIG_CHARLCD=")
        assert "lacks CONFIG_CHARLCD" in output, output
        assert len(list(drivers.glob("*.ko"))) == MODULES
        assert b"charlcd_alloc" not in (drivers / "gpiolcd_charlcd.ko").read_bytes()
        machine.prepare_overlay("1602", "", work / "dtbo")
        _, text = said("""cp *.ko /lib/modules/*/; depmod
            modprobe gpiolcd_hd44780; test -e /dev/lcd || echo no /dev/lcd
            gpiolcd text hello; cat /dev/gpiolcd/*""", "1602", list(drivers.glob("*.ko")),
                       instead=[work / "dtbo"])
        assert text.startswith("no /dev/lcd\nhello "), text

        # A Pi's kernel has symbol versions, and its headers package has no charlcd.h.
        run("cp", "-as", BUILT.tree, work / "versioned")
        symbols = work / "versioned/Module.symvers"
        for version, answer in (("0x6fd9cc4a", ""),
                                ("0x12345678", "(?!stopped).*charlcd differs.*left out.*")):
            text = re.sub(r"\w+(?=\tcharlcd_register\t)", version, symbols.read_text())
            symbols.unlink()
            symbols.write_text(text)
            output = what_kbuild_says(work / "versioned", drivers)
            assert re.fullmatch(answer, output, re.S), output

        header = drivers / "charlcd/charlcd.h"
        header.write_text(header.read_text().replace("int height;", "long height;"))
        output = what_kbuild_says(BUILT.tree, drivers)
        assert re.match("(?!stopped).*charlcd differs", output, re.S), output


def inside_a_kernel_tree():
    with scratch() as work:
        linux, out = work / "linux", work / "out"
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


def released_controllers_still_work(commit, modules):
    """Their source, unchanged, on today's headers and modules."""
    debian.install("git")
    BUILT.build()
    with scratch() as work:
        build.mirror(build.module_sources(ROOT / "drivers"), work)
        for driver in modules:
            path = f"drivers/controllers/{driver}.c"
            (work / path).write_text(run("git", "show", f"{commit}:{path}", cwd=ROOT))
        build.kbuild(BUILT, work / "drivers")

        for driver, spec in modules.items():
            machine.prepare_overlay(spec, "", work / "dtbo")
            old = boot(f"cp *.ko /lib/modules/*/; modprobe gpiolcd_{driver}; gpiolcd testcard",
                       spec, list(work.glob("drivers/*.ko")), instead=[work / "dtbo"])
            assert glass_rows(old) == glass_rows(boot("gpiolcd testcard", spec)), spec


def cases(everything):
    if everything:
        for test in (the_debian_packages, make_install, charlcd_that_is_absent_or_different,
                     inside_a_kernel_tree, the_status_service_under_systemd):
            yield test.__name__, test
        for version, release in RELEASES.items():
            yield (f"the controllers of release {version} still work",
                   partial(released_controllers_still_work, *release))
