# SPDX-License-Identifier: MIT
"""Starting, reloading, stopping and coming back."""

import random
import shutil
import signal

import pytest

from harness import NAME, ROOT, config_text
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


@pytest.fixture
def keeper(start, tmp_path):
    (tmp_path / "run").mkdir()
    return start(config_text("visionox-128x96"), env={"RUNTIME_DIRECTORY": str(tmp_path / "run")})


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
def test_picture_layers_and_settings_come_back(keeper, how):
    keeper.set("Panel1", "Rotation", "i", 90)
    keeper.set("Panel1", "Contrast", "i", 17)
    picture = Picture.noise(96, 128, random.Random(3))
    keeper.blit(picture)
    keeper.call("Scene1", "CreateLayer", "siiiia{ss}", "kept", 5, 6, 7, 8, 0)
    keeper.call("Canvas1", "FillRect", "iiiii", 0, 0, 7, 8, 4, path=f"{ROOT}/layer/kept")
    keeper.invoke("Scene1", "CreateLayer", "siiiia{ss}", "gone", 50, 50, 9, 9,
                  {"lifetime": "client"})
    keeper.sync()
    assert keeper.stop(how) == (-how if how == signal.SIGKILL else 0)
    keeper.start()
    assert keeper.screenshot() == picture.fill(5, 6, 7, 8, 4)
    assert keeper.get("Panel1", "Contrast") == 17
    assert keeper.get("Layer1", "X", path=f"{ROOT}/layer/kept") == 5


def test_a_sleeping_panel_stays_asleep_over_a_crash(keeper):
    keeper.call("Canvas1", "FillRect", "iiiii", 0, 0, 5, 5, 15)
    keeper.call("Panel1", "SetPower", "s", "sleep")
    keeper.stop(signal.SIGKILL)
    keeper.start()
    assert keeper.screenshot().dark()
    keeper.call("Panel1", "Wake")
    assert keeper.screenshot() == Picture(128, 96).fill(0, 0, 5, 5, 15)


def test_an_edited_config_wins_over_the_saved_state(keeper):
    keeper.set("Panel1", "Contrast", "i", 17)
    keeper.stop()
    keeper.config.write_text(config_text("visionox-128x96", panel={"contrast": 200}))
    assert keeper.start().get("Panel1", "Contrast") == 200


@pytest.mark.parametrize("damage, cause", [
    (lambda state: state[:-9], "checksum"),
    (lambda state: b"", "not a state file"),
    (lambda state: state[:8] + b"\x63" + state[9:], "version 99"),
])
def test_damaged_state_is_set_aside(keeper, tmp_path, damage, cause):
    keeper.call("Canvas1", "FillRect", "iiiii", 0, 0, 5, 5, 15)
    keeper.stop()
    state = tmp_path / "run" / "state"
    damaged = damage(state.read_bytes())
    state.write_bytes(damaged)
    assert keeper.start().screenshot().dark()
    assert cause in keeper.log()
    assert state.with_suffix(".damaged").read_bytes() == damaged


def test_state_that_cannot_be_written_is_logged_once(keeper, tmp_path):
    keeper.sync()
    shutil.rmtree(tmp_path / "run")
    for level in range(1, 5):
        keeper.call("Canvas1", "FillRect", "iiiii", 0, 0, 128, 96, level)
        assert keeper.screenshot() == Picture(128, 96, level)
    assert keeper.log().count("will not survive a restart") == 1


def test_a_save_that_failed_is_made_good_at_the_end(keeper, tmp_path):
    keeper.sync()
    shutil.rmtree(tmp_path / "run")
    keeper.call("Canvas1", "FillRect", "iiiii", 0, 0, 128, 96, 7)
    keeper.sync()
    (tmp_path / "run").mkdir()
    assert keeper.stop() == 0
    assert keeper.start().screenshot() == Picture(128, 96, 7)


def test_the_state_file_follows_a_scene_that_shrinks_and_returns_if_removed(keeper, tmp_path):
    keeper.call("Scene1", "CreateLayer", "siiiia{ss}", "large", 0, 0, 200, 200, 0)
    for level in range(1, 7):
        if level == 3:
            keeper.call("Scene1", "RemoveLayer", "s", "large")
        if level == 6:
            size = (tmp_path / "run" / "state").stat().st_size
            (tmp_path / "run" / "state").unlink()
        keeper.call("Canvas1", "FillRect", "iiiii", 0, 0, 128, 96, level)
        keeper.sync()
    keeper.stop(signal.SIGKILL)
    assert (tmp_path / "run" / "state").stat().st_size == size
    assert keeper.start().screenshot() == Picture(128, 96, 6)
