# SPDX-License-Identifier: GPL-2.0-only
"""Runs our drivers and the in-tree ones on the same emulated hardware; prints Markdown.

python3 -m tests.bench [WORD]... runs the set-ups whose title has one of the words.
"""

import sys
import tempfile
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from emulator.host.kernels import BUILT, KERNELS
from emulator.host.system import JOBS

from ..controllers import peers as peer_drivers
from ..controllers.peers import lcdd
from ..harness.builds import guest_program
from ..harness.guest import ANY_VIOLATIONS, boot, by_name

Figures = namedtuple("Figures", "cycles calls violations bus cpu delay span")
# The limit is the time for a full frame that the controller or the wire allows, in microseconds.
Setup = namedtuple("Setup", "title overlay osc_khz limit peers clock_hz kernel i2c_khz",
                   defaults=(0, 0, (), 1_000_000_000, "6.12", 100))
# Another driver, the overlay of ours that has the same wiring, and its own overlay if it needs one
Peer = namedtuple("Peer", "name wiring overlay")

AGM1264K = Peer("fb_agm1264k-fl", "wg12864i,pin_rw=5", "agm1264k")
STOCK = Peer("hd44780", "wp1602d,bus8", "hd44780")
STOCK_ON_I2C = Peer("hd44780", "gpiolcd-backpack", "backpack")
LCDD = Peer("LCDd", "gpiolcd-backpack", None)

# Between a 16x2 screen's first strobe and its last: 34 bytes of 4 writes, and 3 changes of RS
BACKPACK_CLOCKS = 9 * (34 * 4 + 3)
ST7920_US = 1088 * 39000 / 470
SETUPS = (
    Setup("SED1520 122x32", "wg12232a"),
    *(Setup(f"KS0108, {khz} kHz", f"wg12864i,osc_khz={khz}", khz, 521 * 3000 / khz, [AGM1264K])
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
    Setup("ST7920 128x64", "gpiolcd-st7920", 0, ST7920_US),
    Setup("ST7920, 4 lines", "gpiolcd-st7920,bus4", 0, ST7920_US),
    Setup("ST7920, level_shifted", "gpiolcd-st7920,pin_rw=5,level_shifted", 0, ST7920_US),
    Setup("ST7920, serial", "gpiolcd-st7920-spi", 0, ST7920_US),
    Setup("ST7920, serial and fast", "gpiolcd-st7920-spi,fast"),
    Setup("T6963C 240x64", "gpiolcd-t6963c,ram_bytes=8192", 0, 1920 * 16000 / 1966),
    Setup("T6963C, level_shifted", "gpiolcd-t6963c,level_shifted", 0, 1920 * 16000 / 1966),
    Setup("T6963C 240x128", "gpiolcd-t6963c,height=128,ram_bytes=8192", 0, 3840 * 16000 / 1966),
    Setup("HD44780, 8 lines", "wp1602d,bus8", 0, 32 * 60.5 + 52.6, [STOCK]),
    Setup("HD44780, 350 kHz, level_shifted", "wp1602d,bus8,pin_rw=5,level_shifted", 350,
          32 * 32.9),
    *(Setup(f"HD44780, backpack at {khz} kHz", "gpiolcd-backpack", 0, BACKPACK_CLOCKS * 1000 / khz,
            [STOCK_ON_I2C, LCDD], i2c_khz=khz) for khz in (100, 400)),
    *(Setup(f"HD44780, backpack, kernel {name}", "gpiolcd-backpack", 0, BACKPACK_CLOCKS * 10,
            kernel=name) for name in ("6.1", "newest", "arm32", "16k")),
    Setup("HD44780, backpack, single_writes", "gpiolcd-backpack,single_writes"),
)


# Binds the display again, and adds up the slab objects that this leaves allocated.
# Hashed addresses would all look alike in a kernel that has no random numbers yet.
MEMORY = """; cd /sys/bus/platform/drivers/gpiolcd-*; node=$(echo gpiolcd-*); echo $node >unbind
trace=/sys/kernel/tracing; echo 0 >$trace/options/hash-ptr
for event in kmalloc kfree kmem_cache_alloc kmem_cache_free; do echo $event >>$trace/set_event; done
echo $node >bind; echo 0 >$trace/tracing_on
awk -F 'ptr=' '{ split($2, f, "[ =]") } /bytes_alloc/ { live[f[1]] = f[5] }
    /free:/ { live[f[1]] = 0 }
    END { for (p in live) sum += live[p]; print "memory\t" sum "\t0\t0\t0\t0\t0\t0" }
    ' $trace/trace"""


def run_workloads(setup, peer, work):
    command = f"./workloads /dev/{'lcd' if 'HD44780' in setup.title else 'fb0'}"
    kernel = KERNELS[setup.kernel]
    options = {"files": by_name(guest_program("workloads", kernel.arch)),
               "osc_khz": setup.osc_khz, "clock_hz": setup.clock_hz, "kernel": kernel,
               "i2c_khz": setup.i2c_khz}
    if not peer:
        return boot(command + MEMORY, f"{setup.overlay},heal_s=0", **options)

    options["violations"] = ANY_VIOLATIONS
    if peer is LCDD:
        options["files"] |= by_name(lcdd.BACKPACK_CONFIG)
        return boot("ip link set lo up; LCDd -c LCDd.conf 2>/dev/null; sleep 5; ./workloads LCDd",
                    peer.wiring, instead=[], packages=lcdd.PACKAGES, **options)
    return boot(f"modprobe -a gpio-pcf857x {peer.name} && {command}", peer.wiring,
                instead=[peer_drivers.overlay(peer.overlay, work)], **options)


def measure(setup, peer=None):
    with tempfile.TemporaryDirectory() as work:
        run = run_workloads(setup, peer, Path(work))
    lines = (line.split("\t") for line in run.output.splitlines())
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


def report(setup, ours, peers):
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
        if name == "10 s idle":
            notes.append(f"{job.cpu / 10.5e9:.3%} of a core")
        if name == "video":
            notes.append(f"{job.cpu / job.span:.0%} of a core")
            notes.append(per_frame(ours))
        if name == "quarters" and setup.title.startswith("KS0108") and setup.limit:
            notes.append(f"{job.bus / 1000 / (setup.limit * 261 / 521):.3f} of limit")
        row(name, "ours", job, notes)
        for peer, jobs in peers.items():
            if name in jobs and jobs[name].cycles:
                other = jobs[name]
                ratios = (f"ours is: cycles {job.cycles / other.cycles:.2f}, "
                          f"bus {job.bus / other.bus:.2f}, CPU {job.cpu / other.cpu:.2f}")
                row("", peer.name, other, [ratios, *([per_frame(jobs)] if name == "video" else [])])


# The CPU time of watch itself, in a hundred rounds, and then the memory of watch and of --follow
ENDURANCE = r"""
set -e
cpu() { ./cpu_time $1; }
sent() { cat /sys/kernel/debug/gpiolcd/*/cycles; }
memory() { awk '/^RssAnon/ { print $2 }' /proc/$1/status; }
rounds() { until [ $(stat -c %s count) -ge $1 ]; do sleep $2; done; }

: >count; gpiolcd watch --bars 'echo >>count; echo CPU 42%; echo Memory 7%' & pid=$!
rounds 5 1; time=$(cpu $pid) cycles=$(sent); rounds 105 1
echo $((($(cpu $pid) - time) / 100)) $(($(sent) - cycles)); kill $pid

: >count; gpiolcd watch --every 0.001 --bars ./counter run & pid=$!
rounds 100 0.01; memory $pid; rounds 100000 1; memory $pid; kill $pid

mkfifo lines; gpiolcd text --follow --scroll <lines & pid=$!; exec 3>lines
for count in 100 100000; do ./counter $count >&3; sleep 1; memory $pid; done
"""


def endurance(overlay):
    programs = (guest_program(name, BUILT.arch) for name in ("counter", "cpu_time"))
    run = boot(ENDURANCE, f"{overlay},heal_s=0", by_name(*programs), kernel=BUILT)
    cpu, cycles, *memory = map(int, run.output.replace("Terminated", "").split())
    return f"| {overlay} | {cpu / 1e6:.2f} | {cycles} | {' | '.join(map(str, memory))} |"


def wanted(title):
    return any(word in title for word in sys.argv[1:] or [""])


print("### Conversion\n")
print(boot("./conversion", files=by_name(guest_program("conversion", BUILT.arch)),
           kernel=BUILT).output, end="")
with ThreadPoolExecutor(JOBS) as pool:
    runs = [(setup, pool.submit(measure, setup),
             {peer: pool.submit(measure, setup, peer) for peer in setup.peers})
            for setup in SETUPS if wanted(setup.title)]
    long_runs = [pool.submit(endurance, overlay) for overlay in ("2004", "wg12864i")
                 if wanted("watch")]
    for setup, ours, peers in runs:
        report(setup, ours.result(), {peer: run.result() for peer, run in peers.items()})
    if long_runs:
        print("\n### watch\n\n| Display | CPU ms for an idle round | Cycles | "
              "KiB after 100 rounds | After 100,000 | --follow, after 100 lines | After 100,000 |\n"
              f"|---{'|--:' * 6}|")
        print("\n".join(run.result() for run in long_runs))
