# SPDX-License-Identifier: MIT
"""Big updates go in slices. The wire is judged by its order, not by its timing."""

import random

import pytest

from harness import wait_until
from picture import Picture


@pytest.fixture
def slow(machine, start):
    hardware = machine(bus="i2c", paced=True)
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.sync()
    return daemon, hardware


def test_a_batch_overtakes_a_whole_frame_in_one_piece(slow):
    daemon, hardware = slow
    frame = Picture.noise(128, 128, random.Random(1))
    areas = (0, 116, 24, 12), (104, 100, 24, 12)
    hardware.hang()
    daemon.blit(frame)
    wait_until(lambda: hardware.status()["hanging"], "the first slice")
    daemon.invoke("Scene1", "Batch", "a(ssav)", [("", "FillRect", [*area, 9]) for area in areas])
    hardware.hang(False)
    daemon.sync()
    pictures = [picture for _, picture in hardware.pictures()]
    shown = [[picture.crop(*area) == Picture(24, 12, 9) for area in areas] for picture in pictures]
    first = next(index for index, each in enumerate(shown) if any(each))
    assert all(shown[first])
    assert pictures[first].crop(0, 32, 128, 64).dark()
    assert pictures[-1] == frame.fill(*areas[0], 9).fill(*areas[1], 9)


def test_sync_returns_under_an_endless_video_with_its_own_drawing_on_the_glass(slow):
    daemon, hardware = slow
    seeds = random.Random(2)
    band = Picture.noise(128, 40, seeds)
    path = daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "band", 0, 88, 128, 40, {})
    daemon.blit(Picture.noise(128, 128, seeds))
    with daemon.open_frames(path) as frames:
        frames.send(band.gray4())
        frames.setblocking(False)

        def answered():
            daemon.blit(Picture.noise(128, 128, seeds))
            try:
                return frames.recv(1) == b"\0"
            except BlockingIOError:
                return False

        wait_until(answered, "the answer")
    assert hardware.picture().crop(0, 88, 128, 40) == band
