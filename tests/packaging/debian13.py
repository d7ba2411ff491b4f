# SPDX-License-Identifier: GPL-2.0-only
"""Debian 13: our packages as they are built there, and a disk with that system on it."""

import re
import shutil
import subprocess

from emulator.host import build, debian
from emulator.host.system import CACHE, ROOT, cached, digest, files_in, progress, run

SUITE = "trixie"
SOURCE = [ROOT / name for name in ("Makefile", "COPYING", "README.md", "CONTRIBUTING.md", "debian",
                                   "Documentation", "drivers", "dt-bindings", "packaging", "tools")]
SYSTEM = ["?essential", "apt", "debconf", "dkms", "make", "mawk", "passwd", "raspi-firmware",
          "systemd-sysv", "udev"]

# First as a user would, on a system that has only make; and then for the guest.
BUILD = """set -e; cd /source; make deb
[ "$(dpkg --print-architecture)" = arm64 ] && exit
packaging/patient-apt install -qy --no-install-recommends crossbuild-essential-arm64
packaging/patient-apt build-dep -qy --no-install-recommends -a arm64 ./
cd build/deb/source; dpkg-buildpackage --build=any --no-sign -a arm64"""


def pack_source(path):
    run("tar", "-cf", path, "--exclude=__pycache__", "-C", ROOT, *(part.name for part in SOURCE))
    return path


def packages():
    """Builds them in a new Debian 13 that is then thrown away. Returns the two for arm64."""
    def build_in(folder):
        debian.install("mmdebstrap")
        for old in folder.glob("*.deb"):
            old.unlink()
        (folder / "build").write_text(BUILD)
        native = run("dpkg", "--print-architecture").strip()
        hooks = ('mkdir "$1/source"', f"tar-in {pack_source(folder / 'source.tar')} /source",
                 f"upload {folder}/build /build", 'chroot "$1" sh /build',
                 f'cp "$1"/source/build/deb/*.deb {folder}')
        with progress("building the packages on Debian 13"):
            run(*debian.as_root(
                "mmdebstrap", "--variant=apt", "--include=make",
                f"--architectures={','.join(dict.fromkeys((native, 'arm64')))}",
                *(f"--customize-hook={hook}" for hook in hooks), SUITE, "/dev/null",
                debian.mirrors()[""]))

    folder = cached(build.WORKSPACE / "debian-13", digest(files_in(*SOURCE)), build_in)
    return [*folder.glob("gpiolcd_*_arm64.deb"), *folder.glob("gpiolcd-dkms_*.deb")]


def register(deb, root):
    """Unpacks a package, and tells dpkg that it is installed. Its scripts would take too long."""
    control = run("dpkg-deb", "-f", deb)
    name = re.match(r"Package: (\S+)", control)[1] + ":arm64" * ("Multi-Arch: same" in control)
    with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", deb], stdout=subprocess.PIPE) as unpacker:
        listing = subprocess.check_output(
            ["tar", "-xv", "--keep-directory-symlink", "--quoting-style=literal", "-C", root],
            stdin=unpacker.stdout, text=True)

    info = root / "var/lib/dpkg/info"
    (info / f"{name}.list").write_text("".join(
        (line[1:].rstrip("/") or "/.") + "\n" for line in listing.splitlines()))
    if name == "raspi-firmware":
        run("dpkg-deb", "-e", deb, root / "tmp/control")
        shutil.move(root / "tmp/control/postinst", info / f"{name}.postinst")
    return control + "Status: install ok installed\n\n"


def configure(root):
    """The little that the packages' scripts would have done and that the tests need."""
    for name in ("passwd", "group"):
        shutil.copy(root / f"usr/share/base-passwd/{name}.master", root / "etc" / name)
    (root / "usr/bin/awk").symlink_to("mawk")
    for name, text in (("etc/machine-id", ""), ("etc/hostname", "lantern\n"),
                       ("var/lib/dpkg/info/format", "1\n")):
        (root / name).write_text(text)


def disk(ours):
    """An image that has all that our packages depend on, but not those. Boot a copy of it."""
    def make_image(folder):
        debian.install("e2fsprogs", "fakeroot")
        root = folder / "root"
        shutil.rmtree(root, ignore_errors=True)
        for name in ("var/lib/dpkg/info", "var/lib/dpkg/updates", "tmp"):
            (root / name).mkdir(parents=True)
        with progress("making a disk with Debian 13"):
            debs = debian.archive(SUITE, "arm64").download([*SYSTEM, *ours], folder / "debs", True)
            (root / "var/lib/dpkg/status").write_text("".join(register(deb, root) for deb in debs))
            configure(root)
            run("fakeroot", "mkfs.ext4", "-qF", "-d", root, folder / "disk", "2G")
        shutil.rmtree(root)
        shutil.rmtree(folder / "debs")

    needs = run("dpkg-deb", "-f", ours[0], "Depends")
    return cached(CACHE / "disk", digest([*SYSTEM, needs]), make_image) / "disk"
