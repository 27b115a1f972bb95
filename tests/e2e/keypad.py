# SPDX-License-Identifier: MIT
"""Input devices for the real programs, through the fake evdev of tests/support/input."""

import contextlib
import os
import socket
import struct
import tempfile
import threading
from pathlib import Path

from harness import BUILD, wait_until

# From linux/input-event-codes.h.
EV_SYN, EV_KEY, EV_REL = range(3)
ESC, Q, ENTER, LEFTSHIFT, Z, UP, LEFT, RIGHT, DOWN = 1, 16, 28, 42, 44, 103, 105, 106, 108
BTN_LEFT = 0x110
REL_X = 0


class Keypad:
    """As in the kernel, each reader gets each event, unless one has grabbed the device."""

    def __init__(self, node, keys, axes):
        self.node = node
        self._readers = []
        self._grabber = None
        self._down = 0
        self._down_file = node.parent.with_name(f"down-{node.name}")
        self._down_file.write_bytes(bytes(96))
        maps = [EV_SYN, EV_KEY, EV_REL], keys, axes
        self._description = b"".join(
            sum(1 << code for code in codes).to_bytes(96, "little") for codes in maps)
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind(str(node))
        self._listener.listen()
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self):
        with contextlib.suppress(OSError):
            while True:
                reader, _ = self._listener.accept()
                reader.sendall(self._description)
                self._readers.append(reader)

    def readers(self):
        """Those that would get an event now."""
        for reader in self._readers[:]:
            try:
                news = reader.recv(4096, socket.MSG_DONTWAIT)
            except BlockingIOError:
                continue
            except ConnectionResetError:
                news = b""
            if not news:
                self._readers.remove(reader)
                reader.close()
            elif news.endswith(b"g"):
                self._grabber = reader
            elif self._grabber is reader:
                self._grabber = None
        return [self._grabber] if self._grabber in self._readers else self._readers[:]

    def send(self, *events, lost=False):
        """Each is (type, code, value). If they are `lost`, no reader gets them."""
        for kind, code, value in events:
            if kind == EV_KEY:
                self._down = self._down & ~(1 << code) | bool(value) << code
        with self._down_file.open("r+b") as file:
            file.write(self._down.to_bytes(96, "little"))
        if lost:
            return
        data = b"".join(struct.pack("llHHi", 0, 0, *each)
                        for event in events for each in (event, (EV_SYN, 0, 0)))
        for reader in wait_until(self.readers, "a reader of the keys"):
            reader.sendall(data)

    def press(self, *keys):
        self.send(*((EV_KEY, key, down) for key in keys for down in (1, 0)))

    @contextlib.contextmanager
    def holding(self, key):
        self.send((EV_KEY, key, 1))
        yield
        self.send((EV_KEY, key, 2), (EV_KEY, key, 0))

    def turn(self, steps):
        self.send((EV_REL, REL_X, steps))

    def unplug(self):
        self.node.unlink(missing_ok=True)
        for each in (self._listener, *self._readers):
            with contextlib.suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()


class Inputs:
    """A /dev that has no folder `input` until something is plugged in."""

    def __init__(self):
        self._folder = tempfile.TemporaryDirectory()  # A socket's path must be short.
        self._keypads = []

    def environment(self):
        asan = filter(None, [os.environ.get("ASAN_OPTIONS"), "verify_asan_link_order=0"])
        return {"FAKE_DEV": self._folder.name, "ASAN_OPTIONS": ":".join(asan),
                "LD_PRELOAD": str(BUILD / "lib/libfake_evdev.so")}

    def plug(self, keys=(), axes=(), number=0, readable=True):
        folder = Path(self._folder.name, "input")
        folder.mkdir(exist_ok=True)
        umask = os.umask(0o077)
        keypad = Keypad(folder / f"event{number}", keys, axes)
        os.umask(umask)
        self._keypads.append(keypad)
        if readable:
            keypad.node.chmod(0o660)  # As udev does, a moment later.
        return keypad

    def close(self):
        for keypad in self._keypads:
            keypad.unplug()
        self._folder.cleanup()
