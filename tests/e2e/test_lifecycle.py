# SPDX-License-Identifier: MIT
"""Starting, reloading and stopping."""

import pytest

from harness import NAME, config_text
from picture import Picture


def test_check_names_a_mistake_and_opens_nothing(bus, tmp_path):
    config = tmp_path / "panel.toml"
    config.write_text(config_text(bus={"type": "i2c", "device": str(tmp_path / "absent")}))
    assert "good" in bus.run("ssd1327d", "--check", "--config", config).stdout
    config.write_text(config_text(panel={"contrst": 1}))
    for task in ["--check"], ["--session"]:
        result = bus.run("ssd1327d", *task, "--config", config, check=False)
        assert result.returncode == 78
        assert f"{config}:3: [panel] contrst: unknown key" in result.stderr


@pytest.mark.parametrize("args, status, hint", [
    (["--config", "/nonexistent/panel.toml"], 78, "ssd1327ctl setup"),
    (["--config", "/"], 78, "directory"),
    (["--check", "--name", "nonexistent"], 78, "/etc/ssd1327d/nonexistent.toml"),
    (["--name", "../x"], 64, "letters"),
    (["--name", "2nd"], 64, "digit"),
    (["--trace-limit", "1"], 64, "--trace"),
])
def test_bad_command_lines(bus, args, status, hint):
    result = bus.run("ssd1327d", *args, check=False)
    assert result.returncode == status and hint in result.stderr


def test_a_second_daemon_needs_a_name_of_its_own(start, daemon):
    result = daemon.bus.run("ssd1327d", "--session", "--config", daemon.config, check=False)
    assert result.returncode == 1 and "--name" in result.stderr
    left = start(config_text("seeed-96x96"), name="left")
    left.call("Canvas1", "FillRect", "iiiii", 0, 0, 9, 9, 7)
    assert left.name == f"{NAME}.left"
    assert left.screenshot() == Picture(96, 96).fill(0, 0, 9, 9, 7)
    assert daemon.screenshot().dark()


def test_losing_the_bus_ends_the_daemon(daemon):
    daemon.sync()
    daemon.bus.process.kill()
    daemon.process.wait(60)
    assert daemon.stop() == 1
    assert "Lost the connection" in daemon.log()


def test_reload_takes_a_good_config_and_refuses_a_bad_one(daemon):
    daemon.call("Canvas1", "FillRect", "iiiii", 1, 2, 30, 40, 9)
    daemon.set("Panel1", "Contrast", "i", 33)
    daemon.reload(config_text(panel={"rotation": 90, "phase1": 0}))
    assert "phase1" in daemon.log()
    assert daemon.get("Panel1", "Rotation") == 0
    daemon.reload(config_text(panel={"rotation": 90}))
    assert (daemon.get("Panel1", "Rotation"), daemon.get("Panel1", "Contrast")) == (90, 33)
    daemon.reload(config_text("newhaven-2.7"))
    assert daemon.get("Panel1", "Controller") == "SSD0323"
    assert daemon.screenshot() == Picture(128, 64).fill(1, 2, 30, 40, 9)
