# SPDX-License-Identifier: GPL-2.0-only
"""Wrong options and arguments are explained."""

import pytest

from ..harness.tables import keyed_cases

pytestmark = pytest.mark.host

# A command line that is wrong on any machine, and what must be said of it
WRONG = {
    "": "Usage: gpiolcd COMMAND", "txet": "did you mean text?", "frobnicate": "see 'gpiolcd help'",
    "bar": "needs an argument, as in", "clear all": "clear does not take 'all'",
    "text --big=yes": "--big takes no value", "text --font": "--font needs a value",
    "text --size 0": "--size takes 1 to 256", "text --align top": "left, centre or right",
    "text --follow x": "takes no strings", "text --for 1 --follow": "cannot go with --for",
    "text --for 1e3 x": "--for takes a number", "text --speed nan x": "--speed takes a number",
    "watch --every 0 date": "from 0.001 to 86400", "watch --big --bars x": "cannot go with --bars",
    "light 101": "from 0 to 100", "light dim": "on, off or a percentage",
    "show --fit=tile x": "whole, contain, cover or stretch", "list -dx": "has no option --display",
    "config-query colours": "ask for blocks or os-prefixes",
    "wiretest 1602-i2c --reads-are-safe": "soldered", "wiring 1602,pin_rs=40": "GPIO 0 to 27",
    "wiring 1602,heal_s=soon": "takes a number", "wiring 1602-i2c,i2c-path": "takes the path",
    "wiring 1602,rom=": "after '='", "wiretest 1602 --toggle CS2": "no line 'CS2' is wired",
    "wiretest 1602-i2c,i2c-path=/bus": "give the bus of i2c-path too",
}


@keyed_cases("words, error", WRONG)
def test_a_wrong_command_line_is_explained(gpiolcd, words, error):
    done = gpiolcd(*words.split())
    assert done.returncode == 2
    assert error in " ".join(done.stderr.split())


@keyed_cases("words, error", {"modules zzzz": "no module matches",
                              "wiring 1602 --svg /nowhere/a.svg": "No such file",
                              "status-screen /nowhere": "No such file"})
def test_what_is_not_there_is_named(gpiolcd, words, error):
    done = gpiolcd(*words.split())
    assert done.returncode == 1
    assert error in done.stderr


def test_the_option_of_another_command_is_an_error(gpiolcd):
    done = gpiolcd("modules", "--scroll")
    assert done.returncode == 2 and "modules has no option --scroll" in done.stderr, done
    assert "did you mean --scroll?" in gpiolcd("text", "--scrole", "x").stderr
    assert "put '--' before it" in gpiolcd("text", "-x").stderr
