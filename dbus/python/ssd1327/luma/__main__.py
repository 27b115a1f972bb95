# SPDX-License-Identifier: MIT
"""Runs a luma.oled program, with no edit, on a layer of ssd1327d.

usage: python3 -m ssd1327.luma [PYTHON-FLAGS] SCRIPT [ARGS]
       python3 -m ssd1327.luma [PYTHON-FLAGS] -m MODULE [ARGS]
       python3 -m ssd1327.luma COMMAND [ARGS]

A COMMAND may be a shell script. Every Python that the program starts draws through the daemon too.
SSD1327_NAME picks a further panel, and SSD1327_BUS=session a daemon on the session bus.
"""

import importlib.util
import os
import signal
import sys

import jeepney

from ._command import command_for
from ._messages import complain
from ._site._ssd1327_hook import LIBRARIES, PACKAGE, with_hook


def _has_luma() -> bool:
    try:
        return importlib.util.find_spec("luma.oled") is not None
    except ImportError:
        return False


def _become(command: list[str]) -> None:
    """The program gets our process, so signals and its exit status need no passing on."""
    libraries = os.pathsep.join(os.path.dirname(each) for each in (PACKAGE, *jeepney.__path__))
    for ignored_by_python in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execvpe(command[0], command, with_hook(os.environ | {LIBRARIES: libraries}))


def main(words: list[str]) -> int:
    if words[:1] in (["-h"], ["--help"]):
        print(__doc__, end="")
        return 0
    if words[:1] == ["--"]:
        words = words[1:]
    if not words:
        complain("name a program: python3 -m ssd1327.luma SCRIPT [ARGS]")
        return 2
    program = words[0]
    try:
        command = command_for(words)
        program = command[0]
        if program == sys.executable and not _has_luma():
            complain(f"{program} has no luma.oled; install the package python3-luma.oled, "
                     "or luma.oled with pip")
            return 1
        _become(command)
    except OSError as error:
        complain(f"cannot run {program}: {error.strerror}")
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
