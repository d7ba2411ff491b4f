# SPDX-License-Identifier: GPL-2.0-only
"""The tool's command line: the options that need no display, and that each option has a case."""

import importlib
import re
from pathlib import Path
from xml.etree import ElementTree

from emulator.host.system import ROOT

from ..support import gpiolcd, scratch


def version():
    released = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    assert gpiolcd("--version").stdout == f"gpiolcd {released}\n"


def svg():
    with scratch() as work:
        assert gpiolcd("wiring", "1602", "--svg", work / "a.svg").stdout == ""
        assert (work / "a.svg").read_text() == gpiolcd("wiring", "1602", "--svg").stdout
        assert ElementTree.parse(work / "a.svg").getroot().tag.endswith("svg")


def reads_are_safe():
    assert "74LVC8T245" not in gpiolcd("wiring", "1602,pin_rw=5").stdout
    assert "74LVC8T245" in gpiolcd("wiring", "1602,pin_rw=5", "--reads-are-safe").stdout
    assert "needs pin_rw" in gpiolcd("wiring", "1602", "--reads-are-safe").stderr


def markdown():
    assert "| `2004` | 2004a lcd2004 | 20x4 | HD44780 |" in gpiolcd("modules", "--markdown").stdout


def every_option_has_a_case():
    names = [name for path in Path(__file__).parent.glob("*.py")
             for name, _ in importlib.import_module(f"tests.system.{path.stem}").cases(False)]
    options = set(re.findall(r"--[a-z-]+", gpiolcd("--help").stdout))
    assert len(options) > 15
    for option in options:
        assert any(option in name.replace(",", "").split() for name in names), option


def cases(everything):
    yield "--version", version
    yield "wiring --svg", svg
    yield "wiring --reads-are-safe", reads_are_safe
    yield "modules --markdown", markdown
    yield "every option in --help has a case", every_option_has_a_case
