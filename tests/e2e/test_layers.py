# SPDX-License-Identifier: MIT
"""Layers, pages, Notify and Batch, and programs that share the panel through them."""

import contextlib
import json
import os
import signal
import subprocess
import sys

import dbus

from harness import INVALID_ARGS, PROPERTIES, ROOT, interface, wait_until
from picture import Picture
from scene_calls import CREATE, NOT_FOUND, create, fill, layers, patch

NOW_PLAYING = """
import dbus, sys
scene = dbus.Interface(dbus.SessionBus().get_object("io.ssd1327.Display1", "/io/ssd1327/Display1"),
                       "io.ssd1327.Scene1")
scene.CreateLayer("now-playing", 0, 96, 128, 32,
                  {"kind": "text", "label": "Now playing", "value": "Jóga", "lifetime": "client"})
print(flush=True)
sys.stdin.read()
"""


def call(layer, member, *args):
    return layer, member, dbus.Array(args, signature="v")


@contextlib.contextmanager
def stopped(daemon):
    """Whoever calls meanwhile without waiting has left by the time the daemon reads the call."""
    others = set(daemon.bus.connection.list_names())
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        yield
        wait_until(lambda: set(daemon.bus.connection.list_names()) <= others)
    finally:
        daemon.process.send_signal(signal.SIGCONT)


def send_and_leave(daemon, method, *words, path=ROOT):
    name, _, member = method.rpartition(".")
    daemon.bus.run("dbus-send", "--session", "--type=method_call", f"--dest={daemon.name}", path,
                   f"{interface(name)}.{member}", *words)


def test_a_status_page_a_player_and_an_alert_share_the_panel(daemon):
    create(daemon, "host", 0, 0, 128, 20, kind="text", value="pi", page="status")
    create(daemon, "cpu", 0, 40, 128, 20, kind="bar", label="CPU", value=42, page="status")
    create(daemon, "load", 0, 70, 128, 58, kind="graph", value="1\n3\n2", page="status")
    status = daemon.screenshot()
    with subprocess.Popen([sys.executable, "-c", NOW_PLAYING], env=daemon.bus.env,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as player:
        player.stdout.readline()
        playing = daemon.screenshot()
        assert playing != status and playing.crop(0, 0, 128, 96) == status.crop(0, 0, 128, 96)

        daemon.invoke("Scene1", "Notify", "si", "Disk full", 1500)
        assert daemon.screenshot() != playing
        wait_until(lambda: daemon.screenshot() == playing, "the end of the alert")

        player.kill()
        wait_until(lambda: daemon.screenshot() == status, "the player's layer to go")
    assert set(layers(daemon)) == {"host", "cpu", "load"}


def test_order_opacity_and_transparency(daemon):
    fill(daemon, 0, 0, 128, 128, 4)
    patch(daemon, "top", 5, 5, 10, 10, 15, z=1)
    older = patch(daemon, "older", 1, 1, 20, 20, 8)
    patch(daemon, "newer", 19, -2, 5, 5, 9)
    create(daemon, "black", 125, 30, 9, 3)
    patch(daemon, "veil", 31, 40, 7, 7, 14, opacity=50)
    fill(daemon, 1, 1, 2, 2, 1, path=create(daemon, "glass", 51, 50, 9, 9, transparent="true"))
    rest = Picture(128, 128, 4).fill(125, 30, 3, 3, 0).fill(31, 40, 7, 7, 9).fill(52, 51, 2, 2, 1)
    assert daemon.screenshot() == rest.crop(0, 0, 128, 128).fill(1, 1, 20, 20, 8).fill(
        19, 0, 5, 3, 9).fill(5, 5, 10, 10, 15)

    daemon.set("Layer1", "Z", "i", 2, path=older)
    daemon.set("Layer1", "X", "i", 4, path=older)
    assert daemon.screenshot() == rest.fill(19, 0, 5, 3, 9).crop(0, 0, 128, 128).fill(
        4, 1, 20, 20, 8)
    daemon.set("Layer1", "Visible", "b", "false", path=older)
    daemon.call("Scene1", "RemoveLayer", "s", "top")
    assert daemon.screenshot() == rest


def test_a_rerun_keeps_the_picture_until_it_draws_afresh(daemon):
    path = patch(daemon, "a", 0, 0, 20, 20, 7)
    assert create(daemon, "a", 0, 0, 20, 20) == path
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 20, 20, 7)
    fill(daemon, 0, 0, 2, 2, 9, path=path)
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 2, 2, 9)


def test_names_and_paths(daemon):
    for name, label in [("1_a", "1_a"), ("now-playing.2", "now_2dplaying_2e2")]:
        path = create(daemon, name, 0, 0, 7, 9)
        assert path == f"{ROOT}/layer/{label}"
        assert daemon.get("Layer1", "Name", path=path) == name
        assert daemon.get("Canvas1", "Height", path=path) == 9
    for name in ["", "a/b", "ä", "now_2dplaying.2"]:
        assert daemon.refusal(*CREATE, name, 0, 0, 1, 1, {})[0] == INVALID_ARGS
    assert daemon.refusal("Scene1", "RemoveLayer", "s", "b") == (
        NOT_FOUND, 'there is no layer "b"; the layers are 1_a, now-playing.2')
    for path in [f"{ROOT}/layer", f"{ROOT}/layer/b", f"{ROOT}/layer/1_a/x"]:
        assert "Unknown" in daemon.refusal("Canvas1", "Clear", path=path)[0]


def test_pages(daemon):
    patch(daemon, "always", 9, 0, 1, 1, 15)
    patch(daemon, "a", 0, 0, 1, 1, 1, page="one")
    patch(daemon, "b", 0, 0, 1, 1, 2, page="two")
    assert (daemon.get("Scene1", "Page"), daemon.get("Scene1", "Pages")) == ("one", ["one", "two"])
    for page, level in [("two", 2), ("", 0), ("one", 1)]:
        daemon.call("Scene1", "ShowPage", "s", page)
        assert daemon.screenshot() == Picture(128, 128).fill(9, 0, 1, 1, 15).fill(0, 0, 1, 1, level)
    assert daemon.refusal("Scene1", "ShowPage", "s", "three")[0] == NOT_FOUND
    daemon.call("Scene1", "CyclePages", "i", 200)
    for level in (2, 1):
        wait_until(lambda: daemon.screenshot()[0, 0] == level)


def test_changes_are_signalled_whoever_makes_them(daemon, tmp_path):
    log = tmp_path / "signals"

    def signals():
        messages = [json.loads(line) for line in log.read_text().split("\n")[:-1]]
        return [(each["member"], each["path"], each["payload"]["data"]) for each in messages]

    def poked():
        daemon.invoke(*CREATE, "poke", 0, 0, 1, 1, {"timeout_ms": "1"})
        return signals()

    def changed(path):
        return [{name: value["data"] for name, value in data[1].items()}
                for member, source, data in signals()
                if (member, source) == ("PropertiesChanged", path)]

    with open(log, "w") as output, subprocess.Popen(
            ["busctl", "--user", "--json=short", f"--match=type=signal,path_namespace={ROOT}",
             "monitor"], env=daemon.bus.env, stdout=output) as monitor:
        try:
            wait_until(poked)
            path = create(daemon, "a", 0, 0, 9, 9, kind="bar", page="p")
            daemon.set("Layer1", "Y", "i", 3, path=path)
            daemon.call("Layer1", "SetValue", "s", "5", path=path)
            create(daemon, "a", 0, 3, 8, 9, kind="bar", page="p", timeout_ms=50)
            wait_until(lambda: {"Page": "", "Pages": []} in changed(ROOT))
        finally:
            monitor.kill()
    assert changed(path) == [{"Y": 3}, {"Value": "5"}, {"Width": 8}]
    assert [member for member, _, data in signals() if data[0] == path] == [
        "InterfacesAdded", "InterfacesRemoved"]


def test_a_batch_takes_effect_whole_or_not_at_all(daemon):
    none = dbus.Dictionary({}, signature="ss")
    good = [call("", "FillRect", 0, 0, 4, 4, 3), call("", "CreateLayer", "a", 0, 0, 2, 2, none),
            call("a", "Blit", 0, 0, 2, 1, "gray4", dbus.ByteArray(b"\x9a")), call("a", "X", 10)]
    for bad, error, words in [
        (call("a", "SetPixel", 0, 0, 99), INVALID_ARGS, "level"),
        (call("b", "Clear"), NOT_FOUND, '"b"'),
        (call("", "Commit"), INVALID_ARGS, "DrawText"),
        (call("a", "Notify", "x", 1), INVALID_ARGS, "root"),
        (call("", "Visible", True), INVALID_ARGS, "layers"),
        (call("", "SetPixel", 0, "0", 1), INVALID_ARGS, "argument 2 has type s"),
        (call("", "SetPixel", 0, 0), INVALID_ARGS, "missing"),
        (call("", "Clear", 0), INVALID_ARGS, "more"),
    ]:
        name, message = daemon.refusal("Scene1", "Batch", "a(ssav)", good + [bad])
        assert name == error and message.startswith("call 5: ") and words in message
        assert daemon.invoke("Scene1", "TryBatch", "a(ssav)", good + [bad]) == (
            5, error, message.removeprefix("call 5: "))
        assert daemon.screenshot().dark() and not layers(daemon)
    assert daemon.invoke("Scene1", "TryBatch", "a(ssav)", good) == (0, "", "")
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 4, 4, 3).fill(10, 0, 1, 1, 9).fill(
        11, 0, 1, 1, 10)


def test_a_caller_that_has_left_cannot_change_an_owned_layer(daemon):
    """Refusals between real users need root, and are in test_system_bus.py."""
    path = create(daemon, "a", 4, 4, 4, 4)
    before = layers(daemon)
    with stopped(daemon):
        send_and_leave(daemon, "Canvas1.SetPixel", "int32:0", "int32:0", "int32:9", path=path)
        send_and_leave(daemon, f"{PROPERTIES}.Set", "string:io.ssd1327.Layer1", "string:X",
                       "variant:int32:1", path=path)
        send_and_leave(daemon, "Scene1.RemoveLayer", "string:a")
        for name in ("a", "free"):
            send_and_leave(daemon, "Scene1.CreateLayer", f"string:{name}", *["int32:9"] * 4,
                           "dict:string:string:z,2")
    wait_until(lambda: "free" in layers(daemon))
    assert layers(daemon)["a"] == before["a"] and daemon.screenshot().dark()


def test_a_caller_that_has_left_may_draw_and_create_but_owns_nothing(daemon):
    owned = create(daemon, "owned", 50, 50, 4, 4)
    pixel = ("Canvas1.SetPixel", "int32:1", "int32:1", "int32:9")
    with stopped(daemon):
        for name, lifetime in [("stays", "persistent"), ("goes", "client")]:
            send_and_leave(daemon, "Scene1.CreateLayer", f"string:{name}", *["int32:4"] * 4,
                           f"dict:string:string:lifetime,{lifetime}")
        for path in (ROOT, owned, f"{ROOT}/layer/stays"):
            send_and_leave(daemon, *pixel, path=path)
    assert daemon.screenshot() == Picture(128, 128).fill(1, 1, 1, 1, 9).fill(5, 5, 1, 1, 9)
    assert {name: layer["Owner"] for name, layer in layers(daemon).items()} == {
        "owned": os.getuid(), "stays": -1}
