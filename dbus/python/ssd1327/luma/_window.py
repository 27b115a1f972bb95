# SPDX-License-Identifier: MIT
"""The layer that stands in for a luma program's panel."""

import errno
import itertools
import os
import re
import select
import socket
import sys
import threading
import time
from typing import Any

from .. import _pixels
from .._calls import DONE, FAULT
from ..display import Display
from ..errors import AccessDenied, Error, NoDaemon, NotFound, PanelFault

# A real bus slows a program's loop down. Ours does not when nothing changes or nothing shows.
_LEAST_FRAME_SECONDS = 0.01
_FAULT_FRAME_SECONDS = 0.05


def complain(message: object) -> None:
    print(f"ssd1327.luma: {message}", file=sys.stderr, flush=True)


class Window:
    """Only the constructor raises an Error. Later trouble is reported once and waited out."""

    def __init__(self, size: tuple[int, int]) -> None:
        self._display = Display()
        self._sender = self._display._sender
        self._lock = threading.RLock()
        self._wanted = size
        self._size = size  # On the screen.
        self._gray: Any = None
        self._digits = _pixels.DIGITS
        self._contrast, self._inverse = 255, False
        self._visible, self._persist = True, False
        self._placed = self._closed = self._troubled = False
        self._sent = b""
        self._next_frame = 0.0
        self._create()
        for warning in self._display.take_warnings():
            complain(f"warning: {warning}")
        self._sender.bus.activate = False  # A daemon that was stopped on purpose stays so.
        threading.Thread(target=self._watch, name="ssd1327.luma", daemon=True).start()

    def show(self, gray: Any) -> None:
        """Takes an image in mode L, of the size that the program asked for."""
        if (pause := self._next_frame - time.monotonic()) > 0:
            time.sleep(pause)
        with self._lock:
            begun = time.monotonic()
            self._gray, self._closed = gray, False
            self._update()
            self._next_frame = begun + (_FAULT_FRAME_SECONDS if self._troubled
                                        else _LEAST_FRAME_SECONDS)

    def set_look(self, contrast: int | None = None, inverse: bool | None = None) -> None:
        """Changes our own pixels, since the panel's contrast and mode are everybody's."""
        with self._lock:
            self._contrast = self._contrast if contrast is None else contrast
            self._inverse = self._inverse if inverse is None else inverse
            white = 2 + 13 * self._contrast / 255  # A real panel is still lit at contrast 0.
            levels = (15 - level if self._inverse else level for level in range(16))
            self._digits = b"".join(b"%x" % (level and max(1, round(level * white / 15))) * 16
                                    for level in levels)
            self._update()

    def set_layer(self, visible: bool | None = None, persist: bool | None = None) -> None:
        with self._lock:
            before = self._visible, self._persist
            self._visible = self._visible if visible is None else visible
            self._persist = self._persist if persist is None else persist
            if (self._visible, self._persist) != before:
                self._placed = False
                self._update()

    def close(self) -> None:
        """Removes the layer unless it persists. A further frame brings it back."""
        with self._lock:
            if not self._closed and not self._persist:
                self._closed, self._placed = True, False
                try:
                    self._display.remove_layer(self._name)
                except Error:
                    pass  # It has gone with the daemon, or goes when we leave the bus.

    def _create(self) -> None:
        """Takes the first name that no running program has, so a rerun replaces what persisted."""
        script = os.path.splitext(os.path.basename(sys.argv[0]))[0]
        stem = "luma." + re.sub("[^A-Za-z0-9_-]", "_", script)[:50]
        for number in itertools.count(1):
            self._name = stem if number == 1 else f"{stem}.{number}"
            # The kernel frees an abstract socket's address however the program ends.
            self._claim = socket.socket(socket.AF_UNIX)
            try:
                self._claim.bind(f"\0{self._sender.bus.destination[-40:]}/{self._name}")
                self._place()
                return
            except OSError as error:
                if error.errno != errno.EADDRINUSE:
                    raise
            except AccessDenied as error:
                if error.call is None:  # From the bus, and not about another user's layer.
                    raise
            self._claim.close()

    def _place(self) -> None:
        screen = self._display.size
        width, height = self._size = _pixels.shrunk_size(self._wanted, screen)
        with self._display.batch() as batch:
            layer = batch.layer(self._name, (screen[0] - width) // 2, (screen[1] - height) // 2,
                                width, height, lifetime="persistent" if self._persist else "client")
            layer.visible = self._visible
            layer.show(self._gray4())
        self._placed, self._sent = True, b""

    def _gray4(self) -> bytes:
        if self._gray is None:
            return bytes((self._size[0] + 1) // 2 * self._size[1])
        return _pixels.pack(_pixels.resize(self._gray, self._size), self._digits)

    def _send(self) -> bool:
        """Returns false if the layer is no longer as we made it."""
        gray4 = self._gray4()
        if gray4 == self._sent and not self._troubled:
            return True  # Many programs draw the same picture again and again.
        self._sent = b""
        try:
            answer = self._sender.send_frame(self._name, gray4)
        except NotFound:
            return False
        if answer == FAULT:
            raise PanelFault("" if self._troubled else self._display.last_error)
        self._sent = gray4
        return answer == DONE

    def _update(self) -> None:
        if self._closed:
            return
        try:
            if not (self._placed and self._send()):
                self._place()
            self._troubled = False
        except Error as error:
            if not self._troubled:
                complain(f"{error}; the program goes on")
            self._troubled = True
            self._placed = self._placed and isinstance(error, PanelFault)

    def _watch(self) -> None:
        """Brings the picture back after a restart or a rotation, even if no frame ever follows."""
        while True:
            try:
                signals = select.poll()
                signals.register(self._display.watch(), select.POLLIN)
                changed = True  # We may have missed something until now.
                while True:
                    if changed:
                        with self._lock:
                            self._placed = False
                            self._update()
                    signals.poll()
                    changes = self._display.take_changes()
                    changed = changes.restarted or "Width" in changes.properties
            except NoDaemon:
                time.sleep(1)
