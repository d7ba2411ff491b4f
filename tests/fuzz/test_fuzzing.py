# SPDX-License-Identifier: GPL-2.0-only
"""A short, seeded run of each fuzzer."""

import pytest

from . import FUZZERS, fuzz


@pytest.mark.slow
@pytest.mark.parametrize("name", FUZZERS)
def test_fuzzing(tmp_path, name):
    # A short run would otherwise end before its inputs had grown to the length of an escape.
    assert "Done 30000 runs" in fuzz(name, tmp_path / "corpus", "-seed=1", "-runs=30000",
                                     "-len_control=0", "-max_len=256", "-timeout=1200")
