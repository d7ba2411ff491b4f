# SPDX-License-Identifier: GPL-2.0-only
"""The status screen, run as its service runs it. packaging/ has it under systemd."""

import re

import pytest

from emulator.host.system import ROOT

from ..harness.batch import PRINT_ROWS
from ..harness.guest import by_name
from ..harness.tables import named_cases

SCRIPT = ROOT / "packaging/status"
SERVICE = re.search("ExecStart=(.*)", (ROOT / "packaging/gpiolcd-status.service").read_text())[1]
INSTALL = "hostname lantern; mkdir /etc/gpiolcd; chmod +x status; cp status /etc/gpiolcd"

# As in releases 1.2 and 1.3, it draws by itself and never ends. It does not say how.
DRAWS_BY_ITSELF = b"""#!/bin/sh
echo starting; trap '$tool text Bye; exit 0' TERM; tool=gpio''lcd
while :; do n=$((n + 1)); $tool text "Round $n"; sleep 5 & wait $!; done
"""


def test_it_waits_for_a_display_and_turns_its_pages(boot):
    run = boot(f"""{INSTALL}; rmmod gpiolcd_hd44780
        mkdir -p /tmp/class/thermal/thermal_zone0; echo 47600 >/tmp/class/thermal/thermal_zone0/temp
        sed -i s,/sys/class,/tmp/class, /etc/gpiolcd/status; {SERVICE} & sleep 7
        modprobe gpiolcd_hd44780; sleep 3; {PRINT_ROWS}; sleep 5; {PRINT_ROWS}
        gpiolcd text Hello; sleep 20; {PRINT_ROWS}; gpiolcd clear; sleep 2
        kill $!; wait $!""", "1602", by_name(SCRIPT))
    first, second, covered = run.output.splitlines()
    assert re.fullmatch(r" *lantern\| *no network\|", first)
    assert re.fullmatch(r" +48°C \d\d:\d\d\|\|", second)
    assert covered == "Hello||"
    assert re.fullmatch(r" Stopped \d\d:\d\d +", run.rows[0])


@pytest.mark.parametrize("packages", ([], pytest.param(["iproute2"], marks=pytest.mark.slow)),
                         ids=("BusyBox", "iproute2"))
def test_the_address_is_that_of_the_default_route(boot, packages):
    run = boot("""modprobe -q dummy numdummies=0
        add() { ip link add $1 type dummy; ip address add $2 dev $1; ip link set $1 up; }
        address() { sh status | sed -n 2p; }
        ip link set lo up; add docker0 172.17.0.1/16; address
        add eth0 10.0.0.2/24; add wlan0 192.168.1.7/24; address
        ip route add default via 192.168.1.1; address
        add br-lan 10.1.0.2/24; ip route replace default via 10.1.0.1; address""",
               "1602", by_name(SCRIPT), packages=packages)
    assert run.output.splitlines() == ["no network", "10.0.0.2", "192.168.1.7", "10.1.0.2"]


# The pattern is for the output: the rows after 22 s, the service's status when it has been stopped,
# and the rows after that. In it, "/" ends a row.
@named_cases("script, expected", {
    "draws by itself": (DRAWS_BY_ITSELF, "starting\nRound 5//\nstatus 0\nBye//\n"),
    "draws once": ("#!/bin/sh\ngpiolcd text Once\n", "Once//\nstatus 0\nOnce//\n"),
    "only prints": ("#!/bin/sh\necho $(cut -d . -f 1 /proc/uptime) s\n",
                    r"\d+ s\n2\d s//\nstatus 0\nStopped .*"),
    "has quotes and a remark": ("#!/bin/sh\n# watch: --align 'right' # why not\necho x\n",
                                " {15}x//.*"),
    "lacks a quote": ("#!/bin/sh\n# watch: --align 'right\n", ".*the quotes.*status 2.*"),
    "is covered": ("#!/bin/sh\n# watch: --every 99\necho x; setsid sh -c "
                   "'sleep 1; gpiolcd text Mine' & sleep 0.5\n", "Mine//\nstatus 0\nMine//\n"),
    "has a wrong option": ("#!/bin/sh\n# watch: bars\n", ".*'bars' is not an.*status 2.*"),
})
def test_an_owner_may_have_a_script_that(boot, script, expected):
    run = boot(f"""{INSTALL}; {SERVICE} & sleep 22; {PRINT_ROWS}
        kill $! 2>/dev/null; wait $!; echo status $?; {PRINT_ROWS}""", "1602", {"status": script})
    assert re.fullmatch(expected, run.output.replace("|", "/"), re.S)
