# SPDX-License-Identifier: MIT
"""The name of a luma program's layer."""

import errno
import itertools
import re
import socket
import sys
import zlib
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple


class Claim(NamedTuple):
    """A name that no other running program takes until `holder` is closed."""

    name: str
    is_first: bool
    holder: socket.socket


def _program() -> str:
    started_as = sys.argv[0] if sys.argv else ""
    if started_as == "-m":  # Python is still importing the packages above the module.
        return re.sub("^-[A-Za-z]*?m", "", sys.orig_argv[-len(sys.argv)]).rpartition(".")[2]
    if started_as in ("", "-", "-c"):
        return "python"
    path = PurePath(started_as)
    return path.parent.name if path.stem == "__main__" and path.parent.name else path.stem


def free_names(daemon: str) -> Iterator[Claim]:
    """Yields luma.PROGRAM, luma.PROGRAM.2 and so on, without those that are in use."""
    stem = "luma." + re.sub("[^A-Za-z0-9_-]", "_", _program())[:50]
    place = zlib.crc32(daemon.encode(errors="replace"))
    for number in itertools.count(1):
        name = stem if number == 1 else f"{stem}.{number}"
        # The kernel frees an abstract socket's address however the program ends.
        holder = socket.socket(socket.AF_UNIX)
        try:
            holder.bind(f"\0ssd1327-{place:08x}/{name}")
        except OSError as error:
            holder.close()
            if error.errno != errno.EADDRINUSE:
                raise
        else:
            yield Claim(name, number == 1, holder)
