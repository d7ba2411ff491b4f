# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages: installed on the host, or unpacked into the cache for the guest."""

import functools
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .system import CACHE, ROOT, Failure, cached, digest, locked, progress, run

PATIENT_APT = ROOT / "packaging/patient-apt"


def as_root(*command: str) -> list[str]:
    return list(command) if os.geteuid() == 0 else ["sudo", *command]


def not_installed(packages: Sequence[str]) -> list[str]:
    listing = subprocess.run(["dpkg-query", "-Wf", "${db:Status-Status} ${Package}\n", *packages],
                             capture_output=True, text=True).stdout.splitlines()
    return [name for name in packages if f"installed {name}" not in listing]


def install(*packages: str) -> None:
    """Installs those of the packages that the host lacks."""
    if not shutil.which("dpkg-query"):
        raise Failure("the emulator takes its kernel and tools from Debian, and needs apt")
    if not not_installed(packages):
        return
    with locked(CACHE / "install"):
        # Another process may have installed them while this one waited.
        if missing := not_installed(packages):
            with progress("installing " + " ".join(missing)):
                apt("update")
                apt("install", "-y", "--no-install-recommends", *missing)


def apt(*arguments: str) -> None:
    """Its errors go straight to the user, as they include the news that it is waiting."""
    if subprocess.run([PATIENT_APT, *arguments], stdout=subprocess.DEVNULL).returncode:
        raise Failure(f"apt-get {' '.join(arguments)} failed")


def host_suite() -> str:
    found = re.search(r"^VERSION_CODENAME=(\w+)", Path("/etc/os-release").read_text(), re.M)
    if not found:
        raise Failure("/etc/os-release names no Debian release")
    return found[1]


@functools.cache
def mirrors() -> dict[str, str]:
    """The host's own mirrors, by archive label."""
    listing = run("apt-get", "indextargets", "--no-release-info", "--format",
                  "$(REPO_URI) $(RELEASE)")
    uris = {release: uri for uri, release in
            reversed([line.split() for line in listing.splitlines() if len(line.split()) == 2])
            if "raspberrypi" not in uri}
    suite = host_suite()
    main = uris.get(suite) or uris.get("stable")
    if not main:
        raise Failure(f"apt's sources name no Debian mirror for {suite}")
    security = uris.get(f"{suite}-security") or uris.get("stable-security")
    return {"": main, "-security": security} if security else {"": main}


class Archive:
    """One suite and architecture, seen through an apt whose state is in the cache."""

    def __init__(self, suite: str, arch: str) -> None:
        self.home = CACHE / "apt" / f"{suite}-{arch}"
        (self.home / "lists/partial").mkdir(parents=True, exist_ok=True)
        (self.home / "status").touch()
        keyring = "/usr/share/keyrings/debian-archive-keyring.gpg"
        (self.home / "sources.list").write_text("".join(
            f"deb [signed-by={keyring}] {uri} {suite}{suffix} main non-free-firmware\n"
            for suffix, uri in mirrors().items() if not (suffix and "-" in suite)))
        settings = {
            "APT::Architecture": arch, "APT::Architectures": arch,
            "APT::Sandbox::User": "root", "Debug::NoLocking": "true",
            "Acquire::Languages": "none", "Acquire::Retries": "3",
            "Dir::State": self.home, "Dir::State::status": self.home / "status",
            "Dir::Cache": self.home, "Dir::Etc::SourceList": self.home / "sources.list",
            "Dir::Etc::SourceParts": "-",
        }
        self.config = self.home / "apt.conf"
        self.config.write_text("#clear APT::Architectures;\n"
                               "#clear APT::Update::Post-Invoke;\n"
                               "#clear APT::Update::Post-Invoke-Success;\n"
                               + "".join(f'{key} "{value}";\n' for key, value in settings.items()))
        run("apt-get", "-c", self.config, "update")

    def apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        with locked(self.home):
            return run(program, "-c", self.config, *arguments, cwd=cwd)

    def names(self, prefix: str) -> list[str]:
        return self.apt("apt-cache", "pkgnames", prefix).split()

    def download(self, packages: Sequence[str], into: Path, dependencies: bool) -> list[Path]:
        (into / "partial").mkdir(parents=True, exist_ok=True)
        if dependencies:
            self.apt("apt-get", "-o", f"Dir::Cache::archives={into}", "install", "-qq",
                     "--download-only", "--no-install-recommends", "--", *packages)
        else:
            self.apt("apt-get", "download", "-qq", "--", *packages, cwd=into)
        return sorted(into.glob("*.deb"))

    def unpack(self, packages: Sequence[str], into: Path, dependencies: bool) -> None:
        """Unpacks packages without running their scripts."""
        for deb in self.download(packages, into / ".debs", dependencies):
            run("dpkg-deb", "-x", deb, into)
        shutil.rmtree(into / ".debs")


ARCHIVES: dict[tuple[str, str], Archive] = {}


def archive(suite: str, arch: str) -> Archive:
    """An archive whose lists have been brought up to date once in this run."""
    with locked(CACHE / "apt" / f"{suite}-{arch}"):
        if (suite, arch) not in ARCHIVES:
            ARCHIVES[suite, arch] = Archive(suite, arch)
        return ARCHIVES[suite, arch]


def unpacked(packages: Sequence[str], arch: str, *, dependencies: bool = False,
             suite: str = "") -> Path:
    """A folder in the cache that holds the packages' files."""
    suite = suite or host_suite()

    def fetch(directory: Path) -> None:
        shutil.rmtree(directory / "root", ignore_errors=True)
        with progress(f"fetching {packages[0]}{' and more' if packages[1:] else ''} for {arch}"):
            archive(suite, arch).unpack(packages, directory / "root", dependencies)

    name = digest([suite, arch, str(dependencies), *sorted(packages)])
    return cached(CACHE / "packages" / name, name, fetch) / "root"
