# SPDX-License-Identifier: MIT
"""What the daemon and ssd1327ctl draw on a glass whose pixels are only dark or lit."""

import io

import pytest
from PIL import Image

from harness import config_text
from picture import Picture


@pytest.fixture
def daemon(start):
    return start(config_text("generic-ssd1306"))


def lit_share(picture):
    return picture.levels.count(15) / len(picture.levels)


def gray(value, size, kind):
    file = io.BytesIO()
    Image.new("L", size, value).save(file, kind)
    return file.getvalue()


@pytest.mark.parametrize("verb, size, kind, options", [
    ("image", (128, 64), "PNG", []), ("image", (2, 1), "PNG", []),
    ("image", (128, 64), "PNG", ["--dither", "ordered"]), ("stream", (128, 64), "PPM", [])])
def test_pictures_are_dithered(daemon, verb, size, kind, options):
    for value in 0, 64, 255:
        daemon.ctl(verb, *options, input=gray(value, size, kind))
        assert lit_share(daemon.screenshot()) == pytest.approx(value / 255, rel=0.03)


def test_no_colour_hides_a_consoles_text(daemon):
    def shown(text):
        daemon.ctl("console", input=text)
        return daemon.screenshot()

    plain, reverse = shown("Text"), shown("\x1b[7mText")
    assert plain != Picture(128, 64) and plain != reverse
    assert shown("\x1b[38;2;60;0;0mText") == plain
    assert shown("\x1b[38;2;255;255;255;48;2;0;0;140mText") == plain
    assert shown("\x1b[30;48;2;0;0;120mText") == reverse
