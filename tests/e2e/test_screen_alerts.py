# SPDX-License-Identifier: MIT
"""Pages that come and go, alerts, pop-ups, and the history of a span."""

import contextlib
import json
import time

import pytest

from clients import CTL, layers, running
from harness import config_text, wait_until
from keypad import ENTER, RIGHT, Inputs
from screens import DASH, FAST, page, panel, replace, rows, screen, values, wait_for
from signals import Pipeline

HOME = '[[page]]\nname = "home"\nseconds = 0\n' + rows({"name": "home", "value": "Home"})
HEAT = FAST + HOME + '[[page]]\nname = "heat"\nseconds = 0\n' + rows(
    {"name": "heat", "file": "heat", "scale": 0.001, "decimals": 1, "alert.above": 50})


class Listener(Pipeline):
    def values(self, name):
        """All that a property has been so far."""
        self.send("Panel1", "Sync")
        self.finish()
        return super().values(name)


@pytest.fixture
def drowsy(start):
    return start(config_text(care={"sleep_after_seconds": 0.5}))


def wait_for_page(daemon, name):
    wait_until(lambda: page(daemon) == name, f"the page {name}")


def wait_for_sleep(daemon):
    wait_until(lambda: panel(daemon, "Power") == "sleep", "sleep")


def glass(daemon):
    daemon.sync()
    return daemon.screenshot()


def test_an_alert_comes_to_the_front_and_ends_when_the_value_is_well_back(daemon, tmp_path):
    def heat(degrees):
        replace(tmp_path / "heat", str(round(degrees * 1000)))
        wait_for(daemon, heat=f"{degrees:.1f}")

    replace(tmp_path / "heat", "0")
    with screen(daemon, HEAT):
        heat(50)
        assert page(daemon) == "home"
        heat(50.1)
        assert page(daemon) == "heat"
        heat(49.1)
        assert page(daemon) == "heat"
        heat(49)
        assert page(daemon) == "home"
        heat(49.9)
        assert page(daemon) == "home"


def test_a_key_puts_an_alert_away_and_its_mark_stays(daemon, tmp_path):
    replace(tmp_path / "heat", "0")
    with (contextlib.closing(Inputs()) as inputs,
          screen(daemon, HEAT + '[keys]\nKEY_RIGHT = "next-page"', inputs.environment()) as runner):
        wait_for(daemon, heat="0.0")
        replace(tmp_path / "heat", "60000")
        wait_for_page(daemon, "heat")
        marked = glass(daemon)
        keypad = inputs.plug([ENTER, RIGHT])
        keypad.press(ENTER)
        wait_for_page(daemon, "home")
        replace(tmp_path / "heat", "61000")
        wait_for(daemon, heat="61.0")
        assert page(daemon) == "home"
        replace(tmp_path / "heat", "60000")
        wait_for(daemon, heat="60.0")
        keypad.press(RIGHT)
        wait_for_page(daemon, "heat")
        assert glass(daemon) == marked
        runner.reload(HEAT.replace("above = 50", "above = 70"))
        wait_until(lambda: glass(daemon) != marked, "the mark to go")


def test_an_alert_wakes_the_panel_once_and_goes_with_its_runner(drowsy, tmp_path):
    replace(tmp_path / "heat", "0")
    (tmp_path / "s.toml").write_text(HEAT)
    with running(drowsy.bus, CTL, "--session", "run", tmp_path / "s.toml") as runner:
        wait_for(drowsy, heat="0.0")
        wait_for_sleep(drowsy)
        listener = Listener(drowsy)
        replace(tmp_path / "heat", "60000")
        wait_until(lambda: listener.values("Power")[-2:] == ["on", "sleep"], "waking and sleep")
        woken = listener.values("Power")
        for text, shown in [("61000", "61.0"), ("", DASH), ("62000", "62.0")]:
            replace(tmp_path / "heat", text)
            wait_for(drowsy, heat=shown)
        assert page(drowsy) == "heat" and listener.values("Power") == woken
        runner.kill()
    wait_until(lambda: layers(drowsy) == {}, "no layer")
    assert page(drowsy) == ""


def test_an_alert_waits_for_its_time_and_never_fires_on_a_missing_value(daemon, tmp_path):
    text = FAST + HOME + '[[page]]\nname = "low"\n' + rows(
        {"file": "absent", "alert.below": 10},
        {"name": "late", "file": "late", "alert.below": 10, "alert.for": "1h"},
        {"name": "soon", "file": "soon", "alert.when": '. == "bad"', "alert.for": 0.2})
    replace(tmp_path / "late", "5 V")
    replace(tmp_path / "soon", "good")
    with screen(daemon, text):
        wait_for(daemon, late="5 V", soon="good")
        assert page(daemon) == "home"
        began = time.monotonic()
        replace(tmp_path / "soon", "bad")
        wait_for_page(daemon, "low")
        assert time.monotonic() - began >= 0.2
        replace(tmp_path / "soon", "good")
        wait_for_page(daemon, "home")


def test_pages_rows_and_pop_ups_come_and_go_without_waking_the_panel(drowsy, tmp_path):
    replace(tmp_path / "state", "idle")
    text = FAST + '[source.state]\nfile = "state"\n' + "".join(
        f'[[page]]\nname = "{name}"\nwhen = \'$state == "{name}"\'\n'
        + rows({"name": name, "source": "state"}) for name in ("busy", "idle")
    ) + '[[page]]\nname = "news"\npopup = 0.3\n' + rows({"source": "state"})
    with screen(drowsy, text):
        wait_for_page(drowsy, "idle")
        wait_for_sleep(drowsy)
        listener = Listener(drowsy)
        for state, shown in [("busy", "busy"), ("off", ""), ("idle", "idle")]:
            replace(tmp_path / "state", state)
            wait_until(lambda: listener.values("Page")[-2:] == ["news", shown], state)
        assert listener.values("Power") == [] and "busy" not in values(drowsy)


def test_a_pop_up_takes_no_turn_and_ignores_a_first_value(daemon, tmp_path):
    text = FAST + '[[page]]\nname = "volume"\npopup = 0.2\n' + rows({"name": "v", "file": "v"})
    text += "".join(f'[[page]]\nname = "{name}"\nseconds = 0.1\n' + rows({"value": name})
                    for name in "ab")
    listener = Listener(daemon)
    with screen(daemon, text):
        for volume in ("", "5", "", "5"):
            replace(tmp_path / "v", volume)
            wait_for(daemon, v=volume or DASH)
        wait_until(lambda: listener.values("Page").count("b") > 2, "some turns")
        assert "volume" not in listener.values("Page")
        replace(tmp_path / "v", "6")
        wait_until(lambda: "volume" in listener.values("Page")[:-1], "the pop-up to come and go")


def graph(name):
    return {"name": name, "kind": "graph", "file": name, "span": "24s", "min": 0, "max": 9}


def lit_columns(daemon, name):
    """Of the upper half of a graph's plot, counted from its right edge."""
    area = layers(daemon)[f"test.{name}"]
    picture = glass(daemon)
    y = area["y"] + area["height"] * 2 // 3
    return [x for x in range(area["width"]) if picture[area["x"] + area["width"] - 1 - x, y]]


def test_history_outlasts_a_restart_with_a_gap_and_damage_costs_only_its_own(daemon, tmp_path):
    text = FAST + rows(graph("a"), graph("b"))
    for name in "ab":
        replace(tmp_path / name, "9")
    with screen(daemon, text):
        wait_for(daemon, a="9", b="9")
        wait_until(lambda: len(lit_columns(daemon, "a")) > 6, "some history")
        assert not (tmp_path / "state-home").exists()
    files = list((tmp_path / "state-home" / "ssd1327-screen").iterdir())
    assert len(files) == 2
    files[0].write_text(files[0].read_text().replace("\n9 ", "\n8 ", 1))
    time.sleep(1)
    for name in "ab":
        replace(tmp_path / name, "8")
    with screen(daemon, text) as runner:
        wait_for(daemon, a="8", b="8")
        (line,) = runner.log()
        assert f"{files[0]} is damaged" in line
        anew, kept = sorted((lit_columns(daemon, name) for name in "ab"), key=len)
        assert len(kept) > len(anew) + 5 and kept[-1] - kept[0] > len(kept) + 1
        assert anew[-1] - anew[0] + 1 == len(anew)


def test_a_reload_keeps_the_history_of_rows_from_jq(daemon, tmp_path):
    replace(tmp_path / "n", "9")
    text = '[source.n]\nfile = "n"\nevery = 0.05\n' + rows(
        {"name": "a", "kind": "graph", "jq": "$n", "min": 0, "max": 9})
    with screen(daemon, text) as runner:
        wait_for(daemon, a="9")
        wait_until(lambda: len(lit_columns(daemon, "a")) > 20, "some history")
        runner.reload(text.replace("0.05", '"1h"') + rows({"name": "new", "jq": "$n + 1"}))
        wait_for(daemon, a="9", new="10")
        assert len(lit_columns(daemon, "a")) > 20


def test_an_alert_belongs_to_its_item_and_outlasts_a_flaky_source(drowsy, tmp_path):
    def arrays(*items, shown):
        replace(tmp_path / "list", json.dumps(items) if items else "")
        wait_for(drowsy, **shown)

    arrays(["md1 5 TB", "ok"], shown={})
    text = FAST + HOME + '[[page]]\nname = "raid"\n' + rows(
        {"name": "md", "file": "list", "each": ".[]", "label.jq": ".[0]", "jq": ".[1]",
         "alert.when": '.[1] != "ok"'})
    with screen(drowsy, text):
        wait_for(drowsy, md_1="ok")
        arrays(["md1 5 TB", "bad"], shown={"md_1": "bad"})
        wait_for_page(drowsy, "raid")
        drowsy.ctl("page", "home")
        wait_for_sleep(drowsy)
        listener = Listener(drowsy)
        arrays(shown={"md_1": DASH})
        arrays(["md1 4 TB", "worse"], shown={"md_1": "worse"})
        arrays(["md0", "ok"], ["md1 4 TB", "bad"], shown={"md_2": "bad"})
        assert listener.values("Power") == listener.values("Page") == []
        arrays(["md0", "bad"], shown={"md_1": "bad"})
        wait_for_page(drowsy, "raid")
        drowsy.ctl("page", "home")
        arrays(["md7", "new"], shown={"md_1": "new"})
        wait_for_page(drowsy, "raid")


def test_short_gaps_do_not_keep_an_alert_from_being_raised(daemon):
    flaky = "while :; do echo 99; sleep 0.3; echo unavailable; sleep 0.05; done"
    with screen(daemon, HOME + '[[page]]\nname = "hot"\n'
                + rows({"follow": flaky, "alert.above": 90, "alert.for": 0.8})):
        wait_for_page(daemon, "hot")


def test_a_full_span_is_never_cleared_between_updates(daemon):
    text = rows({"name": "a", "kind": "graph", "command": "date +1.%N", "every": 0.05, "span": 1})
    with screen(daemon, text):
        wait_until(lambda: "a" in values(daemon) and len(lit_columns(daemon, "a")) > 60)
        time.sleep(1)
        assert all(values(daemon)["a"].startswith("1.") for _ in range(300))
