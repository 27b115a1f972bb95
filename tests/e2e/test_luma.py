# SPDX-License-Identifier: MIT
"""luma.oled programs under python3 -m ssd1327.luma."""

import contextlib
import os
import re
import signal
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from PIL import Image

from clients import RUNNER, layers, running
from harness import PATIENCE, SOURCE, config_text, wait_until
from picture import Picture

# A program that runs each line of its input.
OBEDIENT = """
import sys
from luma.core import cmdline
from luma.core.interface.parallel import *
from luma.core.interface.serial import *
from luma.core.render import canvas
from luma.oled.device import *

def fill(device, colour="white"):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, fill=colour)

for line in sys.stdin:
    exec(line)
    print("done", flush=True)
"""


@pytest.fixture
def program(bus, tmp_path):
    """program(line) starts OBEDIENT. Its do(line) returns when that line has run."""
    (tmp_path / "my app.py").write_text(OBEDIENT)
    with contextlib.ExitStack() as stack:
        def launch(first_line, runner=RUNNER):
            child = stack.enter_context(running(bus, *runner, tmp_path / "my app.py",
                                                stdout=subprocess.PIPE, stderr=subprocess.PIPE))

            def do(line):
                child.stdin.write(line.encode() + b"\n")
                assert child.stdout.readline() == b"done\n", child.stderr.read().decode()

            child.do = do
            do(first_line)
            return child

        yield launch


def end(child):
    """Returns what it wrote on standard error."""
    errors = child.communicate(timeout=PATIENCE)[1].decode()
    assert child.returncode == 0, errors
    return errors


def middle(width, height, level=15, background=0, screen=(128, 128)):
    return Picture(*screen, background).fill((screen[0] - width) // 2, (screen[1] - height) // 2,
                                             width, height, level)


@pytest.mark.parametrize("device, mode, height, profile, rows", [
    ("ssd1327", "RGB", 128, "waveshare-1.5", 128), ("ssd1306", "1", 64, "waveshare-1.5", 128),
    ("ssd1306", "1", 64, "generic-ssd1306", 64)])
def test_the_glass_shows_what_lumas_dummy_device_does(start, tmp_path, device, mode, height,
                                                      profile, rows):
    daemon = start(config_text(profile))
    sheet = tmp_path / "sheet.png"
    Image.frombytes("RGB", (48, 16), Random(1).randbytes(48 * 16 * 3)).save(sheet)
    with running(daemon.bus, *RUNNER, Path(__file__).with_name("luma_scenes.py"), device, mode,
                 sheet, stdout=subprocess.PIPE) as child, open(child.stdout.fileno(),
                                                               closefd=False) as lines:
        seen = set()
        for scene, rgb in map(str.split, lines):
            values = iter(bytes.fromhex(rgb))
            expected, first = Picture(128, rows), (rows - height) // 2 * 128
            # The levels that luma's own SSD1327 driver gives these colours.
            expected.levels[first:first + 128 * height] = (
                (306 * r + 601 * g + 117 * b) >> 14 for r, g, b in zip(values, values, values))
            assert daemon.screenshot() == expected, scene
            seen.add(expected.gray4())
            child.stdin.write(b"\n")
        assert child.wait(PATIENCE) == 0 and len(seen) == 16


def test_each_device_on_each_interface_becomes_a_layer(daemon, program):
    child = program("import luma.oled.device as oled")
    for device, size in {
            "ssd1306()": (128, 64), "ssd1306(i2c(port=9, address=0x3D), 64, 48)": (64, 48),
            "sh1106(spi(device=0, port=0), height=32)": (128, 32),
            "ssd1309(gpio_cs_spi(gpio_CS=5))": (128, 64), "ssd1322(bitbang(SCLK=1))": (128, 32),
            "ssd1322_nhd(ftdi_spi())": (128, 64), "ssd1325(ftdi_i2c(), mode='1')": (128, 64),
            "ssd1327(noop(), framebuffer='full_frame')": (128, 128), "ssd1331(spi())": (96, 64),
            "ssd1351(spi(), 96, 96)": (96, 96), "ssd1362(spi())": (128, 32),
            "ws0010(bitbang_6800())": (100, 16), "winstar_weh(pcf8574())": (80, 16),
            "cmdline.create_device(cmdline.create_parser('').parse_args("
            "'-d sh1106 -i spi -r 1'.split()))": (128, 64)}.items():
        child.do(f"oled.sleep = lambda _: None; device = {device}; fill(device)")
        assert daemon.screenshot() == middle(*size), device
        child.do("device.cleanup()")
    assert "ssd1327.luma" not in end(child)


def test_a_large_device_is_scaled_down_and_follows_a_rotation(start, program):
    daemon = start(config_text("newhaven-2.7"))
    program("fill(ssd1327())")
    assert daemon.screenshot() == middle(64, 64, screen=(128, 64))
    daemon.ctl("rotation", 90)
    wait_until(lambda: daemon.screenshot() == middle(64, 64, screen=(64, 128)), "the new place")


def test_on_two_levels_a_low_contrast_hides_nothing_and_gray_is_dithered(start, program):
    daemon = start(config_text("generic-ssd1306"))
    child = program("device = ssd1306(); device.contrast(1); fill(device)")
    assert daemon.screenshot() == Picture(128, 64, 15)
    child.do("device.cleanup(); device = ssd1325(spi()); fill(device, '#404040')")
    assert 0.2 < daemon.screenshot().levels.count(15) / (128 * 64) < 0.3


def test_a_programs_controls_leave_the_panel_to_others(daemon, program):
    daemon.blit(Picture(128, 128, 3))
    panel = daemon.invoke("org.freedesktop.DBus.Properties", "GetAll", "s", "io.ssd1327.Panel1")
    child = program("device = ssd1306(); fill(device)")
    for line, level in [("device.contrast(128)", 9), ("device.contrast(0)", 2),
                        ("device.contrast(255)", 15), ("device.hide()", 3), ("device.clear()", 3),
                        ("device.show()", 0), ("device.command(0xA7)", 15),
                        ("device.command(0x81, 0)", 2), ("device.command(0xAE)", 3),
                        ("device.command(0x2F); device.data([1])", 3)]:
        child.do(line)
        assert daemon.screenshot() == middle(128, 64, level, 3), line
    assert panel == daemon.invoke("org.freedesktop.DBus.Properties", "GetAll", "s",
                                  "io.ssd1327.Panel1")
    assert end(child).count("they are ignored") == 1


@pytest.mark.parametrize("line, kill, stays", [
    ("pass", False, False), ("pass", True, False), ("device.persist = True", True, True),
    ("device.persist = True; device.cleanup()", False, True),
    ("device.cleanup = lambda: None", False, True)])
def test_the_picture_goes_with_the_program_unless_it_persists(daemon, program, line, kill, stays):
    names = set(daemon.bus.connection.list_names())
    child = program(f"device = ssd1306(); fill(device); {line}")
    child.send_signal(signal.SIGKILL) if kill else end(child)
    wait_until(lambda: set(daemon.bus.connection.list_names()) == names, "the program to leave")
    wait_until(lambda: list(layers(daemon)) == ["luma.my_app"] * stays, "the right layers")
    assert daemon.screenshot() == middle(128, 64, 15 * stays)


def test_programs_share_the_panel_and_a_rerun_replaces_what_persisted(daemon, program):
    end(program("device = ssd1327(); device.persist = True; fill(device)"))
    first = program("fill(ssd1327(), '#555')")
    program("import ssd1327.luma as ours; fill(ours.device(width=20, height=10, rotate=1))",
            runner=[sys.executable])
    assert daemon.screenshot() == middle(20, 10, 15, 5)
    end(first)
    assert daemon.screenshot() == middle(20, 10)


def held_by(child):
    """Its numbers of descriptors and threads."""
    return [len(os.listdir(f"/proc/{child.pid}/{kind}")) for kind in ("fd", "task")]


@pytest.mark.parametrize("make", ["ssd1306(i2c())", "ours.device(width=128, height=64)"])
@pytest.mark.parametrize("persist", [False, True])
def test_a_device_that_is_cleaned_up_holds_nothing(daemon, program, make, persist):
    child = program("import ssd1327.luma as ours")
    before = held_by(child)
    for _ in range(5):
        child.do(f"d = {make}; d.persist = {persist}; fill(d); d.cleanup()")
        assert list(layers(daemon)) == ["luma.my_app"] * persist
    wait_until(lambda: held_by(child) == before, "all to be freed")
    child.do("fill(d)")
    daemon.stop()
    daemon.start()
    wait_until(lambda: daemon.screenshot() == middle(128, 64), "the picture of the reused device")
    child.do("d.cleanup()")
    wait_until(lambda: held_by(child) == before, "all to be freed again")


def test_a_new_device_replaces_one_with_the_same_wiring(daemon, program):
    child = program("other = ssd1306(i2c(address=0x3D)); fill(ssd1327(), '#111')")
    before = held_by(child)
    for digit in "2345":
        child.do(f"fill(ssd1327(), '#{digit * 3}')")
    wait_until(lambda: held_by(child) == before, "the old devices to be freed")
    assert len(layers(daemon)) == 2 and daemon.screenshot() == Picture(128, 128, 5)
    child.do("ssd1306(i2c(address=0x3C))")
    assert len(layers(daemon)) == 3
    assert end(child) == ""


def test_a_device_may_be_used_from_a_signal_handler_and_while_python_ends(daemon, tmp_path):
    (tmp_path / "app.py").write_text("""if True:
        import atexit, signal, sys
        from luma.oled.device import ssd1306

        class Screen:
            def __del__(self):
                self.device.clear()
                self.device.cleanup()

        atexit.register(lambda: screen.device.clear() or screen.device.cleanup())
        screen = Screen()
        screen.device = ssd1306()
        signal.signal(signal.SIGALRM, lambda *_: screen.device.cleanup() or sys.exit())
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        while True:
            screen.device.hide()
            screen.device.show()""")
    daemon.bus.run(*RUNNER, tmp_path / "app.py")
    wait_until(lambda: not layers(daemon), "the layer to go")


def test_a_forked_child_draws_on_its_parents_layer(daemon, program):
    child = program("import multiprocessing; device = ssd1327(); fill(device, '#111')")
    for work, level in [("fill(device, '#222')", 2), ("device.hide()", 0),
                        ("fill(device, '#333') or device.cleanup()", 3)]:
        child.do(f"worker = multiprocessing.get_context('fork').Process(target=lambda: {work});"
                 f"worker.daemon = True; worker.start(); worker.join({PATIENCE});"
                 "assert worker.exitcode == 0")
        assert daemon.screenshot() == Picture(128, 128, level), work
        child.do("device.show(); fill(device, '#111')")
        assert daemon.screenshot() == Picture(128, 128, 1), work
    assert end(child) == ""


# As much of RPi.GPIO as a button needs. It has no output(), since the pins are the daemon's.
GPIO = """
BOARD, BCM, IN = 10, 11, 1
mode = None

def setmode(new):
    global mode
    if mode not in (None, new):
        raise ValueError("A different mode has already been set!")
    mode = new

def setup(pin, direction):
    assert direction == IN
    if mode is None:
        raise RuntimeError("Please set pin numbering mode")
"""


def test_an_interface_sets_the_numbering_of_pins_as_lumas_does(daemon, program, tmp_path):
    (tmp_path / "RPi").mkdir()
    (tmp_path / "RPi/__init__.py").touch()
    (tmp_path / "RPi/GPIO.py").write_text(GPIO)
    child = program("import RPi.GPIO as GPIO")
    for interface in "spi()", "gpio_cs_spi(gpio_CS=5)", "bitbang(SCLK=1)", "bitbang_6800()":
        child.do(f"GPIO.mode = None; bus = {interface}; GPIO.setup(21, GPIO.IN);"
                 "assert GPIO.mode == GPIO.BCM and bus._gpio is GPIO")
    for interface in "i2c()", "spi(gpio=GPIO)", "spi(None, GPIO)", "bitbang(GPIO)", "ftdi_spi()":
        child.do(f"GPIO.mode = None; {interface}; assert GPIO.mode is None")
    child.do("GPIO.setmode(GPIO.BOARD); fill(ssd1327(spi()))")
    assert daemon.screenshot() == Picture(128, 128, 15)


def test_a_program_outlasts_a_fault_and_a_restart(machine, start, program):
    hardware = machine(bus="i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    child = program("device = ssd1327(); fill(device, '#111')")
    hardware.unplug()
    child.do("fill(device, '#222'); fill(device, '#333')")
    hardware.plug()
    wait_until(lambda: hardware.picture() == Picture(128, 128, 3), "the repaint")
    daemon.stop()
    child.do("fill(device, '#444'); device.hide(); device.show()")
    daemon.start()
    wait_until(lambda: hardware.picture() == Picture(128, 128, 4), "the picture, with no new frame")
    assert end(child).count("the program goes on") == 1


def test_the_manuals_programs_draw(daemon, tmp_path):
    for page in "python.md", "luma.md":
        programs = re.findall(r"```python\n(.*?)```", (SOURCE / "docs" / page).read_text(), re.S)
        for text in (text for text in programs if "import board" not in text):
            daemon.ctl("batch", input="clear\nremove --all")
            (tmp_path / "app.py").write_text(text)
            daemon.bus.run(*RUNNER if "luma.oled" in text else [sys.executable],
                           tmp_path / "app.py")
            assert not daemon.screenshot().dark(), text
        assert programs
