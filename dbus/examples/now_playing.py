#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Shows what an MPRIS player is playing, in a strip at the bottom of the screen.

The strip covers other programs' layers only while something plays, and it goes when this program
ends, however it ends. Needs python3-dbus. Players are on the session bus; the daemon is on the
system bus unless SSD1327_BUS=session.
"""

import os
import time
from typing import Any

import dbus

NAME, ROOT = "io.ssd1327.Display1", "/io/ssd1327/Display1"


def playing(session: Any) -> Any:
    """The properties of the first player that plays, or None."""
    for name in session.list_names():
        if name.startswith("org.mpris.MediaPlayer2."):
            try:
                player = session.call_blocking(
                    name, "/org/mpris/MediaPlayer2", dbus.PROPERTIES_IFACE, "GetAll", "s",
                    ["org.mpris.MediaPlayer2.Player"], timeout=5)
            except dbus.DBusException:
                continue  # It has just quit, or hangs.
            if player.get("PlaybackStatus") == "Playing":
                return player
    return None


def show(bus: Any, player: Any) -> None:
    """Creating a layer again neither flickers nor fails, so this also fixes a daemon's restart."""
    screen = bus.call_blocking(NAME, ROOT, dbus.PROPERTIES_IFACE, "GetAll", "s",
                               ["io.ssd1327.Canvas1"])
    width, top = screen["Width"], screen["Height"] - 44
    track = player.get("Metadata", {}) if player else {}
    length = track.get("mpris:length", 0)
    percent = 100 * player.get("Position", 0) / length if length else 0
    artists = ", ".join(track.get("xesam:artist", []))
    text = {"kind": "text", "marquee": "true"}
    layers: dict[str, tuple[tuple[int, ...], dict[str, str]]] = {
        "playing": ((0, top, width, 44), {}),
        "playing.title": ((4, top + 3, width - 8, 16),
                          {**text, "value": track.get("xesam:title", "")}),
        "playing.artist": ((4, top + 19, width - 8, 13),
                           {**text, "level": "9", "value": artists}),
        "playing.position": ((4, top + 35, width - 8, 5),
                             {"kind": "bar", "number": "false", "value": f"{percent:.1f}"}),
    }
    calls: list[tuple[str, str, list[Any]]] = []
    for name, (area, options) in layers.items():
        options.update(z="10", lifetime="client")
        calls.append(("", "CreateLayer", [name, *area, dbus.Dictionary(options, signature="ss")]))
        calls.append((name, "Visible", [player is not None]))
    bus.call_blocking(NAME, ROOT, "io.ssd1327.Scene1", "Batch", "a(ssav)", [calls])


def main() -> None:
    session = dbus.SessionBus()
    bus = session if os.environ.get("SSD1327_BUS") == "session" else dbus.SystemBus()
    while True:
        try:
            show(bus, playing(session))
        except dbus.DBusException as error:
            print(error.get_dbus_message(), flush=True)
        time.sleep(1)


if __name__ == "__main__":
    main()
