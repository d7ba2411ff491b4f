# SPDX-License-Identifier: GPL-2.0-only
"""tools/emulate as a user runs it."""

import re
import subprocess

from emulator.host.system import ROOT

from ..support import boot, scratch


def emulate(work, *arguments):
    return subprocess.run([ROOT / "tools/emulate", *arguments], cwd=work, capture_output=True,
                          text=True, timeout=1500)


def passes_on_files_output_and_status():
    with scratch(**{"a b": b"hello"}) as work:
        done = emulate(work, "pg12232", "--file", "a b", "--",
                       "cat 'a b'; echo oh >/dev/stderr; mark; mark;"
                       "while sleep 1; do :; done & exit 7")
        assert (done.returncode, done.stdout) == (7, "hello"), done
        assert done.stderr.count("oh\n") == 1
        assert (work / "out/glass.png").read_bytes().startswith(b"\x89PNG")
        vcd = (work / "out/bus.vcd").read_text()
    wires = dict(re.findall(r"\$var wire 1 (\S) (\w+)", vcd))
    assert list(wires.values()) == [*(f"DB{n}" for n in range(8)), "RS", "E", "CS1", "CS2", "RES",
                                    "CL", "MARK"]
    mark = next(code for code, name in wires.items() if name == "MARK")
    assert re.findall(rf"^([01]){mark}$", vcd, re.M) == ["0", "1", "0", "1"]


def a_violation_is_named_and_fails():
    with scratch() as work:
        done = emulate(work, "wg12864i,osc_khz=400", "--", "true")
    assert done.returncode == 125
    assert re.search(r"write while busy at \d+ ns .* measured \d+ ns, required 15000", done.stderr)


def the_command_runs_after_a_failed_probe():
    with scratch() as work:
        done = emulate(work, "wg12864i,rotate=1", "--", "test ! -e /dev/fb0")
    assert done.returncode == 0 and "rotation: takes" in done.stderr, done


def bad_arguments_are_explained():
    for arguments, words in ((["nope"], "there are pg12232"), (["wp1602d,x"], "no parameter 'x'"),
                             (["wg12864i,depth=deep"], "takes a number"),
                             (["wg12864i", "--file", "gone"], "no such file"),
                             (["wg12864i", "--module", "x"], "no model of")):
        with scratch() as work:
            done = emulate(work, *arguments, "--", "true")
        assert done.returncode == 2 and words in done.stderr, done


def a_hundred_megabytes_take_no_memory_and_can_be_interrupted():
    boot("""slab() { awk '/^SUnreclaim/ { print $2 }' /proc/meminfo; }
            before=$(slab); head -c 100000000 /dev/zero >/dev/lcd
            test $(slab) -lt $((before + 200)) || exit 1
            timeout 1 cat /dev/zero >/dev/lcd; echo ok >/dev/lcd""", "wp1602d")


def cases(everything):
    for test in (passes_on_files_output_and_status, a_violation_is_named_and_fails,
                 the_command_runs_after_a_failed_probe, bad_arguments_are_explained):
        yield test.__name__, test
    if everything:
        yield "100 MB of text", a_hundred_megabytes_take_no_memory_and_can_be_interrupted
