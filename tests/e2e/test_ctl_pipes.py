# SPDX-License-Identifier: MIT
"""ssd1327ctl stream and console."""

import itertools
import json
import select
import subprocess
import time
from random import Random

import pytest

from clients import CTL, FAILED, NO_DAEMON, USAGE, ask, refused, running, to_image
from harness import PATIENCE, config_text, wait_until
from picture import Picture

NOISE = Picture.noise(128, 128, Random(2))


def pgm(picture):
    return b"P5\n# a comment\n%d %d\n255\n" % (picture.width, picture.height) + to_image(
        picture).tobytes()


def test_stream_formats(daemon):
    deep = b"P5 128 128 65535\n" + b"".join((4369 * v).to_bytes(2, "big") for v in NOISE.levels)
    for options, frame in (([], pgm(NOISE)), ([], deep), ([], to_image(NOISE).tobytes()),
                           ([], b"P5 128 128 15 " + bytes(NOISE.levels)),
                           (["--format", "gray4"], NOISE.gray4())):
        daemon.ctl("clear")
        daemon.ctl("stream", *options, input=frame * 2)
        assert daemon.screenshot() == NOISE
    daemon.ctl("clear")
    daemon.ctl("stream", "--format", "mono1", "--size", "10x2", input=b"\xff\xc0" * 2)
    assert daemon.screenshot() == Picture(128, 128).fill(59, 63, 10, 2, 15)


@pytest.mark.parametrize("profile, wide, tall", [
    ("waveshare-1.5", (0, 28, 128, 72), (48, 0, 32, 128)),
    ("seeed-96x96", (0, 21, 96, 54), (36, 0, 24, 96)),
    ("newhaven-2.7", (7, 0, 114, 64), (56, 0, 16, 64))])
def test_large_frames_are_fitted(start, profile, wide, tall):
    daemon = start(config_text(profile))
    daemon.blit(NOISE)
    daemon.ctl("stream", input=pgm(Picture(640, 360, 15).fill(0, 0, 320, 180, 5)))
    picture = daemon.screenshot()
    x, y, width, height = wide
    assert picture == Picture(picture.width, picture.height).fill(*wide, 15).fill(
        x, y, width // 2, height // 2, 5)
    for form, stride in ("gray8", 64), ("gray4", 32), ("mono1", 8):
        daemon.ctl("stream", "--format", form, "--size", "64x256", input=b"\xff" * stride * 256)
        assert daemon.screenshot() == Picture(picture.width, picture.height).fill(*tall, 15)
        daemon.blit(NOISE)


def test_late_frames_are_dropped_but_never_the_last(start):
    daemon = start(config_text(panel={"max_fps": 5}))
    frames = b"".join(pgm(Picture(8, 8, 1 + i % 14)) for i in range(500)) + pgm(NOISE)
    counts = json.loads(daemon.ctl("stream", "--json", input=frames).stdout)
    assert counts["frames"] == 501 == counts["shown"] + counts["dropped"] and counts["shown"] < 100
    assert daemon.screenshot() == NOISE


def test_a_file_is_shown_whole_or_at_its_rate(daemon, tmp_path):
    film = tmp_path / "film.pgm"
    film.write_bytes(b"".join(pgm(Picture(8, 8, level)) for level in range(1, 12)))
    daemon.sync()
    flushes = daemon.statistics()["flushes"]
    assert ask(daemon, "stream", film)["dropped"] == 0
    assert daemon.statistics()["flushes"] == flushes + 11
    begun = time.monotonic()
    daemon.ctl("stream", film, "--fps", 20)
    assert time.monotonic() - begun >= 0.5


def test_a_bad_frame_leaves_the_picture_alone(daemon):
    daemon.blit(NOISE)
    for frames, message in [
        (b"", "no frame"),
        (bytes(100), "100 of its 16384 bytes"),
        (pgm(NOISE) + pgm(Picture(128, 128))[:-1], "frame 2: it is short"),
        (b"P5 640 9000 255\n", "height from 1 to 8192"),
        (b"P5 99999999999 1 255\n", "width"),
        (b"P6 1 1 255\nrgb", "-c:v pgm"),
        (b"\x89PNG\r\n\x1a\n" + bytes(20000), "the verb image"),
        (b"\xff\xd8\xff\xe0" + bytes(20000), "-c:v pgm"),
        (b"\0\0\0\x20ftypisom" + bytes(20000), "-c:v pgm"),
    ]:
        assert message in refused(daemon, FAILED, "stream", input=frames)
    assert "WIDTHxHEIGHT" in refused(daemon, USAGE, "stream", "--size", "128", input=b"")


@pytest.mark.parametrize("verb, data", [("stream", pgm(NOISE)), ("console", b"line\n")],
                         ids=["stream", "console"])
def test_a_pipe_shows_at_once_and_ends_with_the_daemon(daemon, verb, data):
    with running(daemon.bus, CTL, verb) as child:
        child.stdin.write(data)
        wait_until(lambda: not daemon.screenshot().dark(), "the picture")
        assert daemon.stop() == 0
        child.communicate(data, timeout=PATIENCE)
        assert child.returncode == NO_DAEMON


def test_whole_frames_skip_the_bus_and_small_ones_leave_the_rest(daemon, tmp_path):
    first, second = (to_image(Picture(128, 128, level)) for level in (3, 9))
    first.save(tmp_path / "a.gif", save_all=True, append_images=[second], duration=[300, 20])
    with running(daemon.bus, "dbus-monitor", "--profile", "type=method_call",
                 stdout=subprocess.PIPE) as monitor:
        def members():
            daemon.invoke("Panel1", "StopScroll")
            calls = [line.split()[-1] for line in itertools.takewhile(
                lambda line: b"StopScroll" not in line, monitor.stdout)]
            return [call for call in calls if call in (b"Blit", b"OpenFrames")]

        next(line for line in monitor.stdout if b"NameLost" in line)
        daemon.ctl("image", tmp_path / "a.gif")
        assert members() == [b"Blit", b"OpenFrames"]
        daemon.ctl("stream", "--every-frame", input=pgm(NOISE) * 5)
        assert members() == [b"Blit", b"OpenFrames"]
    daemon.ctl("stream", input=pgm(Picture(128, 8, 5)))
    daemon.ctl("image", tmp_path / "a.gif", "--area", "0,0,16,16")
    assert daemon.screenshot() == NOISE.crop(0, 0, 128, 128).fill(0, 60, 128, 8, 5).fill(
        0, 0, 16, 16, 9)


def test_an_endless_stream_says_that_it_is_covered(daemon):
    daemon.ctl("layer", "lid", 0, 0, 128, 128)
    with running(daemon.bus, CTL, "stream", stderr=subprocess.PIPE) as child:
        child.stdin.write(pgm(NOISE))
        assert select.select([child.stderr], [], [], PATIENCE)[0]
        assert b"lid" in child.stderr.readline()


@pytest.mark.parametrize("verb, feed", [
    ("stream", lambda number: pgm(Picture(128, 128, number))),
    ("set n --follow", lambda number: b"%d\n" % number),
    ("batch --follow", lambda number: b"set n %d\n\n" % number)])
def test_a_feed_waits_for_a_daemon_that_restarts(start, tmp_path, verb, feed):
    daemon = start(config_text(), args=["--state-dir", tmp_path])
    daemon.ctl("widget", "bar", "n", 0, 0, 99, 20)
    before = daemon.screenshot()
    with running(daemon.bus, CTL, *verb.split()) as child:
        child.stdin.write(feed(1))
        wait_until(lambda: daemon.screenshot() != before, "the first value")
        daemon.sync()
        before = daemon.screenshot()
        daemon.stop()
        child.stdin.write(feed(2))
        daemon.start()
        child.stdin.close()
        assert child.wait(PATIENCE) == 0
    assert daemon.screenshot() != before


def test_a_stream_outlasts_a_restart_and_a_fault(machine, start):
    hardware = machine(bus="i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    with running(daemon.bus, CTL, "stream") as child:
        for level, trouble in enumerate(
                [daemon.sync, lambda: (daemon.stop(), daemon.start()), hardware.unplug], 1):
            trouble()
            child.stdin.write(pgm(Picture(128, 128, level)))
            wait_until(lambda: daemon.screenshot() == Picture(128, 128, level), "the frame")
        wait_until(lambda: not daemon.get("Panel1", "Healthy"), "the fault")
        hardware.plug()
        wait_until(lambda: daemon.get("Panel1", "Healthy"), "the recovery")
        child.communicate(pgm(NOISE), timeout=PATIENCE)
        assert child.returncode == 0
    assert hardware.picture() == NOISE


def console(daemon, output, *options):
    daemon.ctl("console", *options, input=output)
    return daemon.screenshot()


def test_console_is_a_terminal(daemon):
    plain = console(daemon, b"100%\nok")
    assert not plain.dark()
    assert console(daemon, b"junk\x1b[2J\x1b[H 42%\r100%\r\n\x1b]0;title\x07ox\bk\n") == plain
    assert console(daemon, "100%\r\nok".encode("utf-16")) == plain
    assert max(console(daemon, b"\x1b[1m100%").levels) > max(plain.levels)
    assert console(daemon, b"a\xffb\xe4") == console(daemon, "aÿbä".encode())


def test_console_keeps_to_its_layer_and_survives_a_flood(daemon):
    daemon.ctl("layer", "log", 10, 20, 64, 40)
    colours = "".join(f"\x1b[3{i % 7 + 1};4{i % 5}m{chr(0x430 + i % 32)}" for i in range(20000))
    x, y, width, height = console(daemon, colours.encode(), "--layer", "log").bounds()
    assert x >= 10 and y >= 20 and x + width <= 74 and y + height <= 60
    assert not console(daemon, ("\x1b[4m" + colours).encode()).dark()
    assert not console(daemon, Random(1).randbytes(100_000) + "中\ufffd".encode() * 999).dark()
    assert "monospaced" in refused(daemon, USAGE, "console", "--font", "DejaVu Sans")


def test_console_keeps_inside_a_round_panel(start):
    picture = console(start(config_text("truly-oel9m1028")), b"\x1b[7m" + b"x" * 100)
    lit = [point for point in picture.points() if picture[point]]
    assert lit and all((x - 63.5) ** 2 + (y - 63.5) ** 2 <= 64 ** 2 for x, y in lit)


@pytest.mark.parametrize("profile", ["waveshare-1.5", "seeed-96x96", "newhaven-2.7"])
def test_a_console_line_sends_one_row_of_cells(start, profile):
    daemon = start(config_text(profile))
    grid, random = ask(daemon, "console"), Random(3)
    with running(daemon.bus, CTL, "console") as child:
        def add_line():
            before = daemon.screenshot()
            child.stdin.write(bytes(random.choices(range(33, 127), k=grid["columns"])) + b"\n")
            wait_until(lambda: daemon.screenshot() != before, "the line")
            return before, daemon.screenshot()

        for _ in range(grid["rows"] + 2):
            add_line()
        sent = daemon.statistics()["bytes"]
        old, new = add_line()
        row = 12
        top = (new.height - grid["rows"] * row) // 2
        kept = (new.width, (grid["rows"] - 1) * row)
        assert new.crop(0, top, *kept) == old.crop(0, top + row, *kept)
        assert new.crop(0, 0, new.width, top).dark(), "part of a row that has left"
        assert daemon.statistics()["bytes"] - sent < (row + 2 * top + 1) * new.width // 2


def test_console_letters_are_legible(daemon):
    picture = console(daemon, b"M")
    x, y, width, height = picture.bounds()
    letter = picture.crop(x, y, width, height)
    assert width >= 5 and letter.levels.count(0) > width * height // 3
