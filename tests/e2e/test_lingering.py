# SPDX-License-Identifier: MIT
"""A client passes a socket whose last close waits, because it has SO_LINGER and unsent data.

The daemon is stopped until the test has closed its own copy, so that the daemon's is the last.
"""

import contextlib
import signal
import socket
import struct
import time

import dbus
import pytest

from harness import PROPERTIES, ROOT, config_text
from scene_calls import CREATE, create
from signals import Pipeline

FRAME, DONE = b"\xff\xff", b"\0"


@pytest.fixture
def lingering():
    """Connected to a listener of our own on loopback, which never reads."""
    with socket.create_server(("127.0.0.1", 0)) as listener, \
            socket.create_connection(listener.getsockname()) as sender:
        sender.setblocking(False)
        with contextlib.suppress(BlockingIOError):
            while True:
                sender.send(bytes(1 << 16))
        sender.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 3600))
        try:
            yield sender
        finally:
            listener.close()  # This resets the connection, so that no close waits any more.


@contextlib.contextmanager
def stopped(process):
    process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


def hand_over(passed, channel):
    socket.send_fds(channel, [FRAME], [passed.fileno()])
    passed.close()


@pytest.mark.parametrize("wrapped", [False, True], ids=["itself", "inside another socket"])
def test_with_a_frame(daemon, lingering, wrapped):
    with daemon.open_frames(create(daemon, "film", 0, 0, 2, 2)) as frames:
        with stopped(daemon.process):
            if wrapped:
                entrance, wrapper = socket.socketpair()
                with entrance:
                    hand_over(lingering, entrance)
            hand_over(wrapper if wrapped else lingering, frames)
        assert frames.recv(1) == DONE


@pytest.mark.parametrize("end", ["the layer is removed", "the daemon stops"])
def test_with_a_frame_that_is_never_read(start, lingering, end):
    daemon = start(config_text(panel={"max_fps": 1}))
    with daemon.open_frames(create(daemon, "film", 0, 0, 2, 2)) as frames:
        # This frame waits for its turn, and until then the daemon reads no other.
        frames.send(FRAME)
        daemon.get("Canvas1", "Width")
        with stopped(daemon.process):
            hand_over(lingering, frames)
        if end == "the daemon stops":
            assert daemon.stop() == 0
        else:
            daemon.invoke("Scene1", "RemoveLayer", "s", "film")
            assert daemon.get("Canvas1", "Width") == 128


def test_with_a_call_on_the_bus(daemon, lingering):
    connection = daemon.bus.connection
    with stopped(daemon.process):
        call = dbus.lowlevel.MethodCallMessage(daemon.name, ROOT, PROPERTIES, "GetAll")
        call.append(lingering.fileno(), signature="h")
        call.set_no_reply(True)
        connection.send_message(call)
        del call
        # The broker answers in order, so by now it has passed the call on.
        assert connection.name_has_owner(daemon.name)
        lingering.close()
    assert daemon.get("Canvas1", "Width") == 128


@pytest.mark.parametrize("question", ["who calls", "which clients leave"])
def test_a_wait_for_a_slow_broker_is_not_cut_short(daemon, question):
    """The timer that ends a close must not end the daemon's own questions to the broker."""
    client = Pipeline(daemon)
    if question != "who calls":
        client.send(*CREATE, "known", 0, 0, 1, 1, {})
        assert client.finish() == []
    with stopped(daemon.process):
        client.send(*CREATE, "a", 0, 0, 1, 1, {"lifetime": "client"})
        assert client.connection.name_has_owner(daemon.name)
        with stopped(daemon.bus.process):
            daemon.process.send_signal(signal.SIGCONT)
            time.sleep(0.2)
    assert client.finish() == []
