# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd wiretest and testcard, in the guest."""

import re
import string
from itertools import groupby

import pytest

from emulator.host import build, debian
from emulator.host.kernels import ARM64, KERNELS
from emulator.host.system import ROOT, cached, digest, make
from emulator.host.vcd import PINS

from ..harness.catalogue import OVERLAYS

READABLE = (*(f"{spec},pin_rw=5" for spec in ("wg12232a", "wg12864i", "wg24064b", "wp1602d",
                                              "wp1602d,bus8", "gpiolcd-st7920")),
            "gpiolcd-t6963c,pin_en=4")
WAIT_FOR_THE_CARD = "for i in $(seq 200); do grep -q drawn log || usleep 100000; done"


def tool_with_libgpiod_2():
    """It is linked with libgpiod 2 alone from trixie."""
    def compile_in(directory):
        sysroot = build.tool_sysroot(ARM64)
        newer = debian.unpacked(["libgpiod-dev"], "arm64", suite="trixie") / "usr"
        make(directory, "-f", str(build.TOOL / "program.mk"), f"ROOT={ROOT}", f"O={directory}",
             f"CC={ARM64.triplet}-gcc", f"SYSROOT={sysroot}", "GPIOD=2",
             f"CFLAGS=-O2 -I{newer}/include -L{newer}/lib/{ARM64.triplet}",
             str(directory / "gpiolcd"))

    sources = [build.tool(ARM64).parent / ".stamp"]
    return cached(build.WORKSPACE / "gpiod2", digest(sources), compile_in) / "gpiolcd"


def assert_shows_the_card(run, by_the_driver=False):
    """The driver draws it in black, and wiretest in whatever colour a driven dot has."""
    rows = run.rows
    if run.glass["text"]:
        letters = string.ascii_uppercase * 2, string.ascii_lowercase * 2
        assert rows == [f"{y + 1}{letters[y % 2]}"[:len(row)] for y, row in enumerate(rows)], rows
        return
    dot = "1" if run.glass["negative"] and not by_the_driver else "0"
    width, height = len(rows[0]), len(rows)
    assert rows[0] == rows[-1] == dot * width
    assert rows[4][:8] == dot * 8 and rows[height - 5][1:8].count(dot) == 0
    assert all(rows[x * height // width][x] == dot for x in range(width))
    assert all(row[width - 24:width - 8] == dot * 16 for row in rows[4:20])


def wiretest(boot, spec, flags="", program="gpiolcd", **options):
    """With no driver. It may stay until it is stopped, so this waits only until it has drawn."""
    return boot(f"{program} wiretest {spec} {flags} >log 2>&1 & {WAIT_FOR_THE_CARD}; cat log", spec,
                instead=[], **options)


def levels_of(run, pin):
    return [levels >> PINS.index(pin) & 1 for levels in run.record]


@pytest.mark.parametrize("spec", (*OVERLAYS, "pg12232,bus80", "wg24064b,pin_rw=9,level_shifted",
                                  "4004", "gpiolcd-st7920,bus4"))
def test_it_draws_the_card_and_reads_nothing(boot, spec):
    run = wiretest(boot, spec)
    assert "drawn" in run.output and "are good" not in run.output
    assert_shows_the_card(run)
    # That pin is /WR on an 80-family bus and the data on SPI; an expander powers up with it high.
    if not re.search("bus80|t6963c|backpack|spi", spec):
        assert not any(levels_of(run, "RW"))


def assert_lines_are_good(run):
    assert "drawn" in run.output and "are good" in run.output
    assert_shows_the_card(run)


@pytest.mark.parametrize("spec", READABLE)
def test_good_lines_pass_wiretest_reads_are_safe_on(boot, spec):
    assert_lines_are_good(wiretest(boot, spec, "--reads-are-safe"))


@pytest.mark.parametrize("spec, module", (("wg12864i", "ks0108-no-wrap"),
                                          ("wg12232a", "sed1520-wrapping")))
def test_good_lines_pass_whatever_follows_the_last_column(boot, spec, module):
    assert_lines_are_good(wiretest(boot, f"{spec},pin_rw=5", "--reads-are-safe", module=module))


@pytest.mark.slow
def test_libgpiod_2(boot):
    assert_lines_are_good(wiretest(boot, "wg12864i,pin_rw=5", "--reads-are-safe", "./gpiolcd",
                                   files={"gpiolcd": tool_with_libgpiod_2()}))


@pytest.mark.slow
def test_32_bits(boot):
    assert_lines_are_good(wiretest(boot, "wg12864i,pin_rw=5", "--reads-are-safe",
                                   kernel=KERNELS["arm32"]))


# The last is faster than any that the driver accepts.
@pytest.mark.parametrize("spec, real_khz", (("wg12864i", 200), ("wg24064b", 500), ("wp1602d", 900)))
def test_it_suggests_a_working_osc_khz_for(boot, spec, real_khz):
    run = boot(f"gpiolcd wiretest {spec},pin_rw=5 --reads-are-safe", f"{spec},pin_rw=5",
               instead=[], osc_khz=real_khz)
    suggested = int(re.search(r"osc_khz=(\d+) is safe", run.output)[1])
    assert 50 <= suggested <= real_khz
    run = boot("gpiolcd testcard", f"{spec},osc_khz={suggested}", osc_khz=real_khz)
    assert_shows_the_card(run, by_the_driver=True)


def test_a_signal_leaves_the_clock_stopped_only_in_power_save(boot):
    def interrupt(signals, violations):
        run = boot(f"""for signal in {signals}; do
            : >log; gpiolcd wiretest pg12232 >log & {WAIT_FOR_THE_CARD}; cat log
            kill -$signal $!; wait; sleep 1; done""", "pg12232", violations=violations, instead=[])
        assert run.output.count("drawn") == len(signals.split())

    interrupt("HUP INT QUIT TERM PIPE USR1 TSTP", {})
    # No program can catch this one, so it shows that the model would have seen, on both chips.
    interrupt("KILL", {"CL stopped while the glass is driven": 2})


# A bad data line turns the commands into others, which may not exist, or may take longer.
SPOILT_COMMANDS = {
    "wg12232a": ["unknown command"], "wg12864i": ["unknown command"],
    "wg24064b": ["unknown command", "RAM written before the mode is set"],
    "wp1602d": ["unknown command", "address that the chip does not have", "write while busy"],
    "gpiolcd-t6963c": ["unknown command"],
    "gpiolcd-st7920": ["unknown command", "function set that changes two things"],
}


@pytest.mark.parametrize("spec, module", [*((spec, "") for spec in READABLE),
                                          ("wg12864i,pin_rw=5", "ks0108-no-wrap")])
def test_it_names_each_data_lines_faults(boot, spec, module):
    lines = range(4 if spec.startswith("wp1602d") and "bus8" not in spec else 0, 8)
    faults = [(f"{1 << n} 0 0", [n], "stuck low") for n in lines]
    faults += [(f"0 {1 << n} 0", [n], "stuck high") for n in lines]
    faults += [(f"0 0 {3 << n}", [n, n + 1], "shorted to another line") for n in lines[:-1]]
    run = boot("\n".join(f"rigctl damage {damage}; gpiolcd wiretest {spec} --reads-are-safe;"
                         "echo status $?" for damage, _, _ in faults), spec, instead=[],
               module=module,
               violations=dict.fromkeys(SPOILT_COMMANDS[spec.split(",")[0]], range(1, 10**4)))
    answers = run.output.split("status 1\n")[:-1]
    for (damage, bad, words), answer in zip(faults, answers, strict=True):
        named = answer == "".join(f"DB{n} is {words}.\n" for n in bad)
        # These chips cannot be told to read without some of their data lines.
        suspects = re.search(r"DB(\d) to DB(\d) with --toggle", answer)
        narrowed = suspects and any(int(suspects[1]) <= n <= int(suspects[2]) for n in bad)
        assert named or narrowed, (damage, answer)


def test_wiretest_toggle_wiretest_seconds(boot):
    run = boot("""gpiolcd wiretest wg12864i,pin_rw=5 --toggle R/W; echo status $?
        gpiolcd wiretest WG12864I --toggle rst --seconds 2
        gpiolcd wiretest wg12864i --toggle D3 --seconds 4""", "wg12864i,pin_rw=5", instead=[])
    assert "this needs --reads-are-safe\nstatus 2\nRES, GPIO 6" in run.output
    assert levels_of(run, "DB3")[-5:] == [0, 1, 0, 1, 0]


@pytest.mark.parametrize("spec, name, pin", (("1602-i2c", "D5", "DB5"), ("reprap", "SID", "RW")))
def test_toggle_other_links(boot, spec, name, pin):
    run = boot(f"gpiolcd wiretest {spec} --toggle {name} --seconds 4", spec, instead=[])
    assert [level for level, _ in groupby(levels_of(run, pin))][-5:] == [0, 1, 0, 1, 0]


def test_wiretest_chip_chooses_the_gpio_controller(boot):
    run = boot("""gpiolcd wiretest 1602 --chip /dev/gpiochip9
        gpiolcd wiretest 1602 --chip /dev/gpiochip1""", "1602", instead=[])
    assert re.fullmatch("gpiolcd: /dev/gpiochip9: No such file.*\nThe test card is drawn.\n",
                        run.output)
    assert_shows_the_card(run)


@pytest.mark.parametrize("spec", ("wg12232a,depth=16", "wp1602d", "1602-i2c", "reprap"))
def test_the_driver_shows_the_testcard(boot, spec):
    run = boot("gpiolcd list && gpiolcd testcard && gpiolcd redraw && gpiolcd doctor", spec)
    assert re.search(r"/dev/(fb0\t(122x32|128x64) dots|lcd\t16x2 characters)", run.output)
    assert_shows_the_card(run, by_the_driver=True)


@pytest.mark.parametrize("spec, module", (("gpiolcd-t6963c", "t6963c-font6"),
                                          ("gpiolcd-t6963c,font=6", "gpiolcd-t6963c")))
def test_a_wrong_font_pin_spoils_the_card(boot, spec, module):
    rows = boot("gpiolcd testcard", spec, module=module).rows
    dashed_top = "01" * 20 in re.sub(r"(.)\1+", r"\1", rows[0])
    second_edge = any(all(row[x] == "0" for row in rows[1:-1]) for x in (179, 180))
    assert dashed_top or second_edge
