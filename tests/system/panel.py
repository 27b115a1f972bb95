# SPDX-License-Identifier: MIT
"""One of the test board's panels: drawn on with busctl, judged by the kernel's traffic."""
import json
import random
import subprocess

from picture import Picture

PROFILE = "waveshare-1.5"
I2C_ADDRESS = "3d"  # The only one at which the test board answers.


class Panel:
    def __init__(self, machine, bus, name, wire_replay):
        self.machine, self.bus, self.name, self.wire_replay = machine, bus, name, wire_replay
        self.unit = f"ssd1327d@{name}" if name else "ssd1327d"
        self.bus_name = "io.ssd1327.Display1" + (f".{name}" if name else "")
        self.expected = None
        self.profile, self.size, self.levels = PROFILE, (128, 128), 16
        self.earlier_lines = 0

    def swap_module(self, profile, size, levels):
        """Puts another module on the same wires. No daemon may be running."""
        self.profile, self.size, self.levels = profile, size, levels
        self.earlier_lines = self.machine.traffic[self.bus].read_text().count("\n")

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
        width, height = self.size
        self.expected = Picture(width, height, seed)
        self.call(f"Canvas1 FillRect iiiii 0 0 {width} {height} {seed}")
        patch = Picture.noise(23, 17, random.Random(seed))
        left, top = 2 * seed + 31, (10 * seed + 1) % (height - patch.height)
        pixels = " ".join(map(str, patch.gray4()))
        self.call(f"Canvas1 Blit iiiisay {left} {top} {patch.width} {patch.height} gray4"
                  f" {len(patch.gray4())} {pixels}")
        for x, y in patch.points():
            self.expected[left + x, top + y] = patch[x, y]

    def screenshot(self):
        width, height, gray4 = self.call("Panel1 Screenshot")
        return Picture.from_gray4(width, height, bytes(gray4))

    def replay(self):
        """The simulator's state after all its traffic, which must have broken no rule."""
        lines = self.machine.traffic[self.bus].read_text().split("\n")[:-1]
        # A new module finds the levels that were left on the wires, but has had no bytes.
        traffic = "".join(line + "\n" for number, line in enumerate(lines)
                          if number >= self.earlier_lines or " drive " in line)
        pins = ["--pins", "dc,reset"] if self.bus == "spi" else ["--address", I2C_ADDRESS]
        output = subprocess.run(
            [self.wire_replay, "--profile", self.profile, "--bus", self.bus, *pins],
            check=True, input=traffic, stdout=subprocess.PIPE, text=True).stdout
        state = json.loads(output)
        assert state["violations"] == []
        return state

    def check(self):
        self.call("Panel1 Sync")
        state = self.replay()
        assert state["lit"]
        glass = Picture.from_gray4(*self.size, bytes.fromhex(state["glass"]))
        assert glass == self.expected.in_levels(self.levels)

    def check_dark(self):
        assert not self.replay()["lit"]
