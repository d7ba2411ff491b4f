# SPDX-License-Identifier: GPL-2.0-only
"""The first step of "make setup", which gets the kernel's headers. stock.py has the rest."""

import re
from functools import partial

from emulator.host.system import ROOT

from ..support import Batch

# After an update, apt-get has one PACKAGE, with the headers of OFFERED. Nothing is really built.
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
    echo status $?
}"""

INSTALLS = "installs .*builds\nstatus 9"
# The arguments of try(), and what must be said
CASES = {
    "Raspberry Pi OS": ("6.12.47+rpt-rpi-v8 linux-headers-rpi-v8", INSTALLS),
    "a second run": ("6.12.47+rpt-rpi-v8 linux-headers-rpi-v8",
                     "^Step 1 of 3[^\n]*\nbuilds\nstatus 9"),
    "a Pi Zero": ("6.6.1+rpt-rpi-v6 linux-headers-rpi-v6 '' armhf armv6l", INSTALLS),
    "an older Raspberry Pi OS": ("6.1.21-v8+ raspberrypi-kernel-headers", INSTALLS),
    "Ubuntu": ("6.8.0-1-raspi linux-headers-raspi", INSTALLS),
    "Debian": ("6.1.0-9-arm64 linux-headers-arm64", INSTALLS),
    "Debian's real-time kernel": ("6.1.0-9-rt-arm64 linux-headers-rt-arm64", INSTALLS),
    "Debian's 16K pages": ("6.12.48+deb13-arm64-16k linux-headers-arm64-16k", INSTALLS),
    "a backport": ("6.12.9+bpo-arm64 linux-headers-6.12.9+bpo-arm64", INSTALLS),
    "a kernel that is out of date": ("6.6.1+rpt-rpi-2712 linux-headers-rpi-2712 6.6.2+rpt-rpi-2712",
                                     "no headers.*full-upgrade.*status 1"),
    "a kernel of one's own": ("6.9.0-mine", "no headers.*network.*came from.*status 1"),
    "a 32-bit system": ("6.6.1+rpt-rpi-v8 '' '' armhf", "^There are no.*64-bit system.\nstatus 1"),
}
BATCH = Batch("", {"": STAND_INS, **{name: f"try {words}" for name, (words, _) in CASES.items()}},
              lambda: {name: (ROOT / "packaging" / name).read_bytes()
                       for name in ("setup", "patient-apt", "headers-packages")})


def check(name):
    text = BATCH.output(name)
    assert re.search(CASES[name][1], text, re.S), text
    assert ("builds" in text) == ("status 9" in text), text


def cases(everything):
    for name in CASES:
        yield name, partial(check, name)
