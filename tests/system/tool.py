# SPDX-License-Identifier: GPL-2.0-only
"""The gpiolcd tool, in the guest."""

import re
from functools import partial

from emulator.host import build, debian, glass
from emulator.host.system import ROOT, cached, digest, files_in, make
from emulator.host.kernels import ARM, ARM64, KERNELS

from ..support import as_xrgb, boot, glass_rows, noise, scratch

SOURCE = ROOT / "tools/gpiolcd"
LIBRARIES = ["libgpiod-dev", "libpng-dev", "zlib1g-dev"]


def tool(arch=ARM64):
    return build.programs(SOURCE / "program.mk", ["gpiolcd"], arch, [SOURCE],
                          LIBRARIES) / "gpiolcd"


def tool_with_libgpiod_2():
    """It is linked with libgpiod 2 alone from trixie."""
    def compile_in(directory):
        sysroot = debian.unpacked(["libfdt-dev", *LIBRARIES], "arm64")
        newer = debian.unpacked(["libgpiod-dev"], "arm64", suite="trixie") / "usr"
        make(directory, "-f", str(SOURCE / "program.mk"), f"ROOT={ROOT}", f"O={directory}",
             f"CC={ARM64.triplet}-gcc", f"SYSROOT={sysroot}", "GPIOD=2",
             f"CFLAGS=-O2 -I{newer}/include -L{newer}/lib/{ARM64.triplet}",
             str(directory / "gpiolcd"))

    tool()
    return cached(build.WORKSPACE / "gpiod2", digest(files_in(SOURCE, *build.SHARED_SOURCES)),
                  compile_in) / "gpiolcd"


def said(command, overlay, files=(), program=tool, **options):
    outcome = boot(f"exec 2>&1; PATH=$PATH:/work; {command}", overlay, [program(), *files],
                   **options)
    return outcome, outcome.output.decode()


def check_card(outcome, dot):
    rows = glass_rows(outcome)
    assert outcome.report["violations"] == [], outcome.report["violations"]
    if len(rows) == 2:
        assert rows == ["1ABCDEFGHIJKLMNO", "2abcdefghijklmno"], rows
        return
    width, height = len(rows[0]), len(rows)
    assert rows[0] == rows[-1] == dot * width
    assert rows[4][:8] == dot * 8 and rows[height - 5][1:8].count(dot) == 0
    assert all(rows[x * height // width][x] == dot for x in range(width))
    assert all(row[width - 24:width - 8] == dot * 16 for row in rows[4:20])


def wiretest_draws(spec, flags="", **options):
    outcome, text = said(f"gpiolcd wiretest {spec} {flags} >log 2>&1 & "
                         "for i in $(seq 100); do grep -q drawn log || usleep 100000; done;"
                         "cat log",
                         spec, instead=[], **options)
    assert "drawn" in text and ("are good" in text) == bool(flags), text
    check_card(outcome, "1" if "24064" in spec else "0")
    for safe, usual in re.findall(r"osc_khz=(\d+) is safe; the default is (\d+)", text):
        assert int(usual) / 4 < int(safe) <= int(usual), text


def wiretest_names_faults(spec):
    lines = range(4 if spec.startswith("wp1602d") and "bus8" not in spec else 0, 8)
    faults = [(f"{1 << n} 0 0", [n], "stuck low") for n in lines]
    faults += [(f"0 {1 << n} 0", [n], "stuck high") for n in lines]
    faults += [(f"0 0 {3 << n}", [n, n + 1], "shorted to another line") for n in lines[:-1]]
    _, text = said("\n".join(f"rigctl damage {damage}; gpiolcd wiretest {spec} --reads-are-safe;"
                             "echo status $?" for damage, _, _ in faults), spec, instead=[])
    answers = text.split("status 1\n")
    assert len(answers) == len(faults) + 1, text
    for (damage, bad, words), answer in zip(faults, answers):
        named = answer == "".join(f"DB{n} is {words}.\n" for n in bad)
        narrowed = "24064" in spec and bad[0] < 4 and "DB0 to DB3 with --toggle" in answer
        assert named or narrowed, (damage, answer)


def wiring_and_toggle():
    long = "wg12864i," + ",".join(f"pin_d{n}={n + 7}" for n in range(8)) + ",rotate=180,dither"
    outcome, text = said(f"""gpiolcd wiring {long}; gpiolcd wiring wp1602d
        gpiolcd wiring wg12864i,pin_rs=20; echo status $?
        gpiolcd wiretest wg12864i --toggle db3 --seconds 4""", "wg12864i", instead=[])
    assert "  7  DB0   GPIO 7, header pin 26" in text and "  1  VDD   5 V" in text, text
    config = re.search(r"dtoverlay=(wg12864i.*)\ndtparam=(.*)", text)
    assert f"{config[1]},{config[2]}" == long and len(config[1]) <= 88
    assert "DB0 and RS are both on GPIO 20\nstatus 2" in text
    assert [entry >> 3 & 1 for entry in outcome.record[::8]][-5:] == [0, 1, 0, 1, 0]


def testcard(spec):
    outcome, text = said("gpiolcd list && gpiolcd testcard && gpiolcd redraw && gpiolcd doctor",
                         spec)
    assert re.search(r"/dev/(fb0\t122x32 dots|lcd\t16x2 characters)", text), text
    check_card(outcome, "0")


def show():
    picture = noise(128, 64)
    doubled = ["".join(dot * 2 for dot in row) for row in picture for _ in range(2)]
    ink = "".join(picture).translate(str.maketrans("01", "10"))
    with scratch(a_pgm=b"P5 256 128 255\n" + as_xrgb(doubled, 1), cut_pgm=b"P5 9 9 255\nabc",
                 b_pbm=b"\xef\xbb\xbfP1\r\n# note\r\n128 64\r\n" + ink.encode(),
                 c_pbm=b"P4 128# wide\r64\n" + int(ink, 2).to_bytes(1024, "big"),
                 huge_pbm=b"P4 99999 99999\n", cut_png=b"\x89PNG\r\n\x1a\n", empty_txt=b"",
                 photo_txt=b"\xff\xd8", wide_txt="P1 1 1 0".encode("utf-16")) as work:
        glass.write_png(work / "d.png", [bytearray(as_xrgb([row], 3)) for row in picture])
        outcome, text = said("""for file in ?.*; do gpiolcd testcard; gpiolcd show $file
                md5sum </dev/fb0; done | uniq | wc -l
            for file in cut.p* huge.pbm *.txt .; do gpiolcd show $file && exit 1; done; true""",
                             "wg12864i,depth=1", list(work.iterdir()))
    assert glass_rows(outcome) == picture
    assert re.fullmatch(r"1\n.*cut short.*\n.*broken PNG.*\n.*too large.*\n.*is empty\n"
                        r".*not a PNG.*\n.*UTF-16.*\n.*Is a directory\n", text), text


def doctor():
    audio = "/sys/module/snd_bcm2835/parameters"
    for words, spec, before, options in (
            ("no gpiolcd overlay is applied", "wg12864i", "", {"instead": []}),
            ("the console is on", "wg12864i", "", {"console": True}),
            ("rotation: takes", "wg12864i,rotate=3", "", {}),
            ("is waiting for.*rs-gpios", "wg12864i,pin_rs=99", "", {}),
            ("gpiolcd_ks0108 is built but not loaded", "wg12864i", "rmmod gpiolcd_ks0108", {}),
            ("not built for kernel.*headers", "wg12864i",
             "rmmod gpiolcd_ks0108 gpiolcd_fb; rm /lib/modules/*/gpiolcd*", {}),
            ("GPIO 17 of enable-gpios is in use by gpiolcd", "wg12864i",
             "rmmod gpiolcd_ks0108; gpiolcd wiretest wg12864i --toggle rs & sleep 1", {}),
            ("audio=off", "pg12232", f"mount -t tmpfs none /sys/module; mkdir -p {audio}; "
             f"echo Y >{audio}/enable_headphones", {})):
        _, text = said(f"{before}\n! gpiolcd doctor", spec, **options)
        assert re.search(words, text, re.S), text


def cases(everything):
    for spec in ("wg12232a", "pg12232", "pg12232,bus80", "wg12864i", "wg24064b", "wp1602d"):
        yield f"wiretest {spec}", partial(wiretest_draws, spec)
    for spec in ("wg12232a", "wg12864i", "wg24064b", "wp1602d", "wp1602d,bus8"):
        spec += ",pin_rw=5"
        yield f"wiretest reads {spec}", partial(wiretest_draws, spec, "--reads-are-safe")
        yield f"wiretest faults {spec}", partial(wiretest_names_faults, spec)
    for spec in ("wg12232a,depth=16", "wp1602d"):
        yield f"testcard {spec}", partial(testcard, spec)
    for test in (wiring_and_toggle, show, doctor):
        yield test.__name__, test
    if everything:
        reads = partial(wiretest_draws, "wg12864i,pin_rw=5", "--reads-are-safe")
        yield "libgpiod 2", partial(reads, program=tool_with_libgpiod_2)
        yield "32 bits", partial(reads, program=partial(tool, ARM), kernel=KERNELS["arm32"])
