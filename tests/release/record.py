# SPDX-License-Identifier: MIT
"""Records what a release's own programs write, in the folder that is named for its version.

pytest runs it, for the fixtures; docs/testing.md has the command. It replaces no file.
"""

import gzip
import itertools
import json
import os
import shutil
import signal
import time

import pytest

from harness import BUILD, config_text
from releases import (HERE, as_user, dbus_members, run, run_script, saved_properties,
                      soname_number)

OWNER = 2  # The bus wants a user that exists, and nobody runs tests as bin.
RELEASE = HERE / run(BUILD / "bin" / "ssd1327d", "--version").split()[1]
# A release has traces only if it writes something new in them. 0.2.0 added reverse_scroll.
TRACES = {"0.1.0": [("waveshare-1.5", False), ("newhaven-2.7", True)],
          "0.2.0": [("seeed-96x96", False)]}


def keep(path, content):
    if not path.exists():
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else f"{content}\n".encode())


def test_interfaces(daemon):
    keep(RELEASE / "dbus.txt", "\n".join(sorted(dbus_members(daemon))))
    keep(RELEASE / "soname", soname_number(BUILD / "lib" / "libssd1327.so"))


@pytest.mark.parametrize("script", [*RELEASE.glob("states/*.sh"), *RELEASE.glob("cycling/*.sh")])
def test_state(start, tmp_path, script):
    assert os.getuid() == 0, "only root can give the layers to another user"
    assert time.monotonic() > 1e9, "a layer's time-out must end after any machine's uptime"
    daemon = start(args=["--state-dir", tmp_path])
    with as_user(OWNER) as user:
        run_script(daemon, script, **user)
    assert daemon.stop() == 0
    state = script.with_suffix(".state")
    keep(state, (tmp_path / "state").read_bytes())
    if script.parent.name == "states":
        shutil.copy(state, tmp_path / "state")
        keep(script.with_suffix(".json"), json.dumps(saved_properties(daemon.start()), indent=0))


@pytest.mark.parametrize("profile, overflow", TRACES.get(RELEASE.name, []))
def test_trace(start, tmp_path, profile, overflow):
    """A trace that has passed its limit starts again with a snapshot of the chip."""
    trace = tmp_path / "trace"
    daemon = start(config_text(profile), args=["--trace", trace, "--trace-limit", 1])
    size, levels = 0, itertools.cycle([3, 9])
    while overflow and size <= (size := trace.stat().st_size):
        daemon.invoke("Canvas1", "FillRect", "iiiii", 0, 0, 100, 60, next(levels))
        daemon.sync()
    daemon.ctl("rect", 70, 10, 40, 30, "--fill=5", "--sync")
    daemon.ctl("screenshot", tmp_path / "shown.png")
    daemon.stop(signal.SIGKILL)  # Leaves the panel lit.
    keep(RELEASE / "traces" / f"{profile}.gz", gzip.compress(trace.read_bytes()))
    keep(RELEASE / "traces" / f"{profile}.png", (tmp_path / "shown.png").read_bytes())
