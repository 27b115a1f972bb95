# SPDX-License-Identifier: MIT
"""ssd1327ctl test-card, and ssd1327ctl replay on a trace of it."""

import itertools
import json
import math

import pytest
from PIL import Image

from harness import config_text
from picture import Picture


def read_png(path):
    with Image.open(path) as image:
        return Picture.of(*image.size, lambda x, y: image.getpixel((x, y)) // 17)


def rises_through_all_levels(card, y):
    runs = [level for level, _ in itertools.groupby(card[x, y] for x in range(card.width))]
    return bytes(range(16)) in bytes(runs)


@pytest.mark.parametrize("profile, rotation", [
    ("waveshare-1.5", 0), ("seeed-96x96", 0), ("newhaven-2.7", 0), ("newhaven-2.7", 90)])
def test_the_card_has_a_border_a_mark_and_the_levels(start, profile, rotation):
    daemon = start(config_text(profile, {"rotation": rotation}))
    daemon.ctl("test-card")
    card = daemon.screenshot()
    right, bottom = card.width - 1, card.height - 1
    assert all(card[x, y] == 15 for x, y in card.points() if x in (0, right) or y in (0, bottom))
    assert card.crop(5, 5, 5, 5) == Picture(5, 5, 15)
    assert card.crop(right - 9, 5, 5, 5) != Picture(5, 5, 15)
    assert card.crop(5, bottom - 9, 5, 5) != Picture(5, 5, 15)
    assert rises_through_all_levels(card, card.height * 3 // 5)


def test_on_the_round_panel_it_keeps_inside_the_circle(start):
    daemon = start(config_text("truly-oel9m1028"))
    daemon.ctl("test-card")
    card = daemon.screenshot()
    assert card.bounds() == (0, 0, 128, 128)
    assert all(math.hypot(x - 63.5, y - 63.5) < 65 for x, y in card.points() if card[x, y])
    assert rises_through_all_levels(card, 72)


def test_the_smallest_panel_gets_its_border(start):
    daemon = start(config_text(panel={"width": 2, "height": 16}))
    daemon.ctl("test-card")
    assert daemon.screenshot().bounds() == (0, 0, 2, 16)


@pytest.fixture
def recording(start, tmp_path):
    trace = tmp_path / "panel.trace"
    daemon = start(config_text("newhaven-2.7", {"rotation": 90}), args=["--trace", trace])
    daemon.ctl("test-card")
    card = daemon.screenshot()
    assert daemon.stop() == 0
    return trace, card


def test_replay_gives_the_last_picture_upright(bus, recording):
    trace, card = recording
    report = json.loads(bus.run("ssd1327ctl", "replay", "--json", trace).stdout)
    assert (report["profile"], report["lit"], report["violations"]) == ("newhaven-2.7", False, [])
    assert read_png(f"{trace}.png") == card


def test_replay_lists_violations_and_still_saves_the_picture(bus, recording, tmp_path):
    trace, card = recording
    trace.write_text(trace.read_text().replace(" spi 4000000 ", " spi 40000000 "))
    result = bus.run("ssd1327ctl", "replay", trace, tmp_path / "out.png", check=False)
    assert result.returncode == 1 and "violation: " in result.stdout
    assert read_png(tmp_path / "out.png") == card


def test_replay_fails_on_a_damaged_line(bus, recording):
    trace, _ = recording
    trace.write_text(trace.read_text() + "what is this\n")
    result = bus.run("ssd1327ctl", "replay", trace, check=False)
    assert result.returncode == 1 and "1 unreadable line" in result.stderr


def test_replay_does_not_write_over_the_trace(bus, recording):
    trace, _ = recording
    before = trace.read_bytes()
    assert bus.run("ssd1327ctl", "replay", trace, trace, check=False).returncode == 2
    assert trace.read_bytes() == before


def test_replay_names_a_file_that_is_no_trace(bus, tmp_path):
    (tmp_path / "notes").write_text("hello\n")
    for path in (tmp_path / "notes", tmp_path / "absent"):
        result = bus.run("ssd1327ctl", "replay", path, check=False)
        assert result.returncode == 1 and str(path) in result.stderr
    assert not list(tmp_path.glob("*.png"))
