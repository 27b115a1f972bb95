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


def widget(daemon, kind, value, width=128, height=40, **options):
    daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "w", 0, 0, width, height,
                  {"kind": kind, "value": value, **options})
    picture = daemon.screenshot().crop(0, 0, width, height)
    daemon.invoke("Scene1", "RemoveLayer", "s", "w")
    return picture


@pytest.mark.parametrize("kind, value", [
    ("text", "Hello"), ("bar", "40"), ("gauge", "40"), ("graph", "10\n80\n30"), ("bars", "0 50"),
    ("list", ">a\nb\nc\nd\ne"), ("clock", "noon"), ("icon", "wifi")])
def test_a_dim_widget_keeps_its_label_and_all_else(daemon, kind, value):
    bright = widget(daemon, kind, value, label="Label")
    dim = widget(daemon, kind, value, label="Label", level="5")
    assert dim != widget(daemon, kind, value, label="Lebal", level="5")
    assert lit_share(dim) == pytest.approx(lit_share(bright), rel=0.1)


@pytest.mark.parametrize("kind, width", [("bar", 64), ("gauge", 48), ("graph", 64), ("bars", 64)])
def test_a_track_shows_at_zero_and_differs_from_a_full_one(daemon, kind, width):
    options = {"min": "0", "max": "100"} | ({} if kind == "bars" else {"number": "false"})
    empty, full = (widget(daemon, kind, "\n".join([value] * (9 if kind == "graph" else 1)), width,
                          **options) for value in ("0", "100"))
    assert empty.bounds()[2] > width * 3 / 4 and lit_share(empty) < lit_share(full)


def test_an_alert_is_dark_on_a_lit_ground(daemon):
    plain, marked = (widget(daemon, "text", "Hot", alert=alert) for alert in ("false", "true"))
    assert not plain.dark() and lit_share(plain) + lit_share(marked) == pytest.approx(1, abs=0.001)


def test_large_text_and_curves_are_crisp_also_after_a_change_of_panel(start):
    def draw(*options):
        daemon.ctl("clear")
        daemon.ctl("draw-text", 0, 0, "Wave", "--size", 22, *options)
        daemon.ctl("ellipse", 70, 2, 50, 37, *options)
        return daemon.screenshot()

    daemon = start(config_text("newhaven-2.7"))
    crisp = draw("--antialias=false")
    assert draw().in_levels(2) != crisp
    daemon.ctl("widget", "bar", "b", 0, 44, 128, 20, 0)
    daemon.reload(config_text("generic-ssd1306"))
    picture = draw()
    assert picture.crop(0, 0, 128, 44) == crisp.crop(0, 0, 128, 44)
    assert picture.crop(0, 44, 128, 20).bounds()[2] > 100, "the bar's track"


def test_a_gauge_in_a_low_layer_has_large_figures_beside_its_ring(daemon):
    low, high = (widget(daemon, "gauge", value, height=30, label="CPU").crop(40, 0, 88, 30)
                 for value in ("11", "48"))
    assert Picture.of(88, 30, lambda x, y: low[x, y] ^ high[x, y]).bounds()[3] >= 10
    assert widget(daemon, "gauge", "1", height=16, label="A") != widget(daemon, "gauge", "1",
                                                                        height=16, label="B")
