# SPDX-License-Identifier: GPL-2.0-only
"""The packaging's scripts, in temporary folders."""

import fcntl
import re
import shutil
import subprocess

import pytest

from emulator.host import debian
from emulator.host.system import ROOT, run

from ..harness.tables import named_cases

pytestmark = pytest.mark.host


@pytest.fixture
def firmware_overlays(tmp_path, tool):
    """Installs that script in tmp_path, with the tool and one overlay. Returns what runs it."""
    home = tmp_path / "usr/lib/gpiolcd"
    (home / "overlays").mkdir(parents=True)
    (home / "overlays/ours.dtbo").write_text("ours")
    (tmp_path / "usr/bin").symlink_to(tool.parent)
    shutil.copy(ROOT / "packaging/firmware-overlays", home)
    return lambda action: run("sh", "-c", f'"$0" {action}; echo status $?',
                              home / "firmware-overlays", env={"DESTDIR": str(tmp_path)})


@named_cases("boot_folder, config, folders", {
    "/boot": ("boot", "", ["overlays"]),
    "/boot/firmware": ("boot/firmware", "", ["overlays"]),
    "Ubuntu": ("boot/firmware", "", ["current/overlays", "new/overlays"]),
    "os_prefix": ("boot/firmware", "[pi4]\r\nos_prefix=my os/\r\n", ["my os/overlays"]),
})
def test_overlays_go_where_the_firmware_looks(tmp_path, firmware_overlays, boot_folder, config,
                                              folders):
    top = tmp_path / boot_folder
    for folder in folders:
        (top / folder).mkdir(parents=True)
    (top / folders[0] / "theirs.dtbo").write_text("theirs")
    (top / "config.txt").write_text(config)

    assert firmware_overlays("install") == "status 0\n"
    assert [folder for folder in folders if (top / folder / "ours.dtbo").exists()] == folders
    assert firmware_overlays("remove").endswith("status 0\n")
    assert [path.name for path in top.rglob("*.dtbo")] == ["theirs.dtbo"]


def test_a_missing_overlay_folder_is_made_or_named(tmp_path, firmware_overlays):
    assert re.search("no Raspberry Pi firmware.*\nstatus 3\n", firmware_overlays("install"))

    (tmp_path / "boot/firmware").mkdir(parents=True)
    (tmp_path / "boot/firmware/config.txt").touch()
    assert firmware_overlays("install").endswith("status 0\n")
    assert (tmp_path / "boot/firmware/overlays/ours.dtbo").exists()
    assert firmware_overlays("remove").endswith("status 0\n")
    assert not (tmp_path / "boot/firmware/overlays").exists()


@pytest.mark.parametrize("command, lock", (("update", "lists/lock"), ("install", "lock-frontend")))
def test_apt_get_waits_for_its_lock(tmp_path, command, lock):
    """The real apt-get, with all its state in a temporary folder."""
    (tmp_path / "status").touch()
    for folder in ("lists/partial", "archives/partial"):
        (tmp_path / folder).mkdir(parents=True)
    settings = {"State": tmp_path, "State::status": tmp_path / "status", "Cache": tmp_path,
                "Log": tmp_path, "Etc::SourceList": "/dev/null", "Etc::SourceParts": "-"}
    with open(tmp_path / lock, "w") as held:
        fcntl.lockf(held, fcntl.LOCK_EX)
        apt = subprocess.Popen(
            [debian.PATIENT_APT, *(f"-oDir::{key}={value}" for key, value in settings.items()),
             command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        assert apt.stderr.readline().startswith("Waiting for apt")
        assert apt.poll() is None
    assert apt.wait() == 0, apt.stderr.read()
