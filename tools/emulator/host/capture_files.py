# SPDX-License-Identifier: GPL-2.0-only
"""Opens a logic analyser's capture, whatever its format."""

import codecs
import csv
import math
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

from . import debian
from .capture import Capture, Write
from .capture_csv import read_csv
from .capture_saleae import is_decoded, read_decoded
from .capture_vcd import read_vcd
from .system import Failure, run


def read_text(path: Path, chosen: Mapping[str, str], rate: float | None) -> Capture | list[Write]:
    with open(path, "rb") as file:
        is_utf16 = file.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)

    with open(path, encoding="utf-16" if is_utf16 else "utf-8-sig", errors="replace") as lines:
        beginning = lines.read(4096)
        lines.seek(0)
        if is_decoded(beginning):
            return read_decoded(lines)
        if re.search("[,;\t]", beginning) and not re.search(r"\$end\b", beginning):
            return read_csv(lines, chosen, rate)
        return read_vcd(lines, chosen)


def read(path: Path, chosen: Mapping[str, str], rate: float | None = None) -> Capture | list[Write]:
    """Levels, or the bytes of an I2C bus that the analyser has decoded already"""
    with open(path, "rb") as file:
        is_zip = file.read(2) == b"PK"

    with tempfile.NamedTemporaryFile(suffix=".vcd") as converted:
        if is_zip:
            debian.install("sigrok-cli")
            run("sigrok-cli", "-i", path.resolve(), "-O", "vcd", "-o", converted.name)
        try:
            capture = read_text(Path(converted.name) if is_zip else path, chosen, rate)
        except (ValueError, OverflowError, csv.Error) as error:
            raise Failure(f"{path}: {error}") from error

    if rate and isinstance(capture, Capture):
        capture.sample_ns = math.ceil(1e9 / rate)
    return capture
