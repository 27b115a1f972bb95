# SPDX-License-Identifier: MIT
"""What clients made comes back after a restart or a crash."""

import random
import resource
import shutil
import signal

import pytest

from harness import ROOT, config_text, wait_until
from picture import Picture
from scene_calls import create, fill, layers, patch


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
    (lambda state: state[:120], "no part of it is whole"),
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


@pytest.mark.parametrize("obstacle", ["no room", "no folder"])
def test_a_save_that_failed_is_tried_again_without_another_call(keeper, tmp_path, obstacle):
    def limit_files(size):
        resource.prlimit(keeper.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    keeper.sync()
    if obstacle == "no room":
        limit_files(4000)
    else:
        shutil.rmtree(tmp_path / "run")
    fill(keeper, 0, 0, 128, 96, 7)
    wait_until(lambda: "will not survive a restart" in keeper.log(), "the failure")
    limit_files(resource.RLIM_INFINITY)
    (tmp_path / "run").mkdir(exist_ok=True)
    wait_until(lambda: "saved again" in keeper.log(), "another try")
    restart(keeper, signal.SIGKILL)
    assert keeper.screenshot() == Picture(128, 96, 7)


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


def restart(daemon, how):
    daemon.stop(how)
    daemon.start()


def test_one_unreadable_layer_costs_that_layer_alone(keeper, tmp_path):
    keeper.set("Panel1", "Contrast", "i", 17)
    fill(keeper, 0, 0, 5, 5, 15)
    patch(keeper, "older", 10, 0, 5, 5, 7)
    create(keeper, "dial", 0, 40, 50, 50, kind="gauge")
    patch(keeper, "newer", 20, 0, 5, 5, 9)
    keeper.stop()
    state = tmp_path / "run" / "state"
    damaged = state.read_bytes().replace(b"gauge", b"gouge")
    state.write_bytes(damaged)
    assert keeper.start().screenshot() == (
        Picture(128, 96).fill(0, 0, 5, 5, 15).fill(10, 0, 5, 5, 7).fill(20, 0, 5, 5, 9))
    assert set(layers(keeper)) == {"older", "newer"}
    assert keeper.get("Panel1", "Contrast") == 17
    assert 'layer "dial"' in keeper.log()
    assert state.with_suffix(".damaged").read_bytes() == damaged


def cut_from(state, landmark):
    at = state.index(landmark)
    return state[:at] + state[at + 1:]


@pytest.mark.parametrize("damage, lost", [
    pytest.param(lambda state: state[:-1], None, id="last byte cut"),
    pytest.param(lambda state: state + b"\n", None, id="newline added"),
    pytest.param(lambda state: state[1:], None, id="first byte cut"),
    pytest.param(lambda state: cut_from(state, b"canvas"), None, id="cut from the checksums"),
    pytest.param(lambda state: cut_from(state, b"\x77\x77"), "older", id="cut from a layer"),
    pytest.param(lambda state: state[:state.index(b"\x99\x99")].ljust(len(state), b"\0"), "newer",
                 id="zeroed tail"),
])
def test_damage_costs_only_the_part_that_it_is_in(keeper, tmp_path, damage, lost):
    keeper.set("Panel1", "Contrast", "i", 17)
    fill(keeper, 0, 0, 5, 5, 15)
    expected = Picture(128, 96).fill(0, 0, 5, 5, 15)
    for name, x, level in ("older", 10, 7), ("newer", 20, 9):
        patch(keeper, name, x, 0, 6, 6, level)
        expected.fill(x, 0, 6, 6, 0 if name == lost else level)
    keeper.stop()
    state = tmp_path / "run" / "state"
    state.write_bytes(damage(state.read_bytes()))
    assert keeper.start().screenshot() == expected
    assert keeper.get("Panel1", "Contrast") == 17
    assert not lost or f'Cannot restore layer "{lost}"' in keeper.log()


def test_a_widget_that_grows_during_begin_comes_back(keeper):
    text = "https://example.org/" + "x" * 150
    create(keeper, "code", 0, 0, 100, 90, kind="qr", value=text)
    large = keeper.screenshot()
    path = create(keeper, "code", 0, 0, 30, 30, kind="qr", value="x")
    keeper.set("Panel1", "Contrast", "i", 17)
    keeper.call("Canvas1", "Begin", path=path)
    create(keeper, "code", 0, 0, 100, 90, kind="qr", value=text)
    restart(keeper, signal.SIGTERM)
    assert keeper.get("Panel1", "Contrast") == 17
    keeper.call("Canvas1", "Commit", path=path)
    assert keeper.screenshot() == large


@pytest.mark.parametrize("power", ["on", "sleep", "off"])
def test_what_sync_confirmed_survives_a_crash(keeper, power):
    """A large scene is saved less often, so only Sync can have saved the last layer."""
    for number in range(7):
        create(keeper, f"large{number}", 0, 0, 512, 512)
    keeper.invoke("Panel1", "SetPower", "s", power)
    keeper.invoke("Scene1", "CreateLayer", "siiiia{ss}", "last", 0, 0, 8, 8, {})
    keeper.sync()
    restart(keeper, signal.SIGKILL)
    assert "last" in layers(keeper)


def test_a_cancelled_fade_stays_cancelled(keeper):
    keeper.set("Panel1", "Contrast", "i", 255)
    keeper.call("Panel1", "FadeTo", "ii", 0, 300_000)
    present = wait_until(lambda: (now := keeper.get("Panel1", "Contrast")) < 255 and now)
    keeper.set("Panel1", "Contrast", "i", present)
    restart(keeper, signal.SIGTERM)
    assert keeper.get("Panel1", "Contrast") == present


def test_a_fade_is_saved_before_its_first_step(keeper):
    keeper.set("Panel1", "Contrast", "i", 100)
    keeper.sync()
    keeper.call("Panel1", "FadeTo", "ii", 90, 3_600_000)
    keeper.sync()
    restart(keeper, signal.SIGKILL)
    assert keeper.get("Panel1", "Contrast") == 90


@pytest.mark.parametrize("meanwhile", ["nothing", "restart", "smaller panel"])
def test_the_root_canvas_keeps_what_a_rotation_hides(keeper, meanwhile):
    picture = Picture.noise(128, 96, random.Random(4))
    keeper.blit(picture)
    keeper.set("Panel1", "Rotation", "i", 90)
    fill(keeper, 0, 0, 128, 3, 9)
    if meanwhile == "restart":
        restart(keeper, signal.SIGTERM)
    elif meanwhile == "smaller panel":
        keeper.reload(config_text("newhaven-2.7"))
        keeper.reload(config_text("visionox-128x96"))
    keeper.set("Panel1", "Rotation", "i", 0)
    assert keeper.screenshot() == picture.fill(0, 0, 96, 3, 9)


@pytest.mark.parametrize("call", [("Clear",), ("ShowText", "s", " ")])
def test_replacing_the_root_canvas_also_clears_what_is_hidden(keeper, call):
    fill(keeper, 0, 0, 128, 96, 9)
    keeper.set("Panel1", "Rotation", "i", 90)
    keeper.call("Canvas1", *call)
    keeper.set("Panel1", "Rotation", "i", 0)
    assert keeper.screenshot().dark()
