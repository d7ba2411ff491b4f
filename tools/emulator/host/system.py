# SPDX-License-Identifier: GPL-2.0-only
"""The checkout, the cache, and running the host's programs."""

import contextlib
import fcntl
import hashlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import TextIO

ROOT = Path(__file__).resolve().parents[3]
CACHE = Path(os.environ.get("GPIOLCD_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "gpiolcd"
             ).resolve()
# "make coverage" sets this. All is then built with gcov, apart from the usual builds.
COVERAGE = bool(os.environ.get("GPIOLCD_COVERAGE"))
JOBS = len(os.sched_getaffinity(0))
PROGRESS_SECONDS = 10
# Where say() writes. A caller that captures standard error can keep the messages visible.
messages: TextIO = sys.stderr


class Failure(Exception):
    """Something that the user can read and act on."""


def say(text: str) -> None:
    print(f"emulate: {text}", file=messages, flush=True)


@contextlib.contextmanager
def progress(step: str, done_so_far: Callable[[], str] = str) -> Iterator[None]:
    """Announces a long step, and then says every few seconds how far it has come."""
    began, ended = time.monotonic(), threading.Event()

    def report() -> None:
        while not ended.wait(PROGRESS_SECONDS):
            parts = (f"{time.monotonic() - began:.0f} s", done_so_far())
            say(f"  still {step}: {', '.join(filter(None, parts))}")

    say(step)
    threading.Thread(target=report, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def compiling(step: str, directory: Path) -> contextlib.AbstractContextManager[None]:
    def objects() -> str:
        count = sum(name.endswith(".o") for _, _, names in os.walk(directory) for name in names)
        return f"{count} files compiled" if count else ""

    return progress(step, objects)


def cause_in(output: str) -> str:
    """Forty lines, which begin near a compiler's or a sanitizer's first error or else end it."""
    lines = output.splitlines()
    errors = [number for number, line in enumerate(lines) if "error: " in line.lower()]
    start = min(errors[0] - 2 if errors else len(lines), len(lines) - 40)
    return "\n".join(lines[max(start, 0):][:40])


def run(*command: str | Path, cwd: Path | None = None,
        env: Mapping[str, str] | None = None) -> str:
    """Returns a program's output; if it fails, raises with the part that says why."""
    # An outer make's flags and variables are not meant for the builds started here.
    outer = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR", "ARCH", "CROSS_COMPILE")
    inherited = {name: value for name, value in os.environ.items() if name not in outer}
    inherited["PATH"] += ":/usr/sbin:/sbin"
    done = subprocess.run(command, cwd=cwd, env={**inherited, "LC_ALL": "C", **(env or {})},
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace")
    if done.returncode:
        raise Failure(f"{' '.join(map(str, command))[:200]} failed:\n{cause_in(done.stdout)}")
    return done.stdout


def make(directory: Path, *arguments: str) -> str:
    return run("make", "-s", f"-j{JOBS}", "-C", directory, *arguments)


def files_in(*paths: Path) -> list[Path]:
    """The given files, and those below the given folders."""
    found = (file for path in paths for file in (path, *path.rglob("*")))
    return sorted(file for file in found if file.is_file() and "__pycache__" not in file.parts)


def digest(parts: Iterable[str | Path]) -> str:
    """A short name for some strings and for the contents of some files."""
    state = hashlib.sha256()
    for part in parts:
        state.update(part.read_bytes() if isinstance(part, Path) else part.encode())
        state.update(b"\0")
    return state.hexdigest()[:16]


@contextlib.contextmanager
def locked(directory: Path) -> Iterator[None]:
    directory.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(directory: Path, version: str, build: Callable[[Path], None]) -> Path:
    """Runs build() unless it has already finished in this folder for this version."""
    stamp = directory / ".stamp"
    with locked(directory):
        if not stamp.exists() or stamp.read_text() != version:
            directory.mkdir(exist_ok=True)
            stamp.unlink(missing_ok=True)
            build(directory)
            stamp.write_text(version)
    return directory
