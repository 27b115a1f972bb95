# SPDX-License-Identifier: MIT
"""Long presses, and the menus of a screen file."""

import contextlib
import json
import time

from clients import CTL, FAILED
from harness import ROOT, wait_until
from keypad import DOWN, ENTER, ESC, EV_KEY, REL_X, RIGHT, UP
from screens import FAST, SCREENS, page, panel, replace, rows, screen, values
from servers import Web, put_secret
from signals import Pipeline
from test_keys import PAGES, wait_for_page

BTN_0 = 0x100
OPENS = '[keys]\nKEY_ENTER = { menu = "main" }\n'


def items(menu, *tables):
    """A value that starts with a brace is TOML already."""
    return "".join(f"[[menu.{menu}]]\n" + "".join(
        f"{key} = {value if str(value).startswith('{') else json.dumps(value)}\n"
        for key, value in table.items()) for table in tables)


def menu_layer(daemon):
    objects = daemon.invoke("org.freedesktop.DBus.ObjectManager", "GetManagedObjects",
                            path=ROOT)
    layers = (each.get("io.ssd1327.Layer1") for each in objects.values())
    return next((each for each in layers if each and each["Name"].startswith("menu-")
                 and each["Kind"]), None)


def wait_for_menu(daemon, *lines):
    """For a list that has just been made with these lines, or a bar with this number."""
    seen = []

    def shown():
        layer = menu_layer(daemon)
        seen[:] = [" ".join(line.split())
                   for line in str(layer["Value"]).splitlines()] if layer else []
        return seen == list(lines)

    try:
        wait_until(shown)
    except AssertionError:
        raise AssertionError(f"expected {lines}, but it shows {seen}") from None


@contextlib.contextmanager
def watching_removals(daemon):
    """Gives a function for the layers that have gone so far."""
    pipeline, gone = Pipeline(daemon), []
    pipeline.connection.add_signal_receiver(lambda path, _: gone.append(path), "InterfacesRemoved")

    def removals():
        pipeline.send("Panel1", "Sync")
        assert not pipeline.finish()
        return gone

    with contextlib.closing(pipeline.connection):
        yield removals


def wait_for_file(path, text):
    wait_until(lambda: path.exists() and path.read_text() == text, f"{text!r} in {path.name}")


def test_a_hold_acts_while_the_key_is_down_and_a_press_when_it_comes_up(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, RIGHT])
    keys = """[keys]
        KEY_RIGHT = "next-page"
        KEY_ENTER = { press = "next-page", hold = { command = "echo >>held" } }"""
    with screen(daemon, PAGES + keys, inputs.environment()):
        wait_for_page(daemon, "a")
        with keypad.holding(RIGHT):
            wait_for_page(daemon, "b")
        keypad.press(ENTER)
        wait_for_page(daemon, "c")
        start = time.monotonic()
        with keypad.holding(ENTER):
            wait_for_file(tmp_path / "held", "\n")
            assert time.monotonic() - start >= 1
        keypad.press(RIGHT)
        wait_for_page(daemon, "d")
        daemon.sync()
        assert page(daemon) == "d"


def test_a_release_that_was_lost_and_a_key_that_wakes_are_no_holds(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, UP, DOWN])
    keys = "[keys]\n" + "".join(f'KEY_{key}.hold.command = "echo {key} >>held"\n'
                                for key in ("ENTER", "UP", "DOWN"))
    with screen(daemon, PAGES + keys, inputs.environment()):
        wait_for_page(daemon, "a")
        daemon.ctl("power", "sleep")
        keypad.send((EV_KEY, UP, 1), (EV_KEY, ENTER, 1))
        keypad.send((EV_KEY, ENTER, 0), lost=True)
        wait_until(lambda: panel(daemon, "Power") == "on", "the panel")
        time.sleep(0.1)  # So that the other two would come first.
        with keypad.holding(DOWN):
            wait_for_file(tmp_path / "held", "DOWN\n")


def test_arrows_work_a_nested_menu_that_never_uncovers_the_screen(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, UP, DOWN, ESC])
    text = PAGES + OPENS + 'KEY_DOWN = "next-page"\n' + items(
        "main", {"label": "Version", "value": "1.2"}, {"label": "System", "menu": "System"}
    ) + items("system", {"label": "Reboot", "confirm": True, "command": "echo >>rebooted"})
    with screen(daemon, text, inputs.environment()):
        wait_for_page(daemon, "a")
        wait_until(lambda: not daemon.screenshot().dark(), "the first page")
        before = daemon.screenshot()
        with watching_removals(daemon) as removals:
            keypad.press(ENTER)
            wait_for_menu(daemon, ">Version 1.2", "System ›", "Back")
            keypad.press(DOWN, ENTER)
            wait_for_menu(daemon, ">Reboot", "Back")
            keypad.press(ENTER)
            wait_for_menu(daemon, ">No", "Yes")
            keypad.press(ENTER, ESC)
            wait_for_menu(daemon, "Version 1.2", ">System ›", "Back")
            assert not removals() and not (tmp_path / "rebooted").exists()
            keypad.press(ENTER, ENTER, DOWN, ENTER)
            wait_for_file(tmp_path / "rebooted", "\n")
            wait_until(removals, "the menu to go")
        assert daemon.screenshot() == before


def test_a_fast_turn_ends_on_the_newest_value_and_loses_no_step(daemon, inputs, tmp_path):
    knob, button = inputs.plug(axes=[REL_X]), inputs.plug([BTN_0], number=1)
    (tmp_path / "volume").write_text("10%")
    text = FAST + PAGES + '[keys]\nBTN_0 = { menu = "main" }\n' + items("main", {
        "label": "Volume", "number": "{ max = 100, step = 2 }", "file": "volume", "unit": "%",
        "command": 'echo "$VALUE" >>runs; until [ -e go ]; do sleep 0.01; done'})
    with screen(daemon, text, inputs.environment()):
        wait_for_page(daemon, "a")
        button.press(BTN_0)
        wait_for_menu(daemon, ">Volume 10%", "Back")
        button.press(BTN_0)
        wait_for_menu(daemon, "10")
        assert menu_layer(daemon)["Kind"] == "bar"
        for steps in 30 * [1] + [5, -2]:
            knob.turn(steps)
        wait_for_menu(daemon, "76")
        button.press(BTN_0)
        wait_for_menu(daemon, ">Volume 76%", "Back")
        (tmp_path / "go").touch()
        wait_for_file(tmp_path / "runs", "12\n76\n")
        replace(tmp_path / "volume", "75")
        wait_for_menu(daemon, ">Volume 75%", "Back")


def test_items_follow_their_sources_and_values_stay_data(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, DOWN])
    awkward = "it's $(touch run); \"x\""
    (tmp_path / "state").write_text(json.dumps({"lists": ["a", awkward], "on": False}))
    text = FAST + '[source.s]\nfile = "state"\n' + PAGES + OPENS + items(
        "main", {"label": "Stop", "when": "$s.on"},
        {"each": "$s.lists[]", "command": 'printf %s "$VALUE" >chosen'},
        {"each": "1", "label.jq": r'"Lamp \(.)"', "toggle": True, "jq": "$s.on",
         "map": '{ on = "lit" }', "command": 'echo "$ITEM $VALUE" >lamp'})
    with screen(daemon, text, inputs.environment()):
        wait_for_page(daemon, "a")
        wait_until(lambda: values(daemon), "the values")
        keypad.press(ENTER, DOWN, DOWN, ENTER)
        wait_for_file(tmp_path / "lamp", "1 on\n")
        replace(tmp_path / "state", json.dumps({"lists": [awkward], "on": True}))
        wait_for_menu(daemon, "Stop", awkward, ">Lamp 1 lit", "Back")
        keypad.press(UP, ENTER)
        wait_for_file(tmp_path / "chosen", awkward)
        assert not (tmp_path / "run").exists()


def test_a_failure_shows_on_the_panel_and_takes_the_value_back(daemon, inputs):
    keypad = inputs.plug([ENTER])
    text = PAGES + OPENS + items("main", {"label": "Fan", "toggle": True,
                                          "command": "echo jammed >&2; exit 3"})
    with screen(daemon, text, inputs.environment()) as runner:
        wait_for_page(daemon, "a")
        keypad.press(ENTER)
        wait_for_menu(daemon, ">Fan off", "Back")
        before = daemon.screenshot()
        keypad.press(ENTER)
        assert wait_until(runner.log)[0].endswith("Fan: it ended with status 3: jammed")
        wait_until(lambda: daemon.screenshot() != before, "the message")
        told = daemon.screenshot()
        daemon.ctl("notify", "")
        assert daemon.screenshot() == before
        daemon.ctl("notify", "Fan failed: jammed")
        assert daemon.screenshot() == told


def test_keys_and_items_take_env_and_make_requests(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, UP, DOWN, RIGHT])
    put_secret(tmp_path, "token", "t0ken")
    with Web({"/key": "ok", "/level": "ok"}) as web, screen(daemon, PAGES + OPENS + f"""
        KEY_UP = {{ url = "{web.url}/key", bearer.secret = "token" }}
        KEY_DOWN = {{ command = 'echo "$Word" >said', env.Word.secret = "token" }}
        [[menu.main]]
        label = "Level"
        number = {{ step = 0.5 }}
        value = 7
        url = "{web.url}/level"
        body = {{ level = "$VALUE" }}
    """, inputs.environment()):
        wait_for_page(daemon, "a")
        keypad.press(UP, DOWN)
        wait_for_file(tmp_path / "said", "t0ken\n")
        assert wait_until(lambda: web.seen)[0].headers["Authorization"] == "Bearer t0ken"
        keypad.press(ENTER, ENTER, RIGHT)
        assert float(json.loads(wait_until(lambda: web.seen[1:])[0].body)["level"]) == 7.5


def test_a_menu_closes_when_the_daemon_stops(start, inputs, tmp_path):
    daemon, keypad = start(), inputs.plug([ENTER])
    text = PAGES + OPENS + items("main", {"label": "a", "command": "echo >>ran"})
    with screen(daemon, text, inputs.environment()) as runner:
        wait_for_page(daemon, "a")
        keypad.press(ENTER)
        wait_for_menu(daemon, ">a", "Back")
        daemon.stop()
        wait_until(runner.log, "the news")
        keypad.press(ENTER, ENTER)
        daemon = start()
        wait_for_page(daemon, "a")
        keypad.press(ENTER)
        wait_for_menu(daemon, ">a", "Back")
        assert not (tmp_path / "ran").exists()


def test_a_choose_that_is_left_is_no_failure_to_show(daemon, inputs):
    keypad = inputs.plug([ENTER])
    keys = f"[keys]\nKEY_ENTER.command = '{CTL} --session choose --timeout 10ms a'"
    with screen(daemon, PAGES + keys, inputs.environment()) as runner:
        wait_for_page(daemon, "a")
        wait_until(lambda: not daemon.screenshot().dark(), "the first page")
        before = daemon.screenshot()
        keypad.press(ENTER)
        assert f"status {FAILED}" in wait_until(runner.log)[0]
        time.sleep(0.1)
        assert daemon.screenshot() == before


def test_a_menu_has_the_keys_to_itself_until_it_is_left_alone_or_reloaded(daemon, inputs):
    keypad = inputs.plug([ENTER, UP])
    text = PAGES + OPENS + 'KEY_UP = { menu = "main", timeout = 0.3 }\n' + items(
        "main", {"label": "a"})
    with (screen(daemon, text, inputs.environment()) as runner,
          screen(daemon, rows({"value": "x"}) + '[keys]\nKEY_UP = "wake"', inputs.environment(),
                 name="other")):
        def wait_for_readers(count):
            wait_until(lambda: len(keypad.readers()) == count, f"{count} readers")

        wait_for_readers(2)
        keypad.press(ENTER)
        wait_for_readers(1)
        daemon.ctl("remove", "--all")
        wait_for_menu(daemon, ">a", "Back")
        runner.reload(text)
        wait_for_menu(daemon)
        wait_for_readers(2)
        with watching_removals(daemon) as removals:
            keypad.press(UP)
            wait_until(removals, "the menu to close")
        wait_for_readers(2)


def test_the_nas_screen_powers_off_with_one_button(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER])
    fake = tmp_path / "bin" / "systemctl"
    fake.parent.mkdir()
    fake.write_text('#!/bin/sh\necho "$@" >>asked\n')
    fake.chmod(0o755)
    env = inputs.environment() | {"PATH": f"{fake.parent}:/usr/bin:/bin"}
    with screen(daemon, (SCREENS / "nas.toml").read_text(), env):
        wait_until(lambda: values(daemon), "the screen")
        with keypad.holding(ENTER):
            wait_for_menu(daemon, ">Reboot reload", "Power off power", "Back arrow-left")
        keypad.press(ENTER)
        with keypad.holding(ENTER):
            wait_for_menu(daemon, ">No", "Yes")
        keypad.press(ENTER)
        with keypad.holding(ENTER):
            wait_for_file(tmp_path / "asked", "poweroff\n")


def test_a_setting_follows_its_source_when_the_command_had_no_effect(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, UP, DOWN])
    replace(tmp_path / "pump", "off")
    text = FAST + PAGES + OPENS + items(
        "main", {"label": "Pump", "toggle": True, "file": "pump", "command": "echo $VALUE >>sent"},
        {"label": "Heat", "number": "{}", "file": "heat", "command": "echo $VALUE >>sent"})
    with screen(daemon, text, inputs.environment()):
        wait_for_page(daemon, "a")
        keypad.press(ENTER, ENTER)
        wait_for_file(tmp_path / "sent", "on\n")
        wait_for_menu(daemon, ">Pump off", "Heat –", "Back")
        keypad.press(DOWN, ENTER)
        wait_for_menu(daemon, "unavailable")
        replace(tmp_path / "heat", "21")
        wait_for_menu(daemon, "21")
        keypad.press(UP)
        wait_for_file(tmp_path / "sent", "on\n22\n")
        wait_for_menu(daemon, "21")


def test_enter_runs_the_item_that_the_user_has_selected(daemon, inputs, tmp_path):
    def zones(free):
        replace(tmp_path / "zones", json.dumps([{"name": "Hall", "free": free}]))

    keypad = inputs.plug([ENTER])
    zones(1)
    text = FAST + '[source.zones]\nfile = "zones"\n' + rows(
        {"name": "free", "jq": "$zones[0].free"}) + OPENS + items(
        "main", {"each": "$zones[]", "label.jq": r'"\(.name) \(.free)"', "confirm": True,
                 "command": 'echo "$VALUE" >ran'}, {"label": "All off", "command": "echo all >ran"})
    with screen(daemon, text, inputs.environment()):
        wait_until(lambda: values(daemon).get("free") == "1")
        keypad.press(ENTER)
        wait_for_menu(daemon, ">Hall 1", "All off", "Back")
        (tmp_path / "zones").unlink()
        wait_until(lambda: values(daemon)["free"] == "–")
        zones(2)
        wait_for_menu(daemon, ">Hall 2", "All off", "Back")
        replace(tmp_path / "zones", "[]")
        wait_for_menu(daemon, "All off", ">Back")


def test_a_value_stays_one_field_and_a_lost_body_is_a_failure(daemon, inputs):
    keypad = inputs.plug([ENTER])
    with Web({"/set": (301, "", {"Location": "/new"}), "/new": "ok"}) as web, screen(
            daemon, PAGES + OPENS + items("main", {
                "each": '"Bed & $ITEM"', "url": web.url + "/set", "body": "a=$VALUE&b=$ITEM"}),
            inputs.environment()) as runner:
        wait_for_page(daemon, "a")
        keypad.press(ENTER)
        wait_for_menu(daemon, ">Bed & $ITEM", "Back")
        keypad.press(ENTER)
        field = "Bed%20%26%20%24ITEM"
        assert wait_until(lambda: web.seen)[0].body == f"a={field}&b={field}"
        assert "301" in wait_until(runner.log, "the failure")[0] and len(web.seen) == 1


def test_check_warns_of_a_value_that_would_not_arrive(bus, tmp_path):
    (tmp_path / "s.toml").write_text(
        PAGES + OPENS + 'KEY_UP.command = ["no-such-program"]\n'
        + items("main", {"label": "a", "number": "{}", "command": ["echo", "$VALUE"]}))
    said = bus.run(CTL, "run", "--check", tmp_path / "s.toml").stderr
    assert "as one string" in said and "so this key will fail" in said
