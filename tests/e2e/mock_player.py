# SPDX-License-Identifier: MIT
"""An MPRIS player on the session bus that is a quarter into a track, and can pause."""

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

NAME = "org.mpris.MediaPlayer2.mock"
PATH = "/org/mpris/MediaPlayer2"
PLAYER = "org.mpris.MediaPlayer2.Player"
TITLE = "Étude <b>3</b>"


class Player(dbus.service.Object):
    status = "Playing"

    @dbus.service.method(dbus.PROPERTIES_IFACE, in_signature="s", out_signature="a{sv}")
    def GetAll(self, interface):
        assert interface == PLAYER
        track = {"xesam:title": TITLE, "xesam:artist": ["One", "Two"],
                 "mpris:length": dbus.Int64(240_000_000)}
        return {"PlaybackStatus": self.status, "Position": dbus.Int64(60_000_000),
                "Metadata": dbus.Dictionary(track, signature="sv")}

    @dbus.service.method(PLAYER)
    def Pause(self):
        self.status = "Paused"


if __name__ == "__main__":
    bus = dbus.SessionBus(mainloop=DBusGMainLoop())
    player = Player(bus, PATH)
    bus.request_name(NAME)
    GLib.MainLoop().run()
