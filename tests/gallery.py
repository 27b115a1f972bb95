#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Draws the gallery's scripts and the manual's screens on the simulator, and saves them at 2x."""

import argparse
import json
import os
import re
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]

# The shipped screens show these values in place of their sources'.
SAMPLES = {
    "server": {"host": "pantry", "address": "192.168.1.20", "memory": 62, "disk": 27,
               "temperature": 48,
               "cpu": [12, 18, 15, 31, 48, 40, 72, 88, 64, 45, 38, 52, 30, 24, 33, 41]},
    "mpd": {"title": "Clair de lune", "artist": "Claude Debussy", "progress": 37,
            "state": "playing", "time": "1:52"},
    "mqtt": {"temperature": 21.5, "humidity": 48, "door": "closed",
             "power": [310, 290, 300, 1900, 2100, 2050, 340, 320, 900, 1250, 1200, 1230, 400, 380,
                       1180, 1234]},
}


def draw_screen(daemon, name):
    file = daemon.config.with_name(f"{name}.toml")
    if name == "home":
        readme = (SOURCE / "README.md").read_text()
        file.write_text(re.search(r"```toml\n(.*?)```", readme, re.S)[1])
    else:
        text = (SOURCE / "config" / "screens" / file.name).read_text()
        text = re.sub(r"(?m)^(source|command|follow|json|match|missing|optional|path|direction) .*",
                      "", text)
        for row, value in SAMPLES[name].items():
            key = f'name = "{row}"\n'
            text = text.replace(key, f"{key}value = {json.dumps(value)}\n")
        file.write_text(text.replace('"graph"', '"graph"\nstep = 8')
                        .replace('"CPU"', '"CPU"\nunit = "%"')
                        .replace('"Temp"', '"Temp"\nmin = 20\nmax = 90'))
    daemon.ctl("run", "--once", file)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", help="the build tree")
    parser.add_argument("--output", type=Path, default=SOURCE / "docs" / "images")
    options = parser.parse_args()

    # The harness reads the variable when it is imported.
    os.environ["SSD1327_BUILD"] = options.build
    sys.path.insert(0, str(SOURCE / "tests" / "e2e"))
    from harness import Bus, Daemon

    options.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        bus = Bus(folder)
        try:
            scripts = {script.stem: script
                       for script in (SOURCE / "dbus" / "examples" / "gallery").glob("*.sh")}
            for name in [*scripts, "home", *SAMPLES]:
                daemon = Daemon(bus, folder).start()
                try:
                    if name in scripts:
                        bus.run(scripts[name])
                    else:
                        draw_screen(daemon, name)
                    daemon.ctl("screenshot", "--scale", 2, options.output / f"{name}.png")
                finally:
                    daemon.stop()
        finally:
            bus.close()


if __name__ == "__main__":
    main()
