# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd wiring and modules: names, circuits, drawings and the limits of parameters."""
