# SPDX-License-Identifier: MIT
"""Screen files: their mistakes, and their layout on each shape of panel."""

import re

import pytest

from clients import CTL, EXAMPLES, FAILED, layers, refused
from harness import SOURCE, config_text
from screens import SCREENS, rows

CLOCK = '[[page.row]]\nkind = "clock"\n'
MISTAKES = [
    ("", ["s.toml", "there is no page"]),
    ("[[page.row]]\nkind = clock", ["s.toml:2:", "straight quotes"]),
    ('[[page.row]]\nkind = "dial"', ["s.toml:2: [page.row] kind", "gauge, graph"]),
    ('[[pages]]\nname = "a"', ["s.toml:1: pages", "[[page]]"]),
    ('[[page]]\nkind = "clock"', ["s.toml:2: [page] kind", "[[page.row]]"]),
    ('[[page]]\nname = "a"', ["s.toml:1:", "no rows"]),
    (CLOCK + "x = 3", ["s.toml:3: [page.row] x", "unknown", "format"]),
    (CLOCK + "marquee = true", ["s.toml:3:", "unknown", "format"]),
    (CLOCK + "level = 16", ["s.toml:3:", "0 to 15"]),
    (CLOCK + 'align = "middle"', ["s.toml:3:", "left, center or right"]),
    (CLOCK + 'Kind = "text"', ["s.toml:3:", "s.toml:2 already"]),
    (CLOCK + 'file = "format"', ["s.toml:3:", "takes no source"]),
    (CLOCK + "beside = true", ["s.toml:1:", "a row before it"]),
    (CLOCK + 4 * (CLOCK + "beside = true\n"), ["s.toml:12:", "only 4"]),
    (2 * (CLOCK + 'name = "a"\n'), ["s.toml:4:", "s.toml:1", "rename"]),
    (rows({"name": "a b"}), ["s.toml:2:", "letters"]),
    (rows({"source": "ram"}), ["s.toml:2:", "cpu, memory"]),
    (rows({"source": "cpu", "file": "x"}), ["s.toml:3:", "`source` already"]),
    (rows({"source": "cpu", "sensor": "x"}), ["s.toml:3:", "unknown"]),
    (rows({"source": "hostname", "kind": "bar"}), ["s.toml:1:", "is text"]),
    (rows({"source": "cpu", "every": 0}), ["s.toml:3:", "more than 0"]),
    (rows({"kind": "bar", "max": "full"}), ["s.toml:3:", "a number"]),
    (rows({"kind": "bar", "min": 5, "max": 5}), ["s.toml:1:", "min must be less"]),
    (rows({"command": []}), ["s.toml:2:", '["mpc", "current"]']),
    (rows({"file": "x", "json": "state"}), ["s.toml:3:", "a slash"]),
    (rows({"file": "x", "match": "(a"}), ["s.toml:3:", "parenthesis"]),
    (CLOCK + '[keys]\nRIGHT = "wake"', ["s.toml:4: [keys] right", "KEY_ENTER"]),
    (CLOCK + '[keys]\nKEY_UP = "next"', ["s.toml:4:", "next-page, previous-page"]),
    (CLOCK + '[keys]\nREL_X = { command = "true" }', ["s.toml:4:", "REL_X+"]),
    (rows({"jq": "1"}, {"jq": "1 +"}, {"jq": "2"}), ["s.toml:4: jq", "syntax error"]),
    (rows({"label.jq": "lenght"}), ["s.toml:2: label.jq", "did you mean length?"]),
    (rows({"when": "cpu > $cpu"}), ["s.toml:2: when", "write $cpu"]),
    (rows({"jq": "title"}), ["s.toml:2:", ".title", '"title"']),
    (rows({"jq": "$memroy"}), ["s.toml:2:", "did you mean $memory?"]),
    (rows({"jq": "$ENV.HOME"}), ["s.toml:2:", "cannot read the environment"]),
    (rows({"jq": 'import "x" as x; 1'}), ["s.toml:2:", "syntax error"]),
    (rows({"jq": "1) | (2"}), ["s.toml:2:", ") that closes nothing"]),
    (rows({"when": "$cpu = 5"}), ["s.toml:2:", "write =="]),
    (rows({"when": "$hostname == 'pi'"}), ["s.toml:2:", "double quotes"]),
    (rows({"font.jq": "1"}), ["s.toml:2:", "label, icon"]),
    (rows({"icon": "thermomter"}), ["s.toml:2:", "thermometer"]),
    (rows({"kind": "icon", "file": "x", "map.on": "lightbolb"}), ["s.toml:4:", "lightbulb"]),
    ('[source.a]\njq = "$b"\n[source.b]\nfile = "x"\ntrigger = "a"\n' + CLOCK,
     ["s.toml:5:", "circle", "a uses b uses a"]),
    ('[source.end]\nfile = "x"\n' + CLOCK, ["s.toml:1:", "no word of jq"]),
    ("[source.a]\n" + CLOCK, ["s.toml:1:", "nothing to read"]),
    (rows({"file": "x", "trigger": "song"}), ["s.toml:3:", "no source song"]),
    (rows({"file": "x", "statuses": "any"}), ["s.toml:3:", "unknown"]),
    (rows({"command": "x", "statuses": 3}), ["s.toml:3:", "[0, 3]"]),
    (rows({"file": "x", "as": "age"}), ["s.toml:3:", "duration, ago"]),
    (rows({"file": "x", "alert.for": 3}), ["s.toml:3:", "no cause"]),
    (rows({"file": "x", "alert.over": 3}), ["s.toml:3:", "above, below, when, for"]),
    (rows({"alert.above": 3}), ["s.toml:1:", "add a source"]),
    (rows({"when": "$cpu > 1 && true"}), ["s.toml:2:", "a and b"]),
    (rows({"jq": "$disks.living-room"}), ["s.toml:2:", '["living-room"]']),
    (rows({"source": "$cpu"}), ["s.toml:2:", "did you mean cpu?"]),
    (rows({"jq": "$cpu", "alert.when": ". > 9"}), ["s.toml:3:", "this row has none"]),
    (rows({"file": "x", "span": "1h"}), ["s.toml:3:", 'kind = "graph"']),
    (rows({"file": "x", "kind": "graph", "span": "1w"}), ["s.toml:4:", '"30d"']),
    (rows({"kind": "image"}), ["s.toml:2:", "the picture is missing"]),
]


def test_check_names_each_mistake_without_a_daemon(bus, tmp_path):
    for text, words in MISTAKES:
        (tmp_path / "s.toml").write_text(text)
        result = bus.run(CTL, "--session", "run", "--check", tmp_path / "s.toml", check=False)
        assert result.returncode == FAILED, text
        assert [word for word in words if word not in result.stderr] == [], result.stderr


def test_check_warns_of_a_program_or_a_file_that_is_not_there(bus, tmp_path):
    (tmp_path / "s.toml").write_text(rows({"command": ["ls -l"]}, {"command": ["ls"]},
                                          {"file": "absent"}, {"file": "s.toml"}))
    warnings = bus.run(CTL, "--session", "run", "--check", tmp_path / "s.toml").stderr
    assert re.findall(r's.toml:(\d+): .*"(.*)"', warnings) == [
        ("1", "ls -l"), ("5", f"{tmp_path}/absent")]


@pytest.mark.parametrize("row, words", [
    ({"value": "x", "align": "centre"}, None),
    ({"value": "x", "align": "clock"}, ["s.toml:3: [page.row] align", "left, center or right"]),
    ({"kind": "bar", "align": "left"}, ["s.toml:3: [page.row] align", "unknown key"]),
    ({"value": "x", "speed": 900}, ["s.toml:3: [page.row] speed", "1 to 200"]),
    ({"file": "absent", "speed": 900, "optional": True}, ["s.toml:3:", "1 to 200"])])
def test_check_and_run_give_one_verdict_with_or_without_a_daemon(daemon, tmp_path, row, words):
    file = tmp_path / "s.toml"
    file.write_text(rows(row))
    alone = daemon.ctl("--name", "absent", "run", "--check", file, check=False)
    if words is None:
        assert (alone.returncode, alone.stderr) == (0, "")
        assert daemon.ctl("run", "--check", file).stderr == "" and layers(daemon) == {}
        daemon.ctl("run", "--once", file)
        return
    assert alone.returncode == FAILED and all(word in alone.stderr for word in words)
    for flags in (["--check"], ["--once"], []):
        assert refused(daemon, FAILED, "run", *flags, file) == alone.stderr


def test_files_as_people_save_them(daemon, tmp_path):
    def drawn(data):
        (tmp_path / "s.toml").write_bytes(data)
        daemon.ctl("remove", "--all")
        daemon.ctl("run", "--once", tmp_path / "s.toml")
        return daemon.screenshot()

    text = "[[page]]\n" + rows({"kind": "bar", "label": "Kühl", "value": 4, "max": 9})
    clean = drawn(text.encode())
    assert not clean.dark()
    assert drawn(text.replace("\n", "\r\n").encode("utf-8-sig")) == clean
    assert drawn(text.encode("utf-16")) == clean
    assert drawn(text.replace("page", "Page").replace('kind = "bar"', 'KIND = " Bar"')
                 .replace("9", '"9"').encode()) == clean


def test_the_manuals_screens_are_valid(daemon, tmp_path):
    for page in (SOURCE / "README.md", SOURCE / "docs" / "screens.md", SOURCE / "docs" / "keys.md"):
        examples = re.findall(r"```toml\n(.*?)```", page.read_text(), re.DOTALL)
        assert examples
        for text in examples:
            (tmp_path / "s.toml").write_text(text if "[[page" in text else CLOCK + text)
            daemon.ctl("run", "--check", tmp_path / "s.toml")


@pytest.mark.parametrize("profile, rotation", [
    ("waveshare-1.5", 0), ("truly-oel9m1028", 0), ("seeed-96x96", 0), ("newhaven-2.7", 0),
    ("newhaven-2.7", 90)])
def test_rows_are_visible_and_never_overlap(start, tmp_path, profile, rotation):
    margin = 2
    daemon = start(config_text(profile, {"rotation": rotation},
                               care={"shift_seconds": 3600, "shift_pixels": margin}))
    width, height = daemon.get("Canvas1", "Width"), daemon.get("Canvas1", "Height")
    texts = [re.sub(r"(?m)^(command|mqtt|source) = .*", 'command = ["echo", "1"]',
                    re.sub(r"(?m)^(json|match|path|direction) = .*", "", file.read_text()))
             for file in (SCREENS / "server.toml", SCREENS / "mqtt.toml")]
    texts.append(rows(*({"kind": kind, "value": 1} for kind in 2 * ["gauge", "list", "qr", "bars"]),
                      {"image": str(EXAMPLES / "gallery" / "night.svg")},
                      {"value": "x" * 99, "beside": True}, {"value": "Big", "size": 99}))
    for text in texts:
        (tmp_path / "s.toml").write_text(text)
        daemon.ctl("run", "--once", tmp_path / "s.toml")
        widgets = [layer for name, layer in layers(daemon).items()
                   if not re.fullmatch(r"s|s\.page\..*", name)]
        assert len(widgets) == text.count("[[page.row]]")
        taken = set()
        for layer in widgets:
            left, top = layer["x"], layer["y"]
            right, bottom = left + layer["width"], top + layer["height"]
            assert min(left, top, width - right, height - bottom) >= margin, layer
            if profile.startswith("truly"):
                assert all((abs(x - 64) + margin) ** 2 + (abs(y - 64) + margin) ** 2 <= 64 ** 2
                           for x in (left, right) for y in (top, bottom)), layer
            pixels = {(layer["page"], x, y) for x in range(left, right) for y in range(top, bottom)}
            assert not pixels & taken, layer
            taken |= pixels


def test_a_page_that_cannot_fit_is_split_evenly_and_in_order(start, tmp_path):
    daemon = start(config_text("newhaven-2.7"))
    (tmp_path / "s.toml").write_text('[[page]]\nname = "home"\n' + rows(
        *({"name": name, "value": name} for name in "abcdef")))
    daemon.ctl("run", "--once", tmp_path / "s.toml")
    placed = sorted((layer["page"], layer["y"], layer["value"])
                    for layer in layers(daemon).values() if layer["kind"])
    assert [(page, value) for page, _, value in placed] == [
        *(("home", name) for name in "abc"), *(("home.2", name) for name in "def")]


def test_an_image_and_a_text_side_by_side(daemon, tmp_path):
    (tmp_path / "white.pgm").write_bytes(b"P5 1 1 255 \xff")
    (tmp_path / "s.toml").write_text(rows({"name": "icon", "image": "white.pgm"},
                                          {"name": "word", "value": "Hi", "beside": True}))
    daemon.ctl("run", "--once", tmp_path / "s.toml")
    icon, word = (layers(daemon)[name] for name in ("s.icon", "s.word"))
    assert icon["y"] == word["y"] and icon["x"] + icon["width"] <= word["x"]
    box = daemon.screenshot().crop(*(icon[key] for key in ("x", "y", "width", "height")))
    assert set(box.levels) == {15}
