# SPDX-License-Identifier: GPL-2.0-only
"""Builds the checkout's modules and programs, in the cache and only when they have changed."""

import functools
import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from . import debian
from .system import CACHE, COVERAGE, ROOT, cached, compiling, digest, files_in, make, run
from .kernels import Arch, Kernel

WORKSPACE = CACHE / "build" / digest([str(ROOT), *["coverage"] * COVERAGE])
EMULATOR = ROOT / "tools/emulator"
SHARED_SOURCES = [ROOT / "dt-bindings/overlays", ROOT / "tools/lib", EMULATOR / "models",
                  EMULATOR / "rig", EMULATOR / "guest", EMULATOR / "programs.mk",
                  *sorted(EMULATOR.glob("host/*.c"))]
TOOL = ROOT / "tools/gpiolcd"
TOOL_LIBRARIES = ["libfdt-dev", "libgpiod-dev", "libfontconfig-dev", "libfreetype-dev",
                  "libfribidi-dev", "libpng-dev", "libjpeg62-turbo-dev", "libgif-dev",
                  "libexif-dev", "libnetpbm-dev", "libstb-dev"]
TOOL_FONTS = ["fonts-terminus-otb", "xfonts-base"]


def mirror(sources: Sequence[Path], into: Path) -> None:
    """Copies what has changed, so that Kbuild has somewhere to write and rebuilds no more."""
    for source in sources:
        copy = into / source.relative_to(ROOT)
        if not copy.exists() or copy.read_bytes() != source.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)


def kbuild(kernel: Kernel, directory: Path, *arguments: str) -> str:
    return make(kernel.tree, *kernel.variables, f"M={directory}", *arguments, "modules")


def module_sources(*folders: Path) -> list[Path]:
    return [path for path in files_in(*folders)
            if path.name == "Kbuild" or path.suffix in (".c", ".h", ".mk")
            and not path.name.endswith(".mod.c")]


def modules(kernel: Kernel) -> Path:
    """Returns a folder whose root/ holds lib/modules, with ours, the rig and the kernel's."""
    sources = module_sources(ROOT / "drivers", ROOT / "tools/lib", EMULATOR)
    counted = COVERAGE and "gcov" in kernel.configs

    def build(directory: Path) -> None:
        mirror(sources, directory)
        with compiling(f"building the drivers for kernel {kernel.name}", directory):
            charlcd = kernel.add_charlcd(directory / "charlcd")
            kbuild(kernel, directory / "drivers", *charlcd, *["GCOV_PROFILE=y"] * counted)
            kbuild(kernel, directory / "tools/emulator")

        shutil.rmtree(directory / "root", ignore_errors=True)
        installed = directory / "root/lib/modules" / kernel.release
        installed.mkdir(parents=True)
        ours = [*directory.glob("charlcd/*.ko"), *directory.glob("drivers/*.ko"),
                directory / "tools/emulator/rig.ko"]
        for module in ours:
            shutil.copy(module, installed)
        kernel.install_modules(installed, ours)
        run("depmod", "-b", directory / "root", kernel.release)

    kernel.build()
    return cached(WORKSPACE / f"modules-{kernel.name}", digest([kernel.stamp, *sources]), build)


def programs(makefile: Path, names: Sequence[str], arch: Arch | None = None,
             sources: Sequence[Path] = (), libraries: Sequence[str] = ("libfdt-dev",),
             variables: Sequence[str] = (), shared: bool = False) -> Path:
    """Returns the folder of some programs, for a guest's architecture or else for the host.

    A guest's are linked against unpacked packages; if shared, against all that those need too.
    """
    def build(directory: Path) -> None:
        debian.install("gcc", "libc6-dev", "make", "device-tree-compiler", "pkgconf")
        target = []
        if not arch:
            debian.install(*libraries)
        else:
            arch.install_compiler()
            sysroot = debian.unpacked(libraries, arch.debian, dependencies=shared)
            target = [f"CC={arch.triplet}-gcc", f"SYSROOT={sysroot}"]
        with compiling(f"building {directory.name}", directory):
            make(directory, "-f", str(makefile), f"ROOT={ROOT}", f"O={directory}", *target,
                 *variables, *["COVERAGE=1"] * COVERAGE, *(str(directory / name) for name in names))

    folder = "-".join([arch.debian if arch else "host", *names])
    return cached(WORKSPACE / folder, digest(files_in(makefile, *SHARED_SOURCES, *sources)), build)


@functools.cache
def emulator_program(name: str, arch: Arch | None = None) -> Path:
    """One of programs.mk's. The compiled overlays lie beside it."""
    return programs(EMULATOR / "programs.mk", [name], arch) / name


@functools.cache
def tool(arch: Arch | None = None) -> Path:
    """The gpiolcd program."""
    sources = [TOOL, ROOT / "debian/changelog", *module_sources(ROOT / "drivers")]
    # Only a guest's is timed, and the host's compiles in half the time unoptimised.
    return programs(TOOL / "program.mk", ["gpiolcd"], arch, sources, TOOL_LIBRARIES,
                    [] if arch else ["CFLAGS=-O0"], shared=True) / "gpiolcd"


def tool_sysroot(arch: Arch) -> Path:
    """The tool's libraries for a guest, with all that they need."""
    return debian.unpacked(TOOL_LIBRARIES, arch.debian, dependencies=True)


def tool_files(arch: Arch) -> Path:
    """A tree with what the gpiolcd package depends on: libraries, iconv's modules, and fonts."""
    def gather(directory: Path) -> None:
        shutil.rmtree(directory / "root", ignore_errors=True)
        sysroot = tool_sysroot(arch)
        fonts = debian.unpacked(TOOL_FONTS, arch.debian)
        for top, pattern in ((fonts, "**/terminus/*.otb"), (fonts, "**/misc/5x7.pcf.gz"),
                             (fonts, "**/misc/6x9.pcf.gz"),
                             (sysroot, "usr/share/fonts/**/*.ttf"), (sysroot, "etc/fonts/*.conf"),
                             (sysroot, "usr/lib/*/gconv/**/*")):
            for path in filter(Path.is_file, top.glob(pattern)):
                place(path, directory / "root" / path.relative_to(top))

        wanted = [program]
        for binary in wanted:
            for name in re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "-d", binary)):
                library = next(sysroot.glob(f"**/lib/{arch.triplet}/{name}"))
                folder = "" if name.startswith("ld-") else arch.triplet
                if library not in wanted:
                    wanted.append(library)
                    place(library, directory / "root/usr/lib" / folder / name)

    def place(source: Path, target: Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, target)

    program = tool(arch)
    return cached(WORKSPACE / f"{arch.debian}-libraries",
                  digest([TOOL / "program.mk", Path(__file__)]), gather) / "root"
