# SPDX-License-Identifier: MIT
"""ssd1327ctl image."""

import gzip
import io
import os
import struct
import subprocess
import zlib
from random import Random

import pytest
from PIL import Image

from clients import CTL, FAILED, USAGE, refused, running, to_image
from harness import BIN, BUILD, config_text, wait_until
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
    photo = Image.new("L", (1024, 512))
    photo.paste(255, (0, 0, 256, 256))
    exif = Image.Exif()
    exif[0x0112] = orientation
    exif.endian = "<" if orientation % 2 else ">"
    for kind in "JPEG", "PNG", "WEBP":
        daemon.invoke("Canvas1", "Clear")
        file = encode(photo, kind, exif=exif.tobytes(), lossless=True)
        assert shown(daemon, file, "--dither", "none") == Picture(128, 128).fill(
            *corner, 32, 32, 15), kind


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


def test_a_dark_drawing_on_a_clear_ground_is_drawn_light(daemon):
    def icon(*colours):
        return svg("".join(f'<rect x="{x}" width="1" height="1" fill="{colour}"/>'
                           for x, colour in enumerate(colours)), 'width="4" height="4"')

    def square(level, background=0):
        return Picture(128, 128, background).fill(0, 0, 32, 32, level)

    assert shown(daemon, icon("currentColor")) == square(15)
    assert shown(daemon, icon("#333")) == square(12)
    assert shown(daemon, icon("#000"), "--invert") == square(15)
    assert shown(daemon, icon("#333"), "--invert=no") == square(3)
    assert shown(daemon, icon("#000"), "--background", 15) == square(0, 15)
    assert shown(daemon, icon("#333", "#fff")) == square(3).fill(32, 0, 32, 32, 15)
    assert shown(daemon, encode(Image.new("RGBA", (128, 128), "#222"), "PNG")) == square(2, 2)

    black, white = (Image.new("RGBA", (4, 4), (255, 255, 255, 0)) for _ in range(2))
    black.putpixel((0, 0), (0, 0, 0, 255))
    white.putpixel((0, 0), (255, 255, 255, 255))
    assert shown(daemon, encode(black, "PNG")) == square(15)
    fade_in = encode(black, "WEBP", save_all=True, append_images=[white], duration=20,
                     lossless=True)
    assert shown(daemon, fade_in) == square(15)


def test_other_formats(daemon):
    image = Image.new("RGB", (64, 64))
    image.paste("white", (0, 0, 32, 16))
    drawing = svg('<rect width="2" height="1" fill="#fff"/>', 'width="4" height="4"')
    comment = b"<!--" + b"A long notice. " * 2000 + b"-->\n"
    xbm = encode(image.convert("1"), "XBM")
    files = {kind: encode(image, kind, lossless=True) for kind in ("WEBP", "TIFF", "PPM", "TGA")}
    files.update(
        xbm=xbm, commented_xbm=b"/* A logo */\r\n" + xbm.replace(b"\n", b"\r\n"),
        png_in_ico=encode(image, "ICO", sizes=[(16, 16), (64, 64)]),
        bmp_in_ico=encode(image.convert("RGBA"), "ICO", sizes=[(64, 64)], bitmap_format="bmp"),
        svgz=gzip.compress(drawing), comment=comment + drawing, bom=b"\xef\xbb\xbf" + drawing,
        utf16=drawing.decode().encode("utf-16"))
    for name, file in files.items():
        daemon.invoke("Canvas1", "Clear")
        assert shown(daemon, file) == Picture(128, 128).fill(0, 0, 64, 32, 15), name


def test_a_missing_loader_names_its_package(daemon):
    for file, package in [(encode(to_image(NOISE), "WEBP"), "webp-pixbuf-loader"),
                          (gzip.compress(svg("")), "librsvg2-common"),
                          (b"\0\0\0\x1cftypavif" + bytes(99), "libavif-gdk-pixbuf"),
                          (b"\0\0\0\x18ftypheic" + bytes(99), "heif-gdk-pixbuf"),
                          (b"\xff\x0a" + bytes(99), "libjxl-gdk-pixbuf")]:
        assert f"install the package {package}" in refused(
            daemon, FAILED, "image", input=file, env={"GDK_PIXBUF_MODULE_FILE": "/dev/null"})


@pytest.mark.parametrize("profile, side, factor", [
    ("waveshare-1.5", 16, 8), ("waveshare-1.5", 24, 5), ("seeed-96x96", 16, 6),
    ("newhaven-2.7", 10, 6)])
def test_a_sprite_stays_sharp(start, profile, side, factor):
    daemon = start(config_text(profile))
    sprite = Image.frombytes("L", (side, side), Random(1).randbytes(side * side))
    sprite = sprite.point(lambda value: max(value, 16))
    picture = shown(daemon, encode(sprite, "PNG"))
    size = side * factor
    assert picture.bounds() == ((picture.width - size) // 2, (picture.height - size) // 2,
                                size, size)
    assert picture.crop(*picture.bounds()) == Picture.of(
        size, size, lambda x, y: sprite.getpixel((x // factor, y // factor)) // 16)


def animation(levels, milliseconds, kind="GIF"):
    first, *rest = (Image.new("L", (8, 8), 17 * level) for level in levels)
    return encode(first, kind, save_all=True, append_images=rest, duration=milliseconds, loop=0,
                  lossless=True)


@pytest.mark.parametrize("times, played", [([100, 50, 200], [100, 50, 200]), (0, [100] * 3)])
def test_the_decoder_gives_each_frame_of_a_webp_once(bus, times, played):
    output = bus.run("ssd1327-decode", 1, 1, "fit", 0, "auto", "all",
                     input=animation([3, 9, 12], times, "WEBP")).stdout
    assert output == b"".join(b"P5\n#%d\n1 1\n255\n%c" % (time, 17 * level)
                              for time, level in zip(played, [3, 9, 12]))


def tiny_frames(kind, count, side):
    """An animation in which each frame lights only the corner of a large canvas."""
    if kind == "GIF":
        frame = b"!\xf9\4\0\2\0\0\0," + struct.pack("<4HB", 0, 0, 1, 1, 0) + b"\2\2\x4c\1\0"
        return (b"GIF89a" + struct.pack("<HHBBB", side, side, 0x80, 0, 0) + b"\0\0\0\xff\xff\xff"
                + count * frame + b";")

    def chunk(name, body):
        return name + struct.pack("<I", len(body)) + body

    pixel = encode(Image.new("L", (1, 1), 255), "WEBP", lossless=True)[12:]
    header = chunk(b"VP8X", b"\2\0\0\0" + 2 * (side - 1).to_bytes(3, "little"))
    frame = chunk(b"ANMF", bytes(12) + b"\x14\0\0\0" + pixel)
    return chunk(b"RIFF", b"WEBP" + header + chunk(b"ANIM", bytes(6)) + count * frame)


def decode(bus, file, frames):
    return bus.run("ssd1327-decode", 128, 128, "fit", 0, "auto", frames, input=file, check=False)


@pytest.mark.parametrize("kind, count, side, cause", [
    ("GIF", 500_000, 8, b"more than 4096 frames"), ("WEBP", 500_000, 8, b"more than 4096 frames"),
    ("GIF", 1000, 4000, b"4000 million pixels"), ("WEBP", 1000, 800, b"500 million pixels")])
def test_a_huge_animation_is_refused_at_once_and_can_be_a_still(bus, kind, count, side, cause):
    """Loading half a million frames would take far longer than the decoder is given."""
    file = tiny_frames(kind, count, side)
    whole = decode(bus, file, "all")
    assert (whole.returncode, len(whole.stdout)) == (1, 0) and cause in whole.stderr
    first, alone = decode(bus, file, "first"), decode(bus, tiny_frames(kind, 1, side), "first")
    assert first.returncode == 0 and first.stdout == alone.stdout


def test_a_gif_may_have_as_many_frames_as_fit(bus):
    for count, frames in (4, 4), (5, 0):
        output = bus.run("ssd1327-decode", 4096, 4096, "unscaled", 0, "plain", "all", check=False,
                         input=tiny_frames("GIF", count, 1)).stdout
        assert output.count(b"P5\n") == frames


def test_exif_tables_that_claim_many_entries_do_not_hang_the_decoder(bus):
    body = b"eXIfII*\0\x08\0\0\0\xff\xff"
    table = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    png = encode(Image.new("L", (1, 1)), "PNG")
    assert decode(bus, png[:33] + 200_000 * table + png[33:], "all").returncode == 0


def like_glycin(folder):
    """An environment in which gdk-pixbuf behaves as its version 2.44 does with glycin."""
    asan = filter(None, [os.environ.get("ASAN_OPTIONS"), "verify_asan_link_order=0"])
    return {"LD_PRELOAD": str(BUILD / "lib/liblike_glycin.so"), "ASAN_OPTIONS": ":".join(asan),
            "TMPDIR": str(folder)}


@pytest.mark.parametrize("glycin", [False, True])
def test_the_decoder_gives_each_frame_of_a_gif_once(bus, tmp_path, glycin):
    file = animation([3, 9, 12], [100, 20, 200])
    output = bus.run("ssd1327-decode", 256, 256, "fit", 0, "auto", "all",
                     input=file, env=like_glycin(tmp_path) if glycin else {}).stdout
    assert [(frame.split()[0], frame[-1]) for frame in output.split(b"P5\n")[1:5]] == [
        (b"#100", 3 * 17), (b"#20", 9 * 17), (b"#200", 12 * 17)]


def test_with_glycin_a_huge_picture_is_refused_undecoded_and_leaves_no_file(tmp_path):
    file = tmp_path / "huge.png"
    # Pillow would need the memory that this test measures.
    png = encode(Image.new("1", (1, 1)), "PNG")
    chunks = (b"IHDR" + struct.pack(">II", 12000, 12000) + png[24:29],
              b"IDAT" + zlib.compress(bytes(12000 * 1501)), b"IEND")
    file.write_bytes(png[:8] + b"".join(
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each))
        for each in chunks))
    with file.open() as source, subprocess.Popen(
            [BIN / "ssd1327-decode", "8", "8", "fit", "0", "auto", "all"], stdin=source,
            stderr=subprocess.PIPE, env=os.environ | like_glycin(tmp_path)) as decoder:
        assert b"12000x12000 is too large" in decoder.stderr.read()
        kilobytes = os.wait4(decoder.pid, 0)[2].ru_maxrss
    assert kilobytes * 1024 < 12000 * 12000 * 3 and list(tmp_path.iterdir()) == [file]


def test_an_animated_png_gives_its_first_frame_and_a_note(daemon):
    file = animation([3, 9], 20, "PNG")
    assert b"only the first frame" in daemon.ctl("image", input=file).stderr
    assert daemon.screenshot() == Picture(128, 128, 3)
    assert daemon.ctl("image", "--still", input=file).stderr == b""


def test_an_animation_plays_once_or_loops(daemon, tmp_path):
    assert shown(daemon, animation([3, 9, 12], 20)) == Picture(128, 128, 12)
    assert shown(daemon, animation([3, 9, 7], 20, "WEBP")) == Picture(128, 128, 7)
    assert shown(daemon, animation([3, 9, 12], 20), "--still") == Picture(128, 128, 3)
    (tmp_path / "loop.gif").write_bytes(animation([1, 2, 4], 150))
    with running(daemon.bus, CTL, "image", "--loop", 0, tmp_path / "loop.gif"):
        for level in (1, 2, 4, 1):
            wait_until(lambda: daemon.screenshot()[0, 0] == level, f"the frame of level {level}")


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "BMP", "WEBP"])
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
        (gzip.compress(svg(""))[:-12], "damaged"),
        (gzip.compress(bytes(65 << 20), 1), "64 MiB"),
        (encode(to_image(NOISE), "ICO")[:-20], "damaged"),
        (b"<!DOCTYPE html><html>" + svg(""), "a web page"),
        (b"\0\0\0\x20ftypisom" + bytes(99), "a video"),
        (png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:], "60000x60000"),
        (gif[:6] + struct.pack("<HH", 20000, 20000) + gif[10:], "20000x20000"),
    ]:
        assert message in refused(daemon, FAILED, "image", input=file)
    assert "No such file" in refused(daemon, FAILED, "image", tmp_path / "absent.png")
    assert "directory" in refused(daemon, FAILED, "image", tmp_path)
    assert "64 MiB" in refused(daemon, FAILED, "image", "/dev/zero")


def test_a_screenshot_is_not_saved_under_another_formats_name(daemon, tmp_path):
    for name in "s.jpg", "s.JPEG", "s.bmp", "s.pgm":
        assert "s.png" in refused(daemon, USAGE, "screenshot", tmp_path / name)
        assert not (tmp_path / name).exists()
    for name in "s.PNG", "s", "tmp.Xa3f":
        daemon.ctl("screenshot", tmp_path / name)
        assert Image.open(tmp_path / name).format == "PNG"
