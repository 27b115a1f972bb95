# SPDX-License-Identifier: MIT
"""Rows with `mqtt`, against the real mosquitto."""

import socket

import pytest

from harness import wait_until
from screens import DASH, rows, screen, wait_for
from servers import Mosquitto, certificate, put_secret


@pytest.fixture
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("mqtt")


def test_topics_share_one_connection_that_outlasts_a_reload(daemon, folder):
    def text(*topics):
        return f'mqtt.broker = "{broker.url}"\n' + rows(
            *({"name": name, "mqtt": topic} for name, topic in zip("abc", topics)))

    with Mosquitto(daemon.bus, folder) as broker, screen(daemon, text("x/1", "y/+/t")) as runner:
        for topic in ("x/1", "y/2/t", "y/2/other", "z"):
            broker.publish(topic, f"from {topic}")
        wait_for(daemon, a="from x/1", b="from y/2/t")
        runner.reload(text("x/1", "z"))
        wait_for(daemon, a="from x/1", b="from z")
        broker.publish("x/1", "")
        wait_for(daemon, a=DASH)
        assert broker.connections() == 1


def test_a_message_that_is_cut_short_does_not_swallow_the_next(daemon, folder):
    with Mosquitto(daemon.bus, folder) as broker, screen(
            daemon, f'mqtt.broker = "{broker.url}"\n' +
            rows({"name": "a", "mqtt": "a", "json": "/0"})):
        broker.publish("a", "[1]")
        wait_for(daemon, a="1")
        broker.publish("a", "[2, ")
        broker.publish("a", "[3]")
        wait_for(daemon, a="3")


def test_a_broker_may_come_late_and_restart(daemon, folder):
    broker = Mosquitto(daemon.bus, folder)
    with screen(daemon, f'mqtt.broker = "{broker.url}"\n' + rows(
            {"name": "a", "mqtt": "a"}, {"name": "b", "mqtt": "b"})) as runner:
        wait_until(runner.log, "the failure")
        for word in ("first", "second"):
            with broker:
                broker.publish("a", word)
                wait_for(daemon, a=word)
            wait_for(daemon, a=DASH)
        assert runner.log() == [f"ssd1327ctl: {broker.url}: cannot connect: Connection refused"]


def test_a_broker_that_hangs_holds_up_nothing(daemon):
    with socket.create_server(("127.0.0.1", 0)) as mute, screen(
            daemon, f'mqtt.broker = "mqtts://127.0.0.1:{mute.getsockname()[1]}"\n' + rows(
                {"name": "a", "mqtt": "a"}, {"name": "b", "command": "echo on"})) as runner:
        wait_for(daemon, a=DASH, b="on")
        runner.reload(rows({"name": "b", "command": "echo still"}))
        wait_for(daemon, b="still")


def test_a_flood_ends_with_its_last_message(daemon, folder):
    with Mosquitto(daemon.bus, folder) as broker, screen(
            daemon, f'mqtt.broker = "{broker.url}"\n' + rows({"name": "a", "mqtt": "a"})) as runner:
        broker.publish("a", "0")
        wait_for(daemon, a="0")
        (folder / "long").write_bytes(bytes(5 << 20))
        send = f"mosquitto_pub --unix {broker.socket} -t a"
        daemon.bus.run("sh", "-c", f"{send} -f {folder}/long && seq 900 | {send} -l")
        wait_for(daemon, a="900")
        assert [line.split(": ", 2)[2] for line in runner.log()] == [
            "a: a message is longer than 4096 kB"]


@pytest.mark.parametrize("password, ca_file, names, cause", [
    ("open sesame", "own.pem", "IP:127.0.0.1", None),
    ("wrong word", "own.pem", "IP:127.0.0.1", "it refuses the login"),
    ("open sesame", None, "IP:127.0.0.1", "certificate is refused: self-signed certificate; for a"),
    ("open sesame", "own.pem", "DNS:other.invalid", "host name"),
])
def test_a_password_and_tls(daemon, tmp_path, folder, password, ca_file, names, cause):
    put_secret(tmp_path, "mqtt", password)
    tls = certificate(tmp_path, "own", names)
    broker = Mosquitto(daemon.bus, folder, ("me", "open sesame"), tls)
    text = (f'[mqtt]\nbroker = "{broker.url}"\nuser = "me"\npassword.secret = "mqtt"\n' +
            (f'ca_file = "{ca_file}"\n' if ca_file else "") + rows({"name": "a", "mqtt": "a"}))
    with broker, screen(daemon, text) as runner:
        broker.publish("a", "it is open sesame")
        if cause:
            assert cause in wait_until(runner.log, "the failure")[0]
        wait_for(daemon, a=DASH if cause else "it is ***")
        assert password not in "".join(runner.log())


def test_a_new_topics_retained_message_is_not_for_the_other_rows(daemon, folder):
    with Mosquitto(daemon.bus, folder) as broker:
        text = f'mqtt.broker = "{broker.url}"\n' + rows({"name": "a", "mqtt": "r/a"})
        with screen(daemon, text) as runner:
            broker.publish("r/a", "old")
            wait_for(daemon, a="old")
            daemon.bus.run("mosquitto_pub", "-L", f"{broker.url}/r/a", "-m", "new")
            wait_for(daemon, a="new")
            runner.reload(text + rows({"name": "all", "mqtt": "r/#"}))
            wait_for(daemon, a="new", all="old")
