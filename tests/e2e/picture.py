# SPDX-License-Identifier: MIT
"""Expected pictures, worked out pixel by pixel with no code of the product."""

import struct
import zlib


class Picture:
    """Levels 0 to 15, indexed as picture[x, y]."""

    def __init__(self, width, height, level=0):
        self.width, self.height = width, height
        self.levels = bytearray([level]) * (width * height)

    @classmethod
    def from_gray4(cls, width, height, gray4):
        picture = cls(width, height)
        stride = (width + 1) // 2
        assert len(gray4) == stride * height
        both = bytes.fromhex("0" + "0".join(bytes(gray4).hex()))
        picture.levels = bytearray().join(
            both[2 * stride * y:2 * stride * y + width] for y in range(height))
        return picture

    @classmethod
    def noise(cls, width, height, random):
        return cls.from_gray4(width, height, random.randbytes((width + 1) // 2 * height))

    def gray4(self):
        rows = (self.levels[y * self.width:(y + 1) * self.width] + b"\0" * (self.width % 2)
                for y in range(self.height))
        return bytes.fromhex(b"".join(rows).hex()[1::2])

    def __getitem__(self, point):
        x, y = point
        assert 0 <= x < self.width and 0 <= y < self.height
        return self.levels[y * self.width + x]

    def __setitem__(self, point, level):
        self.fill(*point, 1, 1, level)

    def __eq__(self, other):
        return (self.width, self.height, self.levels) == (other.width, other.height, other.levels)

    def __repr__(self):
        return f"<Picture {self.width}x{self.height}, lit in {self.bounds()}>"

    def points(self):
        return ((x, y) for y in range(self.height) for x in range(self.width))

    def fill(self, x, y, width, height, level):
        """Clipped, like FillRect. Returns the picture."""
        left, right = max(x, 0), min(x + width, self.width)
        for row in range(max(y, 0), min(y + height, self.height) if left < right else 0):
            start = row * self.width
            self.levels[start + left:start + right] = bytes([level]) * (right - left)
        return self

    @staticmethod
    def of(width, height, level_at):
        result = Picture(width, height)
        result.levels = bytearray(level_at(x, y) for x, y in result.points())
        return result

    def crop(self, x, y, width, height):
        return Picture.of(width, height, lambda dx, dy: self[x + dx, y + dy])

    def in_levels(self, count):
        """As a glass with 16 or 2 levels shows it."""
        return self if count == 16 else Picture.of(self.width, self.height,
                                                   lambda x, y: 15 * (self[x, y] >= 8))

    def rotated(self, degrees):
        """Turned clockwise."""
        if degrees % 360 == 0:
            return self
        quarter = Picture.of(self.height, self.width, lambda x, y: self[y, self.height - 1 - x])
        return quarter.rotated(degrees - 90)

    def bounds(self):
        """The (x, y, width, height) around all lit pixels, or None if it is dark."""
        lit = [point for point, level in zip(self.points(), self.levels) if level]
        if not lit:
            return None
        xs, ys = zip(*lit)
        return min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1

    def dark(self):
        return not any(self.levels)

    def save(self, path, scale=4):
        def chunk(kind, body):
            checksum = zlib.crc32(kind + body)
            return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", checksum)

        width, height = self.width * scale, self.height * scale
        rows = b"".join(b"\0" + bytes(17 * self[x // scale, y // scale] for x in range(width))
                        for y in range(height))
        with open(path, "wb") as file:
            file.write(b"\x89PNG\r\n\x1a\n"
                       + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
                       + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))
