# SPDX-License-Identifier: GPL-2.0-only
"""The guest kernels, built from Debian's source packages and kept in the cache."""

import re
import shutil
from dataclasses import dataclass, replace
from pathlib import Path

from . import debian
from .system import CACHE, Failure, cached, digest, locked, make, run, say

CONFIGS = Path(__file__).parent / "kernel"


@dataclass(frozen=True)
class Arch:
    kernel: str
    debian: str
    triplet: str
    image: str
    qemu: str
    cpu: str

    def install_compiler(self) -> None:
        debian.install("gcc", "libc6-dev", "make", f"gcc-{self.triplet}")
        if run("dpkg", "--print-architecture").strip() != self.debian:
            debian.install(f"libc6-dev-{self.debian}-cross")


ARM64 = Arch("arm64", "arm64", "aarch64-linux-gnu", "Image", "qemu-system-aarch64", "cortex-a53")
ARM = Arch("arm", "armhf", "arm-linux-gnueabihf", "zImage", "qemu-system-arm", "cortex-a7")

# Where to look for a source package that the host's own suite lacks.
SUITES = {"6.1": "bookworm", "6.12": "trixie", "newest": "trixie-backports"}


def source(version: str) -> Path:
    """An unpacked kernel tree."""
    def fetch(directory: Path) -> None:
        debian.install("xz-utils")
        say(f"fetching the source of Linux {version}")
        wanted = r"\d+\.\d+" if version == "newest" else re.escape(version)
        suites = [SUITES[version]] if version == "newest" else [debian.host_suite(),
                                                                SUITES[version]]
        for suite in suites:
            with locked(CACHE / "apt" / f"{suite}-arm64"):
                archive = debian.Archive(suite, "arm64")
                names = [name for name in archive.names("linux-source-")
                         if re.fullmatch(f"linux-source-{wanted}", name)]
                if names:
                    name = max(names, key=lambda n: [int(x) for x in re.findall(r"\d+", n)])
                    archive.unpack([name], directory / "deb", dependencies=False)
                    break
        else:
            raise Failure(f"Debian offers no source package of Linux {version}")
        run("tar", "-xf", directory / f"deb/usr/src/{name}.tar.xz", "-I", "xz -T0",
            "--strip-components=1", "-C", directory)
        shutil.rmtree(directory / "deb")

    return cached(CACHE / "source" / version, version, fetch)


@dataclass(frozen=True)
class Kernel:
    name: str
    version: str
    arch: Arch
    configs: tuple[str, ...] = ()

    @property
    def tree(self) -> Path:
        return CACHE / "kernel" / self.name

    @property
    def image(self) -> Path:
        return self.tree / "arch" / self.arch.kernel / "boot" / self.arch.image

    @property
    def variables(self) -> list[str]:
        return [f"ARCH={self.arch.kernel}", f"CROSS_COMPILE={self.arch.triplet}-"]

    @property
    def fragments(self) -> list[Path]:
        return [CONFIGS / f"{name}.config" for name in ("base", self.arch.kernel, *self.configs)]

    @property
    def stamp(self) -> str:
        return digest([self.version, *self.fragments])

    @property
    def release(self) -> str:
        return (self.tree / "include/config/kernel.release").read_text().strip()

    def configure(self, tree: Path, sources: Path, extra: str = "") -> None:
        self.arch.install_compiler()
        debian.install("bc", "bison", "flex", "kmod", "perl")
        wanted = tree / "wanted.config"
        wanted.write_text("".join(path.read_text() for path in self.fragments) + extra)
        make(sources, f"O={tree}", *self.variables, f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig")

    def build(self) -> None:
        def compile_in(tree: Path) -> None:
            self.configure(tree, source(self.version))
            say(f"building kernel {self.name}: once, and it takes several minutes")
            make(tree, *self.variables, self.arch.image, "modules")

        cached(self.tree, self.stamp, compile_in)


KERNELS = {kernel.name: kernel for kernel in (
    Kernel("6.12", "6.12", ARM64),
    Kernel("debug", "6.12", ARM64, ("debug",)),
    Kernel("6.1", "6.1", ARM64),
    Kernel("newest", "newest", ARM64),
    Kernel("arm32", "6.12", ARM),
    Kernel("16k", "6.12", replace(ARM64, cpu="cortex-a76"), ("16k",)),
)}
DEFAULT = KERNELS["6.12"]
