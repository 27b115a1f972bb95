# SPDX-License-Identifier: MIT
"""The thread that notices a restart or a rotation, even if the program never draws again."""

import contextlib
import os
import select
import sys
import threading
from collections.abc import Callable

from ..display import Display
from ..errors import NoDaemon


class Watcher:
    def __init__(self, display: Display, lock: "threading.RLock",
                 redraw: Callable[[], None]) -> None:
        """Calls `redraw` with `lock` held, for each change since `display.watch()`."""
        self._display, self._lock, self._redraw = display, lock, redraw
        self._stopped = False
        self._wake_reader, self._wake_writer = os.pipe()
        self._thread = threading.Thread(target=self._run, name="ssd1327.luma", daemon=True)
        # Programs also draw while Python shuts down, when it hangs or refuses to start a thread.
        if not sys.is_finalizing():
            with contextlib.suppress(RuntimeError):
                self._thread.start()

    def stop(self) -> None:
        """The caller may hold the lock. After fork() there is only the pipe to close."""
        self._stopped = True
        if self._thread.is_alive() and not sys.is_finalizing():
            os.write(self._wake_writer, b"\0")
            if self._thread is not threading.current_thread():
                self._thread.join()
        os.close(self._wake_reader)
        os.close(self._wake_writer)

    def _run(self) -> None:
        changed = False
        while not self._stopped:
            try:
                signals = self._display.watch()
                if not changed:
                    self._wait(signals)
                    changes = self._display.take_changes()
                    changed = changes.restarted or "Width" in changes.properties
                elif self._lock.acquire(timeout=0.05):  # Its holder may be waiting in stop().
                    try:
                        self._redraw()
                    finally:
                        self._lock.release()
                    changed = False
            except NoDaemon:
                changed = True  # We miss what happens until the bus is back.
                self._wait(milliseconds=1000)

    def _wait(self, *descriptors: int, milliseconds: int | None = None) -> None:
        waiting = select.poll()
        for descriptor in self._wake_reader, *descriptors:
            waiting.register(descriptor, select.POLLIN)
        waiting.poll(milliseconds)
