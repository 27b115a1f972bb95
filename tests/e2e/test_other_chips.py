# SPDX-License-Identifier: MIT
"""The wide and the two-level controllers, with luma.oled's traffic as an outside check."""

import os
import random
import re
import subprocess
import sys

import pytest

from hardware import PINS
from harness import BIN, SOURCE, config_text
from picture import Picture
from test_trace import replayed, show_noise

# luma's device, the size and the levels.
MODULES = {"generic-ssd1322": ("ssd1322", 256, 64, 16), "generic-ssd1362": ("ssd1362", 256, 64, 16),
           "generic-ssd1306": ("ssd1306", 128, 64, 2), "ssd1306-128x32": ("ssd1306", 128, 32, 2),
           "generic-ssd1309": ("ssd1309", 128, 64, 2), "generic-sh1106": ("sh1106", 128, 64, 2)}


def show_with_luma(hardware, kind, chip, pictures):
    with subprocess.Popen(
            [sys.executable, SOURCE / "tests/bench/luma_program.py", kind, "16", str(PINS["dc"]),
             chip, str(pictures[0].height)], env=os.environ | hardware.environment(),
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
        for picture in pictures:
            program.stdin.write(b"frame\n" + picture.levels)
            program.stdin.flush()
            assert program.stdout.readline()
        program.kill()  # At a normal end, luma would switch the panel off.


@pytest.mark.parametrize("profile, kind, lumas_mistakes", [
    ("generic-ssd1322", "spi", ["B1"]), ("generic-ssd1362", "spi", []),
    ("generic-ssd1306", "i2c", []), ("ssd1306-128x32", "spi", []),
    ("generic-ssd1309", "spi", ["8D", "DB"]), ("generic-sh1106", "i2c", ["20", "8D"])])
def test_lumas_traffic_gives_the_same_glass_as_ours(machine, start, profile, kind, lumas_mistakes):
    chip, width, height, levels = MODULES[profile]
    whole = Picture.noise(width, height, random.Random(1)).in_levels(levels)
    patched = whole.crop(0, 0, width, height).fill(width - 55, 9, 30, 21, 15).fill(3, 30, 1, 2, 0)
    theirs = machine(profile, kind, controls="")
    show_with_luma(theirs, kind, chip, [whole, patched])
    ours = machine(profile, kind)
    daemon = start(ours.config(), env=ours.environment())
    for picture in whole, patched:
        daemon.blit(picture)
        daemon.sync()

    assert ours.picture() == theirs.picture() == patched
    assert not ours.module()["violations"]
    assert [re.search(r" (?:of|command) (\w\w)", line)[1]
            for line in theirs.module()["violations"]] == lumas_mistakes

    # The simulator takes the glass's bonding from our profile, so these must be luma's as well.
    def mapping(hardware):
        registers = hardware.module()["registers"]
        return [registers.get(name) for name in ("remap", "dual_com", "multiplex", "offset")]
    assert mapping(ours) == mapping(theirs)


@pytest.mark.parametrize("profile", MODULES)
def test_the_self_test_passes_and_a_scroll_is_refused_in_words(start, profile):
    chip, width, height, levels = MODULES[profile]
    daemon = start(config_text(profile))
    picture = show_noise(daemon, width, height, seed=1)
    daemon.ctl("selftest")
    assert daemon.screenshot() == picture.in_levels(levels)
    assert daemon.get("Panel1", "Levels") == levels
    refused = daemon.ctl("scroll", "left", check=False)
    assert refused.returncode != 0 and f"{chip.upper()} cannot scroll" in refused.stderr


@pytest.mark.parametrize("profile, frames", [("generic-ssd1322", 80), ("generic-ssd1362", 80),
                                             ("generic-ssd1309", 520), ("generic-sh1106", 400)])
def test_a_trace_that_has_lost_its_start_replays(bus, start, tmp_path, profile, frames):
    _, width, height, levels = MODULES[profile]
    trace = tmp_path / "wire.trace"
    daemon = start(config_text(profile, panel={"max_fps": 10_000}),
                   args=["--trace", trace, "--trace-limit", "1"])
    for seed in range(frames):
        picture = show_noise(daemon, width, height, seed)
    daemon.invoke("Canvas1", "FillRect", "iiiii", width - 6, 0, 6, 6, 9)
    daemon.sync()

    assert " state " in trace.read_text()
    glass, report = replayed(bus, trace)
    assert glass == picture.fill(width - 6, 0, 6, 6, 9).in_levels(levels)
    assert not report["violations"]


def test_what_two_levels_lack_is_refused_and_dropped_by_a_reload(start):
    daemon = start(config_text("newhaven-2.7"))
    daemon.ctl("gamma", 2)
    daemon.ctl("mode", "all-off")
    daemon.reload(config_text("generic-ssd1306"))
    assert (daemon.get("Panel1", "Mode"), daemon.get("Panel1", "GrayTable")) == ("normal", [])
    assert "dark or lit" in daemon.ctl("gamma", 2, check=False).stderr
    assert "sleep" in daemon.ctl("mode", "all-off", check=False).stderr


def test_a_screenshot_of_a_real_panel_has_its_two_levels(machine, start):
    hardware = machine("generic-ssd1306", "i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    picture = show_noise(daemon, 128, 64, seed=1)
    assert daemon.screenshot() == hardware.picture() == picture.in_levels(2)


def test_extra_registers_come_from_the_config_and_follow_a_reload(machine, start):
    hardware = machine("generic-ssd1322", "spi")
    daemon = start(hardware.config(master_current=8), env=hardware.environment())
    daemon.sync()
    assert hardware.module()["registers"]["master_current"] == 7
    daemon.reload(hardware.config(dual_com=False))
    daemon.sync()
    registers = hardware.module()["registers"]
    assert (registers["master_current"], registers["dual_com"]) == (15, 0)


def test_another_chips_register_is_refused_at_its_line(bus, tmp_path):
    config = tmp_path / "wrong.toml"
    config.write_text(config_text("generic-ssd1362", panel={"dual_com": True}))
    result = bus.run(BIN / "ssd1327d", "--check", "--config", config, check=False)
    assert result.returncode != 0
    assert "wrong.toml:3" in result.stderr and "SSD1362 has no dual_com" in result.stderr
