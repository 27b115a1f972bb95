# SPDX-License-Identifier: MIT
"""Uses every public name of the package, with a daemon that simulates a 128x128 SSD1327.

Arguments are given by name as well as by position, since callers may do either.
"""

import select
from contextlib import contextmanager

from PIL import Image

from ssd1327 import (AccessDenied, Batch, Canvas, Changes, Display, Error, InvalidArgument, Layer,
                     LimitExceeded, NoDaemon, NotFound, NotSupported, PanelFault, Scene, Screenshot)


@contextmanager
def raises(kind):
    errors = []
    try:
        yield errors
    except kind as error:
        errors.append(error)
    assert errors, f"no {kind.__name__}"


def corner(display):
    """The two pixels at the top left."""
    return display.screenshot().gray4[0]


def draw(display):
    assert display.size == (display.width, display.height) == (128, 128)
    for name, arguments in {
        "show_text": dict(text="Hi"),
        "draw_text": dict(x=0, y=0, text="Hi"),
        "set_pixel": dict(x=1, y=2, level=9),
        "fill_rect": dict(x=1, y=2, width=3, height=4, level=9),
        "draw_line": dict(x0=1, y0=2, x1=9, y1=20),
        "draw_rect": dict(x=1, y=2, width=9, height=20),
        "draw_ellipse": dict(x=1, y=2, width=9, height=20),
        "draw_arc": dict(x=1, y=2, width=9, height=20, start=0, end=90),
        "draw_polygon": dict(points=[(0, 0), (9, 0), (0, 9)]),
        "blit": dict(x=1, y=2, width=8, height=1, format="mono1", pixels=b"\xf0"),
    }.items():
        options = {"level": 9} if name.startswith("draw") else {}
        display.clear()
        getattr(display, name)(**arguments, **options)
        by_name = display.screenshot()
        display.clear()
        getattr(display, name)(*arguments.values(), **options)
        assert any(by_name.gray4) and display.screenshot() == by_name, name
        assert not options or by_name.image().getextrema() == (0, 9 * 17), name
    assert display.measure_text(text="Hi", size=30)[0] > display.measure_text("Hi", font=None)[0]

    display.begin()
    display.fill_rect(0, 0, 2, 1, 3)
    display.commit()
    assert corner(display) == 0x33
    display.show(bytes([0x12]) * 8192)
    assert corner(display) == 0x12
    display.show(image=Image.new("RGB", (256, 128), "white"))
    shot = display.screenshot()
    assert shot == Screenshot(width=128, height=128, gray4=shot.gray4) == (128, 128, shot.gray4)
    assert shot.image().mode == "L" and shot.image().getbbox() == (0, 32, 128, 96)


def use_layers(display):
    bar = display.layer("bar", 0, 0, 64, 16, kind="bar", page="one", number=False, max=99.5)
    assert isinstance(bar, Layer) and isinstance(bar, Canvas) and isinstance(display, Scene)
    bar.set_value(value=42)
    bar.x, bar.y, bar.z, bar.opacity, bar.visible = 1, 2, 3, 4, False
    same = display.layer(name="bar")
    assert (same.x, same.y, same.z, same.opacity, same.visible) == (1, 2, 3, 4, False)
    assert (bar.name, bar.kind, bar.value, bar.page) == ("bar", "bar", "42", "one")
    assert bar.size == (64, 16) and display.layer_properties()[0]["Owner"] == bar.owner
    bar.set_value(None)
    assert bar.value == ""
    with raises(NotSupported):
        bar.set_pixel(0, 0, 1)

    with display.layer("list", 0, 0, 64, 64, kind="list", page="two") as items:
        items.set_value([">a", "b", "c"])
        items.step(by=2)
        display.show_page(page="two")
        assert (items.selected, display.page, display.pages) == (2, "two", ["one", "two"])
    assert display.scene_properties()["Pages"] == ["one"] and display.margin == 0
    display.cycle_pages(seconds=0)
    display.notify("Hi")
    display.notify(text="", seconds=0.5)
    bar.remove()
    with raises(NotFound):
        display.remove_layer(name="bar")


def use_batches(display):
    with display.batch() as batch:
        batch.layer("plain", 0, 0, 2, 1).show(b"\x70")
        assert isinstance(batch, Batch) and len(batch) == 2 and not display.layer_properties()
    assert corner(display) == 0x70
    with raises(NotFound) as errors, display.batch() as batch:
        batch.remove_layer("plain")
        batch.remove_layer("absent")
    assert errors[0].call == 1 and corner(display) == 0x70
    with display.batch(wait=False) as batch:
        batch.remove_all_layers()
    assert display.layer_properties() == []


def control(display):
    table = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 20, 40]
    display.fade_to(contrast=9, seconds=0)
    assert display.contrast == 9
    display.set_gamma(gamma=2.2)
    display.rotation, display.mode, display.gray_table = 180, "inverse", table
    assert (display.rotation, display.mode, display.gray_table) == (180, "inverse", table)
    display.start_scroll(direction="left", x=0, y=0, width=64, height=32, frames_per_step=64)
    assert display.scrolling
    display.stop_scroll()
    display.set_power(state="sleep")
    assert display.power == "sleep" and not display.scrolling
    display.wake()
    display.reset()
    display.self_test()
    display.sync()
    display.check_health()
    assert (display.profile, display.controller, display.bus) == ("waveshare-1.5", "SSD1327", "sim")
    assert (display.device, display.address, display.lines, display.last_error) == ("", "", {}, "")
    assert display.healthy and not (display.round or display.dimmed or display.night)
    assert display.frame_rate > 0 and display.version == display.panel_properties()["Version"]
    assert display.statistics()["flushes"] > 0 and display.hardware()["plain_updates"] == "false"
    display.take_warnings()
    display.draw_text(500, 500, "Outside")
    assert display.take_warnings()


def watch(display):
    news = display.watch()
    display.contrast = 77
    while "Contrast" not in (changes := display.take_changes()).properties:
        assert select.select([news], [], [], 60)[0]
    assert changes == Changes(restarted=False, properties=changes.properties)
    assert changes.properties["Contrast"] == 77


with Display() as connected:
    for part in draw, use_layers, use_batches, control, watch:
        part(connected)
    with raises(InvalidArgument) as refusals:
        connected.contrast = 256
    assert isinstance(refusals[0], ValueError) and refusals[0].call is None
    with raises(LimitExceeded):
        connected.layer("huge", 0, 0, 100_000, 100_000)

absent = Display(bus="session", name="absent", activate=False)
with raises(NoDaemon):
    absent.sync()
absent.close()
assert all(issubclass(kind, Error) for kind in (
    AccessDenied, InvalidArgument, LimitExceeded, NoDaemon, NotFound, NotSupported, PanelFault))
