# SPDX-License-Identifier: MIT
"""The releases' folders, and the facts that record.py writes there and the tests read again."""

import os
import re
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pytest

from harness import BIN, BUILD, ROOT

HERE = Path(__file__).resolve().parent
RELEASES = sorted(HERE.glob("[0-9]*"), key=lambda path: [*map(int, path.name.split("."))])
EMITS = "annotation[@name='org.freedesktop.DBus.Property.EmitsChangedSignal']"


def each(name, pattern):
    """Runs a test for every file that matches, in every release's folder."""
    paths = sorted(HERE.glob(f"[0-9]*/{pattern}"))
    assert paths, f"no release has {pattern}"
    return pytest.mark.parametrize(name, paths, ids=lambda path: str(path.relative_to(HERE)))


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def run_script(daemon, script, env=None, **options):
    """Runs a bash script in a new folder. It fails at the first command that does."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        text = (HERE / "checks.sh").read_text() + script.read_text()
        result = daemon.bus.run("bash", "-c", text, cwd=folder, check=False,
                                env={"SSD1327_BUS": "session", **(env or {})}, **options)
    assert result.returncode == 0, f"{script.name}: {result.stderr}"


@contextmanager
def as_user(uid):
    """Options for Bus.run() that make root act as that user. Anyone else stays who they are."""
    if os.getuid() != 0:
        yield {}
        return
    # The build tree and the sanitizers' suppressions may be in root's home, closed to others.
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        programs = (BIN / name for name in ("ssd1327ctl", "ssd1327-decode", "ssd1327-jq",
                                            "ssd1327-screen"))
        for file in *filter(Path.exists, programs), *(BUILD / "lib").glob("libssd1327*.so.*"):
            shutil.copy(file, folder)
        yield {"user": uid, "env": {"PATH": f"{folder}:/usr/bin:/bin", "LD_LIBRARY_PATH": folder,
                                    "LSAN_OPTIONS": "", "TSAN_OPTIONS": ""}}


def soname_number(library):
    return int(re.search(r"SONAME +\S+\.so\.(\d+)$", run("objdump", "-p", library), re.M)[1])


def promises(member):
    """What a caller can rely on, split so that an addition only adds to the list."""
    if member.tag == "property":
        emits = member.find(EMITS)
        abilities = [word for word in ("read", "write") if word in member.get("access")]
        abilities += ["emits"] if emits is None or emits.get("value") == "true" else []
        return [f"{member.get('type')} {ability}" for ability in abilities]
    default = "in" if member.tag == "method" else "out"
    return ["(" + ", ".join(f"{arg.get('direction', default)} {arg.get('type')}"
                            for arg in member.findall("arg")) + ")"]


def dbus_members(daemon):
    """A line for each promise in the daemon's introspection."""
    daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "a-b.c", 0, 0, 8, 8, {})
    for path in ROOT, f"{ROOT}/layer/a_2db_2ec", "/org/freedesktop/LogControl1":
        xml = daemon.invoke("org.freedesktop.DBus.Introspectable", "Introspect", path=path)
        for interface in ElementTree.fromstring(xml).findall("interface"):
            name = interface.get("name")
            if name.rpartition(".")[2] not in ("Peer", "Introspectable", "Properties"):
                yield from (f"{path} {name} {member.tag} {member.get('name')} {promise}"
                            for member in interface for promise in promises(member))


def saved_properties(daemon):
    """{"OBJECT PROPERTY": value} for all that a saved state decides."""
    def read(label, interface, names, path=ROOT):
        found = daemon.invoke("org.freedesktop.DBus.Properties", "GetAll", "s",
                              f"io.ssd1327.{interface}", path=path)
        return {f"{label} {name}": found[name] for name in names.split()}

    daemon.sync()
    values = read("panel", "Panel1", "Contrast Rotation Mode GrayTable Power Scrolling")
    values |= read("scene", "Scene1", "Page Pages")
    for path in sorted(daemon.invoke("org.freedesktop.DBus.ObjectManager", "GetManagedObjects")):
        if path.startswith(f"{ROOT}/layer/"):
            label = path.removeprefix(f"{ROOT}/")
            values |= read(label, "Canvas1", "Width Height", path)
            values |= read(label, "Layer1", "Name Kind Value Page Owner X Y Z Opacity Visible",
                           path)
    return values
