# SPDX-License-Identifier: MIT
"""The steps of docs/screen-guide.md."""

import json
import re

from clients import layers
from harness import SOURCE, wait_until
from screens import FAST, page, replace, screen

GUIDE = (SOURCE / "docs" / "screen-guide.md").read_text()


def test_each_step_shows_what_the_guide_says(daemon, tmp_path):
    (sample,) = re.findall(r"```json\n(.*?)```", GUIDE, re.DOTALL)
    steps = re.findall(r"```toml\n(.*?)```", GUIDE, re.DOTALL)

    def printer(nozzle=214.6, **changes):
        state = json.loads(sample) | changes
        state["heaters"][0]["now"] = nozzle
        replace(tmp_path / "printer.json", json.dumps(state))

    def add(count):
        assert "reloaded" in runner.reload(FAST + "".join(steps[:count]))

    def shows(*expected):
        wait_until(lambda: sorted(expected) == sorted(
            layer["value"] for layer in layers(daemon).values()
            if layer["kind"] and layer["page"] == page(daemon)), expected)
        daemon.sync()
        return daemon.screenshot()

    printer()
    with screen(daemon, FAST + steps[0]) as runner:
        shows("Printing")
        add(2)
        shows("Printing", "62", "2h 5m")
        printer(state="standby")
        shows("Ready")
        printer()
        add(3)
        shows("Printing", "62", "2h 5m", "215°", "60°")
        printer(270)
        calm = shows("Printing", "62", "2h 5m", "270°", "60°")
        add(4)
        wait_until(lambda: daemon.screenshot() != calm, "the mark")
        shows("Printing", "62", "2h 5m", "270°", "60°")
        printer()
        add(5)
        wait_until(lambda: "test.graph.1" in layers(daemon), "the graph")
        daemon.ctl("page", "test-2")
        shows("215")
        add(6)
        wait_until(lambda: "test.icon.1" in layers(daemon), "the pop-up's layer")
        printer(state="paused")
        shows("pause")
        assert len(steps) == 6 and set(runner.log()) == {"ssd1327ctl: reloaded the screen"}
