# SPDX-License-Identifier: MIT
"""Counts the pixels that are neither old nor new during updates that are no real scrolls."""

import random
from functools import partial

from product import running
from steady import WORDS, Log, create_layer, create_pages, watch
from workloads import SIDE, WORKLOADS, WrongPicture, read_frames


def _frames(daemon):
    for name in WORKLOADS:
        if name != "log":
            yield from (partial(daemon.blit, frame) for frame in read_frames(name))


def _texts(daemon):
    choices = random.Random(1)
    for _ in range(60):
        text = " ".join(choices.sample(WORDS, choices.randint(1, 6)))
        yield partial(daemon.invoke, "Canvas1", "ShowText", "s", text)


def _page_turns(daemon):
    for name in create_pages(daemon) * 5:
        yield partial(daemon.invoke, "Scene1", "ShowPage", "s", name)


def _log_under_a_title(daemon):
    create_layer(daemon, "title", 0, 0, SIDE, 14, kind="text", value="System log")
    return [Log(daemon, random.Random(1), SIDE).add_line] * 20


def measure():
    """The pixels, summed over the updates at the worst moment of each; and how many updates."""
    updates = []
    for changes in _frames, _texts, _page_turns, _log_under_a_title:
        with running("i2c") as (daemon, hardware):
            updates += [watch(daemon, hardware, change) for change in changes(daemon)]
    with running("i2c") as (daemon, hardware):
        log = Log(daemon, random.Random(1), SIDE)
        if not watch(daemon, hardware, log.add_line).false_pixels:
            raise WrongPicture("a log did not scroll by the start line, or that went unseen")
    return sum(update.false_pixels for update in updates), len(updates)
