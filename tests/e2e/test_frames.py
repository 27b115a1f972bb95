# SPDX-License-Identifier: MIT
"""OpenFrames, as a well-behaved peer and as a careless one."""

import contextlib
import os
import random
import re
import select
import signal
import socket
import time
from pathlib import Path

import pytest

from harness import PATIENCE, ROOT, config_text, wait_until
from picture import Picture
from scene_calls import CREATE, create

DONE, FAULT, REFUSED = b"\0", b"\1", b"\2"


def noise(seed, width=128, height=128):
    return Picture.noise(width, height, random.Random(seed))


def show(frames, picture):
    frames.send(picture.gray4())
    return frames.recv(9)


def descriptors(daemon):
    daemon.sync()
    return len(os.listdir(f"/proc/{daemon.process.pid}/fd"))


@pytest.mark.parametrize("bus_type", ["i2c", "spi"])
def test_an_answer_means_that_the_frame_is_on_the_glass(machine, start, bus_type):
    hardware = machine(bus=bus_type)
    daemon = start(hardware.config(), env=hardware.environment())
    with daemon.open_frames() as frames:
        for seed in range(3):
            assert show(frames, noise(seed)) == DONE
            assert hardware.picture() == noise(seed)
        if bus_type == "i2c":
            hardware.unplug()
            assert show(frames, noise(4)) == FAULT
            hardware.plug()
            wait_until(lambda: hardware.picture() == noise(4), "the frame that was kept")


def test_packets_of_a_wrong_size_are_refused_in_order(daemon):
    good = noise(1).gray4()
    with daemon.open_frames() as frames:
        for packet in b"", good, good[:-1], good + b"x", b"":
            frames.send(packet)
        assert [frames.recv(9) for _ in range(5)] == [REFUSED, DONE, REFUSED, REFUSED, REFUSED]
    assert daemon.screenshot() == noise(1)


def test_a_peer_that_has_finished_sending_gets_its_answer(daemon):
    with daemon.open_frames() as frames:
        frames.send(noise(1).gray4())
        frames.shutdown(socket.SHUT_WR)
        assert [frames.recv(9), frames.recv(9)] == [DONE, b""]


def test_the_socket_follows_its_layer(daemon):
    path = create(daemon, "film", 3, 4, 21, 10)
    with daemon.open_frames(path) as frames:
        assert show(frames, noise(1, 21, 10)) == DONE
        assert daemon.screenshot().crop(3, 4, 21, 10) == noise(1, 21, 10)
        create(daemon, "film", 0, 0, 30, 30)
        assert show(frames, noise(1, 21, 10)) == REFUSED
        assert show(frames, noise(2, 30, 30)) == DONE
        create(daemon, "film", 0, 0, 30, 30, kind="bar")
        assert show(frames, noise(2, 30, 30)) == REFUSED
        assert daemon.refusal("Canvas1", "OpenFrames", path=path)[0].endswith("NotSupported")
        daemon.invoke("Scene1", "RemoveLayer", "s", "film")
        assert frames.recv(9) == b""


def test_an_answered_frame_survives_a_crash(start, tmp_path):
    daemon = start(config_text(), args=["--state-dir", tmp_path])
    with daemon.open_frames() as frames:
        for seed in range(5):
            assert show(frames, noise(seed)) == DONE
        daemon.stop(signal.SIGKILL)
        assert frames.recv(9) == b""
    assert daemon.start().screenshot() == noise(4)


def test_a_peer_that_floods_and_never_reads_harms_nobody(daemon):
    before = descriptors(daemon)
    with daemon.open_frames(create(daemon, "flood", 0, 0, 16, 16)) as flood, \
            daemon.open_frames(create(daemon, "calm", 16, 0, 16, 16)) as calm:
        for seed in range(2000):
            flood.send(random.Random(seed).randbytes(128))
            if seed % 500 == 0:
                assert show(calm, noise(seed, 16, 16)) == DONE
    # Its last frame shows, although it closed the socket with answers unread.
    wait_until(lambda: daemon.screenshot().crop(0, 0, 16, 16) == noise(1999, 16, 16), "the frame")
    wait_until(lambda: descriptors(daemon) == before, "the sockets to close")


HIDE = {
    "asleep": lambda daemon, _: daemon.invoke("Panel1", "SetPower", "s", "sleep"),
    "off": lambda daemon, _: daemon.invoke("Panel1", "SetPower", "s", "off"),
    "no page": lambda daemon, _: daemon.invoke("Scene1", "ShowPage", "s", ""),
    "invisible": lambda daemon, path: daemon.set("Layer1", "Visible", "b", "false", path=path),
    "in Begin": lambda daemon, path: daemon.invoke("Canvas1", "Begin", path=path),
}


@pytest.mark.parametrize("way", ["socket", "Blit and Sync"])
@pytest.mark.parametrize("hidden", HIDE)
def test_frames_that_do_not_show_keep_the_frame_rate(start, hidden, way):
    """A slow machine only makes the loop take longer, so it cannot fail this."""
    fps, count = 25, 8
    daemon = start(config_text(panel={"max_fps": fps}))
    path = daemon.invoke(*CREATE, "film", 0, 0, 8, 8, {"page": "p", "lifetime": "client"})
    daemon.sync()
    HIDE[hidden](daemon, path)
    with daemon.open_frames(path) as frames:
        began = time.monotonic()
        for seed in range(count):
            if way == "socket":
                assert show(frames, noise(seed, 8, 8)) == DONE
            else:
                daemon.blit(noise(seed, 8, 8), path=path)
                daemon.sync()
        assert (count - 2) / (time.monotonic() - began) <= fps


def bytes_written(daemon):
    return int(re.search(r"wchar: (\d+)", Path(f"/proc/{daemon.process.pid}/io").read_text())[1])


@pytest.mark.parametrize("power", ["on", "sleep"])
def test_frames_that_come_together_are_saved_together(start, tmp_path, power):
    daemon = start(config_text(), args=["--state-dir", tmp_path])
    paths = [create(daemon, f"large{number}", 0, 0, 512, 512) for number in range(8)]
    daemon.invoke("Panel1", "SetPower", "s", power)
    with contextlib.ExitStack() as stack:
        sockets = [stack.enter_context(daemon.open_frames(path)) for path in 4 * paths]
        before = bytes_written(daemon)
        daemon.process.send_signal(signal.SIGSTOP)
        for frames in sockets:
            frames.send(b"\x55" * (512 * 256))
        daemon.process.send_signal(signal.SIGCONT)
        assert [frames.recv(9) for frames in sockets] == 32 * [DONE]
    saves = (bytes_written(daemon) - before) / (tmp_path / "state").stat().st_size
    assert 1 <= saves < 16
    daemon.stop(signal.SIGKILL)
    assert (tmp_path / "state").read_bytes().count(b"\x55" * (512 * 256)) == len(paths)


def test_descriptors_from_the_peer_are_not_kept(daemon):
    before = descriptors(daemon)
    reading, writing = os.pipe()
    with daemon.open_frames() as frames:
        socket.send_fds(frames, [noise(1).gray4()], [writing, frames.fileno()])
        os.close(writing)
        assert frames.recv(9) == DONE
    assert select.select([reading], [], [], PATIENCE)[0] and os.read(reading, 1) == b""
    os.close(reading)
    wait_until(lambda: descriptors(daemon) == before, "the socket to close")


def test_a_user_has_a_limited_number_of_sockets(daemon):
    sockets = [daemon.open_frames(ROOT) for _ in range(32)]
    assert daemon.refusal("Canvas1", "OpenFrames")[0].endswith("LimitExceeded")
    before = descriptors(daemon)
    sockets.pop().close()
    wait_until(lambda: descriptors(daemon) < before, "the socket to close")
    for frames in [daemon.open_frames(), *sockets]:
        frames.close()
