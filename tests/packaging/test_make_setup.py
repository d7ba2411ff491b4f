# SPDX-License-Identifier: GPL-2.0-only
"""The first step of "make setup", which gets the kernel's headers."""

import pytest

from emulator.host.system import ROOT

from ..harness.batch import Batch, runs
from ..harness.guest import by_name

# After an update, apt-get has one PACKAGE, with the headers of OFFERED. Nothing is really built.
# try RELEASE PACKAGE [OFFERED [SYSTEM [MACHINE]]] runs the script on a kernel of that release.
STAND_INS = r"""mkdir -p /usr/local/bin; cd /work
printf '#!/bin/sh\necho builds; exit 9\n' >build-deb
cat >/usr/local/bin/apt-get <<'END'
#!/bin/sh
[ "$1" = install ] || exec touch "/tmp/lists-$RELEASE"
[ -e "/tmp/lists-$RELEASE" ] && [ "$4" = "$PACKAGE" ] || exit 100
echo "installs $4"
mkdir -p "/lib/modules/$OFFERED/build"; : >"/lib/modules/$OFFERED/build/Makefile"
END
chmod +x build-deb patient-apt headers-packages /usr/local/bin/apt-get
try() {
    RELEASE=$1 PACKAGE=$2 OFFERED=${3:-$1} SYSTEM=${4:-arm64} MACHINE=${5:-aarch64} sh -c '
        uname() { if [ $1 = -r ]; then echo $RELEASE; else echo $MACHINE; fi; }
        dpkg() { echo $SYSTEM; }
        . $0' ./setup
}"""

# The exit status of the stand-in for the build
BUILT = 9


def scripts():
    return by_name(*(ROOT / "packaging" / name
                     for name in ("setup", "patient-apt", "headers-packages")))


class TestHeaders:
    batch = Batch("", STAND_INS, files=scripts)

    @pytest.mark.parametrize("package", [
        pytest.param(package, id=name, marks=runs(f"try {release} {package} {more}"))
        for name, release, package, more in (
            ("Raspberry Pi OS", "6.12.47+rpt-rpi-v8", "linux-headers-rpi-v8", ""),
            ("a Pi Zero", "6.6.1+rpt-rpi-v6", "linux-headers-rpi-v6", "'' armhf armv6l"),
            ("an older Raspberry Pi OS", "6.1.21-v8+", "raspberrypi-kernel-headers", ""),
            ("Ubuntu", "6.8.0-1-raspi", "linux-headers-raspi", ""),
            ("Debian", "6.1.0-9-arm64", "linux-headers-arm64", ""),
            ("Debian's real-time kernel", "6.1.0-9-rt-arm64", "linux-headers-rt-arm64", ""),
            ("Debian's 16K pages", "6.12.48+deb13-arm64-16k", "linux-headers-arm64-16k", ""),
            ("a backport", "6.12.9+bpo-arm64", "linux-headers-6.12.9+bpo-arm64", ""))])
    def test_they_are_installed_before_the_build(self, step, package):
        assert step.status == BUILT
        assert f"installs {package}\n" in step.output
        assert step.output.endswith("builds\n")

    @runs("try 6.12.50+rpt-rpi-v8 linux-headers-rpi-v8 >/dev/null 2>&1\n"
          "try 6.12.50+rpt-rpi-v8 linux-headers-rpi-v8")
    def test_a_second_run_installs_nothing(self, step):
        first, *others = step.output.splitlines()
        assert first.startswith("Step 1 of 3")
        assert (others, step.status) == (["builds"], BUILT)

    @pytest.mark.parametrize("phrases", [
        pytest.param(phrases, id=name, marks=runs(f"try {words}")) for name, words, phrases in (
            ("a kernel that is out of date",
             "6.6.1+rpt-rpi-2712 linux-headers-rpi-2712 6.6.2+rpt-rpi-2712",
             ["no headers", "full-upgrade"]),
            ("a kernel of one's own", "6.9.0-mine", ["no headers", "network", "came from"]),
            ("a 32-bit system", "6.6.1+rpt-rpi-v8 '' '' armhf",
             ["There are no", "64-bit system.\n"]))])
    def test_without_them_it_says_why_and_builds_nothing(self, step, phrases):
        assert step.status == 1
        assert "builds" not in step.output
        assert [phrase for phrase in phrases if phrase not in step.output] == []
