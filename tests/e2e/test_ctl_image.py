# SPDX-License-Identifier: MIT
"""ssd1327ctl image."""

import io
import struct
import zlib
from random import Random

import pytest
from PIL import Image

from clients import CTL, FAILED, refused, running, to_image
from harness import wait_until
from picture import Picture

NOISE = Picture.noise(128, 128, Random(1))


def encode(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def svg(body, size='width="2" height="1"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'.encode()


def shown(daemon, file, *options):
    daemon.ctl("image", *options, input=file)
    return daemon.screenshot()


def test_the_panels_own_levels_come_through_exactly(daemon):
    for kind, dither in (("PNG", "floyd-steinberg"), ("GIF", "ordered"), ("BMP", "atkinson"),
                         ("PNG", "none")):
        daemon.ctl("clear")
        assert shown(daemon, encode(to_image(NOISE), kind), "--dither", dither) == NOISE


def test_dithering_keeps_the_mean_between_two_levels(daemon):
    gray = encode(Image.new("L", (128, 128), 7 * 17 + 8), "PNG")
    pictures = [shown(daemon, gray, "--dither", method)
                for method in ("floyd-steinberg", "ordered", "atkinson")]
    for picture in pictures:
        assert set(picture.levels) == {7, 8}
        assert sum(picture.levels) / 128 ** 2 == pytest.approx(7 + 8 / 17, abs=0.06)
    assert len({picture.gray4() for picture in pictures}) == 3
    assert shown(daemon, gray, "--dither", "none") == Picture(128, 128, 7)


def test_scaling(daemon):
    wide = Image.new("L", (256, 64), 255)
    wide.paste(85, (0, 0, 64, 64))
    file = encode(wide, "PNG")
    assert shown(daemon, file) == Picture(128, 128).fill(0, 48, 128, 32, 15).fill(0, 48, 32, 32, 5)
    assert shown(daemon, file, "--fill") == Picture(128, 128, 15)
    assert shown(daemon, file, "--stretch") == Picture(128, 128, 15).fill(0, 0, 32, 128, 5)
    expected = Picture(128, 128, 2).fill(0, 32, 128, 64, 15)
    assert shown(daemon, file, "--unscaled", "--background", 2) == expected
    assert shown(daemon, file, "--fill", "--area", "-2,1,9,5") == expected.fill(-2, 1, 9, 5, 15)
    assert shown(daemon, encode(Image.new("L", (1, 30000), 255), "PNG"), "--fill").levels[0] == 15


@pytest.mark.parametrize("orientation, corner", [(1, (0, 32)), (3, (96, 64)), (6, (64, 0)),
                                                 (8, (32, 96)), (2, (96, 32))])
def test_a_photograph_is_turned_upright(daemon, orientation, corner):
    photo = Image.new("L", (2048, 1024))
    photo.paste(255, (0, 0, 512, 512))
    exif = Image.Exif()
    exif[0x0112] = orientation
    picture = shown(daemon, encode(photo, "JPEG", exif=exif.tobytes()), "--dither", "none")
    assert picture == Picture(128, 128).fill(*corner, 32, 32, 15)


def test_alpha_shows_the_background(daemon):
    icon = Image.new("RGBA", (128, 128), (255, 255, 255, 0))
    icon.paste((0, 0, 0, 255), (0, 0, 8, 8))
    icon.paste((255, 255, 255, 85), (8, 0, 16, 8))
    file = encode(icon, "PNG")
    assert shown(daemon, file, "--background", 3) == Picture(128, 128, 3).fill(
        0, 0, 8, 8, 0).fill(8, 0, 8, 8, 7)
    assert shown(daemon, file, "--invert") == Picture(128, 128).fill(0, 0, 8, 8, 15)


def test_svg_is_drawn_at_the_canvass_size(daemon):
    expected = Picture(128, 128).fill(0, 32, 64, 64, 15)
    for size in ('width="2" height="1"', 'width="200000" height="100000" viewBox="0 0 2 1"'):
        daemon.ctl("clear")
        assert shown(daemon, svg('<rect width="1" height="1" fill="#fff"/>', size)) == expected


def animation(levels, milliseconds):
    first, *rest = (Image.new("L", (8, 8), 17 * level) for level in levels)
    return encode(first, "GIF", save_all=True, append_images=rest, duration=milliseconds, loop=0)


def test_an_animation_plays_once_or_loops(daemon, tmp_path):
    assert shown(daemon, animation([3, 9, 12], 20)) == Picture(128, 128, 12)
    assert shown(daemon, animation([3, 9, 12], 20), "--still") == Picture(128, 128, 3)
    (tmp_path / "loop.gif").write_bytes(animation([1, 2, 4], 150))
    with running(daemon.bus, CTL, "image", "--loop", 0, tmp_path / "loop.gif"):
        for level in (1, 2, 4, 1):
            wait_until(lambda: daemon.screenshot()[0, 0] == level, f"the frame of level {level}")


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "BMP"])
def test_a_file_cut_short_leaves_the_picture_alone(daemon, kind):
    file = encode(to_image(NOISE), kind)
    daemon.ctl("text", "before")
    for length in (40, len(file) // 2, len(file) - 20):
        assert "damaged" in refused(daemon, FAILED, "image", input=file[:length])


def test_other_bad_files_leave_the_picture_alone(daemon, tmp_path):
    png = encode(to_image(NOISE), "PNG")
    header = b"IHDR" + struct.pack(">II", 60000, 60000) + png[24:29]
    gif = animation([1, 2], 20)
    daemon.ctl("text", "before")
    for file, message in [
        (b"", "empty"),
        (b"just some words\n" * 400, "not a PNG"),
        (png[:3000] + bytes(50) + png[3050:], "damaged"),
        (svg("<g>"), "damaged"),
        (png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:], "60000x60000"),
        (gif[:6] + struct.pack("<HH", 20000, 20000) + gif[10:], "20000x20000"),
    ]:
        assert message in refused(daemon, FAILED, "image", input=file)
    assert "No such file" in refused(daemon, FAILED, "image", tmp_path / "absent.png")
    assert "directory" in refused(daemon, FAILED, "image", tmp_path)
    assert "64 MiB" in refused(daemon, FAILED, "image", "/dev/zero")
