# SPDX-License-Identifier: GPL-2.0-only
"""tools/emulate, and the models' own rules."""
