# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd setup leaves in config.txt and on the glass."""

from ..harness.pi import LAST_MARK

MARK = "\n# Added by gpiolcd setup"
GREETING_1602 = ["+    Hello!    +", "+              +"]


def block(*lines, node=None):
    return "\n".join((MARK + (f" for node={node}" if node else ""), "[all]", *lines, "dtoverlay=",
                      LAST_MARK, ""))


def backpack_block(parameters, node=None):
    return block("dtparam=i2c_arm=on", f"dtoverlay=gpiolcd-backpack,{parameters}", node=node)
