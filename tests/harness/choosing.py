# SPDX-License-Identifier: GPL-2.0-only
"""Which tests run: the tiers, and the words of "make test T=WORD"."""

import re
import shlex

import pytest

from .catalogue import controllers_in

TIERS = ("host", "smoke", "slow")
# The fixtures that would make a tier slower than it promises to be
FORBIDDEN = {"host": {"prebuilt_kernel", "built_kernel"}, "smoke": {"built_kernel"}}


def check_tiers(items):
    for item in items:
        tiers = [tier for tier in TIERS if item.get_closest_marker(tier)]
        if len(tiers) > 1:
            raise pytest.UsageError(f"{item.nodeid} is both {' and '.join(tiers)}")
        for tier in tiers:
            for fixture in FORBIDDEN.get(tier, set()) & set(getattr(item, "fixturenames", ())):
                raise pytest.UsageError(f"{item.nodeid} is {tier}, so it cannot use {fixture}")


def split_words(text):
    """As a shell would, but an apostrophe needs no partner."""
    try:
        return shlex.split(text)
    except ValueError:
        return text.split()


def plain(text):
    """Lower-case words, so that "--set" finds test_set_keeps_the_rest."""
    return " ".join(re.findall(r"[^\W_]+", text.lower()))


def names_of(item):
    """Its path, its name as a sentence, the controllers that it uses, and any other keywords"""
    group = item.parent.name.removeprefix("Test") if getattr(item, "cls", None) else ""
    # pytest escapes all but ASCII in the names of a test's cases.
    name = item.name.removeprefix("test_").encode().decode("unicode_escape")
    sentence = " ".join([item.path.parent.name, item.path.stem.removeprefix("test_"), name,
                         *re.findall("[A-Z][^A-Z]*", group)])
    return [item.nodeid, sentence, *controllers_in(item.name),
            *item.listextrakeywords()]


def keep_those_named(words, config, items):
    """A word with spaces in it is several, which one name must all have."""
    wanted = [[plain(part) for part in word.split()] for word in words]
    kept, dropped = [], []
    for item in items:
        is_named = any(all(part in name for part in parts)
                       for name in map(plain, names_of(item)) for parts in wanted)
        (kept if is_named else dropped).append(item)
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept
