# SPDX-License-Identifier: MIT
"""The SSD1322 and the SSD1362, with luma.oled's traffic as an outside check."""

import os
import random
import subprocess
import sys

import pytest

from hardware import PINS
from harness import BIN, SOURCE, config_text
from picture import Picture
from test_trace import replayed, show_noise

CHIPS = ["ssd1322", "ssd1362"]


def show_with_luma(hardware, chip, pictures):
    with subprocess.Popen(
            [sys.executable, SOURCE / "tests/bench/luma_program.py", "spi", "16", str(PINS["dc"]),
             chip], env=os.environ | hardware.environment(),
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
        for picture in pictures:
            program.stdin.write(b"frame\n" + picture.levels)
            program.stdin.flush()
            assert program.stdout.readline()
        program.kill()  # At a normal end, luma would switch the panel off.


@pytest.mark.parametrize("chip, lumas_mistakes", [("ssd1322", ["B1"]), ("ssd1362", [])])
def test_lumas_traffic_gives_the_same_glass_as_ours(machine, start, chip, lumas_mistakes):
    whole = Picture.noise(256, 64, random.Random(1))
    patched = whole.crop(0, 0, 256, 64).fill(201, 9, 30, 21, 5).fill(3, 60, 1, 1, 0)
    theirs = machine(f"generic-{chip}", "spi", controls="")
    show_with_luma(theirs, chip, [whole, patched])

    ours = machine(f"generic-{chip}", "spi")
    daemon = start(ours.config(), env=ours.environment())
    for picture in whole, patched:
        daemon.blit(picture)
        daemon.sync()
    assert ours.picture() == theirs.picture() == patched
    assert not ours.module()["violations"]
    assert [line.split(" of ")[1][:2] for line in theirs.module()["violations"]] == lumas_mistakes

    # The simulator takes the glass's bonding from our profile, so these must be luma's as well.
    def mapping(hardware):
        registers = hardware.module()["registers"]
        return [registers.get(name) for name in ("remap", "dual_com", "multiplex", "offset")]

    assert mapping(ours) == mapping(theirs)


@pytest.mark.parametrize("chip", CHIPS)
def test_the_self_test_passes_and_a_scroll_is_refused_in_words(start, chip):
    daemon = start(config_text(f"generic-{chip}"))
    picture = show_noise(daemon, 256, 64, seed=1)
    daemon.ctl("selftest")
    assert daemon.screenshot() == picture
    refused = daemon.ctl("scroll", "left", check=False)
    assert refused.returncode != 0 and f"{chip.upper()} cannot scroll" in refused.stderr


@pytest.mark.parametrize("chip", CHIPS)
def test_a_trace_that_has_lost_its_start_replays(bus, start, tmp_path, chip):
    trace = tmp_path / "wire.trace"
    daemon = start(config_text(f"generic-{chip}"), args=["--trace", trace, "--trace-limit", "1"])
    for seed in range(80):
        picture = show_noise(daemon, 256, 64, seed)
    daemon.invoke("Canvas1", "FillRect", "iiiii", 250, 0, 6, 6, 3)
    daemon.sync()
    assert " state " in trace.read_text()
    glass, report = replayed(bus, trace)
    assert glass == picture.fill(250, 0, 6, 6, 3) and not report["violations"]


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
