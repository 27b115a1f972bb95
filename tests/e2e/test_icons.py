# SPDX-License-Identifier: MIT
"""Icons by name: the tool's list, and fonts that are missing, damaged or newer."""

import json
from pathlib import Path

import pytest

from clients import CTL, FAILED
from harness import config_text

FONT = Path("/usr/share/fonts/truetype/materialdesignicons-webfont/materialdesignicons-webfont.ttf")


@pytest.fixture
def fonts(tmp_path):
    """The only folder in which icon fonts are found, and the environment for that."""
    folder = tmp_path / "share/fonts/icons"
    folder.mkdir(parents=True)
    return folder, {"XDG_DATA_DIRS": str(tmp_path / "share")}


def show(daemon, name, **options):
    return daemon.ctl("widget", "icon", "i", 0, 0, 52, 52, name, **options)


def test_the_tool_lists_names_with_no_daemon(bus, fonts):
    def icons(*words, **options):
        return bus.run(CTL, "--session", "icons", *words, **options)

    assert {"harddisk", "vector-square", "xaml", "clear-night"} < set(icons().stdout.split())
    assert icons("mdi:Thermometer").stdout == "thermometer\nthermometer-lines\n"
    assert json.loads(icons("wmo:45", "--json").stdout) == {"icons": ["weather-fog"]}
    wrong = icons("hardisk", check=False)
    assert wrong.returncode == FAILED and 'did you mean "harddisk"' in wrong.stderr

    folder, env = fonts
    whole = FONT.read_bytes()
    for damaged in (b"", whole[:100], whole[:-2000], b"\xff" * 4096):
        (folder / FONT.name).write_bytes(damaged)
        assert "install fonts-materialdesignicons" in icons(env=env, check=False).stderr


def test_a_newer_font_brings_its_names_and_a_lost_one_costs_only_the_icons(start, fonts):
    folder, env = fonts
    daemon = start(env=env)
    assert "font for icons is not installed" in show(daemon, "fan", check=False).stderr
    (folder / FONT.name).write_bytes(FONT.read_bytes())
    show(daemon, "thermometer-lines")
    daemon.sync()
    picture = daemon.screenshot()
    assert not picture.dark()
    assert "there is no icon" in show(daemon, "thermometer-new-1", check=False).stderr

    newer = FONT.read_bytes().replace(b"thermometer-lines", b"thermometer-new-1")
    (folder / "MaterialDesignIcons-2.ttf").write_bytes(newer)
    daemon.reload(config_text())
    for name in ("thermometer-new-1", "thermometer-lines"):
        show(daemon, name)
        daemon.sync()
        assert daemon.screenshot() == picture

    daemon.ctl("widget", "text", "t", 0, 60, 99, 16, "Air", "--icon", "fan")
    for file in folder.iterdir():
        file.unlink()
    daemon.reload(config_text())
    assert "cannot be read from its font" in daemon.ctl("set", "t", "Wind").stderr
    assert len(json.loads(daemon.ctl("layers", "--json").stdout)) == 2
