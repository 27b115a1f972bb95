# SPDX-License-Identifier: MIT
"""The layer that stands in for a luma program's panel."""

import contextlib
import functools
import threading
import time
from typing import Any

from .. import _pixels
from .._calls import DONE, FAULT
from .._fork import ForkAware, tell_of_forks
from ..display import Display
from ..errors import AccessDenied, Error, NotFound, PanelFault
from ._messages import complain
from ._names import Claim, free_names
from ._watcher import Watcher

# A real bus slows a program's loop down. Ours does not when nothing changes or nothing shows.
_LEAST_FRAME_SECONDS = 0.01
_FAULT_FRAME_SECONDS = 0.05

# The newest window for each panel that the program believes it has, by its size and wiring.
_newest: dict[tuple[tuple[int, int], str], "Window"] = {}


@functools.lru_cache(maxsize=1)
def _digits(contrast: int, inverse: bool) -> bytes:
    """The table for _pixels.pack()."""
    white = 2 + 13 * contrast / 255  # A real panel is still lit at contrast 0.
    levels = (15 - level if inverse else level for level in range(16))
    return b"".join(b"%x" % (level and max(1, round(level * white / 15))) * 16 for level in levels)


class Window(ForkAware):
    """Only the constructor raises an Error. Later trouble is reported once and waited out."""

    def __init__(self, size: tuple[int, int], wiring: str = "") -> None:
        self._display = Display()
        self._sender = self._display._sender
        self._lock = threading.RLock()
        self._wanted = size
        self._size = size  # On the screen.
        self._two_levels = False
        self._gray: Any = None
        self._contrast, self._inverse = 255, False
        self._visible, self._persist = True, False
        self._claim: Claim | None = None
        self._watcher: Watcher | None = None  # Only the process that made the layer has one.
        self._placed = self._gone = self._troubled = False
        self._forked = False  # Another process may change the layer behind our back.
        self._sent = b""
        self._sent_visible: bool | None = None
        self._next_frame = 0.0
        tell_of_forks(self)
        if earlier := _newest.get((size, wiring)):
            earlier._give_way()
        try:
            with self._lock:
                self._place()
            for warning in self._display.take_warnings():
                complain(f"warning: {warning}")
        except BaseException:
            self._release()
            raise
        self._sender.bus.activate = False  # A daemon that was stopped on purpose stays so.
        _newest[size, wiring] = self

    def after_fork_in_parent(self) -> None:
        self._forked = True

    def after_fork_in_child(self) -> None:
        """The child draws on its parent's layer, and makes the layer only if that has gone."""
        self._forked = True
        self._lock = threading.RLock()
        self._leave_bus()

    def show(self, gray: Any) -> None:
        """Takes an image in mode L, of the size that the program asked for."""
        if (pause := self._next_frame - time.monotonic()) > 0:
            time.sleep(pause)
        with self._lock:
            begun = time.monotonic()
            self._gray, self._gone = gray, False
            self._update()
            self._next_frame = begun + (_FAULT_FRAME_SECONDS if self._troubled
                                        else _LEAST_FRAME_SECONDS)

    def set_look(self, contrast: int | None = None, inverse: bool | None = None) -> None:
        """Changes our own pixels, since the panel's contrast and mode are everybody's."""
        with self._lock:
            self._contrast = self._contrast if contrast is None else contrast
            self._inverse = self._inverse if inverse is None else inverse
            self._update()

    def set_layer(self, visible: bool | None = None, persist: bool | None = None) -> None:
        with self._lock:
            if visible is not None:
                self._visible = visible
                if self._forked:
                    self._sent_visible = None
                self._update(pixels=self._troubled)
            if persist is not None and persist != self._persist:
                self._persist = persist
                self._redraw()

    def close(self) -> None:
        """Removes the layer unless it persists, and frees all. A further frame brings it back."""
        with self._lock:
            if not self._persist:
                self._gone, self._gray = True, None
                if self._claim and self._watcher:
                    # After an error it has gone with the daemon, or goes when we leave the bus.
                    with contextlib.suppress(Error):
                        self._display.remove_layer(self._claim.name)
            self._release()

    def _give_way(self) -> None:
        """Some programs make a new device for each update, and never clean up the last one."""
        with self._lock:
            self.close()
            self._gone, self._gray = True, None

    def _leave_bus(self) -> None:
        watcher, self._watcher = self._watcher, None
        if watcher:
            watcher.stop()
        self._display.close()

    def _release(self) -> None:
        self._leave_bus()
        if self._claim:
            self._claim.holder.close()
        # luma keeps every device until the program ends, so ours must become small.
        self._claim, self._placed, self._sent = None, False, b""

    def _place(self) -> None:
        if not self._watcher:
            self._display.watch()
            self._watcher = Watcher(self._display, self._lock, self._redraw)
        if self._claim:
            self._create(self._claim)
            return
        # We take the first name that no running program has, so a rerun replaces what persisted.
        for claim in free_names(self._sender.bus.identity):
            try:
                self._create(claim)
                self._claim = claim
                return
            except Error as error:
                claim.holder.close()
                is_another_users = isinstance(error, AccessDenied) and error.call is not None
                if not is_another_users:
                    raise

    def _create(self, claim: Claim) -> None:
        screen = self._display.size
        self._two_levels = self._display.levels == 2
        width, height = self._size = _pixels.shrunk_size(self._wanted, screen)
        with self._display.batch() as batch:
            layer = batch.layer(claim.name, (screen[0] - width) // 2, (screen[1] - height) // 2,
                                width, height, lifetime="persistent" if self._persist else "client")
            layer.visible = visible = self._shows(claim)
            layer.show(self._gray4())
        self._placed, self._sent, self._sent_visible = True, b"", visible

    def _shows(self, claim: Claim) -> bool:
        """multiprocessing's workers run the script again. Their blank devices must not cover it."""
        return self._visible and (claim.is_first or self._gray is not None)

    def _gray4(self) -> bytes:
        if self._gray is None:
            return bytes((self._size[0] + 1) // 2 * self._size[1])
        gray = _pixels.resize(self._gray, self._size)
        if self._two_levels:
            # Black and white stay as they are. A lower contrast would make the picture vanish.
            return _pixels.pack(gray.convert("1").convert("L"), _digits(255, self._inverse))
        return _pixels.pack(gray, _digits(self._contrast, self._inverse))

    def _send(self, claim: Claim, pixels: bool) -> bool:
        """Returns false if the layer is no longer as we made it."""
        try:
            if (visible := self._shows(claim)) != self._sent_visible:
                self._display.layer(claim.name).visible = visible
                self._sent_visible = visible
            return self._send_pixels(claim.name) if pixels else True
        except NotFound:
            return False

    def _send_pixels(self, layer: str) -> bool:
        gray4 = self._gray4()
        if gray4 == self._sent and not self._troubled and not self._forked:
            return True  # Many programs draw the same picture again and again.
        self._sent = b""
        answer = self._sender.send_frame(layer, gray4)
        if answer == FAULT:
            raise PanelFault("" if self._troubled else self._display.last_error)
        self._sent = gray4
        return answer == DONE

    def _redraw(self) -> None:
        self._placed = False
        self._update()

    def _update(self, pixels: bool = True) -> None:
        if self._gone:
            return
        try:
            if not (self._placed and self._claim and self._send(self._claim, pixels)):
                self._place()
            self._troubled = False
        except Error as error:
            if not self._troubled:
                complain(f"{error}; the program goes on")
            self._troubled = True
            self._placed = self._placed and isinstance(error, PanelFault)
