# SPDX-License-Identifier: GPL-2.0-only
"""The manual's own commands, as they are typed there."""

import io
import re

import pytest

from emulator.host.system import ROOT

from ..harness.dots import as_image, noise

PAGES = ("README.md", *(f"Documentation/{name}.md" for name in
                        ("showing", "wiring", "parameters", "installing", "hardware")))
# The guest has no journal, and neither a marquee nor watch ever ends.
BEFORE = """sudo() { "$@"; }; journalctl() { echo A line of the log; }
cp /work/photo.jpg .
"""


def commands():
    lines = (line[4:] for page in PAGES for line in (ROOT / page).read_text().splitlines()
             if line.startswith("    "))
    return [line for line in lines if re.search(r"(^|\| |sudo )gpiolcd ", line)]


def run_each(pi, lines, **options):
    """The errors and the exit status of each line"""
    script = "".join(f"{{\n{line}\n}} >/dev/null </dev/null; echo status $?\n" for line in lines)
    photo = io.BytesIO()
    as_image(noise(300, 200)).save(photo, "JPEG")
    run = pi.run(BEFORE + script, files={"photo.jpg": photo.getvalue()}, **options)
    return dict(zip(lines, re.findall(r"(.*?)status (\d+)\n", run.output, re.S), strict=True))


@pytest.mark.parametrize("spec, unwanted", (("1602-i2c", "gpiolcd (setup|show)"),
                                            ("12864-st7920-spi,bl_pwm", "gpiolcd setup")),
                         ids=("on a backpack", "on a graphic panel"))
def test_they_work(pi, spec, unwanted):
    lines = [re.sub("^(gpiolcd watch [^#]*).*", r"\1 & sleep 3; kill $!",
                    line.replace("--scroll", "--scroll --seconds 1")) for line in commands()
             if not re.search(unwanted, line)]
    assert len(lines) > 15
    results = run_each(pi, lines, booted_with=spec, packages=["hostname", "qrencode"])
    assert {line: errors for line, (errors, status) in results.items() if status != "0"} == {}


def test_setup_s_lines_reach_their_first_question(pi):
    lines = [line for line in commands() if "gpiolcd setup" in line]
    assert lines
    for line, (errors, _) in run_each(pi, lines, wired="1602").items():
        assert re.search("no answer came|no display is set up|no display called|display of setup's",
                         errors), line
