# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages: installed on the host, or unpacked into the cache for the guest."""

import functools
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .system import CACHE, Failure, cached, digest, locked, run, say


def as_root(*command: str) -> list[str]:
    return list(command) if os.geteuid() == 0 else ["sudo", *command]


def install(*packages: str) -> None:
    """Installs those of the packages that the host lacks."""
    if not shutil.which("dpkg-query"):
        raise Failure("the emulator takes its kernel and tools from Debian, and needs apt")
    listing = subprocess.run(["dpkg-query", "-Wf", "${db:Status-Status} ${Package}\n", *packages],
                             capture_output=True, text=True).stdout.splitlines()
    missing = [name for name in packages if f"installed {name}" not in listing]
    if not missing:
        return
    say("installing " + " ".join(missing))
    with locked(CACHE / "install"):
        run(*as_root("apt-get", "update"))
        run(*as_root("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y",
                     "--no-install-recommends", *missing))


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
            f"deb [signed-by={keyring}] {uri} {suite}{suffix} main\n"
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

    def names(self, prefix: str) -> list[str]:
        return run("apt-cache", "-c", self.config, "pkgnames", prefix).split()

    def unpack(self, packages: Sequence[str], into: Path, dependencies: bool) -> None:
        """Unpacks packages without running their scripts."""
        debs = into / ".debs"
        (debs / "partial").mkdir(parents=True, exist_ok=True)
        if dependencies:
            run("apt-get", "-c", self.config, "-o", f"Dir::Cache::archives={debs}", "install",
                "-qq", "--download-only", "--no-install-recommends", "--", *packages)
        else:
            run("apt-get", "-c", self.config, "download", "-qq", "--", *packages, cwd=debs)
        for deb in sorted(debs.glob("*.deb")):
            run("dpkg-deb", "-x", deb, into)
        shutil.rmtree(debs)


def unpacked(packages: Sequence[str], arch: str, *, dependencies: bool = False,
             suite: str = "") -> Path:
    """A folder in the cache that holds the packages' files."""
    suite = suite or host_suite()

    def fetch(directory: Path) -> None:
        say(f"fetching {' '.join(packages)} for {arch}")
        shutil.rmtree(directory / "root", ignore_errors=True)
        with locked(CACHE / "apt" / f"{suite}-{arch}"):
            Archive(suite, arch).unpack(packages, directory / "root", dependencies)

    name = digest([suite, arch, str(dependencies), *sorted(packages)])
    return cached(CACHE / "packages" / name, name, fetch) / "root"
