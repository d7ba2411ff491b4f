# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures that give a test its builds and its guests, and our hooks into pytest.

Every build is kept in the emulator's cache, under a lock. So a worker that needs what another is
building waits for that, and does not build it again.
"""

import functools
import os
import subprocess

import pytest

pytest.register_assert_rewrite("tests.harness", "tests.controllers.main_job")

from emulator.host import build, kernels, system  # noqa: E402

from .harness import batch, builds, choosing, guest, selftests, units  # noqa: E402
from .harness.pi import Pi  # noqa: E402


@pytest.fixture(scope="session")
def tool():
    """The path of the gpiolcd program, built for the host"""
    return build.tool()


@pytest.fixture(scope="session")
def gpiolcd(tool):
    """gpiolcd(ARGUMENT...) runs the tool on the host, and returns the finished process."""
    return lambda *arguments: subprocess.run([tool, *arguments], capture_output=True, text=True)


@pytest.fixture(scope="session")
def prebuilt_kernel():
    """Debian's kernel with charlcd, and our modules for it"""
    return builds.for_a_guest(kernels.PREBUILT)


@pytest.fixture(scope="session")
def built_kernel():
    """Our own build of 6.12, which takes overlays at run time, and our modules for it"""
    return builds.for_a_guest(kernels.BUILT)


@pytest.fixture(scope="session")
def boot(built_kernel):
    """boot(COMMAND, OVERLAY, ...) runs a command in a new guest: see harness/guest.py."""
    return functools.partial(guest.boot, kernel=built_kernel)


@pytest.fixture(scope="session")
def pi(boot):
    """Runs commands in a guest that is dressed up as a Pi: see harness/pi.py."""
    return Pi(boot)


@pytest.fixture(scope="class")
def steps(request, boot):
    """The one boot that the chosen tests of a class share: see harness/batch.py."""
    chosen = [item for item in request.session.items
              if item.parent is request.node and "step" in item.fixturenames]
    return dict(zip(chosen, request.cls.batch.run(boot, map(batch.command_of, chosen))))


@pytest.fixture
def step(request, steps):
    """What came of this test's command, in the boot that its class shares"""
    return steps[request.node]


@pytest.fixture
def emulate(tmp_path):
    """emulate(ARGUMENT...) runs tools/emulate in tmp_path, and returns the finished process."""
    return lambda *arguments: subprocess.run(
        [system.ROOT / "tools/emulate", *arguments], cwd=tmp_path, capture_output=True, text=True,
        timeout=guest.HANG_SECONDS)


def pytest_addoption(parser):
    parser.addoption("--words", default="", type=choosing.split_words,
                     help="run only the tests that have one of these words in their name")
    parser.addoption("--no-sanitizers", action="store_true",
                     help="save compiling the tool a second time for its unit tests")


def pytest_configure():
    # A build can take minutes, so its progress is not captured.
    system.messages = os.fdopen(os.dup(2), "w")


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart():
    """Collecting needs the tool's catalogue. If the tool does not compile, that is said once."""
    try:
        build.tool()
    except system.Failure as failure:
        pytest.exit(str(failure), pytest.ExitCode.TESTS_FAILED)


def pytest_collect_file(file_path, parent):
    for kind in (selftests.SelftestFile, units.UnitFile):
        if file_path in kind.SOURCES:
            return kind.from_parent(parent, path=file_path)
    return None


def pytest_collection_modifyitems(config, items):
    choosing.check_tiers(items)
    if words := config.getoption("words"):
        choosing.keep_those_named(words, config, items)
    # The longest go first, so that no worker is left with one of them at the end.
    items.sort(key=lambda item: not isinstance(item.parent, selftests.Guest))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    from .harness.scheduler import ByClass
    return ByClass(config, log)


def pytest_unconfigure(config):
    """Ends a run with a plain count, which .ci/run reads."""
    terminal = config.pluginmanager.get_plugin("terminalreporter")
    if not terminal or hasattr(config, "workerinput") or config.option.collectonly:
        return

    passed, failed, errors, skipped = (len(terminal.stats.get(outcome, ()))
                                       for outcome in ("passed", "failed", "error", "skipped"))
    if config.getoption("words") and not passed + failed + errors + skipped:
        terminal.write_line("No test has such a name. 'make list-tests' lists them.")
    terminal.write_line(f"{passed} passed, {failed + errors} failed"
                        + (f", {skipped} skipped" if skipped else ""))
