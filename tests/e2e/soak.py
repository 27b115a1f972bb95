# SPDX-License-Identifier: MIT
"""Many clients, calls and faults against one daemon on a fake I2C bus; see docs/unattended.md."""

import argparse
import multiprocessing
import os
import random
import sys
import tempfile
import time
from pathlib import Path

import dbus

from hardware import Hardware
from harness import INVALID_ARGS, PROPERTIES, ROOT, Bus, Daemon, config_text, wait_until
from picture import Picture

PROCESSES = 5
TILE = 16
UPSETS = ["brown_out", "reset", "lock", "scroll", "flip"]
WORDS = ["ok", "Größe", "Привет", "שלום", "مرحبا", "你好", "42 °C", "<b>%s</b>", "a longer line"]
PANEL_FAULT = "io.ssd1327.Error.PanelFault"


class Client:
    """Keeps a tile of its own, whose final picture depends on all that it ever drew there, and
    stirs up the rest with a layer that ends with each of its connections."""

    def __init__(self, daemon, number):
        self.daemon, self.number = daemon, number
        self.random = random.Random(number)
        self.tile = Picture(TILE, TILE)
        self.connection = None
        self.connect()
        self.call("Scene1", "CreateLayer", "siiiia{ss}", f"tile{number}", *place(number), TILE,
                  TILE, {})

    def connect(self):
        if self.connection:
            self.connection.close()
        self.connection = dbus.bus.BusConnection(self.daemon.bus.address)
        self.connection.set_exit_on_disconnect(False)
        self.widget = f"w{self.number}_{self.random.getrandbits(32)}"
        self.call("Scene1", "CreateLayer", "siiiia{ss}", self.widget, self.random.randrange(88),
                  112, 40, 16, {"lifetime": "client",
                                "kind": self.random.choice(["text", "bar", "graph"])})

    def call(self, *call, path=ROOT):
        return self.daemon.invoke(*call, path=path, connection=self.connection)

    def step(self):
        """One call."""
        pick, number = self.random.random(), self.random.randrange
        tile = f"{ROOT}/layer/tile{self.number}"
        x, y, level = number(-2, TILE), number(-2, TILE), number(16)
        if pick < 0.45:
            self.call("Canvas1", "SetPixel", "iii", x, y, level, path=tile)
            self.tile[x, y] = level
        elif pick < 0.70:
            area = x, y, number(6), number(6)
            self.call("Canvas1", "FillRect", "iiiii", *area, level, path=tile)
            self.tile.fill(*area, level)
        elif pick < 0.85:
            self.call("Layer1", "SetValue", "s", str(number(101)),
                      path=f"{ROOT}/layer/{self.widget}")
        elif pick < 0.93:
            self.call("Canvas1", "DrawText", "iisa{ss}", x, 112, self.random.choice(WORDS),
                      {"size": str(number(6, 30))})
        elif pick < 0.997:
            name, _ = self.daemon.refusal("Canvas1", "SetPixel", "iii", 0, 0, 16, path=tile,
                                          connection=self.connection)
            assert name == INVALID_ARGS
        elif pick < 0.9989:
            self.connect()
        elif pick < 0.999:
            self.call("Scene1", "Notify", "si", self.random.choice(WORDS), 50)
        else:
            try:
                self.call("Panel1", "Sync")
            except dbus.DBusException as error:
                assert error.get_dbus_name() == PANEL_FAULT


def place(number):
    return number % 8 * TILE, number // 8 * TILE


def run_clients(daemon, numbers, calls, progress, tiles):
    """Keeps level with the faults, so that both are spread over the whole run."""
    clients = [Client(daemon, number) for number in numbers]
    for call in range(calls):
        while call / calls > progress.value + 0.002:
            time.sleep(0.005)
        clients[call % len(clients)].step()
    tiles.put({client.number: client.tile for client in clients})


def inject(daemon, hardware, seeded, number):
    """Every other fault cuts a transfer, and is waited for; the rest corrupt the chip unseen."""
    if number % 2:
        hardware.upset(seeded.choice(UPSETS).replace("flip", f"flip {number}"))
        return
    errors = daemon.statistics()["errors"]
    hardware.cut_after(seeded.choice([seeded.randrange(12), seeded.randrange(600)]))
    wait_until(lambda: daemon.statistics()["errors"] > errors, "the cut")
    wait_until(lambda: daemon.invoke(PROPERTIES, "Get", "ss", "io.ssd1327.Panel1", "Healthy"),
               "recovery")


def footprint(daemon):
    """Private memory in kB, and open descriptors."""
    proc = Path(f"/proc/{daemon.process.pid}")
    memory = int((proc / "status").read_text().partition("RssAnon:")[2].split()[0])
    # The least of a few looks, since a font file or the bus's node may be opening just now.
    return memory, min(len(os.listdir(proc / "fd")) for _ in range(20))


def soak(bus, folder, options):
    with Hardware(folder, "waveshare-1.5", "i2c", controls="") as hardware:
        daemon = Daemon(bus, folder, hardware.config(care={"refresh_seconds": 1},
                                                     vcc_to_display_on_ms=0),
                        args=["--state-dir", folder], env=hardware.environment()).start()
        try:
            return soak_daemon(daemon, hardware, options)
        finally:
            assert daemon.stop() == 0


def soak_daemon(daemon, hardware, options):
    progress, tiles = multiprocessing.Value("d", 0, lock=False), multiprocessing.Queue()
    processes = [multiprocessing.Process(
        target=run_clients, daemon=True,
        args=(daemon, range(first, options.clients, PROCESSES), options.calls // PROCESSES,
              progress, tiles)) for first in range(PROCESSES)]
    began = time.monotonic()
    for process in processes:
        process.start()

    seeded, samples = random.Random(1327), []
    for number in range(options.faults):
        inject(daemon, hardware, seeded, number)
        progress.value = (number + 1) / options.faults
        if number % 50 == 0:
            hardware.clear_violations()  # Those of the cuts and upsets themselves.
            hardware.module()
            assert not any(process.exitcode for process in processes), "a client failed"
        if (number + 1) % (options.faults // 10) == 0:
            samples.append(footprint(daemon))
            print(f"{number + 1:6} faults: {samples[-1][0]} kB, {samples[-1][1]} descriptors",
                  flush=True)

    expected = Picture(128, 128)
    for _ in processes:
        for number, tile in tiles.get(timeout=1800).items():
            for x, y in tile.points():
                expected[place(number)[0] + x, place(number)[1] + y] = tile[x, y]
    daemon.invoke("Canvas1", "Clear")
    wait_until(lambda: hardware.picture() == expected, "the right glass")
    samples.append(footprint(daemon))
    print(f"{options.clients} clients, {options.calls} calls, {options.faults} faults in "
          f"{time.monotonic() - began:.0f} s; the glass is right. At the end: {samples[-1][0]} kB. "
          f"{daemon.statistics()}")
    # By the second sample the font and glyph caches are full.
    memory, descriptors = zip(*samples[1:])
    return {"memory stays within 10%": max(memory) <= 1.1 * memory[0],
            "the descriptor count stays": len(set(descriptors)) == 1}


def cpu_per_call(daemon, call, rounds=300):
    """Microseconds of the daemon's loop for call(round) and its flush."""
    def spent():
        return int(Path(f"/proc/{daemon.process.pid}/schedstat").read_text().split()[0])

    call(0)
    before = spent()
    for turn in range(1, rounds + 1):
        call(turn)
        daemon.sync()
    return (spent() - before) / rounds / 1000


def scaling(bus, folder):
    daemon = Daemon(bus, folder, config_text(panel={"max_fps": 10000})).start()
    costs = {}
    try:
        for length in 40, 400:
            text = ("The quick brown fox jumps over it. " * 20)[:length]
            costs["characters", length] = cpu_per_call(daemon, lambda turn: daemon.invoke(
                "Canvas1", "ShowText", "s", f"{turn % 10}{text[1:]}"))
        for count in 6, 60:
            for number in range(count):
                daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", f"l{number}", 0, 0, 128, 128,
                              {"transparent": "true"})
            costs["layers", count] = cpu_per_call(daemon, lambda turn: daemon.invoke(
                "Canvas1", "FillRect", "iiiii", 0, 0, 128, 128, turn % 16))
    finally:
        assert daemon.stop() == 0
    for (what, count), cost in costs.items():
        print(f"{count} {what}: {cost:.0f} us an update")
    return {f"ten times the {what} cost at most 12 times the time":
            costs[what, 10 * usual] <= 12 * costs[what, usual]
            for what, usual in [("characters", 40), ("layers", 6)]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=50, choices=range(PROCESSES, 57),
                        metavar="5..56")
    parser.add_argument("--calls", type=int, default=1_000_000)
    parser.add_argument("--faults", type=int, default=10_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bus = Bus(folder)
        try:
            checks = soak(bus, folder, options) | scaling(bus, folder)
        finally:
            bus.close()
    for check, held in checks.items():
        print(f"{'ok' if held else 'FAILED'}: {check}")
    return 0 if all(checks.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
