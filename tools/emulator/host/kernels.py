# SPDX-License-Identifier: GPL-2.0-only
"""The guest kernels: Debian's own, and those built from its source packages. All are cached."""

import lzma
import re
import shutil
from dataclasses import dataclass, replace
from pathlib import Path

from . import debian
from .system import CACHE, Failure, cached, compiling, digest, make, progress, run

CONFIGS = Path(__file__).parent / "kernel"
UNUSED = CONFIGS / "unused.config"
DEPMOD_LISTS = ("modules.order", "modules.builtin", "modules.builtin.modinfo")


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


def newest_package(prefix: str, pattern: str, version: str) -> tuple[str, str]:
    """The suite and the name of the latest package whose name is prefix and then pattern."""
    suites = [SUITES[version]] if version == "newest" else [debian.host_suite(), SUITES[version]]
    for suite in suites:
        names = [name for name in debian.archive(suite, "arm64").names(prefix)
                 if re.fullmatch(prefix + pattern, name)]
        if names:
            return suite, max(names, key=lambda name: [int(n) for n in re.findall(r"\d+", name)])
    raise Failure(f"Debian offers no {prefix}package of Linux {version}")


def source(version: str) -> Path:
    """An unpacked kernel tree."""
    def fetch(directory: Path) -> None:
        debian.install("xz-utils")
        with progress(f"fetching the source of Linux {version}"):
            wanted = r"\d+\.\d+" if version == "newest" else re.escape(version)
            suite, name = newest_package("linux-source-", wanted, version)
            debian.archive(suite, "arm64").unpack([name], directory / "deb", dependencies=False)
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
        return digest([self.version, *self.fragments, UNUSED])

    @property
    def release(self) -> str:
        return (self.tree / "include/config/kernel.release").read_text().strip()

    def configure(self, tree: Path, sources: Path, extra: str = "") -> None:
        self.arch.install_compiler()
        debian.install("bc", "bison", "flex", "kmod", "perl")

        def allow_only(options: str) -> None:
            wanted = tree / "wanted.config"
            wanted.write_text(options)
            make(sources, f"O={tree}", *self.variables, f"KCONFIG_ALLCONFIG={wanted}",
                 "allnoconfig")

        allow_only("".join(path.read_text() for path in self.fragments) + extra)
        # With EXPERT in the first pass, allnoconfig would also drop printk, /proc and much else.
        allow_only((tree / ".config").read_text() + UNUSED.read_text())

    def build(self) -> None:
        def compile_in(tree: Path) -> None:
            self.configure(tree, source(self.version))
            with compiling(f"building kernel {self.name}, which is done only once", tree):
                make(tree, *self.variables, self.arch.image, "modules")

        cached(self.tree, self.stamp, compile_in)

    def add_charlcd(self, directory: Path) -> list[str]:
        """Builds charlcd.ko there if it is to be added. Returns what Kbuild needs to use it."""
        return []

    def install_modules(self, into: Path, ours: list[Path]) -> None:
        """Copies the kernel's own modules, and the lists that depmod wants."""
        for name in (self.tree / "modules.order").read_text().split():
            shutil.copy((self.tree / name).with_suffix(".ko"), into)
        for name in DEPMOD_LISTS:
            shutil.copy(self.tree / name, into)


class StockKernel(Kernel):
    """Debian's prebuilt kernel. It has no charlcd, and takes overlays only at boot."""

    # What a guest needs to reach the host and a disk, and what the tool needs for I2C
    WANTED = ("virtio_mmio", "virtio_console", "virtio_blk", "ext4", "crc32c_generic", "i2c-dev")

    @property
    def home(self) -> Path:
        return CACHE / "kernel/debian"

    @property
    def tree(self) -> Path:
        return next(self.home.glob("usr/src/linux-headers-*-arm64"))

    @property
    def release(self) -> str:
        return self.tree.name.removeprefix("linux-headers-")

    @property
    def image(self) -> Path:
        return self.home / f"boot/vmlinuz-{self.release}"

    @property
    def variables(self) -> list[str]:
        # Type information for BPF would need pahole, and debugging information slows the build.
        return [*super().variables, "CONFIG_DEBUG_INFO_BTF_MODULES=", "CONFIG_DEBUG_INFO="]

    @property
    def stamp(self) -> str:
        return self.version

    def build(self) -> None:
        def fetch(home: Path) -> None:
            for old in home.iterdir():
                shutil.rmtree(old)
            with progress(f"fetching Debian's Linux {self.version}"):
                suite, image = newest_package(
                    "linux-image-", re.escape(self.version) + r"\.[\w.+]+-arm64", self.version)
                version = image.removeprefix("linux-image-").removesuffix("-arm64")
                debian.archive(suite, "arm64").unpack(
                    [image, *(f"linux-headers-{version}-{part}" for part in ("arm64", "common"))],
                    home, dependencies=False)
                debian.archive(suite, run("dpkg", "--print-architecture").strip()).unpack(
                    [f"linux-kbuild-{version}"], home, dependencies=False)
            makefile = self.tree / "Makefile"
            makefile.write_text(makefile.read_text().replace("/usr/src/", f"{home}/usr/src/"))

        self.arch.install_compiler()
        debian.install("kmod")
        cached(self.home, self.stamp, fetch)

    def install_modules(self, into: Path, ours: list[Path]) -> None:
        """Of its thousands of modules, copies only those that a guest needs."""
        def needs_of(module: Path) -> list[str]:
            return run("modinfo", "-F", "depends", module).replace(",", " ").split()

        folder = next(self.home.glob(f"**/lib/modules/{self.release}/kernel")).parent
        files = {path.name.partition(".")[0]: path for path in folder.rglob("*.ko*")}
        wanted = [*self.WANTED, *(name for module in ours for name in needs_of(module))]
        while wanted:
            name = wanted.pop()
            if name in files:
                packed = files.pop(name)
                data = packed.read_bytes()
                (into / f"{name}.ko").write_bytes(
                    lzma.decompress(data) if packed.suffix == ".xz" else data)
                wanted += needs_of(into / f"{name}.ko")
        for name in DEPMOD_LISTS:
            shutil.copy(folder / name, into)


class PrebuiltKernel(StockKernel):
    """Debian's prebuilt kernel, with charlcd from Debian's source package as a module."""

    def add_charlcd(self, directory: Path) -> list[str]:
        directory.mkdir(exist_ok=True)
        for name in ("charlcd.c", "charlcd.h"):
            shutil.copy2(source(self.version) / "drivers/auxdisplay" / name, directory)
        # A Pi's kernel has this option: the backlight is lit for a few seconds at the start.
        (directory / "Kbuild").write_text("obj-m := charlcd.o\n"
                                          "ccflags-y := -DCONFIG_CHARLCD_BL_FLASH=1\n")
        make(self.tree, *self.variables, f"M={directory}", "modules")
        return ["CONFIG_CHARLCD=m", f"KBUILD_EXTRA_SYMBOLS={directory}/Module.symvers"]


KERNELS = {kernel.name: kernel for kernel in (
    PrebuiltKernel("prebuilt", "6.12", ARM64),
    Kernel("6.12", "6.12", ARM64, ("gcov",)),
    Kernel("debug", "6.12", ARM64, ("debug",)),
    Kernel("6.1", "6.1", ARM64),
    Kernel("newest", "newest", ARM64, ("drm",)),
    Kernel("arm32", "6.12", ARM),
    Kernel("16k", "6.12", replace(ARM64, cpu="cortex-a76"), ("16k",)),
    StockKernel("debian", "6.12", ARM64),
)}
PREBUILT = KERNELS["prebuilt"]
BUILT = KERNELS["6.12"]

# The modules that the built 6.12 has and the prebuilt kernel lacks, as patterns
ONLY_IN_BUILT = {
    "hd44780|fb_agm1264k.fl|fbtft": "the kernel's own display drivers",
    "gpio.pcf857x|gpio.sim": "the drivers of other GPIO controllers",
    "evdev|gpio.keys|rotary.encoder": "the drivers of buttons and knobs",
    "dummy": "dummy network interfaces",
}


def missing_from_prebuilt(script: str) -> str | None:
    """Names something that only the built 6.12 has, if a shell script's text asks for it."""
    if re.search(r"\brigctl +(apply|enable|remove)\b", script):
        return "overlays at run time"
    if not re.search(r"\bmodprobe\b|\bip link add\b", script):
        return None
    return next((what for names, what in ONLY_IN_BUILT.items()
                 if re.search(rf"(?<![\w-])({names})\b", script)), None)
