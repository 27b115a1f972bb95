# SPDX-License-Identifier: MIT
"""The policy, ownership and limits, with several users on each broker's system bus."""

import collections
import contextlib
import os
import random
import signal
import sys

import dbus
import pytest
from dbus.mainloop.glib import DBusGMainLoop

from harness import NAME, PATIENCE, PROPERTIES, ROOT, interface, wait_until
from picture import Picture
from scene_calls import ACCESS_DENIED, CREATE, LIMIT_EXCEEDED, layers
from signals import Pipeline, run_until
from system_bus import (ALICE, BOB, BROKERS, CAROL, IN_VIDEO, OUTSIDER, SERVICE, SUPERUSER,
                        SystemBus, as_user, missing_requirement)

BROKER, BROKER_PATH = dbus.BUS_DAEMON_NAME, dbus.BUS_DAEMON_PATH
DENIED_BY_POLICY = "org.freedesktop.DBus.Error.AccessDenied"
NO_OWNER = -1

# `layer` is "" for the root. A property's name as `member` sets that property.
Call = collections.namedtuple("Call", "layer interface member signature args")


def create(name, side=1, **options):
    return Call("", *CREATE, (name, 0, 0, side, side, dbus.Dictionary(options, signature="ss")))


def remove(name):
    return Call("", "Scene1", "RemoveLayer", "s", (name,))


def canvas(layer, member, signature="", *args):
    return Call(layer, "Canvas1", member, signature, args)


def setting(layer, name, value):
    return Call(layer, PROPERTIES, name, "ssv", (value,))


def batch(*calls):
    entries = [(call.layer, call.member, dbus.Array(call.args, signature="v")) for call in calls]
    return Call("", "Scene1", "Batch", "a(ssav)", (entries,))


def singly(call):
    return call


either_way = pytest.mark.parametrize("way", [singly, batch])


class Client:
    """One connection of a user."""

    def __init__(self, daemon, user):
        self.daemon = daemon
        self.connection = daemon.bus.connect(user)
        self.name = self.connection.get_unique_name()

    def message(self, call):
        member, args = call.member, call.args
        if call.interface == PROPERTIES:
            member, args = "Set", (interface("Layer1"), member, *args)
        path = f"{ROOT}/layer/{call.layer}" if call.layer else ROOT
        message = dbus.lowlevel.MethodCallMessage(self.daemon.name, path,
                                                  interface(call.interface), member)
        message.append(*args, signature=call.signature)
        return message

    def error(self, call):
        """Makes the call. Returns the name of its error, or None."""
        try:
            self.connection.send_message_with_reply_and_block(self.message(call), PATIENCE)
        except dbus.DBusException as error:
            return error.get_dbus_name()
        return None

    def do(self, *calls):
        for call in calls:
            assert self.error(call) is None, call

    def fill_up(self, prefix, side=1, way=singly):
        """Creates layers until a limit is reached, and returns how many."""
        for count in range(513):
            if error := self.error(way(create(f"{prefix}{count}", side))):
                assert error == LIMIT_EXCEEDED
                return count
        raise AssertionError("there is no limit")

    def send_and_leave(self, *calls):
        """The daemon reads the calls only when the bus has forgotten whose they were."""
        self.daemon.process.send_signal(signal.SIGSTOP)
        try:
            for message in map(self.message, calls):
                message.set_no_reply(True)
                self.connection.send_message(message)
            # The broker answers in order, so by now it has passed the calls on.
            assert self.connection.name_has_owner(self.name)
            self.connection.close()
            wait_until(lambda: not self.daemon.bus.connection.name_has_owner(self.name))
        finally:
            self.daemon.process.send_signal(signal.SIGCONT)
        # Senders take turns, so each of these replies comes after at least one of the calls.
        for _ in calls:
            self.daemon.invoke(PROPERTIES, "Get", "ss", interface("Canvas1"), "Width")


@pytest.fixture(params=BROKERS)
def bus(request):
    if reason := missing_requirement(request.param):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    with contextlib.closing(SystemBus(request.param)) as private:
        yield private


def owners(daemon):
    return {str(name): int(layer["Owner"]) for name, layer in layers(daemon).items()}


def layers_by_owner(daemon):
    return collections.Counter(owners(daemon).values())


def scene(daemon):
    return layers(daemon), daemon.screenshot()


# The policy


@pytest.mark.parametrize("instance", [None, "second"])
def test_all_may_read_video_may_draw_and_root_may_change_logging(start, instance):
    daemon = start(name=instance)
    log_level = ("org.freedesktop.LogControl1", "LogLevel")
    log_path = "/org/freedesktop/LogControl1"
    everyone, drawers = (OUTSIDER, ALICE, SUPERUSER), (ALICE, SUPERUSER)
    connections = {user: daemon.bus.connect(user) for user in everyone}
    for allowed, path, *call in [
        (everyone, ROOT, PROPERTIES, "Get", "ss", interface("Canvas1"), "Width"),
        (everyone, ROOT, PROPERTIES, "GetAll", "s", interface("Panel1")),
        (everyone, ROOT, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"),
        (everyone, ROOT, dbus.INTROSPECTABLE_IFACE, "Introspect"),
        (everyone, ROOT, dbus.PEER_IFACE, "Ping"),
        (everyone, log_path, PROPERTIES, "Get", "ss", *log_level),
        (drawers, ROOT, "Canvas1", "SetPixel", "iii", 0, 0, 9),
        (drawers, ROOT, *CREATE, "a", 0, 0, 1, 1, {}),
        (drawers, ROOT, "Scene1", "Batch", "a(ssav)", *batch(canvas("", "Clear")).args),
        (drawers, ROOT, "Panel1", "Screenshot"),
        (drawers, ROOT, PROPERTIES, "Set", "ssv", interface("Panel1"), "Contrast", 9),
        ((SUPERUSER,), log_path, PROPERTIES, "Set", "ssv", *log_level, "debug"),
    ]:
        for user, connection in connections.items():
            if user in allowed:
                daemon.invoke(*call, path=path, connection=connection)
            else:
                assert daemon.refusal(*call, path=path,
                                      connection=connection)[0] == DENIED_BY_POLICY


def test_a_user_cannot_take_the_daemons_names(bus):
    for name in [NAME, f"{NAME}.second", "io.ssd1327.Instances"]:
        with pytest.raises(dbus.DBusException, match=DENIED_BY_POLICY):
            bus.connect(ALICE).request_name(name)


# Ownership

PLAIN = dbus.Dictionary({}, signature="ss")
CHANGES = [
    canvas("plain", "Clear"),
    canvas("plain", "ShowText", "s", "x"),
    canvas("plain", "DrawText", "iisa{ss}", 2, 18, "y", PLAIN),
    canvas("plain", "SetPixel", "iii", 30, 30, 9),
    canvas("plain", "FillRect", "iiiii", 0, 0, 40, 40, 3),
    canvas("plain", "DrawLine", "iiiia{ss}", 0, 39, 39, 39, PLAIN),
    canvas("plain", "DrawRect", "iiiia{ss}", 20, 20, 9, 9, PLAIN),
    canvas("plain", "DrawEllipse", "iiiia{ss}", 30, 20, 9, 9, PLAIN),
    canvas("plain", "DrawArc", "iiiiiia{ss}", 20, 30, 9, 9, 0, 90, PLAIN),
    canvas("plain", "DrawPolygon", "aia{ss}", dbus.Array([30, 0, 39, 0, 39, 9], "i"), PLAIN),
    canvas("plain", "Blit", "iiiisay", 0, 30, 2, 1, "gray4", dbus.ByteArray(b"\x9a")),
    Call("bar", "Layer1", "SetValue", "s", ("70",)),
    canvas("bar", "Clear"),
    *(setting("plain", name, 5) for name in ("X", "Y", "Z", "Opacity")),
    setting("plain", "Visible", False),
    create("plain", 20),
    remove("plain"),
    remove("bar"),
]


@either_way
def test_only_the_owner_and_root_change_a_layer(daemon, way):
    stranger = Client(daemon, BOB)
    for user in (ALICE, SUPERUSER):
        Client(daemon, ALICE).do(create("bar", 16, kind="bar", value="5", z="1"),
                                 create("plain", 40), canvas("plain", "SetPixel", "iii", 30, 9, 9))
        assert owners(daemon) == {"bar": ALICE, "plain": ALICE}
        allowed = Client(daemon, user)
        before = scene(daemon)
        for change in CHANGES:
            assert stranger.error(way(change)) == ACCESS_DENIED, change
        assert scene(daemon) == before
        for change in CHANGES:
            allowed.do(way(change))
            before, earlier = scene(daemon), before
            assert before != earlier, change


def test_only_the_owner_and_root_send_frames(daemon):
    owner, stranger = Client(daemon, ALICE), Client(daemon, BOB)
    owner.do(create("a", 2))
    assert stranger.error(canvas("a", "OpenFrames")) == ACCESS_DENIED
    assert Client(daemon, OUTSIDER).error(canvas("", "OpenFrames")) == DENIED_BY_POLICY
    for client in owner, Client(daemon, SUPERUSER):
        with daemon.open_frames(f"{ROOT}/layer/a", client.connection) as frames:
            frames.send(b"\xff\xff")
            assert frames.recv(1) == b"\0"
    # A socket gives no right to another user's layer of the same name.
    with daemon.open_frames(f"{ROOT}/layer/a", owner.connection) as frames:
        Client(daemon, SUPERUSER).do(batch(remove("a"), create("a", 2)))
        frames.send(b"\xff\xff")
        assert frames.recv(1) == b"\2" and daemon.screenshot().dark()


def test_only_the_owner_and_root_begin_and_commit(daemon):
    owner, stranger = Client(daemon, ALICE), Client(daemon, BOB)
    begin, commit = canvas("a", "Begin"), canvas("a", "Commit")
    owner.do(create("a"))
    for level, allowed in enumerate([owner, Client(daemon, SUPERUSER)], 1):
        assert stranger.error(begin) == ACCESS_DENIED
        allowed.do(begin, canvas("a", "SetPixel", "iii", 0, 0, level))
        assert stranger.error(commit) == ACCESS_DENIED
        allowed.do(commit)
        assert daemon.screenshot()[0, 0] == level


def test_a_batch_that_touches_a_strangers_layer_changes_nothing(daemon):
    Client(daemon, ALICE).do(create("alices"))
    bob = Client(daemon, BOB)
    bob.do(create("old"))
    own = [canvas("", "SetPixel", "iii", 5, 5, 9), remove("old"), create("new")]
    before = scene(daemon)
    assert bob.error(batch(*own, remove("alices"))) == ACCESS_DENIED
    assert scene(daemon) == before
    bob.do(batch(*own))
    assert owners(daemon) == {"alices": ALICE, "new": BOB}
    assert daemon.screenshot() == Picture(128, 128).fill(5, 5, 1, 1, 9)


def test_ownership_survives_a_restart(bus, start):
    daemon = start(args=["--state-dir", bus.state_dir])
    alice, bob = Client(daemon, ALICE), Client(daemon, BOB)
    alice.do(create("alices"))
    bob.do(create("bobs"))
    Client(daemon, CAROL).send_and_leave(create("nobodys"))
    assert daemon.stop() == 0
    daemon.start()
    assert owners(daemon) == {"alices": ALICE, "bobs": BOB, "nobodys": NO_OWNER}
    assert alice.error(remove("bobs")) == bob.error(remove("alices")) == ACCESS_DENIED
    alice.do(remove("alices"), remove("nobodys"))


# Limits. The smallest layers reach those on the number, and the largest those on the bytes.

each_limit = pytest.mark.parametrize("side, per_user, ownerless", [(1, 256, 64), (512, 8, 2)],
                                     ids=["layers", "bytes"])


@either_way
@each_limit
def test_limits_for_each_user_and_in_all(daemon, way, side, per_user, ownerless):
    alice, bob, carol = (Client(daemon, user) for user in (ALICE, BOB, CAROL))
    assert alice.fill_up("a", side, way) == per_user
    assert Client(daemon, ALICE).fill_up("again", 1, way) == 0
    assert bob.fill_up("b", side, way) == per_user
    assert carol.fill_up("c", 1, way) == Client(daemon, SUPERUSER).fill_up("r", 1, way) == 0

    alice.do(remove("a0"))
    assert carol.error(batch(create("one", side), create("two", side))) == LIMIT_EXCEEDED
    assert carol.fill_up("c", side, way) == 1
    assert layers_by_owner(daemon) == {ALICE: per_user - 1, BOB: per_user, CAROL: 1}


def leave_layers(daemon, user, count, side=1, way=singly):
    Client(daemon, user).send_and_leave(*(way(create(f"left{n}", side)) for n in range(count)))


@either_way
@each_limit
def test_ownerless_layers_are_few_and_count_for_every_user(daemon, way, side, per_user, ownerless):
    leave_layers(daemon, ALICE, per_user, side, way)
    assert layers_by_owner(daemon) == {NO_OWNER: ownerless}
    assert Client(daemon, ALICE).fill_up("a", side, way) == per_user - ownerless
    assert Client(daemon, BOB).fill_up("b", side, way) == per_user - ownerless


@each_limit
def test_a_user_cannot_pass_a_limit_by_leaving(daemon, side, per_user, ownerless):
    Client(daemon, ALICE).do(*(create(f"a{n}", side) for n in range(per_user - 1)))
    leave_layers(daemon, ALICE, ownerless, side)
    assert layers_by_owner(daemon) == {ALICE: per_user - 1, NO_OWNER: 1}
    Client(daemon, BOB).do(create("b", side))


def test_each_user_has_a_share_of_the_waiting_calls(machine, start):
    hardware = machine("waveshare-1.5", "i2c", controls="")
    for file in hardware.folder.rglob("*"):
        os.chown(file, SERVICE, SERVICE)
    daemon = start(hardware.config(), env=hardware.environment())
    for seed in range(2):  # The second time, all places must be free again.
        daemon.sync()
        hardware.hang()
        daemon.blit(Picture.noise(8, 8, random.Random(seed)))
        wait_until(lambda: hardware.status()["hanging"])
        greedy = [Pipeline(daemon, user=ALICE) for _ in range(33)]
        modest = Pipeline(daemon, user=BOB)
        for client, count in [*((each, 127) for each in greedy), (modest, 1)]:
            for _ in range(count):
                client.send("Panel1", "Sync")
            # A connection's calls keep their order, so this reply shows that the others were seen.
            client.send(PROPERTIES, "GetAll", "s", interface("Canvas1"))
            run_until(lambda: ("GetAll", None) in client.replies)
        hardware.hang(False)
        assert modest.finish() == []
        errors = [error for client in greedy for error in client.finish()]
        assert errors == [LIMIT_EXCEEDED] * (33 * 127 - 4096)


# Clients that come and go


def test_only_the_broker_can_say_that_a_client_has_left(daemon):
    owner = Client(daemon, ALICE)
    owner.do(create("a", lifetime="client"))
    forger = daemon.bus.connect(OUTSIDER)
    for destination in (None, forger.get_name_owner(daemon.name)):
        forged = dbus.lowlevel.SignalMessage(BROKER_PATH, BROKER, "NameOwnerChanged")
        if destination:
            forged.set_destination(destination)
        forged.append(owner.name, owner.name, "", signature="sss")
        forger.send_message(forged)
    daemon.invoke(dbus.PEER_IFACE, "Ping", connection=forger)
    assert owners(daemon) == {"a": ALICE}
    owner.connection.close()
    wait_until(lambda: not layers(daemon), "the layer to go")


def test_every_layer_can_end_with_a_connection_of_its_own(daemon):
    # The bus allows a user 256 connections.
    clients = {f"l{n}": Client(daemon, IN_VIDEO[n % len(IN_VIDEO)]) for n in range(512)}
    for name, client in clients.items():
        client.do(create(name, lifetime="client"))
    assert set(layers(daemon)) == set(clients)
    for count in (1, 255, 256):
        for _ in range(count):
            clients.popitem()[1].connection.close()
        wait_until(lambda: set(layers(daemon)) == set(clients), "the closed clients' layers to go")


def test_the_broker_is_asked_once_about_a_caller_that_has_left(daemon):
    seen = []
    monitor = daemon.bus.connect(mainloop=DBusGMainLoop())
    monitor.call_blocking(BROKER, BROKER_PATH, f"{BROKER}.Monitoring", "BecomeMonitor", "asu",
                          ([f"type=method_call,interface={BROKER}"], 0))
    monitor.add_message_filter(
        lambda _, message: seen.append((message.get_member(), *message.get_args_list())))

    client = Client(daemon, ALICE)
    client.send_and_leave(batch(*(create(f"l{n}") for n in range(20))), remove("l0"))
    assert layers_by_owner(daemon) == {NO_OWNER: 19}
    daemon.bus.connection.name_has_owner("the.end")
    run_until(lambda: ("NameHasOwner", "the.end") in seen, "the monitor")
    assert sum(seen.count((member, client.name))
               for member in ("GetConnectionUnixUser", "GetConnectionCredentials")) == 1


# ssd1327ctl remove --all


@pytest.mark.parametrize("pages", [False, True], ids=["plain", "pages"])
def test_root_removes_all_layers_of_a_full_scene(daemon, pages):
    for user in (ALICE, BOB):
        names = [f"l{user}_{n}" for n in range(256)]
        Client(daemon, user).do(*(create(name, page=name) if pages else create(name)
                                  for name in names))
    result = daemon.bus.ctl(SUPERUSER, "remove", "--all")
    assert (result.returncode, result.stderr) == (0, "")
    assert not layers(daemon)


def test_a_user_removes_all_layers_but_those_of_others(daemon):
    Client(daemon, ALICE).do(create("first"))
    Client(daemon, BOB).do(create("bobs"))
    Client(daemon, ALICE).do(create("last"))
    leave_layers(daemon, BOB, 2)
    assert layers_by_owner(daemon) == {ALICE: 2, BOB: 1, NO_OWNER: 2}
    result = daemon.bus.ctl(ALICE, "remove", "--all")
    assert owners(daemon) == {"bobs": BOB}
    assert result.returncode == 5 and "bobs" in result.stderr and not result.stdout

    result = daemon.bus.ctl(BOB, "remove", "--all")
    assert (result.returncode, result.stderr) == (0, "")
    assert not layers(daemon)


def test_a_luma_program_needs_the_group_video(daemon):
    def run(user):
        return daemon.bus.run(*as_user(user), sys.executable, "-m", "ssd1327.luma", script,
                              check=False)

    script = daemon.bus.folder / "app.py"
    script.write_text("from luma.oled.device import sh1106\nsh1106().persist = True\n")
    refused = run(OUTSIDER)
    assert refused.returncode == 5
    assert "group video" in refused.stderr and refused.stderr.count("\n") == 1
    assert [run(user).returncode for user in (ALICE, BOB)] == [0, 0]
    assert len(layers(daemon)) == 2
