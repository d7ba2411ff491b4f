# SPDX-License-Identifier: GPL-2.0-only
"""The packages' scripts in temporary folders, and the links of the manual that they install."""

import fcntl
import re
import subprocess
from functools import partial

from emulator.host import build
from emulator.host import debian
from emulator.host.system import ROOT, run

from ..support import scratch


def links_work(top):
    pages = [*top.glob("*.md"), *top.glob("Documentation/*.md")]
    links = [(page, *link) for page in pages
             for link in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text())]
    assert len(pages) > 10 and len(links) > 50
    for page, file, anchor in links:
        target = page.parent / (file or page.name)
        assert target.exists(), (page.name, file)
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", target.read_text(), re.M)], (page, anchor)


def install_script(work):
    """Installs firmware-overlays, with the tool and one overlay."""
    (work / "usr/lib/gpiolcd/overlays").mkdir(parents=True)
    (work / "usr/lib/gpiolcd/overlays/ours.dtbo").write_text("ours")
    (work / "usr/bin").symlink_to(build.tool().parent)
    # If we wrote it ourselves, another thread's child could still have it open when it is run.
    run("cp", ROOT / "packaging/firmware-overlays", work / "usr/lib/gpiolcd")
    return work / "usr/lib/gpiolcd/firmware-overlays"


def overlays_go_where_the_firmware_looks():
    for config, folders in (("", ["boot/overlays"]), ("", ["boot/firmware/overlays"]),
                            ("", ["boot/firmware/current/overlays", "boot/firmware/new/overlays"]),
                            ("[pi4]\r\nos_prefix=my os/\r\n", ["boot/firmware/my os/overlays"])):
        with scratch() as work:
            for folder in folders:
                (work / folder).mkdir(parents=True)
            (work / folders[0] / "theirs.dtbo").write_text("theirs")
            (work / folders[0].partition("/overlays")[0].removesuffix("/current").removesuffix(
                "/my os") / "config.txt").write_text(config)
            script = install_script(work)

            assert run(script, "install", env={"DESTDIR": str(work)}) == ""
            assert all((work / folder / "ours.dtbo").exists() for folder in folders), folders
            run(script, "remove", env={"DESTDIR": str(work)})
            assert [path.name for path in work.glob("boot/**/*.dtbo")] == ["theirs.dtbo"]


def a_missing_overlay_folder_is_made_or_named():
    with scratch() as work:
        script = install_script(work)
        answer = run("sh", "-c", f"{script} install; echo $?", env={"DESTDIR": str(work)})
        assert re.search("no Raspberry Pi firmware.*\n3\n", answer), answer

        (work / "boot/firmware").mkdir(parents=True)
        (work / "boot/firmware/config.txt").touch()
        run(script, "install", env={"DESTDIR": str(work)})
        assert (work / "boot/firmware/overlays/ours.dtbo").exists()
        run(script, "remove", env={"DESTDIR": str(work)})
        assert not (work / "boot/firmware/overlays").exists()


def apt_is_waited_for(lock, command):
    """The real apt-get, with all its state in a temporary folder."""
    with scratch(status=b"") as work:
        for folder in ("lists/partial", "archives/partial"):
            (work / folder).mkdir(parents=True)
        settings = {"State": work, "State::status": work / "status", "Cache": work, "Log": work,
                    "Etc::SourceList": "/dev/null", "Etc::SourceParts": "-"}
        with open(work / lock, "w") as held:
            fcntl.lockf(held, fcntl.LOCK_EX)
            apt = subprocess.Popen(
                [debian.PATIENT_APT, *(f"-oDir::{key}={value}" for key, value in settings.items()),
                 command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
            first = apt.stderr.readline()
            assert first.startswith("Waiting for apt") and apt.poll() is None, first
        assert apt.wait() == 0, apt.stderr.read()


def cases(everything):
    yield "the manual's links", lambda: links_work(ROOT)
    yield "overlays go where the firmware looks", overlays_go_where_the_firmware_looks
    yield "a missing overlay folder is made or named", a_missing_overlay_folder_is_made_or_named
    for lock, command in (("lists/lock", "update"), ("lock-frontend", "install")):
        yield f"apt-get {command} waits for its lock", partial(apt_is_waited_for, lock, command)
