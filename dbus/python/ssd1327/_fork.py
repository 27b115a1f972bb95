# SPDX-License-Identifier: MIT
"""Lets an object put itself right after fork().

A child inherits descriptors that its parent still uses, and locks that a thread may hold for ever.
"""

import os
from weakref import WeakKeyDictionary


class ForkAware:
    def after_fork_in_child(self) -> None:
        """Runs for the oldest object first, while the child has only one thread."""

    def after_fork_in_parent(self) -> None:
        pass


_objects = WeakKeyDictionary[ForkAware, None]()


def tell_of_forks(aware: ForkAware) -> None:
    _objects[aware] = None


def _living() -> list[ForkAware]:
    # keyrefs() makes its copy in one step, so another thread may add to the table meanwhile.
    return [aware for reference in _objects.keyrefs() if (aware := reference())]


def _in_child() -> None:
    for aware in _living():
        aware.after_fork_in_child()


def _in_parent() -> None:
    for aware in _living():
        aware.after_fork_in_parent()


os.register_at_fork(after_in_child=_in_child, after_in_parent=_in_parent)
