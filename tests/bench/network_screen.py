# SPDX-License-Identifier: MIT
"""Measures a screen with many HTTP sources and a busy broker, and its twin that runs commands."""

import contextlib
import itertools
import os
import statistics
import subprocess
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness import wait_until
from process import cpu_ns, family, private_mb, runtime_folder
from product import running
from screens import rows, screen, values
from servers import Mosquitto, Web
from workloads import WrongPicture

URLS = 20
TOPICS = 4
MESSAGES_A_SECOND = 100
SECONDS = 20
LONG_SECONDS = 180


@contextlib.contextmanager
def _messages(broker: Mosquitto) -> Iterator[None]:
    done = threading.Event()

    def send() -> None:
        start = time.monotonic()
        for number, sender in enumerate(itertools.cycle(senders)):
            if done.wait(start + number / MESSAGES_A_SECOND - time.monotonic()):
                return
            print(f'{{"n": {number % 97}}}', file=sender.stdin, flush=True)

    with contextlib.ExitStack() as stack:
        senders = [stack.enter_context(subprocess.Popen(
            ["mosquitto_pub", "--unix", broker.socket, "-l", "-t", f"t{topic}"],
            stdin=subprocess.PIPE, text=True)) for topic in range(TOPICS)]
        thread = threading.Thread(target=send)
        thread.start()
        stack.callback(thread.join)
        stack.callback(done.set)
        yield


@contextlib.contextmanager
def _screen(with_commands: bool, every: float) -> Iterator[tuple[Any, int]]:
    """Gives the daemon and the runner's id. Each row must have a value at the start and the end."""
    def is_whole() -> bool:
        return sum(value.isdigit() for value in values(daemon).values()) == URLS + TOPICS

    count = itertools.count()
    with (running("spi") as (daemon, _), runtime_folder() as folder,
          Web({"/": lambda _: {"n": next(count) % 97}}) as web,
          Mosquitto(daemon.bus, Path(folder)) as broker, _messages(broker)):
        subscribe = ["mosquitto_sub", "-h", "127.0.0.1", "-p", str(broker.port), "-t"]
        sources = [{"follow": [*subscribe, f"t{n}"]} if with_commands else {"mqtt": f"t{n}"}
                   for n in range(TOPICS)]
        sources += [{"command": ["curl", "-fsS", url]} if with_commands else {"url": url}
                    for url in (f"{web.url}/?{n}" for n in range(URLS))]
        with screen(daemon, f'every = {every}\nmqtt.broker = "{broker.url}"\n' +
                    rows(*({**source, "json": "/n"} for source in sources))) as runner:
            wait_until(is_whole, "all values")
            yield daemon, runner.process.pid
            if not is_whole() or runner.log():
                raise WrongPicture(f"the network screen shows {values(daemon)}")


def _cpu_ms(with_commands: bool) -> float:
    """In a second."""
    def so_far() -> float:
        ended = Path(f"/proc/{runner}/stat").read_text().rpartition(") ")[2].split()[13:15]
        return sum(map(int, ended)) * 1000 / os.sysconf("SC_CLK_TCK") + sum(map(cpu_ns, pids)) / 1e6

    with _screen(with_commands, 2) as (daemon, runner):
        time.sleep(1)  # Between two rounds of curl.
        pids = [*family(runner), daemon.process.pid, daemon.bus.process.pid]
        before = so_far()
        time.sleep(SECONDS)
        return (so_far() - before) / SECONDS


def _memory_mb() -> tuple[float, float]:
    """In the first and the last third of a long run."""
    with _screen(False, 0.1) as (_, runner):
        sizes = []
        for _ in range(LONG_SECONDS):
            time.sleep(1)
            sizes.append(private_mb(runner))
    third = len(sizes) // 3
    return statistics.median(sizes[:third]), statistics.median(sizes[-third:])


class Measured:
    def __init__(self) -> None:
        self.ours_ms, self.commands_ms = _cpu_ms(False), _cpu_ms(True)
        self.first_mb, self.last_mb = _memory_mb()

    def targets(self, target: Any) -> Iterator[Any]:
        yield target("Gain in CPU time of the network screen over curl and mosquitto_sub",
                     self.commands_ms / self.ours_ms, "at least", 5, "×", 1,
                     f"ms a second: {self.ours_ms:.1f}, against {self.commands_ms:.1f}")
        yield target("Growth of its private memory in a long run", self.last_mb - self.first_mb,
                     "at most", 0.1, " MB", 2, f"{self.last_mb:.1f} MB at the end")
