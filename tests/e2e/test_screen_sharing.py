# SPDX-License-Identifier: MIT
"""A screen among other programs, and what it leaves behind."""

import os
import signal
import time

from clients import CTL, PANEL_FAULT, absent_panel, layers, running
from harness import BIN, wait_until
from screens import DASH, FAST, alive, page, panel, replace, rows, screen, values, wait_for
from signals import Pipeline


def shown_on(daemon, name):
    daemon.ctl("page", name, "--sync")
    return daemon.screenshot()


def test_two_files_of_one_name_do_not_harm_each_other(daemon, tmp_path):
    (tmp_path / "other").mkdir()
    (tmp_path / "other" / "home.toml").write_text(rows({"name": "a", "value": "Second"}))
    with screen(daemon, rows({"name": "a", "value": "First"}), name="home"):
        wait_for(daemon, a="First")
        first = shown_on(daemon, "home")
        with running(daemon.bus, CTL, "run", tmp_path / "other" / "home.toml"):
            wait_until(lambda: "Second" in values(daemon).values(), "the second screen")
            (second_page,) = set(panel(daemon, "Pages", "Scene1")) - {"home"}
            assert shown_on(daemon, second_page) != first
            assert shown_on(daemon, "home") == first
        for _ in range(2):
            daemon.ctl("run", "--once", tmp_path / "other" / "home.toml")
        assert sorted(values(daemon).values()) == ["First", "Second"]
        assert shown_on(daemon, "home") == first


def test_a_users_layer_is_left_alone_whenever_it_is_made(daemon):
    def users_layers():
        return {name: layer["value"] for name, layer in layers(daemon).items() if not layer["page"]}

    for name in ("cpu.temp", "cpu.load"):
        daemon.ctl("widget", "text", name, 0, 0, 50, 20, "mine")
    with screen(daemon, rows({"name": "load", "value": "1"}, {"name": "fan", "value": "2"}),
                name="cpu"):
        wait_for(daemon, fan="2")
        daemon.ctl("widget", "text", "cpu.fan", 0, 0, 50, 20, "mine")
        wait_until(lambda: sorted(values(daemon).values()) == ["1", "2", *3 * ["mine"]], "all five")
    assert users_layers() == dict.fromkeys(["cpu.temp", "cpu.load", "cpu.fan"], "mine")


def test_a_layer_that_vanishes_is_drawn_again_though_no_value_changes(daemon):
    with screen(daemon, rows({"name": "a", "value": "Fixed"}, {"name": "b", "value": "Too"})):
        wait_for(daemon, a="Fixed")
        before = shown_on(daemon, "test")
        for words in (["test.a"], ["test"], ["--all"]):
            daemon.ctl("remove", *words)
            wait_until(lambda: len(layers(daemon)) == 3 and daemon.screenshot() == before, words)


def test_a_screen_replaces_what_the_last_release_left_of_it(daemon, tmp_path):
    for name in ("s", "s.layout.0badf00d"):
        daemon.ctl("layer", name, 0, 0, 1, 1, "--page", "s")
    daemon.ctl("widget", "text", "s.a", 0, 0, 50, 20, "Old", "--page", "s")
    (tmp_path / "s.toml").write_text(rows({"name": "a", "value": "New"}))
    daemon.ctl("run", "--once", tmp_path / "s.toml")
    left = {name: layer["value"] for name, layer in layers(daemon).items()}
    assert left == {"s": "", "s.a": "New"}


def test_graphs_keep_their_history_through_a_restart_and_miss_nothing_meanwhile(daemon, tmp_path):
    os.mkfifo(tmp_path / "samples")
    graph = {"kind": "graph", "follow": "cat samples"}
    text = rows(*({"name": name, **graph} for name in "abc"))
    with screen(daemon, text) as runner, open(tmp_path / "samples", "w", buffering=1) as samples:
        samples.write("90\n10\n")
        wait_for(daemon, c="10")
        daemon.stop(signal.SIGKILL)
        wait_until(runner.log, "the log line")
        samples.writelines(f"{i}\n" for i in range(50))
        daemon.start()
        wait_for(daemon, a="49", c="49")
        picture = shown_on(daemon, "test")
    with screen(daemon, rows(*3 * [{"kind": "graph", "value": [90, 10, *range(50)]}])):
        wait_until(lambda: daemon.screenshot() == picture, "the same graphs")


def test_a_slow_source_is_tried_again_soon_after_a_failure(daemon, tmp_path):
    with screen(daemon, rows({"name": "a", "file": "later", "every": "1h"})) as runner:
        wait_until(runner.log, "the failure")
        replace(tmp_path / "later", "here")
        wait_for(daemon, a="here")


def test_a_page_that_is_chosen_while_the_screen_starts_stays(daemon, tmp_path):
    """The slow source holds back the first picture."""
    text = "".join(f'[[page]]\nname = "{name}"\nseconds = 0\n'
                   + rows({"name": name, "command": "touch started; sleep 1; echo 1"})
                   for name in ("busy", "idle"))
    with screen(daemon, text):
        wait_until((tmp_path / "started").exists, "the command")
        daemon.ctl("page", "idle")
        wait_for(daemon, idle="1")
        assert page(daemon) == "idle"


def test_a_killed_runner_leaves_no_process_and_no_turning_pages(daemon, tmp_path):
    for name in "ab":
        daemon.ctl("widget", "text", name, 0, 0, 50, 20, name, "--page", name)
    pipeline = "sh -c 'echo $$; exec sleep 600' | cat"
    (tmp_path / "s.toml").write_text(
        "[[page]]\nseconds = 0.1\n" + rows({"name": "pid", "follow": pipeline}))
    with running(daemon.bus, CTL, "run", tmp_path / "s.toml"):
        pid = wait_until(lambda: values(daemon).get("pid", "").strip(DASH), "the stream")
        for name in ("a", "b", "s"):
            wait_until(lambda: page(daemon) == name, f"the turn of {name}")
    wait_until(lambda: not alive(pid) and "pid" not in values(daemon), "both to go")
    listener = Pipeline(daemon)
    time.sleep(0.5)
    listener.send("Panel1", "Sync")
    listener.finish()
    assert listener.values("Page") == []


def test_cycle_0_holds_a_screens_page(daemon):
    text = "".join(f'[[page]]\nname = "{name}"\nseconds = 0.1\n' + rows({"value": name})
                   for name in "ab")
    with screen(daemon, text):
        wait_until(lambda: len(values(daemon)) == 2 and page(daemon) == "b", "a turn")
        daemon.ctl("cycle", 0)
        held = page(daemon)
        for _ in range(5):
            time.sleep(0.07)
            assert page(daemon) == held
        daemon.ctl("page", "a")
        wait_until(lambda: page(daemon) == "b", "the turns to go on")


def test_reloads_leave_nothing_of_a_fifo_that_nobody_writes_to(daemon, tmp_path):
    os.mkfifo(tmp_path / "fifo")

    def text(number):
        return rows({"name": "a", "file": "fifo", "every": 1 + number, "missing": str(number)})

    with screen(daemon, text(0)) as runner:
        def held():
            return [len(os.listdir(f"/proc/{runner.process.pid}/{part}"))
                    for part in ("task", "fd")]

        wait_for(daemon, a="0")
        before = held()
        for number in range(1, 5):
            runner.reload(text(number))
            wait_for(daemon, a=str(number))
        wait_until(lambda: held() == before, "the old readers to end")
        (tmp_path / "fifo").write_text("heard")
        wait_for(daemon, a="heard")


def test_the_tool_links_nothing_that_only_screens_need(bus):
    def libraries(program):
        return bus.run("objdump", "-p", BIN / program).stdout

    for name in ("libevdev", "libpcre2"):
        assert name in libraries("ssd1327-screen") and name not in libraries("ssd1327ctl")


def test_a_name_goes_back_to_a_screen_when_it_is_free_again(daemon, tmp_path):
    file = tmp_path / "test.toml"
    file.write_text(text := rows({"name": "a", "value": "A"}))
    with running(daemon.bus, CTL, "run", file) as first:
        wait_for(daemon, a="A")
        with screen(daemon, text):
            wait_for(daemon, a_2="A")
            first.terminate()
            wait_until(lambda: set(layers(daemon)) == {"test", "test.a"}, "the plain names")


def test_once_replaces_the_same_file_by_another_path_and_one_that_is_gone(daemon, tmp_path):
    for folder in "ab":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "s.toml").write_text(rows({"name": "a", "value": folder}))
    (tmp_path / "link").symlink_to("a")
    for folder in ("a", "link"):
        daemon.ctl("run", "--once", tmp_path / folder / "s.toml")
    assert values(daemon) == {"a": "a"}
    (tmp_path / "a" / "s.toml").unlink()
    daemon.ctl("run", "--once", tmp_path / "b" / "s.toml")
    assert values(daemon) == {"a": "b"}


def test_once_passes_on_warnings_and_a_panel_fault(start, tmp_path):
    (tmp_path / "s.toml").write_text(rows({"value": "A", "font": "Nope"}))
    result = start(absent_panel(tmp_path)).ctl("run", "--once", tmp_path / "s.toml", check=False)
    assert result.returncode == PANEL_FAULT and "Nope" in result.stderr


def test_a_row_that_another_program_fills_keeps_its_value_on_a_new_page(daemon, tmp_path):
    replace(tmp_path / "now", "a")
    with screen(daemon, FAST + rows({"name": "now", "file": "now"}, {"name": "theirs"})):
        wait_for(daemon, now="a")
        daemon.ctl("set", "test.theirs", "Kept")
        replace(tmp_path / "now", "a\n" * 10)
        wait_until(lambda: layers(daemon)["test.theirs"]["page"] == "test.2", "the split")
        assert values(daemon)["theirs"] == "Kept"


def test_graphs_that_differ_only_in_their_period_keep_their_own_histories(daemon):
    graph = {"kind": "graph", "command": "echo >>runs; wc -l <runs"}
    text = rows({"name": "fast", "every": 0.05, **graph}, {"name": "slow", "every": "1h", **graph})
    with screen(daemon, text) as runner:
        wait_until(lambda: len(values(daemon).get("fast", "")) == 2, "some samples")
        slow = values(daemon)["slow"]
        runner.reload(text + rows({"name": "new", "value": "x"}))
        wait_for(daemon, new="x", slow=slow)
