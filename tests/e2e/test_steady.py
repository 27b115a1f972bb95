# SPDX-License-Identifier: MIT
"""While an update is on its way, each pixel is old or new, except in a real scroll."""

import random

import pytest

from harness import wait_until
from screens import SCREENS, page, screen
from steady import WORDS, Log, create_layer, create_pages, watch


@pytest.fixture
def panel(machine, start):
    def make(profile="waveshare-1.5", bus="i2c"):
        hardware = machine(profile, bus)
        return start(hardware.config(), env=hardware.environment()), hardware

    return make


def assert_steady(daemon, hardware, change):
    update = watch(daemon, hardware, change)
    assert (update.false_pixels, update.scrolled) == (0, False)


def show_text(daemon, text):
    daemon.invoke("Canvas1", "ShowText", "s", text)


def show_page(daemon, name):
    daemon.invoke("Scene1", "ShowPage", "s", name)


def test_the_server_screen_turns_its_pages_without_the_start_line(panel):
    daemon, hardware = panel()
    with screen(daemon, (SCREENS / "server.toml").read_text()):
        wait_until(lambda: page(daemon) == "server", "the first page")
        for name in ["network", "server"] * 3:
            assert not watch(daemon, hardware, lambda: show_page(daemon, name)).scrolled


def test_a_page_turn_is_no_scroll_even_if_it_looks_like_one(panel):
    daemon, hardware = panel()
    for name in create_pages(daemon) * 2:
        assert_steady(daemon, hardware, lambda: show_page(daemon, name))


def test_pages_that_turn_by_themselves_do_not_scroll(panel):
    daemon, hardware = panel()
    for name, y in ("a", 0), ("b", 40):
        create_layer(daemon, name, 0, y, 128, 60, kind="text", value="The same", page=name)
    daemon.sync()
    first = hardware.picture()
    daemon.invoke("Scene1", "CyclePages", "i", 100)
    wait_until(lambda: hardware.picture() != first, "a turn")
    assert hardware.module()["registers"]["start_line"] == 0


@pytest.mark.parametrize("held_back", [False, True])
def test_a_new_text_is_no_scroll_even_if_it_looks_like_one(panel, held_back):
    daemon, hardware = panel()

    def show(first):
        if held_back:
            daemon.invoke("Canvas1", "Begin")
        show_text(daemon, "\n".join(f"{word:_<8}|" for word in WORDS[first:first + 6]))
        if held_back:
            daemon.sync()
            daemon.invoke("Canvas1", "Commit")

    for first in range(6):
        assert_steady(daemon, hardware, lambda: show(first))


@pytest.mark.parametrize("own_layer", [True, False])
def test_a_title_stays_while_a_log_scrolls_under_it(panel, own_layer):
    daemon, hardware = panel()
    log = Log(daemon, random.Random(1), 128)
    title = []
    if own_layer:
        create_layer(daemon, "title", 0, 0, 128, 14, kind="text", value="System log")
    else:
        title = [("", "FillRect", [0, 0, 128, 14, 3]),
                 ("", "DrawText", [30, 0, "Log", {"size": "10"}])]
        log.add_line(*title)
    for _ in range(4):
        assert_steady(daemon, hardware, lambda: log.add_line(*title))


def test_a_log_that_hides_all_else_scrolls_by_the_start_line(panel):
    daemon, hardware = panel()
    show_text(daemon, "Hidden")
    create_layer(daemon, "log", 0, 0, 128, 128)
    create_layer(daemon, "empty", 0, 0, 128, 14, transparent="true")
    log = Log(daemon, random.Random(1), 128, "log")
    assert all(watch(daemon, hardware, log.add_line).scrolled for _ in range(12))


@pytest.mark.parametrize("profile, kind", [
    ("waveshare-1.5", "i2c"), ("seeed-96x96", "i2c"), ("newhaven-2.7", "spi"),
    ("generic-ssd1322", "spi")])
def test_only_a_log_that_is_alone_on_the_glass_ever_scrolls(panel, profile, kind):
    daemon, hardware = panel(profile, kind)
    choices = random.Random(profile)
    size = daemon.screenshot()
    width, height = size.width, size.height
    create_layer(daemon, "log", 0, 0, width, height, page="log", transparent="true")
    log = Log(daemon, choices, height, "log")
    pages = ["", *create_pages(daemon)]
    scrolls = 0
    for _ in range(8):
        for name in choices.sample(pages, 2):
            assert_steady(daemon, hardware, lambda: show_page(daemon, name))
            text = "\n".join(choices.sample(WORDS, choices.randint(1, 4)))
            assert_steady(daemon, hardware, lambda: show_text(daemon, text))
        daemon.invoke("Canvas1", "Clear")
        assert_steady(daemon, hardware, lambda: show_page(daemon, "log"))
        scrolls += watch(daemon, hardware, log.add_line).scrolled

        # A title, a footer, a mark in a corner, and a rule that is as high as the log.
        area = choices.choice([(0, 0, width, 9), (0, height - 9, width, 9),
                               (width - 4, height - 4, 4, 4), (0, 2, 2, height - 4)])
        still = create_layer(daemon, "still", *area)
        daemon.invoke("Canvas1", "FillRect", "iiiii", 0, 0, *area[2:], 7, path=still)
        assert_steady(daemon, hardware, log.add_line)
        daemon.invoke("Scene1", "RemoveLayer", "s", "still")
    assert scrolls >= 6
