# SPDX-License-Identifier: GPL-2.0-only
"""Building and installing, outside the checkout."""

import re
import shutil

from emulator.host import build, debian, kernels, machine
from emulator.host.system import ROOT, Failure, make, run
from emulator.host.kernels import DEFAULT

from ..support import as_xrgb, boot, glass_rows, noise, scratch

# Runs in a throw-away copy of this machine's root file system. DKMS cross-builds for the guest,
# and builds by itself for Debian's own kernel, which has no charlcd. Its cloud kernel has no fbdev.
LIFE_OF_A_PACKAGE = r"""set -eux
mount -t tmpfs none "$WORK/layer"; cd "$WORK/layer"; mkdir upper work root
mount -t overlay none -o lowerdir=/,upperdir=upper,workdir=work root
for dir in /proc /dev "$WORK" "$TREE" "$SOURCE"; do mount --bind "$dir" "root$dir"; done
chroot root sh -eux <<'END'
export DEBIAN_FRONTEND=noninteractive
arch=$(dpkg --print-architecture)
apt-get update -qq
apt-get install -qqy --no-install-recommends dkms "linux-headers-$arch" \
    "linux-headers-cloud-$arch" </dev/null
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
    apt-get install -qqy --no-install-recommends "$WORK"/deb/gpiolcd*_"$1"_*.deb </dev/null
    built "$1" || dkms install -k "$RELEASE" "gpiolcd/$1" </dev/null
    built "$1" && test "$(ls /boot/firmware/overlays | wc -l)" = 5
}
install_version "$OLD"
dkms autoinstall -k "$(basename /lib/modules/*[0-9]-"$arch")" </dev/null
dkms build -k "$(basename /lib/modules/*-cloud-"$arch")" "gpiolcd/$OLD" </dev/null || excluded=$?
test "$excluded" = 77
test "$(ls /lib/modules/*[0-9]-"$arch"/updates/dkms | grep -c gpiolcd)" = 6
cp -r "/lib/modules/$RELEASE/updates/dkms" /boot/firmware/overlays "$WORK"
cp /usr/lib/udev/rules.d/60-gpiolcd.rules "$WORK"
gpiolcd wiring wg12864i | grep -q dtoverlay=wg12864i
install_version "$OLD.1"
if built "$OLD"; then exit 1; fi
apt-get purge -qqy gpiolcd gpiolcd-dkms </dev/null
test -z "$(ls /boot/firmware/overlays; find /lib/modules/ -name 'gpiolcd*')"
END
"""

USE_AS_A_MEMBER_OF_VIDEO = """set -e
cd /lib/modules/*/ && rm gpiolcd_*.ko && cp /work/dkms/* . && depmod && cd /work
echo video:x:44: >/etc/group; cp 60-gpiolcd.rules /lib/udev/rules.d
/lib/systemd/systemd-udevd --daemon; udevadm trigger --action=add; udevadm settle
test "$(stat -Lc %G:%a $NODE)" = video:660
cat $FILE >$NODE"""


def the_debian_packages():
    debian.install("git", "lintian")
    DEFAULT.build()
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

        run(*debian.as_root("env", f"WORK={work}", f"OLD={old}", f"TREE={DEFAULT.tree}",
                            f"RELEASE={DEFAULT.release}", f"SOURCE={kernels.source('6.12')}",
                            "unshare", "--mount", "sh", "-c", LIFE_OF_A_PACKAGE))
        # Only a Pi's firmware can apply the installed overlay as it is, so our stand-in for that
        # gets an identical copy.
        copies = build.programs(build.EMULATOR / "programs.mk", ["prepare"])
        for overlay in (work / "overlays").iterdir():
            assert overlay.read_bytes() == (copies / overlay.name).read_bytes()

        # Here udev loads the modules, from the device tree alone.
        for name, node, file, rows in (
                ("wg12864i", "gpiolcd/gpiolcd-wg12864i", "picture", picture),
                ("wp1602d", "lcd", "text", ["installed".ljust(16), " " * 16])):
            machine.prepare_overlay(name, "", work / "dtbo")
            outcome = boot(f"NODE=/dev/{node} FILE={file}; {USE_AS_A_MEMBER_OF_VIDEO}", name,
                           [work / "dkms", work / "60-gpiolcd.rules", work / file],
                           packages=["udev"], instead=[work / "dtbo"])
            assert glass_rows(outcome) == rows


def make_install():
    debian.install("libgpiod-dev", "libpng-dev", "pkgconf")
    DEFAULT.build()
    with scratch() as work:
        shutil.copytree(ROOT, work / "copy", ignore=shutil.ignore_patterns(".git", "build", "out"))
        make(work / "copy", "install", f"KDIR={DEFAULT.tree}", f"DESTDIR={work}/root",
             *DEFAULT.variables)
        installed = [path.suffix or path.name for path in (work / "root").rglob("*")]
    assert [installed.count(kind) for kind in (".ko", ".dtbo", ".rules", ".1")] == [8, 5, 1, 1]


def what_kbuild_says(tree, drivers, *arguments):
    try:
        return make(tree, *DEFAULT.variables, f"M={drivers}", *arguments, "modules")
    except Failure as failure:
        return f"stopped: {failure}"


def charlcd_that_is_absent_or_different():
    DEFAULT.build()
    with scratch() as work:
        drivers = work / "drivers"
        build.mirror(build.module_sources(ROOT / "drivers"), work)
        said = what_kbuild_says(DEFAULT.tree, drivers, "CONFIG_CHARLCD=")
        assert "lacks CONFIG_CHARLCD" in said and len(list(drivers.glob("*.ko"))) == 6, said

        # A Pi's kernel has symbol versions, and its headers package has no charlcd.h.
        run("cp", "-as", DEFAULT.tree, work / "versioned")
        symbols = work / "versioned/Module.symvers"
        for version, answer in (("0x6fd9cc4a", ""), ("0x12345678", "stopped.*charlcd differs.*")):
            text = re.sub(r"\w+(?=\tcharlcd_register\t)", version, symbols.read_text())
            symbols.unlink()
            symbols.write_text(text)
            said = what_kbuild_says(work / "versioned", drivers)
            assert re.fullmatch(answer, said, re.S), said

        header = drivers / "charlcd/charlcd.h"
        header.write_text(header.read_text().replace("int height;", "long height;"))
        said = what_kbuild_says(DEFAULT.tree, drivers)
        assert re.match("stopped.*charlcd differs", said, re.S), said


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
        for value, result in (("m", "gpiolcd_hd44780.o"), ("y", "built-in.a")):
            DEFAULT.configure(out, linux, "".join(
                f"CONFIG_GPIOLCD{name}={value}\n"
                for name in ("", "_SED1520", "_KS0108", "_LC7981", "_HD44780")))
            make(out, *DEFAULT.variables, "drivers/gpiolcd/")
            assert (out / "drivers/gpiolcd" / result).exists()
        assert "hd44780.o" in run("ar", "t", out / "drivers/gpiolcd/built-in.a")


def cases(everything):
    if everything:
        for test in (the_debian_packages, make_install, charlcd_that_is_absent_or_different,
                     inside_a_kernel_tree):
            yield test.__name__, test
