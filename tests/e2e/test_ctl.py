# SPDX-License-Identifier: MIT
"""ssd1327ctl's command line, exit statuses, and the verbs that are one call each."""

import json
import re
import shlex

import pytest

from clients import (CTL, FAILED, NO_DAEMON, NOT_SUPPORTED, PANEL_FAULT, USAGE, absent_panel, ask,
                     layers, refused, running)
from harness import PATIENCE, SOURCE, config_text
from picture import Picture


def test_every_verb_has_help_and_is_in_the_manual(bus):
    verbs = re.findall(r"^  ([a-z][a-z-]+) ", bus.run(CTL, "--help").stdout, re.MULTILINE)
    manual = (SOURCE / "docs" / "ssd1327ctl.md").read_text()
    assert {"text", "sysinfo", "doctor"} < set(verbs)
    for verb in verbs:
        assert f"Usage: ssd1327ctl {verb} " in bus.run(CTL, verb, "--help").stdout
        assert re.search(f"`{verb}[` ]", manual), verb


@pytest.mark.parametrize("line, message", [
    ("", "a verb is missing"),
    ("paint", 'no verb "paint"'),
    ("fill 1 2 3", "HEIGHT is missing"),
    ("clear now", '"now" is one argument too many'),
    ("fill 1 2 x 4", 'WIDTH is "x"'),
    ("pixel 1 4294967296", "to 2147483647"),
    ("text --colour red", "no option --colour"),
    ("text hi --layer", "--layer needs a value"),
    ("contrast 256", "255"),
    ("power up", "on, sleep, off"),
    ("rect 0 0 9 9 --level 16", "15"),
    ("--name 'a b' status", "cannot be a daemon's name"),
])
def test_usage_errors_name_the_mistake(daemon, line, message):
    assert message in refused(daemon, USAGE, *shlex.split(line))


def test_no_daemon_and_no_bus(bus, tmp_path):
    for env in ({}, {"DBUS_SESSION_BUS_ADDRESS": f"unix:path={tmp_path}/absent"}):
        for line in ("text hi", "status", "sysinfo", "wait --timeout 0.1"):
            result = bus.run(CTL, "--session", *line.split(), check=False, env=env)
            assert result.returncode == NO_DAEMON and "session bus" in result.stderr


def test_a_faulty_panel_is_reported_and_the_drawing_kept(start, tmp_path):
    daemon = start(absent_panel(tmp_path))
    for line in ("sync", "fill 0 0 2 2", "contrast 9", "wait --timeout 0.1", "status --json"):
        result = daemon.ctl(*line.split(), check=False)
        assert result.returncode == PANEL_FAULT and "i2c-absent" in result.stderr
    assert json.loads(result.stdout)["healthy"] is False
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 2, 2, 15)
    assert daemon.ctl("contrast").stdout == "9\n"


def test_a_missing_feature_has_its_own_status(start):
    daemon = start(config_text("generic-ssd0323"))
    assert refused(daemon, NOT_SUPPORTED, "scroll", "left")


def test_wait_outlasts_a_late_daemon(bus, start):
    with running(bus, CTL, "wait", "--timeout", PATIENCE) as waiter:
        assert bus.run(CTL, "wait", "--timeout=0.2", check=False).returncode == NO_DAEMON
        assert waiter.poll() is None
        start()
        assert waiter.wait(PATIENCE) == 0


def test_the_daemon_is_chosen_by_option_or_environment(bus, start, tmp_path):
    start(config_text("seeed-96x96"), name="left")
    no_system = {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={tmp_path}/absent"}
    chosen = {**no_system, "SSD1327_BUS": "session", "SSD1327_NAME": "left"}
    for words, env in ((["status", "--name=left", "--session"], no_system), (["status"], chosen)):
        assert json.loads(bus.run(CTL, "--json", *words, env=env).stdout)["width"] == 96
    assert bus.run(CTL, "--system", "status", env=chosen, check=False).returncode == NO_DAEMON


@pytest.mark.parametrize("line, call", [
    ("text two words", ("ShowText", "s", "two words")),
    ("draw-text -3 4 Hi --size 20 --level=9 --antialias=no",
     ("DrawText", "iisa{ss}", -3, 4, "Hi", {"size": "20", "level": "9", "antialias": "no"})),
    ("pixel 0x10 +3 7", ("SetPixel", "iii", 16, 3, 7)),
    ("fill -5 -6 20 30 4", ("FillRect", "iiiii", -5, -6, 20, 30, 4)),
    ("line 1 2 90 -4 --thickness 3", ("DrawLine", "iiiia{ss}", 1, 2, 90, -4, {"thickness": "3"})),
    ("rect --fill 1 2 30 40", ("DrawRect", "iiiia{ss}", 1, 2, 30, 40, {"fill": "true"})),
    ("ellipse 1 2 30 40 --fill=1", ("DrawEllipse", "iiiia{ss}", 1, 2, 30, 40, {"fill": "1"})),
    ("arc 1 2 30 40 -90 45", ("DrawArc", "iiiiiia{ss}", 1, 2, 30, 40, -90, 45, {})),
    ("polygon -1,2 30,4 15 60", ("DrawPolygon", "aia{ss}", [-1, 2, 30, 4, 15, 60], {})),
])
def test_a_drawing_verb_draws_as_its_call_does(daemon, line, call):
    daemon.invoke("Canvas1", *call)
    expected = daemon.screenshot()
    assert not expected.dark()
    for words, text in ((shlex.split(line), ""), (["batch"], line)):
        daemon.ctl("clear")
        assert daemon.screenshot().dark()
        daemon.ctl(*words, input=text)
        assert daemon.screenshot() == expected


def test_text_stays_text(daemon):
    daemon.ctl("widget", "text", "t", 0, 0, 128, 20)
    for text in ("-5", "-hello", "--- done ---", "[a,b]", "{}", "++", "%s", "status", "",
                 'a"\\'):
        daemon.ctl("set", "t", text)
        assert layers(daemon)["t"]["value"] == text
    for text in ("--help", "-h", "-", "--"):
        daemon.ctl("set", "t", "--", text)
        assert layers(daemon)["t"]["value"] == text


@pytest.mark.parametrize("piped, value", [
    (b"caf\xc3\xa9\n\n", "café"),
    (b"\xef\xbb\xbfa \t\r\nb \r\n", "a\nb"),
    ("é😀\r\n".encode("utf-16"), "é😀"),
    ("plain".encode("utf-16-be"), "plain"),
    (b"caf\xe9 \x96 \xef\xbf\xbf\0", "café – \ufffd"),
    (b"\x1b[32mactive\x1b[0m\n", "active"),
])
def test_piped_text_is_decoded_or_repaired(daemon, piped, value):
    daemon.ctl("widget", "text", "t", 0, 0, 128, 40, "-", input=piped)
    assert layers(daemon)["t"]["value"] == value


def test_blit_measure_begin_and_commit(daemon):
    daemon.ctl("blit", 1, 2, 3, 1, "mono1", input=b"\xe0")
    assert daemon.screenshot() == Picture(128, 128).fill(1, 2, 3, 1, 15)
    assert refused(daemon, USAGE, "blit", 0, 0, 4, 4, "gray8", input=b"short")

    width, height = daemon.invoke("Canvas1", "MeasureText", "sa{ss}", "Hi", {"size": "30"})
    assert daemon.ctl("measure", "Hi", "--size", 30).stdout == f"{int(width)} {int(height)}\n"

    daemon.ctl("begin")
    daemon.invoke("Canvas1", "Clear")
    assert not daemon.screenshot().dark()
    daemon.ctl("commit", "--sync")
    assert daemon.screenshot().dark()


def test_layer_verbs(daemon):
    daemon.ctl("layer", "my-box.1", 4, 4, 10, 10, "--z", -2)
    daemon.ctl("fill", 0, 0, 99, 99, 8, "--layer", "my-box.1")
    daemon.ctl("adjust", "my-box.1", "--x", -3, "--y", 20)
    shown = Picture(128, 128).fill(-3, 20, 10, 10, 8)
    assert daemon.screenshot() == shown
    assert refused(daemon, USAGE, "adjust", "my-box.1", "--x", 50, "--opacity", 101)
    assert "nothing" in refused(daemon, FAILED, "clear", "--layer", "nothing")
    daemon.ctl("hide", "my-box.1")
    assert daemon.screenshot().dark() and layers(daemon)["my-box.1"]["visible"] is False
    daemon.ctl("show", "my-box.1")
    assert daemon.screenshot() == shown
    daemon.ctl("remove", "--all")
    assert daemon.screenshot().dark() and not layers(daemon)


def test_widget_values_as_scripts_print_them(daemon):
    daemon.ctl("widget", "bar", "b", 0, 0, 128, 20, "--label", "CPU")
    for same in (["42", " 42%", "42\n", "42 %\r\n"], ["42.5", "42,5"]):
        pictures = []
        for value in same:
            daemon.ctl("set", "b", 0)
            daemon.ctl("set", "b", input=value)
            pictures.append(daemon.screenshot())
        assert all(picture == pictures[0] for picture in pictures)
    assert "full" in refused(daemon, USAGE, "set", "b", "full")
    daemon.ctl("set", "b", "--follow", input="1\n\n2\r\n3")
    assert layers(daemon)["b"]["value"] == "3"


def test_pages_and_notify(daemon):
    for page in ("one", "two"):
        daemon.ctl("layer", page, 0, 0, 9, 9, "--page", page)
    daemon.ctl("page", "two")
    assert daemon.ctl("page").stdout == "two\n"
    assert ask(daemon, "pages") == {"pages": ["one", "two"]}
    daemon.ctl("cycle", 60000)
    assert refused(daemon, USAGE, "cycle", 1)
    daemon.ctl("notify", "Hello", 60000)
    assert not daemon.screenshot().dark()
    daemon.ctl("notify", "", 0)
    assert daemon.screenshot().dark()


@pytest.mark.parametrize("verb, name, value", [
    ("contrast", "Contrast", 17), ("rotation", "Rotation", 270), ("mode", "Mode", "inverse"),
    ("power", "Power", "sleep"), ("gray-table", "GrayTable", list(range(1, 46, 3))),
])
def test_a_setting_is_set_and_printed(daemon, verb, name, value):
    words = value if isinstance(value, list) else [value]
    daemon.ctl(verb, *words)
    assert daemon.get("Panel1", name) == value
    assert daemon.ctl(verb).stdout.split() == [str(word) for word in words]
    key = verb.replace("-", "_")
    assert ask(daemon, verb) == {key: value} and ask(daemon, "status")[key] == value


def test_panel_commands(daemon):
    table = daemon.get("Panel1", "GrayTable")
    daemon.ctl("gamma", "2,2")
    assert daemon.get("Panel1", "GrayTable") != table
    assert float(daemon.ctl("frame-rate").stdout) == pytest.approx(
        daemon.get("Panel1", "FrameRate"), rel=1e-5)
    daemon.ctl("fade", 3, 100)
    assert daemon.get("Panel1", "Contrast") == 3
    daemon.ctl("scroll", "left", "--frames", 5, "--sync")
    assert daemon.get("Panel1", "Scrolling")
    daemon.ctl("scroll", "stop", "--sync")
    assert not daemon.get("Panel1", "Scrolling")
    daemon.ctl("power", "off")
    daemon.ctl("wake", "--sync")
    assert daemon.get("Panel1", "Power") == "on"
    sent = ask(daemon, "stats")["bytes"]
    assert ask(daemon, "selftest") == {"passed": True}
    daemon.ctl("reset", "--sync")
    assert ask(daemon, "stats")["bytes"] >= sent + 128 * 64


def test_only_image_loads_glib(bus):
    assert "glib" not in bus.run("ldd", CTL).stdout
    assert "glib" in bus.run("ldd", CTL.with_name("ssd1327-decode")).stdout


def test_advice_is_for_the_panel_that_was_named(bus):
    result = bus.run("ssd1327ctl", "--name", "left", "text", "Hi", check=False)
    assert "'sudo ssd1327ctl --name left setup'" in result.stderr


def test_notify_asks_for_quotes(daemon):
    assert "quotes" in refused(daemon, USAGE, "notify", "Door", "open")
