# SPDX-License-Identifier: MIT
"""What we tell the user of a luma program."""

import functools
import sys


def complain(message: object) -> None:
    print(f"ssd1327.luma: {message}", file=sys.stderr, flush=True)


@functools.cache
def say_bytes_are_ignored() -> None:
    """Says it only once."""
    complain("the program sends bytes straight to a chip; they are ignored")
