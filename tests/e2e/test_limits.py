# SPDX-License-Identifier: MIT
"""The scene's limits of docs/limits.md: each can be reached, and none passed."""

import dbus

from scene_calls import CREATE, LIMIT_EXCEEDED, create, layers


def test_each_limit_on_a_call(daemon):
    text = create(daemon, "text", 0, 0, 64, 16, kind="text")
    pixel = ("", "SetPixel", dbus.Array([0, 0, 1], signature="v"))
    for limit, call, where in [
        (2048, lambda n: ("Canvas1", "ShowText", "s", "x" * n), {}),
        (2048, lambda n: ("Canvas1", "DrawText", "iisa{ss}", 0, 0, "x" * n, {}), {}),
        (2048, lambda n: ("Canvas1", "MeasureText", "sa{ss}", "x" * n, {}), {}),
        (2048, lambda n: ("Scene1", "Notify", "si", "x" * n, 1), {}),
        (2048, lambda n: ("Layer1", "SetValue", "s", "x" * n), {"path": text}),
        (256, lambda n: ("Canvas1", "DrawText", "iisa{ss}", 0, 0, "x", {"size": str(n)}), {}),
        (256, lambda n: ("Canvas1", "DrawText", "iisa{ss}", 0, 0, "x", {"font": f"Sans {n}"}), {}),
        (512, lambda n: ("Canvas1", "DrawPolygon", "aia{ss}", [1, 2] * n, {}), {}),
        (64, lambda n: (*CREATE, "n" * n, 0, 0, 1, 1, {}), {}),
        (1024, lambda n: (*CREATE, "wide", 0, 0, n, 1, {}), {}),
        (512, lambda n: (*CREATE, "large", 0, 0, 512, n, {}), {}),
        (1024, lambda n: ("Scene1", "Batch", "a(ssav)", [pixel] * n), {}),
    ]:
        daemon.invoke(*call(limit), **where)
        name, message = daemon.refusal(*call(limit + 1), **where)
        assert name == LIMIT_EXCEEDED and str(limit) in message
    many = {f"o{number}": "" for number in range(33)}
    assert daemon.refusal(*CREATE, "a", 0, 0, 1, 1, many)[0] == LIMIT_EXCEEDED


def test_layers_of_one_user(daemon):
    for number in range(256):
        daemon.invoke(*CREATE, f"l{number}", 0, 0, 8, 8, {})
    assert daemon.refusal(*CREATE, "more", 0, 0, 8, 8, {})[0] == LIMIT_EXCEEDED
    daemon.invoke(*CREATE, "l0", 0, 0, 9, 9, {})
    daemon.invoke("Scene1", "RemoveLayer", "s", "l1")
    daemon.invoke(*CREATE, "more", 0, 0, 8, 8, {})
    assert len(layers(daemon)) == 256


def test_memory_of_one_user(daemon):
    for number in range(8):
        daemon.invoke(*CREATE, f"l{number}", 0, 0, 512, 512, {})
    name, message = daemon.refusal(*CREATE, "more", 0, 0, 1, 1, {})
    assert name == LIMIT_EXCEEDED and str(2**20) in message


def test_a_batch_of_too_much_work_is_refused_at_the_same_call_each_time(daemon):
    calls = [("", "ShowText", dbus.Array([f"Line number {n}"], signature="v")) for n in range(500)]
    name, message = daemon.refusal("Scene1", "Batch", "a(ssav)", calls)
    assert name == LIMIT_EXCEEDED and daemon.screenshot().dark()
    assert daemon.refusal("Scene1", "Batch", "a(ssav)", calls) == (name, message)
    fitting = int(message.split()[1].rstrip(":")) - 1
    daemon.invoke("Scene1", "Batch", "a(ssav)", calls[:fitting])
    assert not daemon.screenshot().dark()
