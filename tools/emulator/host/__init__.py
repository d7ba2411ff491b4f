# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of the emulator: builds the guest, boots it, draws the glass."""
