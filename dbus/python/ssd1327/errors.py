# SPDX-License-Identifier: MIT
"""What a call can raise."""


class Error(Exception):
    """The base of all others, and any failure that has no class of its own."""

    call: int | None = None
    """From a batch: the call that was refused, counted from 0."""


class InvalidArgument(Error, ValueError):
    """A value is of the wrong type or out of range, or an option is unknown."""


class NoDaemon(Error):
    """The bus or the daemon is not there, or does not answer."""


class PanelFault(Error):
    """The daemon runs and keeps the drawing, but cannot reach the panel."""


class NotSupported(Error):
    """This panel or this kind of layer lacks the feature."""


class LimitExceeded(Error):
    """Too much text, too many layers, and so on."""


class NotFound(Error):
    """There is no such layer or page."""


class AccessDenied(Error):
    """This user may not draw, or the layer is another user's."""


# By the start of the D-Bus error's name. The last three come when activation fails.
_KINDS: dict[str, type[Error]] = {
    "org.freedesktop.DBus.Error.InvalidArgs": InvalidArgument,
    "io.ssd1327.Error.PanelFault": PanelFault,
    "io.ssd1327.Error.NotSupported": NotSupported,
    "io.ssd1327.Error.LimitExceeded": LimitExceeded,
    "io.ssd1327.Error.NotFound": NotFound,
    "io.ssd1327.Error.AccessDenied": AccessDenied,
    "org.freedesktop.DBus.Error.AccessDenied": AccessDenied,
    "org.freedesktop.DBus.Error.LimitsExceeded": LimitExceeded,
    "org.freedesktop.DBus.Error.NoReply": NoDaemon,
    "org.freedesktop.DBus.Error.Timeout": NoDaemon,
    "org.freedesktop.DBus.Error.TimedOut": NoDaemon,
    "org.freedesktop.DBus.Error.Spawn.": NoDaemon,
    "org.freedesktop.systemd1.": NoDaemon,
}


def kind_of(name: str) -> type[Error]:
    """The class for a D-Bus error's name."""
    return next((kind for start, kind in _KINDS.items() if name.startswith(start)), Error)
