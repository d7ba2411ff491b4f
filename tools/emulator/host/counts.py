# SPDX-License-Identifier: GPL-2.0-only
"""For "make coverage": adds up gcov's counts from each guest."""

import shutil
from pathlib import Path

from .build import WORKSPACE
from .kernels import BUILT
from .system import locked, run

# A tree like that of WORKSPACE, with the sum of each .gcda file
SUMS = WORKSPACE / "counts"

# The tool writes its counts to where it was built. A first run makes those files, for every user.
SETUP = "chmod a+x /root; umask 0; gpiolcd --version >/dev/null\n"

# The drivers' counts are in debugfs, which gives each file a size of 0.
COLLECT = f"""cd /sys/kernel/debug/gcov{WORKSPACE} && find . -name '*.gcda' | while read -r file; do
    mkdir -p "{WORKSPACE}/${{file%/*}}"; cat "$file" >"{WORKSPACE}/$file"
done
tar -cf - -C {WORKSPACE} .
"""


def add(archive: Path) -> None:
    """Takes the output of COLLECT."""
    folder = archive.with_name("counted")
    folder.mkdir()
    run("tar", "-xf", archive, "-C", folder)

    with locked(SUMS):
        for built in folder.iterdir():
            sums = SUMS / built.name
            if sums.exists():
                run(f"{BUILT.arch.triplet}-gcov-tool", "merge", "-o", "merged", sums, built,
                    cwd=archive.parent)
                shutil.rmtree(sums)
                built = archive.with_name("merged")
            shutil.move(built, sums)
