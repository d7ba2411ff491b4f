# SPDX-License-Identifier: GPL-2.0-only
"""The tool's command line: its help, and the options that need no display."""

import re
import sys
from xml.etree import ElementTree

import pytest

from emulator.host.system import ROOT, run

from ..harness.choosing import plain

pytestmark = pytest.mark.host


def test_version_is_that_of_the_changelog(gpiolcd):
    released = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    assert gpiolcd("--version").stdout == f"gpiolcd {released}\n"


def test_wiring_svg_goes_to_a_file_or_to_standard_output(gpiolcd, tmp_path):
    assert gpiolcd("wiring", "1602", "--svg", tmp_path / "a.svg").stdout == ""
    assert (tmp_path / "a.svg").read_text() == gpiolcd("wiring", "1602", "--svg").stdout
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")


def test_svg_explains_another_kind_of_file(gpiolcd):
    done = gpiolcd("wiring", "1602", "--svg", "out.png")
    assert done.returncode == 2 and "only SVG" in done.stderr, done
    assert gpiolcd("wiring", "--svg", "1602A", "V2.0").stdout.startswith("<")


def test_wiring_reads_are_safe_adds_a_two_way_shifter(gpiolcd):
    assert "74LVC8T245" not in gpiolcd("wiring", "1602,pin_rw=5").stdout
    assert "74LVC8T245" in gpiolcd("wiring", "1602,pin_rw=5", "--reads-are-safe").stdout
    assert "needs pin_rw" in gpiolcd("wiring", "1602", "--reads-are-safe").stderr


def test_modules_markdown_is_a_table(gpiolcd):
    assert "| `2004` | 2004a lcd2004 | 20x4 | HD44780 |" in gpiolcd("modules", "--markdown").stdout


@pytest.fixture(scope="module")
def helps(gpiolcd):
    """The help of each command"""
    commands = re.findall(r"^  (\w+) ", gpiolcd("help").stdout, re.M)
    assert len(commands) == 14 and gpiolcd("--help").stdout == gpiolcd("help").stdout
    return {command: gpiolcd("help", command).stdout for command in commands}


def options_in(text):
    return set(re.findall(r"^  (--[a-z-]+)", text, re.M))


def test_each_command_has_its_own_help(gpiolcd, helps):
    manual = (ROOT / "tools/gpiolcd/gpiolcd.1").read_text().replace("\\-", "-")
    for command, text in helps.items():
        assert re.search(f"^Example:\n  .*gpiolcd {command}", text, re.M), text
        assert max(map(len, text.splitlines())) <= 80, text
        assert all(word in manual for word in (command, *options_in(text))), command
    assert gpiolcd("text", "--help").stdout == gpiolcd("-h", "text").stdout == helps["text"]


def test_options_may_be_shortened_and_stand_first(gpiolcd):
    table = gpiolcd("modules", "--markdown").stdout
    assert "| `2004` |" in table
    assert gpiolcd("--markdown", "modules").stdout == gpiolcd("modules", "--mark").stdout == table
    assert "--big takes every row" in gpiolcd("text", "--b", "--row", "1").stderr


def test_bash_completes(tool):
    def offered(*words):
        script = ('. "$1"; shift; COMP_WORDS=(gpiolcd "$@"); COMP_CWORD=$#; '
                  '_gpiolcd gpiolcd "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; '
                  'echo "${COMPREPLY[@]}"')
        return run("bash", "-c", script, "-", ROOT / "packaging/completion.bash", *words,
                   env={"PATH": f"{tool.parent}:/usr/bin:/bin"}).split()

    assert offered("wir") == ["wiring", "wiretest"]
    assert offered("text", "--s") == ["--scroll", "--seconds", "--speed", "--size"]
    assert offered("wiring", "1602") == ["1602", "1602-i2c"]
    assert offered("light", "o") == ["on", "off"]
    assert offered("show", "") == []


def test_every_option_in_help_has_a_case(helps):
    """Some test's name has the option, beside a command that takes it. A refusal does not count."""
    listing = run(sys.executable, "-m", "pytest", "--collect-only", "-q", cwd=ROOT).splitlines()
    names = [f" {plain(line.partition('::')[2])} " for line in listing
             if "test_wrong_options" not in line and "refuses" not in line]
    options = options_in("".join(helps.values()))
    assert len(options) > 20
    assert options == {option for command, text in helps.items() for option in options_in(text)
                       if any(f" {command} " in name and f" {plain(option)} " in name
                              for name in names)}
