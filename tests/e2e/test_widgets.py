# SPDX-License-Identifier: MIT
"""Widgets: what each kind makes of its values."""

import re

import pytest

from harness import INVALID_ARGS, wait_until
from picture import Picture
from scene_calls import CREATE, NOT_SUPPORTED, create


def shown(daemon, path, value):
    daemon.call("Layer1", "SetValue", "s", value, path=path)
    return daemon.screenshot()


def brightest(picture):
    return Picture.of(picture.width, picture.height, lambda x, y: picture[x, y] // 15)


@pytest.mark.parametrize("kind", ["bar", "gauge", "graph"])
def test_numbers_as_scripts_print_them(daemon, kind):
    path = create(daemon, "w", 0, 0, 128, 64, kind=kind)

    def alone(value):
        daemon.call("Canvas1", "Clear", path=path)
        return shown(daemon, path, value)

    whole, half = alone("42"), alone("42.5")
    assert whole != half
    assert all(alone(value) == whole for value in (" 42%", "42\n", "42.0\r\n", "4.2e1"))
    assert alone("42,5") == half
    for value in ("Use%", "42 7", "1\nx"):
        name, message = daemon.refusal("Layer1", "SetValue", "s", value, path=path)
        assert name == INVALID_ARGS and "must be a number" in message
    assert daemon.screenshot() == half and daemon.get("Layer1", "Value", path=path) == "42,5"


def test_a_bar_is_lit_in_proportion(daemon):
    path = create(daemon, "w", 0, 0, 104, 9, kind="bar", min=-50, max=150, number="no")
    for value, lit in [(-999, 0), (0, 25), (100, 75), (999, 100)]:
        row = shown(daemon, path, value).crop(2, 4, 100, 1)
        assert row == Picture(100, 1, 3).fill(0, 0, lit, 1, 15)


def test_a_gauge_fills_clockwise(daemon):
    path = create(daemon, "w", 0, 0, 128, 128, kind="gauge", number="no")
    x, _, width, _ = brightest(shown(daemon, path, 50)).bounds()
    assert x <= 3 and x + width == 64


def test_a_graph_keeps_its_history_through_a_rerun(daemon):
    def graph():
        return create(daemon, "w", 0, 0, 104, 15, kind="graph", min=0, max=12, step=10, number="no")

    for value in (12, 6):
        shown(daemon, graph(), value)
    picture = shown(daemon, graph(), 0)
    assert [picture[x, y] for x, y in [(81, 1), (91, 7), (101, 13), (81, 9), (80, 1)]] == [
        15, 15, 15, 3, 0]
    assert brightest(shown(daemon, graph(), "0\n" * 11)).bounds() == (2, 13, 100, 1)


def test_text_is_aligned_and_shortened(daemon):
    path = create(daemon, "w", 0, 0, 100, 20, kind="text", align="right")
    x, _, width, _ = shown(daemon, path, "end").bounds()
    assert x > 60 and 95 <= x + width <= 98
    assert shown(daemon, path, "m" * 20) == shown(daemon, path, "m" * 30)


def test_a_marquee_runs_by_itself(daemon):
    path = create(daemon, "w", 0, 0, 64, 16, kind="text", marquee="true")
    first = shown(daemon, path, "A title that is too long for its layer")
    wait_until(lambda: daemon.screenshot() != first)


def test_a_clock_ticks_and_takes_only_plain_conversions(daemon):
    path = create(daemon, "w", 0, 0, 128, 30, kind="clock", format="%H:%M:%S")
    first = daemon.screenshot()
    wait_until(lambda: daemon.screenshot() != first)
    assert shown(daemon, path, "5%%%nleft") == shown(daemon, path, "5%%\nleft")
    for value in ("%", "%999999999Y", "%Q", "%-"):
        assert daemon.refusal("Layer1", "SetValue", "s", value, path=path)[0] == INVALID_ARGS


def test_a_list_keeps_its_selection_in_view(daemon):
    path = create(daemon, "w", 0, 0, 128, 64, kind="list")
    items = [f"Item {number}" for number in range(12)]
    for index in (0, 7, 11):
        marked = shown(daemon, path, "\n".join(
            "> " + item if item == items[index] else item for item in items))
        assert any(marked[100, y] == 15 for y in range(64))
        assert not any(shown(daemon, path, -1).crop(100, 0, 1, 64).levels)
        assert shown(daemon, path, f"{index}\n") == marked
    assert daemon.refusal("Layer1", "SetValue", "s", "12", path=path)[0] == INVALID_ARGS


def test_a_list_with_columns_and_an_outline(daemon):
    path = create(daemon, "w", 0, 0, 128, 64, kind="list", columns="true", outline="true")
    plain = shown(daemon, path, "Fan\t\tfan\nLamp")
    noted = shown(daemon, path, "Fan\ton\tfan\nLamp")
    assert noted.crop(0, 0, 96, 64) == plain.crop(0, 0, 96, 64)
    assert plain.crop(96, 0, 32, 64).dark() and not noted.crop(96, 0, 32, 16).dark()
    assert not plain.crop(0, 0, 16, 16).dark() and plain.crop(0, 18, 16, 46).dark()
    framed = shown(daemon, path, 0)
    assert [framed[80, y] for y in range(64) if framed[80, y]] == [15, 15]
    assert framed.crop(5, 4, 118, 10) == noted.crop(5, 4, 118, 10)
    name, message = daemon.refusal("Layer1", "SetValue", "s", "Fan\t\tfann", path=path)
    assert name == INVALID_ARGS and 'no icon "fann"' in message


def test_a_qr_code_has_whole_modules_and_a_border(daemon):
    path = create(daemon, "w", 0, 0, 128, 128, kind="qr")
    picture = shown(daemon, path, "hello\n")
    modules = Picture.of(21, 21, lambda x, y: picture[11 + 5 * x, 11 + 5 * y])
    assert picture == Picture.of(128, 128, lambda x, y: (
        modules[(x - 11) // 5, (y - 11) // 5] if 11 <= min(x, y) <= max(x, y) < 116 else 15))
    finder = Picture(7, 7).fill(1, 1, 5, 5, 15).fill(2, 2, 3, 3, 0)
    assert all(modules.crop(x, y, 7, 7) == finder for x, y in [(0, 0), (14, 0), (0, 14)])
    name, message = daemon.refusal("Layer1", "SetValue", "s", "x" * 2000, path=path)
    assert name == INVALID_ARGS and "enlarge" in message and daemon.screenshot() == picture


def test_options_and_calls_that_do_not_suit_the_kind(daemon):
    for named, words in [({"kind": "dial"}, "text, bar, gauge"), ({"value": "1"}, "kind"),
                         ({"kind": "bar", "speed": "1"}, "min, max"),
                         ({"kind": "bar", "min": "5", "max": "5"}, "less"),
                         ({"kind": "bar", "value": "full"}, "number")]:
        name, message = daemon.refusal(*CREATE, "w", 0, 0, 50, 20, named)
        assert name == INVALID_ARGS and words in message
    widget, plain = create(daemon, "w", 0, 0, 9, 9, kind="bar"), create(daemon, "p", 0, 0, 9, 9)
    assert daemon.refusal("Canvas1", "ShowText", "s", "x", path=widget)[0] == NOT_SUPPORTED
    assert daemon.refusal("Layer1", "SetValue", "s", "1", path=plain)[0] == NOT_SUPPORTED


def test_the_tool_has_a_flag_for_every_option_of_every_kind(daemon):
    def listed(options):
        return set(daemon.refusal(*CREATE, "w", 0, 0, 50, 20, options)[1].replace(",", "").split())

    usage = daemon.ctl("widget", "--help").stdout
    kinds = re.search(r"^  KIND +(.*)", usage, re.M)[1].split(", ")
    other_words = set('option kind is "?" but must be one of'.split())
    assert set(kinds) == listed({"kind": "?"}) - other_words
    known = set.union(*(listed({"kind": kind, "?": ""}) for kind in kinds))
    known -= {*'unknown option "?"; the options here are'.split(), "kind", "value", "lifetime"}
    flags = {flag.replace("-", "_") for flag in re.findall(r"^  --([a-z-]+)", usage, re.M)}
    assert known == flags - {"sync", "session", "system", "name", "help"}


def test_decimals_from_the_command_line(daemon):
    create(daemon, "w", 0, 0, 128, 20, kind="bar", decimals=2, value=42)
    expected = daemon.screenshot()
    daemon.ctl("widget", "bar", "w", 0, 0, 128, 20, 42)
    assert daemon.screenshot() != expected
    daemon.ctl("widget", "bar", "w", 0, 0, 128, 20, 42, "--decimals", 2)
    assert daemon.screenshot() == expected


def test_a_graph_that_was_fed_on_another_page_is_up_to_date_when_it_shows(daemon):
    for name in ("shown", "hidden"):
        daemon.ctl("widget", "graph", name, 0, 0, 128, 60, "--page", name, "--label", "Load")
        daemon.ctl("set", name, "1\n5\n3")
    expected = daemon.screenshot()
    daemon.ctl("page", "hidden")
    assert daemon.screenshot() == expected
