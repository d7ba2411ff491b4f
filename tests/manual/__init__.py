# SPDX-License-Identifier: GPL-2.0-only
"""The manual's commands, recipes and links."""
