# SPDX-License-Identifier: GPL-2.0-only
"""How pytest-xdist deals the tests out to its workers."""

from xdist.scheduler import LoadScopeScheduling


class ByClass(LoadScopeScheduling):
    """The tests of a class go to one worker, as they may share a boot. The others go singly.

    The C tests that run in one process or one guest count as a class.
    """

    def _split_scope(self, nodeid):
        path, *names = nodeid.partition("[")[0].split("::")
        if len(names) > 1:
            return f"{path}::{names[0]}"
        return path if path.endswith(".c") else nodeid
