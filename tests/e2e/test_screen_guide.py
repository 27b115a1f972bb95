# SPDX-License-Identifier: MIT
"""The steps of docs/screen-guide.md. With SSD1327_PICTURES=FOLDER, it saves their pictures there."""

import json
import math
import os
import re
import time

from clients import layers
from harness import SOURCE, wait_until
from screens import FAST, page, replace, screen

GUIDE = (SOURCE / "docs" / "screen-guide.md").read_text()


def test_each_step_shows_what_the_guide_says(daemon, tmp_path):
    (sample,) = re.findall(r"```json\n(.*?)```", GUIDE, re.DOTALL)
    steps = re.findall(r"```toml\n(.*?)```", GUIDE, re.DOTALL)
    pictures = os.environ.get("SSD1327_PICTURES")

    def printer(nozzle=214.6, **changes):
        state = json.loads(sample) | changes
        state["heaters"][0]["now"] = nozzle
        replace(tmp_path / "printer.json", json.dumps(state))

    def add(count):
        # A day of history would take too long to wait for.
        assert "reloaded" in runner.reload(FAST + "".join(steps[:count]).replace('"24h"', '"3s"'))

    def shows(*expected, picture=None):
        wait_until(lambda: sorted(expected) == sorted(
            layer["value"] for layer in layers(daemon).values()
            if layer["kind"] and layer["page"] == page(daemon)), expected)
        daemon.sync()
        if pictures and picture:
            daemon.screenshot().save(f"{pictures}/guide-{picture}.png", 2)
        return daemon.screenshot()

    printer()
    with screen(daemon, FAST + steps[0]) as runner:
        shows("Printing", picture=1)
        add(2)
        shows("Printing", "62", "2h 5m", picture=2)
        printer(state="standby")
        shows("Ready")
        printer()
        add(3)
        shows("Printing", "62", "2h 5m", "215°", "60°", picture=3)
        printer(270)
        calm = shows("Printing", "62", "2h 5m", "270°", "60°")
        add(4)
        wait_until(lambda: daemon.screenshot() != calm, "the mark")
        shows("Printing", "62", "2h 5m", "270°", "60°", picture=4)
        printer()
        add(5)
        wait_until(lambda: "test.graph.1" in layers(daemon), "the graph")
        daemon.ctl("page", "test-2")
        for step in range(60 if pictures else 0):
            cools = 26 <= step < 38
            printer(215 - (14 * (step - 26) if cools else 190 * math.exp(-(step % 38) / 4)))
            time.sleep(0.05)
        printer()
        shows("215", picture=5)
        add(6)
        wait_until(lambda: "test.icon.1" in layers(daemon), "the pop-up's layer")
        printer(state="paused")
        shows("pause", picture=6)
        assert len(steps) == 6 and set(runner.log()) == {"ssd1327ctl: reloaded the screen"}
