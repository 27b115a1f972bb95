# SPDX-License-Identifier: MIT
"""ssd1327ctl preview in the terminal and in files, and ssd1327ctl record."""

import os
import pty
import re
import select
import signal
import subprocess
import termios
from pathlib import Path
from random import Random

import pytest
from PIL import Image, ImageSequence

from clients import CTL, FAILED, NO_DAEMON, USAGE, layers, running, to_image
from harness import PATIENCE, config_text, wait_until
from picture import Picture
from previews import BACKDROP, GAP, ROUND, SMALL, SQUARE, preview, same, served
from screens import alive, replace, rows, screen
from servers import Web, put_secret

PAGES = """
[[page]]
name = "one"
seconds = 0
[[page.row]]
value = "One"
[[page]]
name = "two"
seconds = 0
[[page.row]]
value = "Two"
[keys]
KEY_RIGHT = "next-page"
"REL_X+" = { command = ["touch", "ran"] }
"""


@pytest.fixture
def write(tmp_path):
    def write_file(text):
        (tmp_path / "demo.toml").write_text(text)
        return tmp_path / "demo.toml"

    return write_file


def test_it_shows_the_configured_panel_and_leaves_that_alone(bus, start, write):
    daemon = start(config_text("newhaven-2.7", {"rotation": 90},
                               care={"shift_seconds": 3000, "shift_pixels": 3}))
    text = rows({"label": "Door", "value": "open"}, {"kind": "gauge", "value": 40})
    before = daemon.statistics()
    image, _ = preview(bus, write(text), "--config", daemon.config)
    assert daemon.statistics() == before and image.size == (64, 128)
    with screen(daemon, text):
        wait_until(lambda: same(to_image(daemon.screenshot()), image), "the same picture")


def test_each_panel_gets_a_line_and_a_round_one_is_round(bus, start, write):
    image, _ = preview(bus, write(PAGES), "--profile", SMALL, "--profile", ROUND, "--scale", 2)
    assert image.size == (2 * (256 + GAP), 2 * (32 + GAP + 128))
    disc = image.resize((260, 164), Image.NEAREST).crop((0, 32 + GAP, 128, 164))
    assert disc.getpixel((17, 17)) == BACKDROP != disc.getpixel((20, 20))
    disc = disc.point(lambda gray: 0 if gray == BACKDROP else gray)
    daemon = start(config_text(ROUND))
    with screen(daemon, PAGES):
        wait_until(lambda: same(to_image(daemon.screenshot()), disc), "the same picture")


def test_keys_turn_pages_and_run_nothing(bus, write, tmp_path):
    file = write(PAGES)
    both, _ = preview(bus, file)
    pressed, said = preview(bus, file, "--keys", "REL_X+ KEY_RIGHT")
    assert same(pressed, both.crop((128 + GAP, 0, 260, 128)))
    assert same(preview(bus, file, "--page", "two", "--keys", "key_right")[0],
                both.crop((0, 0, 128, 128)))
    assert "would run: touch ran" in said and not (tmp_path / "ran").exists()


def test_a_menu_shows_and_runs_nothing(bus, write, tmp_path):
    file = write(rows({"value": "Home"}) + """
        [keys]
        KEY_ENTER = { hold = { menu = "main" } }
        [[menu.main]]
        label = "Volume"
        number = { min = 0, max = 100, step = 5 }
        source = "cpu"
        command = 'touch ran "$VALUE"'
        """)
    image, said = preview(bus, file, "--set", "cpu=45", "--keys", "KEY_ENTER:hold KEY_ENTER KEY_UP",
                          "--profile", SQUARE, "--profile", SMALL)
    assert said.count("would run") == 1 and 'would run: VALUE=50 touch ran "$VALUE"' in said
    assert not same(image.crop((0, 0, 128, 128)), preview(bus, file)[0])
    with served(bus, "preview", file, "--profile", SQUARE) as page:
        before = page.state()
        assert before["keys"] == ["KEY_ENTER", "KEY_ENTER:hold", "KEY_UP", "KEY_DOWN", "KEY_ESC"]
        page.ask("/press?key=KEY_ENTER%3Ahold", "POST")
        (after,) = page.state()["panels"]
        assert after["glass"] != before["panels"][0]["glass"]
        assert after["pages"] == before["panels"][0]["pages"]
    assert not (tmp_path / "ran").exists()


def test_it_asks_only_the_servers_of_sources_and_tells_no_secret(bus, write, tmp_path):
    put_secret(tmp_path, "word", "hunter2")
    with Web({"/login": '{"sid": "hunter3"}', "/fails": (500, "hunter2")}) as web:
        file = write(f"""
            source.login = {{ url = "{web.url}/login", bearer.secret = "word" }}
            keys.KEY_ENTER = {{ url = "{web.url}/act?key=hunter4", bearer.secret = "word" }}
            [[page.row]]
            url = "{web.url}/fails"
            headers.sid.jq = "$login.sid"
            [[page.row]]
            jq = "$login.sid + 1"
            """)
        _, said = preview(bus, file, "--keys", "KEY_ENTER")
    assert said.count("shows a dash") == 2 and "500" in said and "would run" in said
    assert "hunter" not in said and {each.route for each in web.seen} == {"/login", "/fails"}


def test_set_stands_in_for_a_source(bus, write, tmp_path):
    read = '[source.job]\ncommand = ["touch", "ran"]\njson = "/a"\n' \
           '[source.text]\nfollow = ["touch", "ran"]\n[source.digits]\njq = "1"\n' + rows(
               {"jq": "$job.state"}, {"source": "text", "match": "b=(.*)"},
               {"jq": "$digits | type"}, {"kind": "bar", "source": "cpu"}, {"jq": "$cpu + 1"},
               {"name": "own", "command": ["touch", "ran"], "json": "/b"})
    image, _ = preview(bus, write(read), "--set", 'job={"state": "idle"}', "--set", "cpu=97",
                       "--set", r'text="a=1\nb=2"', "--set", 'digits="42"', "--set", "own=plain")
    expected, _ = preview(bus, write(rows(
        {"value": "idle"}, {"value": "2"}, {"value": "string"},
        {"kind": "bar", "value": 97, "unit": "%"}, {"value": "98"}, {"value": "plain"})))
    assert same(image, expected) and not (tmp_path / "ran").exists()


def test_it_says_what_the_layout_has_done(bus, write):
    file = write("[[page]]\n" + rows({"value": "Fits"}) + "[[page]]\n"
                 + rows({"value": "Far too long for one line of this panel", "wrap": False})
                 + "[[page]]\n" + rows({"value": "word " * 40}) + '[[page]]\nname = "many"\n'
                 + rows(*[{"value": "Row"}] * 4) + "[[page]]\n"
                 + rows(*[{"kind": "bar", "value": 5, "label": "CPU"}] * 3))
    said = preview(bus, file, "--profile", SMALL)[1].replace(f"ssd1327ctl: {file}:", "")
    assert said.replace(f" on {SMALL},", "").splitlines() == [
        "5: this row is cut", "9: this row is cut",
        "17: the rows at lines 17, 19 are moved to the page many.2",
        "22: the rows at lines 22, 26, 30 are shrunk to fit"]


def test_it_says_why_a_row_shows_a_dash(bus, write):
    file = write('[source.job]\ncommand = "echo broken >&2; exit 3"\n' + rows(
        {"jq": "$job.state"}, {"command": ["echo", "{}"], "json": "/absent"},
        {"follow": "echo 1; sleep 100", "match": "x"}, {"jq": '"a" + 1'}, {"value": "fine"})
        + '[[page]]\nwhen = "false"\n' + rows({"file": "absent"}))
    file.write_text(file.read_text().replace("[[page.row]]", "[[page]]\n[[page.row]]", 1))
    lines = preview(bus, file)[1].replace(f"ssd1327ctl: {file}:", "").splitlines()
    expected = [r"1: \$job is missing: sh: it ended with status 3: broken",
                r"4: this row shows a dash: \$job is missing",
                r'6: this row shows a dash: json = "/absent" finds nothing',
                r"9: this row shows a dash: match = 'x' finds nothing",
                r"12: this row shows a dash: jq: .* cannot be added",
                r"17: the page demo-2 does not show"]
    assert len(lines) == len(expected) and all(map(re.match, expected, lines)), lines


@pytest.mark.parametrize("flags, status, words", [
    (["--profile", "nokia"], USAGE, "waveshare-1.5"),
    (["--set", "jbo=1"], USAGE, "no such source"),
    (["--set", "cpu={a: 1}"], USAGE, "is not JSON"),
    (["--set", "cpu"], USAGE, "NAME=JSON"),
    (["--keys", "KEY_NONE"], USAGE, "no key"),
    (["--page", "three"], USAGE, "one, two"),
    (["--out", "x.jpg"], USAGE, ".png or .gif"),
    (["--out", "absent/x.gif"], FAILED, "cannot write absent/x.gif"),
    (["--seconds", 1], USAGE, "needs --out"),
    (["--http", "8080x"], USAGE, "ADDRESS:PORT"),
    (["--config", "absent.toml"], FAILED, "cannot open absent.toml"),
])
def test_bad_flags(bus, write, tmp_path, flags, status, words):
    result = bus.run(CTL, "preview", write(PAGES), "--profile", SQUARE, *flags, check=False,
                     cwd=tmp_path)
    assert result.returncode == status and words in result.stderr


def test_a_mistake_makes_no_picture(bus, write, tmp_path):
    result = bus.run(CTL, "preview", write("\n" + rows({"kind": "dial"})), "--out",
                     tmp_path / "x.png", check=False)
    assert result.returncode == FAILED and "demo.toml:3: " in result.stderr
    assert not (tmp_path / "x.png").exists()


def test_it_needs_no_bus_and_leaves_no_file(bus, write, tmp_path):
    empty = tmp_path / "empty"
    empty.mkdir()
    places = ("HOME", "TMPDIR", "XDG_STATE_HOME", "XDG_RUNTIME_DIR", "RUNTIME_DIRECTORY")
    absent = f"unix:path={tmp_path}/absent"
    file = write(rows({"kind": "graph", "source": "cpu", "span": "1h"},
                      {"command": 'echo "$DBUS_SESSION_BUS_ADDRESS" | tee bus'}))
    image, _ = preview(bus, file, cwd=empty, env={
        **dict.fromkeys(places, str(empty)), "DBUS_SESSION_BUS_ADDRESS": absent,
        "DBUS_SYSTEM_BUS_ADDRESS": absent})
    assert image.getbbox() and list(empty.iterdir()) == []
    assert (tmp_path / "bus").read_text().strip() == absent


def test_it_leaves_a_real_history_alone(bus, daemon, write, tmp_path):
    text = rows({"kind": "graph", "file": "value", "span": "1h"})
    (tmp_path / "value").write_text("5")
    with screen(daemon, text, name="demo"):
        wait_until(lambda: layers(daemon).get("demo.graph.1", {}).get("value") == "5")
    (history,) = (tmp_path / "state-home").rglob("*.history")
    history.write_text("damaged")  # Whoever reads this says so.
    assert preview(bus, write(text))[1] == "" and history.read_text() == "damaged"


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_it_leaves_no_process(bus, write, how):
    file = write(rows({"follow": "echo 1; exec sleep 100", "jq": ". + 1"}))
    with served(bus, "preview", file, "--profile", SQUARE) as page:
        pid = page.process.pid
        children = [stat.parent.name for stat in Path("/proc").glob("[0-9]*/stat")
                    if parent_in(stat) == pid]
        assert len(children) == 5  # The bus, two daemons, jq and the source.
        page.process.send_signal(how)
        assert page.process.wait(PATIENCE) == (0 if how == signal.SIGINT else -how)
        wait_until(lambda: not any(map(alive, children)), "the children to end")


def parent_in(stat):
    try:
        return int(stat.read_text().rpartition(") ")[2].split()[1])
    except OSError:
        return None


class Terminal:
    """Knows only that each line is written whole."""

    def __init__(self, columns, lines):
        self.ours, self.theirs = pty.openpty()
        termios.tcsetwinsize(self.theirs, (lines, columns))
        self.output = b""

    def lines(self):
        while select.select([self.ours], [], [], 0.05)[0]:
            self.output += os.read(self.ours, 1 << 16)
        parts = re.split(r"\x1b\[(\d+);1H", self.output.decode(errors="ignore"))
        lines = dict(zip(map(int, parts[1::2]), parts[2::2]))
        return [re.sub(r"\x1b\[[\d;?]*\w", "", lines[number]) for number in sorted(lines)]

    def words(self):
        return " ".join(re.sub("[▀\u2800-\u28ff]", "", " ".join(self.lines())).split())

    def dots(self):
        places = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
        return {(2 * column + x, 4 * row + y) for row, line in enumerate(self.lines())
                for column, letter in enumerate(line) if "\u2800" <= letter <= "\u28ff"
                for bit, (x, y) in enumerate(places) if ord(letter) >> bit & 1}


def test_in_the_terminal(bus, write, tmp_path):
    def lit(page):
        image, _ = preview(bus, file, "--profile", SMALL, "--page", page)
        return {(x, y) for x in range(128) for y in range(32) if image.getpixel((x, y))}

    file = write(PAGES)
    one, two = lit("one"), lit("two")
    terminal = Terminal(80, 24)
    settings = termios.tcgetattr(terminal.theirs)
    with running(bus, CTL, "preview", file, "--profile", SMALL, stdin=terminal.theirs,
                 stdout=terminal.theirs, stderr=terminal.theirs) as process:
        for typed, expected in ((b"", one), (b"\x1b[C", two), (b"\t", one), (b"1", two)):
            os.write(terminal.ours, typed)
            wait_until(lambda: terminal.dots() == expected, typed)
        os.write(terminal.ours, b"2")
        wait_until(lambda: "would run: touch ran" in terminal.words(), "the key")
        replace(file, PAGES + '"\\u001b[5m" = "wake"\n')
        wait_until(lambda: "demo.toml:15:" in terminal.words().replace(" ", ""), "the mistake")
        assert terminal.dots() == two and b"\x1b[5m" not in terminal.output
        replace(file, PAGES.replace('"Two"', '"One"'))
        wait_until(lambda: terminal.dots() == one, "the save")
        os.write(terminal.ours, b"q")
        wait_until(lambda: terminal.lines() and terminal.output.endswith(b"\x1b[?1049l"))
        assert process.wait(PATIENCE) == 0
    assert termios.tcgetattr(terminal.theirs) == settings


@pytest.mark.parametrize("columns, lines, letter, across", [
    (80, 24, "[\u2800-\u28ff]", 48), (94, 32, "[\u2800-\u28ff]", 64), (128, 69, "▀", 128)])
def test_a_square_panel_fits_the_terminal(bus, write, columns, lines, letter, across):
    terminal = Terminal(columns, lines)
    with running(bus, CTL, "preview", write(PAGES), "--profile", SQUARE, stdout=terminal.theirs):
        wait_until(lambda: "Tab: next page" in terminal.words(), "the picture")
        shown = terminal.lines()
    assert len(shown) <= lines and max(map(len, shown)) <= columns
    assert len(re.findall(letter, shown[0])) == across


def frames_of(file):
    with Image.open(file) as gif:
        return [(frame.convert("L"), frame.info["duration"])
                for frame in ImageSequence.Iterator(gif)]


def test_a_gif_has_the_pages_in_their_turns(bus, write, tmp_path):
    both, _ = preview(bus, write(PAGES), "--profile", ROUND)
    bus.run(CTL, "preview", write(PAGES.replace("seconds = 0", "seconds = 0.3")), "--profile",
            ROUND, "--out", tmp_path / "x.gif", "--seconds", 1.5)
    frames = frames_of(tmp_path / "x.gif")
    assert {image.tobytes() for image, _ in frames} == {
        both.crop((left, 0, left + 128, 128)).tobytes() for left in (0, 128 + GAP)}
    assert 1480 <= sum(time for _, time in frames) <= 1540


@pytest.mark.parametrize("ending", ["signal", "daemon"])
def test_record_keeps_what_it_has_when_it_is_ended(bus, daemon, tmp_path, ending):
    file = tmp_path / "x.gif"
    first, second = (Picture.noise(128, 128, Random(seed)) for seed in (1, 2))
    daemon.blit(first)
    with running(bus, CTL, "record", file, "--seconds", 100, stderr=subprocess.PIPE) as process:
        wait_until(file.exists, "the start")
        daemon.blit(second)
        wait_until(lambda: file.stat().st_size > 0, "the first picture")
        process.send_signal(signal.SIGINT) if ending == "signal" else daemon.stop()
        assert process.wait(PATIENCE) == (0 if ending == "signal" else NO_DAEMON)
    assert [image.tobytes() for image, _ in frames_of(file)][:2] == [
        to_image(first).tobytes(), to_image(second).tobytes()]


def test_messages_about_a_missing_daemon_or_config_mention_it(bus, write, tmp_path):
    absent = tmp_path / "absent.toml"
    for command in ([CTL, "run", write(PAGES)], [CTL, "--session", "text", "Hi"],
                    [CTL, "record", tmp_path / "x.gif"], [CTL, "doctor", "--config", absent],
                    ["ssd1327d", "--config", absent]):
        result = bus.run(*command, check=False)
        assert result.returncode != 0 and "ssd1327ctl preview" in result.stdout + result.stderr
