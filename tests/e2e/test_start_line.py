# SPDX-License-Identifier: MIT
"""A client that scrolls by sending whole frames causes only the new rows to be sent."""

import random

import pytest

from harness import config_text
from picture import Picture


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize(
    "profile", ["waveshare-1.5", "seeed-96x96", "generic-ssd0323", "newhaven-2.7"])
def test_a_scroll_along_the_glass_costs_its_new_rows(start, profile, rotation):
    daemon = start(config_text(profile, panel={"rotation": rotation}))
    blank = daemon.screenshot()
    sideways = rotation in (90, 270)
    step, steps = 23, 6  # Past the end of any RAM.
    page = Picture.noise(blank.width + step * steps * sideways,
                         blank.height + step * steps * (not sideways), random.Random(1))
    row_bytes = (blank.height if sideways else blank.width) // 2

    sent = []
    for offset in range(0, step * steps + 1, step):
        x, y = (offset, 0) if sideways else (0, offset)
        daemon.blit(page, -x, -y)
        assert daemon.screenshot() == page.crop(x, y, blank.width, blank.height)
        sent.append(daemon.statistics()["bytes"])
    commands = 20
    assert all(0 < after - before <= step * row_bytes + commands
               for before, after in zip(sent, sent[1:]))


def test_plain_updates_scroll_by_sending_the_whole_frame(start):
    daemon = start(config_text(bus={"type": "sim", "plain_updates": True}))
    page = Picture.noise(128, 136, random.Random(1))
    sent = []
    for y in (0, 8):
        daemon.blit(page, 0, -y)
        assert daemon.screenshot() == page.crop(0, y, 128, 128)
        sent.append(daemon.statistics()["bytes"])
    assert sent[1] - sent[0] >= 128 * 64
