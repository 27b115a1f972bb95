# SPDX-License-Identifier: MIT
"""ssd1327ctl says why a drawing does not show, and what a mistyped command should have been."""

import shlex

from clients import USAGE, refused


def warning(daemon, line):
    return daemon.ctl(*shlex.split(line)).stderr


def test_a_covered_drawing_names_the_layer(daemon):
    assert warning(daemon, "layer lid 0 10 128 108") == ""
    assert '"lid"' in warning(daemon, "text Hi")
    assert '"lid"' in warning(daemon, "widget bar b 0 40 128 20 5 --z -1")
    for line in ("draw-text 0 0 Hi", "clear", "widget bar b 0 40 128 20 5"):
        assert warning(daemon, line) == "", line
    daemon.ctl("fill", 0, 0, 9, 9)
    assert '"lid"' in warning(daemon, "draw-text 0 90 Hi")
    for line in ("adjust lid --opacity 50", "layer lid 0 0 128 128 --transparent", "hide lid"):
        assert warning(daemon, line) == warning(daemon, "text Hi") == "", line


def test_what_is_outside_names_the_size(daemon):
    assert "128x128" in warning(daemon, "widget bar b 0 128 100 20 5")
    assert warning(daemon, "adjust b --y 120") == ""
    assert "128x128" in warning(daemon, "adjust b --x -2147483648")
    assert "128x128" in warning(daemon, "draw-text 200 0 Hi")
    assert warning(daemon, "layer small 50 50 20 10") == ""
    assert "20x10" in warning(daemon, "rect 50 50 9 9 --layer small")


def test_a_dark_panel_is_named(daemon):
    assert warning(daemon, "power sleep") == ""
    assert "power on" in warning(daemon, "text Hi")
    assert warning(daemon, "power on") == warning(daemon, "mode all-off") == ""
    assert "mode normal" in warning(daemon, "text Hi")


def test_warnings_go_once_to_the_connection_that_caused_them(daemon):
    daemon.invoke("Canvas1", "DrawText", "iisa{ss}", 0, 0, "Hi", {"font": "Typo"})
    assert warning(daemon, "text Hi") == ""
    assert [len(daemon.invoke("Scene1", "TakeWarnings")) for _ in range(2)] == [1, 0]


def test_the_right_command_is_named(daemon):
    for line, hint in [
        ("brightness 50", "contrast"), ("rotate 90", "rotation"), ("on", "power on"),
        ("OFF", "power off"), ("circle 1 2 3", "ellipse"), ("qr hello", "widget qr"),
        ("contrsat 9", "ssd1327ctl contrast"), ("screnshot", "ssd1327ctl screenshot"),
        ("text Hi --size 20", "draw-text X Y TEXT --size"),
        ("rect 0 0 9 9 --color 3", "use --level"),
        ("layer x 0 0 9 9 --timeout 5s", "use --timeout-ms"), ("set x 1 --label A", "widget"),
    ]:
        assert hint in refused(daemon, USAGE, *line.split()), line


def test_a_level_may_follow_fill_as_a_word(daemon):
    daemon.ctl("rect", 0, 0, 20, 20, "--fill=5")
    expected = daemon.screenshot()
    for line in ("0 0 20 20 --fill 5", "--fill 5 0 0 20 20"):
        daemon.ctl("clear")
        daemon.ctl("rect", *line.split())
        assert daemon.screenshot() == expected
