# SPDX-License-Identifier: GPL-2.0-only
"""The kselftests, which run in a guest against the real modules."""
