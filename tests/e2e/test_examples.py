# SPDX-License-Identifier: MIT
"""Every example in dbus/examples, on the session bus."""

import sys

import pytest

import mock_player
from clients import EXAMPLES, layers, read_png, running
from harness import BIN, BUILD, PATIENCE, SOURCE, wait_until


@pytest.fixture(autouse=True)
def no_system_bus(bus, tmp_path):
    bus.env.update(SSD1327_BUS="session", DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={tmp_path}/absent")


def test_busctl(daemon):
    daemon.bus.run(EXAMPLES / "busctl.sh")
    picture = daemon.screenshot()
    assert picture[4, 24] == 6 and not picture.crop(0, 0, 128, 24).dark()
    assert layers(daemon)["backup"]["value"] == "42%"


def test_dbus_send(daemon):
    daemon.bus.run(EXAMPLES / "dbus-send.sh")
    picture = daemon.screenshot()
    assert picture[127, 127] == 6 and not picture.crop(2, 2, 124, 124).dark()
    assert daemon.get("Panel1", "Contrast") == 200


def test_pillow(daemon):
    daemon.bus.run(EXAMPLES / "pillow.py")
    picture = daemon.screenshot()
    assert [picture[8 * level, 120] for level in range(16)] == list(range(16))


def test_cpp(daemon):
    with running(daemon.bus, BIN / "example_progress") as example:
        example.stdin.write(b"10\n55\n")
        wait_until(lambda: layers(daemon).get("progress", {}).get("value") == "55", "the bar")
        example.stdin.close()
        assert example.wait(PATIENCE) == 0
    wait_until(lambda: not layers(daemon), "the bar to go")


def test_now_playing(daemon):
    with running(daemon.bus, EXAMPLES / "now_playing.py"):
        wait_until(lambda: layers(daemon), "the hidden strip")
        assert daemon.screenshot().dark()
        with running(daemon.bus, sys.executable, mock_player.__file__):
            wait_until(lambda: not daemon.screenshot().dark(), "the strip")
            assert {name: layer["value"] for name, layer in layers(daemon).items()} == {
                "playing": "", "playing.title": mock_player.TITLE, "playing.artist": "One, Two",
                "playing.position": "25.0"}
            daemon.bus.connection.call_blocking(
                mock_player.NAME, mock_player.PATH, mock_player.PLAYER, "Pause", "", [])
            wait_until(lambda: daemon.screenshot().dark(), "the strip to hide")


def test_each_gallery_script_draws_a_picture_of_its_own(bus, tmp_path):
    bus.run(SOURCE / "tests" / "gallery.py", BUILD, "--output", tmp_path / "images")
    names = [f"{script.stem}.png" for script in (EXAMPLES / "gallery").glob("*.sh")]
    pictures = [read_png(tmp_path / "images" / name) for name in names]
    assert len({picture.gray4() for picture in pictures if not picture.dark()}) == len(names) > 0
    assert all((SOURCE / "docs" / "images" / name).exists() for name in names)
