# SPDX-License-Identifier: MIT
"""Readings and lists from real tools, given once or through a pipe that stays open."""

import contextlib
import math
import os
import select
import struct
import subprocess
import time

import pytest

from clients import CTL, FAILED, NOT_SUPPORTED, USAGE, layers, refused, running
from harness import PATIENCE, wait_until
from picture import Picture


def widget(daemon, kind, *words):
    """The picture of a new widget, which must cause no warning."""
    daemon.ctl("remove", "--all")
    assert daemon.ctl("widget", kind, "w", 0, 0, 128, 60, *words).stderr == ""
    return daemon.screenshot()


def test_a_feed_shows_a_missing_reading_and_goes_on(daemon):
    dash, number = widget(daemon, "bar"), widget(daemon, "bar", 22)
    with running(daemon.bus, CTL, "set", "w", "--follow", stderr=subprocess.PIPE) as feed:
        for word in (b"unavailable", b"N/A", b"UNKNOWN", b"nan", b"null", b"None", b""):
            for line, picture in ((word, dash), (b"22", number)):
                feed.stdin.write(line + b"\n")
                wait_until(lambda: daemon.screenshot() == picture, line)
        assert feed.communicate(timeout=PATIENCE)[1] == b"" and feed.returncode == 0


def test_a_missing_reading_is_a_gap_in_a_graph(daemon):
    widget(daemon, "graph", "--step", 10, "--number=no", "--min", 0, "--max", 22)
    daemon.ctl("set", "w", "--follow", input="20\n20\nunavailable\n22\n")
    picture = daemon.screenshot()
    assert [picture[x, 40] for x in (100, 110, 120)] == [3, 0, 3]


def test_junk_in_a_feed_gives_one_warning(daemon):
    expected = widget(daemon, "bar", 7)
    widget(daemon, "bar")
    result = daemon.ctl("set", "w", "--follow",
                        input=b"Use%\n1\n\xff\xfe\0\n" + b"x" * 200_000 + b"\n12:30\n7")
    assert result.stderr.count(b"\n") == 1 and b"Use%" in result.stderr
    assert daemon.screenshot() == expected
    daemon.ctl("set", "w", "--follow", input="1\r\n2 °C\r\n".encode("utf-16"))
    assert layers(daemon)["w"]["value"] == "2 °C"
    assert "absent" in refused(daemon, FAILED, "set", "absent", "--follow", input="1\n")


def test_a_dead_feed_turns_into_a_dash(daemon):
    dash = widget(daemon, "bar")
    widget(daemon, "bar", "--stale-ms", "0.05s")
    daemon.ctl("set", "w", "--follow", input="20\n")
    wait_until(lambda: daemon.screenshot() == dash)


def test_what_tools_print_shows_as_its_number(daemon):
    for printed, plain in [
        ("temp=48.3'C", "48.3"), ("48.3C", "48.3"), ('"21.5"', "21.5"), ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"), ("1.2G --max 2G", "1200000000 --max 2e9 --prefix si"),
        ("48312 --scale 0.001", "48.312"), ("1,234 --decimal point", "1234"),
        ("1,234 --decimal comma", "1.234"),
    ]:
        assert widget(daemon, "graph", *printed.split()) == widget(daemon, "graph", *plain.split())
    expected = daemon.screenshot()
    widget(daemon, "graph")
    assert "decimal" in daemon.ctl("set", "w", "1,234").stderr
    assert daemon.screenshot() == expected
    assert daemon.ctl("set", "w", "--follow", input="1,234\n2,345\n").stderr.count("decimal") == 1


@pytest.mark.parametrize("samples", [(1020, 1010, 1000), (-18, -19, -20), (3.32, 3.31, 3.3)])
def test_both_ends_of_a_graph_follow_the_samples(daemon, samples):
    picture = widget(daemon, "graph", "--step", 20, "--number=no", *samples)
    first, middle, last = (next(y for y in range(60) if picture[x, y]) for x in (85, 105, 125))
    assert last - first > 30 and abs(first + last - 2 * middle) <= 2


def test_bars_are_as_high_as_their_numbers(daemon):
    daemon.ctl("widget", "bars", "w", 0, 0, 44, 104)
    expected = Picture(128, 128).fill(2, 101, 9, 1, 3)
    for x, height in ((12, 1), (22, 4), (32, 100)):
        expected.fill(x, 102 - height, 9, height, 15)
    for row in ("0;1;4;100;", "0 1 4 100", "0,1,4,100", "[0, 1, 4, 100]", "0;10;40;1000;"):
        daemon.ctl("set", "w", "--follow", input=f"N/A\n{row}\n")
        assert daemon.screenshot() == expected, row


def is_emptied(pipe, seconds):
    end = time.monotonic() + seconds
    while select.select([pipe], [], [], 0)[0]:
        if time.monotonic() > end:
            return False
        time.sleep(0.02)
    return True


@contextlib.contextmanager
def listening_cava(bus, folder):
    """Gives cava, and the pipe that takes its sound."""
    sound, config = folder / "sound", folder / "cava.conf"
    os.mkfifo(sound)
    config.write_text(f"[general]\nbars = 12\nframerate = 30\n[input]\nmethod = fifo\n"
                      f"source = {sound}\n[output]\nmethod = raw\ndata_format = ascii\n"
                      "channels = mono\n")
    with sound.open("r+b", buffering=0) as pipe:
        pipe.write(bytes(4))
        # cava 0.7 has a race at its start. When it loses, it never reads, so start it again.
        for _ in range(PATIENCE // 2):
            with running(bus, "env", f"HOME={folder}", f"XDG_CONFIG_HOME={folder}", "cava",
                         "-p", config, stdout=subprocess.PIPE) as cava:
                if is_emptied(pipe, seconds=2):
                    yield cava, pipe
                    return
    pytest.fail("cava does not read its sound")


def test_cava_drives_bars(daemon, tmp_path):
    daemon.ctl("widget", "bars", "w", 0, 0, 124, 64)
    with (listening_cava(daemon.bus, tmp_path) as (cava, pipe),
          running(daemon.bus, CTL, "set", "w", "--follow", stdin=cava.stdout,
                  stderr=subprocess.PIPE) as feed):
        def highest_bar(hertz):
            wave = (round(20000 * math.sin(2 * math.pi * hertz * i / 44100)) for i in range(4410))
            pipe.write(b"".join(struct.pack("<hh", sample, sample) for sample in wave))
            picture = daemon.screenshot()
            heights = [sum(picture[6 + 10 * bar, y] == 15 for y in range(64)) for bar in range(12)]
            return heights.index(max(heights)) if max(heights) > 10 else None

        wait_until(lambda: highest_bar(100) in (0, 1, 2), "a low note")
        wait_until(lambda: highest_bar(6000) in (9, 10, 11), "a high note")
        cava.kill()
        assert feed.communicate(timeout=PATIENCE)[1] == b"" and feed.returncode == 0


def test_a_long_list_steps_and_survives_a_restart(start, tmp_path):
    daemon = start(args=["--state-dir", tmp_path])
    names = [f"Station {number}" + " with a long name" * (number % 2 * 6) for number in range(900)]
    daemon.ctl("widget", "list", "w", 0, 0, 128, 128, "-", input="\n".join(names))

    def after(*steps):
        daemon.ctl("batch", input="".join(f"step w {by}\n" for by in steps))
        return int(daemon.ctl("selected", "w").stdout)

    assert [after(0), after(1), after(-5), after(2**31 - 1), after(-1, -2, 2)] == [
        -1, 0, 0, 899, 898]
    picture = daemon.screenshot()
    daemon.stop()
    daemon.start()
    assert daemon.screenshot() == picture and after(0) == 898
    daemon.ctl("widget", "list", "w", 0, 0, 128, 128, "--loop")
    assert [after(3), after(-2)] == [1, 899]
    daemon.ctl("set", "w", "--follow", input="2\n\n")
    assert after(0) == 2
    assert "4096" in refused(daemon, FAILED, "set", "w", input="a\n" * 5000)
    daemon.ctl("widget", "bar", "w", 0, 0, 128, 20)
    assert "not a list" in refused(daemon, NOT_SUPPORTED, "step", "w")


def test_batch_follow_shows_each_block_and_skips_a_bad_one(daemon):
    with running(daemon.bus, CTL, "batch", "--follow", stderr=subprocess.PIPE) as feed:
        for level in (3, 9):
            feed.stdin.write(b"clear\r\nfill 0 0 %d 4 %d\r\n\r\n" % (level, level))
            wait_until(lambda: daemon.screenshot() == Picture(128, 128).fill(0, 0, level, 4, level))
        errors = feed.communicate(b"clear\ntext it's\n\n" * 2 + b"\nfill 0 0 9 4 5", PATIENCE)[1]
    assert feed.returncode == 0 and errors.count(b"\n") == 1 and b"line 2" in errors
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 9, 4, 5)


def test_times_have_units(daemon):
    for words in (["notify", "Hi", "0.05s"], ["cycle", "2min"], ["fade", 9, "20ms"],
                  ["wait", "--timeout", "1m"], ["layer", "x", 0, 0, 9, 9, "--timeout-ms", "0.1s"]):
        daemon.ctl(*words)
    wait_until(lambda: daemon.screenshot().dark() and not layers(daemon))
    daemon.ctl("notify", "Hi", "1h")
    assert not daemon.screenshot().dark()
    assert "5s" in refused(daemon, USAGE, "notify", "Hi", "5x")
