# SPDX-License-Identifier: MIT
"""One of the test board's panels: drawn on with busctl, judged by the kernel's traffic."""
import json
import random
import subprocess

from picture import Picture

PROFILE = "waveshare-1.5"
SIDE = 128


class Panel:
    def __init__(self, machine, bus, name, wire_replay):
        self.machine, self.bus, self.name, self.wire_replay = machine, bus, name, wire_replay
        self.unit = f"ssd1327d@{name}" if name else "ssd1327d"
        self.bus_name = "io.ssd1327.Display1" + (f".{name}" if name else "")
        self.expected = None

    def busctl(self, user, verb, words):
        """A command line; `words` start with the interface in short, as "Canvas1 Clear"."""
        return (f"setpriv --reuid={user} --regid={user} --init-groups busctl --timeout=120 {verb}"
                f" {self.bus_name} /io/ssd1327/Display1 io.ssd1327.{words}")

    def call(self, words):
        """Calls as a member of video, and returns the list of results."""
        output = self.machine.run(self.busctl("member", "--json=short call", words))
        return json.loads(output)["data"] if output else []

    def draw(self, seed):
        """Changes the whole frame, more than spidev or i2c-dev take at once, then an odd patch."""
        self.expected = Picture(SIDE, SIDE, seed)
        self.call(f"Canvas1 FillRect iiiii 0 0 {SIDE} {SIDE} {seed}")
        patch = Picture.noise(23, 17, random.Random(seed))
        left, top = 2 * seed + 31, 10 * seed + 1
        pixels = " ".join(map(str, patch.gray4()))
        self.call(f"Canvas1 Blit iiiisay {left} {top} {patch.width} {patch.height} gray4"
                  f" {len(patch.gray4())} {pixels}")
        for x, y in patch.points():
            self.expected[left + x, top + y] = patch[x, y]

    def screenshot(self):
        width, height, gray4 = self.call("Panel1 Screenshot")
        return Picture.from_gray4(width, height, bytes(gray4))

    def replay(self):
        """The simulator's state after all traffic since boot, which must have broken no rule."""
        traffic = self.machine.traffic[self.bus].read_text()
        pins = ["--pins", "dc,reset"] if self.bus == "spi" else []
        output = subprocess.run(
            [self.wire_replay, "--profile", PROFILE, "--bus", self.bus, *pins], check=True,
            input=traffic[:traffic.rfind("\n") + 1], stdout=subprocess.PIPE, text=True).stdout
        state = json.loads(output)
        assert state["violations"] == []
        return state

    def check(self):
        self.call("Panel1 Sync")
        state = self.replay()
        assert state["lit"]
        assert Picture.from_gray4(SIDE, SIDE, bytes.fromhex(state["glass"])) == self.expected

    def check_dark(self):
        assert not self.replay()["lit"]
