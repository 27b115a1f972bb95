# SPDX-License-Identifier: MIT
"""The screens in config/screens, fed by this machine, a real mosquitto and a real mpd."""

import contextlib
import os
import pwd
import socket
import struct
import wave

import pytest

from clients import layers
from harness import wait_until
from keypad import ENTER, Inputs
from picture import Picture
from screens import DASH, SCREENS, page, screen, values, wait_for
from servers import server, server_program


def test_the_server_screen(daemon):
    with screen(daemon, (SCREENS / "server.toml").read_text()):
        wait_for(daemon, host=socket.gethostname())
        wait_until(lambda: values(daemon)["cpu"].isdigit(), "the load")
        assert 0 < int(values(daemon)["memory"]) < 100 and values(daemon)["uptime"][-1] in "mh"
        assert page(daemon) == "server"


@pytest.mark.parametrize("name", ["mpd", "nas"])
def test_a_real_job_takes_a_short_file(name):
    without_menus = (SCREENS / f"{name}.toml").read_text().partition("[[menu.")[0]
    assert len([line for line in without_menus.splitlines()
                if line and not line.startswith("#") and "menu =" not in line]) <= 50


def test_the_nas_screen(daemon, nas):
    def shows(*texts):
        wait_until(lambda: set(texts) <= set(values(daemon).values()), texts)

    for number in range(7):
        nas.disk(f"/srv/disk{number}", 10 + number)
    nas.sensor("cpu", 48.4)
    nas.raid("md0")
    text = "every = 0.05\n" + (SCREENS / "nas.toml").read_text().replace('"10s"', "0.1")
    with screen(daemon, text, inside=nas) as runner:
        shows(socket.gethostname(), "48°", "clean", *(str(10 + number) for number in range(7)))
        daemon.ctl("widget", "text", "other", 0, 0, 99, 20, "--page", "other")
        daemon.ctl("page", "other")
        for spoil, mend, shown in [
            (lambda: nas.disk("/srv/disk6", 95), lambda: nas.disk("/srv/disk6", 50), "95"),
            (lambda: nas.sensor("cpu", 80), lambda: nas.sensor("cpu", 50), "80°"),
            (lambda: nas.raid("md0", "degraded"), lambda: nas.raid("md0"), "degraded"),
            (lambda: nas.undervoltage(True), lambda: nas.undervoltage(False), "Low voltage"),
        ]:
            spoil()
            wait_until(lambda: any(layer["value"] == shown and layer["page"] == page(daemon)
                                   for layer in layers(daemon).values()), shown)
            mend()
            wait_until(lambda: page(daemon) == "other", "the earlier page")
        assert runner.log() == []


def test_the_mqtt_screen(daemon, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mqtt")  # A socket's path must be short.
    path = folder / "socket"
    (folder / "broker.conf").write_text(
        f"listener 0 {path}\nallow_anonymous true\nuser {pwd.getpwuid(os.getuid()).pw_name}\n")
    # The clients read their default options from these files.
    for client in ("mosquitto_sub", "mosquitto_pub"):
        (folder / client).write_text(f"--unix {path}\n")
    env = {"XDG_CONFIG_HOME": str(folder)}

    def publish(topic, message):
        daemon.bus.run("mosquitto_pub", "--retain", "-t", f"home/{topic}", "-m", message, env=env)

    broker = server_program("mosquitto")
    text = (SCREENS / "mqtt.toml").read_text().replace("sleep 5", "sleep 0.5")
    with screen(daemon, text, env) as runner:
        wait_until(lambda: len(runner.log()) == 3, "each of the three commands to fail")
        wait_for(daemon, door=DASH)
        with server(daemon.bus, path, broker, "-c", folder / "broker.conf"):
            publish("living-room", '{"temperature": 21.5, "humidity": 48}')
            publish("power", "1234")
            publish("door", '{"state": "open"}')
            wait_for(daemon, temperature="21.5", humidity="48", power="1234", door="open")
            publish("living-room", '{"humidity": 50}')
            publish("door", '{"state": null}')
            wait_for(daemon, temperature="21.5", humidity="50", door=DASH)
            publish("door", '{\n  "state": "closed"\n}')
            wait_for(daemon, door="closed")
        wait_for(daemon, temperature="unavailable", power="unavailable", door=DASH)
        assert len(runner.log()) == 4 and "it gives no value" in runner.log()[3]


def write_song(path, title, artist):
    with wave.open(str(path), "wb") as song:
        song.setparams((1, 1, 8000, 0, "NONE", ""))
        song.writeframes(bytes(8000 * 300))

    def chunk(name, body):
        return name + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)

    tags = chunk(b"INAM", title.encode() + b"\0") + chunk(b"IART", artist.encode() + b"\0")
    data = path.read_bytes()
    path.write_bytes(chunk(b"RIFF", data[8:36] + chunk(b"LIST", b"INFO" + tags) + data[36:]))


def test_the_mpd_screen(daemon, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mpd")
    path = folder / "socket"
    (folder / "music").mkdir()
    write_song(folder / "music" / "song.wav", "Silence (100%) & <more>", "Nobody")
    Picture(8, 8, 7).save(folder / "music" / "cover.png")
    (folder / "music" / "bare").mkdir()
    write_song(folder / "music" / "bare" / "it's $(bare).wav", "Bare", "Nobody")
    (folder / "mpd.conf").write_text(
        f'music_directory "{folder}/music"\ndb_file "{folder}/db"\nbind_to_address "{path}"\n'
        'zeroconf_enabled "no"\naudio_output {\ntype "null"\nname "none"\nmixer_type "null"\n}\n')
    env = {"MPD_HOST": str(path)}
    text = (SCREENS / "mpd.toml").read_text().replace("every = 0.5", "every = 0.1")

    def mpc(*words):
        daemon.bus.run("mpc", *words, env=env)

    def shows(*texts):
        wait_until(lambda: set(texts) <= set(values(daemon).values()), texts)

    def kinds_in_front():
        return sorted(layer["kind"] for layer in layers(daemon).values()
                      if layer["page"] == page(daemon) and layer["kind"])

    def cover():
        return layers(daemon).get("test.image.1")

    def middle_of_cover():
        area = cover()
        return area and daemon.screenshot()[area["x"] + area["width"] // 2, area["y"] + 4]

    with (server(daemon.bus, path, server_program("mpd"), "--no-daemon", folder / "mpd.conf"),
          contextlib.closing(Inputs()) as inputs,
          screen(daemon, text, env | inputs.environment()) as runner):
        wait_until(lambda: kinds_in_front() == ["clock"], "the clock")
        for words in (["update", "--wait"], ["add", "song.wav"], ["add", "bare"], ["play"]):
            mpc(*words)
        shows("Silence (100%) & <more>", "Nobody")
        assert "clock" not in [layer["kind"] for layer in layers(daemon).values()]
        wait_until(lambda: middle_of_cover() == 7, "the cover")
        inputs.plug([ENTER]).press(ENTER)
        wait_until(lambda: "[paused]" in daemon.bus.run("mpc", env=env).stdout, "the pause")
        mpc("seek", "1:54")
        shows("1:54 / 5:00")
        mpc("volume", 35)
        wait_until(lambda: kinds_in_front() == ["gauge"], "the pop-up")
        shows("35")
        wait_until(lambda: page(daemon) == "mpd", "its end")
        mpc("next")
        shows("Bare")
        wait_until(lambda: not cover(), "no cover")
        mpc("stop")
        wait_until(lambda: kinds_in_front() == ["clock"], "the clock")
        assert runner.log() == []
