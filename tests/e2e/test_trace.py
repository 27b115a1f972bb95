# SPDX-License-Identifier: MIT
"""ssd1327d --trace, judged by replaying the file with no config."""

import json
import random
import signal

from harness import BIN, config_text
from picture import Picture


def replayed(bus, trace):
    """The glass, not rotated, and all that wire_replay says at the end."""
    report = json.loads(bus.run(BIN / "wire_replay", trace).stdout)
    glass = Picture.from_gray4(report["width"], report["height"], bytes.fromhex(report["glass"]))
    return glass, report


def show_noise(daemon, width, height, seed):
    picture = Picture.noise(width, height, random.Random(seed))
    daemon.blit(picture)
    daemon.sync()
    return picture


def test_a_killed_daemon_leaves_a_whole_trace_which_a_restart_keeps(bus, start, tmp_path):
    trace = tmp_path / "wire.trace"
    daemon = start(config_text("newhaven-2.7", panel={"rotation": 90}), args=["--trace", trace])
    picture = show_noise(daemon, 64, 128, seed=1)
    daemon.stop(signal.SIGKILL)

    glass, report = replayed(bus, trace)
    assert glass == picture.rotated(90)
    assert (report["rotation"], report["violations"]) == (90, [])

    daemon.start()
    show_noise(daemon, 64, 128, seed=2)
    assert replayed(bus, f"{trace}.old")[0] == glass


def test_a_long_run_stays_within_the_limit_and_ends_at_the_present(bus, start, tmp_path):
    trace = tmp_path / "wire.trace"
    daemon = start(args=["--trace", trace, "--trace-limit", 1])
    for seed in range(110):  # 16 kB of text each
        picture = show_noise(daemon, 128, 128, seed)
        assert trace.stat().st_size <= 1 << 20
    glass, report = replayed(bus, trace)
    assert glass == picture
    assert report["bytes"] < 64 * 8192

    assert daemon.stop() == 0
    report = replayed(bus, trace)[1]
    assert (report["powered"], report["violations"]) == (False, [])
