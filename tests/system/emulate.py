# SPDX-License-Identifier: GPL-2.0-only
"""tools/emulate as a user runs it."""

import re
import subprocess
from functools import partial
from itertools import pairwise

from emulator.host import capture_files, debian, glass
from emulator.host.system import ROOT, run
from emulator.host.vcd import PINS

from ..support import boot, overlays, scratch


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
    for arguments, words in ((["nope"], "there is no overlay or module"),
                             (["wp1602d,x"], "no parameter 'x'"),
                             (["wg12864i,depth=deep"], "takes a number"),
                             (["wg12864i", "--file", "gone"], "no such file"),
                             (["wg12864i", "--module", "x"], "no model of")):
        with scratch() as work:
            done = emulate(work, *arguments, "--", "true")
        assert done.returncode == 2 and words in done.stderr, done


def the_model_follows_the_parameters_and_makes_a_movie():
    with scratch() as work:
        done = emulate(work, "wp1602d,display_width=20,display_height=4,rom=a00", "--movie", "--",
                       "gpiolcd text a; sleep 1; gpiolcd text 1 2 3 ｱ円")
        assert done.returncode == 0, done
        assert (work / "out/glass.txt").read_text().split("\n")[3] == "ｱ円".ljust(20)
        movie = glass.pillow().open(work / "out/glass.gif")
        movie.seek(movie.n_frames - 2)
        assert 900 < movie.info["duration"] < 1200
        movie.seek(movie.n_frames - 1)
        still = glass.pillow().open(work / "out/glass.png")
        assert movie.convert("RGB").tobytes() == still.convert("RGB").tobytes()


def our_own_capture_replays_to_the_same_glass(spec):
    with scratch() as work:
        assert emulate(work, spec, "--", "gpiolcd text Hé 12").returncode == 0
        done = emulate(work, spec, "--replay", "out/bus.vcd", "--out", "again")
        assert done.returncode == 0, done
        seen = (work / "again/glass.txt").read_text()
        assert seen == (work / "out/glass.txt").read_text() and re.search("[#H]", seen)


def the_i2c_clock_can_be_set():
    for khz in (100, 400):
        with scratch() as work:
            done = emulate(work, "1602-i2c", "--i2c-khz", str(khz), "--", "gpiolcd text fast")
            assert done.returncode == 0, done
            pins = capture_files.read(work / "out/bus.vcd", {})
        assert min(b - a for a, b in pairwise(pins.times[1:-4])) == 9 * 10**6 // khz


def an_st7920_is_left_alone_after_its_reset():
    """Its sheet gives no time, so the model checks none. The kernel's own driver waits 40 ms."""
    def rises(pin):
        bit = 1 << PINS.index(pin)
        return [time for time, (old, new) in zip(pins.times[1:], pairwise(pins.levels))
                if new & ~old & bit]

    with scratch() as work:
        assert emulate(work, "gpiolcd-st7920", "--", "true").returncode == 0
        pins = capture_files.read(work / "out/bus.vcd", {})
    assert rises("E")[0] - rises("RES")[-1] >= 40_000_000


def analyser_vcd(names, nibbles, gap_us):
    """Samples at 1 MHz, in which RS and the data change together with E's fall."""
    text = "$timescale 1 us $end\n" + "".join(
        f"$var wire 1 {code} {name} $end\n" for code, name in zip("erabcd", names))
    text += "$enddefinitions $end\n"
    for step, (rs, nibble) in enumerate([*nibbles, (0, 0)]):
        data = " ".join(f"{nibble >> bit & 1}{code}" for bit, code in enumerate("abcd"))
        text += f"#{step * gap_us} 0e {rs}r {data}\n#{(step + 1) * gap_us - 1} 1e\n"
    return text.encode()


def an_analysers_capture_that_starts_late():
    # It begins with the second half of a command.
    nibbles = [(0, 0), *((1, half) for byte in b"late" for half in divmod(byte, 16))]
    usual = "EN RS d4 d5 d6 d7".split()
    with scratch(a_vcd=analyser_vcd(usual, nibbles, 100), fast_vcd=analyser_vcd(usual, nibbles, 9),
                 b_vcd=analyser_vcd([f"D{n}" for n in range(6)], nibbles, 100),
                 junk=b"\xff") as work:
        debian.install("sigrok-cli")
        run("sigrok-cli", "-I", "vcd", "-i", "a.vcd", "-o", "a.sr", cwd=work)
        for arguments in (["a.vcd"], ["a.sr"],
                          ["b.vcd", "--channels", "E=D0,RS=D1,DB4=D2,DB5=D3,DB6=D4,DB7=D5"]):
            done = emulate(work, "1602", "--replay", *arguments)
            assert done.returncode == 0 and "1000 ns apart" in done.stderr, done
            assert (work / "out/glass.txt").read_text().split() == ["late"]

        for file, status, words in (("fast.vcd", 125, "write while busy"), ("gone", 2, "gone"),
                                    ("b.vcd", 2, "needs DB6 DB7 RS E"), ("junk", 2, "neither")):
            done = emulate(work, "1602", "--replay", file)
            assert done.returncode == status and words in done.stderr, done


def a_serial_capture_that_starts_late():
    """The chip is in 8-bit mode, though it has no data lines, so a function set is one change."""
    switch_on_and_seek = [(0, command) for command in (0x32, 0x0c, 0x36, 0x80, 0x80)]
    rows = ["Time [s],RS,RW,E", "0,1,0,0"]
    for step, (rs, byte) in enumerate([*switch_on_and_seek, (1, 0xf1), (1, 0x80)]):
        frame = f"11111{rs:02b}0{byte >> 4:04b}0000{byte & 15:04b}0000"
        for place, bit in enumerate(frame):
            rows += [f"{(200 * step + 3 * place + late) / 1e6:.6f},1,{bit},{clock}"
                     for late, clock in ((1, 0), (2, 1), (3, 0))]
    with scratch(a_csv="\n".join(rows).encode()) as work:
        done = emulate(work, "gpiolcd-st7920-spi", "--replay", "a.csv")
        assert done.returncode == 0, done
        assert (work / "out/glass.txt").read_text().startswith("####...##.")


def saleae_csv(nibbles, gap_us, heading="Time [s],EN,RS,D4,D5,D6,D7"):
    """At 24 MHz, and triggered a little after its start."""
    lines = [heading]
    for step, (rs, nibble) in enumerate([*nibbles, (0, 0)]):
        levels = ",".join(str(bit) for bit in (rs, *(nibble >> bit & 1 for bit in range(4))))
        lines += [f"{(24 * gap_us * step + late - 100) / 24e6:.9f},{enable},{levels}"
                  for late, enable in ((0, 0), (24 * gap_us - 23, 1))]
    return "\n".join(lines) + "\n"


LATE = [(1, half) for byte in b"late" for half in divmod(byte, 16)]


def csv_as_analysers_and_spreadsheets_write_it():
    text = saleae_csv(LATE, 100)
    numbered = saleae_csv(LATE, 100, "Time[s], " + ", ".join(f"Channel {n}" for n in range(6)))
    german = text.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    with scratch(a_vcd=analyser_vcd("EN RS d4 d5 d6 d7".split(), LATE, 100), a_csv=text.encode(),
                 b_csv=german.encode("utf-16"),
                 c_csv=numbered.encode("utf-8-sig"), bad_csv=f"{text}1,2\n".encode()) as work:
        debian.install("sigrok-cli")
        run("sigrok-cli", "-I", "vcd", "-i", "a.vcd", "-o", "a.sr", cwd=work)
        for name, form in (("d", "csv"), ("e", "csv:time=true:dedup=true:label=channel"),
                           ("f", "csv:time=true")):
            run("sigrok-cli", "-i", "a.sr", "-O", form, "-o", f"{name}.csv", cwd=work)
        pins = ",".join(f"{pin}=Channel {n}" for n, pin in enumerate("E RS D4 D5 D6 D7".split()))
        for name in "abcdef":
            done = emulate(work, "1602", "--replay", f"{name}.csv",
                           *(["--channels", pins] if name == "c" else []))
            assert done.returncode == 0, done
            assert f"are {42 if name < 'd' else 1000} ns apart" in done.stderr, done
            assert (work / "out/glass.txt").read_text().split() == ["late"], name
        assert "row 19 does not have" in emulate(work, "1602", "--replay", "bad.csv").stderr


def a_quick_chip_is_recognised():
    """A byte takes 11.5 clocks, and the next strobe comes after 46 us."""
    with scratch(a_csv=saleae_csv(LATE, 46).encode()) as work:
        done = emulate(work, "1602", "--replay", "a.csv")
        assert done.returncode == 0 and "explains this capture is 250 kHz" in done.stderr, done
        assert (work / "out/glass.txt").read_text().split() == ["late"]
        assert emulate(work, "1602", "--replay", "a.csv", "--osc-khz", "249").returncode == 125


def a_glass_that_stays_blank_is_explained():
    with scratch() as work:
        done = emulate(work, "wg24064b,height=128", "--module", "lc7981-160x80", "--", "true")
        assert "because the duty is not the glass's number of rows" in done.stderr, done


def a_hundred_megabytes_take_no_memory_and_can_be_interrupted():
    boot("""slab() { awk '/^SUnreclaim/ { print $2 }' /proc/meminfo; }
            before=$(slab); head -c 100000000 /dev/zero >/dev/lcd
            test $(slab) -lt $((before + 200)) || exit 1
            timeout 1 cat /dev/zero >/dev/lcd; echo ok >/dev/lcd""", "wp1602d")


def cases(everything):
    for test in (passes_on_files_output_and_status, a_violation_is_named_and_fails,
                 the_command_runs_after_a_failed_probe, bad_arguments_are_explained,
                 the_model_follows_the_parameters_and_makes_a_movie,
                 the_i2c_clock_can_be_set, an_analysers_capture_that_starts_late,
                 a_serial_capture_that_starts_late,
                 csv_as_analysers_and_spreadsheets_write_it, a_quick_chip_is_recognised,
                 a_glass_that_stays_blank_is_explained, an_st7920_is_left_alone_after_its_reset):
        yield test.__name__, test
    for spec in (*overlays(), "4004", "pg12232,bus80"):
        yield f"replay of {spec}", partial(our_own_capture_replays_to_the_same_glass, spec)
    if everything:
        yield "100 MB of text", a_hundred_megabytes_take_no_memory_and_can_be_interrupted
