# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd text, bar, show, watch, light and the status screen."""
