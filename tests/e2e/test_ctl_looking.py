# SPDX-License-Identifier: MIT
"""ssd1327ctl screenshot, watch and sysinfo."""

import io
import os
import pty
import re
import select
import signal
import socket
import termios
from random import Random

import pytest

from clients import CTL, FAILED, NO_DAEMON, layers, read_png, refused, running
from harness import PATIENCE, config_text, wait_until
from picture import Picture

NOISE = Picture.noise(128, 128, Random(4))


def test_screenshot(daemon, tmp_path):
    daemon.blit(NOISE)
    assert read_png(io.BytesIO(daemon.ctl("screenshot", input=b"").stdout)) == NOISE
    daemon.ctl("screenshot", tmp_path / "large.png", "--scale", 2)
    assert read_png(tmp_path / "large.png") == Picture.of(
        256, 256, lambda x, y: NOISE[x // 2, y // 2])
    assert "No space" in refused(daemon, FAILED, "screenshot", "/dev/full")


def level_of(colour):
    return {16: 0, 231: 15}.get(int(colour), round((8 + 10 * (int(colour) - 232)) / 17))


def test_watch_once_prints_the_picture_in_half_blocks(daemon):
    daemon.blit(NOISE)
    printed = Picture(128, 128)
    for row, line in enumerate(daemon.ctl("watch", "--once").stdout.splitlines()):
        x = 0
        for upper, lower, blocks in re.findall(r"\x1b\[38;5;(\d+);48;5;(\d+)m(▀+)", line):
            printed.fill(x, 2 * row, len(blocks), 1, level_of(upper))
            printed.fill(x, 2 * row + 1, len(blocks), 1, level_of(lower))
            x += len(blocks)
    assert printed == NOISE


def read_until(terminal, wanted):
    output = b""
    while wanted not in output:
        assert select.select([terminal], [], [], PATIENCE)[0], f"{wanted} never came"
        output += os.read(terminal, 65536)
    return output


@pytest.mark.parametrize("ending", ["key", "signal", "daemon"])
def test_watch_follows_the_picture_and_restores_the_terminal(daemon, ending):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (40, 80))
    settings = termios.tcgetattr(theirs)
    with running(daemon.bus, CTL, "watch", stdin=theirs, stdout=theirs) as watch:
        first = read_until(ours, b"\x1b[32;1H")
        assert first.split(b"\x1b[2;1H")[0].count("▀".encode()) == 64
        assert termios.tcgetattr(theirs) != settings
        daemon.ctl("fill", 0, 0, 8, 8)
        read_until(ours, b"38;5;231")
        {"key": lambda: os.write(ours, b"q"), "signal": watch.terminate,
         "daemon": daemon.stop}[ending]()
        read_until(ours, b"\x1b[?25h\x1b[?1049l")
        assert watch.wait(PATIENCE) == (NO_DAEMON if ending == "daemon" else 0)
    assert termios.tcgetattr(theirs) == settings
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize("profile, rotation", [
    ("waveshare-1.5", 0), ("seeed-96x96", 0), ("newhaven-2.7", 0), ("newhaven-2.7", 90),
    ("truly-oel9m1028", 0)])
def test_sysinfo_fits_the_screen(start, profile, rotation):
    daemon = start(config_text(profile, {"rotation": rotation}))
    daemon.ctl("sysinfo", "--once")
    widgets = {name: layer for name, layer in layers(daemon).items() if layer["kind"]}
    assert widgets["sysinfo.host"]["value"] == socket.gethostname()
    assert widgets["sysinfo.address"]["value"]
    assert 0 <= int(widgets["sysinfo.memory"]["value"].rstrip("%")) <= 100
    picture, taken = daemon.screenshot(), set()
    for layer in widgets.values():
        x, y, width, height = (layer[key] for key in ("x", "y", "width", "height"))
        assert not picture.crop(x, y, width, height).dark()
        pixels = {(x + dx, y + dy) for dx in range(width) for dy in range(height)}
        assert not pixels & taken
        taken |= pixels
    if profile.startswith("truly"):
        assert all((x - 63.5) ** 2 + (y - 63.5) ** 2 <= 64 ** 2 for x, y in taken)


def test_sysinfo_takes_a_choice_of_interface_disks_and_sensor(daemon, tmp_path):
    daemon.ctl("sysinfo", "--once", "--interface", "lo", "--disk", "/", "--disk", tmp_path,
               "--fahrenheit")
    widgets = layers(daemon)
    assert widgets["sysinfo.address"]["value"] == "127.0.0.1"
    assert widgets["sysinfo.disk2"]["value"].isdigit()
    result = daemon.ctl("sysinfo", "--once", "--sensor", "absent", check=False)
    assert result.returncode != 0 and "this machine has" in result.stderr


def test_sysinfo_outlasts_the_daemon_and_leaves_nothing_behind(start):
    daemon = start(config_text("newhaven-2.7"))
    with running(daemon.bus, CTL, "sysinfo", "--interval", 0.05) as sysinfo:
        wait_until(lambda: "sysinfo.clock" in layers(daemon), "the page")
        daemon.stop(signal.SIGKILL)
        daemon.start()
        wait_until(lambda: "sysinfo.clock" in layers(daemon), "the page again")
        daemon.ctl("rotation", 90)
        wait_until(lambda: layers(daemon)["sysinfo"]["height"] == 128, "the turned page")
        assert all(layer["x"] + layer["width"] <= 64 for layer in layers(daemon).values())
        sysinfo.terminate()
        assert sysinfo.wait(PATIENCE) == 0
    wait_until(lambda: daemon.screenshot().dark(), "the page to go")
