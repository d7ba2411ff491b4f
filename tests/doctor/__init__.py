# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd doctor."""
