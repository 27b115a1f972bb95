# SPDX-License-Identifier: MIT
"""The Python package, called from this process."""

import re
import select
import signal
import sys
import xml.etree.ElementTree as ElementTree
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from PIL import Image

from clients import absent_panel, layers, running, to_image
from harness import PATIENCE, PYTHON_PACKAGE, SOURCE, Bus, Daemon, config_text, wait_until
from picture import Picture

sys.path.insert(0, str(PYTHON_PACKAGE))
import ssd1327  # noqa: E402
from ssd1327 import _members  # noqa: E402

NOISE = Picture.noise(128, 128, Random(1))
INTERFACES = [ElementTree.parse(file).find("interface") for file in SOURCE.glob("dbus/*.xml")]


@pytest.fixture
def display(bus, monkeypatch):
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", bus.address)
    with ssd1327.Display(bus="system", name="") as connected:
        yield connected


def snake_case(name):
    return re.sub("(?<=.)(?=[A-Z])", "_", name).lower()


def test_the_tables_are_those_of_the_xml():
    for interface in INTERFACES:
        name = interface.get("name")
        # TryBatch does all that Batch does.
        assert _members.METHODS[name] == {
            method.get("name"): " ".join(arg.get("type") for arg in method.iter("arg")
                                         if arg.get("direction") == "in")
            for method in interface.iter("method") if method.get("name") != "Batch"}
        assert _members.WRITABLE.get(name, {}) == {
            each.get("name"): each.get("type") for each in interface.iter("property")
            if each.get("access") == "readwrite"}


def test_each_method_of_the_cpp_client_has_its_like():
    header = (SOURCE / "dbus/client/include/ssd1327/client.h").read_text()
    public = "".join(re.findall(r"^public:.*?^(?:protected:|private:|};)", header, re.M | re.S))
    ours = {name for each in (ssd1327.Display, ssd1327.Layer, ssd1327.Error) for name in dir(each)}
    # What layer(), batch(), show() and the properties do in Python.
    others = {"create_layer", "apply", "post", "calls", "open_frames", "set_panel_property"}
    methods = set(re.findall(r"^    \w[^(\n]* ([a-z_]+)\(", public, re.M))
    assert {name for name in methods if not {name, name.removeprefix("set_")} & ours} == others


def test_each_property_of_the_xml_can_be_read(daemon, display):
    layer = display.layer("a-b.c", 1, 2, 30, 40, kind="list", value="one\n>two", page="menu")
    for interface in INTERFACES:
        name = interface.get("name")
        owner, path = ((layer, "/io/ssd1327/Display1/layer/a_2db_2ec") if "Layer" in name
                       else (display, "/io/ssd1327/Display1"))
        expected = daemon.invoke("org.freedesktop.DBus.Properties", "GetAll", "s", name, path=path)
        for member in (each.get("name") for each in interface.iter("property")):
            assert getattr(owner, snake_case(member)) == expected[member], member
    with pytest.raises(AttributeError):
        display.width = 5


def test_each_call_is_made_and_does_what_the_tool_does(start, display, monkeypatch):
    daemon, other = start(config_text()), start(config_text(), name="other")
    made, call = set(), display._sender.bus.call

    def spy(layer, interface, member, *rest):
        made.add(rest[2] if member == "Set" else member)
        return call(layer, interface, member, *rest)

    monkeypatch.setattr(display._sender.bus, "call", spy)
    display.show(NOISE.gray4())
    display.clear()
    display.begin()
    display.show_text("Hi")
    display.draw_text(1, 2, "ab", size=9, wrap=False, font=None)
    display.set_pixel(3, 20, 9)
    display.fill_rect(5, 22, 7, 3, 4)
    display.draw_line(0, 30, 20, 35, level=7)
    display.draw_rect(30, 2, 20, 9, fill=True)
    display.draw_ellipse(60, 2, 20, 9, fill=3)
    display.draw_arc(90, 2, 20, 18, 10, 200)
    display.draw_polygon([(2, 100), (20, 104), (9, 120)])
    display.blit(30, 110, 2, 1, "gray8", bytearray(b"\x50\xf0"))
    display.commit()
    menu = display.layer("menu", 0, 0, 60, 40, kind="list", page="one")
    menu.set_value([">a", "b", "c"])
    menu.step(2)
    menu.x, menu.y, menu.z, menu.opacity, menu.visible = 64, 80, 3, 50, True
    with display.batch() as batch:
        batch.layer("gone", 0, 0, 9, 9)
    display.remove_layer("gone")
    display.show_page("one")
    display.cycle_pages(0)
    display.notify("", 0.5)
    other.ctl("batch", input="""text Hi
        draw-text 1 2 ab --size 9
        pixel 3 20 9
        fill 5 22 7 3 4
        line 0 30 20 35 --level 7
        rect 30 2 20 9 --fill=true
        ellipse 60 2 20 9 --fill=3
        arc 90 2 20 18 10 200
        polygon 2 100 20 104 9 120
        pixel 30 110 5
        pixel 31 110 15
        widget list menu 64 80 60 40 --opacity 50 $'a\\nb\\n>c'""")
    assert daemon.screenshot() == other.screenshot()
    assert display.screenshot().image().tobytes() == to_image(other.screenshot()).tobytes()
    assert display.measure_text("ab", size=20) == daemon.invoke(
        "Canvas1", "MeasureText", "sa{ss}", "ab", {"size": "20"})
    rooms = {room.form: room for room in display.measure_widget(1, 128, kind="text", value="ab")}
    assert rooms["line"].least[0] == display.measure_text("ab", **rooms["line"].options)[0] + 4
    (properties,) = display.layer_properties()
    assert (properties["Z"], properties["Width"], menu.selected) == (3, 60, 2)
    display.remove_all_layers()
    assert display.scene_properties()["Pages"] == []

    display.set_gamma(2.2)
    display.contrast, display.rotation, display.mode = 9, 180, "inverse"
    display.gray_table = table = list(range(2, 62, 4))
    assert (display.contrast, display.rotation, display.mode, display.gray_table) == (
        9, 180, "inverse", table)
    display.fade_to(77, 0.01)
    wait_until(lambda: display.contrast == 77, "the fade")
    display.start_scroll("left", 0, 0, 128, 8, 2)
    assert display.scrolling
    display.stop_scroll()
    display.set_power("sleep")
    assert (display.scrolling, display.power) == (False, "sleep")
    display.wake()
    display.reset()
    display.self_test()
    display.sync()
    display.check_health()
    assert display.statistics()["flushes"] > 0
    assert display.hardware() == daemon.invoke("Panel1", "GetHardware")
    display.take_warnings()
    display.draw_text(0, 0, "a", font="Typo")
    assert "Typo" in display.take_warnings()[0]
    assert set(_members.CALLS) - made == set()


def test_show_takes_any_image(daemon, display):
    gray = to_image(NOISE)
    deep = gray.convert("I").point(lambda value: value * 257)
    for image in [deep, deep.convert("I;16"), *map(
            gray.convert, ["L", "P", "RGB", "RGBA", "LA", "CMYK", "YCbCr", "HSV", "I", "F"])]:
        display.clear()
        display.show(image)
        assert daemon.screenshot() == NOISE, image.mode
    exif = Image.Exif()
    exif[0x0112] = 6
    photo = Image.new("L", (8, 2), 255)
    photo.info["exif"] = exif.tobytes()
    for image, area, level in [(Image.new("1", (10, 4), 1), (59, 62, 10, 4), 15),
                               (Image.new("RGB", (640, 320), "white"), (0, 32, 128, 64), 15),
                               (Image.new("RGBA", (2, 2), (255, 255, 255, 85)), (63, 63, 2, 2), 5),
                               (photo, (63, 60, 2, 8), 15)]:
        display.show(image)
        assert daemon.screenshot() == Picture(128, 128).fill(*area, level)
    display.clear()
    display.layer("odd", 3, 4, 5, 7).show(to_image(NOISE.crop(0, 0, 5, 7)))
    assert daemon.screenshot().crop(3, 4, 5, 7) == NOISE.crop(0, 0, 5, 7)


def test_show_follows_a_rotation(start, display):
    daemon = start(config_text("newhaven-2.7"))
    display.show(Image.new("L", (128, 64), 255))
    display.rotation = 90
    display.show(to_image(NOISE.crop(0, 0, 64, 128)))
    assert daemon.screenshot() == NOISE.crop(0, 0, 64, 128)


def test_a_batch_is_all_or_nothing(daemon, display):
    with pytest.raises(ssd1327.InvalidArgument) as refusal, display.batch() as batch:
        batch.fill_rect(0, 0, 9, 9, 15)
        batch.set_pixel(0, 0, 16)
    assert refusal.value.call == 1
    with pytest.raises(KeyError), display.batch() as batch:
        batch.fill_rect(0, 0, 9, 9, 15)
        raise KeyError
    assert daemon.screenshot().dark()
    with display.batch() as batch:
        layer = batch.layer("new", 0, 0, 4, 2)
        layer.show(Image.new("L", (4, 2), 255))
        layer.x = 7
        assert len(batch) == 3 and not layers(daemon)
    layer.y = 1
    assert daemon.screenshot() == Picture(128, 128).fill(7, 1, 4, 2, 15)


def test_a_batch_that_does_not_wait_asks_the_daemon_nothing(daemon, display, monkeypatch):
    bar = display.layer("bar", 0, 0, 99, 20, kind="bar")
    made, call = [], display._sender.bus.call
    monkeypatch.setattr(display._sender.bus, "call",
                        lambda *words, **options: made.append(options) or call(*words, **options))
    for value in range(3):
        with display.batch(wait=False) as batch:
            batch.layer("bar").set_value(value)
    assert made == [{"wait": False}] * 3 and bar.value == "2"


def test_a_batch_that_does_not_wait(daemon, display):
    for level in 9, 16:  # The second is refused.
        with display.batch(wait=False) as batch:
            batch.fill_rect(0, 0, level, 9, 15)
            batch.set_pixel(0, 0, level)
    display.sync()
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 9, 9, 15).fill(0, 0, 1, 1, 9)


def test_a_layer_in_a_with_block_goes_with_it_or_with_the_program(daemon, display):
    with display.layer("cpu", 0, 0, 99, 20, kind="bar", value=7) as bar:
        assert bar.value == "7"
    assert not layers(daemon)
    with running(daemon.bus, sys.executable, "-c", """if True:
            import sys
            sys.modules["PIL"] = None
            from ssd1327 import Display
            with Display() as display:
                display.show(bytes(8192))
                display.layer("stays", 0, 0, 9, 9)
                with display.layer("goes", 0, 0, 99, 20, kind="bar") as bar:
                    bar.set_value(1.5)
                    input()"""):
        wait_until(lambda: layers(daemon).get("goes", {}).get("value") == "1.5", "the bar")
    wait_until(lambda: set(layers(daemon)) == {"stays"}, "the bar to go")


def test_errors_by_kind(daemon, display):
    widget = display.layer("bar", 0, 0, 99, 20, kind="bar")
    for kind, words, call in [
        (ssd1327.InvalidArgument, "colour", lambda: display.draw_text(0, 0, "a", colour=1)),
        (ssd1327.InvalidArgument, "float", lambda: display.set_pixel(0.5, 0, 1)),
        (ssd1327.InvalidArgument, "SetPixel", lambda: display.set_pixel(1 << 40, 0, 1)),
        (ssd1327.InvalidArgument, "8192", lambda: display.show(b"short")),
        (ssd1327.InvalidArgument, "Pillow image", lambda: display.show("a.png")),
        (ssd1327.InvalidArgument, "height", lambda: display.layer("a", kind="bar")),
        (ssd1327.InvalidArgument, "session", lambda: ssd1327.Display(bus="user")),
        (ssd1327.InvalidArgument, "digit", lambda: ssd1327.Display(name="1st")),
        (ssd1327.NotFound, '"no"', lambda: display.layer("no").clear()),
        (ssd1327.NotFound, '"a b"', lambda: display.layer("a b").clear()),
        (ssd1327.NotSupported, "widget", lambda: widget.show(Image.new("L", (1, 1)))),
        (ssd1327.LimitExceeded, "1024", lambda: display.layer("big", 0, 0, 9999, 1)),
        (ssd1327.NoDaemon, "not running", lambda: ssd1327.Display(name="absent").clear()),
    ]:
        with pytest.raises(kind, match=words):
            call()
    text = display.layer("text", 0, 0, 99, 20, kind="text")
    text.set_value("a\0b\udcffc\uffff")
    assert text.value == "a\ufffdb\ufffdc\ufffd"


def test_a_panel_fault_names_its_cause(start, display, tmp_path):
    daemon = start(absent_panel(tmp_path))
    for call in lambda: display.show(to_image(NOISE)), display.sync, display.check_health:
        with pytest.raises(ssd1327.PanelFault, match="i2c-absent"):
            call()
    assert daemon.screenshot() == NOISE


def test_a_display_and_its_layers_outlast_a_restart(daemon, display):
    bar = display.layer("bar", 0, 0, 99, 20, kind="bar", lifetime="client")
    picture = display.layer("picture", 0, 0, 8, 8, lifetime="client")
    picture.x = 100
    picture.show(bytes(32))
    display.show(bytes(8192))
    daemon.stop(signal.SIGKILL)
    with pytest.raises(ssd1327.NoDaemon):
        display.show(bytes(8192))
    daemon.start()
    display.show(Image.new("L", (128, 128), 17))
    picture.show(b"\xff" * 32)
    assert daemon.screenshot() == Picture(128, 128, 1).fill(100, 0, 8, 8, 15)
    with display.batch() as batch:
        batch.layer("bar").set_value(42)
    assert bar.value == "42"
    daemon.ctl("remove", "bar")
    with pytest.raises(ssd1327.NotFound):
        bar.set_value(43)


@pytest.mark.parametrize("restart", ["daemon", "daemon, with a batch while it is down", "bus"])
def test_a_batch_that_does_not_wait_brings_its_layers_back(tmp_path, monkeypatch, restart):
    def new_bus():
        made = Bus(tmp_path)
        monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", made.address)
        return made

    def update(value):
        with display.batch(wait=False) as batch:
            batch.layer("bar").set_value(value)
            batch.layer("picture").x = value

    bus = new_bus()
    daemon = Daemon(bus, tmp_path).start()
    try:
        with ssd1327.Display(bus="system", name="") as display:
            with display.batch(wait=False) as batch:
                batch.layer("bar", 0, 0, 99, 20, kind="bar", lifetime="client")
                batch.layer("picture", 0, 0, 8, 8)
            for value in 1, 2:
                wait_until(lambda: len(layers(daemon)) == 2, "the layers")
                daemon.stop(signal.SIGKILL)
                if restart == "bus":
                    bus.close()
                    bus = new_bus()
                elif restart != "daemon":
                    update(0)
                daemon = Daemon(bus, tmp_path).start()
                update(value)
                display.sync()
                now = layers(daemon)
                assert (now["bar"]["value"], now["picture"]["x"]) == (str(value), value)
            daemon.ctl("remove", "bar")
            update(3)
            display.sync()
            assert list(layers(daemon)) == ["picture"]
    finally:
        daemon.stop()
        bus.close()


@pytest.mark.parametrize("wait", [True, False])
def test_a_batch_may_remove_a_layer_that_a_restart_has_lost(daemon, display, wait):
    display.layer("old", 0, 0, 9, 9, lifetime="client")
    daemon.stop()
    daemon.start()
    with display.batch(wait) as batch:
        batch.remove_layer("old")
        batch.layer("new", 0, 0, 9, 9)
    display.sync()
    assert list(layers(daemon)) == ["new"]


def test_each_process_has_its_own_connection_after_a_fork(daemon):
    daemon.bus.run(sys.executable, "-c", """if True:
        import multiprocessing, threading
        from ssd1327 import Display, InvalidArgument

        def work(number):
            for _ in range(40):
                assert layers[number].x == 2 * number
                layers[number].show(bytes([17 * number]))
                try:
                    shared.show(b"x" * (number % 2 + 1))  # Only one byte fits.
                    assert number % 2 == 0
                except InvalidArgument:
                    assert number % 2 == 1

        display = Display()
        layers = [display.layer(f"l{x}", 2 * x, 0, 2, 1) for x in range(5)]
        shared = display.layer("shared", 0, 9, 2, 1)
        shared.show(b"x")
        busy = threading.Thread(target=work, args=[4])  # It holds the locks while we fork.
        busy.start()
        children = [multiprocessing.get_context("fork").Process(target=work, args=[x], daemon=True)
                    for x in range(1, 4)]
        for child in children:
            child.start()
        work(0)
        for each in busy, *children:
            each.join(50)
        assert [child.exitcode for child in children] == [0, 0, 0]""")
    assert daemon.screenshot().crop(0, 0, 10, 1) == Picture.of(10, 1, lambda x, _: x // 2)


def test_a_child_keeps_no_layer_of_its_parent_alive_until_it_uses_it(daemon):
    with running(daemon.bus, sys.executable, "-c", """if True:
            import os, sys
            from ssd1327 import Display
            bar = Display().layer("bar", 0, 0, 99, 20, kind="bar", lifetime="client")
            if os.fork() == 0:
                for line in sys.stdin:
                    bar.set_value(line.strip())""") as parent:
        assert parent.wait(PATIENCE) == 0
        wait_until(lambda: not layers(daemon), "the layer to go with the parent")
        parent.stdin.write(b"7\n")
        wait_until(lambda: layers(daemon).get("bar", {}).get("value") == "7", "the child's value")


def test_a_poll_loop_learns_of_changes_and_restarts(daemon, display):
    def next_changes():
        assert select.select([display.watch()], [], [], PATIENCE)[0]
        return display.take_changes()

    display.watch()
    assert not display.take_changes().restarted
    display.contrast = 7
    wait_until(lambda: next_changes().properties.get("Contrast") == 7, "the new contrast")
    assert not display.take_layer_removal()
    display.layer("a", 0, 0, 1, 1)
    display.remove_layer("a")
    wait_until(lambda: next_changes() and display.take_layer_removal(), "the removal")
    daemon.stop()
    wait_until(lambda: next_changes().restarted, "the stop")


def test_a_display_outlasts_the_bus(tmp_path, monkeypatch):
    with ssd1327.Display(bus="system", name="") as display:
        for level in 3, 9:
            bus = Bus(tmp_path)
            monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", bus.address)
            daemon = Daemon(bus, tmp_path).start()
            try:
                display.set_pixel(0, 0, level)
                assert daemon.screenshot()[0, 0] == level
            finally:
                daemon.stop()
                bus.close()
        with pytest.raises(ssd1327.NoDaemon, match="cannot connect to the system bus"):
            display.clear()


def test_show_works_with_more_layers_than_the_daemon_has_sockets(daemon, display):
    for x in range(40):
        display.layer(f"l{x}", x, 0, 1, 1).show(b"\x50")
    held = [daemon.invoke("Canvas1", "OpenFrames") for _ in range(24)]
    with ssd1327.Display(bus="system", name="") as late:
        late.layer("late", 40, 0, 1, 1).show(b"\x50")
    del held
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 41, 1, 5)


def test_threads_may_share_a_display(daemon, display):
    def draw(x):
        layer = display.layer(f"l{x}", 2 * x, 0, 2, 1)
        layer.show(bytes([17 * x]))
        return layer.x

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(draw, range(16))) == list(range(0, 32, 2))
    assert daemon.screenshot().crop(0, 0, 32, 1) == Picture.of(32, 1, lambda x, _: x // 2)
