# SPDX-License-Identifier: MIT
"""For tests of the programs that talk to the daemon."""

import contextlib
import json
import subprocess
import sys

from PIL import Image

from harness import BIN, SOURCE, config_text
from picture import Picture

EXAMPLES = SOURCE / "dbus" / "examples"
CTL = BIN / "ssd1327ctl"
RUNNER = [sys.executable, "-m", "ssd1327.luma"]
FAILED, USAGE, NO_DAEMON, PANEL_FAULT, NOT_SUPPORTED = 1, 2, 3, 4, 6


@contextlib.contextmanager
def running(bus, *command, **options):
    """A program on the private bus, with a pipe to its standard input. Killed at the end."""
    options.setdefault("stdin", subprocess.PIPE)
    env = {**bus.env, "SSD1327_BUS": "session"}
    with subprocess.Popen([str(word) for word in command], env=env, bufsize=0, **options) as child:
        try:
            yield child
        finally:
            child.kill()


def absent_panel(folder):
    return config_text(bus={"type": "i2c", "device": str(folder / "i2c-absent")})


def ask(daemon, *words):
    return json.loads(daemon.ctl(*words, "--json").stdout)


def layers(daemon):
    return {layer["name"]: layer for layer in ask(daemon, "layers")}


def refused(daemon, status, *words, **options):
    """The message of a verb that must exit with `status` and leave the picture alone."""
    before = daemon.screenshot()
    result = daemon.ctl(*words, check=False, **options)
    assert result.returncode == status, result.stderr
    assert daemon.screenshot() == before
    return result.stderr if isinstance(result.stderr, str) else result.stderr.decode()


def to_image(picture):
    return Image.frombytes("L", (picture.width, picture.height),
                           bytes(17 * level for level in picture.levels))


def read_png(file):
    with Image.open(file) as image:
        assert image.format == "PNG" and not any(value % 17 for value in image.tobytes())
        picture = Picture(*image.size)
        picture.levels = bytearray(value // 17 for value in image.tobytes())
        return picture
