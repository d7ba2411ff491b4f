# SPDX-License-Identifier: GPL-2.0-only
"""The emulator. Its Python is all in host/."""
