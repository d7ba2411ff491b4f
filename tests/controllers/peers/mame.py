# SPDX-License-Identifier: GPL-2.0-only
"""Debian's MAME, whose Atari Portfolio has a 240x64 HD61830, the LC7981's equivalent."""

import itertools

from emulator.host import debian
from emulator.host.system import run
from emulator.host.vcd import PINS

from . import HERE

MACHINE = "pofo"
# MAME needs files of these names and sizes. Full of HLT, they keep the CPU away from the HD61830.
ROMS = {"c101782-007.u4": 128 * 1024, "c101781-007.u3": 128 * 1024,
        "c101783-001a-01.u3": 32 * 1024, "hd61830.bin": 1472}
HLT = b"\xf4"
# The RGB values of a dot that is off and of one that is on
PALETTE = {"8ec1ac": "0", "434797": "1"}
# In emulated time. This only ends a hang.
MOST_SECONDS = 5


def bus_writes(record):
    """RS and the byte of each write in a rig's record, which a falling E latches."""
    def level(levels, pin):
        return levels >> PINS.index(pin) & 1

    return [(level(before, "RS"), before & 0xff) for before, after in itertools.pairwise(record)
            if level(before, "E") and not level(after, "E")
            and not level(before, "RW") and not level(before, "CS1")]


def last_value(writes, register):
    """A write with RS high selects a register, and the next write sets it."""
    return [byte for before, (_, byte) in itertools.pairwise(writes) if before == (1, register)][-1]


def hd61830_rows(work, writes):
    """What MAME shows after the writes: rows of "1" for a dot that is on, and "0" for one off."""
    debian.install("mame")
    roms = work / "roms" / MACHINE
    roms.mkdir(parents=True)
    for name, size in ROMS.items():
        (roms / name).write_bytes(HLT * size)
    (work / "writes").write_text("".join(f"{rs} {byte}\n" for rs, byte in writes))

    output = run("/usr/games/mame", MACHINE, "-noreadconfig", "-noplugins",
                 "-comm_localhost", "127.0.0.1", "-video", "none", "-sound", "none", "-nothrottle",
                 "-seconds_to_run", str(MOST_SECONDS), "-rompath", roms.parent,
                 "-autoboot_script", HERE / "hd61830.lua", cwd=work,
                 env={"HOME": str(work), "XDG_RUNTIME_DIR": str(work), "SDL_VIDEODRIVER": "dummy"})
    assert (work / "pixels").exists(), output
    return ["".join(PALETTE[colour] for colour in line.split())
            for line in (work / "pixels").read_text().splitlines()]
