# SPDX-License-Identifier: MIT
"""The saved states and traces of each release open whole."""

import gzip
import json
import shutil

import pytest
from PIL import Image

from harness import BIN, wait_until
from releases import each, run_script, saved_properties


@pytest.fixture
def restore(start, tmp_path):
    def start_from(state, *args):
        shutil.copy(state, tmp_path / "state")
        return start(name="restored", args=["--state-dir", tmp_path, *args])

    return start_from


@each("properties", "states/*.json")
def test_a_state_gives_the_properties_that_it_gave_the_release(restore, properties):
    daemon = restore(properties.with_suffix(".state"))
    assert saved_properties(daemon) == json.loads(properties.read_text())


@each("script", "states/*.sh")
def test_a_state_looks_like_the_calls_that_made_it(restore, start, bus, tmp_path, script):
    """Both pictures come from today's daemon, so they have the same fonts."""
    traces = tmp_path / "restored.trace", tmp_path / "rebuilt.trace"
    restored = restore(script.with_suffix(".state"), "--trace", traces[0])
    rebuilt = start(args=["--trace", traces[1]])
    run_script(rebuilt, script)

    def on_both(*call):
        for daemon in restored, rebuilt:
            daemon.invoke(*call)
            daemon.sync()

    # Only the chip knows a scroll's direction, area and speed.
    on_both("Panel1", "Wake")
    if rebuilt.get("Panel1", "Scrolling"):
        ours, theirs = (json.loads(bus.run(BIN / "wire_replay", trace).stdout)["registers"]
                        for trace in traces)
        scroll = [name for name in theirs if name.startswith("scroll")]
        assert scroll and [ours[name] for name in scroll] == [theirs[name] for name in scroll]
        on_both("Panel1", "StopScroll")

    for page in "", *rebuilt.get("Scene1", "Pages"):
        on_both("Scene1", "ShowPage", "s", page)
        assert restored.screenshot() == rebuilt.screenshot(), f"on page '{page}'"
        assert len(set(restored.screenshot().levels)) > 1


@each("state", "cycling/*.state")
def test_saved_pages_go_on_taking_turns(restore, state):
    daemon = restore(state)
    first = daemon.get("Scene1", "Page")
    wait_until(lambda: daemon.get("Scene1", "Page") != first, "the next page")


@each("packed", "traces/*.gz")
def test_a_trace_replays_to_the_picture_that_the_release_showed(bus, tmp_path, packed):
    trace, png = tmp_path / "trace", tmp_path / "replayed.png"
    trace.write_bytes(gzip.decompress(packed.read_bytes()))
    bus.run("ssd1327ctl", "replay", trace, png)
    replayed, shown = (Image.open(file).convert("L") for file in (png, packed.with_suffix(".png")))
    assert (replayed.size, replayed.tobytes()) == (shown.size, shown.tobytes())
