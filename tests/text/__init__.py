# SPDX-License-Identifier: GPL-2.0-only
"""The character displays' terminal and letters. selftests/ has them in a kernel."""
