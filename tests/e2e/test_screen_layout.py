# SPDX-License-Identifier: MIT
"""How large the rows of a screen are, and where they stand."""

import os

import pytest

from clients import CTL, layers, running
from harness import config_text, wait_until
from screens import FAST, panel, replace, rows, screen, values, wait_for
from signals import Pipeline


def draw(daemon, text):
    """The widgets' layers, in the order of their pages and from the top left."""
    file = daemon.config.with_name("s.toml")
    file.write_text(text)
    assert daemon.ctl("run", "--once", "--", file).stderr == ""
    return widgets(daemon)


def widgets(daemon):
    pages = panel(daemon, "Pages", "Scene1")
    return sorted((layer for layer in layers(daemon).values() if layer["kind"]),
                  key=lambda layer: (pages.index(layer["page"]), layer["y"], layer["x"]))


def glass(daemon):
    daemon.sync()
    return daemon.screenshot()


def bands(picture):
    """The height of each run of pixel rows that have something lit."""
    lit = "".join(" " if picture.crop(0, y, picture.width, 1).dark() else "x"
                  for y in range(picture.height))
    return [len(run) for run in lit.split()]


@pytest.mark.parametrize("row, lines", [
    ({"value": ["A", "B"]}, 2), ({"command": "echo A; echo B; echo C"}, 3),
    ({"command": "seq 8", "label": "N"}, 9)])
def test_every_line_of_a_value_shows(daemon, row, lines):
    draw(daemon, rows(row))
    assert len(bands(glass(daemon))) == lines


def test_a_short_reading_in_large_letters_has_room_beside_it(daemon):
    sun, heat = sorted(draw(daemon, rows({"command": "echo ☀", "size": 32},
                                         {"value": "21°", "beside": True})),
                       key=lambda layer: layer["value"], reverse=True)
    assert sun["y"] == heat["y"] and sun["x"] + sun["width"] <= heat["x"]


def test_a_lone_value_is_as_large_as_a_lone_clock_and_in_the_middle(daemon):
    draw(daemon, rows({"kind": "clock", "format": "21:50"}))
    clock = bands(glass(daemon))
    draw(daemon, rows({"value": "21.5°"}))
    picture = glass(daemon)
    assert bands(picture)[0] >= 0.9 * clock[0]
    lit = [x for x, y in picture.points() if picture[x, y]]
    assert abs(min(lit) - (127 - max(lit))) <= 4


def test_the_size_in_a_fonts_name_counts(daemon):
    draw(daemon, rows({"value": "H", "font": "Sans", "size": 20}))
    expected = glass(daemon)
    draw(daemon, rows({"value": "H", "font": "Sans 20"}))
    assert glass(daemon) == expected


def test_five_short_rows_share_one_page_of_a_small_round_panel(start):
    daemon = start(config_text("seeed-96x96", {"round": True}, care={"shift_seconds": 3600}))
    shown = draw(daemon, rows(*({"label": label, "command": ["echo", "42%"]}
                                for label in ("CPU", "RAM", "Inside", "Fan", "Up"))))
    assert {layer["page"] for layer in shown} == {"s"}
    assert len(bands(glass(daemon))) == 5


@pytest.mark.parametrize("count, row, page", [
    (20, {"kind": "gauge", "label": "G"}, ""), (100, {"label": "Row"}, ""),
    (100, {"kind": "graph"}, "[[page]]\n")])
def test_as_many_rows_as_a_file_may_have(daemon, count, row, page):
    text = "".join(page + rows({"name": f"r{i}", "command": "echo 42", **row})
                   for i in range(count))
    with screen(daemon, text) as runner:
        wait_for(daemon, **{f"r{i}": "42" for i in range(count)})
        assert runner.log() == []


def test_two_graphs_take_a_long_burst_of_samples(daemon):
    def picture_for(row):
        daemon.ctl("remove", "--all")
        draw(daemon, rows(*2 * [{"kind": "graph", **row}]))
        return glass(daemon)

    expected = picture_for({"value": list(range(1, 101))})
    assert picture_for({"command": "seq 100"}) == expected
    assert picture_for({"follow": "seq 100; exec sleep 600"}) == expected


def test_a_row_grows_for_a_longer_value_without_waking_the_panel_and_then_stays(start, tmp_path):
    daemon = start(config_text(care={"sleep_after_seconds": 0.1}))

    def boxes_with(text):
        replace(tmp_path / "now", text)
        wait_for(daemon, now=text)
        return [(layer["y"], layer["height"]) for layer in widgets(daemon)]

    replace(tmp_path / "now", "a")
    with screen(daemon, FAST + rows({"name": "now", "file": "now"}, {"kind": "graph"})):
        first = boxes_with("a")
        assert boxes_with("longer") == first
        daemon.ctl("wake")
        wait_until(lambda: panel(daemon, "Power") == "sleep", "sleep")
        listener = Pipeline(daemon)
        grown = boxes_with("a\nb\nc")
        assert grown[0][1] > 2 * first[0][1]
        assert boxes_with("a") == grown
        listener.send("Panel1", "Sync")
        listener.finish()
        assert listener.values("Power") == []


def test_a_page_that_splits_later_keeps_its_place_in_the_order(start, tmp_path):
    daemon = start(config_text("newhaven-2.7"))
    replace(tmp_path / "now", "a")
    text = (FAST + '[[page]]\nname = "a"\nseconds = 0\n' + rows(*2 * [{"file": "now"}])
            + '[[page]]\nname = "b"\nseconds = 0\n' + rows({"name": "last", "value": "b"}))
    with screen(daemon, text):
        wait_for(daemon, last="b")
        daemon.ctl("page", "b")
        replace(tmp_path / "now", "1\n2\n3\n4")
        wait_until(lambda: panel(daemon, "Pages", "Scene1") == ["a", "a.2", "b"], "the split")
        assert panel(daemon, "Page", "Scene1") == "b"
        daemon.ctl("page", "a.2")
        assert len(bands(glass(daemon))) == 4


def test_sysinfo_shows_disks_alike_and_names_them_by_their_mounts(daemon, tmp_path):
    def draw_disks(*paths):
        daemon.ctl("sysinfo", "--once", *(word for path in paths for word in ("--disk", path)))
        found = [layer for name, layer in sorted(layers(daemon).items()) if ".disk" in name]
        assert len({(layer["width"], layer["height"], layer["page"]) for layer in found}) == 1
        picture = glass(daemon)
        return [picture.crop(layer["x"], layer["y"], 20, layer["height"] - 6) for layer in found]

    assert os.path.ismount("/dev/shm")
    root, shm, root_again, shm_again = draw_disks("/", "/dev/shm", "/usr/..", "/dev/shm/.")
    assert root == root_again and shm == shm_again and root != shm


def test_the_question_of_a_menu_wraps(daemon):
    def picture_for(label):
        with running(daemon.bus, CTL, "choose", "--label", label, "No", "Yes",
                     start_new_session=True) as menu:
            wait_until(lambda: f"choose-{menu.pid}" in values(daemon), "the menu")
            picture = glass(daemon)
        wait_until(lambda: not values(daemon), "the menu to go")
        return picture

    assert picture_for("Really reboot the NAS now?") != picture_for("Really reboot the NAS now!")
