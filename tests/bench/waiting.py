# SPDX-License-Identifier: MIT
"""How long changes wait for each other: on an I2C bus that takes its real time, and in a flood."""

import contextlib
import multiprocessing
import random
import select
import statistics
import time

from harness import wait_until
from picture import Picture
from product import running
from workloads import SIDE, WrongPicture


def frame_seconds(hz):
    return SIDE * SIDE / 2 * 9 / hz


def small_change_ms(hz, trials):
    """The 90th percentile of the time from a 24x12 FillRect during a whole frame to the glass."""
    choices = random.Random(1)
    waits = []
    with running("i2c", paced=True, i2c_hz=hz) as (daemon, hardware):
        hardware.module()
        for trial in range(trials):
            area = 2 * choices.randrange(52), choices.randrange(116), 24, 12
            daemon.blit(Picture.noise(SIDE, SIDE, choices))
            time.sleep(frame_seconds(hz) * (trial + choices.random()) / trials * 0.95)
            called = time.monotonic_ns()
            daemon.invoke("Canvas1", "FillRect", "iiiii", *area, 9)
            daemon.sync()
            shown = [at for at, glass in hardware.pictures()
                     if glass.crop(*area) == Picture(24, 12, 9)]
            if not shown:
                raise WrongPicture("the small change never showed")
            waits.append((shown[0] - called) / 1e6)
    return statistics.quantiles(waits, n=10)[-1]


def longest_row_wait(hz=400_000, seconds=4):
    """The longest time between two repaints of a row of a 40 fps video, in frame times.

    A bar on top of the video changes 20 times a second.
    """
    choices = random.Random(1)
    frames = [choices.randbytes(SIDE * SIDE // 2) for _ in range(40 * seconds)]
    with running("i2c", paced=True, i2c_hz=hz) as (daemon, hardware):
        bar = daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "bar", 16, 54, 112, 20,
                            {"kind": "bar", "label": "Volume"})
        daemon.sync()
        before = hardware.picture()
        start = time.monotonic_ns()
        for number, gray4 in enumerate(frames):
            time.sleep(max(0, number / 40 - (time.monotonic_ns() - start) / 1e9))
            daemon.invoke("Canvas1", "Blit", "iiiisay", 0, 0, SIDE, SIDE, "gray4", gray4)
            if number % 2:
                daemon.invoke("Layer1", "SetValue", "s", str(choices.randrange(101)), path=bar)
        end = time.monotonic_ns()
        repaints = [[start] for _ in range(SIDE)]
        for at, glass in hardware.pictures():
            for y, times in enumerate(repaints):
                beside_the_bar = slice(y * SIDE, y * SIDE + 16)
                if at < end and glass.levels[beside_the_bar] != before.levels[beside_the_bar]:
                    times.append(at)
            before = glass
    longest = max(later - earlier for times in repaints
                  for earlier, later in zip(times, [*times[1:], end]))
    return longest / 1e9 / frame_seconds(hz)


def _flood(sockets, frames):
    """Sends as fast as the sockets take frames, and reads no answers."""
    while True:
        for ready in select.select([], sockets, [])[1]:
            frames.reverse()
            ready.send(frames[0])


def call_in_a_flood_ms(calls=200):
    """The 95th percentile of the time for a FillRect and its Sync, while 32 sockets flood.

    They draw on as many layers of 512x512 as a user may have, which are all shown and saved.
    """
    choices = random.Random(1)
    waits = []
    with running("spi") as (daemon, _), contextlib.ExitStack() as stack:
        layers = [daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", f"large{number}",
                                16 * number, 0, 512, 512, {}) for number in range(8)]
        sockets = [stack.enter_context(daemon.open_frames(path)) for path in 4 * layers]
        flooder = multiprocessing.get_context("fork").Process(
            target=_flood, args=(sockets, [choices.randbytes(512 * 256) for _ in range(2)]))
        flooder.start()
        stack.callback(flooder.join)
        stack.callback(flooder.kill)
        wait_until(lambda: daemon.statistics()["flushes"] > 10, "the flood")
        for number in range(calls):
            time.sleep(choices.uniform(0, 0.02))
            called = time.perf_counter()
            daemon.invoke("Canvas1", "FillRect", "iiiii", 0, 0, 8, 8, number % 16)
            daemon.sync()
            waits.append(1000 * (time.perf_counter() - called))
        if not flooder.is_alive():
            raise WrongPicture("the flood ended too early")
    return statistics.quantiles(waits, n=20)[-1]
