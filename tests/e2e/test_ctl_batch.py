# SPDX-License-Identifier: MIT
"""ssd1327ctl batch."""

import pytest
from PIL import Image

from clients import FAILED, USAGE, layers, refused
from picture import Picture

SCRIPT = """# A comment, and a blank line

fill 0 0 8 8 3   # to its end
widget text t 0 100 128 20 \\
    'Grüße'
"""


def test_many_verbs_make_one_flush(daemon, tmp_path):
    Image.new("L", (3, 2), 255).save(tmp_path / "white.png")
    daemon.sync()
    flushes = daemon.statistics()["flushes"]
    daemon.ctl("batch", "--sync", input="".join(f"pixel {i} {i} 9\n" for i in range(100))
               + f"layer new 110 0 6 4\nimage --layer new '{tmp_path}/white.png'")
    assert daemon.statistics()["flushes"] == flushes + 1
    assert daemon.screenshot() == Picture.of(
        128, 128, lambda x, y: 9 * (x == y < 100)).fill(110, 0, 6, 4, 15)


def test_quoting_is_bashs(daemon):
    for word in (r'''a\ b"c d"'e f'g''', r'"\"\\\$\n"', r"'\'", r"$'a\nb\x41\101\'\q'", "a#b",
                 "'two\nlines'", '"one\\\nline"', "''", r"\#", "“curly”"):
        daemon.ctl("batch", input=f"widget text t 0 0 99 40 {word}")
        assert layers(daemon)["t"]["value"] == daemon.bus.run(
            "bash", "-c", f"printf %s {word}").stdout


def test_nothing_is_expanded_or_run(daemon, tmp_path):
    text = f"$HOME;*|`touch${{IFS}}{tmp_path}/ran`$(id)>x"
    daemon.ctl("batch", input=f"widget text t 0 0 99 40 {text}")
    assert layers(daemon)["t"]["value"] == text and not (tmp_path / "ran").exists()


@pytest.mark.parametrize("line, status, message", [
    ("paint", USAGE, '"paint" is not a verb'),
    ("\x1b[1mtext\xa0hi", USAGE, r'"\u001b[1mtext\u00a0hi" is not a verb'),
    ("power off", USAGE, '"power" is not a verb'),
    ("fill 1 2", USAGE, "WIDTH is missing"),
    ("text it's", USAGE, "never closed"),
    ("text", USAGE, "TEXT is missing"),
    ("image absent.png", FAILED, "absent.png"),
    ("pixel 1 1 16", USAGE, "15"),
    ("set other 1", FAILED, "other"),
])
def test_a_bad_line_is_named_and_nothing_drawn(daemon, line, status, message):
    error = refused(daemon, status, "batch", input=f"{SCRIPT}adjust t --x 1 --y 2\n{line}\nclear\n")
    assert "line 7: " in error and message in error
    assert not layers(daemon)


@pytest.mark.parametrize("encoding, newline", [
    ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-le", "\n"), ("utf-8", "\r"),
    ("cp1252", "\r\n")])
def test_a_file_as_editors_save_it(daemon, tmp_path, encoding, newline):
    (tmp_path / "script").write_bytes(SCRIPT.replace("\n", newline).encode(encoding))
    assert daemon.ctl("batch", tmp_path / "script").stderr == ""
    assert layers(daemon)["t"]["value"] == "Grüße" and daemon.screenshot()[7, 7] == 3
