# SPDX-License-Identifier: MIT
"""Calls, and where they go: to the daemon, or into a batch."""

import contextlib
import operator
import socket
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ._bus import PATIENCE, PROPERTIES, Bus, values
from ._fork import ForkAware, tell_of_forks
from ._members import CALLS, CANVAS, LAYER, PANEL, SCENE, WRITABLE
from .errors import Error, InvalidArgument, LimitExceeded, NoDaemon, NotFound, PanelFault, kind_of

DONE, FAULT, REFUSED = b"\0", b"\1", b"\2"  # The answers to a frame.
_MOST_SOCKETS = 8  # The daemon's limit is for all of a user's programs together.


def _text(value: object) -> str:
    """Replaces what the bus or the daemon would disconnect us for."""
    def sendable(code: int) -> bool:
        return not (code == 0 or 0xD800 <= code <= 0xDFFF or 0xFDD0 <= code <= 0xFDEF
                    or code & 0xFFFE == 0xFFFE)

    text = value.decode(errors="replace") if isinstance(value, bytes) else str(value)
    if text.isprintable():
        return text
    return "".join(each if sendable(ord(each)) else "\ufffd" for each in text)


def _options(options: Mapping[str, object]) -> dict[str, str]:
    return {_text(name): str(value).lower() if isinstance(value, bool) else _text(value)
            for name, value in options.items() if value is not None}


_CONVERTERS: dict[str, Callable[[Any], object]] = {
    "i": operator.index, "d": float, "b": bool, "s": _text, "a{ss}": _options,
    "ay": lambda pixels: bytes(memoryview(pixels)),
    "ai": lambda numbers: [operator.index(number) for number in numbers],
}


class Call(NamedTuple):
    """A method, or the setting of a property. An empty `layer` is the root."""

    layer: str
    member: str
    arguments: tuple[Any, ...]

    @staticmethod
    def of(layer: str, member: str, *arguments: object) -> "Call":
        try:
            return Call(layer, member, tuple(
                _CONVERTERS[kind](each) for kind, each in zip(CALLS[member][1], arguments)))
        except (TypeError, ValueError) as error:
            raise InvalidArgument(f"{member}: {error}") from None

    def variants(self) -> list[tuple[str, Any]]:
        return list(zip(CALLS[self.member][1], self.arguments))

    @property
    def needed_layer(self) -> str:
        """The daemon refuses the call if this layer is missing."""
        return str(self.arguments[0]) if self.member == "RemoveLayer" else self.layer


class Sender(ForkAware):
    """Makes calls at once, and creates our layers again if a restart has lost them."""

    def __init__(self, bus: Bus) -> None:
        self.bus = bus
        # For each layer, Bus.peers when it was last seen, and the calls that made it, by member.
        self._made: dict[str, tuple[object, dict[str, Call]]] = {}
        self._sizes: dict[str, tuple[tuple[int, int], float]] = {}
        self._sockets: dict[str, socket.socket] = {}
        self._frame_lock = threading.RLock()
        tell_of_forks(self)

    def after_fork_in_child(self) -> None:
        self._frame_lock = threading.RLock()
        self._close_sockets()
        for layer, (_, calls) in self._made.items():
            if calls["CreateLayer"].arguments[-1].get("lifetime") == "client":
                self._made[layer] = None, calls  # It goes with the parent, which may end first.

    def close(self) -> None:
        self._close_sockets()
        self._made.clear()
        self.bus.close()

    def send(self, call: Call) -> Any:
        interface, types = CALLS[call.member]
        if call.member in WRITABLE.get(interface, ()):
            results = self._call(call.layer, PROPERTIES, "Set", "ssv", interface, call.member,
                                 *call.variants())
        else:
            results = self._call(call.layer, interface, call.member, "".join(types),
                                 *call.arguments)
        self._remember(call)
        return results

    def send_together(self, calls: list[Call], wait: bool = True) -> None:
        entries = [(_text(call.layer), call.member, call.variants()) for call in calls]
        if not wait:
            self._restore_ahead_of(calls)
            self.bus.call("", SCENE, "Batch", "a(ssav)", entries, wait=False)
        while wait:
            refused, name, text = self.bus.call("", SCENE, "TryBatch", "a(ssav)", entries)
            if not refused:
                break
            error = kind_of(name)(text)
            error.call = refused - 1
            layer = calls[refused - 1].needed_layer
            if not isinstance(error, NotFound) or not self._restore(layer):
                raise error
        for call in calls:
            if wait:
                self._mark_as_seen(call.layer)
            self._remember(call)

    def properties(self, layer: str, interface: str) -> dict[str, Any]:
        return values(self._call(layer, PROPERTIES, "GetAll", "s", interface)[0])

    def size(self, layer: str, max_age: float = 0) -> tuple[int, int]:
        size, asked = self._sizes.get(layer, (None, 0))
        if size is None or time.monotonic() - asked >= max_age:
            canvas = self.properties(layer, CANVAS)
            size = canvas["Width"], canvas["Height"]
            self._sizes[layer] = size, time.monotonic()
        return size

    def show(self, layer: str, pack: Callable[[tuple[int, int]], bytes]) -> None:
        """Shows the gray4 that `pack` gives for the canvas's size, and waits for the panel."""
        # A frame has no width, and a rotation swaps the sides, so an old size is not trusted.
        answer = self.send_frame(layer, pack(self.size(layer, max_age=1)))
        if answer == FAULT:
            raise PanelFault(self.properties("", PANEL)["LastError"])
        if answer != DONE:
            # An answer has no room for the cause, so make the same calls on the bus.
            size = self.size(layer)
            self.send(Call.of(layer, "Blit", 0, 0, *size, "gray4", pack(size)))
            self.send(Call.of("", "Sync"))

    def send_frame(self, layer: str, gray4: bytes) -> bytes:
        """Returns the daemon's answer, or REFUSED if it has no socket to spare."""
        with self._frame_lock:
            for _ in range(2):
                try:
                    answer, frames = b"", self._sockets.get(layer) or self._open_socket(layer)
                except LimitExceeded:
                    return REFUSED
                try:
                    frames.send(gray4, socket.MSG_NOSIGNAL)
                    answer = frames.recv(1)
                except OSError:
                    pass
                finally:
                    if not answer:  # Also after Ctrl-C: the next frame must not get this answer.
                        self._close_socket(layer)
                if answer:
                    return answer
        raise NoDaemon(f"no answer from {self.bus.destination} to a frame")

    def end_with_program(self, layer: str) -> None:
        """Gives a layer of ours lifetime=client, unless it was given a lifetime."""
        if layer not in self._made:
            return
        create, *settings = self._made[layer][1].values()
        *place, options = create.arguments
        if "lifetime" not in options:
            # A widget keeps its value, and a graph would take it as a further sample.
            options = {**options, "lifetime": "client"}
            again = Call.of("", "CreateLayer", *place, {**options, "value": None})
            self.send_together([again, *settings])
            self._made[layer][1]["CreateLayer"] = Call.of("", "CreateLayer", *place, options)

    def _call(self, layer: str, *message: Any) -> Any:
        try:
            results = self.bus.call(layer, *message)
        except NotFound:
            if not self._restore(layer):
                raise
            results = self.bus.call(layer, *message)
        self._mark_as_seen(layer)
        return results

    def _mark_as_seen(self, layer: str) -> None:
        if made := self._made.get(layer):
            self._made[layer] = self.bus.peers, made[1]

    def _remember(self, call: Call) -> None:
        if call.member in ("CreateLayer", "RemoveLayer"):
            name = call.arguments[0]
            self._made.pop(name, None)
            self._sizes.pop(name, None)
            if call.member == "RemoveLayer":
                self._close_socket(name)
            elif "timeout_ms" not in call.arguments[-1]:
                self._made[name] = self.bus.peers, {call.member: call}
        elif call.member == "RemoveAllLayers":
            self._made.clear()
        elif call.member == "Rotation":
            self._sizes.clear()
        elif call.layer in self._made and call.member in WRITABLE[LAYER]:
            self._made[call.layer][1][call.member] = call

    def _may_be_lost(self, layer: str) -> bool:
        made = self._made.get(layer)
        return made is not None and made[0] != self.bus.peers

    def _restore(self, layer: str) -> bool:
        """A layer that somebody has removed on purpose stays away."""
        if not self._may_be_lost(layer):
            return False
        self.send_together(list(self._made[layer][1].values()))
        return True

    def _restore_ahead_of(self, calls: list[Call]) -> None:
        """No reply will tell us that a layer is missing, so look for each once after a restart."""
        self.bus.update_peers()
        for layer in filter(self._may_be_lost, dict.fromkeys(call.needed_layer for call in calls)):
            with contextlib.suppress(Error):
                self.size(layer)

    def _open_socket(self, layer: str) -> socket.socket:
        if len(self._sockets) >= _MOST_SOCKETS:
            self._close_socket(next(iter(self._sockets)))
        frames: socket.socket = self.send(Call.of(layer, "OpenFrames"))[0].to_socket()
        frames.settimeout(PATIENCE)
        self._sockets[layer] = frames
        return frames

    def _close_sockets(self) -> None:
        for layer in list(self._sockets):
            self._close_socket(layer)

    def _close_socket(self, layer: str) -> None:
        if frames := self._sockets.pop(layer, None):
            frames.close()


class Recorder:
    """Collects calls for a batch. Once that has ended, its layers make their calls at once."""

    def __init__(self, sender: Sender) -> None:
        self.sender = sender
        self.calls: list[Call] = []
        self.ended = False

    def send(self, call: Call) -> None:
        if self.ended:
            self.sender.send(call)
        else:
            self.calls.append(call)

    def show(self, layer: str, pack: Callable[[tuple[int, int]], bytes]) -> None:
        if self.ended:
            self.sender.show(layer, pack)
            return
        sizes = [call.arguments[3:5] for call in self.calls
                 if call.member == "CreateLayer" and call.arguments[0] == layer]
        width, height = sizes[-1] if sizes else self.sender.size(layer)
        self.send(Call.of(layer, "Blit", 0, 0, width, height, "gray4", pack((width, height))))
