#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Shows what an MPRIS player is playing, in a strip at the bottom of the screen.

The strip covers other programs' layers only while something plays, and it goes when this program
ends, however it ends. Needs python3-ssd1327. Players are on the session bus.
"""

import time
from typing import Any

from jeepney import DBusAddress, DBusErrorResponse, Properties, message_bus
from jeepney.io.blocking import Proxy, open_dbus_connection
from jeepney.wrappers import unwrap_msg

from ssd1327 import Display, Error


def values(variants: dict[str, tuple[str, Any]]) -> dict[str, Any]:
    return {name: value for name, (_, value) in variants.items()}


def playing(session: Any) -> dict[str, Any]:
    """The properties of the first player that plays, or none."""
    for name in Proxy(message_bus, session).ListNames()[0]:
        if name.startswith("org.mpris.MediaPlayer2."):
            address = DBusAddress("/org/mpris/MediaPlayer2", name, "org.mpris.MediaPlayer2.Player")
            try:
                reply = session.send_and_get_reply(Properties(address).get_all(), timeout=5)
                player = values(unwrap_msg(reply)[0])
            except (DBusErrorResponse, TimeoutError):
                continue  # It has just quit, or hangs.
            if player.get("PlaybackStatus") == "Playing":
                return player
    return {}


def show(display: Display, player: dict[str, Any]) -> None:
    """Creating a layer again neither flickers nor fails."""
    width, top = display.width, display.height - 44
    track = values(player.get("Metadata", {}))
    length = track.get("mpris:length", 0)
    percent = 100 * player.get("Position", 0) / length if length else 0
    with display.batch() as batch:
        def add(name: str, x: int, y: int, height: int, **options: Any) -> None:
            layer = batch.layer(name, x, top + y, width - 2 * x, height, z=10, lifetime="client",
                                **options)
            layer.visible = bool(player)

        add("playing", 0, 0, 44)
        add("playing.title", 4, 3, 16, kind="text", marquee=True,
            value=track.get("xesam:title", ""))
        add("playing.artist", 4, 19, 13, kind="text", marquee=True, level=9,
            value=", ".join(track.get("xesam:artist", [])))
        add("playing.position", 4, 35, 5, kind="bar", number=False, value=f"{percent:.1f}")


def main() -> None:
    with open_dbus_connection("SESSION") as session, Display() as display:
        while True:
            try:
                show(display, playing(session))
            except Error as error:
                print(error, flush=True)
            time.sleep(1)


if __name__ == "__main__":
    main()
