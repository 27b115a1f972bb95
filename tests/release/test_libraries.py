# SPDX-License-Identifier: MIT
"""Programs that were written for a release, or compiled with it, and today's installed libraries.

No binary of a release is kept: it would hold for one compiler and architecture only. In its place
stands stubs/NAME.cpp, which defines the library's functions with empty bodies. That is compiled
here twice, in the same way, with the release's headers and with today's, and abidiff compares the
two. So it does not matter how the real libraries were optimised, or that they have no debug
information.
"""

import os
import subprocess
from functools import cache

import pytest

from harness import BUILD
from releases import RELEASES, each, run, soname_number

CXX = os.environ.get("CXX", "c++")

RAISE_THE_SONAME = """Programs compiled with release {release} break with today's lib{name}.
Undo the change, or raise SSD1327_SOVERSION in CMakeLists.txt and rename the package
libssd1327-{number} in packaging/debian/control to match.

{report}"""


class Installation:
    def __init__(self, folder):
        run("cmake", "--install", BUILD, "--prefix", "/opt", env={**os.environ, "DESTDIR": folder})
        self.root = folder
        self.include = next(folder.rglob("ssd1327/panel.h")).parents[1]
        self.lib = next(folder.rglob("libssd1327.so")).parent

    def library(self, name):
        return self.lib / f"lib{name}.so"


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return Installation(tmp_path_factory.mktemp("installed"))


def run_program(source, include, today, daemon, tmp_path):
    program = tmp_path / "program"
    run(CXX, "-std=c++20", f"-I{include}", source, "-o", program, f"-L{today.lib}",
        f"-l{source.stem}", f"-Wl,-rpath,{today.lib}", *os.environ.get("LDFLAGS", "").split())
    daemon.bus.run(program, cwd=tmp_path, env={"SSD1327_BUS": "session"})


@cache
def full_debug_information():
    """Compilers leave out a class that they expect another file to describe."""
    clang = "clang" in run(CXX, "--version")
    return "-gdwarf-4", "-fstandalone-debug" if clang else "-femit-class-debug-always"


def build_stub(source, include, output):
    run(CXX, "-std=c++20", "-O0", *full_debug_information(), "-shared", "-fPIC", "-w",
        "-fvisibility-inlines-hidden", f"-I{include}", source, "-o", output)
    return output


def functions(library):
    symbols = run("nm", "--dynamic", "--defined-only", "--demangle", library).splitlines()
    return {line.split(" T ")[1] for line in symbols if " T ssd1327::" in line}


def binary_breaks(stub, today, tmp_path):
    """A report of what differs for a compiled program; empty if there are only additions."""
    old = build_stub(stub, stub.parents[1] / "include", tmp_path / "old.so")
    assert functions(old)
    if gone := functions(old) - functions(today.library(stub.stem)):
        return "It no longer has:\n" + "\n".join(sorted(gone))
    try:
        new = build_stub(stub, today.include, tmp_path / "new.so")
    except AssertionError as errors:
        return f"A function's type has changed:\n{errors}"
    result = subprocess.run(["abidiff", "--no-default-suppression", "--no-added-syms",
                             "--fail-no-debug-info", old, new], capture_output=True, text=True)
    assert result.returncode in (0, 4, 12), f"abidiff failed: {result.stderr}"
    return result.stdout if result.returncode else ""


@each("source", "programs/*.cpp")
def test_a_program_compiles_and_works_with_todays_headers(today, daemon, tmp_path, source):
    run_program(source, today.include, today, daemon, tmp_path)


@each("stub", "stubs/*.cpp")
def test_a_compiled_program_works_unless_the_soname_was_raised(today, start, tmp_path, stub):
    release, name = stub.parents[1], stub.stem
    number = soname_number(today.library(name))
    released = int((release / "soname").read_text())
    assert number >= released
    if number > released:
        return  # The program keeps its own libraries.
    if report := binary_breaks(stub, today, tmp_path):
        pytest.fail(RAISE_THE_SONAME.format(release=release.name, name=name, number=number,
                                            report=report), pytrace=False)
    # A release's programs use only what it added, so the earlier ones are its programs too.
    for earlier in RELEASES[:RELEASES.index(release) + 1]:
        daemon = start()
        run_program(earlier / "programs" / stub.name, release / "include", today, daemon, tmp_path)
        assert daemon.stop() == 0


def test_libraries_of_another_soname_would_install_beside_these(today):
    """They share a Debian package, and so a number, which must be in each file's name."""
    (number,) = {soname_number(today.library(name)) for name in ("ssd1327", "ssd1327-client")}
    files = [file.name for file in today.root.rglob("*.so.*")]
    assert {name.split(".so.")[1].split(".")[0] for name in files} == {str(number)}, files


@each("soname", "soname")
def test_find_package_accepts_the_releases_version(today, tmp_path, soname):
    major_and_minor = soname.parent.name.rpartition(".")[0]
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.25)
        project(user NONE)
        find_package(ssd1327 {major_and_minor} REQUIRED NO_DEFAULT_PATH PATHS "{today.lib}/cmake")
        get_target_property(type ssd1327::ssd1327 TYPE)
        get_target_property(type ssd1327::client TYPE)
        """)
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja")
