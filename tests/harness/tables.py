# SPDX-License-Identifier: GPL-2.0-only
"""Tables of cases."""

import pytest


def named_cases(arguments, table):
    """pytest's parametrize, for a dictionary whose keys name the cases"""
    return pytest.mark.parametrize(arguments, table.values(), ids=list(table))


def keyed_cases(arguments, table):
    """Likewise, where the key is also the first of two arguments"""
    return pytest.mark.parametrize(arguments, table.items(), ids=list(table))
