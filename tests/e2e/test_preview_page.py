# SPDX-License-Identifier: MIT
"""The web page of preview --http and watch --http."""

import os
import socket
from random import Random

import pytest

from browser import browser
from clients import CTL, FAILED, to_image
from harness import wait_until
from picture import Picture
from previews import ROUND, SQUARE, preview, served
from screens import replace

MARKUP = "<img src=x onerror=alert(1)>"
FILE = f"""
[[page]]
name = "first"
seconds = 0
[[page.row]]
value = "One"
[[page]]
name = "<b>two</b>"
seconds = 0
[[page.row]]
file = "{MARKUP}"
[keys]
KEY_RIGHT = "next-page"
KEY_ENTER = {{ command = ["touch", "ran"] }}
"""


def test_in_a_browser(bus, daemon, tmp_path):
    def canvas(number):
        return bytes(tab.value(f"""{{
            const canvas = document.querySelectorAll("canvas")[{number}];
            [...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data]
                .filter((_, i) => i % 4 == 1);
        }}""") or [])

    def shows(image, *numbers):
        wait_until(lambda: all(canvas(each) == image.tobytes() for each in numbers), "the picture")

    file = tmp_path / "demo.toml"
    file.write_text(FILE)
    one, two = (preview(bus, file, "--page", name)[0] for name in ("first", "<b>two</b>"))
    with browser(bus, tmp_path) as tab:
        with served(bus, "preview", file, "--profile", SQUARE, "--profile", ROUND) as page:
            tab.call("Page.navigate", url=page.url)
            shows(one, 0, 1)
            shows(two, 2)
            assert tab.texts("h2") == [SQUARE, ROUND]
            assert tab.texts("figcaption") == 2 * ["now: first", "first", "<b>two</b>"]
            assert tab.value("[...document.querySelectorAll('canvas')].map("
                             "each => getComputedStyle(each).borderRadius == '50%')") == [
                                 False, False, False, True, True, True]
            wait_until(lambda: any(f"dash: cannot open {tmp_path}/{MARKUP}" in line
                                   for line in tab.texts("li")), "the message")
            assert tab.value("document.querySelectorAll('img, b').length") == 0

            replace(file, FILE.replace("One", "Saved"))
            saved, _ = preview(bus, file, "--page", "first")
            assert saved.tobytes() != one.tobytes()
            shows(saved, 0, 1)

            assert tab.texts("#mistake") == []
            replace(file, FILE.replace('value = "One"', 'kind = "<i>dial</i>"'))
            (mistake,) = wait_until(lambda: tab.texts("#mistake"), "the mistake")
            assert mistake.startswith(f"{file}:6: ") and "<i>dial</i>" in mistake
            assert canvas(0) == saved.tobytes()
            replace(file, FILE.replace('value = "One"', 'jq = "1 +"'))
            wait_until(lambda: tab.texts("#mistake") != [mistake], "the mistake in jq")
            assert tab.texts("#mistake")[0].startswith(f"{file}:6: ")
            assert canvas(0) == saved.tobytes()
            replace(file, FILE)
            wait_until(lambda: not tab.texts("#mistake"), "the mistake to go")

            assert tab.texts("button") == ["KEY_RIGHT", "KEY_ENTER"]
            tab.click("button")
            shows(two, 0, 2)
            shows(one, 1)
            tab.click("button + button")
            wait_until(lambda: tab.texts("li").count("would run: touch ran") == 1, "the key")
            assert not (tmp_path / "ran").exists()
            assert tab.value("performance.getEntriesByType('resource')"
                             ".every(each => each.name.startsWith(location.href))")
        wait_until(lambda: "has ended" in str(tab.texts("#mistake")), "the end")

        noise = Picture.noise(128, 128, Random(2))
        with served(bus, "watch") as page:
            tab.call("Page.navigate", url=page.url)
            daemon.blit(noise)
            shows(to_image(noise), 0)
            assert tab.texts("button") == [] and tab.texts("figcaption") == ["now"]


def test_it_serves_only_its_own_page_to_its_own_page(bus, tmp_path):
    file = tmp_path / "demo.toml"
    file.write_text(FILE)
    with served(bus, "preview", file, "--profile", SQUARE) as page:
        own = f"127.0.0.1:{page.port}"
        for host in (own, "localhost:9", "[::1]:9", socket.gethostname()):
            assert page.ask("/", Host=host)[0] == 200
        for headers in ({"Host": "other.example"}, {"Host": "localhost.other.example:9"},
                        {"Host": ""}, {"Origin": "http://other.example"}, {"Origin": "null"},
                        {"Origin": "http://127.0.0.1:9"}, {"Sec_Fetch_Site": "cross-site"}):
            for request in (("/",), ("/state",), ("/press?key=KEY_RIGHT", "POST")):
                assert page.ask(*request, **headers)[0] == 403, (request, headers)
        for request in (("/demo.toml",), (f"/..{file}",), ("/press?key=KEY_RIGHT",),
                        ("/press?key=KEY_A", "POST"), ("/press", "POST"), ("/", "PUT")):
            assert page.ask(*request)[0] == 404, request
        assert page.state()["panels"][0]["glass"]["page"] == "first"
        assert page.ask("/press?key=KEY_RIGHT", "POST", Origin=f"http://{own}")[0] == 204
        assert page.state()["panels"][0]["glass"]["page"] == "<b>two</b>"

        with open("/proc/net/tcp") as table:
            listening = [line.split()[1] for line in table if line.split()[3] == "0A"]
        loopback = f"{socket.htonl(0x7F000001):08X}:{page.port:04X}"
        assert [each for each in listening if each.endswith(loopback[8:])] == [loopback]
        busy = bus.run(CTL, "preview", file, "--http", page.port, check=False)
        assert busy.returncode == FAILED and "another port" in busy.stderr


@pytest.mark.parametrize("linked", [False, True])
def test_it_follows_each_way_to_save(bus, tmp_path, linked):
    def text(name):
        return f'[[page]]\nname = "{name}"\n[[page.row]]\nfollow = ["sleep", "100"]\n'

    def after_a_backup(name):
        file.rename(tmp_path / "backup")
        wait_until(lambda: "No such file" in page.state()["mistake"], "the gap")
        file.write_text(text(name))

    file = tmp_path / "real" / "demo.toml"
    file.parent.mkdir()
    file.write_text("[[page.row]\n" if linked else "page.row.jq = '1 +'")
    os.symlink(file, tmp_path / "link.toml")
    with served(bus, "preview", tmp_path / "link.toml" if linked else file,
                "--profile", SQUARE) as page:
        assert ".toml:1: " in page.state()["mistake"] and page.glass().dark()
        for name, save in (("written", lambda name: file.write_text(text(name))),
                           ("renamed", lambda name: replace(file, text(name))),
                           ("new", after_a_backup)):
            save(name)
            wait_until(lambda: page.state()["panels"][0]["glass"]["page"] == name, name)
            assert page.state()["mistake"] == ""


def test_a_message_lasts_as_long_as_its_cause(bus, tmp_path):
    file = tmp_path / "demo.toml"
    file.write_text('every = 0.05\n[[page.row]]\nfile = "value"\n')
    with served(bus, "preview", file, "--profile", SQUARE) as page:
        def says(start):
            wait_until(lambda: [line for line in page.state()["messages"]
                                if line.startswith(start)], start)

        says(f"{file}:2: this row shows a dash: cannot open")
        replace(file, "\n" + file.read_text())
        says(f"{file}:3: this row shows a dash: cannot open")
        replace(tmp_path / "value", "here")
        wait_until(lambda: page.state()["messages"] == [], "the message to go")


def test_a_late_failure_is_printed_too(bus, tmp_path):
    file = tmp_path / "demo.toml"
    file.write_text('[[page.row]]\ncommand = "until [ -e go ]; do sleep 0.05; done; exit 3"\n')
    with (tmp_path / "log").open("w") as log, served(bus, "preview", file, "--profile", SQUARE,
                                                     stderr=log):
        assert "nothing yet" in (tmp_path / "log").read_text()
        (tmp_path / "go").touch()
        wait_until(lambda: "status 3" in (tmp_path / "log").read_text(), "the failure")


def test_watch_only_looks_and_outlasts_the_daemon(bus, daemon):
    daemon.ctl("text", "Hello")
    with served(bus, "watch") as page:
        picture = daemon.screenshot()
        assert page.glass() == picture and not picture.dark()
        assert page.ask("/press?key=KEY_ENTER", "POST")[0] == 404
        daemon.stop()
        wait_until(lambda: "not running" in page.state()["mistake"], "the message")
        assert page.glass() == picture
        daemon.start()
        wait_until(lambda: page.glass().dark() and not page.state()["mistake"], "the new daemon")
