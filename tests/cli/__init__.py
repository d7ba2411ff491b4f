# SPDX-License-Identifier: GPL-2.0-only
"""The tool's command line."""
