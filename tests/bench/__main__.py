# SPDX-License-Identifier: GPL-2.0-only
"""Runs our drivers and the in-tree ones on the same emulated hardware; prints Markdown."""

from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor

from emulator.host import JOBS
from emulator.kernels import DEFAULT

from ..support import boot, peer_overlay, program, scratch

Figures = namedtuple("Figures", "cycles calls violations bus cpu delay span")
# The limit is the controller's own time for a full frame, in microseconds.
Setup = namedtuple("Setup", "title overlay osc_khz limit peer module", defaults=(0, 0, "", ""))

PEERS = {"agm1264k": ("fb_agm1264k-fl", "wg12864i,pin_rw=5"),
         "hd44780": ("hd44780", "wp1602d,bus8")}
SETUPS = (
    Setup("SED1520", "wg12232a"),
    *(Setup(f"KS0108, {khz} kHz", f"wg12864i,osc_khz={khz}", khz, 521 * 3000 / khz, "agm1264k")
      for khz in (200, 250, 400)),
    Setup("KS0108, 400 kHz, polled", "wg12864i,pin_rw=5,level_shifted", 400, 521 * 7.5),
    Setup("LC7981, 8 KiB", "wg24064b,ram_bytes=8192", 0, 1920 * 20.2),
    Setup("LC7981 240x128", "wg24064b,height=128,ram_bytes=8192", 0, 3840 * 20.2,
          module="lc7981-240x128"),
    Setup("LC7981, 1075 kHz, polled", "wg24064b,pin_rw=5,level_shifted", 1075, 1920 * 9.5),
    Setup("HD44780, 8 lines", "wp1602d,bus8", 0, 32 * 60.5 + 52.6, "hd44780"),
    Setup("HD44780, 350 kHz, polled", "wp1602d,bus8,pin_rw=5,level_shifted", 350, 32 * 32.9),
)


# Binds the display again, and adds up the slab objects that this leaves allocated.
MEMORY = """; cd /sys/bus/platform/drivers/gpiolcd-*; node=$(echo gpiolcd-*); echo $node >unbind
trace=/sys/kernel/tracing
for event in kmalloc kfree kmem_cache_alloc kmem_cache_free; do echo $event >>$trace/set_event; done
echo $node >bind; echo 0 >$trace/tracing_on
awk -F 'ptr=' '{ split($2, f, "[ =]") } /bytes_alloc/ { live[f[1]] = f[5] }
    /free:/ { live[f[1]] = 0 }
    END { for (p in live) sum += live[p]; print "memory\t" sum "\t0\t0\t0\t0\t0\t0" }
    ' $trace/trace"""


def measure(setup, peer=""):
    command = f"./workloads /dev/{'lcd' if 'wp1602d' in setup.overlay else 'fb0'}"
    options = {"files": [program("workloads", DEFAULT.arch)], "osc_khz": setup.osc_khz,
               "module": setup.module}
    with scratch() as work:
        if peer:
            outcome = boot(f"modprobe {PEERS[peer][0]} && {command}", PEERS[peer][1],
                           instead=[peer_overlay(peer, work)], **options)
        else:
            outcome = boot(command + MEMORY, f"{setup.overlay},heal_s=0", **options)
    lines = (line.split("\t") for line in outcome.output.decode().splitlines())
    jobs = {name: Figures(*map(int, figures)) for name, *figures in lines}
    idle = jobs.pop("nothing").cpu
    del jobs["first frame"]
    return {name: job._replace(cpu=max(job.cpu - idle, 0)) for name, job in jobs.items()}


def row(name, driver, job, notes=()):
    print(f"| {name} | {driver} | {job.cycles} | {job.calls} | {job.bus / 1e6:.2f} | "
          f"{job.cpu / 1e6:.2f} | {job.violations} | {'; '.join(notes)} |")


def report(setup, ours, theirs):
    print(f"\n### {setup.title}\n\nSlab memory: {ours.pop('memory').cycles / 1024:.1f} KiB.")
    if "store" in ours:
        print(f"Longest store to a mapping: {ours.pop('store').delay / 1000:.0f} us.")
    print("\n| Work | Driver | Cycles | GPIO calls | Bus ms | CPU ms | "
          "Violations | Ratios |\n|---|---|--:|--:|--:|--:|--:|---|")
    for name, job in ours.items():
        notes = []
        if name == "full frame":
            notes.append(f"{job.bus / 1000 / setup.limit:.3f} of limit" if setup.limit else
                         f"{job.calls / job.cycles:.1f} calls a byte")
        if name in ("one dot", "clock tick"):
            notes.append(f"starts after {job.delay / 1e6:.1f} ms")
        if name == "video":
            notes.append(f"{job.cpu / job.span:.0%} of a core")
        if theirs:
            peer = theirs[name]
            notes.append(f"of peer: cycles {job.cycles / peer.cycles:.2f}, "
                         f"bus {job.bus / peer.bus:.2f}, CPU {job.cpu / peer.cpu:.2f}")
        row(name, "ours", job, notes)
        if theirs:
            row("", PEERS[setup.peer][0], theirs[name])


with ThreadPoolExecutor(JOBS) as pool:
    runs = [(setup, pool.submit(measure, setup),
             pool.submit(measure, setup, setup.peer) if setup.peer else None) for setup in SETUPS]
    for setup, ours, theirs in runs:
        report(setup, ours.result(), theirs and theirs.result())
