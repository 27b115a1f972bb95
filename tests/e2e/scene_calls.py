# SPDX-License-Identifier: MIT
"""Short ways to make the scene's calls with busctl."""

from harness import ROOT

ACCESS_DENIED = "io.ssd1327.Error.AccessDenied"
LIMIT_EXCEEDED = "io.ssd1327.Error.LimitExceeded"
NOT_FOUND = "io.ssd1327.Error.NotFound"
NOT_SUPPORTED = "io.ssd1327.Error.NotSupported"
CREATE = ("Scene1", "CreateLayer", "siiiia{ss}")


def options(**named):
    """An a{ss} as busctl takes it."""
    return [len(named), *(word for pair in named.items() for word in pair)]


def create(daemon, name, *area, **named):
    """Returns the layer's path."""
    return daemon.call(*CREATE, name, *area, *options(**named))[0]


def fill(daemon, *area_and_level, path=ROOT):
    daemon.call("Canvas1", "FillRect", "iiiii", *area_and_level, path=path)


def patch(daemon, name, x, y, width, height, level, **named):
    """A layer that is all of one level."""
    path = create(daemon, name, x, y, width, height, **named)
    fill(daemon, 0, 0, width, height, level, path=path)
    return path


def layers(daemon):
    """Layer1's properties by the layer's name."""
    objects = daemon.invoke("org.freedesktop.DBus.ObjectManager", "GetManagedObjects")
    found = (each.get("io.ssd1327.Layer1") for each in objects.values())
    return {layer["Name"]: layer for layer in found if layer}
