# SPDX-License-Identifier: MIT
"""ssd1327ctl run: its sources, its pages, reloads, and a daemon that comes and goes."""

import os
import signal
import socket
import subprocess
from pathlib import Path

import pytest

from clients import CTL, layers, running
from harness import config_text, wait_until
from screens import DASH, FAST, alive, page, panel, replace, rows, screen, values, wait_for
from signals import Pipeline


def test_each_kind_of_source(daemon, tmp_path):
    (tmp_path / "milli").write_text("48312\n")
    (tmp_path / "title").write_bytes(b"\x1b[1mMot\xf6rhead\r\n")
    (tmp_path / "s.toml").write_text(rows(
        {"name": "host", "source": "hostname"},
        {"name": "lo", "source": "address", "interface": "lo"},
        {"name": "cpu", "source": "cpu"},
        {"name": "rate", "source": "network", "interface": "lo", "kind": "graph"},
        {"name": "disk", "source": "disk", "path": ".", "kind": "bar", "decimals": 1},
        {"name": "heat", "file": "milli", "scale": 0.001, "decimals": 1, "unit": "°C"},
        {"name": "title", "file": "title"},
        {"name": "words", "command": ["echo", "$(touch hit) %s <b>"]},
        {"name": "shell", "command": "echo a=17 b=18 | tr = :", "match": r"b:(\d+)"},
        {"name": "list", "command": ["echo", '{"a": [{"b": ["x", 2.5]}]}'], "json": "/a/0/b"},
        {"name": "null", "command": ["echo", '{"a": null}'], "json": "/a", "missing": "none"},
        {"name": "gone", "command": ["echo", "unavailable"], "unit": "W", "missing": DASH},
        {"name": "stream", "follow": "echo a 1; echo b 2; exec sleep 600", "match": "^a (.)"}))
    assert daemon.ctl("run", "--once", tmp_path / "s.toml").stderr == ""
    shown = values(daemon)
    assert 0 <= int(shown.pop("cpu").removesuffix("%")) <= 100 and int(shown.pop("rate")) >= 0
    disk = os.statvfs(tmp_path)
    used = disk.f_blocks - disk.f_bfree
    assert abs(float(shown.pop("disk")) - 100 * used / (used + disk.f_bavail)) < 1
    assert shown == {"host": socket.gethostname(), "lo": "127.0.0.1", "heat": "48.3°C",
                     "title": "Motörhead", "words": "$(touch hit) %s <b>", "shell": "18",
                     "list": "x\n2.5", "null": "none", "gone": DASH, "stream": "1"}
    assert not (tmp_path / "hit").exists()


def test_bad_sources_show_a_dash_are_logged_once_and_hold_up_nothing(daemon, tmp_path):
    os.mkfifo(tmp_path / "stuck")
    replace(tmp_path / "good", "1")
    spawn = "sleep 600 & echo $! $$ >>pids; "
    bad = {
        "absent": ({"file": "later"}, "No such file"),
        "stuck": ({"file": "stuck", "timeout": 0.2}, "no answer within 0.2 s"),
        "endless": ({"file": "/dev/zero"}, "/dev/zero"),
        "unknown": ({"command": ["no-such-program"]}, "No such file"),
        "fails": ({"command": spawn + "echo >>tries; echo 5; echo oops >&2; exit 3"},
                  "status 3: oops"),
        "hangs": ({"command": spawn + "wait", "timeout": 0.2}, "no answer"),
        "floods": ({"command": ["yes"]}, "in one run"),
        "gushes": ({"follow": spawn + "yes"}, "more than 256 kB"),
        # With lines this long any runner keeps up, so only the limit on the rate can stop them.
        "pours": ({"follow": ["yes", "a" * 4000], "match": "^(a)"}, "in a second"),
        "noline": ({"follow": ["cat", "/dev/zero"]}, "in one line"),
        "ends": ({"follow": ["echo", "bye"]}, "status 0"),
        "nojson": ({"command": ["echo", "<html>"], "json": "/a"}, "not JSON"),
        "nokey": ({"follow": "echo {}; exec sleep 600", "json": "/a"}, "finds nothing in"),
        "slow": ({"command": ["echo", "a" * 40 + "!b"], "match": "^(a+)+b"}, "too many steps"),
        "junk": ({"command": ["echo", "words"], "kind": "bar"}, "must be a number"),
    }
    text = FAST + rows(*({"name": name, **row} for name, (row, _) in bad.items()),
                       {"name": "good", "file": "good"})
    with screen(daemon, text) as runner:
        wait_until(lambda: len(runner.log()) >= len(bad), "the log")
        wait_until(lambda: len((tmp_path / "tries").read_text()) >= 4, "more tries")
        replace(tmp_path / "good", "2")
        wait_for(daemon, **dict.fromkeys(bad, DASH) | {"junk": "unavailable", "good": "2"})
        lines = text.splitlines()
        for name, (_, cause) in bad.items():
            place = f"test.toml:{lines.index(f'name = {chr(34)}{name}{chr(34)}')}: "
            (line,) = [line for line in runner.log() if place in line]
            assert cause in line
        replace(tmp_path / "later", "back")
        wait_for(daemon, absent="back")
    wait_until(lambda: not any(map(alive, (tmp_path / "pids").read_text().split())), "no child")


def slow_lines(script):
    """A row that follows a script. Each $line is slow to match, as any line is on a small board."""
    return rows({"name": "slow", "follow": f"line={'a' * 15}!b; {script}",
                 "match": "^(?:(?:a+)+b|(.))"})


def test_a_flood_is_noticed_by_a_runner_that_is_too_slow_to_keep_up(daemon):
    with screen(daemon, slow_lines("yes $line")) as runner:
        assert "more than 256 kB" in wait_until(runner.log, "the log")[0]


def test_a_slow_runner_reaches_the_last_line_of_a_burst(daemon):
    with screen(daemon, slow_lines("yes $line | head -n 9000; echo z; exec sleep 600")) as runner:
        wait_for(daemon, slow="z")
        assert runner.log() == []


def test_a_failing_command_is_tried_less_and_less_often(daemon, tmp_path):
    times = tmp_path / "times"
    times.touch()
    with screen(daemon, FAST + rows({"command": "date +%s.%N >>times; false"})):
        wait_until(lambda: len(times.read_text().split()) >= 6, "six tries")
    fifth, sixth = map(float, times.read_text().split()[4:6])
    assert sixth - fifth >= 0.05 * 2 ** 4


def test_only_changes_are_sent_and_no_process_is_started_for_them(daemon, tmp_path):
    replace(tmp_path / "a", "start")
    text = FAST + rows({"name": "a", "file": "a"}, {"source": "hostname"},
                       {"name": "tick", "kind": "graph", "source": "memory"})
    with screen(daemon, text) as runner:
        wait_for(daemon, a="start")
        with running(daemon.bus, "dbus-monitor", "--session", "member=TryBatch",
                     "member=Batch", stdout=subprocess.PIPE) as monitor:
            seen = b""
            while seen.count(b"Batch") < 5:
                seen += monitor.stdout.readline()
        assert b"test.tick" in seen and b"test.a" not in seen and b"test.text" not in seen
        faults_of_children = Path(f"/proc/{runner.process.pid}/stat").read_text().split()[10]
        assert faults_of_children == "0"


def test_a_reload_keeps_what_it_can_and_a_bad_one_keeps_all(daemon, tmp_path):
    graph = {"name": "g", "kind": "graph", "step": 20, "match": "^g (.*)",
             "follow": "printf 'pid %s\\ng 9\\ng 1\\ng 5\\n' $$; exec sleep 600"}
    pid = {"name": "pid", "follow": graph["follow"], "match": "^pid (.*)"}
    with screen(daemon, rows(graph, pid, {"name": "old", "value": "Old"})) as runner:
        wait_for(daemon, g="5", old="Old")
        before, shown = daemon.screenshot(), values(daemon)
        for mistake in ({"kind": "dial"}, {"value": "x", "speed": 900}):
            assert "keeping the old screen" in runner.reload(rows(graph, mistake))
            assert daemon.screenshot() == before

        assert "reloaded" in runner.reload(rows(graph, pid, {"name": "new", "value": "Old"}))
        wait_for(daemon, new="Old", old=None, pid=shown["pid"])
        assert daemon.screenshot() == before, "the graph has its history"

        runner.reload(rows({"value": "First"}))
        wait_until(lambda: not alive(shown["pid"]), "the stream to end")


def test_a_row_that_moves_to_a_new_page_is_not_covered(daemon):
    first, moved = rows({"value": "First"}), rows({"name": "m", "command": ["echo", "Moved"]})
    with screen(daemon, "[[page]]\n" + first + moved) as runner:
        wait_for(daemon, m="Moved")
        runner.reload(f'[[page]]\nseconds = 0\n{first}[[page]]\nname = "b"\nseconds = 0\n{moved}')
        wait_until(lambda: "b" in panel(daemon, "Pages", "Scene1"), "the new page")
        daemon.ctl("page", "b")
        assert not daemon.screenshot().dark()


def test_pages_take_turns_and_updates_let_the_panel_sleep(start):
    daemon = start(config_text(care={"sleep_after_seconds": 1}))
    text = FAST + "".join(f'[[page]]\nname = "{name}"\nseconds = {seconds}\n'
                          + rows({"command": ["date", "+%N"]})
                          for name, seconds in [("a", 0.1), ("b", 0.2), ("c", 0)])
    with screen(daemon, text) as runner:
        wait_until(lambda: page(daemon) == "c", "the last page")
        runner.reload(text.replace("seconds = 0\n", "seconds = 0.1\n"))
        wait_until(lambda: page(daemon) == "b", "another round")
        wait_until(lambda: panel(daemon, "Power") == "sleep", "sleep")


def test_it_outlasts_the_daemon_and_comes_back_in_front(start, tmp_path):
    daemon = start(args=["--state-dir", tmp_path])
    daemon.ctl("widget", "text", "other", 0, 0, 99, 20, "--page", "other", "--sync")
    with screen(daemon, rows({"name": "a", "follow": "echo once; exec sleep 600"})) as runner:
        wait_until(lambda: page(daemon) == "test", "the page")
        wait_for(daemon, a="once")
        before = daemon.screenshot()
        daemon.stop(signal.SIGKILL)
        wait_until(runner.log, "the log line")
        daemon.start()
        wait_until(lambda: daemon.screenshot() == before, "the picture")
        assert len(runner.log()) == 1 and "waiting for the daemon" in runner.log()[0]
    wait_until(lambda: list(layers(daemon)) == ["other"], "its layers to go")


def test_removed_layers_come_back_and_an_optional_row_comes_late(daemon, tmp_path):
    text = FAST + rows({"name": "a", "kind": "graph", "source": "memory"},
                       {"name": "b", "file": "b", "optional": True})
    with screen(daemon, text) as runner:
        wait_until(lambda: list(values(daemon)) == ["a"], "the first row")
        daemon.ctl("remove", "--all")
        wait_until(lambda: list(values(daemon)) == ["a"], "the row again")
        replace(tmp_path / "b", "here")
        wait_for(daemon, b="here")
        assert runner.log() == []


def test_graph_samples_need_no_reply_but_lost_layers_still_come_back(daemon):
    with screen(daemon, FAST + rows({"name": "cpu", "kind": "graph", "source": "cpu"})):
        wait_until(lambda: values(daemon), "the graph")
        pictures = set()
        wait_until(lambda: pictures.add(daemon.screenshot().gray4()) or len(pictures) > 5)
        daemon.ctl("remove", "--all")
        wait_until(lambda: values(daemon), "the graph again")


def test_once_in_a_loop_lets_the_panel_sleep(start):
    daemon = start(config_text(care={"sleep_after_seconds": 0.1}))
    daemon.ctl("sysinfo", "--once")
    daemon.ctl("wait")  # The first run may wake the panel, and the sleep before that is no proof.
    wait_until(lambda: panel(daemon, "Power") == "sleep", "sleep")
    listener = Pipeline(daemon)
    daemon.ctl("sysinfo", "--once")
    listener.send("Panel1", "Sync")
    listener.finish()
    assert listener.values("Power") == []


def test_the_address_follows_the_network(daemon, tmp_path):
    if daemon.bus.run("unshare", "--net", "ip", "link", check=False).returncode != 0:
        pytest.skip("needs the right to make a network namespace, and ip")
    (tmp_path / "s.toml").write_text(
        FAST + rows({"name": "a", "source": "address", "interface": "lo"}))
    with running(daemon.bus, "unshare", "--net", CTL, "run", tmp_path / "s.toml") as runner:
        wait_for(daemon, a=DASH)
        daemon.bus.run("nsenter", "-n", f"-t{runner.pid}", "ip", "link", "set", "lo", "up")
        wait_for(daemon, a="127.0.0.1")
