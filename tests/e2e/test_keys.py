# SPDX-License-Identifier: MIT
"""Keys in screens, and ssd1327ctl choose."""

import contextlib
import os
import signal
import subprocess
import termios
import time

import pytest

from clients import CTL, FAILED, USAGE
from harness import PATIENCE, wait_until
from keypad import BTN_LEFT, DOWN, ENTER, ESC, EV_KEY, LEFT, LEFTSHIFT, REL_X, RIGHT, UP, Q, Z
from screens import page, panel, rows, screen, values

PAGES = "".join(f'[[page]]\nname = "{name}"\nseconds = 0\n' + rows({"value": name})
                for name in "abcd")


def wait_for_page(daemon, name):
    wait_until(lambda: page(daemon) == name, f"page {name}")


@contextlib.contextmanager
def menu(daemon, inputs, *words, stdin=subprocess.DEVNULL):
    with subprocess.Popen([CTL, "--session", "choose", *words], stdin=stdin, text=True,
                          env=daemon.bus.env | inputs.environment(), start_new_session=True,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            wait_until(lambda: f"choose-{process.pid}" in values(daemon), "the menu")
            yield process
        finally:
            process.kill()


def outcome(process):
    return process.communicate(timeout=PATIENCE)[0], process.returncode


def test_keys_and_an_encoder_turn_pages_also_when_plugged_in_later(daemon, inputs):
    keys = '[keys]\nKEY_RIGHT = "next-page"\nkey_left = "Previous-Page"\nREL_X = "next-page"'
    with screen(daemon, PAGES + keys, inputs.environment()):
        wait_for_page(daemon, "a")
        mouse = inputs.plug([BTN_LEFT], [REL_X], number=5)
        keypad = inputs.plug([LEFT, RIGHT])
        keypad.send((EV_KEY, RIGHT, 1), (EV_KEY, RIGHT, 2), (EV_KEY, RIGHT, 0))
        wait_for_page(daemon, "b")
        keypad.press(LEFT, LEFT)
        wait_for_page(daemon, "d")
        keypad.unplug()
        knob = inputs.plug(axes=[REL_X])
        knob.turn(2)
        wait_for_page(daemon, "b")
        knob.turn(-1)
        wait_for_page(daemon, "a")
        assert not mouse.readers()


def test_keys_pass_over_a_skipped_page_and_put_it_away(daemon, inputs):
    keypad = inputs.plug([LEFT, RIGHT])
    keys = '[keys]\nKEY_RIGHT = "next-page"\nKEY_LEFT = "previous-page"'
    with screen(daemon, PAGES + keys, inputs.environment()):
        wait_for_page(daemon, "a")
        daemon.ctl("layer", "pop", 0, 0, 9, 9, "--page", "pop", "--page-skip", "--page-front")
        assert (page(daemon), daemon.get("Scene1", "SkippedPages")) == ("pop", ["pop"])
        wait_until(keypad.readers, "the keys")
        for key, expected in ((RIGHT, "a"), (LEFT, "d"), (RIGHT, "a")):
            keypad.press(key)
            wait_for_page(daemon, expected)


def test_a_remote_works_once_its_keymap_is_loaded(daemon, inputs):
    """The kernel tells nobody that a device has got more keys."""
    for number, known in enumerate(([UP], [LEFT])):
        remote = inputs.plug(known, number=number)
        keys = '[keys]\nKEY_RIGHT = "next-page"\nKEY_LEFT = "previous-page"'
        with screen(daemon, PAGES + keys, inputs.environment()):
            wait_for_page(daemon, "a")
            remote.press(RIGHT)
            wait_for_page(daemon, "b")
        wait_for_page(daemon, "")


def test_the_press_that_wakes_the_panel_does_nothing_else(daemon, inputs, tmp_path):
    keypad = inputs.plug([ENTER, RIGHT])
    keys = '[keys]\nKEY_RIGHT = "next-page"\nKEY_ENTER = { command = "echo >>pressed" }'
    with screen(daemon, PAGES + keys, inputs.environment()):
        wait_for_page(daemon, "a")
        for key in (RIGHT, ENTER):
            daemon.ctl("power", "sleep")
            keypad.press(key)
            wait_until(lambda: panel(daemon, "Power") == "on", "the panel")
        keypad.press(RIGHT, RIGHT)
        wait_for_page(daemon, "c")
        pressed = tmp_path / "pressed"
        assert not pressed.exists()
        keypad.press(ENTER, ENTER, ENTER)
        wait_until(lambda: pressed.exists() and pressed.read_text() == "\n" * 3, "three runs")


def test_a_key_that_comes_with_the_news_of_sleep_only_wakes(daemon, inputs):
    keypad = inputs.plug([RIGHT])
    with screen(daemon, PAGES + '[keys]\nKEY_RIGHT = "next-page"', inputs.environment()) as runner:
        wait_for_page(daemon, "a")
        time.sleep(0.2)  # Only so that it is most likely stopped while idle, the harder case.
        runner.process.send_signal(signal.SIGSTOP)
        daemon.ctl("power", "sleep")
        keypad.press(RIGHT)
        runner.process.send_signal(signal.SIGCONT)
        wait_until(lambda: panel(daemon, "Power") == "on", "the panel")
        assert page(daemon) == "a"


def test_keys_that_cannot_be_read_are_reported_and_tried_again(daemon, inputs):
    keypad = inputs.plug([RIGHT], readable=False)
    with screen(daemon, PAGES + '[keys]\nKEY_RIGHT = { command = ["false"] }',
                inputs.environment()) as runner:
        assert "group input" in wait_until(runner.log, "the warning")[0]
        keypad.node.chmod(0o660)
        keypad.press(RIGHT)
        assert "false: it ended with status 1" in wait_until(lambda: runner.log()[1:])[0]


def test_choose_prints_the_item_and_keeps_the_keys_from_a_screen(daemon, inputs):
    keypad = inputs.plug([UP, DOWN, ENTER], [REL_X])
    with screen(daemon, PAGES + '[keys]\nKEY_DOWN = "next-page"', inputs.environment()):
        wait_until(lambda: not daemon.screenshot().dark(), "the first page")
        before = daemon.screenshot()
        with menu(daemon, inputs, "1", ">two", "three\nlines", "$(four)") as process:
            assert daemon.screenshot() != before
            keypad.send((EV_KEY, ENTER, 2))
            keypad.press(UP, DOWN, DOWN)
            keypad.turn(2)
            keypad.press(ENTER)
            assert outcome(process) == ("$(four)\n", 0)
        wait_until(lambda: daemon.screenshot() == before, "the menu to go")


def test_choose_wakes_the_panel_first(daemon, inputs):
    keypad = inputs.plug([DOWN, ENTER])
    daemon.ctl("power", "sleep")
    with menu(daemon, inputs, "a", "b", "c", "--default", "b") as process:
        wait_until(lambda: panel(daemon, "Power") == "on", "the menu to wake the panel")
        daemon.ctl("power", "sleep")
        keypad.press(ENTER, DOWN, ENTER)
        assert outcome(process) == ("c\n", 0)


def test_choose_can_be_cancelled_and_can_time_out(daemon, inputs):
    keypad = inputs.plug([ESC])
    with menu(daemon, inputs, "a") as process:
        keypad.press(ESC)
        assert outcome(process) == ("", FAILED)
    quiet = {"check": False, "env": inputs.environment(), "start_new_session": True}
    result = daemon.ctl("choose", "--timeout", "50ms", input="a\nb\n", **quiet)
    assert (result.stdout, result.returncode) == ("", FAILED) and "in time" in result.stderr
    assert daemon.ctl("choose", input="\n", **quiet).returncode == USAGE
    assert daemon.ctl("choose", "a", "--default", "b", **quiet).returncode == USAGE


@pytest.mark.parametrize("typed, expected", [(b"\x1b[B\x1b[B\x1b[A\r", ("b\n", 0)),
                                             (b"\x1b", ("", FAILED))])
def test_choose_takes_the_terminals_keys(daemon, inputs, typed, expected):
    keyboard = inputs.plug([Q, Z, LEFTSHIFT, DOWN, ENTER])
    ours, theirs = os.openpty()
    settings = termios.tcgetattr(theirs)
    with menu(daemon, inputs, "a", "b", "c", stdin=theirs) as process:
        assert not keyboard.readers(), "its keys would count twice"
        os.write(ours, typed)
        assert outcome(process) == expected
    assert termios.tcgetattr(theirs) == settings
    os.close(ours)
    os.close(theirs)
