# SPDX-License-Identifier: GPL-2.0-only
"""The linters and the type checkers. pytest runs this file only when it is named: "make lint"."""

import re

import pytest

from emulator.host import build, debian, kernels, machine
from emulator.host.system import ROOT, files_in, run

FILES = files_in(*(ROOT / name for name in (".ci", "Documentation", "debian", "drivers",
                                            "dt-bindings", "packaging", "tests", "tools")))
# Our compatibles are not in the kernel's own bindings, and programs have no kernel headers.
IGNORED = "UNDOCUMENTED_DT_STRING,FILE_PATH_CHANGES"
IGNORED_OUTSIDE_DRIVERS = ",".join((
    "PREFER_KERNEL_TYPES,BIT_MACRO,ARRAY_SIZE,PREFER_DEFINED_ATTRIBUTE_MACRO,SSCANF_TO_KSTRTO",
    # Libraries' names, stand-ins for kernel macros, and strings that are data or for users
    "CAMELCASE,AVOID_EXTERNS,MACRO_ARG_UNUSED,EXPORT_SYMBOL,COMPLEX_MACRO",
    "MACRO_ARG_REUSE,IS_ENABLED_CONFIG,STRCPY",
    "SPLIT_STRING,LONG_LINE_STRING,QUOTED_WHITESPACE_BEFORE_NEWLINE,EMBEDDED_FUNCTION_NAME"))
SPECS = ("wg12232a,swap,reverse=1,rotate=90", "pg12232,bus80", "wg12864i,bl_pwm,fb=2,keep_at_halt",
         "wg12864i,pin_cs3=4,pin_rw=5,level_shifted,margin_ns=9,heal_s=1",
         "wg24064b,ram_bytes=8192,depth=1,dither", "wp1602d,bus8,rom=a00,pin_bl=12",
         "4004,charset=rom,linear,ws0010", "2004-i2c,board=mjkdz", "19232-st7920,bus4,osc_khz=500",
         "gpiolcd-t6963c", "240128-t6963c,font=6,negative,level_shifted,ram_bytes=8192",
         "reprap,cs=1,fast,bl_pwm", "1602-i2c,i2c3,single_writes", "wg12864i,rotate=45")


@pytest.fixture(scope="module", autouse=True)
def linters():
    debian.install("dt-schema", "flake8", "mypy", "perl", "shellcheck", "sparse")


@pytest.mark.parametrize("in_drivers", (True, False), ids=("drivers", "the rest"))
def test_checkpatch(in_drivers):
    linux = kernels.source("6.12")
    files = [path for path in FILES if path.suffix in (".c", ".h", ".S", ".dts", ".dtsi")
             and not path.name.endswith(".mod.c")
             and path.is_relative_to(ROOT / "drivers") == in_drivers]
    said = run("sh", "-c", '"$@" || true', "sh", linux / "scripts/checkpatch.pl", "--strict",
               "--terse", "--no-summary", "--show-types", "--no-tree", "--ignore",
               IGNORED if in_drivers else f"{IGNORED},{IGNORED_OUTSIDE_DRIVERS}", "-f",
               *(path.relative_to(ROOT) for path in files), cwd=ROOT)
    # That one is a copy of fbdev's own, and is filled in at run time.
    assert not re.sub(r"drivers/fb/internal.h.*vm_operations_struct.*\n", "", said), said


def test_shellcheck():
    run("shellcheck", *(path for path in FILES if re.match(rb"#!.*sh\n", path.read_bytes())))


def test_flake8():
    run("flake8", "tools", "tools/emulate", "tools/unicode-tables", "tests", "Documentation",
        cwd=ROOT)


def test_mypy():
    run("mypy", "--strict", "--cache-dir=/dev/null", "--scripts-are-modules", "emulator", "emulate",
        "unicode-tables", cwd=ROOT / "tools")
    run("mypy", "--strict", "--cache-dir=/dev/null", "--ignore-missing-imports",
        "--allow-untyped-calls", *sorted(ROOT.glob("Documentation/examples/*.py")))


def test_schemas(tmp_path):
    bindings = ROOT / "dt-bindings"
    assert run("dt-doc-validate", "-u", bindings, bindings) == ""
    run("dt-mk-schema", "-j", "-o", tmp_path / "schema.json", bindings)
    for spec in SPECS:
        machine.prepare_overlay(spec, "", tmp_path / "dtbo")
        run("fdtoverlay", "-i", machine.base_tree(machine.Guest("")), "-o", "a.dtb", "dtbo",
            cwd=tmp_path)
        said = run("dt-validate", "-s", "schema.json", "a.dtb", cwd=tmp_path)
        ours = [line for line in said.splitlines()
                if re.search(r"dtb: (gpiolcd-(?!rig)|gpio@|st7920@)", line)]
        # The last one shows that the schemas are being applied.
        assert bool(ours) == ("rotate=45" in spec), (spec, ours)


def test_warnings_and_sparse(tmp_path):
    kernels.BUILT.build()
    build.mirror(build.module_sources(ROOT / "drivers"), tmp_path)
    assert build.kbuild(kernels.BUILT, tmp_path / "drivers", "W=1", "C=1") == ""
