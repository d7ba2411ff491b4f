# SPDX-License-Identifier: GPL-2.0-only
"""Other people's drivers, and what it takes to run them on our models."""

from pathlib import Path

from ...harness.guest import other_overlay

HERE = Path(__file__).parent


def overlay(name, folder):
    """Compiles the overlay of an in-tree driver, on the pins of our own."""
    return other_overlay(HERE / f"{name}.dts", folder)
