# SPDX-License-Identifier: MIT
"""Runs a luma.oled program, with no edit, on a layer of ssd1327d.

usage: python3 -m ssd1327.luma SCRIPT [ARGS]

SSD1327_NAME picks a further panel, and SSD1327_BUS=session a daemon on the session bus.
"""

import os
import sys
from types import ModuleType, TracebackType

from ._window import complain


def _hide_our_frames() -> None:
    """Makes the traceback of the exception that ends the program start in the script."""
    hook = sys.excepthook

    def without_runner(kind: type[BaseException], error: BaseException,
                       trace: TracebackType | None) -> None:
        while trace and trace.tb_frame.f_code is not _run.__code__:
            trace = trace.tb_next
        trace = trace and trace.tb_next
        hook(kind, error.with_traceback(trace), trace)

    sys.excepthook = without_runner


def _run(path: str, source: bytes) -> None:
    """As `python3 PATH` does. runpy would take __main__ away from threads that still run."""
    script = sys.modules["__main__"] = ModuleType("__main__")
    script.__file__ = os.path.abspath(path)
    if not getattr(sys.flags, "safe_path"):
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    try:
        exec(compile(source, script.__file__, "exec"), vars(script))
    except BaseException:
        _hide_our_frames()
        raise


def main() -> int:
    del sys.argv[0]
    if sys.argv[:1] in (["-h"], ["--help"]):
        print(__doc__, end="")
        return 0
    if not sys.argv:
        complain("name a program: python3 -m ssd1327.luma SCRIPT [ARGS]")
        return 2
    try:
        with open(sys.argv[0], "rb") as file:
            source = file.read()
    except OSError as error:
        complain(f"cannot read {sys.argv[0]}: {error.strerror}")
        return 2
    try:
        import luma.oled.device
    except ImportError as error:
        complain(f"{error}; install the package python3-luma.oled, or luma.oled with pip")
        return 1
    from ._device import take_over
    take_over(luma.oled.device)
    _run(sys.argv[0], source)
    return 0


if __name__ == "__main__":
    sys.exit(main())
