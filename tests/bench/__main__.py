# SPDX-License-Identifier: GPL-2.0-only
"""Runs our drivers and the in-tree ones on the same emulated hardware; prints Markdown.

python3 -m tests.bench [WORD]... runs the set-ups whose title has one of the words.
"""

import sys
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor

from emulator.host.kernels import KERNELS
from emulator.host.system import JOBS

from ..support import ANY_VIOLATIONS, boot, peer_overlay, program, scratch

Figures = namedtuple("Figures", "cycles calls violations bus cpu delay span")
# The limit is the controller's own time for a full frame, in microseconds.
Setup = namedtuple("Setup", "title overlay osc_khz limit peer clock_hz kernel",
                   defaults=(0, 0, "", 1_000_000_000, "6.12"))

PEERS = {"agm1264k": ("fb_agm1264k-fl", "wg12864i,pin_rw=5"),
         "hd44780": ("hd44780", "wp1602d,bus8"),
         "backpack": ("hd44780", "gpiolcd-backpack")}
SETUPS = (
    Setup("SED1520 122x32", "wg12232a"),
    *(Setup(f"KS0108, {khz} kHz", f"wg12864i,osc_khz={khz}", khz, 521 * 3000 / khz, "agm1264k")
      for khz in (200, 250, 400)),
    Setup("KS0108, turned and dithered", "wg12864i,rotate=90,dither"),
    Setup("KS0108, dithered", "wg12864i,dither"),
    Setup("KS0108, 400 kHz, level_shifted", "wg12864i,pin_rw=5,level_shifted,osc_khz=400", 400,
          521 * 7.5),
    Setup("LC7981 240x64", "wg24064b,ram_bytes=8192", 0, 1920 * 20.2),
    Setup("LC7981 240x64, 1 MHz clock", "wg24064b,ram_bytes=8192", 0, 1920 * 20.2,
          clock_hz=1_000_000),
    Setup("LC7981 240x64, 32 bits, HZ=100", "wg24064b,ram_bytes=8192", 0, 1920 * 20.2,
          kernel="arm32"),
    Setup("LC7981 240x128", "wg24064b,height=128,ram_bytes=8192", 0, 3840 * 20.2),
    Setup("LC7981, level_shifted", "wg24064b,pin_rw=5,level_shifted", 0, 1920 * 20.2),
    Setup("ST7920 128x64", "gpiolcd-st7920", 0, 1088 * 39000 / 470),
    Setup("ST7920, 4 lines", "gpiolcd-st7920,bus4", 0, 1088 * 39000 / 470),
    Setup("T6963C 240x64", "gpiolcd-t6963c,ram_bytes=8192", 0, 1920 * 16000 / 1966),
    Setup("T6963C 240x128", "gpiolcd-t6963c,height=128,ram_bytes=8192", 0, 3840 * 16000 / 1966),
    Setup("HD44780, 8 lines", "wp1602d,bus8", 0, 32 * 60.5 + 52.6, "hd44780"),
    Setup("HD44780, 350 kHz, level_shifted", "wp1602d,bus8,pin_rw=5,level_shifted", 350,
          32 * 32.9),
    Setup("HD44780, backpack", "gpiolcd-backpack", 0, 0, "backpack"),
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
    command = f"./workloads /dev/{'lcd' if 'HD44780' in setup.title else 'fb0'}"
    kernel = KERNELS[setup.kernel]
    options = {"files": [program("workloads", kernel.arch)], "osc_khz": setup.osc_khz,
               "clock_hz": setup.clock_hz, "kernel": kernel}
    with scratch() as work:
        if peer:
            outcome = boot(f"modprobe -a gpio-pcf857x {PEERS[peer][0]} && {command}",
                           PEERS[peer][1], instead=[peer_overlay(peer, work)], violations=ANY_VIOLATIONS,
                           **options)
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


def per_frame(jobs):
    """Each frame of the video is noise, and so costs what a full frame does."""
    video = jobs["video"]
    frames = video.cycles / jobs["full frame"].cycles
    return (f"{frames / video.span * 1e9:.1f} frames a second, "
            f"{video.cpu / frames / 1e6:.2f} CPU ms each")


def report(setup, ours, theirs):
    print(f"\n### {setup.title}\n\nSlab memory: {ours.pop('memory').cycles / 1024:.1f} KiB.")
    if "store" in ours:
        print(f"Longest store to a mapping: {ours.pop('store').delay / 1000:.0f} us.")
        print(f"Open, write a pixel, close: {ours.pop('open').delay / 1000:.0f} us.")
    print("\n| Work | Driver | Cycles | GPIO calls or I2C writes | Bus ms | CPU ms | "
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
            notes.append(per_frame(ours))
        if name == "quarters" and setup.title.startswith("KS0108") and setup.limit:
            notes.append(f"{job.bus / 1000 / (setup.limit * 261 / 521):.3f} of limit")
        if theirs and name in theirs:
            peer = theirs[name]
            notes.append(f"of peer: cycles {job.cycles / peer.cycles:.2f}, "
                         f"bus {job.bus / peer.bus:.2f}, CPU {job.cpu / peer.cpu:.2f}")
        row(name, "ours", job, notes)
        if theirs and name in theirs:
            row("", PEERS[setup.peer][0], theirs[name],
                [per_frame(theirs)] if name == "video" else [])


print("### Conversion\n")
print(boot("./conversion", files=[program("conversion", KERNELS["6.12"].arch)]).output.decode(),
      end="")
with ThreadPoolExecutor(JOBS) as pool:
    runs = [(setup, pool.submit(measure, setup),
             pool.submit(measure, setup, setup.peer) if setup.peer else None) for setup in SETUPS
            if any(word in setup.title for word in sys.argv[1:] or [""])]
    for setup, ours, theirs in runs:
        report(setup, ours.result(), theirs and theirs.result())
