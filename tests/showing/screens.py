# SPDX-License-Identifier: GPL-2.0-only
"""Judges a batch's Step on a 20x4. The rows that are not given must be blank."""

import re


def padded(rows):
    return [*rows, *[""] * (4 - len(rows))]


def assert_shows(step, rows):
    assert (step.status, step.output) == (0, "")
    assert step.text == padded(rows)


def assert_warns(step, pattern, rows):
    """The tool says one line, and that has the pattern in it."""
    message, = step.output.splitlines()
    assert message.startswith("gpiolcd: ")
    assert re.search(pattern, message)
    assert step.text == padded(rows)
