# SPDX-License-Identifier: MIT
"""The screens in config/screens, fed by this machine, a real mosquitto and a real mpd."""

import contextlib
import copy
import re
import socket
import struct
import wave

import pytest

import mock_apis
from clients import layers
from harness import wait_until
from keypad import ENTER, Inputs
from picture import Picture
from screens import DASH, SCREENS, page, screen, values, wait_for
from servers import Mosquitto, Web, certificate, put_secret, server, server_program


def test_the_server_screen(daemon):
    with screen(daemon, (SCREENS / "server.toml").read_text()):
        wait_for(daemon, host=socket.gethostname())
        wait_until(lambda: values(daemon)["cpu"].isdigit(), "the load")
        assert 0 < int(values(daemon)["memory"]) < 100 and values(daemon)["uptime"][-1] in "mh"
        assert page(daemon) == "server"


@pytest.mark.parametrize("name", ["home-assistant", "mpd", "mqtt", "nas", "pihole", "printer",
                                  "weather"])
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
    text = re.sub(r'every = \d+', "every = 0.05", (SCREENS / "nas.toml").read_text())
    text = text.replace('"10s"', "0.1")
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


def shipped(name, its_server):
    return mock_apis.aimed_at(its_server, (SCREENS / f"{name}.toml").read_text())


def test_the_mqtt_screen(daemon, tmp_path, tmp_path_factory):
    put_secret(tmp_path, "mqtt", "open sesame")
    broker = Mosquitto(daemon.bus, tmp_path_factory.mktemp("mqtt"), ("panel", "open sesame"),
                       certificate(tmp_path, "ca"))
    text = shipped("mqtt", broker).replace("# user", 'ca_file = "ca.pem"\nuser')
    with screen(daemon, text.replace("# password", "password")) as runner:
        wait_until(runner.log, "the failure")
        with broker:
            broker.publish("home/living-room", '{"temperature": 21.5, "humidity": 48}')
            broker.publish("home/power", "1234")
            broker.publish("home/door", '{"state": "open"}')
            wait_for(daemon, temperature="21.5", humidity="48", power="1234", door="open")
            broker.publish("home/living-room", '{"humidity": 50}')
            broker.publish("home/door", '{\n  "state": "closed"\n}')
            wait_for(daemon, temperature="21.5", humidity="50", door="closed")
        wait_for(daemon, temperature="unavailable", power="unavailable", door=DASH)
        assert len(runner.log()) == 1


def test_the_home_assistant_screen(daemon, tmp_path):
    put_secret(tmp_path, "home-assistant", mock_apis.TOKEN)
    states = dict(mock_apis.STATES)
    with (Web(mock_apis.home_assistant(states)) as web,
          screen(daemon, shipped("home-assistant", web))):
        wait_for(daemon, temperature="21.5", humidity="48", power="1234", lights="2 on",
                 door="Shut")
        states.update({"binary_sensor.front_door": "on", "sensor.power": "unavailable"})
        wait_for(daemon, door="Open", power="unavailable")


def test_the_weather_screen(daemon):
    with Web(mock_apis.open_meteo()) as web, screen(daemon, shipped("weather", web)) as runner:
        wait_for(daemon, now="18°", day_1="wmo:0", day_2="wmo:61", day_3="wmo:95")
        assert values(daemon)["hours"].split()[-1] == "16.5" and runner.log() == []


def test_the_printer_screen(daemon):
    job = copy.deepcopy(mock_apis.JOB)
    with Web(mock_apis.moonraker(job)) as web, screen(daemon, shipped("printer", web)) as runner:
        wait_for(daemon, file="benchy", progress="64", left="1h 12m", nozzle="215°", bed="60°")
        assert not daemon.screenshot().dark()
        job["print_stats"]["state"] = "complete"
        wait_until(lambda: daemon.screenshot().dark(), "the page to go")
        assert runner.log() == []


def test_the_pihole_screen(daemon, tmp_path):
    put_secret(tmp_path, "pihole", mock_apis.TOKEN)
    sessions = []
    with Web(mock_apis.pihole(sessions)) as web, screen(daemon, shipped("pihole", web)) as runner:
        wait_for(daemon, share="22.999", queries="48.2k", blocked="11.1k")
        wait_until(lambda: values(daemon)["history"][-1].isdigit(), "the graph")
        sessions.clear()
        wait_until(lambda: sessions and web.seen[-1].headers["X-FTL-SID"] in sessions, "a login")
        assert len(web.asked("/api/auth")) == 2 and runner.log() == []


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
