# SPDX-License-Identifier: MIT
"""For tests of ssd1327ctl preview, record and watch --http."""

import contextlib
import http.client
import io
import json
import os
import re
import subprocess

from PIL import Image

from clients import CTL, running, to_image
from harness import BUILD, PATIENCE
from picture import Picture

BACKDROP = 60
GAP = 4
SQUARE, ROUND, SMALL = "waveshare-1.5", "truly-oel9m1028", "ssd1306-128x32"


def fixed_clock():
    """The environment in which it is always the same moment, in the same zone."""
    asan = filter(None, [os.environ.get("ASAN_OPTIONS"), "verify_asan_link_order=0"])
    return {"LD_PRELOAD": str(BUILD / "lib/libfixed_clock.so"), "TZ": "UTC",
            "ASAN_OPTIONS": ":".join(asan)}


def panel_flags(flags):
    """Without these, it would take the panel in this machine's config."""
    return flags if {"--profile", "--config"} & set(flags) else ("--profile", SQUARE, *flags)


def preview(bus, file, *flags, **options):
    """The PNG that it makes, and what it says."""
    result = bus.run(CTL, "preview", file, "--out", "-", *panel_flags(flags), input=b"", **options)
    return Image.open(io.BytesIO(result.stdout)), result.stderr.decode()


def side_by_side(pictures):
    whole = Image.new("L", (sum(each.width + GAP for each in pictures) - GAP, pictures[0].height),
                      BACKDROP)
    for i, picture in enumerate(pictures):
        whole.paste(to_image(picture), (i * (picture.width + GAP), 0))
    return whole


def same(one, other):
    return (one.size, one.tobytes()) == (other.size, other.tobytes())


class Served:
    def __init__(self, process):
        self.process = process
        line = b""
        while b"http://" not in line:
            line = process.stdout.readline()
            assert line, "it has ended"
        self.url, port = re.search(r"(http://127\.0\.0\.1:(\d+)/)", line.decode()).groups()
        self.port = int(port)

    def ask(self, path, method="GET", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, PATIENCE)
        with contextlib.closing(connection):
            connection.request(method, path,
                               headers={key.replace("_", "-"): headers[key] for key in headers})
            reply = connection.getresponse()
            return reply.status, reply.read()

    def state(self):
        return json.loads(self.ask("/state")[1])

    def glass(self):
        shot = self.state()["panels"][0]["glass"]
        return Picture.from_gray4(shot["width"], len(shot["pixels"]) // shot["width"],
                                  bytes.fromhex(shot["pixels"]))


@contextlib.contextmanager
def served(bus, *words, **options):
    """A verb with --http. It must end cleanly, unless the test has ended it."""
    with running(bus, CTL, *words, "--http", 0, stdout=subprocess.PIPE, **options) as process:
        yield Served(process)
        if process.returncode is None:
            process.terminate()
            assert process.wait(PATIENCE) == 0
