# SPDX-License-Identifier: GPL-2.0-only
"""GPIOLCD_COVERAGE=1 python3 -m tests.coverage [WORD]...: the lines that "make test-full" runs.

With words it runs only those cases, and adds their counts to those of the last run.
"""

import re
import shlex
import shutil
import subprocess
import sys

from emulator.host import counts, debian
from emulator.host.build import WORKSPACE
from emulator.host.kernels import BUILT
from emulator.host.system import ROOT, run

REPORT = ROOT / "build/coverage"
PARTS = {"the drivers": ("drivers/",), "the tool": ("tools/gpiolcd/", "tools/lib/")}


def built_with_gcov():
    return [folder for folder in WORKSPACE.iterdir()
            if folder != counts.SUMS and folder.is_dir() and any(folder.rglob("*.gcno"))]


def trace(folder):
    """What lcov makes of one build, with the paths of the checkout. Lines that never ran count."""
    gcov = "gcov" if folder.name.startswith("host-") else f"{BUILT.arch.triplet}-gcov"
    if (counts.SUMS / folder.name).exists():
        shutil.copytree(counts.SUMS / folder.name, folder, dirs_exist_ok=True)

    text = ""
    for kind in (["--initial"], *[[]] * any(folder.rglob("*.gcda"))):
        run("lcov", "--quiet", "--capture", *kind, "--gcov-tool", gcov, "--directory", folder,
            "--output-file", REPORT / "part.info")
        text += (REPORT / "part.info").read_text().replace(f"SF:{folder}/", f"SF:{ROOT}/")
    return text


def lines_in(text):
    """Whether each line has run, by file and number"""
    lines = {}
    for path, record in re.findall(rf"^SF:{re.escape(str(ROOT))}/(\S+)$(.*?)^end_of", text,
                                   re.M | re.S):
        for number, count in re.findall(r"^DA:(\d+),(\d+)", record, re.M):
            lines[path, int(number)] = lines.get((path, int(number))) or count != "0"
    return lines


def write_report():
    REPORT.mkdir(parents=True, exist_ok=True)
    text = "".join(map(trace, built_with_gcov()))
    (REPORT / "part.info").write_text(text)
    run("lcov", "--quiet", "--extract", REPORT / "part.info", "--output-file", REPORT / "all.info",
        *(f"{ROOT}/{folder}*" for folders in PARTS.values() for folder in folders))
    (REPORT / "part.info").unlink()
    run("genhtml", "--quiet", "--output-directory", REPORT, REPORT / "all.info")

    lines = lines_in((REPORT / "all.info").read_text())
    for part, folders in PARTS.items():
        ran = [has_run for (path, _), has_run in lines.items() if path.startswith(folders)]
        print(f"{part}: {sum(ran) / len(ran):.1%} of {len(ran)} lines")
    print(f"The rest are shown in {(REPORT / 'index.html').relative_to(ROOT)}.")


debian.install("lcov")
if not sys.argv[1:]:
    shutil.rmtree(WORKSPACE, ignore_errors=True)
status = subprocess.run([sys.executable, "-m", "pytest", "-n", "auto",
                         f"--words={shlex.join(sys.argv[1:])}"]).returncode
write_report()
sys.exit(status)
