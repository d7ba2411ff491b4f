# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's own drivers and device tree."""
