# SPDX-License-Identifier: MIT
"""Rows with a `url`, against servers that behave and servers that do not."""

import base64
import gzip
import itertools
import json
import time
from pathlib import Path

from clients import CTL
from harness import wait_until
from screens import DASH, FAST, rows, screen, values, wait_for
from servers import Web, certificate, put_secret

TOKEN = "t0ken-of-the-test"


def causes(runner, count):
    """The log, once it has so many lines, by the line of the file that each is about."""
    wait_until(lambda: len(runner.log()) >= count, "the log")
    assert len(runner.log()) == count
    lines = sorted(runner.log(), key=lambda line: int(line.split(":")[2]))
    return [line.split(": ", 3)[3] for line in lines]


def test_rows_share_a_request_and_requests_a_connection(daemon):
    count = itertools.count()
    with (Web({"/a": lambda _: {"n": next(count), "word": "grüß"}}) as web,
          screen(daemon, FAST + rows({"name": "n", "url": web.url + "/a", "json": "/n"},
                                     {"name": "word", "url": web.url + "/a", "json": "/word"}))):
        wait_for(daemon, word="grüß")
        wait_until(lambda: int(values(daemon)["n"]) > 5, "more readings")
        assert len(web.connections) == 1


def test_each_library_is_loaded_only_for_a_screen_that_needs_it(daemon):
    with Web({"/": "hi"}) as web, screen(daemon, rows({"name": "a", "command": "echo 1"})) as run:
        maps = Path(f"/proc/{run.process.pid}/maps")
        wait_for(daemon, a="1")
        assert not any(name in maps.read_text() for name in ("libcurl", "libmosq", "libssl"))
        run.reload(rows({"name": "a", "url": web.url}))
        wait_for(daemon, a="hi")
        assert "libcurl" in maps.read_text() and "libmosq" not in maps.read_text()


def test_what_is_sent(daemon, tmp_path):
    put_secret(tmp_path, "token", TOKEN)
    put_secret(tmp_path, "odd", 'pä"ss\\word')
    web = Web({f"/{name}": "ok" for name in "abc"})
    text = f"""
        [[page.row]]
        name = "a"
        url = "{web.url}/a?x=1"
        bearer.secret = "token"
        headers = {{ X-Plain = "Yes", X-Key.secret = "token" }}
        body = {{ Pass.secret = "odd", pass = [1, 2.5, true, {{ a = "b" }}], none = {{}} }}
        [[page.row]]
        name = "b"
        url = "{web.url}/b"
        user = "me"
        password.secret = "odd"
        body = "x=1&y=$VALUE"
        [[page.row]]
        name = "c"
        url = "{web.url.replace("//", "//you:p%40ss@")}/c"
        """
    with web, screen(daemon, text):
        wait_for(daemon, a="ok", b="ok", c="ok")
    a, b, c = (web.asked(f"/{name}")[0] for name in "abc")
    assert (a.method, a.query, a.headers["Content-Type"]) == ("POST", "x=1", "application/json")
    assert {("X-Plain", "Yes"), ("X-Key", TOKEN),
            ("Authorization", f"Bearer {TOKEN}")} <= set(a.headers.items())
    assert json.loads(a.body) == {"Pass": 'pä"ss\\word', "pass": [1, 2.5, True, {"a": "b"}],
                                  "none": {}}
    assert (b.body, c.method) == ("x=1&y=$VALUE", "GET")
    assert [base64.b64decode(each.headers["Authorization"].removeprefix("Basic ")).decode()
            for each in (b, c)] == ['me:pä"ss\\word', "you:p@ss"]


def test_bad_servers_cost_only_their_own_rows(daemon):
    def endless(piece, pause):
        def answer(request):
            request.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            while True:
                request.wfile.write(piece)
                time.sleep(pause)
        return answer

    count = itertools.count()
    bad = {"hangs": lambda request: request.rfile.read(1) and None, "drips": endless(b"x", 0.05),
           "floods": endless(bytes(65536), 0),
           "swells": (200, gzip.compress(bytes(5 << 20)), {"Content-Encoding": "gzip"}),
           "refuses": (401, "no"), "breaks": (500, "<html>"),
           "loops": (302, "", {"Location": "/loops"}),
           "strays": (302, "", {"Location": "file:///dev/null"})}
    routes = {f"/{name}": answer for name, answer in bad.items()}
    with Web({**routes, "/good": lambda _: next(count)}) as web, screen(daemon, rows(
            {"name": "good", "url": web.url + "/good", "every": 0.05},
            *({"name": name, "url": f"{web.url}/{name}",
               "timeout": 0.5 if name in ("hangs", "drips") else 10} for name in bad))) as runner:
        late = "no answer within 0.5 s; `timeout` can allow more"
        assert causes(runner, len(bad)) == [
            late, late, *2 * ["its answer is longer than 4096 kB"],
            "the server answers 401; check the token or the password",
            "the server answers 500, which is a fault of its own", "it redirects more than 5 times",
            "it redirects to an address that is not http or https"]
        wait_for(daemon, **dict.fromkeys(bad, DASH))
        hung = web.asked("/hangs")[0].time
        assert sum(hung < seen.time < hung + 0.5 for seen in web.asked("/good")) >= 2
        web.routes.update(dict.fromkeys(routes, "well"))
        wait_for(daemon, **dict.fromkeys(bad, "well"))
        assert len(runner.log()) == len(bad)


def test_a_server_may_come_late_and_restart(daemon):
    web = Web({"/": "up"})
    with screen(daemon, FAST + rows({"name": "a", "url": f"{web.url}/?key={TOKEN}"})) as runner:
        assert causes(runner, 1) == ["cannot connect: Connection refused"]
        for _ in range(2):
            with web:
                wait_for(daemon, a="up")
            wait_for(daemon, a=DASH)
        assert runner.log() == [
            f"ssd1327ctl: {runner.file}:2: {web.url}: cannot connect: Connection refused"]


def test_retry_after_outweighs_every_and_a_trigger(daemon):
    answers = iter([(429, "", {"Retry-After": "1"})])
    with Web({"/": lambda _: next(answers, "ok")}) as web, screen(
            daemon, FAST + '[source.tick]\ncommand = "date +%N"\n' +
            rows({"name": "a", "url": web.url, "every": 0.05, "trigger": "tick"})) as runner:
        wait_for(daemon, a="ok")
        assert web.seen[1].time - web.seen[0].time >= 1
        assert "429" in runner.log()[0] and "a pause of 1 s" in runner.log()[0]


def test_only_the_same_server_is_given_secrets_after_a_redirect(daemon, tmp_path):
    put_secret(tmp_path, "token", TOKEN)
    with Web({"/end": "there"}) as other, Web({
        "/end": "here", "/near": (307, "", {"Location": "/end"}),
        "/far": (303, "", {"Location": other.url + "/end"}),
        "/whole": (307, "", {"Location": other.url + "/end"}),
    }) as web, screen(daemon, "".join(
            rows({"name": name, "url": f"{web.url}/{name}"}) +
            'bearer.secret = "token"\nheaders.X-Key.secret = "token"\nbody.key.secret = "token"\n'
            for name in ("near", "far", "whole"))) as runner:
        wait_for(daemon, near="here", far="there", whole=DASH)
        assert "is not given the body" in causes(runner, 1)[0]
    near = web.asked("/end")[0]
    assert near.headers["X-Key"] == TOKEN and TOKEN in near.body
    assert not any(TOKEN in f"{seen.headers}{seen.body}" for seen in other.seen)


def test_certificates_are_verified(daemon, tmp_path):
    with (Web({"/": "safe"}, certificate(tmp_path, "own")) as web,
          Web({"/": "safe"}, certificate(tmp_path, "other", "DNS:other.invalid")) as other,
          screen(daemon, rows({"name": "known", "url": web.url, "ca_file": "own.pem"},
                              {"name": "unknown", "url": web.url},
                              {"name": "forged", "url": web.url, "ca_file": "other.pem"},
                              {"name": "misnamed", "url": other.url, "ca_file": "other.pem"},
                              {"name": "lost", "url": web.url, "ca_file": "no.pem"})) as runner):
        unknown, forged, misnamed, lost = causes(runner, 4)
        wait_for(daemon, known="safe", unknown=DASH, forged=DASH, misnamed=DASH, lost=DASH)
        assert "self-signed" in unknown and "`ca_file`" in unknown and "self-signed" in forged
        assert "subject name" in misnamed and "no.pem: No such file" in lost


class Sessions:
    """An API whose login gives a new id each time, and which takes only the newest."""

    def __init__(self):
        self.ids, self.valid, self.open = itertools.count(), None, True
        self.routes = {"/login": self.login, "/a": self.data, "/b": self.data}

    def login(self, request):
        self.valid = f"session-id-{next(self.ids)}"
        return {"sid": self.valid}

    def data(self, request):
        good = self.open and request.headers["sid"] == self.valid
        return f"{self.valid[-1]} for {self.valid}" if good else (401, "")

    @staticmethod
    def screen(web):
        return FAST + f'[source.login]\nurl = "{web.url}/login"\nbody.user = "me"\n' + "".join(
            rows({"name": name, "url": f"{web.url}/{name}"}) + "headers.sid.jq = '$login.sid'\n"
            for name in "ab")


def test_a_login_is_made_once_and_again_when_it_has_run_out(daemon):
    api = Sessions()
    with Web(api.routes) as web, screen(daemon, api.screen(web)) as runner:
        wait_for(daemon, a="0 for ***", b="0 for ***")
        runner.reload(api.screen(web))
        wait_until(lambda: len(web.asked("/a")) > 5, "more readings")
        api.valid = "none"
        wait_for(daemon, a="1 for ***", b="1 for ***")
        assert len(web.asked("/login")) == 2 and len(runner.log()) == 1


def test_logins_that_do_not_help_get_rarer(daemon):
    api = Sessions()
    api.open = False
    with Web(api.routes) as web, screen(daemon, api.screen(web)) as runner:
        assert all("401" in cause for cause in causes(runner, 2))
        wait_until(lambda: len(web.asked("/login")) == 3, "the third login")
        _, second, third = web.asked("/login")
        assert third.time - second.time > 1.5


def test_nothing_is_sent_until_the_login_works(daemon):
    api = Sessions()
    with Web({**api.routes, "/login": (401, "")}) as web, screen(daemon, api.screen(web)) as runner:
        login, a, _ = causes(runner, 3)
        assert "401" in login and a == "headers.sid.jq has no value, so nothing was sent"
        assert not web.asked("/a")
        web.routes["/login"] = api.login
        wait_for(daemon, a="0 for ***")


def test_no_message_quotes_a_login(daemon, tmp_path):
    api = Sessions()
    with Web(api.routes) as web, screen(daemon, api.screen(web) + "[source.copy]\njq = '$login'\n" +
                                        rows({"source": "login", "json": "/none"},
                                             {"jq": "$copy.sid | error"},
                                             {"kind": "bar", "jq": "$login.sid"})) as runner:
        wait_for(daemon, a="0 for ***")
        wait_until(lambda: len(runner.log()) == 3, "the log")
        assert "session-id" not in "".join(runner.log())
        notes = daemon.bus.run(CTL, "preview", runner.file, "--out", tmp_path / "a.png",
                               env={"no_proxy": "*"}).stderr
        assert notes.count("could quote a login") >= 3 and "session-id" not in notes
