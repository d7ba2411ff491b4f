# SPDX-License-Identifier: GPL-2.0-only
"""The links of the manual, which the package installs too."""

import re

import pytest

from emulator.host.system import ROOT


def assert_links_work(top):
    pages = [*top.glob("*.md"), *top.glob("Documentation/*.md")]
    links = [(page, *link) for page in pages
             for link in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text())]
    assert len(pages) > 10 and len(links) > 50
    for page, file, anchor in links:
        target = page.parent / (file or page.name)
        assert target.exists(), (page.name, file)
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", target.read_text(), re.M)], (page, anchor)


@pytest.mark.host
def test_the_manual_s_links_work():
    assert_links_work(ROOT)
