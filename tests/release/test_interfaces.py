# SPDX-License-Identifier: MIT
"""The D-Bus members, error names, command lines and Python programs of each release."""

import shutil
import sys

from harness import BIN, ROOT, config_text
from releases import HERE, as_user, dbus_members, each, run_script

CREATE = ("Scene1", "CreateLayer", "siiiia{ss}")


@each("members", "dbus.txt")
def test_dbus_members_remain(daemon, members):
    gone = set(members.read_text().splitlines()) - set(dbus_members(daemon))
    assert not gone, "removed or changed:\n" + "\n".join(sorted(gone))


@each("script", "scripts/*.sh")
def test_scripts_still_run(daemon, script):
    run_script(daemon, script, env={"RELEASE": str(script.parents[1]), "PYTHON": sys.executable})


def test_refusals_keep_their_names(daemon):
    daemon.invoke(*CREATE, "plain", 0, 0, 8, 8, {})
    assert [name for name, _ in (
        daemon.refusal("Canvas1", "SetPixel", "iii", 0, 0, 16),
        daemon.refusal("Scene1", "RemoveLayer", "s", "absent"),
        daemon.refusal(*CREATE, "huge", 0, 0, 100_000, 100_000, {}),
        daemon.refusal("Layer1", "SetValue", "s", "1", path=f"{ROOT}/layer/plain"),
    )] == ["org.freedesktop.DBus.Error.InvalidArgs", "io.ssd1327.Error.NotFound",
           "io.ssd1327.Error.LimitExceeded", "io.ssd1327.Error.NotSupported"]
    # No call causes this one at will: the daemon has to run out of memory.
    assert (BIN / "ssd1327d").read_bytes().count(b"io.ssd1327.Error.Failed\0") > 0


def test_a_panel_fault_keeps_its_name_and_status(start, tmp_path):
    daemon = start(config_text(bus={"type": "i2c", "device": str(tmp_path / "absent")}))
    assert daemon.refusal("Panel1", "Sync")[0] == "io.ssd1327.Error.PanelFault"
    assert daemon.ctl("sync", check=False).returncode == 4


def test_denied_access_keeps_its_name_and_status(start, tmp_path):
    """The saved layers belong to a user that nobody runs the tests as."""
    shutil.copy(HERE / "0.1.0" / "states" / "widgets.state", tmp_path / "state")
    daemon = start(args=["--state-dir", tmp_path])
    with as_user(1) as user:
        sent = daemon.bus.run("dbus-send", "--session", "--print-reply", f"--dest={daemon.name}",
                              ROOT, "io.ssd1327.Scene1.RemoveLayer", "string:plain", check=False,
                              **user)
        tool = daemon.bus.run("ssd1327ctl", "--session", "remove", "plain", check=False, **user)
    assert "io.ssd1327.Error.AccessDenied:" in sent.stderr
    assert tool.returncode == 5
