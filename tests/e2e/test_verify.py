# SPDX-License-Identifier: MIT
"""ssd1327ctl verify on chips that misbehave, with a viewer who sees only the simulated glass."""

import os
import random
import re
import signal
import subprocess
import tomllib

import pytest

import quirks
from harness import BIN, config_text, wait_until
from picture import Picture
from viewer import Viewer


class Verify:
    """The running verb, at a question."""

    def __init__(self, daemon, config=None, **options):
        self.process = subprocess.Popen(
            [BIN / "ssd1327ctl", "--session", "verify", "--config", config or daemon.config],
            env=daemon.bus.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, **options)
        self.output = ""
        self.read()

    def read(self):
        """Up to the next prompt. At the end, `question` is None."""
        text = ""
        while not re.search(r"(\d|no)> $", text):
            if not (more := os.read(self.process.stdout.fileno(), 4096)):
                break
            text += more.decode()
        self.output += text
        self.question = text if text.endswith("> ") else None
        print(text, end="")

    def type(self, answer):
        print(answer)
        self.process.stdin.write(f"{answer}\n".encode())
        self.process.stdin.flush()
        self.read()

    def follow(self, viewer, apply="yes", until=None):
        for _ in range(40):
            if self.question is None or (until and until in self.question):
                return self
            if self.question.endswith("yes or no> "):
                self.type(apply)
            elif isinstance(answer := viewer.answer(self.question), int):
                self.type(answer)
            else:
                self.type(re.search(rf"^  (\d)  {answer}", self.question, re.M)[1])
        raise AssertionError("it does not end")

    def status(self):
        self.output += self.process.communicate()[0].decode()
        return self.process.returncode


@pytest.fixture
def panel(machine, start):
    def make(profile="waveshare-1.5", bus="i2c", quirk=None, **keys):
        hardware = machine(profile, bus)
        hardware.quirk = quirk
        return hardware, start(hardware.config(**keys), env=hardware.environment())

    return make


def settings(daemon):
    tables = tomllib.loads(daemon.config.read_text())
    return {key: value for table in tables.values() for key, value in table.items()}


def draw_something(daemon):
    """Returns what the panel shows: noise with a layer on it."""
    size = daemon.screenshot()
    daemon.blit(Picture.noise(size.width, size.height, random.Random(1)))
    daemon.ctl("widget", "bar", "verify", 0, 0, 60, 20, 50, "--z", 1000, "--sync")
    return daemon.screenshot()


@pytest.mark.parametrize("profile, kind", [
    ("waveshare-1.5", "spi"), ("seeed-96x96", "i2c"), ("newhaven-2.7", "spi"),
    ("generic-ssd1322", "spi"), ("generic-ssd1362", "i2c"), ("generic-ssd1306", "i2c"),
    ("ssd1306-128x32", "i2c"), ("generic-sh1106", "spi")])
def test_a_sound_panel_passes_and_is_left_as_it_was(panel, profile, kind):
    hardware, daemon = panel(profile, kind)
    picture, config = draw_something(daemon), daemon.config.read_bytes()
    verify = Verify(daemon).follow(Viewer(hardware))
    assert verify.status() == 0 and "should fix" not in verify.output
    assert f"{profile} (" in verify.output and "start line right" in verify.output
    assert hardware.picture() == picture and daemon.config.read_bytes() == config
    assert not hardware.module()["violations"]


@pytest.mark.parametrize("profile, kind", [
    ("seeed-96x96", "i2c"), ("visionox-128x96", "spi"), ("truly-oel9m1028", "spi"),
    ("generic-ssd0323", "spi"), ("generic-ssd1322", "spi"), ("generic-ssd1362", "spi"),
    ("generic-ssd1309", "spi"), ("ssd1306-128x32", "spi"), ("generic-sh1106", "i2c")])
def test_the_question_on_the_start_line_is_about_a_picture_that_it_moved(panel, profile, kind):
    hardware, daemon = panel(profile, kind)
    verify = Verify(daemon)
    while "has jumped" not in verify.question:
        verify.type(1)
    assert hardware.module()["registers"]["start_line"] != 0
    verify.process.terminate()
    verify.status()


PLAIN = {"plain_updates": True}


@pytest.mark.parametrize("profile, kind, quirk, wrong, mounted, fix, reported", [
    ("waveshare-1.5", "spi", quirks.ColumnAddressResetsRow(), {}, 0, PLAIN,
     "column address wrong"),
    ("seeed-96x96", "i2c", quirks.ColumnAddressResetsRow(), {"rotation": 90}, 270, PLAIN,
     "repeated start right, column address wrong"),
    ("newhaven-2.7", "spi", quirks.IgnoresStartLine(), {"rotation": 270}, 90, PLAIN,
     "column address right, start line wrong"),
    ("waveshare-1.5", "i2c", quirks.IgnoresStartLine(), {}, 0, PLAIN, "start line wrong"),
    ("waveshare-1.5", "i2c", quirks.misses_repeated_starts, {}, 0, PLAIN, "-> plain_updates"),
    ("waveshare-1.5", "i2c", quirks.stays_in_data_until_a_stop, {}, 0, PLAIN, "-> plain_updates"),
    ("waveshare-1.5", "spi", quirks.ScrollsBackward(), {}, 0, {"reverse_scroll": True}, "backward"),
    ("seeed-96x96", "i2c", None, {"reverse_scroll": False, "first_column": 4}, 90,
     {"reverse_scroll": True, "first_column": 8, "rotation": 270}, "8 pixels toward the top"),
    ("waveshare-1.5", "spi", None, {"com_split": False, "mirror_columns": False}, 0,
     {"com_split": True, "mirror_columns": True}, "interlaced"),
    ("generic-ssd0323", "spi", None, {"com_split": True, "mirror_columns": True, "rotation": 90},
     270, {"com_split": False, "mirror_columns": False}, "interlaced"),
    ("visionox-128x96", "spi", None, {"mirror_rows": False}, 0, {"mirror_rows": True}, "mirrored"),
    ("newhaven-2.7", "spi", None, {"display_offset": 64}, 180,
     {"display_offset": 76, "rotation": 180}, "12 pixels"),
    ("waveshare-1.5", "spi", quirks.OffsetGoesTheOtherWay(), {"display_offset": 12}, 0,
     {"display_offset": 0}, "24 pixels"),
    ("generic-ssd1322", "spi", None, {"first_column": 27}, 0, {"first_column": 28}, "4 pixels"),
    ("generic-ssd1306", "i2c", None, {"com_split": False, "display_offset": 8}, 0,
     {"com_split": True, "display_offset": 0}, "interlaced"),
])
def test_a_fault_is_found_and_fixed(panel, profile, kind, quirk, wrong, mounted, fix, reported):
    hardware, daemon = panel(profile, kind, quirk, **wrong)
    before = settings(daemon)
    verify = Verify(daemon).follow(Viewer(hardware, mounted))
    assert verify.status() == 0 and reported in verify.output
    assert settings(daemon) == before | fix
    picture = draw_something(daemon)
    assert hardware.picture().rotated(mounted) == picture


@pytest.mark.parametrize("sold_as, real", [("generic-ssd1306", "generic-sh1106"),
                                           ("generic-sh1106", "generic-ssd1306")])
def test_a_module_with_another_chip_gets_its_profile(machine, start, sold_as, real):
    hardware = machine(real, "i2c", controls="")
    daemon = start(hardware.config().replace(real, sold_as), env=hardware.environment())
    before = settings(daemon)
    verify = Verify(daemon).follow(Viewer(hardware))
    assert verify.status() == 0 and "perhaps another chip" in verify.output
    assert settings(daemon) == before | {"profile": real}
    assert draw_something(daemon) == hardware.picture()


def test_another_chip_that_is_no_better_is_taken_back(panel):
    _, daemon = panel("generic-ssd1306")
    before = settings(daemon)
    result = answered(daemon, "3", "yes", "3", "yes", "3", "yes")
    assert "generic-sh1106" in result.stdout and "doctor" in result.stdout
    assert settings(daemon) == before | PLAIN


def test_the_ssd1322s_three_ways_to_wire_rows_are_tried_in_turn(panel):
    _, daemon = panel("generic-ssd1322", "spi")
    result = answered(daemon, *["2", "yes"] * 3, "4", "no")
    assert re.findall("interlaced -> (.*)", result.stdout) == [
        "dual_com=false", "com_split=true", "com_split=false, dual_com=true"]


def test_a_chip_that_refuses_a_repeated_start_gets_plain_updates(machine, start):
    hardware = machine(bus="i2c", i2c_deaf_after_repeated_start=True)
    daemon = start(hardware.config(), env=hardware.environment())
    verify = Verify(daemon).follow(Viewer(hardware))
    assert verify.status() == 0 and "transfers fail -> plain_updates" in verify.output


def test_a_fix_that_did_not_help_can_be_taken_back(panel):
    hardware, daemon = panel()
    config = daemon.config.read_bytes()
    hardware.unplug()
    daemon.ctl("reset", check=False)
    result = answered(daemon, "yes", "no")
    assert result.returncode == 1 and "no answer" in result.stderr and "doctor" in result.stdout
    assert daemon.config.read_bytes() == config


@pytest.mark.parametrize("how", ["q", "end of input", signal.SIGINT, signal.SIGHUP])
def test_cancelling_takes_everything_back(panel, tmp_path, how):
    hardware, daemon = panel(mirror_columns=False)
    daemon.ctl("rotation", 180)
    picture, config = draw_something(daemon), daemon.config.read_bytes()
    glass = hardware.picture()
    verify = Verify(daemon).follow(Viewer(hardware, 90), until="cross in the middle")
    assert daemon.config.read_bytes() != config
    if how == "q":
        verify.type(how)
    elif how != "end of input":
        verify.process.send_signal(how)
        verify.process.wait()
    assert verify.status() == 1 and "cancelled" in verify.output
    assert daemon.config.read_bytes() == config and not list(tmp_path.glob("*.bak*"))
    assert daemon.screenshot() == picture and hardware.picture() == glass


def test_a_scroll_goes_on_over_other_drawing_and_ends_with_a_killed_verify(panel):
    hardware, daemon = panel()
    verify = Verify(daemon).follow(Viewer(hardware), until="arrow move")
    daemon.ctl("text", "Below", "--sync")
    wait_until(lambda: daemon.get("Panel1", "Scrolling"), "the scroll")
    verify.process.kill()
    verify.status()
    wait_until(lambda: not daemon.get("Panel1", "Scrolling"), "the scroll's end")
    daemon.sync()
    assert hardware.picture() == daemon.screenshot()


def test_lines_that_are_not_applied_are_printed(panel):
    hardware, daemon = panel(quirk=quirks.IgnoresStartLine(), reverse_scroll=True)
    config = daemon.config.read_bytes()
    verify = Verify(daemon).follow(Viewer(hardware), apply="no")
    assert verify.status() == 1 and daemon.config.read_bytes() == config
    lines = re.findall("^    (.*)", verify.output.split("run this again")[1], re.M)
    assert tomllib.loads("\n".join(lines)) == {"bus": PLAIN, "panel": {"reverse_scroll": False}}


def answered(daemon, *answers, config=None, before=()):
    return daemon.bus.run(*before, BIN / "ssd1327ctl", "--session", "verify", "--config",
                          config or daemon.config, input="\n".join(answers) + "\n", check=False)


MIRRORED_AND_TURNED = ["1", "2", "2", "y", "1", "1", "1", "1", "1", "1"]


def test_without_the_right_to_write_it_only_prints(daemon, tmp_path):
    config = daemon.config.read_bytes()
    no_root = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    tmp_path.chmod(0o555)
    try:
        result = answered(daemon, *MIRRORED_AND_TURNED, before=no_root)
    finally:
        tmp_path.chmod(0o755)
    assert result.returncode == 1 and "sudo" in result.stdout and "rotation = 270" in result.stdout
    assert daemon.config.read_bytes() == config


@pytest.mark.parametrize("before, after", [
    ('\ufeff# Mine\r\n[Panel]\r\n  Profile = "zio-1.5" # a\r\n  ROTATION="0"# b\r\n'
     '[bus]\r\ntype="sim"',
     '\ufeff# Mine\r\n[Panel]\r\n  Profile = "zio-1.5" # a\r\n  mirror_columns = false\r\n'
     '  ROTATION=270# b\r\n[bus]\r\ntype="sim"'),
    ('panel.rotation = 0\nbus.type = "sim"\n',
     'panel.rotation = 270\npanel.mirror_columns = false\nbus.type = "sim"\n'),
    ('panel = { "rotation" = 0}\nbus = { type = "sim" }\n',
     'panel = { mirror_columns = false, "rotation" = 270}\nbus = { type = "sim" }\n'),
    ('[bus]\ntype = "sim" # rotation = 5\n',
     '[bus]\ntype = "sim" # rotation = 5\n\n[panel]\nmirror_columns = false\nrotation = 270\n'),
])
def test_applying_keeps_the_rest_of_the_file(start, before, after):
    daemon = start(before)
    daemon.config.chmod(0o640)
    assert answered(daemon, *MIRRORED_AND_TURNED).returncode == 0
    assert daemon.config.read_bytes() == after.encode()
    assert daemon.config.stat().st_mode & 0o777 == 0o640
    assert daemon.config.with_suffix(".toml.bak").read_bytes() == before.encode()


def test_a_file_that_the_daemon_does_not_use_is_restored(daemon, tmp_path):
    other = tmp_path / "other.toml"
    other.write_text(config_text())
    result = answered(daemon, *MIRRORED_AND_TURNED, config=other)
    assert result.returncode == 1 and "did not take" in result.stderr
    assert other.read_text() == config_text()


def test_a_bad_answer_is_asked_again_and_a_dark_panel_leads_to_doctor(daemon):
    result = answered(daemon, "disc", "9", "", "4")
    assert result.returncode == 1 and result.stdout.count("Type a number") == 2
    assert "doctor" in result.stdout and "picture: dark" in result.stdout


def test_a_panel_that_was_switched_off_stays_off(daemon):
    daemon.ctl("power", "off")
    assert "ssd1327ctl wake" in answered(daemon).stderr
    assert daemon.get("Panel1", "Power") == "off"
