# SPDX-License-Identifier: MIT
"""Screen files, and the verbs run, sysinfo and choose, do what release 0.2.0 documented.

The layout is free to change. So nothing here knows a position, a size, a pixel or a message, where
a page is split, or the name of a layer that the file does not name.
"""

import os
import re
import shutil
import signal
import socket
import subprocess
import tomllib
from contextlib import ExitStack, closing

import pytest

from clients import CTL, layers
from harness import PATIENCE, wait_until
from keypad import EV_REL, Inputs
from releases import HERE, each
from signals import Pipeline, run_until

# From linux/input-event-codes.h.
ESC, ENTER, SPACE, KPENTER, UP, LEFT, RIGHT, DOWN = 1, 28, 57, 96, 103, 105, 106, 108
BACK, EXIT, CANCEL, OK, SELECT = 158, 174, 223, 0x160, 0x161
REL_X, REL_Y, REL_DIAL = 0, 1, 7


class Desk:
    """A copy of the release's screens, with its stand-ins for other programs."""

    def __init__(self, daemon, folder, stack):
        self.daemon, self.stack = daemon, stack
        self.folder = shutil.copytree(HERE / "0.2.0" / "screens", folder / "screens")
        self.env = daemon.bus.env | {"PATH": f"{self.folder}/bin:{daemon.bus.env['PATH']}"}
        self.wrapper = []

    def launch(self, *words):
        process = self.stack.enter_context(subprocess.Popen(
            [*self.wrapper, CTL, "--session", *map(str, words)], env=self.env, text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True))
        self.stack.callback(stop, process)
        return process

    def run(self, name):
        return self.launch("run", self.folder / f"{name}.toml")

    def once(self, *words):
        """The layers, after a verb has drawn on an empty panel and ended."""
        self.daemon.ctl("remove", "--all")
        assert self.launch(*words, "--once").wait(PATIENCE) == 0
        return layers(self.daemon)

    def draw(self, name):
        self.once("run", self.folder / f"{name}.toml")
        return self.rows(name)

    def rows(self, name, field="value"):
        return {layer.removeprefix(f"{name}."): fields[field]
                for layer, fields in layers(self.daemon).items()}

    def wait_for(self, name, expected):
        try:
            wait_until(lambda: expected.items() <= self.rows(name).items())
        except AssertionError:
            assert only(expected, self.rows(name)) == expected

    def wait_for_page(self, name):
        wait_until(lambda: self.daemon.get("Scene1", "Page") == name, f"the page {name}")

    def wait_for_command(self, line):
        file = self.folder / "commands"
        assert wait_until(lambda: file.exists() and file.read_text(), line) == f"{line}\n"
        file.unlink()


def stop(process):
    process.terminate()
    try:
        return process.wait(PATIENCE)
    finally:
        process.kill()


def only(names, found):
    return {name: found.get(name) for name in names}


def widgets(found, field):
    return [layer[field] for layer in found.values() if layer["kind"]]


@pytest.fixture
def desk(daemon, tmp_path):
    with ExitStack() as stack:
        yield Desk(daemon, tmp_path, stack)


@pytest.fixture
def keypad(desk):
    with closing(Inputs()) as inputs:
        desk.env |= inputs.environment()
        yield inputs.plug([ESC, ENTER, SPACE, KPENTER, UP, LEFT, RIGHT, DOWN, BACK, EXIT, CANCEL,
                           OK, SELECT], [REL_X, REL_Y, REL_DIAL])


@pytest.fixture
def zones(desk, tmp_path):
    """Gives the desk's programs two thermal zones. zones(name, celsius) changes one."""
    desk.wrapper = ["unshare", "--mount", "sh", "-c", 'mount --bind "$0" /sys/class && exec "$@"',
                    tmp_path / "class"]

    def heat(name, celsius):
        zone = tmp_path / "class" / "thermal" / f"thermal_zone{['cool', 'hot'].index(name)}"
        zone.mkdir(parents=True, exist_ok=True)
        (zone / "type").write_text(f"{name}\n")
        (zone / "new").write_text(f"{celsius}000\n")
        (zone / "new").rename(zone / "temp")

    heat("cool", 25)
    heat("hot", 71)
    if subprocess.run([*desk.wrapper, "true"]).returncode != 0 and os.environ.get("CI") != "true":
        pytest.skip("needs the right to make a mount namespace")
    return heat


@each("file", "screens/*.toml")
def test_check_accepts_a_file_without_a_daemon(bus, file):
    bus.run(CTL, "--session", "run", "--check", file)


def test_check_draws_nothing_and_fails_for_a_mistake(desk):
    desk.daemon.ctl("run", "--check", desk.folder / "rows.toml")
    (desk.folder / "bad.toml").write_text('[[page.row]]\nkind = "no such kind"\n')
    assert desk.daemon.ctl("run", "--check", desk.folder / "bad.toml", check=False).returncode == 1
    assert layers(desk.daemon) == {}


def test_kinds_and_sources(desk):
    values = {"fixed": "Grüße <b>", "bar": "42", "gauge": "42", "graph": "42", "bars": "1;2;3",
              "list": "a\nb", "qr": "Hi", "file": "From a file", "words": "$HOME *",
              "shell": "FROM A FILE", "json": "2.5", "items": "x\ny", "match": "2", "both": "2",
              "follow": "1", "dash": "–", "missing": "none", "optional": None, "present": "here",
              "timeout": "too slow"}
    assert only(values, desk.draw("rows")) == values
    kinds = {kind: kind for kind in "bar gauge graph bars clock list qr".split()}
    assert only([*kinds, "fixed"], desk.rows("rows", "kind")) == kinds | {"fixed": "text"}


def without_last_option(page):
    """Long texts wrap by themselves since 0.3.0, so that option is turned off instead."""
    rest, _, last = page.rstrip().rpartition("\n")
    return rest + ("\nwrap = false\n" if last == "wrap = true" else "\n")


def test_each_option_changes_its_row(desk):
    def pictures(pages):
        """A few pages at a time, since the release could not take them all in one file."""
        for first in range(0, len(pages), 8):
            text = "".join(f"[[page]]{page}" for page in pages[first:first + 8])
            (desk.folder / "some.toml").write_text(text)
            desk.draw("some")
            for page in tomllib.loads(text)["page"]:
                desk.daemon.invoke("Scene1", "ShowPage", "s", page["name"])
                yield page["name"], desk.daemon.screenshot()

    _, *pages = (desk.folder / "options.toml").read_text().split("[[page]]")
    ours = dict(pictures(pages))
    plain = dict(pictures([without_last_option(page) for page in pages]))
    assert ours and [name for name in ours if ours[name] == plain[name] or ours[name].dark()] == []


def test_a_picture_and_a_list_that_loops(desk):
    desk.draw("picture")
    desk.daemon.ctl("step", "picture.list", -1)
    assert desk.daemon.ctl("selected", "picture.list").stdout == "2\n"
    desk.daemon.ctl("hide", "picture.list")
    assert max(desk.daemon.screenshot().levels) == 7


def test_readings_of_the_machine(desk):
    shown = desk.draw("machine")
    exact = {"hostname": socket.gethostname(), "address": "127.0.0.1", "no-disk": "none",
             "no-network": "none"}
    assert only(exact, shown) == exact and re.search(r"\d", shown["uptime"])
    assert 0 <= float(shown["cpu"]) <= 100 and 0 < float(shown["memory"]) < 100
    assert min(float(shown[direction]) for direction in ("in", "out", "both")) >= 0
    for name, path in ("disk", "/"), ("here", desk.folder):
        disk = shutil.disk_usage(path)
        assert float(shown[name]) == pytest.approx(100 * disk.used / (disk.used + disk.free), abs=2)


def test_temperatures(desk, zones):
    shown = desk.draw("sensors")
    assert [float(shown[name]) for name in ("hottest", "named", "fahrenheit")] == [71, 25, 77]


def test_every_of_the_file_and_of_a_row(desk):
    """Fifty fast readings take longer than the default of 2 s."""
    desk.run("every")
    wait_until(lambda: re.fullmatch(r"[5-9]\d|\d{3,}", desk.rows("every").get("fast", "")))
    assert desk.rows("every")["slow"] == "1"


def test_pages_have_their_names_and_take_turns_in_order(desk):
    """With the default of 10 s, nine turns would take longer than a test waits."""
    listener = Pipeline(desk.daemon)
    desk.run("turns")
    run_until(lambda: len(listener.values("Page")) >= 9, "nine turns")
    assert "turns turns-2 last turns turns-2 last" in " ".join(listener.values("Page"))
    assert only("abc", desk.rows("turns", "page")) == {"a": "turns", "b": "turns-2", "c": "last"}


def test_keys(desk, keypad):
    desk.run("keys")
    desk.wait_for_page("one")
    for key, page in (RIGHT, "two"), (RIGHT, "three"), (RIGHT, "one"), (LEFT, "three"):
        keypad.press(key)
        desk.wait_for_page(page)
    for steps, page in (-1, "two"), (1, "three"):
        keypad.turn(steps)
        desk.wait_for_page(page)
    desk.daemon.ctl("power", "sleep")
    keypad.press(SPACE)
    wait_until(lambda: desk.daemon.get("Panel1", "Power") == "on", "the panel")
    for key, line in (ENTER, "a word"), (ESC, "shell"):
        keypad.press(key)
        desk.wait_for_command(line)
    for steps, line in (1, "up"), (-1, "down"):
        keypad.send((EV_REL, REL_Y, steps))
        desk.wait_for_command(line)
    assert desk.daemon.get("Scene1", "Page") == "three"


def test_sighup_reloads_and_the_layers_go_at_the_end(desk):
    file = desk.folder / "own.toml"
    file.write_text('[[page.row]]\nname = "a"\nvalue = "Old"\n')
    runner = desk.run("own")
    desk.wait_for("own", {"a": "Old"})
    file.write_text(file.read_text().replace("Old", "New"))
    runner.send_signal(signal.SIGHUP)
    desk.wait_for("own", {"a": "New"})
    assert stop(runner) == 0
    wait_until(lambda: layers(desk.daemon) == {}, "the layers to go")


def test_the_server_screen(desk, keypad):
    assert desk.draw("server")["host"] == socket.gethostname()
    kinds = {"address": "text", "cpu": "graph", "memory": "bar", "disk": "bar", "in": "graph",
             "out": "graph", "uptime": "text"}
    assert only(kinds, desk.rows("server", "kind")) == kinds
    assert only(["host", "in"], desk.rows("server", "page")) == {"host": "server", "in": "network"}


def test_the_mqtt_screen(desk):
    desk.run("mqtt")
    desk.wait_for("mqtt", {"temperature": "21.5", "humidity": "48", "power": "1234",
                           "door": "open"})
    desk.wait_for_page("sensors")


def test_the_mpd_screen(desk, keypad):
    desk.run("mpd")
    desk.wait_for("mpd", {"title": "Silence", "artist": "Nobody", "progress": "50",
                          "state": "playing", "time": "1:40"})
    keypad.press(ENTER)
    desk.wait_for_command("toggle")
    keypad.turn(-1)
    desk.wait_for_command("volume -2")


def test_sysinfo(desk):
    plain = desk.once("sysinfo")
    assert socket.gethostname() in widgets(plain, "value")
    assert desk.daemon.get("Scene1", "Page") == "sysinfo"
    chosen = desk.once("sysinfo", "--interface", "lo", "--disk", "/", "--disk", desk.folder,
                       "--page", "mine", "--z", 50, "--interval", 0.5, "--fahrenheit")
    assert "127.0.0.1" in widgets(chosen, "value") and min(widgets(chosen, "z")) >= 50
    assert widgets(chosen, "kind").count("bar") == widgets(plain, "kind").count("bar") + 1
    assert desk.daemon.get("Scene1", "Page") == "mine"
    assert set(widgets(desk.once("sysinfo", "--page", ""), "page")) == {""}


def test_sysinfo_follows_a_sensor(desk, zones):
    """With the default interval of 2 s, the readings would take longer than a test waits."""
    left = 16 * [(30, "86"), (25, "77")]
    sysinfo = desk.launch("sysinfo", "--sensor", "cool", "--fahrenheit", "--interval", 0.05)

    def showed_all():
        celsius, fahrenheit = left[-1]
        zones("cool", celsius)
        if fahrenheit in widgets(layers(desk.daemon), "value"):
            left.pop()
        return not left

    wait_until(showed_all, "each reading")
    assert stop(sysinfo) == 0


def open_menu(desk, *words, items=""):
    wait_until(lambda: desk.daemon.screenshot().dark(), "the last menu to go")
    menu = desk.launch("choose", *words)
    menu.stdin.write(items)
    menu.stdin.close()
    wait_until(lambda: not desk.daemon.screenshot().dark(), "the menu")
    return menu


def outcome(menu):
    return menu.wait(PATIENCE), menu.stdout.read()


def test_choose_moves_chooses_and_cancels(desk, keypad):
    for key in ENTER, KPENTER, OK, SELECT:
        menu = open_menu(desk, "a", "b b", "c")
        keypad.press(DOWN, DOWN, UP, key)
        assert outcome(menu) == (0, "b b\n")
    for key in ESC, BACK, EXIT, CANCEL:
        menu = open_menu(desk, "a")
        keypad.press(key)
        assert outcome(menu) == (1, "")
    menu = open_menu(desk, "--default", "b", items="a\nb\nc\nd\ne\nf\n")
    keypad.send(*((EV_REL, axis, 1) for axis in (REL_X, REL_Y, REL_DIAL)))
    keypad.press(ENTER)
    assert outcome(menu) == (0, "e\n")


def test_choose_shows_its_label_and_times_out(desk, keypad):
    pictures = []
    for label in "One", "Two":
        menu = open_menu(desk, "--label", label, "--timeout", 600, "a")
        pictures.append(desk.daemon.screenshot())
        stop(menu)
    assert pictures[0] != pictures[1]
    assert outcome(desk.launch("choose", "--timeout", 0.05, "a")) == (1, "")
