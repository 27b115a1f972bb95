# SPDX-License-Identifier: MIT
"""From Pillow's images to gray4. Pillow is imported only by those who already have an image."""

import binascii
from typing import Any

from .errors import InvalidArgument

# For each value from 0 to 255, its level as a hexadecimal digit.
DIGITS = b"".join(b"%x" % (value >> 4) for value in range(256))


def to_gray(image: Any) -> Any:
    """Upright and in mode L, with black behind what is transparent."""
    if "exif" in image.info:
        from PIL import ImageOps
        image = ImageOps.exif_transpose(image)
    if image.mode.startswith("I;16") or image.mode == "I" and image.getextrema()[1] > 255:
        return image.convert("I").point(lambda value: value * (1 / 256)).convert("L")
    if image.mode in ("LAB", "La"):  # La is already multiplied by its alpha.
        return image.getchannel(0)
    if image.mode in ("RGBA", "RGBa", "LA", "PA") or "transparency" in image.info:
        return image.convert("RGBA").convert("LA").convert("La").getchannel(0)
    return image if image.mode == "L" else image.convert("L")


def shrunk_size(size: tuple[int, int], room: tuple[int, int]) -> tuple[int, int]:
    factor = min(1, room[0] / max(size[0], 1), room[1] / max(size[1], 1))
    return max(1, round(size[0] * factor)), max(1, round(size[1] * factor))


def resize(gray: Any, size: tuple[int, int]) -> Any:
    if gray.size == size:
        return gray
    from PIL import Image
    return gray.resize(size, Image.Resampling.HAMMING)


def pack(gray: Any, digits: bytes = DIGITS) -> bytes:
    if gray.width % 2:
        gray = gray.crop((0, 0, gray.width + 1, gray.height))
    return binascii.a2b_hex(gray.tobytes().translate(digits))


def to_gray4(image: Any, size: tuple[int, int]) -> bytes:
    """A frame of this size, with the image centred on black and scaled down if too large."""
    if isinstance(image, (bytes, bytearray, memoryview)):
        return bytes(image)
    if not hasattr(image, "getbands"):
        raise InvalidArgument("show() takes a Pillow image or bytes in gray4, not "
                              + type(image).__name__)
    gray = to_gray(image)
    if gray.size != size:
        gray = resize(gray, shrunk_size(gray.size, size))
        left, top = (size[0] - gray.width) // 2, (size[1] - gray.height) // 2
        gray = gray.crop((-left, -top, size[0] - left, size[1] - top))
    return pack(gray)
