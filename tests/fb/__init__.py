# SPDX-License-Identifier: GPL-2.0-only
"""The framebuffer's conversion and planners. selftests/ has the framebuffer in a kernel."""
