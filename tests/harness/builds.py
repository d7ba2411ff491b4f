# SPDX-License-Identifier: GPL-2.0-only
"""Builds the tests' own programs and modules, in the emulator's cache."""

from emulator.host import build, debian, kernels, machine
from emulator.host.system import ROOT, cached, digest

TESTS = ROOT / "tests"
HARNESS = TESTS / "harness"
C_TESTS = sorted(path for path in TESTS.glob("*/*.c") if "TEST_HARNESS_MAIN" in path.read_text())
# A unit test is linked with the drivers' pure parts and the models, or else with the tool.
DRIVER_UNITS = [path for path in C_TESTS if path.parent.name in ("fb", "text", "emulator")]
TOOL_UNITS = [path for path in C_TESTS
              if path not in DRIVER_UNITS and path.parent.name != "selftests"]


def for_a_guest(kernel):
    """Builds all that a guest needs, and returns its kernel."""
    build.modules(kernel)
    build.tool_files(kernel.arch)
    build.emulator_program("rigctl", kernel.arch)
    machine.base_tree(machine.Guest("", kernel=kernel))
    return kernel


def linux():
    """The kernel's source has the selftest harness."""
    return f"LINUX={kernels.source('6.12')}"


def guest_program(target, arch):
    """A target of selftests/Makefile"""
    sources = [*TESTS.glob("selftests/*.[ch]"), TESTS / "selftests/settings",
               *TESTS.glob("bench/*.c"), *ROOT.glob("drivers/fb/convert/*.[ch]")]
    return build.programs(TESTS / "selftests/Makefile", [target], arch, sources,
                          variables=[linux()]) / target


def selftest(name, arch):
    return guest_program("selftests", arch).with_name(name)


def host_program(makefile, target, sources, variables=(), **options):
    debian.install("libasan8", "libubsan1")
    return build.programs(HARNESS / makefile, [target], None,
                          [*sources, *HARNESS.glob("*.h"), ROOT / "drivers"],
                          variables=[linux(), *variables], **options) / target


def fuzzer(name):
    debian.install("clang", "libclang-rt-dev")
    return host_program("driver_units.mk", f"fuzz-{name}", TESTS.glob("fuzz/*.[ch]"))


def unit_test(source, sanitize_the_tool=True):
    def listed(sources):
        return "UNITS=" + " ".join(map(str, sources))

    if source in DRIVER_UNITS:
        built = host_program("driver_units.mk", "driver-units", DRIVER_UNITS,
                             [listed(DRIVER_UNITS)])
    else:
        headers = {header for unit in TOOL_UNITS for header in unit.parent.glob("*.h")}
        target, variables = (("tool-units", []) if sanitize_the_tool else
                             ("quick-tool-units", [f"TOOL_BUILD={build.tool().parent}"]))
        built = host_program("tool_units.mk", target, [*TOOL_UNITS, *headers, build.TOOL],
                             [listed(TOOL_UNITS), *variables], libraries=build.TOOL_LIBRARIES)
    return built.with_name(f"unit-{source.stem}")


def virtual_clock_bus(kernel):
    """A bus module whose clock is the rig's, so that GPIO calls take no time"""
    modules = build.modules(kernel)
    sources = build.module_sources(TESTS / "selftests/vclock")

    def compile_in(directory):
        build.mirror(sources, modules)
        # Its symbol versions would differ from the real bus's, so it gets none.
        build.kbuild(kernel, directory, "CONFIG_MODVERSIONS=",
                     f"KBUILD_EXTRA_SYMBOLS={modules}/tools/emulator/Module.symvers")

    return cached(modules / "tests/selftests/vclock", digest([modules / ".stamp", *sources]),
                  compile_in) / "gpiolcd_bus.ko"
