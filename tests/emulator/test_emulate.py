# SPDX-License-Identifier: GPL-2.0-only
"""tools/emulate as a user runs it."""

import re
from itertools import pairwise

import pytest

from emulator.host import capture_files, glass
from emulator.host.vcd import PINS

from ..harness.catalogue import OVERLAYS
from ..harness.tables import keyed_cases

pytestmark = pytest.mark.usefixtures("prebuilt_kernel")


@pytest.mark.smoke
def test_it_passes_on_files_output_and_status(emulate, tmp_path):
    (tmp_path / "a b").write_text("hello")
    done = emulate("pg12232", "--file", "a b", "--", "cat 'a b'; echo oh >/dev/stderr; mark; mark;"
                   "while sleep 1; do :; done & exit 7")
    assert (done.returncode, done.stdout) == (7, "hello"), done.stderr
    assert done.stderr.count("oh\n") == 1
    assert (tmp_path / "out/glass.png").read_bytes().startswith(b"\x89PNG")

    vcd = (tmp_path / "out/bus.vcd").read_text()
    wires = dict(re.findall(r"\$var wire 1 (\S) (\w+)", vcd))
    assert list(wires.values()) == [*(f"DB{n}" for n in range(8)), "RS", "E", "CS1", "CS2", "RES",
                                    "CL", "MARK"]
    mark = next(code for code, name in wires.items() if name == "MARK")
    assert re.findall(rf"^([01]){mark}$", vcd, re.M) == ["0", "1", "0", "1"]


@pytest.mark.smoke
def test_a_violation_is_named_and_fails(emulate):
    done = emulate("wg12864i,osc_khz=400", "--", "true")
    assert done.returncode == 125
    assert re.search(r"write while busy at \d+ ns .* measured \d+ ns, required 15000", done.stderr)


def test_the_command_runs_after_a_failed_probe(emulate):
    done = emulate("wg12864i,rotate=1", "--", "test ! -e /dev/fb0")
    assert done.returncode == 0
    assert "rotation: takes" in done.stderr


@pytest.mark.smoke
@keyed_cases("arguments, words", {
    "nope": "there is no overlay or module",
    "wp1602d,x": "no parameter 'x'",
    "wg12864i,depth=deep": "takes a number",
    "wg12864i --file gone": "no such file",
    "wg12864i --module x": "no model of",
})
def test_bad_arguments_are_explained(emulate, arguments, words):
    done = emulate(*arguments.split(), "--", "true")
    assert done.returncode == 2
    assert words in done.stderr


def test_the_model_follows_the_parameters_and_makes_a_movie(emulate, tmp_path):
    done = emulate("wp1602d,display_width=20,display_height=4,rom=a00", "--movie", "--",
                   "gpiolcd text a; sleep 1; gpiolcd text 1 2 3 ｱ円")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "out/glass.txt").read_text().split("\n")[3] == "ｱ円".ljust(20)
    movie = glass.pillow().open(tmp_path / "out/glass.gif")
    movie.seek(movie.n_frames - 2)
    assert 900 < movie.info["duration"] < 1200
    movie.seek(movie.n_frames - 1)
    still = glass.pillow().open(tmp_path / "out/glass.png")
    assert movie.convert("RGB").tobytes() == still.convert("RGB").tobytes()


@pytest.mark.parametrize("spec", (*OVERLAYS, "4004", "pg12232,bus80"))
def test_the_same_glass_comes_from_a_replay_of(emulate, built_kernel, tmp_path, spec):
    # That kernel boots in half the time.
    done = emulate(spec, "--kernel", built_kernel.name, "--", "gpiolcd text Hé 12")
    assert done.returncode == 0, done.stderr
    done = emulate(spec, "--replay", "out/bus.vcd", "--out", "again")
    assert done.returncode == 0, done.stderr
    seen = (tmp_path / "again/glass.txt").read_text()
    assert seen == (tmp_path / "out/glass.txt").read_text()
    assert re.search("[#H]", seen)


@pytest.mark.parametrize("khz", (100, 400))
def test_the_i2c_clock_can_be_set(emulate, tmp_path, khz):
    done = emulate("1602-i2c", "--i2c-khz", str(khz), "--", "gpiolcd text fast")
    assert done.returncode == 0, done.stderr
    pins = capture_files.read(tmp_path / "out/bus.vcd", {})
    assert min(b - a for a, b in pairwise(pins.times[1:-4])) == 9 * 10**6 // khz


def test_an_st7920_is_left_alone_after_its_reset(emulate, tmp_path):
    """Its sheet gives no time, so the model checks none. The kernel's own driver waits 40 ms."""
    def rises(pin):
        bit = 1 << PINS.index(pin)
        return [time for time, (old, new) in zip(pins.times[1:], pairwise(pins.levels))
                if new & ~old & bit]

    assert emulate("gpiolcd-st7920", "--", "true").returncode == 0
    pins = capture_files.read(tmp_path / "out/bus.vcd", {})
    assert rises("E")[0] - rises("RES")[-1] >= 40_000_000


def test_a_glass_that_stays_blank_is_explained(emulate):
    done = emulate("wg24064b,height=128", "--module", "lc7981-160x80", "--", "true")
    assert done.returncode == 0
    assert "because the duty is not the glass's number of rows" in done.stderr


@pytest.mark.slow
def test_100_mb_of_text_take_no_memory_and_can_be_interrupted(boot):
    run = boot(r"""slab() { awk '/^SUnreclaim/ { print $2 }' /proc/meminfo; }
        before=$(slab); head -c 100000000 /dev/zero >/dev/lcd; echo $(($(slab) - before))
        timeout 1 cat /dev/zero >/dev/lcd; printf '\fok' >/dev/lcd""", "wp1602d")
    assert int(run.output.split()[0]) < 200
    assert run.rows[0].strip() == "ok"
