# SPDX-License-Identifier: MIT
"""A fake machine with a module on one of its buses, for the real programs to run on.

    with Hardware(tmp_path, "waveshare-1.5", "i2c", controls="reset vci") as hardware:
        config.write_text(hardware.config(rotation=90))
        subprocess.Popen([ssd1327d, "--config", config], env=os.environ | hardware.environment())
        ...
        assert hardware.glass() == expected and not hardware.module()["violations"]

A program with that environment makes its own spidev, i2c-dev and GPIO calls, and the fake kernel of
tests/support/kernel answers them. The module and the lines outlive each program.
"""

import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

from harness import BUILD, config_text
from picture import Picture

PINS = {f"d{bit}": 1 << bit for bit in range(8)} | {
    name: 0x100 << bit for bit, name in enumerate(["dc", "reset", "vci", "vcc", "cs", "wr", "rd"])}
NODES = ["spi", "i2c", "gpio", "expander"]
ADAPTERS = ["full", "smbus_block", "smbus_byte"]


def pins(names):
    return sum(PINS[name] for name in names.split())


def _spec_number(field, value):
    if field == "i2c_adapter":
        return ADAPTERS.index(value)
    return pins(value) if isinstance(value, str) else int(value)


def _picture_of(module):
    return Picture.from_gray4(module["width"], module["height"], bytes.fromhex(module["glass"]))


class _Helper:
    """A program that answers with lines of JSON."""

    def __init__(self, *command):
        self.process = subprocess.Popen(
            [str(word) for word in command], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def ask(self, lines=b""):
        self.process.stdin.write(lines)
        self.process.stdin.flush()
        answer = self.process.stdout.readline()
        assert answer, f"{self.process.args[0]} ended with {self.process.wait()}"
        return json.loads(answer)

    def close(self):
        self.process.communicate()


class Hardware:
    def __init__(self, folder, profile="waveshare-1.5", bus="spi", *, build=None,
                 controls="reset", **spec):
        """`spec` takes the fields of BoardSpec (board_spec.h), with pins as in "dc d3".

        `paced=True, i2c_hz=100_000` makes a frame take its 0.74 s.
        """
        self.build = Path(build or BUILD).resolve()
        self.profile = profile
        self.folder = Path(tempfile.mkdtemp(prefix="board-", dir=folder)).resolve()
        self.wire_path = self.folder / "wire"  # The event lines of a trace.
        self.wire_path.touch()
        self._wire = self.wire_path.open("rb")
        self._half_line = b""
        self.quirk = None  # Rewrites each line, for a chip that misbehaves; see quirks.py.

        fields = [word for field, value in dict(spec, controls=controls).items()
                  for word in (field, _spec_number(field, value))]
        self._board = _Helper(self.build / "bin/fake_board", self.folder, profile, bus, *fields)
        # The config's [bus] and [lines] tables. Change them to write a wrong config.
        self.wiring = {name: {key: value for key, value in table.items() if value}
                       for name, table in self._board.ask().items()}
        self._replay = _Helper(
            self.build / "bin/wire_replay", "--profile", profile, "--bus", bus,
            "--pins", ",".join(controls.split()),
            "--address", f"{self.wiring['bus'].get('address', 0):x}")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.hang(False)
        self._board.close()
        self._replay.close()
        self._wire.close()

    def environment(self):
        """What to add to a program's environment to put it on this machine."""
        # AddressSanitizer wants to be the first library, unless told that this is deliberate.
        asan = filter(None, [os.environ.get("ASAN_OPTIONS"), "verify_asan_link_order=0"])
        return {"FAKE_BOARD": str(self.folder), "ASAN_OPTIONS": ":".join(asan),
                "LD_PRELOAD": str(self.build / "lib/libfake_kernel_preload.so")}

    def config(self, care=None, **panel):
        """The text of a config for this machine, with `panel` added to its [panel] table."""
        return config_text(self.profile, panel, care=care, **self.wiring)

    # What has happened.

    def module(self):
        """What wire_replay reports now: lit, registers, violations, bus_ns and more."""
        return self._replay.ask(self._new_lines() + b"mark now\n")

    def glass(self):
        """The picture as gray4, not rotated; all 0 while dark."""
        return bytes.fromhex(self.module()["glass"])

    def picture(self):
        """The same as a Picture."""
        return _picture_of(self.module())

    def pictures(self):
        """The (time in ns, Picture) after each call on the wire since the last look at it."""
        for line in self._new_lines().splitlines(keepends=True):
            yield int(line.split()[0]), _picture_of(self._replay.ask(line + b"mark now\n"))

    def _new_lines(self):
        lines, end, self._half_line = (self._half_line + self._wire.read()).rpartition(b"\n")
        if self.quirk:
            lines = "\n".join(map(self.quirk, lines.decode().splitlines())).encode()
        return lines + end

    def catch_up(self):
        """Brings the module's time to the present, which moves a scroll on."""
        with self.wire_path.open("a") as wire:
            wire.write(f"{time.monotonic_ns()} drive 0 0\n")

    def status(self):
        """The pins that are driven and high, and bytes, refusals, cut_pending and hanging."""
        return self._tell("status")

    # What can go wrong; see board.h.

    def cut_after(self, count):
        self._tell("cut_after", count)

    def unplug(self):
        self._tell("plugged", False)

    def plug(self):
        self.upset("brown_out")
        self._tell("plugged", True)

    def hang(self, hung=True):
        self._tell("hung", hung)

    def remove_node(self, node):
        self._tell("remove_node", NODES.index(node))

    def add_node(self, node):
        self._tell("add_node", NODES.index(node))

    def deny(self, node, group=0):
        self._tell("deny", NODES.index(node), group)

    def allow(self, node):
        self._tell("allow", NODES.index(node))

    def claim(self, pin, consumer):
        self._tell("claim", PINS[pin], text=consumer)

    def bind_address(self, bound=True):
        self._tell("address_bound", bound)

    def stick(self, low="", high=""):
        self._tell("stick", pins(low), pins(high))

    def upset(self, fault):
        """A fault that the host cannot see: "brown_out", "reset", "lock", "scroll", "flip SEED"."""
        with self.wire_path.open("a") as wire:
            wire.write(f"fault {fault}\n")

    def clear_violations(self):
        self.upset("clear")

    def _tell(self, verb, first=0, second=0, text=""):
        return self._board.ask(f"{verb} {first:d} {second:d} {text}\n".encode())
