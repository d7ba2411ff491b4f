# SPDX-License-Identifier: GPL-2.0-only
"""Each controller's driver, and its model against drivers that we did not write."""
