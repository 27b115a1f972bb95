#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Draws the gallery's scripts on the simulator, and saves them at 2x."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]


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
            for script in (SOURCE / "dbus" / "examples" / "gallery").glob("*.sh"):
                daemon = Daemon(bus, folder).start()
                try:
                    bus.run(script)
                    daemon.ctl("screenshot", "--scale", 2, options.output / f"{script.stem}.png")
                finally:
                    daemon.stop()
        finally:
            bus.close()


if __name__ == "__main__":
    main()
