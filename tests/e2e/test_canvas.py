# SPDX-License-Identifier: MIT
"""Canvas1, compared with the simulated glass pixel for pixel."""

import random

import pytest

from harness import INVALID_ARGS, config_text, wait_until
from picture import Picture
from scene_calls import fill, options

LOW, HIGH = -2**31, 2**31 - 1


def text_picture(daemon, text, x=0, y=0, **named):
    daemon.call("Canvas1", "Clear")
    daemon.call("Canvas1", "DrawText", "iisa{ss}", x, y, text, *options(**named))
    return daemon.screenshot()


def test_pixels_and_rectangles_are_exact_and_clipped(daemon):
    fill(daemon, LOW, LOW, HIGH, HIGH, 15)
    fill(daemon, 121, -3, HIGH, 10, 4)
    fill(daemon, HIGH, HIGH, HIGH, HIGH, 15)
    daemon.dbus_send("Canvas1", "FillRect", "int32:3", "int32:5", "int32:7", "int32:2", "int32:9")
    daemon.dbus_send("Canvas1", "SetPixel", "int32:127", "int32:127", "int32:1")
    daemon.call("Canvas1", "SetPixel", "iii", 128, 0, 15)
    expected = Picture(128, 128).fill(121, 0, 7, 7, 4).fill(3, 5, 7, 2, 9).fill(127, 127, 1, 1, 1)
    assert daemon.screenshot() == expected
    daemon.call("Canvas1", "Clear")
    assert daemon.screenshot().dark()


def test_straight_shapes_are_crisp(daemon):
    daemon.call("Canvas1", "DrawLine", "iiiia{ss}", LOW, 100, HIGH, 100, 0)
    daemon.call("Canvas1", "DrawLine", "iiiia{ss}", 69, 9, 60, 0, *options(level=7))
    daemon.dbus_send("Canvas1", "DrawRect", "int32:1", "int32:2", "int32:20", "int32:11",
                     "dict:string:string:thickness,2,fill,3")
    daemon.call("Canvas1", "DrawPolygon", "aia{ss}", 8, 30, 30, 40, 30, 40, 35, 30, 35,
                *options(fill="true", level=9))
    expected = Picture(128, 128).fill(0, 100, 128, 1, 15).fill(30, 30, 11, 6, 9)
    expected.fill(1, 2, 20, 11, 15).fill(3, 4, 16, 7, 3)
    for step in range(10):
        expected[60 + step, step] = 7
    assert daemon.screenshot() == expected


def test_an_ellipse_fills_its_box(daemon):
    daemon.call("Canvas1", "DrawEllipse", "iiiia{ss}", 11, 20, 60, 31, *options(fill=4))
    picture = daemon.screenshot()
    assert picture.bounds() == (11, 20, 60, 31)
    assert (picture[11, 20], picture[40, 20], picture[40, 35]) == (0, 15, 4)


@pytest.mark.parametrize("angles, bounds", [
    ((0, 90), (20, 20, 20, 20)), ((-90, 0), (20, 0, 20, 20)), ((270, 90), (20, 0, 20, 40)),
    ((450, 540), (0, 20, 20, 20)), ((LOW, HIGH), (0, 0, 40, 40)), ((45, 45), None)])
def test_arcs_run_clockwise_from_three_o_clock(daemon, angles, bounds):
    daemon.call("Canvas1", "DrawArc", "iiiiiia{ss}", 0, 0, 40, 40, *angles, 0)
    assert daemon.screenshot().bounds() == bounds


@pytest.mark.parametrize("name, bits, level_of", [
    ("gray4", 4, lambda v: v), ("gray8", 8, lambda v: v >> 4), ("mono1", 1, lambda v: 15 * v)])
def test_blit(daemon, name, bits, level_of):
    generator = random.Random(bits)
    expected = Picture(128, 128)
    for _ in range(25):
        x, y = generator.randint(-20, 127), generator.randint(-8, 127)
        width, height = generator.randint(0, 37), generator.randint(0, 12)
        stride = (width * bits + 7) // 8
        pixels = generator.randbytes(stride * height)
        daemon.invoke("Canvas1", "Blit", "iiiisay", x, y, width, height, name, pixels)
        for column, row in Picture(width, height).points():
            byte = pixels[row * stride + column * bits // 8]
            expected[x + column, y + row] = level_of(
                (byte >> (8 - bits - column * bits % 8)) % 2**bits)
    assert daemon.screenshot() == expected


def test_a_bad_argument_is_named_and_changes_nothing(daemon):
    fill(daemon, 0, 0, 50, 50, 6)
    before = daemon.screenshot()
    for call, words in [
        (("SetPixel", "iii", 0, 0, 16), "from 0 to 15"),
        (("FillRect", "iiiii", 0, 0, -1, 5, 1), "negative"),
        (("DrawEllipse", "iiiia{ss}", 0, 0, 5, LOW, {}), "negative"),
        (("DrawLine", "iiiia{ss}", 0, 0, 9, 9, {"colour": "1"}), "level, fill, thickness"),
        (("DrawRect", "iiiia{ss}", 0, 0, 9, 9, {"fill": "16"}), "0 to 15"),
        (("DrawText", "iisa{ss}", 0, 0, "x", {"background": "1", "align": "up"}), "left, center"),
        (("DrawText", "iisa{ss}", 0, 0, "x", {"size": "big" + "é" * 99}), "whole number"),
        (("DrawPolygon", "aia{ss}", [1, 2, 3, 4, 5, 6, 7], {}), "7 numbers"),
        (("Blit", "iiiisay", 0, 0, 3, 2, "gray4", b"abc"), "4 bytes"),
        (("Blit", "iiiisay", 0, 0, 65536, 65536, "gray8", b""), "4294967296 bytes"),
        (("Blit", "iiiisay", 0, 0, 1, 1, "rgb", b"a"), "gray4, gray8, mono1"),
    ]:
        name, message = daemon.refusal("Canvas1", *call)
        assert name == INVALID_ARGS and words in message, call
    assert daemon.screenshot() == before


def test_show_text_replaces_the_canvas_with_large_centred_text(daemon):
    fill(daemon, 0, 0, 128, 128, 3)
    daemon.dbus_send("Canvas1", "ShowText", "string:Hello")
    picture = daemon.screenshot()
    x, y, width, height = picture.bounds()
    assert width > 100 and abs(2 * x + width - 128) <= 3 and abs(2 * y + height - 128) <= 3
    daemon.call("Canvas1", "ShowText", "s", "\ufeffHello\r\n")
    assert daemon.screenshot() == picture


def test_small_text_is_crisp_and_large_text_smooth(daemon):
    assert set(text_picture(daemon, "Sharp", level=9).levels) == {0, 9}
    assert len(set(text_picture(daemon, "Soft", size=24).levels)) > 8
    assert set(text_picture(daemon, "Hard", size=24, antialias="no").levels) == {0, 15}


def test_measured_text_is_the_box_that_is_drawn(daemon):
    def measure(text, **named):
        return daemon.call("Canvas1", "MeasureText", "sa{ss}", text, *options(**named))

    width, height = measure("Two\nlines", size=14)
    assert text_picture(daemon, "Two\nlines", 5, 7, size=14, background=1).bounds() == (
        5, 7, width, height)
    assert measure("Two lines", size=14, width=width + 2) == [width, height]
    assert measure("Two\r\nlines\n", font="DejaVu Sans 14") == [width, height]
    assert measure("<b>%s</b>", font="DejaVu Sans Mono") == measure("123456789",
                                                                    font="DejaVu Sans Mono")
    for align, x in [("center", (100 - measure("ab")[0]) // 2), ("right", 100 - measure("ab")[0])]:
        assert text_picture(daemon, "ab", width=100, align=align) == text_picture(daemon, "ab", x)


def test_other_scripts_have_glyphs(daemon):
    # A missing glyph is drawn as a box around its code, and so has a full first column.
    def is_box(character):
        picture = text_picture(daemon, character, 4, 4, size=32, antialias="no")
        x, y, width, height = picture.bounds()
        return height > 9 and all(picture[column, row] for row in range(y, y + height)
                                  for column in (x, x + width - 1))

    assert is_box("\U0010fffd")
    assert [character for character in "世あ한Жعש“…€" if is_box(character)] == []


def test_begin_holds_across_connections_until_commit(daemon):
    daemon.invoke("Canvas1", "Begin")
    daemon.invoke("Canvas1", "FillRect", "iiiii", 0, 0, 9, 9, 5, connection=daemon.bus.connect())
    assert daemon.screenshot().dark()
    daemon.dbus_send("Canvas1", "Commit")
    assert daemon.screenshot() == Picture(128, 128).fill(0, 0, 9, 9, 5)


def test_a_forgotten_begin_commits_by_itself(daemon):
    daemon.call("Canvas1", "Begin")
    fill(daemon, 0, 0, 9, 9, 5)
    wait_until(lambda: not daemon.screenshot().dark())


def test_the_canvas_follows_the_rotation(start):
    daemon = start(config_text(panel={"height": 64}))
    fill(daemon, 60, 60, 9, 9, 5)
    daemon.set("Panel1", "Rotation", "i", 90)
    assert (daemon.get("Canvas1", "Width"), daemon.get("Canvas1", "Height")) == (64, 128)
    assert daemon.screenshot() == Picture(64, 128).fill(60, 60, 4, 4, 5)


def test_every_shape_survives_extreme_numbers(daemon):
    lengths = [0, 1, 77, 2**23, 2**31 - 1]
    numbers = [-2**31, 1 - 2**31, -2**23 - 1, -1, *lengths]
    rng = random.Random(4)
    for fill_level in ["3", "no"] * 100:
        box = [*rng.choices(numbers, k=2), *rng.choices(lengths, k=2)]
        pen = {"thickness": str(rng.choice(lengths[1:])), "radius": str(rng.choice(lengths)),
               "fill": fill_level}
        text = {"width": str(box[2]), "height": str(box[3]), "align": "right", "background": "1"}
        for call in [("FillRect", "iiiii", *box, 1),
                     ("DrawLine", "iiiia{ss}", *rng.choices(numbers, k=4), pen),
                     ("DrawRect", "iiiia{ss}", *box, pen),
                     ("DrawEllipse", "iiiia{ss}", *box, pen),
                     ("DrawArc", "iiiiiia{ss}", *box, *rng.choices(numbers, k=2), pen),
                     ("DrawPolygon", "aia{ss}", rng.choices(numbers, k=6), pen),
                     ("DrawText", "iisa{ss}", *box[:2], "two words", text)]:
            daemon.invoke("Canvas1", *call)
    daemon.invoke("Canvas1", "FillRect", "iiiii", 0, 0, 2**31 - 1, 2**31 - 1, 5)
    assert daemon.screenshot() == Picture(128, 128, 5)
