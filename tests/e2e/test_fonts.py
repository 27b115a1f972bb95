# SPDX-License-Identifier: MIT
"""Titles in any script and encoding, missing fonts, and locales."""

import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from clients import USAGE, layers, refused
from harness import PATIENCE, config_text

FONTS = Path("/usr/share/fonts/truetype")


def only_fonts(folder, *files):
    """The environment of a daemon that has these fonts and no others."""
    (folder / "fonts").mkdir()
    for file in files:
        shutil.copy(FONTS / file, folder / "fonts")
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}/fonts</dir><cachedir>{folder}/cache</cachedir>"
        "<alias binding='same'><family>emoji</family>"
        "<prefer><family>Noto Color Emoji</family></prefer></alias></fontconfig>")
    return {"FONTCONFIG_FILE": str(folder / "fonts.conf")}


def drawn(daemon, text, *options):
    daemon.ctl("clear")
    assert daemon.ctl("draw-text", 0, 0, text, *options).stderr == ""
    return daemon.screenshot()


def test_arguments_that_are_not_utf8_or_have_escapes(daemon):
    title = os.fsdecode(b"Mot\xf6rhead")
    daemon.ctl("widget", "text", "t", 0, 0, 128, 40, "Motörhead", "--label", "Motörhead")
    expected = daemon.screenshot()
    daemon.ctl("widget", "text", "t", 0, 0, 128, 40, title, "--label", title)
    assert daemon.screenshot() == expected
    daemon.ctl("set", "t", "--follow", input=b"\x1b[1m\x93Caf\xe9\x94\x07\n")
    assert layers(daemon)["t"]["value"] == "“Café”"
    daemon.ctl("remove", "t")
    assert drawn(daemon, "\x1b[32mactive\x1b[0m") == drawn(daemon, "active")


def test_the_packages_fonts_have_symbols_and_scripts(daemon):
    for text in ("⏸ ⏹ ⏭ 🎵 🔊", "สวัสดี", "नमस्ते", "বাংলা தமிழ் తెలుగు ខ្មែរ"):
        assert not drawn(daemon, text).dark()
    assert "U+10FFFD" in daemon.ctl("text", "\U0010fffd").stderr


def test_colour_glyphs_are_gray(start, tmp_path):
    daemon = start(env=only_fonts(tmp_path, "dejavu/DejaVuSans.ttf", "noto/NotoColorEmoji.ttf"))
    pause, stop = (drawn(daemon, symbol, "--size", 40) for symbol in "⏸⏹")
    x, y, width, height = pause.bounds()
    inside = pause.crop(x + 4, y + 4, width - 8, height - 8)
    assert pause != stop and max(inside.levels) - min(inside.levels) >= 4


def test_a_chosen_font_draws_the_emoji_that_it_has(start, tmp_path):
    symbola = "ancient-scripts/Symbola_hint.ttf"
    pictures = []
    for name, fonts in (("alone", []), ("both", ["noto/NotoColorEmoji.ttf"])):
        (tmp_path / name).mkdir()
        daemon = start(name=name, env=only_fonts(tmp_path / name, "dejavu/DejaVuSans.ttf", symbola,
                                                 *fonts))
        pictures.append(drawn(daemon, "💾", "--font", "Symbola", "--size", 30))
    assert pictures[0] == pictures[1] != drawn(daemon, "💾", "--size", 30)


def test_a_symbol_is_smooth_and_leaves_the_letters_of_its_line_crisp(daemon):
    for symbol in "⏸💾":
        picture = drawn(daemon, f"Playing   {symbol}")
        assert set(picture.crop(0, 0, 48, 20).levels) == {0, 15}
        assert len(set(picture.levels)) > 2


def test_a_missing_font_is_named(daemon):
    for font, words in (("Typo", "not installed"), ("./My.ttf", "not a file"), ("Fixed", "PCF")):
        for verb in (["draw-text", 0, 0], ["measure"], ["widget", "text", "t", 0, 99, 50, 20]):
            warning = daemon.ctl(*verb, "Hi", "--font", font).stderr
            assert font in warning and words in warning and "/usr/local/share/fonts" in warning
    daemon.ctl("remove", "t")
    assert drawn(daemon, "Hi", "--font", "sans") == drawn(daemon, "Hi", "--font", "dejavu sans")
    assert drawn(daemon, "Hi", "--font", "monospace bold") == drawn(
        daemon, "Hi", "--font", "DejaVu Sans Mono Bold")


def test_fonts_that_are_installed_later_work_after_a_reload(start, tmp_path):
    daemon = start(env=only_fonts(tmp_path))
    assert "No font is installed" in daemon.log()
    assert "fonts-dejavu-core" in daemon.ctl("widget", "text", "a", 0, 0, 128, 20, "Hi").stderr
    pictures = [daemon.screenshot()]

    def install(file):
        shutil.copy(FONTS / "dejavu" / file, tmp_path / "fonts")
        daemon.reload(config_text())
        pictures.append(daemon.screenshot())
        assert pictures[-1] != pictures[-2]

    install("DejaVuSansMono.ttf")
    install("DejaVuSans.ttf")
    serif = daemon.ctl("widget", "text", "a", 0, 0, 128, 20, "--font", "DejaVu Serif")
    assert "Serif" in serif.stderr
    install("DejaVuSerif.ttf")
    assert daemon.ctl("set", "a", "Hi").stderr == "" and daemon.log().count("No font") == 1


@pytest.mark.parametrize("tool", ["install", "cp"])
def test_the_picture_outlasts_the_replacement_of_a_font_in_use(start, tmp_path, tool):
    daemon = start(env=only_fonts(tmp_path, "dejavu/DejaVuSans.ttf"),
                   args=["--state-dir", tmp_path])
    daemon.ctl("text", "Hello")
    daemon.ctl("widget", "text", "t", 0, 0, 128, 20, "Title")
    before = daemon.screenshot()
    daemon.bus.run(tool, FONTS / "dejavu/DejaVuSansMono.ttf", tmp_path / "fonts/DejaVuSans.ttf")
    if daemon.ctl("measure", "Ωж", "--size", 31, check=False).returncode != 0:
        # Only cp writes into the file that is mapped. The unit restarts a daemon that has failed.
        assert tool == "cp" and daemon.process.wait(PATIENCE) != 0
        daemon.start()
    after = daemon.screenshot()
    assert after.crop(0, 20, 128, 108) == before.crop(0, 20, 128, 108)
    assert layers(daemon)["t"]["value"] == "Title" and not after.crop(0, 0, 128, 20).dark()


def test_a_clock_speaks_the_systems_language_or_its_own(start, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    # Noon there, so that the day does not end during the test.
    hours = 12 - time.gmtime().tm_hour
    day = time.gmtime(time.time() + 3600 * hours).tm_wday
    daemon = start(env={"LOCPATH": str(tmp_path), "LC_ALL": "", "LC_TIME": "", "LANG": "de_DE",
                        "TZ": f"NOON{-hours}"})

    def clock(format, *options):
        result = daemon.ctl("widget", "clock", "c", 0, 0, 128, 30, "--format", format, *options)
        return daemon.screenshot(), result.stderr

    days = "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag".split()
    german = clock(days[day] + " ä")
    english = clock("Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()[day])
    assert clock("%A ä") == clock("%A ä", "--locale", "de-DE.UTF-8") == german
    assert clock("%A", "--locale", "C") == english
    picture, warning = clock("%A", "--locale", "xx_YY")
    assert picture == english[0] and "dpkg-reconfigure locales" in warning
    assert "locale -a" in refused(daemon, USAGE, "widget", "clock", "c", 0, 0, 9, 9, "--locale",
                                  tmp_path.name + "/x")
