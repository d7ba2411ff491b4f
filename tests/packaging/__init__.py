# SPDX-License-Identifier: GPL-2.0-only
"""Building, installing and the Debian packages."""
