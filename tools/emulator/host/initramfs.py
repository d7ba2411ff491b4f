# SPDX-License-Identifier: GPL-2.0-only
"""Writes the guest's root file system as a cpio archive."""

import os
import stat
from pathlib import Path
from typing import BinaryIO

MERGED = ("bin", "sbin", "lib")
LEFT_OUT = ("usr/share/doc", "usr/share/man", "usr/share/locale", "usr/share/info")


class Initramfs:
    """Later entries replace earlier ones. As in Debian, /bin, /sbin and /lib are in /usr."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.folders = {""}
        self.names: dict[tuple[int, int], str] = {}
        self.count = 0
        for name in MERGED:
            self.folder(f"usr/{name}")
            self.entry(name, stat.S_IFLNK | 0o777, f"usr/{name}".encode())

    def entry(self, name: str, mode: int, data: bytes = b"") -> None:
        self.count += 1
        path = os.fsencode(name) + b"\0"
        fields = (self.count, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
        for part in (b"070701" + b"".join(b"%08x" % field for field in fields) + path, data):
            self.file.write(part)
            self.file.write(bytes(-len(part) % 4))

    def folder(self, name: str) -> None:
        if name not in self.folders:
            self.folder(os.path.dirname(name))
            self.folders.add(name)
            self.entry(name, stat.S_IFDIR | 0o755)

    def add(self, name: str, data: bytes, mode: int = stat.S_IFREG | 0o755) -> None:
        self.folder(os.path.dirname(name))
        self.entry(name, mode, data)

    def copy(self, source: Path, name: str) -> None:
        """Adds a file or a whole tree. Links below it stay links."""
        if name.split("/")[0] in MERGED:
            name = f"usr/{name}"
        if name in LEFT_OUT:
            return
        if not source.is_dir():
            # Mesa gives one large library dozens of hard links.
            info = source.stat()
            first = self.names.setdefault((info.st_dev, info.st_ino), name)
            if first == name or info.st_nlink == 1:
                self.add(name, source.read_bytes(), stat.S_IFREG | info.st_mode & 0o777)
            else:
                self.link(name, f"/{first}")
            return

        self.folder(name)
        for child in sorted(source.iterdir()):
            path = os.path.join(name, child.name)
            if not child.is_symlink():
                self.copy(child, path)
            elif path not in MERGED:
                self.link(path, os.readlink(child))

    def link(self, name: str, target: str) -> None:
        # Where /bin/x pointed to /usr/bin/x, the two are now one.
        if target not in (f"/{name}", f"/{name.removeprefix('usr/')}"):
            self.add(name, os.fsencode(target), stat.S_IFLNK | 0o777)

    def finish(self) -> None:
        self.entry("TRAILER!!!", 0)
