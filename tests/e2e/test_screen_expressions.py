# SPDX-License-Identifier: MIT
"""Named sources and jq in screen files."""

import json
import os
import re
import signal
import time
from pathlib import Path

import pytest

from clients import layers
from harness import config_text, wait_until
from picture import Picture
from screens import DASH, FAST, alive, replace, rows, screen, values, wait_for


def source(name, **keys):
    return rows(keys).replace("[[page.row]]", f"[source.{name}]")


def once(daemon, tmp_path, text, **options):
    (tmp_path / "s.toml").write_text(text)
    return daemon.ctl("run", "--once", tmp_path / "s.toml", **options).stderr.splitlines()


def helpers(runner):
    pid = runner.process.pid
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


def test_a_named_source_is_read_once_for_all_who_use_it(daemon, tmp_path):
    job = {"job": {"state": "on", "heat": 21.0, "code": "007", "names": ["a", "b"]}}
    log = once(daemon, tmp_path, "".join([
        source("job", command=f"echo >>runs; echo '{json.dumps(job)}'", json="/job"),
        source("double", jq="$job.heat * 2"), source("state", source="job", json="/state"),
        source("volume", command="echo volume: 50%", match=r"(\d+)"),
        source("cpu", command="echo mine"),
        rows({"name": "plain", "source": "state"},
             {"name": "pointer", "source": "job", "json": "/heat"},
             {"name": "own", "source": "job", "jq": r'"\(.state) \($double)"'},
             {"name": "number", "jq": "$volume + 1"},
             {"name": "types", "jq": '[$job.code, $volume, $cpu, $load | type] | join(" ")'},
             {"name": "list", "jq": "$job.names"}, {"name": "several", "jq": "$job.names[]"},
             {"name": "table", "jq": '[["a", 1], ["", null]]', "unit": "W"},
             {"name": "mine", "source": "cpu"},
             {"name": "bound", "jq": "[1, 2][] as $temperature | $temperature # no sensor"})]))
    assert log == [] and (tmp_path / "runs").read_text() == "\n"
    assert values(daemon) == {
        "plain": "on", "pointer": "21.0", "own": "on 42", "number": "51",
        "types": "string number string number", "list": "a\nb", "several": "a\nb",
        "table": f"a\t1\n\t{DASH}", "mine": "mine", "bound": "1\n2"}


def test_what_is_missing_shows_a_dash_and_is_null_in_a_condition(daemon, tmp_path):
    log = once(daemon, tmp_path, source("gone", file="absent") + rows(
        {"name": "uses", "jq": '$gone // "made up"'}, {"name": "null", "jq": "{}.a"},
        {"name": "error", "jq": '"a" + 1'}, {"name": "object", "jq": "{a: 1}"},
        {"name": "excused", "jq": "null", "missing": "none"},
        {"name": "shown", "value": "down", "when": "$gone == null"},
        {"name": "hidden", "value": "up", "when": "$gone"},
        {"name": "share", "kind": "bar", "jq": "5", "max.jq": "$gone"}))
    assert values(daemon) == {"uses": DASH, "null": DASH, "error": DASH, "object": DASH,
                              "excused": "none", "shown": "down", "share": "unavailable"}
    causes = ["cannot open", "gives null", "cannot be added", "has an object"]
    assert len(log) == 4 and all(any(cause in line for line in log) for cause in causes), log


def test_expressions_see_no_environment_and_no_file(daemon, tmp_path):
    (tmp_path / ".jq").write_text('def length: "from a file";')
    tries = ["env.SECRET", "input", "[inputs]", '".jq" | modulemeta', "halt", "halt_error"]
    log = once(daemon, tmp_path,
               rows({"name": "length", "jq": "[] | length"}, *({"jq": each} for each in tries)),
               env={"SECRET": "hunter2", "HOME": str(tmp_path)})
    assert sorted(values(daemon).values()) == ["0"] + [DASH] * len(tries)
    assert len(log) == len(tries) and all("is not allowed" in line for line in log)


@pytest.mark.parametrize("program, cause", [
    ("until(false; .)", "after 1 s"), ('"x" | until(false; . + .)', "stopped a")])
def test_a_runaway_costs_its_own_row_and_one_line(daemon, tmp_path, program, cause):
    replace(tmp_path / "n", "1")
    text = FAST + source("n", file="n") + rows(
        {"name": "bad", "jq": f"if $n < 3 then {program} else $n end"},
        {"name": "good", "jq": "$n * 2"})
    with screen(daemon, text) as runner:
        wait_for(daemon, good="2", bad=DASH)
        # A sanitizer has words of its own for the end of memory.
        assert re.search(f"{cause}|==ABORTING", wait_until(runner.log, "the log")[0])
        replace(tmp_path / "n", "2")
        wait_for(daemon, good="4", bad=DASH)
        replace(tmp_path / "n", "3")
        wait_for(daemon, good="6", bad="3")
        assert len(runner.log()) == 1 and "test.toml:4" in runner.log()[0]


def test_a_job_that_hangs_holds_up_no_other(daemon, tmp_path):
    replace(tmp_path / "n", "1")
    text = FAST + rows(*({"name": name, "file": "n", "jq": ". + 1"} for name in "ab"))
    with screen(daemon, text) as runner:
        wait_for(daemon, a="2", b="2")
        (first,) = helpers(runner)
        os.kill(int(first), signal.SIGSTOP)
        replace(tmp_path / "n", "2")
        wait_until(lambda: sorted(values(daemon).values()) == ["2", "3"], "a second helper")
        os.kill(int(first), signal.SIGKILL)
        wait_for(daemon, a="3", b="3")
        last = helpers(runner)
    wait_until(lambda: not any(map(alive, last)), "no helper")


def test_a_file_with_no_expression_starts_no_helper_and_a_bad_one_is_not_loaded(daemon):
    text = source("name", source="hostname") + rows({"name": "a", "value": "x", "map.x": "y"})
    with screen(daemon, text) as runner:
        wait_for(daemon, a="y")
        assert helpers(runner) == []
        assert "syntax error" in runner.reload(rows({"name": "a", "jq": "1 +"}))
        assert "reloaded" in runner.reload(rows({"name": "a", "jq": "1 + 1"}))
        wait_for(daemon, a="2")


def test_each_follows_its_list_and_keeps_a_dash_while_that_is_missing(daemon, tmp_path):
    def fans(*speeds):
        replace(tmp_path / "fans", json.dumps([{"id": i, "rpm": rpm} for i, rpm in speeds]))

    fans(("a", 10), ("b", 0), ("c", 30))
    text = FAST + rows({"value": "Fans", "name": "title"},
                       {"name": "fan", "file": "fans", "each": ".[]", "when": ".rpm > 0",
                        "label.jq": ".id", "jq": ".rpm", "beside": True})
    with screen(daemon, text):
        wait_until(lambda: values(daemon) == {"title": "Fans", "fan_1": "10", "fan_3": "30"})
        fans(*((name, 1) for name in "abcde"))
        wait_for(daemon, fan_5="1")
        tops = [layers(daemon)[f"test.fan.{i}"]["y"] for i in range(1, 6)]
        assert layers(daemon)["test.title"]["y"] < tops[0] == tops[1] < tops[4]
        (tmp_path / "fans").unlink()
        wait_for(daemon, fan_1=DASH, fan_5=DASH)
        fans()
        wait_until(lambda: values(daemon) == {"title": "Fans"})


def test_keys_from_jq_draw_what_the_same_keys_in_the_file_do(daemon, tmp_path):
    keys = {"label": "Pool", "icon": "pool", "unit": "°C", "min": 10, "max": 30, "level": 9}
    pictures = []
    for row in (keys, {f"{key}.jq": json.dumps(value) for key, value in keys.items()}, {}):
        assert once(daemon, tmp_path, rows({"kind": "bar", "jq": "25", **row})) == []
        daemon.sync()
        pictures.append(daemon.screenshot())
    assert pictures[0] == pictures[1] != pictures[2]
    (line,) = once(daemon, tmp_path,
                   rows({"kind": "bar", "jq": "25", "icon.jq": '"no-such"', "level.jq": "99"}))
    daemon.sync()
    assert "s.toml:1" in line and daemon.screenshot() == pictures[2]


def test_each_line_of_a_burst_reaches_the_row_that_selects_it(daemon, tmp_path):
    lines = "".join(json.dumps({"to": to, "n": n}) + "\n" for n in range(40) for to in "abc")
    (tmp_path / "lines").write_text(lines)
    follow = "cat lines; exec sleep 600"
    with screen(daemon, source("bus", follow=follow) + rows(
            {"name": "a", "jq": '$bus | select(.to == "a" and .n == 7).n'},
            {"name": "b", "source": "bus", "jq": 'select(.to == "b").n', "when": '.to == "b"'},
            {"name": "never", "source": "bus", "json": "/wrong"})) as runner:
        wait_for(daemon, a="7", b="39", never=DASH)
        (line,) = runner.log()
        assert "/wrong" in line


def test_words_for_values_and_times(daemon, tmp_path):
    now = time.time()
    assert once(daemon, tmp_path, rows(
        {"name": "upper", "command": "echo ON", "map.ON": "Loud", "map.on": "quiet"},
        {"name": "other", "command": "echo ajar", "map.on": "Open"},
        {"name": "flag", "jq": "1 < 2", "map.true": "yes"},
        {"name": "zero", "command": "echo 0.0", "map.0": "Off", "unit": "W"},
        {"name": "long", "jq": "7503", "as": "duration"},
        {"name": "milli", "jq": "45000", "as": "duration", "scale": 0.001},
        {"name": "unix", "value": int(now) - 330, "as": "ago"},
        {"name": "iso", "as": "ago",
         "value": time.strftime("%Y-%m-%dT%H:%M:%S.5+02:00", time.gmtime(now - 1800))})) == []
    assert values(daemon) == {"upper": "Loud", "other": "ajar", "flag": "yes", "zero": "Off",
                              "long": "2h 5m", "milli": "45s", "unix": "5m ago", "iso": "2h ago"}


def test_times_move_on_without_a_new_reading(daemon):
    age = {"name": "age", "command": "date +%s", "every": "1h", "as": "ago"}
    with screen(daemon, FAST + rows(age, {"name": "now", "jq": "now"})):
        first = wait_until(lambda: values(daemon) if len(values(daemon)) == 2 else None)
        wait_until(lambda: all(values(daemon)[name] != first[name] for name in first))


def test_a_trigger_reads_at_the_start_and_at_each_change_or_line(daemon, tmp_path):
    replace(tmp_path / "song", "a")
    (tmp_path / "events").touch()
    text = FAST + source("song", file="song") + source("event", follow="tail -f events") + rows(
        *({"name": name, "command": f"echo >>{name}.runs; wc -l <{name}.runs", "trigger": name}
          for name in ("song", "event")), {"name": "clock", "command": "date +%N"})

    def after_some_periods():
        for _ in range(4):
            before = values(daemon)["clock"]
            wait_until(lambda: values(daemon)["clock"] != before)
        return values(daemon)["song"], values(daemon)["event"]

    with screen(daemon, text):
        wait_for(daemon, song="1", event="1")
        assert after_some_periods() == ("1", "1")
        for count in ("2", "3"):
            replace(tmp_path / "song", count)
            with (tmp_path / "events").open("a") as events:
                events.write("same\n")
            wait_for(daemon, song=count, event=count)
        assert after_some_periods() == ("3", "3")


def test_statuses_count_as_success(daemon, tmp_path):
    log = once(daemon, tmp_path, rows(
        {"name": "listed", "command": "echo inactive; exit 3", "statuses": [0, 3]},
        {"name": "other", "command": "echo fine", "statuses": [3]},
        {"name": "any", "command": "echo odd; exit 9", "statuses": "any"},
        {"name": "absent", "command": ["no-such-program"], "statuses": "any"}))
    assert values(daemon) == {"listed": "inactive", "other": DASH, "any": "odd", "absent": DASH}
    assert len(log) == 2


def test_a_picture_from_a_source_is_that_of_its_file(daemon, tmp_path):
    daemon.ctl("text", "cover", "--sync")
    daemon.screenshot().save(tmp_path / "art.png", 1)
    daemon.ctl("clear")
    pictures = []
    for text in (rows({"image": "art.png"}), rows({"kind": "image", "command": "cat art.png"}),
                 source("art", file="art.png") + rows({"kind": "image", "source": "art"})):
        assert once(daemon, tmp_path, text) == []
        daemon.sync()
        pictures.append(daemon.screenshot())
        daemon.ctl("remove", "--all")
    assert pictures[0] == pictures[1] == pictures[2] and not pictures[0].dark()


def test_a_useless_reading_is_not_kept_for_a_whole_period(daemon, tmp_path):
    replace(tmp_path / "api", "<html>Starting</html>")
    with screen(daemon, rows({"name": "a", "file": "api", "json": "/a", "every": "1h"})) as runner:
        wait_until(runner.log, "the log")
        replace(tmp_path / "api", '{"a": 1}')
        wait_for(daemon, a="1")


def test_each_cause_of_a_dash_is_logged_once(daemon):
    text = FAST + rows({"command": "true"}, {"command": "echo N/A", "kind": "bar"},
                       {"command": "echo '[[]]'", "json": "/0"},
                       {"follow": "echo 1; exec sleep 600", "stale_ms": "0.2s"})
    with screen(daemon, text) as runner:
        wait_until(lambda: "stale_ms" in "".join(runner.log()), "the log")
        assert sorted(line.split(":")[2] for line in runner.log()) == ["10", "2", "4", "7"]


def test_a_picture_is_dithered_for_a_panel_of_two_levels(start, tmp_path):
    daemon = start(config_text("generic-ssd1306"))
    Picture(8, 8, 4).save(tmp_path / "gray.png")
    assert once(daemon, tmp_path, rows({"image": "gray.png"})) == []
    daemon.sync()
    middle = daemon.screenshot().crop(48, 16, 32, 32)
    assert 0.1 < sum(middle[point] > 0 for point in middle.points()) / 32 ** 2 < 0.4


def test_a_reload_keeps_what_each_feed_has_picked_from_a_stream(daemon, tmp_path):
    def say(**line):
        with (tmp_path / "lines").open("a") as lines:
            lines.write(json.dumps(line) + "\n")

    (tmp_path / "lines").touch()
    door = 'select(.topic == "door")'
    text = source("bus", follow="tail -f lines") + source("door", jq=f"$bus | {door}") + rows(
        {"name": "open", "when": '$door.v == "open"', "value": "yes"},
        {"name": "own", "source": "bus", "jq": f"{door}.v"},
        {"name": "used", "jq": f"$bus | {door}.v", "when": '$bus.v == "open"'},
        {"name": "age", "jq": f"$bus | {door}.at", "as": "ago"},
        {"name": "leak", "source": "bus", "json": "/leak", "missing": "dry"},
        {"name": "topic", "source": "bus", "json": "/topic"})
    shown = {"open": "yes", "own": "open", "used": "open"}
    with screen(daemon, text) as runner:
        say(topic="door", v="open", at=time.time())
        say(topic="other", v=1)
        wait_for(daemon, topic="other", **shown)
        runner.reload(text + rows({"name": "new", "value": "1"}))
        wait_for(daemon, new="1", **shown)
        age = values(daemon)["age"]
        wait_until(lambda: values(daemon)["age"] != age, "the age to move on")
        say(leak="wet")
        wait_for(daemon, leak="wet", **shown)


def test_a_named_source_goes_stale_for_all_who_use_it(daemon):
    text = FAST + source("once", follow="echo 1; exec sleep 600", stale_ms="1s")
    with screen(daemon, text + rows({"name": "sum", "jq": "$once + ($memory * 0)"})) as runner:
        wait_for(daemon, sum="1")
        wait_for(daemon, sum=DASH)
        assert "stale_ms" in wait_until(runner.log, "the log")[0]
