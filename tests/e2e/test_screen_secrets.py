# SPDX-License-Identifier: MIT
"""Where secrets come from, and where they never go."""

import json
import urllib.parse

import pytest

from clients import CTL
from harness import wait_until
from screens import DASH, FAST, rows, screen, values, wait_for
from servers import Web, put_secret

SECRET = "hunter2/ä&\"more\""


def printing(name, command, secret, key="command"):
    return rows({"name": name, key: command}) + f'env.Word.secret = "{secret}"\n'


def test_credentials_come_before_the_folder_beside_the_file(daemon, tmp_path):
    credentials = tmp_path / "credentials"
    credentials.mkdir()
    for name in "abc":
        put_secret(tmp_path, name, "file")
    (credentials / "a").write_text("own credential")
    (credentials / "secrets_b").write_bytes("of the folder\r\n".encode("utf-16"))
    text = FAST + "".join(printing(name, 'echo "$Word." | tr a-z A-Z', name) for name in "abcd")
    with screen(daemon, text, {"CREDENTIALS_DIRECTORY": str(credentials)}) as runner:
        wait_for(daemon, a="OWN CREDENTIAL.", b="OF THE FOLDER.", c="FILE.", d=DASH)
        assert runner.log()[0].endswith(
            f'there is no secret "d"; put it in {tmp_path}/secrets/d, and restart the service')
        put_secret(tmp_path, "d", "late")
        wait_for(daemon, d="LATE.")


def test_env_adds_to_the_environment(daemon):
    with screen(daemon, rows({"name": "a", "follow": 'echo "$A $a $B $KEPT"; sleep 99'}) +
                'env = { A = "upper", a = "lower", B = 3 }', {"A": "old", "KEPT": "kept"}):
        wait_for(daemon, a="upper lower 3 kept")


def test_a_program_that_repeats_a_secret_gives_nothing_away(daemon, tmp_path):
    put_secret(tmp_path, "word", SECRET)
    put_secret(tmp_path, "long", "hunter2" * 100)
    put_secret(tmp_path, "pin", "1234")
    with screen(daemon, printing("a", 'echo "is $Word."', "word") +
                printing("b", 'echo "is $Word."; sleep 99', "word", "follow") +
                printing("c", 'echo "bad: $Word" >&2; exit 1', "long") +
                printing("d", "echo $Word, not 51234", "pin")) as runner:
        wait_for(daemon, a="is ***.", b="is ***.", c=DASH, d="***, not 51234")
        assert runner.log()[0].endswith("it ended with status 1: bad: ***")


def test_a_server_that_repeats_a_secret_gives_nothing_away(daemon, tmp_path):
    put_secret(tmp_path, "word", SECRET)
    forms = {"plain": SECRET, "python": json.dumps(SECRET),
             "php": json.dumps(SECRET).replace("/", "\\/"),
             "go": json.dumps(SECRET, ensure_ascii=False).replace("&", "\\u0026"),
             "url": urllib.parse.quote(SECRET, safe=""), "error": (500, SECRET),
             "basic": lambda request: request.headers["Authorization"]}
    with Web({f"/{name}": form for name, form in forms.items()}) as web, screen(daemon, "".join(
            rows({"name": name, "url": f"{web.url}/{name}?key=hunter2", "user": "me"}) +
            'password.secret = "word"\n' for name in forms)) as runner:
        wait_for(daemon, plain="***", python='"***"', php='"***"', go='"***"', url="***",
                 basic="Basic ***")
        wait_until(runner.log, "the failure")
        assert "hunter2" not in f"{values(daemon)}{runner.log()}"


def test_a_secret_cannot_add_a_header(daemon, tmp_path):
    put_secret(tmp_path, "word", "one\nX-Other: two")
    with Web({"/": "ok"}) as web, screen(
            daemon, rows({"url": web.url}) + 'bearer.secret = "word"') as runner:
        assert "more than one line" in wait_until(runner.log, "the failure")[0] and not web.seen


def test_the_check_tells_of_a_secret_that_is_not_there(bus, tmp_path):
    (tmp_path / "a.toml").write_text(printing("a", "true", "word"))
    assert 'there is no secret "word"' in bus.run(CTL, "run", "--check", tmp_path / "a.toml").stderr


@pytest.mark.parametrize("keys, advice", [
    ('url = "me:hunter2@host/"', "starts with http:// or https://"),
    ('url = "ftp://me:hunter2@host/"', "starts with http:// or https://"),
    ('url = "http://me:hunter2/x@host/"', "a port from 1 to 65535"),
    ('url = "http://host/a b?key=hunter2"', "%20"),
    ('url = "http://host"\npassword = "hunter2"', "it needs a user"),
    ('url = "http://host"\nuser = "me"\nbearer = "hunter2"', "remove one"),
    ('url = "http://host"\nbearer.secrte = "a"', 'bearer.secret = "NAME"'),
    ('url = "http://host"\nbearer.secret = "../hunter2"', "the name of a file"),
    ('url = "http://host"\nheaders = "Key: hunter2"', "headers.Accept"),
    ('url = "http://host"\nheaders.Key = "hunter2\\nMore: 1"', "one line"),
    ('url = "http://host"\nheaders.sid.jq = "$login"', "there is no source $login"),
    ('url = "http://host"\nbody.day = 2020-01-01', "put it in quotes"),
    ('command = "true"\nenv."A=B" = "hunter2"', "a variable's name"),
    ('file = "a"\nenv.A = "hunter2"', "unknown key"),
    ('mqtt = "home/#/door"', "a last #"),
    ('mqtt = "a"\n[mqtt]\nbroker = "host:1883"', "mqtt:// or mqtts://"),
    ('mqtt = "a"\n[mqtt]\nca_file = "ca.pem"', "without TLS"),
    ('mqtt = "a"\n[mqtt]\nhost = "a"', "broker, user, password, ca_file"),
])
def test_a_mistake_is_named_and_not_quoted(bus, tmp_path, keys, advice):
    (tmp_path / "a.toml").write_text(f"[[page.row]]\n{keys}\n")
    result = bus.run(CTL, "run", "--check", tmp_path / "a.toml", check=False)
    assert result.returncode != 0 and advice in result.stderr and "hunter2" not in result.stderr
