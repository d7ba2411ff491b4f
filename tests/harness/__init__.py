# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of every subject share: builds, guests, and the collection of the C tests."""
