# SPDX-License-Identifier: GPL-2.0-only
"""The kselftests, each in a guest of its own, on each kernel."""

import re
from functools import partial

from emulator.host.kernels import BUILT, KERNELS

from ..kselftest import passed_in, tests_in
from ..support import TESTS, boot, program, virtual_clock_bus

SUITES = ("wirings", "graphics", "text", "node", "backpack", "backlight", "frames", "economy",
          "timing", "faults", "lifetime")

# A task that asks for it gets no memory, and the kernel does not print a trace each time.
FAULT_INJECTION = """
for kind in failslab fail_page_alloc; do echo 0 >/sys/kernel/debug/$kind/verbose; done
for setting in ignore-gfp-wait=N task-filter=Y times=-1 probability=100; do
    echo ${setting#*=} >/sys/kernel/debug/failslab/${setting%=*}
done
"""
UNLOAD = """
for turn in drivers front_ends core bus; do
    for module in $(awk '/^gpiolcd_/ && $3 == 0 { print $1 }' /proc/modules); do rmmod $module; done
done
"""
# kmemleak ignores what is younger than 5 s, and wants to see a leak twice.
FIND_LEAKS = """
sleep 6; leaks=/sys/kernel/debug/kmemleak
echo scan >$leaks && echo scan >$leaks && if grep . $leaks; then exit 1; fi
"""
# The debug kernel's clock is the host's, and there this test would sleep for most of an hour.
# timing.c heals the same faults on that kernel, without the wait.
SLEEPER = "any_fault_is_mended_within_a_minute_by_default"
# In seconds. The slowest suite, lifetime on the debug kernel, takes 40 minutes on a busy machine.
TIMEOUT = 4800


def selection(kernel, only):
    """The flags that tell a kselftest program which of its tests to run."""
    if only:
        return f"-t {only}"
    return f"-T {SLEEPER}" if kernel.name == "debug" else ""


def selftest(suite, kernel, rounds=6, only=None, **options):
    files = [program(suite, kernel.arch)]
    command = "set -e\n"
    if suite == "timing":
        files.append(virtual_clock_bus(kernel))
        command += "insmod gpiolcd_bus.ko\n"
        if kernel.name == "debug":
            command += "export STRIDE=7\n"
    if suite == "graphics":
        options["packages"] = ["kbd"]
    if suite == "memory":
        command += FAULT_INJECTION
    command += f"ROUNDS={rounds} ./{suite} {selection(kernel, only)}\n{UNLOAD}"
    if kernel.name == "debug":
        command += FIND_LEAKS
    outcome = boot(command, files=files, kernel=kernel, timeout=TIMEOUT, **options)
    return passed_in(outcome.output.decode(errors="replace"))


def as_an_owner_would(spec):
    bundle = program("run_kselftest.sh", BUILT.arch).parent
    outcome = boot(f"sh {bundle.name}/run_kselftest.sh", spec, [bundle], packages=["coreutils"])
    said = outcome.output.decode()
    assert re.search(r"a frame of noise takes \d+\.\d+ ms and [1-9]\d+ cycles", said), said
    assert "\nok 1 selftests: gpiolcd: bound\n" in said, said
    return passed_in(said)


def cases(everything):
    debug = KERNELS["debug"]
    yield "lifetime on debug", partial(selftest, "lifetime", debug, 56 if everything else 3)
    for suite in SUITES:
        yield f"{suite} on {BUILT.name}", partial(selftest, suite, BUILT)
    for spec in ("gpiolcd-t6963c", "2004-i2c"):
        yield f"run_kselftest.sh on {spec}", partial(as_an_owner_would, spec)
    if not everything:
        return

    yield "wirings at 19.2 MHz", partial(selftest, "wirings", BUILT, clock_hz=19_200_000)
    # The other suites count on a writer that is never held up for milliseconds.
    for suite in ("memory", "faults", "graphics", "text", "node", "wirings", "timing"):
        yield f"{suite} on debug", partial(selftest, suite, debug)
    for name in ("6.1", "newest", "arm32", "16k"):
        for suite in SUITES:
            yield f"{suite} on {name}", partial(selftest, suite, KERNELS[name])


def single_tests(everything):
    for name, function in cases(everything):
        if function.func is selftest:
            suite, _, where = name.partition(" ")
            for test in tests_in(TESTS / f"selftests/{suite}.c"):
                yield f"{suite}.{test} {where}", partial(function, only=test)
